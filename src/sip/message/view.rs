//! A minimal view of a raw SIP message.

use core::fmt;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::verify;

use crate::deviation::{Notes, Silent};
use crate::limits::Limit;
use crate::sip::syntax::header_index::HeaderIndex;
use crate::sip::syntax::header_name::HeaderName;
use crate::sip::syntax::line_ends::{Lines, check_line_end};
use crate::sip::syntax::tokens::{is_blank, is_space, number, starts_token, token, trim};
use crate::sip::{Body, Headers, Status};
use crate::wire::{NO_MATCH, Parsed, array, consumed, cut, offset_in, span};
use crate::{Deviations, Fault, Field, ParseError};

/// The first line of a SIP message (RFC 3261 sections 7.1 and 7.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StartLine<'a> {
    /// A request, with its method.
    Request(&'a str),
    /// A response, with its status.
    Response(Status),
}

/// What a release needs of a raw SIP message: start line, header lines and body (RFC 3261
/// section 7). It is no SIP stack, and checks no header but Content-Length.
///
/// ```
/// use clearcause::sip::{Message, StartLine, Status};
///
/// let message = Message::parse("SIP/2.0 486 Busy Here\r\nReason: Q.850;cause=17\r\n\r\n")?;
/// assert_eq!(message.start_line(), StartLine::Response(Status::BUSY_HERE));
/// assert_eq!(message.reasons().collect::<Vec<_>>(), [b"Q.850;cause=17"]);
/// # Ok::<(), clearcause::ParseError>(())
/// ```
#[derive(Clone)]
pub struct Message<'a> {
    input: &'a [u8],
    start_line: StartLine<'a>,
    index: HeaderIndex<'a>,
    content: &'a [u8],
    fault: Option<ParseError>,
}

impl<'a> Message<'a> {
    /// Reads a message leniently: LF ends a line too, a line that is no header is skipped, and a
    /// body shorter than its Content-Length is taken as it is.
    ///
    /// # Errors
    /// If there is no start line, or the message is over [`Limit::SipMessage`].
    pub fn parse(message: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<Self, ParseError> {
        Self::read_silently(message.as_ref())
    }

    /// Reads a message whose lines and length are framed as the standard has them.
    ///
    /// # Errors
    /// The first deviation.
    pub fn parse_strict(message: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<Self, ParseError> {
        let message = Self::parse(message)?;
        message.deviations().forbid(message)
    }

    /// Not generic, so that it is compiled here, beside the parsers that it inlines.
    fn read_silently(input: &'a [u8]) -> Result<Self, ParseError> {
        Self::read(input, Silent)
    }

    #[inline]
    fn read(input: &'a [u8], notes: impl Notes) -> Result<Self, ParseError> {
        ParseError::check_limit(input, Field::Message, Limit::SipMessage)?;
        // Section 7.5: line breaks before the start line are ignored.
        let first = span(input, |byte| matches!(byte, b'\r' | b'\n')).0;
        let mut lines = Lines::new(first);
        let rest = lines.advance();
        check_line_end(first, rest, notes);
        let (_, start_line) =
            alt((status_line, request_line)).parse_complete(consumed(first, rest)).map_err(
                |_| ParseError::new(Field::StartLine, Fault::Invalid, offset_in(input, first)),
            )?;
        let mut index = HeaderIndex::default();
        let mut content = index.read(
            rest,
            #[inline]
            |_| lines.advance(),
            |_| false,
            notes,
        );
        let mut first_fault = None;
        let mut note = |field, fault, place| {
            first_fault.get_or_insert(ParseError::new(field, fault, offset_in(input, place)));
            notes.note(field, fault, place);
        };
        if let Some(line) = index.stray_line {
            note(Field::Header, Fault::UnexpectedCharacter, line);
        }
        if let Some(declared) = index.first(HeaderName::ContentLength) {
            match number(declared) {
                Ok(([], length)) if length as usize <= content.len() => {
                    content = cut(content, length as usize).1
                }
                Ok(([], _)) => note(Field::ContentLength, Fault::PastEnd, declared),
                _ => note(Field::ContentLength, Fault::Invalid, declared),
            }
        }
        if !trim(content).is_empty() && index.first(HeaderName::ContentType).is_none() {
            note(Field::ContentType, Fault::Missing, content);
        }
        Ok(Self { input, start_line, index, content, fault: first_fault })
    }

    /// The first deviation but those of line ends, which say how the message was saved and not
    /// what it means.
    pub(crate) const fn fault(&self) -> Option<ParseError> {
        self.fault
    }

    /// The value of the first line with this name.
    #[inline]
    pub(crate) fn first(&self, name: HeaderName) -> Option<&'a [u8]> {
        self.index.first(name)
    }

    /// Gives `visit` the value of each line with this name.
    #[inline]
    pub(crate) fn each(&self, name: HeaderName, mut visit: impl FnMut(&'a [u8])) {
        let (mut next, mut repeats) = (self.first(name), self.index.repeats(name));
        while let Some(value) = next {
            visit(value);
            next = repeats.next();
        }
    }

    /// The method or the status.
    pub const fn start_line(&self) -> StartLine<'a> {
        self.start_line
    }

    /// Every header line.
    pub fn headers(&self) -> Headers<'a> {
        self.index.headers()
    }

    /// The value of each Reason line, for [`Reason::parse`](crate::sip::Reason::parse).
    pub fn reasons(&self) -> impl Iterator<Item = &'a [u8]> + Clone + use<'a> {
        self.first(HeaderName::Reason).into_iter().chain(self.index.repeats(HeaderName::Reason))
    }

    /// The body, if the message has a Content-Type.
    #[inline]
    pub fn body(&self) -> Option<Body<'a>> {
        Body::with_headers(&self.index, self.content)
    }

    /// What lenient reading passed over in the framing. Reason lines have their own.
    pub fn deviations(&self) -> Deviations {
        Deviations::of(self.input, |notes| _ = Self::read(self.input, notes))
    }
}

fn version(input: &[u8]) -> Parsed<'_, [u8; 7]> {
    verify(array, |bytes: &[u8; 7]| bytes.eq_ignore_ascii_case(b"SIP/2.0")).parse_complete(input)
}

fn blanks(input: &[u8]) -> Parsed<'_, &[u8]> {
    verify(|input| Ok(span(input, is_blank)), |blanks: &[u8]| !blanks.is_empty())
        .parse_complete(input)
}

/// `SIP-Version SP Status-Code SP Reason-Phrase`
fn status_line(input: &[u8]) -> Parsed<'_, StartLine<'_>> {
    let (rest, (_, _, digits)) = (version, blanks, array::<3>).parse_complete(input)?;
    let code = digits.iter().try_fold(0, |code, digit| {
        digit.is_ascii_digit().then(|| code * 10 + u16::from(digit - b'0'))
    });
    let status = code.and_then(Status::new).filter(|_| !starts_token(rest)).ok_or(NO_MATCH)?;
    Ok((rest, StartLine::Response(status)))
}

/// `Method SP Request-URI SP SIP-Version`
fn request_line(input: &[u8]) -> Parsed<'_, StartLine<'_>> {
    let uri =
        verify(|input| Ok(span(input, |byte| !is_space(byte))), |uri: &[u8]| uri.contains(&b':'));
    let (rest, (method, ..)) = (token, blanks, uri, blanks, version).parse_complete(input)?;
    match (trim(rest), str::from_utf8(method)) {
        ([], Ok(method)) => Ok((rest, StartLine::Request(method))),
        _ => Err(NO_MATCH),
    }
}

compare_by!(Message<'_>, |message| (message.start_line, message.content), message.headers());

impl fmt::Debug for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Message")
            .field("start_line", &self.start_line)
            .field("headers", &self.headers())
            .field("body", &self.body())
            .finish()
    }
}
