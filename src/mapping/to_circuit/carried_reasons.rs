//! All that the procedures need from a message's Reason lines, gathered in one pass.

use crate::ParseError;
use crate::cause::{Cause, Location};
use crate::deviation::Recorder;
use crate::mapping::explain::{ProtocolName, ReportedCause, Warning};
use crate::sip::{Protocol, Reason, ReasonValue, Status};

/// The values that are kept beside the first `Q.850` and the first `SIP` one. An event borrows no
/// header, so it needs a bound, and RFC 9366 allows one value for each protocol.
pub(super) const FURTHER_VALUES: usize = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Reasons {
    count: u32,
    /// The first usable `Q.850` value.
    pub(super) q850: Option<Q850>,
    /// The first `SIP` value with a cause.
    pub(super) sip: Option<Sip>,
    /// Whether a value is a 603+ notice.
    pub(super) is_blocked: bool,
    deviation: Option<ParseError>,
    /// Most messages have none, and `None` spares them the filling of its room.
    further: Option<Further>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Q850 {
    pub(super) cause: Cause,
    pub(super) location: Option<Location>,
    pub(super) index: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Sip {
    pub(super) number: u32,
    pub(super) index: u32,
}

/// Any other value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Value {
    pub(super) protocol: ProtocolName,
    pub(super) cause: Option<u32>,
    pub(super) index: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Further {
    kept: [Option<Value>; FURTHER_VALUES],
    not_kept: u32,
    /// A bit for each 6xx among the `SIP` causes, kept or not, since one may be Unwanted.
    global_failures: u128,
    /// Whether a value, kept or not, says that another device took the call.
    is_answered_elsewhere: bool,
}

impl Further {
    /// By value, so that the rest of an event can stay in registers.
    #[cold]
    fn with(self, protocol: Protocol<'_>, cause: Option<u32>, index: u32) -> Self {
        let mut further = self;
        further.global_failures |=
            cause.filter(|_| protocol == Protocol::SIP).map_or(0, global_failure_bit);
        further.is_answered_elsewhere |= cause.is_some_and(|cause| says_elsewhere(protocol, cause));
        let protocol = ProtocolName::of(protocol);
        let is_free_or_same = |slot: &&mut Option<Value>| {
            slot.is_none_or(|kept| (kept.protocol, kept.cause) == (protocol, cause))
        };
        match further.kept.iter_mut().find(is_free_or_same) {
            Some(slot) => _ = slot.get_or_insert(Value { protocol, cause, index }),
            None => further.not_kept = further.not_kept.saturating_add(1),
        }
        further
    }
}

fn says_elsewhere(protocol: Protocol<'_>, cause: u32) -> bool {
    ReasonValue::new(protocol).with_cause(cause).is_answered_elsewhere()
}

#[inline]
fn global_failure_bit(status: u32) -> u128 {
    status.checked_sub(600).and_then(|place| 1u128.checked_shl(place)).unwrap_or(0)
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
        if let Some(deviation) = unreadable.or(deviations.first()) {
            self.deviation.get_or_insert(deviation);
        }
    }

    #[inline(always)]
    fn add(&mut self, value: &ReasonValue<'_>) {
        let (index, protocol) = (self.count, value.protocol());
        self.count = index.saturating_add(1);
        self.is_blocked |= matches!(value.cause(), Some(21 | 603)) && value.blocked().is_some();
        let is_kept = match value.cause() {
            Some(number) if protocol == Protocol::Q850 => {
                usable_cause(number).is_some_and(|cause| {
                    self.q850.get_or_insert(Q850 { cause, location: value.location(), index }).cause
                        == cause
                })
            }
            Some(number) if protocol == Protocol::SIP => {
                self.sip.get_or_insert(Sip { number, index }).number == number
            }
            _ => false,
        };
        if !is_kept {
            let further = self.further.unwrap_or_default();
            self.further = Some(further.with(protocol, value.cause(), index));
        }
    }

    /// Whether a `SIP` value has this 6xx as its cause.
    #[inline]
    pub(super) fn has_global_failure(&self, status: Status) -> bool {
        let code = status.get().into();
        self.sip.is_some_and(|sip| sip.number == code)
            || self
                .further
                .is_some_and(|further| further.global_failures & global_failure_bit(code) != 0)
    }

    /// Whether any value [says so](ReasonValue::is_answered_elsewhere).
    pub(super) fn is_answered_elsewhere(&self) -> bool {
        self.q850.is_some_and(|q850| ReasonValue::q850(q850.cause).is_answered_elsewhere())
            || self.sip.is_some_and(|sip| says_elsewhere(Protocol::SIP, sip.number))
            || self.further.is_some_and(|further| further.is_answered_elsewhere)
    }

    /// The values other than [`q850`](Self::q850) and [`sip`](Self::sip), each one once.
    pub(super) fn further(&self) -> impl Iterator<Item = Value> + Clone + use<> {
        self.further.unwrap_or_default().kept.into_iter().flatten()
    }

    /// The `SIP` values with a cause, in order.
    pub(super) fn sip_values(&self) -> impl Iterator<Item = Sip> + Clone + use<> {
        let later = self.further().filter(|value| value.protocol.is(Protocol::SIP));
        self.sip
            .into_iter()
            .chain(later.filter_map(|value| Some(Sip { number: value.cause?, index: value.index })))
    }

    /// The cause of each value of a protocol, unless that is `Q.850`.
    pub(super) fn causes_of_other(
        &self,
        protocol: Protocol<'_>,
    ) -> impl Iterator<Item = Option<u32>> + use<> {
        let name = (protocol != Protocol::Q850).then(|| ProtocolName::of(protocol));
        let first = self.sip.filter(|_| protocol == Protocol::SIP).map(|sip| Some(sip.number));
        let later = self.further().filter(move |value| Some(value.protocol) == name);
        first.into_iter().chain(later.map(|value| value.cause))
    }

    /// The cause of each value but the first usable `Q.850` one.
    #[inline]
    pub(super) fn other_causes(&self) -> impl Iterator<Item = Option<u32>> {
        let further = if let Some(further) = &self.further { &further.kept[..] } else { &[] };
        let first = self.sip.map(|sip| Some(sip.number));
        first.into_iter().chain(further.iter().flatten().map(|value| value.cause))
    }

    /// The causes of every protocol but `Q.850` and `SIP`.
    pub(super) fn foreign_causes(&self) -> impl Iterator<Item = ReportedCause> + Clone + use<> {
        self.further()
            .filter(|value| !value.protocol.is(Protocol::Q850) && !value.protocol.is(Protocol::SIP))
            .filter_map(|value| Some(ReportedCause::in_reason(value.protocol, value.cause?)))
    }

    /// What is odd in the lines themselves, whatever the decision.
    pub(super) fn warnings(&self) -> impl Iterator<Item = Warning> + Clone + use<> {
        let passed_over = |value: Value| {
            let Some(number) = value.cause else { return Warning::ReasonWithoutCause };
            usable_cause(number)
                .map_or(Warning::CauseOutOfRange { number }, |cause| Warning::SecondCause { cause })
        };
        let count = self.further.unwrap_or_default().not_kept;
        (self.deviation.map(Warning::ReasonDeviation).into_iter())
            .chain(
                self.further().filter(|value| value.protocol.is(Protocol::Q850)).map(passed_over),
            )
            .chain((count > 0).then_some(Warning::TooManyValues { count }))
    }
}

/// The cause with this number, if it is 1 to 127.
#[inline]
pub(super) fn usable_cause(number: u32) -> Option<Cause> {
    ReasonValue::new(Protocol::Q850).with_cause(number).q850_cause()
}
