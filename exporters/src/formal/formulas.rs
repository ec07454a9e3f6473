//! Concepts and axioms as first-order formulas.
//!
//! `Self` and `via r` speak of the *source* from which a quantifier came, and a data range has a value as its subject.
//! In a sequent the anonymous subject is `x`, its source is `x0`, and the anonymous value is `y0`.

use alcert_checker::data::{
    Argument, Atom, Axiom, Concept, ConceptId, Formula, IndividualId, Range, Role, RoleId, SafeRule,
};

use super::assistant::Syntax;
use super::clauses::{Clause, clauses};
use super::data::Data;
use super::scope::{Level, Parameter, Scope, numbered};

impl Scope<'_> {
    /// The type of a concept's subject.
    pub fn sort_of(&self, concept: ConceptId) -> &'static str {
        if self.shape(concept).is_value { "data_value" } else { self.domain() }
    }

    /// That the role leads from `x` to `y`.
    pub fn edge(&self, role: RoleId, x: &str, y: &str) -> String {
        match (role.kind(), Parameter::role(role)) {
            (Role::Inverse(_), Some(named)) => format!("{} {y} {x}", self.name(named)),
            (_, Some(named)) => format!("{} {x} {y}", self.name(named)),
            (_, None) => "True".to_owned(),
        }
    }

    /// What the role leads to from `x`, as a predicate on this type.
    pub fn reached(&self, role: RoleId, x: &str, sort: &str) -> String {
        match role.kind() {
            Role::Named(_) | Role::Data(_) => format!("({} {x})", self.name(Parameter::Role(role))),
            Role::Inverse(_) | Role::Universal => format!("(fun y : {sort} => {})", self.edge(role, x, "y")),
        }
    }

    /// The arguments of a lemma about a quantifier with this role and filler, at `x`.
    pub fn quantified(&self, x: &str, (role, filler): (RoleId, ConceptId)) -> String {
        format!("{} {}", self.reached(role, x, self.sort_of(filler)), self.predicate(filler, x))
    }

    /// An individual or, for `None`, the variable `x`.
    pub fn subject(&self, subject: Option<IndividualId>) -> String {
        subject.map_or("x".to_owned(), |a| self.name(Parameter::Individual(a)))
    }

    pub fn formula(&self, formula: Formula, level: Level) -> String {
        let subject =
            if self.shape(formula.concept()).is_value { "y0".to_owned() } else { self.subject(formula.subject()) };
        self.print(formula.concept(), ("x0", &subject), level, 0, false)
    }

    /// The concept as a function.
    pub fn predicate(&self, concept: ConceptId, source: &str) -> String {
        format!("(fun y => {})", self.print(concept, (source, "y"), Level::Quantifier, 1, false))
    }

    /// The concept, at a source and a subject. The variables `y`, `z`, `y3`, `y4`, … are free from `depth` on.
    pub fn print(&self, concept: ConceptId, at: (&str, &str), level: Level, depth: usize, in_full: bool) -> String {
        let (Syntax { forall, exists, and, or, not, implies, .. }, (source, subject)) = (self.syntax, at);
        if let Some((name, parameters)) = self.definition(concept).filter(|_| !in_full) {
            let source = if self.shape(concept).has_source { format!(" {source}") } else { String::new() };
            return format!("{name}{}{source} {subject}", self.arguments(parameters));
        }
        let part = |c: ConceptId, level: Level| self.print(c, at, level, depth, in_full);
        let y = ["y", "z"].get(depth).map_or_else(|| format!("y{}", depth + 1), |&y| y.to_owned());
        let filler = |c: ConceptId, level: Level| self.print(c, (subject, &y), level, depth + 1, in_full);
        let bound =
            |r: RoleId, c| if r == RoleId::UNIVERSAL { format!("{y} : {}", self.sort_of(c)) } else { y.clone() };
        let both = |r, c| format!("{} {and} {}", self.edge(r, subject, &y), filler(c, Level::And));
        let (own, text) = match self.c.vocabulary[concept] {
            Concept::Top => (Level::Atom, "True".to_owned()),
            Concept::Bottom => (Level::Atom, "False".to_owned()),
            Concept::Class(class) => (Level::Atom, format!("{} {subject}", self.name(Parameter::Class(class)))),
            Concept::Marker => (Level::Atom, format!("marker {subject}")),
            Concept::Not(c) => (Level::Atom, format!("{not} {}", part(c, Level::Atom))),
            Concept::And(c, d) => (Level::And, format!("{} {and} {}", part(c, Level::Atom), part(d, Level::And))),
            Concept::Or(c, d) => (Level::Or, format!("{} {or} {}", part(c, Level::And), part(d, Level::Or))),
            Concept::Some(r, c) => (Level::Quantifier, format!("{exists} {}, {}", bound(r, c), both(r, c))),
            Concept::All(r, c) => {
                let edge = self.edge(r, subject, &y);
                (Level::Quantifier, format!("{forall} {}, {edge} {implies} {}", bound(r, c), filler(c, Level::Or)))
            }
            Concept::AtLeast(n, r, c) => (Level::Atom, format!("at_least {n} (fun {} => {})", bound(r, c), both(r, c))),
            Concept::One(a) => (Level::Atom, format!("{subject} = {}", self.subject(Some(a)))),
            Concept::Itself => (Level::Atom, format!("{subject} = {source}")),
            Concept::Via(r) => (Level::Atom, self.edge(r, source, subject)),
            Concept::Data(row) => match self.c.vocabulary.ranges[row.index()] {
                Range::Datatype(..) => (Level::Atom, format!("{} {subject} = true", self.data.term(row))),
                Range::Value(_) | Range::Any(_) => (Level::Atom, format!("{subject} = {}", self.data.term(row))),
            },
        };
        if own < level { format!("({text})") } else { text }
    }

    fn stated(&self, c: ConceptId, x: &str, level: Level, for_reading: bool) -> String {
        self.print(c, (x, x), level, 0, for_reading && self.shape(c).is_readable())
    }

    /// A statement. One that is `for_reading` has its concepts written out, where they are small enough.
    pub fn axiom(&self, axiom: &Axiom, for_reading: bool) -> String {
        let (Syntax { forall, implies, iff, not, .. }, domain) = (self.syntax, self.domain());
        let at = |c: ConceptId, x: &str, level| self.stated(c, x, level, for_reading);
        let points = |length: usize| match axiom.roles().iter().any(|role| role.is_data()) {
            true => format!("{forall} (x0 : {domain}) (x1 : data_value)"),
            false => format!("{forall}{} : {domain}", numbered("x", 0..=length)),
        };
        let edge = |r: RoleId| self.edge(r, "x0", "x1");
        match *axiom {
            Axiom::Sub(c, d) | Axiom::Equiv(c, d) => {
                let arrow = if matches!(axiom, Axiom::Sub(..)) { implies } else { iff };
                format!("{forall} x : {domain}, {} {arrow} {}", at(c, "x", Level::Or), at(d, "x", Level::Or))
            }
            Axiom::Member(a, c) => at(c, &self.subject(Some(a)), Level::Quantifier),
            Axiom::Related(r, a, b) => self.edge(r, &self.subject(Some(a)), &self.subject(Some(b))),
            Axiom::SubRole(ref chain, s) => {
                let link = |(n, &r): (usize, &RoleId)| {
                    format!("{} {implies} ", self.edge(r, &format!("x{n}"), &format!("x{}", n + 1)))
                };
                let links = String::from_iter(chain.iter().enumerate().map(link));
                format!("{}, {links}{}", points(chain.len()), self.edge(s, "x0", &format!("x{}", chain.len())))
            }
            Axiom::EquivRoles(r, s) => format!("{}, {} {iff} {}", points(1), edge(r), edge(s)),
            Axiom::DisjointRoles(r, s) => format!("{}, {} {implies} {} {implies} False", points(1), edge(r), edge(s)),
            Axiom::Different(ref all) => match &Vec::from_iter(all.iter().map(|&a| self.subject(Some(a))))[..] {
                [a, b] => format!("{not} {a} = {b}"),
                names => format!("all_different {}", self.assistant.list(names)),
            },
            Axiom::Key(..) | Axiom::Rule(_) => self.rule(&axiom.as_rule().expect("it is a key or a rule"), for_reading),
        }
    }

    pub fn argument(&self, argument: Argument) -> String {
        match argument {
            Argument::Variable(number) => format!("x{number}"),
            Argument::Individual(a) => self.subject(Some(a)),
            Argument::Value(row) => self.data.term(row).to_owned(),
        }
    }

    fn rule(&self, rule: &SafeRule, for_reading: bool) -> String {
        let Syntax { forall, implies, not, .. } = self.syntax;
        let term = |argument| self.argument(argument);
        let atom = |atom| match atom {
            Atom::Member(x, c) => self.stated(c, &term(x), Level::Or, for_reading),
            Atom::Related(r, x, y) => self.edge(r, &term(x), &term(y)),
            Atom::Same(x, y) => format!("{} = {}", term(x), term(y)),
            Atom::Different(x, y) => format!("{not} {} = {}", term(x), term(y)),
            Atom::Compare(how, x, y) => format!("{} {} {} = true", Data::comparison(how), term(x), term(y)),
        };
        let clause = |clause| match clause {
            Clause::Named(n) => {
                format!("{forall} x{n} : {}, {} x{n} {implies} ", self.domain(), self.name(Parameter::Named))
            }
            Clause::Valued(r, x, n) => {
                format!("{forall} x{n} : data_value, {} {implies} ", self.edge(r, &term(x), &format!("x{n}")))
            }
            Clause::Given(given) => format!("{} {implies} ", atom(given)),
        };
        String::from_iter(clauses(rule).into_iter().map(clause)) + &rule.head.map_or("False".to_owned(), atom)
    }

    /// That in every interpretation the axioms imply the claim. `parameters` has what the form does not hold in records.
    pub fn entailment(&self, parameters: &[Parameter], claim: &str) -> String {
        let Syntax { forall, implies, nonempty, .. } = self.syntax;
        let (names, assumed) = Parameter::split(parameters);
        let mut premises = match self.plain {
            true => vec![format!("{nonempty} Domain")],
            false => vec![format!("{nonempty} (Domain I)"), format!("{} I", self.all_axioms())],
        };
        premises.extend(assumed.iter().map(|&assumption| match assumption {
            Parameter::Axiom(id) => format!("({})", self.axiom(&self.c.axioms[id.index()], true)),
            other => self.sort(other),
        }));
        let premises: String = premises.iter().map(|premise| format!("\n  {premise} {implies}")).collect();
        format!("{forall}{},{premises}\n  {claim}", self.binders(names))
    }

    /// Adds what a statement speaks of.
    pub fn axiom_needs(&self, axiom: &Axiom, needs: &mut Vec<Parameter>) {
        axiom.concepts().for_each(|concept| self.concept_needs(concept, needs));
        needs.extend(axiom.roles().into_iter().filter_map(Parameter::role));
        needs.extend(axiom.individuals().map(Parameter::Individual));
        needs.extend(matches!(axiom, Axiom::Key(..) | Axiom::Rule(_)).then_some(Parameter::Named));
    }
}
