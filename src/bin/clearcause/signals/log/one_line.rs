//! Messages that a log has put on one line.

use std::borrow::Cow;

use regex::bytes::Captures;

use super::header::{self, Header};
use super::pattern::Pattern;
use super::start_line::{self, Found};
use super::{escapes, form};
use crate::signals::scan;

static SPELT: Pattern = Pattern::new(
    r"(?i)(?:\^M|<CR>|&#(?:13|x0?d);|%0d)?(?:\^J|<LF>|&#(?:10|x0?a);|%0a|<br ?/?>)|\^M|<CRLF>|<CR>",
);
// What is left of a line end before the next header's name, or a quoted text.
static JOINT: Pattern =
    Pattern::new(r"[ \t]+([A-Za-z][A-Za-z0-9-]*: |[A-Z][a-zA-Z-]+:[^ ])|\x22[^\x22]*\x22");

/// How far after the version or status the start line must end.
const REACH: usize = 256;

pub struct Unfolded<'a> {
    /// With real line ends.
    pub text: Vec<u8>,
    /// Whether the message ends with it. Where spaces stand for only the first line ends, it goes on below.
    pub is_all: bool,
    /// The rest of the line.
    pub rest: &'a [u8],
}

pub fn may_hold_headers(line: &[u8], found: Found) -> bool {
    scan::has(&line[found.end..line.len().min(found.end + REACH)], |byte| byte == b':')
}

/// `None` unless more of the message follows its start line.
pub fn unfold(line: &[u8], found: Found) -> Option<Unfolded<'_>> {
    let (before, after) = line.split_at(found.end);
    let near = may_hold_headers(line, found).then(|| &after[..after.len().min(REACH)])?;
    let quote = escapes::open_quote(&line[..found.start]);
    let mut end = quote.and_then(|quote| end_of_string(quote, after)).unwrap_or(after.len());
    let near = &near[..near.len().min(end)];
    // A mark at the end of each line is followed by no header.
    let has_header = |rest: &[u8]| scan::has(rest, |byte| byte == b':');
    let escape =
        first_escaped_end(near).filter(|escape| has_header(escape)).map(|escape| escape[0]);
    // The log's own line end is none of the message's.
    let escaped = after[..end]
        .strip_suffix(b"\n")
        .map_or(&after[..end], |text| text.strip_suffix(b"\r").unwrap_or(text));
    let text = match escape {
        Some(b'#') => escapes::without_octals(&line[..found.end + escaped.len()]).into_owned(),
        Some(_) => [before, &escapes::without_backslashes(escaped)].concat(),
        None if SPELT.find(near).is_some_and(|mark| has_header(&near[mark.end()..])) => {
            [before, &SPELT.replace_all(&after[..end], b"\r\n")].concat()
        }
        None => {
            header::find_usual(near)?;
            // Nothing but its start line shows where the next message begins.
            let next = start_line::find(&after[..end]).map(|next| next.start);
            end = next.filter(|&next| !after[..next].ends_with(b"\"")).unwrap_or(end);
            [before, &split_at_separators(&after[..end])].concat()
        }
    };
    let rest = &after[end..];
    let is_all = !rest.is_empty() || escape.is_some();
    // Without the closing quote, which would look like an opening one.
    let rest = quote.and_then(|quote| rest.strip_prefix(&[quote])).unwrap_or(rest);
    Some(Unfolded { text, is_all, rest })
}

/// `text` from its first escaped line end on.
fn first_escaped_end(text: &[u8]) -> Option<&[u8]> {
    let mut escapes =
        scan::places_of(text, |byte| (byte == b'\\') | (byte == b'#')).map(|at| &text[at..]);
    escapes.find(|escape| {
        matches!(
            escape,
            [_, b'0', b'1', b'2' | b'5', ..]
                | [b'\\', b'r' | b'n', ..]
                | [b'\\', b'x', b'0', b'a' | b'd' | b'A' | b'D', ..]
                | [b'\\', b'u', b'0', b'0', b'0', b'a' | b'd' | b'A' | b'D', ..]
        )
    })
}

/// The first quote that is not escaped, unless it opens a header's own text or only ends one
/// string in a list of lines.
fn end_of_string(quote: u8, text: &[u8]) -> Option<usize> {
    let end = escapes::closing(quote, text)?;
    let rest = &text[end + 1..];
    let next_string =
        rest.strip_prefix(b",").and_then(|rest| rest.trim_ascii_start().strip_prefix(&[quote]));
    if !rest.first().is_some_and(u8::is_ascii_alphanumeric)
        && next_string.and_then(Header::of).is_none()
    {
        return Some(end);
    }
    let next = start_line::find(text).map_or(text.len(), |next| next.start.saturating_sub(1));
    memchr::memrchr(quote, &text[..next])
}

/// The signs that stand before each of the first few headers, such as ngrep's two dots.
fn separator(text: &[u8]) -> &[u8] {
    let next = |&start: &usize| {
        let colon = start + memchr::memchr(b':', &text[start..])?;
        Some(colon + header::find_usual(&text[colon..])?)
    };
    let signs = std::iter::successors(header::find_usual(text), next).take(4).map(|start| {
        let before = text[..start].trim_ascii_end();
        let count =
            before.iter().rev().take(8).take_while(|byte| !byte.is_ascii_alphanumeric()).count();
        before[before.len() - count..].trim_ascii_start()
    });
    let shared = signs.reduce(form::shared_end);
    match shared.unwrap_or_default() {
        [.., b'.', b'.'] => b"..",
        // These end a phrase or a header.
        [b'.' | b'>' | b'"' | b')' | b';' | b':'] => b"",
        signs => signs,
    }
}

fn split_at_separators(text: &[u8]) -> Cow<'_, [u8]> {
    let separator = separator(text);
    if separator.is_empty() {
        return JOINT.replace_all(text, |found: &Captures<'_>| {
            found
                .get(1)
                .map_or_else(|| found[0].to_vec(), |name| [b"\r\n", name.as_bytes()].concat())
        });
    }
    let (mut lines, mut start) = (Vec::new(), 0);
    for end in memchr::memmem::find_iter(text, separator).chain([text.len()]) {
        // The first piece is the phrase, which needs its space.
        lines.push(if start == 0 { &text[..end] } else { text[start..end].trim_ascii() });
        start = end + separator.len();
    }
    lines.join(&b"\r\n"[..]).into()
}

/// Whether this is the first row of a packet as ngrep prints it, wrapped wherever the row is full.
#[inline]
pub fn opens_wrapped(line: &[u8]) -> bool {
    static DOTTED: Pattern = Pattern::new(
        r"^  (SIP/2\.0 \d{3}[^\r]*\.\.[A-Za-z-]*(:|\r?$)|[A-Z]{3,9} (sips?|tel):[^ ]*( SIP/2\.0\.\.[^\r\n]| ?S?I?P?/?2?\.?\r?$))",
    );
    line.starts_with(b"  ") && DOTTED.is_match(line.strip_suffix(b"\n").unwrap_or(line))
}
