//! What each library makes of unusual input, as the table of `docs/comparison.md`.

use std::panic::{self, AssertUnwindSafe};

use crate::{ours, peers, sofia};

const HEADERS: [&str; 8] = [
    "Q.850;cause=17;",
    "Q.850;cause=\"17\"",
    "Q.850;cause=17;text=\"cut of",
    "Q.850;cause=17;text=User busy",
    "Q.850;cause=17,,SIP;cause=486",
    "Q.850 :cause=17",
    "X.int;reasoncode=1, Q.850;cause=17",
    "Q.850;cause=180, SIP;cause=486",
];

const RELS: [(&str, &[u8]); 3] = [
    ("REL with octet 1a", &[1, 0, 0x0c, 2, 0, 3, 0x02, 0x80, 0x91]),
    ("REL without its end octet", &[1, 0, 0x0c, 2, 4, 2, 0x82, 0x91, 0x27, 1, 1]),
    ("REL with a parameter cut short", &[1, 0, 0x0c, 2, 4, 2, 0x82, 0x91, 0x20, 9, 4]),
];

/// The causes that `read` finds. The adapters unwrap, so a library's error arrives as a panic.
fn causes(read: impl FnOnce(&mut dyn FnMut(Option<u32>))) -> String {
    let mut found = Vec::new();
    let mut keep =
        |cause: Option<u32>| found.push(cause.map_or("none".into(), |cause| cause.to_string()));
    panic::catch_unwind(AssertUnwindSafe(|| read(&mut keep)))
        .map_or("refused".into(), |()| found.join(", "))
}

pub fn print() {
    panic::set_hook(Box::new(|_| {}));
    println!(
        "| Input | clearcause | Sofia-SIP | sipx-sip | sip-header | itu-isup |\n|---|---|---|---|---|---|"
    );
    for header in HEADERS {
        let cells = [
            causes(|keep| ours::parse(header, |_, cause, _| keep(cause))),
            causes(|keep| sofia::parse(header, |value| keep(value.unmeasured().1))),
            causes(|keep| peers::sipx_parse(header, |_, cause, _| keep(cause))),
            causes(|keep| peers::sip_header_parse(header, |_, cause, _| keep(cause))),
        ];
        println!("| `{header}` | {} | |", cells.join(" | "));
    }
    for (name, rel) in RELS {
        let [ours, theirs] = [ours::rel_decode, peers::rel_decode]
            .map(|decode| causes(|keep| keep(Some(decode(rel).0.into()))));
        println!("| {name}, cause 17 | {ours} | | | | {theirs} |");
    }
}
