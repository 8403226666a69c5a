//! From the lines of a log to its messages.

use memchr::memmem;

use super::circuit::Circuits;
use super::context::Context;
use super::entry::{Entry, Place, Remnant};
use super::escapes;
use super::json::{self, Scanner};
use super::pattern::Pattern;
use super::sip::{Assembly, Taken};
use super::start_line::{self, Found};
use super::{Written, header, one_line, records};
use crate::signals::{Ends, scan};

/// How often a text may have been put inside another.
const DEEPEST: u8 = 4;

/// Where a line came from.
#[derive(Clone, Copy)]
pub struct Origin {
    number: u64,
    /// Its offset in the log, if it stands there as it is.
    offset: Option<usize>,
    depth: u8,
}

impl Origin {
    pub fn written(number: u64, offset: Option<usize>) -> Self {
        Self { number, offset, depth: 0 }
    }
}

#[derive(Default)]
pub struct Messages {
    json: Scanner,
    /// A record whose message the next one may finish.
    unfinished: Option<(Vec<u8>, Origin)>,
    context: Context,
    sip: Option<Assembly>,
    /// Whether its start line had colours. If not, an escape in its body is the body's own.
    is_coloured: bool,
    /// The last message, and its place.
    previous: (Vec<u8>, Place),
    /// The length of the message that the last one's body should have held.
    missing_quote: Option<usize>,
    circuits: Circuits,
    pub entries: Vec<Entry>,
}

impl Messages {
    pub fn new(is_ansi: bool) -> Self {
        Self { circuits: Circuits::new(is_ansi), ..Self::default() }
    }

    /// The message that is being read.
    pub fn sip(&self) -> Option<&Assembly> {
        self.sip.as_ref()
    }

    pub fn is_in_json(&self) -> bool {
        self.json.is_open()
    }

    /// Gives the time that the log goes on to after its last message.
    pub fn finish(&mut self, last_line: u64) -> Option<Written> {
        self.close_json(Origin::written(last_line, None));
        self.close_unfinished();
        self.close_sip();
        self.circuits.close(&mut self.entries);
        self.context.last_time()
    }

    /// Takes a line with its end.
    #[inline(always)]
    pub fn line(&mut self, line: &[u8], origin: Origin) {
        if !self.json.is_open() && !self.begins_json(line, origin) {
            return self.record(line, origin);
        }
        self.json_line(line, origin);
    }

    fn begins_json(&self, line: &[u8], origin: Origin) -> bool {
        json::begins(line)
            && origin.depth < DEEPEST
            && !self.sip.as_ref().is_some_and(Assembly::awaits_body)
    }

    fn json_line(&mut self, line: &[u8], origin: Origin) {
        let rest = self.json_piece(line, origin);
        if !rest.trim_ascii().is_empty() {
            self.close_json(origin);
            let offset = origin.offset.filter(|_| rest.len() == line.len());
            self.record(rest, Origin { offset, depth: origin.depth + 1, ..origin });
        }
    }

    /// Reads the whole tokens that `text` begins with, if it is JSON, and gives the rest.
    pub fn json_piece<'a>(&mut self, mut text: &'a [u8], origin: Origin) -> &'a [u8] {
        while !text.is_empty() && (self.json.is_open() || json::begins(text)) {
            let read = self.json.read(text, origin.number);
            self.take_records(origin);
            match read {
                Ok(rest) => text = rest.strip_prefix(b",").unwrap_or(rest),
                Err(rest) => return rest,
            }
        }
        text
    }

    fn close_json(&mut self, origin: Origin) {
        let members = self.json.close(origin.number);
        self.take_records(origin);
        self.context.beside = members;
    }

    fn take_records(&mut self, origin: Origin) {
        if self.json.done.is_empty() {
            return;
        }
        // A text may be JSON again, which has nothing to do with what is open around it.
        let mut outer = std::mem::take(&mut self.json);
        for record in outer.done.drain(..) {
            self.context.beside = record.members;
            let origin = Origin { number: record.line, ..origin };
            record.texts.iter().for_each(|text| self.inner_lines(text, origin));
            if self.json.is_open() {
                self.close_json(Origin { depth: origin.depth + 1, ..origin });
            }
            self.json = Scanner::default();
            if self.unfinished.is_none() {
                self.context.end_record();
            }
        }
        self.json = outer;
    }

    /// Reads the lines of a text that stood inside a line.
    fn inner_lines(&mut self, text: &[u8], outer: Origin) {
        let origin = Origin { offset: None, depth: outer.depth + 1, ..outer };
        let text = if text.is_empty() { b"\n" } else { text };
        for line in scan::lines(text) {
            self.line(line, origin);
        }
    }

    fn record(&mut self, raw: &[u8], origin: Origin) {
        if let Some((first, first_origin)) = &self.unfinished {
            if let Some(joined) = records::joined(first, &escapes::plain(raw)) {
                let origin = *first_origin;
                self.unfinished = None;
                return self.record(&joined, origin);
            }
            self.close_unfinished();
        }
        let line = escapes::plain(raw);
        let offset = origin.offset.filter(|_| line.len() == raw.len());
        let is_quoted = |&found: &_| self.sip.as_ref().is_some_and(|sip| sip.quotes(&line, found));
        if let Some(found) = start_line::in_line(&line).filter(|found| !is_quoted(found)) {
            self.is_coloured = line.len() != raw.len() && raw.contains(&0x1b);
            return self.with_start_line(&line, found, Origin { offset, ..origin });
        }
        let taken = self.sip.as_mut().map_or(Taken::No, |sip| {
            let is_in_body = sip.is_in_body();
            if offset.is_none() && !is_in_body {
                sip.note_change();
            }
            sip.take(if is_in_body && !self.is_coloured { raw } else { &line })
        });
        if matches!(taken, Taken::No | Taken::TooLong) {
            self.close_sip();
        }
        match taken {
            Taken::Yes => {}
            Taken::TooLong => self.entries.push(Entry::Remnant(Remnant::TooLong)),
            Taken::Unsure | Taken::No => self.other_line(&line, origin),
        }
        if self.sip.as_ref().is_some_and(Assembly::is_whole) {
            self.close_sip();
        }
    }

    fn with_start_line(&mut self, line: &[u8], found: Found, origin: Origin) {
        if origin.depth >= DEEPEST || !one_line::may_hold_headers(line, found) {
            return self.begin_sip(line, found, origin);
        }
        let mut braces = scan::places(&line[..found.start], b'{');
        if let Some(start) = braces.find(|&start| json::begins(&line[start..])) {
            self.context.note(&line[..start]);
            self.json_line(&line[start..], Origin { offset: None, ..origin });
            self.close_json(origin);
        } else if records::is_unfinished(line) {
            self.close_sip();
            self.unfinished = Some((line.into(), Origin { offset: None, ..origin }));
        } else {
            self.unfold(line, found, origin);
        }
    }

    fn close_unfinished(&mut self) {
        while let Some((line, origin)) = self.unfinished.take() {
            if let Some(found) = start_line::find(&line) {
                self.unfold(&line, found, origin);
            }
        }
    }

    /// A line that may hold whole messages.
    fn unfold(&mut self, mut line: &[u8], mut found: Found, mut origin: Origin) {
        while let Some(unfolded) = one_line::unfold(line, found) {
            let next = start_line::find(unfolded.rest);
            self.close_sip();
            if next.is_none() {
                self.context.beside.add(b"", unfolded.rest.trim_ascii());
            }
            self.inner_lines(&unfolded.text, origin);
            if unfolded.is_all {
                self.close_unfinished();
                self.close_sip();
            }
            let Some(next) = next else { return };
            (line, found, origin.offset) = (unfolded.rest, next, None);
        }
        self.begin_sip(line, found, origin);
    }

    fn begin_sip(&mut self, line: &[u8], found: Found, origin: Origin) {
        // tcpdump gives the start line in its own line, and then the packet.
        let mention = self.sip.take_if(|open| open.is_only(&line[found.start..found.end]));
        self.close_sip();
        self.circuits.close(&mut self.entries);
        let mut sip =
            Assembly::new(line, found, self.context.nearest_first().next(), origin.offset);
        sip.is_quoted = self.context.is_in_icmp();
        sip.entry.place = self.context.take(origin.number, &line[..found.start]);
        if let Some(mention) = mention {
            sip.entry.place.complete(&mention.entry.place);
        }
        self.sip = Some(sip);
    }

    fn other_line(&mut self, line: &[u8], origin: Origin) {
        static MAY_MATTER: Pattern = Pattern::new(
            r"CSeq:|Reason:| sips?:| tel:|pd ?=|all [Rr]ef|CallRef=|essage [Tt]ype|Len = |\[cic=|OPC|CIC: ",
        );
        static STRAY: Pattern =
            Pattern::new(r"CSeq: *\d+ +(?:INVITE|BYE|CANCEL)\b|Reason: *(?:Q\.850|SIP) *;");
        // Empty lines and SDP say nothing.
        if matches!(line, [b'\r' | b'\n', ..]) || header::is_sdp(line) {
            return;
        }
        if !self.circuits.is_open() && !MAY_MATTER.is_match(line) {
            return self.context.note(line);
        }
        if let Some((mended, found)) = start_line::with_version(line) {
            self.with_start_line(&mended, found, Origin { offset: None, ..origin });
            if let Some(sip) = &mut self.sip {
                sip.is_doubtful = true;
            }
            return;
        }
        let mut found = Vec::new();
        if self.circuits.line(line, origin.number, &mut self.context, &mut found) {
            self.close_sip();
        } else {
            self.context.note(line);
        }
        self.entries.append(&mut found);
        let is_in_message = self.sip.as_ref().is_some_and(Assembly::is_in_body);
        if let Some(stray) = STRAY.find(line).filter(|_| !is_in_message) {
            let is_reason = stray.as_bytes().starts_with(b"Reason");
            let remnant = if is_reason { Remnant::ReasonAlone } else { Remnant::HeadersAlone };
            self.entries.push(Entry::Remnant(remnant));
        }
    }

    fn close_sip(&mut self) {
        let Some(mut open) = self.sip.take() else { return };
        if open.drop_recoded_body() {
            self.entries.push(Entry::Remnant(Remnant::RecodedBody));
        }
        let quote_length = std::mem::replace(&mut self.missing_quote, open.missing_quote());
        let Some(mut entry) = open.finish() else { return };
        if let Entry::Sip(sip) = &mut entry {
            // The log has parted it from the message whose body it is.
            if quote_length.is_some_and(|length| head(&sip.octets).len() <= length)
                && sip.place.ends == Ends::default()
            {
                return;
            }
            // A tool may print a message twice below one heading, decoded and raw.
            let (octets, place) = &mut self.previous;
            if sip.place.ends == Ends::default()
                && place.ends != Ends::default()
                && head(&sip.octets) == head(octets)
            {
                sip.place.complete(place);
            }
            octets.clone_from(&sip.octets);
            place.time.clone_from(&sip.place.time);
            place.ends = sip.place.ends;
        }
        self.entries.push(entry);
    }
}

fn head(message: &[u8]) -> &[u8] {
    &message[..memmem::find(message, b"\r\n\r\n").unwrap_or(0)]
}
