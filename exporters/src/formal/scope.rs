//! The parameters that a declaration takes, and the concepts that get a definition.
//!
//! In the plain form each name and each axiom is a parameter of the declarations that need it. In the indexed form there
//! are only two: an interpretation `I`, and the record `given` of all axioms. What a proof itself chooses, as the marker or
//! a fresh name, is a parameter in both.
//!
//! A concept of more than a few symbols gets a definition, so no formula in a proof is long or deep, however the
//! certificate shares its terms. A theorem writes its concepts out in full as far as that is readable.

use std::collections::BTreeSet;

use alcert_checker::data::{AxiomId, Certificate, ClassId, Concept, ConceptId, IndividualId, Range, RoleId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::assistant::{Assistant, Syntax, Trouble};
use super::data::Data;
use super::names::Names;

/// A concept gets a definition if it has more symbols than this, where a role or a defined part counts as one.
const INLINE: usize = 12;

/// The most symbols, and the most levels, of a concept that a theorem writes out.
const WRITTEN_OUT: (usize, usize) = (600, 60);

/// The same, of a data range that the assistant evaluates.
const EVALUATED: (usize, usize) = (4000, 500);

/// The most parameters of a declaration.
const MAX_PARAMETERS: usize = 256;

/// The most fields of a record of axioms.
const FIELDS: usize = 32;

/// Something that a declaration depends on. Parameters are listed in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Parameter {
    Class(ClassId),
    Marker,
    /// An object or data property, and no inverse.
    Role(RoleId),
    /// The predicate that holds of the named individuals.
    Named,
    Individual(IndividualId),
    /// An unknown value.
    Any(u32),
    /// That an individual is named.
    IsNamed(IndividualId),
    Axiom(AxiomId),
}

impl Parameter {
    /// What a role depends on. `U` needs nothing.
    pub fn role(role: RoleId) -> Option<Self> {
        role.name().map(|_| Self::Role(role.min(role.inverse())))
    }

    /// A sorted list as its names and its assumptions.
    pub fn split(all: &[Self]) -> (&[Self], &[Self]) {
        all.split_at(all.partition_point(|it| !matches!(it, Self::IsNamed(_) | Self::Axiom(_))))
    }
}

/// A theorem about the claim in this row, with its parameters.
pub(super) struct Theorem {
    pub row: usize,
    pub text: String,
    pub parameters: Vec<Parameter>,
}

/// What a concept speaks of, and how large it is as a tree.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub is_value: bool,
    /// Whether it has `Self` or `via` under no quantifier.
    pub has_source: bool,
    size: usize,
    depth: usize,
}

impl Shape {
    /// Whether a theorem writes the concept out.
    pub fn is_readable(self) -> bool {
        self.size <= WRITTEN_OUT.0 && self.depth <= WRITTEN_OUT.1
    }
}

/// What may stand at a place without brackets. Each level also admits those after it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Level {
    Quantifier,
    Or,
    And,
    Atom,
}

/// The words for one of the two halves of a file, the proofs or the models.
#[derive(Clone, Copy)]
pub(super) struct Half {
    /// The stem of its defined concepts.
    pub concept: &'static str,
    /// The stem of its records of axioms.
    pub axioms: &'static str,
}

/// One half of a file, in one of the two forms.
pub(super) struct Scope<'a> {
    pub c: &'a Certificate,
    pub assistant: &'a dyn Assistant,
    pub syntax: &'static Syntax,
    pub plain: bool,
    /// The axioms that this half assumes, in order.
    pub axioms: &'a [AxiomId],
    /// The concepts in use that have a definition, in order.
    pub defined: Vec<ConceptId>,
    /// The individuals that a proof chooses.
    pub chosen: FxHashSet<IndividualId>,
    pub names: &'a Names,
    pub data: &'a Data<'a>,
    half: Half,
    /// The parameters of each defined concept.
    needs: FxHashMap<ConceptId, Vec<Parameter>>,
    shapes: Vec<Shape>,
    /// The bytes that may still be written.
    room: usize,
    pub text: String,
}

/// A record of axioms or of further records, in the indexed form.
pub(super) struct Record {
    pub name: String,
    pub axioms: Vec<AxiomId>,
    pub parts: Vec<String>,
}

impl<'a> Scope<'a> {
    /// A scope with no concepts yet, in which `room` bytes may be written.
    pub fn new(
        (c, assistant, names, data): (&'a Certificate, &'a dyn Assistant, &'a Names, &'a Data<'a>),
        half: Half,
        axioms: &'a [AxiomId],
        plain: bool,
        room: usize,
    ) -> Self {
        let mut shapes: Vec<Shape> = Vec::new();
        for &concept in &c.vocabulary.concepts {
            let is_value =
                matches!(concept, Concept::Data(_)) || matches!(concept, Concept::Via(role) if role.is_data());
            let mut shape =
                Shape { is_value, has_source: matches!(concept, Concept::Itself | Concept::Via(_)), size: 1, depth: 1 };
            for part in concept.parts().map(|part| shapes[part.index()]) {
                (shape.size, shape.depth) = (shape.size.saturating_add(part.size), shape.depth.max(part.depth + 1));
                shape.is_value |= part.is_value && concept.role().is_none();
                shape.has_source |= part.has_source && concept.role().is_none();
            }
            shapes.push(shape);
        }
        let (syntax, (defined, chosen, needs, text)) = (assistant.syntax(), Default::default());
        Self { c, assistant, syntax, plain, axioms, defined, chosen, names, data, half, needs, shapes, room, text }
    }

    pub fn shape(&self, concept: ConceptId) -> Shape {
        self.shapes[concept.index()]
    }

    /// Refuses a data range that is too large to be written out.
    pub fn shallow(&self, range: ConceptId) -> Result<(), Trouble> {
        let (Shape { size, depth, .. }, (symbols, levels)) = (self.shape(range), EVALUATED);
        let refusal = || Trouble::Refused(format!("a data range has more than {symbols} symbols or {levels} levels"));
        (size <= symbols && depth <= levels).then_some(()).ok_or_else(refusal)
    }

    /// Whether there is room for this many more bytes.
    pub fn fits(&self, bytes: usize) -> Result<(), Trouble> {
        (bytes <= self.room).then_some(()).ok_or(Trouble::TooLong)
    }

    /// Takes this many bytes from the room that is left.
    pub fn charge(&mut self, bytes: usize) -> Result<(), Trouble> {
        self.fits(bytes).map(|()| self.room -= bytes)
    }

    pub fn write(&mut self, text: &str) -> Result<(), Trouble> {
        self.text += text;
        self.charge(text.len())
    }

    /// Writes the definitions that the axioms and these concepts need and, in the indexed form, the records of axioms.
    /// Returns the roles in all those concepts.
    pub fn define(&mut self, roots: impl Iterator<Item = ConceptId>) -> Result<BTreeSet<RoleId>, Trouble> {
        let (c, table) = (self.c, &self.c.vocabulary.concepts);
        let mut used = vec![false; table.len()];
        let stated = self.axioms.iter().flat_map(|id| c.axioms[id.index()].concepts());
        roots.chain(stated).for_each(|root| used[root.index()] = true);
        for (row, concept) in table.iter().enumerate().rev() {
            let wanted = used[row];
            concept.parts().for_each(|part| used[part.index()] |= wanted);
        }
        let mut weights = vec![1; table.len()];
        for (row, &concept) in table.iter().enumerate().filter(|&(row, _)| used[row]) {
            weights[row] += usize::from(concept.role().is_some());
            weights[row] += concept.parts().map(|part| weights[part.index()]).sum::<usize>();
            if weights[row] > INLINE {
                weights[row] = 1;
                self.define_one(ConceptId::new(row))?;
            }
        }
        if !self.defined.is_empty() {
            self.write("\n")?;
        }
        self.records().iter().try_for_each(|record| self.write_record(record))?;
        Ok(table.iter().zip(used).filter_map(|(concept, used)| concept.role().filter(|_| used)).collect())
    }

    fn define_one(&mut self, concept: ConceptId) -> Result<(), Trouble> {
        let mut needs = Vec::new();
        self.concept_needs(concept, &mut needs);
        let needs = self.parameters(needs)?;
        let source = if self.shape(concept).has_source { format!(" (x0 : {})", self.domain()) } else { String::new() };
        let head = format!(
            "{}_{}{}{source} (x : {})",
            self.half.concept,
            concept.0,
            self.binders(&needs),
            self.sort_of(concept)
        );
        self.write(&self.assistant.definition(
            &head,
            "Prop",
            &self.print(concept, ("x0", "x"), Level::Quantifier, 0, false),
        ))?;
        self.needs.insert(concept, needs);
        self.defined.push(concept);
        Ok(())
    }

    fn write_record(&mut self, record: &Record) -> Result<(), Trouble> {
        let axiom = |id: &AxiomId| (self.axiom_field(*id), self.axiom(&self.c.axioms[id.index()], true));
        let parts = record.parts.iter().map(|part| (format!("has_{part}"), format!("{part} I")));
        let fields: Vec<_> = record.axioms.iter().map(axiom).chain(parts).collect();
        self.write(&self.assistant.record(&record.name, " (I : interpretation)", "Prop", &fields))
    }

    fn axiom_field(&self, id: AxiomId) -> String {
        format!("{}_{}", self.half.axioms, id.0 + 1)
    }

    /// The name of the record that holds all the axioms.
    pub fn all_axioms(&self) -> String {
        format!("{}_axioms", self.half.axioms)
    }

    /// The record at this height that holds the axiom at `position`, unless it is the record of all axioms.
    fn part(&self, height: u32, position: usize) -> Option<String> {
        let span = FIELDS.pow(height);
        (span < self.axioms.len()).then(|| format!("{}_part_{height}_{}", self.half.axioms, position / span + 1))
    }

    /// The records of the indexed form, each after its parts. They form a shallow tree, since an assistant's work on a
    /// record grows with the square of its fields.
    pub fn records(&self) -> Vec<Record> {
        let mut records = Vec::new();
        for height in (1..).take_while(|&height| !self.plain && (height == 1 || self.part(height - 1, 0).is_some())) {
            let (span, inner) = (FIELDS.pow(height), FIELDS.pow(height - 1));
            for start in (0..self.axioms.len().max(1)).step_by(span) {
                let positions = (start..self.axioms.len().min(start + span)).step_by(inner);
                let (axioms, parts) = match height {
                    1 => (positions.map(|position| self.axioms[position]).collect(), Vec::new()),
                    _ => (Vec::new(), positions.filter_map(|position| self.part(height - 1, position)).collect()),
                };
                records.push(Record { name: self.part(height, start).unwrap_or(self.all_axioms()), axioms, parts });
            }
        }
        records
    }

    /// Adds what a concept depends on. The list may come to hold repeats.
    pub fn concept_needs(&self, concept: ConceptId, needs: &mut Vec<Parameter>) {
        match (self.needs.get(&concept), self.c.vocabulary[concept]) {
            (Some(known), _) => return needs.extend(known),
            (_, Concept::Class(class)) => needs.push(Parameter::Class(class)),
            (_, Concept::Marker) => needs.push(Parameter::Marker),
            (_, Concept::One(a)) => needs.push(Parameter::Individual(a)),
            (_, Concept::Data(row)) => {
                if let Range::Any(number) = self.c.vocabulary.ranges[row.index()] {
                    needs.push(Parameter::Any(number));
                }
            }
            (_, other) => needs.extend(other.role().and_then(Parameter::role)),
        }
        self.c.vocabulary[concept].parts().for_each(|part| self.concept_needs(part, needs));
    }

    /// The parameters of a declaration that depends on these.
    pub fn parameters(&self, mut needs: Vec<Parameter>) -> Result<Vec<Parameter>, Trouble> {
        needs.retain(|need| match need {
            Parameter::Marker | Parameter::Any(_) => true,
            Parameter::Individual(a) | Parameter::IsNamed(a) => self.plain || self.chosen.contains(a),
            Parameter::Class(_) | Parameter::Role(_) | Parameter::Named | Parameter::Axiom(_) => self.plain,
        });
        needs.sort_unstable();
        needs.dedup();
        if needs.len() > MAX_PARAMETERS { Err(Trouble::TooLong) } else { Ok(needs) }
    }

    /// The name of a defined concept, and its parameters.
    pub fn definition(&self, concept: ConceptId) -> Option<(String, &[Parameter])> {
        self.needs.get(&concept).map(|needs| (format!("{}_{}", self.half.concept, concept.0), &needs[..]))
    }

    pub fn domain(&self) -> &'static str {
        if self.plain { "Domain" } else { "Domain I" }
    }

    pub fn sort(&self, parameter: Parameter) -> String {
        let (domain, to) = (self.domain(), self.syntax.implies);
        match parameter {
            Parameter::Class(_) | Parameter::Marker | Parameter::Named => format!("{domain} {to} Prop"),
            Parameter::Role(role) if role.is_data() => format!("{domain} {to} data_value {to} Prop"),
            Parameter::Any(_) => "data_value".to_owned(),
            Parameter::IsNamed(a) => format!("{} {}", self.name(Parameter::Named), self.subject(Some(a))),
            Parameter::Role(_) => format!("{domain} {to} {domain} {to} Prop"),
            Parameter::Individual(_) => domain.to_owned(),
            Parameter::Axiom(id) => self.axiom(&self.c.axioms[id.index()], false),
        }
    }

    /// The binders of the domain and these parameters, each after a space.
    pub fn binders(&self, parameters: &[Parameter]) -> String {
        let mut text = if self.plain { " (Domain : Type)" } else { " (I : interpretation)" }.to_owned();
        let sorted: Vec<(String, Parameter)> = parameters.iter().map(|&it| (self.sort(it), it)).collect();
        for group in sorted.chunk_by(|a, b| a.0 == b.0) {
            let names: Vec<String> = group.iter().map(|&(_, parameter)| self.name(parameter)).collect();
            text += if matches!(group[0].1, Parameter::Axiom(_)) { "\n    " } else { " " };
            text += &format!("({} : {})", names.join(" "), group[0].0);
        }
        text
    }

    /// The arguments for [`Scope::binders`], each after a space.
    pub fn arguments(&self, parameters: &[Parameter]) -> String {
        let first = if self.plain { " Domain" } else { " I" };
        parameters.iter().fold(first.to_owned(), |text, &parameter| text + " " + &self.name(parameter))
    }

    /// A term for the parameter. Only a class or a role may lack the brackets that an argument needs.
    pub fn name(&self, parameter: Parameter) -> String {
        let suffix = if self.plain { "" } else { " I" };
        match parameter {
            Parameter::Class(class) => format!("{}{suffix}", self.names.classes[class.index()]),
            Parameter::Marker => "marker".to_owned(),
            Parameter::Role(role) => {
                let names = if role.is_data() { &self.names.data_roles } else { &self.names.roles };
                format!("{}{suffix}", names[role.name().expect("U is no parameter")])
            }
            Parameter::Named => format!("is_named{suffix}"),
            Parameter::Any(number) => format!("any_{number}"),
            Parameter::IsNamed(a) if self.plain || self.chosen.contains(&a) => format!("named_{}", a.0),
            Parameter::IsNamed(a) => {
                let rows = self.assistant.list(&Vec::from_iter(self.named().map(|a| a.0.to_string())));
                format!("(is_among (individual_at I) {rows} {} {})", a.0, self.syntax.evaluate)
            }
            Parameter::Individual(a) if self.plain || self.chosen.contains(&a) => {
                self.names.individuals[a.index()].clone()
            }
            Parameter::Individual(a) => format!("({} I)", self.names.individuals[a.index()]),
            Parameter::Axiom(id) if self.plain => format!("axiom_{}", id.0 + 1),
            Parameter::Axiom(id) => {
                let position = self.axioms.partition_point(|&other| other < id);
                let parts: Vec<String> = (1..).map_while(|height| self.part(height, position)).collect();
                let inside = |record: String, part: &String| self.assistant.field(&format!("has_{part}"), &record);
                self.assistant.field(&self.axiom_field(id), &parts.iter().rev().fold("given".to_owned(), inside))
            }
        }
    }

    /// The individuals that keys and rules are about.
    pub fn named(&self) -> impl Iterator<Item = IndividualId> {
        self.c
            .vocabulary
            .individuals
            .iter()
            .zip(0..)
            .filter(|(name, _)| !name.is_blank())
            .map(|(_, row)| IndividualId(row))
    }
}

/// Numbered variables, each after a space.
pub(super) fn numbered(stem: &str, numbers: impl Iterator<Item = usize>) -> String {
    numbers.map(|number| format!(" {stem}{number}")).collect()
}
