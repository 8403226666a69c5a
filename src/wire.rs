//! The leaf parsers that every format shares.
//!
//! They stand in for nom's own, which slice with a panic path and do not inline across crates.

use nom::error::ErrorKind;
use nom::{Err, IResult, Parser};

/// The error on the way. It has no size: the caller that recovers knows the field and the place.
#[derive(Debug)]
pub(crate) struct NoMatch;

impl nom::error::ParseError<&[u8]> for NoMatch {
    #[inline]
    fn from_error_kind(_: &[u8], _: ErrorKind) -> Self {
        Self
    }

    #[inline]
    fn append(_: &[u8], _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub(crate) type Parsed<'a, T> = IResult<&'a [u8], T, NoMatch>;

pub(crate) const NO_MATCH: Err<NoMatch> = Err::Error(NoMatch);

/// Bit 8 of a Q.931 octet: set on the last octet of a group.
pub(crate) const EXTENSION: u8 = 0x80;

/// The type of a bit field.
pub trait Bits: Copy {
    /// The value of the low bits that the type has room for.
    fn from_bits(bits: u8) -> Self;
    /// The value as bits.
    fn bits(self) -> u8;
    /// The name of a value.
    fn meaning(bits: u8) -> Option<&'static str>;
}

#[inline]
pub(crate) fn octet(input: &[u8]) -> Parsed<'_, u8> {
    input.split_first().map(|(&first, rest)| (rest, first)).ok_or(NO_MATCH)
}

#[inline]
pub(crate) fn array<const N: usize>(input: &[u8]) -> Parsed<'_, [u8; N]> {
    input.split_first_chunk().map(|(&chunk, rest)| (rest, chunk)).ok_or(NO_MATCH)
}

#[inline]
pub(crate) fn literal<const BYTE: u8>(input: &[u8]) -> Parsed<'_, ()> {
    match input {
        [first, rest @ ..] if *first == BYTE => Ok((rest, ())),
        _ => Err(NO_MATCH),
    }
}

#[inline]
pub(crate) fn take<'a>(count: usize) -> impl Fn(&'a [u8]) -> Parsed<'a, &'a [u8]> {
    move |input| input.split_at_checked(count).map(|(head, rest)| (rest, head)).ok_or(NO_MATCH)
}

/// A length octet and the value that it counts.
#[inline]
pub(crate) fn length_value(input: &[u8]) -> Parsed<'_, &[u8]> {
    octet.flat_map(|length| take(length.into())).parse_complete(input)
}

/// The rest, and the longest prefix whose bytes all pass.
#[inline]
pub(crate) fn span(input: &[u8], pass: impl Fn(u8) -> bool) -> (&[u8], &[u8]) {
    let length = input.iter().position(|&byte| !pass(byte)).unwrap_or(input.len());
    cut(input, length)
}

/// The rest, and the first `length` bytes or as many as there are.
#[inline]
pub(crate) fn cut(input: &[u8], length: usize) -> (&[u8], &[u8]) {
    let (head, rest) = input.split_at_checked(length).unwrap_or_else(|| {
        rarely();
        (input, end_of(input))
    });
    (rest, head)
}

/// What a parser took from `input` to leave `rest`.
#[inline]
pub(crate) fn consumed<'a>(input: &'a [u8], rest: &[u8]) -> &'a [u8] {
    input.get(..input.len().wrapping_sub(rest.len())).unwrap_or_else(|| {
        rarely();
        input
    })
}

/// The empty slice just past `input`, which unlike `&[]` has an offset.
#[inline]
pub(crate) fn end_of(input: &[u8]) -> &[u8] {
    input.get(input.len()..).unwrap_or(input)
}

/// Where `part`, a slice of `whole`, begins.
#[inline]
pub(crate) fn offset_in(whole: &[u8], part: &[u8]) -> usize {
    part.as_ptr().addr().saturating_sub(whole.as_ptr().addr())
}

/// Tells the compiler that a branch is seldom taken, so that it tests for the other one first.
#[cold]
#[inline]
pub(crate) const fn rarely() {}
