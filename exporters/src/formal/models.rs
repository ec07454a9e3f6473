//! The models: their tables, and a theorem for each refuted claim that the entailment fails.
//!
//! The domain is the numbers, and a table is a binary trie on them in which a constant branch is one tip, so it is about
//! as sparse as the model. A number past the last element is a copy of some element that no edge leads to, which
//! changes the truth of no axiom. The assistant evaluates each axiom on the tables. A defined concept gets a table of
//! its own, which the assistant checks once, so no evaluation is deep or is repeated for shared terms.

use std::collections::BTreeMap;

use alcert_checker::Fault;
use alcert_checker::data::{
    Axiom, AxiomId, Concept, ConceptId, ElementId, Evidence, IndividualId, Model, ModelId, RoleId, Truth, with_truth,
};

use super::scope::{Half, Parameter, Scope, TooLong, numbered};
use super::{Fact, Theorems, lines};

pub(super) const HALF: Half = Half { concept: "term", axioms: "stated" };

/// The most memberships of elements in defined concepts that are looked up for the models of one export.
const MAX_LOOKUPS: usize = 200_000_000;

/// Writes the tables and lemmas, and returns the theorems. The model of the evidence of completeness gets a theorem that
/// the axioms are consistent, which comes after those of the claims.
pub(super) fn write(scope: &mut Scope<'_>) -> Result<Theorems, TooLong> {
    let c = scope.c;
    let mut wanted: BTreeMap<ModelId, Vec<(usize, Option<&Axiom>)>> = BTreeMap::new();
    for (row, claim) in c.claims.iter().enumerate() {
        if let Evidence::Countermodel(model) = claim.evidence {
            wanted.entry(model).or_default().push((row, Some(&claim.axiom)));
        }
    }
    if let Some(model) = c.completeness.as_ref().and_then(|all| Some(all.top.first()?.0)) {
        wanted.entry(model).or_default().push((c.claims.len(), None));
    }
    scope.define(wanted.values().flatten().filter_map(|&(_, claim)| claim).flat_map(Axiom::concepts))?;
    let elements: usize = wanted.keys().map(|id| c.models[id.index()].elements.len()).sum();
    if elements.saturating_mul(scope.defined.len()) > MAX_LOOKUPS {
        return Err(TooLong);
    }
    let mut theorems = Vec::new();
    for (id, claims) in wanted {
        let model = &c.models[id.index()];
        let written = with_truth(&c.vocabulary, &c.axioms, model, |truth| {
            let mut writer = Writer { scope, model, name: format!("model_{}", id.0 + 1) };
            Ok(writer.tables().and_then(|()| writer.lemmas(truth)).and_then(|()| {
                claims.iter().try_for_each(|&(row, claim)| {
                    theorems.push((row, writer.theorem(row, claim, truth)?));
                    Ok(())
                })
            }))
        });
        written??;
    }
    Ok(theorems)
}

/// The kernel's evaluator fails only at its limits.
impl From<Fault> for TooLong {
    fn from(_: Fault) -> Self {
        Self
    }
}

/// A table for the numbers below `size`, with these values and `otherwise` for the rest.
fn table(size: usize, values: &[(usize, String)], otherwise: &str) -> String {
    let first = values.first().map_or(otherwise, |(_, value)| value);
    if values.is_empty() || (values.len() == size && values.iter().all(|(_, value)| value == first)) {
        return format!("(Tip {first})");
    }
    let half = |odd: usize| {
        let values = values.iter().filter(|(x, _)| x % 2 == odd).map(|(x, value)| (x / 2, value.clone()));
        table((size + 1 - odd) / 2, &Vec::from_iter(values), otherwise)
    };
    format!("(Fork {} {})", half(0), half(1))
}

struct Writer<'s, 'a> {
    scope: &'s mut Scope<'a>,
    model: &'s Model,
    name: String,
}

impl Writer<'_, '_> {
    fn define(&mut self, suffix: &str, sort: &str, body: &str) -> Result<(), TooLong> {
        self.scope.write(&self.scope.assistant.definition(&format!("{}{suffix}", self.name), sort, body))
    }

    fn tables(&mut self) -> Result<(), TooLong> {
        let (v, assistant, size) = (&self.scope.c.vocabulary, self.scope.assistant, self.model.elements.len());
        let (mut classes, mut roles) = (vec![Vec::new(); v.classes.len()], vec![Vec::new(); v.roles.len()]);
        for (x, element) in self.model.elements.iter().enumerate() {
            element.classes.iter().for_each(|class| classes[class.index()].push((x, "true".to_owned())));
            for edges in element.edges.chunk_by(|a, b| a.0 == b.0) {
                let targets: Vec<String> = edges.iter().map(|(_, y)| y.0.to_string()).collect();
                roles[edges[0].0.name().expect("a role of ALC has a name")].push((x, assistant.list(&targets)));
            }
        }
        let syntax = self.scope.syntax;
        let (members, edges) = (format!("table {}", syntax.bool), format!("table ({} element)", syntax.list));
        let kinds = [("class", classes, members, "false".to_owned()), ("role", roles, edges, assistant.list(&[]))];
        for (kind, rows, sort, otherwise) in kinds {
            for (row, values) in rows.iter().enumerate() {
                self.define(&format!("_{kind}_{row}"), &sort, &table(size, values, &otherwise))?;
            }
            if !self.scope.plain {
                let names: Vec<_> = (0..rows.len()).map(|row| (row, format!("{}_{kind}_{row}", self.name))).collect();
                let all = table(rows.len(), &names, &format!("(Tip {otherwise})"));
                self.define(&format!("_{kind}"), &format!("table ({sort})"), &all)?;
            }
        }
        if !self.scope.plain {
            let named: Vec<_> = self.model.individuals.iter().map(|x| x.0.to_string()).enumerate().collect();
            self.define("_individual", "table element", &table(named.len(), &named, "0"))?;
            let name = &self.name;
            let fields = [
                "element".to_owned(),
                format!("(fun x => in_class (lookup {name}_class x))"),
                format!("(fun x => in_role (lookup {name}_role x))"),
                format!("(fun x => lookup {name}_individual x)"),
            ];
            self.define("", "interpretation", &assistant.make("interpretation", "", &fields))?;
        }
        self.scope.write("\n")
    }

    /// A lemma for each defined concept and, in the indexed form, for each record of axioms.
    fn lemmas(&mut self, truth: &mut Truth<'_>) -> Result<(), TooLong> {
        let (assistant, size) = (self.scope.assistant, self.model.elements.len());
        for concept in self.scope.defined.clone() {
            let mut members = Vec::new();
            for x in 0..size {
                members.extend(truth.sure(concept, ElementId::new(x))?.then(|| (x, "true".to_owned())));
            }
            let (term, parameters) = self.scope.definition(concept).expect("the concept is defined");
            let name = format!("{}_{term}", self.name);
            let statement = format!("decides ({term} {}) {name}_table", self.values(parameters).join(" "));
            let proof = format!("is_table {name}_table {} {}", self.opened(concept), self.scope.syntax.evaluate);
            let sort = format!("table {}", self.scope.syntax.bool);
            self.define(&format!("_{term}_table"), &sort, &table(size, &members, "false"))?;
            self.scope.write(&assistant.lemma("", &[], &Fact { name, statement, proof }))?;
        }
        for record in self.scope.records() {
            let parts = record.parts.iter().map(|part| format!("{}_{part}", self.name));
            let fields: Vec<String> = record.axioms.iter().map(|&id| self.holds(id)).chain(parts).collect();
            let (name, statement) =
                (format!("{}_{}", self.name, record.name), format!("{} {}", record.name, self.name));
            let proof = assistant.make(&record.name, &self.name, &fields);
            self.scope.write(&assistant.lemma("", &[], &Fact { name, statement, proof }))?;
        }
        Ok(())
    }

    /// The table of a class or role.
    fn table(&self, kind: &str, row: u32) -> String {
        match self.scope.plain {
            true => format!("{}_{kind}_{row}", self.name),
            false => format!("(lookup {}_{kind} {row})", self.name),
        }
    }

    fn role(&self, role: RoleId) -> String {
        self.table("role", role.name().expect("a role of ALC has a name") as u32)
    }

    fn individual(&self, a: IndividualId) -> String {
        if self.scope.plain { self.model.individuals[a.index()].0.to_string() } else { self.table("individual", a.0) }
    }

    /// The domain or the interpretation, and then what the model makes of each name.
    fn values(&self, parameters: &[Parameter]) -> Vec<String> {
        let value = |parameter: &Parameter| match *parameter {
            Parameter::Class(class) => Some(format!("(in_class {})", self.table("class", class.0))),
            Parameter::Role(role) => Some(format!("(in_role {})", self.role(role))),
            Parameter::Individual(a) => Some(self.individual(a)),
            Parameter::Marker | Parameter::Axiom(_) => None,
        };
        let first = if self.scope.plain { "element".to_owned() } else { self.name.clone() };
        [first].into_iter().chain(parameters.iter().filter_map(value)).collect()
    }

    /// A proof that some table decides the concept.
    fn decided(&self, concept: ConceptId) -> String {
        self.scope.definition(concept).map_or_else(|| self.opened(concept), |(term, _)| format!("{}_{term}", self.name))
    }

    fn opened(&self, concept: ConceptId) -> String {
        match self.scope.c.vocabulary[concept] {
            Concept::Top => "is_top".to_owned(),
            Concept::Bottom | Concept::Marker => "is_bottom".to_owned(),
            Concept::Class(class) => format!("(is_class {})", self.table("class", class.0)),
            Concept::Not(c) => format!("(is_not {})", self.decided(c)),
            Concept::And(c, d) => format!("(is_and {} {})", self.decided(c), self.decided(d)),
            Concept::Or(c, d) => format!("(is_or {} {})", self.decided(c), self.decided(d)),
            Concept::Some(r, c) => format!("(is_some {} {})", self.role(r), self.decided(c)),
            Concept::All(r, c) => format!("(is_all {} {})", self.role(r), self.decided(c)),
            _ => unreachable!("only ALC comes here"),
        }
    }

    /// A proof that the axiom is true.
    fn holds(&self, id: AxiomId) -> String {
        let evaluate = self.scope.syntax.evaluate;
        let under = |r: &str, s: RoleId| format!("role_holds {r} {} {evaluate}", self.role(s));
        match self.scope.c.axioms[id.index()] {
            Axiom::Sub(c, d) => format!("(sub_holds {} {} {evaluate})", self.decided(c), self.decided(d)),
            Axiom::Equiv(c, d) => format!("(equiv_holds {} {} {evaluate})", self.decided(c), self.decided(d)),
            Axiom::Member(a, c) => format!("(true_at {} {} {evaluate})", self.decided(c), self.individual(a)),
            Axiom::Related(r, a, b) => {
                format!("(has_edge {} {} {} {evaluate})", self.role(r), self.individual(a), self.individual(b))
            }
            Axiom::SubRole(ref chain, s) => {
                let (mut all, mut edge) = (self.role(chain[0]), "he1".to_owned());
                for (n, role) in chain.iter().map(|&role| self.role(role)).enumerate().skip(1) {
                    edge = format!("(edge_then {all} {role} x0 x{n} x{0} {edge} he{0})", n + 1);
                    all = format!("(composed {all} {role})");
                }
                let (points, edges) = (numbered("x", 0..=chain.len()), numbered("he", 1..=chain.len()));
                format!("(fun{points}{edges} => {} x0 x{} {edge})", under(&all, s), chain.len())
            }
            Axiom::EquivRoles(r, s) => {
                format!(
                    "(fun x0 x1 => iff_intro ({} x0 x1) ({} x0 x1))",
                    under(&self.role(r), s),
                    under(&self.role(s), r)
                )
            }
            _ => unreachable!("only ALC comes here"),
        }
    }

    /// The elements of a path along the chain from `x`, to one that `s` does not lead to from `x`.
    fn detour(&self, x: ElementId, chain: &[RoleId], s: RoleId) -> Option<Vec<ElementId>> {
        let edges = |y: ElementId| &self.model.elements[y.index()].edges;
        let mut layers = vec![BTreeMap::from([(x, x)])];
        for (n, &role) in chain.iter().enumerate() {
            let next = |&y: &ElementId| edges(y).iter().filter(move |edge| edge.0 == role).map(move |edge| (edge.1, y));
            layers.push(layers[n].keys().flat_map(next).collect());
        }
        let mut path = vec![*layers[chain.len()].keys().find(|&&y| edges(x).binary_search(&(s, y)).is_err())?];
        layers[1..].iter().rev().for_each(|before| path.push(before[&path[path.len() - 1]]));
        path.reverse();
        Some(path)
    }

    /// A proof of `False` from `held`, a proof that the claim is true. It is false at `x`.
    fn fails(&self, claim: &Axiom, x: ElementId, held: &str, truth: &mut Truth<'_>) -> Result<String, TooLong> {
        let evaluate = self.scope.syntax.evaluate;
        let element = |y: &ElementId| format!(" ({} : element)", y.0);
        let outside = |c: ConceptId, d: ConceptId, all: String| {
            let (c, d, x) = (self.decided(c), self.decided(d), x.0);
            format!("false_at {d} {x} {evaluate} ({all} (true_at {c} {x} {evaluate}))")
        };
        let around = |chain: &[RoleId], s: RoleId, apply: &dyn Fn(String) -> String| {
            let path = self.detour(x, chain, s)?;
            let edge = |(&r, ends): (&RoleId, &[ElementId])| {
                format!(" (has_edge {} {} {} {evaluate})", self.role(r), ends[0].0, ends[1].0)
            };
            let edges: String = chain.iter().zip(path.windows(2)).map(edge).collect();
            let all = apply(format!("{held}{}", String::from_iter(path.iter().map(element))));
            Some(format!("no_edge {} {} {} {evaluate} ({all}{edges})", self.role(s), x.0, path[chain.len()].0))
        };
        let proof = match *claim {
            Axiom::Sub(c, d) => Some(outside(c, d, format!("{held}{}", element(&x)))),
            Axiom::Equiv(c, d) if truth.sure(c, x)? => {
                Some(outside(c, d, format!("iff_forward ({held}{})", element(&x))))
            }
            Axiom::Equiv(c, d) => Some(outside(d, c, format!("iff_backward ({held}{})", element(&x)))),
            Axiom::Member(a, c) => {
                Some(format!("false_at {} {} {evaluate} {held}", self.decided(c), self.individual(a)))
            }
            Axiom::Related(r, a, b) => Some(format!(
                "no_edge {} {} {} {evaluate} {held}",
                self.role(r),
                self.individual(a),
                self.individual(b)
            )),
            Axiom::SubRole(ref chain, s) => around(chain, s, &|all| all),
            Axiom::EquivRoles(r, s) => around(&[r], s, &|all| format!("iff_forward ({all})"))
                .or_else(|| around(&[s], r, &|all| format!("iff_backward ({all})"))),
            _ => unreachable!("only ALC comes here"),
        };
        Ok(proof.expect("a role axiom that is false at an element has a path from it"))
    }

    /// That the axioms do not entail the claim or, for `None`, a contradiction.
    fn theorem(&mut self, row: usize, claim: Option<&Axiom>, truth: &mut Truth<'_>) -> Result<String, TooLong> {
        let scope = &*self.scope;
        let mut needs = Vec::new();
        if scope.plain {
            claim.into_iter().chain(&scope.c.axioms).for_each(|axiom| scope.axiom_needs(axiom, &mut needs));
            needs.extend(scope.axioms.iter().map(|&id| Parameter::Axiom(id)));
        }
        let parameters = scope.parameters(needs)?;
        let axioms: Vec<String> = match scope.plain {
            true => scope.axioms.iter().map(|&id| self.holds(id)).collect(),
            false => vec![format!("{}_{}", self.name, scope.all_axioms())],
        };
        let entailed = lines(&format!("entailed {} some_element", self.values(&parameters).join(" ")), &axioms);
        let (name, stated, proof) = match claim {
            None => ("axioms_are_consistent".to_owned(), "False".to_owned(), entailed),
            Some(claim) => {
                let x = truth.counterexample(claim)?.expect("the kernel saw that the claim is false");
                let proof = self.fails(claim, x, &format!("({entailed})"), truth)?;
                (format!("claim_{}_fails", row + 1), scope.axiom(claim, true), proof)
            }
        };
        let statement = format!("{} ({})", scope.syntax.not, scope.entailment(&parameters, &stated));
        let theorem =
            scope.assistant.theorem(&Fact { name, statement, proof: format!("fun entailed =>\n    {proof}") });
        self.scope.charge(&theorem).map(|()| theorem)
    }
}
