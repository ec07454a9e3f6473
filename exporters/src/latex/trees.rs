//! Writes trees in the commands of `bussproofs` or `ebproof`. Both list the premises before the conclusion.

use alcert_checker::data::StepId;
use rustc_hash::FxHashMap;

use super::maths::{Tex, label};
use super::package::Package;
use crate::figure::document::subproof;
use crate::figure::layout::{Above, Tree};
use crate::figure::pieces::{Sequent, Set};
use crate::outline::clipped;

pub(super) struct Writer<'a> {
    pub package: Package,
    pub align: bool,
    pub tex: &'a Tex,
    /// The number of each named subproof.
    pub numbers: &'a FxHashMap<StepId, usize>,
}

impl Writer<'_> {
    /// A whole tree, as a box.
    pub fn boxed(&self, tree: &Tree) -> String {
        let mut out = String::new();
        self.write(tree, &mut out);
        match self.package {
            Package::Bussproofs => format!("{out}  \\DisplayProof"),
            Package::Ebproof => format!("  \\begin{{prooftree}}\n{out}  \\end{{prooftree}}"),
        }
    }

    /// The limit on a tree's height bounds this recursion.
    fn write(&self, tree: &Tree, out: &mut String) {
        let (buss, mut steps) = (self.package == Package::Bussproofs, None);
        let mut line = match &tree.above {
            Above::Nothing => (if buss { "\\Axiom" } else { "\\hypo" }).to_owned(),
            Above::Name => {
                let name = self.tex.maths(&subproof(self.numbers[&tree.step]));
                *out += &if buss { format!("  \\AxiomC{{${name}$}}\n") } else { format!("  \\hypo{{{name}}}\n") };
                (if buss { "\\noLine\\UnaryInf" } else { "\\infer[no rule]1" }).to_owned()
            }
            Above::Line(rule, premises) => {
                premises.iter().for_each(|premise| self.write(premise, out));
                steps = rule.steps.as_ref();
                let (text, count) = (label(&rule.text), premises.len());
                let double = if !rule.is_double {
                    ""
                } else if buss {
                    "\\doubleLine"
                } else {
                    "[double]"
                };
                match (buss, count) {
                    (true, 0) => format!("\\AxiomC{{}}\\RightLabel{{{text}}}{double}\\UnaryInf"),
                    (true, 1) => format!("\\RightLabel{{{text}}}{double}\\UnaryInf"),
                    (true, 2) => format!("\\RightLabel{{{text}}}{double}\\BinaryInf"),
                    (true, _) => format!("\\RightLabel{{{text}}}{double}\\TrinaryInf"),
                    (false, _) => format!("\\infer{double}{count}[{text}]"),
                }
            }
        };
        let Some(sequent) = &tree.sequent else { return };
        let set = |set: &Set| self.tex.maths(&set.pieces);
        let maths = match sequent {
            Sequent::Line([left, _, right]) if self.align && buss => format!("{} \\fCenter {}", set(left), set(right)),
            Sequent::Line([left, _, right]) => {
                format!("{} {}\\vdash {}", set(left), if self.align { "&" } else { "" }, set(right))
            }
            Sequent::Block(lines) if lines.len() == 1 => set(&lines[0]),
            Sequent::Block(lines) => {
                let rows = Vec::from_iter(lines.iter().map(|line| set(line).trim().to_owned())).join(" \\\\ ");
                format!("\\begin{{array}}[b]{{@{{}}c@{{}}}}{rows}\\end{{array}}")
            }
        };
        let maths = maths.trim().replace("  ", " ");
        line += &match (buss, self.align && matches!(sequent, Sequent::Line(..))) {
            (true, true) => format!("${{}}{maths}$"),
            (true, false) => format!("C{{${maths}$}}"),
            (false, _) => format!("{{{maths}}}"),
        };
        line.extend(steps.map(|steps| format!(" % {}", clipped(steps, 200).replace('–', "-").replace('…', "..."))));
        *out += &format!("  {line}\n");
    }
}
