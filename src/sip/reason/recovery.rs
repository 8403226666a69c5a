//! How lenient reading goes on where the grammar fails. Every rule here notes a deviation.
//!
//! - Stray punctuation before a token is skipped.
//! - A token with `=` after it is a parameter, whatever separator came before.
//! - A value that is no token runs to its closing curly quote, or else to the next `;` or `,`.
//! - Another header that ran into this one is skipped to the end of its line.
//! - Anything else is skipped up to the next `;` or `,` outside quotes.

use nom::Parser;
use nom::sequence::terminated;

use super::Protocol;
use super::grammar::{Name, Next, ends_item, is_assignment};
use crate::deviation::{Notes, Silent};
use crate::sip::lex::{
    is_token_byte, skip_quotes, skip_space, skip_until, space, starts_token, token, trim,
};
use crate::sip::{Text, ipv6};
use crate::wire::{Parsed, consumed, cut, literal, span};
use crate::{Fault, Field};

fn is_separator(byte: u8) -> bool {
    matches!(byte, b';' | b',')
}

fn is_stray(byte: u8) -> bool {
    !is_token_byte(byte) && !is_separator(byte) && byte != b'"'
}

/// `token ":"`: the start of a header line that ran into the value.
fn header_name(input: &[u8]) -> Parsed<'_, &[u8]> {
    terminated(token, (space(Silent), literal::<b':'>)).parse_complete(input)
}

fn after_reason_name(input: &[u8]) -> Option<&[u8]> {
    let (rest, name) = header_name(input).ok()?;
    name.eq_ignore_ascii_case(b"Reason").then_some(rest)
}

/// The first protocol, past stray punctuation and past the header's own name.
#[cold]
pub(super) fn first_value(input: &[u8], notes: impl Notes) -> &[u8] {
    let mut rest = span(input, |byte| !is_token_byte(byte)).0;
    while let Some(after) = after_reason_name(rest) {
        rest = span(after, |byte| !is_token_byte(byte)).0;
    }
    if rest.len() < input.len() {
        notes.note(Field::Protocol, Fault::UnexpectedCharacter, input);
    }
    rest
}

/// The next parameter or value, when no single separator leads to it.
#[cold]
pub(super) fn next_item(mut rest: &[u8], notes: impl Notes) -> (&[u8], Next) {
    let note = |fault, place| notes.note(Field::Reason, fault, place);
    let mut promised = Next::End;
    loop {
        rest = skip_space(rest, notes);
        if promised != Next::End && ends_item(rest) {
            let field = if promised == Next::Param { Field::Parameter } else { Field::Protocol };
            notes.note(field, Fault::Empty, rest);
        }
        rest = match rest {
            [] => return (rest, Next::End),
            [separator @ (b';' | b','), tail @ ..] => {
                let is_value = *separator == b',' || promised == Next::Value;
                promised = if is_value { Next::Value } else { Next::Param };
                tail
            }
            [byte, tail @ ..] if !is_token_byte(*byte) => {
                note(Fault::UnexpectedCharacter, rest);
                if *byte == b'"' && promised != Next::Value { skip_quotes(rest) } else { tail }
            }
            _ => {
                let found = if is_assignment(rest) {
                    Next::Param
                } else if promised == Next::End && starts_registered_protocol(rest) {
                    Next::Value
                } else {
                    promised
                };
                if found != promised {
                    note(Fault::Separator, rest);
                }
                if found != Next::End {
                    return (rest, found);
                }
                note(Fault::UnexpectedCharacter, rest);
                if let Some(after) = after_reason_name(rest) {
                    promised = Next::Value;
                    after
                } else if header_name(rest).is_ok() {
                    // Another header's parameters, such as RFC 4458's `cause`, are not ours.
                    span(rest, |byte| byte != b'\n').0
                } else {
                    skip_until(rest, is_separator)
                }
            }
        };
    }
}

fn starts_registered_protocol(input: &[u8]) -> bool {
    token(input).is_ok_and(|(_, name)| Protocol::from_token(name).is_registered())
}

/// A value that is neither a quoted string nor a lone token, and whether it needs quotes.
#[cold]
pub(super) fn unquoted_value(
    input: &[u8],
    name: Name,
    notes: impl Notes,
) -> (&[u8], Option<Text<'_>>, bool) {
    if let Ok((rest, host)) = ipv6::reference(input)
        && ends_item(rest)
    {
        return (rest, Some(Text::plain(host)), false);
    }
    if ends_item(input) {
        notes.note(name.field(), Fault::Empty, input);
        return (input, None, false);
    }
    if let Some((rest, text)) = between_curly_quotes(input) {
        notes.note(name.field(), Fault::Unquoted, input);
        return (rest, Some(Text::literal(text)), true);
    }
    // A cause or location is one token, so what surrounds it is stray. But of `1 6` nobody knows
    // which number was meant.
    if let Name::Cause | Name::Location = name
        && let Ok((rest, word)) = token(span(input, |byte| is_stray(byte) || byte == b'"').0)
        && !matches!(span(rest, is_stray).0, [b'0'..=b'9', ..])
    {
        if !starts_token(input) {
            notes.note(name.field(), Fault::UnexpectedCharacter, input);
        }
        return (rest, Some(Text::plain(word)), false);
    }
    notes.note(name.field(), Fault::Unquoted, input);
    let rest = skip_until(input, is_separator);
    (rest, Some(Text::literal(trim(consumed(input, rest)))), true)
}

/// What follows a pair of the quotes that word processors put in, and what stands between them.
fn between_curly_quotes(input: &[u8]) -> Option<(&[u8], &[u8])> {
    let is_quote = |bytes: &[u8]| matches!(bytes, [0xe2, 0x80, 0x9c..=0x9f]);
    let (_, inside) = input.split_at_checked(3).filter(|(first, _)| is_quote(first))?;
    let (end, text) = cut(inside, inside.windows(3).position(is_quote)?);
    Some((cut(end, 3).0, text))
}
