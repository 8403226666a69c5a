//! A policy that owns its rows and texts.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use core::fmt;

use super::builder::Policy;
use super::options::Options;
use super::rows::OwnedRows;
use super::rules::{OwnedRules, Rules};
use super::warning::PolicyWarning;

/// A [`Policy`] that owns its rows, texts and rules, as one read from a file does.
///
/// With the `serde` feature it deserializes from the keys of a policy file, in any format that
/// describes itself, so it can be a part of your own configuration:
///
/// ```
/// # #[cfg(feature = "serde")] {
/// #[derive(serde::Deserialize)]
/// struct Trunk { host: String, causes: clearcause::mapping::OwnedPolicy }
/// let trunk: Trunk = serde_json::from_str(r#"{"host": "a.example", "causes": {"profile": "rfc3398"}}"#)?;
/// assert_eq!(trunk.causes.policy().profile().name(), "rfc3398");
/// # }
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone)]
pub struct OwnedPolicy(Box<Parts>);

#[derive(Clone)]
struct Parts {
    options: Options,
    rows: OwnedRows,
    error_info: Option<String>,
    rules: Option<OwnedRules>,
    lines: Lines,
}

/// The line of each key of a file, and of each row or rule under it.
pub(super) type Lines = BTreeMap<(String, Option<u16>), usize>;

impl OwnedPolicy {
    /// The policy to map with. This allocates nothing, and copies an index of about 1 KB.
    #[inline]
    pub fn policy(&self) -> Policy<'_> {
        let parts = &*self.0;
        Policy {
            options: parts.options,
            rows: parts.rows.lend(),
            error_info: parts.error_info.as_deref(),
            rules: parts.rules.as_ref().map(Rules::of_owned),
        }
    }

    /// Its [`Policy::warnings`], each with its line if it was read from TOML.
    pub fn warnings(&self) -> impl Iterator<Item = PolicyWarning> {
        self.policy().warnings().map(|warning| {
            let line = self.0.lines.get(&(warning.key.into(), warning.row)).copied();
            PolicyWarning { line, ..warning }
        })
    }

    #[cfg(feature = "toml")]
    pub(super) fn with_lines(mut self, lines: Lines) -> Self {
        self.0.lines = lines;
        self
    }
}

impl From<Policy<'_>> for OwnedPolicy {
    fn from(policy: Policy<'_>) -> Self {
        Self(Box::new(Parts {
            options: policy.options,
            rows: OwnedRows::new(&policy.rows),
            error_info: policy.error_info.map(String::from),
            rules: policy.rules.map(Rules::to_owned_rules),
            lines: Lines::new(),
        }))
    }
}

impl Default for OwnedPolicy {
    fn default() -> Self {
        Policy::default().into()
    }
}

compare_by!(OwnedPolicy, |owned| owned.policy());

impl fmt::Debug for OwnedPolicy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("OwnedPolicy").field(&self.policy()).finish()
    }
}
