//! Aligned plain words for people.

use std::fmt::{self, Display};
use std::io::{self, Write};

use clap::builder::styling::Style;
use clearcause::Encode;
use clearcause::cause::{CauseIndicators, Location};
use clearcause::q931::{Codeset, Element};

/// Whether a character could move the cursor, end the line or turn the text around.
pub fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unsafe(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// Octets in hex: packed in JSON, spaced for people.
pub struct Hex<B>(pub B);

impl Hex<Vec<u8>> {
    pub fn of(value: &impl Encode) -> Result<Self, clearcause::WriteError> {
        value.to_vec().map(Self)
    }
}

impl<B: AsRef<[u8]>> Display for Hex<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = if f.alternate() { "" } else { " " };
        let mut octets = self.0.as_ref().iter().enumerate();
        octets.try_for_each(|(index, octet)| {
            write!(f, "{}{octet:02x}", if index == 0 { "" } else { gap })
        })
    }
}

impl<B: AsRef<[u8]>> serde::Serialize for Hex<B> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{self:#}"))
    }
}

/// A number with its name, if it has one.
pub fn named(number: impl Display, name: Option<&str>) -> String {
    name.map_or_else(|| number.to_string(), |name| format!("{number} {name}"))
}

/// Rows of cells. Each run of rows between two gaps is aligned by itself.
#[derive(Default)]
pub struct Report {
    rows: Vec<Vec<String>>,
}

impl Report {
    pub fn cells(&mut self, cells: &[&dyn Display]) {
        self.rows.push(cells.iter().map(|cell| printable(&cell.to_string())).collect());
    }

    pub fn line(&mut self, text: impl Display) {
        self.cells(&[&text]);
    }

    pub fn row(&mut self, label: &str, value: impl Display) {
        self.cells(&[&label, &value]);
    }

    /// A row for each value, and none if there is none.
    pub fn each(&mut self, label: &str, values: impl IntoIterator<Item: Display>) {
        values.into_iter().for_each(|value| self.row(label, value));
    }

    pub fn gap(&mut self) {
        self.rows.push(Vec::new());
    }

    /// A protocol may have its own names for the cause and the coding standard.
    pub fn cause(
        &mut self,
        cause: &CauseIndicators<'_>,
        name: Option<&str>,
        coding: impl Display,
        diagnostic: Option<impl Display>,
    ) {
        self.row("cause", named(cause.value(), name));
        self.row("class", cause.value().class());
        self.location(Some(cause.location()));
        self.row("coding", coding);
        self.each("recommendation", cause.recommendation());
        if !cause.diagnostics().is_empty() {
            let meaning = diagnostic.map(|typed| format!("({typed})"));
            self.row("diagnostics", named(Hex(cause.diagnostics()), meaning.as_deref()));
        }
    }

    pub fn location(&mut self, location: Option<Location>) {
        self.each("location", location.map(|location| named(location, location.name())));
    }

    pub fn element(&mut self, element: &Element<'_>) {
        let id = format!("{:#04x}", element.id().get());
        let title = match element.codeset() {
            Codeset::Q931 => named(id, element.id().name()),
            codeset => format!("{id} of codeset {}", codeset.get()),
        };
        self.row("element", titled(title, element.contents()));
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        const LABEL: Style = Style::new().bold();
        for (index, block) in self.rows.split(Vec::is_empty).enumerate() {
            if index > 0 {
                writeln!(out)?;
            }
            // A row's last cell pushes no column out.
            let mut widths = Vec::new();
            for row in block {
                widths.resize(widths.len().max(row.len()), 0);
                for (width, cell) in widths.iter_mut().zip(&row[..row.len() - 1]) {
                    *width = cell.chars().count().max(*width);
                }
            }
            for row in block {
                let padded = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}"));
                let line = padded.collect::<Vec<_>>().join("  ");
                let (label, rest) =
                    line.trim_end().split_at_checked(row[0].len()).unwrap_or((line.trim_end(), ""));
                writeln!(out, "{LABEL}{label}{LABEL:#}{rest}")?;
            }
        }
        Ok(())
    }
}

/// A title, and the octets after a colon if there are any.
pub fn titled(title: String, octets: &[u8]) -> String {
    if octets.is_empty() { title } else { format!("{title}: {}", Hex(octets)) }
}
