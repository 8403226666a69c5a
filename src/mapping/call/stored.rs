//! A call as eight octets. Their meaning never changes, so a stored call outlives an upgrade.

use super::facts::{Call, KeptCause, Origin, Role, State};
use crate::ValueError;
use crate::cause::{Cause, Location};
use crate::isup::Framing;

const ROLES: [Role; 2] = [Role::Incoming, Role::Outgoing];
const STATES: [State; 5] =
    [State::Setup, State::Early, State::AwaitingAck, State::Answered, State::Calling];
const FRAMINGS: [Framing; 5] =
    [Framing::Itu, Framing::Ansi, Framing::Bicc, Framing::Body, Framing::AnsiBody];
const ORIGINS: [Origin; 5] =
    [Origin::Q850, Origin::CcbsPossible, Origin::Ansi, Origin::Mobile, Origin::Rejection];
const NO_LOCATION: u8 = 0xff;

impl Call {
    /// The call as plain octets: for shared memory, a standby node, or another language.
    #[inline]
    pub fn to_octets(self) -> [u8; 8] {
        let [origin, cause, location] = self.kept.map_or([0; 3], |kept| {
            let location = kept.location.map_or(NO_LOCATION, Location::get);
            [kept.origin as u8 + 1, kept.cause.get(), location]
        });
        let Self { role, state, framing, facts, .. } = self;
        [role as u8 + 1, state as u8, framing as u8, facts, origin, cause, location, 0]
    }

    /// The call that [`to_octets`](Self::to_octets) gave these octets for.
    ///
    /// # Errors
    /// If they are no call's, as eight zeros are not.
    #[inline]
    pub fn from_octets(octets: [u8; 8]) -> Result<Self, ValueError> {
        read(octets).ok_or(ValueError::expected("the octets of a call"))
    }
}

#[inline]
fn read(octets: [u8; 8]) -> Option<Call> {
    let [role, state, framing, facts, origin, cause, location, 0] = octets else { return None };
    let kept = match origin.checked_sub(1) {
        None => None,
        Some(origin) => Some(KeptCause {
            origin: *ORIGINS.get(usize::from(origin))?,
            cause: Cause::new(cause).filter(|cause| cause.is_usable())?,
            location: if location == NO_LOCATION { None } else { Some(Location::new(location)?) },
        }),
    };
    Some(Call {
        role: *ROLES.get(usize::from(role.checked_sub(1)?))?,
        state: *STATES.get(usize::from(state))?,
        framing: *FRAMINGS.get(usize::from(framing))?,
        facts,
        kept,
    })
}
