//! A run whose input stays open.
#![cfg(unix)]

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

use crate::program::PROGRAM;
use crate::script::capture;

fn start() -> (Child, ChildStdin, impl Iterator<Item = Value>) {
    let mut command = Command::new(PROGRAM);
    command.args(["calls", "--json"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    (child, input, BufReader::new(output).lines().map(|line| line.unwrap().parse().unwrap()))
}

#[test]
#[ignore = "waits 32 seconds"]
fn a_challenged_call_waits_for_a_new_try_and_is_listed_while_the_input_is_open() {
    let (mut child, mut input, mut objects) = start();
    let script = "0 1>2 INVITE call=a \n 0 1<2 407 call=a \n 0 1>2 ACK call=a
        1 1>2 INVITE call=b \n 1 1<2 486 call=b \n 1 1>2 ACK call=b";
    input.write_all(&capture(script)).unwrap();
    // A command that held the call back would block the test for good.
    let (sender, listed) = mpsc::channel();
    thread::spawn(move || objects.try_for_each(|mut row| sender.send(row["call"].take())));
    let next = || listed.recv_timeout(Duration::from_secs(120)).unwrap();
    assert_eq!([next(), next()], ["b", "a"]);
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_cleared_call_is_listed_at_once_and_ctrl_c_gives_the_rest_and_the_summary() {
    let (mut child, mut input, mut objects) = start();
    let (early, late) =
        ("0 1>2 INVITE call=b \n 0 1>2 INVITE \n 1 1<2 486", "\n 2 1>2 ACK \n 2 1>2 INVITE call=c");
    let (early, whole) = (capture(early), capture(&[early, late].concat()));
    input.write_all(&early).unwrap();
    assert_eq!(objects.next().unwrap()["outcome"], "refused");

    // A straggler of the listed call, and half a packet.
    input.write_all(&whole[early.len()..whole.len() - 9]).unwrap();
    let kill = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    assert_eq!(objects.next().unwrap()["call"], "b");
    let summary = objects.next().unwrap()["summary"].take();
    assert_eq!(
        json!([summary["outcomes"], summary["not_read"]]),
        json!([{"refused": 1, "open": 1}, {}])
    );
    assert!(child.wait().unwrap().success());
}
