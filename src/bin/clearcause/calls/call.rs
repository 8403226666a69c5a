//! One call, as it is listed.

use std::time::Duration;

use serde::Serialize;

use super::clock::{Moment, TIME_OUT};
use super::release::{Finding, Release};
use crate::signals::log::Written;
use crate::signals::{Ends, Party, Position, Signal};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Outcome {
    Answered,
    Cancelled,
    Refused,
    NoReply,
    Open,
    Unknown,
}

impl Outcome {
    pub const ALL: [Self; 6] =
        [Self::Answered, Self::Cancelled, Self::Refused, Self::NoReply, Self::Open, Self::Unknown];

    pub fn name(self) -> &'static str {
        match self {
            Self::Answered => "answered",
            Self::Cancelled => "cancelled",
            Self::Refused => "refused",
            Self::NoReply => "no-reply",
            Self::Open => "open",
            Self::Unknown => "unknown",
        }
    }

    /// That of a call which was neither answered nor released while it could be watched.
    pub fn of_unended(start: Option<Moment>, has_reply: bool, until: Moment) -> Self {
        match start.map(|start| start.distance(until)) {
            None => Self::Unknown,
            Some(Some(waited)) if !has_reply && waited >= TIME_OUT => Self::NoReply,
            Some(_) => Self::Open,
        }
    }
}

impl Serialize for Outcome {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EndedBy {
    Caller,
    Callee,
    Reset,
}

impl EndedBy {
    pub fn name(self) -> &'static str {
        match self {
            Self::Caller => "caller",
            Self::Callee => "callee",
            Self::Reset => "reset",
        }
    }
}

/// What the messages of one protocol say of a call as a whole.
#[derive(Clone, Copy)]
pub struct Course<'a> {
    pub outcome: Outcome,
    /// `None` if the trace lacks the first INVITE, IAM or SETUP.
    pub start: Option<Moment>,
    pub answer: Option<Moment>,
    pub ending: Option<&'a Release>,
    pub ended_by: Option<EndedBy>,
    pub ends: Ends,
    /// Whether it is known which end called. If not, the ends and numbers may be swapped.
    pub is_oriented: bool,
}

impl Course<'_> {
    pub fn ring(&self) -> Option<Duration> {
        let until = match self.outcome {
            Outcome::Answered => self.answer?,
            _ => self.ending?.at,
        };
        self.start?.distance(until)
    }

    pub fn talk(&self) -> Option<Duration> {
        self.answer?.distance(self.ending?.at)
    }
}

/// An address that the call was offered to.
pub struct Attempt<'a> {
    pub to: Option<Party>,
    pub outcome: Outcome,
    pub ending: Option<&'a Release>,
}

/// A call's first message.
#[derive(Default)]
pub struct Opening {
    pub at: Moment,
    /// Which of the files it stands in, from 0.
    pub file: u32,
    pub is_in_log: bool,
    /// The frame or line.
    pub number: u64,
    /// The time as a log writes it.
    pub written: Option<Box<str>>,
    pub caller: Option<Box<str>>,
    pub called: Option<Box<str>>,
}

impl Opening {
    pub fn of(signal: &Signal<'_>, at: Moment, file: u32) -> Self {
        let (is_in_log, written) = match signal.position {
            Position::Frame(..) => (false, None),
            Position::Line(_, time) => (true, time.map(|time| time.text.clone())),
        };
        let number = number_of(signal.position);
        Self { at, file, is_in_log, number, written, caller: None, called: None }
    }

    pub fn time_in_log(&self) -> Option<Written> {
        Written::find(self.written.as_ref()?.as_bytes())
    }
}

/// The frame or line.
pub fn number_of(position: Position<'_>) -> u64 {
    let (Position::Frame(number, _) | Position::Line(number, _)) = position;
    number
}

pub struct Call<'a> {
    pub protocol: &'static str,
    pub id: Option<&'a str>,
    pub opening: &'a Opening,
    pub course: Course<'a>,
    pub attempts: Vec<Attempt<'a>>,
    pub releases: &'a [Release],
    pub findings: Vec<&'a Finding>,
}
