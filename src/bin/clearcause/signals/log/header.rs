//! Telling a header line from a log's own.

use super::escapes;
use super::pattern::{Pattern, parsed};
use crate::signals::scan::Set;

static IN_NAME: Set = Set::letters_and(b"0123456789-_.");

/// The names that the reader knows. Those up to `ContentDisposition` are the usual ones.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Name {
    Via,
    From,
    To,
    CallId,
    CSeq,
    Route,
    Reason,
    Contact,
    MaxForwards,
    RecordRoute,
    ContentType,
    ContentLength,
    ContentDisposition,
    Error,
    Warning,
    Subject,
    /// One that begins with `X-` or `P-`.
    Private,
    Other,
}

impl Name {
    /// In either case, and in full or compact (RFC 3261 section 7.3.3).
    #[inline(always)]
    fn of(text: &[u8]) -> Self {
        // With this bit a letter is in lower case. No other byte of `IN_NAME` turns into one.
        const LOWER_CASE: u8 = 0x20;
        let is = |name: &[u8]| {
            text.len() == name.len()
                && text
                    .iter()
                    .zip(name)
                    .fold(0, |differs, (byte, letter)| differs | (byte | LOWER_CASE) ^ letter)
                    == 0
        };
        match text {
            _ if is(b"via") || is(b"v") => Self::Via,
            _ if is(b"from") || is(b"f") => Self::From,
            _ if is(b"to") || is(b"t") => Self::To,
            _ if is(b"call-id") || is(b"i") => Self::CallId,
            _ if is(b"cseq") => Self::CSeq,
            _ if is(b"route") => Self::Route,
            _ if is(b"reason") => Self::Reason,
            _ if is(b"contact") => Self::Contact,
            _ if is(b"max-forwards") => Self::MaxForwards,
            _ if is(b"record-route") => Self::RecordRoute,
            _ if is(b"content-type") || is(b"c") => Self::ContentType,
            _ if is(b"content-length") || is(b"l") => Self::ContentLength,
            _ if is(b"content-disposition") => Self::ContentDisposition,
            _ if is(b"error") => Self::Error,
            _ if is(b"warning") => Self::Warning,
            _ if is(b"subject") => Self::Subject,
            [b'X' | b'P' | b'x' | b'p', b'-', ..] => Self::Private,
            _ => Self::Other,
        }
    }
}

/// A line in the form of a header.
#[derive(Clone, Copy)]
pub struct Header<'a> {
    pub name: Name,
    pub value: &'a [u8],
}

/// A header line's name, and where its value begins.
#[derive(Clone, Copy)]
pub struct Split {
    name: Name,
    value_start: usize,
}

impl Split {
    #[inline(always)]
    pub fn of(line: &[u8]) -> Option<Self> {
        line.first().filter(|first| first.is_ascii_alphabetic())?;
        let (name, rest) = line.split_at(line.iter().position(|byte| !IN_NAME.has(byte))?);
        let value = match rest {
            [b':', value @ ..] => value,
            spaced => spaced.trim_ascii_start().strip_prefix(b":")?,
        };
        Some(Self { name: Name::of(name), value_start: line.len() - value.len() })
    }

    pub fn header(self, line: &[u8]) -> Header<'_> {
        Header { name: self.name, value: &line[self.value_start..] }
    }
}

impl<'a> Header<'a> {
    pub fn of(line: &'a [u8]) -> Option<Self> {
        Some(Split::of(line)?.header(line))
    }

    pub fn is(&self, name: Name) -> bool {
        self.name == name
    }

    /// Whether it is so usual that its name alone marks a line as part of a message.
    pub fn is_usual(&self) -> bool {
        self.name <= Name::ContentDisposition
    }

    /// Whether the value too is that of a usual header, and not a log's words after `from:` or `reason:`.
    pub fn is_sure(&self) -> bool {
        let value = self.value.trim_ascii();
        let has =
            |part: &[u8]| value.windows(part.len()).any(|found| found.eq_ignore_ascii_case(part));
        match self.name {
            Name::Via => has(b"SIP/"),
            Name::Reason => has(b";") && has(b"="),
            Name::From | Name::To | Name::Contact | Name::Route | Name::RecordRoute => {
                has(b"sip:") || has(b"sips:") || has(b"tel:")
            }
            _ => self.is_usual(),
        }
    }

    /// Whether it is rather the level of a log's own line. SIP's Warning begins with three digits.
    pub fn is_level(&self) -> bool {
        let has_code = || self.value.trim_ascii().iter().take(3).all(u8::is_ascii_digit);
        self.is(Name::Error) || self.is(Name::Warning) && !has_code()
    }

    /// Whether a header of this name may well quote a start line.
    pub fn may_quote(&self) -> bool {
        self.is_usual() || matches!(self.name, Name::Warning | Name::Subject | Name::Private)
    }

    /// Whether the value is the media type of a body that is itself a message.
    pub fn names_message(&self) -> bool {
        self.value_starts_with("message/")
    }

    pub fn names_isup(&self) -> bool {
        self.value_starts_with("application/isup")
    }

    fn value_starts_with(&self, start: &str) -> bool {
        let found = self.value.trim_ascii().get(..start.len());
        found.is_some_and(|found| found.eq_ignore_ascii_case(start.as_bytes()))
    }

    /// Whether a Reason has nothing after the digits of its last cause but a log's own words.
    pub fn stops_in_cause(&self) -> bool {
        static LAST_CAUSE: Pattern = Pattern::new(r"(?i)cause *= *\d+[^;,]*$");
        LAST_CAUSE.is_match(self.value)
    }

    pub fn content_length(&self) -> Option<usize> {
        self.is(Name::ContentLength).then(|| parsed(self.value.trim_ascii()))?
    }
}

/// Where the first header begins that is surely one.
pub fn find_usual(text: &[u8]) -> Option<usize> {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'-';
    memchr::memchr_iter(b':', text).find_map(|colon| {
        let length = text[..colon].iter().rev().take(20).take_while(|&&byte| is_word(byte)).count();
        // A line's number may be joined to the name by a hyphen.
        let word = &text[colon - length..colon];
        let number = word.windows(2).rposition(|pair| matches!(pair, [b'0'..=b'9', b'-']));
        let length = length - number.map_or(0, |place| place + 2);
        Header::of(&text[colon - length..text.len().min(colon + 128)])
            .filter(|header| length > 1 && header.is_sure())
            .map(|_| colon - length)
    })
}

pub fn is_sdp(line: &[u8]) -> bool {
    matches!(line, [b'a'..=b'z', b'=', ..])
}

fn is_joint(byte: &u8) -> bool {
    b";,=".contains(byte)
}

/// Whether a line ends where no header can.
pub fn ends_in_joint(line: &[u8]) -> bool {
    line.trim_ascii_end().last().is_some_and(|last| is_joint(last) || *last == b':')
}

/// Whether a header must go on in the next line, however a log has indented that.
pub fn is_unfinished(line: &[u8]) -> bool {
    let rests =
        std::iter::successors(Some(line), |rest| rest.get(escapes::closing(b'"', rest)? + 1..));
    let quotes = rests.count() - 1;
    ends_in_joint(line) || quotes % 2 == 1
}

/// Whether a line can only be the rest of a header.
pub fn starts_with_joint(line: &[u8]) -> bool {
    line.trim_ascii_start().first().is_some_and(is_joint)
}
