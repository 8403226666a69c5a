//! The time and the ends that a log gives above or before a message.

use super::Written;
use super::entry::Place;
use super::header::{self, Header};
use super::members::Members;
use super::parties::{self, Direction, Said};
use super::pattern::{Pattern, parsed};
use crate::signals::{Ends, scan};

static PORTS: Pattern =
    Pattern::new(r"Src Port: (?:[a-z-]+ \()?(\d+)\)?, Dst Port: (?:[a-z-]+ \()?(\d+)");
/// A level, a thread and all that the record has to say. Its time is that of another event.
static WHOLE_RECORD: Pattern = Pattern::new(r"[A-Z]{4}\[\d+\].*[^:]$");

/// How many lines may speak of a message: its own, and those above.
const LINES: usize = 5;
/// How many of them may give its direction without an address.
const NEAR: usize = 2;
/// How much of each is kept.
const WIDTH: usize = 512;

/// The log's own lines since the last message.
#[derive(Default)]
pub struct Context {
    /// A ring, in which `count` lines have been noted.
    lines: [Vec<u8>; LINES],
    count: usize,
    /// Wireshark's lines for the frame, IP and the transport, which may stand far above.
    arrival: Vec<u8>,
    network: Vec<u8>,
    transport: Vec<u8>,
    /// Its direction on an ISDN link.
    is_from_network: Option<bool>,
    /// Whether Wireshark's frame is an ICMP error, which only quotes a packet.
    is_in_icmp: bool,
    /// The other members of the message's record.
    pub beside: Members,
    /// The last run of lines such as `srcport: 5060`, which are a record too.
    fields: Members,
    /// The members of the last record that has been read to its end.
    last_record: Members,
    /// The column and the length of the last message's time, unless it was a record's.
    time_shape: Option<(usize, usize)>,
}

impl Context {
    pub fn note(&mut self, line: &[u8]) {
        let text = line.trim_ascii();
        let kept = &text[..text.len().min(WIDTH)];
        // SDP, rules and the text of a packet's binary headers say nothing.
        if header::is_sdp(text)
            || !scan::has(text, |byte| {
                (byte == b' ') | (byte == b':') | (byte == b'<') | (byte == b'>')
            })
        {
            return;
        }
        match text[0].is_ascii_lowercase().then(|| Header::of(text)).flatten() {
            Some(field) if field.value.trim_ascii().contains(&b' ') => {}
            Some(field) => {
                self.fields.add(&text[..text.len() - field.value.len()], field.value.trim_ascii())
            }
            None => self.fields.clear(),
        }
        if text.starts_with(b"Arrival Time") {
            kept.clone_into(&mut self.arrival);
            (self.is_in_icmp, self.is_from_network) = (false, None);
        } else if text.starts_with(b"Internet Protocol") {
            kept.clone_into(&mut self.network);
            // That of a quoted packet is indented.
            self.is_in_icmp &= !line.starts_with(b"Internet Protocol");
        } else if has_ports(text) {
            kept.clone_into(&mut self.transport);
        } else if let Some([side @ (b'N' | b'U'), ..]) = text.strip_prefix(b"[Direction: ") {
            self.is_from_network = Some(*side == b'N');
        } else if text.starts_with(b"Call reference flag") {
            // Its "Message sent" is no direction.
            return;
        }
        self.is_in_icmp |= line.starts_with(b"Internet Control Message Protocol");
        kept.clone_into(&mut self.lines[self.count % LINES]);
        self.count += 1;
    }

    pub fn is_in_icmp(&self) -> bool {
        self.is_in_icmp && !self.network.is_empty()
    }

    pub fn nearest_first(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.count).rev().take(LINES).map(|index| &self.lines[index % LINES][..])
    }

    /// The place of the message that begins on this line after `prefix`. The nearest line counts.
    pub fn take(&mut self, line: u64, prefix: &[u8]) -> Place {
        self.note(prefix);
        if !self.fields.is_empty() && self.fields.said().has_address() {
            std::mem::swap(&mut self.beside, &mut self.fields);
        }
        let mut said = self.beside.said();
        let is_told_by_record = said.has_address();
        if !self.network.is_empty() {
            said = parties::said(&self.network);
        }
        let mut heading = 0;
        let mut lines = self.nearest_first().chain(self.beside.texts()).enumerate();
        while !said.has_address()
            && let Some((distance, line)) = lines.next()
        {
            let Said { ends, direction } = parties::said(line);
            let is_near = distance < NEAR || ends != said.ends;
            // A line that speaks of the other direction speaks of another message.
            let agrees = match (said.direction, direction) {
                (None, _) => true,
                (Some(known), Some(direction)) => known == direction,
                (Some(Direction::Received), None) => ends.from.is_some(),
                (Some(Direction::Sent), None) => ends.to.is_some(),
            };
            if is_near && agrees {
                if ends != said.ends || direction.is_some() {
                    heading = distance;
                }
                said = Said { ends, direction: said.direction.or(direction) };
            }
        }
        drop(lines);
        if !self.transport.is_empty()
            && let Some(ports) = PORTS.groups(&self.transport)
        {
            said.ends = said.ends.with_ports(parsed(&ports[1]), parsed(&ports[2]));
        }
        if let Some(is_from_network) = self.is_from_network.take() {
            said.ends = Ends::on_isdn_link(is_from_network);
        }
        let time = self.time(heading, is_told_by_record);
        [&mut self.arrival, &mut self.network, &mut self.transport]
            .into_iter()
            .for_each(Vec::clear);
        self.count = 0;
        self.beside.clear();
        self.fields.clear();
        Place { line, time, ends: said.completed() }
    }

    /// The time of a message whose heading is so many lines away. Lines above that count last.
    fn time(&mut self, heading: usize, is_told_by_record: bool) -> Option<Written> {
        let with_shape = |line| Written::find(line).map(|time| (Some(shape(&time)), time));
        let in_record = || Some((None, self.beside.time()?));
        let mut own = [&self.arrival[..]].into_iter().chain(self.nearest_first().take(heading + 1));
        let above = self.nearest_first().skip(heading + 1);
        let (shape, time) = (is_told_by_record.then(in_record).flatten())
            .or_else(|| own.find_map(with_shape))
            .or_else(in_record)
            .or_else(|| {
                above.take_while(|line| !WHOLE_RECORD.is_match(line)).find_map(with_shape)
            })?;
        drop(own);
        self.time_shape = shape;
        Some(time)
    }

    pub fn end_record(&mut self) {
        self.last_record = std::mem::take(&mut self.beside);
    }

    /// That of the last lines or record, if it stands as the messages' times do.
    pub fn last_time(&self) -> Option<Written> {
        let Some(wanted) = self.time_shape else { return self.last_record.time() };
        self.nearest_first().filter_map(Written::find).find(|time| shape(time) == wanted)
    }
}

fn shape(time: &Written) -> (usize, usize) {
    (time.column, time.text.len())
}

/// Whether the name of a transport is followed by its ports.
fn has_ports(text: &[u8]) -> bool {
    let names = ["User Datagram", "Transmission Control", "Stream Control"];
    names.iter().any(|name| text.starts_with(name.as_bytes()))
}
