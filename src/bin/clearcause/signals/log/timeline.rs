//! How far apart a log's times are, though they may lack the year, the date or the offset.

use jiff::SignedDuration;
use jiff::civil::{Date, Time};
use jiff::tz::Offset;

use super::dates::Dates;
use super::written::Written;

/// In microseconds.
const DAY: i64 = 86_400_000_000;
/// Some 36,000 years of them, so that no sum overflows.
pub const FARTHEST: i64 = 1 << 60;

/// Counts a log's times in microseconds, from the day of its first.
#[derive(Default)]
pub struct Timeline {
    last: Option<(Time, i64)>,
    /// The last date, and the microsecond at which that day began.
    day: Option<(Dates, i64)>,
    /// How many days the log has moved by in each reading of its dates. One that fails has the most.
    moved: [u64; 3],
    /// Times are kept at the first offset, so that they compare with those that lack one.
    first_offset: Option<Offset>,
    /// How far the last offset is ahead of that, as in summer time.
    ahead: SignedDuration,
}

/// When summer time ends, an hour of the night begins again.
fn is_set_back(before: Time, after: Time) -> bool {
    matches!((after.hour(), before.minute(), after.minute()), (1..=3, 55.., ..5))
        && before.hour() == after.hour()
}

impl Timeline {
    /// The microsecond of the next time. Without a date, it is on the day that puts it nearest to the last.
    pub fn place(&mut self, written: &Written) -> i64 {
        if let Some(offset) = written.offset {
            self.ahead = offset.duration_since(*self.first_offset.get_or_insert(offset));
        } else if self.last.is_some_and(|(last, _)| is_set_back(last, written.time))
            && self.day.is_some_and(|(last, _)| written.dates == Some(last) && last.is_in_autumn())
        {
            self.ahead -= SignedDuration::from_hours(1);
        }
        let of_day =
            (written.time.duration_since(Time::midnight()) - self.ahead).as_micros() as i64;
        let by_date = written.dates.and_then(|dates| self.midnight(dates));
        let nearest = |(_, last): (Time, i64)| (last - of_day + DAY / 2).div_euclid(DAY) * DAY;
        let midnight =
            by_date.or_else(|| self.last.map(nearest)).unwrap_or(0).clamp(-FARTHEST, FARTHEST);
        self.day = written.dates.map(|dates| (dates, midnight)).or(self.day);
        self.last = Some((written.time, midnight + of_day));
        midnight + of_day
    }

    /// By the reading that puts it nearest to the last date.
    fn midnight(&mut self, dates: Dates) -> Option<i64> {
        let (before, began) = self.day?;
        if dates == before {
            return Some(began);
        }
        let days = dates.days_since(before);
        for (moved, days) in self.moved.iter_mut().zip(days) {
            *moved = moved.saturating_add(days.map_or(u64::MAX, i64::unsigned_abs));
        }
        Some(began + days.into_iter().flatten().min_by_key(|days| days.abs())? * DAY)
    }

    /// In the reading that keeps the whole log closest together, or else nearest to `near`.
    pub fn date(&self, dates: Dates, near: Date) -> Option<Date> {
        let readings = dates.readings(near).into_iter().zip(self.moved);
        let ranked = readings
            .filter_map(|(date, moved)| Some((moved, date?.duration_since(near).abs(), date?)));
        ranked.min().map(|(.., date)| date)
    }
}
