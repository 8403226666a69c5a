//! Operator policies.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use arbitrary::{Arbitrary, Error, Result, Unstructured};

use super::one_in;
use super::values::status_from;
use crate::cause::Cause;
use crate::mapping::{OwnedPolicy, Policy, PolicyError};

impl Arbitrary<'_> for OwnedPolicy {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        let mut policy = Policy::new(u.arbitrary()?)
            .with_location(u.arbitrary()?)
            .with_pstn_xml(u.arbitrary()?)
            .with_pstn_xml_form(u.arbitrary()?)
            .with_progress_cause(u.arbitrary()?)
            .with_play_error_info(u.arbitrary()?)
            .with_status_over_reason(u.arbitrary()?)
            .with_reason_text(!one_in(u, 4)?);
        if u.arbitrary()? {
            policy = policy.with_reason_values(u.arbitrary()?).with_isup_body(u.arbitrary()?);
        }
        let cause_rows = rows(u, cause, |u| status_from(u, 400))?;
        let status_rows = rows(u, |u| status_from(u, 300), cause)?;
        let (texts, uris) = (rows(u, cause, text)?, rows(u, cause, uri)?);
        let (texts, uris) = (borrowed(&texts), borrowed(&uris));
        let (fallback, uri) =
            (one_in(u, 4)?.then_some(cause(u)?), one_in(u, 4)?.then_some(uri(u)?));
        let finish = || -> Result<Self, PolicyError> {
            let policy = policy.with_fallback_cause(fallback)?.with_error_info(uri.as_deref())?;
            let policy = policy.with_cause_rows(&cause_rows)?.with_status_rows(&status_rows)?;
            Ok(policy.with_texts(&texts)?.with_error_info_by_cause(&uris)?.into())
        };
        finish().map_err(|_| Error::IncorrectFormat)
    }
}

type Generate<T> = fn(&mut Unstructured<'_>) -> Result<T>;

fn rows<K: Ord, V>(
    u: &mut Unstructured<'_>,
    key: Generate<K>,
    value: Generate<V>,
) -> Result<Vec<(K, V)>> {
    let mut rows = BTreeMap::new();
    while one_in(u, 2)? {
        rows.insert(key(u)?, value(u)?);
    }
    Ok(rows.into_iter().collect())
}

fn borrowed(rows: &[(Cause, String)]) -> Vec<(Cause, &str)> {
    rows.iter().map(|(cause, text)| (*cause, text.as_str())).collect()
}

fn cause(u: &mut Unstructured<'_>) -> Result<Cause> {
    Cause::new(u.int_in_range(1..=127)?).ok_or(Error::IncorrectFormat)
}

fn text(u: &mut Unstructured<'_>) -> Result<String> {
    let pieces = ["busy", " ", "\"", "\\", ";", ",", "\t", "é", "忙", "📞"];
    (0..u.int_in_range(0..=8)?).map(|_| u.choose(&pieces).copied()).collect()
}

fn uri(u: &mut Unstructured<'_>) -> Result<String> {
    Ok(format!("sip:announcement-{}@example.com", u.arbitrary::<u8>()?))
}
