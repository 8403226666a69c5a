//! One SIP message, put together from the lines of a log.

use clearcause::limits::Limit;

use super::entry::{Entry, Place, Remnant, SipEntry};
use super::form::{Form, Undressed};
use super::header::{self, Header, Name};
use super::pattern::Pattern;
use super::prefix::Prefix;
use super::start_line::Found;
use crate::signals::scan;

/// How many of the log's own lines in a row may stand between two headers.
const MOST_FOREIGN: u8 = 8;
/// How many empty lines a log may put after each line.
const MOST_SPACING: usize = 3;
/// Enough for most messages.
const FIRST_ROOM: usize = 1024;

/// What a line was to the message.
#[derive(PartialEq)]
pub enum Taken {
    Yes,
    /// Perhaps the log's own: a body's stated length is seldom that of its copy in a log.
    Unsure,
    /// The message ended before it.
    No,
    TooLong,
}

/// How much of a line end a line has.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum LineEnd {
    None,
    Feed,
    Return,
}

impl LineEnd {
    fn of(line: &[u8]) -> Self {
        match line {
            [.., b'\r'] | [.., b'\r', b'\n'] => Self::Return,
            [.., b'\n'] => Self::Feed,
            _ => Self::None,
        }
    }
}

pub struct Assembly {
    pub entry: SipEntry,
    /// Whether an ICMP error only quotes it.
    pub is_quoted: bool,
    /// Whether its start line lacks the version, as a log's own words about a request do.
    pub is_doubtful: bool,
    form: Form,
    /// The log's line above it, which begins as a further record of the same message would.
    heading: Prefix,
    line_end: LineEnd,
    /// Both hold if the log's lines run newest first.
    begins_with_stray_length: bool,
    ends_with_via: bool,
    /// The column of a dissector's line below which it shows the message in the body.
    quote_column: Option<usize>,
    /// Where the last header begins in the octets, until a further line of it has come.
    last_header: Option<usize>,
    /// The column and the indentation of the headers, once one has come.
    depth: Option<(usize, usize)>,
    /// How many empty lines the log adds to each line.
    spacing: usize,
    /// Those since the last line.
    empty_lines: usize,
    /// The log's own since the last header.
    foreign_lines: u8,
    content_length: Option<usize>,
    has_content_type: bool,
    has_isup: bool,
    /// Whether the body or its current part is itself a message.
    is_quoting: bool,
    /// Whether the first line of that message has come.
    is_in_quote: bool,
    body_start: Option<usize>,
}

impl Assembly {
    /// `offset` is that of the line in the log, unless the line was changed on its way here.
    pub fn new(line: &[u8], found: Found, heading: Option<&[u8]>, offset: Option<usize>) -> Self {
        let mut octets = Vec::with_capacity(FIRST_ROOM);
        // The phrase waits until the headers have shown what the log puts after each line.
        octets.extend_from_slice(&line[found.start..found.end]);
        octets.extend(b"\r\n");
        let is_verbatim = match line[found.end..].trim_ascii_end() {
            // A form feed is white space to a log, but not to SIP.
            [] => !line[found.end..].contains(&b'\x0c'),
            [first, ..] => line[found.start..].starts_with(b"SIP/") && *first == b' ',
        };
        let entry = SipEntry {
            place: Place::default(),
            octets,
            has_headers: false,
            may_be_cut: false,
            verbatim_from: offset.filter(|_| is_verbatim).map(|offset| offset + found.start),
        };
        Self {
            entry,
            is_quoted: false,
            is_doubtful: false,
            form: Form::of(line, found),
            heading: Prefix::new(heading.unwrap_or_default()),
            line_end: LineEnd::of(line),
            begins_with_stray_length: false,
            ends_with_via: false,
            quote_column: None,
            last_header: None,
            depth: None,
            spacing: 0,
            empty_lines: 0,
            foreign_lines: 0,
            content_length: None,
            has_content_type: false,
            has_isup: false,
            is_quoting: false,
            is_in_quote: false,
            body_start: None,
        }
    }

    /// Takes away a body whose ISUP has been turned into UTF-8, since it would give another cause.
    /// A cause's two octets then are two characters. As they were sent, they are none or one.
    pub fn drop_recoded_body(&mut self) -> bool {
        let Some(start) = self.body_start.filter(|_| self.has_isup) else { return false };
        let is_recoded = str::from_utf8(&self.entry.octets[start..])
            .is_ok_and(|body| body.chars().filter(|letter| !letter.is_ascii()).count() > 1);
        if is_recoded {
            self.entry.octets.truncate(start);
            self.note_change();
        }
        is_recoded
    }

    pub fn finish(mut self) -> Option<Entry> {
        if self.begins_with_stray_length && self.ends_with_via {
            return Some(Entry::Remnant(Remnant::UpsideDown));
        }
        if self.body_start.is_none() {
            self.entry.octets.extend(b"\r\n");
        }
        (!self.is_quoted && !self.is_doubtful).then_some(Entry::Sip(self.entry))
    }

    /// Whether nothing has followed a start line that begins so, or that may be none.
    pub fn is_only(&self, start: &[u8]) -> bool {
        !self.entry.has_headers && (self.is_doubtful || self.entry.octets.starts_with(start))
    }

    /// Whether the next line is surely of the body, as it was sent.
    pub fn awaits_body(&self) -> bool {
        self.entry.verbatim_from.is_some()
            && self.is_in_body()
            && self.body_room().is_some_and(|room| room > 0)
    }

    /// Whether the next line may be binary, so that nothing in it is an escape.
    pub fn is_in_body(&self) -> bool {
        self.body_start.is_some() || self.depth.is_some() && self.empty_lines > self.spacing
    }

    /// Whether no further line can belong to it.
    pub fn is_whole(&self) -> bool {
        self.is_in_body() && self.body_room() == Some(0)
    }

    /// Notes that a line was changed on its way here.
    pub fn note_change(&mut self) {
        self.entry.verbatim_from = None;
    }

    /// Whether the start line in this line is only quoted, in a header or a body.
    pub fn quotes(&self, line: &[u8], found: Found) -> bool {
        if self.is_in_body() {
            let room = self.body_room().unwrap_or(usize::MAX);
            return self.is_quoting && !self.is_in_quote && room >= found.end - found.start;
        }
        if self.quote_column.is_some_and(|column| self.form.undress(line).column > column) {
            return true;
        }
        let (undressed, before) = (self.form.undress(line), &line[..found.start]);
        let header = undressed.header().filter(|_| undressed.column < found.start);
        let is_in_text = before.get(undressed.column..).is_some_and(|text| text.contains(&b'"'));
        let is_of_message = |header: Header<'_>| header.may_quote() || is_in_text;
        self.empty_lines <= self.spacing
            && !self.form.is_prefix(before)
            && header.is_some_and(is_of_message)
    }

    /// The length of the message that its body should hold, if that has not come.
    pub fn missing_quote(&self) -> Option<usize> {
        let is_missing = self.is_quoting && !self.is_in_quote && self.quote_column.is_none();
        self.content_length.filter(|_| is_missing)
    }

    fn body_room(&self) -> Option<usize> {
        let held = self.body_start.map_or(0, |start| self.entry.octets.len() - start);
        Some(self.content_length?.saturating_sub(held))
    }

    /// Takes a line with its end.
    #[inline(always)]
    pub fn take(&mut self, line: &[u8]) -> Taken {
        if self.entry.octets.len() + line.len() > Limit::SipMessage.get() {
            return Taken::TooLong;
        }
        if self.is_in_body() && !self.resumes(line) {
            return self.take_body(line);
        }
        if !self.entry.has_headers {
            self.form.learn_from(line);
        }
        let mut undressed = self.form.undress(line);
        if let Some(column) = self.quote_column {
            return if undressed.column > column { Taken::Yes } else { Taken::No };
        }
        if self.is_quoting && *undressed.text == *b"Message Body" {
            self.quote_column = Some(undressed.column);
            return Taken::Yes;
        }
        if undressed.text.is_empty() {
            self.empty_lines += 1;
            self.note_dress(line, &undressed.text);
            return if self.empty_lines > MOST_SPACING + 1 { Taken::No } else { Taken::Yes };
        }
        let may_go_on =
            undressed.header().is_none() && self.entry.has_headers && self.content_length.is_none();
        if may_go_on && let Some(next) = self.in_next_record(line) {
            undressed = next;
        }
        let taken = self.take_header(line, &undressed);
        self.empty_lines = 0;
        taken
    }

    /// The header that follows a prefix like the heading's.
    fn in_next_record<'a>(&self, line: &'a [u8]) -> Option<Undressed<'a>> {
        let text = line[self.heading.end_in(line).0..].trim_ascii();
        Header::of(text).filter(Header::is_sure)?;
        Some(Undressed::new(text.into(), 0, 0))
    }

    /// Whether the empty line above this one was a stray one, since no header has told of an end.
    fn resumes(&mut self, line: &[u8]) -> bool {
        let is_later_header = |header: Header<'_>| header.is_sure() && !header.is(Name::Via);
        let resumes = self.content_length.is_none()
            && !self.has_content_type
            && self.form.undress(line).header().is_some_and(is_later_header);
        if resumes {
            self.note_change();
        }
        resumes
    }

    fn note_dress(&mut self, line: &[u8], text: &[u8]) {
        if self.entry.verbatim_from.is_some() && line.trim_ascii_end().len() != text.len() {
            self.note_change();
        }
    }

    fn take_header(&mut self, line: &[u8], undressed: &Undressed<'_>) -> Taken {
        let Undressed { text, column, indentation, .. } = undressed;
        let is_deeper = self.depth.is_some_and(|(first_column, first_indentation)| {
            *column > first_column && *indentation > first_indentation
        });
        let is_verbatim = self.entry.verbatim_from.is_some();
        let header = undressed
            .header()
            .filter(|header| !is_deeper || !is_verbatim && header.is_usual())
            .filter(|header| self.content_length.is_none() || !header.is_level());
        if self.depth.is_none() && self.empty_lines > 0 {
            if header.is_none() {
                return Taken::No;
            }
            self.spacing = self.empty_lines;
            self.note_change();
        }
        if let Some(header) = header {
            self.note_dress(line, text);
            if !self.entry.has_headers {
                self.depth = Some((*column, *indentation));
                self.begins_with_stray_length = header.is(Name::ContentLength)
                    && (self.empty_lines > 0 || self.foreign_lines > 0);
                if header.is_usual() {
                    self.add_phrase();
                }
            }
            self.ends_with_via = header.is(Name::Via);
            self.is_doubtful &= !self.ends_with_via && !header.is(Name::CSeq);
            self.entry.may_be_cut = header.is(Name::Reason)
                && (LineEnd::of(line) < self.line_end || self.form.lacks_mark(line))
                && header.stops_in_cause();
            self.note_header(header);
            (self.foreign_lines, self.last_header) = (0, Some(self.entry.octets.len()));
            self.entry.octets.extend_from_slice(text);
        } else if self.foreign_lines == 0
            && (is_deeper && is_verbatim
                || self.is_unfinished()
                || self.depth.is_some() && header::starts_with_joint(text))
        {
            if !is_deeper {
                self.note_change();
            }
            self.last_header = None;
            static CAUSE: Pattern = Pattern::new(r"(?i)cause *= *\d+$");
            self.entry.may_be_cut = LineEnd::of(line) < self.line_end && CAUSE.is_match(text);
            self.entry.octets.extend([b" ", &text[..]].concat());
        } else if is_deeper
            || text.starts_with(b"[")
                && text.ends_with(b"]")
                && (self.foreign_lines == 0 || !self.entry.has_headers)
        {
            // A dissector's notes on the line above.
            return Taken::Unsure;
        } else {
            self.foreign_lines += 1;
            let has_ended = self.content_length.is_some() || self.foreign_lines > MOST_FOREIGN;
            return if has_ended { Taken::No } else { Taken::Unsure };
        }
        self.entry.octets.extend(b"\r\n");
        // Content-Length is mostly the last header, and not every log keeps the empty line after it.
        let may_be_logs =
            self.content_length.is_some() && header.is_some_and(|header| !header.is_usual());
        if may_be_logs { Taken::Unsure } else { Taken::Yes }
    }

    /// Whether the last header line must go on.
    fn is_unfinished(&self) -> bool {
        match self.last_header {
            Some(start) => header::is_unfinished(&self.entry.octets[start..]),
            // A quote that is left open takes in one line, and not the whole log.
            None => self.depth.is_some() && header::ends_in_joint(&self.entry.octets),
        }
    }

    fn add_phrase(&mut self) {
        let (octets, phrase) = (&mut self.entry.octets, self.form.phrase());
        if let (true, [b' ', ..], Some(end)) =
            (octets.starts_with(b"SIP/"), &*phrase, scan::find(octets, |byte| byte == b'\r'))
        {
            let phrase = &phrase[..scan::find(&phrase, |byte| matches!(byte, b'\r' | b'\n'))
                .unwrap_or(phrase.len())];
            // What stood before the first usual header follows the start line.
            octets.extend_from_slice(phrase);
            octets[end..].rotate_right(phrase.len());
        }
    }

    fn note_header(&mut self, header: Header<'_>) {
        self.entry.has_headers = self.entry.has_headers || header.is_usual();
        self.content_length = self.content_length.or_else(|| header.content_length());
        if header.is(Name::ContentType) {
            self.has_content_type = true;
            (self.is_quoting, self.is_in_quote) = (header.names_message(), false);
            self.has_isup |= header.names_isup();
        }
    }

    fn take_body(&mut self, line: &[u8]) -> Taken {
        if !self.has_content_type || self.body_room() == Some(0) {
            return Taken::No;
        }
        let is_verbatim = self.entry.verbatim_from.is_some();
        let text = if is_verbatim { line.into() } else { self.form.undress_body(line) };
        if self.body_start.is_none() {
            self.entry.octets.extend(b"\r\n");
            (self.body_start, self.empty_lines) = (Some(self.entry.octets.len()), 0);
        }
        if self.empty_lines < self.spacing && text.trim_ascii().is_empty() {
            self.empty_lines += 1;
            return Taken::Yes;
        }
        self.empty_lines = 0;
        match Header::of(&text) {
            Some(header) if header.is(Name::ContentType) => self.note_header(header),
            Some(_) => {}
            None => self.is_in_quote |= !text.trim_ascii().is_empty(),
        }
        self.entry.octets.extend_from_slice(&text);
        Taken::Unsure
    }
}
