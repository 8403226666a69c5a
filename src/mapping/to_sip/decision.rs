//! The decision for the SIP side.

#[cfg(feature = "alloc")]
use alloc::string::{String, ToString};

use super::action::SipAction;
use super::reason::{Report, SentReasons};
use super::verdict::Verdict;
use crate::cause::{Cause, Location};
use crate::isup::{MessageType, Number};
use crate::mapping::call::Call;
use crate::mapping::explain::{Basis, Rule, Warning};
#[cfg(feature = "alloc")]
use crate::mapping::explain::{Record, RecordedAction};
use crate::mapping::policy::{Lookup, Options};
use crate::mapping::received_cause::ReceivedCause;
use crate::show::List;
use crate::sip::{ReasonWriter, Status};
use crate::{cc, isup, q931};

/// What to send on the SIP side, and why. Headers, body and warnings are worked out on request.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub struct ToSip<'a> {
    pub(super) options: Options,
    pub(super) call: Call,
    pub(super) source: Source<'a>,
    pub(super) action: SipAction,
    pub(super) basis: Basis,
    pub(super) report: Option<Report<'a>>,
    pub(super) phrase: Option<&'a str>,
    pub(super) error_info: Option<&'a str>,
}

/// What the decision answers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Source<'a> {
    Isup(isup::Message<'a>),
    Cc(cc::Message<'a>),
    Q931(q931::Message<'a>),
    Bare(Cause, Option<Location>),
    CallWaitingTimer,
    /// The cause that the call had kept, or none.
    Kept,
}

impl<'a> ToSip<'a> {
    #[inline]
    pub(super) const fn new(
        options: Options,
        call: Call,
        source: Source<'a>,
        verdict: Verdict<'a>,
    ) -> Self {
        let Verdict { action, basis, report, phrase } = verdict;
        Self { options, call, source, action, basis, report, phrase, error_info: None }
    }

    /// What to do.
    #[inline]
    pub const fn action(&self) -> SipAction {
        self.action
    }

    /// The status, if the action is a response.
    #[inline]
    pub const fn status(&self) -> Option<Status> {
        match self.action {
            SipAction::Respond(status) => Some(status),
            _ => None,
        }
    }

    /// The response's reason phrase: a rule's, or else the status's usual one.
    pub fn phrase(&self) -> Option<&'a str> {
        self.status().and_then(|status| self.phrase.or(status.phrase()))
    }

    /// The cause that the SIP side is told. One in a provisional response is kept in the next call,
    /// for the final response.
    #[inline]
    pub fn cause(&self) -> Option<Cause> {
        self.told().map(|report| report.cause)
    }

    /// Where that cause arose, if it is known. Reason says so only with the location option.
    #[inline]
    pub fn location(&self) -> Option<Location> {
        self.told()?.location
    }

    /// The Reason header to send (TS 29.163 table 9a), ready to write or display.
    #[inline]
    pub fn reason(&self) -> Option<ReasonWriter<SentReasons<'a>>> {
        SentReasons::writer(self.options, self.told()?)
    }

    /// The URI for an Error-Info header, to be put in angle brackets (TS 29.163 clause 7.2.3.1.8).
    pub fn error_info(&self) -> Option<&'a str> {
        // In the other order, optimised code compares a status that is not there, and Valgrind objects.
        self.error_info.filter(|_| self.status().is_some_and(Status::is_failure))
    }

    /// The number for the Contact of a 301 (RFC 3398 section 7.2.4.1).
    #[inline(always)]
    pub fn new_number(&self) -> Option<Number<'a>> {
        self.status().filter(|status| status.is_redirection())?;
        self.received()?.new_number()
    }

    /// Whether the response is a 503 that must not carry Retry-After, which would keep every other
    /// call away from the gateway too (TS 29.163 table 9).
    pub fn forbids_retry_after(&self) -> bool {
        let is_allowed = self
            .cause()
            .is_some_and(|cause| self.options.profile.data.retry_after.contains(&cause));
        self.status() == Some(Status::SERVICE_UNAVAILABLE) && !is_allowed
    }

    /// The rule that gave the action.
    #[inline]
    pub const fn rule(&self) -> Rule {
        Rule { profile: self.options.profile, basis: self.basis }
    }

    /// What was odd about the message.
    pub fn warnings(&self) -> impl Iterator<Item = Warning> + Clone + use<'a> {
        let deviations = match self.source {
            Source::Isup(message) => Some(message.deviations()),
            Source::Cc(message) => Some(message.deviations()),
            Source::Q931(message) => Some(message.deviations()),
            Source::Bare(..) | Source::CallWaitingTimer | Source::Kept => None,
        };
        (deviations.into_iter().flatten().map(Warning::Deviation))
            .chain(self.received().and_then(|received| received.oddity).map(Warning::from))
            .chain(self.unused_progress_cause())
            .chain((self.basis == Basis::ResetDuringSetup).then_some(Warning::InviteStillPending))
            .chain(self.xml_warnings())
    }

    /// The decision as a call record, which borrows nothing.
    #[cfg(feature = "alloc")]
    pub fn record(&self) -> Record {
        let action = match self.action {
            SipAction::Respond(_) => RecordedAction::Respond,
            SipAction::Bye => RecordedAction::Bye,
            SipAction::ByeAfterAck => RecordedAction::ByeAfterAck,
            SipAction::Cancel => RecordedAction::Cancel,
            SipAction::Retry => RecordedAction::Retry,
            SipAction::None => RecordedAction::None,
            SipAction::CancelAfterProvisional => RecordedAction::CancelAfterProvisional,
        };
        Record {
            status: self.status(),
            phrase: self.phrase().map(String::from),
            cause: self.cause(),
            location: self.location(),
            reason: self.reason().as_ref().map(ToString::to_string),
            ..Record::new(action, self.rule(), self.warnings())
        }
    }

    /// A retry tells nothing, and holds its report for [`without_retry`](Self::without_retry).
    #[inline]
    pub(super) const fn told(&self) -> Option<Report<'a>> {
        if matches!(self.action, SipAction::Retry) { None } else { self.report }
    }

    fn unused_progress_cause(&self) -> Option<Warning> {
        let cause = match self.source {
            Source::Isup(message)
                if matches!(message.message_type(), MessageType::ACM | MessageType::CPG) =>
            {
                message.cause()
            }
            Source::Q931(message) if message.message_type() == q931::MessageType::PROGRESS => {
                message.cause()
            }
            _ => None,
        };
        cause
            .filter(|_| self.report.is_none())
            .map(|cause| Warning::UnusedProgressCause { cause: cause.value() })
    }

    /// The cause that the decision rests on, before any rule changed it.
    #[inline(always)]
    pub(super) fn received(&self) -> Option<ReceivedCause<'a>> {
        let is_told = self.report.is_some();
        match self.source {
            Source::Isup(message) if is_told || message.message_type() == MessageType::REL => {
                Some(ReceivedCause::of_isup(&message))
            }
            Source::Q931(message) if is_told || message.message_type().is_clearing() => {
                Some(ReceivedCause::of_q931(&message))
            }
            Source::Cc(message) if message.message_type().cause_capacity() > 0 => {
                Some(ReceivedCause::of_cc(&message))
            }
            Source::Bare(cause, location) => {
                Some(ReceivedCause::bare(cause, location, self.options.profile.circuit()))
            }
            _ => None,
        }
    }
}

impl<'a> Lookup<'_, 'a> {
    /// The decision with the announcement that the policy has for its cause.
    #[inline(always)]
    pub(super) fn decision(
        &self,
        source: Source<'a>,
        call: Call,
        verdict: Verdict<'a>,
    ) -> ToSip<'a> {
        let error_info = self.error_info_for(verdict.report.map(|report| report.cause));
        ToSip { error_info, ..ToSip::new(self.options, call, source, verdict) }
    }
}

debug_and_serialize!(ToSip, |decision| {
    "action": decision.action,
    "status": decision.status(),
    "phrase": decision.phrase(),
    "cause": decision.cause(),
    "location": decision.location(),
    "reason": decision.reason(),
    "error_info": decision.error_info(),
    "new_number": decision.new_number(),
    "pstn_xml": decision.pstn_xml().filter(|document| !document.is_empty()),
    "status_without_retry": decision.without_retry().status().filter(|_| decision.action == SipAction::Retry),
    "rule": decision.rule(),
    "rule_code": decision.rule().code(),
    "warnings": List(decision.warnings()),
    "warning_codes": List(decision.warnings().map(|warning| warning.code())),
});
