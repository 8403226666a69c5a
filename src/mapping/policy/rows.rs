//! An operator's rows, texts and announcements, indexed once so that a lookup does not search.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

use crate::cause::Cause;
use crate::show::List;
use crate::sip::{Status, Text};

const CAUSES: usize = 128;
const FIRST_FINAL_STATUS: u16 = 300;
const FINAL_STATUSES: usize = 400;

pub(super) fn causes() -> impl Iterator<Item = Cause> + Clone {
    (0..=u8::MAX).map_while(Cause::new)
}

pub(super) fn final_statuses() -> impl Iterator<Item = Status> + Clone {
    (FIRST_FINAL_STATUS..=u16::MAX).map_while(Status::new)
}

#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    index: Index,
    texts: Strings<'a>,
    /// Those for Error-Info.
    uris: Strings<'a>,
}

/// A cell for each cause or final status, which is 0 where there is no row.
#[derive(Clone, Copy)]
struct Index {
    status_by_cause: [u16; CAUSES],
    cause_by_status: [u8; FINAL_STATUSES],
    /// The place of each cause's string, counted from 1.
    text_places: [u8; CAUSES],
    uri_places: [u8; CAUSES],
    /// So that no text is looked at again for each release.
    text_needs_escape: [bool; CAUSES],
}

#[derive(Clone, Copy)]
enum Strings<'a> {
    Borrowed(&'a [(Cause, &'a str)]),
    #[cfg(feature = "alloc")]
    Owned(&'a [String]),
}

impl<'a> Strings<'a> {
    #[inline]
    fn at(self, place: u8) -> Option<&'a str> {
        let row = usize::from(place).checked_sub(1)?;
        match self {
            Self::Borrowed(rows) => rows.get(row).map(|&(_, string)| string),
            #[cfg(feature = "alloc")]
            Self::Owned(rows) => rows.get(row).map(String::as_str),
        }
    }
}

#[inline]
fn cause_key(cause: Cause) -> usize {
    cause.get().into()
}

#[inline]
fn status_key(status: Status) -> usize {
    status.get().wrapping_sub(FIRST_FINAL_STATUS).into()
}

fn cells<T: Copy + Default, const N: usize>(rows: impl Iterator<Item = (usize, T)>) -> [T; N] {
    let mut cells = [T::default(); N];
    for (key, value) in rows {
        if let Some(cell) = cells.get_mut(key) {
            *cell = value;
        }
    }
    cells
}

fn places(rows: &[(Cause, &str)]) -> [u8; CAUSES] {
    cells(rows.iter().map(|&(cause, _)| cause_key(cause)).zip(1..=u8::MAX))
}

impl<'a> Rows<'a> {
    pub(super) const NONE: Self = Self {
        index: Index {
            status_by_cause: [0; CAUSES],
            cause_by_status: [0; FINAL_STATUSES],
            text_places: [0; CAUSES],
            uri_places: [0; CAUSES],
            text_needs_escape: [false; CAUSES],
        },
        texts: Strings::Borrowed(&[]),
        uris: Strings::Borrowed(&[]),
    };

    pub(super) fn with_cause_rows(self, rows: &[(Cause, Status)]) -> Self {
        let status_by_cause = cells(rows.iter().map(|&(from, to)| (cause_key(from), to.get())));
        Self { index: Index { status_by_cause, ..self.index }, ..self }
    }

    pub(super) fn with_status_rows(self, rows: &[(Status, Cause)]) -> Self {
        let cause_by_status = cells(rows.iter().map(|&(from, to)| (status_key(from), to.get())));
        Self { index: Index { cause_by_status, ..self.index }, ..self }
    }

    pub(super) fn with_texts(self, rows: &'a [(Cause, &'a str)]) -> Self {
        let text_needs_escape =
            cells(rows.iter().map(|&(cause, text)| (cause_key(cause), Text::needs_escape(text))));
        let index = Index { text_places: places(rows), text_needs_escape, ..self.index };
        Self { index, texts: Strings::Borrowed(rows), ..self }
    }

    pub(super) fn with_uris(self, rows: &'a [(Cause, &'a str)]) -> Self {
        let index = Index { uri_places: places(rows), ..self.index };
        Self { index, uris: Strings::Borrowed(rows), ..self }
    }

    #[inline]
    pub(super) fn status_for(&self, cause: Cause) -> Option<Status> {
        Status::new(*self.index.status_by_cause.get(cause_key(cause))?)
    }

    #[inline]
    pub(super) fn cause_for(&self, status: Status) -> Option<Cause> {
        let number = *self.index.cause_by_status.get(status_key(status))?;
        Cause::new(number).filter(|cause| cause.is_usable())
    }

    #[inline]
    pub(super) fn text_for(&self, cause: Cause) -> Option<&'a str> {
        self.texts.at(*self.index.text_places.get(cause_key(cause))?)
    }

    /// The same as the text of a Reason value.
    #[inline]
    pub(super) fn reason_text_for(&self, cause: Cause) -> Option<Text<'a>> {
        let text = self.text_for(cause)?;
        Some(Text::prepared(text, *self.index.text_needs_escape.get(cause_key(cause))?))
    }

    #[inline]
    pub(super) fn uri_for(&self, cause: Cause) -> Option<&'a str> {
        self.uris.at(*self.index.uri_places.get(cause_key(cause))?)
    }

    pub(super) fn texts(self) -> impl Iterator<Item = (Cause, &'a str)> + Clone {
        causes().filter_map(move |cause| Some((cause, self.text_for(cause)?)))
    }

    pub(super) fn uris(self) -> impl Iterator<Item = (Cause, &'a str)> + Clone {
        causes().filter_map(move |cause| Some((cause, self.uri_for(cause)?)))
    }
}

compare_by!(
    Rows<'_>,
    |rows| (&rows.index.status_by_cause, &rows.index.cause_by_status),
    causes().map(|cause| (rows.text_for(cause), rows.uri_for(cause)))
);

impl fmt::Debug for Rows<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause_rows = causes().filter_map(|from| Some((from, self.status_for(from)?)));
        let status_rows = final_statuses().filter_map(|from| Some((from, self.cause_for(from)?)));
        f.debug_struct("Rows")
            .field("cause_rows", &List(cause_rows))
            .field("status_rows", &List(status_rows))
            .field("texts", &List(self.texts()))
            .field("error_info_by_cause", &List(self.uris()))
            .finish()
    }
}

#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(super) struct OwnedRows {
    index: Index,
    texts: Vec<String>,
    uris: Vec<String>,
}

#[cfg(feature = "alloc")]
impl OwnedRows {
    pub(super) fn new(rows: &Rows<'_>) -> Self {
        let owned = |strings: Strings<'_>| {
            (1..=u8::MAX).map_while(|place| strings.at(place)).map(String::from).collect()
        };
        Self { index: rows.index, texts: owned(rows.texts), uris: owned(rows.uris) }
    }

    #[inline]
    pub(super) fn lend(&self) -> Rows<'_> {
        let Self { index, texts, uris } = self;
        Rows { index: *index, texts: Strings::Owned(texts), uris: Strings::Owned(uris) }
    }
}
