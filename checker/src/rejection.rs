//! A flaw in words. Nothing here decides validity.

use std::fmt;

use crate::certificate::{Certificate, Step};
use crate::decode;
use crate::fault::Fault;
use crate::flaw::{Flaw, Located, Place, Side};
use crate::print::Printer;
use crate::quote::{shown, visible};
use crate::terms::{Axiom, ClassId, Vocabulary};

/// Why the kernel did not accept a certificate: the place, what was needed there and what was found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    place: Place,
    message: String,
    limit: bool,
}

impl Rejection {
    /// `terms` is the vocabulary of the terms inside the flaw.
    pub(crate) fn new(c: &Certificate, terms: &Vocabulary, (place, flaw): Located) -> Self {
        let subject = match place {
            Place::Vocabulary => "the vocabulary".to_owned(),
            Place::Range(index) => format!("data range {index}"),
            Place::Concept(index) => format!("concept {index}"),
            Place::Axiom(index) => format!("axiom {index}"),
            Place::Source(index) => format!("source {index}"),
            Place::Step(index) => format!("step {index} ({})", c.steps[index].rule.label()),
            Place::Model(index) => format!("model {index}"),
            Place::Claim(index) => format!("claim {index}"),
            Place::Completeness => "the evidence of completeness".to_owned(),
            Place::Whole => "the certificate".to_owned(),
        };
        let message = format!("{subject} {}", describe(c, Printer::new(terms).limit(300), place, &flaw));
        Self { place, message, limit: matches!(flaw, Flaw::TooLarge(_)) }
    }

    /// Whether the kernel stopped at one of its limits, and so found no flaw in what it did check.
    pub fn is_limit(&self) -> bool {
        self.limit
    }

    /// A diagnostic that points at the flaw in the file that the certificate was decoded from.
    pub fn in_file(&self, name: &str, bytes: &[u8]) -> Fault {
        match decode::locate(bytes, self.place) {
            Some((text, span)) => Fault::new(&self.message).at(name, &text, span, "here"),
            None => Fault::new(format!("{name}: {}", self.message)),
        }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Rejection {}

impl miette::Diagnostic for Rejection {}

impl From<Rejection> for Fault {
    fn from(rejection: Rejection) -> Self {
        Self::new(rejection.message)
    }
}

fn describe(c: &Certificate, print: Printer<'_>, place: Place, flaw: &Flaw) -> String {
    let sequent = |step: &Step| print.sequent(&step.left, &step.right);
    let step = |premise: Option<usize>| match (place, premise) {
        (Place::Step(index), None) => sequent(&c.steps[index]),
        (Place::Step(index), Some(number)) => {
            let id = c.steps[index].from[number].index();
            format!("{} (step {id})", sequent(&c.steps[id]))
        }
        _ => String::new(),
    };
    let statement = || match place {
        Place::Claim(index) => print.axiom(&c.claims[index].axiom),
        Place::Axiom(index) => print.axiom(&c.axioms[index]),
        _ => String::new(),
    };
    let class = |class: &Option<ClassId>| class.map_or("⊤".into(), |class| print.class(class));
    match flaw {
        Flaw::OutOfRange { table, index, rows } => format!("cites {table} {index}, but that table has {rows} rows"),
        Flaw::NotEarlier { table, index } => format!("cites {table} {index}, which does not come before it"),
        Flaw::SameName { table, name } => {
            format!("has two {table} named \"{}\"", visible(&name.chars().take(300).collect::<String>()))
        }
        Flaw::NotASet(what) => format!("needs {what} in ascending order, without repeats"),
        Flaw::Count { of, needed, found } => {
            format!("has the wrong number of {of}: it needs {needed}, but has {found}")
        }
        Flaw::Form { needed } => format!("needs {needed}"),
        Flaw::Principal { needed } => {
            let on = if let Place::Step(index) = place { c.steps[index].on } else { None };
            format!("needs {needed}, but has {}", on.map_or("none".to_owned(), |on| print.formula(on)))
        }
        Flaw::Cited { needed, found } => format!("needs {needed}, but cites {} for {}", print.axiom(found), step(None)),
        Flaw::Absent { formula, side, premise } => {
            let side = if *side == Side::Left { "left" } else { "right" };
            let whose = premise.map_or(String::new(), |number| format!(" of premise {}", number + 1));
            format!("needs {} on the {side}{whose}, but found {}", print.formula(*formula), step(*premise))
        }
        Flaw::NoNegation(formula) => {
            format!("needs the negation of {}, which is not in the table of concepts", print.formula(*formula))
        }
        Flaw::Premise { number, needed: [left, right] } => {
            format!("needs the premise {}, but found {}", print.sequent(left, right), step(Some(*number)))
        }
        Flaw::Conclusion { needed: [left, right] } => {
            format!("needs the conclusion {}, but found {}", print.sequent(left, right), step(None))
        }
        Flaw::NotTheClaim { step } => {
            format!("states {}, but step {step} proves {}", statement(), sequent(&c.steps[*step]))
        }
        Flaw::Unsatisfied { axiom, at } => {
            format!("does not satisfy {}: it fails at element {}", print.axiom(axiom), at.0)
        }
        Flaw::NotFalsified => format!("is not refuted: {} is true in its countermodel", statement()),
        Flaw::NoWitness(of) => format!("needs one or more witnesses for {0}, all of them in {0}", class(of)),
        Flaw::Missed(sub, sup) => {
            format!("does not refute {} ⊑ {}, and the proved claims do not imply it", class(sub), print.class(*sup))
        }
        Flaw::NotInOntology => format!("is {}, which a proof uses but the ontology lacks", statement()),
        Flaw::Uncovered(kind, name) => format!("leaves out the ontology's {kind} {}", shown(name, 300)),
        Flaw::Leaf { needed } => format!("needs the sequent {needed}, but found {}", step(None)),
        Flaw::IllTyped(cause) => format!("has no meaning: {}", visible(&cause.chars().take(500).collect::<String>())),
        Flaw::NotClosed { role, word, from, to } => {
            let (role, word) = (print.role(*role), print.chain(word));
            format!("needs {word} to lead from state {from} to state {to} in the paths of {role}")
        }
        Flaw::MissedType(a, sup) => {
            format!(
                "does not refute {} : {}, and the proved claims do not imply it",
                print.individual(*a),
                print.class(*sup)
            )
        }
        Flaw::NoEdge(role) => format!("needs one or more witnesses for {}, all of them its edges", print.role(*role)),
        Flaw::MissedRole(r, s) => {
            format!(
                "does not refute {}, and the proved claims do not imply it",
                print.axiom(&Axiom::SubRole(vec![*r], *s))
            )
        }
        Flaw::TooLarge(limit) => format!("is too large to check: it needs {limit}"),
    }
}
