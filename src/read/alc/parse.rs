//! From the tokens of one line to a statement in postfix order, with its names not yet looked up.

use std::borrow::Cow;
use std::ops::Range;

use alcert_checker::Fault;

use super::lex::{BEYOND, Kind, Token};
use crate::budget::deep;
use crate::read::directory::{Form, Table, Typed};
use crate::read::limits::MAX_DEPTH;
use crate::read::origins::Document;

/// A name at its place.
#[derive(Clone, Debug)]
pub(super) struct Mention<'a> {
    pub name: Typed<'a>,
    pub span: Range<usize>,
}

/// An instruction for a machine with a stack for each table.
#[derive(Clone, Debug)]
pub(super) enum Op<'a> {
    Push(Table, Mention<'a>),
    /// `Thing` or `Nothing` as a bare word, which an OWL file may also have as a name.
    Constant(char, Mention<'a>),
    /// One of `⊤ ⊥ ¬ ⊓ ⊔ ∃ ∀`.
    Apply(char),
}

/// What to make of the stacks at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Sub,
    Super,
    Equiv,
    Disjoint,
    Member,
    Related,
    SubRole,
    EquivRoles,
    Transitive,
    Domain,
    Range,
}

#[derive(Clone, Debug)]
pub(super) struct Statement<'a> {
    pub query: bool,
    pub shape: Shape,
    pub ops: Vec<Op<'a>>,
    /// Whether it is just two names with `⊑` or `≡` between them, which may be classes or roles.
    pub bare: bool,
    pub span: Range<usize>,
}

const OPERATORS: &[&str] = &["and", "or", "not", "some", "only"];
const CONNECTIVES: &[&str] = &["subclassof", "equivalentto", "subpropertyof", "disjointwith"];

pub(super) fn is_operator(word: &str) -> bool {
    OPERATORS.iter().chain(CONNECTIVES).any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// Whether the token can be a name. The other keywords can, where they could not be keywords.
fn is_name(token: &Token) -> bool {
    token.name().is_some() && !token.word().is_some_and(is_operator)
}

/// Joins `p:name` and `:name` into prefixed names, and drops the colon after a keyword. If the line is then no
/// statement, its first joined colon was that of an assertion: `tom:Cat`.
fn join_prefixes<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let touches = |at: usize| tokens.get(at + 1).is_some_and(|next| tokens[at].span.end == next.span.start);
    let first = usize::from(tokens[0].is('?'));
    let (mut out, mut separator, mut at) = (Vec::new(), None, 0);
    while let Some(token) = tokens.get(at) {
        let prefix = token.word().filter(|_| touches(at) && tokens[at + 1].is(':'));
        let colon = at + usize::from(prefix.is_some());
        let local = tokens.get(colon + 1).and_then(Token::word).filter(|_| tokens[colon].is(':') && touches(colon));
        let keyword = token.says(CONNECTIVES)
            || at > first && local.is_none() && token.says(&["type", "types", "domain", "range"]);
        match local {
            _ if prefix.is_some() && keyword => {
                out.push(token.clone());
                at += 2;
            }
            Some(local) if prefix.is_some() || at == 0 || !touches(at - 1) || tokens[at - 1].name().is_none() => {
                if prefix.is_some() || at > first {
                    separator.get_or_insert((out.len(), at..colon + 2));
                }
                let text = Cow::Owned(format!("{}:{local}", prefix.unwrap_or("")));
                let span = token.span.start..tokens[colon + 1].span.end;
                out.push(Token { kind: Kind::Name(Typed { form: Form::Prefixed, text }), span });
                at = colon + 2;
            }
            _ => {
                out.push(token.clone());
                at += 1;
            }
        }
    }
    let divides = |token: &Token| "⊑⊒≡:".chars().any(|sign| token.is(sign)) || token.says(CONNECTIVES);
    let applied = |pair: &[Token]| (is_name(&pair[0]) || pair[0].is(')')) && pair[1].is('(');
    let is_statement = out.iter().any(divides)
        || out.windows(2).any(applied)
        || out[first].says(&["transitive"])
        || out.get(first + 1).is_some_and(|second| second.says(&["type", "types", "domain", "range"]));
    if let Some((row, parts)) = separator.filter(|_| !is_statement) {
        out.splice(row..=row, tokens[parts].iter().cloned());
    }
    out
}

/// Parses a line that has tokens.
pub(super) fn statement<'a>(document: &'a Document, tokens: &[Token<'a>]) -> Result<Statement<'a>, Fault> {
    let joined = tokens.iter().any(|token| token.is(':')).then(|| join_prefixes(tokens));
    let tokens = joined.as_deref().unwrap_or(tokens);
    let mut parser = Parser { document, tokens, at: 0, ops: Vec::new() };
    let query = parser.sign('?');
    let first = parser.at;
    let shape = parser.statement()?;
    let bare = parser.at == first + 3
        && "⊑⊒≡".chars().any(|sign| tokens[first + 1].is(sign)) | tokens[first + 1].says(&["equivalentto"])
        && parser.ops.iter().all(|op| matches!(op, Op::Push(Table::Classes, _)));
    let span = tokens[first].span.start..tokens[parser.at - 1].span.end;
    let _ = parser.sign('.') || parser.sign(',');
    if parser.at < tokens.len() {
        return Err(parser.expected("the end of the line"));
    }
    Ok(Statement { query, shape, ops: parser.ops, bare, span })
}

struct Parser<'a, 't> {
    document: &'a Document,
    tokens: &'t [Token<'a>],
    at: usize,
    ops: Vec<Op<'a>>,
}

impl<'a> Parser<'a, '_> {
    fn ahead(&self, distance: usize, test: impl Fn(&Token) -> bool) -> bool {
        self.tokens.get(self.at + distance).is_some_and(test)
    }

    fn take(&mut self, test: impl Fn(&Token) -> bool) -> bool {
        let found = self.ahead(0, test);
        self.at += usize::from(found);
        found
    }

    fn sign(&mut self, sign: char) -> bool {
        self.take(|token| token.is(sign))
    }

    fn keyword(&mut self, keywords: &[&str]) -> bool {
        self.take(|token| token.says(keywords))
    }

    fn need(&mut self, sign: char) -> Result<(), Fault> {
        if self.sign(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    fn expected(&self, what: &str) -> Fault {
        let Some(token) = self.tokens.get(self.at) else {
            let end = self.tokens.last().map_or(0, |last| last.span.end);
            return self.document.fault(end..end, format!("expected {what}, but the line ends"));
        };
        let found: String = self.document.text[token.span.clone()].chars().take(60).collect();
        let fault = self.document.fault(token.span.clone(), format!("expected {what}, but found `{found}`"));
        let before = self.at.checked_sub(1).map(|at| &self.tokens[at]);
        if token.says(&["min", "max", "exactly", "value", "self"]) || before.is_some_and(|one| one.says(&["inverse"])) {
            fault.with_help(BEYOND)
        } else if token.is('?') && before.is_some() {
            fault.with_help("if a symbol stood here, it was lost when the file was saved: save it as UTF-8")
        } else if token.word().is_some_and(is_operator) {
            fault.with_help(format!("if `{found}` is meant as a name, write '{found}'"))
        } else if is_name(token) && before.is_some_and(is_name) {
            fault.with_help("an operator is missing, or a name of several words needs 'single quotes'")
        } else {
            fault
        }
    }

    fn mention(&mut self, what: &str) -> Result<Mention<'a>, Fault> {
        let token = self.tokens.get(self.at).filter(|token| is_name(token));
        let mention = token.and_then(|token| Some(Mention { name: token.name()?.clone(), span: token.span.clone() }));
        let mention = mention.ok_or_else(|| self.expected(what))?;
        self.at += 1;
        Ok(mention)
    }

    fn role(&mut self) -> Result<Op<'a>, Fault> {
        Ok(Op::Push(Table::Roles, self.mention("a role")?))
    }

    fn push(&mut self, table: Table) -> Result<(), Fault> {
        let mention = self.mention(["a concept", "a role", "an individual"][table as usize])?;
        self.ops.push(Op::Push(table, mention));
        Ok(())
    }

    fn statement(&mut self) -> Result<Shape, Fault> {
        let length = self.tokens.len() - self.at;
        let composes = |token: &Token| token.is('∘') || token.says(&["o"]);
        if self.ahead(0, |token| token.says(&["transitive"]))
            && (length == 2 || self.ahead(1, |token| token.is('(') || token.is(':')))
        {
            self.at += 1;
            let bracket = !self.sign(':') && self.sign('(');
            self.push(Table::Roles)?;
            return if bracket { self.need(')') } else { Ok(()) }.map(|()| Shape::Transitive);
        }
        let marked = self.ahead(0, |token| token.says(&["role"]))
            && self.ahead(1, is_name)
            && self.ahead(2, |token| composes(token) || token.is('⊑') || token.is('≡') || token.says(CONNECTIVES));
        self.at += usize::from(marked);
        if marked
            || length > 3 && self.ahead(0, is_name) && self.ahead(1, composes)
            || self.ahead(1, |token| token.says(&["subpropertyof"]))
        {
            self.push(Table::Roles)?;
            while self.take(composes) {
                self.push(Table::Roles)?;
            }
            let shape = if self.sign('⊑') || self.keyword(&["subpropertyof"]) {
                Shape::SubRole
            } else if self.ops.len() == 1 && (self.sign('≡') || self.keyword(&["equivalentto"])) {
                Shape::EquivRoles
            } else {
                return Err(self.expected("`⊑`"));
            };
            return self.push(Table::Roles).map(|()| shape);
        }
        for (table, shape, keywords) in [
            (Table::Individuals, Shape::Member, &["type", "types"][..]),
            (Table::Roles, Shape::Domain, &["domain"]),
            (Table::Roles, Shape::Range, &["range"]),
        ] {
            if self.ahead(0, is_name) && self.ahead(1, |t| t.says(keywords) || shape == Shape::Member && t.is(':')) {
                self.push(table)?;
                self.at += 1;
                return self.union(0).map(|()| shape);
            }
        }
        if self.ahead(0, |t| t.is('(')) && self.ahead(2, |t| t.is(',')) {
            self.pair()?;
            self.need(':')?;
            return self.push(Table::Roles).map(|()| Shape::Related);
        }
        if self.ahead(1, |t| t.is('(')) && self.ahead(3, |t| t.is(',')) {
            self.push(Table::Roles)?;
            return self.pair().map(|()| Shape::Related);
        }
        self.union(0)?;
        if self.sign('(') {
            self.push(Table::Individuals)?;
            return self.need(')').map(|()| Shape::Member);
        }
        let shape = if self.sign('⊑') || self.keyword(&["subclassof"]) {
            Shape::Sub
        } else if self.sign('≡') || self.keyword(&["equivalentto"]) {
            Shape::Equiv
        } else if self.sign('⊒') {
            Shape::Super
        } else if self.keyword(&["disjointwith"]) {
            Shape::Disjoint
        } else {
            return Err(self.expected("`⊑` or `≡`"));
        };
        self.union(0).map(|()| shape)
    }

    fn pair(&mut self) -> Result<(), Fault> {
        self.need('(')?;
        self.push(Table::Individuals)?;
        self.need(',')?;
        self.push(Table::Individuals)?;
        self.need(')')
    }

    fn union(&mut self, depth: usize) -> Result<(), Fault> {
        self.intersection(depth)?;
        while self.sign('⊔') || self.keyword(&["or"]) {
            self.intersection(depth)?;
            self.ops.push(Op::Apply('⊔'));
        }
        Ok(())
    }

    fn intersection(&mut self, depth: usize) -> Result<(), Fault> {
        self.operand(depth)?;
        while self.sign('⊓') || self.keyword(&["and", "that"]) {
            self.operand(depth)?;
            self.ops.push(Op::Apply('⊓'));
        }
        Ok(())
    }

    fn operand(&mut self, depth: usize) -> Result<(), Fault> {
        if depth > MAX_DEPTH {
            return Err(self.document.too_deep(self.tokens[self.at - 1].span.clone()));
        }
        let (role, sign) = if self.sign('(') {
            deep(|| self.union(depth + 1))?;
            return self.need(')');
        } else if self.sign('¬') || self.keyword(&["not"]) {
            (None, '¬')
        } else if let Some(sign) = "∃∀".chars().find(|&sign| self.sign(sign)) {
            let role = self.role()?;
            self.need('.')?;
            (Some(role), sign)
        } else if self.ahead(0, is_name) && self.ahead(1, |token| token.says(&["some", "only"])) {
            let role = self.role()?;
            let sign = if self.ahead(0, |token| token.says(&["some"])) { '∃' } else { '∀' };
            self.at += 1;
            (Some(role), sign)
        } else {
            return self.atom();
        };
        // An operator and its brackets are one level.
        let depth = depth + usize::from(!self.ahead(0, |token| token.is('(')));
        deep(|| self.operand(depth))?;
        self.ops.extend(role.into_iter().chain([Op::Apply(sign)]));
        Ok(())
    }

    fn atom(&mut self) -> Result<(), Fault> {
        if let Some(sign) = "⊤⊥".chars().find(|&sign| self.sign(sign)) {
            self.ops.push(Op::Apply(sign));
            return Ok(());
        }
        let mention = self.mention("a concept")?;
        self.ops.push(match (mention.name.form, &*mention.name.text) {
            (Form::Word, word) if word.eq_ignore_ascii_case("thing") => Op::Constant('⊤', mention),
            (Form::Word, word) if word.eq_ignore_ascii_case("nothing") => Op::Constant('⊥', mention),
            (Form::Prefixed, "owl:Thing") | (Form::Iri, "http://www.w3.org/2002/07/owl#Thing") => Op::Apply('⊤'),
            (Form::Prefixed, "owl:Nothing") | (Form::Iri, "http://www.w3.org/2002/07/owl#Nothing") => Op::Apply('⊥'),
            _ => Op::Push(Table::Classes, mention),
        });
        Ok(())
    }
}
