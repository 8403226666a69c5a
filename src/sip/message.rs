//! A minimal view of a raw SIP message.

use core::fmt;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::verify;

use super::header::{HeaderName, line, split_headers};
use super::lex::{is_blank, is_space, is_word, number, token, trim};
use super::{Body, Headers, Status};
use crate::deviation::{Notes, Silent};
use crate::limits::Limit;
use crate::wire::{NO_MATCH, Parsed, array, cut, offset_in, span};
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
    headers: Headers<'a>,
    content: &'a [u8],
}

impl<'a> Message<'a> {
    /// Reads a message leniently: LF ends a line too, a line that is no header is skipped, and a
    /// body shorter than its Content-Length is taken as it is.
    ///
    /// # Errors
    /// If there is no start line, or the message is over [`Limit::SipMessage`].
    pub fn parse(message: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<Self, ParseError> {
        Self::read(message.as_ref(), Silent)
    }

    /// Reads a message whose lines and length are framed as the standard has them.
    ///
    /// # Errors
    /// The first deviation.
    pub fn parse_strict(message: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<Self, ParseError> {
        let message = Self::parse(message)?;
        message.deviations().forbid(message)
    }

    fn read<N: Notes>(input: &'a [u8], notes: N) -> Result<Self, ParseError> {
        ParseError::check_limit(input, Field::Message, Limit::SipMessage)?;
        // Section 7.5: line breaks before the start line are ignored.
        let (rest, first) = line(span(input, |byte| matches!(byte, b'\r' | b'\n')).0, notes);
        let (_, start_line) =
            alt((status_line, request_line)).parse_complete(first).map_err(|_| {
                ParseError::new(Field::StartLine, Fault::Invalid, offset_in(input, first))
            })?;
        let (headers, mut content) = split_headers(rest, notes);
        let mut unchecked = headers.clone();
        while N::LISTENING && unchecked.read(notes).is_some() {}
        if let Some(declared) = headers.first(HeaderName::ContentLength) {
            match number(declared) {
                Ok(([], length)) if length as usize <= content.len() => {
                    content = cut(content, length as usize).1
                }
                Ok(([], _)) => notes.note(Field::ContentLength, Fault::PastEnd, declared),
                _ => notes.note(Field::ContentLength, Fault::Invalid, declared),
            }
        }
        if !trim(content).is_empty() && headers.first(HeaderName::ContentType).is_none() {
            notes.note(Field::ContentType, Fault::Missing, content);
        }
        Ok(Self { input, start_line, headers, content })
    }

    /// The method or the status.
    pub const fn start_line(&self) -> StartLine<'a> {
        self.start_line
    }

    /// Every header line.
    pub fn headers(&self) -> Headers<'a> {
        self.headers.clone()
    }

    /// The value of each Reason line, for [`Reason::parse`](super::Reason::parse).
    pub fn reasons(&self) -> impl Iterator<Item = &'a [u8]> + Clone + use<'a> {
        self.headers()
            .known()
            .filter(|(name, _)| *name == HeaderName::Reason)
            .map(|(_, value)| value)
    }

    /// The body, if the message has a Content-Type.
    pub fn body(&self) -> Option<Body<'a>> {
        Body::from_headers(&self.headers, self.content)
    }

    /// What lenient reading passed over in the framing. Reason lines have their own.
    pub fn deviations(&self) -> Deviations {
        Deviations::of(self.input, |notes| _ = Self::read(self.input, notes))
    }
}

fn version(input: &[u8]) -> Parsed<'_, [u8; 7]> {
    verify(array, |bytes| is_word(*bytes, b"SIP/2.0")).parse_complete(input)
}

fn blanks(input: &[u8]) -> Parsed<'_, &[u8]> {
    verify(|input| Ok(span(input, is_blank)), |blanks: &[u8]| !blanks.is_empty())
        .parse_complete(input)
}

/// `SIP-Version SP Status-Code SP Reason-Phrase`
fn status_line(input: &[u8]) -> Parsed<'_, StartLine<'_>> {
    let (rest, (_, _, code)) = (version, blanks, token).parse_complete(input)?;
    let ([], code, 3) = number(code).map(|(tail, number)| (tail, number, code.len()))? else {
        return Err(NO_MATCH);
    };
    let status = u16::try_from(code).ok().and_then(Status::new).ok_or(NO_MATCH)?;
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
            .field("headers", &self.headers)
            .field("body", &self.body())
            .finish()
    }
}
