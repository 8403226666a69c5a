//! Where a SIP message ends in a datagram or a stream.

use std::sync::LazyLock;

use memchr::memmem::Finder;

use crate::signals::log::header::{Header, Name};
use crate::signals::log::start_line;
use crate::signals::scan;

static EMPTY_LINES: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new(b"\n\r\n"));

/// `octets` without the line ends and zeros that keep a path open.
pub fn after_padding(octets: &[u8]) -> &[u8] {
    &octets[octets.iter().take_while(|byte| matches!(byte, b'\r' | b'\n' | b' ' | 0)).count()..]
}

pub enum Extent {
    /// The lengths of all up to the body, and of the body if it is stated.
    Head(usize, Option<usize>),
    /// Another message begins here, before the empty line.
    Interrupted(usize),
    Unfinished,
}

pub fn extent(message: &[u8]) -> Extent {
    let (mut start, mut body) = (0, None);
    for end in memchr::memchr_iter(b'\n', message) {
        match &message[start..end] {
            [] | [b'\r'] => return Extent::Head(end + 1, body),
            line @ ([b'l' | b'L', ..] | [b'c' | b'C', _, _, _, _, _, _, _, b'l' | b'L', ..])
                if body.is_none() =>
            {
                body = Header::of(line).and_then(|header| header.content_length());
            }
            line @ [_, b'A'..=b'Z', ..]
                if start > 0 && start_line::opens(line) && start_line::starts(line) =>
            {
                return Extent::Interrupted(start);
            }
            _ => {}
        }
        start = end + 1;
    }
    Extent::Unfinished
}

fn content_type(head: &[u8]) -> Option<Header<'_>> {
    head.split(|&byte| byte == b'\n')
        .filter_map(Header::of)
        .find(|header| header.is(Name::ContentType))
}

/// The length of a body that is itself a message, where a stream does not state it.
pub fn quoted_length(message: &[u8], head: usize) -> Option<usize> {
    let (head, body) = message.split_at(head);
    content_type(head).filter(|header| header.names_message() && start_line::starts(body))?;
    Some(match extent(body) {
        Extent::Head(length, _) | Extent::Interrupted(length) => length,
        Extent::Unfinished => body.len(),
    })
}

/// A quick look, which spares most datagrams the reading of their lines.
fn may_hold_more(datagram: &[u8]) -> bool {
    let has_crlf = scan::find(datagram, |byte| byte == b'\n')
        .is_some_and(|end| datagram[..end].ends_with(b"\r"));
    !has_crlf
        || EMPTY_LINES.find(datagram).is_none_or(|end| start_line::has_version(&datagram[end..]))
}

/// The messages of a datagram. The last one runs to its end.
pub fn messages(mut datagram: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        if datagram.is_empty() {
            return None;
        }
        let end = match may_hold_more(datagram).then(|| extent(datagram)) {
            Some(Extent::Head(head, Some(body @ 1..))) => head.saturating_add(body),
            // Without a length a body runs to the datagram's end (RFC 3261 section 18.3).
            Some(Extent::Head(head, body)) => match content_type(&datagram[..head]) {
                Some(header) if body.is_none() || header.names_message() => datagram.len(),
                _ => head,
            },
            _ => datagram.len(),
        };
        let next = datagram.get(end..).map(after_padding).filter(|rest| start_line::starts(rest));
        let whole = std::mem::replace(&mut datagram, next.unwrap_or_default());
        Some(if next.is_some() { &whole[..end] } else { whole })
    })
}
