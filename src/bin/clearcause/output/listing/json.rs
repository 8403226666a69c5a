//! Calls, releases and the summary as JSON.

use std::collections::BTreeMap;
use std::fmt::Display;

use clearcause::cause::Cause;
use serde::{Serialize, Serializer};

use super::names::Names;
use crate::calls::Listed;
use crate::calls::call::{Call, Outcome};
use crate::calls::release::{Name, Release};
use crate::calls::senders::Verdict;
use crate::calls::summary::Summary;
use crate::output::answer::write_json;
use crate::signals::unread::Unread;
use crate::signals::{Ends, Position, scan};

/// One object on its line. Each `key` comes with its punctuation. The keys need no escaping, nor do most of its strings, and a derived
/// serializer would spend a quarter of the whole run on finding that out.
struct Line<'a>(&'a mut Vec<u8>);

impl Line<'_> {
    fn raw(&mut self, text: &str) {
        self.0.extend_from_slice(text.as_bytes());
    }

    fn value(&mut self, key: &str, value: impl Serialize) {
        self.raw(key);
        _ = write_json(&mut *self.0, value);
    }

    /// A text of our own making.
    fn plain(&mut self, key: &str, text: Option<&str>) {
        self.raw(key);
        let Some(text) = text else { return self.raw("null") };
        self.0.push(b'"');
        self.raw(text);
        self.0.push(b'"');
    }

    fn text(&mut self, key: &str, text: Option<&str>) {
        let is_special = |byte| !matches!(byte, b' '..=b'~') | (byte == b'"') | (byte == b'\\');
        match text {
            Some(text) if scan::has(text.as_bytes(), is_special) => self.value(key, text),
            _ => self.plain(key, text),
        }
    }

    fn place(&mut self, file: Option<&str>, is_in_log: bool, number: u64) {
        self.text(r#","file":"#, file);
        self.value(r#","frame":"#, (!is_in_log).then_some(number));
        self.value(r#","line":"#, is_in_log.then_some(number));
    }

    fn ends(&mut self, ends: Ends, names: &mut Names) {
        self.text(r#","from":"#, ends.from.map(|party| names.party(party)));
        self.text(r#","to":"#, ends.to.map(|party| names.party(party)));
    }

    fn message(&mut self, release: Option<&Release>, names: &mut Names) {
        self.plain(r#","message":"#, release.map(|release| names.message(release.message)));
    }

    fn explanation(&mut self, release: Option<&Release>) {
        let carried = release.and_then(|release| release.carried);
        self.value(r#","cause":"#, carried.map(|carried| carried.cause));
        self.value(r#","location":"#, carried.and_then(|carried| carried.location));
        self.text(r#","reason":"#, release.and_then(|release| release.reason.as_deref()));
        self.value(r#","words":"#, release.map_or(&[][..], |release| &release.words));
    }
}

pub fn release(out: &mut Vec<u8>, listed: &Listed<'_>, file: Option<&str>, names: &mut Names) {
    let (mut line, release) = (Line(out), listed.release);
    line.plain(r#"{"protocol":"#, Some(listed.protocol));
    line.message(Some(release), names);
    match listed.position {
        Position::Frame(frame, time) => {
            line.place(file, false, frame);
            line.plain(r#","time":"#, time.map(|time| names.utc(time)));
        }
        Position::Line(number, time) => {
            line.place(file, true, number);
            line.text(r#","time":"#, time.map(|time| &*time.text));
        }
    }
    line.ends(release.ends, names);
    line.text(r#","call":"#, listed.call);
    line.explanation(Some(release));
    line.value(r#","maps_to":"#, release.maps_to);
    line.value(r#","findings":"#, &release.findings);
    line.raw("}\n");
}

pub fn call(out: &mut Vec<u8>, call: &Call<'_>, file: Option<&str>, names: &mut Names) {
    let (mut line, opening, course) = (Line(out), call.opening, &call.course);
    line.plain(r#"{"protocol":"#, Some(call.protocol));
    line.text(r#","call":"#, call.id);
    line.place(file, opening.is_in_log, opening.number);
    match course.start.map(|start| start.timestamp()) {
        Some(Some(start)) => line.plain(r#","start":"#, Some(names.utc(start))),
        start => line.text(r#","start":"#, start.and(opening.written.as_deref())),
    }
    line.value(r#","partial":"#, course.start.is_none());
    line.ends(if course.is_oriented { course.ends } else { Ends::default() }, names);
    line.text(r#","caller":"#, opening.caller.as_deref().filter(|_| course.is_oriented));
    line.text(r#","called":"#, opening.called.as_deref().filter(|_| course.is_oriented));
    line.plain(r#","outcome":"#, Some(course.outcome.name()));
    line.plain(r#","ended_by":"#, course.ended_by.map(|side| side.name()));
    let seconds = |duration: std::time::Duration| duration.as_micros() as f64 / 1e6;
    line.value(r#","ring_seconds":"#, course.ring().map(seconds));
    line.value(r#","talk_seconds":"#, course.talk().map(seconds));
    line.message(course.ending, names);
    line.explanation(course.ending);
    line.raw(r#","attempts":["#);
    for (index, attempt) in call.attempts.iter().enumerate() {
        line.raw(if index == 0 { "" } else { "," });
        line.text(r#"{"to":"#, attempt.to.map(|party| names.party(party)));
        line.plain(r#","outcome":"#, Some(attempt.outcome.name()));
        line.message(attempt.ending, names);
        line.value(r#","cause":"#, attempt.ending.and_then(Release::cause));
        line.raw("}");
    }
    line.value(r#"],"findings":"#, &call.findings);
    line.raw("}\n");
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct AsText<T>(T);

impl<T: Display> Serialize for AsText<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

type Counts<K> = BTreeMap<AsText<K>, u64>;

#[derive(Serialize)]
struct Peer<'a> {
    address: &'a str,
    attempts: u64,
    answered: u64,
    causes: Counts<Cause>,
}

#[derive(Serialize)]
struct Counted<'a> {
    calls: u64,
    outcomes: BTreeMap<Outcome, u64>,
    peers: Vec<Peer<'a>>,
    releases: u64,
    repeats: u64,
    causes: Counts<Cause>,
    messages: Counts<Name>,
    findings: &'a BTreeMap<&'static str, u64>,
    not_read: Counts<Unread>,
    senders: &'a [Verdict],
}

fn counts<K: Copy + Ord>(counts: &BTreeMap<K, u64>) -> Counts<K> {
    counts.iter().map(|(&key, &count)| (AsText(key), count)).collect()
}

pub fn summary(out: &mut Vec<u8>, summary: &Summary) {
    let peers = summary.peers.busiest_first();
    let peers = peers.iter().map(|peer| Peer {
        address: &peer.address,
        attempts: peer.attempts,
        answered: peer.answered,
        causes: counts(&peer.causes),
    });
    let counted = Counted {
        calls: summary.calls,
        outcomes: summary.outcomes(),
        peers: peers.collect(),
        releases: summary.releases,
        repeats: summary.repeats,
        causes: counts(&summary.causes),
        messages: counts(&summary.messages),
        findings: &summary.findings,
        not_read: counts(&summary.not_read),
        senders: &summary.senders,
    };
    let mut line = Line(out);
    line.value(r#"{"summary":"#, counted);
    line.raw("}\n");
}
