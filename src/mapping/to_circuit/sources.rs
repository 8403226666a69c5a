//! Where the cause of a release comes from, and which source goes first.

use super::carried_bodies::BodyRel;
use super::carried_reasons::Reasons;
use super::event::Event;
use super::kind::Kind;
use super::outcome::Verdict;
use crate::cause::{Cause, Location};
use crate::mapping::call::{Call, Role};
use crate::mapping::explain::Basis;
use crate::mapping::policy::{BodyPrecedence, Candidates, FromSipRule, Lookup, SipMessage};
use crate::mapping::profile::{CircuitProtocol, Condition};
use crate::sip::{Protocol, Status};

impl Lookup<'_, '_> {
    /// The cause of an event that ends the call: the first of these sources that has one.
    #[inline(always)]
    pub(super) fn cause_of_release(
        &self,
        event: &Event<'_>,
        call: Call,
        rel: Option<(&BodyRel<'_>, BodyPrecedence)>,
    ) -> Result<Verdict, Basis> {
        let data = self.options.profile.data;
        let at_usual_location = |(cause, basis)| Verdict {
            cause,
            location: self.usual_location(event.status()),
            basis,
        };
        if let Some(verdict) = self.operators_rule(event) {
            return Ok(verdict);
        }
        if self.options.network_blocked
            && event.reasons.is_blocked
            && event.status() == Some(Status::DECLINE)
        {
            let (cause, location) = (Cause::CALL_REJECTED, Location::USER);
            return Ok(Verdict { cause, location, basis: Basis::NetworkBlocked });
        }
        if (event.kind, call.role) == (Kind::Bye, Role::Outgoing)
            && data.unwanted.is_some_and(|status| event.reasons.has_global_failure(status))
        {
            let location = self.reported_location(event);
            return Ok(Verdict { cause: Cause::CALL_REJECTED, location, basis: Basis::Unwanted });
        }
        let reason = self.q850_reason(event).or_else(|| self.other_reason(event));
        // A 3xx goes before Reason, since the clauses that read Reason cover 4xx to 6xx.
        let prefers_status = (event.status())
            .is_some_and(|status| self.options.status_over_reason || status.is_redirection());
        if let Some((rel, precedence)) = rel
            && (precedence == BodyPrecedence::Wins
                || prefers_status
                || event.reasons.q850.is_none())
        {
            let cause = rel.cause_for_link(call.framing.is_ansi());
            let basis = Basis::EncapsulatedRel;
            return Ok(Verdict { cause: cause.value(), location: cause.location(), basis });
        }
        if let Some(reason) = reason.filter(|_| !prefers_status) {
            return Ok(reason);
        }
        let status = match event.kind {
            Kind::Response(status) => status,
            Kind::Cancel => return Ok(at_usual_location((data.cancel, Basis::CancelDefault))),
            _ => return Ok(at_usual_location((data.bye, Basis::ByeDefault))),
        };
        let holds = |condition| condition == Condition::WarningBearer && event.has_bearer_warning;
        let fallback =
            self.options.fallback_cause.map(|cause| (cause, Basis::FallbackCause { status }));
        (self.cause_for(status, holds).map(at_usual_location))
            .or(reason)
            .or(fallback.map(at_usual_location))
            .ok_or(Basis::NotInterworked { status })
    }

    #[inline(always)]
    pub(super) fn operators_rule(&self, event: &Event<'_>) -> Option<Verdict> {
        let rules = self.rules()?;
        let message = match event.kind {
            Kind::Response(status) => SipMessage::Response(status),
            Kind::Cancel => SipMessage::Cancel,
            _ => SipMessage::Bye,
        };
        let q850 = event.q850_cause(self.options.asterisk_header);
        let candidates = rules.for_message(message, q850, event.reasons.other_causes())?;
        let (index, rule) = first_rule(candidates, message, q850, event.reasons)?;
        let location = rule.location.unwrap_or(self.reported_location(event));
        Some(Verdict { cause: rule.cause, location, basis: Basis::FromSipRule { index } })
    }

    /// TS 29.163 table 8a.
    #[inline]
    pub(super) fn q850_reason(&self, event: &Event<'_>) -> Option<Verdict> {
        event.reasons.q850.map(|q850| Verdict {
            cause: q850.cause,
            location: self.reported_location(event),
            basis: Basis::Q850Reason { index: q850.index as usize },
        })
    }

    /// What may stand in for a `Q.850` value.
    #[inline]
    fn other_reason(&self, event: &Event<'_>) -> Option<Verdict> {
        let location = self.usual_location(event.status());
        if let Some(cause) = event.q850_cause(self.options.asterisk_header) {
            return Some(Verdict { cause, location, basis: Basis::AsteriskHeader });
        }
        // TS 29.292 clause 5.3.8
        if self.options.profile.circuit() == CircuitProtocol::CallControl {
            let sip = event.reasons.sip?;
            let basis = Basis::SipReason { index: sip.index as usize };
            let cause = self.mobile_cause_of_sip_value(sip.number);
            return Some(Verdict { cause, location, basis });
        }
        let is_mapped = self.options.map_sip_cause && event.status().is_none();
        if is_mapped { self.mapped_sip_value(event.reasons) } else { None }
    }

    /// The first `SIP` value with a failure that the status table has a cause for.
    fn mapped_sip_value(self, reasons: Reasons) -> Option<Verdict> {
        reasons.sip_values().find_map(|sip| {
            let status = status_of(sip.number).filter(|status| status.is_failure())?;
            Some(Verdict {
                cause: self.cause_for(status, |_| false)?.0,
                location: self.usual_location(Some(status)),
                basis: Basis::SipReason { index: sip.index as usize },
            })
        })
    }

    pub(super) fn mobile_cause_of_sip_value(self, number: u32) -> Cause {
        match status_of(number) {
            Some(Status::OK) => Some(Cause::CALL_COMPLETED_ELSEWHERE),
            Some(status) if status.is_failure() => {
                self.cause_for(status, |_| false).map(|(cause, _)| cause)
            }
            _ => None,
        }
        .unwrap_or(Cause::INTERWORKING)
    }

    /// That of the `Q.850` value if the option is on (TS 29.163 table 8c), else the usual one.
    #[inline(always)]
    fn reported_location(&self, event: &Event<'_>) -> Location {
        let is_read =
            self.options.location && self.options.profile.circuit() == CircuitProtocol::Isup;
        match event.reasons.q850.and_then(|q850| q850.location).filter(|_| is_read) {
            Some(location) if self.options.profile.data.carries(location) => location,
            Some(_) => Location::BEYOND_INTERWORKING,
            None => self.usual_location(event.status()),
        }
    }

    #[inline]
    fn usual_location(&self, status: Option<Status>) -> Location {
        match status {
            Some(status) if status.is_global_failure() => {
                self.options.profile.data.global_failure_location
            }
            _ => self.options.profile.data.location,
        }
    }
}

/// It takes a copy, so that the event of the usual path can stay in registers.
#[cold]
fn first_rule<'a>(
    candidates: Candidates<'a>,
    message: SipMessage,
    q850: Option<Cause>,
    reasons: Reasons,
) -> Option<(usize, FromSipRule<'a>)> {
    candidates.first_for_message(message, |protocol| {
        let q850 =
            q850.filter(|_| protocol == Protocol::Q850).map(|cause| Some(cause.get().into()));
        q850.into_iter().chain(reasons.causes_of_other(protocol))
    })
}

fn status_of(number: u32) -> Option<Status> {
    Status::new(number.try_into().ok()?)
}
