//! From signalling messages to releases and calls: their outcomes, findings and summary. Nothing
//! here knows of arguments or printing.

pub mod call;
pub mod choice;
mod circuit;
pub mod clock;
pub mod peers;
mod record;
pub mod release;
pub mod senders;
pub mod sip;
mod store;
pub mod summary;

use clearcause::mapping::Policy;
use clearcause::{isup, q931};
use jiff::{SignedDuration, Timestamp};

use crate::signals::unread::{self, Unread};
use crate::signals::{Position, Protocol, Signal};
use call::Call;
use choice::Choice;
use circuit::{Links, Message};
use clock::{Clock, TIME_OUT};
use record::{Progress, Record};
use release::Release;
use senders::{Senders, Table};
use store::Store;
use summary::Summary;

/// In a live run, a call that has been cleared is listed after so many seconds without a message.
const CLEARED_SECONDS: u8 = 3;
/// Any other call that is over waits for its repeats.
const TIME_OUT_SECONDS: u8 = TIME_OUT.as_secs() as u8;
/// A capture whose packets are no older than this is being taken now.
const LIVE_DELAY: SignedDuration = SignedDuration::from_secs(5);

/// A release, with where it stands.
pub struct Listed<'a> {
    pub protocol: &'static str,
    pub call: Option<&'a str>,
    /// Which of the files it stands in, from 0.
    pub file: u32,
    pub position: Position<'a>,
    pub release: &'a Release,
}

/// Takes each release as it is read, and each chosen call once its outcome is certain.
pub trait Listener {
    fn release(&mut self, listed: &Listed<'_>);

    fn call(&mut self, call: &Call<'_>);
}

#[derive(Default)]
pub struct Tracker<'p> {
    policy: Policy<'p>,
    /// That of the link which a SIP release is mapped to.
    framing: isup::Framing,
    agreement: Option<Table<'p>>,
    choice: Choice,
    clock: Clock,
    store: Store,
    links: Links,
    senders: Senders,
    summary: Summary,
    /// Which file is being read, from 0.
    file: u32,
    has_hinted_ansi: bool,
}

/// Why a call leaves the store.
#[derive(Clone, Copy, PartialEq)]
enum Leave {
    Settled,
    /// It is over, but its room is needed before its last repeats can have come.
    Early,
    CutShort,
}

impl<'p> Tracker<'p> {
    /// With `is_agreed`, each sender is held to the policy's table.
    pub fn new(
        policy: Policy<'p>,
        is_agreed: bool,
        framing: isup::Framing,
        choice: Choice,
    ) -> Self {
        let agreement = is_agreed.then(|| Table::new(policy));
        Self { policy, framing, agreement, choice, ..Self::default() }
    }

    pub fn begin_file(&mut self, index: u32) {
        if std::mem::replace(&mut self.file, index) != index {
            self.end_file();
        }
    }

    fn end_file(&mut self) {
        self.summary.add_unread(Unread::OlderFile, self.clock.end_file().into());
    }

    pub fn unread(&mut self, kind: Unread) {
        self.summary.add_unread(kind, 1);
    }

    /// Notes that the trace goes on until then.
    pub fn reach(&mut self, position: Position<'_>) {
        self.clock.reach(position);
    }

    pub fn hear(&mut self, signal: &Signal<'_>, listener: &mut dyn Listener) {
        self.clock.advance(signal.position);
        let octets = signal.octets;
        let heard = match signal.protocol {
            Protocol::Sip => {
                self.hear_sip(signal, listener);
                Ok(())
            }
            Protocol::Isup(framing) => isup::Message::parse(octets, framing).map(|message| {
                self.hear_circuit(Message::Isup(message, octets), 0, signal, listener)
            }),
            Protocol::Q931(framing, link) => q931::Message::parse(octets, framing)
                .map(|message| self.hear_circuit(Message::Q931(message), link, signal, listener)),
        };
        // A message that is cut off has been counted as that.
        if heard.is_err() && !signal.is_cut {
            self.unread(Unread::BrokenMessage);
        }
        self.make_room(listener);
    }

    fn make_room(&mut self, listener: &mut dyn Listener) {
        if !self.store.is_due_for_sweep() {
            return;
        }
        let is_tight = |bytes| bytes > store::TIGHT;
        self.sweep(listener, |record, clock, bytes| {
            let is_settled = record.is_quiet(clock)
                && record.is_over(clock)
                && (is_tight(bytes) || !record.may_be_talking(clock));
            is_settled.then_some(Leave::Settled)
        });
        if is_tight(self.store.bytes()) {
            self.sweep(listener, |record, clock, bytes| {
                (is_tight(bytes) && record.is_over(clock)).then_some(Leave::Early)
            });
        }
        if self.store.bytes() > store::NEARLY_FULL {
            self.sweep(listener, |_, _, bytes| is_tight(bytes).then_some(Leave::CutShort));
        }
    }

    /// Runs each second while the input is a stream, whose calls are wanted before it ends.
    pub fn tick(&mut self, now: Timestamp, listener: &mut dyn Listener) {
        let is_live = |end| now.duration_since(end).abs() < LIVE_DELAY;
        if self.clock.end_of_captures().is_some_and(is_live) {
            self.clock.reach(Position::Frame(0, Some(now)));
        }
        self.sweep(listener, |record, clock, _| {
            record.idle_seconds = record.idle_seconds.saturating_add(1);
            let is_settled = match record.idle_seconds {
                ..CLEARED_SECONDS => false,
                CLEARED_SECONDS..=TIME_OUT_SECONDS => record.is_cleared(clock),
                _ => record.is_over(clock),
            };
            is_settled.then_some(Leave::Settled)
        });
    }

    fn sweep(
        &mut self,
        listener: &mut dyn Listener,
        choose: impl Fn(&mut Record, &Clock, usize) -> Option<Leave>,
    ) {
        let mut store = std::mem::take(&mut self.store);
        store.sweep(|record, bytes| {
            let leave = choose(record, &self.clock, bytes);
            leave.inspect(|&leave| self.list(record, leave, listener)).is_some()
        });
        self.store = store;
    }

    fn list(&mut self, record: &Record, leave: Leave, listener: &mut dyn Listener) {
        let mut forget =
            |store, count: u32| self.summary.add_unread(Unread::Forgotten(store), count.into());
        forget(unread::Store::Calls, (leave == Leave::CutShort).into());
        forget(unread::Store::Repeats, (leave == Leave::Early).into());
        if let Progress::Sip(dialog) = &record.progress {
            forget(unread::Store::Attempts, dialog.forgotten);
        }
        record.conclude(&self.clock, leave == Leave::CutShort, |call, own_findings| {
            if !self.choice.takes(call, &self.clock.logs) {
                return;
            }
            self.summary.repeats += u64::from(record.repeats);
            for release in call.releases.iter().filter(|release| !release.message.is_reset()) {
                self.summary.add_release(release);
                if let Some(pair) = release.pair {
                    self.senders.add(release.ends.hosts().from, pair);
                }
            }
            if !record.is_listed {
                self.summary.add_call(call, own_findings);
                listener.call(call);
            }
        });
    }

    /// Lists the calls that are left. They are not freed, which would take a tenth of a short run.
    pub fn finish(&mut self, listener: &mut dyn Listener) -> Summary {
        self.end_file();
        let store = std::mem::take(&mut self.store);
        let mut records: Vec<_> = store.records().iter().collect();
        records.sort_by_key(|record| record.opening.at);
        records.into_iter().for_each(|record| self.list(record, Leave::Settled, listener));
        self.store = store;
        let mut summary = std::mem::take(&mut self.summary);
        summary.add_unread(Unread::Forgotten(unread::Store::Links), self.links.forgotten);
        summary.add_unread(Unread::Forgotten(unread::Store::Pairs), self.senders.forgotten);
        summary.add_unread(Unread::Forgotten(unread::Store::Peers), summary.peers.forgotten);
        summary.senders = self.senders.verdicts(self.agreement.as_mut());
        summary.has_agreement = self.agreement.is_some();
        summary
    }
}
