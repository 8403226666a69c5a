//! Where input comes from, in which encoding, and how much of it is held.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use clearcause::limits::Limit;

use crate::args::Input;
use crate::output::Failure;
use crate::signals::encoding::in_utf8;
use crate::signals::magic;

/// The most text that is held for one input: what the library's limit takes to spell.
#[derive(Clone, Copy)]
pub struct Capacity {
    bytes: usize,
    what: &'static str,
    limit: Option<Limit>,
}

/// Room for a header's name, or for log lines above a message.
const SLACK: usize = 4 << 10;
/// Room for a log that is searched for one message.
const LOG: usize = 16 << 20;

impl Capacity {
    pub const REASON: Self =
        Self { bytes: LOG, ..Self::spelling("Reason header", Limit::Reason, 1) };
    pub const URI: Self = Self::spelling("Reason header", Limit::Reason, 3);
    pub const HEX: Self = Self::spelling("message", Limit::CircuitMessage, 15);
    pub const SIP: Self =
        Self { bytes: LOG, ..Self::spelling("SIP message", Limit::SipMessage, 1) };
    pub const NUMBER: Self = Self { bytes: SLACK, what: "input", limit: None };
    pub const POLICY: Self =
        Self { bytes: Limit::PolicyFile.get(), what: "policy file", limit: None };

    const fn spelling(what: &'static str, limit: Limit, bytes_per_octet: usize) -> Self {
        Self { bytes: limit.get() * bytes_per_octet + SLACK, what, limit: Some(limit) }
    }

    pub fn exceeded(self) -> Failure {
        let Self { bytes, what, limit } = self;
        Failure::input(match limit {
            Some(limit) if bytes == LOG => format!(
                "more than {bytes} bytes of input: the {what} exceeds {limit}, or this is a log for `clearcause trace`"
            ),
            Some(limit) => format!("more than {bytes} bytes of input: the {what} exceeds {limit}"),
            None => format!("the {what} exceeds the limit of {} KiB ({bytes} bytes)", bytes >> 10),
        })
    }
}

/// `bytes` without a UTF-8 byte-order mark.
pub fn without_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

/// Input as bytes, with UTF-16 turned into UTF-8 and all else untouched, since a body is binary.
pub struct Source {
    reader: BufReader<Box<dyn Read>>,
    name: String,
    /// Whether the last line ended in CR, so that an LF next is part of that end.
    is_after_cr: bool,
}

impl Source {
    pub fn open(input: &Input) -> Result<Self, Failure> {
        let words: Vec<_> = input.words.iter().map(|word| word.as_encoded_bytes()).collect();
        match (&words[..], &input.file) {
            ([], Some(path)) if path != Path::new("-") => Self::file(path),
            ([] | [b"-"], _) => Self::new(io::stdin(), "standard input".into()),
            _ => Self::new(Cursor::new(words.join(&b' ')), "the argument".into()),
        }
    }

    pub fn file(path: &Path) -> Result<Self, Failure> {
        let name = path.display().to_string();
        Self::new(File::open(path).map_err(|error| unreadable(&name, &error))?, name)
    }

    fn new(mut reader: impl Read + 'static, name: String) -> Result<Self, Failure> {
        let mut start = Vec::new();
        let mut read = |start: &mut Vec<u8>, length: usize| {
            let missing = (length - start.len()) as u64;
            let read = reader.by_ref().take(missing).read_to_end(start);
            read.map_err(|error| unreadable(&name, &error))
        };
        // A stream's first line may be short, and is owed its answer at once.
        if read(&mut start, 2)? == 2 && magic::may_be_capture(&start) {
            read(&mut start, magic::LENGTH)?;
        }
        if magic::is_capture(&start) || start == magic::GZIP {
            let kind = if start == magic::GZIP { "a gzipped capture or log" } else { "a capture" };
            return Err(Failure::input(format!(
                "{name} is {kind}: `clearcause trace` lists its releases"
            )));
        }
        let reader = in_utf8(&start.clone(), Cursor::new(start).chain(reader));
        Ok(Self { reader: BufReader::with_capacity(64 << 10, reader), name, is_after_cr: false })
    }

    pub fn whole(self, capacity: Capacity) -> Result<Vec<u8>, Failure> {
        let mut bytes = Vec::new();
        let read = self.reader.take(capacity.bytes as u64 + 1).read_to_end(&mut bytes);
        if read.map_err(|error| unreadable(&self.name, &error))? > capacity.bytes {
            return Err(capacity.exceeded());
        }
        bytes.drain(..bytes.len() - without_mark(&bytes).len());
        Ok(bytes)
    }

    /// Reads the next line into `line` and tells whether it fits; the rest of one that does not is
    /// skipped. `before_waiting` runs whenever the next read may block.
    pub fn line(
        &mut self,
        line: &mut Vec<u8>,
        capacity: Capacity,
        mut before_waiting: impl FnMut() -> io::Result<()>,
    ) -> Result<Option<bool>, Failure> {
        line.clear();
        let mut fits = true;
        loop {
            if self.reader.buffer().is_empty() {
                before_waiting()?;
            }
            let available =
                self.reader.fill_buf().map_err(|error| unreadable(&self.name, &error))?;
            if available.is_empty() {
                return Ok((!fits || !line.is_empty()).then_some(fits));
            }
            if std::mem::take(&mut self.is_after_cr) && available[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\r', b'\n', available);
            self.is_after_cr = end.is_some_and(|end| available[end] == b'\r');
            let piece = &available[..end.unwrap_or(available.len())];
            fits &= line.len() + piece.len() <= capacity.bytes;
            if fits {
                line.extend_from_slice(piece);
            }
            let used = piece.len() + usize::from(end.is_some());
            self.reader.consume(used);
            if end.is_some() {
                return Ok(Some(fits));
            }
        }
    }
}

pub fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::input(format!("cannot read {name}: {error}"))
}
