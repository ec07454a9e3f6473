//! What only the whole file can tell: which bare inclusions, such as `r ⊑ s`, speak of roles, and which roles lead to
//! values.
//!
//! A name that is used as a role and never as a class makes its bare inclusions ones of roles, and so the names on
//! their other sides roles too. All other bare inclusions speak of classes, unless a name leaves that in doubt.
//! In the same way a role that is seen to lead only to values makes a data role of each role that it is compared with.

use std::borrow::Cow;
use std::ops::Range;

use alcert_checker::Fault;
use alcert_checker::data::{Comparison, quote};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::postfix::{Argument, Atom, Mark, Op, Role, Shape, Statement};
use crate::read::directory::{Sorts, Typed};
use crate::read::limits::{MAX_NAMES, MAX_PARTS, past};
use crate::read::meaning::properties::Characteristic;
use crate::read::origins::Document;

/// What the vocabulary already has under a name.
#[derive(Clone, Copy, Default)]
pub(super) struct Known {
    pub class: bool,
    pub role: Option<Sorts>,
}

#[derive(Default)]
struct Uses {
    class: bool,
    role: bool,
    sorts: Sorts,
    /// What the vocabulary has, once that was asked.
    known: Option<Known>,
    /// The bare inclusions that the name stands in.
    bare: SmallVec<[u32; 4]>,
}

/// A statement of two names, which may be classes or roles.
struct Bare {
    sides: [u32; 2],
    /// A disjointness is one of roles only if both names are known to be roles.
    disjointness: bool,
    span: Range<usize>,
}

#[derive(Default)]
pub(super) struct Survey<'a> {
    names: IndexMap<Cow<'a, str>, Uses, FxBuildHasher>,
    bare: Vec<Bare>,
    /// The pairs of roles that an axiom compares.
    compared: Vec<[u32; 2]>,
    parts: usize,
}

fn sorts_of(argument: &Argument) -> Sorts {
    match argument {
        Argument::Individual(_) => Sorts::OBJECT,
        Argument::Value(_) => Sorts::DATA,
        Argument::Variable(_) | Argument::Either(..) => Sorts::default(),
    }
}

impl<'a> Survey<'a> {
    fn uses(&mut self, name: &Typed<'a>) -> (u32, &mut Uses) {
        let entry = self.names.entry(name.text.clone());
        (entry.index() as u32, entry.or_default())
    }

    fn look_up(&mut self, name: &Typed<'a>, known: &mut impl FnMut(&Typed) -> Known) -> (u32, Known, &mut Uses) {
        let (row, uses) = self.uses(name);
        let known = *uses.known.get_or_insert_with(|| known(name));
        uses.sorts = uses.sorts | known.role.unwrap_or_default();
        (row, known, uses)
    }

    /// Notes a role that leads to these sorts.
    fn role(&mut self, role: &Role<'a>, sorts: Sorts, known: &mut impl FnMut(&Typed) -> Known) -> u32 {
        let (row, _, uses) = self.look_up(&role.mention.name, known);
        let own = match role.mark {
            Mark::Plain => role.mention.name.built_in_property().map_or(sorts, |property| Sorts::of(property.data)),
            Mark::Inverse => Sorts::OBJECT,
            Mark::Data => Sorts::DATA,
        };
        (uses.role, uses.sorts) = (true, uses.sorts | own);
        row
    }

    /// Notes the names of a statement. `known` tells what the vocabulary already has.
    pub fn note(&mut self, statement: &Statement<'a>, mut known: impl FnMut(&Typed) -> Known) -> Result<(), String> {
        self.parts += statement.ops.len();
        match &statement.ops[..] {
            [Op::Class(left), Op::Class(right)] if statement.bare => {
                let (line, disjointness) = (self.bare.len() as u32, statement.shape == Shape::Disjoint);
                let sides = [left, right].map(|side| {
                    let (row, known, uses) = self.look_up(&side.name, &mut known);
                    (uses.class, uses.role) = (uses.class || known.class, uses.role || known.role.is_some());
                    uses.bare.extend((!disjointness).then_some(line));
                    row
                });
                self.bare.push(Bare { sides, disjointness, span: statement.span.clone() });
            }
            _ => self.note_parts(statement, &mut known),
        }
        if self.names.len() > MAX_NAMES {
            return Err(past(MAX_NAMES, "names"));
        }
        if self.parts > MAX_PARTS { Err(past(MAX_PARTS, "parts of expressions")) } else { Ok(()) }
    }

    fn note_parts(&mut self, statement: &Statement<'a>, known: &mut impl FnMut(&Typed) -> Known) {
        let mut stack: SmallVec<[Sorts; 8]> = SmallVec::new();
        let (mut roles, mut edges, mut values) = (SmallVec::<[&Role; 2]>::new(), Vec::new(), FxHashSet::default());
        for op in &statement.ops {
            let mut pop = || stack.pop().unwrap_or_default();
            let sorts = match op {
                Op::Class(mention) => {
                    self.uses(&mention.name).1.class = true;
                    Sorts::OBJECT
                }
                Op::Constant(..) | Op::Apply('⊤' | '⊥') => Sorts::default(),
                Op::Apply('¬') => pop(),
                Op::Apply(_) => pop() | pop(),
                Op::Restrict(_, role) => {
                    self.role(role, pop(), known);
                    Sorts::OBJECT
                }
                Op::Itself(role) => {
                    self.role(role, Sorts::OBJECT, known);
                    Sorts::OBJECT
                }
                Op::ItselfOrClass(parts) => {
                    self.role(&parts.0, Sorts::OBJECT, known);
                    self.look_up(&parts.1.name, known);
                    Sorts::OBJECT
                }
                Op::One(argument) | Op::Target(argument) => sorts_of(argument),
                Op::Datatype(_) => Sorts::DATA,
                Op::Role(role) => {
                    roles.push(role);
                    continue;
                }
                Op::Individual(mention) => {
                    self.uses(&mention.name);
                    continue;
                }
                Op::Atom(_, atom) => {
                    let tested = match &**atom {
                        Atom::Member(x) if pop() == Sorts::DATA => std::slice::from_ref(x),
                        Atom::Compare(Comparison::Less | Comparison::LessOrEqual, both) => &both[..],
                        Atom::Compare(_, both) if both.iter().any(|x| sorts_of(x) == Sorts::DATA) => &both[..],
                        Atom::Member(_) | Atom::Compare(..) => &[],
                        Atom::Related(role, [_, y]) => {
                            edges.push((role, y));
                            &[]
                        }
                    };
                    values.extend(
                        tested.iter().filter_map(|x| if let Argument::Variable(v) = x { Some(v) } else { None }),
                    );
                    continue;
                }
            };
            stack.push(sorts);
        }
        for (role, y) in edges {
            let is_value = matches!(y, Argument::Variable(v) if values.contains(v));
            self.role(role, if is_value { Sorts::DATA } else { sorts_of(y) }, known);
        }
        let sorts = match statement.shape {
            Shape::Range | Shape::Related => stack.pop().unwrap_or_default(),
            Shape::DataProperty => Sorts::DATA,
            Shape::Has(Characteristic::Functional) | Shape::Domain | Shape::Key => Sorts::default(),
            shape if shape.compares_roles() && roles.len() == 2 => Sorts::default(),
            _ => Sorts::OBJECT,
        };
        let rows: SmallVec<[u32; 2]> = roles.iter().map(|role| self.role(role, sorts, known)).collect();
        if let (true, &[r, s]) = (statement.shape.compares_roles(), &rows[..]) {
            self.compared.push([r, s]);
        }
    }

    /// Tells for each bare statement whether it is one of roles.
    pub fn settle(&mut self, document: &Document) -> Result<Vec<bool>, Fault> {
        let mut of_roles = vec![false; self.bare.len()];
        for (bare, of_roles) in self.bare.iter().zip(&mut of_roles).filter(|(bare, _)| bare.disjointness) {
            let sides = bare.sides.map(|row| row as usize);
            *of_roles = sides.iter().all(|&row| self.names[row].role && !self.names[row].class);
            sides.into_iter().for_each(|row| self.names[row].class |= !*of_roles);
        }
        let mut pending =
            Vec::from_iter((0..self.names.len()).filter(|&row| self.names[row].role && !self.names[row].class));
        while let Some(name) = pending.pop() {
            for line in std::mem::take(&mut self.names[name].bare) {
                of_roles[line as usize] = true;
                for other in self.bare[line as usize].sides.map(|row| row as usize) {
                    if !self.names[other].class && !std::mem::replace(&mut self.names[other].role, true) {
                        pending.push(other);
                    }
                }
            }
        }
        for (Bare { sides, disjointness, span }, &of_roles) in self.bare.iter().zip(&of_roles) {
            self.compared.extend(of_roles.then_some(sides));
            let named = |test: fn(&Uses) -> bool| {
                let mut sides = sides.iter().filter_map(|&row| self.names.get_index(row as usize));
                sides.find(|(_, uses)| test(uses)).map(|(name, _)| quote(name))
            };
            let Some(role) = named(|uses| uses.role).filter(|_| !disjointness) else { continue };
            let message = match named(|uses| uses.class && !uses.role) {
                Some(class) if of_roles => format!("{role} is a role, but {class} is a class"),
                None if !of_roles => format!("this is ambiguous: {role} is both a class and a role"),
                _ => continue,
            };
            let help = "write `role r ⊑ s` for roles, or `(A) ⊑ B` for classes";
            return Err(document.fault(span.clone(), message).with_help(help));
        }
        self.spread_data();
        Ok(of_roles)
    }

    fn spread_data(&mut self) {
        let mut pending = Vec::from_iter((0..self.names.len()).filter(|&row| self.names[row].sorts == Sorts::DATA));
        let mut neighbours: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for [r, s] in self.compared.iter().filter(|_| !pending.is_empty()).map(|pair| pair.map(|row| row as usize)) {
            neighbours.entry(r).or_default().push(s);
            neighbours.entry(s).or_default().push(r);
        }
        while let Some(role) = pending.pop() {
            for other in neighbours.remove(&role).unwrap_or_default() {
                if self.names[other].sorts == Sorts::default() {
                    self.names[other].sorts = Sorts::DATA;
                    pending.push(other);
                }
            }
        }
    }

    /// What a role is seen to lead to.
    pub fn sorts(&self, name: &Typed) -> Sorts {
        self.names.get(&*name.text).map(|uses| uses.sorts).unwrap_or_default()
    }

    /// Whether a name is a class, going by its other uses.
    pub fn is_class(&self, name: &Typed) -> bool {
        let class = |uses: &Uses| uses.class || uses.known.is_some_and(|known| known.class);
        self.names.get(&*name.text).is_some_and(|uses| class(uses) || !uses.role && !uses.bare.is_empty())
    }

    /// The names that are classes only because nothing shows them to be roles.
    pub fn presumed(self) -> Vec<String> {
        let unknown = self.names.into_iter().filter(|(_, uses)| !uses.class && !uses.role && !uses.bare.is_empty());
        unknown.map(|(name, _)| name.into_owned()).collect()
    }
}
