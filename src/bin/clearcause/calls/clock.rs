//! When a message was seen, and which of two came first.

use std::time::Duration;

use jiff::Timestamp;

use crate::signals::Position;
use crate::signals::log::timeline::{FARTHEST, Timeline};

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

/// The microseconds of a file's first and last message that have a date.
#[derive(Clone, Copy)]
struct Span {
    /// Whether its times have an offset, too. Only those of one kind compare.
    kind: (Source, bool),
    first: i64,
    last: i64,
}

#[derive(Default)]
pub struct Clock {
    now: Moment,
    end_of_captures: Moment,
    end_of_logs: Moment,
    pub logs: Timeline,
    /// Where that begins. Logs come before or after the captures, as their files do.
    start_of_logs: Option<i64>,
    /// The file that is being read, and the one before it.
    file: Option<Span>,
    last_file: Option<Span>,
}

impl Clock {
    /// Moves on to the next message.
    pub fn advance(&mut self, position: Position<'_>) {
        self.now.place = self.now.place.wrapping_add(1);
        let Some(now) = self.reach(position) else { return self.now.source = Source::Untimed };
        self.now = now;
        let has_offset = match position {
            Position::Frame(..) => true,
            Position::Line(_, Some(time)) if time.dates.is_some() => time.offset.is_some(),
            Position::Line(..) => return,
        };
        let (kind, first) = ((now.source, has_offset), now.microseconds);
        self.file.get_or_insert(Span { kind, first, last: first }).last = now.microseconds;
    }

    /// Notes that the trace goes on until then, with whatever packets or lines.
    pub fn reach(&mut self, position: Position<'_>) -> Option<Moment> {
        let (source, microseconds, end) = match position {
            Position::Frame(_, time) => {
                (Source::Capture, time?.as_microsecond(), &mut self.end_of_captures)
            }
            Position::Line(_, time) => {
                let is_later = self.end_of_captures.source == Source::Capture;
                let start = self.start_of_logs.get_or_insert(if is_later { FARTHEST } else { 0 });
                (Source::Log, *start + self.logs.place(time?), &mut self.end_of_logs)
            }
        };
        let moment = Moment { microseconds, source, ..self.now };
        if end.source == Source::Untimed || moment > *end {
            *end = moment;
        }
        Some(moment)
    }

    /// Whether all of the file that ends here is older than the one before it.
    pub fn end_file(&mut self) -> bool {
        let Some(file) = self.file.take() else { return false };
        self.last_file.replace(file).is_some_and(|before| {
            before.kind == file.kind && file.first < before.first && file.last <= before.first
        })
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
