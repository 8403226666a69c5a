//! Cutting one multipart at its delimiter lines (RFC 2046 section 5.1.1).

use super::Body;
use super::media_type::boundary;
use crate::deviation::Silent;
use crate::sip::Text;
use crate::sip::syntax::header_index::HeaderIndex;
use crate::sip::syntax::line_ends::next_line;
use crate::sip::syntax::tokens::is_blank;
use crate::wire::{consumed, end_of, span};
use crate::{Fault, Field};

const LONGEST_BOUNDARY: usize = 70;

/// An open multipart.
#[derive(Clone, Copy)]
pub(super) struct Level<'a> {
    boundary: Text<'a>,
    /// Whether CR belongs to the break before each delimiter. Only the first delimiter line can
    /// tell, because a binary part may end in CR.
    has_cr: bool,
    pub(super) position: Position<'a>,
}

/// Where a delimiter line leaves the reader.
#[derive(Clone, Copy)]
pub(super) enum Position<'a> {
    BeforePart(&'a [u8]),
    CutOff(&'a [u8]),
    Closed,
}

impl<'a> Level<'a> {
    #[inline]
    pub(super) fn open(body: &Body<'a>) -> Result<Self, (Field, Fault)> {
        let boundary = boundary(body.content_type())
            .filter(|boundary| (1..=LONGEST_BOUNDARY).contains(&boundary.raw().len()))
            .ok_or((Field::ContentType, Fault::Invalid))?;
        let content = body.content();
        let (_, position) =
            next_delimiter(content, boundary).ok_or((Field::Body, Fault::Malformed))?;
        let has_cr = matches!(position, Position::BeforePart(part) if consumed(content, part).ends_with(b"\r\n"));
        Ok(Self { boundary, has_cr, position })
    }

    /// The part at the start of `input`. Its headers are read as they are passed.
    #[inline]
    pub(super) fn part(&mut self, input: &'a [u8]) -> Body<'a> {
        let mut index = HeaderIndex::default();
        let rest =
            index.read(input, next_line, |line| delimiter(line, self.boundary).is_some(), Silent);
        let content;
        (content, self.position) = match next_delimiter(rest, self.boundary) {
            Some(([content @ .., b'\r', b'\n'], position)) if self.has_cr => (content, position),
            Some(([content @ .., b'\n'] | content, position)) => (content, position),
            None => (rest, Position::CutOff(end_of(rest))),
        };
        Body::with_headers(&index, content).unwrap_or_else(|| Body::new("text/plain", content))
    }
}

/// What precedes the next delimiter line, and where that leaves the reader.
#[inline]
fn next_delimiter<'a>(input: &'a [u8], boundary: Text<'_>) -> Option<(&'a [u8], Position<'a>)> {
    let mut line = input;
    loop {
        let before = consumed(input, line);
        if matches!(before, [] | [.., b'\n'])
            && let Some(position) = delimiter(line, boundary)
        {
            return Some((before, position));
        }
        // Content has fewer hyphens than lines.
        let rest = line.get(1..)?;
        line = rest.get(memchr::memchr(b'-', rest)?..)?;
    }
}

#[inline]
fn delimiter<'a>(line: &'a [u8], boundary: Text<'_>) -> Option<Position<'a>> {
    match span(boundary.strip_from(line.strip_prefix(b"--")?)?, is_blank) {
        ([b'-', b'-', ..], []) => Some(Position::Closed),
        ([b'\r', b'\n', part @ ..] | [b'\n', part @ ..], _) => Some(Position::BeforePart(part)),
        (end @ [], _) => Some(Position::CutOff(end)),
        _ => None,
    }
}
