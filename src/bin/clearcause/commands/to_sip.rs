//! `to-sip`

use clearcause::mapping::{CircuitProtocol, Role, ToSip};

use super::{cc, isup};
use crate::failure::Failure;
use crate::output::{Answer, Output};
use crate::report::{Hex, Report, named};
use crate::settings::Settings;

pub fn map(input: &[u8], settings: &Settings, output: &mut Output) -> Result<(), Failure> {
    let (policy, call) = (settings.policy(), settings.call(Role::Incoming));
    if policy.profile().circuit() == CircuitProtocol::CallControl {
        return cc::with_message(input, settings, |message| {
            output.answer(&policy.cc_to_sip(message, call))
        });
    }
    isup::with_message(input, settings, |message| output.answer(&policy.isup_to_sip(message, call)))
}

impl Answer for ToSip<'_> {
    fn describe(&self, report: &mut Report) {
        report.row("action", self.action());
        report.each("status", self.status().map(|status| named(status, status.phrase())));
        report.each("Reason", self.reason());
        report.each("new number", self.new_number());
        report.each("Error-Info", self.error_info().map(|uri| format!("<{uri}>")));
        report.each("Retry-After", self.forbids_retry_after().then_some("must not be sent"));
        if let Some(body) = self.body() {
            report.row("Content-Type", body.content_type());
            report.each("ISUP body", body.isup().and_then(|rel| Hex::of(&rel).ok()));
            report.each("PSTN XML", body.pstn_xml());
        }
        report.row("rule", self.rule());
        report.each("warning", self.warnings());
    }
}
