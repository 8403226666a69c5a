//! The calls that have not been listed yet, in the order of their first messages, under a cap.

use std::ops::{Deref, DerefMut};

use foldhash::{HashMap, HashSet};

use super::clock::Moment;
use super::record::Record;
use crate::signals::bounded::Digest;

const CAP: usize = 96 << 20;
/// Room is made down to this, an eighth at once, so that time stays linear.
pub const TIGHT: usize = 84 << 20;
/// Only above this do calls in progress have to go.
pub const NEARLY_FULL: usize = TIGHT.midpoint(CAP);
/// Calls that are over stay until they take this much, so a short trace is judged as a whole.
const SLACK: usize = 8 << 20;
/// What the index takes for a key.
const KEY_BYTES: usize = 40;
/// How many Call-IDs are remembered at least, once they have been listed.
const LISTED: usize = 220_000;

pub struct Store {
    records: Vec<Record>,
    index: HashMap<Digest, usize>,
    /// The newer and the older half.
    listed: [HashSet<Digest>; 2],
    bytes: usize,
    next_sweep: usize,
}

/// A record that is being changed, and is weighed again after that.
pub struct Editing<'s> {
    record: &'s mut Record,
    bytes: &'s mut usize,
}

impl Deref for Editing<'_> {
    type Target = Record;

    fn deref(&self) -> &Record {
        self.record
    }
}

impl DerefMut for Editing<'_> {
    fn deref_mut(&mut self) -> &mut Record {
        self.record
    }
}

impl Drop for Editing<'_> {
    fn drop(&mut self) {
        *self.bytes += self.record.bytes();
    }
}

/// What a sweep has done with a record.
#[derive(Clone, Copy)]
enum Fate {
    MovedTo(u32),
    /// Its Call-ID is remembered, so that its stragglers make no second row.
    Listed,
    /// A circuit's next call has the same key, and a straggler's is known already.
    Dropped,
}

impl Default for Store {
    fn default() -> Self {
        let (index, listed) = Default::default();
        Self { records: Vec::new(), index, listed, bytes: 0, next_sweep: SLACK }
    }
}

impl Store {
    pub fn find(&self, key: Digest) -> Option<usize> {
        self.index.get(&key).copied()
    }

    pub fn get(&self, index: usize) -> &Record {
        &self.records[index]
    }

    pub fn edit(&mut self, index: usize, at: Moment) -> Editing<'_> {
        let record = &mut self.records[index];
        (record.last, record.idle_seconds) = (at, 0);
        self.bytes -= record.bytes();
        Editing { record, bytes: &mut self.bytes }
    }

    pub fn add(&mut self, key: Digest, mut record: Record) -> usize {
        record.is_listed = self.listed.iter().any(|half| half.contains(&key));
        self.bytes += record.bytes();
        self.records.push(record);
        self.alias(key, self.records.len() - 1);
        self.records.len() - 1
    }

    pub fn alias(&mut self, key: Digest, index: usize) {
        self.index.insert(key, index);
    }

    pub fn bytes(&self) -> usize {
        self.bytes + self.index.len() * KEY_BYTES
    }

    pub fn is_due_for_sweep(&self) -> bool {
        self.bytes() > self.next_sweep
    }

    pub fn records(&self) -> &[Record] {
        &self.records
    }

    /// Drops each record that `take` has taken. It is told how much memory is still in use.
    pub fn sweep(&mut self, mut take: impl FnMut(&mut Record, usize) -> bool) {
        let mut fates = Vec::with_capacity(self.records.len());
        let (mut kept, mut in_use) = (0, self.bytes());
        self.records.retain_mut(|record| {
            if !take(record, in_use) {
                fates.push(Fate::MovedTo(kept));
                kept += 1;
                return true;
            }
            self.bytes -= record.bytes();
            in_use = in_use.saturating_sub(record.bytes() + KEY_BYTES);
            let is_new_id = record.circuit().is_none() && !record.is_listed;
            fates.push(if is_new_id { Fate::Listed } else { Fate::Dropped });
            false
        });
        self.index.retain(|&key, index| {
            if let Fate::MovedTo(place) = fates[*index] {
                *index = place as usize;
                return true;
            }
            if self.listed[0].len() == LISTED {
                self.listed.swap(0, 1);
                self.listed[0].clear();
            }
            self.listed[0].extend(matches!(fates[*index], Fate::Listed).then_some(key));
            false
        });
        self.next_sweep = CAP.min(self.bytes() + SLACK.max(self.bytes() / 2));
    }
}
