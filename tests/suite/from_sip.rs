//! From SIP to ISUP: TS 29.163 clause by clause, and the rulings.

use clearcause::cause::Location;
use clearcause::isup::{Cic, Framing};
use clearcause::mapping::{Basis, Call, CircuitAction, Event, Policy, Profile, Role, State};
use clearcause::sip::Remedy;

use crate::support::{
    ansi_isup, bye, cause, isup, listed, outcome, response, sent, to_hex, warnings,
};

fn outgoing(event: Event<'_>) -> String {
    outcome(Profile::TS29163, event, Call::outgoing())
}

/// 7.2.3.1.7, tables 8 and 8a; 7.2.3.2.13
#[test]
fn bye_and_cancel_take_reasons_cause_or_the_profiles_default() {
    let profiles = [Profile::TS29163, Profile::TS29163_EARLY, Profile::RFC3398, Profile::Q1912_5];
    for call in [Call::incoming(), Call::outgoing()] {
        assert_eq!(profiles.map(|profile| outcome(profile, Event::bye(), call)), ["16 BI"; 4]);
        assert_eq!(
            profiles.map(|profile| outcome(profile, Event::cancel(), call)),
            ["16 BI", "31 BI", "16 BI", "31 BI"]
        );
        for request in [Event::bye(), Event::cancel()] {
            let request = request.with_reasons(["Q.850;cause=41;location=U"]);
            assert_eq!(outcome(Profile::TS29163, request, call), "41 BI");
        }
    }
    let decision = Policy::default().sip_to_isup(Event::bye(), Call::incoming());
    assert_eq!(
        to_hex(&decision.message(Framing::Itu, Cic::new(291)).unwrap()),
        "23 01 0c 02 00 02 8a 90"
    );
}

/// Table 8c
#[test]
fn on_request_the_location_comes_from_reason() {
    let located = |profile, event: Event<'_>, tail: &str| {
        outcome(
            Policy::new(profile).with_location(true),
            event.with_reasons([format!("Q.850;cause=21{tail}")]),
            Call::outgoing(),
        )
    };
    for token in (0..16).map(|bits| Location::new(bits).unwrap().token()) {
        let expected = format!("21 {}", if token.starts_with("LOC") { "BI" } else { token });
        for event in [Event::bye(), Event::cancel(), response(603)] {
            assert_eq!(located(Profile::TS29163, event, &format!(";location={token}")), expected);
        }
    }
    for (profile, tail, expected) in [
        (Profile::TS29163, "", "21 BI"),
        (Profile::TS29163, ";location=nowhere", "21 BI"),
        (Profile::TS29163, ", SIP;location=U", "21 BI"),
        (Profile::RFC3398, "", "21 U"),
        (Profile::RFC3398, ";location=LOC-6", "21 LOC-6"),
        (Profile::RFC3398, ";location=TN", "21 TN"),
        (Profile::RFC4497, ";location=LOC-6", "21 LOC-6"),
    ] {
        assert_eq!(located(profile, response(603), tail), expected, "{profile} {tail}");
    }
    let unread = response(603).with_reasons(["Q.850;cause=21;location=TN"]);
    assert_eq!(outcome(Profile::RFC3398, unread, Call::outgoing()), "21 U");
}

/// 7.2.3.2.12
#[test]
fn the_first_usable_q850_value_decides() {
    for (lines, expected, warning) in [
        (&["SIP;cause=404", "STIR;cause=17, Q.850;cause=34"][..], "34 BI", ""),
        (&["Q.850;cause=34", "Q.850;cause=34"], "34 BI", ""),
        (
            &["Q.850;cause=34, Q.850;cause=1"],
            "34 BI",
            "a later Q.850 value in Reason has cause 1: passed over",
        ),
        (
            &["Q.850;cause=0, Q.850;cause=34"],
            "34 BI",
            "Q.850 cause 0 in Reason is not 1 to 127: passed over",
        ),
        (&["Q.850;cause=145"], "41 BI", "Q.850 cause 145 in Reason is not 1 to 127: passed over"),
        (
            &["Q.850;cause=abc"],
            "41 BI",
            "a Q.850 value in Reason has no readable cause: passed over",
        ),
        (&["Q.850;cause=34;", "X;;"], "34 BI", "in Reason, parameter at byte 15: empty"),
        (&["", "Q.850;cause=41"], "41 BI", "in Reason, protocol at byte 0: missing"),
        (&["Q.850;cause=16"], "16 BI", "status 503 and cause 16 say different things"),
    ] {
        let event = response(503).with_reasons(lines);
        assert_eq!([outgoing(event), warnings(Profile::TS29163, event)], [expected, warning]);
    }
}

#[test]
fn a_status_without_a_row_is_not_interworked_unless_reason_has_a_cause() {
    let reason = ["Q.850;cause=21"];
    assert_eq!(
        [outgoing(response(608)), outgoing(response(608).with_reasons(reason))],
        ["none", "21 BI"]
    );
    let dash = |event| outcome(Profile::Q1912_5, event, Call::outgoing());
    assert_eq!([dash(response(491)), dash(response(491).with_reasons(reason))], ["none", "21 BI"]);
    for code in [100, 180, 183, 200, 299] {
        assert_eq!(outgoing(response(code).with_reasons(reason)), "none");
    }
}

#[test]
fn a_487_after_our_own_cancel_is_never_interworked() {
    let call = Call::outgoing().with_cancel_sent(true);
    for &profile in Profile::ALL {
        let policy = Policy::new(profile).with_fallback_cause(Some(cause(31))).unwrap();
        assert_eq!(outcome(policy, response(487).with_reasons(["Q.850;cause=16"]), call), "none");
        assert!(outcome(policy, response(486), call).starts_with("17 "));
    }
}

#[test]
fn a_redirection_that_is_not_followed_releases() {
    let moved = response(302).with_reasons(["Q.850;cause=22"]);
    assert_eq!(
        [outgoing(moved), outcome(Profile::RFC3398, response(300), Call::outgoing())],
        ["127 BI", "23 BI"]
    );
    assert_eq!(warnings(Profile::TS29163, moved), "Q.850 cause 22 in Reason went unused");
}

#[test]
fn sip_has_a_remedy_first() {
    let remedy = |code, call| Policy::default().sip_to_isup(response(code), call).remedy();
    let found = (100..700)
        .filter_map(|code| Some(format!("{code} {}", remedy(code, Call::outgoing())?)))
        .skip(99);
    let expected = "399 follow-contact | 401 authenticate | 406 change-body | 407 authenticate | 413 change-body | 414 change-uri | \
        415 change-body | 416 change-uri | 420 change-extensions | 421 change-extensions | 422 lengthen-interval | \
        423 lengthen-interval | 484 change-uri | 491 try-later | 505 change-extensions | 513 change-body";
    assert_eq!(listed(found), expected);
    assert_eq!(
        [remedy(300, Call::outgoing()), remedy(401, Call::outgoing().with_cancel_sent(true))],
        [Some(Remedy::FollowContact), None]
    );
    assert_eq!(outgoing(response(401)), "127 BI", "the REL for when the remedy fails");
}

/// 7.2.3.2.13
#[test]
fn unwanted_in_a_bye_at_the_o_mgcf_is_call_rejected() {
    let among_others =
        |code| bye(&format!("Q.850;cause=16, SIP;cause=600, SIP;cause={code}, SIP;cause={code}"));
    for (profile, with_607, with_666) in [
        (Profile::TS29163, "21 BI", "16 BI"),
        (Profile::TS29163_EARLY, "21 BI", "16 BI"),
        (Profile::TS29163_666, "16 BI", "21 BI"),
        (Profile::TS29163_487, "16 BI", "16 BI"),
        (Profile::RFC3398, "16 BI", "16 BI"),
        (Profile::RFC4497, "16 RPN", "16 RPN"),
    ] {
        let found = [607, 666].map(|code| outcome(profile, among_others(code), Call::outgoing()));
        assert_eq!(found, [with_607, with_666], "{profile}");
    }
    assert_eq!(outcome(Profile::TS29163, among_others(607), Call::incoming()), "16 BI");
    let cancel = Event::cancel().with_reasons(["SIP;cause=607"]);
    assert_eq!([cancel, bye("X;cause=607"), among_others(507)].map(outgoing), ["16 BI"; 3]);

    let located = bye("SIP;cause=607, Q.850;cause=16;location=U");
    assert_eq!(outgoing(located), "21 BI");
    assert_eq!(outcome(Policy::default().with_location(true), located, Call::outgoing()), "21 U");
}

/// 7.2.3.2.5.5, 7.2.3.2.7.6
#[test]
fn on_request_the_cause_of_a_183_goes_into_an_acm_or_cpg() {
    let policy = Policy::default().with_progress_cause(true).with_location(true);
    let reason = ["Q.850;cause=34;location=TN"];
    for (state, octets) in
        [(State::Setup, "06 00 01 01 12 02 83 a2 00"), (State::Early, "2c 02 01 12 02 83 a2 00")]
    {
        let decision = policy
            .sip_to_isup(response(183).with_reasons(reason), Call::outgoing().with_state(state));
        assert_eq!(
            (decision.action(), to_hex(&decision.message(Framing::Body, Cic::new(0)).unwrap())),
            (CircuitAction::Progress, octets.into())
        );
    }
    for event in [response(183), response(180).with_reasons(reason)] {
        assert_eq!(outcome(policy, event, Call::outgoing()), "none");
    }
    // RFC 3398 section 8.2.3 has other indicators.
    let sip_t = Policy::new(Profile::RFC3398).with_progress_cause(true);
    let progress = |call| sent(sip_t, response(183).with_reasons(["Q.850;cause=17"]), call).0;
    assert_eq!(progress(Call::outgoing().with_state(State::Setup)), "06 12 04 01 12 02 8a 91 00");
    assert_eq!(progress(Call::outgoing().with_cancel_sent(true)), "");
}

#[test]
fn each_decision_names_its_rule() {
    for (profile, event, rule) in [
        (Profile::TS29163, response(486), "ts29163: table 18, row of status 486"),
        (
            Profile::RFC3398,
            response(606).with_warning_headers(["304"]),
            "rfc3398: section 8.2.6.1, row of status 606 (warning-bearer)",
        ),
        (
            Profile::RFC3398,
            response(499),
            "rfc3398: section 8.2.6.1, default for the unlisted status 499",
        ),
        (Profile::Q1912_5, response(486), "q1912.5: status table (second-hand), row of status 486"),
        (Profile::TS29163, response(499), "ts29163: status 499 is not interworked"),
        (Profile::TS29163, response(302), "ts29163: redirection 302 is not followed"),
        (
            Profile::TS29163,
            Event::bye().with_reasons(["X, Y", "Q.850;cause=1"]),
            "ts29163: the Q.850 cause of Reason value 3",
        ),
        (Profile::TS29163, Event::bye(), "ts29163: default for a BYE without a usable Reason"),
        (
            Profile::TS29292,
            Event::cancel(),
            "ts29163: default for a CANCEL without a usable Reason",
        ),
    ] {
        assert_eq!(
            Policy::new(profile).sip_to_isup(event, Call::outgoing()).rule().to_string(),
            rule
        );
    }
    assert_eq!(
        Policy::default().sip_to_isup(response(200), Call::outgoing()).rule().basis,
        Basis::NoRelease
    );
}

#[test]
fn an_answered_call_ends_only_by_bye_408_or_481() {
    let calls = [Role::Incoming, Role::Outgoing]
        .map(|role| [State::AwaitingAck, State::Answered].map(|state| Call::new(role, state)));
    for (&profile, call) in Profile::ALL
        .iter()
        .flat_map(|profile| calls.concat().into_iter().map(move |call| (profile, call)))
    {
        let policy = Policy::new(profile).with_progress_cause(true);
        let ends = |event: Event<'static>| {
            let event = event.with_reasons(["Q.850;cause=41"]).with_body(isup("0c 02 00 02 80 97"));
            let action = policy.sip_to_isup(event, call).action();
            assert_eq!(policy.sip_to_cc(event, call).action(), action);
            action != CircuitAction::None
        };
        assert_eq!(listed((100..700).filter(|&code| ends(response(code)))), "408 | 481");
        assert_eq!([Event::cancel(), Event::bye()].map(ends), [false, true]);
    }
    let basis = |event| Policy::default().sip_to_isup(event, calls[0][0]).rule().basis;
    assert_eq!(
        [Event::cancel(), response(488)].map(basis),
        [Basis::CancelAfterAnswer, Basis::RefusedReInvite]
    );
}

/// RFC 3326 section 3.1, and Q.850's causes 13 and 26
#[test]
fn a_decision_says_whether_another_device_took_the_call() {
    let is_taken = |event| {
        let (policy, call) = (Policy::new(Profile::Q1912_5), Call::incoming());
        let is_taken = policy.sip_to_isup(event, call).is_answered_elsewhere();
        assert_eq!(policy.sip_to_q931(event, call).is_answered_elsewhere(), is_taken);
        is_taken
    };
    for (reason, expected) in [
        ("SIP;cause=200", true),
        ("Q.850;cause=13", true),
        ("Q.850;cause=26", true),
        ("Q.850;cause=16, SIP;cause=200", true),
        ("Q.850;cause=16, Q.850;cause=26, X;cause=1", true),
        ("SIP;cause=487, A, B, C, D, E, F, G, SIP;cause=200, SIP;cause=202", true),
        ("Q.850;cause=16", false),
        ("SIP;cause=487, SIP;cause=26, Q.850;cause=200", false),
        ("X;cause=200, Y;cause=26, SIP", false),
    ] {
        assert_eq!(is_taken(Event::cancel().with_reasons([reason])), expected, "{reason}");
    }
    let [cause_16, cause_26] = ["0c 02 00 02 80 90", "0c 02 00 02 80 9a"].map(isup);
    assert!(is_taken(Event::bye().with_body(cause_26)));
    assert!(is_taken(bye("Q.850;cause=26").with_body(cause_16)));
    // ANSI's 26 is a misrouted call to a ported number.
    assert!(!is_taken(Event::bye().with_body(ansi_isup("0c 02 00 02 c0 9a"))));
}
