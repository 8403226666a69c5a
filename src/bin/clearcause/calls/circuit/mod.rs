//! From ISUP and Q.931 messages to releases and calls.

mod channels;
mod links;
mod message;
mod numbers;
mod release;
mod state;

use clearcause::isup::Cic;

pub use links::Links;
pub use message::Message;
pub use state::Circuit;

use super::call::Opening;
use super::record::{Progress, Record};
use super::release::{Name, Release};
use super::{Listener, Tracker};
use crate::signals::bounded::Digest;
use crate::signals::{Ends, Party, Signal};
use message::Step;
use state::Event;

/// More digits than any number has.
const LONGEST_NUMBER: usize = 64;

/// The same in both directions.
fn pair(ends: Ends) -> u64 {
    Digest::of(ends.from).0.wrapping_add(Digest::of(ends.to).0)
}

/// What a call is found by in the store.
#[derive(Clone, Copy, Hash)]
enum Key {
    /// Each end of an ISDN link numbers its own calls, so the caller is part of it.
    Call { place: Digest, link: u64, caller: Option<Party> },
    /// A SETUP may go to all terminals, and a capture may have each direction on its own interface.
    LastSeizure { place: Digest, caller: Option<Party> },
    /// The call from the other end, when both seized a circuit at once.
    Crossed { place: Digest },
}

/// A circuit or a call reference between the two ends of a message.
fn place(event: &Event<'_>, number: Option<u32>) -> Digest {
    Digest::of((event.message.protocol(), pair(event.ends), number))
}

impl Tracker<'_> {
    fn circuit_at(&self, key: Key) -> Option<(usize, &Circuit)> {
        let index = self.store.find(Digest::of(key))?;
        Some((index, self.store.get(index).circuit()?))
    }

    fn displace(&mut self, index: usize, is_displaced: bool) {
        let at = self.clock.now();
        if let Progress::Circuit(circuit) = &mut self.store.edit(index, at).progress {
            circuit.displaced = is_displaced.then_some(at);
        }
    }

    pub(super) fn hear_circuit(
        &mut self,
        message: Message<'_>,
        link: u64,
        signal: &Signal<'_>,
        listener: &mut dyn Listener,
    ) {
        let (step, ends, at) = (message.step(), signal.ends, self.clock.now());
        let event = Event { message, step, octets: Digest::of(signal.octets), link, ends, at };
        match step {
            Step::Reset(_) if signal.is_resent => return,
            Step::Reset(name) => return self.reset(name, &event, signal, listener),
            _ => {}
        }
        let Some(index) = self.circuit_record(&event, signal) else { return };
        let mut record = self.store.edit(index, at);
        let Record { progress: Progress::Circuit(circuit), releases, opening, .. } = &mut *record
        else {
            return;
        };
        let (call, is_dialling) = (circuit.call_for(&event), circuit.is_dialling());
        circuit.take(&event, releases.len());
        match step {
            Step::Seizure => {
                let [caller, called] = message.parties();
                *opening = Opening { caller, called, ..Opening::of(signal, at, self.file) };
            }
            Step::Digits if is_dialling => {
                let dialled = opening.called.as_deref().unwrap_or_default();
                if let [_, Some(more)] = message.parties()
                    && dialled.len() < LONGEST_NUMBER
                {
                    opening.called = Some([dialled, &more].concat().into());
                }
            }
            Step::Release(name) => {
                let mut release = Release::new(name, signal, at);
                release::describe(&mut release, message, &self.policy, call);
                let hint = release::hint_of_ansi(ends).filter(|_| !self.has_hinted_ansi);
                self.has_hinted_ansi |= hint.is_some();
                release.findings.extend(hint);
                record.add(release, signal, self.file, listener);
            }
            _ => {}
        }
    }

    /// The place of the message's call in the store, which gains the call if it is new. A repeat
    /// is counted, and has none.
    fn circuit_record(&mut self, event: &Event<'_>, signal: &Signal<'_>) -> Option<usize> {
        let place = place(event, event.message.number());
        let key = Key::Call { place, link: event.link, caller: event.caller() };
        let known = self.find_circuit(key, place, event);
        let circuit = known.and_then(|index| self.store.get(index).circuit());
        if !signal.is_resent
            && circuit.is_some_and(|circuit| circuit.is_rivals(event))
            && event.step != Step::Seizure
        {
            return known;
        }
        if signal.is_resent || circuit.is_some_and(|circuit| circuit.is_repeat(event)) {
            self.count_repeat(known, event);
            return None;
        }
        if circuit.is_some_and(|circuit| !circuit.is_followed_by(event)) {
            return known;
        }
        if matches!(event.step, Step::Digits | Step::Freed | Step::Other) {
            return None;
        }
        if let (Some(before), Some(circuit)) = (known, circuit) {
            if event.step == Step::Seizure && circuit.is_crossed_by(event) {
                self.store.alias(Digest::of(Key::Crossed { place }), before);
            }
            self.displace(before, true);
        }
        Some(self.begin(key, place, event, signal))
    }

    /// A reply may belong to a seizure under another key, whose call then takes this one.
    fn find_circuit(&mut self, key: Key, place: Digest, event: &Event<'_>) -> Option<usize> {
        let own = self.circuit_at(key);
        let is_reply = |circuit: &Circuit| {
            circuit.awaits_reply()
                && circuit.is_from_caller(event) == Some(false)
                && event.step != Step::Seizure
        };
        let other = match (event.message, own) {
            (Message::Q931(_), _) if own.is_none_or(|(_, own)| own.is_freed()) => self
                .circuit_at(Key::LastSeizure { place, caller: event.caller() })
                .filter(|(_, seized)| {
                    is_reply(seized) && !seized.is_freed() || seized.is_also_replied_by(event)
                }),
            (Message::Isup(..), Some((_, own)))
                if matches!(event.step, Step::Proceeding | Step::Answer)
                    && own.awaits_reply()
                    && !is_reply(own) =>
            {
                self.circuit_at(Key::Crossed { place }).filter(|(_, crossed)| is_reply(crossed))
            }
            _ => None,
        };
        let (own, other) = (own.map(|(index, _)| index), other.map(|(index, _)| index));
        let Some(other) = other else { return own };
        if let Some(own) = own {
            self.displace(own, true);
        }
        self.displace(other, false);
        self.store.alias(Digest::of(key), other);
        Some(other)
    }

    fn count_repeat(&mut self, known: Option<usize>, event: &Event<'_>) {
        let count = u32::from(matches!(event.step, Step::Release(_)));
        let Some(index) = known else {
            self.summary.repeats += u64::from(count);
            return;
        };
        let mut record = self.store.edit(index, event.at);
        record.repeats += count;
        if let Progress::Circuit(circuit) = &mut record.progress
            && circuit.is_repeat(event)
        {
            circuit.note(event);
        }
    }

    fn begin(&mut self, key: Key, place: Digest, event: &Event<'_>, signal: &Signal<'_>) -> usize {
        let id = event.message.number().map(|number| number.to_string().into());
        let opening = Opening::of(signal, event.at, self.file);
        let record = Record::new(id, opening, Progress::Circuit(Box::new(Circuit::new(event))));
        let index = self.store.add(Digest::of(key), record);
        if let Message::Q931(_) = event.message {
            if event.step == Step::Seizure {
                self.store
                    .alias(Digest::of(Key::LastSeizure { place, caller: event.caller() }), index);
            }
            self.links.add(event, Digest::of(key), &self.store);
        }
        index
    }

    fn reset(
        &mut self,
        name: Name,
        event: &Event<'_>,
        signal: &Signal<'_>,
        listener: &mut dyn Listener,
    ) {
        let keys: Vec<_> = match event.message {
            Message::Isup(message, _) => {
                let key = |cic: Cic| Key::Call {
                    place: place(event, Some(cic.get())),
                    link: event.link,
                    caller: None,
                };
                message.circuits().map(|cic| Digest::of(key(cic))).collect()
            }
            Message::Q931(_) => self.links.calls(event, &self.store),
        };
        for key in keys {
            let Some(index) = self.store.find(key) else { continue };
            let mut record = self.store.edit(index, event.at);
            let Record { progress: Progress::Circuit(circuit), releases, .. } = &mut *record else {
                continue;
            };
            if circuit.is_freed()
                || name == Name::Restart && !event.message.restarts(circuit.channels)
            {
                continue;
            }
            circuit.take(event, releases.len());
            record.add(Release::bare(name, event.ends, event.at), signal, self.file, listener);
        }
    }
}
