//! A naive recogniser of the Reason header, written straight from the ABNF and sharing nothing with
//! the crate. A rule maps a set of positions to every position where a match from one of them can end.

use std::collections::BTreeSet;
use std::net::Ipv6Addr;

type Ends = BTreeSet<usize>;

#[derive(Clone, Copy)]
struct Input<'a>(&'a [u8]);

/// The grammar, less a quoted cause and a repeated cause, text or location.
pub fn is_strict_reason(header: &[u8]) -> bool {
    let is_space = |byte: &&u8| b" \t\r\n".contains(byte);
    let start = header.iter().take_while(is_space).count();
    let end = header.len() - header[start..].iter().rev().take_while(is_space).count();
    let input = Input(&header[start..end]);
    let first = input.reason_value(&Ends::from([0]));
    repeat(first, |at| input.reason_value(&input.separator(b',', at))).contains(&input.0.len())
}

/// `*rule`
fn repeat(mut all: Ends, rule: impl Fn(&Ends) -> Ends) -> Ends {
    let mut new = all.clone();
    while !new.is_empty() {
        new = rule(&new).into_iter().filter(|&end| all.insert(end)).collect();
    }
    all
}

impl Input<'_> {
    fn byte(self, at: &Ends, matches: impl Fn(u8) -> bool) -> Ends {
        at.iter()
            .filter(|&&at| self.0.get(at).is_some_and(|&byte| matches(byte)))
            .map(|at| at + 1)
            .collect()
    }

    fn is(self, wanted: u8, at: &Ends) -> Ends {
        self.byte(at, |byte| byte == wanted)
    }

    fn some(self, at: &Ends, matches: fn(u8) -> bool) -> Ends {
        repeat(self.byte(at, matches), |at| self.byte(at, matches))
    }

    fn token(self, at: &Ends) -> Ends {
        self.some(at, |byte| byte.is_ascii_alphanumeric() || b"-.!%*_+`'~".contains(&byte))
    }

    /// `LWS = [ *WSP CRLF ] 1*WSP`
    fn lws(self, at: &Ends) -> Ends {
        let wsp = |at: &Ends| self.some(at, |byte| byte == b' ' || byte == b'\t');
        wsp(&(at | &self.is(b'\n', &self.is(b'\r', &(at | &wsp(at))))))
    }

    fn sws(self, at: &Ends) -> Ends {
        at | &self.lws(at)
    }

    fn separator(self, separator: u8, at: &Ends) -> Ends {
        self.sws(&self.is(separator, &self.sws(at)))
    }

    fn utf8_nonascii(self, at: &Ends) -> Ends {
        let forms = [
            (0xc0..=0xdf, 1),
            (0xe0..=0xef, 2),
            (0xf0..=0xf7, 3),
            (0xf8..=0xfb, 4),
            (0xfc..=0xfd, 5),
        ];
        let form = |(leads, more): (std::ops::RangeInclusive<u8>, u8)| {
            (0..more).fold(self.byte(at, |byte| leads.contains(&byte)), |at, _| {
                self.byte(&at, |byte| matches!(byte, 0x80..=0xbf))
            })
        };
        forms.into_iter().flat_map(form).collect()
    }

    fn quoted_string(self, at: &Ends) -> Ends {
        let inside = repeat(self.is(b'"', &self.sws(at)), |at| {
            let ascii = self.byte(at, |byte| matches!(byte, 0x21 | 0x23..=0x5b | 0x5d..=0x7e));
            let pair = self.byte(
                &self.is(b'\\', at),
                |byte| matches!(byte, 0..=0x09 | 0x0b..=0x0c | 0x0e..=0x7f),
            );
            &(&self.lws(at) | &ascii) | &(&self.utf8_nonascii(at) | &pair)
        });
        self.is(b'"', &inside)
    }

    fn ipv6_reference(self, at: &Ends) -> Ends {
        let address = |start: usize| {
            let length = self.0[start..].iter().position(|&byte| byte == b']')?;
            str::from_utf8(&self.0[start..start + length]).ok()?.parse::<Ipv6Addr>().ok()?;
            Some(start + length + 1)
        };
        self.is(b'[', at).into_iter().filter_map(address).collect()
    }

    /// `protocol *(SEMI generic-param)`, with the names seen so far as part of the position.
    fn reason_value(self, at: &Ends) -> Ends {
        let mut reached: BTreeSet<_> =
            self.token(at).into_iter().map(|end| (end, [false; 3])).collect();
        let mut open: Vec<_> = reached.iter().copied().collect();
        while let Some((at, seen)) = open.pop() {
            for start in self.separator(b';', &Ends::from([at])) {
                for name_end in self.token(&Ends::from([start])) {
                    let is = ["cause", "text", "location"]
                        .map(|name| self.0[start..name_end].eq_ignore_ascii_case(name.as_bytes()));
                    if (0..3).any(|name| is[name] && seen[name]) {
                        continue;
                    }
                    let value = self.separator(b'=', &Ends::from([name_end]));
                    let quoted = if is[0] { Ends::new() } else { self.quoted_string(&value) };
                    let ends = self
                        .token(&value)
                        .into_iter()
                        .chain(self.ipv6_reference(&value))
                        .chain(quoted)
                        .chain([name_end]);
                    let seen = [0, 1, 2].map(|name| seen[name] || is[name]);
                    open.extend(ends.map(|end| (end, seen)).filter(|&state| reached.insert(state)));
                }
            }
        }
        reached.into_iter().map(|(end, _)| end).collect()
    }
}
