//! The proof terms of the rules for inverses, counting, nominals, data, keys and rules.
//!
//! Each reads a step that the kernel has accepted, so it takes the step's shape for granted.

use alcert_checker::data::Side::{Left, Right};
use alcert_checker::data::{
    Argument, Atom, Axiom, AxiomId, Concept, ConceptId, Formula, IndividualId, Range, RoleId, Side,
};

use super::assistant::Trouble;
use super::clauses::{Clause, binding, clauses};
use super::inference::{Inference, formulas};
use super::scope::{Level, Parameter};

/// The fresh names in the principal concept of an enumeration, with the number, role and filler that it counts.
pub(super) fn enumerated(table: &[Concept], on: ConceptId) -> (Vec<IndividualId>, (u32, RoleId, ConceptId)) {
    let last = |c: ConceptId| table[c.index()].parts().next_back().expect("the kernel saw the shape");
    let name = |c: ConceptId| if let Concept::One(a) = table[c.index()] { Some(a) } else { None };
    let (mut rest, mut names) = (last(last(last(on))), Vec::new());
    while let Concept::Or(first, others) = table[rest.index()] {
        names.extend(name(first));
        rest = others;
    }
    names.extend(name(rest));
    let many = table[on.index()].parts().next().and_then(|many| table[many.index()].counted());
    (names, many.expect("the kernel saw the shape"))
}

impl Inference<'_> {
    fn left(&self) -> ConceptId {
        self.step.left[0].concept()
    }

    fn right(&self) -> ConceptId {
        self.step.right[0].concept()
    }

    /// Makes a proof of `∃r.C` one of `at_least 1`, or with the other lemma the reverse. It leaves a higher number alone.
    fn recount(&self, lemma: &str, formula: Formula, proof: &str) -> String {
        let (n, role, filler) = self.quantifier(formula.concept());
        let arguments = self.scope.quantified(&self.scope.subject(formula.subject()), (role, filler));
        if n == 1 { format!("({lemma} {arguments} {proof})") } else { proof.to_owned() }
    }

    /// A counting formula on the left, as `at_least`.
    fn counted(&self, formula: Formula) -> String {
        self.recount("count_some", formula, &self.own(Left, formula))
    }

    /// The contradiction between a counting formula on the right and a proof of its `at_least`.
    fn denied(&self, formula: Formula, proof: &str) -> String {
        format!("{} {}", self.own(Right, formula), self.recount("some_counted", formula, &format!("({proof})")))
    }

    pub fn fewer(&self, on: Formula, target: ConceptId) -> String {
        let (scope, (n, role, c), (m, _, d)) = (self.scope, self.quantifier(on.concept()), self.quantifier(target));
        let x = scope.subject(on.subject());
        let new = vec![
            (self.key(Left, Formula::Is(c)), "hp1".to_owned()),
            (self.key(Right, Formula::Is(d)), "hp4".to_owned()),
        ];
        let sets = format!("{} {}", scope.quantified(&x, (role, c)), scope.predicate(d, &x));
        let premise = format!("(fun x1 he1 hp1 hp4 => {})", self.below(on, (role, c), new));
        self.denied(
            on.with(target),
            &format!("count_fewer {n} {m} {sets} {} {} {premise}", scope.syntax.evaluate, self.counted(on)),
        )
    }

    /// For `≥k r.(C ⊔ D)`: the formulas `≥n r.C` and `≥m r.D` whose numbers add up to `k + extra`, and a lemma's arguments.
    fn summands(&self, whole: ConceptId, side: &[Formula], extra: u64) -> ([Formula; 2], String) {
        let (scope, (k, role, either)) = (self.scope, self.quantifier(whole));
        let ((c, d), its) = (self.operands(either), |formula: Formula| self.quantifier(formula.concept()));
        let fits = |&[a, b]: &[Formula; 2]| {
            (its(a).2, its(b).2) == (c, d) && u64::from(its(a).0) + u64::from(its(b).0) == u64::from(k) + extra
        };
        let (first, last) = (side[0], side[side.len() - 1]);
        let [a, b] = [[first, last], [last, first]].into_iter().find(fits).expect("the kernel saw the sum");
        let sets = format!("{} {}", scope.quantified("x", (role, c)), scope.predicate(d, "x"));
        ([a, b], format!("{} {} {k} {sets} {}", its(a).0, its(b).0, scope.syntax.evaluate))
    }

    pub fn add(&self, on: Formula) -> String {
        let ([a, b], arguments) = self.summands(on.concept(), &self.step.left, 0);
        let shared = self.find(Right, |formula| formula != on).1;
        self.denied(on, &format!("count_add {arguments} {} {} {shared}", self.counted(a), self.counted(b)))
    }

    pub fn split(&self) -> String {
        let (parts, arguments) = self.summands(self.left(), &self.step.right, 1);
        let [a, b] = parts.map(|part| format!("(fun hp1 => {})", self.denied(part, "hp1")));
        format!("count_split {arguments} {} {a} {b}", self.counted(self.step.left[0]))
    }

    pub fn switch(&self) -> String {
        let ((n, r, c), (_, s, d)) = (self.quantifier(self.left()), self.quantifier(self.right()));
        let sets = format!("{} {}", self.scope.quantified("x", (r, c)), self.scope.quantified("x", (s, d)));
        let both = if c == d { "both_hold always hp1" } else { "hp1" };
        self.denied(
            self.step.right[0],
            &format!("count_switch {n} {sets} {} (fun x1 hp1 => {both})", self.counted(self.step.left[0])),
        )
    }

    /// `≥n r.C ⊢`, where `C` has just this member.
    fn single(&self, member: &str) -> String {
        let (scope, (n, role, c)) = (self.scope, self.quantifier(self.left()));
        let sets = format!("{} {}", scope.quantified("x", (role, c)), scope.predicate(c, "x"));
        let two = format!("(count_fewer {n} 2 {sets} {} hl1 (fun x1 he1 hp1 hp4 => hp4 hp1))", scope.syntax.evaluate);
        format!(
            "count_single {} {member} {}",
            scope.reached(role, "x", scope.sort_of(c)),
            if n == 2 { "hl1" } else { &two }
        )
    }

    /// The individual of a nominal.
    fn nominal(&self, concept: ConceptId) -> Option<IndividualId> {
        if let Concept::One(a) = self.concept(concept) { Some(a) } else { None }
    }

    pub fn one_at_most(&self) -> String {
        self.single(&self.scope.subject(self.nominal(self.quantifier(self.left()).2)))
    }

    pub fn go_back(&self) -> String {
        let (_, role, filler) = self.quantifier(self.quantifier(self.right()).2);
        format!("hr1 (fun x1 he1 => some_intro {} x he1 hl1)", self.scope.quantified("x1", (role, filler)))
    }

    pub fn turn(&self) -> String {
        let (_, role, both) = self.quantifier(self.operands(self.quantifier(self.right()).2).1);
        let mirrored = |part: ConceptId, proof: String| match self.signed(Formula::Is(part)) {
            (false, Concept::Itself) => format!("(same_back {proof})"),
            (true, Concept::Itself) => format!("(fun hp2 => {proof} (same_back hp2))"),
            _ => proof,
        };
        let (mut rest, mut proof, mut text, mut depth) = (self.operands(both).1, "hp1".to_owned(), String::new(), 0);
        while let Concept::And(first, others) = self.concept(rest) {
            text += &format!("(both_hold {} ", mirrored(first, format!("(first_holds {proof})")));
            (rest, proof, depth) = (others, format!("(second_holds {proof})"), depth + 1);
        }
        let (back, edge) =
            (self.scope.quantified("x1", (role, both)), text + &mirrored(rest, proof) + &")".repeat(depth));
        let given =
            self.scope.print(self.operands(self.quantifier(self.right()).2).0, ("x", "x1"), Level::Atom, 0, false);
        format!(
            "hr1 (fun x1 he1 => (either_way (fun hp1 => some_intro {back} x he1 (both_hold hl1 {edge})) : {given} {} _))",
            self.scope.syntax.or
        )
    }

    pub fn loop_back(&self) -> String {
        let (via, edge) = self.find(Left, |formula| self.concept(formula.concept()) != Concept::Itself);
        let role = self.concept(via.concept()).role().expect("the kernel saw via");
        format!(
            "hr1 (loop_back (fun y z => {}) x0 x {} {edge})",
            self.scope.edge(role, "y", "z"),
            self.find(Left, |formula| formula != via).1
        )
    }

    pub fn stay(&self) -> String {
        let (_, role, filler) = self.quantifier(self.left());
        let here =
            format!("same_as {} x1 x (first_holds hp1) (second_holds hp1)", self.scope.predicate(self.right(), "x"));
        format!("l_some {} hl1 (fun x1 he1 hp1 => hr1 ({here}))", self.scope.quantified("x", (role, filler)))
    }

    pub fn home(&self) -> String {
        let a = self.scope.subject(self.nominal(self.left()));
        format!("hr1 (fun x1 he1 => either_way (same_as (fun y => x1 = y) {a} x (same_back hl1)))")
    }

    pub fn anywhere(&self) -> String {
        if self.left() == self.right() {
            return "hr1 hl1".to_owned();
        }
        let some = self.scope.quantified("x", (RoleId::UNIVERSAL, self.left()));
        format!("hr1 (some_intro {some} {} always hl1)", self.scope.subject(self.step.left[0].subject()))
    }

    pub fn equal(&self, on: Formula) -> String {
        let (scope, c, b) = (self.scope, self.right(), self.nominal(on.concept()));
        let (same, predicate) = (self.own(Left, on), scope.predicate(c, "x"));
        let (from, to, same) = match self.step.right[0] == on.with(c) {
            true => (b, on.subject(), format!("(same_back {same})")),
            false => (on.subject(), b, same),
        };
        format!(
            "hr1 (same_as {predicate} {} {} {same} {})",
            scope.subject(from),
            scope.subject(to),
            self.own(Left, Formula::new(from, c))
        )
    }

    pub fn distinct(&self, id: AxiomId) -> String {
        let (scope, axiom) = (self.scope, self.scope.name(Parameter::Axiom(id)));
        let Axiom::Different(all) = &scope.c.axioms[id.index()] else { unreachable!("the kernel saw the list") };
        let mut pair =
            [0, 1].map(|n| (self.nominal(self.step.left[n].concept()).expect("the kernel saw a nominal"), n + 1));
        pair.sort();
        let [(i, a, first), (j, b, second)] =
            pair.map(|(a, n)| (all.partition_point(|&it| it < a), scope.subject(Some(a)), n));
        let apart = match all.len() {
            2 => axiom,
            _ => {
                format!("different_at {axiom} {i} {j} {a} {b} (is_entry {a}) (is_entry {b}) {}", scope.syntax.evaluate)
            }
        };
        format!("{apart} (same_as (fun y => y = {b}) x {a} hl{first} hl{second})")
    }

    pub fn enumerate(&self, on: Formula) -> String {
        let (scope, (names, (n, role, filler))) =
            (self.scope, enumerated(&self.scope.c.vocabulary.concepts, on.concept()));
        let mut text =
            format!("enumerate_first {} x {n}", scope.quantified(&scope.subject(on.subject()), (role, filler)));
        for (number, &name) in names.iter().enumerate().rev() {
            let next = if number == 0 { "" } else { "enumerate_next x hp1" };
            text +=
                &format!(" {} {} (fun {} hp1 => {next}", number + 1, scope.syntax.evaluate, scope.subject(Some(name)));
        }
        text + &self.premise(0, self.here(), &[(self.key(Left, on), "(enumerate_last hp1)".to_owned())])
            + &")".repeat(names.len())
    }

    pub fn values(&self) -> Result<String, Trouble> {
        let mut ranges = Vec::from_iter(formulas(self.step).map(|(side, formula)| (formula.concept(), side == Left)));
        ranges.iter().try_for_each(|&(range, _)| self.scope.shallow(range))?;
        ranges.sort_by_key(|&(range, inside)| self.scope.data.at_a_glance(range) != Some(!inside));
        let own =
            |&(range, inside): &(ConceptId, bool)| self.own(if inside { Left } else { Right }, Formula::Is(range));
        let facts = Vec::from_iter(ranges.iter().map(own));
        let all = facts.into_iter().rev().reduce(|rest, fact| format!("(both_hold {fact} {rest})")).unwrap_or_default();
        Ok(format!("no_values {} {} y0 {all}", self.scope.data.finite(&ranges)?, self.scope.syntax.evaluate))
    }

    pub fn size(&self) -> Result<String, Trouble> {
        let (scope, (n, role, range)) = (self.scope, self.quantifier(self.left()));
        if let Concept::Data(row) = self.concept(range)
            && let Range::Any(_) | Range::Value(_) = scope.c.vocabulary.ranges[row.index()]
        {
            return Ok(self.single(scope.data.term(row)));
        }
        scope.shallow(range)?;
        let (finite, reached) = (scope.data.finite(&[(range, true)])?, scope.reached(role, "x", "data_value"));
        Ok(format!("few_values {finite} {n} {} {reached} {}", scope.syntax.evaluate, self.counted(self.step.left[0])))
    }

    /// The variable for the formula on a side that states an atom under a binding.
    fn stating(&self, side: Side, atom: Atom, bound: impl Fn(Argument) -> Argument) -> (Formula, String) {
        let only = |concept, y| match (self.concept(concept), bound(y)) {
            (Concept::One(a), Argument::Individual(b)) => a == b,
            (Concept::Data(row), Argument::Value(value)) => row == value,
            _ => false,
        };
        self.find(side, |formula| {
            let is_about = formula.subject().map(Argument::Individual) == atom.arguments().next().map(&bound);
            is_about
                && match (atom, self.concept(formula.concept())) {
                    (Atom::Member(_, c), _) => c == formula.concept(),
                    (Atom::Related(r, _, y), Concept::Some(s, c)) => r == s && only(c, y),
                    (Atom::Same(_, y), _) => only(formula.concept(), y),
                    (Atom::Different(_, y), Concept::Not(c)) => only(c, y),
                    _ => false,
                }
        })
    }

    pub fn instance(&self, on: Formula, id: AxiomId) -> Result<String, Trouble> {
        let (scope, evaluate) = (self.scope, self.scope.syntax.evaluate);
        let rule = scope.c.axioms[id.index()].as_rule().expect("the kernel saw a rule");
        let binding = binding(&scope.c.vocabulary, on.concept());
        let bound = |x| if let Argument::Variable(number) = x { binding[number as usize] } else { x };
        let term = |x| scope.argument(bound(x));
        let far_end = |role: RoleId| if role.is_data() { "data_value" } else { scope.domain() };
        let given = |atom: Atom| -> Result<String, Trouble> {
            Ok(match (atom, atom.arguments().map(bound).collect::<Vec<_>>().as_slice()) {
                (Atom::Compare(..), _) => evaluate.to_owned(),
                (Atom::Member(x, range), [Argument::Value(_)]) => scope
                    .shallow(range)
                    .map(|()| format!("(in_range {} {} {evaluate})", scope.data.range(range), term(x)))?,
                (Atom::Related(r, x, y), _) => format!(
                    "(the_one {} {} {})",
                    scope.reached(r, &term(x), far_end(r)),
                    term(y),
                    self.stating(Left, atom, bound).1
                ),
                _ => self.stating(Left, atom, bound).1,
            })
        };
        let mut text = scope.name(Parameter::Axiom(id));
        for clause in clauses(&rule) {
            text += &match clause {
                Clause::Named(n) => {
                    let Argument::Individual(a) = binding[n as usize] else { unreachable!("the kernel saw the sorts") };
                    format!(" {} {}", scope.subject(Some(a)), scope.name(Parameter::IsNamed(a)))
                }
                Clause::Valued(r, x, n) => {
                    format!(" {} {}", term(Argument::Variable(n)), given(Atom::Related(r, x, Argument::Variable(n)))?)
                }
                Clause::Given(atom) => format!(" {}", given(atom)?),
            };
        }
        Ok(match rule.head {
            None => text,
            Some(Atom::Related(r, x, y)) => {
                let some = scope.quantified(&term(x), (r, self.quantifier(self.right()).2));
                format!("hr1 (some_intro {some} {0} ({text}) (same_thing {0}))", term(y))
            }
            Some(_) => format!("hr1 ({text})"),
        })
    }

    /// The last step of a key's or rule's proof, applied to the atoms of its claim: `hlN` for the clause at N, counted
    /// from 1, and `hr1` against the head.
    pub fn generic(&self, claim: &Axiom) -> String {
        let (scope, rule) = (self.scope, claim.as_rule().expect("the kernel saw a rule"));
        let binding = binding(&scope.c.vocabulary, self.step.on.expect("the kernel saw a binding").concept());
        let bound = |x| if let Argument::Variable(number) = x { binding[number as usize] } else { x };
        let mut facts = vec![String::new(); self.step.left.len()];
        for (clause, number) in clauses(&rule).into_iter().zip(1..) {
            let atom = match clause {
                Clause::Valued(r, x, n) => Atom::Related(r, x, Argument::Variable(n)),
                Clause::Given(atom) if atom.arguments().any(|x| matches!(bound(x), Argument::Individual(_))) => atom,
                Clause::Given(_) | Clause::Named(_) => continue,
            };
            let formula = self.stating(Left, atom, bound).0;
            facts[self.step.left.partition_point(|&it| it < formula)] = match atom {
                Atom::Related(r, x, y) => {
                    let some = scope.quantified(&scope.argument(bound(x)), (r, self.quantifier(formula.concept()).2));
                    format!(" (some_intro {some} {0} hl{number} (same_thing {0}))", scope.argument(bound(y)))
                }
                _ => format!(" hl{number}"),
            };
        }
        facts.extend(rule.head.map(|head| match head {
            Atom::Related(r, x, y) => {
                let reached =
                    scope.reached(r, &scope.argument(bound(x)), scope.sort_of(self.quantifier(self.right()).2));
                format!(" (fun hp1 => hr1 (the_one {reached} {} hp1))", scope.argument(bound(y)))
            }
            _ => " hr1".to_owned(),
        }));
        facts.concat()
    }
}
