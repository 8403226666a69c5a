//! From SIP to ISUP when the message has a body.

use clearcause::isup::{Cic, Framing};
use clearcause::mapping::{BodyPrecedence, Call, Event, Policy, Profile, Warning};
use clearcause::pstn_xml::CONTENT_TYPE;
use clearcause::sip::{Body, Multipart};

use crate::pstn_xml::document;
use crate::support::{ansi_isup, bytes, hex, isup, listed, rel, response, sent, to_hex};

/// With octet 1a and the optional part first, which our own writer would not keep.
const ODD_REL: &str = "0c 06 01 27 01 01 00 03 03 80 a9";
const ITS_CAUSE: &str = "0c 02 00 02 83 a9";
/// Cause 23 with a redirection number and a congestion level.
const INTRUSIVE: &str = "0c 02 04 02 80 97 0c 03 03 10 21 27 01 02 00";
const NORMAL: [&str; 1] = ["Q.850;cause=16"];

fn xml(elements: &str) -> Body<'static> {
    Body::new(CONTENT_TYPE, bytes(&document(elements)).leak())
}

#[test]
fn an_encapsulated_rel_wins_and_goes_on_unchanged() {
    let disagreement = "the REL in the body has cause 41 and Reason has 16";
    for profile in [Profile::Q1912_5, Profile::TS29163] {
        let bye = Event::bye().with_reasons(NORMAL).with_body(isup(ODD_REL));
        let call = Call::outgoing().with_isup_in_invite(true);
        assert_eq!(sent(profile, bye, call), (ODD_REL.into(), disagreement.into()));
    }
    let with_rel = |profile, event: Event<'static>| {
        sent(profile, event.with_body(isup(ODD_REL)), Call::outgoing())
    };
    assert_eq!(with_rel(Profile::RFC3398, response(503).with_reasons(NORMAL)).0, ITS_CAUSE);
    let contradiction = "status 486 and cause 41 say different things";
    assert_eq!(with_rel(Profile::Q1912_5, response(486)).1, contradiction);
    assert_eq!(with_rel(Profile::Q1912_5, response(499)), (ODD_REL.into(), String::new()));
    let answer = response(200).with_body(isup("06"));
    assert_eq!(sent(Profile::Q1912_5, answer, Call::outgoing()), Default::default());
}

#[test]
fn under_rfc_3398_a_byes_reason_wins_and_the_operator_can_switch() {
    const OVERRULED: &str = "0c 02 00 02 8a 90";
    let bye = |policy: Policy<'_>, reason| {
        sent(policy, Event::bye().with_reasons([reason]).with_body(isup(ODD_REL)), Call::outgoing())
            .0
    };
    let (sip_t, sip_i) = (Policy::new(Profile::RFC3398), Policy::new(Profile::Q1912_5));
    assert_eq!(
        [NORMAL[0], "Q.850;cause=41", "SIP"].map(|reason| bye(sip_t, reason)),
        [OVERRULED, "0c 02 00 02 8a a9", ITS_CAUSE]
    );
    assert_eq!(bye(sip_t.with_isup_body(Some(BodyPrecedence::Wins)), NORMAL[0]), ITS_CAUSE);
    let after_reason = sip_i.with_isup_body(Some(BodyPrecedence::AfterReason));
    assert_eq!(bye(after_reason, NORMAL[0]), OVERRULED);
    assert_eq!(bye(sip_i.with_isup_body(Some(BodyPrecedence::Ignored)), "SIP"), OVERRULED);
    let busy = response(486).with_reasons(NORMAL).with_body(isup(ODD_REL));
    assert_eq!(sent(after_reason.with_status_over_reason(true), busy, Call::outgoing()).0, ODD_REL);
}

#[test]
fn an_ansi_body_agrees_with_the_reason_that_we_would_write_for_it() {
    let body = ansi_isup("0c 02 00 02 c3 9a");
    let bye = Event::bye().with_reasons(["Q.850;cause=31"]).with_body(body);
    assert_eq!(
        sent(Profile::RFC3398, bye, Call::outgoing()),
        ("0c 02 00 02 8a 9f".into(), String::new())
    );
}

#[test]
fn a_broken_body_never_loses_the_release() {
    const REENCODED: &str = "the ISUP body was re-encoded as text on its way: passed over";
    const NO_CAUSE: &str = "the REL in the body has no usable cause: passed over";
    for (body, warning) in [
        (isup("06 16 14 00"), "the ISUP body is ACM, not REL: passed over"),
        (isup(""), "in the body, message type at byte 0: missing"),
        (isup("0c 02 00 01 82"), NO_CAUSE),
        (isup("0c 02 00 02 82 80"), NO_CAUSE),
        (isup("0c 02 00 02 ef bf bd ef bf bd"), REENCODED),
        (isup("0c 05 00 00 00 00 02 02 ef bf bd"), REENCODED),
        (isup("0c 02 00 02 c2 82 c2 90"), REENCODED),
        (isup("0c 02 00 02 e2 82 ac e2 80 98"), REENCODED),
        (isup("0c 02 00 02 3f 3f"), REENCODED),
        (
            Body::new("multipart/mixed", b"x"),
            "in the body, Content-Type at byte 0: not a legal value",
        ),
        (Body::new(CONTENT_TYPE, b"<PSTN>"), "in the body, PSTN XML at byte 6: cut short"),
    ] {
        let policy = Policy::new(Profile::Q1912_5).with_pstn_xml(true);
        assert_eq!(
            sent(policy, response(486).with_body(body), Call::outgoing()),
            ("0c 02 00 02 8a 91".into(), warning.into())
        );
    }
    let mended = sent(
        Profile::Q1912_5,
        Event::bye().with_body(isup("0c 02 00 02 c3 91 0d 0a")),
        Call::outgoing(),
    );
    assert_eq!(
        mended,
        (
            "0c 02 00 02 c3 91".into(),
            "in the body, message at byte 6: extra octets after the end".into()
        )
    );
    let lookalike = "0c 02 00 04 c2 82 c2 90";
    assert_eq!(
        sent(Profile::Q1912_5, Event::bye().with_body(isup(lookalike)), Call::outgoing()).0,
        lookalike
    );
}

#[test]
fn on_any_link_the_200_to_a_bye_with_a_rel_holds_an_rlc() {
    let rlc = |profile, event| {
        let (policy, call) = (Policy::new(profile), Call::incoming());
        let [on_isup, on_q931] = [
            policy.sip_to_isup(event, call).bye_response_body(),
            policy.sip_to_q931(event, call).bye_response_body(),
        ]
        .map(|body| listed(body.map(|body| format!("{}: {}", body.content_type(), to_hex(&body)))));
        assert_eq!(on_isup, on_q931);
        on_q931
    };
    let ansi = Body::new("application/isup;base=ansi88", hex(ODD_REL));
    assert_eq!(
        rlc(Profile::Q1912_5, Event::bye().with_body(isup(ODD_REL))),
        "application/ISUP;version=itu-t92+: 10 00"
    );
    assert_eq!(
        rlc(Profile::Q1912_5, Event::bye().with_body(ansi)),
        "application/ISUP;version=ansi00;base=ansi00: 10"
    );
    assert_eq!(
        [
            rlc(Profile::Q1912_5, Event::bye()),
            rlc(Profile::Q1912_5, response(486).with_body(ansi)),
            rlc(Profile::RFC3398, Event::bye().with_body(ansi))
        ],
        [""; 3]
    );
}

/// Table 8b, and clauses 7.2.3.2.12 and 7.2.3.2.13
#[test]
fn on_request_pstn_xml_becomes_access_transport() {
    let all = xml("04 02 90 90 7d 02 91 84 7c 02 90 90 1e 02 82 87 1e 02 82 88 28 01 41");
    let elements = |policy: Policy<'_>, event: Event<'static>, call| {
        let decision = policy.sip_to_isup(event.with_body(all), call);
        listed(
            decision
                .message(Framing::Itu, Cic::new(1))
                .unwrap()
                .access_transport()
                .map(|run| to_hex(&run)),
        )
    };
    let policy = Policy::default().with_pstn_xml(true);
    for request in [Event::bye(), Event::cancel()] {
        assert_eq!(elements(policy, request, Call::incoming()), "7d 02 91 84 7c 02 90 90");
    }
    for event in [Event::bye(), response(486)] {
        assert_eq!(
            elements(policy, event, Call::outgoing()),
            "04 02 90 90 7d 02 91 84 7c 02 90 90 1e 02 82 88"
        );
        assert_eq!(elements(policy, event, Call::outgoing().with_transcoding(true)), "1e 02 82 88");
        assert_eq!(elements(Policy::default(), event, Call::outgoing()), "");
    }
    assert_eq!(
        sent(policy, Event::bye().with_body(all), Call::incoming().with_transcoding(true)).0,
        "0c 02 00 02 8a 90"
    );
}

#[test]
fn the_parts_of_a_multipart_are_found() {
    let parts = [
        Body::new("application/sdp", b"v=0"),
        Body::new(CONTENT_TYPE, b"<"),
        isup("10 00"),
        isup(ODD_REL),
    ];
    let multipart = Multipart::new(&parts);
    let (content_type, content) = (multipart.content_type().to_string(), bytes(&multipart));
    let bye = Event::bye().with_body(Body::new(&content_type, &content));
    let expected = (ODD_REL.into(), "the ISUP body is RLC, not REL: passed over".into());
    assert_eq!(
        sent(Policy::new(Profile::Q1912_5).with_pstn_xml(true), bye, Call::outgoing()),
        expected
    );
}

#[test]
fn the_called_persons_verdict_is_not_erased_by_a_rel() {
    let bye = Event::bye().with_reasons(["SIP;cause=607"]).with_body(isup("0c 02 00 02 80 90"));
    let call = Call::outgoing().with_isup_in_invite(true);
    let overruled = "the REL in the body, with cause 16, is overruled: passed over";
    assert_eq!(sent(Profile::TS29163, bye, call), ("0c 02 00 02 8a 95".into(), overruled.into()));
    assert_eq!(sent(Profile::Q1912_5, bye, call).0, "0c 02 00 02 80 90");
}

#[test]
fn a_rel_in_a_body_counts_only_where_the_peer_is_known_to_speak_isup() {
    let gone = response(410).with_body(isup(INTRUSIVE));
    let distrust = "the REL in the body, with cause 23, is not trusted here: passed over";
    let (plain, with_isup) = (Call::outgoing(), Call::outgoing().with_isup_in_invite(true));
    let with = |precedence| Policy::default().with_isup_body(Some(precedence));
    for (policy, call, octets, warning) in [
        (Policy::default(), plain, "0c 02 00 02 8a 96", distrust),
        (Policy::default(), with_isup, INTRUSIVE, ""),
        (with(BodyPrecedence::Wins), plain, INTRUSIVE, ""),
        (with(BodyPrecedence::Ignored), with_isup, "0c 02 00 02 8a 96", distrust),
        (Profile::Q1912_5.into(), plain, INTRUSIVE, ""),
        (Profile::RFC3398.into(), plain, "0c 02 00 02 80 97", ""),
    ] {
        assert_eq!(sent(policy, gone, call), (octets.into(), warning.into()));
    }
    let cancel = Event::cancel().with_body(isup(INTRUSIVE));
    assert_eq!(
        sent(with(BodyPrecedence::Wins), cancel, with_isup),
        ("0c 02 00 02 8a 90".into(), distrust.into())
    );
    assert_eq!(listed(Policy::default().sip_to_cc(gone, with_isup).warnings()), distrust);
    assert_eq!(
        sent(Profile::TS29163, Event::bye().with_body(isup("10 00")), plain).1,
        "the ISUP body is not trusted here: passed over"
    );
}

#[test]
fn a_rel_goes_on_whole_up_to_the_last_octet_that_its_link_takes() {
    for (framing, label) in [(Framing::Itu, 4), (Framing::Ansi, 7), (Framing::Bicc, 4)] {
        let lengths = (240..=255).map(|length| {
            let octets = [
                hex("0c 02 04 02 80 90 fe"),
                &[length],
                &vec![0; length.into()],
                hex("27 01 01 00"),
            ]
            .concat();
            let bye = Event::bye().with_body(Body::new("application/ISUP", &octets));
            let decision = Policy::new(Profile::Q1912_5)
                .sip_to_isup(bye, Call::incoming().with_framing(framing));
            let message = decision.message(framing, Cic::new(1)).unwrap();
            let is_cut = message.parameters().count() == 0;
            assert_eq!(
                decision.warnings().collect::<Vec<_>>(),
                Vec::from_iter(is_cut.then_some(Warning::TooLongForLink))
            );
            assert_eq!(message.cause(), rel("80 90").cause());
            label + bytes(&message).len()
        });
        assert_eq!(lengths.max(), Some(272), "{framing}");
    }
}

#[test]
fn a_national_cause_from_a_body_keeps_its_meaning_on_every_link() {
    let unknown_group = "0c 02 05 03 c4 98 01 27 01 01 00";
    let stand_in = "ANSI cause 24 (Unknown business group) is no Q.850 cause: 31 stands in";
    let recoded = "the cause's coding standard is national: its number is read as usual";
    for (body, framing, octets, warning) in [
        (ansi_isup(unknown_group), Framing::Itu, "0c 02 04 02 84 9f 27 01 01 00", stand_in),
        (ansi_isup(unknown_group), Framing::Bicc, "0c 02 04 02 84 9f 27 01 01 00", stand_in),
        (ansi_isup(unknown_group), Framing::Ansi, unknown_group, ""),
        (ansi_isup("0c 02 00 02 84 98"), Framing::Itu, "0c 02 00 02 84 98", ""),
        (ansi_isup("0c 02 00 02 c4 99"), Framing::Itu, "0c 02 00 02 c4 99", ""),
        (isup("0c 02 00 02 c4 98"), Framing::Ansi, "0c 02 00 02 84 98", recoded),
    ] {
        let decide =
            |call| Policy::new(Profile::Q1912_5).sip_to_isup(Event::bye().with_body(body), call);
        // The message is right even if the call does not name its framing.
        let untold = decide(Call::incoming());
        let message = untold.message(framing, Cic::new(0)).unwrap();
        assert_eq!(to_hex(&message.with_framing(Framing::Body)), octets);
        let told = decide(Call::incoming().with_framing(framing));
        assert_eq!(
            (told.cause(), listed(told.warnings())),
            (message.cause().map(|cause| cause.value()), warning.into())
        );
    }
}
