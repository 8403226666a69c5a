//! What an event takes from a raw message, or from the headers that a stack hands over.

use clearcause::mapping::{Call, CircuitAction, Event, Policy, Profile, SipAction, State};
use clearcause::sip::Message;

use crate::support::{cause, hex, outcome, response, status, warnings};

#[test]
fn a_raw_message_is_an_event() {
    let policy = Policy::new(Profile::RFC3398).with_play_error_info(true);
    for (raw, expected) in [
        ("BYE sip:a SIP/2.0\nReason: Q.850;cause=41", "41 BI"),
        ("CANCEL sip:a SIP/2.0\r\n\r\n", "16 BI"),
        ("SIP/2.0 488 No\r\nCSeq: 1 INVITE\r\nWarning: 305 a \"b\"\r\n\r\n", "65 BI"),
        ("SIP/2.0 486 No\r\nCSeq: 1 invite.\r\n\r\n", "17 BI"),
        ("SIP/2.0 486 No\r\nCSeq: 1\r\n\r\n", "17 BI"),
        ("SIP/2.0 486 No\r\nCSeq: 1 INVITEMax-Forwards: 70\r\n\r\n", "17 BI"),
        ("SIP/2.0 481 No\r\nCSeq: 2 BYE\r\n\r\n", "none"),
        ("INFO sip:a SIP/2.0\r\nReason: Q.850;cause=41\r\n\r\n", "none"),
    ] {
        let event = Event::from(&Message::parse(raw).unwrap());
        assert_eq!(
            [outcome(policy, event, Call::outgoing()), warnings(Profile::TS29163, event)],
            [expected, ""]
        );
        assert_eq!(
            (event.is_bye(), event.is_cancel()),
            (raw.starts_with("BYE"), raw.starts_with("CANCEL"))
        );
    }
    let event =
        Event::from(&Message::parse("SIP/2.0 404 No\nError-Info: <tel:1>\nl: 9\n\n").unwrap());
    assert_eq!(
        (event.status(), policy.sip_to_isup(event, Call::outgoing()).error_info()),
        (Some(status(404)), Some("tel:1"))
    );
    assert_eq!(
        warnings(Profile::TS29163, event),
        "Content-Length at byte 38: reaches past the end"
    );
}

#[test]
fn the_first_line_that_is_no_header_is_named() {
    let message = Message::parse("BYE sip:a SIP/2.0\r\none\r\ntwo\r\n\r\n").unwrap();
    assert_eq!(message.deviations().next().map(|fault| fault.offset()), Some(19));
}

#[test]
fn an_event_from_a_stacks_headers_decides_as_the_raw_message_does() {
    let policy =
        Policy::new(Profile::RFC3398).with_asterisk_header(true).with_play_error_info(true);
    let content = hex("0c 02 00 02 80 a2");
    for (code, name, value, expected) in [
        (488, "cseq", "2 UPDATE", None),
        (486, "CSeq", "1 INVITE", Some(17)),
        (486, "REASON", "Q.850;cause=1", Some(1)),
        (486, "X-Asterisk-HangupCauseCode", "27", Some(27)),
        (488, "Warning", "304 host \"no media\"", Some(65)),
        (486, "Error-Info", "<sip:busy@example.com>", Some(17)),
        (486, "c", "application/ISUP", Some(34)),
        (486, "Subject", "Q.850;cause=1", Some(17)),
    ] {
        let raw =
            [format!("SIP/2.0 {code} X\r\n{name}: {value}\r\n\r\n").as_bytes(), content].concat();
        let events = [
            Event::from(&Message::parse(&raw).unwrap()),
            response(code).with_header(name, value).with_content(content),
            response(code).with_content(content).with_header(name, value),
        ];
        for decision in events.map(|event| policy.sip_to_isup(event, Call::outgoing())) {
            assert_eq!(decision.cause(), expected.map(cause), "{name}");
            assert_eq!(decision.error_info().is_some(), name == "Error-Info");
        }
    }
    assert_eq!(
        ["bye", "CANCEL", "Ack"].map(Event::request),
        [Event::bye(), Event::cancel(), Event::ack()]
    );
    let unacknowledged = Call::incoming().with_state(State::AwaitingAck);
    assert_eq!(
        policy.sip_to_isup(Event::request("INFO"), unacknowledged).next_call(),
        unacknowledged
    );
}

/// RFC 3261 section 12.2.1.2
#[test]
fn a_lost_dialog_ends_both_sides_whichever_request_found_it() {
    let (policy, call) = (Policy::default(), Call::outgoing());
    for (answer, is_lost) in [
        ("481 a\r\nCSeq: 2 UPDATE", true),
        ("408 a\r\nCSeq: 2 info", true),
        ("481 a\r\nCSeq: 2 BYE", false),
        ("481 a\r\nCSeq: 1 CANCEL", false),
        ("481 a\r\nCSeq: 3 NOTIFY", false),
        ("488 a\r\nCSeq: 2 UPDATE", false),
    ] {
        let raw = format!("SIP/2.0 {answer}\r\n\r\n");
        for state in [State::Early, State::Answered] {
            let decision = policy
                .sip_to_isup(Event::from(&Message::parse(&raw).unwrap()), call.with_state(state));
            let expected = match is_lost && state == State::Answered {
                true => (CircuitAction::Release, SipAction::Bye),
                false => (CircuitAction::None, SipAction::None),
            };
            assert_eq!((decision.action(), decision.to_sip().action()), expected, "{answer}");
        }
    }
}

#[test]
fn a_stray_bracket_costs_no_cause_and_a_uri_gives_none() {
    let mapped =
        |line: &str| outcome(Profile::TS29163, Event::bye().with_reasons([line]), Call::incoming());
    for [opener, closer] in [['<', '>'], ['(', ')'], ['[', ']'], ['{', '}']] {
        for form in [
            "«Q.850;cause=17»",
            "«Q.850;cause=17",
            "Q.850«;cause=17",
            "Q.850;«cause=17",
            "Q.850;cause=«17",
            "Q.850;text=a«b;cause=17",
            "SIP;text=«a, Q.850;cause=17",
        ] {
            let line = form.replace('«', &opener.to_string()).replace('»', &closer.to_string());
            assert_eq!(mapped(&line), "17 BI", "{line}");
        }
    }
    assert_eq!(mapped("Q.850;\"cause=17"), "17 BI");
    for line in [
        "Q.850;u=<sip:a@b;cause=17",
        "Q.850;<sip:a;cause=17",
        "<SIP:a;cause=17>, Q.850",
        "Q.850;(a;cause=17)",
        "Q.850;text=\"a;cause=17",
    ] {
        assert_eq!(mapped(line), "16 BI", "{line}");
    }
}

#[test]
fn rfc_3398_reads_the_warning_header() {
    let warned = |lines: &[&str]| {
        outcome(
            Profile::RFC3398,
            response(488).with_warning_headers(lines).with_warning_headers([""]),
            Call::outgoing(),
        )
    };
    assert_eq!(
        [&["304 a \"b\""][..], &["399 a \"b\"", "301 a \"b\" , 370 a \"b\""]].map(warned),
        ["65 BI"; 2]
    );
    assert_eq!([&[][..], &["399 a \"b, 304 c\""], &["3040 a"]].map(warned), ["31 BI"; 3]);
}

#[test]
fn error_info_is_offered_on_request() {
    let offered = |policy: Policy<'static>, event: Event<'static>, line| {
        policy
            .sip_to_isup(
                event.with_error_info(line).with_error_info("<sip:second@example.com>"),
                Call::outgoing(),
            )
            .error_info()
    };
    let (policy, line) = (
        Policy::default().with_play_error_info(true),
        " <sip:first@example.com>;x, <sip:other@example.com>",
    );
    assert_eq!(offered(policy, response(404), line), Some("sip:first@example.com"));
    assert_eq!(
        [offered(Policy::default(), response(404), line), offered(policy, Event::bye(), line)],
        [None; 2]
    );
    for bad in ["sip:a", "<sip:a", "<sip:a\r\nb>", "<sip:>", "<1:a>", "<sip:\"a>"] {
        assert_eq!(offered(policy, response(404), bad), Some("sip:second@example.com"), "{bad}");
    }
}
