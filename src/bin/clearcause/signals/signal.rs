//! What the readers of captures and logs hand on: one signalling message and where it was seen.

use std::collections::BTreeSet;
use std::fmt;
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::sync::Mutex;

use clearcause::{isup, q931};
use jiff::Timestamp;

use super::log::Written;
use super::unread::Unread;

/// How many host names are kept. A further one is as good as no address.
const MOST_NAMES: usize = 10_000;

/// A host, with its port if that is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    pub host: IpAddr,
    pub port: Option<u16>,
}

/// A sender or a receiver.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Party {
    Host(Address),
    /// A host that a log knows by name, and its port.
    Named(&'static str, Option<u16>),
    PointCode(u32),
    /// Shown in three parts of an octet each, such as ANSI's network, cluster and member.
    AnsiPointCode(u32),
    /// One end of an ISDN link, or of a log's message.
    Side(&'static str),
}

impl Party {
    pub fn host(host: impl Into<IpAddr>) -> Self {
        Self::Host(Address { host: host.into(), port: None })
    }

    /// Each name is kept once, to the end of the run, so that a party stays small and `Copy`.
    pub fn named(name: &str, port: Option<u16>) -> Option<Self> {
        static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
        let (mut names, name) = (NAMES.lock().ok()?, name.to_ascii_lowercase());
        if names.len() < MOST_NAMES && !names.contains(&*name) {
            names.insert(name.clone().leak());
        }
        Some(Self::Named(names.get(&*name)?, port))
    }

    pub fn with_port(self, port: Option<u16>) -> Self {
        match self {
            Self::Host(address) => Self::Host(Address { port, ..address }),
            Self::Named(name, _) => Self::Named(name, port),
            other => other,
        }
    }

    pub fn port(self) -> Option<u16> {
        match self {
            Self::Host(address) => address.port,
            Self::Named(_, port) => port,
            _ => None,
        }
    }
}

impl fmt::Display for Party {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Host(Address { host, port: Some(port) }) => SocketAddr::new(host, port).fmt(f),
            Self::Host(Address { host, port: None }) => host.fmt(f),
            Self::PointCode(code) => code.fmt(f),
            Self::AnsiPointCode(code) => {
                write!(f, "{}-{}-{}", code >> 16, code >> 8 & 0xff, code & 0xff)
            }
            Self::Named(name, Some(port)) => write!(f, "{name}:{port}"),
            Self::Named(name, None) | Self::Side(name) => f.write_str(name),
        }
    }
}

/// The two ends of a message, as far as they are known.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Ends {
    pub from: Option<Party>,
    pub to: Option<Party>,
}

impl Ends {
    pub fn new(from: Party, to: Party) -> Self {
        Self { from: Some(from), to: Some(to) }
    }

    pub fn on_isdn_link(is_from_network: bool) -> Self {
        let down = Self::new(Party::Side("network"), Party::Side("user"));
        if is_from_network { down } else { down.reversed() }
    }

    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from }
    }

    pub fn with_ports(self, from: Option<u16>, to: Option<u16>) -> Self {
        Self {
            from: self.from.map(|end| end.with_port(from)),
            to: self.to.map(|end| end.with_port(to)),
        }
    }

    pub fn hosts(self) -> Self {
        self.with_ports(None, None)
    }

    /// The lower port first, since that is mostly the server's.
    pub fn ports(self) -> [u16; 2] {
        let [one, other] = [self.from, self.to].map(|end| end.and_then(Party::port).unwrap_or(0));
        [one.min(other), one.max(other)]
    }
}

#[derive(Clone, Copy)]
pub enum Position<'a> {
    Frame(u64, Option<Timestamp>),
    Line(u64, Option<&'a Written>),
}

#[derive(Clone, Copy)]
pub enum Protocol {
    Sip,
    Isup(isup::Framing),
    /// With a number for the link and terminal, within which a call reference is unique.
    Q931(q931::Framing, u64),
}

pub struct Signal<'a> {
    pub protocol: Protocol,
    pub octets: &'a [u8],
    pub position: Position<'a>,
    pub ends: Ends,
    /// Whether the transport shows that it was sent before.
    pub is_resent: bool,
    /// Whether the capture lacks its end.
    pub is_cut: bool,
    /// Whether a log stops in the digits of a Reason, so that the cause may have had more.
    pub may_be_cut: bool,
}

/// Takes what a reader finds.
pub trait Sink {
    fn signal(&mut self, signal: &Signal<'_>);

    fn unread(&mut self, kind: Unread);

    /// Tells which of the files the next signals stand in. One may come after its file has ended.
    fn file(&mut self, _index: usize) {}

    /// The trace goes on until this time at least, with whatever packets or lines.
    fn reach(&mut self, position: Position<'_>);

    /// Runs before each read, which may block. An error ends the reading.
    fn pause(&mut self) -> io::Result<()>;
}
