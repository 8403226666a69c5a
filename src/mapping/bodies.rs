//! Finding the REL and the PSTN XML in a received body. A broken one costs only a warning.

use super::{Call, Role, Warning};
use crate::isup::{Framing, Message, MessageType};
use crate::q931::{AccessTransportBuf, Element, ElementId};
use crate::sip::{Body, BodyKind};
use crate::{Encode, Fault, ParseError, WriteError};

/// The Progress indicator's "terminating access is ISDN", which exists in the XML alone (unverified).
const TERMINATING_ACCESS_ISDN: u8 = 0x87;

fn parts(body: Body<'_>) -> impl Iterator<Item = Body<'_>> + Clone {
    body.parts().flatten()
}

/// The first fault in the framing of the parts.
pub(super) fn framing_warning(body: Body<'_>) -> Option<Warning> {
    body.parts().find_map(Result::err).map(Warning::BodyDeviation)
}

/// Each ISUP part as a REL with a usable cause, ready to go on unchanged, or why it is none.
pub(super) fn rels(body: Body<'_>) -> impl Iterator<Item = Result<Message<'_>, Warning>> + Clone {
    parts(body).filter_map(|part| match part.kind() {
        BodyKind::Isup => Some(rel(part.content(), Framing::Body)),
        BodyKind::AnsiIsup => Some(rel(part.content(), Framing::AnsiBody)),
        _ => None,
    })
}

#[inline(never)]
pub(super) fn first_rel(body: Body<'_>) -> Option<Message<'_>> {
    rels(body).find_map(Result::ok)
}

fn rel(octets: &[u8], framing: Framing) -> Result<Message<'_>, Warning> {
    let message = Message::parse(octets, framing).map_err(Warning::BodyDeviation)?;
    if message.message_type() != MessageType::REL {
        return Err(Warning::BodyNotRel(message.message_type()));
    }
    if is_reencoded(octets, &message) {
        return Err(Warning::BodyReencoded);
    }
    let message = message.unchanged();
    // With a CIC before it, or once mended, it might not fit its limits any more.
    if let Err(WriteError::TooLong(field, limit)) =
        message.with_framing(Framing::Bicc).encoded_len()
    {
        return Err(Warning::BodyDeviation(ParseError::new(field, Fault::OverLimit(limit), 0)));
    }
    message
        .cause()
        .filter(|cause| cause.value().is_usable())
        .map(|_| message)
        .ok_or(Warning::BodyWithoutCause)
}

/// Both octets of a cause have bit 8 set, so a hop that takes them for text turns each into U+FFFD,
/// into a printable stand-in, or from a code page into UTF-8, for which the length counts too few.
fn is_reencoded(octets: &[u8], message: &Message<'_>) -> bool {
    let pointer = octets.get(1).map_or(0, |&pointer| usize::from(pointer));
    match octets.get(pointer + 2..).unwrap_or_default() {
        [0xef, 0xbf, 0xbd, ..] | [_, 0xef, 0xbf, 0xbd, ..] | [b' '..=b'~', b' '..=b'~', ..] => true,
        cause => {
            let text = cause.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            text.chars().take_while(|character| !character.is_ascii()).count() > 1
                && !message.deviations().is_empty()
        }
    }
}

/// The elements of the first PSTN XML part that go into Access Transport, if there are any.
#[inline(never)]
pub(super) fn access_transport(
    body: Body<'_>,
    call: Call,
) -> Result<Option<AccessTransportBuf>, Warning> {
    let Some(xml) = parts(body).find(|part| part.kind() == BodyKind::PstnXml) else {
        return Ok(None);
    };
    let mut chosen = AccessTransportBuf::new();
    for element in
        read_xml(xml.content())?.view().elements().filter(|element| crosses(element, call))
    {
        // A part of a run always fits where the whole did.
        _ = chosen.push(&element);
    }
    Ok((!chosen.view().as_bytes().is_empty()).then_some(chosen))
}

#[cfg(feature = "xml")]
fn read_xml(body: &[u8]) -> Result<AccessTransportBuf, Warning> {
    crate::pstn_xml::parse(body).map_err(Warning::BodyDeviation)
}

#[cfg(not(feature = "xml"))]
fn read_xml(_: &[u8]) -> Result<AccessTransportBuf, Warning> {
    Err(Warning::XmlNotRead)
}

/// Table 8b at the I-MGCF. The O-MGCF's clause 7.2.3.2.9.2 was not read, and is unverified.
fn crosses(element: &Element<'_>, call: Call) -> bool {
    let is_outgoing = call.role == Role::Outgoing;
    match element.id() {
        ElementId::HIGH_LAYER_COMPATIBILITY | ElementId::LOW_LAYER_COMPATIBILITY => {
            !call.transcoding
        }
        ElementId::BEARER_CAPABILITY => is_outgoing && !call.transcoding,
        ElementId::PROGRESS_INDICATOR => {
            is_outgoing && element.contents().last() != Some(&TERMINATING_ACCESS_ISDN)
        }
        _ => false,
    }
}
