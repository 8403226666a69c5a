//! What `calls` and `trace` say of ISUP and ISDN calls.

mod contents;

use serde_json::json;

use crate::program::{calls, run, trace};
use crate::script::capture;

/// Messages are set apart by commas, and all are of one protocol.
fn file(protocol: &str, script: &str) -> Vec<u8> {
    let line = |line: &str| line.trim().replacen(' ', &format!(" {protocol} "), 1) + "\n";
    capture(&script.split(',').map(line).collect::<String>())
}

#[track_caller]
fn isup(script: &str, expected: &str) {
    assert_eq!(calls(&[], file("isup", script)).list(), expected, "{script}");
}

#[track_caller]
fn isdn(script: &str, expected: &str) {
    let script = script.replace("u>n", "user>network").replace("u<n", "user<network");
    assert_eq!(calls(&[], file("q931", &script)).list(), expected, "{script}");
}

#[test]
fn a_circuit_has_one_call_after_another() {
    let script = "0 1>2 IAM, 0.1 1>2 SAM, 1 2>1 ACM, 3 2>1 ANM, 13 2>1 REL, 13.1 1>2 RLC,
        14 2>1 IAM, 15 1>2 REL cause=34";
    let found = calls(&[], file("isup", script));
    assert_eq!(found.list(), "answered callee REL/16, refused callee REL/34");
    let keys =
        ["from", "caller", "called", "ring_seconds", "talk_seconds"].map(|key| found.each(key));
    assert_eq!(
        json!(keys),
        json!([["1", "2"], ["56789", "56789"], ["12345", "1234"], [3.0, 1.0], [10.0, null]])
    );
}

#[test]
fn messages_that_cross() {
    isup("0 1>2 IAM, 5 1>2 REL, 5 2>1 ANM, 5.1 2>1 RLC", "cancelled caller REL/16");
    isup(
        "0 1>2 IAM, 5 2>1 REL cause=17, 5 1>2 REL, 5.1 1>2 RLC, 5.1 2>1 RLC",
        "refused callee REL/17",
    );
    // Both ends seize the circuit, and either may keep it.
    isup("0 1>2 IAM, 0 2>1 IAM, 1 2>1 ANM, 9 1>2 REL", "answered caller REL/16, open");
    isup("0 1>2 IAM, 0 2>1 IAM, 1 1>2 ANM, 9 1>2 REL", "open, answered callee REL/16");
}

#[test]
fn a_seizure_is_crossed_only_at_the_time() {
    isup("0 1>2 IAM, 9 2>1 IAM, 10 2>1 ANM, 20 1>2 REL", "open, open, answered caller REL/16");
    isup(
        "0 1>2 IAM, 0 2>1 IAM, 1 1>2 REL cause=17, 1.1 2>1 RLC, 9 1>2 IAM, 10 2>1 ANM",
        "open, refused callee REL/17, answered",
    );
}

#[test]
fn a_reply_before_a_seizure_is_another_calls_unless_its_time_is_just_after() {
    isup("0 2>1 ACM, 1 1>2 IAM", "unknown, open");
    isup("9 2>1 ACM, 0 1>2 IAM", "open, unknown");
}

#[test]
fn an_answer_after_the_end_is_of_a_call_whose_seizure_was_lost() {
    isup("0 1>2 IAM, 1 1>2 REL, 9 2>1 ANM", "cancelled caller REL/16, answered");
    isup("0 1>2 IAM, 1 2>1 RSC, 1.5 2>1 ANM", "refused reset RSC, answered");
    isup(
        "0 1>2 IAM, 0.1 2>1 ANM, 1 1>2 RLC, 1.5 2>1 ANM, 9 1>2 RLC, 20 1>2 RSC",
        "answered, answered",
    );
    isup("0 1>2 IAM, 9 2>1 RLC, 10 2>1 ANM, 60 1>2 RLC cic=2", "open, answered");
}

#[test]
fn a_release_after_the_end_is_of_another_call_unless_the_two_crossed() {
    isup("0 1>2 REL, 0.1 2>1 REL cause=17", "unknown REL/16");
    isup("0 1>2 IAM, 1 2>1 REL, 1.1 1>2 RLC, 9 1>2 REL", "refused callee REL/16, unknown REL/16");
    let (refusal, refused) = ("0 u>n SETUP, 1 u<n COMPLETE", "refused callee RELEASE COMPLETE");
    isdn(&format!("{refusal}, 1.1 u>n RELEASE"), refused);
    isdn(&format!("{refusal}, 9 u>n RELEASE"), &format!("{refused}, unknown caller RELEASE"));
    isdn(
        &format!("{refusal}, 2 u<n COMPLETE cause=17"),
        &format!("{refused}, unknown callee RELEASE COMPLETE/17"),
    );
}

#[test]
fn digits_count_only_between_the_seizure_and_the_answer_or_end() {
    let script =
        "0 1>2 IAM, 1 2>1 ANM, 2 1>2 SAM, 3 1>2 IAM cic=2, 4 2>1 REL cic=2, 5 1>2 SAM cic=2,
        6 2>1 ACM cic=3, 7 1>2 SAM cic=3";
    assert_eq!(calls(&[], file("isup", script)).each("called"), json!(["1234", "1234", null]));
}

#[test]
fn without_the_seizure_a_reply_or_the_reference_tells_which_end_called() {
    let found = calls(&[], file("isup", "0 2>1 ACM, 1 1>2 REL cic=2"));
    assert_eq!(found.each("from"), json!(["1", null]));
    let attempt = json!({"to": "2", "outcome": "unknown", "message": null, "cause": null});
    assert_eq!(found.each("attempts"), json!([[attempt], []]));
    let script =
        "0 user<network ALERTING, 1 user<network DISCONNECT cause=19, 2 network>user RELEASE";
    let found = calls(&[], file("q931", script));
    assert_eq!(found.list(), "refused callee DISCONNECT/19, unknown caller RELEASE");
    assert_eq!(found.each("from"), json!(["user", "network"]));
}

#[test]
fn only_a_disconnect_needs_a_cause() {
    let script =
        "0 user<network DISCONNECT, 1 user>network RELEASE, 2 user<network COMPLETE ref=2 cause=17";
    // Q.931 clause 5.8.6.1 takes the missing cause for 31.
    assert_eq!(trace(file("q931", script)).each("maps_to"), json!([480, null, 486]));
}

/// Q.931 clause 5.2: the network sends one SETUP to all terminals, and clears those that lose.
#[test]
fn a_setup_to_several_terminals_is_one_call() {
    for (script, expected) in [
        (
            "1 n<u ALERTING tei=64, 1 n<u ALERTING tei=65, 3 n<u CONNECT tei=65, 3 n>u RELEASE tei=64 cause=26, 3 n<u COMPLETE tei=64, 9 n<u DISCONNECT tei=65 cause=16",
            "answered callee DISCONNECT/16",
        ),
        (
            "1 n<u CONNECT tei=64, 1 n<u CONNECT tei=65, 1 n>u RELEASE tei=65 cause=26, 9 n>u DISCONNECT tei=64 cause=16",
            "answered caller DISCONNECT/16",
        ),
        (
            "1 n<u COMPLETE tei=64 cause=88, 1 n<u ALERTING tei=65, 9 n>u RELEASE tei=65 cause=16",
            "cancelled caller RELEASE/16",
        ),
        (
            "1 n<u ALERTING tei=64, 1 n<u ALERTING tei=65, 2 n<u COMPLETE tei=64 cause=21, 50 n<u CONNECT tei=65",
            "answered",
        ),
        (
            "1 n<u ALERTING tei=64, 1 n<u COMPLETE tei=65 cause=88, 5 n<u DISCONNECT tei=64 cause=21",
            "refused callee DISCONNECT/21",
        ),
        (
            "1 n<u ALERTING tei=64, 1 n<u ALERTING tei=65, 2 n>u RELEASE tei=64 cause=16, 2 n<u CONNECT tei=65",
            "cancelled caller RELEASE/16",
        ),
        ("1 n<u COMPLETE tei=64 cause=88, 1 n<u ALERTING tei=65", "open"),
        // No terminal takes so long, and none is spoken to before it has replied.
        ("1 n<u CONNECT tei=64, 50 n<u DISCONNECT tei=65", "answered, unknown callee DISCONNECT"),
        ("1 n<u CONNECT tei=64, 2 n>u DISCONNECT tei=65", "answered, unknown caller DISCONNECT"),
    ] {
        let script = script.replace("n<u", "network<user").replace("n>u", "network>user");
        isdn(&format!("0 network>user SETUP tei=127, {script}"), expected);
    }
}

#[test]
fn each_terminal_has_its_own_references() {
    isdn(
        "0 u>n SETUP tei=64, 1 u<n ALERTING tei=64, 2 u>n SETUP tei=65, 3 u<n CONNECT tei=64",
        "answered, open",
    );
    isdn("0 u>n SETUP tei=64, 1 u>n DISCONNECT tei=65", "open, unknown caller DISCONNECT");
}

#[test]
fn a_setup_is_a_repeat_only_while_its_caller_waits() {
    isdn("0 u>n SETUP, 4 u>n SETUP, 40 u>n SETUP", "no-reply, open");
}

#[test]
fn lost_and_doubled_messages() {
    isup(
        "0 1>2 IAM, 0.001 1>2 IAM, 1 2>1 ANM, 1.001 2>1 ANM, 9 1>2 REL, 9.001 1>2 REL",
        "answered caller REL/16",
    );
    isup("0 1>2 IAM, 9 1>2 IAM, 60 1>2 IAM, 61 2>1 ACM, 999 1>2 IAM", "open, no-reply, open, open");
    isup(
        "0 1>2 IAM, 1 2>1 ANM, 9 1>2 RLC, 20 2>1 ANM, 30 1>2 REL",
        "answered, answered caller REL/16",
    );
    isup("0 1>2 IAM, 0.01 2>1 RLC, 1 2>1 ANM, 9 2>1 REL", "answered callee REL/16");
    isup("0.01 2>1 ACM, 0 1>2 IAM, 9 1>2 REL", "cancelled caller REL/16");
    isup(
        "0 1>2 REL, 0.1 2>1 RLC, 5 2>1 ACM, 6 2>1 REL cause=19",
        "unknown REL/16, refused callee REL/19",
    );
}

#[test]
fn a_rel_is_a_repeat_only_on_the_same_call() {
    let counts = |script| {
        let summary = trace(file("isup", script)).summary;
        json!([summary["releases"], summary["repeats"]])
    };
    assert_eq!(counts("0 1>2 REL, 0.5 1>2 REL, 1.1 1>2 REL, 60 1>2 REL"), json!([3, 1]));
    assert_eq!(counts("0 1>2 IAM, 1 1>2 REL, 16 1>2 REL, 31 1>2 REL"), json!([1, 2]));
    assert_eq!(counts("0 1>2 IAM, 1 1>2 REL, 1.1 2>1 RLC, 1.2 1>2 REL"), json!([2, 0]));
    assert_eq!(counts("0 1>2 IAM, 0.1 2>1 REL, 0.2 1>2 IAM, 0.3 2>1 REL"), json!([2, 0]));
    assert_eq!(counts("0 1>2 IAM, 1 2>1 ANM, 9 1>2 REL, 24 1>2 REL"), json!([1, 1]));
}

#[test]
fn a_reset_ends_the_calls_that_it_names() {
    let up = "0 1>2 IAM, 0 1>2 IAM cic=2, 0 1>2 IAM cic=3, 1 2>1 ANM, 1 2>1 ANM cic=3";
    isup(&format!("{up}, 9 2>1 GRS"), "answered reset GRS, refused reset GRS, answered");
    isup(&format!("{up}, 9 1>2 RSC cic=2"), "answered, cancelled reset RSC, answered");
    isup(&format!("{up}, 9 2>1 CGB failure=1"), "answered, refused reset CGB, answered");
    isup(&format!("{up}, 9 2>1 CGB, 9 3>1 GRS, 9 2>1 GRS range=200"), "answered, open, answered");
    let up =
        "0 u>n SETUP channel=1, 0 u>n SETUP ref=2, 1 u<n CONNECT, 1 u<n ALERTING ref=2 channel=2";
    isdn(
        &format!("{up}, 9 network>user RESTART ref=0 channel=2 class=0"),
        "answered, refused reset RESTART",
    );
    isdn(
        &format!("{up}, 9 u>n RESTART ref=0 class=7"),
        "answered reset RESTART, cancelled reset RESTART",
    );
}

#[test]
fn a_call_reference_belongs_to_the_end_that_chose_it() {
    isdn(
        "0 u>n SETUP, 0 network>user SETUP, 1 u<n CONNECT, 2 network<user DISCONNECT cause=17, 2.1 network>user RELEASE, 2.2 network<user COMPLETE, 9 u>n DISCONNECT cause=16",
        "answered caller DISCONNECT/16, refused callee DISCONNECT/17",
    );
    isdn(
        "0 u>n SETUP, 4 u>n SETUP, 5 u<n COMPLETE cause=34, 6 u>n SETUP",
        "refused callee RELEASE COMPLETE/34, open",
    );
    isdn(
        "0 network>user SETUP tei=127, 1 network<user CONNECT tei=64, 9 network>user DISCONNECT tei=64 cause=16",
        "answered caller DISCONNECT/16",
    );
    isdn(
        "0 u<n DISCONNECT cause=16, 30 u>n RELEASE, 30.1 u<n COMPLETE",
        "unknown callee DISCONNECT/16",
    );
}

#[test]
fn people_see_what_would_be_sent_in_the_calls_state() {
    let file = file(
        "isup",
        "0 1>2 IAM, 1 2>1 REL cause=17, 2 1>2 IAM, 3 2>1 ACM, 4 1>2 REL, 5 1>2 IAM, 6 2>1 ANM, 7 2>1 REL",
    );
    let printed = String::from_utf8(run(&["trace", "--width", "80"], &file).stdout).unwrap();
    let maps: Vec<_> =
        printed.lines().skip(2).take(3).filter_map(|line| line.rsplit(' ').next()).collect();
    assert_eq!(maps, ["486", "CANCEL", "BYE"]);
    assert_eq!(trace(&file).each("maps_to"), json!([486, 480, 480]));
}

#[test]
fn each_direction_may_have_its_own_tei_while_both_ends_use_one_reference() {
    isdn(
        "0 u>n SETUP, 0.5 network>user SETUP tei=1, 1 network<user CONNECT, 1 u<n CONNECT tei=1,
         9 network<user DISCONNECT cause=16, 9 u>n DISCONNECT cause=31",
        "answered caller DISCONNECT/31, answered callee DISCONNECT/16",
    );
}
