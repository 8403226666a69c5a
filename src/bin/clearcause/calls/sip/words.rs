//! The explanation of a SIP release in its sender's own words.

use std::borrow::Cow;

use clearcause::cause::Cause;
use clearcause::sip::{ReasonValue, Status};

use super::head::Head;
use super::scan;
use crate::signals::scan::find;

const MOST_TEXTS: usize = 16;

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// Whether the text says no more than the name does, as "Normal clearing" or "Busy".
fn is_part_of(name: Option<&str>, text: &str) -> bool {
    let name = name.unwrap_or_default();
    name == text
        || words(text).all(|word| words(name).any(|known| known.eq_ignore_ascii_case(word)))
}

fn only_names(text: &str, status: Option<Status>, cause: Option<Cause>) -> bool {
    is_part_of(status.and_then(Status::phrase), text)
        || cause.is_some_and(|cause| is_part_of(cause.name(), text) || text.parse() == Ok(cause))
}

/// A header's value on one line.
fn unfolded(value: &[u8]) -> String {
    String::from_utf8_lossy(value).split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

/// The quoted texts of a Warning, or all after its code and agent if it has none.
fn warning_texts(value: &str) -> Vec<String> {
    let (mut texts, mut characters) = (Vec::new(), value.chars());
    while characters.any(|character| character == '"') {
        let text = std::iter::from_fn(|| match characters.next()? {
            '"' => None,
            '\\' => characters.next(),
            other => Some(other),
        });
        texts.push(text.collect());
    }
    if texts.is_empty() {
        let has_code = value.starts_with(|first: char| first.is_ascii_digit());
        texts.extend(value.splitn(if has_code { 3 } else { 1 }, ' ').last().map(String::from));
    }
    texts
}

/// Whether the name of the header on this line holds `error` or `diagnostics`.
fn is_explanation(line: &[u8]) -> bool {
    let name = &line[..find(line, |byte| byte == b':').unwrap_or(line.len())];
    let holds =
        |part: &[u8]| name.windows(part.len()).any(|found| found.eq_ignore_ascii_case(part));
    holds(b"error") || holds(b"diagnostics")
}

pub fn of<'a>(
    head: &Head<'_>,
    reasons: impl Iterator<Item = ReasonValue<'a>>,
    cause: Option<Cause>,
) -> Box<[String]> {
    let mut texts: Vec<String> = Vec::new();
    let mut add = |text: &str| {
        let text = text.trim();
        if !text.is_empty() && texts.len() < MOST_TEXTS && !texts.iter().any(|known| known == text)
        {
            texts.push(text.into());
        }
    };
    let status = head.release().and_then(|name| name.status());
    if let Some(phrase) = head.after_first_word().get(3..).filter(|_| status.is_some()) {
        let phrase = String::from_utf8_lossy(phrase.trim_ascii());
        if !only_names(&phrase, status, cause) {
            add(&phrase);
        }
    }
    for value in reasons {
        let Some(text) = value.text() else { continue };
        let text = text.as_str().map_or_else(|| text.chars().collect(), Cow::Borrowed);
        if !only_names(&text, value.sip_status().or(status), value.q850_cause().or(cause)) {
            add(&text);
        }
    }
    scan::for_each_header(head.message, |line| {
        if let Some(value) = scan::after(line, "Warning", b':') {
            warning_texts(&unfolded(value)).iter().for_each(|text| add(text));
        } else if is_explanation(line) {
            let line = unfolded(line);
            if let Some((name, value)) = line.split_once(':').filter(|(_, value)| !value.is_empty())
            {
                add(&format!("{}: {}", name.trim(), value.trim()));
            }
        }
    });
    texts.into()
}
