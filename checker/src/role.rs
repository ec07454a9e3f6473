//! Roles: a name read in one of three ways, or the universal role.

/// A role, packed into one number. Roles sort by the row of their name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RoleId(u32);

/// What a [`RoleId`] stands for. Each number is a row of [`Vocabulary::roles`](crate::data::Vocabulary::roles).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// `U`, which leads from everything to everything, and to every value.
    Universal,
    /// `r`, an object property.
    Named(usize),
    /// `r⁻`
    Inverse(usize),
    /// `p`, a data property. It has nothing to do with an object property of the same name.
    Data(usize),
}

impl From<Role> for RoleId {
    fn from(role: Role) -> Self {
        let slot = match role {
            Role::Universal => 0,
            Role::Named(row) => 3 * row + 1,
            Role::Inverse(row) => 3 * row + 2,
            Role::Data(row) => 3 * row + 3,
        };
        Self(u32::try_from(slot).expect("a table has fewer than 2³⁰ rows"))
    }
}

impl RoleId {
    /// `U`
    pub const UNIVERSAL: Self = Self(0);

    /// The object property with the name in this row.
    pub fn new(row: usize) -> Self {
        Role::Named(row).into()
    }

    /// What it stands for.
    pub fn kind(self) -> Role {
        match (self.slot().checked_sub(1), self.0 % 3) {
            (None, _) => Role::Universal,
            (Some(slot), 1) => Role::Named(slot / 3),
            (Some(slot), 2) => Role::Inverse(slot / 3),
            (Some(slot), _) => Role::Data(slot / 3),
        }
    }

    /// The row of its name, which `U` lacks.
    pub fn name(self) -> Option<usize> {
        self.slot().checked_sub(1).map(|slot| slot / 3)
    }

    /// The role read backwards. A data role has no such reading, and is given back as it is.
    pub fn inverse(self) -> Self {
        match self.kind() {
            Role::Named(row) => Role::Inverse(row).into(),
            Role::Inverse(row) => Role::Named(row).into(),
            Role::Universal | Role::Data(_) => self,
        }
    }

    /// Whether it is a data property.
    pub fn is_data(self) -> bool {
        matches!(self.kind(), Role::Data(_))
    }

    /// Its row in a table that has one for each of [`RoleId::all`].
    pub fn slot(self) -> usize {
        self.0 as usize
    }

    /// Every role that can be made of this many names, in order.
    pub fn all(names: usize) -> impl ExactSizeIterator<Item = Self> + Clone {
        (0..3 * names + 1).map(|slot| Self(slot as u32))
    }
}
