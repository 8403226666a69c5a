//! A body or a part of one.

use core::fmt;

use super::{BodyKind, Parts};
use crate::show::Escaped;
use crate::sip::{HeaderName, Headers};

/// A message body, or one part of a multipart: content headers and octets, borrowed.
///
/// ```
/// use clearcause::sip::{Body, BodyKind};
///
/// let content = b"--b\r\nContent-Type: application/ISUP;version=ansi00\r\n\r\n\x0c\x02\x00\x02\x80\x90\r\n--b--";
/// let part = Body::new("multipart/mixed;boundary=b", content).parts().next().unwrap()?;
/// assert_eq!((part.kind(), part.content()), (BodyKind::AnsiIsup, &b"\x0c\x02\x00\x02\x80\x90"[..]));
/// # Ok::<(), clearcause::ParseError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Body<'a> {
    content_type: &'a [u8],
    disposition: Option<&'a [u8]>,
    content: &'a [u8],
}

impl<'a> Body<'a> {
    /// The body with this Content-Type value and these octets.
    #[inline]
    pub fn new(
        content_type: &'a (impl AsRef<[u8]> + ?Sized),
        content: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Self {
        Self { content_type: content_type.as_ref(), disposition: None, content: content.as_ref() }
    }

    pub(crate) fn from_headers(headers: &Headers<'a>, content: &'a [u8]) -> Option<Self> {
        let content_type = headers.first(HeaderName::ContentType)?;
        Some(Self {
            content_type,
            disposition: headers.first(HeaderName::ContentDisposition),
            content,
        })
    }

    /// The same body with this Content-Disposition value.
    #[must_use]
    pub fn with_disposition(self, disposition: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { disposition: Some(disposition.as_ref()), ..self }
    }

    /// The Content-Type value.
    pub const fn content_type(&self) -> &'a [u8] {
        self.content_type
    }

    /// The Content-Disposition value.
    pub const fn disposition(&self) -> Option<&'a [u8]> {
        self.disposition
    }

    /// The octets.
    pub const fn content(&self) -> &'a [u8] {
        self.content
    }

    /// What the Content-Type says that the octets are.
    pub fn kind(&self) -> BodyKind {
        BodyKind::of(self.content_type)
    }

    /// Whether it is ISUP or has an ISUP part, which marks an INVITE as SIP-I or SIP-T.
    pub fn has_isup(&self) -> bool {
        self.parts()
            .flatten()
            .any(|part| matches!(part.kind(), BodyKind::Isup | BodyKind::AnsiIsup))
    }

    /// The parts that are not multiparts themselves, in order. A bare body is its own only part.
    pub fn parts(&self) -> Parts<'a> {
        Parts::new(*self)
    }
}

impl fmt::Debug for Body<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Body")
            .field("content_type", &Escaped(self.content_type))
            .field("disposition", &self.disposition.map(Escaped))
            .field("content", &Escaped(self.content))
            .finish()
    }
}
