//! The procedure from SIP to a cause, which ISUP and TS 24.008 share.

use super::event::Kind;
use super::{Basis, Call, Condition, Event, Policy, Rule, Warning};
use crate::cause::{Cause, Location};
use crate::sip::{Remedy, Status};

keywords! {
    /// What to do on the circuit side.
    pub enum CircuitAction {
        /// Send REL or DISCONNECT.
        Release = "release",
        /// Send the cause in an ACM or CPG, and keep the call.
        Progress = "progress",
        /// Send nothing.
        None = "none",
    }
}

/// A cause and where it came from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Verdict {
    pub(super) cause: Cause,
    pub(super) location: Location,
    pub(super) basis: Basis,
}

impl Verdict {
    /// A cause that arose on the SIP side.
    #[inline(always)]
    pub(super) const fn beyond_interworking(cause: Cause, basis: Basis) -> Self {
        Self { cause, location: Location::BEYOND_INTERWORKING, basis }
    }
}

/// What [`ToIsup`](super::ToIsup) and [`ToCc`](super::ToCc) have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Outcome<'a> {
    pub(super) policy: Policy<'a>,
    pub(super) event: Event<'a>,
    /// The cause to send, or why there is none.
    pub(super) verdict: Result<Verdict, Basis>,
}

impl Policy<'_> {
    /// Why the event ends no call, if it does not.
    #[inline(always)]
    pub(super) fn screen(&self, event: &Event<'_>, call: Call) -> Result<(), Basis> {
        let follows_cancel = |status| {
            call.cancel_sent
                && (status == Status::REQUEST_TERMINATED || self.profile.0.cancel_ends_mapping)
        };
        match event.kind {
            Kind::Other => Err(Basis::NoRelease),
            Kind::Response(status) if !status.is_redirection() && !status.is_failure() => {
                Err(Basis::NoRelease)
            }
            Kind::Response(status) if follows_cancel(status) => Err(Basis::OwnCancel),
            _ => Ok(()),
        }
    }

    /// Weighs what Reason gave against the status line or the method's default.
    #[inline(always)]
    pub(super) fn weigh(
        &self,
        event: &Event<'_>,
        reason: Option<Verdict>,
    ) -> Result<Verdict, Basis> {
        let data = self.profile.0;
        let status = match event.kind {
            Kind::Response(status) => status,
            Kind::Cancel => {
                return Ok(reason
                    .unwrap_or(Verdict::beyond_interworking(data.cancel, Basis::CancelDefault)));
            }
            _ => {
                return Ok(
                    reason.unwrap_or(Verdict::beyond_interworking(data.bye, Basis::ByeDefault))
                );
            }
        };
        if let Some(reason) = reason
            && !self.prefers_status(event)
        {
            return Ok(reason);
        }
        let holds = |condition| condition == Condition::WarningBearer && event.has_bearer_warning;
        let verdict = |(cause, basis)| Verdict { cause, location: self.location_of(event), basis };
        let fallback = self.fallback_cause.map(|cause| (cause, Basis::FallbackCause { status }));
        (self.cause_for(status, holds).map(verdict).or(reason).or(fallback.map(verdict)))
            .ok_or(Basis::NotInterworked { status })
    }

    /// Whether the status line, if it is interworked, goes before Reason. A 3xx always does, since
    /// the clauses that read Reason cover 4xx to 6xx.
    #[inline(always)]
    pub(super) fn prefers_status(&self, event: &Event<'_>) -> bool {
        event.status().is_some_and(|status| self.status_over_reason || status.is_redirection())
    }

    /// The location when it does not come from Reason.
    #[inline(always)]
    pub(super) fn location_of(&self, event: &Event<'_>) -> Location {
        match event.status() {
            Some(status) if status.is_global_failure() => self.profile.0.global_failure_location,
            _ => Location::BEYOND_INTERWORKING,
        }
    }
}

impl<'a> Outcome<'a> {
    #[inline]
    pub(super) fn action(&self) -> CircuitAction {
        match (self.verdict, self.event.status()) {
            (Err(_), _) => CircuitAction::None,
            (Ok(_), Some(Status::SESSION_PROGRESS)) => CircuitAction::Progress,
            (Ok(_), _) => CircuitAction::Release,
        }
    }

    #[inline]
    pub(super) fn rule(&self) -> Rule {
        Rule {
            profile: self.policy.profile,
            basis: self.verdict.map_or_else(|basis| basis, |verdict| verdict.basis),
        }
    }

    pub(super) fn remedy(&self, call: Call) -> Option<Remedy> {
        self.event.status().filter(|_| !call.cancel_sent)?.remedy()
    }

    pub(super) fn error_info(&self) -> Option<&'a str> {
        self.event.error_info.filter(|_| {
            self.policy.play_error_info && self.event.status().is_some_and(Status::is_failure)
        })
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = Warning> + Clone + use<> {
        let reported = match self.verdict {
            Ok(Verdict { cause, basis: Basis::EncapsulatedRel, .. }) => Some(cause),
            Ok(_) => self.event.reasons.q850.map(|q850| q850.cause),
            Err(_) => None,
        };
        let disagreement = (self.event.status().zip(reported))
            .filter(|&(status, cause)| {
                status.is_redirection() || self.policy.disagree(status, cause)
            })
            .map(|(status, cause)| Warning::StatusDisagrees { status, cause });
        let [reason_deviation, passed_over] = self.event.reasons.warnings();
        [self.event.deviation.map(Warning::Deviation), reason_deviation, passed_over, disagreement]
            .into_iter()
            .flatten()
    }
}
