//! Reason values that come without their message: bare, or on lines among others.

use std::ops::Range;

use clearcause::sip::Protocol;

use crate::signals::log::header::{self, Header, Name};

/// Each line with its end, and the offset where it begins.
fn lines(input: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    input
        .split_inclusive(|&byte| byte == b'\n')
        .scan(0, |next, line| Some((std::mem::replace(next, *next + line.len()), line)))
}

fn first_line(input: &[u8]) -> &[u8] {
    lines(input).next().map_or(input, |(_, line)| line)
}

fn reason_header(line: &[u8]) -> Option<Header<'_>> {
    Header::of(line.trim_ascii_start()).filter(|header| header.is(Name::Reason))
}

fn goes_on(line: &[u8], next: &[u8]) -> bool {
    header::is_unfinished(line) || header::starts_with_joint(next)
}

fn is_token(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || b"-.!%*_+`'~".contains(byte)
}

/// The first token after any punctuation, and what follows it after any white space.
fn first_token(text: &[u8]) -> (&[u8], &[u8]) {
    let is_stray = |byte: &&u8| !is_token(byte) && !b"[(<{".contains(byte);
    let text = &text[text.iter().take_while(is_stray).count()..];
    let (token, rest) = text.split_at(text.iter().take_while(|byte| is_token(byte)).count());
    (token, rest.trim_ascii_start())
}

fn is_registered(token: &[u8]) -> bool {
    Protocol::REGISTERED.iter().any(|known| token.eq_ignore_ascii_case(known.as_str().as_bytes()))
}

/// Whether `cause=` or `text=` comes after a few plain words at most, as in a value with a damaged protocol.
fn names_parameter_early(line: &[u8]) -> bool {
    let Some(equals) = memchr::memchr(b'=', line) else { return false };
    let words: Vec<_> = line[..equals]
        .split(|byte| b" \t;".contains(byte))
        .filter(|word| !word.is_empty())
        .collect();
    let Some((name, protocol)) = words.split_last() else { return false };
    [&b"cause"[..], b"text"].iter().any(|known| name.eq_ignore_ascii_case(known))
        && protocol.len() <= 1 + 2 * usize::from(line[..equals].contains(&b';'))
        && protocol.iter().all(|word| word.iter().all(is_token))
        && words[0][0].is_ascii_alphabetic()
}

/// Whether the line begins as a value does, and not as a sentence, a date or another header: with
/// one word, then parameters, the next value or nothing.
fn is_value(mut line: &[u8]) -> bool {
    loop {
        let (protocol, rest) = first_token(line);
        match rest {
            _ if protocol.is_empty() => return line.trim_ascii().is_empty(),
            [b';', ..] => return true,
            _ if !protocol.iter().any(u8::is_ascii_alphabetic) => return false,
            [] => return true,
            [b',', next @ ..] if !is_registered(protocol) => line = next,
            [b',', ..] => return true,
            _ => {
                let is_prose = rest.iter().any(u8::is_ascii_alphabetic) && !rest.contains(&b'=');
                let is_damaged = is_registered(protocol)
                    && !is_prose
                    && !rest[0].is_ascii_alphanumeric()
                    && rest[0] != b'/';
                return is_damaged || names_parameter_early(line);
            }
        }
    }
}

/// What follows `Reason:` on a line. After a log's prefix that word is also prose, so the value
/// must then speak for itself.
fn after_name(line: &[u8]) -> Option<&[u8]> {
    let name = line.windows(6).position(|word| word.eq_ignore_ascii_case(b"Reason"))?;
    let (prefix, header) = (&line[..name], reason_header(&line[name..])?);
    if prefix.trim_ascii().is_empty() {
        return Some(header.value);
    }
    let (protocol, rest) = first_token(header.value);
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
    // In another header's quoted text or parameters it is only mentioned.
    let is_mention = prefix.iter().any(is_word) && prefix.iter().any(|byte| b";\"".contains(byte));
    let is_apart = !prefix.last().is_some_and(is_word) && !is_mention;
    (is_apart && (rest.starts_with(b";") || is_registered(protocol) && is_value(header.value)))
        .then_some(header.value)
}

/// Whether the first line is a Reason header or value with parameters.
pub fn starts_with_value(input: &[u8]) -> bool {
    let first = first_line(input);
    let (protocol, rest) = first_token(reason_header(first).map_or(first, |header| header.value));
    protocol.first().is_some_and(u8::is_ascii_alphabetic) && rest.starts_with(b";")
}

/// A value in a sentence, up to a full stop or a mark of Markdown after a number, which the grammar
/// would take for part of it.
fn out_of_sentence(value: &[u8]) -> &[u8] {
    let unquoted = &value[..memchr::memchr(b'"', value).unwrap_or(value.len())];
    let end = memchr::memchr_iter(b'=', unquoted).find_map(|equals| {
        let number = value[equals + 1..].trim_ascii_start();
        let rest = &number[number.iter().take_while(|byte| byte.is_ascii_digit()).count()..];
        let signs = rest.iter().take_while(|byte| b".!*`'".contains(byte)).count();
        let is_apart = rest.get(signs).is_none_or(|next| !is_token(next) && *next != b';');
        (rest.len() < number.len() && signs > 0 && is_apart).then(|| value.len() - rest.len())
    });
    &value[..end.unwrap_or(value.len())]
}

/// The values of the `Reason:` lines, each with the lines that continue it.
fn named_values(input: &[u8]) -> Vec<&[u8]> {
    let mut ranges: Vec<Range<usize>> = Vec::new();
    // The indentation and the last line of a value that may go on.
    let mut open: Option<(usize, &[u8])> = None;
    for (start, line) in lines(input) {
        let (end, indentation) = (start + line.len(), line.len() - line.trim_ascii_start().len());
        let is_fold = open.is_some_and(|(outer, _)| indentation > outer);
        // Wireshark's notes below a header are indented too, and no part of a value has a bare colon.
        let is_note = line.split(|&byte| byte == b':').next().is_some_and(|name| {
            name.len() < line.len() && !name.iter().any(|byte| b";,=\"[".contains(byte))
        });
        let is_rest = |&(_, last): &(usize, &[u8])| {
            !line.trim_ascii().is_empty() && !is_note && (is_fold || goes_on(last, line))
        };
        if let Some(value) = after_name(line).filter(|_| !is_fold) {
            let kept = if reason_header(line).is_some() { value } else { out_of_sentence(value) };
            let start = end - value.len();
            ranges.push(start..start + kept.len());
            open = Some((indentation, line)).filter(|_| kept.len() == value.len());
        } else {
            open = open.filter(is_rest).map(|(outer, _)| (outer, line));
            if let (Some(range), Some(_)) = (ranges.last_mut(), open) {
                range.end = end;
            }
        }
    }
    ranges.into_iter().map(|range| input[range].trim_ascii()).collect()
}

/// The value after a few words of label, as in `Reason header "Q.850;cause=16"`. Since such words
/// could be anything, it must have a known protocol and a cause or text.
fn after_label(line: &[u8]) -> Option<&[u8]> {
    const MOST_WORDS: usize = 8;
    let before = line[..memchr::memchr(b';', line)?].trim_ascii_end();
    let is_edge = |byte: &u8| !byte.is_ascii_alphanumeric() && !b"._".contains(byte);
    let (label, value) = line.split_at(before.iter().rposition(is_edge)? + 1);
    let words: Vec<_> = label.split(is_edge).filter(|word| !word.is_empty()).collect();
    // `X-Reason:` is the name of another header.
    let is_header = Header::of(label.trim_ascii()).is_some()
        && label.contains(&b'-')
        && !label.trim_ascii().contains(&b' ');
    let is_label = (1..=MOST_WORDS).contains(&words.len())
        && words.iter().any(|word| !is_registered(word) && word[0].is_ascii_alphabetic())
        && !is_header
        && !label.ends_with(b"-");
    let closing = match label.last()? {
        b'(' => Some(b')'),
        b'[' => Some(b']'),
        &quote @ (b'"' | b'\'' | b'`') => Some(quote),
        _ => None,
    };
    let value =
        &value[..closing.and_then(|sign| memchr::memrchr(sign, value)).unwrap_or(value.len())];
    (is_label && is_registered(first_token(value).0) && names_parameter_early(value))
        .then(|| out_of_sentence(value).trim_ascii())
}

/// The values in the input, or `None` if it holds nothing that is one.
pub fn values(input: &[u8]) -> Option<Vec<&[u8]>> {
    if after_name(first_line(input)).is_none() && starts_with_value(input) {
        return Some(vec![input]);
    }
    let named = named_values(input);
    if !named.is_empty() {
        return Some(named);
    }
    if let Some(value) = lines(input).find_map(|(_, line)| after_label(line)) {
        return Some(vec![value]);
    }
    // A bare value, perhaps below a log's lines, where a word alone could be the log's too.
    let mut written = lines(input).filter(|(_, line)| !line.trim_ascii().is_empty());
    let (Some((start, first)), second) = (written.next(), written.next()) else {
        return Some(vec![input]);
    };
    let is_continued =
        |(_, next): (usize, &[u8])| goes_on(first, next) || is_registered(first_token(first).0);
    if is_value(first) && second.is_none_or(is_continued) {
        return Some(vec![&input[start..]]);
    }
    let (start, _) = lines(input).find(|(_, line)| starts_with_value(line))?;
    let mut block = lines(&input[start..]).zip(lines(&input[start..]).skip(1));
    let last = block.find(|((_, line), (_, next))| !goes_on(line, next) && !next.starts_with(b" "));
    Some(vec![input[start..last.map_or(input.len(), |(_, (end, _))| start + end)].trim_ascii_end()])
}

/// The values of an option that is said to be a Reason, whatever it looks like.
pub fn given(input: &[u8]) -> Vec<&[u8]> {
    let is_bare = starts_with_value(input) && after_name(input).is_none();
    let named = named_values(input);
    if is_bare || named.is_empty() { vec![input] } else { named }
}
