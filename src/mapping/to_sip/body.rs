//! The body that goes with a release on the SIP side: the REL, PSTN XML, or both.

use super::action::SipAction;
use super::decision::{Source, ToSip};
use crate::Encode;
use crate::cause::{CauseIndicators, CodingStandard, Location};
use crate::isup;
use crate::mapping::call::{Fact, KeptCause, Origin};
use crate::mapping::explain::Warning;
use crate::mapping::profile::{CircuitProtocol, Encapsulation};
use crate::mapping::sent_body::SipBody;
use crate::pstn_xml::{Document, Form, Selection};
use crate::q931::ElementId;
use crate::sip::Status;

impl<'a> ToSip<'a> {
    /// The body to send: the REL for SIP-I or SIP-T, PSTN XML, or both. A CANCEL has none.
    #[inline]
    pub fn body(&self) -> Option<SipBody<'a>> {
        if self.wants_rel() || self.options.pstn_xml { self.built_body() } else { None }
    }

    /// It takes a copy, so that a decision without a body can stay in registers.
    fn built_body(self) -> Option<SipBody<'a>> {
        let is_optional = self.options.profile.data.encapsulation == Encapsulation::SipT;
        SipBody::new(
            self.encapsulated_rel(),
            is_optional,
            self.pstn_xml().filter(|document| !document.is_empty()),
        )
    }

    pub(super) fn xml_warnings(&self) -> impl Iterator<Item = Warning> + Clone + use<'a> {
        let (document, selection) = (self.pstn_xml(), self.xml_selection(Form::Transit));
        let is_unfit =
            document.is_some_and(|xml| !xml.is_empty() && xml.form() != self.options.pstn_xml_form);
        // What transcoding holds back is left out by the standard's rule, not lost.
        let losses =
            document.into_iter().flat_map(|document| document.losses()).filter(move |element| {
                !WITH_BEARER.iter().any(|&id| element.is(id)) || selection.contains(&element.id())
            });
        losses
            .map(|element| Warning::NotInXml(element.id()))
            .chain(is_unfit.then_some(Warning::OlderFormUnfit))
    }

    /// The REL behind a message that can have a body: the one received, or one made of the cause.
    fn rel(&self) -> Option<isup::Message<'a>> {
        let is_provisional = self.status().is_some_and(|status| status < Status::OK);
        let is_cancel =
            matches!(self.action, SipAction::Cancel | SipAction::CancelAfterProvisional);
        let report = self.told().filter(|_| !is_cancel && !is_provisional)?;
        let location = report.location.unwrap_or(Location::BEYOND_INTERWORKING);
        let told = CauseIndicators::new(report.cause, location);
        // The peer believes the body, so it must not contradict a rule's cause.
        let is_as_received = !report.has_rules_cause;
        match self.source {
            Source::Isup(rel) if is_as_received && rel.cause().is_some() => Some(rel.unchanged()),
            Source::Isup(rel) => Some(rel.with_cause(told)),
            Source::Q931(_) | Source::Bare(..) | Source::Kept
                if self.options.profile.circuit() == CircuitProtocol::Isup =>
            {
                // One of ANSI's own causes that was put off goes into an ANSI body as it came.
                let told = match (self.source, self.call.kept) {
                    (Source::Kept, Some(KeptCause { cause, origin: Origin::Ansi, .. }))
                        if is_as_received && self.call.framing.is_ansi() =>
                    {
                        CauseIndicators::new(cause, location).with_coding(CodingStandard::NATIONAL)
                    }
                    _ => told,
                };
                Some(isup::Message::rel(told).with_framing(self.call.framing))
            }
            _ => None,
        }
    }

    #[inline]
    fn wants_rel(&self) -> bool {
        let is_wanted = match self.options.profile.data.encapsulation {
            Encapsulation::OnRequest => false,
            Encapsulation::SipI => true,
            Encapsulation::SipT => self.status().is_none(),
        };
        is_wanted || self.call.has(Fact::IsupInInvite)
    }

    fn encapsulated_rel(&self) -> Option<isup::Message<'a>> {
        let rel = self.rel().filter(|_| self.wants_rel())?;
        let legal = rel.with_framing(rel.framing().in_body());
        // Once mended it might not fit its limits any more, and the cause matters most.
        Some(if legal.encoded_len().is_ok() { legal } else { legal.with_parameters(&[]) })
    }

    pub(super) fn pstn_xml(&self) -> Option<Document<'a>> {
        if !self.options.pstn_xml {
            return None;
        }
        let elements = Document::new(self.rel()?.access_transport()?);
        let in_form = |form| elements.selecting(self.xml_selection(form)).with_form(form);
        in_form(self.options.pstn_xml_form).or_else(|| in_form(Form::Pstn))
    }

    /// Table 9aa, and the Bearer capability that the older form cannot do without.
    fn xml_selection(&self, form: Form) -> Selection {
        match form {
            _ if self.call.has(Fact::Transcoding) => &[ElementId::PROGRESS_INDICATOR],
            Form::Pstn => TABLE_9AA,
            Form::Transit => WITH_BEARER,
        }
    }
}

const TABLE_9AA: Selection = WITH_BEARER.split_at(1).1;
const WITH_BEARER: Selection = &[
    ElementId::BEARER_CAPABILITY,
    ElementId::PROGRESS_INDICATOR,
    ElementId::HIGH_LAYER_COMPATIBILITY,
    ElementId::LOW_LAYER_COMPATIBILITY,
];
