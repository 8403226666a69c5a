//! Finding lines and parameters in a SIP message that has not been parsed.

use memchr::memrchr2;

use crate::signals::scan::dense_places;

/// Gives each header line with its folds.
pub fn for_each_header<'a>(message: &'a [u8], mut take: impl FnMut(&'a [u8])) {
    let mut starts = dense_places(message, |byte| byte == b'\n').map(|end| end + 1);
    let Some(mut start) = starts.next() else { return };
    while !matches!(message[start..], [] | [b'\r' | b'\n', ..]) {
        let end = loop {
            let end = starts.next().unwrap_or(message.len());
            if !matches!(message.get(end), Some(b' ' | b'\t')) {
                break end;
            }
        };
        take(&message[start..end]);
        start = end;
    }
}

/// What follows a name in either case, and its sign.
pub fn after<'a>(text: &'a [u8], name: &str, sign: u8) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(name.len())?;
    let value = trim_start(rest).strip_prefix(&[sign])?;
    // The usual spelling is the faster to compare.
    (start == name.as_bytes() || start.eq_ignore_ascii_case(name.as_bytes())).then(|| trim(value))
}

fn trim_start(mut text: &[u8]) -> &[u8] {
    while let [0..=b' ', rest @ ..] = text {
        text = rest;
    }
    text
}

/// Unlike `trim_ascii`, this also drops control bytes.
fn trim(mut text: &[u8]) -> &[u8] {
    while let [rest @ .., 0..=b' '] = text {
        text = rest;
    }
    trim_start(text)
}

/// A parameter of a header's value, or nothing. A URI in angle brackets has parameters of its own.
pub fn parameter<'a>(mut value: &'a [u8], name: &str) -> &'a [u8] {
    while let Some(start) = memrchr2(b';', b'>', value).filter(|&start| value[start] == b';') {
        if let Some(found) = after(trim_start(&value[start + 1..]), name, b'=') {
            return found;
        }
        value = &value[..start];
    }
    &[]
}
