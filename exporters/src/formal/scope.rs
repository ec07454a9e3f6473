//! Concepts and axioms as first-order formulas, and the parameters that a declaration takes.
//!
//! In the plain form each name and each axiom is a parameter of the declarations that need it. In the indexed form there
//! are only two: an interpretation `I`, and the record `given` of all axioms. The marker is a parameter in both.
//!
//! A concept of more than a few symbols gets a definition, so no formula in a proof is long or deep, however the
//! certificate shares its terms. A theorem writes its concepts out in full as far as that is readable.

use alcert_checker::data::{Axiom, AxiomId, Certificate, ClassId, Concept, ConceptId, Formula, IndividualId, RoleId};
use rustc_hash::FxHashMap;

use super::names::Names;
use super::{Assistant, Syntax};

/// A concept gets a definition if it has more symbols than this, where a role or a defined part counts as one.
const INLINE: usize = 12;

/// The most symbols, and the most levels, of a concept that a theorem writes out.
const WRITTEN_OUT: (usize, usize) = (600, 60);

/// The most parameters of a declaration.
const MAX_PARAMETERS: usize = 256;

/// The most fields of a record of axioms.
const FIELDS: usize = 32;

/// Something that a declaration depends on. Parameters are listed in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Parameter {
    Class(ClassId),
    Marker,
    Role(RoleId),
    Individual(IndividualId),
    Axiom(AxiomId),
}

/// The text has outgrown its form.
#[derive(Debug)]
pub(super) struct TooLong;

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
    names: &'a Names,
    half: Half,
    /// The parameters of each defined concept.
    needs: FxHashMap<ConceptId, Vec<Parameter>>,
    /// For each concept, whether a theorem writes it out.
    small: Vec<bool>,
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
        (c, assistant, names): (&'a Certificate, &'a dyn Assistant, &'a Names),
        half: Half,
        axioms: &'a [AxiomId],
        plain: bool,
        room: usize,
    ) -> Self {
        let mut sizes: Vec<(usize, usize)> = Vec::new();
        for concept in &c.vocabulary.concepts {
            let parts = concept.parts().map(|part| sizes[part.index()]);
            sizes.push(parts.fold((1, 1), |all, part| (part.0.saturating_add(all.0), all.1.max(part.1 + 1))));
        }
        let small = sizes.iter().map(|&(size, depth)| size <= WRITTEN_OUT.0 && depth <= WRITTEN_OUT.1).collect();
        let (syntax, defined, needs, text) = (assistant.syntax(), Vec::new(), FxHashMap::default(), String::new());
        Self { c, assistant, syntax, plain, axioms, defined, names, half, needs, small, room, text }
    }

    /// Takes the length of a text from the room that is left.
    pub fn charge(&mut self, text: &str) -> Result<(), TooLong> {
        self.room = self.room.checked_sub(text.len()).ok_or(TooLong)?;
        Ok(())
    }

    pub fn write(&mut self, text: &str) -> Result<(), TooLong> {
        self.text += text;
        self.charge(text)
    }

    /// Writes the definitions that the axioms and these concepts need and, in the indexed form, the records of axioms.
    pub fn define(&mut self, roots: impl Iterator<Item = ConceptId>) -> Result<(), TooLong> {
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
            weights[row] += usize::from(matches!(concept, Concept::Some(..) | Concept::All(..)));
            weights[row] += concept.parts().map(|part| weights[part.index()]).sum::<usize>();
            if weights[row] > INLINE {
                weights[row] = 1;
                self.define_one(ConceptId::new(row))?;
            }
        }
        if !self.defined.is_empty() {
            self.write("\n")?;
        }
        self.records().iter().try_for_each(|record| self.write_record(record))
    }

    fn define_one(&mut self, concept: ConceptId) -> Result<(), TooLong> {
        let mut needs = Vec::new();
        self.concept_needs(concept, &mut needs);
        let needs = self.parameters(needs)?;
        let head = format!("{}_{}{} (x : {})", self.half.concept, concept.0, self.binders(&needs), self.domain());
        self.write(&self.assistant.definition(&head, "Prop", &self.at(concept, "x", Level::Quantifier)))?;
        self.needs.insert(concept, needs);
        self.defined.push(concept);
        Ok(())
    }

    fn write_record(&mut self, record: &Record) -> Result<(), TooLong> {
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
            (_, Concept::Some(role, _) | Concept::All(role, _)) => needs.push(Parameter::Role(role)),
            _ => {}
        }
        self.c.vocabulary[concept].parts().for_each(|part| self.concept_needs(part, needs));
    }

    /// Adds the names in a statement.
    pub fn axiom_needs(&self, axiom: &Axiom, needs: &mut Vec<Parameter>) {
        axiom.concepts().for_each(|concept| self.concept_needs(concept, needs));
        needs.extend(axiom.roles().into_iter().map(Parameter::Role));
        needs.extend(axiom.individuals().map(Parameter::Individual));
    }

    /// The parameters of a declaration that depends on these.
    pub fn parameters(&self, mut needs: Vec<Parameter>) -> Result<Vec<Parameter>, TooLong> {
        needs.retain(|&need| self.plain || need == Parameter::Marker);
        needs.sort_unstable();
        needs.dedup();
        if needs.len() > MAX_PARAMETERS { Err(TooLong) } else { Ok(needs) }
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
            Parameter::Class(_) | Parameter::Marker => format!("{domain} {to} Prop"),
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
                format!("{}{suffix}", self.names.roles[role.name().expect("a role of ALC has a name")])
            }
            Parameter::Individual(a) if self.plain => self.names.individuals[a.index()].clone(),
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

    pub fn role(&self, role: RoleId) -> String {
        self.name(Parameter::Role(role))
    }

    /// An individual or, for `None`, the variable `x`.
    pub fn subject(&self, subject: Option<IndividualId>) -> String {
        subject.map_or("x".to_owned(), |a| self.name(Parameter::Individual(a)))
    }

    pub fn formula(&self, formula: Formula, level: Level) -> String {
        self.at(formula.concept(), &self.subject(formula.subject()), level)
    }

    /// The concept, said of `subject`, which is none of the variables `y`, `z`, `y3`, `y4`, ….
    pub fn at(&self, concept: ConceptId, subject: &str, level: Level) -> String {
        self.print(concept, subject, level, 0, false)
    }

    /// The concept as a function.
    pub fn predicate(&self, concept: ConceptId) -> String {
        format!("(fun y => {})", self.print(concept, "y", Level::Quantifier, 1, false))
    }

    fn print(&self, concept: ConceptId, subject: &str, level: Level, depth: usize, in_full: bool) -> String {
        let Syntax { forall, exists, and, or, not, implies, .. } = self.syntax;
        if let Some((name, parameters)) = self.definition(concept).filter(|_| !in_full) {
            return format!("{name}{} {subject}", self.arguments(parameters));
        }
        let part = |c: ConceptId, level: Level| self.print(c, subject, level, depth, in_full);
        let y = ["y", "z"].get(depth).map_or_else(|| format!("y{}", depth + 1), |&y| y.to_owned());
        let filler = |c: ConceptId, level: Level| self.print(c, &y, level, depth + 1, in_full);
        let (own, text) = match self.c.vocabulary[concept] {
            Concept::Top => (Level::Atom, "True".to_owned()),
            Concept::Bottom => (Level::Atom, "False".to_owned()),
            Concept::Class(class) => (Level::Atom, format!("{} {subject}", self.name(Parameter::Class(class)))),
            Concept::Marker => (Level::Atom, format!("marker {subject}")),
            Concept::Not(c) => (Level::Atom, format!("{not} {}", part(c, Level::Atom))),
            Concept::And(c, d) => (Level::And, format!("{} {and} {}", part(c, Level::Atom), part(d, Level::And))),
            Concept::Or(c, d) => (Level::Or, format!("{} {or} {}", part(c, Level::And), part(d, Level::Or))),
            Concept::Some(r, c) => {
                let edge = format!("{} {subject} {y}", self.role(r));
                (Level::Quantifier, format!("{exists} {y}, {edge} {and} {}", filler(c, Level::And)))
            }
            Concept::All(r, c) => {
                let edge = format!("{} {subject} {y}", self.role(r));
                (Level::Quantifier, format!("{forall} {y}, {edge} {implies} {}", filler(c, Level::Or)))
            }
            _ => unreachable!("only ALC comes here"),
        };
        if own < level { format!("({text})") } else { text }
    }

    /// A statement. One that is `for_reading` has its concepts written out, where they are small enough.
    pub fn axiom(&self, axiom: &Axiom, for_reading: bool) -> String {
        let (Syntax { forall, implies, iff, .. }, domain) = (self.syntax, self.domain());
        let at = |c: ConceptId, x: &str, level| self.print(c, x, level, 0, for_reading && self.small[c.index()]);
        match *axiom {
            Axiom::Sub(c, d) | Axiom::Equiv(c, d) => {
                let arrow = if matches!(axiom, Axiom::Sub(..)) { implies } else { iff };
                format!("{forall} x : {domain}, {} {arrow} {}", at(c, "x", Level::Or), at(d, "x", Level::Or))
            }
            Axiom::Member(a, c) => at(c, &self.subject(Some(a)), Level::Quantifier),
            Axiom::Related(r, a, b) => format!("{} {} {}", self.role(r), self.subject(Some(a)), self.subject(Some(b))),
            Axiom::SubRole(ref chain, s) => {
                let edge = |(n, &r): (usize, &RoleId)| format!("{} x{n} x{} {implies} ", self.role(r), n + 1);
                let (points, edges) =
                    (numbered("x", 0..=chain.len()), String::from_iter(chain.iter().enumerate().map(edge)));
                format!("{forall}{points} : {domain}, {edges}{} x0 x{}", self.role(s), chain.len())
            }
            Axiom::EquivRoles(r, s) => {
                format!("{forall} x0 x1 : {domain}, {} x0 x1 {iff} {} x0 x1", self.role(r), self.role(s))
            }
            _ => unreachable!("only ALC comes here"),
        }
    }

    /// That in every interpretation the axioms imply the claim. In the plain form `parameters` has the names and axioms.
    pub fn entailment(&self, parameters: &[Parameter], claim: &str) -> String {
        let Syntax { forall, implies, nonempty, .. } = self.syntax;
        let (names, axioms) = parameters.split_at(parameters.partition_point(|it| !matches!(it, Parameter::Axiom(_))));
        let mut premises = match self.plain {
            true => vec![format!("{nonempty} Domain")],
            false => vec![format!("{nonempty} (Domain I)"), format!("{} I", self.all_axioms())],
        };
        for &axiom in axioms {
            if let Parameter::Axiom(id) = axiom {
                premises.push(format!("({})", self.axiom(&self.c.axioms[id.index()], true)));
            }
        }
        let premises: String = premises.iter().map(|premise| format!("\n  {premise} {implies}")).collect();
        format!("{forall}{},{premises}\n  {claim}", self.binders(names))
    }
}

/// Numbered variables, each after a space.
pub(super) fn numbered(stem: &str, numbers: impl Iterator<Item = usize>) -> String {
    numbers.map(|number| format!(" {stem}{number}")).collect()
}
