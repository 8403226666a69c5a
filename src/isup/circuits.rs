//! The circuits that RSC, GRS and CGB affect (Q.763, Range and status).

use super::{Cic, Message, MessageType};
use crate::deviation::Notes;
use crate::{Fault, Field};

const LARGEST_GROUP: usize = 32;

/// The offsets from the message's CIC that a Range and status value marks.
fn marked(message_type: MessageType, value: &[u8]) -> impl Iterator<Item = u8> + Clone {
    let (range, status) =
        value.split_first().map_or((0, value), |(&range, status)| (range, status));
    (0..=range).filter(move |&offset| match message_type {
        MessageType::RSC | MessageType::GRS => true,
        // Range 0 has no status field, so only the message's own circuit can be meant.
        MessageType::CGB if value == [0] => true,
        MessageType::CGB => {
            status.get(usize::from(offset / 8)).is_some_and(|bits| bits >> (offset % 8) & 1 == 1)
        }
        _ => false,
    })
}

pub(super) fn check(message_type: MessageType, value: &[u8], notes: impl Notes) {
    let note = |fault| notes.note(Field::RangeAndStatus, fault, value);
    let Some((&range, status)) = value.split_first() else { return note(Fault::Truncated) };
    let status_length =
        if message_type == MessageType::CGB { usize::from(range) / 8 + 1 } else { 0 };
    if range == 0 || marked(message_type, value).count() > LARGEST_GROUP {
        note(Fault::Invalid);
    } else if status.len() != status_length {
        note(if status.len() < status_length { Fault::Truncated } else { Fault::Trailing });
    }
}

impl<'a> Message<'a> {
    /// The circuits that an RSC or GRS resets or a CGB blocks, in rising order. Other messages
    /// have none, nor has a body.
    pub fn circuits(&self) -> impl Iterator<Item = Cic> + Clone + use<'a> {
        let (first, max) = (self.cic.get(), self.framing.max_cic());
        marked(self.message_type, self.opaque).map_while(move |offset| {
            first.checked_add(offset.into()).map(Cic::new).filter(|&cic| Some(cic) <= max)
        })
    }
}
