//! A date as a log writes it, which may lack its year or have several readings.

use jiff::civil::Date;

const MONTHS: [&[u8]; 12] = [
    b"January",
    b"February",
    b"March",
    b"April",
    b"May",
    b"June",
    b"July",
    b"August",
    b"September",
    b"October",
    b"November",
    b"December",
];
/// Stands in for a year that is not written. It has a 29 February.
const LEAP_YEAR: i16 = 2000;

/// With the month, the day or the year first. They differ for a date such as 03/04/26.
type Readings<T> = [Option<T>; 3];

#[derive(Clone, Copy, PartialEq)]
pub struct Dates {
    readings: Readings<Date>,
    has_year: bool,
}

/// Digits or letters, and the signs that follow them.
#[derive(Clone, Copy)]
struct Field<'a> {
    start: usize,
    text: &'a [u8],
    gap: &'a [u8],
}

impl<'a> Field<'a> {
    fn last(text: &'a [u8]) -> Self {
        let run = |text: &[u8], is_part: fn(&u8) -> bool| {
            text.iter().rposition(|byte| !is_part(byte)).map_or(0, |other| other + 1)
        };
        let (text, gap) = text.split_at(run(text, |byte| matches!(byte, b' ' | b','..=b'/')));
        let start = match text.last() {
            Some(b'0'..=b'9') => run(text, u8::is_ascii_digit),
            _ => run(text, u8::is_ascii_alphabetic),
        };
        Self { start, text: &text[start..], gap }
    }

    fn month(self) -> Option<i8> {
        let is_named = |name: &&[u8]| self.text.len() >= 3 && name.starts_with(self.text);
        Some(MONTHS.iter().position(is_named)? as i8 + 1)
    }
}

fn small(digits: &[u8]) -> Option<i8> {
    match *digits {
        [ones @ b'0'..=b'9'] => Some((ones - b'0') as i8),
        [tens @ b'0'..=b'9', ones] => Some(((tens - b'0') * 10 + (ones - b'0')) as i8),
        _ => None,
    }
}

fn date(year: &[u8], month: Option<i8>, day: &[u8]) -> Option<Date> {
    let year = match year {
        [] => LEAP_YEAR,
        [_, _] => 2000 + i16::from(small(year)?),
        [b'1' | b'2', _, _, _] => {
            i16::from(small(&year[..2])?) * 100 + i16::from(small(&year[2..])?)
        }
        _ => return None,
    };
    Date::new(year, month?, small(day)?).ok()
}

impl Dates {
    /// Where the one at the end of `text` starts, and what it says unless its month is not English.
    pub fn at_end(text: &[u8]) -> Option<(usize, Option<Self>)> {
        let last = Field::last(text);
        let middle = Field::last(&text[..last.start]);
        let first = Field::last(&text[..middle.start]);
        let (a, b, c) = (first.text, middle.text, last.text);
        let is_joined = matches!(middle.gap, [b'-' | b'.' | b'/']);
        let has_three = is_joined && first.gap == middle.gap;
        // A short form may also be the end of a name, an address or a version.
        let is_apart = |field: Field<'_>| {
            !matches!(text[..field.start], [.., b'a'..=b'z' | b'A'..=b'Z' | b'-'..=b'/' | b'_'])
        };
        let (start, readings, has_year) = if has_three {
            let month = small(b).or_else(|| middle.month());
            let readings = match (a.len(), c.len()) {
                (4, _) => [date(a, month, c); 3],
                (_, year) if year == 4 || is_apart(first) => {
                    [date(c, small(a), b), date(c, month, a), date(a, month, c)]
                }
                _ => return None,
            };
            (first.start, readings, true)
        } else if c.len() == 8 && is_apart(last) {
            (last.start, [date(&c[..4], small(&c[4..6]), &c[6..]); 3], true)
        } else if is_joined
            && [b.len(), c.len()] == [2, 2]
            && middle.gap != b"."
            && is_apart(middle)
        {
            (middle.start, [date(b"", small(b), c), date(b"", small(c), b), None], false)
        } else if c.len() == 4 {
            let date = date(c, first.month(), b).or_else(|| date(c, middle.month(), a));
            (first.start, [date; 3], true)
        } else {
            (middle.start, [date(b"", middle.month(), c); 3], false)
        };
        if readings.iter().any(Option::is_some) {
            return Some((start, Some(Self { readings, has_year })));
        }
        let is_foreign = matches!(
            text[start..],
            [b'A'..=b'Z', b'a'..=b'z', b'a'..=b'z', b' ', b' ' | b'0'..=b'9', ..]
        );
        is_foreign.then_some((start, None))
    }

    /// The date, if its form has a year and leaves no doubt.
    pub fn certain(self) -> Option<Date> {
        self.readings[0].filter(|&date| self.has_year && self.readings == [Some(date); 3])
    }

    /// Whether summer time may end in its month, in either half of the world.
    pub fn is_in_autumn(self) -> bool {
        self.readings.iter().flatten().any(|date| matches!(date.month(), 4 | 10 | 11))
    }

    /// Without a year, they take that of `near`, or the next or last one around New Year.
    pub fn readings(self, near: Date) -> Readings<Date> {
        let in_year = |date: Date| {
            let turn = i16::from((near.month() - date.month()) / 9);
            date.with().year(near.year() + turn).build().ok()
        };
        if self.has_year { self.readings } else { self.readings.map(|date| in_year(date?)) }
    }

    pub fn days_since(self, before: Self) -> Readings<i64> {
        std::array::from_fn(|reading| {
            let (from, to) = before.readings[reading].zip(self.readings[reading])?;
            if self.has_year && before.has_year {
                return Some(to.duration_since(from).as_hours() / 24);
            }
            // A year is taken to have a 29 February only if the log shows it.
            let (from, to) = (from.day_of_year_no_leap().zip(to.day_of_year_no_leap()))
                .unwrap_or((from.day_of_year(), to.day_of_year()));
            Some(((to - from + 182).rem_euclid(365) - 182).into())
        })
    }
}
