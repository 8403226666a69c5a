//! What a log puts before each line of a message.

use super::header::Header;

/// The most bytes of a prefix that are kept.
const LONGEST: usize = 512;
const MOST_CHANGED_WORDS: u8 = 3;

/// The text that stood before one line. Another line's has the same shape, with other numbers.
pub struct Prefix {
    text: Vec<u8>,
    /// How many of its words may be others.
    changing_words: u8,
    /// Its length without the spaces at its end.
    trimmed_length: usize,
}

#[derive(PartialEq)]
enum Class {
    Word,
    Space,
    Sign,
}

fn class(byte: u8) -> Class {
    match byte {
        b' ' | b'\t' => Class::Space,
        _ if byte.is_ascii_alphanumeric() => Class::Word,
        _ => Class::Sign,
    }
}

/// The first word or sign after any spaces, and what follows it.
fn token(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let text = text.trim_ascii_start();
    let word = text.iter().take_while(|&&byte| class(byte) == Class::Word).count();
    text.split_at_checked(word.max(1))
}

/// Where each word or sign of `text` ends, the last first and 0 last.
pub fn token_ends(text: &[u8]) -> Vec<usize> {
    let rests = std::iter::successors(Some(text), |rest| Some(token(rest)?.1));
    let mut ends: Vec<_> = rests.map(|rest| text.len() - rest.len()).collect();
    ends.reverse();
    ends
}

/// How many bytes at their starts are the same.
fn shared_length(one: &[u8], other: &[u8]) -> usize {
    one.iter().zip(other).take_while(|(one, other)| one == other).count()
}

fn is_number(word: &[u8]) -> bool {
    word.iter().any(u8::is_ascii_digit) || word.iter().all(u8::is_ascii_hexdigit)
}

impl Prefix {
    /// That of a start line, which the other lines may not have at all.
    pub fn new(text: &[u8]) -> Self {
        let text = &text[..text.len().min(LONGEST)];
        Self { text: text.into(), changing_words: 0, trimmed_length: text.trim_ascii_end().len() }
    }

    /// That of a header line, which the others will have in some form.
    pub fn of_headers(text: &[u8]) -> Self {
        Self { changing_words: MOST_CHANGED_WORDS, ..Self::new(text) }
    }

    pub fn loosened(&self) -> Self {
        Self::of_headers(&self.text)
    }

    pub fn is_blank(&self) -> bool {
        self.trimmed_length == 0
    }

    /// Whether `text` takes as many columns as the prefix.
    pub fn is_as_wide_as(&self, text: &[u8]) -> bool {
        let width = |text: &[u8]| String::from_utf8_lossy(text).chars().count();
        width(&self.text) == width(text)
    }

    /// Where as much of the prefix ends as `line` has, and whether that is all of it. A log often
    /// says more before a message's first line.
    #[inline(always)]
    pub fn end_in(&self, line: &[u8]) -> (usize, bool) {
        let known = &self.text[..self.trimmed_length];
        // Most prefixes are empty, or the same to the letter on each line.
        let splits_word = || {
            let is_in_word = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_alphanumeric);
            is_in_word(known.last()) && is_in_word(line.get(known.len()))
        };
        if known.is_empty() || line.starts_with(known) && !splits_word() {
            return (known.len(), true);
        }
        self.end_by_tokens(known, line)
    }

    fn end_by_tokens(&self, mut known: &[u8], line: &[u8]) -> (usize, bool) {
        let (mut rest, mut changed_words) = (line, 0);
        while !known.is_empty() {
            // The words and signs that are the same to the letter.
            let same = shared_length(known, rest);
            let same = known[..same]
                .iter()
                .rposition(|&byte| class(byte) == Class::Sign)
                .map_or(0, |last| last + 1);
            (known, rest) = (&known[same..], &rest[same..]);
            let Some((one, after_one)) = token(known) else { break };
            let Some((other, after_other)) = token(rest) else { break };
            let are_words = class(one[0]) == Class::Word && class(other[0]) == Class::Word;
            let is_alike = one == other || are_words && is_number(one) && is_number(other);
            // A few words may change too, such as the month or the level, but not into a header's
            // name. So may a few signs, as grep marks the lines that matched.
            let are_signs = [one[0], other[0]].iter().all(|sign| b":-+|>*".contains(sign));
            let may_differ = || {
                are_signs
                    || are_words
                        && !Header::of(rest.trim_ascii_start())
                            .is_some_and(|header| header.is_usual())
            };
            changed_words += u8::from(!is_alike);
            if !(is_alike || changed_words <= self.changing_words && may_differ()) {
                break;
            }
            (known, rest) = (after_one, after_other);
        }
        (line.len() - rest.len(), known.is_empty())
    }

    /// `line` without the prefix and its spacing, if it has all of it.
    pub fn strip<'a>(&self, line: &'a [u8]) -> Option<&'a [u8]> {
        let (end, true) = self.end_in(line) else { return None };
        let (rest, gap) = (&line[end..], self.text.len() - self.trimmed_length);
        let spaces = rest.iter().take(gap).take_while(|&&byte| class(byte) == Class::Space).count();
        Some(&rest[spaces..])
    }
}
