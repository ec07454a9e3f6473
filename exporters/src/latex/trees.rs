//! Writes trees in the commands of `bussproofs` or `ebproof`. Both list the premises before the conclusion.

use alcert_checker::data::StepId;
use rustc_hash::FxHashMap;

use super::layout::{Above, Tree};
use super::package::Package;
use super::setter::Sequent;

pub(super) struct Writer {
    package: Package,
    align: bool,
    numbers: FxHashMap<StepId, usize>,
    /// The steps that have been given a name, in the order of their first mention.
    pub mentioned: Vec<StepId>,
}

impl Writer {
    pub fn new(package: Package, align: bool) -> Self {
        Self { package, align, numbers: FxHashMap::default(), mentioned: Vec::new() }
    }

    /// `\Pi_{1}`, and so on.
    pub fn name(&mut self, step: StepId) -> String {
        let number = *self.numbers.entry(step).or_insert_with(|| {
            self.mentioned.push(step);
            self.mentioned.len()
        });
        format!("\\Pi_{{{number}}}")
    }

    /// A whole tree, as a box.
    pub fn boxed(&mut self, tree: &Tree) -> String {
        let mut out = String::new();
        self.write(tree, &mut out);
        match self.package {
            Package::Bussproofs => format!("{out}  \\DisplayProof"),
            Package::Ebproof => format!("  \\begin{{prooftree}}\n{out}  \\end{{prooftree}}"),
        }
    }

    /// The limit on a tree's height bounds this recursion.
    fn write(&mut self, tree: &Tree, out: &mut String) {
        let buss = self.package == Package::Bussproofs;
        let mut line = match &tree.above {
            Above::Nothing => (if buss { "\\Axiom" } else { "\\hypo" }).to_owned(),
            Above::Name => {
                let name = self.name(tree.step);
                *out += &if buss { format!("  \\AxiomC{{${name}$}}\n") } else { format!("  \\hypo{{{name}}}\n") };
                (if buss { "\\noLine\\UnaryInf" } else { "\\infer[no rule]1" }).to_owned()
            }
            Above::Line(label, premises) => {
                premises.iter().for_each(|premise| self.write(premise, out));
                match (buss, premises.len()) {
                    (true, 0) => format!("\\AxiomC{{}}\\RightLabel{{{}}}\\UnaryInf", label.tex),
                    (true, 1) => format!("\\RightLabel{{{}}}\\UnaryInf", label.tex),
                    (true, _) => format!("\\RightLabel{{{}}}\\BinaryInf", label.tex),
                    (false, count) => format!("\\infer{count}[{}]", label.tex),
                }
            }
        };
        let Some(sequent) = &tree.sequent else { return };
        let maths = match sequent {
            Sequent::Line(left, right) if self.align && buss => format!("{} \\fCenter {}", left.tex, right.tex),
            Sequent::Line(left, right) => {
                format!("{} {}\\vdash {}", left.tex, if self.align { "&" } else { "" }, right.tex)
            }
            Sequent::Block(block, _) => block.tex.clone(),
        };
        let maths = maths.trim().replace("  ", " ");
        line += &match (buss, self.align && matches!(sequent, Sequent::Line(..))) {
            (true, true) => format!("${{}}{maths}$"),
            (true, false) => format!("C{{${maths}$}}"),
            (false, _) => format!("{{{maths}}}"),
        };
        *out += &format!("  {line}\n");
    }
}
