//! The one parser of the Reason header. Where a rule fails it calls on `recovery` and goes on.
//!
//! ```text
//! Reason        = reason-value *(COMMA reason-value)
//! reason-value  = protocol *(SEMI reason-params)
//! reason-params = token [ EQUAL ( token / host / quoted-string ) ]
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::sequence::delimited;

use super::param::Source;
use super::{Param, Protocol, ReasonValue, recovery};
use crate::cause::Location;
use crate::deviation::{Notes, Silent};
use crate::sip::Text;
use crate::sip::lex::{
    equal, keyword, number, quoted_string, skip_space, space, starts_token, token,
};
use crate::wire::{NO_MATCH, Parsed, octet};
use crate::{Fault, Field};

/// What stands after a separator.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Next {
    Param,
    Value,
    End,
}

/// The parameter names with a meaning of their own, as bits so that a byte holds a set of them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Name {
    Other = 0,
    Cause = 1,
    Text = 2,
    Location = 4,
}

impl Name {
    #[inline(always)]
    pub(super) fn field(self) -> Field {
        match self {
            Self::Other => Field::Parameter,
            Self::Cause => Field::Cause,
            Self::Text => Field::Text,
            Self::Location => Field::Location,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Names(u8);

impl Names {
    /// Adds a name and tells whether it is new. [`Name::Other`] always is.
    #[inline(always)]
    pub(super) fn insert(&mut self, name: Name) -> bool {
        let before = self.0;
        self.0 |= name as u8;
        before & name as u8 == 0
    }
}

/// One `reason-value` and the comma after it. The rest is empty or starts with a token.
#[inline(always)]
pub(super) fn reason_value(input: &[u8], notes: impl Notes) -> Parsed<'_, ReasonValue<'_>> {
    let (list, protocol) = protocol(input)?;
    let mut value = ReasonValue::new(protocol);
    let (mut rest, mut seen, mut has_others) = (list, Names::default(), false);
    loop {
        let (at, next) = separator(rest, notes);
        if next != Next::Param {
            if has_others {
                value.params = Source::Received(list);
            }
            return Ok((at, value));
        }
        let (after, (name, param)) = param(at, notes)?;
        if !seen.insert(name) {
            notes.note(name.field(), Fault::Repeated, at);
        }
        has_others |= !absorb(&mut value, name, param);
        rest = after;
    }
}

/// Stores a parameter as the value's cause, text or location, if it is the first readable one.
#[inline(always)]
pub(super) fn absorb<'a>(value: &mut ReasonValue<'a>, name: Name, param: Param<'a>) -> bool {
    #[inline(always)]
    fn fill<T>(slot: &mut Option<T>, found: Option<T>) -> bool {
        slot.is_none() && {
            *slot = found;
            slot.is_some()
        }
    }
    let Some(given) = param.value else { return false };
    match name {
        Name::Cause => match number(given.raw()) {
            Ok(([], cause)) => fill(&mut value.cause, Some(cause)),
            _ => false,
        },
        Name::Text if param.quoted || starts_token(given.raw()) => {
            fill(&mut value.text, Some(given))
        }
        Name::Location if !param.quoted => {
            fill(&mut value.location, Location::from_token(given.raw()))
        }
        _ => false,
    }
}

/// `protocol = "SIP" / "Q.850" / token`
#[inline(always)]
fn protocol(input: &[u8]) -> Parsed<'_, Protocol<'_>> {
    alt((|input| keyword(input, b"SIP"), |input| keyword(input, b"Q.850"), token))
        .map(Protocol::from_token)
        .parse_complete(input)
}

/// `SEMI`, `COMMA` or the end, and the token after it.
#[inline(always)]
pub(super) fn separator(input: &[u8], notes: impl Notes) -> (&[u8], Next) {
    match delimited(space(notes), octet, space(notes)).parse_complete(input) {
        Ok((rest, b';')) if starts_token(rest) => (rest, Next::Param),
        Ok((rest, b',')) if starts_token(rest) && !is_assignment(rest) => (rest, Next::Value),
        Ok(_) => recovery::next_item(input, notes),
        Err(_) => (&[], Next::End),
    }
}

/// Whether a token and `=` come next, which makes a parameter of it and not a protocol.
#[inline(always)]
pub(super) fn is_assignment(input: &[u8]) -> bool {
    protocol(input).is_ok_and(|(rest, _)| equal(rest, Silent).is_ok())
}

/// A parameter's name: one dispatch on its first letter, then one comparison.
#[inline(always)]
pub(super) fn param_name(input: &[u8]) -> Parsed<'_, (Name, &[u8])> {
    let (name, known) = match input.first().map(|first| first | 0x20) {
        Some(b'c') => (Name::Cause, keyword(input, b"cause")),
        Some(b't') => (Name::Text, keyword(input, b"text")),
        Some(b'l') => (Name::Location, keyword(input, b"location")),
        _ => (Name::Other, Err(NO_MATCH)),
    };
    match known {
        Ok((rest, spelled)) => Ok((rest, (name, spelled))),
        Err(_) => token.map(|spelled| (Name::Other, spelled)).parse_complete(input),
    }
}

/// `token [ EQUAL gen-value ]`
#[inline(always)]
pub(super) fn param(input: &[u8], notes: impl Notes) -> Parsed<'_, (Name, Param<'_>)> {
    let (rest, (name, spelled)) = param_name(input)?;
    let with = |value, quoted| (name, Param { name: spelled, value, quoted });
    let Ok((at, ())) = equal(rest, notes) else { return Ok((rest, with(None, false))) };
    if let Ok((rest, text)) = quoted_string(at, name.field(), notes) {
        if name == Name::Cause {
            notes.note(Field::Cause, Fault::Quoted, at);
        }
        return Ok((rest, with(Some(text), true)));
    }
    match token(at) {
        Ok((rest, word)) if ends_item(rest) => Ok((rest, with(Some(Text::plain(word)), false))),
        _ => {
            let (rest, value, quoted) = recovery::unquoted_value(at, name, notes);
            Ok((rest, with(value, quoted)))
        }
    }
}

/// Whether a separator or the end comes next.
#[inline(always)]
pub(super) fn ends_item(input: &[u8]) -> bool {
    matches!(skip_space(input, Silent), [] | [b';' | b',', ..])
}
