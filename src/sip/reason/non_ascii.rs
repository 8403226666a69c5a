//! Characters beyond ASCII. The grammar has none outside quotes, but one beside a number or a name
//! may be a part of it, and then the ASCII that is left says something that nobody sent.

use crate::sip::syntax::tokens::is_space;
use crate::wire::{cut, span};

/// The first character and what follows it. A byte that is no UTF-8 reads as Latin-1.
pub(super) fn character(input: &[u8]) -> Option<(&[u8], char)> {
    let decoded = cut(input, 4).1.utf8_chunks().next()?.valid().chars().next();
    match decoded {
        Some(character) => Some((cut(input, character.len_utf8()).0, character)),
        None => input.split_first().map(|(&byte, rest)| (rest, byte.into())),
    }
}

/// White space, and the marks without width that come along when text is copied.
pub(super) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{a0}' | '\u{2000}'..='\u{200f}' | '\u{2028}'..='\u{202f}' | '\u{3000}' | '\u{feff}')
}

pub(super) fn is_curly_quote(character: char) -> bool {
    matches!(character, '\u{2018}'..='\u{201f}')
}

/// What may stand between words: all else beyond ASCII is taken for a part of one.
pub(super) fn is_in_word(character: char) -> bool {
    let is_punctuation =
        matches!(character, '\u{2010}'..='\u{2027}' | '、' | '。' | '，' | '：' | '；');
    !character.is_ascii() && !is_invisible(character) && !is_punctuation
}

/// Whether a number may go on in `rest`, as in `1７`, `17é`, `1 7` and `1/7`.
pub(super) fn continues_number(mut rest: &[u8]) -> bool {
    let is_apart = |next: char| {
        next.is_ascii() || is_invisible(next) || is_curly_quote(next) || matches!(next, '，' | '；')
    };
    if character(rest).is_some_and(|(_, next)| !is_apart(next)) {
        return true;
    }
    // A remark that is set apart may start with a number of its own.
    if let ([b'"' | b'(' | b'<' | b'[' | b'{', ..], [_, ..]) = span(rest, is_space) {
        return false;
    }
    while let Some((tail, next)) = character(rest) {
        if next.is_numeric() {
            return true;
        }
        if next.is_ascii_alphabetic() || is_in_word(next) || matches!(next, ';' | ',') {
            break;
        }
        rest = tail;
    }
    false
}
