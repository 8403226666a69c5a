// The command line's `signals` and `calls`, whole. Each of the two targets that include this file
// uses a part of them.

use std::io::{self, Read};

use calls::call::{Call, Outcome};
use calls::{Listed, Listener, Tracker};
use signals::{Signal, Sink};

#[allow(dead_code, unused_imports)]
#[path = "../src/bin/clearcause/calls/mod.rs"]
mod calls;
#[allow(dead_code, unused_imports)]
#[path = "../src/bin/clearcause/signals/mod.rs"]
mod signals;

/// What was listed.
#[derive(Debug, Default, PartialEq)]
struct Rows {
    releases: Vec<String>,
    calls: Vec<(&'static str, String)>,
}

impl Listener for Rows {
    fn release(&mut self, listed: &Listed<'_>) {
        let (call, release) = (listed.call, listed.release);
        let (cause, reason) = (release.cause(), &release.reason);
        self.releases.push(format!("{} {call:?} {cause:?} {reason:?}", release.message));
    }

    fn call(&mut self, call: &Call<'_>) {
        let course = &call.course;
        if matches!(course.outcome, Outcome::Cancelled | Outcome::Refused) {
            assert!(course.ending.is_some() && course.ended_by.is_some(), "nothing ended it");
        }
        assert!(course.talk().is_none() || course.outcome == Outcome::Answered);
        let details = format!("{:?} {:?} {}", call.id, course.ring(), call.attempts.len());
        self.calls.push((course.outcome.name(), details));
    }
}

#[derive(Default)]
struct Run(Tracker<'static>, Rows);

impl Sink for Run {
    fn signal(&mut self, signal: &Signal<'_>) {
        self.0.hear(signal, &mut self.1);
    }

    fn unread(&mut self, kind: signals::unread::Unread) {
        self.0.unread(kind);
    }

    fn reach(&mut self, position: signals::Position<'_>) {
        self.0.reach(position);
    }

    fn pause(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What `read` finds. The summary must count each release, and each call under its outcome.
fn list(read: impl FnOnce(&mut dyn Sink) -> io::Result<()>) -> Rows {
    let mut run = Run::default();
    read(&mut run).unwrap();
    let Run(mut tracker, mut rows) = run;
    let summary = tracker.finish(&mut rows);
    assert_eq!(summary.messages.values().sum::<u64>(), rows.releases.len() as u64);
    let outcomes = summary.outcomes();
    assert_eq!([outcomes.values().sum(), summary.calls], [rows.calls.len() as u64; 2]);
    for (outcome, count) in outcomes {
        assert_eq!(rows.calls.iter().filter(|call| call.0 == outcome.name()).count() as u64, count);
    }
    rows
}
