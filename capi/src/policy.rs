//! The policy handle.

use std::ffi::c_char;
use std::sync::Arc;

use clearcause::limits::Limit;
use clearcause::mapping::{OwnedPolicy, Policy, Profile};

use crate::memory::clearcause_buffer;
use crate::outputs::Extent;
use crate::result::clearcause_result::{self, *};
use crate::result::{Result, guard};
use crate::store::Buffer;

/// A profile's mapping tables with an operator's changes. It never changes once it is made.
pub struct clearcause_policy {
    /// It borrows from `owner`. Borrowing anew for each call would take as long as the mapping.
    view: Policy<'static>,
    /// Unlike a `Box`, it may move while its contents are borrowed.
    owner: Arc<OwnedPolicy>,
}

const _: () = {
    const fn is_shared_by_threads<T: Send + Sync>() {}
    is_shared_by_threads::<clearcause_policy>();
};

impl clearcause_policy {
    fn new(policy: OwnedPolicy) -> Self {
        let owner = Arc::new(policy);
        // SAFETY: the handle keeps `owner`, and `borrow` lends the view for no longer than that.
        Self { view: unsafe { &*Arc::as_ptr(&owner) }.policy(), owner }
    }

    /// # Safety
    /// `policy` is null, or a handle that is not freed during `'a`.
    pub(crate) unsafe fn borrow<'a>(policy: *const Self) -> Result<&'a Policy<'a>> {
        // SAFETY: as promised.
        Ok(&unsafe { policy.as_ref() }.ok_or(CLEARCAUSE_NULL_POINTER)?.view)
    }
}

/// Makes the policy of a profile: "ts29163" (3GPP's, the usual choice), "q1912.5" (SIP-I), "rfc3398"
/// (SIP-T), "rfc4497" (QSIG) or another that clearcause_name lists.
///
/// On success `*policy` is yours to free. With CLEARCAUSE_BAD_POLICY, `error` lists the names; 512
/// bytes hold that.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn clearcause_policy_from_profile(
    name: *const c_char,
    length: usize,
    error: *mut clearcause_buffer,
    policy: *mut *mut clearcause_policy,
) -> clearcause_result {
    let read = |name: &[u8]| {
        let profile = String::from_utf8_lossy(name).parse::<Profile>();
        profile.map(|profile| Policy::new(profile).into()).map_err(|error| error.to_string())
    };
    // SAFETY: the header's rules for pointers.
    guard(|| unsafe { create(name, length, error, policy, read) })
}

/// Makes a policy from the text of a policy file: TOML in UTF-8, of up to 1 MiB, with the keys that
/// docs/policy.md lists. The text is not needed afterwards.
///
/// On success `*policy` is yours to free. With CLEARCAUSE_BAD_POLICY, `error` holds a sentence that
/// starts with the line, as in "line 3: ...".
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn clearcause_policy_from_toml(
    text: *const c_char,
    length: usize,
    error: *mut clearcause_buffer,
    policy: *mut *mut clearcause_policy,
) -> clearcause_result {
    // SAFETY: the header's rules for pointers.
    guard(|| unsafe { create(text, length, error, policy, read_toml) })
}

/// Writes into the buffer a sentence for each part of the policy that cannot do what it says, with
/// '\n' between them. Length 0 means none. Log them when you load a policy.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn clearcause_policy_warnings(
    policy: *const clearcause_policy,
    buffer: *mut clearcause_buffer,
) -> clearcause_result {
    guard(|| {
        // SAFETY: the header's rules for pointers.
        let (policy, (mut buffer, _)) = unsafe { (policy.as_ref(), Buffer::alone(buffer)?) };
        let owner = &policy.ok_or(CLEARCAUSE_NULL_POINTER)?.owner;
        buffer.fill(|store| Ok(store.join(owner.warnings(), "\n"))).map(drop)
    })
}

/// Frees a policy that no thread uses any more. NULL does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn clearcause_policy_free(policy: *mut clearcause_policy) {
    guard(|| {
        if !policy.is_null() {
            // SAFETY: a handle comes from `Box::into_raw` in `create`, and the caller gives it up.
            drop(unsafe { Box::from_raw(policy) });
        }
        Ok(())
    });
}

fn read_toml(text: &[u8]) -> std::result::Result<OwnedPolicy, String> {
    let line_at = |offset| 1 + text.iter().take(offset).filter(|&&byte| byte == b'\n').count();
    let most = Limit::PolicyFile.get();
    if text.len() > most {
        return Err(format!("line {}: the policy exceeds {} MiB", line_at(most), most >> 20));
    }
    let text = str::from_utf8(text)
        .map_err(|error| format!("line {}: not UTF-8", line_at(error.valid_up_to())))?;
    OwnedPolicy::from_toml(text).map_err(|error| error.to_string())
}

/// # Safety
/// The header's rules for pointers.
unsafe fn create(
    text: *const c_char,
    length: usize,
    error: *mut clearcause_buffer,
    policy: *mut *mut clearcause_policy,
    read: impl FnOnce(&[u8]) -> std::result::Result<OwnedPolicy, String>,
) -> Result {
    // SAFETY: as promised.
    let (mut error, outputs) = unsafe { Buffer::new(error, [Extent::of(policy)?, Extent::NONE]) }?;
    // SAFETY: as promised.
    let made = read(unsafe { outputs.array(text.cast(), length) }?);
    error.fill(|store| Ok(store.text(made.as_ref().err())))?;
    let handle = Box::new(clearcause_policy::new(made.map_err(|_| CLEARCAUSE_BAD_POLICY)?));
    // SAFETY: it is not null, and promised to be writable.
    unsafe { policy.write(Box::into_raw(handle)) };
    Ok(())
}
