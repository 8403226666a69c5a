//! Turning round a log that runs newest first.

use super::Written;
use super::entry::Entry;
use super::header::{Header, Name};
use super::timeline::Timeline;
use crate::signals::bounded::Digest;

const CAP: usize = 32 << 20;
const CAP_IN_DOUBT: usize = 256 << 10;
/// What a message counts at least, so that no more than some 400 are held in doubt.
const SHORTEST: usize = 512;
/// What an entry takes besides its octets.
const OVERHEAD: usize = size_of::<Entry>() + 64;
/// What a step of the clock counts, where the order within one transaction counts 1.
const STEP: i32 = 2;
/// The evidence at which a log runs forwards for good. Threads may swap a few lines.
const SURE: i32 = 3 * STEP;

/// Holds the messages back until their order is known, and all of them if it is the wrong one.
#[derive(Default)]
pub struct Order {
    held: Vec<Entry>,
    bytes: usize,
    /// The evidence that the log runs forwards, less that against it.
    score: i32,
    timeline: Timeline,
    /// The last time, and the last SIP message's transaction and whether it was a response.
    time: Option<i64>,
    transaction: Option<(Digest, bool)>,
    /// How often the cap made a log that runs backwards be turned round in parts.
    pub breaks: u64,
}

fn transaction(entry: &Entry) -> Option<(Digest, bool)> {
    let Entry::Sip(sip) = entry else { return None };
    let value = |name: Name| {
        let mut headers = sip.octets.split(|&byte| byte == b'\n').filter_map(Header::of);
        headers.find(|header| header.is(name)).map(|header| header.value)
    };
    let branch = value(Name::Via)?
        .split(|byte| b";\r".contains(byte))
        .find(|part| part.starts_with(b"branch"));
    Some((
        Digest::of((value(Name::CallId)?, value(Name::CSeq)?, branch)),
        sip.octets.starts_with(b"SIP/"),
    ))
}

impl Order {
    pub fn is_backwards(&self) -> bool {
        self.score <= -STEP
    }

    fn weigh(&mut self, entry: &Entry, time: Option<&Written>) {
        let (now, this) = (time.map(|time| self.timeline.place(time)), transaction(entry));
        let by_time = now.zip(self.time).map_or(0, |(now, then)| now.cmp(&then) as i32 * STEP);
        let by_transaction = match self.transaction.zip(this) {
            Some((last, this)) if last.0 == this.0 => i32::from(this.1) - i32::from(last.1),
            _ => 0,
        };
        self.score = self.score.saturating_add(by_time + by_transaction);
        (self.time, self.transaction) = (now.or(self.time), this);
    }

    pub fn push(&mut self, mut entry: Entry, hand_on: &mut impl FnMut(&Entry)) {
        let Some((place, octets)) = entry.message().filter(|_| self.score < SURE) else {
            return hand_on(&entry);
        };
        self.bytes += octets.len().max(SHORTEST) + OVERHEAD;
        self.weigh(&entry, place.time.as_ref());
        if let Entry::Sip(sip) = &mut entry {
            // A copy has no spare room, and frees a block that the next message can use.
            sip.octets = Vec::from(&sip.octets[..]);
        }
        self.held.push(entry);
        let cap = if self.is_backwards() { CAP } else { CAP_IN_DOUBT };
        if self.score >= SURE || self.bytes > cap {
            self.breaks += u64::from(self.is_backwards());
            self.release(hand_on);
        }
    }

    /// Each file has its own order.
    pub fn next_file(&mut self, hand_on: &mut impl FnMut(&Entry)) {
        self.release(hand_on);
        *self = Self { breaks: self.breaks, ..Self::default() };
    }

    /// Hands on what is held, unless more must come before its oldest message does.
    pub fn pause(&mut self, hand_on: &mut impl FnMut(&Entry)) {
        if !self.is_backwards() {
            self.release(hand_on);
        }
    }

    pub fn release(&mut self, hand_on: &mut impl FnMut(&Entry)) {
        if self.is_backwards() {
            self.held.reverse();
        }
        self.held.drain(..).for_each(|entry| hand_on(&entry));
        self.bytes = 0;
    }
}
