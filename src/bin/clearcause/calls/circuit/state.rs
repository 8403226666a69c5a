//! What the messages on one circuit or call reference have shown of a call.

use std::time::Duration;

use clearcause::mapping::{Call, Role, State};

use super::channels::Channels;
use super::message::{Message, Step};
use crate::calls::call::{Course, EndedBy, Outcome};
use crate::calls::clock::{Moment, TIME_OUT};
use crate::calls::release::{Name, Release};
use crate::signals::bounded::Digest;
use crate::signals::{Ends, Party};

/// With no seizure to go by, the same octets later than this are another call's.
const LATEST_COPY: Duration = Duration::from_millis(500);
/// Two messages may have crossed on the link if they are no further apart.
const LATEST_CROSSING: Duration = Duration::from_secs(2);

pub struct Event<'a> {
    pub message: Message<'a>,
    pub step: Step,
    pub octets: Digest,
    /// The ISDN link and terminal, or 0.
    pub link: u64,
    pub ends: Ends,
    pub at: Moment,
}

impl Event<'_> {
    /// The end that began the call, if the message says so.
    pub fn caller(&self) -> Option<Party> {
        if self.message.is_from_caller()? { self.ends.from } else { self.ends.to }
    }
}

/// Which way a message goes, by a call's `ends`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Along,
    Against,
}

impl Way {
    fn reversed(self) -> Self {
        if self == Self::Along { Self::Against } else { Self::Along }
    }
}

#[derive(Clone, Copy)]
struct Sent {
    octets: Digest,
    step: Step,
    at: Moment,
}

/// A call's first release or reset.
#[derive(Clone, Copy)]
struct Ending {
    /// Among the call's releases.
    place: usize,
    at: Moment,
    way: Option<Way>,
}

pub struct Circuit {
    pub protocol: &'static str,
    ends: Ends,
    /// The way of the caller's messages, once that is known.
    forward: Option<Way>,
    first: Moment,
    seizure: Option<Moment>,
    has_reply: bool,
    is_proceeding: bool,
    answer: Option<Moment>,
    /// The last message in each direction.
    last: [Option<Sent>; 2],
    has_released: [bool; 2],
    ending: Option<Ending>,
    freed: Option<Moment>,
    /// When the next call took the circuit.
    pub displaced: Option<Moment>,
    pub channels: Option<Channels>,
    /// That of its first message.
    link: u64,
    /// The terminal that has taken the call, if its SETUP went to several.
    terminal: Option<u64>,
}

impl Circuit {
    pub fn new(event: &Event<'_>) -> Self {
        let is_from_caller = event.message.is_from_caller();
        Self {
            protocol: event.message.protocol(),
            ends: if is_from_caller == Some(false) { event.ends.reversed() } else { event.ends },
            forward: is_from_caller.map(|_| Way::Along),
            first: event.at,
            seizure: None,
            has_reply: false,
            is_proceeding: false,
            answer: None,
            last: [None; 2],
            has_released: [false; 2],
            ending: None,
            freed: None,
            displaced: None,
            channels: None,
            link: event.link,
            terminal: None,
        }
    }

    /// `None` if a log does not say.
    fn way(&self, event: &Event<'_>) -> Option<Way> {
        let by_ends = (event.ends.from != event.ends.to).then(|| event.ends.from == self.ends.from);
        let is_along = event.message.is_from_caller().or(by_ends)?;
        Some(if is_along { Way::Along } else { Way::Against })
    }

    fn side(&self, event: &Event<'_>) -> usize {
        usize::from(self.way(event) == Some(Way::Against))
    }

    pub fn is_from_caller(&self, event: &Event<'_>) -> Option<bool> {
        Some(self.way(event)? == self.forward?)
    }

    pub fn is_over(&self) -> bool {
        self.ending.is_some() || self.is_freed()
    }

    pub fn is_freed(&self) -> bool {
        self.freed.is_some() || self.displaced.is_some()
    }

    /// Whether it was seized, and nothing else has happened.
    pub fn awaits_reply(&self) -> bool {
        self.seizure.is_some() && !self.has_reply && self.ending.is_none() && self.freed.is_none()
    }

    /// Whether this seizure comes from the other end at the same time as its own.
    pub fn is_crossed_by(&self, event: &Event<'_>) -> bool {
        self.awaits_reply()
            && self.is_from_caller(event) == Some(false)
            && event.at.may_be_within(LATEST_CROSSING, self.first)
    }

    /// Whether the message is of another terminal than the one that has taken the call.
    pub fn is_rivals(&self, event: &Event<'_>) -> bool {
        event.link != self.link && self.terminal.is_some_and(|terminal| terminal != event.link)
    }

    /// Whether this is a further terminal's reply to its SETUP.
    pub fn is_also_replied_by(&self, event: &Event<'_>) -> bool {
        self.is_rivals(event)
            && self.is_from_caller(event) == Some(false)
            && event.at.may_be_within(TIME_OUT, self.first)
    }

    /// The first terminal to answer gets the call, and one that refuses leaves it to the others
    /// (Q.931 clause 5.2).
    fn goes_to_rival(&self, event: &Event<'_>) -> bool {
        let is_refused = self.ending.is_some_and(|ending| ending.way == Some(Way::Against));
        self.answer.is_none()
            && match event.step {
                Step::Answer => self.ending.is_none() || is_refused,
                step => step == Step::Proceeding && is_refused,
            }
    }

    pub fn is_dialling(&self) -> bool {
        self.seizure.is_some() && self.answer.is_none() && !self.is_over()
    }

    /// A true repeat that is listed does less harm than a release that is hidden.
    pub fn is_repeat(&self, event: &Event<'_>) -> bool {
        self.last[self.side(event)].is_some_and(|last| {
            let is_soon =
                event.at.distance(last.at).is_some_and(|distance| distance <= LATEST_COPY);
            let may_be_late = match event.step {
                // Q.931 sends a SETUP again, and ISUP no IAM.
                Step::Seizure => {
                    matches!(event.message, Message::Q931(_))
                        && self.awaits_reply()
                        && event.at.may_be_within(TIME_OUT, self.first)
                }
                _ => self.seizure.is_some() && self.freed.is_none(),
            };
            let is_new_call = event.step == Step::Seizure && self.is_over() && self.has_reply;
            last.octets == event.octets && (is_soon || may_be_late) && !is_new_call
        })
    }

    /// Whether a message that is no repeat is another call's, whose seizure may have been lost.
    pub fn is_followed_by(&self, event: &Event<'_>) -> bool {
        let end = self.freed.or(self.ending.map(|ending| ending.at));
        let is_late = end.is_some_and(|end| !event.at.may_be_within(LATEST_CROSSING, end));
        let side = self.side(event);
        match event.step {
            // A capture of two links may have the reply before it.
            Step::Seizure => {
                self.seizure.is_some()
                    || event.at > self.first
                    || self.is_over()
                    || !event.at.may_be_within(LATEST_CROSSING, self.first)
            }
            Step::Proceeding | Step::Answer => {
                self.freed.is_some()
                    || is_late
                    || self.is_from_caller(event) == Some(true)
                        && event.message.is_from_caller().is_none()
            }
            Step::Release(Name::Rel | Name::Disconnect) => {
                (self.freed.is_some() || self.seizure.is_none())
                    && (self.has_released[side] || is_late)
            }
            Step::Release(_) => {
                self.freed.is_some()
                    && (is_late || self.last[side].is_some_and(|last| last.step == event.step))
            }
            Step::Digits | Step::Reset(_) | Step::Freed | Step::Other => false,
        }
    }

    /// As the gateway that receives this message sees the call. A trace that lacks its start is
    /// taken for one of a caller who still waits.
    pub fn call_for(&self, event: &Event<'_>) -> Option<Call> {
        let role =
            if self.is_from_caller(event) == Some(true) { Role::Outgoing } else { Role::Incoming };
        let state = if self.answer.is_some() { State::Answered } else { State::Early };
        self.ending.is_none().then_some(Call::new(role, state))
    }

    /// Only to tell the next copy by.
    pub fn note(&mut self, event: &Event<'_>) {
        self.last[self.side(event)] =
            Some(Sent { octets: event.octets, step: event.step, at: event.at });
    }

    /// `releases` is how many the call has had before this message.
    pub fn take(&mut self, event: &Event<'_>, releases: usize) {
        if self.is_rivals(event) && !matches!(event.step, Step::Reset(_)) {
            if !self.goes_to_rival(event) {
                return;
            }
            (self.terminal, self.ending, self.freed) = (None, None, None);
        }
        if event.link != self.link {
            self.terminal.get_or_insert(event.link);
        }
        let (way, at) = (self.way(event), event.at);
        self.note(event);
        self.first = self.first.min(at);
        match event.step {
            Step::Seizure => {
                self.seizure = Some(at);
                self.forward = way.or(self.forward);
            }
            Step::Proceeding | Step::Answer => {
                (self.has_reply, self.is_proceeding) = (true, true);
                self.forward = self.forward.or(way.map(Way::reversed));
                if event.step == Step::Answer && self.ending.is_none() {
                    self.answer.get_or_insert(at);
                }
            }
            Step::Release(name) | Step::Reset(name) => {
                self.has_released[self.side(event)] = true;
                self.ending.get_or_insert(Ending { place: releases, at, way });
                if name == Name::ReleaseComplete || name.is_reset() {
                    self.freed = Some(at);
                }
            }
            // The last call's RLC may come after this one's IAM, on another link.
            Step::Freed if self.awaits_reply() && at.may_be_within(LATEST_CROSSING, self.first) => {
                return;
            }
            Step::Freed => (self.freed, self.last) = (Some(at), [None; 2]),
            Step::Digits | Step::Other => {}
        }
        self.has_reply |= self.is_from_caller(event) == Some(false);
        if !self.is_over() {
            self.channels = event.message.channels().or(self.channels);
        }
    }

    pub fn course<'a>(&self, releases: &'a [Release], until: Moment) -> Course<'a> {
        let ending = self.ending.and_then(|ending| releases.get(ending.place));
        let is_by_caller = self.ending.and_then(|ending| Some(ending.way? == self.forward?));
        // A release alone does not tell whether the call had been answered.
        let shows_setup = self.seizure.is_some() || self.is_proceeding;
        let outcome = match (ending, is_by_caller.filter(|_| shows_setup)) {
            _ if self.answer.is_some() => Outcome::Answered,
            (Some(_), Some(true)) => Outcome::Cancelled,
            (Some(_), Some(false)) => Outcome::Refused,
            (Some(_), None) => Outcome::Unknown,
            (None, _) => {
                Outcome::of_unended(self.seizure, self.has_reply, self.displaced.unwrap_or(until))
            }
        };
        let ended_by = match is_by_caller {
            _ if ending.is_some_and(|ending| ending.message.is_reset()) => Some(EndedBy::Reset),
            Some(true) => Some(EndedBy::Caller),
            Some(false) => Some(EndedBy::Callee),
            None => None,
        };
        Course {
            outcome,
            start: self.seizure,
            answer: self.answer,
            ending,
            ended_by,
            ends: if self.forward == Some(Way::Against) { self.ends.reversed() } else { self.ends },
            is_oriented: self.forward.is_some() || self.seizure.is_some(),
        }
    }
}
