//! From a statement in postfix order to its axioms.

use alcert_checker::Fault;
use alcert_checker::data::{self, Axiom, Concept, ConceptId, IndividualId};
use indexmap::IndexSet;
use smallvec::{SmallVec, smallvec};

use super::postfix::{Argument, Atom, Mark, Op, Quantifier, Role, Shape, Statement};
use super::scope::Scope;
use super::survey::Survey;
use crate::read::directory::Sorts;
use crate::read::meaning::classes::{self, Property};
use crate::read::meaning::properties::{self, Characteristic};
use crate::read::meaning::rules::{Draft, Place};
use crate::read::meaning::{Gap, values};

const PUSHED: &str = "the parser puts operands before their operator";

/// What a concept on the stack is a set of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Sort {
    Objects,
    Values,
    /// It is made of `⊤` and `⊥` alone, so it is all or none of either.
    Constant(bool),
}

type Operand = (ConceptId, Sort);

struct Builder<'s, 'a, 'b> {
    scope: &'s mut Scope<'a, 'b>,
    survey: &'s Survey<'a>,
    statement: &'s Statement<'a>,
    stack: SmallVec<[Operand; 8]>,
    roles: SmallVec<[&'s Role<'a>; 2]>,
    individuals: SmallVec<[IndividualId; 2]>,
    target: Option<&'s Argument<'a>>,
    variables: IndexSet<&'s str>,
    rule: Draft,
}

/// The axioms of a statement. A declaration has none, and a statement that always holds is `⊤ ⊑ ⊤`.
pub(super) fn axioms<'a>(
    scope: &mut Scope<'a, '_>,
    survey: &Survey<'a>,
    statement: &Statement<'a>,
) -> Result<SmallVec<[Axiom; 1]>, Fault> {
    let (stack, roles, individuals, target, variables, rule) = Default::default();
    let mut builder = Builder { scope, survey, statement, stack, roles, individuals, target, variables, rule };
    statement.ops.iter().try_for_each(|op| builder.run(op))?;
    let mut axioms = match statement.shape {
        Shape::ObjectProperty | Shape::DataProperty => {
            let data = statement.shape == Shape::DataProperty;
            return builder.scope.property(builder.roles[0], data).map(|_| smallvec![]);
        }
        Shape::Datatype => return Ok(smallvec![]),
        Shape::Rule => builder.rules()?.into(),
        _ => SmallVec::from_iter(builder.axiom()?),
    };
    if axioms.is_empty() {
        let top = builder.scope.terms.top();
        axioms.push(Axiom::Sub(top, top));
    }
    Ok(axioms)
}

impl<'s, 'a> Builder<'s, 'a, '_> {
    fn fault(&self, message: &str) -> Fault {
        self.scope.place(Fault::new(message), &self.statement.span)
    }

    fn unsupported(&self, gap: Gap) -> Fault {
        self.fault(&format!("this is not supported: {gap}"))
    }

    fn pop(&mut self) -> Operand {
        self.stack.pop().expect(PUSHED)
    }

    /// An operand as a data range, or as a class.
    fn coerce(&mut self, (concept, sort): Operand, data: bool) -> Result<ConceptId, Fault> {
        match (sort, data) {
            (Sort::Constant(true), true) => Ok(self.scope.terms.any_value()),
            (Sort::Constant(false), true) => Ok(values::none(self.scope.terms)),
            (Sort::Objects, true) | (Sort::Values, false) => Err(self
                .fault("a data range and a class are mixed up")
                .with_help("a data range stands only after a data property; 'quote' a name that looks like a value")),
            _ => Ok(concept),
        }
    }

    fn class(&mut self, row: usize) -> Result<ConceptId, Fault> {
        self.coerce(self.stack[row], false)
    }

    /// Whether a role is a data role where nothing beside it tells.
    fn is_data(&self, role: &Role) -> bool {
        role.mark == Mark::Data || role.mark == Mark::Plain && self.survey.sorts(&role.mention.name) == Sorts::DATA
    }

    /// A role with its filler.
    fn filled(&mut self, role: &Role, filler: Operand) -> Result<(Property, ConceptId), Fault> {
        let data = if let Sort::Constant(_) = filler.1 { self.is_data(role) } else { filler.1 == Sort::Values };
        Ok((self.scope.property(role, data)?, self.coerce(filler, data)?))
    }

    fn run(&mut self, op: &'s Op<'a>) -> Result<(), Fault> {
        let operand = match op {
            Op::Class(mention) => (self.scope.class(mention)?, Sort::Objects),
            Op::Constant(sign, mention) => self.scope.constant(*sign, mention).and_then(|()| self.apply(*sign))?,
            Op::Apply(sign) => self.apply(*sign)?,
            Op::Restrict(quantifier, role) => {
                let filler = self.pop();
                let ((r, c), terms) = (self.filled(role, filler)?, &mut *self.scope.terms);
                let concept = match *quantifier {
                    Quantifier::AtLeast(n) => r.at_least(terms, n, c),
                    Quantifier::AtMost(n) => r.at_most(terms, n, c),
                    Quantifier::Exactly(n) => r.exactly(terms, n, c),
                    Quantifier::Only => r.only(terms, c),
                };
                (concept, Sort::Objects)
            }
            Op::ItselfOrClass(parts) if self.survey.is_class(&parts.1.name) => {
                let class = self.scope.class(&parts.1)?;
                (self.scope.property(&parts.0, false)?.some(self.scope.terms, class), Sort::Objects)
            }
            Op::ItselfOrClass(parts) => (self.scope.property(&parts.0, false)?.itself(self.scope.terms), Sort::Objects),
            Op::Itself(role) => (self.scope.property(role, false)?.itself(self.scope.terms), Sort::Objects),
            Op::One(member) => match self.argument(member, false)? {
                data::Argument::Value(v) => (self.scope.terms.intern(Concept::Data(v)), Sort::Values),
                data::Argument::Individual(a) => (self.scope.terms.intern(Concept::One(a)), Sort::Objects),
                data::Argument::Variable(_) => unreachable!("only the atoms of a rule have variables"),
            },
            Op::Datatype(parts) => (self.scope.datatype(&parts.0, &parts.1)?, Sort::Values),
            Op::Role(role) => {
                self.roles.push(role);
                return Ok(());
            }
            Op::Individual(mention) => return self.scope.individual(mention).map(|a| self.individuals.push(a)),
            Op::Target(target) => {
                self.target = Some(target);
                return Ok(());
            }
            Op::Atom(place, atom) => return self.atom(*place, atom),
        };
        self.stack.push(operand);
        Ok(())
    }

    fn apply(&mut self, sign: char) -> Result<Operand, Fault> {
        if sign == '⊤' || sign == '⊥' {
            let concept = if sign == '⊤' { Concept::Top } else { Concept::Bottom };
            return Ok((self.scope.terms.intern(concept), Sort::Constant(sign == '⊤')));
        }
        let right = self.pop();
        if sign == '¬' {
            let sort = if let Sort::Constant(all) = right.1 { Sort::Constant(!all) } else { right.1 };
            return Ok((self.scope.terms.not(right.0), sort));
        }
        let left = self.pop();
        let sort = match (left.1, right.1) {
            (Sort::Constant(x), Sort::Constant(y)) => Sort::Constant(if sign == '⊓' { x && y } else { x || y }),
            (Sort::Constant(_), sort) | (sort, _) => sort,
        };
        let (c, d) = (self.coerce(left, sort == Sort::Values)?, self.coerce(right, sort == Sort::Values)?);
        Ok((self.scope.terms.intern(if sign == '⊓' { Concept::And(c, d) } else { Concept::Or(c, d) }), sort))
    }

    /// `data` tells whether what may be either is a value.
    fn argument(&mut self, argument: &'s Argument, data: bool) -> Result<data::Argument, Fault> {
        Ok(match argument {
            Argument::Variable(name) => data::Argument::Variable(self.variables.insert_full(&name.text).0 as u32),
            Argument::Either(_, value) if data => data::Argument::Value(self.scope.value(value)?),
            Argument::Value(value) => data::Argument::Value(self.scope.value(value)?),
            Argument::Individual(name) | Argument::Either(name, _) => {
                data::Argument::Individual(self.scope.individual(name)?)
            }
        })
    }

    /// A role with its far end.
    fn edge(&mut self, role: &Role, target: &'s Argument) -> Result<(Property, data::Argument), Fault> {
        let data = match target {
            Argument::Individual(_) => false,
            Argument::Value(_) => true,
            Argument::Variable(_) | Argument::Either(..) => self.is_data(role),
        };
        Ok((self.scope.property(role, data)?, self.argument(target, data)?))
    }

    fn atom(&mut self, place: Place, atom: &'s Atom) -> Result<(), Fault> {
        match atom {
            Atom::Member(x) => {
                let member = data::Atom::Member(self.argument(x, false)?, self.pop().0);
                self.rule.add(place, member);
            }
            Atom::Related(role, [x, y]) => {
                let (x, (r, y)) = (self.argument(x, false)?, self.edge(role, y)?);
                self.rule.relate(self.scope.terms, place, r, [x, y]).map_err(|gap| self.unsupported(gap))?;
            }
            Atom::Compare(how, [x, y]) => {
                let compare = data::Atom::Compare(*how, self.argument(x, false)?, self.argument(y, false)?);
                self.rule.add(place, compare);
            }
        }
        Ok(())
    }

    fn rules(&mut self) -> Result<Vec<Axiom>, Fault> {
        let (mut rule, mut axioms) = (std::mem::take(&mut self.rule), Vec::new());
        rule.sort_equations();
        rule.finish(self.scope.terms, &mut axioms).map_err(|gap| self.unsupported(gap))?;
        Ok(axioms)
    }

    /// The roles of a statement that compares them. They are data roles if one is.
    fn compared(&mut self) -> Result<Vec<Property>, Fault> {
        let named = |role: &&&Role| role.mention.name.built_in_property().is_none();
        let deciding = if self.roles.iter().any(|role| named(&role)) { named } else { |_: &&&Role| true };
        let data = self.roles.len() == 2 && self.roles.iter().filter(deciding).any(|role| self.is_data(role));
        if data && self.roles.iter().filter(named).any(|role| self.survey.sorts(&role.mention.name) == Sorts::OBJECT) {
            return Err(self.fault("this compares a data property with an object property"));
        }
        self.roles.iter().map(|role| self.scope.property(role, data)).collect()
    }

    fn axiom(&mut self) -> Result<Option<Axiom>, Fault> {
        Ok(match self.statement.shape {
            Shape::Sub => Some(Axiom::Sub(self.class(0)?, self.class(1)?)),
            Shape::Super => Some(Axiom::Sub(self.class(1)?, self.class(0)?)),
            Shape::Equiv => Some(Axiom::Equiv(self.class(0)?, self.class(1)?)),
            Shape::Disjoint => {
                let (c, d) = (self.class(0)?, self.class(1)?);
                Some(Axiom::Sub(self.scope.terms.and(c, d), self.scope.terms.bottom()))
            }
            Shape::Member => Some(Axiom::Member(self.individuals[0], self.class(0)?)),
            Shape::Related => match self.edge(self.roles[0], self.target.expect(PUSHED))? {
                (r, data::Argument::Individual(b)) => properties::relation(self.scope.terms, r, self.individuals[0], b),
                (p, data::Argument::Value(v)) => {
                    let value = self.scope.terms.intern(Concept::Data(v));
                    Some(Axiom::Member(self.individuals[0], p.some(self.scope.terms, value)))
                }
                (_, data::Argument::Variable(_)) => unreachable!("only the atoms of a rule have variables"),
            },
            Shape::Same => Some(classes::same(self.scope.terms, self.individuals[0], self.individuals[1])),
            Shape::Different => classes::different(self.scope.terms, self.individuals.to_vec()),
            Shape::Domain => {
                let r = self.scope.property(self.roles[0], self.is_data(self.roles[0]))?;
                Some(Axiom::Sub(r.any(self.scope.terms), self.class(0)?))
            }
            Shape::Range => {
                let (r, c) = self.filled(self.roles[0], self.stack[0])?;
                Some(Axiom::Sub(self.scope.terms.top(), r.only(self.scope.terms, c)))
            }
            Shape::Has(which) => {
                let data = which == Characteristic::Functional && self.is_data(self.roles[0]);
                let r = self.scope.property(self.roles[0], data)?;
                properties::characteristic(self.scope.terms, which, r)
            }
            Shape::Key => {
                let roles = self.roles.clone().into_iter().map(|role| self.scope.property(role, self.is_data(role)));
                let roles = roles.collect::<Result<Vec<_>, _>>()?;
                properties::key(self.class(0)?, &roles)
            }
            Shape::InverseRoles => {
                let (r, s) = (self.scope.property(self.roles[0], false)?, self.scope.property(self.roles[1], false)?);
                properties::equivalence(self.scope.terms, r, s.inverse()).map_err(|gap| self.unsupported(gap))?
            }
            shape @ (Shape::SubRole | Shape::SuperRole | Shape::EquivRoles | Shape::DisjointRoles) => {
                let (roles, terms) = (self.compared()?, &mut *self.scope.terms);
                let (&last, chain) = roles.split_last().expect(PUSHED);
                let axiom = match shape {
                    Shape::SubRole => properties::inclusion(terms, chain, last),
                    Shape::SuperRole => properties::inclusion(terms, &[last], chain[0]),
                    Shape::EquivRoles => properties::equivalence(terms, chain[0], last),
                    _ => Ok(properties::disjoint(terms, chain[0], last)),
                };
                axiom.map_err(|gap| self.unsupported(gap))?
            }
            Shape::Rule | Shape::ObjectProperty | Shape::DataProperty | Shape::Datatype => {
                unreachable!("these are not one axiom")
            }
        })
    }
}
