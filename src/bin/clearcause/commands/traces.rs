//! `calls` and `trace`: how each call in captures and logs ended, or each of their releases.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use jiff::Timestamp;

use crate::args::{Settings, Traces};
use crate::calls::Tracker;
use crate::calls::choice::Choice;
use crate::input::stream::{CtrlC, Stream, UntilCtrlC};
use crate::input::unreadable;
use crate::output::listing::{Printer, Rows};
use crate::output::{Failure, Output};
use crate::signals::open::{Opened, open};
use crate::signals::unread::Unread;
use crate::signals::{Position, Reading, Signal, Sink};

const TICK: Duration = Duration::from_secs(1);

/// What a file has given.
#[derive(Clone, Copy, Default)]
struct Yield {
    /// What to say if it gives nothing. `None` until it is open.
    silence: Option<Unread>,
    has_signalling: bool,
}

struct Run<'p> {
    tracker: Tracker<'p>,
    printer: Printer,
    ctrl_c: CtrlC,
    /// Set while the input is a stream.
    next_tick: Option<Instant>,
    files: Vec<Yield>,
    /// The file that is being read, and that of the messages, which a log's reader may hold back.
    reading: usize,
    hearing: usize,
}

impl Sink for Run<'_> {
    fn signal(&mut self, signal: &Signal<'_>) {
        self.files[self.hearing].has_signalling = true;
        self.tracker.hear(signal, &mut self.printer);
    }

    fn unread(&mut self, kind: Unread) {
        let is_cut = matches!(kind, Unread::CutFile | Unread::BrokenFile);
        self.files[self.reading].has_signalling |= !is_cut;
        if !is_cut || !self.ctrl_c.is_pressed() {
            self.tracker.unread(kind);
        }
    }

    fn file(&mut self, index: usize) {
        self.hearing = index;
        self.tracker.begin_file(index as u32);
    }

    fn reach(&mut self, position: Position<'_>) {
        self.tracker.reach(position);
    }

    fn pause(&mut self) -> io::Result<()> {
        if self.printer.lists_calls() && self.next_tick.is_some_and(|due| due <= Instant::now()) {
            self.next_tick = Some(Instant::now() + TICK);
            self.tracker.tick(Timestamp::now(), &mut self.printer);
        }
        self.printer.flush()
    }
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

impl Run<'_> {
    fn stream(&mut self, input: impl Read + Send + 'static) -> Box<dyn Read> {
        self.next_tick = Some(Instant::now() + TICK);
        Box::new(Stream::new(input, self.ctrl_c.clone()))
    }

    fn input(&mut self, path: &Path) -> io::Result<Box<dyn Read>> {
        if is_standard_input(path) {
            return Ok(self.stream(io::stdin()));
        }
        let file = File::open(path)?;
        let Some(metadata) = file.metadata().ok().filter(|metadata| metadata.is_file()) else {
            return Ok(self.stream(file));
        };
        self.next_tick = None;
        let file = self.printer.show_progress(file, metadata.len());
        Ok(Box::new(UntilCtrlC(file, self.ctrl_c.clone())))
    }

    fn read(&mut self, index: usize, path: &Path, reading: &mut Reading) -> Result<(), Failure> {
        let opened = match self.input(path).and_then(open) {
            Ok(opened) => opened,
            // A live run may be ended before anything has come.
            Err(_) if self.ctrl_c.is_pressed() => return Ok(()),
            Err(error) if is_standard_input(path) => {
                return Err(unreadable("standard input", &error));
            }
            Err(error) => return Err(unreadable(&path.display().to_string(), &error)),
        };
        let is_log = matches!(opened, Opened::Log(_));
        self.files[index].silence =
            Some(if is_log { Unread::SilentLog } else { Unread::SilentCapture });
        self.reading = index;
        reading.read(index, opened, self)?;
        Ok(self.pause()?)
    }
}

/// A file that cannot be read gets its error, and costs the others nothing.
pub fn list(
    rows: Rows,
    traces: &Traces,
    choice: Choice,
    settings: &Settings,
    output: &mut Output,
) -> Result<ExitCode, Failure> {
    let (options, standard_input) = (&settings.options, [PathBuf::from("-")]);
    let files = if traces.files.is_empty() { &standard_input[..] } else { &traces.files };
    let names =
        files.iter().map(|path| (!is_standard_input(path)).then(|| path.display().to_string()));
    let rows = (!traces.summary).then_some(rows);
    let is_agreed = options.profile.is_some() || options.policy.is_some();
    let mut run = Run {
        tracker: Tracker::new(settings.policy(), is_agreed, options.framing, choice),
        printer: Printer::new(rows, output.is_json(), traces.width, names.collect()),
        ctrl_c: CtrlC::catch(),
        next_tick: None,
        files: vec![Yield::default(); files.len()],
        reading: 0,
        hearing: 0,
    };
    let (mut reading, mut failures) = (Reading::new(options.framing.is_ansi()), 0);
    for (index, path) in files.iter().enumerate() {
        let is_late = run.ctrl_c.is_pressed();
        let read = if is_late { Ok(()) } else { run.read(index, path, &mut reading) };
        run.printer.end_progress();
        if is_late || run.ctrl_c.is_pressed() && run.next_tick.is_none() {
            run.tracker.unread(Unread::Interrupted);
        }
        if let Err(failure) = read {
            failures += 1;
            output.failure(failure).and_then(|()| output.flush())?;
        }
    }
    reading.finish(&mut run);
    // A rotation may leave a file only part of a message, so files of one kind in a row count as one.
    for row in run.files.chunk_by(|one, next| one.silence == next.silence) {
        if !row.iter().any(|file| file.has_signalling) {
            row.iter()
                .filter_map(|file| file.silence)
                .for_each(|silence| run.tracker.unread(silence));
        }
    }
    if failures < files.len() {
        let summary = run.tracker.finish(&mut run.printer);
        run.printer.summary(&summary)?;
    }
    // The process ends here, and freeing what is kept of each call would take a tenth of the run.
    std::mem::forget(run);
    Ok(if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
