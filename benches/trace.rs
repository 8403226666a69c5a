//! Times `calls` and `trace` beside tshark listing the same releases, and measures their memory on
//! long captures and on floods. It needs tshark and GNU time: `cargo bench --features cli --bench trace`.

// The tests use the rest of the builder.
#[allow(dead_code)]
#[path = "../tests/trace/build/mod.rs"]
mod build;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use build::file::{ETHERNET, Order, START};
use build::net::{Hop, UDP, chunk, chunk_part, on_ethernet};
use build::sip::{Sip, request};
use build::ss7::{self, ISUP, Route};
use fastrand::Rng;
use serde_json::{Value, json};
use tempfile::NamedTempFile;

const PROGRAM: &str = env!("CARGO_BIN_EXE_clearcause");
const RELEASES: &str = r#"sip.Method in {"BYE", "CANCEL"} || (sip.Status-Code >= 300 && sip.CSeq.method == "INVITE") || isup.message_type == 12"#;
const COMMAND: &str = "calls --json";
const CALLS_AT_ONCE: usize = 200;

/// What a phone or a PBX adds to each message.
const USUAL_HEADERS: [&str; 7] = [
    "Via: SIP/2.0/UDP 192.0.2.9:5060;rport=5060;received=192.0.2.9;branch=z9hG4bK-524287-1---6c1f0e5ab7d93c42",
    "Record-Route: <sip:192.0.2.10;lr=on;ftag=a;did=4f1.9c02>",
    "Max-Forwards: 69",
    "Contact: <sip:100@192.0.2.9:5060;transport=udp>",
    "Allow: INVITE, ACK, CANCEL, BYE, OPTIONS, INFO, UPDATE, PRACK, REFER, NOTIFY",
    "Supported: timer, 100rel, replaces",
    "User-Agent: Example PBX 20.5.2",
];

#[derive(Clone, Copy)]
enum Headers {
    Fewest,
    Usual,
}

impl Headers {
    fn on(self, sip: Sip) -> Vec<u8> {
        match self {
            Self::Fewest => sip.bytes(),
            Self::Usual => USUAL_HEADERS.iter().fold(sip, |sip, line| sip.header(line)).bytes(),
        }
    }
}

enum Step {
    Sip(Hop, Vec<u8>),
    Isup(Route, Vec<u8>),
}

/// A call that is answered, refused or cancelled. One in four goes on in ISUP.
fn call(number: usize, headers: Headers, random: &mut Rng) -> Vec<Step> {
    let (hop, id) =
        (Hop(10, random.u8(20..24)), format!("{:016x}-{number}@192.0.2.10", random.u64(..)));
    // tshark slows down badly where many calls share a media port.
    let sdp = |host: u8| {
        let port = 10_000 + number % 25_000 * 2;
        format!("v=0\r\no=- 1 1 IN IP4 192.0.2.{host}\r\ns=-\r\nc=IN IP4 192.0.2.{host}\r\nt=0 0\r\nm=audio {port} RTP/AVP 8\r\n").into_bytes()
    };
    let invite = request("INVITE", &id).body("application/sdp", &sdp(hop.0));
    let (bye, cancel, ack) =
        (request("BYE", &id).cause(16), request("CANCEL", &id), request("ACK", &id));
    let (status, cause) =
        random.choice([(486, 17), (404, 1), (480, 19), (503, 34), (403, 21)]).unwrap();
    let (out, back) = (hop, hop.back());
    let ending = match random.u8(..10) {
        ..5 => vec![
            (back, invite.answer(200).body("application/sdp", &sdp(hop.1))),
            (out, ack),
            (out, bye.clone()),
            (back, bye.answer(200)),
        ],
        5..8 => vec![(back, invite.answer(status).cause(cause)), (out, ack)],
        8.. => vec![
            (out, cancel.clone()),
            (back, cancel.answer(200)),
            (back, invite.answer(487)),
            (out, ack),
        ],
    };
    let start = [(out, invite.clone()), (back, invite.answer(100)), (back, invite.answer(180))];
    let mut steps: Vec<_> =
        start.into_iter().chain(ending).map(|(hop, sip)| Step::Sip(hop, headers.on(sip))).collect();
    if number.is_multiple_of(4) {
        let (route, cic) = (Route(1, 2), (number / 4 % 4096) as u16);
        let messages = [
            (route, ss7::IAM_BODY),
            (route.back(), ss7::ACM_BODY),
            (route.back(), &ss7::rel_body(cause)),
            (route, ss7::RLC_BODY),
        ];
        steps.extend(messages.map(|(route, body)| Step::Isup(route, ss7::isup(cic, body))));
    }
    steps.reverse();
    steps
}

/// The messages of many calls, shuffled into each other.
fn calls(count: usize, headers: Headers) -> impl Iterator<Item = Step> {
    let (mut random, mut numbers, mut open) = (Rng::with_seed(1), 0..count, Vec::new());
    std::iter::from_fn(move || {
        let new = numbers.by_ref().take(CALLS_AT_ONCE - open.len());
        open.extend(new.map(|number| call(number, headers, &mut random)));
        let index = random.choice(0..open.len())?;
        let step = open[index].pop()?;
        if open[index].is_empty() {
            open.swap_remove(index);
        }
        Some(step)
    })
}

fn packets(steps: impl Iterator<Item = Step>) -> impl Iterator<Item = Vec<u8>> {
    steps.zip(1..).map(|(step, tsn)| match step {
        Step::Sip(hop, message) => hop.udp(message),
        Step::Isup(route, message) => Hop(route.0 as u8, route.1 as u8)
            .sctp(2905, &[chunk(tsn, 3, &route.m3ua(ISUP, &message))]),
    })
}

/// Calls that are all answered through a proxy before the first of them ends.
fn calls_in_progress(count: usize) -> impl Iterator<Item = Vec<u8>> {
    let id = |number| format!("{number:032}@192.0.2.10");
    let starts = (0..count).flat_map(move |number| {
        let (near, far, invite) = (Hop(10, 15), Hop(15, 20), request("INVITE", id(number)));
        let onward = invite.clone().branch("p").header(USUAL_HEADERS[0]);
        let answers = [(far.back(), onward.answer(200)), (near.back(), invite.answer(200))];
        let acks = [near, far].map(|hop| (hop, request("ACK", id(number)).branch("k")));
        [[(near, invite), (far, onward)], answers, acks].concat()
    });
    let ends = (0..count).map(move |number| (Hop(10, 20), request("BYE", id(number)).cause(16)));
    starts.chain(ends).map(|(hop, sip)| hop.udp(sip.bytes()))
}

/// Unfinished fragments, streams, SCTP messages and calls, and releases with ever new senders and
/// pairs: all that is held for later, at once.
fn flood(count: u32, size: usize) -> impl Iterator<Item = Vec<u8>> {
    let unfinished =
        [b"BYE sip:a SIP/2.0\r\nContent-Length: 99999\r\n\r\n".to_vec(), vec![0; size]].concat();
    (0..count).flat_map(move |index| {
        let [low, middle, high, _] = index.to_le_bytes();
        let (hop, port, cause) =
            (Hop(low, middle), 6000 + u16::from(high), (index % 127 + 1) as u8);
        [
            hop.ipv4_fragment(UDP, port, 0, true, &vec![0; size]),
            hop.tcp(port, 1, &unfinished),
            hop.sctp(port + 16 * u16::from(low), &[chunk_part(2, 1, 3, &unfinished)]),
            hop.sctp(
                2905,
                &[chunk(
                    index,
                    3,
                    &Route(index % 16_000, high.into()).m3ua(ISUP, &ss7::rel(low.into(), 16)),
                )],
            ),
            hop.udp(request("INVITE", index).bytes()),
            hop.udp(request("INVITE", !index).answer(400 + u16::from(high)).cause(cause).bytes()),
        ]
    })
}

fn write(path: &Path, packets: impl Iterator<Item = Vec<u8>>) {
    let mut file = BufWriter::new(File::create(path).unwrap());
    file.write_all(&Order::Little.pcap_header(ETHERNET, false)).unwrap();
    for (index, packet) in (0..).zip(packets) {
        let time = [START + index / 1000, index % 1000 * 1000];
        file.write_all(&Order::Little.pcap_record(time, &on_ethernet(&packet))).unwrap();
    }
}

/// How host 10 logs its messages.
#[derive(Clone, Copy)]
enum Form {
    Asterisk,
    Prefixed,
    Escaped,
    Json,
}

impl Form {
    fn entry(self, time: &str, hop: Hop, message: &str) -> String {
        let [from, to] = [hop.0, hop.1].map(|host| format!("192.0.2.{host}:5060"));
        let (verb, peer) = if hop.0 == 10 {
            ("Transmitting", format!("to UDP:{to}"))
        } else {
            ("Received", format!("from UDP:{from}"))
        };
        let kind = if message.starts_with("SIP") { "response" } else { "request" };
        let heading = format!("<--- {verb} SIP {kind} ({} bytes) {peer} --->", message.len());
        match self {
            Self::Asterisk => {
                format!("[{time}] VERBOSE[7] res_pjsip_logger.c: {heading}\n{message}\n")
            }
            Self::Prefixed => {
                let lines = [&*heading].into_iter().chain(message.lines());
                lines.map(|line| format!("[{time}] {line}\n")).collect()
            }
            Self::Escaped => format!(
                "{time} gw sipd[7]: {verb} {peer} {}\n",
                message.replace("\r\n", "#015#012")
            ),
            Self::Json => {
                format!("{}\n", json!({"time": time, "src": from, "dst": to, "raw": message}))
            }
        }
    }
}

fn write_log(path: &Path, form: Form, steps: impl Iterator<Item = Step>) {
    let mut file = BufWriter::new(File::create(path).unwrap());
    for (index, step) in steps.enumerate() {
        let Step::Sip(hop, message) = step else { continue };
        let time = format!(
            "2026-03-04 09:{:02}:{:02}.{:03}",
            index / 60_000,
            index / 1000 % 60,
            index % 1000
        );
        file.write_all(form.entry(&time, hop, str::from_utf8(&message).unwrap()).as_bytes())
            .unwrap();
    }
}

/// A command on a file, and the best that it has done.
struct Case {
    name: String,
    words: Vec<&'static str>,
    file: PathBuf,
    seconds: f64,
    mebibytes: f64,
    output: String,
}

impl Case {
    fn new(name: String, words: Vec<&'static str>, file: &Path) -> Self {
        let (seconds, mebibytes) = (f64::MAX, 0.0);
        Self { name, words, file: file.into(), seconds, mebibytes, output: String::new() }
    }

    fn ours(name: &str, command: &'static str, file: &Path) -> Self {
        let words = [PROGRAM].into_iter().chain(command.split(' ')).collect();
        Self::new(format!("{name}, {command}"), words, file)
    }

    fn run(&mut self) {
        let (listing, mut timed) = (NamedTempFile::new().unwrap(), Command::new("time"));
        timed
            .args(["-f", "%M"])
            .args(&self.words)
            .arg(&self.file)
            .stdout(listing.reopen().unwrap());
        let start = Instant::now();
        let done = timed.output().expect("GNU time should be installed");
        self.seconds = self.seconds.min(start.elapsed().as_secs_f64());
        assert!(done.status.success(), "{done:?}");
        let kibibytes =
            String::from_utf8_lossy(&done.stderr).lines().last().unwrap().parse::<f64>();
        self.mebibytes = self.mebibytes.max(kibibytes.unwrap() / 1024.0);
        self.output = std::fs::read_to_string(listing).unwrap();
    }

    fn objects(&self) -> impl DoubleEndedIterator<Item = Value> {
        self.output.lines().map(|line| line.parse().unwrap())
    }

    fn summary(&self) -> Value {
        self.objects().next_back().unwrap()["summary"].take()
    }
}

/// Prints a row for each case. They take turns, since a machine's speed drifts.
fn measure<const N: usize>(rounds: usize, mut cases: [Case; N]) -> [Case; N] {
    (0..rounds).for_each(|_| cases.iter_mut().for_each(Case::run));
    for Case { name, words, file, seconds, mebibytes, .. } in &cases {
        println!("{name}\t{}\t{seconds:.3}\t{mebibytes:.0}", file.metadata().unwrap().len() >> 20);
        assert!(words[0] != PROGRAM || *mebibytes < 128.0, "{name} takes too much memory");
    }
    cases
}

fn beside_tshark(name: &str, capture: &Path) {
    let fields = ["frame.number", "sip.Call-ID", "sip.reason_cause_q850", "isup.cause_indicator"]
        .map(|field| ["-e", field]);
    let tshark =
        [&["tshark", "-n", "-Y", RELEASES, "-T", "fields"], fields.as_flattened(), &["-r"]]
            .concat();
    let tshark = Case::new(format!("{name}, tshark"), tshark, capture);
    let of = |command| Case::ours(name, command, capture);
    let [theirs, ours @ ..] =
        measure(9, [tshark, of("trace --json"), of("trace"), of("calls --json"), of("calls")]);
    for case in &ours {
        println!("ratio, tshark to {}\t{:.0}", case.name, theirs.seconds / case.seconds);
    }
    let our_causes = ours[0]
        .objects()
        .filter_map(|release| Some((release["frame"].as_u64()?, release["cause"].as_u64())));
    let their_causes = theirs.output.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let their_causes =
        their_causes.map(|values| (values[0].parse().unwrap(), values[2..].concat().parse().ok()));
    assert!(our_causes.eq(their_causes), "the two lists differ");
}

fn logs_beside_capture(headers: Headers, file: &Path) {
    let sip = || calls(20_000, headers).filter(|step| matches!(step, Step::Sip(..)));
    write(file, packets(sip()));
    let log = |form, name| {
        let file = file.with_file_name(name);
        write_log(&file, form, sip());
        Case::ours(&format!("their SIP in {name}"), COMMAND, &file)
    };
    let cases = [
        Case::ours("their SIP in a capture", COMMAND, file),
        log(Form::Asterisk, "Asterisk's log"),
        log(Form::Prefixed, "a log with a prefix on each line"),
        log(Form::Escaped, "a log with escaped line ends"),
        log(Form::Json, "a JSON log"),
    ];
    let [capture, logs @ ..] = measure(15, cases);
    for log in logs {
        assert_eq!(log.summary(), capture.summary());
        println!("ratio, {} to the capture\t{:.1}", log.name, log.seconds / capture.seconds);
    }
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("trace");
    println!("case\tfile MiB\tseconds\tpeak MiB");

    for (name, headers) in [("short messages", Headers::Fewest), ("usual messages", Headers::Usual)]
    {
        write(&file, packets(calls(20_000, headers)));
        beside_tshark(name, &file);
        logs_beside_capture(headers, &file);
    }

    let counts = [40_000, 400_000];
    let cases = counts.map(|count| {
        let file = file.with_extension(count.to_string());
        write(&file, packets(calls(count, Headers::Fewest)));
        Case::ours(&format!("{count} calls"), COMMAND, &file)
    });
    let [fewer, more] = measure(3, cases);
    assert_eq!(
        [&fewer, &more].map(|case| case.summary()["calls"].take()),
        counts.map(|count| count + count / 4)
    );
    println!("ratio, ten times the calls\t{:.1}", more.seconds / fewer.seconds);

    let once = |name: &str| measure(1, [Case::ours(name, COMMAND, &file)])[0].summary();
    for count in [100_000, 300_000] {
        write(&file, calls_in_progress(count));
        let summary = once(&format!("{count} calls in progress"));
        let (outcomes, not_read) = (&summary["outcomes"], &summary["not_read"]);
        println!("{outcomes}\t{not_read}");
        assert_eq!(summary["calls"], count);
        assert!(outcomes["answered"].as_u64() >= Some(100_000), "too few calls fit");
        assert_eq!(outcomes["open"], not_read["memory cap: call in progress listed as open"]);
    }

    write(&file, flood(300_000, 8));
    once("floods of small parts");
    write(&file, flood(100_000, 1400));
    once("floods of large parts");
}
