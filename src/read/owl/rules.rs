//! From the atoms of a SWRL rule to ours.

use alcert_checker::data::{Argument, Atom, Axiom};

use super::concepts::Translator;
use super::ops::Op;
use super::syntax::Term;
use crate::read::meaning::Gap;
use crate::read::meaning::rules::{BUILT_INS, Draft, Place, built_in};

impl Translator<'_> {
    /// Appends the rules that a rule comes to. It is used whole or not at all.
    pub fn rule(&mut self, body: Term, head: Term, axioms: &mut Vec<Axiom>) -> Result<(), Gap> {
        let mut draft = Draft::default();
        for (place, atoms) in [(Place::Body, body), (Place::Head, head)] {
            for &atom in self.operands(atoms) {
                self.atom(&mut draft, place, atom)?;
            }
        }
        draft.finish(self.terms, axioms)
    }

    fn argument(&mut self, term: Term) -> Result<Argument, Gap> {
        match (term, self.syntax.view(term)) {
            (Term::Literal(_), _) => self.value(term).map(Argument::Value),
            (Term::Name(_), _) => Ok(Argument::Individual(self.individual(term))),
            (_, Some((Op::Variable, &[Term::Name(name)]))) => Ok(Argument::Variable(name)),
            _ => Err(Op::BuiltInAtom.name()),
        }
    }

    fn atom(&mut self, draft: &mut Draft, place: Place, atom: Term) -> Result<(), Gap> {
        let atom = match self.syntax.view(atom).expect("the signature demands an atom") {
            (Op::ClassAtom, &[class, x]) => Atom::Member(self.argument(x)?, self.class(class).whole()?),
            (Op::DataRangeAtom, &[range, v]) => Atom::Member(self.argument(v)?, self.range(range)?),
            (op @ (Op::ObjectPropertyAtom | Op::DataPropertyAtom), &[property, x, y]) => {
                let property = self.property(property, op == Op::DataPropertyAtom)?;
                let ends = [self.argument(x)?, self.argument(y)?];
                return draft.relate(self.terms, place, property, ends);
            }
            (Op::SameIndividualAtom, &[x, y]) => Atom::Same(self.argument(x)?, self.argument(y)?),
            (Op::DifferentIndividualsAtom, &[x, y]) => Atom::Different(self.argument(x)?, self.argument(y)?),
            (Op::BuiltInAtom, &[name, x, y]) => {
                let known = self.syntax.text(name).strip_prefix(BUILT_INS).and_then(built_in);
                let (how, exchanged) = known.ok_or(Op::BuiltInAtom.name())?;
                let (x, y) = (self.argument(x)?, self.argument(y)?);
                if exchanged { Atom::Compare(how, y, x) } else { Atom::Compare(how, x, y) }
            }
            (op, _) => return Err(op.name()),
        };
        draft.add(place, atom);
        Ok(())
    }
}
