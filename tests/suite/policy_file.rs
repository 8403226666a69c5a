//! Operator policy from TOML.

use clearcause::mapping::{BodyPrecedence, OwnedPolicy, Policy, PolicyError, Profile, ReasonOrder};
use clearcause::pstn_xml::Form;

use crate::support::{cause, status};

#[test]
fn a_file_of_format_1_opens_whole() -> Result<(), PolicyError> {
    let (causes, statuses) = ([(cause(34), status(480))], [(status(608), cause(21))]);
    let (texts, uris) =
        ([(cause(17), "Teilnehmer besetzt")], [(cause(1), "sip:vacant@example.com")]);
    let expected = Policy::new(Profile::RFC3398)
        .with_location(true)
        .with_pstn_xml(true)
        .with_pstn_xml_form(Form::Transit)
        .with_progress_cause(true)
        .with_play_error_info(true)
        .with_status_over_reason(true)
        .with_reason_values(ReasonOrder::SipThenQ850)
        .with_reason_text(false)
        .with_isup_body(Some(BodyPrecedence::Ignored))
        .with_fallback_cause(Some(cause(31)))?
        .with_error_info(Some("sip:announcement@example.com"))?
        .with_cause_rows(&causes)?
        .with_status_rows(&statuses)?
        .with_texts(&texts)?
        .with_error_info_by_cause(&uris)?;
    let text = include_str!("../data/policy-v1.toml");
    for text in [text.to_owned(), format!("\u{feff}{}", text.replace('\n', "\r\n"))] {
        let file = OwnedPolicy::from_toml(&text).unwrap();
        assert_eq!((file.policy(), &file), (expected, &expected.into()));
    }
    assert_eq!(OwnedPolicy::from_toml("location = false").unwrap().policy(), Policy::default());
    Ok(())
}

#[test]
fn a_bad_file_is_refused_with_its_line_and_key() {
    for (text, expected) in [
        ("\n\nlocaton = true", "line 3: locaton: unknown key"),
        ("\"a\\u001bb\" = 1", "line 1: a\\u{1b}b: unknown key"),
        ("version = 2", "line 1: version: expected 1, the only format that this release reads"),
        ("location = 1", "line 1: location: expected true or false"),
        ("profile = 1", "line 1: profile: expected a string in quotes"),
        ("isup-body = 'x'", "line 1: isup-body: expected one of: wins after-reason ignored"),
        ("fallback-cause = 0", "line 1: fallback-cause: expected a cause, 1 to 127"),
        ("error-info = '<sip:a>'", "line 1: error-info: expected a URI, without angle brackets"),
        ("text = 'x'", "line 1: text: expected a table"),
        (
            "[cause-to-status]\n17 = 200",
            "line 2: cause-to-status.17: expected a failure status, 400 to 699",
        ),
        (
            "[cause-to-status]\n17 = 66022",
            "line 2: cause-to-status.17: expected a failure status, 400 to 699",
        ),
        ("[cause-to-status]\n128 = 486", "line 2: cause-to-status.128: expected a cause, 1 to 127"),
        (
            "[cause-to-status]\n017 = 486\n17 = 600",
            "line 3: cause-to-status.17: expected one row for each number",
        ),
        (
            "[status-to-cause]\n200 = 16",
            "line 2: status-to-cause.200: expected a final status, 300 to 699",
        ),
        ("[status-to-cause]\n486 = -1", "line 2: status-to-cause.486: expected a cause, 1 to 127"),
        (
            "[text]\n17 = \"a\\r\\nb\"",
            "line 2: text.17: expected a text without a line break or other control character",
        ),
        ("[text]\n17 = 'a'\n17 = 'b'", "line 3: `17 = 'b'`: duplicate key"),
    ] {
        let error = OwnedPolicy::from_toml(text).unwrap_err();
        assert_eq!(error.to_string(), expected);
        assert!(expected.starts_with(&format!("line {}:", error.line())));
    }
}

#[test]
fn the_manuals_example_opens() {
    let example = include_str!("../../docs/policy.md")
        .split("```toml")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    assert_ne!(OwnedPolicy::from_toml(example).unwrap(), OwnedPolicy::default());
}
