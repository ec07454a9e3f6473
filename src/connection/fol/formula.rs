//! The standard translation into first-order logic, read off the formula tree.
//!
//! Each variable is a β′, γ or δ position and each atom is a leaf, so that a proof of the formula maps back.

use std::fmt::Write;

use alcert_checker::Fault;
use alcert_checker::data::{Axiom, Name};
use smallvec::SmallVec;

use crate::budget::deep;
use crate::connection::tree::{Argument, Label, Position, Tree};
use crate::syntax::problem::Problem;

/// A row of [`Translation::forms`].
pub(super) type FormId = usize;

/// Which of the trees of an equivalence something belongs to. The axioms are in both.
pub(super) type Half = Option<usize>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Connective {
    And,
    Or,
    Implies,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quantifier {
    All,
    Exists,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    /// A leaf of the tree, `⊤` and `⊥` included.
    Atom(Half, Position, SmallVec<[Argument; 2]>),
    Not(FormId),
    Binary(Connective, FormId, FormId),
    Quantified(Quantifier, Half, Argument, FormId),
}

pub(super) struct Translation {
    pub trees: Vec<Tree>,
    pub forms: Vec<Form>,
    pub axioms: Vec<FormId>,
    pub conjecture: FormId,
    /// The symbol of each name.
    classes: Vec<String>,
    roles: Vec<String>,
    pub individuals: Vec<String>,
}

impl Translation {
    pub fn new(problem: &Problem) -> Result<Self, Fault> {
        let (_, trees) = Tree::all(problem)?;
        let mut forms = Vec::new();
        let (first, mut of_axioms) = (&trees[0], Former { tree: &trees[0], half: None, forms: &mut forms });
        let is_root = |&at: &Position| first[at].axiom.is_some() && first[first.parent(at)].axiom.is_none();
        let axioms = first.positions().filter(is_root).map(|root| of_axioms.form(root)).collect();
        let on_roles = matches!(problem.query, Axiom::Related(..) | Axiom::SubRole(..) | Axiom::EquivRoles(..));
        let mut halves = Vec::new();
        for (half, tree) in trees.iter().enumerate() {
            let mut former = Former { tree, half: Some(half), forms: &mut forms };
            halves.push(if on_roles { former.role_query() } else { former.form(tree.query) });
        }
        if let [first, second] = halves[..] {
            forms.push(Form::Binary(Connective::And, first, second));
        }
        let names = &problem.vocabulary;
        let symbols = |prefix, names: &[Name]| names.iter().map(|name| symbol(prefix, name.shown())).collect();
        let (classes, roles) = (symbols("c_", &names.classes), symbols("r_", &names.roles));
        let (conjecture, individuals) = (forms.len() - 1, symbols("i_", &names.individuals));
        Ok(Self { trees, forms, axioms, conjecture, classes, roles, individuals })
    }

    pub fn tree(&self, half: Half) -> &Tree {
        &self.trees[half.unwrap_or(0)]
    }

    /// The predicate of a leaf. `⊤` and `⊥` have the atoms that nanoCoP's own reader of TPTP spells them with.
    pub fn predicate(&self, half: Half, leaf: Position) -> &str {
        match self.tree(half)[leaf].label {
            Label::Class(class) => &self.classes[class.index()],
            Label::Role(role) => role.name().map_or("", |name| &self.roles[name]),
            Label::Top => "true___",
            _ => "false___",
        }
    }
}

/// A word that TPTP and Prolog both take without quotes. `_` is doubled, and any other character that is no ASCII letter
/// or digit is its code point in hexadecimal between two `_`.
pub(super) fn symbol(prefix: &str, name: &str) -> String {
    let mut word = prefix.to_owned();
    for c in name.chars() {
        match c {
            '_' => word.push_str("__"),
            c if c.is_ascii_alphanumeric() => word.push(c),
            c => write!(word, "_{:x}_", u32::from(c)).expect("a string takes any text"),
        }
    }
    word
}

struct Former<'a> {
    tree: &'a Tree,
    half: Half,
    forms: &'a mut Vec<Form>,
}

impl Former<'_> {
    fn push(&mut self, form: Form) -> FormId {
        self.forms.push(form);
        self.forms.len() - 1
    }

    fn form(&mut self, at: Position) -> FormId {
        let node = &self.tree[at];
        if node.label == Label::Sub && node.children.len() == 1 {
            let inclusions = &self.tree.inclusions;
            let inclusion = &inclusions[inclusions.partition_point(|inclusion| inclusion.root < at)];
            let head = self.form(inclusion.head);
            return self.inclusion(&inclusion.chain, head);
        }
        let parts: SmallVec<[FormId; 2]> = node.children.iter().map(|&child| deep(|| self.form(child))).collect();
        let (connective, quantifier) = match node.label {
            Label::Top | Label::Bottom => return self.push(Form::Atom(self.half, at, SmallVec::new())),
            Label::Class(_) | Label::Role(_) | Label::Marker | Label::Atom(_) | Label::Statement => {
                return self.push(Form::Atom(self.half, at, node.arguments().collect()));
            }
            Label::Not => return self.push(Form::Not(parts[0])),
            Label::And | Label::Equiv => (Connective::And, None),
            Label::Or => (Connective::Or, None),
            Label::Entails => (Connective::Implies, None),
            Label::Sub | Label::All(_) => (Connective::Implies, Some(Quantifier::All)),
            Label::Some(_) => (Connective::And, Some(Quantifier::Exists)),
        };
        let body = self.push(Form::Binary(connective, parts[0], parts[1]));
        let variable =
            if node.label == Label::Sub && !node.is_variable() { Argument::Subject } else { Argument::Of(at) };
        quantifier.map_or(body, |quantifier| self.push(Form::Quantified(quantifier, self.half, variable, body)))
    }

    /// `∀x₀ … xₙ (r₁(x₀, x₁) ∧ … ∧ rₙ(xₙ₋₁, xₙ) → head)`
    fn inclusion(&mut self, chain: &[Position], head: FormId) -> FormId {
        let links: Vec<FormId> = chain.iter().map(|&leaf| self.form(leaf)).collect();
        let body = links.into_iter().reduce(|all, link| self.push(Form::Binary(Connective::And, all, link)));
        let mut form = self.push(Form::Binary(Connective::Implies, body.expect("a chain has a role"), head));
        let ends = chain.iter().rev().map(|&leaf| Argument::Of(self.tree.parent(leaf)));
        for variable in ends.chain([self.tree[self.tree.parent(chain[0])].subject]).collect::<Vec<_>>() {
            form = self.push(Form::Quantified(Quantifier::All, self.half, variable, form));
        }
        form
    }

    /// A query on roles, without the `★` that its sequent has. The role that is asked for leads to the subject of `★¹`.
    fn role_query(&mut self) -> FormId {
        let tree = self.tree;
        let [premise, conclusion] = [0, 1].map(|side| tree[tree.query].children[side]);
        let steps: Vec<Position> =
            std::iter::successors(Some(premise), |&at| tree[at].children.get(1).copied()).collect();
        let chain: Vec<Position> = steps.iter().filter_map(|&at| tree[at].children.first().copied()).collect();
        let mut ends = [tree[conclusion].subject, tree[steps[steps.len() - 1]].subject];
        ends.rotate_left(usize::from(tree.is_reversed(tree[conclusion].children[0])));
        let head = self.push(Form::Atom(self.half, tree[conclusion].children[0], SmallVec::from_buf(ends)));
        if chain.is_empty() { head } else { self.inclusion(&chain, head) }
    }
}
