//! What the other members of a record tell of its message: the ends and the time.

use jiff::Timestamp;

use super::Written;
use super::parties::{self, Role, Said, Word};
use super::pattern::parsed;
use crate::signals::scan;

const MOST_BYTES: usize = 4 << 10;
/// A longer value is no address, time or heading.
pub const LONGEST_MEMBER: usize = 256;

/// The short members of a record, each as a line of its key and a line of its value.
#[derive(Default)]
pub struct Members(Vec<u8>);

impl Members {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add(&mut self, key: &[u8], value: &[u8]) {
        if value.len() <= LONGEST_MEMBER
            && self.0.len() < MOST_BYTES
            && !scan::has(value, |byte| byte == b'\n')
        {
            // Room for a usual record at once.
            self.0.reserve(LONGEST_MEMBER.saturating_sub(self.0.len()));
            self.0.extend(
                key.iter().filter(|byte| byte.is_ascii_alphabetic()).map(|byte| byte | 0x20),
            );
            self.0.push(b'\n');
            self.0.extend_from_slice(value);
            self.0.push(b'\n');
        }
    }

    /// The keys are in small letters, without signs.
    fn iter(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        let mut lines = scan::lines(&self.0).map(|line| &line[..line.len() - 1]);
        std::iter::from_fn(move || Some((lines.next()?, lines.next()?)))
    }

    /// The values that may be a heading.
    pub fn texts(&self) -> impl Iterator<Item = &[u8]> {
        self.iter().map(|(_, value)| value).filter(|value| value.contains(&b' '))
    }

    pub fn said(&self) -> Said {
        let (mut said, mut ports) = (Said::default(), [None; 2]);
        for (key, value) in self.iter() {
            let mut kinds =
                ["ipaddress", "address", "addr", "ip", "hostname", "host", "port", ""].into_iter();
            let role = kinds.find_map(|kind| match Word::of(key.strip_suffix(kind.as_bytes())?) {
                Word::Role(role) => Some((role, kind)),
                _ => None,
            });
            match (role, Word::of(value)) {
                (Some((role, "port")), _) => {
                    ports[usize::from(role == Role::Receiver)] = parsed(value)
                }
                (Some((role, kind)), _) => {
                    let party = parties::party_in(value, false, !kind.is_empty());
                    let party = party.filter(|(_, rest)| rest.is_empty()).map(|(party, _)| party);
                    *said.end(role) = said.end(role).or(party);
                }
                (None, Word::Direction(direction) | Word::Hint(direction))
                    if matches!(key, b"direction" | b"dir" | b"type" | b"event" | b"action") =>
                {
                    said.direction = Some(direction);
                }
                _ => {}
            }
        }
        let [from, to] = [said.ends.from, said.ends.to].map(|end| end?.port());
        Said { ends: said.ends.with_ports(from.or(ports[0]), to.or(ports[1])), ..said }
    }

    /// As it is written, or from the seconds, milliseconds or microseconds since 1970.
    pub fn time(&self) -> Option<Written> {
        let is_of_time = |key: &[u8]| {
            key.ends_with(b"ts") || key.windows(4).any(|word| matches!(word, b"time" | b"date"))
        };
        let microseconds = |value: &[u8]| {
            let scale = match value.iter().take_while(|byte| byte.is_ascii_digit()).count() {
                10 => 1e6,
                13 => 1e3,
                16 => 1.0,
                _ => return None,
            };
            Some((parsed::<f64>(value)? * scale).round() as i64)
        };
        let times = || self.iter().filter(|(key, _)| is_of_time(key)).map(|(_, value)| value);
        // The longest is the finest, and is not journald's time since the machine started.
        let counts = || times().filter_map(|value| Some((value.len(), microseconds(value)?)));
        let counted = || Timestamp::from_microsecond(counts().max()?.1).ok();
        let written = times()
            .find_map(Written::find)
            .or_else(|| Written::find(counted()?.to_string().as_bytes()));
        written.or_else(|| self.iter().find_map(|(_, value)| Written::find(value)))
    }
}
