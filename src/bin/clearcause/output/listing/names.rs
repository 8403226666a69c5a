//! Addresses, times and causes as text, of which most are the same from one row to the next.

use std::fmt::Write;

use clearcause::cause::Cause;
use foldhash::HashMap;
use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::text::UNKNOWN;
use crate::calls::release::Name;
use crate::signals::Party;
use crate::signals::log::Written;

const MOST_PARTIES: usize = 4096;

/// The text of the last second that was asked for, to which a fraction is added.
#[derive(Default)]
struct Second {
    number: Option<i64>,
    text: String,
}

impl Second {
    fn with_fraction(
        &mut self,
        time: Timestamp,
        digits: u32,
        write: impl FnOnce(&mut String, Timestamp),
    ) -> &mut String {
        let microseconds = time.as_microsecond();
        let (second, fraction) =
            (microseconds.div_euclid(1_000_000), microseconds.rem_euclid(1_000_000));
        if self.number.replace(second) != Some(second) {
            self.text.clear();
            write(&mut self.text, Timestamp::from_second(second).unwrap_or(time));
            self.text.push('.');
        }
        self.text.truncate(self.text.rfind('.').map_or(0, |point| point + 1));
        let digit = |place| char::from(b'0' + (fraction / 10_i64.pow(5 - place) % 10) as u8);
        self.text.extend((0..digits).map(digit));
        &mut self.text
    }
}

/// A time for people.
pub struct Shown<'a> {
    /// The column's title, which names the zone.
    pub title: &'a str,
    pub date: &'a str,
    pub time: &'a str,
}

impl Shown<'_> {
    pub fn in_whole_seconds(&self) -> &str {
        self.time.split('.').next().unwrap_or_default()
    }
}

#[derive(Default)]
pub struct Names {
    parties: HashMap<Party, String>,
    messages: HashMap<Name, String>,
    second: Second,
    zone: Option<TimeZone>,
    title: String,
    date: String,
    clock: String,
}

impl Names {
    pub fn party(&mut self, party: Party) -> &str {
        if self.parties.len() == MOST_PARTIES {
            self.parties.clear();
        }
        self.parties.entry(party).or_insert_with(|| party.to_string())
    }

    pub fn message(&mut self, name: Name) -> &str {
        self.messages.entry(name).or_insert_with(|| name.to_string())
    }

    /// RFC 3339 in UTC, to the microsecond.
    pub fn utc(&mut self, time: Timestamp) -> &str {
        let write =
            |text: &mut String, second| _ = write!(text, "{}", TimeZone::UTC.to_datetime(second));
        let text = self.second.with_fraction(time, 6, write);
        text.push('Z');
        text
    }

    /// To the millisecond.
    pub fn local(&mut self, time: Option<Timestamp>) -> Shown<'_> {
        let zone = self.zone.get_or_insert_with(TimeZone::system);
        let time = time.map(|time| {
            &**self.second.with_fraction(time, 3, |text, second| {
                let local = zone.to_datetime(second);
                _ = write!(text, "{}", local.time());
                self.date = local.date().to_string();
                self.title = format!("time {}", zone.to_offset_info(second).abbreviation());
            })
        });
        let title = if self.title.is_empty() { "time" } else { &self.title };
        Shown { title, date: &self.date, time: time.unwrap_or(UNKNOWN) }
    }

    /// A log's time is local only if it tells its instant. Any other is shown on a clock of 24 hours.
    pub fn in_log<'a>(&'a mut self, written: Option<&'a Written>) -> Shown<'a> {
        let Some(written) = written else {
            return Shown { title: "time", date: "", time: UNKNOWN };
        };
        if let Some(instant) = written.instant() {
            return self.local(Some(instant));
        }
        self.clock = format!("{:.*}", written.precision, written.time);
        Shown { title: "time", date: written.date(), time: &self.clock }
    }
}

/// A release by its message and its cause, or else its status's usual phrase.
pub fn ending(message: Name, cause: Option<(Cause, Option<&str>)>) -> String {
    let mut text = String::with_capacity(64);
    _ = write!(text, "{message}");
    let name = match cause {
        Some((cause, name)) => {
            _ = write!(text, ", {}", cause.get());
            name
        }
        None => message.status().and_then(|status| status.phrase()),
    };
    text.extend(name.into_iter().flat_map(|name| [" ", name]));
    text
}
