//! Proof terms that a statement is true in a model, or false, by evaluation on the model's tables.

use alcert_checker::data::{
    Argument, Atom, Axiom, Concept, ConceptId, ElementId, IndividualId, Model, RoleId, SafeRule, Truth,
};

use super::assistant::Trouble;
use super::clauses::{Clause, clauses};
use super::data::Data;
use super::scope::{Parameter, Scope, numbered};
use super::table::table;
use super::unfolded::Unfolded;

/// The most instances of one key or rule that the assistant tries.
const MAX_INSTANCES: usize = 1_000_000;

/// Two roles, each with its position from 1. Where one is `U`, which has all that the other has, the other stands for it.
fn without_universal(r: RoleId, s: RoleId) -> [(RoleId, usize); 2] {
    match (r, s) {
        (RoleId::UNIVERSAL, _) => [(s, 2); 2],
        (_, RoleId::UNIVERSAL) => [(r, 1); 2],
        _ => [(r, 1), (s, 2)],
    }
}

fn refuse<T>(why: &str) -> Result<T, Trouble> {
    Err(Trouble::Refused(format!("a model would have to {why}")))
}

/// The names of one model's tables and lemmas, and the terms that are made of them.
pub(super) struct Verdicts<'s, 'a> {
    pub scope: &'s Scope<'a>,
    pub model: &'s Model,
    pub unfolded: &'s Unfolded,
    pub name: &'s str,
}

impl Verdicts<'_, '_> {
    pub fn shape(&self) -> String {
        format!("{}_shape", self.name)
    }

    /// The table of a class, a role or a data role.
    pub fn table(&self, kind: &str, row: usize) -> String {
        if self.scope.plain {
            format!("{}_{kind}_{row}", self.name)
        } else {
            format!("(lookup {}_{kind} {row})", self.name)
        }
    }

    /// The lemma that says which table is an object role's.
    pub fn relates(&self, role: RoleId) -> String {
        format!("{}_edges_{}", self.name, role.slot())
    }

    /// The shape, and the table of a data role.
    fn data(&self, role: RoleId) -> String {
        format!("{} {}", self.shape(), self.table("data", role.name().expect("a data role has a name")))
    }

    /// The last arguments of `any_count`: the bound on whether a data range has n values in all, and its proof.
    fn enough(&self, n: u32, (range, inside): (ConceptId, bool)) -> Result<String, Trouble> {
        let (data, evaluate) = (self.scope.data, self.scope.syntax.evaluate);
        let (set, term) = (data.set(&[(range, inside)], true), data.all_of(&[(range, inside)]));
        let rows = self.model.elements.iter().filter_map(|element| element.value);
        let members = rows.filter(|&row| data.is_in(row, &set)).map(|row| data.term(row).to_owned());
        let members = Vec::from_iter(members.take(n as usize));
        Ok(if members.len() == n as usize {
            format!("Sure (bounds_sure (enough_values {n} {term} {} {evaluate}))", self.scope.assistant.list(&members))
        } else if set.at_most().is_some_and(|size| size < n.into()) {
            format!(
                "Never (bounds_never (few_values {} {n} {evaluate} (fun _ => True)))",
                data.finite(&[(range, inside)])?
            )
        } else {
            "Unsure bounds_unsure".to_owned()
        })
    }

    fn element(&self, a: IndividualId) -> usize {
        self.unfolded.number(self.model.individuals[a.index()])
    }

    fn individual(&self, a: IndividualId) -> String {
        let element = if self.scope.plain { self.element(a).to_string() } else { self.table("individual", a.index()) };
        format!("(single_thing {} {element})", self.shape())
    }

    /// A function and a list, of which the named individuals are the values.
    fn named(&self) -> String {
        let (scope, shape) = (self.scope, self.shape());
        let numbers = scope.named().map(|a| if scope.plain { self.element(a) } else { a.index() }.to_string());
        let list = scope.assistant.list(&Vec::from_iter(numbers));
        match scope.plain {
            true => format!("(single_thing {shape}) {list}"),
            false => format!("(fun x => single_thing {shape} (lookup {}_individual x)) {list}", self.name),
        }
    }

    /// What the model makes of a parameter.
    pub fn value(&self, parameter: Parameter) -> Result<String, Trouble> {
        let shape = self.shape();
        Ok(match parameter {
            Parameter::Class(class) => format!("(in_class {shape} {})", self.table("class", class.index())),
            Parameter::Role(role) if role.is_data() => format!("(in_data {})", self.data(role)),
            Parameter::Role(role) => {
                format!("(in_role {shape} {})", self.table("role", role.name().unwrap_or_default()))
            }
            Parameter::Individual(a) => self.individual(a),
            Parameter::Named => format!("(among {})", self.named()),
            Parameter::IsNamed(a) => {
                format!("(is_among {} {} {})", self.named(), self.element(a), self.scope.syntax.evaluate)
            }
            Parameter::Axiom(id) => self.holds(&self.scope.c.axioms[id.index()])?,
            Parameter::Marker | Parameter::Any(_) => unreachable!("no statement has it"),
        })
    }

    /// The domain or the interpretation, and then what the model makes of each parameter.
    pub fn values(&self, parameters: &[Parameter]) -> Result<String, Trouble> {
        let first = if self.scope.plain { format!("(thing_of {})", self.shape()) } else { self.name.to_owned() };
        parameters.iter().try_fold(first, |text, &parameter| Ok(text + " " + &self.value(parameter)?))
    }

    /// A proof that some table decides the concept.
    fn decided(&self, concept: ConceptId) -> Result<String, Trouble> {
        self.scope
            .definition(concept)
            .map_or_else(|| self.opened(concept), |(term, _)| Ok(format!("{}_{term}", self.name)))
    }

    pub fn opened(&self, concept: ConceptId) -> Result<String, Trouble> {
        let (scope, shape) = (self.scope, self.shape());
        let quantified = |word: &str, n: u32, r: RoleId, c: ConceptId| {
            let number = if n == 1 { String::new() } else { format!(" {n}") };
            if !scope.shape(c).is_value {
                return Ok(format!("(is_{word}{number} {} {})", self.relates(r), self.decided(c)?));
            }
            scope.shallow(c)?;
            let range = scope.data.range(c);
            Ok::<_, Trouble>(match r.name() {
                Some(row) => format!("(has_{word} {shape}{number} {} {range})", self.table("data", row)),
                None => format!("(any_{word} {shape}{number} {range} {})", self.enough(n, (c, word != "all"))?),
            })
        };
        Ok(match scope.c.vocabulary[concept] {
            Concept::Top => format!("(is_top {shape})"),
            Concept::Bottom => format!("(is_bottom {shape})"),
            Concept::Class(class) => format!("(is_class {shape} {})", self.table("class", class.index())),
            Concept::One(a) => format!("(is_one {})", self.individual(a)),
            Concept::Not(c) => format!("(is_not {})", self.decided(c)?),
            Concept::And(c, d) => format!("(is_and {} {})", self.decided(c)?, self.decided(d)?),
            Concept::Or(c, d) => format!("(is_or {} {})", self.decided(c)?, self.decided(d)?),
            Concept::Some(r, c) if scope.c.vocabulary[c] == Concept::Itself => format!("(is_self {})", self.relates(r)),
            Concept::Some(r, c) => quantified("some", 1, r, c)?,
            Concept::All(r, c) => quantified("all", 1, r, c)?,
            Concept::AtLeast(_, r, _) if self.unfolded.blurred.contains(&r) => {
                return refuse("count along a role that is not simple, round a cycle of patterns");
            }
            Concept::AtLeast(n, r, c) => quantified("count", n, r, c)?,
            Concept::Marker | Concept::Itself | Concept::Via(_) | Concept::Data(_) => {
                unreachable!("no statement has it here")
            }
        })
    }

    /// A proof that some truth value bounds the atom.
    fn bounded(&self, atom: Atom) -> Result<String, Trouble> {
        let term = |x| if let Argument::Individual(a) = x { self.individual(a) } else { self.scope.argument(x) };
        Ok(match atom {
            Atom::Member(x, c) if self.scope.shape(c).is_value => {
                self.scope.shallow(c).map(|()| format!("(bounds_range {} {})", self.scope.data.range(c), term(x)))?
            }
            Atom::Member(x, c) => format!("(bounds_member {} {})", self.decided(c)?, term(x)),
            Atom::Related(r, x, y) if r.is_data() => {
                format!("(bounds_value {} {} {})", self.data(r), term(x), term(y))
            }
            Atom::Related(r, x, y) => format!("(bounds_edge {} {} {})", self.relates(r), term(x), term(y)),
            Atom::Same(x, y) => format!("(bounds_same {} {})", term(x), term(y)),
            Atom::Different(x, y) => format!("(bounds_not (bounds_same {} {}))", term(x), term(y)),
            Atom::Compare(how, x, y) => format!("(bounds_test ({} {} {}))", Data::comparison(how), term(x), term(y)),
        })
    }

    /// The judgement of a rule: its formula, with a truth value that tries all its instances.
    fn judged(&self, rule: &SafeRule) -> Result<String, Trouble> {
        let clauses = clauses(rule);
        let rows = |role: RoleId| self.unfolded.values[&role].values();
        let (mut text, mut instances) = (String::new(), 1usize);
        for &clause in &clauses {
            let (link, choices) = match clause {
                Clause::Named(n) => {
                    (format!("(judge_named {} (fun x{n} => ", self.named()), self.scope.named().count())
                }
                Clause::Valued(r, x, n) => {
                    let x = if let Argument::Individual(a) = x { self.individual(a) } else { self.scope.argument(x) };
                    (
                        format!("(judge_values {} {x} (fun x{n} => ", self.data(r)),
                        rows(r).map(Vec::len).max().unwrap_or(0),
                    )
                }
                Clause::Given(atom) => (format!("(judge_if {} (", self.bounded(atom)?), 1),
            };
            (text, instances) = (text + &link, instances.saturating_mul(choices.max(1)));
            if instances > MAX_INSTANCES {
                return refuse(&format!("try more than {MAX_INSTANCES} instances of a key or rule"));
            }
        }
        let head = rule.head.map_or(Ok("bounds_false".to_owned()), |head| self.bounded(head))?;
        Ok(format!("{text}(judge_by {head}){}", "))".repeat(clauses.len())))
    }

    /// An assertion as an atom.
    fn as_atom(statement: &Axiom) -> Option<Atom> {
        let named = Argument::Individual;
        match *statement {
            Axiom::Member(a, c) => Some(Atom::Member(named(a), c)),
            Axiom::Related(r, a, b) => Some(Atom::Related(r, named(a), named(b))),
            Axiom::Different(ref all) if all.len() == 2 => Some(Atom::Different(named(all[0]), named(all[1]))),
            _ => None,
        }
    }

    /// A proof that a chain of roles implies a role.
    fn included(&self, chain: &[RoleId], s: RoleId) -> String {
        let (evaluate, length) = (self.scope.syntax.evaluate, chain.len());
        let variables = numbered("x", 0..=length) + &numbered("he", 1..=length);
        match *chain {
            _ if s == RoleId::UNIVERSAL => format!("(fun{variables} => always)"),
            [r] if r.is_data() => {
                format!("(data_holds {} {} {evaluate})", self.data(r), self.table("data", s.name().unwrap_or_default()))
            }
            [r] => format!("(role_holds {} {} {evaluate})", self.relates(r), self.relates(s)),
            _ => {
                let mut path = format!("(chain_start {} x0 x1 he1)", self.relates(chain[0]));
                for (n, &role) in chain.iter().enumerate().skip(1) {
                    path = if n > 1 { format!("(chain_again x0 x{n} {path})") } else { path };
                    path = format!("(chain_next {} x0 x{n} x{1} {path} he{1})", self.relates(role), n + 1);
                }
                format!("(fun{variables} => chain_end {} x0 x{length} {path} {evaluate})", self.relates(s))
            }
        }
    }

    /// A proof that the statement is true.
    pub fn holds(&self, axiom: &Axiom) -> Result<String, Trouble> {
        let evaluate = self.scope.syntax.evaluate;
        if let Some(atom) = Self::as_atom(axiom) {
            return Ok(format!("(surely {} {evaluate})", self.bounded(atom)?));
        }
        Ok(match *axiom {
            Axiom::Sub(c, d) => format!("(sub_holds {} {} {evaluate})", self.decided(c)?, self.decided(d)?),
            Axiom::Equiv(c, d) => format!("(equiv_holds {} {} {evaluate})", self.decided(c)?, self.decided(d)?),
            Axiom::SubRole(ref chain, s) => self.included(chain, s),
            Axiom::EquivRoles(r, s) => format!(
                "(fun x0 x1 => iff_intro ({} x0 x1) ({} x0 x1))",
                self.included(&[r], s),
                self.included(&[s], r)
            ),
            Axiom::DisjointRoles(r, s) if r.is_data() || s.is_data() => {
                let [(r, first), (s, second)] = without_universal(r, s);
                let tables = format!("{} {}", self.data(r), self.table("data", s.name().unwrap_or_default()));
                format!("(fun x0 x1 he1 he2 => data_disjoint {tables} {evaluate} x0 x1 he{first} he{second})")
            }
            Axiom::DisjointRoles(r, s) => {
                format!("(disjoint_holds {} {} {evaluate})", self.relates(r), self.relates(s))
            }
            Axiom::Different(ref all) => {
                format!(
                    "(different_holds {} {evaluate})",
                    self.scope.assistant.list(&Vec::from_iter(all.iter().map(|&a| self.individual(a))))
                )
            }
            Axiom::Key(..) | Axiom::Rule(_) => {
                format!("(judged_true {} {evaluate})", self.judged(&axiom.as_rule().expect("it is a key or a rule"))?)
            }
            Axiom::Member(..) | Axiom::Related(..) => unreachable!("it is an atom"),
        })
    }

    /// An object with a value of the first data role that the second has if `shared`, and else lacks. With it come the
    /// value, and for each role a proof that some table decides who has it.
    fn valued(&self, r: RoleId, s: RoleId, shared: bool) -> Option<(usize, &str, [String; 2])> {
        let tables = [self.data(r), self.data(s)];
        let mut all =
            self.unfolded.values[&r].iter().flat_map(|(&x, values)| values.iter().map(move |value| (x, value)));
        let found = all.find(|&(x, value)| {
            self.unfolded.values[&s].get(&x).is_some_and(|values| values.contains(value)) == shared
        });
        let found = found.map(|(x, &value)| (x, self.scope.data.term(value)));
        found.map(|(x, value)| (x, value, tables.map(|table| format!("(has_some {table} (range_just {value}))"))))
    }

    /// A proof of `False` from a proof that the chain implies `s`, if it does not. `held` applies that to its variables.
    fn detour(&self, chain: &[RoleId], s: RoleId, held: &dyn Fn(&str) -> String) -> Option<String> {
        let length = chain.len();
        let found = match chain[0].is_data() {
            _ if s == RoleId::UNIVERSAL => None,
            true => self.valued(chain[0], s, false).map(|(x, _, sides)| (x, sides)),
            false => self.unfolded.detour(chain, s).map(|(x, y)| {
                let end = format!(
                    "(is_class {} {})",
                    self.shape(),
                    table(self.unfolded.objects.len(), &[(y, "Sure".to_owned())], "Never")
                );
                let some = |rest: String, &role: &RoleId| format!("(is_some {} {rest})", self.relates(role));
                (x, [chain.iter().rev().fold(end.clone(), some), some(end, &s)])
            }),
        };
        found.map(|(x, [long, short])| {
            let walk: String =
                (0..length).map(|n| format!("l_some _ _ hp{n} (fun x{0} he{0} hp{0} => ", n + 1)).collect();
            let edge = held(&numbered("x", 0..=length)) + &numbered("he", 1..=length);
            let end = format!("hr1 (some_intro _ _ x{length} ({edge}) hp{length}){}", ")".repeat(length));
            format!(
                "sub_fails {long} {short} {x} {} (fun x0 hp0 => classically (fun hr1 => {walk}{end}))",
                self.scope.syntax.evaluate
            )
        })
    }

    /// A proof of `False` from `held`, a proof that the claim is true. It is false at `x`.
    pub fn fails(&self, claim: &Axiom, x: ElementId, held: &str, truth: &mut Truth<'_>) -> Result<String, Trouble> {
        let evaluate = self.scope.syntax.evaluate;
        if let Some(atom) = Self::as_atom(claim) {
            return Ok(format!("surely_not {} {evaluate} {held}", self.bounded(atom)?));
        }
        let outside = |c: ConceptId, d: ConceptId, all: String| {
            Ok::<_, Trouble>(Some(format!(
                "sub_fails {} {} {} {evaluate} {all}",
                self.decided(c)?,
                self.decided(d)?,
                self.unfolded.number(x)
            )))
        };
        let one_way = |way: &str, points: &str| format!("iff_{way} ({held}{points})");
        let proof = match *claim {
            Axiom::Sub(c, d) => outside(c, d, held.to_owned())?,
            Axiom::Equiv(c, d) => match truth.sure(c, x)? && !truth.may(d, x)? {
                true => outside(c, d, format!("(fun x => {})", one_way("forward", " x")))?,
                false => outside(d, c, format!("(fun x => {})", one_way("backward", " x")))?,
            },
            Axiom::SubRole(ref chain, s) => self.detour(chain, s, &|points| format!("{held}{points}")),
            Axiom::EquivRoles(r, s) => self
                .detour(&[r], s, &|points| one_way("forward", points))
                .or_else(|| self.detour(&[s], r, &|points| one_way("backward", points))),
            Axiom::DisjointRoles(r, s) => self.overlap(r, s, held),
            Axiom::Different(ref all) => self.coincidence(all, x, held),
            Axiom::Key(..) | Axiom::Rule(_) => {
                let judged = self.judged(&claim.as_rule().expect("it is a key or a rule"))?;
                Some(format!("judged_false {judged} {evaluate} {held}"))
            }
            Axiom::Member(..) | Axiom::Related(..) => unreachable!("it is an atom"),
        };
        proof.map_or_else(|| refuse("refute a claim about roles in a way that the export does not know"), Ok)
    }

    /// A proof of `False` from a proof that two roles are disjoint, if they are not.
    fn overlap(&self, r: RoleId, s: RoleId, held: &str) -> Option<String> {
        let evaluate = self.scope.syntax.evaluate;
        if r.is_data() || s.is_data() {
            let [(first, _), (second, _)] = without_universal(r, s);
            let (x, value, [p, q]) = self.valued(first, second, true)?;
            let [first, second] = [(r, "first"), (s, "second")].map(|(role, part)| match role {
                RoleId::UNIVERSAL => "always".to_owned(),
                _ => format!("(the_one _ {value} ({part}_holds hp0))"),
            });
            let both = format!("(is_and {p} {q}) (is_bottom {})", self.shape());
            return Some(format!("sub_fails {both} {x} {evaluate} (fun x0 hp0 => {held} x0 {value} {first} {second})"));
        }
        [(r, s, "x0 x1"), (r.inverse(), s.inverse(), "x1 x0")].into_iter().find_map(|(r, s, points)| {
            let ((x, edge), [r, s]) = (self.unfolded.shared(r, s)?, [r, s].map(|role| self.relates(role)));
            Some(format!("disjoint_fails {r} {s} {x} {edge} {evaluate} (fun x0 x1 => {held} {points})"))
        })
    }

    /// A proof of `False` from a proof that the individuals are different, of which two are `x`.
    fn coincidence(&self, all: &[IndividualId], x: ElementId, held: &str) -> Option<String> {
        let evaluate = self.scope.syntax.evaluate;
        let mut same = (0..all.len()).filter(|&n| self.model.individuals[all[n].index()] == x);
        let (i, j) = same.next().zip(same.next())?;
        let [a, b] = [i, j].map(|n| self.individual(all[n]));
        let equal = format!("(surely (bounds_same {a} {b}) {evaluate})");
        Some(format!("different_at {held} {i} {j} {a} {b} (is_entry {a}) (is_entry {b}) {evaluate} {equal}"))
    }
}
