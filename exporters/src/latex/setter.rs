//! Terms and sequents as LaTeX mathematics, each with its estimated width in points.

use std::collections::BTreeMap;

use alcert_checker::data::{Axiom, ClassId, Formula, IndividualId, Rule, Step, Vocabulary};
use rustc_hash::FxHashMap;

use super::escape::{glyphs, symbol};
use super::initials::{Initials, shorten};
use crate::notation::{Named, Notation, Token};
use crate::outline::{clipped, symbolic};

/// A piece of mathematics.
#[derive(Clone, Debug, Default)]
pub(super) struct Set {
    pub tex: String,
    pub width: f32,
}

impl Set {
    fn symbol(c: char) -> Self {
        let (tex, width) = symbol(c).unwrap_or_default();
        Self { tex: tex.to_owned(), width }
    }

    fn push(&mut self, other: &Self) {
        self.tex += &other.tex;
        self.width += other.width;
    }
}

/// A sequent as it is set.
#[derive(Clone, Debug)]
pub(super) enum Sequent {
    /// One line: what stands before the turnstile, and after it.
    Line(Set, Set),
    /// Anything that is centred and not aligned, with its number of lines.
    Block(Set, usize),
}

impl Sequent {
    pub fn width(&self) -> f32 {
        match self {
            Self::Line(left, right) => left.width + Set::symbol('⊢').width + right.width,
            Self::Block(block, _) => block.width,
        }
    }

    pub fn centred(self) -> Self {
        let Self::Line(mut whole, right) = self else { return self };
        whole.push(&Set::symbol('⊢'));
        whole.push(&right);
        Self::Block(whole, 1)
    }

    pub fn lines(&self) -> usize {
        if let Self::Block(_, lines) = self { *lines } else { 1 }
    }
}

pub(super) struct Setter<'a> {
    terms: &'a Vocabulary,
    short: BTreeMap<Named, Initials>,
    /// Each name of the figure, as it is set.
    names: FxHashMap<Named, Set>,
    notation: Notation<'a>,
}

impl<'a> Setter<'a> {
    /// Shortens those of `names` that are wider than `name_limit`, and concepts wider than `concept_limit`.
    pub fn new(terms: &'a Vocabulary, names: &[Named], name_limit: f32, concept_limit: f32) -> Self {
        let letters = |name: Named| symbolic(&name.shown(terms)) && width(terms, name) < 40.0;
        let (long, kept): (Vec<Named>, Vec<Named>) =
            names.iter().partition(|&&name| width(terms, name) > name_limit && !letters(name));
        let short = shorten(terms, &long, &kept);
        let names = FxHashMap::from_iter(names.iter().map(|&name| (name, spell(terms, short.get(&name), name))));
        let notation = Notation::new(terms, concept_limit, |token| set(&names, token).width);
        Self { terms, short, names, notation }
    }

    fn tokens(&self, tokens: &[Token]) -> Set {
        let mut whole = Set::default();
        tokens.iter().for_each(|&token| whole.push(&set(&self.names, token)));
        whole
    }

    pub fn name(&self, name: Named) -> String {
        self.tokens(&[Token::Name(name)]).tex
    }

    /// Mathematics for a paragraph, which may be broken after any operator or punctuation.
    fn flowing(&self, tokens: &[Token]) -> String {
        let pieces = tokens.split_inclusive(|token| matches!(token, Token::Symbol(',' | ':')));
        format!("${}$", Vec::from_iter(pieces.map(|piece| self.tokens(piece).tex)).join("\\allowbreak ").trim_end())
    }

    pub fn axiom(&mut self, axiom: &Axiom) -> String {
        let tokens = self.notation.axiom(axiom);
        self.flowing(&tokens)
    }

    /// A step's sequent, broken between formulas where it would be wider than `limit`.
    pub fn sequent(&mut self, step: &Step, limit: f32) -> Sequent {
        let mut side = |formulas: &[Formula]| {
            Vec::from_iter(formulas.iter().enumerate().map(|(at, &formula)| {
                let mut tokens = self.notation.formula(formula);
                tokens.extend((at + 1 < formulas.len()).then_some(Token::Symbol(',')));
                self.tokens(&tokens)
            }))
        };
        let (left, mut right) = (side(&step.left), side(&step.right));
        let whole = |side: &[Set]| broken(side, f32::MAX).pop().unwrap_or_default();
        let line = Sequent::Line(whole(&left), whole(&right));
        if line.width() <= limit || left.len() + right.len() < 2 {
            return line;
        }
        let mut turnstile = Set { tex: "{}".to_owned(), width: 0.0 };
        turnstile.push(&Set::symbol('⊢'));
        let lines = match right.first_mut() {
            Some(first) => {
                turnstile.push(first);
                *first = turnstile;
                [broken(&left, limit), broken(&right, limit)].concat()
            }
            None => broken(&[left, vec![turnstile]].concat(), limit),
        };
        let rows = Vec::from_iter(lines.iter().map(|line| line.tex.trim())).join(" \\\\ ");
        let width = lines.iter().map(|line| line.width).fold(0.0, f32::max);
        Sequent::Block(
            Set { tex: format!("\\begin{{array}}[b]{{@{{}}c@{{}}}}{rows}\\end{{array}}"), width },
            lines.len(),
        )
    }

    /// What each short name stands for, and the definitions of the long concepts that have come up.
    pub fn legend(&mut self, line: f32) -> (Vec<String>, Vec<String>) {
        let mut names = Vec::from_iter(self.short.keys().copied());
        names.sort_by_key(|name| {
            (!matches!(name, Named::Class(_)), &self.short[name].letters, self.short[name].subscript)
        });
        let names = names.into_iter().map(|name| {
            let glyphs = glyphs(&clipped(&name.shown(self.terms), 300));
            // A name breaks at its spaces, and anywhere if one of its words is very wide.
            let wide = |word: &[(String, f32)]| word.iter().map(|glyph| glyph.1).sum::<f32>() > line / 2.0;
            let pieces =
                glyphs.chunks(if glyphs.split(|glyph| glyph.0 == " ").any(wide) { 1 } else { glyphs.len().max(1) });
            let pieces = Vec::from_iter(pieces.map(|piece| String::from_iter(piece.iter().map(|glyph| &*glyph.0))));
            format!("${}$~=~\\textit{{{}}}", self.name(name), pieces.join("\\allowbreak{}"))
        });
        let (names, (concepts, _)) = (names.collect(), self.notation.legend(usize::MAX));
        (names, concepts.iter().map(|tokens| self.flowing(tokens)).collect())
    }
}

/// Pieces, joined into lines no wider than `limit` where that can be done.
fn broken(pieces: &[Set], limit: f32) -> Vec<Set> {
    let mut lines: Vec<Set> = Vec::new();
    for piece in pieces {
        match lines.last_mut().filter(|line| line.width + piece.width <= limit) {
            Some(line) => line.push(piece),
            None => lines.push(piece.clone()),
        }
    }
    lines
}

fn width(terms: &Vocabulary, name: Named) -> f32 {
    word(&clipped(&name.shown(terms), 300)).width
}

/// A name in italics. A last letter that leans into what follows gets its italic correction.
/// One with a symbol of the logic is quoted, or it would read as a formula.
fn word(name: &str) -> Set {
    let is_logical = |c: char| !c.is_ascii() && c != '→' && symbol(c).is_some();
    let name = if name.contains(is_logical) { &format!("‘{name}’") } else { name };
    let leans = name.ends_with(|c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || "fdl".contains(c));
    let (tex, widths): (String, Vec<f32>) = glyphs(name).into_iter().unzip();
    let (correction, width) = if leans { ("\\/", 1.9) } else { ("", 0.1) };
    Set { tex: format!("\\textit{{{tex}{correction}}}"), width: width + widths.iter().sum::<f32>() }
}

fn subscripted(tex: &str, width: f32, number: usize) -> Set {
    Set { tex: format!("{tex}_{{{number}}}"), width: width + 0.5 + 4.0 * number.to_string().len() as f32 }
}

fn spell(terms: &Vocabulary, short: Option<&Initials>, name: Named) -> Set {
    let Some(Initials { letters, subscript }) = short else { return word(&clipped(&name.shown(terms), 300)) };
    let letters = word(letters);
    subscript.map_or(letters.clone(), |number| subscripted(&letters.tex, letters.width, number))
}

/// A name that is not in the figure takes no room.
fn set(names: &FxHashMap<Named, Set>, token: Token) -> Set {
    match token {
        Token::Symbol(c) => Set::symbol(c),
        Token::Short(number) => subscripted("\\mathcal{D}", 8.0, number),
        Token::Name(name) => names.get(&name).cloned().unwrap_or_default(),
        Token::Word(_) | Token::Count(_) | Token::Indexed(..) => unreachable!("only ALC comes here"),
    }
}

/// A rule's label in text mode, as the paper sets it. A leaf that cites an axiom has neither line nor label.
pub(super) fn label(rule: Rule) -> Option<Set> {
    let words = match rule {
        Rule::Axiom(_) | Rule::Assertion(_) | Rule::RoleAxiom(_) => return None,
        Rule::Weaken => "w",
        Rule::Instantiate(_) => "inst",
        _ => rule.label(),
    };
    let mut label = Set::default();
    for c in words.chars() {
        label.push(&match symbol(c) {
            Some((tex, _)) if c != '=' => Set { tex: format!("${}$", tex.trim()), width: 6.7 },
            _ => Set {
                tex: c.to_string(),
                width: if "=w".contains(c) {
                    7.8
                } else if "il ".contains(c) {
                    3.4
                } else {
                    5.0
                },
            },
        });
    }
    Some(Set { tex: label.tex.replace("$$", ""), ..label })
}

/// Every class, role and individual as mathematics with its width, shortened if it is wider than `limit`. The second
/// list is the legend of the short forms, for a line of this width.
pub fn latex_names(terms: &Vocabulary, limit: f32, line: f32) -> ([Vec<(String, f32)>; 3], Vec<String>) {
    let tables: [Vec<Named>; 3] = [
        (0..terms.classes.len()).map(|row| Named::Class(ClassId::new(row))).collect(),
        (0..terms.roles.len()).map(|row| Named::Role(row)).collect(),
        (0..terms.individuals.len()).map(|row| Named::Individual(IndividualId::new(row))).collect(),
    ];
    let mut setter = Setter::new(terms, &tables.concat(), limit, f32::MAX);
    let set = |&name: &Named| setter.tokens(&[Token::Name(name)]);
    (tables.map(|table| table.iter().map(set).map(|set| (set.tex, set.width)).collect()), setter.legend(line).0)
}
