//! What the decisions for the circuit side have in common.

use super::carried_bodies::{Bodies, BodyRel};
use super::event::Event;
use super::kind::Kind;
use crate::cause::{Cause, Location};
use crate::isup::Message;
use crate::mapping::call::Call;
use crate::mapping::explain::{Basis, Rule};
#[cfg(feature = "alloc")]
use crate::mapping::explain::{Record, RecordedAction, Warning};
use crate::mapping::policy::{BodyPrecedence, Options};
use crate::mapping::profile::Encapsulation;
use crate::mapping::sent_body::SipBody;
use crate::mapping::to_sip::ToSip;
use crate::sip::{ReasonValue, Remedy, Status};

keywords! {
    /// What to do on the circuit side.
    pub enum CircuitAction {
        /// Send REL or DISCONNECT.
        Release = "release",
        /// Send the cause in an ACM, CPG or PROGRESS, and keep the call.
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

/// All that the procedure found, and all that warnings and the next call are later made of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Outcome<'a> {
    pub(super) options: Options,
    pub(super) event: Event<'a>,
    pub(super) call: Call,
    /// The cause to send, or why there is none.
    pub(super) verdict: Result<Verdict, Basis>,
    /// What the body holds, if the procedure had to look.
    pub(super) bodies: Option<Bodies<'a>>,
    /// What the SIP side needs, if anything.
    pub(super) owed: Option<ToSip<'a>>,
    pub(super) trusts_body: bool,
    /// Whether a row of the operator's has the [`reported_pair`](Self::reported_pair).
    pub(super) is_operators_pair: bool,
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
    pub(super) fn cause(&self) -> Option<Cause> {
        self.verdict.ok().map(|verdict| verdict.cause)
    }

    #[inline]
    pub(super) fn location(&self) -> Option<Location> {
        self.verdict.ok().map(|verdict| verdict.location)
    }

    #[inline]
    pub(super) fn basis(&self) -> Basis {
        self.verdict.map_or_else(|basis| basis, |verdict| verdict.basis)
    }

    #[inline]
    pub(super) fn rule(&self) -> Rule {
        Rule { profile: self.options.profile, basis: self.basis() }
    }

    pub(super) fn remedy(&self) -> Option<Remedy> {
        self.event.status().filter(|_| self.call.is_wanted())?.remedy()
    }

    pub(super) fn error_info(&self) -> Option<&'a str> {
        let is_failure = self.event.status().is_some_and(Status::is_failure);
        (self.event.error_info)
            .filter(|_| self.options.play_error_info && is_failure && self.ends_sip_side())
    }

    pub(super) fn is_answered_elsewhere(&self) -> bool {
        self.event.reasons.is_answered_elsewhere()
            || self.cause().is_some_and(|cause| ReasonValue::q850(cause).is_answered_elsewhere())
    }

    pub(super) fn bye_response_body(&self) -> Option<SipBody<'static>> {
        let is_owed = self.event.kind == Kind::Bye
            && self.options.profile.data.encapsulation != Encapsulation::SipT
            && self.options.isup_body != Some(BodyPrecedence::Ignored);
        let rel = Bodies::of(self.event.body.filter(|_| is_owed)?).rel?;
        SipBody::new(Some(Message::rlc().with_framing(rel.message.framing())), false, None)
    }

    #[cfg(feature = "alloc")]
    pub(super) fn record(&self, warnings: impl Iterator<Item = Warning>) -> Record {
        let action = match self.action() {
            CircuitAction::Release => RecordedAction::Release,
            CircuitAction::Progress => RecordedAction::Progress,
            CircuitAction::None => RecordedAction::None,
        };
        let (status, cause, location) = (self.event.status(), self.cause(), self.location());
        Record { status, cause, location, ..Record::new(action, self.rule(), warnings) }
    }

    pub(super) fn ends_sip_side(&self) -> bool {
        self.action() == CircuitAction::Release
            || matches!(self.basis(), Basis::NotInterworked { .. })
    }

    /// The REL in the body, if it gave the cause.
    #[inline]
    pub(super) fn deciding_rel(&self) -> Option<&BodyRel<'a>> {
        self.bodies
            .as_ref()?
            .rel
            .as_ref()
            .filter(|_| matches!(self.basis(), Basis::EncapsulatedRel))
    }

    /// Whether the event is a response that may announce a failure to a caller who still waits.
    pub(super) fn is_early_progress(&self) -> bool {
        self.event.status().is_some_and(|status| status < Status::OK)
            && !self.call.is_answered()
            && self.call.is_wanted()
    }

    /// What the body of an event that ends the call holds, trusted or not.
    pub(super) fn carried(&self) -> Bodies<'a> {
        let unread = || self.event.body.filter(|_| self.ends_sip_side()).map(Bodies::of);
        self.bodies.or_else(unread).unwrap_or_default()
    }

    /// A failure's status, and the cause that came with it.
    #[inline]
    pub(super) fn reported_pair(&self) -> Option<(Status, Cause)> {
        let in_reason = self.event.q850_cause(self.options.asterisk_header);
        let cause = self.deciding_rel().map(|rel| rel.q850_cause).or(in_reason);
        self.event.status().filter(|status| status.is_failure()).zip(cause)
    }
}
