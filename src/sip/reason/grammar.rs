//! The one parser of the Reason header. Where a rule fails it calls on `recovery` and goes on.
//!
//! ```text
//! Reason        = reason-value *(COMMA reason-value)
//! reason-value  = protocol *(SEMI reason-params)
//! reason-params = token [ EQUAL ( token / host / quoted-string ) ]
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{all_consuming, value};
use nom::sequence::{delimited, preceded};

use super::param::Source;
use super::{Param, Protocol, ReasonValue, recovery};
use crate::cause::Location;
use crate::deviation::{Notes, Silent};
use crate::sip::Text;
use crate::sip::lex::{
    equal, keyword, number, quoted_string, skip_space, space, starts_token, token,
};
use crate::wire::{Parsed, literal, octet, rarely};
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
    pub(super) fn of(spelled: &[u8]) -> Self {
        let known = [("cause", Self::Cause), ("text", Self::Text), ("location", Self::Location)];
        known
            .iter()
            .find(|(name, _)| spelled.eq_ignore_ascii_case(name.as_bytes()))
            .map_or(Self::Other, |found| found.1)
    }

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
        let (after, (name, other)) = param(at, &mut value, notes)?;
        if !seen.insert(name) {
            notes.note(name.field(), Fault::Repeated, at);
        }
        has_others |= other.is_some();
        rest = after;
    }
}

/// `protocol = "SIP" / "Q.850" / token`
#[inline(always)]
fn protocol(input: &[u8]) -> Parsed<'_, Protocol<'_>> {
    let q850 = value(Protocol::Q850, |input| keyword(input, b"Q.850"));
    let sip = value(Protocol::SIP, |input| keyword(input, b"SIP"));
    alt((q850, sip, token.map(Protocol::from_token))).parse_complete(input)
}

/// `SEMI`, `COMMA` or the end, and the token after it.
#[inline(always)]
pub(super) fn separator(input: &[u8], notes: impl Notes) -> (&[u8], Next) {
    // The usual spellings of `SEMI` need no loop over white space.
    match input {
        [] => return (input, Next::End),
        [b';', rest @ ..] if starts_token(rest) => return (rest, Next::Param),
        [b' ', b';', rest @ ..] | [b';', b' ', rest @ ..] if starts_token(rest) => {
            return (rest, Next::Param);
        }
        _ => {}
    }
    match delimited(space(notes), octet, space(notes)).parse_complete(input) {
        Ok((rest, b';')) if starts_token(rest) => (rest, Next::Param),
        Ok((rest, b',')) if starts_token(rest) && !is_assignment(rest) => (rest, Next::Value),
        _ => recovery::next_item(input, notes),
    }
}

/// Whether a token and `=` come next, which makes a parameter of it and not a protocol.
#[inline(always)]
pub(super) fn is_assignment(input: &[u8]) -> bool {
    protocol(input).is_ok_and(|(rest, _)| !rest.starts_with(b";") && equal(rest, Silent).is_ok())
}

/// A parameter's name, and the parameter itself unless it became the cause, text or location.
type Taken<'a> = (Name, Option<Param<'a>>);

/// `reason-params`: one dispatch on the first letter, then one comparison of the whole name.
#[inline(always)]
pub(super) fn param<'a>(
    input: &'a [u8],
    value: &mut ReasonValue<'a>,
    notes: impl Notes,
) -> Parsed<'a, Taken<'a>> {
    let initial = input.first().map_or(0, |first| first | 0x20);
    if initial == b'c'
        && let Ok((rest, spelled)) = keyword(input, b"cause")
    {
        return Ok(protocol_cause(rest, spelled, &mut value.cause, notes));
    }
    if initial == b't'
        && let Ok((rest, spelled)) = keyword(input, b"text")
    {
        let (rest, param) = generic_param(rest, Name::Text, spelled, notes);
        let text = param.value.filter(|text| param.quoted || starts_token(text.raw()));
        return Ok((rest, (Name::Text, keep_first(&mut value.text, text, param))));
    }
    if initial == b'l'
        && let Ok((rest, spelled)) = keyword(input, b"location")
    {
        let (rest, param) = generic_param(rest, Name::Location, spelled, notes);
        let location = param
            .value
            .filter(|_| !param.quoted)
            .and_then(|token| Location::from_token(token.raw()));
        return Ok((rest, (Name::Location, keep_first(&mut value.location, location, param))));
    }
    let (rest, spelled) = token(input)?;
    let (rest, param) = generic_param(rest, Name::Other, spelled, notes);
    Ok((rest, (Name::Other, Some(param))))
}

/// Stores the first readable cause, text or location, and gives any other parameter back.
#[inline(always)]
fn keep_first<'a, T>(
    slot: &mut Option<T>,
    found: Option<T>,
    param: Param<'a>,
) -> Option<Param<'a>> {
    if slot.is_some() || found.is_none() {
        return Some(param);
    }
    *slot = found;
    None
}

/// `EQUAL 1*DIGIT`, or whatever else follows the name `cause`.
#[inline(always)]
fn protocol_cause<'a>(
    input: &'a [u8],
    spelled: &'a [u8],
    slot: &mut Option<u32>,
    notes: impl Notes,
) -> (&'a [u8], Taken<'a>) {
    if let Ok((rest, cause)) = preceded(literal::<b'='>, number).parse_complete(input)
        && slot.is_none()
        && ends_item(rest)
    {
        *slot = Some(cause);
        return (rest, (Name::Cause, None));
    }
    rarely();
    let (rest, param) = generic_param(input, Name::Cause, spelled, notes);
    let digits = param
        .value
        .and_then(|digits| all_consuming(number).parse_complete(digits.raw().trim_ascii()).ok());
    (rest, (Name::Cause, keep_first(slot, digits.map(|(_, cause)| cause), param)))
}

/// `[ EQUAL gen-value ]`, after a name.
#[inline(always)]
fn generic_param<'a>(
    input: &'a [u8],
    name: Name,
    spelled: &'a [u8],
    notes: impl Notes,
) -> (&'a [u8], Param<'a>) {
    let with = |value, quoted| Param { name: spelled, value, quoted };
    let Ok((at, ())) = equal(input, notes) else { return (input, with(None, false)) };
    if let Ok((rest, text)) = quoted_string(at, name.field(), notes) {
        if name == Name::Cause {
            notes.note(Field::Cause, Fault::Quoted, at);
        }
        return (rest, with(Some(text), true));
    }
    match token(at) {
        Ok((rest, word)) if ends_item(rest) => (rest, with(Some(Text::plain(word)), false)),
        _ => {
            let (rest, value, quoted) = recovery::unquoted_value(at, name, notes);
            (rest, with(value, quoted))
        }
    }
}

/// Whether a separator or the end comes next.
#[inline(always)]
pub(super) fn ends_item(input: &[u8]) -> bool {
    matches!(skip_space(input, Silent), [] | [b';' | b',', ..])
}
