//! A multipart boundary that provably does not occur in the parts, and the framing around them.

use super::media_type::media_type;
use crate::encode::Sink;
use crate::wire::cut;
use crate::{Field, WriteError};

/// The first letter stands nowhere else in a boundary, so a search never has to back up.
const STEM: &[u8; 8] = b"release-";
const DIGITS: &[u8; 16] = b"0123456789abcdef";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Boundary {
    /// Sixteen digits are enough for 16^16 occurrences of the stem.
    bytes: [u8; STEM.len() + 16],
    length: usize,
}

/// Counts how often each digit follows the boundary so far.
pub(crate) struct Census {
    prefix: Boundary,
    matched: usize,
    followers: [usize; 16],
}

impl Sink for Census {
    fn put(&mut self, bytes: &[u8]) {
        for byte in bytes {
            let expected = self.prefix.as_bytes().get(self.matched);
            if expected.is_none()
                && let Some((count, _)) =
                    self.followers.iter_mut().zip(DIGITS).find(|(_, digit)| *digit == byte)
            {
                *count += 1;
            }
            self.matched = if expected == Some(byte) {
                self.matched + 1
            } else {
                usize::from(STEM.first() == Some(byte))
            };
        }
    }
}

impl Boundary {
    /// Appends the rarest next digit until the content holds no match. Each pass over the content
    /// leaves at most a sixteenth of the matches, and the first normally leaves none.
    pub(crate) fn absent_from(content: impl Fn(&mut Census)) -> Self {
        let mut boundary = Self { bytes: [0; STEM.len() + 16], length: STEM.len() };
        boundary.bytes.iter_mut().zip(STEM).for_each(|(slot, byte)| *slot = *byte);
        loop {
            let mut census = Census { prefix: boundary, matched: 0, followers: [0; 16] };
            content(&mut census);
            let rarest = census.followers.iter().zip(DIGITS).min();
            let (Some((&count, &digit)), Some(slot)) =
                (rarest, boundary.bytes.get_mut(boundary.length))
            else {
                return boundary;
            };
            *slot = digit;
            boundary.length += 1;
            if count == 0 {
                return boundary;
            }
        }
    }

    pub(super) fn as_bytes(&self) -> &[u8] {
        cut(&self.bytes, self.length).1
    }

    /// Writes one part: delimiter, headers, content and the CRLF of the next delimiter.
    pub(crate) fn emit_part<S: Sink>(
        &self,
        sink: &mut S,
        (content_type, disposition): (&[u8], Option<&[u8]>),
        content: impl FnOnce(&mut S) -> Result<(), WriteError>,
    ) -> Result<(), WriteError> {
        media_type(content_type).map_err(|_| WriteError::Illegal(Field::ContentType))?;
        sink.put(b"--");
        sink.put(self.as_bytes());
        emit_header(sink, b"\r\nContent-Type: ", content_type)?;
        if let Some(disposition) = disposition {
            emit_header(sink, b"\r\nContent-Disposition: ", disposition)?;
        }
        sink.put(b"\r\n\r\n");
        content(sink)?;
        sink.put(b"\r\n");
        Ok(())
    }

    pub(crate) fn emit_close(&self, sink: &mut impl Sink) {
        sink.put(b"--");
        sink.put(self.as_bytes());
        sink.put(b"--\r\n");
    }
}

fn emit_header(sink: &mut impl Sink, name: &[u8], value: &[u8]) -> Result<(), WriteError> {
    if !value.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\t')) {
        return Err(WriteError::Illegal(Field::Header));
    }
    sink.put(name);
    sink.put(value);
    Ok(())
}
