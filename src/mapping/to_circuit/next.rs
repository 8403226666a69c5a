//! What a SIP message or a time-out makes of its call, and what the SIP side is then owed.

use super::kind::{Kind, ends_dialog, is_refusal};
use super::outcome::{Outcome, Verdict};
use crate::cause::Cause;
use crate::mapping::call::{Call, KeptCause, Origin, Role, State};
use crate::mapping::explain::Basis;
use crate::mapping::policy::{Lookup, Options};
use crate::mapping::profile::CircuitProtocol;
use crate::mapping::received_cause::ReceivedCause;
use crate::mapping::to_sip::ToSip;
use crate::sip::Status;

/// Why the SIP side needs a message of ours after this event, if it does.
#[inline]
pub(super) fn sip_need(kind: Kind, call: Call) -> Option<Basis> {
    let (is_needed, basis) = match kind {
        Kind::Response(status) if is_refusal(status) => {
            (call.is_answered() && call.is_sip_up() && ends_dialog(status), Basis::DialogLost)
        }
        // Even after a failure: a proxy passes on every 2xx (RFC 3261 section 16.7).
        Kind::Response(status) if status.is_success() => {
            let is_abandoned = !call.is_circuit_up() || call.is_cancelling();
            (call.awaits_answer() && is_abandoned, Basis::CrossingAnswer)
        }
        Kind::Response(_) => (call.owes_cancel(), Basis::PutOff),
        Kind::Ack => {
            let is_awaited = (call.role, call.state) == (Role::Incoming, State::AwaitingAck);
            (is_awaited && call.is_sip_up() && !call.is_circuit_up(), Basis::PutOff)
        }
        Kind::Timeout => {
            (call.is_sip_up() && !call.is_cancelling() && !call.owes_cancel(), Basis::Timeout)
        }
        Kind::Bye | Kind::Cancel | Kind::DialogLost(_) | Kind::Other => return None,
    };
    is_needed.then_some(basis)
}

impl<'a> Lookup<'_, 'a> {
    pub(super) fn owed_after(
        self,
        kind: Kind,
        call: Call,
        verdict: Option<Verdict>,
        basis: Basis,
    ) -> ToSip<'a> {
        let next = after_event(self.options, kind, call, verdict);
        let is_own_timer = kind == Kind::Timeout
            && call.kept.is_none()
            && next.kept.is_some_and(|kept| kept.cause == Cause::RECOVERY_ON_TIMER_EXPIRY);
        self.owed(next, basis, self.options.profile.data.timer_status.filter(|_| is_own_timer))
    }

    /// What a time-out sends to the circuit side.
    pub(super) fn timed_out(self, call: Call) -> Result<Verdict, Basis> {
        if !call.is_circuit_up() {
            return Err(sip_need(Kind::Timeout, call).unwrap_or(Basis::AlreadyEnded));
        }
        let ReceivedCause { cause, location, .. } = timeout_cause(self.options, call).into();
        let location = location.unwrap_or(self.options.profile.data.location);
        Ok(Verdict { cause, location, basis: Basis::Timeout })
    }
}

/// RFC 3398 sections 7.1.4, 7.1.6, 7.2.2, 7.2.8 and 8.1.3.
fn timeout_cause(options: Options, call: Call) -> KeptCause {
    let cause = match (call.role, call.state) {
        (_, State::Early) => Cause::NO_ANSWER,
        (Role::Outgoing, State::Calling) => options.profile.data.unanswered_invite,
        _ => Cause::RECOVERY_ON_TIMER_EXPIRY,
    };
    call.kept.unwrap_or(KeptCause { cause, location: None, origin: origin(options) })
}

fn origin(options: Options) -> Origin {
    match options.profile.circuit() {
        CircuitProtocol::Isup => Origin::Q850,
        CircuitProtocol::CallControl => Origin::Mobile,
    }
}

/// The call after the event and the circuit side's message, and before any of ours on the SIP side.
fn after_event(options: Options, kind: Kind, call: Call, verdict: Option<Verdict>) -> Call {
    let told = verdict.map(|Verdict { cause, location, .. }| KeptCause {
        cause,
        location: Some(location),
        origin: origin(options),
    });
    let released = |call: Call| told.map_or(call, |told| call.without_circuit(Some(told)));
    let is_owed = sip_need(kind, call).is_some();
    // Only the circuit's end makes a gateway cancel.
    let abandoned = if call.is_cancelling() { call.without_circuit(call.kept) } else { call };
    match kind {
        Kind::Response(status) if is_refusal(status) => {
            match call.is_answered() {
                // No ACK comes on a dialog that is lost.
                true if is_owed => released(call.with_state(State::Answered)),
                true => call,
                // It cannot answer an INVITE of ours, and the caller's is still owed its response.
                false if call.role == Role::Incoming => released(call),
                false => released(abandoned.heard().without_sip()),
            }
        }
        Kind::Response(_) if !call.awaits_answer() => call,
        Kind::Response(status) if status.is_success() => abandoned.answered(State::Answered),
        // The final response has overtaken it.
        Kind::Response(_) if !call.is_sip_up() && !is_owed => call,
        Kind::Response(Status::TRYING) => call.heard(),
        Kind::Response(_) => call.progressed(told),
        Kind::Ack if call.state == State::AwaitingAck => call.with_state(State::Answered),
        Kind::Cancel if call.is_answered() => call,
        // The callee hangs up, so it has answered: a 2xx that comes late needs no BYE.
        Kind::Bye if call.awaits_answer() => {
            released(call.with_state(State::Answered).without_sip())
        }
        Kind::Bye | Kind::Cancel => released(call.without_sip()),
        Kind::Timeout if is_owed => {
            let is_late = call.state == State::AwaitingAck;
            let call = call.without_circuit(Some(timeout_cause(options, call)));
            if is_late { call.with_state(State::Answered) } else { call }
        }
        // The INVITE is given up. Should a response come after all, it still gets its CANCEL or BYE.
        Kind::Timeout => released(call.without_sip()),
        Kind::Ack | Kind::DialogLost(_) | Kind::Other => call,
    }
}

impl<'a> Outcome<'a> {
    pub(super) fn sip_side(&self) -> ToSip<'a> {
        self.owed.unwrap_or_else(|| {
            let call = after_event(self.options, self.event.kind, self.call, self.verdict.ok());
            ToSip::nothing_owed(self.options, call, self.basis())
        })
    }

    pub(super) fn call_after_remedy(&self) -> Call {
        match self.remedy() {
            Some(_) if self.call.awaits_answer() => self.call.invited_again(),
            _ => self.sip_side().next_call(),
        }
    }
}
