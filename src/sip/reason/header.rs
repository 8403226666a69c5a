//! A received Reason header value.

use core::fmt;

use super::{ReasonValue, ReasonWriter, grammar, recovery};
use crate::cause::Cause;
use crate::deviation::{Notes, Silent};
use crate::encode::{Emit, Sink, display};
use crate::limits::Limit;
use crate::show::List;
use crate::sip::syntax::tokens::{skip_space, starts_token, trim_end};
use crate::{Deviations, Encode, Fault, Field, ParseError, WriteError};

/// The value of one Reason header line: a list of [`ReasonValue`]s (RFC 3326 section 2).
///
/// Several lines mean the same as one list, so chain their [`values`](Self::values).
///
/// Writing or displaying a `Reason` relays it: byte for byte if it is legal and on one line,
/// otherwise in canonical form.
///
/// ```
/// use clearcause::sip::Reason;
///
/// let reason = Reason::parse(r#"SIP ;cause=200 ;text="Call completed elsewhere";"#)?;
/// assert!(reason.is_answered_elsewhere());
/// assert_eq!(Vec::from_iter(reason.deviations().map(|fault| fault.to_string())), ["parameter at byte 48: empty"]);
/// assert_eq!(reason.to_string(), r#"SIP;cause=200;text="Call completed elsewhere""#);
/// # Ok::<(), clearcause::ParseError>(())
/// ```
///
/// To pass on less than came, write the values that are to stay:
///
/// ```
/// use clearcause::sip::{Protocol, Reason, ReasonValue, ReasonWriter};
///
/// let reason = Reason::parse(r#"X.int;code=7, Q.850;cause=41;text="trunk 12 is down""#)?;
/// let q850 = reason.values().filter(|value| value.protocol() == Protocol::Q850);
/// assert_eq!(ReasonWriter::new(q850.map(ReasonValue::without_text)).to_string(), "Q.850;cause=41");
/// # Ok::<(), clearcause::ParseError>(())
/// ```
#[derive(Clone, Copy)]
pub struct Reason<'a> {
    pub(super) input: &'a [u8],
    pub(super) first_value: &'a [u8],
}

impl<'a> Reason<'a> {
    /// Reads what stands after `Reason:`, leniently: a cosmetic fault costs nothing but an entry
    /// in [`deviations`](Self::deviations). A cause is never guessed.
    ///
    /// # Errors
    /// If there is no protocol at all, or the value is over [`Limit::Reason`].
    #[inline]
    pub fn parse(value: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<Self, ParseError> {
        Self::read(value.as_ref(), Silent)
    }

    /// Reads what stands after `Reason:`, accepting exactly the grammar, less a quoted cause and a
    /// repeated cause, text or location.
    ///
    /// # Errors
    /// The first deviation.
    pub fn parse_strict(value: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<Self, ParseError> {
        let reason = Self::parse(value)?;
        reason.deviations().forbid(reason)
    }

    #[inline]
    fn read(input: &'a [u8], notes: impl Notes) -> Result<Self, ParseError> {
        ParseError::check_limit(input, Field::Reason, Limit::Reason)?;
        let first_value = match input {
            // No stray punctuation, and not the header's own name.
            _ if starts_token(input)
                && !input.get(..4).is_some_and(|start| start.eq_ignore_ascii_case(b"Reas")) =>
            {
                input
            }
            _ => recovery::first_value(skip_space(input, Silent), notes),
        };
        match trim_end(first_value) {
            [] => Err(ParseError::new(Field::Protocol, Fault::Missing, input.len())),
            first_value => Ok(Self { input, first_value }),
        }
    }

    /// Gives each value to `visit` and each deviation to `notes`, in one pass.
    #[inline(always)]
    pub(crate) fn walk(
        input: &'a [u8],
        notes: impl Notes,
        mut visit: impl FnMut(ReasonValue<'a>),
    ) -> Result<(), ParseError> {
        let mut rest = Self::read(input, notes)?.first_value;
        while let Ok((after, value)) = grammar::reason_value(rest, notes) {
            visit(ReasonValue::received(value));
            rest = after;
        }
        Ok(())
    }

    /// The values in order. There is at least one.
    #[inline]
    pub fn values(&self) -> Values<'a> {
        Values(self.first_value)
    }

    /// The first usable `Q.850` cause, which is the one that the mapping goes by.
    pub fn q850_cause(&self) -> Option<Cause> {
        self.values().find_map(|value| value.q850_cause())
    }

    /// Whether any value [says so](ReasonValue::is_answered_elsewhere).
    pub fn is_answered_elsewhere(&self) -> bool {
        self.values().any(|value| value.is_answered_elsewhere())
    }

    /// What lenient reading passed over.
    pub fn deviations(&self) -> Deviations {
        Deviations::of(self.input, |notes| _ = Self::walk(self.input, notes, drop))
    }

    /// The bytes as received, faults and line breaks included.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.input
    }
}

impl Emit for Reason<'_> {
    const LIMIT: Option<(Field, Limit)> = Some((Field::Reason, Limit::Reason));

    fn emit(&self, sink: &mut impl Sink) -> Result<(), WriteError> {
        let received = self.first_value;
        if !received.contains(&b'\n')
            && str::from_utf8(received).is_ok()
            && self.deviations().is_empty()
        {
            sink.put(received);
            return Ok(());
        }
        ReasonWriter::new(self.values()).emit(sink)
    }
}

impl Encode for Reason<'_> {}

/// The bytes as received, which is how `Event::with_reasons` takes a line.
impl AsRef<[u8]> for Reason<'_> {
    fn as_ref(&self) -> &[u8] {
        self.input
    }
}

compare_by!(Reason<'_>, |reason| (), reason.values());
debug_and_serialize!(Reason, |reason| {
    "values": List(reason.values()),
    "deviations": List(reason.deviations()),
});

impl fmt::Display for Reason<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, f)
    }
}

impl<'a> IntoIterator for Reason<'a> {
    type Item = ReasonValue<'a>;
    type IntoIter = Values<'a>;

    #[inline]
    fn into_iter(self) -> Values<'a> {
        self.values()
    }
}

/// The values of a [`Reason`], parsed one at a time.
#[derive(Clone)]
pub struct Values<'a>(&'a [u8]);

impl<'a> Iterator for Values<'a> {
    type Item = ReasonValue<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<ReasonValue<'a>> {
        if self.0.is_empty() {
            return None;
        }
        let (rest, value) = grammar::reason_value(self.0, Silent).ok()?;
        self.0 = rest;
        Some(ReasonValue::received(value))
    }
}

impl fmt::Debug for Values<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        List(self.clone()).fmt(f)
    }
}
