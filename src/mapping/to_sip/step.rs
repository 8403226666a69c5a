//! What a message from the circuit side is to its call, whichever protocol it is of.

use crate::isup::Supervision;
use crate::{cc, isup, q931};

/// The messages of call set-up in TS 24.008 (clause 10.4), which its codec does not decode.
pub(super) const CC_ALERTING: u8 = 0x01;
const CC_PROGRESS: u8 = 0x03;
const CC_CONNECT: u8 = 0x07;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    Progress,
    Answer,
    Release,
    /// RSC, GRS, or CGB for a hardware failure.
    Reset,
    /// Q.931's reset.
    Restart,
    /// A GRS or CGB that would be a reset, but for its range.
    IllegalReset,
    Other,
}

impl Step {
    #[inline(always)]
    pub(super) fn of_isup(message: &isup::Message<'_>) -> Self {
        use isup::MessageType as Type;
        let is_reset = matches!(message.message_type(), Type::RSC | Type::GRS)
            || message.supervision() == Some(Supervision::HARDWARE_FAILURE);
        match message.message_type() {
            Type::REL => Self::Release,
            Type::ACM | Type::CPG => Self::Progress,
            Type::ANM | Type::CON => Self::Answer,
            _ if !is_reset => Self::Other,
            _ if message.has_illegal_range() => Self::IllegalReset,
            _ => Self::Reset,
        }
    }

    pub(super) fn of_q931(message: &q931::Message<'_>) -> Self {
        use q931::MessageType as Type;
        match message.message_type() {
            clearing if clearing.is_clearing() => Self::Release,
            Type::ALERTING | Type::PROGRESS => Self::Progress,
            Type::CONNECT => Self::Answer,
            Type::RESTART => Self::Restart,
            _ => Self::Other,
        }
    }

    pub(super) fn of_cc(message: &cc::Message<'_>) -> Self {
        match message.message_type().get() {
            _ if message.message_type().cause_capacity() > 0 => Self::Release,
            CC_ALERTING | CC_PROGRESS => Self::Progress,
            CC_CONNECT => Self::Answer,
            _ => Self::Other,
        }
    }
}
