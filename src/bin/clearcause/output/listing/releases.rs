//! Releases for people: one aligned line each, with the sender's words and the findings below.

use std::borrow::Cow;

use super::names::Names;
use super::table::{Column, Fit, Table};
use super::text::{DIM, PLAIN, UNKNOWN, WIDE, colour_of, escaped};
use crate::calls::Listed;
use crate::calls::release::{Mapped, Name};
use crate::output::report::named;
use crate::signals::Position;

/// From here on there is room for milliseconds and the call.
const MEDIUM: usize = 100;

pub fn columns(width: Option<usize>) -> Vec<Column> {
    let (time, address, message) = match width {
        Some(..MEDIUM) => (9, 15, 7),
        Some(MEDIUM..WIDE) => (12, 15, 7),
        _ => (12, 21, 10),
    };
    let left = width.map_or(64, |width| width - (6 + time + 2 * address + message + 6 + 6));
    let cause = if left < 30 { left } else { (23 + (left - 30) / 3).min(48) };
    vec![
        Column::new("", 6, Fit::Number),
        Column::new("", time, Fit::KeepStart),
        Column::new("from", address, Fit::KeepEnd),
        Column::new("to", address, Fit::KeepEnd),
        Column::new("message", message, Fit::KeepStart),
        Column::new("cause", cause, Fit::KeepStart),
        Column::new("maps", 6, Fit::KeepStart),
        Column::new("call", (left - cause).saturating_sub(1), Fit::KeepStart),
    ]
}

pub fn write(
    table: &mut Table,
    out: &mut Vec<u8>,
    listed: &Listed<'_>,
    file: Option<&str>,
    names: &mut Names,
) {
    let release = listed.release;
    let (unit, number, shown) = match listed.position {
        Position::Frame(number, time) => ("frame", number, names.local(time)),
        Position::Line(number, time) => ("line", number, names.in_log(time)),
    };
    table.head(out, file, [unit, shown.title], shown.date);
    let time = match table.width {
        Some(..MEDIUM) => shown.in_whole_seconds(),
        Some(_) => &shown.time[..shown.time.len().min(12)],
        None => shown.time,
    };
    let mut row = table.row(out);
    row.cell(itoa::Buffer::new().format(number), PLAIN).cell(time, DIM);
    let ends = if table.is_wide() { release.ends } else { release.ends.hosts() };
    for end in [ends.from, ends.to] {
        row.cell(&escaped(end.map_or(UNKNOWN, |party| names.party(party))), PLAIN);
    }
    let message = match release.message {
        Name::Disconnect if !table.is_wide() => "DISC.",
        Name::ReleaseComplete if !table.is_wide() => "COMPL.",
        Name::ReleaseComplete if table.width.is_some() => "REL. COMP.",
        other => names.message(other),
    };
    row.cell(message, PLAIN);

    let ends_talk = [Some(release.message), release.sends].contains(&Some(Name::Bye));
    let (style, why): (_, Cow<'_, str>) = match (release.carried, &release.reason, release.message)
    {
        (Some(carried), ..) => {
            (colour_of(carried.cause, ends_talk), named(carried.cause, carried.name()).into())
        }
        (None, Some(reason), _) => (DIM, escaped(reason)),
        (None, None, Name::Status(status)) => (DIM, named(UNKNOWN, status.phrase()).into()),
        (None, None, _) => (DIM, UNKNOWN.into()),
    };
    row.cell(&why, style);
    match (release.sends, release.maps_to) {
        (Some(message), _) => row.cell(names.message(message), PLAIN),
        (None, Some(Mapped::Cause(cause))) => {
            row.cell(itoa::Buffer::new().format(cause.get()), PLAIN)
        }
        _ => row.cell(UNKNOWN, PLAIN),
    };
    row.cell(&escaped(listed.call.unwrap_or(UNKNOWN)), DIM).end();

    table.words(out, &release.words);
    release.findings.iter().for_each(|finding| table.finding(out, finding));
}
