//! What a decision says was odd, was dropped, or is left to do.

use clearcause::mapping::{Call, Event, Policy, Profile, State, Warning};
use clearcause::sip::Message;

use crate::support::{
    body, bye, cause, incoming, isup, listed, outcome, rel, response, status, warnings,
};

#[test]
fn a_side_that_is_left_up_is_warned_of() {
    let left_up = |policy: Policy<'_>, code, call| {
        policy
            .sip_to_isup(response(code), call)
            .warnings()
            .any(|warning| warning == Warning::CircuitStillUp)
    };
    let (policy, call) = (Policy::default(), Call::outgoing());
    assert!(left_up(policy, 499, call) && left_up(Profile::RFC3398.into(), 487, call));
    assert!(!left_up(policy.with_fallback_cause(Some(cause(31))).unwrap(), 499, call));
    assert!(!left_up(policy, 499, call.with_state(State::Answered)));
    assert!(!left_up(policy, 499, call.with_cancel_sent(true)));
    let reset = policy.isup_to_sip(body("12"), Call::incoming().with_state(State::Setup));
    assert_eq!(reset.warnings().collect::<Vec<_>>(), [Warning::InviteStillPending]);
}

#[test]
fn a_cause_that_is_dropped_is_named() {
    for (event, expected) in [
        (bye("SIP;cause=488"), "SIP cause 488 in Reason went unused"),
        (response(428).with_reasons(["STIR;cause=17"]), "STIR cause 17 in Reason went unused"),
        (bye("Q850;cause=17, q850;cause=17"), "Q850 cause 17 in Reason went unused"),
        (
            bye("release_cause;cause=3, SIP;cause=200, X.int;code=1, SIP;cause=480"),
            "SIP cause 200 in Reason went unused | SIP cause 480 in Reason went unused | RELEASE_CAUSE cause 3 in Reason went unused",
        ),
        (bye("A-vendors-long-name;cause=9"), "A-vendors-long-... cause 9 in Reason went unused"),
        (bye("SIP;cause=488, Q.850;cause=65"), ""),
        (bye("SIP;cause=607, Q.850;cause=16"), "Q.850 cause 16 in Reason went unused"),
        (
            Event::bye().with_asterisk_cause(" 38 "),
            "cause 38 in X-Asterisk-HangupCauseCode went unused",
        ),
        (Event::bye().with_asterisk_cause("16"), ""),
        (
            Event::bye()
                .with_asterisk_cause("")
                .with_asterisk_cause("3x")
                .with_asterisk_cause("4294967296"),
            "",
        ),
        (response(486).with_reasons(["SIP;cause=486"]), ""),
        (response(500).with_reasons(["SIP;cause=486"]), "SIP cause 486 in Reason went unused"),
        (response(183).with_reasons(["Q.850;cause=34"]), "Q.850 cause 34 in Reason went unused"),
        (response(183).with_reasons(["Q850;cause=17"]), "Q850 cause 17 in Reason went unused"),
        (
            response(183).with_body(isup("06 14 00 01 12 02 84 91 00")),
            "cause 17 in the progress message went unused",
        ),
        (response(180).with_body(isup("06 16 04 00")), ""),
        (response(199).with_reasons(["SIP;cause=486"]), ""),
        (response(200).with_reasons(["Q.850;cause=16"]), ""),
        (
            Event::from(
                &Message::parse("BYE sip:a SIP/2.0\r\nx-asterisk-hangupcausecode: 38\r\n\r\n")
                    .unwrap(),
            ),
            "cause 38 in X-Asterisk-HangupCauseCode went unused",
        ),
    ] {
        assert_eq!(warnings(Profile::TS29163, event), expected);
    }
    let unused =
        Policy::default().sip_to_isup(bye("SIP;cause=488"), Call::outgoing()).warnings().next();
    assert!(matches!(unused, Some(Warning::UnusedCause(cause)) if cause.number() == 488));
    let status_first = Policy::default().with_status_over_reason(true);
    assert_eq!(
        warnings(status_first, response(480).with_reasons(["Q.850;cause=19"])),
        "Q.850 cause 19 in Reason went unused"
    );
    let many = Event::bye().with_reasons((1..=8).map(|number| format!("X;cause={number}")));
    assert!(
        warnings(Profile::TS29163, many)
            .starts_with("Reason has more values than are kept: 2 passed over | X cause 1")
    );
    assert_eq!(
        outcome(Profile::TS29163, many.with_reasons(["Q.850;cause=17"]), Call::outgoing()),
        "17 BI"
    );
    let announced = incoming(Profile::TS29163, body("06 16 14 01 12 02 84 91 00"));
    assert_eq!(listed(announced.warnings()), "cause 17 in the progress message went unused");
}

#[test]
fn an_odd_cause_is_named_in_progress_and_in_a_release_that_comes_too_late() {
    let announced = incoming(Profile::RFC3398, body("06 16 14 01 12 02 84 80 00"));
    let late = Policy::default().isup_to_sip(rel("84 80"), Call::outgoing().with_cancel_sent(true));
    for decision in [announced, late] {
        assert_eq!(Vec::from_iter(decision.warnings()), [Warning::CauseZero]);
    }
}

#[test]
fn only_a_contradiction_is_a_disagreement() {
    let disagrees = |profile, code, number: u8| {
        warnings(profile, response(code).with_reasons([format!("Q.850;cause={number}")]))
            .contains("different")
    };
    assert!(!disagrees(Profile::TS29163, 608, 16), "a status without a row contradicts nothing");
    for &profile in Profile::ALL {
        let policy = Policy::new(profile);
        let causes = policy.cause_table().filter_map(|row| Some((row.status?, row.cause)));
        let statuses = policy.status_table().filter_map(|row| Some((row.status, row.cause?)));
        for (code, number) in
            causes.chain(statuses).map(|(status, cause)| (status.get(), cause.get()))
        {
            let is_false_busy = [486, 600].contains(&code) && number != 17;
            assert_eq!(disagrees(Profile::TS29163, code, number), is_false_busy, "{code} {number}");
        }
        assert!(
            [(486, 34), (600, 21), (404, 17)]
                .iter()
                .all(|&(code, number)| disagrees(profile, code, number))
        );
    }
}

#[test]
fn a_pair_from_the_operators_rows_is_no_disagreement() {
    let disagrees = |policy: Policy<'_>, number: u8| {
        let event = response(404).with_reasons([format!("Q.850;cause={number}")]);
        listed(policy.sip_to_isup(event, Call::outgoing()).warnings()).contains("different")
    };
    let (by_cause, by_status) = ([(cause(47), status(404))], [(status(404), cause(47))]);
    let by_cause = Policy::default().with_cause_rows(&by_cause).unwrap();
    let by_status = Policy::default().with_status_rows(&by_status).unwrap();
    assert!(
        disagrees(Policy::default(), 47) && disagrees(by_cause, 17) && disagrees(by_status, 17)
    );
    assert!(!disagrees(by_cause, 47) && !disagrees(by_status, 47));
}
