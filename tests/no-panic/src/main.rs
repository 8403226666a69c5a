//! A program without `std` or an allocator whose panic handler calls a function that does not
//! exist. It links only if the optimiser has removed every path to that handler.

#![no_std]
#![no_main]

use core::hint::black_box;

use clearcause::cause::{Cause, CauseIndicators, Location};
use clearcause::isup::{Cic, Framing};
use clearcause::mapping::{Call, Event, FromSipRule, Policy, RuleSet, ToSip, ToSipRule};
use clearcause::sip::{Reason, ReasonValue, ReasonWriter, UriReason, reasons_in_uri};
use clearcause::{Encode, cc, isup, q931, sip};

#[link(name = "c")]
unsafe extern "C" {
    safe fn a_panic_path_remains() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    a_panic_path_remains()
}

/// Bytes of which the optimiser knows neither length nor content.
fn input() -> &'static [u8] {
    black_box(b"")
}

fn keep<T>(value: T) {
    black_box(value);
}

fn write(value: Option<impl Encode>) {
    let mut buffer = [0; 512];
    keep(value.map(|value| value.write(black_box(&mut buffer[..]))));
}

fn reason() {
    keep(Reason::parse_strict(input()));
    let Ok(reason) = Reason::parse(input()) else { return };
    reason.deviations().for_each(keep);
    for value in reason {
        keep((
            value.protocol().as_str(),
            value.text().map(|text| (text.as_str(), text.chars().last())),
        ));
        value.params().for_each(keep);
        keep(value.name());
        write(value.blocked());
    }
    write(Some(reason));
    write(Some(black_box(ReasonWriter::new(reason).with_budget(1))));
    write(Some(black_box(ReasonValue::sip(sip::Status::OK)).with_text(black_box(""))));
    write(reason.values().next().map(UriReason::new));
    reasons_in_uri(input()).for_each(|escaped| keep(escaped.decode(black_box(&mut [0; 64][..]))));
}

fn isdn() {
    let framing = black_box(q931::Framing::H225);
    keep(q931::Message::parse_strict(input(), framing));
    let Ok(message) = q931::Message::parse(input(), framing) else { return };
    keep((message.call_state(), message.causes().last(), message.elements().last()));
    keep(message.call_reference().with_length(black_box(1)));
    write(Some(black_box(message)));
    let Some(cause) = message.cause() else { return };
    write(Some(q931::Message::progress(cause, black_box(q931::ProgressDescription::IN_BAND))));
    write(Some(q931::Message::status(cause, black_box(q931::CallState::NULL))));
}

fn circuit_to_sip(policy: Policy<'_>, call: Call, framing: Framing) {
    keep(isup::Message::parse_strict(input(), framing));
    write(CauseIndicators::parse(input()).ok());
    let (Ok(rel), Ok(disconnect)) =
        (isup::Message::parse(input(), framing), cc::Message::parse(input()))
    else {
        return;
    };
    keep((
        rel.diagnostic(),
        rel.circuits().last(),
        rel.redirection_number().map(|number| number.digits().last()),
    ));
    write(Some(black_box(rel)));
    write(Some(black_box(disconnect)));
    let Ok(isdn) = q931::Message::parse(input(), black_box(q931::Framing::Isdn)) else { return };
    let rejection = CauseIndicators::new(Cause::USER_BUSY, Location::USER);
    let Ok(rejected) = policy.reject(black_box(sip::Status::OK), black_box(rejection), call) else {
        return;
    };
    for decision in [
        rejected,
        policy.isup_to_sip(rel, call),
        policy.cc_to_sip(disconnect, call),
        policy.q931_to_sip(isdn, call),
        policy.cause_to_sip(black_box(Cause::USER_BUSY), black_box(Some(Location::USER)), call),
    ] {
        sip_side(decision);
    }
}

fn sip_side(decision: ToSip<'_>) {
    keep((decision.action(), decision.rule(), decision.error_info(), decision.new_number()));
    keep((decision.phrase(), decision.location(), decision.rule().code()));
    keep((decision.next_call().to_octets(), decision.without_retry(), decision.circuit_cause()));
    decision.warnings().for_each(|warning| keep((warning, warning.code())));
    write(decision.reason());
    write(decision.body());
}

fn sip_to_circuit(policy: Policy<'_>, call: Call, framing: Framing) {
    let Ok(message) = sip::Message::parse(input()) else { return };
    let event = Event::from(&message).with_reasons([input()]);
    keep([Event::ack(), Event::timeout(), Event::request(input())]);
    // Any kind of event, a time-out too.
    let event = black_box(event.with_header(input(), input()).with_content(input()));
    let decision = policy.sip_to_isup(event, call);
    sip_side(decision.to_sip());
    keep((decision.next_call(), decision.call_after_remedy()));
    decision.warnings().for_each(keep);
    write(decision.message(framing, black_box(Cic::new(0))));
    write(decision.bye_response_body());
    write(policy.sip_to_cc(event, call).message(black_box(cc::Transaction::default())));
    let decision = policy.sip_to_q931(event, call);
    decision.warnings().for_each(keep);
    write(decision.message(black_box(q931::CallReference::DUMMY)));
    keep(decision.is_answered_elsewhere());
    write(decision.bye_response_body());
    write(decision.message_for(black_box(1)).ok().flatten());
    keep(policy.status_to_cause(black_box(sip::Status::OK)));
}

fn sip_to_sip(policy: Policy<'_>, call: Call) {
    let Ok(message) = sip::Message::parse(input()) else { return };
    let relayed = policy.sip_to_sip(Event::from(&message), message.reasons(), call);
    keep(relayed.clone().with_cause(black_box(Cause::USER_BUSY), black_box(None)));
    keep(relayed.clone().with_received_causes().in_received_order().without_text());
    let relayed = black_box(relayed);
    keep((relayed.cause(), relayed.peer_text(), relayed.rule()));
    relayed.warnings().for_each(keep);
    write(black_box(relayed.reason()));
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let (policy, call, framing) = black_box((Policy::default(), Call::incoming(), Framing::Itu));
    reason();
    isdn();
    keep(black_box("").parse::<Cause>());
    let (from_sip, to_sip): (&[FromSipRule<'_>], &[ToSipRule<'_>]) = black_box((&[], &[]));
    let Ok(rules) = RuleSet::new(from_sip, to_sip) else { return 1 };
    let policy = black_box(policy.with_rules(&rules));
    policy.warnings().for_each(keep);
    keep((Call::start(call.role()), Call::from_octets(black_box([0; 8]))));
    circuit_to_sip(policy, call, framing);
    sip_to_circuit(policy, call, framing);
    sip_to_sip(policy, call);
    #[cfg(feature = "canary")]
    keep(input()[3]);
    0
}
