//! The one rule for a quoted string, in every header (RFC 3261 section 25.1).

use super::block_search::plain_length;
use super::text::Text;
use crate::deviation::Notes;
use crate::wire::{Parsed, consumed, cut, literal};
use crate::{Fault, Field};

/// `quoted-string`. One that is never closed runs to the end of the input.
#[inline(always)]
pub(crate) fn quoted_string(input: &[u8], field: Field, notes: impl Notes) -> Parsed<'_, Text<'_>> {
    let (inside, ()) = literal::<b'"'>(input)?;
    let (rest, plain) = cut(inside, plain_length(inside));
    if let [b'"', rest @ ..] = rest {
        return Ok((rest, Text::plain(plain)));
    }
    let end = closing_quote(rest, field, notes);
    if end.is_empty() {
        notes.note(field, Fault::Unterminated, input);
    }
    Ok((cut(end, 1).0, Text::escaped(consumed(inside, end))))
}

/// Walks `*( qdtext / quoted-pair )` to the closing quote or the end.
pub(crate) fn closing_quote(mut rest: &[u8], field: Field, notes: impl Notes) -> &[u8] {
    loop {
        rest = cut(rest, plain_length(rest)).0;
        let (length, fault) = match rest {
            [] | [b'"', ..] => return rest,
            [b'\t', ..] => (1, None),
            [b'\\', b'\r' | b'\n' | 0x80..=0xff, ..] => (1, Some(Fault::Escape)),
            [b'\\', ..] => (2, None),
            [b'\r', b'\n', b' ' | b'\t', ..] => (3, None),
            [b'\r' | b'\n', ..] => (1, Some(Fault::LineBreak)),
            [0..=0x7f, ..] => (1, Some(Fault::UnexpectedCharacter)),
            [lead, tail @ ..] => {
                // UTF8-NONASCII is wider than UTF-8: two to six octets, overlong forms included.
                let length = lead.leading_ones() as usize;
                let continued = |tail: &[u8]| tail.iter().all(|byte| byte.leading_ones() == 1);
                match length {
                    2..=6 if tail.get(..length - 1).is_some_and(continued) => (length, None),
                    _ => (1, Some(Fault::Encoding)),
                }
            }
        };
        if let Some(fault) = fault {
            notes.note(field, fault, rest);
        }
        rest = cut(rest, length).0;
    }
}
