//! The messages of one log after another, as signals. A message may begin in one and end in the next.

use std::io::{self, Read};

use super::order::Order;
use super::{Entry, Reader};
use crate::signals::pieces::{End, read_pieces};
use crate::signals::unread::{Store, Unread};
use crate::signals::{Position, Protocol, Signal, Sink};

pub struct Logs {
    reader: Reader,
    order: Order,
    files: Files,
}

/// The index of each file, and the number of the lines before it.
#[derive(Default)]
struct Files(Vec<(usize, u64)>);

impl Logs {
    pub fn new(is_ansi: bool) -> Self {
        Self { reader: Reader::new(is_ansi), order: Order::default(), files: Files::default() }
    }

    /// Reads as far as the log can be read. An error is the sink's.
    pub fn read(&mut self, index: usize, input: impl Read, sink: &mut dyn Sink) -> io::Result<()> {
        let Self { reader, order, files } = self;
        let mut is_first = true;
        let end = read_pieces(input, |text| {
            if std::mem::take(&mut is_first) {
                files.0.push((index, reader.next_file(text)));
                order.next_file(&mut |entry| files.hand_on(entry, sink));
            }
            let mut hand_on = |entry: &Entry| files.hand_on(entry, sink);
            reader.push(text, &mut |entry| order.push(entry, &mut hand_on));
            // A live input has fallen silent.
            if text.is_empty() {
                order.pause(&mut hand_on);
            }
            sink.pause().map(|()| Some(0))
        })?;
        if !matches!(end, End::Whole) {
            sink.unread(Unread::BrokenFile);
        }
        Ok(())
    }

    pub fn finish(self, sink: &mut dyn Sink) {
        let Self { reader, mut order, files } = self;
        let mut hand_on = |entry: &Entry| files.hand_on(entry, sink);
        let end = reader.finish(&mut |entry| order.push(entry, &mut hand_on));
        order.release(&mut hand_on);
        sink.reach(Position::Line(0, end.as_ref().filter(|_| !order.is_backwards())));
        (0..order.breaks).for_each(|_| sink.unread(Unread::Forgotten(Store::Reversed)));
    }
}

impl Files {
    fn hand_on(&self, entry: &Entry, sink: &mut dyn Sink) {
        let (protocol, place, octets, may_be_cut) = match entry {
            Entry::Sip(sip) if sip.has_headers => {
                (Protocol::Sip, &sip.place, &sip.octets, sip.may_be_cut)
            }
            Entry::Sip(_) => return sink.unread(Unread::StartLineAlone),
            Entry::Circuit(circuit) => (circuit.protocol, &circuit.place, &circuit.octets, false),
            Entry::Remnant(remnant) => return sink.unread(Unread::Log(*remnant)),
        };
        let later = self.0.partition_point(|&(_, before)| before < place.line);
        let (index, before) = self.0[..later].last().copied().unwrap_or_default();
        sink.file(index);
        sink.signal(&Signal {
            protocol,
            octets,
            position: Position::Line(place.line - before, place.time.as_ref()),
            ends: place.ends,
            is_resent: false,
            is_cut: false,
            may_be_cut,
        });
    }
}
