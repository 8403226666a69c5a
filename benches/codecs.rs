//! The common jobs, each beside a plain copy of its input for scale. `benches/peers` has the rivals.

use std::hint::black_box;

use clearcause::Encode;
use clearcause::cause::{Cause, Location};
use clearcause::isup::{Cic, Framing, Message};
use clearcause::mapping::{Call, Event, Policy};
use clearcause::sip::{Reason, ReasonValue, Status};
use criterion::Criterion;

const HEADER: &str = r#"Q.850;cause=17;text="User busy";location=LN"#;
const REL: &[u8] = &[0x01, 0x00, 0x0c, 0x02, 0x00, 0x02, 0x80, 0x90];

fn bench(criterion: &mut Criterion, name: &str, mut job: impl FnMut(&mut [u8]) -> Option<usize>) {
    let mut buffer = [0; 272];
    assert!(job(&mut buffer).is_some(), "{name} fails");
    criterion.bench_function(name, |bencher| bencher.iter(|| job(black_box(&mut buffer))));
}

fn main() {
    let (criterion, policy) = (&mut Criterion::default().configure_from_args(), Policy::default());
    bench(criterion, "copy of the header", |buffer| {
        let header = black_box(HEADER).as_bytes();
        buffer
            .get_mut(..header.len())
            .map(|target| target.copy_from_slice(header))
            .map(|()| header.len())
    });
    bench(criterion, "reason/lenient", |_| {
        Some(Reason::parse(black_box(HEADER)).ok()?.values().map(black_box).count())
    });
    bench(criterion, "reason/strict", |_| {
        Some(Reason::parse_strict(black_box(HEADER)).ok()?.values().map(black_box).count())
    });
    bench(criterion, "reason/write", |buffer| {
        let (cause, text, location) =
            black_box((Cause::USER_BUSY, "User busy", Location::LOCAL_PUBLIC));
        Some(
            ReasonValue::q850(cause)
                .with_text(text)
                .with_location(location)
                .write(buffer)
                .ok()?
                .len(),
        )
    });
    bench(criterion, "rel/read and write", |buffer| {
        Some(Message::parse(black_box(REL), Framing::Itu).ok()?.write(buffer).ok()?.len())
    });
    for (name, policy) in
        [("map/rel to sip", policy), ("map/rel to sip with location", policy.with_location(true))]
    {
        bench(criterion, name, |buffer| {
            let decision = black_box(&policy)
                .isup_to_sip(Message::parse(black_box(REL), Framing::Itu).ok()?, Call::incoming());
            Some(
                usize::from(decision.status()?.get())
                    + decision.reason()?.write(buffer).ok()?.len(),
            )
        });
    }
    bench(criterion, "map/sip to rel", |buffer| {
        let event = Event::response(black_box(Status::BUSY_HERE)).with_reasons([black_box(HEADER)]);
        Some(
            black_box(&policy)
                .sip_to_isup(event, Call::outgoing())
                .message(Framing::Itu, Cic::new(1))?
                .write(buffer)
                .ok()?
                .len(),
        )
    });
    criterion.final_summary();
}
