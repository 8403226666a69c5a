//! Writing several Reason values, on one line or several, within a byte budget.

use core::fmt;

use super::ReasonValue;
use crate::encode::{Emit, Sink, display, measure};
use crate::limits::Limit;
use crate::{Encode, Field, WriteError};

/// Writes a list of [`ReasonValue`]s in canonical form: by default as one header value, with `, `
/// between them.
///
/// `Display` gives the same text as [`Encode`], and nothing where that fails for want of a value
/// or of budget.
///
/// ```
/// use clearcause::cause::Cause;
/// use clearcause::sip::{ReasonValue, ReasonWriter, Status};
///
/// let values = [ReasonValue::sip(Status::BUSY_HERE), ReasonValue::q850(Cause::USER_BUSY).with_text("User busy")];
/// let writer = ReasonWriter::new(values);
/// assert_eq!(writer.clone().with_budget(41).to_string(), r#"SIP;cause=486, Q.850;cause=17;text="User""#);
/// assert!(writer.line_per_value().to_string().starts_with("Reason: SIP;cause=486\r\nReason: Q.850"));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ReasonWriter<I> {
    values: I,
    layout: Layout,
    budget: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    Value,
    Line,
    LinePerValue,
}

impl<'a, I: Iterator<Item = ReasonValue<'a>> + Clone> ReasonWriter<I> {
    /// A writer of these values. RFC 9366 allows one per protocol, STIR aside; that is not checked.
    ///
    /// The iterator is cloned for each pass, so give a `Vec` as `.iter().copied()`.
    #[inline]
    pub fn new(values: impl IntoIterator<IntoIter = I>) -> Self {
        Self { values: values.into_iter(), layout: Layout::Value, budget: None }
    }

    /// Writes a whole header line: `Reason: `, the list, CRLF.
    #[inline]
    #[must_use]
    pub fn line(self) -> Self {
        Self { layout: Layout::Line, ..self }
    }

    /// Writes a whole header line for each value.
    #[inline]
    #[must_use]
    pub fn line_per_value(self) -> Self {
        Self { layout: Layout::LinePerValue, ..self }
    }

    /// Writes at most `bytes` bytes. Texts give way, the last one first: each is shortened at a
    /// character boundary and closed, or left out. Writing fails if that is not enough.
    #[inline]
    #[must_use]
    pub fn with_budget(self, bytes: usize) -> Self {
        Self { budget: Some(bytes), ..self }
    }

    /// The values to be written.
    pub fn values(&self) -> I {
        self.values.clone()
    }

    /// The values, with `first` before the first and `between` before each other one.
    #[inline(always)]
    fn emit_list(
        values: I,
        [first, between]: [&[u8]; 2],
        mut text_room: Option<usize>,
        sink: &mut impl Sink,
    ) -> Result<(), WriteError> {
        let is_empty = values.fold(
            true,
            #[inline(always)]
            |is_first, value| {
                if is_first {
                    sink.put(first)
                } else {
                    sink.put(between)
                }
                value.emit_within(&mut text_room, sink);
                false
            },
        );
        if is_empty { Err(WriteError::Missing(Field::Protocol)) } else { Ok(()) }
    }

    fn emit_in_layout(
        &self,
        text_room: Option<usize>,
        sink: &mut impl Sink,
    ) -> Result<(), WriteError> {
        let (separators, end): ([&[u8]; 2], &[u8]) = match self.layout {
            Layout::Value => ([b"", b", "], b""),
            Layout::Line => ([b"Reason: ", b", "], b"\r\n"),
            Layout::LinePerValue => ([b"Reason: ", b"\r\nReason: "], b"\r\n"),
        };
        Self::emit_list(self.values.clone(), separators, text_room, sink).map(|()| sink.put(end))
    }

    /// The texts get what the rest leaves of the budget.
    fn emit_in_budget(self, sink: &mut impl Sink) -> Result<(), WriteError> {
        let Some(available) = self.budget else { return self.emit_in_layout(None, sink) };
        let needed = measure(|counter| self.emit_in_layout(Some(0), counter))?;
        let text_room =
            available.checked_sub(needed).ok_or(WriteError::NoRoom { needed, available })?;
        self.emit_in_layout(Some(text_room), sink)
    }
}

impl<'a, I: Iterator<Item = ReasonValue<'a>> + Clone> Emit for ReasonWriter<I> {
    const LIMIT: Option<(Field, Limit)> = Some((Field::Reason, Limit::Reason));

    #[inline(always)]
    fn emit(&self, sink: &mut impl Sink) -> Result<(), WriteError> {
        if (self.layout, self.budget) == (Layout::Value, None) {
            return Self::emit_list(self.values.clone(), [b"", b", "], None, sink);
        }
        let writer = self.clone();
        sink.detour(move |sink| writer.emit_in_budget(sink))
    }
}

impl<'a, I: Iterator<Item = ReasonValue<'a>> + Clone> Encode for ReasonWriter<I> {}

impl<'a, I: Iterator<Item = ReasonValue<'a>> + Clone> fmt::Display for ReasonWriter<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, f)
    }
}

#[cfg(feature = "serde")]
impl<'a, I: Iterator<Item = ReasonValue<'a>> + Clone> serde::Serialize for ReasonWriter<I> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
