//! Bad input loses nothing that came before it, and what is not read is counted.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::json;

use crate::build::file::{ETHERNET, Order, gzipped, of_ip, pcap};
use crate::build::net::{Hop, UDP, chunk, chunk_part, on_ethernet, tagged, udp};
use crate::build::sip::{request, response};
use crate::build::ss7::{self, Route, SCCP};
use crate::program::{PROGRAM, objects, run, trace};
use crate::stacks::HOP;

fn bye(cause: u8) -> Vec<u8> {
    HOP.udp(request("BYE", cause).cause(cause).bytes())
}

#[track_caller]
fn assert_read(file: impl AsRef<[u8]>, listed: &str, not_read: &str) {
    let found = trace(file);
    assert_eq!((&*found.list(), &found.summary["not_read"]), (listed, &json!({not_read: 1})));
}

#[test]
fn a_file_that_is_cut_off_or_damaged_gives_all_before() {
    let order = Order::Little;
    let blocks = [1, 2].map(|cause| order.enhanced_packet(0, 0, &on_ethernet(&bye(cause))));
    let next_generation = [order.section(), order.interface(ETHERNET, 6), blocks.concat()].concat();
    for file in [of_ip([bye(1), bye(2)]), next_generation] {
        for missing in [1, 100, on_ethernet(&bye(2)).len() + 9] {
            assert_read(&file[..file.len() - missing], "BYE/1", "file ends in mid-packet");
        }
        assert_read([file, vec![0xee; 64]].concat(), "BYE/1 BYE/2", "rest of a damaged file");
    }
    let gzipped = gzipped(&of_ip([bye(1), bye(2)]), flate2::Compression::none());
    assert_read(&gzipped[..gzipped.len() - 50], "BYE/1", "file ends in mid-packet");
}

#[test]
fn signalling_that_is_not_read_is_counted_by_kind() {
    let sctp = |tsn, id, message: &[u8]| HOP.sctp(2905, &[chunk(tsn, id, message)]);
    let packets = [
        sctp(1, 3, &Route(1, 2).m3ua(SCCP, &[9, 0])),
        sctp(2, 3, &ss7::adaptation(1, 1, &tagged(2, &[0x85]))),
        sctp(3, 3, &[2, 0, 1, 1, 0, 0, 0, 8]),
        sctp(4, 46, &[1, 0, 0, 20]),
        sctp(5, 3, &Route(1, 2).m3ua(ss7::ISUP, &[1])),
        HOP.tcp(5061, 1, &[23, 3, 3, 0, 1, 0]),
        HOP.ipv4(50, &[0; 20]),
        HOP.ipv4(UDP, &[0; 3]),
        HOP.udp([&[1, 16, 2, 17][..], &request("BYE", 1).bytes()].concat()),
        // Media and the link's own upkeep are no signalling of calls.
        HOP.ipv4(UDP, &udp(4789, &[0x80; 172])),
        sctp(6, 3, &ss7::adaptation(3, 3, &[])),
        bye(16),
    ];
    let found = trace(of_ip(packets));
    let kinds = json!({
        "SCCP": 1, "a draft version of M3UA": 1, "SIGTRAN version 2": 1, "Diameter": 1, "broken message": 1,
        "TLS on port 5061": 1, "IPsec ESP": 1, "broken packet": 1, "SIP behind an unknown header": 1,
    });
    assert_eq!((found.list(), &found.summary["not_read"]), ("BYE/16".into(), &kinds));
    assert_eq!(trace(pcap(147, [bye(1), bye(2)])).summary["not_read"], json!({"link type 147": 2}));
}

#[test]
fn a_short_snapshot_never_gives_half_a_cause() {
    let whole = HOP.udp(response(486, 1).cause(17).bytes());
    let end_of =
        |text: &[u8]| whole.windows(text.len()).position(|part| part == text).unwrap() + text.len();
    for (length, listed) in [
        (end_of(b"SIP/2.0 4"), ""),
        (end_of(b"Call-ID"), ""),
        (end_of(b"cause=1"), "486"),
        (end_of(b"Content"), "486/17"),
    ] {
        let capture = pcap(101, [whole[..length].to_vec()]);
        assert_read(&capture, listed, "cut-off packet");
        let findings = if listed.is_empty() { json!([]) } else { json!([["cut-off"]]) };
        assert_eq!(trace(capture).findings(), findings);
    }
}

#[test]
fn what_is_neither_capture_nor_text_gets_a_clear_error() {
    let noise: Vec<_> =
        (0..5000u32).map(|index| (index.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
    for (input, why) in [
        (&noise[..], "neither a pcap"),
        (&[b"A\0", &noise[..]].concat(), "neither a pcap"),
        (b"", "empty"),
        (b"PK\x03\x04\x14\0", "unpack"),
        (b"snoop\0\0\0", "editcap"),
    ] {
        let done = run(&["trace", "--json"], input);
        let [error] = &objects(&done.stdout)[..] else { panic!("{done:?}") };
        assert!(
            done.status.code() == Some(1) && error["error"].to_string().contains(why),
            "{error}"
        );
    }
    assert_eq!(trace("nothing but words\n").summary["releases"], 0);
}

#[test]
fn a_file_that_cannot_be_read_costs_the_others_nothing() {
    let done = run(&["trace", "--json", "no such file", "-"], of_ip([bye(1)]));
    let printed = objects(&done.stdout);
    assert!(printed[0]["error"].to_string().contains("cannot read no such file"));
    assert_eq!(
        (done.status.code(), &printed[1]["cause"], &printed[2]["summary"]["releases"]),
        (Some(1), &json!(1), &json!(1))
    );
}

#[test]
fn the_other_commands_point_a_capture_to_trace() {
    let next_generation = [Order::Big.section(), vec![0; 17 << 20]].concat();
    for (args, capture) in [
        (&["reason"][..], next_generation),
        (&["to-cc", "--lines"], of_ip([bye(1)])),
        (&["to-isup"], vec![0x1f, 0x8b, 8]),
    ] {
        let done = run(args, capture);
        assert!(
            done.status.code() == Some(1)
                && String::from_utf8_lossy(&done.stderr).contains("`clearcause trace`"),
            "{done:?}"
        );
    }
}

#[test]
fn a_live_capture_or_log_is_listed_as_it_comes() {
    let logged = |cause: u8| request("BYE", cause).cause(cause).bytes();
    for [first, second] in [[17, 18].map(|cause| of_ip([bye(cause)])), [17, 18].map(logged)] {
        let mut command = Command::new(PROGRAM);
        command.args(["trace", "--json"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let (mut input, mut line) = (child.stdin.take().unwrap(), String::new());
        input.write_all(&first).unwrap();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        assert!(line.contains("\"cause\":17"));
        // Nobody reads on, which is a quiet exit though the input stays open.
        _ = input.write_all(&second);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
#[cfg(target_os = "linux")]
fn floods_stay_within_128_mib_and_what_they_push_out_is_counted() {
    let mut command = Command::new("sh");
    command.args(["-c", "ulimit -v 131072; exec \"$0\" trace --json", PROGRAM]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let unfinished =
        [b"BYE sip:a SIP/2.0\r\nContent-Length: 999999\r\n\r\n".to_vec(), vec![0; 50_000]].concat();
    // Each kind alone would take 150 MB.
    let flood = (0..3000u16).flat_map(|index| {
        let hop = Hop(index as u8, (index >> 8) as u8);
        let part = chunk_part(2, 1, 3, &unfinished);
        [
            hop.ipv4_fragment(UDP, index, 50_000, true, &[0; 8]),
            hop.tcp(5060, 1, &unfinished),
            hop.sctp(index, &[part]),
        ]
    });
    input.write_all(&Order::Little.pcap_header(101, false)).unwrap();
    flood
        .chain([bye(16)])
        .for_each(|packet| input.write_all(&Order::Little.pcap_record([0, 0], &packet)).unwrap());
    drop(input);
    let printed = objects(&child.wait_with_output().unwrap().stdout);
    let count = |kind: &str| printed[1]["summary"]["not_read"][kind].as_u64().unwrap();
    assert_eq!(printed[0]["cause"], 16);
    for (pushed_out, left) in [
        ("memory cap: unfinished IP datagram dropped", "IP datagram with fragments missing"),
        ("memory cap: unfinished TCP stream dropped", "part of a message in TCP"),
        ("memory cap: unfinished SCTP message dropped", "SCTP message with fragments missing"),
    ] {
        assert_eq!(count(pushed_out) + count(left), 3000);
    }
}
