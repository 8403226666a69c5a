//! Finding a SIP start line among other text.

use std::sync::LazyLock;

use clearcause::sip::Message;
use memchr::memmem::Finder;

use super::pattern::Pattern;
use crate::signals::scan;

const VERSION: &[u8] = b"SIP/2.0";
static VERSIONS: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new(VERSION));

/// Where other text runs into a method, only knowing the methods tells where it begins.
const METHODS: [&str; 14] = [
    "INVITE",
    "BYE",
    "CANCEL",
    "PRACK",
    "ACK",
    "OPTIONS",
    "REGISTER",
    "UPDATE",
    "INFO",
    "NOTIFY",
    "SUBSCRIBE",
    "REFER",
    "MESSAGE",
    "PUBLISH",
];

/// The longest start line that is looked for.
const LONGEST: usize = 2 << 10;

/// The place of a start line in a text.
#[derive(Clone, Copy)]
pub struct Found {
    pub start: usize,
    /// The end of the version or the status. What follows is a phrase, or a log's own.
    pub end: usize,
}

pub fn has_version(text: &[u8]) -> bool {
    VERSIONS.find(text).is_some()
}

/// The start line whose version has its slash here.
fn around(text: &[u8], slash: usize) -> Option<Found> {
    let version =
        slash.checked_sub("SIP".len()).filter(|&start| text[start..].starts_with(VERSION))?;
    status_line(text, version).or_else(|| request_line(text, version))
}

/// The first start line, whatever stands before and after it.
pub fn find(text: &[u8]) -> Option<Found> {
    scan::places(text, b'/').find_map(|slash| around(text, slash))
}

/// The last one.
pub fn last(text: &[u8]) -> Option<Found> {
    memchr::memrchr_iter(b'/', text).find_map(|slash| around(text, slash))
}

/// The line with its version mended, if it has a request line that lacks `SIP/` or all of it.
pub fn with_version(line: &[u8]) -> Option<(Vec<u8>, Found)> {
    static BARE: Pattern = Pattern::new(
        r"\b[A-Z]{3,9} (?:sips?|tel):\S+?((?: /?2\.0)?)(?: ?(?:#01[25]|\\[rn]|\^M|[\r\n]|$)|\.\s*$)",
    );
    let version = BARE.groups(line)?.get(1)?.range();
    let mended = [&line[..version.start], b" ", VERSION, &line[version.end..]].concat();
    let found = request_line(&mended, version.start + 1)?;
    Some((mended, found))
}

/// Whether the text has a start line, or is a message whose request line lacks its version.
pub fn is_in(text: &[u8]) -> bool {
    find(text).is_some() || scan::has(text, |byte| byte == b'\n') && with_version(text).is_some()
}

/// The same as [`find`] in one line, where a line that holds nothing else may have any method and case.
#[inline]
pub fn in_line(line: &[u8]) -> Option<Found> {
    if !scan::has(line, |byte| byte == b'/') {
        return None;
    }
    find(line).or_else(|| {
        let (text, start) = (line.trim_ascii(), line.len() - line.trim_ascii_start().len());
        let mut ends = [text.first_chunk::<7>()?, text.last_chunk()?].into_iter();
        (ends.any(|end| end[3] == b'/' && end.eq_ignore_ascii_case(VERSION))
            && Message::parse(text).is_ok())
        .then_some(Found { start, end: start + text.len() })
    })
}

/// Whether the first line is a start line from its first byte on.
pub fn starts(text: &[u8]) -> bool {
    if text.starts_with(VERSION) {
        return status_line(text, 0).is_some();
    }
    let in_first_line = || {
        let near = &text[..text.len().min(LONGEST)];
        let line =
            near[..scan::find(near, |byte| byte == b'\n').unwrap_or(near.len())].trim_ascii_end();
        let version = line.strip_suffix(VERSION).map(<[u8]>::len);
        version.and_then(|version| request_line(line, version)).or_else(|| in_line(line))
    };
    text.first().is_some_and(u8::is_ascii_alphabetic)
        && in_first_line().is_some_and(|found| found.start == 0)
}

/// Whether the text opens as a start line does. It may end anywhere after the first word.
pub fn opens(text: &[u8]) -> bool {
    let after = |word: &str| text.strip_prefix(word.as_bytes())?.strip_prefix(b" ");
    let is_uri = |uri: &[u8]| {
        let scheme = uri.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        uri.get(scheme).is_none_or(|next| matches!(next, b':' | b'<' | b' '))
    };
    after("SIP/2.0").is_some() || METHODS.into_iter().filter_map(after).any(is_uri)
}

/// Whether more text could still make this a start line.
pub fn may_become(text: &[u8]) -> bool {
    let mut words = METHODS.into_iter().chain(["SIP/2.0"]);
    text.len() < LONGEST
        && !text.contains(&b'\n')
        && (opens(text) || words.any(|word| word.as_bytes().starts_with(text)))
}

fn status_line(text: &[u8], version: usize) -> Option<Found> {
    let after = &text[version + VERSION.len()..];
    let gap = after.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    match after[gap..] {
        [b'1'..=b'6', b'0'..=b'9', b'0'..=b'9', ref rest @ ..]
            if gap > 0 && !rest.first().is_some_and(u8::is_ascii_alphanumeric) =>
        {
            Some(Found { start: version, end: text.len() - rest.len() })
        }
        _ => None,
    }
}

/// Unlike `trim_ascii_end`, this leaves a line end, which no start line has inside it.
fn without_blanks(mut text: &[u8]) -> &[u8] {
    while let [rest @ .., b' ' | b'\t'] = text {
        text = rest;
    }
    text
}

fn request_line(text: &[u8], version: usize) -> Option<Found> {
    let end = version + VERSION.len();
    // A Via has the version too.
    if text.get(end) == Some(&b'/') {
        return None;
    }
    let first = version.saturating_sub(LONGEST);
    let before = without_blanks(text[first..version].strip_suffix(b" ")?);
    let (before, uri) = before.split_at(memchr::memrchr(b' ', before)?);
    let before = without_blanks(before);
    let method = METHODS.iter().find(|method| before.ends_with(method.as_bytes()))?;
    (scan::has(uri, |byte| byte == b':')
        && !scan::has(uri, |byte| (byte == b'\n') | (byte == b'\r') | (byte == b'\t')))
    .then_some(Found { start: first + before.len() - method.len(), end })
}
