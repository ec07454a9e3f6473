//! A certificate as a file for a proof assistant, in which a reader need trust nothing but the theorems' statements.
//!
//! The file has two halves, the proofs and the models. Each is written in the plain form if it can be: a theorem then
//! quantifies over its own names and lists its own axioms. That form repeats names and axioms in every lemma, which can
//! take quadratic space, so a half that outgrows a linear allowance is written in the indexed form instead, over one
//! interpretation and one record of axioms. [`Assistant`] spells Coq or Lean.
//!
//! | module | writes |
//! | --- | --- |
//! | `scope`, `names`, `formulas`, `clauses` | statements, in both forms |
//! | `data`, `positions`, `automata`, `spans` | data values and ranges, and how many members a range has |
//! | `proofs`, `steps`, `leaves`, `inference` | the proofs |
//! | `models`, `unfolded`, `verdicts`, `hierarchy` | the models, and completeness |
//! | `prelude` | the fixed lemmas that those need |

mod assistant;
mod automata;
mod clauses;
mod data;
mod formulas;
mod hierarchy;
mod inference;
mod leaves;
mod models;
mod names;
mod positions;
mod prelude;
mod proofs;
mod scope;
mod spans;
mod steps;
mod table;
mod unfolded;
mod verdicts;

use std::collections::BTreeSet;

use alcert_checker::data::{Axiom, AxiomId, Certificate, Evidence, Handles, ModelId, Printer, RangeId, Table};
use alcert_checker::{Checked, Fault};

use assistant::Trouble;
pub(crate) use assistant::{Assistant, Fact, Syntax, lines};
use data::Data;
use hierarchy::{Hierarchy, Proved};
use names::{Names, harmless};
use scope::{Half, Scope, Theorem};

/// The plain form may take this many bytes, and this many more for each entry of the certificate.
const PLAIN_ROOM: (usize, usize) = (256 << 10, 256);

/// The most bytes of each half of a file.
const MAX_BYTES: usize = 256 << 20;

/// The most formulas of a sequent or names of a list, and the most roles of a chain or atoms of a rule. Each nests a term
/// one level deeper.
const MAX_WIDTH: usize = 2000;
const MAX_CHAIN: usize = 100;

const INTRODUCTION: &str = "\
Written by alcert. The theorems are at the end, and they assume nothing but classical logic.
A theorem claim_N says that, for any non-empty domain, predicates and relations, the axioms imply the claim.";

const REFUTATIONS: &str = "A theorem claim_N_fails says that they do not. Its proof evaluates them in a countermodel.";

const COMPLETE: &str = "\
The theorem hierarchy_is_complete says that one named class is a subclass of another exactly if the claims put it below.";

const UNEXPORTED: &str = "\
The certificate also shows that its claims miss no subsumption between named classes. No theorem here says so, since
the evidence is too large: only alcert's kernel has checked it.";

const MORE: &str =
    "Only alcert's kernel has checked that the claims miss no class of an individual, or no super-property.";

const CONSISTENCY: &str = "The theorem axioms_are_consistent says that the axioms do not imply False.";

const INDEXED: &str = "\
An interpretation is a domain with a predicate, a relation and an element for each number. Each name has a number of
its own, and the axioms are fields of records.";

/// One self-contained file with a theorem for each claim.
pub(crate) fn export(checked: &Checked, assistant: &dyn Assistant) -> Result<String, Fault> {
    let c = checked.certificate();
    let uses = proofs::uses(c);
    within_limits(c, &uses)?;
    let written = match Hierarchy::new(c).map(|hierarchy| file(c, assistant, &uses, Some(&hierarchy))) {
        Some(Err(Trouble::TooLong)) | None => file(c, assistant, &uses, None),
        Some(written) => written,
    };
    written.map_err(|trouble| match trouble {
        Trouble::TooLong => {
            too_large(&format!("it needs more than {} MiB of text, or too many tables for its models", MAX_BYTES >> 20))
        }
        Trouble::Refused(reason) => {
            Fault::new(format!("the certificate cannot be written for a proof assistant: {reason}")).with_help(HELP)
        }
    })
}

/// The text and theorems of a half, and whether it took the plain form.
type Written = (String, Vec<Theorem>, bool);

fn file(
    c: &Certificate,
    assistant: &dyn Assistant,
    uses: &[usize],
    hierarchy: Option<&Hierarchy<'_>>,
) -> Result<String, Trouble> {
    let countermodel = |evidence: &Evidence| if let Evidence::Countermodel(id) = *evidence { Some(id) } else { None };
    let mut models = BTreeSet::from_iter(c.claims.iter().filter_map(|claim| countermodel(&claim.evidence)));
    let (refutes, consistent) = (!models.is_empty(), c.completeness.as_ref().and_then(|all| all.top.first()));
    models.extend(consistent.map(|witness| witness.0).iter().chain(hierarchy.iter().flat_map(|it| &it.models)));
    let (cited, all) = (proofs::cited(c, uses), Vec::from_iter((0..c.axioms.len()).map(AxiomId::new)));
    let has_models = !models.is_empty() || hierarchy.is_some();
    let names = Names::new(c, assistant);
    let data = Data::new(&c.vocabulary, assistant, &ranges(c, uses, if has_models { &all } else { &cited }, &models))?;

    let half =
        |half: Half, axioms, plain: bool, write: &mut dyn FnMut(&mut Scope<'_>) -> Result<Vec<Theorem>, Trouble>| {
            let mut attempt = |plain, room| -> Result<Written, Trouble> {
                let mut scope = Scope::new((c, assistant, &names, &data), half, axioms, plain, room);
                write(&mut scope).map(|theorems| (scope.text, theorems, plain))
            };
            match plain.then(|| attempt(true, plain_room(c))) {
                Some(Err(Trouble::TooLong)) | None => attempt(false, MAX_BYTES),
                Some(written) => written,
            }
        };
    let mut records = Vec::new();
    let (mut body, mut theorems, mut plain) = half(proofs::HALF, &cited, true, &mut |scope| {
        records = scope.records();
        proofs::write(scope, uses)
    })?;
    if has_models {
        let (text, more, is_plain) = half(models::HALF, &all, hierarchy.is_none(), &mut |scope| {
            let mut written = models::write(scope, &models)?;
            written.extend(
                hierarchy
                    .map(|it| it.write(scope, &Proved { plain, records: &records, theorems: &theorems }))
                    .transpose()?,
            );
            Ok(written)
        })?;
        (body, plain) = (body + &text, plain && is_plain);
        theorems.extend(more);
    }
    theorems.sort_by_key(|theorem| theorem.row);
    let print = Printer::new(&c.vocabulary).limit(200);
    for Theorem { row, text, .. } in theorems {
        body.extend(c.claims.get(row).map(|claim| assistant.comment(&[harmless(&print.axiom(&claim.axiom))])));
        body += &text;
    }

    let notes = [
        (true, INTRODUCTION),
        (refutes, REFUTATIONS),
        (consistent.is_some(), CONSISTENCY),
        (hierarchy.is_some(), COMPLETE),
        (c.completeness.is_some() && hierarchy.is_none(), UNEXPORTED),
        (c.completeness.as_ref().is_some_and(|all| all.types || all.properties.is_some()), MORE),
    ];
    let mut header: Vec<String> =
        notes.iter().filter(|note| note.0).flat_map(|note| note.1.lines()).map(str::to_owned).collect();
    for (title, legend) in [("Names:", names.legend.clone()), ("Datatypes:", data.legend().collect())] {
        if !legend.is_empty() {
            header.extend([String::new(), title.to_owned()].into_iter().chain(legend));
        }
    }
    // A user's name may hide one of the assistant's library, so all fixed text comes before the names.
    let syntax = assistant.syntax();
    let (record, definitions) = if plain { Default::default() } else { interpretation(c, assistant, &names, &body) };
    let fixed = data.definitions.clone() + &record + &prelude::needed(&[syntax.hierarchy], &[&body]);
    let text = assistant.comment(&header)
        + "\n"
        + assistant.opening(!plain)
        + &prelude::needed(syntax.preludes, &[&fixed, &definitions, &body]);
    let seals = prelude::needed(&[syntax.seals], &[&text]).replace("\n\n", "\n");
    Ok((text + &fixed + &seals + &definitions + &body + syntax.closing).trim_end().to_owned() + "\n")
}

/// The rows of the table of ranges that the claims, the needed steps, these axioms and these models use.
fn ranges(c: &Certificate, uses: &[usize], axioms: &[AxiomId], models: &BTreeSet<ModelId>) -> BTreeSet<RangeId> {
    let mut rows =
        BTreeSet::from_iter(models.iter().flat_map(|id| &c.models[id.index()].elements).filter_map(|it| it.value));
    let (mut seen, mut pending) = (vec![false; c.vocabulary.concepts.len()], Vec::new());
    let mut add = |table, row| pending.extend(matches!(table, Table::Concept | Table::Range).then_some((table, row)));
    c.steps.iter().zip(uses).filter(|(_, uses)| **uses > 0).for_each(|(step, _)| step.visit(&mut add));
    axioms
        .iter()
        .map(|id| &c.axioms[id.index()])
        .chain(c.claims.iter().map(|claim| &claim.axiom))
        .for_each(|it| it.visit(&mut add));
    while let Some((table, row)) = pending.pop() {
        match table {
            Table::Range => _ = rows.insert(RangeId::new(row)),
            Table::Concept if !std::mem::replace(&mut seen[row], true) => {
                c.vocabulary.concepts[row].visit(&mut |table, row| pending.push((table, row)))
            }
            _ => {}
        }
    }
    rows
}

const HELP: &str = "export one claim, with --query, or check the whole certificate with alcert-check";

fn too_large(reason: &str) -> Fault {
    Fault::new(format!("the certificate is too large for a proof assistant: {reason}")).with_help(HELP)
}

fn within_limits(c: &Certificate, uses: &[usize]) -> Result<(), Fault> {
    let mut steps = c.steps.iter().zip(uses);
    if let Some(row) = steps.position(|(step, &uses)| uses > 0 && step.left.len() + step.right.len() > MAX_WIDTH) {
        return Err(too_large(&format!("step {row} has more than {MAX_WIDTH} formulas")));
    }
    let excess = |axiom: &Axiom| match axiom {
        Axiom::SubRole(chain, _) if chain.len() > MAX_CHAIN => Some(format!("a chain of more than {MAX_CHAIN} roles")),
        Axiom::Different(all) if all.len() > MAX_WIDTH => {
            Some(format!("a list of more than {MAX_WIDTH} different individuals"))
        }
        _ => axiom
            .as_rule()
            .filter(|rule| rule.body.len() > MAX_CHAIN)
            .map(|_| format!("a key or rule of more than {MAX_CHAIN} atoms")),
    };
    let mut statements = c.axioms.iter().chain(c.claims.iter().map(|claim| &claim.axiom));
    statements.find_map(excess).map_or(Ok(()), |what| Err(too_large(&format!("it has {what}"))))
}

fn plain_room(c: &Certificate) -> usize {
    let formulas: usize = c.steps.iter().map(|step| 1 + step.left.len() + step.right.len()).sum();
    let facts: usize =
        c.models.iter().flat_map(|it| &it.elements).map(|it| 1 + it.classes.len() + it.edges.len()).sum();
    let entries = formulas + facts + c.vocabulary.concepts.len() + c.axioms.len() + c.claims.len();
    entries.saturating_mul(PLAIN_ROOM.1).saturating_add(PLAIN_ROOM.0).min(MAX_BYTES)
}

/// The record of an interpretation, and a definition for each name.
fn interpretation(c: &Certificate, assistant: &dyn Assistant, names: &Names, body: &str) -> (String, String) {
    let Syntax { number, implies, .. } = assistant.syntax();
    let kinds = [
        ("class_at", &names.classes, format!("Domain {implies} Prop")),
        ("role_at", &names.roles, format!("Domain {implies} Domain {implies} Prop")),
        ("individual_at", &names.individuals, "Domain".to_owned()),
        ("data_role_at", &names.data_roles, format!("Domain {implies} data_value {implies} Prop")),
    ];
    let (mut fields, mut text) = (vec![("Domain".to_owned(), "Type".to_owned())], String::new());
    let define = |name: &str, sort: &str, body: &str| {
        assistant.definition(&format!("{name} (I : interpretation)"), &sort.replace("Domain", "Domain I"), body)
    };
    for (field, names, sort) in &kinds[..3 + usize::from(names.has_data())] {
        fields.push(((*field).to_owned(), format!("{number} {implies} {sort}")));
        let named = names.iter().enumerate().filter(|(_, name)| !name.is_empty());
        text.extend(named.map(|(row, name)| define(name, sort, &format!("{field} I {row}"))));
    }
    if body.contains("is_named I") {
        let named = c.vocabulary.individuals.iter().enumerate().filter(|(_, name)| !name.is_blank());
        let rows = assistant.list(&Vec::from_iter(named.map(|(row, _)| row.to_string())));
        text += &define("is_named", &kinds[0].2, &format!("among (individual_at I) {rows}"));
    }
    let comment = assistant.comment(&Vec::from_iter(INDEXED.lines().map(str::to_owned)));
    (comment + &assistant.record("interpretation", "", "Type", &fields), text + "\n")
}
