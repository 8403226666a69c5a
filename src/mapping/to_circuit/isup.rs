//! From SIP to ISUP: the procedure and its decision.

use super::carried_bodies::crossing_elements;
use super::event::Event;
use super::outcome::{CircuitAction, Outcome};
use crate::cause::CauseIndicators;
use crate::isup::{Cic, Framing, Message, ProgressEvent};
use crate::mapping::call::Call;
use crate::mapping::explain::Warning;
use crate::mapping::policy::Policy;
use crate::mapping::profile::{CircuitProtocol, Encapsulation};
use crate::mapping::sent_body::SipBody;
use crate::q931::AccessTransportBuf;

impl<'a> Policy<'a> {
    /// What a SIP message or a time-out means for a call on an ISUP link (TS 29.163 clauses
    /// 7.2.3.1.7, 7.2.3.2.12 and 7.2.3.2.13).
    #[inline(always)]
    pub fn sip_to_isup(&self, event: Event<'a>, call: Call) -> ToIsup<'a> {
        let outcome = self.lookup(CircuitProtocol::Isup).decide(event, call);
        let mut decision = ToIsup { outcome, elements: Ok(None) };
        if let Outcome { bodies: Some(bodies), verdict: Ok(_), options, .. } = &decision.outcome
            && options.pstn_xml
            && !decision.relays_rel()
            && let Some(xml) = bodies.xml
        {
            decision.elements = crossing_elements(xml, call);
        }
        decision
    }
}

/// What to send on the ISUP side, and why. Warnings are worked out on request.
///
/// The cause of a REL from the body keeps its own coding standard, and is the one for a link of the
/// call's [framing](Call::with_framing).
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct ToIsup<'a> {
    outcome: Outcome<'a>,
    /// What came as PSTN XML, or why it was not read.
    elements: Result<Option<AccessTransportBuf>, Warning>,
}

impl<'a> ToIsup<'a> {
    /// The message to write: a REL, or for progress the call's one ACM and a CPG after it.
    /// It always fits MTP's 272 octets, and no cause in it changes its meaning in this framing.
    ///
    /// `None` leaves the circuit up. If the SIP side has ended all the same, a warning says so:
    /// [`Policy::with_fallback_cause`] rules that out.
    ///
    /// The message borrows the decision, so bind that to a variable first.
    #[inline(always)]
    pub fn message(&self, framing: Framing, cic: Cic) -> Option<Message<'_>> {
        let verdict = self.outcome.verdict.ok()?;
        let cause = CauseIndicators::new(verdict.cause, verdict.location);
        let message = match self.action() {
            CircuitAction::Progress if !self.outcome.call.has_progressed() => {
                Message::acm(self.outcome.options.profile.data.progress_indicators)
                    .with_cause(cause)
            }
            CircuitAction::Progress => Message::cpg(ProgressEvent::PROGRESS).with_cause(cause),
            _ => match self.outcome.bodies {
                None => Message::rel(cause),
                Some(_) => self.rel_with_body(cause, framing).0,
            },
        };
        Some(message.with_framing(framing).with_cic(cic))
    }

    /// The REL with all of the body that fits the link, and whether something did not.
    #[inline]
    fn rel_with_body<'s>(
        &'s self,
        own: CauseIndicators<'s>,
        framing: Framing,
    ) -> (Message<'s>, bool) {
        let rel = self.outcome.deciding_rel();
        let cause = rel.map_or(own, |rel| rel.cause_for_link(framing.is_ansi()));
        let whole = match (rel.filter(|_| self.relays_rel()), &self.elements) {
            (Some(rel), _) if rel.recoded(framing.is_ansi()).is_none() => rel.message,
            (Some(rel), _) => rel.message.with_cause(cause),
            (None, Ok(Some(elements))) => {
                Message::rel(cause).with_access_transport(elements.view())
            }
            (None, _) => return (Message::rel(cause), false),
        };
        if whole.with_framing(framing).fits_mtp() {
            (whole, false)
        } else {
            (Message::rel(cause), true)
        }
    }

    /// SIP-T reuses only the Cause Indicators (RFC 3398 sections 7.2.3 and 8.2.6.1).
    #[inline]
    fn relays_rel(&self) -> bool {
        self.outcome.deciding_rel().is_some()
            && self.outcome.options.profile.data.encapsulation != Encapsulation::SipT
    }

    /// The body for the 200 to a BYE that held a REL: an RLC (SIP-I, as TS 23.231 restates it),
    /// which the peer waits for whether or not its REL counted. SIP-T calls for none, and none is
    /// sent where the operator has ISUP bodies ignored.
    pub fn bye_response_body(&self) -> Option<SipBody<'static>> {
        self.outcome.bye_response_body()
    }

    /// What was odd about the message, for a link of the call's [framing](Call::with_framing).
    pub fn warnings(&self) -> impl Iterator<Item = Warning> + Clone + use<'a> {
        let framing = self.outcome.call.framing;
        let is_cut = self.outcome.verdict.is_ok_and(|verdict| {
            self.rel_with_body(CauseIndicators::new(verdict.cause, verdict.location), framing).1
        });
        (self.outcome.warnings())
            .chain(self.elements.err())
            .chain(is_cut.then_some(Warning::TooLongForLink))
    }
}

circuit_decision!(ToIsup);
