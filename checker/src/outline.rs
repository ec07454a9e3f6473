//! A dry run of decoding the compact encoding. Nothing here decides validity.
//!
//! One byte of the encoding can become 24 in memory, so a false length field in a file of modest size could fill the
//! memory before the file turned out to be cut short. The dry run reads the same bytes, keeps nothing and counts rows.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, SeqAccess, Visitor};

use crate::certificate::{Formula, Rule, Version};
use crate::terms::Concept;

/// A list of `T` that is read and dropped, with the sum of its rows.
struct Table<T>(usize, PhantomData<T>);

/// A list inside a row. Its entries take at most 12 bytes each, and are not counted.
type List<T> = Table<Leaf<T>>;

/// A row that holds no table.
#[derive(serde::Deserialize)]
struct Leaf<T>(T);

#[derive(serde::Deserialize)]
struct Model(List<Element>, #[expect(dead_code, reason = "read to be skipped")] List<u32>);

#[derive(serde::Deserialize)]
#[expect(dead_code, reason = "read to be skipped")]
enum Axiom {
    Sub(u32, u32),
    Equiv(u32, u32),
    Member(u32, u32),
    Related(u32, u32, u32),
    SubRole(List<u32>, u32),
    EquivRoles(u32, u32),
}

#[derive(serde::Deserialize)]
#[expect(dead_code, reason = "read to be skipped")]
enum Evidence {
    Proof(List<u32>),
    Countermodel(u32),
}

type Names<'a> = List<(&'a str, Option<&'a str>)>;
type Element = (List<u32>, List<(u32, u32)>);
type Step = (Rule, Option<Formula>, List<u32>, List<Formula>, List<Formula>);
type Certificate<'a> = (
    Version,
    ([Names<'a>; 3], List<Concept>),
    List<Axiom>,
    List<(u32, &'a str, Option<u32>, &'a str)>,
    List<Step>,
    Table<Model>,
    List<(Axiom, Evidence)>,
    Option<(Option<u32>, List<u32>, List<List<u32>>)>,
);

/// The number of rows in the tables of an encoded certificate, and the bytes that follow it.
pub(crate) fn rows(bytes: &[u8]) -> postcard::Result<(usize, &[u8])> {
    let (outline, rest): (Certificate<'_>, _) = postcard::take_from_bytes(bytes)?;
    let (_, ([classes, roles, individuals], concepts), axioms, sources, steps, models, claims, completeness) = outline;
    let witnesses = completeness.map_or(0, |(_, _, classes)| classes.0);
    let rows = [classes.0, roles.0, individuals.0, concepts.0, axioms.0, sources.0, steps.0, models.0, claims.0];
    Ok((rows.iter().sum::<usize>() + witnesses, rest))
}

trait Row {
    fn rows(&self) -> usize {
        1
    }
}

impl<T> Row for Leaf<T> {}

impl Row for Model {
    fn rows(&self) -> usize {
        1 + self.0.0
    }
}

impl<'de, T: Deserialize<'de> + Row> Deserialize<'de> for Table<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(0, PhantomData))
    }
}

impl<'de, T: Deserialize<'de> + Row> Visitor<'de> for Table<T> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        while let Some(row) = list.next_element::<T>()? {
            self.0 += row.rows();
        }
        Ok(self)
    }
}
