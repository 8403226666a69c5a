//! What the reader finds in a log.

use super::Written;
use crate::signals::{Ends, Party, Protocol};

/// Where a message stands, and what the log says of it.
#[derive(Clone, Default)]
pub struct Place {
    pub line: u64,
    pub time: Option<Written>,
    pub ends: Ends,
}

impl Place {
    fn has_address(&self) -> bool {
        [self.ends.from, self.ends.to].iter().flatten().any(|end| !matches!(end, Party::Side(_)))
    }

    /// Takes what the log did not say again from an earlier sight of the same message.
    pub fn complete(&mut self, earlier: &Self) {
        if self.ends == Ends::default() || earlier.has_address() && !self.has_address() {
            self.ends = earlier.ends;
            self.time = self.time.take().or_else(|| earlier.time.clone());
        }
    }
}

pub struct SipEntry {
    pub place: Place,
    /// The message without all that the log added.
    pub octets: Vec<u8>,
    /// Whether it is more than a start line, which a log may only mention.
    pub has_headers: bool,
    /// Whether it stops in the digits of a Reason.
    pub may_be_cut: bool,
    /// Its offset in the log, if it stands there as it was sent.
    pub verbatim_from: Option<usize>,
}

/// An ISUP or Q.931 message.
pub struct CircuitEntry {
    pub place: Place,
    pub protocol: Protocol,
    /// As the log has them, or what matters of them, put together again from its words.
    pub octets: Vec<u8>,
}

/// Signalling that a log shows in a form that is not read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Remnant {
    /// A CSeq line outside any message.
    HeadersAlone,
    ReasonAlone,
    /// A SIP message whose lines run newest first.
    UpsideDown,
    TooLong,
    /// An ISUP body whose octets have been taken for characters.
    RecodedBody,
    /// A message that clears or resets, whose words do not tell its circuit or its cause.
    DecodedRelease,
    /// A Q.931 message of which Yate has printed only the names.
    NoOctets,
    OtherUserPart,
}

pub enum Entry {
    Sip(SipEntry),
    Circuit(CircuitEntry),
    Remnant(Remnant),
}

impl Entry {
    pub fn message(&self) -> Option<(&Place, &[u8])> {
        match self {
            Self::Sip(SipEntry { place, octets, .. })
            | Self::Circuit(CircuitEntry { place, octets, .. }) => Some((place, octets)),
            Self::Remnant(_) => None,
        }
    }
}
