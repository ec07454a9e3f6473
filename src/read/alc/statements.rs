//! From the tokens of one line to a statement.

use std::borrow::Cow;
use std::ops::Range;

use alcert_checker::Fault;

use super::lex::{CONNECTIVES, Kind, Token};
use super::parser::Parser;
use super::postfix::{Argument, Op, Shape, Statement, Tag};
use crate::read::directory::{Form, Typed};
use crate::read::meaning::properties::Characteristic;
use crate::read::origins::Document;

/// Keywords that follow the subject of a statement, and are names elsewhere.
const INFIXES: &[&str] = &["type", "types", "domain", "range", "sameas", "differentfrom", "inverseof", "haskey"];

/// Keywords that make a statement of one role.
const PREFIXES: [(&str, Shape); 9] = [
    ("functional", Shape::Has(Characteristic::Functional)),
    ("inversefunctional", Shape::Has(Characteristic::InverseFunctional)),
    ("reflexive", Shape::Has(Characteristic::Reflexive)),
    ("irreflexive", Shape::Has(Characteristic::Irreflexive)),
    ("symmetric", Shape::Has(Characteristic::Symmetric)),
    ("asymmetric", Shape::Has(Characteristic::Asymmetric)),
    ("transitive", Shape::Has(Characteristic::Transitive)),
    ("objectproperty", Shape::ObjectProperty),
    ("dataproperty", Shape::DataProperty),
];

/// The first joined name's row, and the rows of the tokens that it was made of.
type Separator = Option<(usize, Range<usize>)>;

/// Joins `p:name` and `:name` into prefixed names, and drops the colon after a keyword.
fn join_prefixes<'a>(tokens: &[Token<'a>]) -> (Vec<Token<'a>>, Separator) {
    let touches = |at: usize| tokens.get(at + 1).is_some_and(|next| tokens[at].span.end == next.span.start);
    let first = usize::from(tokens[0].is('?'));
    let (mut out, mut separator, mut at) = (Vec::new(), None, 0);
    while let Some(token) = tokens.get(at) {
        let prefix = token.word().filter(|_| touches(at) && tokens[at + 1].is(':'));
        let colon = at + usize::from(prefix.is_some());
        let local = tokens.get(colon + 1).and_then(Token::word).filter(|_| tokens[colon].is(':') && touches(colon));
        let keyword = token.says(CONNECTIVES) || at > first && local.is_none() && token.says(INFIXES);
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
    (out, separator)
}

/// Parses a line that has tokens. If it is no statement with its prefixed names joined, then its first joined colon may
/// be that of an assertion: `tom:Cat`.
pub(super) fn statement<'a>(document: &'a Document, tokens: &[Token<'a>]) -> Result<Statement<'a>, Fault> {
    if !tokens.iter().any(|token| token.is(':')) {
        return joined(document, tokens);
    }
    let (mut out, separator) = join_prefixes(tokens);
    let divided = out.iter().any(|token| token.among("⊑⊒≡:→") || token.says(CONNECTIVES));
    let applied = out.windows(2).any(|pair| (pair[0].is_name() || pair[0].is(')')) && pair[1].is('('));
    let likely = applied || out.iter().any(|token| token.says(INFIXES) || token.says(&["transitive"]));
    // An assertion ends in a name, and is tried first so that a fault, which is dear, is made only for a faulty line.
    let short = out.len() == 1 + usize::from(out[0].is('?'));
    let Some((row, parts)) = separator.filter(|_| !divided) else { return joined(document, &out) };
    let whole = (!short).then(|| joined(document, &out));
    if let Some(Ok(statement)) = whole {
        return Ok(statement);
    }
    out.splice(row..=row, tokens[parts].iter().cloned());
    joined(document, &out).or_else(|fault| whole.filter(|_| likely).unwrap_or(Err(fault)))
}

fn joined<'a>(document: &'a Document, tokens: &[Token<'a>]) -> Result<Statement<'a>, Fault> {
    let mut parser = Parser { document, tokens, at: 0, ops: Vec::new() };
    let is_rule = tokens.iter().any(|token| token.is('→')) && tokens[1..].iter().any(|token| token.among("(?:"));
    let variable =
        is_rule && parser.ahead(2, |token| token.among("=≠<≤>≥")) && tokens[0].span.end == tokens[1].span.start;
    let query = !variable && parser.sign('?');
    let first = parser.at;
    let shape = if is_rule { parser.rule().map(|()| Shape::Rule) } else { parser.statement() }?;
    let bare = parser.at == first + 3
        && !tokens[first + 1].says(&["subclassof"])
        && matches!(parser.ops[..], [Op::Class(_), Op::Class(_)]);
    let span = tokens[first].span.start..tokens[parser.at - 1].span.end;
    let _ = parser.sign('.') || parser.sign(',');
    if parser.at < tokens.len() {
        let fault = parser.expected("the end of the line");
        let help = "`=` is for individuals; equivalence is written ≡, EquivalentTo or \\equiv";
        return Err(if shape == Shape::Same { fault.with_help(help) } else { fault });
    }
    Ok(Statement { query, shape, ops: parser.ops, bare, span })
}

fn composes(token: &Token) -> bool {
    token.is('∘') || token.says(&["o"])
}

/// The statement that a token makes of the roles on its two sides.
fn compares(token: &Token) -> Option<Shape> {
    let shapes = [
        ('⊑', "subpropertyof", Shape::SubRole),
        ('⊒', "", Shape::SuperRole),
        ('≡', "equivalentto", Shape::EquivRoles),
        (' ', "inverseof", Shape::InverseRoles),
        (' ', "disjointwith", Shape::DisjointRoles),
    ];
    shapes.into_iter().find(|&(sign, word, _)| token.is(sign) || token.says(&[word])).map(|row| row.2)
}

fn follows_role(token: &Token) -> bool {
    composes(token) || compares(token).is_some()
}

/// Whether a token is one of OWL's top and bottom properties.
fn is_built_in(token: &Token) -> bool {
    token.name().is_some_and(|name| name.built_in_property().is_some())
}

impl<'a> Parser<'a, '_> {
    fn statement(&mut self) -> Result<Shape, Fault> {
        // This comes first, since the individual may have a keyword for its name.
        let is_list = self.ahead(1, |token| token.is_name()) && self.ahead(2, |token| token.is(',')) && !self.ends(2);
        if is_list && self.keyword(&["different"]) {
            self.push_individual()?;
            while !self.ends(0) && self.sign(',') {
                self.push_individual()?;
            }
            return Ok(Shape::Different);
        } else if let Some(shape) = self.about_one_role()? {
            return Ok(shape);
        } else if self.ahead(1, |token| token.is_name()) && self.ends(2) && self.keyword(&["datatype"]) {
            let datatype = Op::Datatype(Box::new((self.mention("a datatype")?, Vec::new())));
            self.ops.push(datatype);
            return Ok(Shape::Datatype);
        } else if self.is_about_roles() {
            return self.about_roles();
        } else if let Some(shape) = self.about_individuals()? {
            return Ok(shape);
        }
        for (shape, keyword) in [(Shape::Domain, "domain"), (Shape::Range, "range")] {
            if let Some(length) = self.role_before(|token| token.says(&[keyword])) {
                self.push_role(Some(length))?;
                self.at += 1;
                return self.union(0).map(|()| shape);
            }
        }
        self.union(0)?;
        if self.sign('(') {
            self.push_individual()?;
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
        } else if self.keyword(&["haskey"]) {
            return self.key().map(|()| Shape::Key);
        } else {
            return Err(self.expected("`⊑` or `≡`"));
        };
        self.union(0).map(|()| shape)
    }

    /// `Functional r` and the like. `Functional(r)` is an assertion, as only `Transitive` is reserved.
    fn about_one_role(&mut self) -> Result<Option<Shape>, Fault> {
        let Some((keyword, shape)) = PREFIXES.into_iter().find(|row| self.ahead(0, |token| token.says(&[row.0])))
        else {
            return Ok(None);
        };
        if let Some(length) = self.role_length(1, |end| self.ends(end)) {
            self.at += 1;
            self.push_role(Some(length))?;
        } else if keyword == "transitive" && self.ahead(1, |token| token.among("(:")) {
            self.at += 1;
            let bracket = !self.sign(':') && self.sign('(');
            self.push_role(None)?;
            if bracket {
                self.need(')')?;
            }
        } else {
            return Ok(None);
        }
        Ok(Some(shape))
    }

    /// Whether the line compares roles. If it starts with the word `role`, that is read.
    fn is_about_roles(&mut self) -> bool {
        let before_connective =
            |start| self.role_length(start, |end| self.ahead(end, follows_role) && !self.ends(end + 1));
        if self.ahead(0, |token| token.says(&["role"])) && before_connective(1).is_some() {
            self.at += 1;
            return true;
        }
        let Some(left) = before_connective(0) else { return false };
        let right = self.role_length(left + 1, |end| self.ends(end));
        left > 1
            || self.ahead(left, |token| composes(token) || token.says(&["subpropertyof", "inverseof"]))
            || right.is_some_and(|right| right > 1 || self.ahead(0, is_built_in) || self.ahead(2, is_built_in))
    }

    fn about_roles(&mut self) -> Result<Shape, Fault> {
        self.push_role(self.role_before(follows_role))?;
        while self.take(composes) {
            self.push_role(self.role_length(0, |end| {
                self.ahead(end, |token| compares(token).is_some())
                    || self.ahead(end, composes) && self.ahead(end + 1, |t| t.is_name())
            }))?;
        }
        let shape = self.tokens.get(self.at).and_then(compares);
        let shape = shape.filter(|&shape| self.ops.len() == 1 || shape == Shape::SubRole);
        let shape = shape.ok_or_else(|| self.expected("`⊑`"))?;
        self.at += 1;
        self.push_role(None).map(|()| shape)
    }

    fn about_individuals(&mut self) -> Result<Option<Shape>, Fault> {
        let second = |signs: &str, keywords: &[&str]| {
            self.ahead(0, |token| token.is_name()) && self.ahead(1, |token| token.among(signs) || token.says(keywords))
        };
        let pair = |start: usize| self.ahead(start, |t| t.is('(')) && self.ahead(start + 2, |t| t.is(','));
        let shape = if second(":", &["type", "types"]) {
            self.push_individual()?;
            self.at += 1;
            self.union(0).map(|()| Shape::Member)?
        } else if second("=≠", &["sameas", "differentfrom"]) {
            let shape = if second("=", &["sameas"]) { Shape::Same } else { Shape::Different };
            self.push_individual()?;
            self.at += 1;
            self.push_individual()?;
            while shape == Shape::Different && self.sign('≠') {
                self.push_individual()?;
            }
            shape
        } else if pair(0) {
            self.pair()?;
            self.need(':')?;
            self.push_role(None).map(|()| Shape::Related)?
        } else if let Some(length) = self.role_length(0, pair) {
            self.push_role(Some(length))?;
            self.pair().map(|()| Shape::Related)?
        } else {
            return Ok(None);
        };
        Ok(Some(shape))
    }

    fn pair(&mut self) -> Result<(), Fault> {
        self.need('(')?;
        self.push_individual()?;
        self.need(',')?;
        let start = self.at;
        let target = match self.constant()? {
            Argument::Value(value) if self.at == start + 1 && matches!(value.tag, Tag::Implied(_)) => {
                self.at = start;
                Argument::Either(self.mention("an individual")?, value)
            }
            other => other,
        };
        self.ops.push(Op::Target(Box::new(target)));
        self.need(')')
    }

    /// What follows `HasKey`.
    fn key(&mut self) -> Result<(), Fault> {
        let bracket = self.sign('(');
        if !self.ends(0) && !self.ahead(0, |token| token.is(')')) {
            self.push_role(None)?;
            while !self.ends(0) && self.sign(',') {
                self.push_role(None)?;
            }
        }
        if bracket { self.need(')') } else { Ok(()) }
    }
}
