//! How one parser serves strict and lenient reading: it always recovers, and tells a listener.

use core::cell::Cell;
use core::fmt;

use crate::wire::{cut, end_of, offset_in};
use crate::{Fault, Field, ParseError};

/// More than the kinds of deviation that any one format has.
const KINDS: usize = 32;

/// What lenient reading passed over: each kind of fault once per field, at its first place.
///
/// It is empty exactly when strict reading accepts the input.
#[derive(Clone)]
pub struct Deviations(core::iter::Flatten<core::array::IntoIter<Option<ParseError>, KINDS>>);

impl Deviations {
    /// Runs a parser over `input` again, this time listening.
    pub(crate) fn of(input: &[u8], parse: impl FnOnce(&Recorder<'_, KINDS>)) -> Self {
        let recorder = Recorder::new(input);
        parse(&recorder);
        Self(recorder.found.map(Cell::into_inner).into_iter().flatten())
    }

    /// Whether there is no deviation (left).
    pub fn is_empty(&self) -> bool {
        self.clone().next().is_none()
    }

    /// Turns a lenient reading into the strict one.
    pub(crate) fn forbid<T>(mut self, value: T) -> Result<T, ParseError> {
        self.next().map_or(Ok(value), Err)
    }
}

impl Iterator for Deviations {
    type Item = ParseError;

    fn next(&mut self) -> Option<ParseError> {
        self.0.next()
    }
}

impl fmt::Debug for Deviations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// A parser's listener.
pub(crate) trait Notes: Copy {
    /// False if checks whose only result is a note can be left out.
    const LISTENING: bool;

    /// Reports a deviation at the start of `place`, a slice of the input.
    fn note(self, field: Field, fault: Fault, place: &[u8]);

    /// Reports that the length in the first `head` octets of `place` reaches past the end.
    /// Returns the empty rest, and as much of the value as there is.
    #[inline]
    fn past_end(self, field: Field, place: &[u8], head: usize) -> (&[u8], &[u8]) {
        self.note(field, Fault::PastEnd, place);
        (end_of(place), cut(place, head).0)
    }
}

/// Nobody listens, and the compiler removes the notes.
#[derive(Clone, Copy)]
pub(crate) struct Silent;

impl Notes for Silent {
    const LISTENING: bool = false;

    #[inline]
    fn note(self, _: Field, _: Fault, _: &[u8]) {}
}

/// Keeps the first `N` different deviations.
pub(crate) struct Recorder<'a, const N: usize> {
    input: &'a [u8],
    found: [Cell<Option<ParseError>>; N],
}

impl<'a, const N: usize> Recorder<'a, N> {
    #[inline]
    pub(crate) fn new(input: &'a [u8]) -> Self {
        Self { input, found: [const { Cell::new(None) }; N] }
    }

    #[inline]
    pub(crate) fn first(&self) -> Option<ParseError> {
        self.found.first()?.get()
    }
}

impl<const N: usize> Notes for &Recorder<'_, N> {
    const LISTENING: bool = true;

    fn note(self, field: Field, fault: Fault, place: &[u8]) {
        for slot in &self.found {
            match slot.get() {
                Some(known) if (known.field(), known.fault()) == (field, fault) => return,
                Some(_) => {}
                None => {
                    let offset = offset_in(self.input, place);
                    return slot.set(Some(ParseError::new(field, fault, offset)));
                }
            }
        }
    }
}
