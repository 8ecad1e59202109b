//! Which column has which role.

use crate::read::columns::{Choice, Columns, Role};

#[derive(Clone, Copy)]
pub(super) struct Roles([Option<usize>; 5]);

impl Roles {
    pub(super) fn new(source: usize, target: usize) -> Self {
        Self([Some(source), Some(target), None, None, None])
    }

    pub(super) fn by_position(slots: &[Option<Role>]) -> Self {
        Self(Role::ALL.map(|role| slots.iter().position(|&slot| slot == Some(role))))
    }

    pub(super) fn get(self, role: Role) -> Option<usize> {
        self.0[role as usize]
    }

    pub(super) fn set(&mut self, role: Role, column: Option<usize>) {
        self.0[role as usize] = column;
    }

    pub(super) fn ends(self) -> [usize; 2] {
        [Role::Source, Role::Target].map(|role| self.get(role).unwrap_or(0))
    }

    pub(super) fn of_column(self, column: usize) -> Option<Role> {
        Role::ALL.into_iter().find(|&role| self.get(role) == Some(column))
    }

    /// The number of cells that a row needs.
    pub(super) fn width(self) -> usize {
        self.0.into_iter().flatten().max().map_or(0, |last| last + 1)
    }

    /// As `--columns` takes them, for a table of `width` columns.
    pub(super) fn by_position_in_words(self, width: usize) -> String {
        let shown = width.min(self.width() + 4);
        Columns(Choice::ByPosition((0..shown).map(|column| self.of_column(column)).collect()))
            .to_string()
    }

    pub(super) fn by_header_in_words(self, header: &[String]) -> String {
        let pair = |role| Some((role, header.get(self.get(role)?)?.clone()));
        Columns(Choice::ByHeader(Role::ALL.into_iter().filter_map(pair).collect())).to_string()
    }
}
