//! Header lines of a message or MIME part (RFC 3261 section 7.3).

use core::fmt;

use nom::Parser;
use nom::sequence::terminated;

use super::block_search::first_in;
use super::line_ends::next_line;
use super::tokens::{is_blank, token, trim};
use crate::show::{Escaped, List};
use crate::wire::{NO_MATCH, Parsed, consumed, cut, literal, span};

/// A name, and its value with the white space around it.
type Header<'a> = (&'a [u8], &'a [u8]);

/// What follows a line and its folds, and the header that they are, if any.
#[inline]
pub(crate) fn header<'a>(
    input: &'a [u8],
    mut next_line: impl FnMut(&'a [u8]) -> &'a [u8],
) -> (&'a [u8], Option<Header<'a>>) {
    let mut rest = next_line(input);
    while rest.first().is_some_and(|&byte| is_blank(byte)) {
        rest = next_line(rest);
    }
    let named = usual_name(input).or_else(|_| any_name(input)).ok();
    (rest, named.map(|(value, name)| (name, consumed(value, rest))))
}

/// Letters and hyphens, and the colon at once.
#[inline]
fn usual_name(input: &[u8]) -> Parsed<'_, &[u8]> {
    let is_other = |byte: u8| ((byte | 0x20).wrapping_sub(b'a') >= 26) & (byte != b'-');
    match cut(input, first_in(input.first_chunk().ok_or(NO_MATCH)?, is_other)) {
        ([b':', value @ ..], name @ [_, ..]) => Ok((value, name)),
        _ => Err(NO_MATCH),
    }
}

/// `header-name *WSP ":"`
fn any_name(input: &[u8]) -> Parsed<'_, &[u8]> {
    let colon = (|input| Ok(span(input, is_blank)), literal::<b':'>);
    terminated(token, colon).parse_complete(input)
}

/// The header lines of a message, as name and value. A folded value keeps its line breaks, and a
/// line that is no header is skipped.
#[derive(Clone)]
pub struct Headers<'a>(pub(crate) &'a [u8]);

impl<'a> Iterator for Headers<'a> {
    type Item = (&'a str, &'a [u8]);

    fn next(&mut self) -> Option<Self::Item> {
        while !self.0.is_empty() {
            let found;
            (self.0, found) = header(self.0, next_line);
            if let Some((name, value)) = found {
                return Some((str::from_utf8(name).unwrap_or_default(), trim(value)));
            }
        }
        None
    }
}

impl fmt::Debug for Headers<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        List(self.clone().map(|(name, value)| (name, Escaped(value)))).fmt(f)
    }
}
