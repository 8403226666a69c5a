//! Times clearcause and its peers on the same inputs, after checking that they agree.
//!
//! Prints case, our ns, peer, peer's ns and ratio. An argument picks the cases that contain it.
//! The argument `answers` prints what each library makes of unusual input instead.

mod answers;
mod inputs;
mod ours;
mod peers;
mod race;
mod sofia;

use std::hint::black_box;

use clearcause::cause::{Cause, Location};
use clearcause::mapping::Policy;
use race::Race;

/// A Reason value as every parser can give it: protocol, cause, text.
type Fields = (String, Option<u32>, Option<String>);

fn main() {
    let filter = std::env::args().nth(1).unwrap_or_default();
    if filter == "answers" {
        return answers::print();
    }
    let race = |case| Race::new(case, &filter);
    println!("case\tours_ns\tpeer\tpeer_ns\tratio");
    parse(race("parse-short"), &["Q.850;cause=16".into()]);
    parse(race("parse-full"), &[r#"Q.850;cause=17;text="User busy";location=LN"#.into()]);
    parse(race("parse-spaced"), &[r#"SIP ;cause=200 ;text="Call completed elsewhere""#.into()]);
    parse(
        race("parse-list"),
        &[r#"SIP;cause=486;text="Busy Here", Q.850;cause=17;text="User busy""#.into()],
    );
    reason_write(race("reason-write"));
    let rel = [vec![0x01, 0x00, 0x0c, 0x02, 0x00, 0x02, 0x80, 0x90]];
    rel_decode(race("rel-decode"), &rel);
    rel_encode(race("rel-encode"));
    rel_to_sip(race("rel-to-sip"), &rel);
    sip_to_rel(race("sip-to-rel"), &[(486, r#"Q.850;cause=17;text="User busy""#.into())]);

    parse(race("mix-parse"), &inputs::headers());
    rel_decode(race("mix-rel-decode"), &inputs::rels());
    rel_to_sip(race("mix-rel-to-sip"), &inputs::rels());
    sip_to_rel(race("mix-sip-to-rel"), &inputs::responses());
}

fn parse(race: Race, headers: &[String]) {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    for header in headers {
        let mut found: [Vec<Fields>; 4] = Default::default();
        ours::parse(header, |protocol, cause, words| {
            found[0].push((protocol.into(), cause, words.map(text)))
        });
        sofia::parse(header, |value| found[1].push(value.fields()));
        peers::sipx_parse(header, |protocol, cause, words| {
            found[2].push((text(protocol), cause, words.map(text)))
        });
        peers::sip_header_parse(header, |protocol, cause, words| {
            found[3].push((protocol.into(), cause, words.map(String::from)))
        });
        assert!(
            !found[0].is_empty() && found.iter().all(|fields| *fields == found[0]),
            "{header}: {found:?}"
        );
    }
    race.ours(headers, |header| {
        ours::parse(header, |protocol, cause, text| _ = black_box((protocol, cause, text)))
    })
    .peer("sofia-sip", headers, |header| {
        sofia::parse(header, |value| _ = black_box(value.unmeasured()))
    })
    .peer("sipx-sip", headers, |header| {
        peers::sipx_parse(header, |protocol, cause, text| _ = black_box((protocol, cause, text)))
    })
    .peer("sip-header", headers, |header| {
        peers::sip_header_parse(header, |protocol, cause, text| {
            _ = black_box((protocol, cause, text))
        })
    })
    .run();
}

fn reason_write(race: Race) {
    let input = [(Cause::NORMAL_CALL_CLEARING, "Normal call clearing", Location::LOCAL_PUBLIC)];
    let prepared = [sofia::Prepared::new(
        c"Q.850",
        [c"cause=16", c"text=\"Normal call clearing\"", c"location=LN"],
    )];
    let (mut one, mut other) = ([0; 256], [0; 256]);
    let written = ours::reason_write(input[0], &mut one).to_vec();
    assert_eq!(written, prepared[0].write(&mut other));
    assert_eq!(written, peers::sip_header_write(input[0]).as_bytes());
    assert_eq!(written.strip_suffix(b";location=LN"), Some(&peers::sipx_write(16, input[0].1)[..]));
    race.ours(&input, |&value| _ = black_box(ours::reason_write(value, &mut one)))
        .peer("sofia-sip", &prepared, |value| _ = black_box(value.write(&mut other)))
        .peer("sipx-sip", &input, |(cause, text, _)| {
            _ = black_box(peers::sipx_write(cause.get(), text))
        })
        .peer("sip-header", &input, |&value| _ = black_box(peers::sip_header_write(value)))
        .run();
}

fn rel_decode(race: Race, rels: &[Vec<u8>]) {
    for rel in rels {
        assert_eq!(ours::rel_decode(rel), peers::rel_decode(rel));
    }
    race.ours(rels, |rel| _ = black_box(ours::rel_decode(rel)))
        .peer("itu-isup", rels, |rel| _ = black_box(peers::rel_decode(rel)))
        .run();
}

fn rel_encode(race: Race) {
    let (input, mut buffer) = ([(1, Cause::NORMAL_CALL_CLEARING, Location::USER)], [0; 272]);
    assert_eq!(ours::rel_encode(input[0], &mut buffer), peers::rel_encode(1, 16, 0));
    race.ours(&input, |&fields| _ = black_box(ours::rel_encode(fields, &mut buffer)))
        .peer("itu-isup", &input, |&(cic, cause, location)| {
            _ = black_box(peers::rel_encode(cic, cause.get(), location.get()))
        })
        .run();
}

fn rel_to_sip(race: Race, rels: &[Vec<u8>]) {
    let (policy, tables, mut buffer) = (Policy::default(), peers::Tables::new(), [0; 256]);
    for rel in rels {
        let (status, reason) = tables.rel_to_sip(rel);
        assert_eq!(ours::rel_to_sip(&policy, rel, &mut buffer), (status, &reason[..]));
    }
    race.ours(rels, |rel| _ = black_box(ours::rel_to_sip(black_box(&policy), rel, &mut buffer)))
        .peer("itu-isup+sipx-sip", rels, |rel| _ = black_box(black_box(&tables).rel_to_sip(rel)))
        .run();
}

fn sip_to_rel(race: Race, responses: &[(u16, String)]) {
    let (policy, tables, mut buffer) = (Policy::default(), peers::Tables::new(), [0; 272]);
    for (status, reason) in responses {
        assert_eq!(
            ours::sip_to_rel(&policy, *status, reason, &mut buffer),
            tables.sip_to_rel(*status, reason)
        );
    }
    race.ours(responses, |(status, reason)| {
        _ = black_box(ours::sip_to_rel(black_box(&policy), *status, reason, &mut buffer))
    })
    .peer("itu-isup+sipx-sip", responses, |(status, reason)| {
        _ = black_box(black_box(&tables).sip_to_rel(*status, reason))
    })
    .run();
}
