//! The models: their tables, and a theorem for each refuted claim that the entailment fails.
//!
//! The prelude unfolds a model into a domain, and bounds each concept on it as the kernel does. A table is a binary trie on
//! the elements in which a constant branch is one tip, so it is about as sparse as the model. The assistant evaluates each
//! axiom on the tables. A defined concept gets a table of its own, which the assistant checks once, so no evaluation is
//! deep or is repeated for shared terms.

use std::collections::{BTreeMap, BTreeSet};

use alcert_checker::data::{Axiom, Evidence, Judge, ModelId, Role, RoleId, Truth};

use super::assistant::{Fact, Trouble, lines};
use super::scope::{Half, Parameter, Scope, Theorem};
use super::table::table;
use super::unfolded::{Rows, Unfolded};
use super::verdicts::Verdicts;

pub(super) const HALF: Half = Half { concept: "term", axioms: "stated" };

/// The most memberships of elements in defined concepts that are looked up for the models of one export.
const MAX_LOOKUPS: usize = 200_000_000;

/// Writes the tables and lemmas of these models and of the countermodels, and returns the theorems. The model of the
/// first witness of `⊤` gets a theorem that the axioms are consistent, which comes after those of the claims.
pub(super) fn write(scope: &mut Scope<'_>, models: &BTreeSet<ModelId>) -> Result<Vec<Theorem>, Trouble> {
    let c = scope.c;
    let mut wanted: BTreeMap<ModelId, Vec<(usize, Option<&Axiom>)>> =
        models.iter().map(|&id| (id, Vec::new())).collect();
    for (row, claim) in c.claims.iter().enumerate() {
        if let Evidence::Countermodel(model) = claim.evidence {
            wanted.entry(model).or_default().push((row, Some(&claim.axiom)));
        }
    }
    if let Some(model) = c.completeness.as_ref().and_then(|all| Some(all.top.first()?.0)) {
        wanted.entry(model).or_default().push((c.claims.len(), None));
    }
    let claims = Vec::from_iter(wanted.values().flatten().filter_map(|&(_, claim)| claim));
    let mut roles = scope.define(claims.iter().flat_map(|claim| claim.concepts()))?;
    // Two roles may be seen to meet only from the far end.
    let disjoint = claims.iter().filter(|claim| matches!(claim, Axiom::DisjointRoles(..)));
    roles.extend(disjoint.flat_map(|claim| claim.roles()).map(RoleId::inverse));
    roles.extend(claims.into_iter().chain(&c.axioms).flat_map(Axiom::roles));
    let elements: usize = wanted.keys().map(|id| c.models[id.index()].elements.len()).sum();
    if elements.saturating_mul(scope.defined.len()) > MAX_LOOKUPS {
        return Err(Trouble::TooLong);
    }
    let (judge, mut theorems) = (Judge::new(&c.vocabulary)?, Vec::new());
    for (id, claims) in wanted {
        let (model, name) = (&c.models[id.index()], format!("model_{}", id.0 + 1));
        let mut write = |truth: &mut Truth<'_>| -> Result<(), Trouble> {
            let unfolded = Unfolded::new(model, &c.axioms, &roles, truth)?;
            let v = Verdicts { scope, model, unfolded: &unfolded, name: &name };
            let text = tables(&v) + &edges(&v) + &lemmas(&v, truth)?;
            let stated = claims.iter().map(|&(row, claim)| theorem(&v, row, claim, truth));
            let mut length = text.len();
            for theorem in stated {
                let theorem = theorem?;
                length += theorem.text.len();
                scope.fits(length)?;
                theorems.push(theorem);
            }
            scope.charge(length - text.len())?;
            scope.write(&text)
        };
        judge.with_truth(&c.axioms, model, |truth| Ok(write(truth)))??;
    }
    Ok(theorems)
}

fn numbers(v: &Verdicts<'_, '_>, numbers: &BTreeSet<usize>) -> String {
    v.scope.assistant.list(&Vec::from_iter(numbers.iter().map(usize::to_string)))
}

fn rows(v: &Verdicts<'_, '_>, rows: Option<&Rows>) -> String {
    let row = |(&x, edges)| (x, format!("(Row {} {})", v.unfolded.reaches_parent(x, edges), numbers(v, edges)));
    let rows = Vec::from_iter(rows.into_iter().flatten().map(row));
    table(v.unfolded.objects.len(), &rows, &format!("(Row false {})", v.scope.assistant.list(&[])))
}

/// The shape, a table for each name and, in the indexed form, the interpretation.
fn tables(v: &Verdicts<'_, '_>) -> String {
    let (scope, name, size) = (v.scope, v.name, v.unfolded.objects.len());
    let (assistant, syntax, terms, nil) =
        (scope.assistant, scope.syntax, &scope.c.vocabulary, scope.assistant.list(&[]));
    let define = |suffix: &str, sort: &str, body: &str| assistant.definition(&format!("{name}{suffix}"), sort, body);
    let objects = || v.unfolded.objects.iter().map(|x| &v.model.elements[x.index()]).enumerate();

    let own = Vec::from_iter((0..size).map(|x| (x, x.to_string())));
    let copies = Vec::from_iter(objects().filter(|(_, it)| it.copies > 0).map(|(x, it)| (x, it.copies.to_string())));
    let parents = Vec::from_iter(v.unfolded.parents.iter().map(|(&x, parents)| (x, numbers(v, parents))));
    let (number, shape) = (format!("table {}", syntax.number), v.shape());
    let mut text =
        define("_own", &number, &table(size, &own, "0")) + &define("_copies", &number, &table(size, &copies, "0"));
    text += &define("_parents", &format!("table ({} {})", syntax.list, syntax.number), &table(size, &parents, &nil));
    text += &define(
        "_shape",
        "model_shape",
        &format!("make_shape {name}_own {name}_copies {name}_parents {}", syntax.evaluate),
    );

    let mut classes = vec![Vec::new(); terms.classes.len()];
    objects()
        .for_each(|(x, it)| it.classes.iter().for_each(|class| classes[class.index()].push((x, "Sure".to_owned()))));
    let classes = classes.iter().map(|members| table(size, members, "Never")).enumerate().collect();
    let named =
        |(role, its)| if let Role::Named(row) = RoleId::kind(role) { Some((row, rows(v, Some(its)))) } else { None };
    let roles = v.unfolded.roles.iter().map(|(&role, its)| (role, its)).filter_map(named).collect();
    let values = |(role, values): (&RoleId, &BTreeMap<usize, Vec<_>>)| {
        let list =
            |rows: &Vec<_>| assistant.list(&Vec::from_iter(rows.iter().map(|&row| scope.data.term(row).to_owned())));
        (
            role.name().unwrap_or_default(),
            table(size, &Vec::from_iter(values.iter().map(|(&x, rows)| (x, list(rows)))), &nil),
        )
    };
    let kinds: [(_, Vec<(usize, String)>, _, _, _); 3] = [
        ("class", classes, terms.classes.len(), "table truth_bound".to_owned(), "(Tip Never)".to_owned()),
        ("role", roles, terms.roles.len(), "table edge_row".to_owned(), rows(v, None)),
        (
            "data",
            v.unfolded.values.iter().map(values).collect(),
            terms.roles.len(),
            format!("table ({} data_value)", syntax.list),
            format!("(Tip {nil})"),
        ),
    ];
    let mut fields = vec![format!("(thing_of {shape})")];
    for (kind, tables, count, sort, otherwise) in kinds.into_iter().take(2 + usize::from(scope.names.has_data())) {
        text.extend(tables.iter().map(|(row, body)| define(&format!("_{kind}_{row}"), &sort, body)));
        let names = Vec::from_iter(tables.iter().map(|&(row, _)| (row, format!("{name}_{kind}_{row}"))));
        text.extend(
            (!scope.plain)
                .then(|| define(&format!("_{kind}"), &format!("table ({sort})"), &table(count, &names, &otherwise))),
        );
        fields.push(format!("(fun x => in_{kind} {shape} (lookup {name}_{kind} x))"));
    }
    if !scope.plain {
        let named: Vec<_> = v.model.individuals.iter().map(|&x| v.unfolded.number(x).to_string()).enumerate().collect();
        text += &define("_individual", &number, &table(named.len(), &named, "0"));
        fields.insert(3, format!("(fun x => single_thing {shape} (lookup {name}_individual x))"));
        text += &define("", "interpretation", &assistant.make("interpretation", "", &fields));
    }
    text + "\n"
}

/// For each object role, the lemma that says which table is its own.
fn edges(v: &Verdicts<'_, '_>) -> String {
    let (assistant, evaluate, shape) = (v.scope.assistant, v.scope.syntax.evaluate, v.shape());
    let lemma = |(&role, its): (&RoleId, &Rows)| {
        let (name, row) = (v.relates(role), role.name().unwrap_or_default());
        let (relation, own) = (format!("in_role {shape} {}", v.table("role", row)), format!("{name}_table"));
        let (definition, statement, proof) = match role.kind() {
            Role::Inverse(_) => (
                assistant.definition(&own, "table edge_row", &rows(v, Some(its))),
                format!("relates (fun x y => {relation} y x) {own}"),
                format!("is_inverse {} {own} {evaluate}", v.relates(role.inverse())),
            ),
            Role::Universal => (
                assistant.definition(&own, "edge_row", &format!("Row false {}", numbers(v, &its[&0]))),
                format!("relates (fun x y : thing_of {shape} => True) (Tip {own})"),
                format!("is_universal {shape} {own} {evaluate}"),
            ),
            Role::Named(_) | Role::Data(_) => {
                let table = v.table("role", row);
                (String::new(), format!("relates ({relation}) {table}"), format!("is_role {shape} {table} {evaluate}"))
            }
        };
        definition + &assistant.lemma("", &[], &Fact { name, statement, proof })
    };
    v.unfolded.roles.iter().filter(|(role, _)| v.unfolded.wanted.contains(role)).map(lemma).collect()
}

/// A lemma for each defined concept and, in the indexed form, for each record of axioms.
fn lemmas(v: &Verdicts<'_, '_>, truth: &mut Truth<'_>) -> Result<String, Trouble> {
    let (scope, assistant, mut text) = (v.scope, v.scope.assistant, String::new());
    for &concept in scope.defined.iter().filter(|&&concept| !scope.shape(concept).is_value) {
        let mut members = Vec::new();
        for (number, &x) in v.unfolded.objects.iter().enumerate() {
            if truth.may(concept, x)? {
                members.push((number, if truth.sure(concept, x)? { "Sure" } else { "Unsure" }.to_owned()));
            }
        }
        let (term, parameters) = scope.definition(concept).expect("the concept is defined");
        let name = format!("{}_{term}", v.name);
        let statement = format!("@decides {} ({term} {}) {name}_table", v.shape(), v.values(parameters)?);
        let proof = format!("is_table {name}_table {} {}", v.opened(concept)?, scope.syntax.evaluate);
        text += &assistant.definition(
            &format!("{name}_table"),
            "table truth_bound",
            &table(v.unfolded.objects.len(), &members, "Never"),
        );
        text += &assistant.lemma("", &[], &Fact { name, statement, proof });
        scope.fits(text.len())?;
    }
    for record in scope.records() {
        let parts = record.parts.iter().map(|part| Ok(format!("{}_{part}", v.name)));
        let fields: Vec<String> =
            record.axioms.iter().map(|&id| v.value(Parameter::Axiom(id))).chain(parts).collect::<Result<_, _>>()?;
        let (name, statement) = (format!("{}_{}", v.name, record.name), format!("{} {}", record.name, v.name));
        text +=
            &assistant.lemma("", &[], &Fact { name, statement, proof: assistant.make(&record.name, v.name, &fields) });
    }
    Ok(text)
}

/// That the axioms do not entail the claim or, for `None`, a contradiction.
fn theorem(v: &Verdicts<'_, '_>, row: usize, claim: Option<&Axiom>, truth: &mut Truth<'_>) -> Result<Theorem, Trouble> {
    let (scope, mut needs) = (v.scope, Vec::new());
    if scope.plain {
        claim.into_iter().chain(&scope.c.axioms).for_each(|axiom| scope.axiom_needs(axiom, &mut needs));
        needs.extend(scope.axioms.iter().map(|&id| Parameter::Axiom(id)));
    }
    if needs.contains(&Parameter::Named) {
        needs.extend(scope.named().flat_map(|a| [Parameter::Individual(a), Parameter::IsNamed(a)]));
    }
    let parameters = scope.parameters(needs)?;
    let (names, assumed) = Parameter::split(&parameters);
    let mut proofs: Vec<String> = assumed.iter().map(|&assumption| v.value(assumption)).collect::<Result<_, _>>()?;
    proofs.extend((!scope.plain).then(|| format!("{}_{}", v.name, scope.all_axioms())));
    let entailed = lines(&format!("entailed {} (some_thing {})", v.values(names)?, v.shape()), &proofs);
    let (name, stated, proof) = match claim {
        None => ("axioms_are_consistent".to_owned(), "False".to_owned(), entailed),
        Some(claim) => {
            let x = truth.counterexample(claim)?.expect("the kernel saw that the claim is false");
            (
                format!("claim_{}_fails", row + 1),
                scope.axiom(claim, true),
                v.fails(claim, x, &format!("({entailed})"), truth)?,
            )
        }
    };
    let statement = format!("{} ({})", scope.syntax.not, scope.entailment(&parameters, &stated));
    let text = scope.assistant.theorem(&Fact { name, statement, proof: format!("fun entailed =>\n    {proof}") });
    Ok(Theorem { row, text, parameters })
}
