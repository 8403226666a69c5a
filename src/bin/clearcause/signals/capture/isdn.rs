//! LAPD (Q.921).

use clearcause::q931::Framing;

use super::layer::{Layer, Next, OTHER, Path, known_as};
use super::mtp::has_check_octets;
use crate::signals::Ends;

const CALL_CONTROL: u8 = 0;
const UNNUMBERED_INFORMATION: u8 = 0x03;
const POLL: u8 = 0x10;

/// Linux's header tells whether the frame was sent, and whether the capturing end is the network.
pub fn cooked_ends(packet_type: u16, first_of_address: u8) -> Ends {
    const OUTGOING: u16 = 4;
    Ends::on_isdn_link((packet_type == OUTGOING) == (first_of_address == 1))
}

pub fn frame<'a>(octets: &'a [u8], path: &mut Path) -> Next<'a> {
    let frame =
        if has_check_octets(octets) { &octets[..octets.len().saturating_sub(2)] } else { octets };
    let (&[first, terminal, control], rest) = frame.split_first_chunk()?;
    let message = match control {
        _ if first >> 2 != CALL_CONTROL => return OTHER,
        _ if control & 1 == 0 => rest.get(1..)?,
        _ if control & !POLL == UNNUMBERED_INFORMATION => rest,
        _ => return OTHER,
    };
    // Information comes in commands, and the network's have this bit set.
    if path.ends.from.is_none() {
        path.ends = Ends::on_isdn_link(first & 2 != 0);
    }
    path.enter(terminal.into());
    match message {
        [0x08, ..] => Some((Layer::Q931(Framing::Isdn), message)),
        [] => OTHER,
        _ => known_as("LAPD with another protocol than Q.931"),
    }
}
