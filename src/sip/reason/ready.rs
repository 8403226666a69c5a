//! The value that nearly every release sends, `Q.850` with the cause's own name, written by the
//! compiler for each cause so that sending it is one copy.

use crate::cause::Cause;

#[derive(Clone, Copy)]
struct Ready {
    bytes: [u8; 111],
    length: u8,
}

#[expect(clippy::indexing_slicing, reason = "evaluated by the compiler")]
impl Ready {
    const fn push(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes {
            self.bytes[self.length as usize] = *byte;
            (self.length, bytes) = (self.length + 1, rest);
        }
    }

    const fn all() -> [Self; 128] {
        let (mut all, mut number) = ([Self { bytes: [0; 111], length: 0 }; 128], 0);
        while let Some(cause) = Cause::new(number) {
            let ready = &mut all[number as usize];
            let digits = [b'0' + number / 100, b'0' + number / 10 % 10, b'0' + number % 10];
            ready.push(b"Q.850;cause=");
            ready.push(digits.split_at((number < 100) as usize + (number < 10) as usize).1);
            if let Some(name) = cause.name() {
                ready.push(b";text=\"");
                ready.push(name.as_bytes());
                ready.push(b"\"");
            }
            number += 1;
        }
        all
    }
}

static ALL: [Ready; 128] = Ready::all();

#[inline(always)]
pub(super) fn named_q850(cause: Cause) -> Option<&'static [u8]> {
    let ready = ALL.get(usize::from(cause.get()))?;
    ready.bytes.get(..ready.length.into())
}
