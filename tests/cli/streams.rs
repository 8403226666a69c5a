//! `--lines`, pipes and limits.

use std::io::{BufRead, BufReader, Write};
use std::process::Command;

use serde_json::Value;

use crate::{PROGRAM, json, run, spawn};

#[test]
fn each_line_gets_its_answer_or_its_error() {
    let long = "0".repeat(200_000);
    let done = run(
        &["to-sip", "--lines", "--json"],
        format!("01000c0200028a91\r\n \r\nzz\r{long}\n\n010012").as_bytes(),
    );
    let answers: Vec<Value> =
        done.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((done.status, answers.len()), (1, 4));
    assert_eq!(
        [&answers[0]["status"], &answers[1]["line"], &answers[2]["line"], &answers[3]["status"]],
        [486, 3, 4, 480]
    );
    assert_eq!(run(&["status", "--lines"], b"486\n404\n").status, 0);
}

#[test]
fn a_line_is_answered_before_the_next_arrives_and_a_closed_pipe_is_a_quiet_exit() {
    let mut child = spawn(&["to-isup", "--lines", "--json"]);
    let (mut input, mut answer) = (child.stdin.take().unwrap(), String::new());
    input.write_all(b"486\n").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
    assert!(answer.contains("\"cause\":17"));
    _ = input.write_all(&b"486\n".repeat(10_000));
    drop(input);
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()));
}

#[test]
fn each_limit_is_named_just_past_it_and_far_past_it() {
    for (command, start, filler, count, figure) in [
        ("reason", "X", "a", 65535, "64 KiB"),
        ("isup", "010001", "00", 4093, "4 KiB"),
        ("cc", "0305", " 0x00,", 4094, "4 KiB"),
        ("to-isup", "SIP/2.0 486\r\n\r\n", "a", (1 << 20) - 15, "1 MiB"),
    ] {
        let error =
            |count| json(&[command], start.to_owned() + &filler.repeat(count))["error"].to_string();
        assert_eq!(error(count), "null");
        for error in [error(count + 1), error(count * 20)] {
            assert!(error.contains(&format!("limit of {figure}")), "{error}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_line_of_300_mib_is_refused_within_256_mib_of_memory() {
    for flags in ["", "--lines"] {
        let script = format!(
            "ulimit -v 262144; head -c 300M /dev/zero | tr '\\0' a | \"$0\" reason --json {flags}"
        );
        let done = Command::new("sh").args(["-c", &script, PROGRAM]).output().unwrap();
        assert_eq!(done.status.code(), Some(1));
        assert!(String::from_utf8(done.stdout).unwrap().contains("limit of 64 KiB"));
    }
}
