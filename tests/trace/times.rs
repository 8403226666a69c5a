//! Dates in logs, and times that cannot be compared.

use serde_json::json;

use crate::program::{calls, calls_in, trace};
use crate::script::{capture, log};

const DAY: f64 = 86_400.0;

/// A script's times are places in `stamps`.
fn stamped(script: &str, stamps: &[&str]) -> String {
    log(script, |place| stamps[place as usize].into())
}

#[test]
fn a_logs_dates_count_in_the_reading_that_puts_them_nearer() {
    for (stamps, seconds) in [
        (["2026-03-04 10:00:00", "2026-03-04 10:00:00", "2026-03-06 10:00:10"], 2.0 * DAY + 10.0),
        (["2026-03-04 10:00:00", "2026-03-04 10:00:00", "2026-04-04 10:00:00"], 31.0 * DAY),
        (["Dec 30 10:00:00", "Dec 30 10:00:00", "Jan  2 10:00:10"], 3.0 * DAY + 10.0),
        (["Feb 28 2028 10:00:00", "Feb 28 2028 10:00:00", "Mar  1 2028 10:00:00"], 2.0 * DAY),
        (["03/04/2026 23:59:50", "03/04/2026 23:59:55", "04/04/2026 00:00:05"], 10.0),
        (["03/04/2026 08:00:00", "03/04/2026 08:00:00", "03/04/2026 21:00:00"], 13.0 * 3600.0),
        (["03/04/2026 10:00:00", "03/04/2026 10:00:00", "04/04/2026 10:00:10"], DAY + 10.0),
        (["3/4/2026 10:00:00", "3/4/2026 10:00:00", "3/5/2026 10:00:10"], DAY + 10.0),
        (["30.04.2026 10:00:00", "30.04.2026 10:00:00", "02.05.2026 10:00:00"], 2.0 * DAY),
        (["12/31/2026 10:00:00", "12/31/2026 10:00:00", "01/02/2027 10:00:00"], 2.0 * DAY),
        (["Mar  4 10:00:00", "Mar  4 10:00:00", "2026-03-04 10:00:10"], 10.0),
    ] {
        let file = stamped("0 1>2 INVITE \n 1 1<2 200 \n 2 1>2 BYE", &stamps);
        assert_eq!(calls(&[], file).each("talk_seconds"), json!([seconds]), "{stamps:?}");
    }
}

#[test]
fn a_change_of_a_logs_offset_takes_no_time() {
    for stamps in [
        ["2026-03-29T01:59:50+01:00", "2026-03-29T03:00:22+02:00"],
        ["2026-10-25T02:59:50.000+0200", "2026-10-25T02:00:22.000+0100"],
        ["2026-03-04T23:59:50Z", "2026-03-04T20:30:22-03:30"],
        ["2026-03-04T23:59:50-05:00", "2026-03-05T10:30:22+05:30"],
        ["2026-03-04 10:00:00", "2026-03-04T10:00:32+01:00"],
    ] {
        let file = stamped("0 1>2 INVITE \n 0 1<2 200 \n 1 1>2 BYE", &stamps);
        assert_eq!(calls(&[], file).each("talk_seconds"), json!([32.0]), "{stamps:?}");
    }
}

#[test]
fn one_step_back_between_a_request_and_its_response_does_not_turn_a_log_round() {
    let script = "1 1>2 INVITE \n 0 1<2 486 \n 0 1<2 480 call=b";
    let found = trace(stamped(script, &["10:00:00", "10:00:01"]));
    assert_eq!(found.list(), "486 480");
}

#[test]
fn a_log_without_years_may_have_a_leap_day() {
    let stamps = [
        "Feb 28 23:00:00",
        "Feb 29 08:00:00",
        "Feb 29 16:00:00",
        "Feb 29 23:59:55",
        "Mar  1 00:00:05",
    ];
    let script = "0 1>2 INVITE \n 1 1>2 INVITE \n 2 1<2 180 \n 3 1<2 200 \n 4 1>2 BYE";
    assert_eq!(calls(&[], stamped(script, &stamps)).each("talk_seconds"), json!([10.0]));
}

#[test]
fn a_date_without_a_year_is_the_one_nearest_to_the_chosen_time() {
    let script = "0 1>2 INVITE call=a \n 1 1>2 INVITE call=b \n 2 1>2 INVITE call=c";
    let file = stamped(script, &["Dec 29 10:00:00", "Dec 31 10:00:00", "Jan  2 10:00:00"]);
    for (since, until, chosen) in [
        ("2025-12-30", "2026-01-03", json!(["b", "c"])),
        ("2025-12-28", "2026-01-01", json!(["a", "b"])),
        ("2026-01-01", "2026-03-01", json!(["c"])),
    ] {
        assert_eq!(calls(&["--since", since, "--until", until], &file).each("call"), chosen);
    }
}

#[test]
fn a_capture_between_two_logs_leaves_their_clock_alone() {
    let answer = stamped("0 1>2 INVITE \n 0 1<2 200", &["10:00:02"]);
    let end = stamped("0 1>2 BYE", &["10:00:12"]);
    let files = [answer.as_bytes(), &capture("0 1>2 OPTIONS"), end.as_bytes()];
    assert_eq!(calls_in(&[], &files).each("talk_seconds"), json!([10.0]));
}

#[test]
fn times_are_compared_only_within_captures_or_within_logs() {
    let untimed = stamped("0 1>2 INVITE \n 0 1<2 486", &[""]);
    assert_eq!(calls(&[], untimed).each("ring_seconds"), json!([null]));
    let begun = stamped("0 1>2 INVITE \n 0 1>2 INVITE call=b", &["09:00:00"]);
    assert_eq!(calls_in(&[], &[begun.as_bytes(), &capture("50 rtp")]).list(), "open, open");
    let found = calls_in(&[], &[begun.as_bytes(), &capture("50 rtp \n 60 1<2 486")]);
    assert_eq!(found.list(), "refused callee 486, open");
    assert_eq!(found.each("ring_seconds"), json!([null, null]));
}

#[test]
fn an_older_log_may_be_given_after_a_newer_one() {
    let script = "0 1>2 INVITE call=a \n 1 1>2 INVITE call=b \n 2 1>2 INVITE call=c";
    let newer = stamped(script, &["Mar  5 10:00:00", "Mar  5 10:00:30", "Mar  5 10:00:40"]);
    let older = stamped("0 1>2 INVITE call=old", &["Mar  4 23:00:00"]);
    let found = calls_in(&[], &[newer.as_bytes(), older.as_bytes()]);
    assert_eq!(found.each("call"), json!(["old", "a", "b", "c"]));
    assert_eq!(found.list(), "no-reply, no-reply, open, open");
}
