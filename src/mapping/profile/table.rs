//! A standard's table: written as rows, stored as an array.

use crate::cause::Cause;
use crate::sip::Status;

keywords! {
    /// The note on a table row that holds only sometimes.
    pub enum Condition {
        /// The call uses IMS Centralized Services.
        IcsCall = "ics-call",
        /// The cause's location is "user".
        LocationUser = "location-user",
        /// The diagnostic says that CCBS is possible.
        CcbsPossible = "ccbs-possible",
        /// The diagnostic holds the new number.
        NewNumber = "new-number",
        /// A Warning header says that a bearer is unavailable.
        WarningBearer = "warning-bearer",
    }
}

/// What a table prints for a key. `V` is a status or a cause.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cell<V> {
    Unlisted,
    /// The row is printed with a dash.
    Dash,
    /// A dash that means "try the call on another circuit".
    AnotherCircuit,
    To(V),
}

#[derive(Clone, Copy)]
pub(crate) struct Entry<V> {
    pub(crate) cell: Cell<V>,
    /// The row that goes first when its condition holds.
    pub(crate) conditional: Option<(Condition, V)>,
}

/// An entry for each of the `N` keys from `FIRST` on.
#[derive(Clone, Copy)]
pub(crate) struct Table<V, const FIRST: u16, const N: usize>([Entry<V>; N]);

pub(crate) type CauseRows = Table<Status, 0, 128>;
pub(crate) type StatusTable = Table<Cause, 300, 400>;

impl<V: Copy, const FIRST: u16, const N: usize> Table<V, FIRST, N> {
    const UNLISTED: Entry<V> = Entry { cell: Cell::Unlisted, conditional: None };
    pub(super) const EMPTY: Self = Self([Self::UNLISTED; N]);

    #[inline]
    const fn at(&self, key: u16) -> Entry<V> {
        match self.0.split_at_checked(key.wrapping_sub(FIRST) as usize) {
            Some((_, [entry, ..])) => *entry,
            _ => Self::UNLISTED,
        }
    }

    #[expect(clippy::indexing_slicing, reason = "evaluated by the compiler")]
    pub(super) const fn set(&mut self, key: u16, condition: Option<Condition>, cell: Cell<V>) {
        let entry = &mut self.0[(key - FIRST) as usize];
        match (condition, cell) {
            (Some(condition), Cell::To(value)) => entry.conditional = Some((condition, value)),
            (Some(_), _) => entry.conditional = None,
            (None, _) => entry.cell = cell,
        }
    }
}

impl CauseRows {
    #[inline]
    pub(crate) const fn entry(&self, cause: Cause) -> Entry<Status> {
        self.at(cause.get() as u16)
    }

    #[expect(clippy::expect_used, reason = "evaluated by the compiler")]
    pub(super) const fn set_number(&mut self, key: u16, condition: Option<Condition>, code: u16) {
        self.set(key, condition, Cell::To(Status::new(code).expect("a status")));
    }
}

impl StatusTable {
    #[inline]
    pub(crate) fn entry(&self, status: Status) -> Entry<Cause> {
        self.at(status.get())
    }

    #[expect(clippy::expect_used, reason = "evaluated by the compiler")]
    pub(super) const fn set_number(&mut self, key: u16, condition: Option<Condition>, cause: u8) {
        self.set(key, condition, Cell::To(Cause::new(cause).expect("a cause")));
    }
}

/// The rows from cause to status, and what they come to for each cause once defaults are applied.
/// Working that out for each release costs about a tenth more for cause 16.
pub(crate) struct CauseTable {
    pub(crate) rows: CauseRows,
    /// The status for a cause without a row. `None` takes the row of its class default.
    pub(crate) unlisted: Option<Status>,
    results: [Resolved; 128],
}

#[derive(Clone, Copy)]
pub(crate) struct Resolved {
    /// The status if no condition holds.
    pub(crate) status: Status,
    /// The cause itself, or its class default if it takes that row.
    pub(crate) row: Cause,
    /// Whether it has a conditional row or asks for another circuit.
    pub(crate) is_special: bool,
}

impl CauseTable {
    const NO_RESULT: Resolved = Resolved {
        status: Status::SERVER_INTERNAL_ERROR,
        row: Cause::INTERWORKING,
        is_special: false,
    };

    #[expect(clippy::indexing_slicing, reason = "evaluated by the compiler")]
    pub(super) const fn new(rows: CauseRows, unlisted: Option<Status>) -> Self {
        let mut results = [Self::NO_RESULT; 128];
        let mut number = 0;
        while let Some(cause) = Cause::new(number) {
            let Entry { cell, conditional } = rows.entry(cause);
            let is_special = conditional.is_some() || matches!(cell, Cell::AnotherCircuit);
            let row = match (cell, unlisted) {
                (Cell::To(_), _) | (Cell::Unlisted, Some(_)) => cause,
                _ => cause.class_default(),
            };
            let status = match (rows.entry(row).cell, unlisted) {
                (Cell::To(status), _) | (_, Some(status)) => status,
                _ => Self::NO_RESULT.status,
            };
            results[number as usize] = Resolved { status, row, is_special };
            number += 1;
        }
        Self { rows, unlisted, results }
    }

    #[inline]
    pub(crate) fn resolved(&self, cause: Cause) -> Resolved {
        self.results.get(usize::from(cause.get())).copied().unwrap_or(Self::NO_RESULT)
    }
}

/// A table from another, which may be empty, and the rows that differ. A row is a pattern of keys,
/// perhaps `if` and a [`Condition`], and a number or the name of a [`Cell`].
macro_rules! table {
    (..$base:expr; $($keys:pat $(if $condition:ident)? => $cell:tt,)*) => {{
        let (mut table, mut key) = ($base, 0);
        while key < 700 {
            $(if matches!(key, $keys) {
                table!(@set table, key, table!(@condition $($condition)?), $cell);
            })*
            key += 1;
        }
        table
    }};
    (@condition) => { None };
    (@condition $condition:ident) => { Some(super::Condition::$condition) };
    (@set $table:ident, $key:ident, $condition:expr, $number:literal) => {
        $table.set_number($key, $condition, $number)
    };
    (@set $table:ident, $key:ident, $condition:expr, $cell:ident) => {
        $table.set($key, $condition, super::Cell::$cell)
    };
}
