//! The cases in `tests/data/cases`: arguments, input, and a subset of the right output.
//!
//! In the subset `true` means "not empty", `{"has": [], "lacks": []}` tests a string, and a list
//! that ends in `"..."` may go on.

use serde_json::Value;

use crate::{json, with_file};

fn matches(expected: &Value, found: &Value) -> bool {
    let strings =
        |key| expected[key].as_array().into_iter().flatten().map(|text| text.as_str().unwrap());
    match (expected, found) {
        (Value::Bool(is_filled), _) => {
            *is_filled
                != (found.is_null() || found == "" || found.as_array().is_some_and(Vec::is_empty))
        }
        (Value::Object(_), Value::String(text)) => {
            strings("has").all(|part| text.contains(part))
                && !strings("lacks").any(|part| text.contains(part))
        }
        (Value::Object(expected), _) => expected
            .iter()
            .all(|(key, value)| found.get(key).is_some_and(|found| matches(value, found))),
        (Value::Array(expected), Value::Array(found)) => {
            let listed = expected.strip_suffix(&["...".into()]);
            let has_length =
                listed.map_or(found.len() == expected.len(), |listed| found.len() >= listed.len());
            has_length
                && listed
                    .unwrap_or(expected)
                    .iter()
                    .zip(found)
                    .all(|(expected, found)| matches(expected, found))
        }
        _ => expected == found,
    }
}

fn check(cases: &str) {
    for case in cases.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let text = |key| case[key].as_str().unwrap_or_default();
        let hex = (0..text("stdin_hex").len())
            .step_by(2)
            .map(|at| u8::from_str_radix(&text("stdin_hex")[at..][..2], 16).unwrap());
        let stdin: Vec<u8> = text("stdin").bytes().chain(hex).collect();
        let args: Vec<_> =
            case["args"].as_array().unwrap().iter().map(|arg| arg.as_str().unwrap()).collect();
        let found = with_file(text("policy").as_bytes(), |path| {
            json(&[&args[..], &["--policy", path]].concat(), &stdin)
        });
        assert!(
            matches(&case["expect"], &found),
            "{}: expected {}, found {found}",
            case["name"],
            case["expect"]
        );
    }
}

macro_rules! groups {
    ($($group:ident),*) => {$(
        #[test]
        fn $group() {
            check(include_str!(concat!("../data/cases/", stringify!($group), ".jsonl")));
        }
    )*};
}

groups!(bodies, isup, pasted, procedures, reason);
