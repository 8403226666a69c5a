//! `cause` and `status`: one number in every profile.

use std::fmt::{self, Display};
use std::str::FromStr;

use clearcause::ValueError;
use clearcause::cause::{Cause, CauseIndicators, CodingStandard, Location};
use clearcause::mapping::{Call, CircuitProtocol, Condition, Event, Policy, Profile, Rule};
use clearcause::sip::Status;
use clearcause::{cc, isup};
use serde::Serialize;

use crate::failure::Failure;
use crate::output::{Answer, Output};
use crate::paste;
use crate::report::{Report, named};
use crate::settings::Settings;

/// What a policy makes of one input on an unanswered call, found by running the procedure.
#[derive(Serialize)]
pub struct Mapping {
    profile: Profile,
    action: String,
    #[serde(flatten)]
    result: Value,
    conditions: Vec<Conditional>,
    rule: Rule,
}

#[derive(Serialize, PartialEq)]
struct Conditional {
    condition: Condition,
    #[serde(flatten)]
    result: Value,
}

#[derive(Clone, Copy, Serialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Value {
    Status(Option<Status>),
    Cause(Option<Cause>),
}

impl Value {
    fn number(self) -> Option<u16> {
        match self {
            Self::Status(status) => status.map(Status::get),
            Self::Cause(cause) => cause.map(|cause| cause.get().into()),
        }
    }
}

impl Mapping {
    pub fn of_cause(policy: Policy<'_>, cause: Cause) -> Self {
        let received = CauseIndicators::new(cause, Location::LOCAL_PUBLIC);
        let decision = match policy.profile().circuit() {
            CircuitProtocol::Isup => {
                policy.isup_to_sip(isup::Message::rel(received), Call::incoming())
            }
            _ => policy.cc_to_sip(
                cc::Message::disconnect(received.with_coding(CodingStandard::GSM)),
                Call::incoming(),
            ),
        };
        let rows = policy.cause_table().filter(|row| row.cause == cause);
        let conditions = rows.filter_map(|row| Some((row.condition?, Value::Status(row.status))));
        Self::new(decision.action(), Value::Status(decision.status()), conditions, decision.rule())
    }

    pub fn of_event(
        policy: Policy<'_>,
        event: Event<'_>,
        call: Call,
        status: Option<Status>,
    ) -> Self {
        let rows = policy.status_table().filter(|row| Some(row.status) == status);
        let conditions = rows.filter_map(|row| Some((row.condition?, Value::Cause(row.cause))));
        if policy.profile().circuit() == CircuitProtocol::Isup {
            let decision = policy.sip_to_isup(event, call);
            return Self::new(
                decision.action(),
                Value::Cause(decision.cause()),
                conditions,
                decision.rule(),
            );
        }
        let decision = policy.sip_to_cc(event, call);
        Self::new(decision.action(), Value::Cause(decision.cause()), conditions, decision.rule())
    }

    pub fn of_status(policy: Policy<'_>, status: Status) -> Self {
        Self::of_event(policy, Event::response(status), Call::outgoing(), Some(status))
    }

    fn new(
        action: impl Display,
        result: Value,
        conditions: impl Iterator<Item = (Condition, Value)>,
        rule: Rule,
    ) -> Self {
        let conditions =
            conditions.map(|(condition, result)| Conditional { condition, result }).collect();
        Self { profile: rule.profile, action: action.to_string(), result, conditions, rule }
    }
}

impl Display for Mapping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show =
            |value: Value| value.number().map_or(self.action.clone(), |number| number.to_string());
        f.write_str(&show(self.result))?;
        self.conditions
            .iter()
            .try_for_each(|row| write!(f, ", {} if {}", show(row.result), row.condition))
    }
}

#[derive(Serialize)]
struct CauseLookup {
    cause: Cause,
    name: Option<&'static str>,
    class: String,
    class_default: Cause,
    ansi_name: Option<&'static str>,
    ts24008_name: Option<&'static str>,
    profiles: Vec<Mapping>,
}

#[derive(Serialize)]
struct StatusLookup {
    status: Status,
    name: Option<&'static str>,
    profiles: Vec<Mapping>,
}

fn number<T: FromStr<Err = ValueError>>(input: &[u8]) -> Result<T, Failure> {
    paste::first_word(input)
        .unwrap_or_default()
        .parse()
        .map_err(|error| Failure::at(error, input, 0))
}

fn in_every_profile(settings: &Settings, map: impl Fn(Policy<'_>) -> Mapping) -> Vec<Mapping> {
    Profile::ALL.iter().map(|&profile| map(settings.policy().with_profile(profile))).collect()
}

pub fn cause(input: &[u8], settings: &Settings, output: &mut Output) -> Result<(), Failure> {
    let cause: Cause = number(input)?;
    output.answer(&CauseLookup {
        cause,
        name: cause.name(),
        class: cause.class().to_string(),
        class_default: cause.class_default(),
        ansi_name: cause.ansi_name(),
        ts24008_name: cc::cause_name(cause),
        profiles: in_every_profile(settings, |policy| Mapping::of_cause(policy, cause)),
    })
}

pub fn status(input: &[u8], settings: &Settings, output: &mut Output) -> Result<(), Failure> {
    let status: Status = number(input)?;
    let profiles = in_every_profile(settings, |policy| Mapping::of_status(policy, status));
    output.answer(&StatusLookup { status, name: status.phrase(), profiles })
}

fn describe_profiles(profiles: &[Mapping], heading: &str, report: &mut Report) {
    report.gap();
    report.cells(&[&"profile", &heading, &"rule"]);
    for mapping in profiles {
        let rule = mapping.rule.to_string();
        report.cells(&[
            &mapping.profile,
            mapping,
            &rule.split_once(": ").map_or(&*rule, |(_, basis)| basis),
        ]);
    }
}

impl Answer for CauseLookup {
    fn describe(&self, report: &mut Report) {
        report.row("cause", named(self.cause, self.name.or(Some("(unassigned in Q.850)"))));
        report.row("class", format_args!("{}, default {}", self.class, self.class_default));
        report.each("in TS 24.008", self.ts24008_name.filter(|&name| Some(name) != self.name));
        report.each("in ANSI", self.ansi_name.filter(|&name| Some(name) != self.name));
        describe_profiles(&self.profiles, "status", report);
    }
}

impl Answer for StatusLookup {
    fn describe(&self, report: &mut Report) {
        report.row("status", named(self.status, self.name));
        report.each("try first", self.status.remedy());
        describe_profiles(&self.profiles, "cause", report);
    }
}
