//! `to-isup` and `to-cc`

use clearcause::cc::{Transaction, cause_name};
use clearcause::mapping::{Call, Event, Role, ToCc, ToIsup};
use clearcause::sip::Message;
use clearcause::{Fault, WriteError};

use super::reason;
use crate::failure::Failure;
use crate::output::{Answer, Output, WithHex};
use crate::paste;
use crate::report::{Hex, Report, named};
use crate::settings::Settings;

pub fn to_isup(input: &[u8], settings: &Settings, output: &mut Output) -> Result<(), Failure> {
    let (framing, cic) = (settings.options.framing, settings.options.cic);
    if let Some(max) = framing.max_cic().filter(|&max| cic > max) {
        return Err(Failure::input(format!(
            "CIC {cic} does not fit {framing} framing, whose highest is {max}"
        )));
    }
    with_event(input, settings, |event, call| {
        let decision = settings.policy().sip_to_isup(event, call);
        let hex = decision.message(framing, cic).map(|message| Hex::of(&message));
        output.answer(&mapped(decision, hex)?)
    })
}

pub fn to_cc(input: &[u8], settings: &Settings, output: &mut Output) -> Result<(), Failure> {
    with_event(input, settings, |event, call| {
        let decision = settings.policy().sip_to_cc(event, call);
        let hex = decision.message(Transaction::default()).map(|message| Hex::of(&message));
        output.answer(&mapped(decision, hex)?)
    })
}

fn mapped<D>(
    decision: D,
    hex: Option<Result<Hex<Vec<u8>>, WriteError>>,
) -> Result<WithHex<D>, Failure> {
    Ok(WithHex { value: decision, hex: hex.transpose().map_err(Failure::input)? })
}

fn with_event(
    input: &[u8],
    settings: &Settings,
    then: impl FnOnce(Event<'_>, Call) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let raw = paste::sip::message(input);
    let event =
        raw.as_deref().map_or_else(|| typed_event(input), |raw| whole_message(raw, settings))?;
    let given = settings
        .options
        .reason
        .iter()
        .flat_map(|line| paste::sip::reason_values(line.as_encoded_bytes()));
    if settings.options.strict {
        given.clone().try_for_each(|value| reason::parse(value, settings).map(drop))?;
    }
    then(
        event.with_reasons(given),
        settings.call(if event.is_cancel() { Role::Incoming } else { Role::Outgoing }),
    )
}

fn whole_message<'a>(raw: &'a [u8], settings: &Settings) -> Result<Event<'a>, Failure> {
    let message = Message::parse(raw).map_err(|error| Failure::in_text(error, raw))?;
    if settings.options.strict {
        // A paste changes line ends and drops the last one, whatever was on the wire.
        let mut faults = message
            .deviations()
            .filter(|found| !matches!(found.fault(), Fault::LineBreak | Fault::Unterminated));
        faults.next().map_or(Ok(()), |error| Err(Failure::in_text(error, raw)))?;
        message.reasons().try_for_each(|value| reason::parse(value, settings).map(drop))?;
    }
    Ok(Event::from(&message))
}

fn typed_event(input: &[u8]) -> Result<Event<'static>, Failure> {
    let word = paste::first_word(input).unwrap_or_default();
    match word.to_ascii_uppercase().as_str() {
        _ if paste::is_blank(input) => Err(Failure::input("the input is empty")),
        "BYE" => Ok(Event::bye()),
        "CANCEL" => Ok(Event::cancel()),
        code => code.parse().map(Event::response).map_err(|_| {
            let start = input.len() - input.trim_ascii_start().len();
            Failure::at("expected a status of 100 to 699, BYE, CANCEL, or a SIP message with its start line", input, start)
        }),
    }
}

/// The two decisions have the same methods and no trait in common.
macro_rules! describe_decision {
    ($decision:ident, $name:expr, |$this:ident, $report:ident| $more:expr) => {
        impl Answer for WithHex<$decision<'_>> {
            fn describe(&self, $report: &mut Report) {
                let $this = &self.value;
                $report.row("action", $this.action());
                $report.each("try first", $this.remedy());
                $report.each("cause", $this.cause().map(|cause| named(cause, $name(cause))));
                $more;
                $report.each("hex", &self.hex);
                $report.each("may play", $this.error_info());
                $report.row("rule", $this.rule());
                $report.each("warning", $this.warnings());
            }
        }
    };
}

describe_decision!(ToCc, cause_name, |decision, report| {});
describe_decision!(ToIsup, clearcause::cause::Cause::name, |decision, report| {
    report.each("location", decision.location().map(|location| named(location, location.name())));
    report.each("body of the 200", decision.bye_response_body().and_then(|rlc| Hex::of(&rlc).ok()));
});
