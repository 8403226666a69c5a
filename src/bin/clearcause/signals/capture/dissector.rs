//! Leading a packet through its layers.

use etherparse::IpNumber;

use super::fragments::Fragments;
use super::ip::Payload;
use super::layer::{Layer, Next, OTHER, Path};
use super::sctp::Associations;
use super::tcp::Streams;
use super::{export, ip, isdn, link, mtp, sigtran, sip, udp};
use crate::signals::unread::Unread;
use crate::signals::{Position, Protocol, Signal, Sink};

/// More headers than any tunnel in a tunnel has.
const DEEPEST: u8 = 48;

/// The parts of messages whose rest has not come.
pub struct Waiting {
    fragments: Fragments,
    streams: Streams,
    associations: Associations,
}

impl Waiting {
    pub fn new() -> Self {
        Self {
            fragments: Fragments::new(),
            streams: Streams::new(),
            associations: Associations::new(),
        }
    }

    /// Counts them.
    pub fn finish(self, sink: &mut dyn Sink) {
        self.fragments.finish(sink);
        self.streams.finish(sink);
        self.associations.finish(sink);
    }
}

pub struct Dissector<'s> {
    pub sink: &'s mut dyn Sink,
    pub is_ansi: bool,
    pub waiting: &'s mut Waiting,
}

impl Dissector<'_> {
    /// The layer is lent, since copying one that has just been written stalls the processor.
    pub fn read(&mut self, layer: &Layer, octets: &[u8], path: &mut Path) {
        path.depth += 1;
        match &if path.depth > DEEPEST { None } else { self.open(layer, octets, path) } {
            Some((Layer::Other, _)) => {}
            Some((inner, payload)) => self.read(inner, payload, path),
            None if path.is_cut => self.sink.unread(Unread::CutPacket),
            None => self.sink.unread(Unread::BrokenPacket),
        }
    }

    fn open<'a>(&mut self, layer: &Layer, octets: &'a [u8], path: &mut Path) -> Next<'a> {
        match *layer {
            Layer::Link(link_type) => return link::by_type(link_type, octets, path),
            Layer::Ethernet => return link::ethernet(octets),
            Layer::EtherType(ether_type) => return link::by_ether_type(ether_type, octets, path),
            Layer::Ppp => return link::ppp(octets),
            Layer::Ip => return self.whole(ip::packet(octets, path)?, path),
            Layer::IpProtocol(protocol) => return self.transport(protocol, octets, path),
            Layer::Datagram => return udp::recognise(octets, path),
            Layer::Hep => return export::hep(octets, path),
            Layer::Mtp3 => return mtp::message(octets, self.is_ansi, path),
            Layer::UserPart(part) => return mtp::by_user_part(part, octets, self.is_ansi, path),
            Layer::Lapd => return isdn::frame(octets, path),
            Layer::Sigtran => {
                for message in sigtran::messages(octets) {
                    let mut path = *path;
                    let broken = (Layer::Unread(Unread::BrokenMessage), message);
                    let (layer, contents) = sigtran::message(message, &mut path).unwrap_or(broken);
                    self.read(&layer, contents, &mut path);
                }
            }
            Layer::Sip => {
                let mut messages = sip::messages(octets).peekable();
                while let Some(message) = messages.next() {
                    let is_cut = path.is_cut && messages.peek().is_none();
                    self.signal(Protocol::Sip, message, &Path { is_cut, ..*path });
                }
            }
            Layer::Isup(framing) => self.signal(Protocol::Isup(framing), octets, path),
            Layer::Q931(framing) => self.signal(Protocol::Q931(framing, path.link), octets, path),
            Layer::Unread(kind) => self.sink.unread(kind),
            Layer::Other => {}
        }
        OTHER
    }

    fn whole<'a>(&mut self, payload: Payload<'a>, path: &Path) -> Next<'a> {
        match payload {
            Payload::Whole(layer, octets) => Some((layer, octets)),
            Payload::Part(fragment) => {
                if let Some(octets) = self.waiting.fragments.add(&fragment, path, self.sink) {
                    self.read(&Layer::IpProtocol(fragment.protocol), &octets, &mut path.clone());
                }
                OTHER
            }
        }
    }

    fn transport<'a>(&mut self, protocol: IpNumber, octets: &'a [u8], path: &mut Path) -> Next<'a> {
        match protocol {
            IpNumber::UDP => return udp::datagram(octets, path),
            IpNumber::IPV6_FRAGMENTATION_HEADER => {
                return self.whole(ip::ipv6_fragment(octets)?, path);
            }
            IpNumber::TCP => {
                for (layer, message) in self.waiting.streams.segment(octets, path, self.sink)? {
                    self.read(&layer, &message, &mut path.clone());
                }
            }
            IpNumber::SCTP => {
                for (layer, message, is_resent) in
                    self.waiting.associations.packet(octets, path, self.sink)?
                {
                    self.read(&layer, &message, &mut Path { is_resent, ..*path });
                }
            }
            other => return ip::by_protocol(other, octets),
        }
        OTHER
    }

    fn signal(&mut self, protocol: Protocol, octets: &[u8], path: &Path) {
        let Path { frame, time, ends, is_cut, is_resent, .. } = *path;
        if is_cut {
            self.sink.unread(Unread::CutPacket);
        }
        let position = Position::Frame(frame, time);
        let may_be_cut = false;
        self.sink.signal(&Signal {
            protocol,
            octets,
            position,
            ends,
            is_resent,
            is_cut,
            may_be_cut,
        });
    }
}
