//! What a received body holds for a release, found in one pass. A broken part costs only a warning.

use crate::ParseError;
use crate::cause::{Cause, CauseIndicators, CodingStandard};
use crate::isup::{Framing, Message, MessageType};
use crate::mapping::call::{Call, Fact, Role};
use crate::mapping::explain::Warning;
use crate::mapping::received_cause::ReceivedCause;
use crate::q931::{AccessTransportBuf, Element, ElementId};
use crate::sip::{Body, BodyKind};

/// The Progress indicator's "terminating access is ISDN", which exists in the XML alone (unverified).
const TERMINATING_ACCESS_ISDN: u8 = 0x87;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Bodies<'a> {
    /// The first ISUP part that is a REL with a usable cause.
    pub(super) rel: Option<BodyRel<'a>>,
    /// Why the first ISUP part is none.
    pub(super) not_a_rel: Option<Warning>,
    /// The first cause of an ACM or CPG.
    pub(super) progress_cause: Option<Cause>,
    /// The first fault in the framing of the parts.
    pub(super) framing_fault: Option<ParseError>,
    /// The first PSTN XML part.
    pub(super) xml: Option<&'a [u8]>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct BodyRel<'a> {
    /// Ready to go on unchanged.
    pub(super) message: Message<'a>,
    pub(super) cause: CauseIndicators<'a>,
    /// What that cause means in Q.850.
    pub(super) q850_cause: Cause,
    pub(super) deviation: Option<ParseError>,
}

impl<'a> Bodies<'a> {
    #[inline]
    pub(super) fn of(body: Body<'a>) -> Self {
        let mut found = Self::default();
        for part in &mut body.parts() {
            match part.map(|part| (part.kind(), part.content())) {
                Ok((BodyKind::Isup, octets)) => found.add_isup(octets, Framing::Body),
                Ok((BodyKind::AnsiIsup, octets)) => found.add_isup(octets, Framing::AnsiBody),
                Ok((BodyKind::PstnXml, xml)) => found.xml = found.xml.or(Some(xml)),
                Ok(_) => {}
                Err(fault) => found.framing_fault = found.framing_fault.or(Some(fault)),
            }
        }
        found
    }

    fn add_isup(&mut self, octets: &'a [u8], framing: Framing) {
        if self.rel.is_none() {
            match BodyRel::read(octets, framing) {
                Ok(rel) => self.rel = Some(rel),
                Err(why) => {
                    self.not_a_rel = self.not_a_rel.or(Some(why));
                    self.progress_cause =
                        self.progress_cause.or_else(|| progress_cause(octets, framing));
                }
            }
        }
    }
}

/// The elements of a PSTN XML part that go to the circuit side, if there are any.
pub(super) fn crossing_elements(
    xml: &[u8],
    call: Call,
) -> Result<Option<AccessTransportBuf>, Warning> {
    let mut chosen = AccessTransportBuf::new();
    for element in read_xml(xml)?.view().elements().filter(|element| crosses(element, call)) {
        // A part of a run always fits where the whole did.
        _ = chosen.push(&element);
    }
    Ok((!chosen.view().as_bytes().is_empty()).then_some(chosen))
}

impl<'a> BodyRel<'a> {
    fn read(octets: &'a [u8], framing: Framing) -> Result<Self, Warning> {
        let (message, deviation) =
            Message::parse_to_relay(octets, framing).map_err(Warning::BodyDeviation)?;
        if message.message_type() != MessageType::REL {
            return Err(Warning::BodyNotRel(message.message_type()));
        }
        if is_reencoded(octets, deviation.is_some()) {
            return Err(Warning::BodyReencoded);
        }
        let cause = message.cause().filter(|cause| cause.value().is_usable());
        let q850_cause = ReceivedCause::of_isup(&message).cause;
        Ok(Self { message, cause: cause.ok_or(Warning::BodyWithoutCause)?, q850_cause, deviation })
    }

    /// The cause to send in its place and why, if its national number would change its meaning on
    /// a link that is ANSI's, or is not.
    #[inline]
    pub(super) fn recoded(&self, to_ansi: bool) -> Option<(CauseIndicators<'a>, Warning)> {
        let (cause, value) = (self.cause, self.cause.value());
        if cause.coding() != CodingStandard::NATIONAL
            || self.message.framing().is_ansi() == to_ansi
            || !value.differs_in_ansi()
        {
            return None;
        }
        Some(if to_ansi {
            (cause.with_coding(CodingStandard::ITU_T), Warning::OtherCoding(cause.coding()))
        } else {
            let stand_in = CauseIndicators::new(value.class_default(), cause.location());
            (stand_in, Warning::AnsiCause(value))
        })
    }

    #[inline]
    pub(super) fn cause_for_link(&self, is_ansi: bool) -> CauseIndicators<'a> {
        self.recoded(is_ansi).map_or(self.cause, |(cause, _)| cause)
    }
}

fn progress_cause(octets: &[u8], framing: Framing) -> Option<Cause> {
    let message = Message::parse(octets, framing).ok()?;
    let is_progress = matches!(message.message_type(), MessageType::ACM | MessageType::CPG);
    message.cause().filter(|_| is_progress).map(|cause| cause.value())
}

/// Both octets of a cause have bit 8 set, so a hop that takes them for text turns each into U+FFFD,
/// into a printable stand-in, or from a code page into UTF-8, for which the length counts too few.
fn is_reencoded(octets: &[u8], is_malformed: bool) -> bool {
    let pointer = octets.get(1).map_or(0, |&pointer| usize::from(pointer));
    match octets.get(pointer + 2..).unwrap_or_default() {
        [0xef, 0xbf, 0xbd, ..] | [_, 0xef, 0xbf, 0xbd, ..] | [b' '..=b'~', b' '..=b'~', ..] => true,
        cause if is_malformed => {
            let text = cause.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            text.chars().take_while(|character| !character.is_ascii()).count() > 1
        }
        _ => false,
    }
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
            !call.has(Fact::Transcoding)
        }
        ElementId::BEARER_CAPABILITY => is_outgoing && !call.has(Fact::Transcoding),
        ElementId::PROGRESS_INDICATOR => {
            is_outgoing && element.contents().last() != Some(&TERMINATING_ACCESS_ISDN)
        }
        _ => false,
    }
}
