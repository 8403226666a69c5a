//! Writing a multipart body.

use core::fmt;

use super::{Body, Boundary};
use crate::encode::{Emit, Sink, display};
use crate::limits::Limit;
use crate::{Encode, Field, WriteError};

/// Writes bodies as one `multipart/mixed` (RFC 2046 section 5.1.1), under a boundary that occurs
/// in none of them. A part's headers must be printable ASCII.
///
/// ```
/// use clearcause::Encode;
/// use clearcause::sip::{Body, Multipart};
///
/// let parts = [Body::new("application/sdp", "v=0\r\n"), Body::new("application/ISUP;version=itu-t92+", b"\x10\x00")];
/// let multipart = Multipart::new(&parts);
/// assert_eq!(multipart.content_type().to_string(), "multipart/mixed;boundary=release-0");
/// assert!(multipart.write(&mut [0; 256])?.ends_with(b"\x10\x00\r\n--release-0--\r\n"));
/// # Ok::<(), clearcause::WriteError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Multipart<'a> {
    parts: &'a [Body<'a>],
    boundary: Boundary,
}

impl<'a> Multipart<'a> {
    /// A writer of these parts.
    pub fn new(parts: &'a [Body<'a>]) -> Self {
        let boundary = Boundary::absent_from(|census| {
            for part in parts {
                census.put(part.content_type());
                census.put(part.disposition().unwrap_or_default());
                census.put(part.content());
            }
        });
        Self { parts, boundary }
    }

    /// The Content-Type value of the whole.
    pub const fn content_type(&self) -> ContentType {
        ContentType::mixed(self.boundary)
    }
}

impl Emit for Multipart<'_> {
    const LIMIT: Option<(Field, Limit)> = Some((Field::Body, Limit::SipMessage));

    fn emit(&self, sink: &mut impl Sink) -> Result<(), WriteError> {
        if self.parts.is_empty() {
            return Err(WriteError::Missing(Field::Body));
        }
        for part in self.parts {
            self.boundary.emit_part(sink, (part.content_type(), part.disposition()), |sink| {
                sink.put(part.content());
                Ok(())
            })?;
        }
        self.boundary.emit_close(sink);
        Ok(())
    }
}

impl Encode for Multipart<'_> {}

/// The Content-Type value of a body that this crate writes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ContentType {
    media_type: &'static str,
    boundary: Option<Boundary>,
}

impl ContentType {
    pub(crate) const fn single(media_type: &'static str) -> Self {
        Self { media_type, boundary: None }
    }

    pub(crate) const fn mixed(boundary: Boundary) -> Self {
        Self { media_type: "multipart/mixed;boundary=", boundary: Some(boundary) }
    }
}

impl Emit for ContentType {
    fn emit(&self, sink: &mut impl Sink) -> Result<(), WriteError> {
        sink.put(self.media_type.as_bytes());
        sink.put(self.boundary.as_ref().map_or(&[], Boundary::as_bytes));
        Ok(())
    }
}

impl Encode for ContentType {}

impl fmt::Display for ContentType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, f)
    }
}

impl fmt::Debug for ContentType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ContentType({self})")
    }
}
