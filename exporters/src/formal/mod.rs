//! A certificate as a file for a proof assistant, in which a reader need trust nothing but the theorems' statements.
//!
//! The file has two halves, the proofs and the models. Each is written in the plain form if it can be: a theorem then
//! quantifies over its own names and lists its own axioms. That form repeats names and axioms in every lemma, which can
//! take quadratic space, so a half that outgrows a linear allowance is written in the indexed form instead, over one
//! interpretation and one record of axioms. `scope` spells both forms, and [`Assistant`] spells Coq or Lean.

mod assistant;
mod models;
mod names;
mod proofs;
mod scope;
mod steps;

use alcert_checker::data::{Axiom, AxiomId, Certificate, Evidence, Printer};
use alcert_checker::{Checked, Fault};
use rustc_hash::FxHashSet;

pub(crate) use assistant::{Assistant, Fact, Syntax};
use names::{Names, harmless};
use scope::{Half, Scope, TooLong};

/// The text of each theorem, with the row of its claim.
type Theorems = Vec<(usize, String)>;

/// The plain form may take this many bytes, and this many more for each entry of the certificate.
const PLAIN_ROOM: (usize, usize) = (256 << 10, 256);

/// The most bytes of each half of a file.
const MAX_BYTES: usize = 256 << 20;

/// The most formulas of a sequent, and roles of a chain. Each nests a term one level deeper.
const MAX_WIDTH: usize = 2000;
const MAX_CHAIN: usize = 100;

const INTRODUCTION: &str = "\
Written by alcert. The theorems are at the end, and they assume nothing but classical logic.
A theorem claim_N says that, for any non-empty domain, predicates and relations, the axioms imply the claim.";

const REFUTATIONS: &str = "A theorem claim_N_fails says that they do not. Its proof evaluates them in a countermodel.";

const COMPLETENESS: &str = "\
The certificate also shows that its claims miss no subsumption between named classes. No theorem here says so:
only alcert's kernel has checked it.";

const CONSISTENCY: &str = "The model that shows it is here, and proves the theorem axioms_are_consistent.";

const INDEXED: &str = "\
There are too many names and axioms to list them in each theorem. So an interpretation is a domain with a predicate,
a relation and an element for each number, each name has a number of its own, and the axioms are fields of records.";

/// One self-contained file with a theorem for each claim.
pub(crate) fn export(checked: &Checked, assistant: &dyn Assistant) -> Result<String, Fault> {
    let c = checked.certificate();
    let uses = proofs::uses(c);
    within_limits(c, &uses)?;
    let names = Names::new(&c.vocabulary, assistant);
    let refutes = c.claims.iter().any(|claim| matches!(claim.evidence, Evidence::Countermodel(_)));
    let consistent = c.completeness.as_ref().is_some_and(|all| !all.top.is_empty());

    let (mut body, mut theorems, mut indexed) = (String::new(), Vec::new(), false);
    let mut half = |half: Half, axioms: &[AxiomId], write: &dyn Fn(&mut Scope<'_>) -> Result<Theorems, TooLong>| {
        for (plain, room) in [(true, plain_room(c)), (false, MAX_BYTES)] {
            let mut scope = Scope::new((c, assistant, &names), half, axioms, plain, room);
            if let Ok(written) = write(&mut scope) {
                body += &scope.text;
                theorems.extend(written);
                indexed |= !plain;
                return Ok(());
            }
        }
        Err(too_large(&format!(
            "it needs more than {} MiB of text, or too many tables for its models",
            MAX_BYTES >> 20
        )))
    };
    half(proofs::HALF, &proofs::cited(c, &uses), &|scope| proofs::write(scope, &uses))?;
    if refutes || consistent {
        half(models::HALF, &Vec::from_iter((0..c.axioms.len()).map(AxiomId::new)), &models::write)?;
    }
    theorems.sort_unstable();
    let print = Printer::new(&c.vocabulary).limit(200);
    for (row, theorem) in theorems {
        body.extend(c.claims.get(row).map(|claim| assistant.comment(&[harmless(&print.axiom(&claim.axiom))])));
        body += &theorem;
    }

    let notes = [
        (true, INTRODUCTION),
        (refutes, REFUTATIONS),
        (c.completeness.is_some(), COMPLETENESS),
        (consistent, CONSISTENCY),
    ];
    let mut header: Vec<String> =
        notes.iter().filter(|note| note.0).flat_map(|note| note.1.lines()).map(str::to_owned).collect();
    if !names.legend.is_empty() {
        header.extend([String::new(), "Names:".to_owned()].into_iter().chain(names.legend.iter().cloned()));
    }
    let syntax = assistant.syntax();
    let mut text = assistant.comment(&header) + "\n" + assistant.opening(refutes || consistent || indexed);
    text += &needed(&[syntax.rules, syntax.models][..1 + usize::from(refutes || consistent)], &body);
    if indexed {
        text += &interpretation(assistant, &names);
    }
    Ok((text + &body + syntax.closing).trim_end().to_owned() + "\n")
}

/// A function and its arguments, one to a line.
pub(crate) fn lines(function: &str, arguments: &[String]) -> String {
    arguments.iter().fold(function.to_owned(), |text, argument| text + "\n      " + argument)
}

fn too_large(reason: &str) -> Fault {
    Fault::new(format!("the certificate is too large for a proof assistant: {reason}"))
        .with_help("export one claim, with --query, or check the whole certificate with alcert-check")
}

fn within_limits(c: &Certificate, uses: &[usize]) -> Result<(), Fault> {
    let mut steps = c.steps.iter().zip(uses);
    if let Some(row) = steps.position(|(step, &uses)| uses > 0 && step.left.len() + step.right.len() > MAX_WIDTH) {
        return Err(too_large(&format!("step {row} has more than {MAX_WIDTH} formulas")));
    }
    let mut statements = c.axioms.iter().chain(c.claims.iter().map(|claim| &claim.axiom));
    if statements.any(|axiom| matches!(axiom, Axiom::SubRole(chain, _) if chain.len() > MAX_CHAIN)) {
        return Err(too_large(&format!("it has a chain of more than {MAX_CHAIN} roles")));
    }
    Ok(())
}

fn plain_room(c: &Certificate) -> usize {
    let formulas: usize = c.steps.iter().map(|step| 1 + step.left.len() + step.right.len()).sum();
    let facts: usize =
        c.models.iter().flat_map(|it| &it.elements).map(|it| 1 + it.classes.len() + it.edges.len()).sum();
    let entries = formulas + facts + c.vocabulary.concepts.len() + c.axioms.len() + c.claims.len();
    entries.saturating_mul(PLAIN_ROOM.1).saturating_add(PLAIN_ROOM.0).min(MAX_BYTES)
}

/// The paragraphs of the preludes, without the lemmas that the text does not need.
fn needed(preludes: &[&str], text: &str) -> String {
    let words = |text| str::split(text, |c: char| !c.is_alphanumeric() && c != '_');
    let (mut used, mut kept): (FxHashSet<&str>, Vec<&str>) = (words(text).collect(), Vec::new());
    for paragraph in Vec::from_iter(preludes.iter().flat_map(|it| it.trim_end().split("\n\n"))).into_iter().rev() {
        let lemma = ["Lemma ", "theorem "].iter().find_map(|keyword| words(paragraph.strip_prefix(keyword)?).next());
        if lemma.is_none_or(|name| used.contains(name)) {
            used.extend(words(paragraph));
            kept.push(paragraph);
        }
    }
    kept.iter().rev().map(|paragraph| format!("{paragraph}\n\n")).collect()
}

/// The record of an interpretation, and a definition for each name.
fn interpretation(assistant: &dyn Assistant, names: &Names) -> String {
    let Syntax { number, implies, .. } = assistant.syntax();
    let kinds =
        [("class_at", &names.classes, 1), ("role_at", &names.roles, 2), ("individual_at", &names.individuals, 0)];
    let sort = |domain: &str, arity: usize| match arity {
        0 => domain.to_owned(),
        _ => format!("{domain} {implies} ").repeat(arity) + "Prop",
    };
    let mut fields = vec![("Domain".to_owned(), "Type".to_owned())];
    fields.extend(
        kinds.map(|(field, _, arity)| (field.to_owned(), format!("{number} {implies} {}", sort("Domain", arity)))),
    );
    let mut text = assistant.comment(&Vec::from_iter(INDEXED.lines().map(str::to_owned)));
    text += &assistant.record("interpretation", "", "Type", &fields);
    for (field, names, arity) in kinds {
        for (row, name) in names.iter().enumerate() {
            let head = format!("{name} (I : interpretation)");
            text += &assistant.definition(&head, &sort("Domain I", arity), &format!("{field} I {row}"));
        }
    }
    text + "\n"
}
