//! Roles: a name read in one of three ways, or the universal role.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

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

    /// The same reading of the name in another row.
    pub fn with_name(self, row: usize) -> Self {
        match self.kind() {
            Role::Universal => self,
            Role::Named(_) => Role::Named(row).into(),
            Role::Inverse(_) => Role::Inverse(row).into(),
            Role::Data(_) => Role::Data(row).into(),
        }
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

/// In the compact encoding, a role that is not just a name is written as this number plus its slot.
const OTHER: u64 = 1 << 32;

/// An object property is written as its row. RON writes the others as `"U"`, `"3-"` and `"data 3"`.
impl Serialize for RoleId {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.kind() {
            Role::Named(row) => to.serialize_u64(row as u64),
            _ if !to.is_human_readable() => to.serialize_u64(OTHER + u64::from(self.0)),
            Role::Universal => to.serialize_str("U"),
            Role::Inverse(row) => to.serialize_str(&format!("{row}-")),
            Role::Data(row) => to.serialize_str(&format!("data {row}")),
        }
    }
}

impl<'de> Deserialize<'de> for RoleId {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        if from.is_human_readable() { from.deserialize_any(Written) } else { from.deserialize_u64(Written) }
    }
}

struct Written;

impl de::Visitor<'_> for Written {
    type Value = RoleId;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a role such as 3, "3-", "data 3" or "U""#)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<RoleId, E> {
        let slot = number.checked_sub(OTHER).unwrap_or_else(|| 3 * number + 1);
        let known = u32::try_from(slot).ok().filter(|&slot| slot < 3 << 30);
        known.map(RoleId).ok_or_else(|| E::invalid_value(de::Unexpected::Unsigned(number), &self))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<RoleId, E> {
        let row = |digits: Option<&str>| digits?.parse().ok().filter(|&row: &usize| row < 0x3fff_ffff);
        let role = row(text.strip_suffix('-')).map(Role::Inverse).or(row(text.strip_prefix("data ")).map(Role::Data));
        let role = role.or((text == "U").then_some(Role::Universal));
        role.map(RoleId::from).ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self))
    }
}
