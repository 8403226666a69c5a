//! The command line, run as a program.

mod cases;
#[cfg(unix)]
mod manual;
mod pasted;
mod people;
mod streams;
mod subset;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_clearcause");

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

/// The running program, with a pipe for each of its streams.
fn spawn(args: &[&str]) -> Child {
    Command::new(PROGRAM)
        .args(args)
        .env_remove("CLICOLOR_FORCE")
        .env("TZ", "UTC0")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn run(args: &[&str], stdin: &[u8]) -> Run {
    let mut child = spawn(args);
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may stop reading at a limit.
        scope.spawn(move || _ = pipe.write_all(stdin));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

/// The one object printed with `--json`. The exit status must agree with it.
fn json(args: &[&str], stdin: impl AsRef<[u8]>) -> Value {
    let done = run(&[args, &["--json"]].concat(), stdin.as_ref());
    let value: Value = serde_json::from_str(&done.stdout).unwrap();
    assert_eq!(
        (done.status, done.stdout.lines().count()),
        (i32::from(value.get("error").is_some()), 1)
    );
    value
}

/// The error that the program gives, which it must.
#[track_caller]
fn error(args: &[&str], stdin: impl AsRef<[u8]>) -> String {
    let found = json(args, stdin);
    found["error"].as_str().unwrap_or_else(|| panic!("no error: {found}")).into()
}

fn with_file<T>(content: &[u8], then: impl FnOnce(&str) -> T) -> T {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    then(file.path().to_str().unwrap())
}
