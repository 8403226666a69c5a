//! The kinds of signalling that are counted and not read.

use std::fmt;

use crate::signals::log::Remnant;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unread {
    /// A protocol that is known and not decoded.
    Protocol(&'static str),
    LinkType(u16),
    UserPart(u8),
    AdaptationVersion(u8),
    DraftM3ua,
    /// ISUP behind the routing label of another standard than `--framing` says.
    AnsiLabel,
    ItuLabel,
    JapaneseLabel,
    OtherSctp,
    HiddenSip,
    ResponseWithoutCSeq,

    CutPacket,
    BrokenPacket,
    BrokenMessage,
    CutFile,
    BrokenFile,
    LoneIpFragments,
    LoneSctpFragments,
    StreamGap,
    PartOfMessage,

    SilentCapture,
    SilentLog,
    /// The calls that it shares with the file before it may be split.
    OlderFile,
    /// By Ctrl-C.
    Interrupted,

    StartLineAlone,
    Log(Remnant),

    /// What a cap on memory pushed out.
    Forgotten(Store),
}

/// Something that is held for later, under a cap.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Store {
    IpFragments,
    TcpStreams,
    SctpFragments,
    Reversed,
    Calls,
    Repeats,
    Links,
    Attempts,
    Peers,
    Pairs,
}

impl fmt::Display for Unread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Protocol(name) => name,
            Self::LinkType(number) => return write!(f, "link type {number}"),
            Self::UserPart(number) => return write!(f, "MTP3 user part {number}"),
            Self::AdaptationVersion(number) => return write!(f, "SIGTRAN version {number}"),
            Self::DraftM3ua => "a draft version of M3UA",
            Self::AnsiLabel => "ISUP with an ANSI routing label: try --framing ansi",
            Self::ItuLabel => "ISUP with an ITU routing label: try --framing itu",
            Self::JapaneseLabel => "ISUP with a Japanese routing label",
            Self::OtherSctp => "unknown payload in SCTP",
            Self::HiddenSip => "SIP behind an unknown header",
            Self::ResponseWithoutCSeq => "SIP failure without a CSeq",
            Self::CutPacket => "cut-off packet",
            Self::BrokenPacket => "broken packet",
            Self::BrokenMessage => "broken message",
            Self::CutFile => "file ends in mid-packet",
            Self::BrokenFile => "rest of a damaged file",
            Self::LoneIpFragments => "IP datagram with fragments missing",
            Self::LoneSctpFragments => "SCTP message with fragments missing",
            Self::StreamGap => "gap in a TCP stream",
            Self::PartOfMessage => "part of a message in TCP",
            Self::SilentCapture => "capture without any SIP, ISUP or Q.931 message",
            Self::SilentLog => "text without any SIP, ISUP or Q.931 message",
            Self::OlderFile => "file out of order: give the oldest first",
            Self::Interrupted => "rest of a file, after Ctrl-C",
            Self::StartLineAlone => "SIP start line without headers",
            Self::Log(Remnant::HeadersAlone) => "SIP headers without a start line",
            Self::Log(Remnant::ReasonAlone) => "Reason outside a SIP message",
            Self::Log(Remnant::DecodedRelease) => "ISUP or TS 24.008 release in words",
            Self::Log(Remnant::UpsideDown) => "SIP message with its lines in reverse: try tac",
            Self::Log(Remnant::TooLong) => "end of a SIP message over 1 MiB",
            Self::Log(Remnant::RecodedBody) => "ISUP body that was saved as text",
            Self::Log(Remnant::NoOctets) => "Q.931 without its octets: try Yate's extended-debug",
            Self::Log(Remnant::OtherUserPart) => "SS7 other than ISUP in a log",
            Self::Forgotten(Store::Reversed) => {
                "memory cap: log that runs newest first turned round in parts"
            }
            Self::Forgotten(Store::IpFragments) => "memory cap: unfinished IP datagram dropped",
            Self::Forgotten(Store::TcpStreams) => "memory cap: unfinished TCP stream dropped",
            Self::Forgotten(Store::SctpFragments) => "memory cap: unfinished SCTP message dropped",
            Self::Forgotten(Store::Calls) => "memory cap: call in progress listed as open",
            Self::Forgotten(Store::Repeats) => {
                "memory cap: ended call no longer checked for repeats"
            }
            Self::Forgotten(Store::Links) => "memory cap: call no longer checked for a RESTART",
            Self::Forgotten(Store::Attempts) => {
                "memory cap: one of a call's many requests forgotten"
            }
            Self::Forgotten(Store::Peers) => "memory cap: attempt not counted for its peer",
            Self::Forgotten(Store::Pairs) => "memory cap: pair of status and cause not compared",
        })
    }
}
