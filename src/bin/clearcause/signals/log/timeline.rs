//! What a log's times mean, though they may lack the year, the date or the offset.

use jiff::SignedDuration;
use jiff::civil::{Date, Time};

/// In microseconds.
const DAY: i64 = 86_400_000_000;

/// A date with its month first, and with its day first. They differ for one such as 03/04/2026.
type Readings = [Option<Date>; 2];

/// A time as a log writes it.
#[derive(Clone, Copy)]
pub struct Written {
    pub time: Time,
    year: Option<i16>,
    month_and_day: Option<[i8; 2]>,
    /// Whether those two may be the other way round.
    is_ambiguous: bool,
    /// From UTC.
    offset: Option<SignedDuration>,
}

/// The runs of digits.
fn numbers(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty())
}

fn number<T: TryFrom<u32>>(digits: &[u8]) -> Option<T> {
    let add = |sum: u32, &digit| sum.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)?);
    digits.iter().try_fold(0, add)?.try_into().ok()
}

/// The hour of the day, for that of a time which may end in AM or PM.
fn hour_of_day(hour: i8, time: &[u8]) -> i8 {
    match time {
        [.., b'A' | b'a', b'M' | b'm'] if hour == 12 => 0,
        [.., b'P' | b'p', b'M' | b'm'] if hour < 12 => hour + 12,
        _ => hour,
    }
}

/// The `Z`, `+0100` or `+01:00` at the end of a time.
fn offset(text: &[u8]) -> Option<SignedDuration> {
    let (sign, hours, minutes) = match *text {
        [.., b'Z'] => return Some(SignedDuration::ZERO),
        [.., sign @ (b'+' | b'-'), a, b, b':', c, d] | [.., sign @ (b'+' | b'-'), a, b, c, d] => {
            (sign, number::<i64>(&[a, b])?, number::<i64>(&[c, d])?)
        }
        _ => return None,
    };
    let offset = SignedDuration::from_mins(hours * 60 + minutes);
    Some(if sign == b'-' { -offset } else { offset })
}

impl Written {
    pub fn read(text: &str) -> Option<Self> {
        const MONTHS: [&[u8; 3]; 12] = [
            b"Jan", b"Feb", b"Mar", b"Apr", b"May", b"Jun", b"Jul", b"Aug", b"Sep", b"Oct", b"Nov",
            b"Dec",
        ];
        let text = text.as_bytes();
        let (before, after) = text.split_at(text.iter().position(|&byte| byte == b':')?);
        let (date, hour) = before.split_at(before.len().saturating_sub(2));
        let hour = hour_of_day(number(numbers(hour).next()?)?, text);
        let (minute, second) = (number(after.get(1..3)?)?, number(after.get(4..6)?)?);
        let fraction = match &after[6..] {
            [b'.' | b',', rest @ ..] => numbers(rest).next().unwrap_or_default(),
            _ => &[],
        };
        let fraction = &fraction[..fraction.len().min(9)];
        let nanoseconds = number::<i32>(fraction)? * 10i32.pow(9 - fraction.len() as u32);

        let mut parts = numbers(date);
        let named =
            date.first_chunk().and_then(|name| MONTHS.iter().position(|&month| month == name));
        let parts = [parts.next(), parts.next(), parts.next()];
        let (year, month, day) = match (named, parts) {
            (Some(index), [day, year, _]) => (year, Some(index as i8 + 1), day),
            (None, [Some(year @ [_, _, _, _]), Some(month), day]) => {
                (Some(year), number(month), day)
            }
            (None, [Some(month), day, year]) => (year, number(month), day),
            _ => (None, None, None),
        };
        Some(Self {
            time: Time::new(hour, minute, second, nanoseconds).ok()?,
            year: year.and_then(number),
            month_and_day: month.zip(day.and_then(number)).map(Into::into),
            is_ambiguous: named.is_none() && matches!(parts, [Some([_] | [_, _]), ..]),
            offset: offset(after),
        })
    }

    /// `None` if it has two readings. Without a year, it is the one that puts the date nearest to `near`.
    pub fn date(&self, near: Date) -> Option<Date> {
        let [month, day] = self.month_and_day.filter(|_| !self.is_ambiguous)?;
        let turn = i16::from((near.month() - month.min(12)) / 7);
        Date::new(self.year.unwrap_or(near.year() + turn), month, day).ok()
    }

    fn readings(&self, near: Date) -> Readings {
        match (self.year, self.month_and_day) {
            (Some(year), Some([one, other])) if self.is_ambiguous => {
                [Date::new(year, one, other).ok(), Date::new(year, other, one).ok()]
            }
            _ => [self.date(near); 2],
        }
    }
}

/// The microseconds from one date to another, in the reading that puts them nearer.
fn span(before: Readings, after: Readings) -> Option<i64> {
    if before == after {
        return Some(0);
    }
    let pairs = before.into_iter().zip(after).filter_map(|(before, after)| before.zip(after));
    // A year that is only assumed must not count against one that is written.
    let pairs = pairs.filter(|(before, after)| before.year().abs_diff(after.year()) <= 1);
    pairs
        .map(|(before, after)| after.duration_since(before).as_secs() * 1_000_000)
        .min_by_key(|span| span.abs())
}

/// Counts a log's times in microseconds, from the day of its first.
#[derive(Default)]
pub struct Timeline {
    last: Option<i64>,
    /// The last date, and the microsecond at which that day began.
    day: Option<(Readings, i64)>,
    /// Times are kept at the first offset, so that they compare with those that lack one.
    first_offset: Option<SignedDuration>,
    /// How far the last offset is ahead of that, as in summer time.
    ahead: SignedDuration,
}

impl Timeline {
    /// The microsecond of the next time. Without a date, it is on the day that puts it nearest to the last.
    pub fn place(&mut self, time: &str) -> Option<i64> {
        let written = Written::read(time)?;
        if let Some(offset) = written.offset {
            self.ahead = offset - *self.first_offset.get_or_insert(offset);
        }
        let of_day =
            (written.time.duration_since(Time::midnight()) - self.ahead).as_micros() as i64;
        let mut midnight =
            self.last.map_or(0, |last| (last - of_day + DAY / 2).div_euclid(DAY) * DAY);
        let near = self.day.and_then(|([date, _], _)| date).unwrap_or(Date::constant(2001, 7, 1));
        let date = written.readings(near);
        if date != [None; 2] {
            if let Some((before, began)) = self.day
                && let Some(days) = span(before, date)
            {
                midnight = began.saturating_add(days).clamp(i64::MIN / 2, i64::MAX / 2);
            }
            self.day = Some((date, midnight));
        } else if written.month_and_day.is_some() {
            // The assumed year has no 29 February, so days are counted anew after it.
            self.day = None;
        }
        self.last = Some(midnight + of_day);
        self.last
    }
}
