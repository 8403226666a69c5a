//! From a cause, a reset or progress to an action, whichever protocol brought it.

use super::action::SipAction;
use super::reason::Report;
use super::step::Step;
use crate::cause::{Cause, Location};
use crate::isup::{self, CalledPartyStatus, MessageType, ProgressEvent};
use crate::mapping::call::{Call, Role, State};
use crate::mapping::explain::Basis;
use crate::mapping::policy::{Candidates, Found, Lookup};
use crate::mapping::received_cause::{Names, Oddity, ReceivedCause};
use crate::sip::{Status, Text};
use crate::wire::rarely;

/// What a procedure found.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Verdict<'a> {
    pub(super) action: SipAction,
    pub(super) basis: Basis,
    pub(super) report: Option<Report<'a>>,
    /// A rule's phrase.
    pub(super) phrase: Option<&'a str>,
}

impl Verdict<'_> {
    pub(super) const ALERTING: Self =
        Self::plain(SipAction::Respond(Status::RINGING), Basis::Alerting);

    /// One that tells no cause.
    #[inline]
    pub(super) const fn plain(action: SipAction, basis: Basis) -> Self {
        Self { action, basis, report: None, phrase: None }
    }

    /// The operator's rule if one gave it, else this basis.
    pub(super) const fn rule_or(&self, basis: Basis) -> Basis {
        if matches!(self.basis, Basis::ToSipRule { .. }) { self.basis } else { basis }
    }
}

impl<'a> Lookup<'_, 'a> {
    /// The cause with the text that the policy gives it.
    #[inline]
    pub(super) fn report(
        &self,
        cause: Cause,
        location: Option<Location>,
        status: Status,
        names: Names,
    ) -> Report<'a> {
        let text = match self.text_for(cause) {
            Some(text) => Some(text).filter(|text| !text.raw().is_empty()),
            None => names.of(cause).map(|name| Text::prepared(name, false)),
        };
        let text = text.filter(|_| self.options.reason_text);
        Report { cause, location, status, text, has_rules_text: false, has_rules_cause: false }
    }

    /// What a release with this cause gives.
    #[inline]
    pub(super) fn for_release(&self, received: ReceivedCause<'_>, call: Call) -> Verdict<'a> {
        if is_clearing(call) {
            rarely();
            return Verdict::plain(SipAction::None, Basis::AlreadyEnded);
        }
        self.for_cause(received, call)
    }

    /// The operator's rules, then the tables.
    #[inline]
    pub(super) fn for_cause(&self, received: ReceivedCause<'_>, call: Call) -> Verdict<'a> {
        if let Some(rules) = self.rules()
            && let Some(candidates) = rules.for_release(received.cause, received.location)
            && let Some(verdict) = self.by_rule(candidates, received, call)
        {
            return verdict;
        }
        self.ending_with(self.by_table(received, call), received, call)
    }

    #[cold]
    fn by_rule(
        self,
        candidates: Candidates<'a>,
        received: ReceivedCause<'_>,
        call: Call,
    ) -> Option<Verdict<'a>> {
        let (index, rule) = candidates.first_for_release(
            received.cause,
            received.ansi_cause(),
            received.location,
        )?;
        let replaced = rule.send.cause.and_then(|cause| received.replaced(cause));
        let sent = replaced.unwrap_or(received);
        let basis = Basis::ToSipRule { index };
        let found = match rule.send.status {
            Some(status) => Found::new(status, basis),
            None => self.by_table(sent, call),
        };
        let mut verdict = self.ending_with(found, sent, call);
        if let Some(report) = &mut verdict.report {
            report.has_rules_cause = replaced.is_some();
            if let Some(text) = rule.send.text {
                report.text = (!text.is_empty()).then(|| Text::new(text));
                report.has_rules_text = true;
            }
        }
        Some(Verdict { basis, phrase: rule.send.phrase, ..verdict })
    }

    #[inline]
    fn by_table(&self, received: ReceivedCause<'_>, call: Call) -> Found {
        if self.options.network_blocked
            && (received.cause, received.location) == (Cause::CALL_REJECTED, Some(Location::USER))
        {
            return Found::new(Status::DECLINE, Basis::NetworkBlocked);
        }
        let row = match received.oddity {
            Some(Oddity::Ansi(ansi)) if self.options.profile.data.ansi_rows.contains(&ansi) => ansi,
            _ => received.cause,
        };
        self.status_for(row, move |condition| received.meets(condition, call))
    }

    /// Ends the SIP side as its state allows, and reports this cause.
    #[inline]
    fn ending_with(&self, found: Found, sent: ReceivedCause<'_>, call: Call) -> Verdict<'a> {
        let (action, basis) = match ending(call, found.status) {
            SipAction::Respond(_) if found.is_retry => (SipAction::Retry, found.basis),
            action @ SipAction::Respond(_) => (action, found.basis),
            action if call.is_answered() => (action, Basis::ReleasedAfterAnswer),
            action => (action, Basis::ReleasedBeforeAnswer),
        };
        let report = Some(self.report(sent.cause, sent.location, found.status, sent.names));
        Verdict { action, basis, report, phrase: None }
    }

    /// A provisional response, which tells the cause that came with it.
    pub(super) fn provisional(
        &self,
        status: Status,
        basis: Basis,
        received: Option<ReceivedCause<'_>>,
        call: Call,
    ) -> Verdict<'a> {
        let plain = Verdict::plain(SipAction::Respond(status), basis);
        let Some(received) = received else { return plain };
        let mapped = self.for_cause(received, call);
        Verdict { report: mapped.report, basis: mapped.rule_or(basis), ..plain }
    }

    /// What a message that is no release gives. `progress` maps one for a caller who still waits.
    pub(super) fn without_release(
        self,
        step: Step,
        call: Call,
        progress: impl FnOnce() -> Verdict<'a>,
    ) -> Verdict<'a> {
        let data = self.options.profile.data;
        let own_status = data.restart_status.filter(|_| step == Step::Restart);
        let is_unheard = call.owes_response() && !call.has_progressed();
        let (action, basis) = match step {
            Step::Progress if call.owes_response() && call.is_whole() => return progress(),
            Step::IllegalReset => (SipAction::None, Basis::IllegalRange),
            Step::Reset | Step::Restart if is_clearing(call) => {
                (SipAction::None, Basis::AlreadyEnded)
            }
            Step::Reset | Step::Restart
                if is_unheard && !data.reset_is_release && own_status.is_none() =>
            {
                (SipAction::None, Basis::ResetDuringSetup)
            }
            Step::Reset | Step::Restart => (
                ending(call, own_status.unwrap_or(Status::TEMPORARILY_UNAVAILABLE)),
                Basis::CircuitReset,
            ),
            _ => (SipAction::None, Basis::NoRelease),
        };
        Verdict::plain(action, basis)
    }

    /// TS 29.163 clause 7.2.3.1.4; RFC 3398 sections 7.1.6, 7.2.5, 7.2.6 and 7.2.9.
    pub(super) fn isup_progress(&self, message: &isup::Message<'_>, call: Call) -> Verdict<'a> {
        let called_party =
            message.backward_call_indicators().map(|indicators| indicators.called_party_status());
        let is_alerting = called_party == Some(CalledPartyStatus::SUBSCRIBER_FREE)
            || message.event() == Some(ProgressEvent::ALERTING);
        if !self.options.profile.data.maps_all_progress {
            return match is_alerting {
                true => Verdict::ALERTING,
                false => Verdict::plain(SipAction::None, Basis::NoRelease),
            };
        }
        let received = message.cause().map(|_| ReceivedCause::of_isup(message));
        let is_acm = message.message_type() == MessageType::ACM;
        let (status, basis) = match message.event() {
            Some(
                ProgressEvent::FORWARDED_ON_BUSY
                | ProgressEvent::FORWARDED_ON_NO_REPLY
                | ProgressEvent::FORWARDED_UNCONDITIONALLY,
            ) => (Status::CALL_IS_BEING_FORWARDED, Basis::Progress),
            _ if is_acm && received.is_some() => {
                (Status::SESSION_PROGRESS, Basis::AnnouncedFailure)
            }
            // A 180 would have the caller's phone play its own tone over the announcement.
            _ if is_acm && message.may_play_in_band() => {
                (Status::SESSION_PROGRESS, Basis::Progress)
            }
            _ if is_alerting => (Status::RINGING, Basis::Alerting),
            _ => (Status::SESSION_PROGRESS, Basis::Progress),
        };
        self.provisional(status, basis, received, call)
    }
}

/// Whether the SIP side has ended, or what ends it is sent or put off already.
#[inline]
pub(super) fn is_clearing(call: Call) -> bool {
    !call.is_whole() || call.is_cancelling()
}

/// How SIP ends a call in this role and state.
#[inline]
pub(super) fn ending(call: Call, status: Status) -> SipAction {
    match (call.role, call.state) {
        (Role::Incoming, State::Calling | State::Setup | State::Early) => {
            SipAction::Respond(status)
        }
        // RFC 3261 section 9.1
        (Role::Outgoing, State::Calling) => SipAction::CancelAfterProvisional,
        (Role::Outgoing, State::Setup | State::Early) => SipAction::Cancel,
        // RFC 3261 section 15: the callee must wait for the ACK. The caller sends it at once.
        (Role::Incoming, State::AwaitingAck) => SipAction::ByeAfterAck,
        (Role::Outgoing, State::AwaitingAck) | (_, State::Answered) => SipAction::Bye,
    }
}
