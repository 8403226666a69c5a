//! Looking a cause or status up: the operator's rows, then the profile's, then its defaults.

use super::builder::Policy;
use super::options::Options;
use super::rules::Rules;
use crate::cause::Cause;
use crate::mapping::explain::Basis;
use crate::mapping::profile::{Cell, CircuitProtocol, Condition, Entry, Profile};
use crate::sip::{Status, Text};
use crate::wire::rarely;

/// A policy as it holds for one circuit protocol. The procedures are its methods.
#[derive(Clone, Copy)]
pub(crate) struct Lookup<'p, 'a> {
    pub(crate) options: Options,
    policy: &'p Policy<'a>,
}

#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub(crate) status: Status,
    pub(crate) basis: Basis,
    /// Whether the cause asks for another circuit. The status is then for when none is tried.
    pub(crate) is_retry: bool,
}

impl Found {
    #[inline]
    pub(crate) const fn new(status: Status, basis: Basis) -> Self {
        Self { status, basis, is_retry: false }
    }
}

impl<'a> Policy<'a> {
    /// The tables of one protocol's causes must not be read for the other's.
    #[inline]
    pub(crate) fn lookup(&self, circuit: CircuitProtocol) -> Lookup<'_, 'a> {
        let profile = match (self.profile(), circuit) {
            (profile, _) if profile.circuit() == circuit => profile,
            (_, CircuitProtocol::Isup) => Profile::TS29163,
            (_, CircuitProtocol::CallControl) => Profile::TS29292,
        };
        Lookup { options: Options { profile, ..self.options }, policy: self }
    }

    /// The policy as it holds for the causes of Q.850.
    pub(crate) fn for_q850(&self) -> Self {
        Self { options: self.lookup(CircuitProtocol::Isup).options, ..*self }
    }
}

/// The conditional row, if there is one and its condition holds.
#[inline]
fn conditional<V>(entry: Entry<V>, holds: impl Fn(Condition) -> bool) -> Option<(Condition, V)> {
    let (condition, value) = entry.conditional?;
    rarely();
    holds(condition).then_some((condition, value))
}

impl<'a> Lookup<'_, 'a> {
    /// What a cause gives.
    #[inline(always)]
    pub(crate) fn status_for(&self, cause: Cause, holds: impl Fn(Condition) -> bool) -> Found {
        let (table, own) = (self.options.profile.data.causes, &self.policy.rows);
        if let Some(status) = own.status_for(cause) {
            return Found::new(status, Basis::OperatorCauseRow { cause });
        }
        let (resolved, entry) = (table.resolved(cause), table.rows.entry(cause));
        let status = own.status_for(resolved.row).unwrap_or(resolved.status);
        if resolved.is_special {
            rarely();
            if let Some((condition, status)) = conditional(entry, holds) {
                return Found::new(status, Basis::CauseRow { cause, condition: Some(condition) });
            }
            if entry.cell == Cell::AnotherCircuit {
                return Found { status, basis: Basis::AnotherCircuit { cause }, is_retry: true };
            }
        }
        let basis = match entry.cell {
            Cell::To(_) => Basis::CauseRow { cause, condition: None },
            Cell::Unlisted if table.unlisted.is_some() => Basis::UnlistedCause { cause },
            _ => Basis::ClassDefault { cause },
        };
        Found::new(status, basis)
    }

    /// The cause for a 3xx-6xx, or `None` if it is not interworked. The fallback is not applied.
    #[inline]
    pub(crate) fn cause_for(
        &self,
        status: Status,
        holds: impl Fn(Condition) -> bool,
    ) -> Option<(Cause, Basis)> {
        let data = self.options.profile.data;
        if let Some(cause) = self.policy.rows.cause_for(status) {
            return Some((cause, Basis::OperatorStatusRow { status }));
        }
        let entry = data.statuses.entry(status);
        Some(match (conditional(entry, holds), entry.cell) {
            (Some((condition, cause)), _) => {
                (cause, Basis::StatusRow { status, condition: Some(condition) })
            }
            (_, Cell::To(cause)) => (cause, Basis::StatusRow { status, condition: None }),
            _ if status.is_redirection() => (data.redirection, Basis::Redirection { status }),
            (_, Cell::Unlisted) => {
                let of_class = data.unlisted_server_failure.filter(|_| status.get() / 100 == 5);
                (of_class.or(data.unlisted_status)?, Basis::UnlistedStatus { status })
            }
            _ => return None,
        })
    }

    #[inline]
    pub(crate) const fn rules(&self) -> Option<Rules<'a>> {
        self.policy.rules
    }

    /// The operator's text for a cause. An empty one means that none is sent.
    #[inline]
    pub(crate) fn text_for(&self, cause: Cause) -> Option<Text<'a>> {
        self.policy.rows.reason_text_for(cause)
    }

    #[inline]
    pub(crate) fn error_info_for(&self, cause: Option<Cause>) -> Option<&'a str> {
        cause.and_then(|cause| self.policy.rows.uri_for(cause)).or(self.policy.error_info)
    }

    /// Whether a row of the operator's leads from one to the other.
    #[inline]
    pub(crate) fn operator_pairs(&self, status: Status, cause: Cause) -> bool {
        let rows = &self.policy.rows;
        rows.status_for(cause).or(rows.status_for(cause.class_default())) == Some(status)
            || rows.cause_for(status) == Some(cause)
    }
}

/// Whether this profile has a row for the status, and no profile pairs it with the cause.
pub(crate) fn is_unheard_of(status: Status, cause: Cause, profile: Profile) -> bool {
    let pairs = |&profile: &Profile| {
        let policy = Policy::new(profile);
        let lookup = policy.lookup(profile.circuit());
        [false, true].into_iter().any(|holds| {
            lookup.status_for(cause, |_| holds).status == status
                || lookup.cause_for(status, |_| holds).is_some_and(|row| row.0 == cause)
        })
    };
    matches!(profile.data.statuses.entry(status).cell, Cell::To(_))
        && !Profile::ALL.iter().any(pairs)
}
