//! Hex dumps with offsets and a text column, as Wireshark, tcpdump, xxd and hexdump print them.

use super::hex::{Fault, push_pairs};
use super::is_space;

/// A line that starts like a dump's.
pub(super) struct Row<'a> {
    pub(super) offset: usize,
    /// Whether a colon or a wide gap follows the offset.
    pub(super) is_set_off: bool,
    rest: &'a str,
}

fn leading_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_hexdigit).count())
}

/// The width of the leading white space, and what follows it.
fn gap(text: &str) -> (usize, &str) {
    let rest = text.trim_start_matches(is_space);
    let width = text[..text.len() - rest.len()]
        .chars()
        .map(|space| if space == '\t' { 3 } else { 1 })
        .sum();
    (width, rest)
}

fn row(line: &str) -> Option<Row<'_>> {
    let line = gap(line).1;
    let (digits, after) = leading_digits(line.strip_prefix("0x").unwrap_or(line));
    let offset =
        usize::from_str_radix(digits, 16).ok().filter(|_| (4..=8).contains(&digits.len()))?;
    let has_colon = after.starts_with(':');
    let (width, rest) = gap(&after[usize::from(has_colon)..]);
    (width > 0 || rest.is_empty()).then_some(Row {
        offset,
        is_set_off: has_colon || width > 1,
        rest,
    })
}

/// The first line, if it could be a dump's: an offset, then octets that are grouped otherwise.
pub(super) fn first_row(text: &str) -> Option<Row<'_>> {
    let row = row(text.trim_start_matches(is_space).lines().next()?)?;
    let group = leading_digits(row.rest).0.len();
    (group == 2 || group == 4 && row.is_set_off).then_some(row)
}

pub(super) fn read(text: &str) -> Result<Vec<u8>, Fault<'_>> {
    let start = first_row(text).ok_or(("not a dump".into(), text))?.offset;
    let mut octets = Vec::new();
    for line in text.lines().filter(|line| !line.chars().all(is_space)) {
        let expected = start + octets.len();
        let Some(row) = row(line).filter(|row| row.offset == expected) else {
            let problem = format!(
                "expected offset {expected:04x}: a line is missing, or another packet begins"
            );
            return Err((problem, gap(line).1));
        };
        read_row(row.rest, &mut octets)?;
    }
    Ok(octets)
}

/// Reads a row up to its text column, whose characters may look like hex themselves.
fn read_row<'a>(mut rest: &'a str, octets: &mut Vec<u8>) -> Result<(), Fault<'a>> {
    let first = octets.len();
    while !rest.is_empty() {
        let (digits, after) = leading_digits(rest);
        let (width, next) = gap(after);
        if !matches!(digits.len(), 2 | 4) || width == 0 && !next.is_empty() {
            // With the gaps squeezed out, the column shows by having a character for each octet.
            let characters =
                rest.trim_matches('|').chars().filter(|&character| !is_space(character)).count();
            let shown = octets[first..].iter().filter(|&&octet| octet != b' ').count();
            let is_column = (shown..=octets.len() - first).contains(&characters);
            return if is_column { Ok(()) } else { Err(("expected two hex digits".into(), rest)) };
        }
        push_pairs(digits, octets);
        let is_text_next = match octets.len() - first {
            // The gap in the middle of a row can be as wide as the one before the text.
            8 if width <= 4
                && leading_digits(next).0.len() == 2
                && next.chars().nth(2).is_none_or(is_space) =>
            {
                false
            }
            16 => width >= 2,
            _ => width >= 3,
        };
        rest = if is_text_next { "" } else { next };
    }
    Ok(())
}
