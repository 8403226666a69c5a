//! SIP messages and Reason lines among the other lines of a trace.

use std::borrow::Cow;

use clearcause::sip::{Message, Reason};

/// Each line with its end, and the offset where it begins.
fn lines(input: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    input
        .split_inclusive(|&byte| byte == b'\n')
        .scan(0, |next, line| Some((std::mem::replace(next, *next + line.len()), line)))
}

/// The input from its first SIP start line on, less that line's indentation.
pub fn message(input: &[u8]) -> Option<Cow<'_, [u8]>> {
    let (start, line) = lines(input).find(|(_, line)| Message::parse(line.trim_ascii()).is_ok())?;
    let indentation = &line[..line.len() - line.trim_ascii_start().len()];
    if indentation.is_empty() {
        return Some(Cow::Borrowed(&input[start..]));
    }
    let dedented =
        lines(&input[start..]).flat_map(|(_, line)| line.strip_prefix(indentation).unwrap_or(line));
    Some(dedented.copied().collect())
}

/// The name and the value of what looks like a header line.
fn header(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let (name, value) = line.split_at(line.iter().position(|&byte| byte == b':')?);
    let name = name.trim_ascii();
    let is_name =
        !name.is_empty() && name.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'-');
    is_name.then_some((name, &value[1..]))
}

fn reason_value(line: &[u8]) -> Option<&[u8]> {
    header(line).filter(|(name, _)| name.eq_ignore_ascii_case(b"Reason")).map(|(_, value)| value)
}

/// The values of the `Reason:` lines in the input, or if it is a bare value, the input itself.
pub fn reason_values(input: &[u8]) -> Vec<&[u8]> {
    let starts_with_value = lines(input).next().is_some_and(|(_, first)| {
        reason_value(first).is_none()
            && Reason::parse(first)
                .is_ok_and(|reason| reason.values().any(|value| value.cause().is_some()))
    });
    let (mut ranges, mut open) = (Vec::<std::ops::Range<usize>>::new(), None);
    for (start, line) in lines(input).filter(|_| !starts_with_value) {
        let end = start + line.len();
        let indentation = line.len() - line.trim_ascii_start().len();
        let is_fold = open.is_some_and(|outer| indentation > outer);
        if let Some(value) = reason_value(line).filter(|_| !is_fold) {
            ranges.push(end - value.len()..end);
            open = Some(indentation);
        } else if line.trim_ascii().is_empty() || !is_fold && header(line).is_some() {
            open = None;
        } else if let (Some(_), Some(range)) = (open, ranges.last_mut()) {
            range.end = end;
        }
    }
    if ranges.is_empty() {
        return vec![input];
    }
    ranges.into_iter().map(|range| input[range].trim_ascii()).collect()
}
