//! Calls for people: one aligned line each, with other attempts, the sender's words and the
//! findings below.

use std::fmt::Write;
use std::time::Duration;

use super::names::{Names, ending};
use super::table::{Column, Fit, Table};
use super::text::{DIM, PLAIN, UNKNOWN, WIDE, colour_of, colour_of_outcome, escaped};
use crate::calls::call::{Call, Outcome};
use crate::calls::release::Release;

pub fn columns(width: Option<usize>) -> Vec<Column> {
    // Each column is shown from this width on.
    let from =
        |least: usize, room: usize| if width.is_none_or(|width| width >= least) { room } else { 0 };
    let address = 15 + from(WIDE, 6);
    let mut columns = vec![
        Column::new("", 9, Fit::KeepStart),
        Column::new("caller", 12 + from(100, 1) + from(180, 2), Fit::KeepEnd),
        Column::new("called", 12 + from(100, 1) + from(180, 2), Fit::KeepEnd),
        Column::new("from", from(160, address), Fit::KeepEnd),
        Column::new("to", from(100, address), Fit::KeepEnd),
        Column::new("outcome", 9, Fit::KeepStart),
        Column::new("by", 6, Fit::KeepStart),
        Column::new("ring", from(110, 5), Fit::Number),
        Column::new(if from(110, 1) > 0 { "talk" } else { "after" }, 5, Fit::Number),
    ];
    let used: usize =
        columns.iter().map(|column| column.width + usize::from(column.width > 0)).sum();
    let left = width.map_or(80, |width| width - used);
    let why = if left < 44 { left } else { (34 + (left - 44) / 4).min(56) };
    let call = (left - why).saturating_sub(1);
    columns.extend([
        Column::new("ended with", why, Fit::KeepStart),
        Column::new("call", call, Fit::KeepStart),
    ]);
    columns
}

/// In five characters, up to 99 hours.
fn duration(text: &mut String, duration: Option<Duration>) -> &str {
    let Some(duration) = duration else { return UNKNOWN };
    text.clear();
    _ = match duration.as_secs() {
        seconds @ ..10 => write!(text, "{seconds}.{}s", duration.subsec_millis() / 100),
        seconds @ ..60 => write!(text, "{seconds}s"),
        seconds @ ..3600 => write!(text, "{}m{:02}", seconds / 60, seconds % 60),
        seconds => write!(text, "{}h{:02}", seconds / 3600, seconds / 60 % 60),
    };
    text
}

fn why(release: &Release) -> String {
    match (release.carried, &release.reason) {
        (None, Some(reason)) => format!("{}, {}", release.message, escaped(reason)),
        (carried, _) => {
            ending(release.message, carried.map(|carried| (carried.cause, carried.name())))
        }
    }
}

pub fn write(table: &mut Table, out: &mut Vec<u8>, call: &Call<'_>, names: &mut Names) {
    let (opening, course) = (call.opening, &call.course);
    let written = opening.time_in_log();
    let shown = match opening.is_in_log {
        true => names.in_log(written.as_ref()),
        false => names.local(opening.at.timestamp()),
    };
    table.head(out, None, [shown.title, ""], shown.date);
    // A partial call began before its first message.
    let mark = if course.start.is_none() && shown.time != UNKNOWN { "<" } else { "" };
    let mut text = [mark, shown.in_whole_seconds()].concat();
    let mut row = table.row(out);
    row.cell(&text, DIM);

    // Where it is not known which end called, a mark says that these may be swapped.
    let marked = |text: &str| format!("?{}", escaped(text));
    let ends = if table.is_wide() { course.ends } else { course.ends.hosts() };
    let mut side = |name: Option<&str>| match name {
        Some(name) if !course.is_oriented => _ = row.cell(&marked(name), DIM),
        _ => _ = row.cell(&escaped(name.unwrap_or(UNKNOWN)), PLAIN),
    };
    side(opening.caller.as_deref());
    side(opening.called.as_deref());
    side(ends.from.map(|party| names.party(party)));
    side(ends.to.map(|party| names.party(party)));
    row.cell(course.outcome.name(), colour_of_outcome(course.outcome));
    row.cell(course.ended_by.map_or(UNKNOWN, |side| side.name()), PLAIN);
    let is_answered = course.outcome == Outcome::Answered;
    let last = if row.is_next_shown() || is_answered { course.talk() } else { course.ring() };
    row.cell(duration(&mut text, course.ring()), PLAIN).cell(duration(&mut text, last), PLAIN);
    let style =
        course.ending.and_then(Release::cause).map_or(PLAIN, |cause| colour_of(cause, is_answered));
    let mut ended_with = course.ending.map_or_else(|| UNKNOWN.into(), why);
    // The longest name would leave no room for all of the cause's digits.
    if table.width.is_some() {
        ended_with = ended_with.replacen("RELEASE COMPLETE", "REL. COMP.", 1);
    }
    row.cell(&ended_with, style);
    row.cell(&escaped(call.id.unwrap_or(UNKNOWN)), DIM).end();

    let words = course.ending.map_or(&[][..], |ending| &ending.words);
    table.words(out, words);
    if call.attempts.len() > 1 {
        write_failed_attempts(table, out, call, words, names);
    }
    call.findings.iter().for_each(|finding| table.finding(out, finding));
}

/// Those that the call's own row does not show, with the words that it does not have.
fn write_failed_attempts(
    table: &Table,
    out: &mut Vec<u8>,
    call: &Call<'_>,
    words: &[String],
    names: &mut Names,
) {
    let course = &call.course;
    let has_failed = |outcome| matches!(outcome, Outcome::Refused | Outcome::NoReply);
    let further = call
        .attempts
        .iter()
        .filter(|attempt| attempt.to != course.ends.to || attempt.outcome != course.outcome);
    for attempt in further.filter(|attempt| has_failed(attempt.outcome)) {
        let to = attempt.to.map_or(UNKNOWN, |party| names.party(party));
        let result = attempt.ending.map_or_else(|| "no reply".into(), why);
        let mut text = format!("tried {to}: {result}");
        let own_words = attempt
            .ending
            .iter()
            .flat_map(|ending| &ending.words)
            .filter(|own| !words.contains(own));
        own_words.for_each(|own| _ = write!(text, ", \"{own}\""));
        table.note(out, "       - ", DIM, &text);
    }
}
