//! SIP messages and Reason lines among the other lines of a trace.

use std::borrow::Cow;

use clearcause::sip::Message;

/// Each line with its end, and the offset where it begins.
fn lines(input: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    input
        .split_inclusive(|&byte| byte == b'\n')
        .scan(0, |next, line| Some((std::mem::replace(next, *next + line.len()), line)))
}

fn find(haystack: &[u8], needle: &[u8]) -> Option<usize> {
    haystack.windows(needle.len()).position(|window| window.eq_ignore_ascii_case(needle))
}

/// How logs, Wireshark, `cat -v` and ngrep show the CR of a line end.
const LINE_END_MARKS: [&[u8]; 4] = [br"\r\n", br"\r", b"^M", b"."];

fn unmarked<'a>(line: &'a [u8], mark: &[u8]) -> Option<&'a [u8]> {
    line.trim_ascii_end().strip_suffix(mark)
}

/// Where a line's SIP start line begins: after its indentation, or if `after_prefix` after any text.
fn start_in(line: &[u8], after_prefix: bool) -> Option<usize> {
    let line = LINE_END_MARKS
        .iter()
        .find_map(|mark| unmarked(line, mark))
        .unwrap_or(line.trim_ascii_end());
    let is_start = |&offset: &usize| Message::parse(&line[offset..]).is_ok();
    if after_prefix {
        return [&b"SIP/2.0 "[..], b"BYE ", b"CANCEL "]
            .iter()
            .filter_map(|word| find(line, word))
            .find(is_start);
    }
    Some(line.len() - line.trim_ascii_start().len()).filter(is_start)
}

/// A message that has no LF with line ends in place of its CRs, or of the `\r\n` that a log spells out.
fn with_line_ends(input: &[u8]) -> Cow<'_, [u8]> {
    let mut rest = input.trim_ascii();
    if rest.contains(&b'\n') {
        return Cow::Borrowed(input);
    }
    let mark = [LINE_END_MARKS[0], b"\r"].into_iter().find(|mark| find(rest, mark).is_some());
    let Some(mark) = mark else { return Cow::Borrowed(input) };
    let mut whole = Vec::new();
    while let Some(end) = find(rest, mark) {
        whole.extend([&rest[..end], b"\r\n"].concat());
        rest = &rest[end + mark.len()..];
    }
    Cow::Owned([&whole, rest].concat())
}

/// The message in the input: from its start line on, less that line's indentation and end mark.
pub fn message(input: &[u8]) -> Option<Cow<'_, [u8]>> {
    let whole = with_line_ends(input);
    let first = |after_prefix| {
        lines(&whole).find_map(|(start, line)| Some((start, start_in(line, after_prefix)?)))
    };
    let (line_start, offset) = first(false).or_else(|| first(true))?;
    let (start, before) = (line_start + offset, &whole[line_start..][..offset]);
    let indentation = if before.trim_ascii().is_empty() { before } else { &[] };
    let is_on_every_line = |mark: &&[u8]| {
        lines(&whole[start..]).take(2).all(|(_, line)| unmarked(line, mark).is_some())
    };
    let mark = LINE_END_MARKS.into_iter().find(is_on_every_line);
    if let (Cow::Borrowed(input), [], None) = (&whole, indentation, mark) {
        return Some(Cow::Borrowed(&input[start..]));
    }
    let cleaned = lines(&whole[start..]).flat_map(|(_, line)| {
        let line = line.strip_prefix(indentation).unwrap_or(line);
        mark.and_then(|mark| unmarked(line, mark)).map_or([line, b""], |line| [line, b"\r\n"])
    });
    Some(cleaned.flatten().copied().collect())
}

/// The name and the value of what looks like a header line.
fn header(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let (name, value) = line.split_at(line.iter().position(|&byte| byte == b':')?);
    let name = name.trim_ascii();
    let is_name =
        !name.is_empty() && name.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'-');
    is_name.then_some((name, &value[1..]))
}

/// What follows `Reason:` on a line, which a log may have put a time or a tag before.
fn reason_value(line: &[u8]) -> Option<&[u8]> {
    let name = find(line, b"Reason")?;
    let is_prefix = |prefix: &[u8]| {
        prefix.last().is_none_or(u8::is_ascii_whitespace)
            && !prefix.iter().any(|byte| b";\"".contains(byte))
            && header(prefix).is_none_or(|(name, _)| name[0].is_ascii_digit())
    };
    header(&line[name..])
        .filter(|(found, _)| found.len() == 6 && is_prefix(&line[..name]))
        .map(|(_, value)| value)
}

/// A bare value without the lines of words above it.
fn below_log_lines(input: &[u8]) -> &[u8] {
    let is_words = |line: &[u8]| {
        line.trim_ascii().contains(&b' ') && !line.iter().any(|byte| b";,".contains(byte))
    };
    let first = lines(input).find(|(_, line)| !is_words(line));
    first
        .filter(|(_, line)| line[0].is_ascii_alphanumeric())
        .map_or(input, |(start, _)| &input[start..])
}

/// Whether the first line is a Reason header or value: one word, then parameters.
pub fn starts_with_value(input: &[u8]) -> bool {
    let first =
        lines(input).next().map_or(input, |(_, first)| reason_value(first).unwrap_or(first));
    find(first, b";").is_some_and(|end| !first[..end].trim_ascii().contains(&b' '))
}

/// The values of the `Reason:` lines in the input, or if it is a bare value, the input itself.
pub fn reason_values(input: &[u8]) -> Vec<&[u8]> {
    let is_bare = starts_with_value(input)
        && lines(input).next().and_then(|(_, first)| reason_value(first)).is_none();
    let (mut ranges, mut open) = (Vec::<std::ops::Range<usize>>::new(), None);
    for (start, line) in lines(input).filter(|_| !is_bare) {
        let end = start + line.len();
        let indentation = line.len() - line.trim_ascii_start().len();
        let is_fold = open.is_some_and(|outer| indentation > outer);
        if let Some(value) = reason_value(line).filter(|_| !is_fold) {
            ranges.push(end - value.len()..end);
            open = Some(indentation);
        } else if line.trim_ascii().is_empty() || !is_fold && header(line).is_some() {
            open = None;
        } else if let (Some(_), Some(range)) = (open, ranges.last_mut()) {
            range.end = end;
        }
    }
    if ranges.is_empty() {
        return vec![below_log_lines(input)];
    }
    ranges.into_iter().map(|range| input[range].trim_ascii()).collect()
}
