//! Reads a rule: `A(?x), r(?x, ?y) → B(?y)`.

use alcert_checker::Fault;
use alcert_checker::data::Comparison;

use super::parser::Parser;
use super::postfix::{Argument, Atom, Op};
use crate::read::directory::{Form, Typed};
use crate::read::meaning::rules::{BUILT_INS, Place, built_in};

const SIGNS: [(char, Comparison, bool); 6] = [
    ('=', Comparison::Equal, false),
    ('≠', Comparison::Unequal, false),
    ('<', Comparison::Less, false),
    ('≤', Comparison::LessOrEqual, false),
    ('>', Comparison::Less, true),
    ('≥', Comparison::LessOrEqual, true),
];

impl<'a> Parser<'a, '_> {
    pub fn rule(&mut self) -> Result<(), Fault> {
        if self.ahead(0, |token| token.says(&["rule"])) && self.ahead(1, |token| token.is(':')) {
            self.at += 2;
        }
        self.at += usize::from(self.ahead(0, |token| token.is('⊤')) && self.ahead(1, |token| token.is('→')));
        if !self.ahead(0, |token| token.is('→')) {
            self.atoms(Place::Body)?;
        }
        self.need('→')?;
        self.at += usize::from(self.ahead(0, |token| token.is('⊥')) && self.ends(1));
        if self.ends(0) { Ok(()) } else { self.atoms(Place::Head) }
    }

    fn atoms(&mut self, place: Place) -> Result<(), Fault> {
        loop {
            let atom = self.rule_atom()?;
            self.ops.push(Op::Atom(place, Box::new(atom)));
            if self.ends(0) || !self.take(|token| token.among(",∧")) {
                return Ok(());
            }
        }
    }

    fn argument(&mut self) -> Result<Argument<'a>, Fault> {
        if self.sign('?') {
            self.mention("a variable").map(|one| Argument::Variable(one.name))
        } else {
            self.constant()
        }
    }

    /// Reads `(x, y)`, and otherwise nothing.
    fn two_arguments(&mut self) -> Option<[Argument<'a>; 2]> {
        self.attempt(|parser| {
            let (x, comma) = (parser.sign('(').then(|| parser.argument().ok())??, parser.sign(','));
            let y = comma.then(|| parser.argument().ok())??;
            parser.sign(')').then_some([x, y])
        })
    }

    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let found = read(self);
        self.at = if found.is_some() { self.at } else { start };
        found
    }

    fn rule_atom(&mut self) -> Result<Atom<'a>, Fault> {
        let compare =
            |how, exchanged, [x, y]: [Argument<'a>; 2]| Atom::Compare(how, if exchanged { [y, x] } else { [x, y] });
        let starts = self.ahead(0, |token| token.is_name() || token.among("?+-"));
        let infix = self.attempt(|parser| {
            let x = starts.then(|| parser.argument().ok())??;
            SIGNS.into_iter().find(|sign| parser.sign(sign.0)).map(|sign| (x, sign))
        });
        if let Some((x, (_, how, exchanged))) = infix {
            return Ok(compare(how, exchanged, [x, self.argument()?]));
        }
        let length = self.role_before(|token| token.is('('));
        let binary = self.attempt(|parser| Some((parser.role(Some(length?)).ok()?, parser.two_arguments()?)));
        if let Some(token) = self.tokens.get(self.at).filter(|_| binary.is_none() && length.is_some())
            && let Some(name) = token.name()
        {
            self.built_in(name, token.span.clone(), false)?;
        }
        let Some((role, arguments)) = binary else {
            self.union(0)?;
            self.need('(')?;
            let x = self.argument()?;
            return self.need(')').map(|()| Atom::Member(x));
        };
        Ok(match self.built_in(&role.mention.name, role.mention.span.clone(), true)? {
            Some((how, exchanged)) => compare(how, exchanged, arguments),
            None => Atom::Related(role, arguments),
        })
    }

    /// The comparison that a name in SWRL's namespace stands for. In quotes, `swrlb:` is only text.
    fn built_in(
        &self,
        name: &Typed,
        span: std::ops::Range<usize>,
        binary: bool,
    ) -> Result<Option<(Comparison, bool)>, Fault> {
        let prefixed = name.text.strip_prefix("swrlb:").filter(|_| name.form != Form::Quoted);
        let Some(local) = prefixed.or(name.text.strip_prefix(BUILT_INS)) else { return Ok(None) };
        let help = "a rule may compare two values with =, ≠, <, ≤, > and ≥";
        let found = built_in(local).filter(|_| binary);
        found.map(Some).ok_or_else(|| self.document.fault(span, "this built-in is not supported").with_help(help))
    }
}
