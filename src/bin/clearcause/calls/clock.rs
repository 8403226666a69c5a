//! When a message was seen, and which of two came first.

use std::time::Duration;

use jiff::Timestamp;

use crate::signals::Position;
use crate::signals::log::timeline::Timeline;

/// SIP gives up on a transaction after this long (RFC 3261 section 17, 64 times T1).
pub const TIME_OUT: Duration = Duration::from_secs(32);

/// Times from two sources cannot be compared.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    #[default]
    Untimed,
    Capture,
    Log,
}

/// Ordered as the messages were sent: by their times, and then by their places in the trace.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment {
    microseconds: i64,
    place: u32,
    source: Source,
}

impl Moment {
    /// The time between the two, if the trace tells it.
    pub fn distance(self, other: Self) -> Option<Duration> {
        (self.source == other.source && self.source != Source::Untimed)
            .then(|| Duration::from_micros(self.microseconds.abs_diff(other.microseconds)))
    }

    /// Whether nothing shows that the two are further apart than this.
    pub fn may_be_within(self, limit: Duration, other: Self) -> bool {
        self.distance(other).is_none_or(|distance| distance <= limit)
    }

    pub fn messages_since(self, other: Self) -> u32 {
        self.place.wrapping_sub(other.place)
    }

    pub fn timestamp(self) -> Option<Timestamp> {
        (self.source == Source::Capture)
            .then(|| Timestamp::from_microsecond(self.microseconds).ok())?
    }
}

#[derive(Default)]
pub struct Clock {
    now: Moment,
    end_of_captures: Moment,
    end_of_logs: Moment,
    logs: Timeline,
}

impl Clock {
    /// Moves on to the next message.
    pub fn advance(&mut self, position: Position<'_>) {
        let (source, microseconds) = match position {
            Position::Frame(_, time) => (Source::Capture, time.map(Timestamp::as_microsecond)),
            Position::Line(_, time) => (Source::Log, time.and_then(|time| self.logs.place(time))),
        };
        self.now = Moment {
            microseconds: microseconds.unwrap_or(self.now.microseconds),
            place: self.now.place.wrapping_add(1),
            source: if microseconds.is_some() { source } else { Source::Untimed },
        };
        self.extend(self.now);
    }

    fn extend(&mut self, moment: Moment) {
        let end = match moment.source {
            Source::Untimed => return,
            Source::Capture => &mut self.end_of_captures,
            Source::Log => &mut self.end_of_logs,
        };
        if end.source == Source::Untimed || moment > *end {
            *end = moment;
        }
    }

    /// Notes that a capture goes on until then, with whatever packets.
    pub fn reach(&mut self, time: Timestamp) {
        let microseconds = time.as_microsecond();
        self.extend(Moment { microseconds, source: Source::Capture, ..self.now });
    }

    pub fn now(&self) -> Moment {
        self.now
    }

    pub fn end_of_captures(&self) -> Option<Timestamp> {
        self.end_of_captures.timestamp()
    }

    /// The last moment of the trace that `moment` is part of.
    pub fn end(&self, moment: Moment) -> Moment {
        if moment.source == Source::Log { self.end_of_logs } else { self.end_of_captures }
    }
}
