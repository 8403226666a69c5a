//! Finding the time in a line of a log.

use crate::signals::scan;

fn digits(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// `text` without an end of this shape, where `9` is any digit, `-` any sign in a date, `A` and `a` letters.
fn before_shape<'a>(text: &'a [u8], shape: &str) -> Option<&'a [u8]> {
    let (before, end) = text.split_at(text.len().checked_sub(shape.len())?);
    let fits = |(byte, wanted): (&u8, u8)| match wanted {
        b'9' => byte.is_ascii_digit(),
        b'-' => matches!(byte, b'-' | b'/' | b'.'),
        b'A' => byte.is_ascii_uppercase(),
        b'a' => byte.is_ascii_lowercase(),
        itself => *byte == itself,
    };
    end.iter().zip(shape.bytes()).all(fits).then_some(before)
}

/// What stands before the date at the end of `text`.
fn before_date(text: &[u8]) -> Option<&[u8]> {
    let [text @ .., b' ' | b'T' | b'_'] = text else { return None };
    let in_numbers = ["9999-99-99", "99-99-9999", "9-99-9999", "99-9-9999", "9-9-9999"];
    in_numbers.into_iter().find_map(|shape| before_shape(text, shape)).or_else(|| {
        let text = before_shape(text, " 9999").unwrap_or(text);
        let text = text.strip_suffix(b",").unwrap_or(text);
        let month = before_shape(text, " 99").or_else(|| before_shape(text, " 9"))?;
        before_shape(month.trim_ascii_end(), "Aaa")
    })
}

/// The first time in the line, with its date and offset, as it is written.
pub fn find(line: &[u8]) -> Option<&[u8]> {
    scan::places(line, b':').find_map(|colon| around(line, colon))
}

/// The one whose hours end at this colon. A MAC or IPv6 address has more groups around it.
fn around(line: &[u8], colon: usize) -> Option<&[u8]> {
    let (before, after) = line.split_at(colon);
    let [_, b'0'..=b'5', b'0'..=b'9', b':', b'0'..=b'6', b'0'..=b'9', rest @ ..] = after else {
        return None;
    };
    let before = match before {
        [before @ .., b'0'..=b'2', b'0'..=b'9'] | [before @ .., b'0'..=b'9'] => before,
        _ => return None,
    };
    let rest = match rest {
        [b'.' | b',', fraction @ ..] if digits(fraction) > 0 => &fraction[digits(fraction)..],
        _ => rest,
    };
    let rest = match rest {
        [b' ', b'A' | b'P', b'M', rest @ ..] | [b' ', b'a' | b'p', b'm', rest @ ..]
            if !rest.first().is_some_and(u8::is_ascii_alphanumeric) =>
        {
            rest
        }
        [b'Z', rest @ ..] => rest,
        [b'+' | b'-', zone @ ..] if digits(zone) == 4 => &zone[4..],
        [b'+' | b'-', b'0' | b'1', _, b':', minutes @ ..] if digits(minutes) == 2 => &minutes[2..],
        _ => rest,
    };
    let follows_group = match before {
        [.., group, b':'] => group.is_ascii_hexdigit(),
        _ => before.last().is_some_and(u8::is_ascii_digit),
    };
    let has_more_groups = match rest {
        [b':', more @ ..] => matches!(more, [b'0'..=b'9' | b'a'..=b'f', ..]) && digits(more) < 3,
        _ => digits(rest) > 0,
    };
    if follows_group || has_more_groups {
        return None;
    }
    let start = before_date(before).unwrap_or(before).len();
    Some(&line[start..line.len() - rest.len()])
}

pub fn time(line: &[u8]) -> Option<String> {
    Some(str::from_utf8(find(line)?).ok()?.into())
}
