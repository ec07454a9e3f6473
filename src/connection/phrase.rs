//! The paper's notation for nodes and literals, such as `hasPet(a2, a3)⁰`, in pieces that text and LaTeX both can set.

use std::fmt;

use alcert_checker::data::{Concept, ConceptId, Printer, RoleId, Vocabulary, quote};

use super::tree::{Argument, Label, Polarity, Position, Tree, is_inverse};

/// The most characters of a name that are shown.
const NAME: usize = 200;

/// The most pieces of an atom that are shown.
const ATOM: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Table {
    Classes,
    Roles,
    Individuals,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// A row of a table of names, with its text, which is a user's.
    Name(Table, usize, String),
    /// A number, or a data range, as text that may be a user's.
    Text(String),
    /// Our own symbols.
    Symbols(&'static str),
    /// A position and, if it has several copies or witnesses, which of them.
    Position(Position, Option<u32>),
    /// The arbitrary individual of the query: `a`, with as many primes as set it apart from every name.
    Subject(usize),
    Polarity(Polarity),
    /// A subscript, such as the one that ties the literals of a restriction together.
    Index(usize),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Phrase(pub Vec<Piece>);

impl Piece {
    fn name(terms: &Vocabulary, table: Table, row: usize) -> Self {
        let shown = [&terms.classes, &terms.roles, &terms.individuals][table as usize][row].shown();
        Self::Name(
            table,
            row,
            shown.char_indices().nth(NAME).map_or(shown.to_owned(), |(end, _)| format!("{} …", &shown[..end])),
        )
    }

    /// The name of a role, whichever way it is read.
    fn role(terms: &Vocabulary, role: RoleId) -> Self {
        role.name().map_or(Self::Symbols("U"), |row| Self::name(terms, Table::Roles, row))
    }

    /// An argument as the formula tree has it.
    pub fn argument(terms: &Vocabulary, argument: Argument) -> Self {
        match argument {
            Argument::Subject => {
                let primes = terms.individuals.iter().filter_map(|name| name.shown().strip_prefix('a'));
                let taken = primes.filter(|rest| rest.chars().all(|c| c == '′')).map(|rest| rest.chars().count() + 1);
                Self::Subject(taken.max().unwrap_or(0).min(NAME))
            }
            Argument::Named(individual) => Self::name(terms, Table::Individuals, individual.index()),
            Argument::Of(position) => Self::Position(position, None),
        }
    }
}

impl Phrase {
    /// The label of a node with its polarity. A leaf has these arguments in brackets, if there are any.
    pub fn label(terms: &Vocabulary, tree: &Tree, position: Position, arguments: &[Piece]) -> Self {
        let node = &tree[position];
        let mut pieces = Vec::new();
        let last = match node.label {
            Label::Class(class) => Piece::name(terms, Table::Classes, class.index()),
            Label::Role(role) => Piece::role(terms, role),
            Label::Entails => Piece::Symbols("⊨"),
            Label::Sub => Piece::Symbols("⊑"),
            Label::Equiv => Piece::Symbols("≡"),
            Label::And => Piece::Symbols("⊓"),
            Label::Or => Piece::Symbols("⊔"),
            Label::Not => Piece::Symbols("¬"),
            Label::Some(_) => Piece::Symbols("∃"),
            Label::All(_) => Piece::Symbols("∀"),
            Label::Top => Piece::Symbols("⊤"),
            Label::Bottom => Piece::Symbols("⊥"),
            Label::Marker => Piece::Symbols("★"),
            Label::Statement => return Self(vec![Piece::Symbols("…"), Piece::Polarity(node.polarity)]),
            Label::Atom(concept) => {
                pieces.push(Piece::Symbols("⟨"));
                spell(terms, concept, false, &mut pieces);
                Piece::Symbols("⟩")
            }
        };
        pieces.push(last);
        if node.kind().is_none() && !arguments.is_empty() {
            for (number, argument) in arguments.iter().enumerate() {
                pieces.extend([Piece::Symbols(if number == 0 { "(" } else { ", " }), argument.clone()]);
            }
            pieces.push(Piece::Symbols(")"));
        }
        pieces.push(Piece::Polarity(node.polarity));
        Self(pieces)
    }

    /// A node as the formula tree shows it.
    pub fn node(terms: &Vocabulary, tree: &Tree, position: Position) -> Self {
        let arguments = tree[position].arguments().map(|argument| Piece::argument(terms, argument));
        Self::label(terms, tree, position, &Vec::from_iter(arguments))
    }
}

/// Adds the pieces of a concept within an atom. An `operand` with a connective gets brackets.
fn spell(terms: &Vocabulary, concept: ConceptId, operand: bool, pieces: &mut Vec<Piece>) {
    let on = |role: RoleId| [Piece::role(terms, role), Piece::Symbols(if is_inverse(role) { "⁻." } else { "." })];
    match terms[concept] {
        _ if pieces.len() > ATOM => return pieces.push(Piece::Symbols("…")),
        Concept::And(c, d) | Concept::Or(c, d) => {
            pieces.push(Piece::Symbols(if operand { "(" } else { "" }));
            spell(terms, c, true, pieces);
            pieces.push(Piece::Symbols(if matches!(terms[concept], Concept::And(..)) { " ⊓ " } else { " ⊔ " }));
            spell(terms, d, true, pieces);
            return pieces.push(Piece::Symbols(if operand { ")" } else { "" }));
        }
        Concept::Top => pieces.push(Piece::Symbols("⊤")),
        Concept::Bottom => pieces.push(Piece::Symbols("⊥")),
        Concept::Marker => pieces.push(Piece::Symbols("★")),
        Concept::Class(class) => pieces.push(Piece::name(terms, Table::Classes, class.index())),
        Concept::Not(_) => pieces.push(Piece::Symbols("¬")),
        Concept::Some(role, _) => pieces.extend([Piece::Symbols("∃")].into_iter().chain(on(role))),
        Concept::All(role, _) => pieces.extend([Piece::Symbols("∀")].into_iter().chain(on(role))),
        Concept::AtLeast(n, role, _) => {
            pieces.extend([Piece::Symbols("≥"), Piece::Text(format!("{n} "))].into_iter().chain(on(role)));
        }
        Concept::One(a) => {
            pieces.extend([
                Piece::Symbols("{"),
                Piece::name(terms, Table::Individuals, a.index()),
                Piece::Symbols("}"),
            ]);
        }
        Concept::Itself | Concept::Via(_) | Concept::Data(_) => {
            pieces.push(Piece::Text(Printer::new(terms).limit(NAME).concept(concept)));
        }
    }
    terms[concept].parts().for_each(|part| spell(terms, part, true, pieces));
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // A name that reads like a position is quoted.
            Self::Name(.., name) if name.strip_prefix('a').is_some_and(|rest| rest.parse::<u32>().is_ok()) => {
                write!(f, "'{name}'")
            }
            Self::Name(.., name) => f.write_str(&quote(name)),
            Self::Symbols(symbols) => f.write_str(symbols),
            Self::Text(text) => f.write_str(text),
            Self::Position(position, None) => write!(f, "{position}"),
            Self::Position(position, Some(copy)) => write!(f, "{position}.{copy}"),
            Self::Subject(primes) => write!(f, "a{}", "′".repeat(*primes)),
            Self::Polarity(polarity) => f.write_str(if *polarity == Polarity::Zero { "⁰" } else { "¹" }),
            Self::Index(index) => {
                let lowered = |digit: u8| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
                f.write_str(&index.to_string().bytes().filter_map(lowered).collect::<String>())
            }
        }
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| write!(f, "{piece}"))
    }
}
