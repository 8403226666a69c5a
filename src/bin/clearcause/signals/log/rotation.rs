//! A file that stops without a line end: a rotation has split a line, or a paste was trimmed.

use super::header::{self, Header};
use super::messages::Messages;
use super::pattern::Pattern;
use super::{Written, json, records, start_line};

/// A time that begins a line stands within this many bytes.
const FIRST_COLUMNS: usize = 48;

/// The last few bytes before a line's end, or a part of a Reason. No line begins so.
static REST: Pattern =
    Pattern::new(r"^\d{0,3}\.*\s*$|^\w{0,3}(?:#01|\\[rn]|\^M|;)|;\s*cause|^\w*=\d");

fn has_time(line: &[u8]) -> bool {
    Written::find(&line[..line.len().min(FIRST_COLUMNS)]).is_some()
}

/// Whether the file that begins with `start` finishes the line `last`, which `messages` awaits.
pub fn splits_line(messages: &Messages, last: &[u8], start: &[u8]) -> bool {
    let first = start.split(|&byte| byte == b'\n').next().unwrap_or(start);
    if messages.is_in_json() || json::begins(last) || json::begins(first) {
        return !json::begins(first);
    }
    // Half of an escaped line end.
    if ["#", "#0", "#01", r"\"].iter().any(|end| last.ends_with(end.as_bytes())) {
        return !has_time(first);
    }
    // Only a prefix or an escaped line end stands before a header in its line.
    if Header::of(first).is_some_and(|header| header.is_usual()) {
        return [" ", "#012", r"\n"].iter().any(|end| last.ends_with(end.as_bytes()));
    }
    let text = last.trim_ascii();
    let is_sip = start_line::find(text).is_some()
        || header::find_usual(text).is_some()
        || records::has_header(text)
        || messages.sip().is_some() && (Header::of(text).is_some() || header::is_sdp(text));
    // Any other line comes to little harm if it is joined in error, but a cause could gain a digit.
    if !is_sip {
        return !(has_time(first) && has_time(last));
    }
    let before_any = &start[..start_line::find(start).map_or(start.len(), |found| found.start)];
    !has_time(first)
        && (header::find_usual(before_any).is_some()
            || records::has_header(before_any)
            || REST.is_match(&first[..first.len().min(FIRST_COLUMNS)]))
}
