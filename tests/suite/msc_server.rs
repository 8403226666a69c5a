//! The MSC Server of TS 29.292, clause by clause.

use clearcause::cc::{Message, Transaction};
use clearcause::mapping::{
    Basis, Call, CircuitAction, Event, Policy, Profile, SipAction, State, ToSip,
};
use clearcause::sip::{Reason, Remedy};

use crate::support::{cause, hex, listed, reason_of, response, status, to_hex};

const MSC: Policy<'_> = Policy::new(Profile::TS29292);

fn cause_for(event: Event<'_>) -> u8 {
    MSC.sip_to_cc(event, Call::outgoing()).cause().unwrap().get()
}

fn to_sip(octets: &str) -> ToSip<'static> {
    MSC.cc_to_sip(Message::parse(hex(octets)).unwrap(), Call::incoming())
}

/// 5.3.8
#[test]
fn a_failure_gives_disconnect_unless_we_cancelled() {
    let decision = MSC.sip_to_cc(response(480), Call::outgoing());
    let transaction = Transaction::from_originator(2).unwrap();
    assert_eq!(
        (decision.action(), to_hex(&decision.message(transaction).unwrap())),
        (CircuitAction::Release, "23 25 02 ea a9".into())
    );
    let cancelled = MSC.sip_to_cc(response(486), Call::outgoing().with_cancel_sent(true));
    assert_eq!(
        (cancelled.action(), cancelled.message(transaction), cancelled.rule().basis),
        (CircuitAction::None, None, Basis::OwnCancel)
    );
}

#[test]
fn each_usable_reason_value_gives_an_element() {
    let reason = Reason::parse("SIP;cause=486, Q.850;cause=8;location=U, STIR;cause=486, SIP;cause=499, SIP;cause=200, SIP, Q.850;cause=0").unwrap();
    let elements = reason.values().filter_map(|value| MSC.cc_cause(&value));
    assert_eq!(listed(elements.map(|element| to_hex(&element))), "ea 91 | ea 88 | ea ff | ea 8d");
}

#[test]
fn the_message_carries_the_first_q850_cause_or_else_the_first() {
    let with = |line| cause_for(response(404).with_reasons([line]));
    assert_eq!(
        [
            "SIP;cause=486, Q.850;cause=21",
            "SIP, SIP;cause=486, SIP;cause=410",
            "SIP;cause=99999",
            "Q.850;cause=0, X;cause=3"
        ]
        .map(with),
        [21, 17, 127, 1]
    );
    let decision =
        MSC.sip_to_cc(response(404).with_reasons(["Q.850, SIP;cause=486"]), Call::outgoing());
    assert_eq!(
        decision.rule().to_string(),
        "ts29292: the SIP cause of Reason value 2, by table 5.3.8.1"
    );
    assert_eq!(decision.warnings().count(), 1);
}

/// 5.4.8.2
#[test]
fn bye_and_cancel_give_31_without_a_reason() {
    assert_eq!(
        [Event::bye(), Event::cancel(), Event::cancel().with_reasons(["SIP;cause=603"])]
            .map(cause_for),
        [31, 31, 21]
    );
}

/// 5.4.8.2 and table 5.3.8.1, which has no row for 607. Only TS 29.163 makes it cause 21.
#[test]
fn unwanted_is_a_status_like_any_other() {
    let with = |line| cause_for(Event::bye().with_reasons([line]));
    assert_eq!(["SIP;cause=607", "SIP;cause=607, Q.850;cause=16"].map(with), [127, 16]);
}

/// 5.4.8.1
#[test]
fn the_first_cause_gives_the_status_and_reason_under_its_own_name() {
    let barred = to_sip("03 2d 08 02 e0 88 08 02 e0 91");
    assert_eq!(
        (barred.status(), reason_of(&barred).as_str()),
        (Some(status(480)), r#"Q.850;cause=8;text="Operator determined barring""#)
    );
    assert_eq!(
        ["03 25 02 e0 91", "83 2a 08 02 e0 91"].map(|octets| to_sip(octets).status()),
        [Some(status(486)); 2]
    );
    assert_eq!(barred.rule().to_string(), "ts29292: table 5.4.8.1.1, row of cause 8");
    let itu = to_sip("03 25 02 80 88");
    assert_eq!(
        (reason_of(&itu).as_str(), itu.warnings().count()),
        (r#"Q.850;cause=8;text="Preemption""#, 1)
    );
    let answered = MSC.cc_to_sip(
        Message::parse(hex("03 25 02 e0 90")).unwrap(),
        Call::incoming().with_state(State::Answered),
    );
    assert_eq!((answered.action(), answered.warnings().count()), (SipAction::Bye, 0));
}

#[test]
fn a_clearing_message_without_a_cause_clears_without_a_reason() {
    let decision = to_sip("83 25");
    let warnings = "cause indicators at byte 2: missing | no readable cause: taken as 31";
    assert_eq!(
        (decision.status(), decision.cause(), reason_of(&decision), listed(decision.warnings())),
        (Some(status(480)), None, String::new(), warnings.into())
    );
    assert_eq!(
        (to_sip("83 08").action(), to_sip("83 08").warnings().count()),
        (SipAction::None, 0)
    );
}

#[test]
fn nothing_of_isup_goes_with_a_mobiles_cause() {
    let [plain, with_diagnostic] = ["03 25 02 80 a2", "03 25 03 80 a2 01"].map(to_sip);
    assert_eq!(plain.next_call(), with_diagnostic.next_call(), "01 is not \"CCBS possible\"");
    let call = Call::incoming().with_isup_in_invite(true);
    assert!(MSC.cause_to_sip(cause(17), None, call).body().is_none());
}

/// 5.6.4.5
#[test]
fn the_call_waiting_timer() {
    for (has_server, action) in [(true, SipAction::Respond(status(480))), (false, SipAction::None)]
    {
        let (disconnect, to_sip) =
            MSC.call_waiting_timeout(Transaction::from_originator(1).unwrap(), has_server);
        assert_eq!(
            (to_hex(&disconnect).as_str(), to_sip.action(), to_sip.warnings().count()),
            ("13 25 02 ea e6", action, 0)
        );
    }
}

#[test]
fn operator_policy_replaces_rows_of_both_tables() {
    let (causes, statuses) =
        ([(cause(17), status(600))], [(status(486), cause(34)), (status(302), cause(22))]);
    let policy = MSC
        .with_cause_rows(&causes)
        .unwrap()
        .with_status_rows(&statuses)
        .unwrap()
        .with_play_error_info(true);
    assert_eq!(
        policy.cc_to_sip(Message::parse(hex("03 25 02 e0 91")).unwrap(), Call::incoming()).status(),
        Some(status(600))
    );
    let mapped =
        |line| policy.sip_to_cc(Event::bye().with_reasons([line]), Call::outgoing()).cause();
    assert_eq!(["SIP;cause=486", "SIP;cause=302"].map(mapped), [Some(cause(34)), Some(cause(127))]);
    let challenged = policy.sip_to_cc(response(407).with_error_info("<tel:1>"), Call::outgoing());
    assert_eq!(
        (challenged.remedy(), challenged.error_info()),
        (Some(Remedy::Authenticate), Some("tel:1"))
    );
}

#[test]
fn an_isup_profile_never_lends_its_tables_to_the_mobile() {
    let decision = Policy::default().sip_to_cc(response(480), Call::outgoing());
    assert_eq!((decision.cause(), decision.rule().profile), (Some(cause(41)), Profile::TS29292));
}

#[test]
fn the_mobile_is_told_one_cause_and_the_others_are_named() {
    let told = |line| {
        let decision =
            Policy::default().sip_to_cc(Event::cancel().with_reasons([line]), Call::incoming());
        (decision.cause().unwrap().get(), listed(decision.warnings()))
    };
    let left_out =
        "DISCONNECT has room for one cause: 17, for SIP cause 486 in Reason, is left out";
    assert_eq!(told("SIP;cause=486, Q.850;cause=21"), (21, left_out.into()));
    assert_eq!(told("SIP;cause=200, SIP;cause=486"), (13, left_out.into()));
    assert_eq!(told("SIP;cause=486, Q.850;cause=17"), (17, String::new()));
    assert_eq!(told("SIP;cause=202"), (127, String::new()));
}
