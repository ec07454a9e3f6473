//! The paper's figures of the conversion, for any query: as text and as LaTeX.
//!
//! `matrix`, `tree` and `table` each lay out their figure in both forms. `order` works out what the table shows, and
//! `latex` holds what the LaTeX forms share.

mod arcs;
mod boxes;
mod latex;
mod matrix;
mod order;
mod table;
mod tree;

use alcert_checker::Fault;
use alcert_checker::data::{Printer, Vocabulary};

use self::latex::Page;
use self::order::Order;
use crate::connection::convert::positions::Placed;
use crate::connection::convert::substitution::Substitution;
use crate::connection::proof::MatrixProof;
use crate::connection::tree::Tree;
use crate::syntax::problem::Problem;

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
}

fn too_large(cause: impl AsRef<str>) -> Fault {
    Fault::new(format!("too large for a figure: {}", cause.as_ref()))
}

/// A stage of the problem, with a figure for each half of an equivalence. `proofs` is empty if there are none.
pub(crate) fn show(problem: &Problem, proofs: &[MatrixProof], stage: Stage, form: Form) -> Result<String, Fault> {
    let (terms, trees) = Tree::all(problem)?;
    let (print, none) = (Printer::new(&terms.vocabulary), MatrixProof::default());
    let mut substitutions = Vec::new();
    for (half, tree) in trees.iter().enumerate() {
        let proof = proofs.get(half).unwrap_or(&none);
        for (what, found, most) in
            [("positions", tree.nodes.len(), MAX_POSITIONS), ("connections", proof.connections.len(), MAX_CONNECTIONS)]
        {
            if found > most {
                return Err(too_large(format!("there are {found} {what}, and the limit is {most}")));
            }
        }
        substitutions.push(Substitution::new(Placed::new(&problem.vocabulary, tree, proof)?)?);
    }
    let subjects =
        trees.iter().zip(&substitutions).map(|(tree, sigma)| Subject { terms: &problem.vocabulary, tree, sigma });
    let headings: &[&str] = if trees.len() == 1 { &[""] } else { &["From left to right:", "From right to left:"] };
    let halves: Vec<(Subject<'_>, &str)> = subjects.zip(headings.iter().copied()).collect();

    let Form::Latex { standalone, line } = form else {
        let axioms = problem.axioms.iter().map(|axiom| format!("  {}\n", print.axiom(axiom)));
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
        Ok(())
    })
}
