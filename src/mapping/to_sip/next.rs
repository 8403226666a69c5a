//! What a decision for the SIP side makes of its call.

use super::action::SipAction;
use super::decision::{Source, ToSip};
use super::step::Step;
use crate::cause::{CauseIndicators, CodingStandard};
use crate::mapping::call::{Call, KeptCause, Origin, State};
use crate::mapping::explain::Basis;
use crate::mapping::profile::CircuitProtocol;
use crate::sip::Status;

impl<'a> ToSip<'a> {
    /// The call once the gateway has done what this says. Store it for the next message.
    #[inline(always)]
    pub fn next_call(&self) -> Call {
        let call = self.call;
        let is_set_up = call.owes_response() && call.is_whole();
        let call = match self.step() {
            Step::Release | Step::Reset | Step::Restart if call.is_circuit_up() => {
                call.without_circuit(self.kept())
            }
            Step::Progress if is_set_up => call.progressed(self.kept()),
            Step::Answer if is_set_up => call.answered(State::AwaitingAck),
            _ => call,
        };
        match self.action {
            SipAction::Respond(status) if status < Status::OK => call,
            SipAction::Respond(_) | SipAction::Bye => call.without_sip(),
            SipAction::Cancel => call.with_cancel_sent(true),
            SipAction::Retry => call.on_another_circuit(),
            SipAction::ByeAfterAck | SipAction::CancelAfterProvisional | SipAction::None => call,
        }
    }

    /// For a [`Retry`](SipAction::Retry), what to do instead if no other circuit is free: the
    /// response for congestion, or the profile's default (RFC 4497 section 8.4.1, note 2). Any other
    /// decision stays as it is.
    pub const fn without_retry(self) -> Self {
        match (self.action, self.report) {
            (SipAction::Retry, Some(report)) => {
                Self { action: SipAction::Respond(report.status), ..self }
            }
            _ => self,
        }
    }

    /// After [`reject`](crate::mapping::Policy::reject), the cause to release the call's circuit
    /// with, if one was seized and is still up. It is in GSM's coding under a profile for TS 24.008.
    pub fn circuit_cause(&self) -> Option<CauseIndicators<'a>> {
        let Source::Isup(rel) = self.source else { return None };
        let cause = rel.cause().filter(|_| self.is_rejection() && self.call.is_circuit_up())?;
        Some(match self.options.profile.circuit() {
            CircuitProtocol::Isup => cause,
            CircuitProtocol::CallControl => cause.with_coding(CodingStandard::GSM),
        })
    }

    const fn is_rejection(&self) -> bool {
        matches!(self.basis, Basis::Rejected)
    }

    #[inline(always)]
    fn step(&self) -> Step {
        match &self.source {
            Source::Isup(message) => Step::of_isup(message),
            Source::Q931(message) => Step::of_q931(message),
            Source::Cc(message) => Step::of_cc(message),
            Source::Bare(..) | Source::CallWaitingTimer => Step::Release,
            Source::Kept => Step::Other,
        }
    }

    /// The cause as it came, so that a later message tells it as this one does.
    #[inline]
    fn kept(&self) -> Option<KeptCause> {
        let kept = self.report.and(self.received())?.kept();
        Some(if self.is_rejection() {
            KeptCause { origin: Origin::Rejection, ..kept }
        } else {
            kept
        })
    }
}
