//! From the bytes of a log to its lines.

use clearcause::limits::Limit;

use super::entry::{Entry, Remnant};
use super::messages::{Messages, Origin};
use super::{Written, one_line, rotation, start_line};
use crate::signals::scan;

/// A longer line is read in pieces.
const LONGEST_LINE: usize = 2 * Limit::SipMessage.get();
/// What is kept of a piece without a start line, since one may be beginning.
const OVERLAP: usize = 4 << 10;

/// Reads a log piece by piece, in bounded memory.
#[derive(Default)]
pub struct Reader {
    /// The start of a line whose end has not come.
    partial: Vec<u8>,
    /// The rows of a wrapped packet, joined, and the number of the first.
    wrapped: Option<(Vec<u8>, u64)>,
    /// How many lines have ended.
    number: u64,
    offset: usize,
    messages: Messages,
}

impl Reader {
    /// For a log whose ISUP is ANSI's where it does not show which it is.
    pub fn new(is_ansi: bool) -> Self {
        Self { messages: Messages::new(is_ansi), ..Self::default() }
    }

    /// Takes the next bytes, and gives `found` the messages that they complete.
    pub fn push(&mut self, bytes: &[u8], found: &mut dyn FnMut(Entry)) {
        let (whole, rest) = bytes.split_at(memchr::memrchr(b'\n', bytes).map_or(0, |end| end + 1));
        for line in scan::lines(whole) {
            if self.partial.is_empty() {
                self.written_line(line);
            } else {
                self.partial.extend_from_slice(line);
                self.close_partial();
            }
            if !self.messages.entries.is_empty() {
                self.messages.entries.drain(..).for_each(&mut *found);
            }
        }
        self.partial.extend_from_slice(rest);
        if self.partial.len() > LONGEST_LINE {
            self.long_line_piece();
        }
        self.messages.entries.drain(..).for_each(found);
    }

    /// Reads the start of a long line, up to a place where no message is cut in two.
    fn long_line_piece(&mut self) {
        let mut line = std::mem::take(&mut self.partial);
        let origin = Origin::written(self.number + 1, None);
        let mut used = line.len() - self.messages.json_piece(&line, origin).len();
        if let (0, Some(end)) = (used, memchr::memrchr(b'\r', &line)) {
            used = end + 1;
            self.written_line(&line[..used]);
            self.offset -= used;
        } else if used == 0 {
            used = start_line::last(&line).map_or(0, |found| found.start);
            used -= usize::from(matches!(line[..used], [.., b'"' | b'\'']));
            if used < OVERLAP {
                if start_line::find(&line[used..]).is_some() {
                    self.messages.entries.push(Entry::Remnant(Remnant::TooLong));
                }
                used = line.len() - OVERLAP;
            }
            self.messages.line(&line[..used], origin);
        }
        self.offset += used;
        line.drain(..used);
        self.partial = line;
    }

    /// Goes on in a file that begins with `start`, and gives the number of lines before it.
    pub fn next_file(&mut self, start: &[u8]) -> u64 {
        if !rotation::splits_line(&self.messages, &self.partial, start) {
            self.close_partial();
        }
        self.number
    }

    fn close_partial(&mut self) {
        let last = std::mem::take(&mut self.partial);
        if !last.is_empty() {
            self.written_line(&last);
        }
    }

    /// Gives `found` the messages that the end of the log completes, and returns the time
    /// that its own lines go on to after them.
    pub fn finish(mut self, found: &mut dyn FnMut(Entry)) -> Option<Written> {
        self.close_partial();
        self.close_wrapped();
        let end = self.messages.finish(self.number);
        self.messages.entries.into_iter().for_each(found);
        end
    }

    #[inline(always)]
    fn written_line(&mut self, line: &[u8]) {
        let offset = self.offset;
        self.offset = offset.saturating_add(line.len());
        // Between the lines of a message a CR is part of its line, or of a body.
        let is_in_message =
            self.messages.sip().is_some_and(|sip| line.ends_with(b"\n") || sip.is_in_body());
        if is_in_message || memchr::memchr(b'\r', line.trim_ascii()).is_none() {
            self.row(line, Some(offset));
        } else {
            self.split_at_returns(line);
        }
    }

    /// In some logs a CR alone ends a line.
    fn split_at_returns(&mut self, line: &[u8]) {
        for part in line.split_inclusive(|&byte| byte == b'\r').filter(|part| part != b"\n") {
            match part.strip_suffix(b"\r").or(part.strip_suffix(b"\n")) {
                Some(text) => self.row(&[text, b"\r\n"].concat(), None),
                None => self.row(part, None),
            }
        }
    }

    #[inline(always)]
    fn row(&mut self, line: &[u8], offset: Option<usize>) {
        self.number += 1;
        let text = || {
            line.strip_suffix(b"\n").map_or(line, |text| text.strip_suffix(b"\r").unwrap_or(text))
        };
        if let Some((joined, _)) = &mut self.wrapped {
            match text().strip_prefix(b"  ").filter(|_| joined.len() < LONGEST_LINE) {
                Some(more) => return joined.extend_from_slice(more),
                None => self.close_wrapped(),
            }
        }
        if one_line::opens_wrapped(line) {
            self.wrapped = Some((text().into(), self.number));
        } else {
            self.messages.line(line, Origin::written(self.number, offset));
        }
    }

    fn close_wrapped(&mut self) {
        if let Some((joined, number)) = self.wrapped.take() {
            self.messages.line(&joined, Origin::written(number, None));
        }
    }
}
