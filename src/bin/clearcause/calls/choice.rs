//! Which calls are wanted.

use std::cell::OnceCell;
use std::cmp::Ordering;

use clearcause::cause::Cause;
use jiff::Timestamp;
use jiff::civil::Time;
use jiff::tz::TimeZone;

use super::call::{Call, Opening, Outcome};
use crate::signals::Party;
use crate::signals::log::timeline::Timeline;

#[derive(Clone, Copy)]
pub enum Bound {
    /// On any day.
    TimeOfDay(Time),
    Instant(Timestamp),
}

/// A call must meet every condition that is given, and one value of each.
#[derive(Default)]
pub struct Choice {
    pub numbers: Vec<String>,
    pub hosts: Vec<String>,
    pub ids: Vec<String>,
    pub causes: Vec<Cause>,
    pub outcomes: Vec<Outcome>,
    pub since: Option<Bound>,
    pub until: Option<Bound>,
    /// The system's, which is looked up only if a time is given.
    pub zone: OnceCell<TimeZone>,
}

fn any<T>(wanted: &[T], is_met: impl Fn(&T) -> bool) -> bool {
    wanted.is_empty() || wanted.iter().any(is_met)
}

/// People write a number with spaces, hyphens and brackets, and a `+` that ISUP does not have.
fn has_part(number: &str, part: &str) -> bool {
    let bare = |text: &str| text.replace([' ', '-', '.', '(', ')', '+'], "").to_lowercase();
    bare(number).contains(&bare(part))
}

fn is_named(party: Party, name: &str) -> bool {
    [party, party.with_port(None)].iter().any(|party| party.to_string().eq_ignore_ascii_case(name))
}

impl Choice {
    pub fn takes(&self, call: &Call<'_>, logs: &Timeline) -> bool {
        let (Opening { caller, called, .. }, course) = (call.opening, &call.course);
        let parties = || {
            let tried = call.attempts.iter().map(|attempt| attempt.to);
            [course.ends.from, course.ends.to].into_iter().chain(tried).flatten()
        };
        let cause = course.ending.and_then(|ending| ending.cause());
        any(&self.numbers, |part| caller.iter().chain(called).any(|number| has_part(number, part)))
            && any(&self.hosts, |name| parties().any(|party| is_named(party, name)))
            && any(&self.ids, |id| call.id == Some(id))
            && any(&self.causes, |&wanted| cause == Some(wanted))
            && any(&self.outcomes, |&wanted| course.outcome == wanted)
            && self.is_in_time(call.opening, logs)
    }

    fn is_in_time(&self, opening: &Opening, logs: &Timeline) -> bool {
        let meets = |bound: Option<Bound>, is_met: fn(Ordering) -> bool| {
            bound.is_none_or(|bound| self.compare(opening, bound, logs).is_some_and(is_met))
        };
        let is_late_enough = meets(self.since, Ordering::is_ge);
        let is_early_enough = meets(self.until, Ordering::is_le);
        match (self.since, self.until) {
            // From 23:00 until 01:00 spans midnight.
            (Some(Bound::TimeOfDay(since)), Some(Bound::TimeOfDay(until))) if since > until => {
                is_late_enough || is_early_enough
            }
            _ => is_late_enough && is_early_enough,
        }
    }

    /// A log's time without an offset is local, and without a date it fits any day.
    fn compare(&self, opening: &Opening, bound: Bound, logs: &Timeline) -> Option<Ordering> {
        let zone = self.zone.get_or_init(TimeZone::system);
        let written = opening.time_in_log();
        let start = opening.at.timestamp().or_else(|| written.as_ref()?.instant());
        let (late_by, fraction) = match bound {
            Bound::TimeOfDay(time) => {
                let local = start.map(|start| zone.to_datetime(start).time());
                (
                    local.or_else(|| Some(written?.time))?.duration_since(time),
                    time.subsec_nanosecond(),
                )
            }
            Bound::Instant(instant) => {
                // Both bounds must read a log's date the same way.
                let middle = match (self.since, self.until) {
                    (Some(Bound::Instant(since)), Some(Bound::Instant(until))) => {
                        since + until.duration_since(since) / 2
                    }
                    _ => instant,
                };
                let as_written = || {
                    let near = zone.to_datetime(middle).date();
                    let start = written?;
                    let bound =
                        start.offset.unwrap_or(zone.to_offset(instant)).to_datetime(instant);
                    let date =
                        start.dates.map_or(Some(bound.date()), |dates| logs.date(dates, near))?;
                    Some(date.to_datetime(start.time).duration_since(bound))
                };
                let late_by = start.map(|start| start.duration_since(instant));
                (late_by.or_else(as_written)?, instant.subsec_nanosecond())
            }
        };
        // A time that is copied from the list, which shows whole seconds, must choose its row.
        let is_same_second = fraction == 0 && late_by.is_positive() && late_by.as_secs() == 0;
        Some(if is_same_second { Ordering::Equal } else { late_by.signum().cmp(&0) })
    }
}
