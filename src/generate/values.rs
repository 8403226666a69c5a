//! The small value types.

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::cause::{Cause, Location};
use crate::mapping::{Call, Profile};
use crate::sip::Status;
use crate::wire::Bits;

impl Arbitrary<'_> for Cause {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        u.arbitrary().map(Self::from_bits)
    }
}

impl Arbitrary<'_> for Location {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        u.arbitrary().map(Self::from_bits)
    }
}

impl Arbitrary<'_> for Status {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        status_from(u, 100)
    }
}

pub(super) fn status_from(u: &mut Unstructured<'_>, lowest: u16) -> Result<Status> {
    Status::new(u.int_in_range(lowest..=699)?).ok_or(arbitrary::Error::IncorrectFormat)
}

impl Arbitrary<'_> for Profile {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        u.choose(Self::ALL).copied()
    }
}

impl Arbitrary<'_> for Call {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        let [ics, transcoding, cancel_sent, isup_in_invite] = u.arbitrary()?;
        let call =
            Self::new(u.arbitrary()?, u.arbitrary()?).with_ics(ics).with_transcoding(transcoding);
        Ok(call.with_cancel_sent(cancel_sent).with_isup_in_invite(isup_in_invite))
    }
}
