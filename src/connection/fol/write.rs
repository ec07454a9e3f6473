//! The translation as TPTP FOF and in nanoCoP's syntax. nanoCoP makes the same matrix of both.

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, ConceptId, MAX_BYTES};

use super::formula::{Form, FormId, Translation};
use crate::budget::deep;
use crate::connection::tree::{Argument, Label};
use crate::syntax::problem::Problem;
use crate::syntax::wording::statement;

const HEADER: &str = "\
% A problem in ALC, translated by alcert.
% c_ marks a class, r_ a role and i_ an individual. In a name, __ is _ and _e9_ is the character U+00E9.
";

struct Syntax {
    /// The connectives and quantifiers, in the order of their types.
    connectives: [&'static str; 3],
    quantifiers: [[&'static str; 2]; 2],
    top: &'static str,
    bottom: &'static str,
}

const TPTP: Syntax = Syntax {
    connectives: [" & ", " | ", " => "],
    quantifiers: [["! [", "] : "], ["? [", "] : "]],
    top: "$true",
    bottom: "$false",
};

const NANOCOP: Syntax = Syntax {
    connectives: [" , ", " ; ", " => "],
    quantifiers: [["all ", ": "], ["ex ", ": "]],
    top: "(true___ => true___)",
    bottom: "(false___ , ~ false___)",
};

/// The problem as TPTP FOF: an axiom for each axiom, and the query as the conjecture.
pub(crate) fn tptp(problem: &Problem) -> Result<String, Fault> {
    if beyond(problem).is_some() {
        return super::equality::tptp(problem);
    }
    let translation = Translation::new(problem)?;
    let mut out = Writer { translation: &translation, syntax: &TPTP, text: HEADER.to_owned() };
    for (row, &axiom) in translation.axioms.iter().enumerate() {
        out.between(&format!("fof(axiom_{}, axiom, ", row + 1), axiom, ").\n")?;
    }
    out.between("fof(query, conjecture, ", translation.conjecture, ").\n")?;
    Ok(out.text)
}

/// The first statement that the formula tree does not spell out.
fn beyond(problem: &Problem) -> Option<&Axiom> {
    let (terms, mut opaque) = (&problem.vocabulary, Vec::<bool>::new());
    for (row, concept) in terms.concepts.iter().enumerate() {
        let is_atom = matches!(Label::of(terms, ConceptId::new(row)), Label::Atom(_));
        opaque.push(is_atom || concept.parts().any(|part| opaque[part.index()]));
    }
    problem.axioms.iter().chain([&problem.query]).find(|axiom| {
        matches!(axiom, Axiom::DisjointRoles(..) | Axiom::Different(_) | Axiom::Key(..) | Axiom::Rule(_))
            || axiom.concepts().any(|concept| opaque[concept.index()])
            || axiom.roles().iter().any(|role| role.is_data() || role.name().is_none())
    })
}

/// Makes sure that a problem has a translation for nanoCoP, which has no equality.
pub(crate) fn for_nanocop(problem: &Problem) -> Result<(), Fault> {
    beyond(problem).map_or(Ok(()), |axiom| {
        Err(Fault::new(format!("there is no translation for nanoCoP of {}", statement(&problem.vocabulary, axiom)))
            .with_help("it takes ALC with assertions, role inclusions and inverses; --to tptp takes all of OWL 2 DL"))
    })
}

/// The problem as the Prolog fact `f(Formula)`.
pub(crate) fn nanocop(problem: &Problem) -> Result<String, Fault> {
    for_nanocop(problem)?;
    let translation = Translation::new(problem)?;
    let text =
        format!("{HEADER}% Load nanoCoP and then this file, and ask: f(F), prove(F, Proof), write(Proof).\nf((\n");
    let mut out = Writer { translation: &translation, syntax: &NANOCOP, text };
    for (row, &axiom) in translation.axioms.iter().enumerate() {
        let after = if row + 1 == translation.axioms.len() { " )\n  =>\n" } else { " ,\n" };
        out.between(if row == 0 { "  ( " } else { "    " }, axiom, after)?;
    }
    out.between("    ", translation.conjecture, "\n)).\n")?;
    Ok(out.text)
}

struct Writer<'a> {
    translation: &'a Translation,
    syntax: &'a Syntax,
    text: String,
}

impl Writer<'_> {
    fn between(&mut self, before: &str, form: FormId, after: &str) -> Result<(), Fault> {
        if self.text.len() > MAX_BYTES {
            return Err(Fault::new(format!("the translation is larger than the limit of {} MiB", MAX_BYTES >> 20)));
        }
        self.text += before;
        deep(|| self.form(form))?;
        self.text += after;
        Ok(())
    }

    fn form(&mut self, form: FormId) -> Result<(), Fault> {
        let Self { translation, syntax, .. } = *self;
        match translation.forms[form] {
            Form::Atom(half, leaf, ref arguments) => {
                self.text += &match translation.tree(half)[leaf].label {
                    Label::Top => syntax.top.to_owned(),
                    Label::Bottom => syntax.bottom.to_owned(),
                    _ => {
                        let arguments: Vec<String> = arguments.iter().map(|&argument| self.term(argument)).collect();
                        format!("{}({})", translation.predicate(half, leaf), arguments.join(","))
                    }
                };
                Ok(())
            }
            Form::Not(inner) => self.between("(~ ", inner, ")"),
            Form::Binary(connective, first, second) => {
                self.between("(", first, syntax.connectives[connective as usize])?;
                self.between("", second, ")")
            }
            Form::Quantified(quantifier, _, variable, body) => {
                let [before, after] = syntax.quantifiers[quantifier as usize];
                self.between(&format!("({before}{}{after}", self.term(variable)), body, ")")
            }
        }
    }

    fn term(&self, argument: Argument) -> String {
        match argument {
            Argument::Subject => "X".to_owned(),
            Argument::Named(individual) => self.translation.individuals[individual.index()].clone(),
            Argument::Of(position) => format!("X{}", position.0),
        }
    }
}
