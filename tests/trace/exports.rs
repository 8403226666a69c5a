//! Wireshark's text export of a capture, which must give what the capture gives.

use std::process::Command;

use serde_json::Value;

use crate::build::file::{of_ip, pcap};
use crate::build::net::{Hop, chunk};
use crate::build::sip::{request, response};
use crate::build::ss7::{self, DISCONNECT, ISUP, Route, q931};
use crate::program::{calls, trace};

fn exported(capture: &[u8]) -> Vec<u8> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, capture).unwrap();
    Command::new("tshark").args(["-V", "-r"]).arg(file.path()).output().unwrap().stdout
}

#[track_caller]
fn assert_same(capture: &[u8], list: &str, keys: &[&str]) {
    let [whole, export] = [trace(capture), trace(exported(capture))].map(|found| {
        assert_eq!(found.whole_list(), list);
        keys.iter().map(|key| found.each(key)).collect::<Value>()
    });
    assert_eq!(export, whole);
}

#[test]
#[ignore = "needs tshark"]
fn sip_and_isup() {
    let hop = Hop(20, 10);
    let bye = request("BYE", 1)
        .cause(16)
        .text()
        .replace("sip:200@192.0.2.20 ", "sip:+15550199@192.0.2.20:5060 ");
    let notify = request("NOTIFY", 2).body("message/sipfrag", &response(503, 3).cause(34).bytes());
    let unreachable =
        [vec![3, 3, 0, 0, 0, 0, 0, 0], hop.udp(request("BYE", 4).cause(1).bytes())].concat();
    let m3ua =
        |tsn, message: &[u8]| hop.sctp(2905, &[chunk(tsn, 3, &Route(1, 2).m3ua(ISUP, message))]);
    let capture = of_ip([
        // What follows the message gets a note above its headers.
        hop.udp(bye + "\0\0"),
        hop.udp(notify.bytes()),
        hop.back().ipv4(1, &unreachable),
        hop.udp(response(486, 5).branch(&"x".repeat(300)).cause(17).bytes()),
        m3ua(1, &ss7::isup(7, ss7::IAM_BODY)),
        m3ua(2, &ss7::rel(7, 34)),
    ]);
    assert_same(&capture, "BYE/16 486/17 REL/34", &["from", "to", "call", "location", "reason"]);
}

#[test]
#[ignore = "needs tshark"]
fn isdn() {
    let capture = pcap(203, [ss7::lapd(&q931(DISCONNECT, 7, Some(17)))]);
    assert_same(&capture, "DISCONNECT/17", &["call", "location"]);
}

#[test]
#[ignore = "needs tshark"]
fn an_isdn_call_stays_one_call() {
    let messages = [(0, "0001 05"), (1, "8001 07"), (0, "0001 45 0802 8090"), (1, "8001 4d")];
    let frame = |(side, message): (u8, &str)| {
        [vec![side << 1, 1, 0, 0, 8, 2], hex::decode(message.replace(' ', "")).unwrap()].concat()
    };
    // Linux's header tells the direction. The user captures, and sends the packets of type 4.
    let cooked = |message: (u8, &str)| {
        let header = [0, 4 - 4 * message.0, 0x20, 0xfd, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x30];
        [header.into(), frame(message)].concat()
    };
    let with_sides = pcap(177, messages.map(cooked));
    for capture in [&with_sides, &pcap(203, messages.map(frame))] {
        assert_eq!(calls(&[], exported(capture)).list(), "answered caller DISCONNECT/16");
    }
    assert_same(&with_sides, "DISCONNECT/16 RELEASE", &["from", "to"]);
}
