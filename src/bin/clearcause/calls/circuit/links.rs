//! The latest calls of each ISDN link, for a RESTART to find.

use foldhash::HashSet;

use super::pair;
use super::state::Event;
use crate::calls::store::Store;
use crate::signals::bounded::{Bounded, Digest};

/// More calls than one D channel serves at once.
const MOST: usize = 512;
/// What is left when there are that many, so that time stays linear.
const KEPT: usize = 448;

pub struct Links {
    lists: Bounded<Digest, Vec<Digest>>,
    /// How many calls in progress a cap has pushed out.
    pub forgotten: u64,
}

impl Default for Links {
    fn default() -> Self {
        Self { lists: Bounded::new(2), forgotten: 0 }
    }
}

/// A reference that is used again stands in a list once for each of its calls.
fn in_progress(mut calls: Vec<Digest>, store: &Store) -> Vec<Digest> {
    let mut seen = HashSet::default();
    calls.retain(|&key| {
        let circuit = store.find(key).and_then(|index| store.get(index).circuit());
        circuit.is_some_and(|circuit| !circuit.is_over()) && seen.insert(key)
    });
    calls
}

fn link(event: &Event<'_>) -> Digest {
    Digest::of((pair(event.ends), event.link))
}

impl Links {
    pub(super) fn add(&mut self, event: &Event<'_>, call: Digest, store: &Store) {
        let mut calls = self.lists.take(&link(event)).unwrap_or_default();
        if calls.len() == MOST {
            calls = in_progress(calls, store);
            self.forgotten += calls.drain(..calls.len().saturating_sub(KEPT)).len() as u64;
        }
        calls.push(call);
        self.put(event, calls, store);
    }

    /// Those in progress on the message's link.
    pub(super) fn calls(&mut self, event: &Event<'_>, store: &Store) -> Vec<Digest> {
        let calls = in_progress(self.lists.take(&link(event)).unwrap_or_default(), store);
        self.put(event, calls.clone(), store);
        calls
    }

    fn put(&mut self, event: &Event<'_>, calls: Vec<Digest>, store: &Store) {
        let heap = calls.capacity() * size_of::<Digest>();
        self.lists.put(link(event), calls, heap, |dropped| {
            self.forgotten += in_progress(dropped, store).len() as u64;
        });
    }
}
