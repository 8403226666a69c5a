//! From SIP to the circuit side.

use std::ffi::c_int;
use std::mem::offset_of;

use clearcause::mapping::{Basis, CircuitAction, Warning};
use clearcause::sip::Remedy;

use self::clearcause_circuit_action::*;
use self::clearcause_remedy::*;
use crate::call::clearcause_call;
use crate::call::clearcause_call_flag::CLEARCAUSE_CALL_EXPLAIN;
use crate::facts::Link;
use crate::growable::Growable;
use crate::job::Job;
use crate::memory::{clearcause_buffer, clearcause_span};
use crate::numbers;
use crate::policy::clearcause_policy;
use crate::result::clearcause_result::{self, *};
use crate::result::{Result, guard};
use crate::sip_decision::{clearcause_to_sip, export};
use crate::sip_message::{Received, clearcause_sip_message};
use crate::store::Store;

/// What to do on the circuit side.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub enum clearcause_circuit_action {
    /// Send nothing.
    CLEARCAUSE_CIRCUIT_NONE = 0,
    /// Send `message`, a REL, DISCONNECT or RELEASE COMPLETE.
    CLEARCAUSE_CIRCUIT_RELEASE = 1,
    /// Send `message`, an ACM, CPG or PROGRESS with a cause, and keep the call.
    CLEARCAUSE_CIRCUIT_PROGRESS = 2,
}

/// What SIP can try before the call is released. A gateway need not try any.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub enum clearcause_remedy {
    /// Nothing.
    CLEARCAUSE_REMEDY_NONE = 0,
    /// 3xx: send the INVITE to the Contact.
    CLEARCAUSE_REMEDY_FOLLOW_CONTACT = 1,
    /// 401, 407: send it again with credentials.
    CLEARCAUSE_REMEDY_AUTHENTICATE = 2,
    /// 406, 413, 415, 513: send it again with other bodies or fewer.
    CLEARCAUSE_REMEDY_CHANGE_BODY = 3,
    /// 414, 416, 484: send it to a corrected or completed Request-URI.
    CLEARCAUSE_REMEDY_CHANGE_URI = 4,
    /// 420, 421, 505: send it again with other extensions or another version.
    CLEARCAUSE_REMEDY_CHANGE_EXTENSIONS = 5,
    /// 422, 423: ask for a longer interval.
    CLEARCAUSE_REMEDY_LENGTHEN_INTERVAL = 6,
    /// 491: wait, then send it again.
    CLEARCAUSE_REMEDY_TRY_LATER = 7,
}

/// Output: what to send on the circuit side and why, and what the SIP side still needs.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct clearcause_to_circuit {
    /// Set by CLEARCAUSE_INIT.
    pub size: u32,
    /// A clearcause_circuit_action.
    pub action: c_int,
    /// The cause to send, or 0.
    pub cause: c_int,
    /// Its clearcause_location.
    pub location: c_int,
    /// A clearcause_remedy. If you try it, release nothing, and store `call_after_remedy`.
    pub remedy: c_int,
    /// 1 if a Reason or the cause says that another device took the call, so that it was not
    /// missed, else 0.
    pub is_answered_elsewhere: c_int,
    /// The message to send on the call's link. It always fits the 272 octets that SS7 allows.
    pub message: clearcause_span,
    /// The Content-Type header for `bye_response_body`.
    pub bye_response_content_type: clearcause_span,
    /// The Content-Disposition header for it.
    pub bye_response_content_disposition: clearcause_span,
    /// The body for your 200 to a BYE that held a REL: the RLC that a SIP-I peer waits for.
    pub bye_response_body: clearcause_span,
    /// The URI of an announcement that you may play, if the policy sets `play-error-info`. It is
    /// the peer's choice: check it before you fetch it.
    pub error_info: clearcause_span,
    /// A word for the rule that decided, such as "q850-reason". This field and the next three are
    /// as in clearcause_to_sip.
    pub rule_code: clearcause_span,
    /// With CLEARCAUSE_CALL_EXPLAIN: the rule as a sentence.
    pub rule: clearcause_span,
    /// With CLEARCAUSE_CALL_EXPLAIN: a word for each thing that was odd, with spaces between them.
    pub warning_codes: clearcause_span,
    /// With CLEARCAUSE_CALL_EXPLAIN: a sentence for each of those, with '\n' between them.
    pub warnings: clearcause_span,
    /// The call once you have done what this says on both sides. Store it for the next message.
    pub next_call: clearcause_call,
    /// The call to store instead if you take the `remedy` and send a new INVITE.
    pub call_after_remedy: clearcause_call,
    /// What to send on the SIP side, which mostly is nothing. It can be a CANCEL or BYE that had to
    /// wait, a BYE for a 200 that came too late or for a lost dialog, or what ends a timed-out call.
    pub sip: clearcause_to_sip,
}

// SAFETY: six integers of 32 bits, the size first, then spans and structs that have no padding.
unsafe impl Growable for clearcause_to_circuit {
    const EARLIER_SIZES: &[usize] = &[offset_of!(Self, next_call)];
}

/// Delivers a `ToIsup` or a `ToQ931`, which have the same methods and no trait.
macro_rules! finish {
    ($job:expr, $decision:expr, $message:expr) => {{
        let (mut job, decision, message) = ($job, &$decision, $message);
        let (to_sip, bye_response) = (decision.to_sip(), decision.bye_response_body());
        let explains = job.facts.has(CLEARCAUSE_CALL_EXPLAIN);
        let wants_sip = job.wants(offset_of!(clearcause_to_circuit, sip));
        let (message, bye_response, [rule, warning_codes, warnings], sip) =
            job.buffer.fill(|store| {
                let (message, bye_response) = (store.encode(message)?, store.body(bye_response)?);
                let explanation =
                    store.explanation(explains, decision.rule(), || decision.warnings());
                let store = if wants_sip { store } else { &mut Store::counter() };
                Ok((message, bye_response, explanation, export(to_sip, &job.facts, store)?))
            })?;
        let [bye_response_content_type, bye_response_content_disposition, bye_response_body] =
            bye_response;
        job.deliver(&clearcause_to_circuit {
            size: 0,
            action: action(decision.action())? as c_int,
            cause: numbers::of_cause(decision.cause()),
            location: numbers::of_location(decision.location()),
            remedy: remedy(decision.remedy()) as c_int,
            is_answered_elsewhere: decision.is_answered_elsewhere().into(),
            message,
            bye_response_content_type,
            bye_response_content_disposition,
            bye_response_body,
            error_info: clearcause_span::of_text(decision.error_info()),
            rule_code: clearcause_span::of(decision.rule().code().as_bytes()),
            rule,
            warning_codes,
            warnings,
            next_call: sip.next_call,
            call_after_remedy: job.facts.moved_to(decision.call_after_remedy())?,
            sip,
        });
        let is_circuit_up = matches!(decision.rule().basis, Basis::NotInterworked { .. })
            && decision.warnings().any(|warning| warning == Warning::CircuitStillUp);
        if is_circuit_up { Err(CLEARCAUSE_NOT_INTERWORKED) } else { Ok(()) }
    }};
}

/// Says what a SIP message or a time-out means for the circuit side. Hand over every message of the
/// call: a 100, 180, 200 or ACK gives CLEARCAUSE_CIRCUIT_NONE, but moves the call on and may fill in
/// `sip`. A message with a broken Reason or body still ends the call.
///
/// Without CLEARCAUSE_CALL_EXPLAIN, a buffer of 1024 bytes is enough whatever the peer sends, if no
/// text of the policy is longer than 200 bytes.
///
/// CLEARCAUSE_NOT_INTERWORKED means that the INVITE has failed with a status that has no cause, such
/// as 608 under "ts29163". Give `next_call` to clearcause_reject, with a cause of your own. A policy
/// with a `fallback-cause` never gives this result.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn clearcause_sip_to_circuit(
    policy: *const clearcause_policy,
    call: *const clearcause_call,
    message: *const clearcause_sip_message,
    buffer: *mut clearcause_buffer,
    decision: *mut clearcause_to_circuit,
) -> clearcause_result {
    guard(|| {
        // SAFETY: the header's rules for pointers.
        let job = unsafe { Job::new(policy, call, buffer, decision) }?;
        // SAFETY: the same.
        let event = unsafe { Received::read(message, &job.outputs) }?.event;
        let (policy, facts) = (job.policy, job.facts);
        match facts.link {
            Link::Isup(framing) => {
                let decision = policy.sip_to_isup(event, facts.call);
                finish!(job, decision, decision.message(framing, facts.given.circuit.into()))
            }
            Link::Q931 { reference_length } => {
                let decision = policy.sip_to_q931(event, facts.call);
                finish!(job, decision, decision.message(facts.call_reference(reference_length)?))
            }
        }
    })
}

fn action(action: CircuitAction) -> Result<clearcause_circuit_action> {
    match action {
        CircuitAction::None => Ok(CLEARCAUSE_CIRCUIT_NONE),
        CircuitAction::Release => Ok(CLEARCAUSE_CIRCUIT_RELEASE),
        CircuitAction::Progress => Ok(CLEARCAUSE_CIRCUIT_PROGRESS),
        _ => Err(CLEARCAUSE_INTERNAL_ERROR),
    }
}

fn remedy(remedy: Option<Remedy>) -> clearcause_remedy {
    match remedy {
        Some(Remedy::FollowContact) => CLEARCAUSE_REMEDY_FOLLOW_CONTACT,
        Some(Remedy::Authenticate) => CLEARCAUSE_REMEDY_AUTHENTICATE,
        Some(Remedy::ChangeBody) => CLEARCAUSE_REMEDY_CHANGE_BODY,
        Some(Remedy::ChangeUri) => CLEARCAUSE_REMEDY_CHANGE_URI,
        Some(Remedy::ChangeExtensions) => CLEARCAUSE_REMEDY_CHANGE_EXTENSIONS,
        Some(Remedy::LengthenInterval) => CLEARCAUSE_REMEDY_LENGTHEN_INTERVAL,
        Some(Remedy::TryLater) => CLEARCAUSE_REMEDY_TRY_LATER,
        _ => CLEARCAUSE_REMEDY_NONE,
    }
}
