//! The reader of captures. Each file reads one layer, and `dissector` leads from one to the next.

mod dissector;
mod export;
mod file;
mod fragments;
mod framing;
mod ip;
mod isdn;
mod layer;
mod link;
pub mod mtp;
mod run;
mod sctp;
mod sigtran;
mod sip;
mod tcp;
mod tunnel;
mod udp;
mod websocket;

use std::io::{self, Read};

use dissector::{Dissector, Waiting};
use file::{Format, Halt, Record};
use layer::{Layer, Path};

use super::pieces::{End, read_pieces};
use super::unread::Unread;
use crate::signals::{Position, Sink};

/// Reads one capture after another, and keeps the parts of messages from each for the next.
pub struct Captures {
    is_ansi: bool,
    waiting: Waiting,
}

impl Captures {
    pub fn new(is_ansi: bool) -> Self {
        Self { is_ansi, waiting: Waiting::new() }
    }

    pub fn finish(self, sink: &mut dyn Sink) {
        self.waiting.finish(sink);
    }

    /// Reads as far as the file can be read. An error is the sink's.
    pub fn read(&mut self, input: impl Read, sink: &mut dyn Sink) -> io::Result<()> {
        let (mut format, mut frame) = (Format::default(), 0);
        let mut dissector = Dissector { sink, is_ansi: self.is_ansi, waiting: &mut self.waiting };
        let end = read_pieces(input, |mut octets| {
            let mut latest = None;
            let halt = loop {
                let record;
                (octets, record) = match format.record(octets) {
                    Ok(found) => found,
                    Err(halt) => break halt,
                };
                frame += u64::from(!matches!(record, Record::Other));
                match record {
                    Record::Packet(packet) => {
                        let (time, link, is_cut) =
                            (packet.time, packet.interface.into(), packet.is_cut);
                        latest = time.max(latest);
                        let mut path = Path { frame, time, link, is_cut, ..Path::default() };
                        dissector.read(&Layer::Link(packet.link_type), packet.octets, &mut path);
                    }
                    Record::Frame(Some(kind)) => dissector.sink.unread(kind),
                    Record::Frame(None) | Record::Other => {}
                }
            };
            dissector.sink.reach(Position::Frame(frame, latest));
            dissector.sink.pause()?;
            Ok(matches!(halt, Halt::NeedsMore).then_some(octets.len()))
        })?;
        match end {
            End::Whole => {}
            End::Cut => dissector.sink.unread(Unread::CutFile),
            End::Damaged => dissector.sink.unread(Unread::BrokenFile),
        }
        Ok(())
    }
}
