//! From SIP to ISUP: the procedure and its decision.

use super::event::Kind;
use super::from_circuit::Reading;
use super::from_sip::{Outcome, Verdict};
use super::profile::Encapsulation;
use super::{
    Basis, BodyPrecedence, Call, CircuitAction, CircuitProtocol, Event, Policy, Role, Rule,
    SipBody, State, Warning, bodies,
};
use crate::cause::{Cause, CauseIndicators, Location};
use crate::isup::{
    BackwardCallIndicators, CalledPartyStatus, Cic, Framing, Message, ProgressEvent,
};
use crate::q931::AccessTransportBuf;
use crate::show::List;
use crate::sip::{Body, Remedy, Status};

impl<'a> Policy<'a> {
    /// What a response, BYE or CANCEL means for the ISUP side of its call (TS 29.163 clauses
    /// 7.2.3.1.7, 7.2.3.2.12 and 7.2.3.2.13).
    #[inline(always)]
    pub fn sip_to_isup(&self, event: Event<'a>, call: Call) -> ToIsup<'a> {
        let policy = self.for_circuit(CircuitProtocol::Isup);
        let verdict = match (event.kind, policy.q850_reason(&event)) {
            (Kind::Response(Status::SESSION_PROGRESS), Some(reason)) if policy.progress_cause => {
                Ok(reason)
            }
            (_, reason) => policy.screen(&event, call).and_then(
                #[inline(always)]
                |()| policy.isup_release(&event, call, reason),
            ),
        };
        let mut decision =
            ToIsup { outcome: Outcome { policy, event, verdict }, call, elements: None };
        if let Some(body) = decision.body_with_xml() {
            decision.elements = bodies::access_transport(body, call).unwrap_or(None);
        }
        decision
    }

    #[inline(always)]
    fn isup_release(
        &self,
        event: &Event<'_>,
        call: Call,
        reason: Option<Verdict>,
    ) -> Result<Verdict, Basis> {
        let is_unwanted = (event.kind, call.role) == (Kind::Bye, Role::Outgoing)
            && self
                .profile
                .0
                .unwanted
                .is_some_and(|status| event.reasons.has_global_failure(status));
        if is_unwanted {
            return Ok(Verdict::beyond_interworking(Cause::CALL_REJECTED, Basis::Unwanted));
        }
        if let Some(rel) = self.body_with_isup(event).and_then(bodies::first_rel)
            && let Some(cause) = rel.cause()
        {
            let yields = self.isup_body_order(event) == BodyPrecedence::AfterReason
                && !self.prefers_status(event)
                && reason.is_some_and(|reason| reason.cause != Reading::of_isup(&rel).cause);
            if !yields {
                return Ok(Verdict {
                    cause: cause.value(),
                    location: cause.location(),
                    basis: Basis::EncapsulatedRel,
                });
            }
        }
        self.weigh(event, reason)
    }

    /// Tables 8a and 8c.
    #[inline(always)]
    fn q850_reason(&self, event: &Event<'_>) -> Option<Verdict> {
        let q850 = event.reasons.q850?;
        let location = if self.location {
            q850.location
                .filter(|location| location.is_named())
                .unwrap_or(Location::BEYOND_INTERWORKING)
        } else {
            self.location_of(event)
        };
        Some(Verdict {
            cause: q850.cause,
            location,
            basis: Basis::Q850Reason { index: q850.index },
        })
    }

    #[inline(always)]
    fn isup_body_order(&self, event: &Event<'_>) -> BodyPrecedence {
        self.isup_body.unwrap_or(match (self.profile.0.encapsulation, event.kind) {
            (Encapsulation::SipT, Kind::Bye) => BodyPrecedence::AfterReason,
            _ => BodyPrecedence::Wins,
        })
    }

    #[inline(always)]
    fn body_with_isup<'e>(&self, event: &Event<'e>) -> Option<Body<'e>> {
        event.body.filter(|_| self.isup_body != Some(BodyPrecedence::Ignored))
    }
}

/// What to send on the ISUP side, and why. Warnings are worked out on request.
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct ToIsup<'a> {
    outcome: Outcome<'a>,
    call: Call,
    /// What came as PSTN XML.
    elements: Option<AccessTransportBuf>,
}

impl<'a> ToIsup<'a> {
    /// What to do. Try the [`remedy`](Self::remedy) first, if there is one.
    #[inline]
    pub fn action(&self) -> CircuitAction {
        self.outcome.action()
    }

    /// The cause to send. That of a REL from the body keeps its own coding standard.
    #[inline]
    pub fn cause(&self) -> Option<Cause> {
        self.outcome.verdict.ok().map(|verdict| verdict.cause)
    }

    /// Its location.
    #[inline]
    pub fn location(&self) -> Option<Location> {
        self.outcome.verdict.ok().map(|verdict| verdict.location)
    }

    /// The message to write: a REL, or for progress an ACM in [`State::Setup`] and a CPG after it.
    /// A REL that came in the body and decided goes on unchanged.
    ///
    /// The message borrows the decision, so bind that to a variable first.
    #[inline(always)]
    pub fn message(&self, framing: Framing, cic: Cic) -> Option<Message<'_>> {
        let verdict = self.outcome.verdict.ok()?;
        let cause = CauseIndicators::new(verdict.cause, verdict.location);
        let message = match (self.action(), self.call.state) {
            (CircuitAction::Progress, State::Setup) => {
                Message::acm(BackwardCallIndicators::new(CalledPartyStatus::NO_INDICATION))
                    .with_cause(cause)
            }
            (CircuitAction::Progress, _) => Message::cpg(ProgressEvent::PROGRESS).with_cause(cause),
            _ => match (self.encapsulated_rel(), &self.elements) {
                (Some(rel), _) if verdict.basis == Basis::EncapsulatedRel => rel,
                (_, Some(elements)) => Message::rel(cause).with_access_transport(elements.view()),
                (Some(rel), None) => rel.with_cause(cause),
                (None, None) => Message::rel(cause),
            },
        };
        Some(message.with_framing(framing).with_cic(cic))
    }

    /// What SIP can try first. Release only if the gateway does not try it, or it fails (TS 29.163
    /// clause 7.2.3.2.12).
    pub fn remedy(&self) -> Option<Remedy> {
        self.outcome.remedy(self.call)
    }

    /// The announcement that the gateway may play towards the circuit side, if the policy allows.
    /// The URI is the peer's choice: check it before fetching it.
    pub fn error_info(&self) -> Option<&'a str> {
        self.outcome.error_info()
    }

    /// The body for the 200 to a BYE that held a REL: an RLC (SIP-I, as TS 23.231 restates it).
    /// SIP-T calls for none.
    pub fn bye_response_body(&self) -> Option<SipBody<'static>> {
        let Outcome { policy, event, .. } = &self.outcome;
        let is_owed =
            event.kind == Kind::Bye && policy.profile.0.encapsulation != Encapsulation::SipT;
        let rel = self.encapsulated_rel().filter(|_| is_owed)?;
        SipBody::new(Some(Message::rlc().with_framing(rel.framing())), false, None)
    }

    /// The rule that gave the action.
    #[inline]
    pub fn rule(&self) -> Rule {
        self.outcome.rule()
    }

    /// What was odd about the message.
    pub fn warnings(&self) -> impl Iterator<Item = Warning> + Clone + use<'a> {
        let Outcome { policy, event, .. } = &self.outcome;
        let (isup, xml) =
            (policy.body_with_isup(event).filter(|_| self.releases()), self.body_with_xml());
        let rel = self.encapsulated_rel();
        let disagreement = (rel.map(|rel| Reading::of_isup(&rel).cause))
            .zip(event.reasons.q850.map(|q850| q850.cause))
            .filter(|(body, reason)| body != reason)
            .map(|(body, reason)| Warning::BodyDisagrees { body, reason });
        let of_bodies = [
            isup.or(xml).and_then(bodies::framing_warning),
            isup.and_then(|body| bodies::rels(body).next()?.err()),
            rel.and_then(|rel| rel.deviations().next()).map(Warning::BodyDeviation),
            disagreement,
            xml.and_then(|body| bodies::access_transport(body, self.call).err()),
        ];
        self.outcome.warnings().chain(of_bodies.into_iter().flatten())
    }

    #[inline(always)]
    fn releases(&self) -> bool {
        self.action() == CircuitAction::Release
    }

    #[inline(always)]
    fn encapsulated_rel(&self) -> Option<Message<'a>> {
        bodies::first_rel(
            self.outcome.policy.body_with_isup(&self.outcome.event).filter(|_| self.releases())?,
        )
    }

    #[inline(always)]
    fn body_with_xml(&self) -> Option<Body<'a>> {
        let is_read = self.outcome.policy.pstn_xml
            && self.releases()
            && self.rule().basis != Basis::EncapsulatedRel;
        self.outcome.event.body.filter(|_| is_read)
    }
}

record!(ToIsup, |decision| {
    "action": decision.action(),
    "cause": decision.cause(),
    "location": decision.location(),
    "remedy": decision.remedy(),
    "error_info": decision.error_info(),
    "rule": decision.rule(),
    "warnings": List(decision.warnings()),
});
