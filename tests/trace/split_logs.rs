//! Logs that split a message over records or files, have very long lines, or run newest first.

use serde_json::{Value, json};

use crate::build::file::of_ip;
use crate::build::net::Hop;
use crate::build::sip::{request, response};
use crate::forms::dressed;
use crate::program::{Trace, trace, trace_with};

fn trace_files(contents: &[&[u8]]) -> Trace {
    let folder = tempfile::tempdir().unwrap();
    let write = |(index, contents): (usize, &&[u8])| {
        let path = folder.path().join(index.to_string());
        std::fs::write(&path, contents).map(|()| path.display().to_string()).unwrap()
    };
    let paths: Vec<_> = contents.iter().enumerate().map(write).collect();
    trace_with(&paths.iter().map(String::as_str).collect::<Vec<_>>(), "")
}

/// The last character of each release's file, and its line.
fn places(found: &Trace) -> Value {
    let place = |release: &Value| {
        json!([release["file"].as_str().unwrap().chars().last(), release["line"]])
    };
    found.releases.iter().map(place).collect()
}

#[test]
fn a_rotation_may_fall_anywhere_in_a_message() {
    let message = response(503, 1).cause(34).text();
    let escaped = format!("Mar  4 09:00:01 gw: {}\n", message.replace("\r\n", "#015#012"));
    for log in [dressed(&message, "[09:00:#n] gw: ", "\n"), message, escaped] {
        let cause = log.find("4\n").or(log.find("=34").map(|at| at + 2)).unwrap();
        for at in (3..log.len()).step_by(11).chain([cause]) {
            let (first, second) = log.as_bytes().split_at(at);
            let found = trace_files(&[first, second]);
            assert_eq!(found.whole_list(), "503/34", "{}", &log[..at]);
            assert_eq!(found.each("call"), json!(["1"]), "{}", &log[..at]);
        }
    }
}

#[test]
fn a_rotation_may_fall_in_a_heading_a_last_header_a_json_record_or_a_circuits_line() {
    let heading = "2026-03-04 09:00:01.250 received from 192.0.2.20:5060";
    let message = response(503, 1).text().replace("\r\n\r\n", "\r\nReason: Q.850;cause=34\r\n\r\n");
    for log in [
        format!("{heading}\n{message}"),
        format!("{heading} {}\n", message.replace("\r\n", "#015#012")),
        format!("{}\n", json!({"a": 1, "raw": message, "src": "192.0.2.20", "time": "09:00:01"})),
        "Mar  4 09:00:01: RX <- DISCONNECT pd = 8  callref = 0x8012\n\tCause i = 0x80A2\n".into(),
    ] {
        let details = |found: Trace| {
            let place = ["time", "from", "call"].map(|key| found.each(key));
            json!([found.whole_list(), found.findings(), place])
        };
        let whole = details(trace(&log));
        assert!(whole[0].as_str().unwrap().ends_with("/34"), "{whole}");
        for at in (1..log.len()).filter(|at| (*at < 60 || log.len() - at < 60) && at % 2 == 1) {
            let (first, second) = log.as_bytes().split_at(at);
            assert_eq!(details(trace_files(&[first, second])), whole, "{}", &log[..at]);
        }
    }
}

#[test]
fn files_that_only_lack_their_last_line_end_stay_apart() {
    let trimmed = |call: u8| {
        request("BYE", call).cause(call).text().replace("\r\nContent-Length: 0\r\n\r\n", "")
    };
    let (first, second) = (trimmed(16), format!("2 more calls\n{}", trimmed(17)));
    let found =
        trace_files(&[first.as_bytes(), second.as_bytes(), &of_ip([Hop(1, 2).udp(trimmed(18))])]);
    assert_eq!(found.whole_list(), "BYE/16 BYE/17 BYE/18");
    assert_eq!(places(&found), json!([["0", 1], ["1", 2], ["2", null]]));
}

#[test]
fn a_ring_of_captures_keeps_its_streams() {
    let bye = request("BYE", 1).cause(16).bytes();
    let [first, second] = [(0, &bye[..99]), (99, &bye[99..])]
        .map(|(at, part)| of_ip([Hop(1, 2).tcp(5060, at, part)]));
    assert_eq!(trace_files(&[&first, &second]).whole_list(), "BYE/16");
}

#[test]
fn syslog_may_split_a_message_inside_a_header() {
    let message = response(503, 1).cause(34).text();
    let record = |number: u8, text: &str| {
        format!(
            "Mar  4 09:00:01 gw [S={number}] [SID=a:7]  {} [Time:09:00:0{number}]\n",
            text.replace("\r\n", "#012")
        )
    };
    let at = |text: &str| message.find(text).unwrap();
    for (one, other) in [(at("To:"), at("Reason")), (at("-ID"), at("4\r\nContent"))] {
        let first = format!("(N 5) Incoming from 192.0.2.20\r\n{}", &message[..one]);
        let log =
            [record(1, &first), record(2, &message[one..other]), record(3, &message[other..])]
                .concat();
        let found = trace(&log);
        assert_eq!(
            json!([found.whole_list(), found.each("call"), found.findings()]),
            json!(["503/34", ["1"], [[]]]),
            "{log}"
        );
    }
    let in_lines = format!(
        "09:00:01 gw [S=1] Incoming\n{}",
        message.replace("Reason", "09:00:01 gw [S=2] Reason")
    );
    assert_eq!(trace(in_lines).whole_list(), "503/34");
    let unrelated =
        record(1, &message[..at("Reason")]) + &record(2, &request("BYE", 2).cause(16).text());
    assert_eq!(trace(unrelated).whole_list(), "503 BYE/16");
}

#[test]
fn a_line_of_any_length_loses_no_message() {
    let padding = format!("Subject: {}", "x".repeat(3000));
    let messages: Vec<_> =
        (0..1500).map(|call| request("BYE", call).header(&padding).cause(16).text()).collect();
    let records: Vec<_> =
        messages.iter().map(|raw| json!({"raw": raw, "srcIp": "192.0.2.1"})).collect();
    for line in [
        json!(records).to_string(),
        json!(messages).to_string(),
        messages.concat().replace("\r\n", "#015#012"),
    ] {
        let found = trace(format!("{line}\n{}", request("BYE", "last").cause(17).text()));
        assert_eq!(found.whole_list(), "BYE/16 ".repeat(1500) + "BYE/17");
        assert_eq!([&found.releases[1499]["line"], &found.releases[1500]["line"]], [1, 2]);
    }
    let endless = request("BYE", 1).header(&format!("Subject: {}", "x".repeat(3 << 20))).cause(16);
    assert_eq!(trace(endless.text()).summary["not_read"]["end of a SIP message over 1 MiB"], 1);
}

#[test]
fn a_rotation_may_split_an_escaped_line_end() {
    let message = response(503, 1).cause(34).text();
    for end in ["#015#012", r"\r\n"] {
        let log = format!("09:00:00 got {}\n", message.replace("\r\n", end));
        let after_cause = log.find("=34").unwrap() + 3;
        for at in after_cause..after_cause + end.len() {
            let found = trace_files(&<[_; 2]>::from(log.as_bytes().split_at(at)));
            assert_eq!(
                json!([found.whole_list(), found.findings()]),
                json!(["503/34", [[]]]),
                "{at}"
            );
        }
    }
}

#[test]
fn a_log_that_runs_newest_first_is_turned_round() {
    let order = |times: &[&str]| {
        let entry =
            |(call, time): (usize, &&str)| format!("{time} got\n{}", request("BYE", call).text());
        let calls = trace(times.iter().enumerate().map(entry).collect::<String>()).each("call");
        calls.as_array().unwrap().iter().map(|call| call.as_str().unwrap()).collect::<String>()
    };
    assert_eq!(order(&["09:00:03", "09:00:02.5", "09:00:02.5", "09:00:02.25"]), "3210");
    assert_eq!(order(&["00:00:01", "23:59:59"]), "10");
    assert_eq!(order(&["Mar  6 07:00:00", "Mar  5 08:00:00", "Mar  4 09:00:00"]), "210");
    // Midnight, threads that swap two lines, and days that pass.
    assert_eq!(order(&["23:59:59", "00:00:01"]), "01");
    assert_eq!(order(&["09:00:02", "09:00:01", "09:00:03", "09:00:04"]), "0123");
    assert_eq!(order(&["Mar  4 09:00:00", "Mar  5 08:00:00", "Mar  6 07:00:00"]), "012");
    // The end of summer time.
    assert_eq!(order(&["2026-10-25T02:59:50+02:00", "2026-10-25T02:00:22+01:00"]), "01");

    let log = |calls: &[u8]| {
        calls
            .iter()
            .map(|call| format!("09:00:0{call} got\n{}", request("BYE", call).text()))
            .collect::<String>()
    };
    let files = trace_files(&[log(&[1, 2, 3, 4]).as_bytes(), log(&[6, 5]).as_bytes()]);
    assert_eq!(files.each("call"), json!(["1", "2", "3", "4", "5", "6"]));

    // Two excerpts, of which the later was pasted first.
    let excerpt = |call: u8| {
        [request("INVITE", call), response(486, call)]
            .map(|sip| format!("09:0{call}:00 got\n{}", sip.text()))
            .concat()
    };
    assert_eq!(trace(excerpt(5) + &excerpt(1)).each("call"), json!(["5", "1"]));
}

#[test]
fn lines_in_reverse_give_no_message_the_cause_of_another() {
    let log = [response(486, 1).cause(17), response(503, 2).cause(34)]
        .map(|sip| format!("received\n{}", sip.text()));
    let reversed: Vec<_> = log.concat().lines().rev().map(|line| format!("gw: {line}\n")).collect();
    let found = trace(reversed.concat());
    assert_eq!(found.list(), "");
    assert_eq!(found.summary["not_read"]["SIP message with its lines in reverse: try tac"], 1);
}
