//! The numbers, channels and labels in ISUP and Q.931 messages, which are given as octets.

use serde_json::json;

use crate::build::file::{Order, of_ip, pcap};
use crate::build::net::{Hop, chunk, on_ethernet};
use crate::build::ss7::{self, BICC, ISUP, Route};
use crate::program::{calls, trace};

fn octets(text: &str) -> Vec<u8> {
    hex::decode(text.replace(' ', "")).unwrap()
}

fn m3ua(tsn: u32, route: Route, user_part: u8, message: &[u8]) -> Vec<u8> {
    Hop(1, 2).sctp(2905, &[chunk(tsn, 3, &route.m3ua(user_part, message))])
}

/// Each message begins with its call reference. The user begins every call.
fn on_lapd(messages: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<u8> {
    let frames = messages.into_iter().map(|message| {
        let message = octets(message.as_ref());
        let is_from_network = message[0] >> 7;
        [&[is_from_network << 1, 1, 0, 0, 8, 2], &message[..]].concat()
    });
    pcap(203, frames)
}

#[test]
fn the_numbers_of_an_iam() {
    let messages = [
        // Another optional parameter comes first.
        (ISUP, "0100 01 0020000a00 02 06 04 03102143 3d011f 0a 04 03136587 00"),
        (ISUP, "0200 01 0020000a00 02 00 04 03102143"),
        // What follows the end of the parameters is none of them.
        (ISUP, "0300 01 0020000a00 02 06 04 03102143 00 00 0a 04 03136587"),
        (BICC, "04000000 01 0020000a00 02 06 04 03102143 0a 04 03136587 00"),
        // A pointer of 0 leads nowhere.
        (ISUP, "0500 01 0020000a00 00 01 0a 04 03136587 00"),
    ];
    let packets = (1..)
        .zip(messages)
        .map(|(tsn, (user_part, message))| m3ua(tsn, Route(1, 2), user_part, &octets(message)));
    let found = calls(&[], of_ip(packets));
    assert_eq!(found.each("called"), json!(["1234", "1234", "1234", "1234", null]));
    assert_eq!(found.each("caller"), json!(["5678", null, null, "5678", "5678"]));
    assert_eq!(found.each("protocol"), json!(["isup", "isup", "isup", "bicc", "isup"]));
    assert_eq!(found.each("frame"), json!([1, 2, 3, 4, 5]));
}

#[test]
fn a_setups_number_goes_on_in_information() {
    let found = calls(
        &[],
        on_lapd([
            "0001 05 6c04 0180 3536 7003 81 3132",
            "0001 7b 7002 81 33",
            // FACILITY dials nothing, and begins no call.
            "0001 62 7002 81 39",
            "0009 62",
            // After the shift to codeset 6, these are other elements.
            "0002 05 6c02 01a3 96 7002 81 39",
            // SETUP ACKNOWLEDGE shows that the call had not been answered.
            "8003 0d",
            "8003 45 0802 829c",
        ]),
    );
    assert_eq!(found.list(), "open, open, refused callee DISCONNECT/28");
    assert_eq!(found.each("caller"), json!(["56", null, null]));
    assert_eq!(found.each("called"), json!(["123", null, null]));
}

/// The references of the calls that a RESTART with these elements ends.
fn restarted(messages: &[impl AsRef<str>], elements: &str) -> String {
    let restart = format!("0000 46 {elements}");
    let found = calls(&[], on_lapd(messages.iter().map(AsRef::as_ref).chain([&*restart])));
    let ended = found.calls.iter().filter(|call| call["ended_by"] == "reset");
    ended.map(|call| call["call"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

/// Q.931 clauses 4.5.13 and 4.5.25.
#[test]
fn a_restart_names_channels_or_interfaces() {
    let up = [
        // Channels 1 and 2. A later "any channel" takes nothing back.
        "0001 05 1803 a9 83 81",
        "0002 05 1803 a9 83 82",
        "8002 01 1801 a3",
        // Channel 1 of interface 1, channel 9 of interface 2, and none.
        "0003 05 1804 e9 81 83 81",
        "0004 05 1804 e9 82 83 89",
        "0005 05",
    ];
    for (form, elements, ended) in [
        ("a channel of interface 2", "1804 e9 82 83 81 7901 80", "1"),
        ("a list", "1804 a9 83 01 89 7901 80", "1 3 4"),
        ("a map of 24 channels", "1805 a9 93 000102 7901 80", "2 4"),
        ("a map of 32 slots", "1806 a9 93 00000204 7901 80", "2 4"),
        ("B2 of a basic access", "1801 8a 7901 80", "2"),
        ("interface 1", "1802 e8 81 7901 86", "1 2 3 5"),
        ("all interfaces", "1802 e8 81 7901 87", "1 2 3 4 5"),
    ] {
        assert_eq!(restarted(&up, elements), ended, "{form}");
    }
}

#[test]
fn a_restart_finds_a_long_call_behind_many_short_ones() {
    // Some stacks count their references up, and some take the lowest that is free.
    for references in [600, 1] {
        let short = (0..600).map(|call| 2 + call % references);
        let short =
            short.flat_map(|call| [format!("{call:04x} 05"), format!("{:04x} 5a", call | 0x8000)]);
        let messages: Vec<_> = ["0001 05".into()].into_iter().chain(short).collect();
        assert_eq!(restarted(&messages, "7901 87"), "1", "{references} references");
    }
}

#[test]
fn a_restart_ends_as_many_calls_as_a_d_channel_serves() {
    // 20 interfaces of 24 channels, less the D channel.
    let setups: Vec<_> = (1..=479).map(|call| format!("{call:04x} 05")).collect();
    assert_eq!(restarted(&setups, "7901 87").split(' ').count(), 479);
}

#[test]
fn each_call_that_a_restart_misses_is_counted() {
    let restart = "0000 46 7901 87";
    let many_calls =
        on_lapd((1..=600).map(|call| format!("{call:04x} 05")).chain([restart.into()]));
    // H.225.0 in SCTP, with one call between each two hosts.
    let hops = (0..=200).flat_map(|from| (0..from).map(move |to| Hop(from, to)));
    let setups = hops.clone().map(|hop| (hop, "0001 05"));
    let messages = setups.chain(hops.rev().map(|hop| (hop, restart)));
    let many_links = of_ip(messages.zip(1..).map(|((hop, message), tsn)| {
        hop.sctp(1720, &[chunk(tsn, 13, &octets(&format!("0802 {message}")))])
    }));
    for (file, kept) in [(many_calls, 448), (many_links, 10_000)] {
        let summary = calls(&["--summary"], file).summary;
        let outcomes = &summary["outcomes"];
        assert!(outcomes["cancelled"].as_u64() >= Some(kept), "{outcomes}");
        let missed = summary["calls"].as_u64().unwrap() - outcomes["cancelled"].as_u64().unwrap();
        let counted = json!({"memory cap: call no longer checked for a RESTART": missed});
        assert_eq!(summary["not_read"], counted);
    }
}

#[test]
fn a_reset_that_sctp_sends_again_spares_the_next_call() {
    let [iam, rsc] = [ss7::IAM_BODY, &[0x12]].map(|body| ss7::isup(1, body));
    let sent = [(1, &iam), (2, &rsc), (3, &iam), (2, &rsc)];
    let mut file = of_ip([]);
    for (second, (tsn, message)) in (0..).zip(sent) {
        let packet = on_ethernet(&m3ua(tsn, Route(1, 2), ISUP, message));
        file.extend(Order::Little.pcap_record([second, 0], &packet));
    }
    assert_eq!(calls(&[], file).list(), "cancelled reset RSC, open");
}

#[test]
fn only_the_first_rel_with_a_point_code_beyond_14_bits_gets_the_hint() {
    let routes = [Route(16_383, 1), Route(1, 16_384), Route(2, 1), Route(16_384, 2)];
    let rels = (1..).zip(routes).map(|(tsn, route)| m3ua(tsn, route, ISUP, &ss7::rel(5, 34)));
    assert_eq!(trace(of_ip(rels)).findings(), json!([[], ["wide-point-codes"], [], []]));
}
