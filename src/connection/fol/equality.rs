//! The standard translation of all of OWL 2 DL, as TPTP FOF with equality.
//!
//! No proof of it is read back, so it is made from the concepts and not from the formula tree. Data values are a second
//! sort. First-order logic has no theory of them, so the translation states what holds of the problem's own values and
//! `ranges`.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use alcert_checker::Fault;
use alcert_checker::data::{
    Argument, Atom, Axiom, Comparison, Concept, ConceptId, IndividualId, MAX_BYTES, Printer, RDFS_LITERAL, Range,
    RangeId, Role, RoleId, SafeRule, Value, Values, Vocabulary,
};

use super::formula::symbol;
use super::ranges::regions;
use crate::budget::deep;
use crate::syntax::problem::Problem;

/// The highest number in a counting restriction. It takes as many variables, and an inequality for each pair.
const MAX_COUNT: u32 = 1_000;

/// A range of this many values has them listed, however little the problem counts.
const LISTED: u32 = 100;

const HEADER: &str = "\
% A problem in OWL 2 DL, translated by alcert.
% c_ marks a class, r_ a role, d_ a data property and i_ an individual. In a name, __ is _ and _e9_ is the character U+00E9.
";

const DATA: &str = "\
% Of data ranges it says which of the problem's own values they hold, how they overlap, and how small the small ones are.
";

type Written = Result<(), Fault>;

struct Writer<'a> {
    terms: &'a Vocabulary,
    /// Whether there are data values, so that a variable needs its sort said.
    sorted: bool,
    /// The value of each range that is one.
    values: BTreeMap<usize, Value>,
    /// The first range that is each value.
    firsts: BTreeMap<Value, usize>,
    /// For each concept, whether it is a data range.
    is_range: Vec<bool>,
    text: String,
}

/// The problem as TPTP: an axiom for each axiom, and the query as the conjecture.
pub(super) fn tptp(problem: &Problem) -> Result<String, Fault> {
    let (terms, mut is_range) = (&problem.vocabulary, Vec::<bool>::new());
    for &concept in &terms.concepts {
        let joins = matches!(concept, Concept::Not(_) | Concept::And(..) | Concept::Or(..));
        is_range.push(matches!(concept, Concept::Data(_)) || joins && concept.parts().any(|c| is_range[c.index()]));
    }
    let statements = || problem.axioms.iter().chain([&problem.query]);
    let sorted = !terms.ranges.is_empty() || statements().any(|axiom| axiom.roles().iter().any(|role| role.is_data()));
    let value = |range: &Range| if let Range::Value(literal) = range { Value::parse(literal).ok() } else { None };
    let values = terms.ranges.iter().enumerate().filter_map(|(row, range)| Some((row, value(range)?)));
    let values = BTreeMap::from_iter(values);
    let firsts = values.iter().rev().map(|(&row, value)| (value.clone(), row)).collect();
    let mut out =
        Writer { terms, sorted, values, firsts, is_range, text: [HEADER, if sorted { DATA } else { "" }].concat() };
    let rules = Vec::from_iter(statements().filter_map(Axiom::as_rule));
    if !rules.is_empty() {
        out.names(problem.query.as_rule().is_none())?;
    }
    if sorted {
        out.data(&rules)?;
    }
    for (row, axiom) in problem.axioms.iter().enumerate() {
        out.fof(&format!("axiom_{}, axiom", row + 1), |out| out.axiom(axiom))?;
    }
    out.fof("query, conjecture", |out| out.axiom(&problem.query))?;
    Ok(out.text)
}

fn comparison(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Equal => "equal_value",
        Comparison::Unequal => "unequal_value",
        Comparison::Less => "less",
        Comparison::LessOrEqual => "less_or_equal",
    }
}

impl Writer<'_> {
    fn put(&mut self, text: impl std::fmt::Display) -> Written {
        write!(self.text, "{text}").expect("a string takes any text");
        let too_large = || Fault::new(format!("the translation is larger than the limit of {} MiB", MAX_BYTES >> 20));
        (self.text.len() <= MAX_BYTES).then_some(()).ok_or_else(too_large)
    }

    fn fof(&mut self, head: &str, body: impl FnOnce(&mut Self) -> Written) -> Written {
        self.put(format_args!("fof({head}, "))?;
        body(self)?;
        self.put(").\n")
    }

    /// The items in brackets with a connective between them, or `none` if there is no item.
    fn join<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        [connective, none]: [&str; 2],
        mut write: impl FnMut(&mut Self, T) -> Written,
    ) -> Written {
        let mut any = false;
        for item in items {
            self.put(if std::mem::replace(&mut any, true) { connective } else { "(" })?;
            write(self, item)?;
        }
        self.put(if any { ")" } else { none })
    }

    fn all(&mut self, facts: impl IntoIterator<Item = String>) -> Written {
        self.join(facts, [" & ", "$true"], Self::put)
    }

    fn individual(&self, individual: IndividualId) -> String {
        symbol("i_", self.terms.individuals[individual.index()].shown())
    }

    /// Equal values are one constant.
    fn value(&self, range: RangeId) -> String {
        format!("v{}", self.values.get(&range.index()).map_or(range.index(), |value| self.firsts[value]))
    }

    fn sort(&self, term: &str, is_value: bool) -> Option<String> {
        self.sorted.then(|| format!("{}object({term})", if is_value { "~ " } else { "" }))
    }

    fn role(&self, role: RoleId, x: &str, y: &str) -> String {
        let name = |prefix, row: usize| symbol(prefix, self.terms.roles[row].shown());
        match role.kind() {
            Role::Universal => "$true".to_owned(),
            Role::Named(row) => format!("{}({x},{y})", name("r_", row)),
            Role::Inverse(row) => format!("{}({y},{x})", name("r_", row)),
            Role::Data(row) => format!("{}({x},{y})", name("d_", row)),
        }
    }

    /// A key or a rule that is asked for must hold whatever further names there are, so the list is then not `closed`.
    fn names(&mut self, closed: bool) -> Written {
        let rows = (0..self.terms.individuals.len()).filter(|&row| !self.terms.individuals[row].is_blank());
        let names = Vec::from_iter(rows.map(|row| self.individual(IndividualId::new(row))));
        self.fof("named, axiom", |out| {
            out.put(if closed { "(! [X] : (named(X) <=> " } else { "(! [X] : (named(X) <= " })?;
            out.join(&names, [" | ", "$false"], |out, name| out.put(format_args!("X = {name}")))?;
            out.put("))")
        })
    }

    /// The sorts, and what holds of the values.
    fn data(&mut self, rules: &[SafeRule]) -> Written {
        let mut facts = vec!["(? [X] : object(X))".to_owned()];
        facts.extend(
            (0..self.terms.individuals.len())
                .filter_map(|row| self.sort(&self.individual(IndividualId::new(row)), false)),
        );
        self.fof("objects, axiom", |out| out.all(facts))?;
        let constant = |(&row, value): (&usize, &Value)| (self.value(RangeId::new(row)), value.clone());
        let constants: BTreeMap<String, Value> = self.values.iter().map(constant).collect();
        let (print, mut sets) = (Printer::new(self.terms).limit(200), Vec::new());
        for (row, range) in self.terms.ranges.iter().enumerate() {
            let name =
                if matches!(range, Range::Value(_)) { self.value(RangeId::new(row)) } else { format!("range{row}") };
            self.put(format_args!("% {name} is {}\n", print.range(RangeId::new(row))))?;
            sets.extend(Values::of(range).ok().filter(|_| !matches!(range, Range::Value(_))).map(|set| (name, set)));
        }
        let compared = |atom| if let Atom::Compare(how, ..) = atom { Some(how) } else { None };
        let comparisons = BTreeSet::from_iter(rules.iter().flat_map(SafeRule::atoms).filter_map(compared));
        let signed = |holds: bool, fact: String| format!("{}{fact}", if holds { "" } else { "~ " });
        for (name, value) in &constants {
            let mut facts = Vec::from_iter(self.sort(name, true));
            facts.extend(
                sets.iter().filter_map(|(set, all)| Some(signed(all.contains(value)?, format!("{set}({name})")))),
            );
            for (other, second) in &constants {
                facts.extend((other < name).then(|| format!("{name} != {other}")));
                let fact = |&how| {
                    Some(signed(Value::compare(how, value, second)?, format!("{}({name},{other})", comparison(how))))
                };
                facts.extend(comparisons.iter().filter_map(fact));
            }
            self.fof(&format!("value_{name}, axiom"), |out| out.all(facts))?;
        }
        let literal = |&(row, holds): &(usize, bool)| signed(holds, format!("{}(X)", sets[row].0));
        let counts = self.terms.concepts.iter().filter_map(|concept| Some(concept.counted()?.0));
        let listed = counts.max().unwrap_or(0).clamp(LISTED, MAX_COUNT);
        for (number, region) in regions(sets.iter().map(|set| &set.1), listed).into_iter().enumerate() {
            let mut facts = Vec::from_iter(region.settled.iter().map(literal));
            if let Some(size) = region.size {
                let known = constants.iter().filter(|pair| region.values.contains(pair.1) == Some(true));
                let known = Vec::from_iter(known.map(|pair| pair.0.clone()));
                let others = (known.len()..size).map(|row| format!("w{number}_{row}"));
                let members = Vec::from_iter(known.into_iter().chain(others).map(|member| format!("X = {member}")));
                facts.push(format!("({})", members.join(" | ")));
            }
            let conditions = region.cases.iter().map(literal).collect();
            self.fof(&format!("ranges_{number}, axiom"), |out| {
                out.every(&[("X".to_owned(), true)], conditions, |out| out.all(facts))
            })?;
        }
        Ok(())
    }

    /// `! [variables] : (conditions => body)`, where each variable is a value or not.
    fn every(
        &mut self,
        variables: &[(String, bool)],
        conditions: Vec<String>,
        body: impl FnOnce(&mut Self) -> Written,
    ) -> Written {
        let sorts = variables.iter().filter_map(|(variable, is_value)| self.sort(variable, *is_value));
        let conditions = Vec::from_iter(sorts.chain(conditions));
        self.put("(")?;
        if !variables.is_empty() {
            self.put(format_args!("! [{}] : ", Vec::from_iter(variables.iter().map(|v| v.0.as_str())).join(",")))?;
        }
        self.put("(")?;
        if !conditions.is_empty() {
            self.all(conditions)?;
            self.put(" => ")?;
        }
        body(self)?;
        self.put("))")
    }

    fn pair(&mut self, [c, d]: [ConceptId; 2], connective: &str, x: &str, depth: usize) -> Written {
        self.join([c, d], [connective, ""], |out, part| out.concept(part, x, depth))
    }

    /// A concept, said of `x`. Its variables are numbered from `depth`.
    fn concept(&mut self, concept: ConceptId, x: &str, depth: usize) -> Written {
        deep(|| match self.terms[concept] {
            Concept::Top => self.put("$true"),
            Concept::Bottom => self.put("$false"),
            Concept::Class(class) => {
                self.put(format_args!("{}({x})", symbol("c_", self.terms.classes[class.index()].shown())))
            }
            Concept::Not(c) => self.put("(~ ").and_then(|()| self.concept(c, x, depth)).and_then(|()| self.put(")")),
            Concept::And(c, d) => self.pair([c, d], " & ", x, depth),
            Concept::Or(c, d) => self.pair([c, d], " | ", x, depth),
            Concept::Some(role, c) if self.terms[c] == Concept::Itself => self.put(self.role(role, x, x)),
            Concept::Some(role, c) => self.at_least(1, role, c, x, depth),
            Concept::AtLeast(n, role, c) => self.at_least(n, role, c, x, depth),
            Concept::All(role, c) => {
                let y = format!("X{depth}");
                let edge = self.role(role, x, &y);
                self.every(&[(y.clone(), self.is_range[c.index()])], vec![edge], |out| out.concept(c, &y, depth + 1))
            }
            Concept::One(a) => self.put(format_args!("({x} = {})", self.individual(a))),
            Concept::Data(range) => match self.terms.ranges[range.index()] {
                Range::Value(_) => self.put(format_args!("({x} = {})", self.value(range))),
                Range::Datatype(ref iri, ref facets) if iri == RDFS_LITERAL && facets.is_empty() => self.put("$true"),
                Range::Datatype(..) | Range::Any(_) => self.put(format_args!("range{}({x})", range.index())),
            },
            Concept::Marker | Concept::Itself | Concept::Via(_) => unreachable!("no statement has these"),
        })
    }

    fn at_least(&mut self, n: u32, role: RoleId, filler: ConceptId, x: &str, depth: usize) -> Written {
        if n > MAX_COUNT {
            let cause = format!("a restriction counts to {n}, and first-order form takes no more than {MAX_COUNT}");
            return Err(Fault::new(cause).with_help("each successor needs a variable, and each pair an inequality"));
        }
        let ys = Vec::from_iter((depth..depth + n as usize).map(|number| format!("X{number}")));
        self.put(format_args!("(? [{}] : ", ys.join(",")))?;
        self.join(ys.iter().enumerate(), [" & ", ""], |out, (number, y)| {
            let apart = ys[..number].iter().map(|other| format!("{other} != {y}"));
            let facts =
                out.sort(y, out.is_range[filler.index()]).into_iter().chain([out.role(role, x, y)]).chain(apart);
            Vec::from_iter(facts).into_iter().try_for_each(|fact| out.put(fact + " & "))?;
            out.concept(filler, y, depth + ys.len())
        })?;
        self.put(")")
    }

    /// A statement about all pairs that these roles may relate.
    fn on_pairs(&mut self, [r, s]: [RoleId; 2], form: impl Fn(String, String) -> String) -> Written {
        let body = form(self.role(r, "X0", "X1"), self.role(s, "X0", "X1"));
        self.every(&[("X0".to_owned(), false), ("X1".to_owned(), r.is_data() || s.is_data())], Vec::new(), |out| {
            out.put(body)
        })
    }

    fn axiom(&mut self, axiom: &Axiom) -> Written {
        let subject = [("X0".to_owned(), false)];
        match *axiom {
            Axiom::Sub(c, d) => self.every(&subject, Vec::new(), |out| out.pair([c, d], " => ", "X0", 1)),
            Axiom::Equiv(c, d) => self.every(&subject, Vec::new(), |out| out.pair([c, d], " <=> ", "X0", 1)),
            Axiom::Member(a, c) => self.concept(c, &self.individual(a), 0),
            Axiom::Related(r, a, b) => self.put(self.role(r, &self.individual(a), &self.individual(b))),
            Axiom::SubRole(ref chain, s) => {
                let ends =
                    Vec::from_iter((0..=chain.len()).map(|n| (format!("X{n}"), n > 0 && chain[n - 1].is_data())));
                let links = chain.iter().zip(ends.windows(2)).map(|(&r, pair)| self.role(r, &pair[0].0, &pair[1].0));
                let (links, head) = (links.collect(), self.role(s, "X0", &ends[chain.len()].0));
                self.every(&ends, links, |out| out.put(head))
            }
            Axiom::EquivRoles(r, s) => self.on_pairs([r, s], |r, s| format!("({r} <=> {s})")),
            Axiom::DisjointRoles(r, s) => self.on_pairs([r, s], |r, s| format!("(~ ({r} & {s}))")),
            Axiom::Different(ref all) => {
                let names = Vec::from_iter(all.iter().map(|&a| self.individual(a)));
                self.all(
                    (0..names.len())
                        .flat_map(|b| (0..b).map(move |a| (a, b)))
                        .map(|(a, b)| format!("{} != {}", names[a], names[b])),
                )
            }
            Axiom::Key(..) | Axiom::Rule(_) => axiom.as_rule().map_or(Ok(()), |rule| self.rule(&rule)),
        }
    }

    fn rule(&mut self, rule: &SafeRule) -> Written {
        let mut sorts = BTreeMap::<u32, bool>::new();
        for atom in rule.atoms() {
            for (number, argument) in atom.arguments().enumerate() {
                if let Argument::Variable(variable) = argument {
                    *sorts.entry(variable).or_default() |=
                        number == 1 && matches!(atom, Atom::Related(r, ..) if r.is_data());
                }
            }
        }
        let variables =
            Vec::from_iter(sorts.into_iter().map(|(variable, is_value)| (format!("V{variable}"), is_value)));
        let named = variables.iter().filter(|variable| !variable.1).map(|variable| format!("named({})", variable.0));
        self.every(&variables, named.collect(), |out| {
            out.put("(")?;
            out.join(&rule.body, [" & ", "$true"], |out, &atom| out.atom(atom))?;
            out.put(" => ")?;
            out.join(rule.head, ["", "$false"], Self::atom)?;
            out.put(")")
        })
    }

    fn atom(&mut self, atom: Atom) -> Written {
        let terms = Vec::from_iter(atom.arguments().map(|argument| match argument {
            Argument::Variable(variable) => format!("V{variable}"),
            Argument::Individual(a) => self.individual(a),
            Argument::Value(range) => self.value(range),
        }));
        match atom {
            Atom::Member(_, c) => self.concept(c, &terms[0], 0),
            Atom::Related(r, ..) => self.put(self.role(r, &terms[0], &terms[1])),
            Atom::Same(..) => self.put(terms.join(" = ")),
            Atom::Different(..) => self.put(terms.join(" != ")),
            Atom::Compare(how, ..) => self.put(format_args!("{}({})", comparison(how), terms.join(","))),
        }
    }
}
