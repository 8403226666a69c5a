//! Dates in logs, and times that cannot be compared.

use std::io::Write;
use std::process::Command;

use jiff::civil::date;
use serde_json::json;

use crate::build::sip::response;
use crate::program::{PROGRAM, calls, calls_in, run, trace};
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
        (["10:00:00", "10:00:00,75", "10:00:01:250"], 0.5),
        (["Feb 28 16:00:00", "Feb 28 16:00:00", "Feb 29 09:00:00"], 17.0 * 3600.0),
        (["Feb 28 16:00:00", "Feb 28 16:00:00", "Mar  1 09:00:00"], 17.0 * 3600.0),
        (["2024-03-04 10:00:00", "2024-03-04 10:00:00", "2026-03-04 10:00:00"], 730.0 * DAY),
    ] {
        let file = stamped("0 1>2 INVITE \n 1 1<2 200 \n 2 1>2 BYE", &stamps);
        assert_eq!(calls(&[], file).each("talk_seconds"), json!([seconds]), "{stamps:?}");
    }
}

#[test]
fn each_style_of_date_and_time_is_read_whole() {
    let [answer, end] = [date(2026, 3, 31).at(12, 59, 50, 0), date(2026, 4, 2).at(0, 0, 10, 0)];
    for style in [
        "%Y/%-m/%-d|%T",
        "%F, %T",
        "%F:%T:000",
        "%F-%T,000000000000",
        "%F\t%I:%M:%S%p",
        "%-m/%-d/%Y, %-I:%M:%S %P",
        "%m/%d/%y %T",
        "%d.%m.%y %T",
        "%y-%m-%d_%T",
        "%Y%m%d %T",
        "%m-%d %T.000",
        "%d/%m %T",
        "%d/%b/%Y:%T +0100",
        "%d-%b-%y %T",
        "%Y-%b-%d %T",
        "%-d %b %Y %T",
        "%B %-d, %Y %T",
        "%b %d, %Y @ %T.000",
    ] {
        let stamps = [answer, end].map(|time| time.strftime(style).to_string());
        let file = stamped("0 1>2 INVITE \n 0 1<2 200 \n 1 1>2 BYE", &[&stamps[0], &stamps[1]]);
        let found = calls(&[], file);
        assert_eq!(found.each("start"), json!([stamps[0]]));
        assert_eq!(found.each("talk_seconds"), json!([35 * 3600 + 20].map(f64::from)), "{style}");
    }
}

#[test]
fn what_only_looks_like_a_date_or_a_time_is_none() {
    for (heading, time) in [
        ("10.1.2.30 09:00:00", "09:00:00"),
        ("took 11.25 09:00:00", "09:00:00"),
        ("12345678 09:00:00", "09:00:00"),
        ("09:00:00 -1234", "09:00:00"),
        ("09:00:00 AMI", "09:00:00"),
        ("09:00:00 pm-sbc1", "09:00:00"),
        ("sbc01-02 09:00:00", "09:00:00"),
        ("sip-20260304-09:00:00", "09:00:00"),
        ("12::09:00:00", "09:00:00"),
        ("00:1a:2b:10:20:30 10:20:305 10:20:30:4b 09:00:00:up", "09:00:00"),
        ("2026-03-0410:20:30 09:00:00:1234", "09:00:00"),
        ("09:00:00.5:123", "09:00:00.5"),
        ("sip.log-04/03/2026 09:00:00", "04/03/2026 09:00:00"),
        ("[2001:db8::10:20:30] 09:00:00", "09:00:00"),
        ("Okt 25 09:00:00", "Okt 25 09:00:00"),
    ] {
        assert_eq!(trace(stamped("0 1<2 486", &[heading])).each("time"), json!([time]));
    }
}

#[test]
fn a_logs_own_lines_show_that_no_reply_came() {
    for (first, last, outcome) in [
        ("Mar  4 09:00:00", "Mar  4 09:00:32 nobody answers", "no-reply"),
        ("Mar  4 09:00:00", "Mar  4 09:00:31 nobody answers", "open"),
        ("[09:00:00]", "[09:00:32] nobody answers\nup for 00:01:05", "no-reply"),
        ("Mar  4 09:00:00", "expires at Mar  4 10:00:00", "open"),
        // These may be another clock's, or no time of day at all.
        ("Mar  4 09:00:00", "10:15:00 posted here", "open"),
        ("20:00:00", "up for 00:01:05", "open"),
    ] {
        assert_eq!(calls(&[], stamped("0 1>2 INVITE", &[first]) + last).list(), outcome, "{last}");
    }
    let newest_first = stamped(
        "0 1>2 INVITE \n 1 1<2 486 call=b \n 2 1<2 486 call=c",
        &["22:00:00", "15:00:00", "08:00:00"],
    );
    assert_eq!(calls(&["--call", "a"], newest_first + "07:00:00 started").list(), "open");
}

#[test]
fn a_json_logs_times_are_those_of_its_records() {
    let invite = stamped("0 1>2 INVITE", &[""]);
    let lines = ["[Mar  4 10:00:00] -- Executing Dial"].into_iter().chain(invite.lines());
    let record = |second: u8, line| {
        format!(
            "{}\n",
            json!({"log": format!("{line}\n"), "time": format!("2026-03-04T09:00:{second}Z")})
        )
    };
    let file = lines.map(|line| record(10, line)).collect::<String>() + &record(42, "gave up");
    let found = calls(&[], file);
    assert_eq!(
        json!([found.each("start"), found.list()]),
        json!([["2026-03-04T09:00:10Z"], "no-reply"])
    );
}

#[test]
fn only_an_autumn_night_has_an_hour_twice() {
    for (stamps, seconds) in [
        (["Apr  5 01:55:00", "Apr  5 01:04:00"], 540.0),
        (["Oct 24 02:57:00", "Oct 25 02:02:00"], DAY - 3300.0),
        (["Oct 25 01:57:00", "Oct 25 02:02:00"], 300.0),
    ] {
        let file = stamped("0 1>2 INVITE \n 0 1<2 200 \n 1 1>2 BYE", &stamps);
        assert_eq!(calls(&[], file).each("talk_seconds"), json!([seconds]), "{stamps:?}");
    }
    let file =
        stamped("0 1>2 INVITE call=b \n 1 1>2 INVITE", &["Mar  4 02:57:00", "Mar  4 02:03:00"]);
    assert_eq!(calls(&[], file).each("call"), json!(["a", "b"]));
}

#[test]
fn one_reading_of_its_dates_holds_for_a_whole_log_and_both_bounds() {
    let script = "0 1>2 INVITE call=a \n 1 1>2 INVITE call=b \n 2 1>2 INVITE call=c";
    for (stamps, bounds, chosen) in [
        (
            ["02/03/2026", "04/03/2026", "13/03/2026"],
            ["2026-03-03", "2026-05-01"],
            json!(["b", "c"]),
        ),
        (["02/03/2026", "03/03/2026", "04/03/2026"], ["2026-03-25", "2026-04-05"], json!([])),
        (["Jan  4", "Jun  4", "Nov  4"], ["2026-01-01", "2026-12-31"], json!(["a", "b", "c"])),
    ] {
        let stamps = stamps.map(|date| format!("{date} 10:00:00"));
        let file = stamped(script, &stamps.each_ref().map(String::as_str));
        assert_eq!(calls(&["--since", bounds[0], "--until", bounds[1]], file).each("call"), chosen);
    }
}

#[test]
fn a_message_takes_no_time_from_a_record_of_something_else() {
    let heading = "<--- SIP read from UDP:192.0.2.2:5060 --->";
    for (above, time) in [
        (format!("[09:00:00] WARNING[7]: rtp.c: Read too short\n{heading}"), None),
        (format!("[09:00:00] VERBOSE[7] chan_sip.c:\n{heading}"), Some("09:00:00")),
        (format!("[09:00:00] VERBOSE[7] logger.c: {heading}\nover a new path"), Some("09:00:00")),
    ] {
        let file = format!("{above}\n{}", response(486, 1).text());
        assert_eq!(trace(file).each("time"), json!([time]), "{above}");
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
        ["2026-10-25 02:59:50 +0200", "2026-10-25 02:00:22 +0100"],
        ["Oct 25 02:59:50", "Oct 25 02:00:22"],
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
fn a_logs_dates_and_offsets_count_in_choosing_calls() {
    let script = "0 1>2 INVITE call=a \n 1 1>2 INVITE call=b";
    for (stamps, bound, chosen) in [
        (["24/03/2026 10:00:00", "25/03/2026 09:00:00"], ["--since", "2026-03-25"], "b"),
        (["3/4/26 23:59:59", "3/5/26 00:00:00"], ["--until", "2026-03-04"], "a"),
        (["4.3.2026 10:00:00", "5.3.2026 09:00:00"], ["--until", "2026-03-04 12:00"], "a"),
        (
            ["2026-03-04T09:00:00+05:00", "2026-03-04T09:00:01+05:00"],
            ["--until", "2026-03-04T04:00Z"],
            "a",
        ),
        (["Mar  4 09:00:00 -0500", "Mar  4 09:00:01 -0500"], ["--until", "2026-03-04T14:00Z"], "a"),
    ] {
        assert_eq!(
            calls(&bound, stamped(script, &stamps)).each("call"),
            json!([chosen]),
            "{stamps:?}"
        );
    }
}

#[test]
fn a_time_that_is_copied_from_the_list_chooses_its_call() {
    for (stamps, title, shown) in [
        (["3/4/2026 2:05:00 AM", "3/4/2026 2:05:00 PM"], "time ", "14:05:00"),
        (["2026-03-04T07:00:00Z", "2026-03-04T10:00:00+02:00"], "time CET", "09:00:00"),
        (["[12/03/2026 07:00:00 +0200]", "[13/03/2026 10:00:00 +0200]"], "time ", "10:00:00"),
    ] {
        let mut file = tempfile::NamedTempFile::new().unwrap();
        file.write_all(stamped("0 1>2 INVITE call=a \n 1 1>2 INVITE call=b", &stamps).as_bytes())
            .unwrap();
        let mut command = Command::new(PROGRAM);
        command.env("TZ", "CET-1").args(["calls", "--since", shown, "--until", shown]);
        let list = String::from_utf8(command.arg(file.path()).output().unwrap().stdout).unwrap();
        let [date, row] = [1, 2].map(|line| list.lines().nth(line).unwrap());
        assert!(stamps[1].contains(date) && date.contains("2026") && !date.contains(':'), "{list}");
        assert!(list.starts_with(title) && row.starts_with(shown) && row.ends_with(" b"), "{list}");
    }
}

#[test]
fn a_list_of_releases_has_a_logs_date_above_its_time() {
    let list = run(&["trace"], stamped("0 1<2 486", &["gw1 [3/4/26, 2:05:00.25 PM]"])).stdout;
    let rows: Vec<_> = str::from_utf8(&list).unwrap().lines().collect();
    assert!(rows[1] == "3/4/26" && rows[2].contains(" 14:05:00.25 "), "{rows:?}");
}

#[test]
fn logs_and_captures_are_listed_in_the_order_of_their_files() {
    let log = stamped("0 1>2 INVITE call=log", &["2026-03-04 10:00:00"]);
    let files = [log.as_bytes(), &capture("0 1>2 INVITE call=capture")];
    for (files, order) in [(files, ["log", "capture"]), ([files[1], files[0]], ["capture", "log"])]
    {
        let found = calls_in(&[], &files);
        assert_eq!(json!([found.each("call"), found.summary["not_read"]]), json!([order, {}]));
    }
}

#[test]
fn a_file_that_ends_before_the_one_before_it_begins_is_named() {
    let file = |[first, last]: [u8; 2]| capture(&format!("{first} 1>2 INVITE \n {last} 1<2 486"));
    let older = json!({"file out of order: give the oldest first": 1});
    for (times, not_read) in [
        ([[5, 9], [1, 5], [10, 11]], &older),
        ([[1, 2], [5, 9], [3, 4]], &older),
        // Two links at once, and files of one second.
        ([[5, 9], [1, 6], [10, 11]], &json!({})),
        ([[5, 5]; 3], &json!({})),
    ] {
        let files = times.map(file);
        let found = calls_in(&[], &files.each_ref().map(Vec::as_slice));
        assert_eq!(found.summary["not_read"], *not_read, "{times:?}");
    }
    for (stamps, not_read) in [
        (["Mar  5 09:00:00", "Mar  4 16:00:00"], &older),
        // These may be in order.
        (["16:00:00", "09:00:00"], &json!({})),
        (["2026-03-04T14:00:00Z", "2026-03-04 09:05:00"], &json!({})),
    ] {
        let files = stamps.map(|stamp| stamped("0 1<2 486", &[stamp]));
        let found = calls_in(&[], &files.each_ref().map(String::as_bytes));
        assert_eq!(found.summary["not_read"], *not_read, "{stamps:?}");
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
