//! The lexical rules of RFC 3261 section 25.1: tokens, numbers and white space.

use nom::Parser;
use nom::combinator::verify;
use nom::sequence::delimited;

use crate::deviation::Notes;
use crate::wire::{NO_MATCH, Parsed, array, cut, literal, span};
use crate::{Fault, Field};

#[expect(clippy::indexing_slicing, reason = "evaluated by the compiler")]
static TOKEN: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric()
            || matches!(byte, b'-' | b'.' | b'!' | b'%' | b'*' | b'_' | b'+' | b'`' | b'\'' | b'~');
        byte += 1;
    }
    table
};

#[inline]
pub(crate) fn is_token_byte(byte: u8) -> bool {
    TOKEN.get(usize::from(byte)) == Some(&true)
}

#[inline]
pub(crate) fn starts_token(input: &[u8]) -> bool {
    input.first().is_some_and(|&byte| is_token_byte(byte))
}

pub(crate) fn is_token(input: &[u8]) -> bool {
    matches!(token(input), Ok(([], _)))
}

#[inline]
pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

#[inline]
pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n')
}

#[inline]
pub(crate) fn trim(input: &[u8]) -> &[u8] {
    trim_end(span(input, is_space).0)
}

#[inline]
pub(crate) fn trim_end(mut rest: &[u8]) -> &[u8] {
    while let [head @ .., last] = rest
        && is_space(*last)
    {
        rest = head;
    }
    rest
}

#[inline]
pub(crate) fn token(input: &[u8]) -> Parsed<'_, &[u8]> {
    match span(input, is_token_byte) {
        (_, []) => Err(NO_MATCH),
        found => Ok(found),
    }
}

/// Whether a token is `lower` in either case.
#[inline]
pub(crate) fn is_name<const N: usize>(token: &[u8], lower: &[u8; N]) -> bool {
    // Setting the case bit turns no other byte of a token into a letter, digit or mark.
    let differences = |token: &[u8; N]| {
        token.iter().zip(lower).fold(0, |all, (one, other)| all | (one | 0x20) ^ other)
    };
    token.try_into().is_ok_and(|token| differences(token) == 0)
}

/// The token `word`, in either case.
#[inline]
pub(crate) fn keyword<'a, const N: usize>(input: &'a [u8], word: &[u8; N]) -> Parsed<'a, &'a [u8]> {
    match array::<N>(input)? {
        (rest, bytes) if bytes.eq_ignore_ascii_case(word) && !starts_token(rest) => {
            Ok(cut(input, N))
        }
        _ => Err(NO_MATCH),
    }
}

/// `1*DIGIT` that fits 32 bits.
#[inline]
pub(crate) fn number(input: &[u8]) -> Parsed<'_, u32> {
    let (mut rest, mut number) = (input, 0u32);
    while let [digit @ b'0'..=b'9', tail @ ..] = rest {
        let next = u64::from(number) * 10 + u64::from(digit - b'0');
        (rest, number) = (tail, u32::try_from(next).map_err(|_| NO_MATCH)?);
    }
    if rest.len() == input.len() { Err(NO_MATCH) } else { Ok((rest, number)) }
}

/// What follows `SWS`, or any other run of white space and line breaks.
#[inline]
pub(crate) fn skip_space<N: Notes>(input: &[u8], notes: N) -> &[u8] {
    let mut rest = input;
    while let [byte @ 0..=b' ', tail @ ..] = rest {
        if !is_blank(*byte) {
            return skip_folds(rest, notes);
        }
        rest = tail;
    }
    rest
}

#[cold]
fn skip_folds(input: &[u8], notes: impl Notes) -> &[u8] {
    let rest = span(input, is_space).0;
    // `SWS` holds one fold, and a quoted string brings an `SWS` of its own.
    let folds = if rest.starts_with(b"\"") { 2 } else { 1 };
    let legal = (0..folds).fold(input, |at, _| fold(at).map_or(at, |(after, ())| after));
    if legal.len() > rest.len() {
        notes.note(Field::Reason, Fault::LineBreak, legal);
    }
    rest
}

/// `CRLF 1*WSP`
fn fold(input: &[u8]) -> Parsed<'_, ()> {
    let blanks = verify(|input| Ok(span(input, is_blank)), |blanks: &[u8]| !blanks.is_empty());
    (literal::<b'\r'>, literal::<b'\n'>, blanks).map(drop).parse_complete(input)
}

/// `SWS`, as a parser.
#[inline]
pub(crate) fn space<'a>(notes: impl Notes) -> impl Fn(&'a [u8]) -> Parsed<'a, ()> {
    #[inline]
    move |input| Ok((skip_space(input, notes), ()))
}

/// `EQUAL = SWS "=" SWS`
#[inline]
pub(crate) fn equal(input: &[u8], notes: impl Notes) -> Parsed<'_, ()> {
    delimited(space(notes), literal::<b'='>, space(notes)).parse_complete(input)
}
