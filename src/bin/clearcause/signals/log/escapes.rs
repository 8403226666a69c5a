//! Undoing what a terminal, a string literal or syslog does to text.

use std::borrow::Cow;

use super::pattern::Pattern;
use crate::signals::scan;

static COLOUR: Pattern = Pattern::new(
    r"(\x1b|#033|\\u001[bB]|\\033|\\x1[bB]|\^\[)\[[0-9;?]*[A-Za-z]|\xe2\x80[\x8b-\x8f]|\xef\xbb\xbf",
);
// Wireshark's mark on a header that is too long for its line.
static SHORTENED: Pattern = Pattern::new(r" ?\[(?:truncated|\xe2\x80\xa6)\]([A-Za-z:])");
static WIDE_SPACE: Pattern = Pattern::new(r"\xc2\xa0|\xe2\x80[\x80-\x8a\xaf]");

/// A line without colours and marks, and with plain spaces for those of a web page.
#[inline(always)]
pub fn plain(line: &[u8]) -> Cow<'_, [u8]> {
    let opens_mark = |at: usize| {
        let (before, after) = line.split_at(at);
        matches!(before, [.., 0x1b | b'^'] | [.., b'0', b'3', b'3'] | [.., b'1', b'b' | b'B'])
            || after.starts_with(b"[truncated]")
    };
    // Each mark has a bracket, or is not ASCII.
    for at in scan::places_of(line, |byte| (byte == b'[') | !byte.is_ascii()) {
        if line[at] != b'[' || opens_mark(at) {
            return Cow::Owned(without_marks(line));
        }
    }
    Cow::Borrowed(line)
}

fn without_marks(line: &[u8]) -> Vec<u8> {
    let uncoloured = COLOUR.replace_all(line, b"");
    let uncoloured = SHORTENED.replace_all(&uncoloured, b"$1");
    // Inside quotes such a space is the text's own.
    let (before, quoted) =
        uncoloured.split_at(memchr::memchr(b'"', &uncoloured).unwrap_or(uncoloured.len()));
    [&WIDE_SPACE.replace_all(before, b" "), quoted].concat()
}

/// The byte for the three octal digits that `text` begins with.
fn octal(text: &[u8]) -> Option<u8> {
    match *text {
        [high @ b'0'..=b'3', middle @ b'0'..=b'7', low @ b'0'..=b'7', ..] => {
            Some((high & 7) << 6 | (middle & 7) << 3 | low & 7)
        }
        _ => None,
    }
}

/// Replaces each escape that begins with `sign`. `meaning` writes it and gives its length after that.
fn replace(
    text: &[u8],
    sign: u8,
    meaning: impl Fn(&[u8], &mut Vec<u8>) -> Option<usize>,
) -> Cow<'_, [u8]> {
    if !scan::has(text, |byte| byte == sign) {
        return Cow::Borrowed(text);
    }
    let (mut plain, mut done) = (Vec::with_capacity(text.len()), 0);
    for at in scan::dense_places(text, |byte| byte == sign) {
        // A sign may be part of the escape before it.
        let Some(before) = text.get(done..at) else { continue };
        plain.extend_from_slice(before);
        let length = meaning(&text[at + 1..], &mut plain);
        if length.is_none() {
            plain.push(sign);
        }
        done = at + 1 + length.unwrap_or(0);
    }
    plain.extend_from_slice(&text[done..]);
    Cow::Owned(plain)
}

/// The contents of a string literal of C, Python or JSON.
pub fn without_backslashes(text: &[u8]) -> Cow<'_, [u8]> {
    replace(text, b'\\', |escape, plain| {
        let hex = |count: usize| {
            let mut digits = escape.get(1..=count)?.iter();
            digits.try_fold(0, |sum, &digit| Some(sum * 16 + char::from(digit).to_digit(16)?))
        };
        let (byte, length) = match *escape {
            [b'r', b'\\', b'n', ..] => {
                plain.extend(b"\r\n");
                return Some(3);
            }
            [b'n', ..] => (b'\n', 1),
            [b'r', ..] => (b'\r', 1),
            [b't', ..] => (b'\t', 1),
            [b'a', ..] => (0x07, 1),
            [b'b', ..] => (0x08, 1),
            [b'v', ..] => (0x0b, 1),
            [b'f', ..] => (0x0c, 1),
            [b'x', ..] => (hex(2)? as u8, 3),
            [b'u', ..] => {
                let character = char::from_u32(hex(4)?).unwrap_or('\u{fffd}');
                plain.extend(character.encode_utf8(&mut [0; 4]).bytes());
                return Some(5);
            }
            [b'0'..=b'3', b'0'..=b'7', b'0'..=b'7', ..] => (octal(escape)?, 3),
            _ => (*escape.first()?, 1),
        };
        plain.push(byte);
        Some(length)
    })
}

/// Syslog's `#015` and the like, which stand only for what cannot be printed.
pub fn without_octals(text: &[u8]) -> Cow<'_, [u8]> {
    replace(text, b'#', |escape, plain| {
        if escape.starts_with(b"015#012") {
            plain.extend(b"\r\n");
            return Some(7);
        }
        plain.push(octal(escape).filter(|byte| !(b' '..=b'~').contains(byte))?);
        Some(3)
    })
}

/// Where the string that `quote` opened ends in `text`.
pub fn closing(quote: u8, text: &[u8]) -> Option<usize> {
    memchr::memchr_iter(quote, text)
        .find(|&at| text[..at].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 0)
}

/// The quote of the string that is still open at the end of `text`.
pub fn open_quote(mut text: &[u8]) -> Option<u8> {
    while let Some(at) = scan::find(text, |byte| (byte == b'"') | (byte == b'\'')) {
        let (quote, rest) = (text[at], &text[at + 1..]);
        // An apostrophe follows a word, and Python's `b` is none.
        let word = text[..at].iter().rev().take_while(|byte| byte.is_ascii_alphabetic()).count();
        if quote == b'\'' && word > 0 && text[at - word..at] != *b"b" {
            text = rest;
            continue;
        }
        let Some(end) = closing(quote, rest) else { return Some(quote) };
        text = &rest[end + 1..];
    }
    None
}
