//! What `calls` and `trace` are asked.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{NonEmptyStringValueParser, PossibleValuesParser, TypedValueParser};
use clearcause::cause::Cause;
use jiff::Timestamp;
use jiff::civil::{Date, DateTime, Time};
use jiff::tz::TimeZone;

use crate::calls::call::Outcome;
use crate::calls::choice::{Bound, Choice};

#[derive(Args)]
pub struct Traces {
    /// Captures or logs. Without any, standard input is read
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Print only the summary
    #[arg(long)]
    pub summary: bool,
    /// Fit the list to so many columns, 80 or more [default: the terminal's; in a pipe nothing is cut short]
    #[arg(long, value_name = "COLUMNS", value_parser = clap::value_parser!(u16).range(80..))]
    pub width: Option<u16>,
}

#[derive(Args)]
pub struct Filters {
    /// A part of the calling or the called number
    #[arg(long, value_name = "DIGITS", help_heading = HEADING, value_parser = NonEmptyStringValueParser::new())]
    number: Vec<String>,
    /// The caller or any attempt: an address with or without its port, or a point code
    #[arg(long, value_name = "ADDRESS", help_heading = HEADING, value_parser = host)]
    host: Vec<String>,
    /// A Call-ID, CIC or call reference
    #[arg(long, value_name = "ID", help_heading = HEADING, allow_hyphen_values = true)]
    call: Vec<String>,
    /// The cause that ended it, by number or name
    #[arg(long, help_heading = HEADING, value_delimiter = ',')]
    cause: Vec<Cause>,
    /// What its caller got
    #[arg(long, help_heading = HEADING, value_delimiter = ',', value_parser = outcome())]
    outcome: Vec<Outcome>,
    /// The earliest start: 14:05, 14:05:30 or "2026-03-04 14:05", in local time unless it has an offset
    #[arg(long, value_name = "TIME", help_heading = HEADING, value_parser = bound)]
    since: Option<Bound>,
    /// The latest start. A date alone takes in its whole day
    #[arg(long, value_name = "TIME", help_heading = HEADING, value_parser = last_bound)]
    until: Option<Bound>,
}

const HEADING: &str = "Choosing calls";

fn outcome() -> impl TypedValueParser<Value = Outcome> {
    PossibleValuesParser::new(Outcome::ALL.map(Outcome::name)).try_map(|name| {
        Outcome::ALL.into_iter().find(|known| known.name() == name).ok_or("unknown")
    })
}

/// An IPv6 address has many spellings.
fn host(text: &str) -> Result<String, &'static str> {
    let bare = text.trim_matches(['[', ']']).parse().map(|host: std::net::IpAddr| host.to_string());
    let with_port = || text.parse().map(|address: std::net::SocketAddr| address.to_string());
    match text {
        "" => Err("expected an address, a host name or a point code"),
        _ => Ok(bare.or_else(|_| with_port()).unwrap_or_else(|_| text.into())),
    }
}

fn bound(text: &str) -> Result<Bound, &'static str> {
    let local = || text.parse::<DateTime>().and_then(|time| TimeZone::system().to_timestamp(time));
    let of_day = || {
        let padded = if text.find(':') == Some(1) { format!("0{text}") } else { text.into() };
        padded.parse::<Time>()
    };
    (text.parse::<Timestamp>().or_else(|_| local()).map(Bound::Instant))
        .or_else(|_| of_day().map(Bound::TimeOfDay))
        .map_err(|_| r#"expected a time such as 14:05:30, "2026-03-04 14:05" or 2026-03-04T13:05Z"#)
}

fn last_bound(text: &str) -> Result<Bound, &'static str> {
    let is_date = text.parse::<Date>().is_ok_and(|date| date.to_string() == text);
    if is_date { bound(&format!("{text} 23:59:59")) } else { bound(text) }
}

impl Filters {
    pub fn choice(&self) -> Choice {
        Choice {
            numbers: self.number.clone(),
            hosts: self.host.clone(),
            ids: self.call.clone(),
            causes: self.cause.clone(),
            outcomes: self.outcome.clone(),
            since: self.since,
            until: self.until,
            ..Choice::default()
        }
    }
}
