//! The time in a line of a log.

use jiff::Timestamp;
use jiff::civil::Time;
use jiff::tz::Offset;

use super::dates::Dates;
use crate::signals::scan;

/// A time as a log writes it, and what it tells.
#[derive(Clone)]
pub struct Written {
    /// With its date and its offset.
    pub text: Box<str>,
    /// Where it begins in its line.
    pub column: usize,
    /// How much of the text is the date.
    date_length: usize,
    pub dates: Option<Dates>,
    pub time: Time,
    /// How many digits the fraction of its second has.
    pub precision: usize,
    pub offset: Option<Offset>,
}

fn digits(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

fn number(digits: &[u8]) -> i32 {
    digits.iter().fold(0, |sum, digit| sum * 10 + i32::from(digit - b'0'))
}

/// The digits of a fraction, and the rest. Some logs write a colon before the milliseconds.
fn fraction(text: &[u8]) -> (&[u8], &[u8]) {
    match (text, text.get(1..).map_or(0, digits)) {
        ([b'.' | b',', rest @ ..], length @ 1..) | ([b':', rest @ ..], length @ 3) => {
            (&rest[..length.min(9)], &rest[length..])
        }
        _ => (&[], text),
    }
}

/// The hours that an AM or PM adds to a time below 12, and the rest.
fn half_of_day(text: &[u8]) -> Option<(i32, &[u8])> {
    let (hours, rest) = match text.strip_prefix(b" ").unwrap_or(text) {
        // A host's name.
        [b'a' | b'p', b'm', b'-' | b'.' | b'_', b'0'..=b'z', ..] => return None,
        [b'A', b'M', rest @ ..] | [b'a', b'm', rest @ ..] => (0, rest),
        [b'P', b'M', rest @ ..] | [b'p', b'm', rest @ ..] => (12, rest),
        _ => return None,
    };
    (!rest.first().is_some_and(u8::is_ascii_alphanumeric)).then_some((hours, rest))
}

/// A `Z`, `+0100` or `+01:00`, and the rest.
fn offset(text: &[u8]) -> Option<(Offset, &[u8])> {
    if let [b'Z', rest @ ..] = text {
        return Some((Offset::UTC, rest));
    }
    let zone = text.strip_prefix(b" ").unwrap_or(text);
    let ([sign @ (b'+' | b'-'), b'0' | b'1', b'0'..=b'9'], rest) = zone.split_first_chunk()? else {
        return None;
    };
    let (minutes, rest) = rest.strip_prefix(b":").unwrap_or(rest).split_first_chunk()?;
    let is_offset = matches!(minutes, b"00" | b"30" | b"45") && digits(rest) == 0;
    let seconds = is_offset.then(|| (number(&zone[1..3]) * 60 + number(minutes)) * 60)?;
    Some((Offset::from_seconds(if *sign == b'-' { -seconds } else { seconds }).ok()?, rest))
}

/// `text` without the signs that may stand between a date and its time.
fn before_gap(text: &[u8]) -> Option<&[u8]> {
    let is_gap = |byte: &&u8| b" T_,-:|@\t".contains(byte);
    let gap = text.iter().rev().take(3).take_while(is_gap).count();
    (gap > 0).then(|| &text[..text.len() - gap])
}

impl Written {
    /// The first in the line.
    pub fn find(line: &[u8]) -> Option<Self> {
        scan::places(line, b':').find_map(|colon| Self::at(line, colon))
    }

    /// The one whose hours end at this colon.
    fn at(line: &[u8], colon: usize) -> Option<Self> {
        let (before, after) = line.split_at(colon);
        let [_, b'0'..=b'5', b'0'..=b'9', b':', b'0'..=b'6', b'0'..=b'9', rest @ ..] = after else {
            return None;
        };
        let ([before @ .., b'0'..=b'2', b'0'..=b'9'] | [before @ .., b'0'..=b'9']) = before else {
            return None;
        };
        let (hour, (fraction, rest)) = (number(&line[before.len()..colon]), fraction(rest));
        let (hour, rest) = half_of_day(rest).map_or((hour, rest), |(half, rest)| {
            if hour > 12 { (hour, rest) } else { (hour % 12 + half, rest) }
        });
        let (offset, rest) =
            offset(rest).map_or((None, rest), |(offset, rest)| (Some(offset), rest));
        let dated = before_gap(before).and_then(|text| Some((Dates::at_end(text)?, text.len())));
        // A MAC or IPv6 address has more groups around it.
        let follows_group = match before {
            [.., b':', b':'] => rest.starts_with(b"]"),
            [.., group, b':'] => group.is_ascii_hexdigit(),
            _ => before.last().is_some_and(u8::is_ascii_digit),
        };
        let has_more_groups = match rest {
            [b':', more @ ..] => {
                matches!(more, [b'0'..=b'9' | b'a'..=b'f', ..]) && digits(more) < 3
            }
            _ => digits(rest) > 0,
        };
        if follows_group && dated.is_none() || has_more_groups {
            return None;
        }
        // A leap second counts as the one before it.
        let [hour, minute, second] = [hour, number(&after[1..3]), number(&after[4..6]).min(59)];
        let nanoseconds = number(fraction) * 10i32.pow(9 - fraction.len() as u32);
        let (start, end) =
            dated.map_or((before.len(), before.len()), |((start, _), end)| (start, end));
        Some(Self {
            time: Time::new(hour as i8, minute as i8, second as i8, nanoseconds).ok()?,
            text: str::from_utf8(&line[start..line.len() - rest.len()]).ok()?.into(),
            column: start,
            date_length: end - start,
            dates: dated.and_then(|((_, dates), _)| dates),
            precision: fraction.len(),
            offset,
        })
    }

    /// As it is written, or nothing.
    pub fn date(&self) -> &str {
        &self.text[..self.date_length]
    }

    /// If both its date and its offset are known.
    pub fn instant(&self) -> Option<Timestamp> {
        self.offset?.to_timestamp(self.dates?.certain()?.to_datetime(self.time)).ok()
    }
}
