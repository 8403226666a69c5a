//! From SIP to Q.931: the procedure and its decision.

use super::event::Event;
use super::outcome::{CircuitAction, Outcome};
use crate::ValueError;
use crate::cause::{CauseIndicators, CodingStandard};
use crate::isup::Framing;
use crate::mapping::call::{Call, Fact, Role};
use crate::mapping::explain::Warning;
use crate::mapping::policy::Policy;
use crate::mapping::profile::CircuitProtocol;
use crate::mapping::sent_body::SipBody;
use crate::q931::{CallReference, Message, ProgressDescription};

impl<'a> Policy<'a> {
    /// What a SIP message or a time-out means for a call on an ISDN link, under any profile of
    /// Q.850 causes (RFC 4497 sections 8.4.2 to 8.4.4).
    ///
    /// Of a REL in the body, where it counts, only the cause and its location go on.
    pub fn sip_to_q931(&self, event: Event<'a>, call: Call) -> ToQ931<'a> {
        // Q.931 has Q.850's causes, so one of ANSI's own must not pass.
        let call = call.with_framing(Framing::Itu);
        ToQ931 { outcome: self.lookup(CircuitProtocol::Isup).decide(event, call) }
    }
}

impl Call {
    /// The Q.931 call reference with this number for the messages that the gateway sends, in two
    /// octets. Its flag is 0 if the gateway sent the SETUP (Q.931 clause 4.3).
    ///
    /// # Errors
    /// If the number is above 32767.
    pub fn call_reference(self, number: u16) -> Result<CallReference, ValueError> {
        let reference = CallReference::from_originator(number)?;
        Ok(if self.role == Role::Incoming { reference } else { reference.reversed() })
    }

    /// The Q.931 message that clears this call with this cause: DISCONNECT, or RELEASE COMPLETE
    /// [on request](Self::with_release_complete). Give it the call's reference, and send it after
    /// [`reject`](Policy::reject).
    pub fn q931_release(self, cause: CauseIndicators<'_>) -> Message<'_> {
        if self.has(Fact::ReleaseComplete) {
            Message::release_complete(Some(cause))
        } else {
            Message::disconnect(cause)
        }
    }
}

/// What to send on the ISDN side, and why. Warnings are worked out on request.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub struct ToQ931<'a> {
    outcome: Outcome<'a>,
}

impl<'a> ToQ931<'a> {
    /// The message to write for the call with this reference number: DISCONNECT, RELEASE COMPLETE
    /// [on request](Call::with_release_complete), or PROGRESS with "in-band information". The flag
    /// follows from the call's role, since the side that sent SETUP chose the number.
    ///
    /// ```
    /// use clearcause::{Encode, mapping::{Call, Event, Policy}};
    ///
    /// let disconnect = Policy::default().sip_to_q931(Event::bye(), Call::incoming()).message_for(7)?;
    /// assert_eq!(disconnect.ok_or("none")?.write(&mut [0; 260])?, [8, 2, 0, 7, 0x45, 8, 2, 0x8a, 0x90]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the number is above 32767.
    pub fn message_for(&self, number: u16) -> Result<Option<Message<'static>>, ValueError> {
        Ok(self.message(self.outcome.call.call_reference(number)?))
    }

    /// The same with a call reference as it is given, flag and all. For one octet on a basic
    /// access, shorten [`Call::call_reference`]'s.
    pub fn message(&self, call_reference: CallReference) -> Option<Message<'static>> {
        let cause = CauseIndicators::new(self.cause()?, self.location()?);
        let message = match self.action() {
            CircuitAction::Progress => Message::progress(cause, ProgressDescription::IN_BAND),
            _ => self.outcome.call.q931_release(cause),
        };
        Some(message.with_call_reference(call_reference))
    }

    /// The body for the 200 to a BYE that held a REL. A SIP-I peer waits for
    /// [its RLC](super::ToIsup::bye_response_body) whatever our own link is.
    pub fn bye_response_body(&self) -> Option<SipBody<'static>> {
        self.outcome.bye_response_body()
    }

    /// What was odd about the message.
    pub fn warnings(&self) -> impl Iterator<Item = Warning> + Clone + use<'a> {
        let kept = self.outcome.deciding_rel().filter(|rel| rel.recoded(false).is_none());
        let coding =
            kept.map(|rel| rel.cause.coding()).filter(|&coding| coding != CodingStandard::ITU_T);
        self.outcome.warnings().chain(coding.map(Warning::OtherCoding))
    }
}

circuit_decision!(ToQ931);
