//! The paper's figures of the conversion, for any query: as text and as LaTeX.
//!
//! `matrix`, `tree` and `table` each lay out their figure in both forms. `copies`, `numbering` and `order` read what they
//! show off the converter's structure, and `latex` holds what the LaTeX forms share.

mod arcs;
mod boxes;
mod copies;
mod latex;
mod matrix;
mod numbering;
mod order;
mod parts;
mod table;
mod tree;

use alcert_checker::Fault;
use alcert_checker::data::{Printer, Vocabulary};

use self::copies::Reduced;
use self::latex::Page;
use self::order::Order;
use crate::budget::Budget;
use crate::connection::complete::positions::Placed;
use crate::connection::complete::substitution::Substitution;
use crate::connection::convert::Structure;
use crate::connection::derivation::Derivation;
use crate::connection::phrase::Piece;
use crate::connection::proof::{ConnectionProof, MatrixProof};
use crate::connection::tree::{Position, Tree};
use crate::syntax::terms::Terms;

/// The most positions and the most connections in a figure.
const MAX_POSITIONS: usize = 5_000;
const MAX_CONNECTIONS: usize = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Stage {
    /// The graphical matrix, with its restriction lines and numbered connections
    Matrix,
    /// The formula tree, with positions, polarities and types
    Tree,
    /// The table of connections, substitutions and orderings
    Connections,
    /// The reduction order, with the rule for each node
    Order,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    Text,
    /// For a line of so many points.
    Latex {
        standalone: bool,
        line: f32,
    },
}

/// What one figure is drawn from.
#[derive(Clone, Copy)]
struct Subject<'a> {
    terms: &'a Vocabulary,
    tree: &'a Tree,
    /// It has no connections if there is no proof.
    sigma: &'a Substitution<'a>,
    reduced: &'a [Reduced],
}

fn too_large(cause: impl AsRef<str>) -> Fault {
    Fault::new(format!("too large for a figure: {}", cause.as_ref()))
}

fn within(what: &str, found: usize, most: usize) -> Result<(), Fault> {
    if found > most { Err(too_large(format!("there are {found} {what}, and the limit is {most}"))) } else { Ok(()) }
}

/// The matrix proof that a derivation stands for, and the converter's reductions.
pub(super) fn unfolded(
    tree: &Tree,
    terms: &mut Terms,
    lines: &Derivation,
) -> Result<(MatrixProof, Vec<Reduced>), Fault> {
    let (matrix, reduced) = copies::unfold(tree, &Structure::new(tree, terms, lines, &Budget::default())?)?;
    within("connections", matrix.connections.len(), MAX_CONNECTIONS)?;
    Ok((numbering::number(tree, matrix), reduced))
}

/// A stage of a proof, with a figure for each half of an equivalence. The matrix and the tree need no derivations.
pub(crate) fn show(proof: &ConnectionProof, stage: Stage, form: Form) -> Result<String, Fault> {
    let (mut terms, trees) = proof.trees().map_err(|stop| Fault::new(stop.to_string()))?;
    let (problem, mut unfolded) = (&proof.problem, Vec::new());
    for (half, tree) in trees.iter().enumerate() {
        within("positions", tree.nodes.len(), MAX_POSITIONS)?;
        let Some(derivation) = proof.derivations.get(half).filter(|_| stage != Stage::Tree) else {
            unfolded.push(Default::default());
            continue;
        };
        unfolded.push(self::unfolded(tree, &mut terms, derivation)?);
    }
    let (terms, mut substitutions) = (&terms.vocabulary, Vec::new());
    for (tree, (matrix, _)) in trees.iter().zip(&unfolded) {
        substitutions.push(Substitution::new(Placed::new(terms, tree, matrix)?)?);
    }
    let subject =
        |half: usize| Subject { terms, tree: &trees[half], sigma: &substitutions[half], reduced: &unfolded[half].1 };
    let (print, subjects) = (Printer::new(terms), (0..trees.len()).map(subject));
    let headings: &[&str] = if trees.len() == 1 { &[""] } else { &["From left to right:", "From right to left:"] };
    let halves: Vec<(Subject<'_>, &str)> = subjects.zip(headings.iter().copied()).collect();

    let Form::Latex { standalone, line } = form else {
        let axioms = proof.axioms().enumerate().map(|(row, axiom)| {
            let note = if row < problem.axioms.len() { "" } else { "    (a given leaf)" };
            format!("  {}{note}\n", print.axiom(axiom))
        });
        let mut text = format!("{}⊨ {}\n", String::from_iter(axioms), print.axiom(&problem.query));
        for &(subject, heading) in &halves {
            text += &format!("\n{heading}{}", if heading.is_empty() { "" } else { "\n\n" });
            text += &match stage {
                Stage::Matrix => matrix::text(subject)?,
                Stage::Tree => tree::text(subject)?,
                Stage::Connections => table::connections(&Order::new(subject)).text(),
                Stage::Order => table::order(&Order::new(subject)).text(),
            };
        }
        return Ok(text);
    };
    Page::best(&problem.vocabulary, line, standalone, |page| {
        for &(subject, heading) in &halves {
            page.paragraph(heading);
            match stage {
                Stage::Matrix => matrix::latex(subject, page)?,
                Stage::Tree => tree::latex(subject, page)?,
                Stage::Connections => table::connections(&Order::new(subject)).latex(page)?,
                Stage::Order => table::order(&Order::new(subject)).latex(page)?,
            }
        }
        let tree = &trees[0];
        let is_leaf = |at: Position| tree[at].axiom.is_some_and(|axiom| proof.leaf(axiom).is_some());
        let roots = tree.positions().filter(|&at| is_leaf(at) && !is_leaf(tree.parent(at)));
        let roots = Vec::from_iter(roots.map(|at| format!("${}$", page.set(&[Piece::Position(at, None)]).0)));
        if !roots.is_empty() {
            page.paragraph(&format!("Given leaves: {}", roots.join(", ")));
        }
        Ok(())
    })
}
