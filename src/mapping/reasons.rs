//! All that the procedures need from a message's Reason lines, gathered in one pass.

use super::Warning;
use crate::ParseError;
use crate::cause::{Cause, Location};
use crate::deviation::Recorder;
use crate::sip::{Protocol, Reason, ReasonValue, Status};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Reasons {
    count: usize,
    /// The first usable `Q.850` value.
    pub(super) q850: Option<Q850>,
    /// The first `SIP` cause, and its value's index.
    pub(super) sip: Option<(u32, usize)>,
    /// A bit for each 6xx among the `SIP` causes, since the profile says which one is Unwanted.
    global_failures: u128,
    deviation: Option<ParseError>,
    /// The first `Q.850` value that was passed over.
    passed_over: Option<PassedOver>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Q850 {
    pub(super) cause: Cause,
    pub(super) location: Option<Location>,
    pub(super) index: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum PassedOver {
    NoCause,
    OutOfRange(u32),
    Second(Cause),
}

#[inline(always)]
fn bit(status: Status) -> u128 {
    status.get().checked_sub(600).and_then(|place| 1u128.checked_shl(place.into())).unwrap_or(0)
}

impl Reasons {
    #[inline(always)]
    pub(super) fn add_line(&mut self, line: &[u8]) {
        let deviations = Recorder::<1>::new(line);
        let unreadable = Reason::walk(
            line,
            &deviations,
            #[inline(always)]
            |value| self.add(&value),
        )
        .err();
        self.deviation = self.deviation.or(unreadable).or(deviations.first());
    }

    #[inline(always)]
    fn add(&mut self, value: &ReasonValue<'_>) {
        let index = self.count;
        self.count = index.saturating_add(1);
        if value.protocol() == Protocol::Q850 {
            let passed_over = match (value.q850_cause(), self.q850) {
                (Some(cause), None) => {
                    return self.q850 = Some(Q850 { cause, location: value.location(), index });
                }
                (Some(cause), Some(first)) => {
                    (cause != first.cause).then_some(PassedOver::Second(cause))
                }
                (None, _) => {
                    Some(value.cause().map_or(PassedOver::NoCause, PassedOver::OutOfRange))
                }
            };
            self.passed_over = self.passed_over.or(passed_over);
        } else if value.protocol() == Protocol::SIP {
            self.sip = self.sip.or(value.cause().map(|cause| (cause, index)));
            self.global_failures |= value.sip_status().map_or(0, bit);
        }
    }

    /// Whether a `SIP` value has this 6xx as its cause.
    #[inline(always)]
    pub(super) fn has_global_failure(&self, status: Status) -> bool {
        self.global_failures & bit(status) != 0
    }

    pub(super) fn warnings(&self) -> [Option<Warning>; 2] {
        let passed_over = self.passed_over.map(|value| match value {
            PassedOver::NoCause => Warning::ReasonWithoutCause,
            PassedOver::OutOfRange(number) => Warning::CauseOutOfRange { number },
            PassedOver::Second(cause) => Warning::SecondCause { cause },
        });
        [self.deviation.map(Warning::ReasonDeviation), passed_over]
    }
}
