//! The `bussproofs` and `ebproof` formats: figures that fit the page.
//!
//! The proofs are laid out several times, with more or fewer abbreviations, and the figure that is easiest to read is
//! kept. Widths are estimates for Computer Modern at 10 pt. For other fonts and sizes, LaTeX measures each tree once
//! more, and scales it down with a warning if it is still too wide.

pub(crate) mod escape;
mod initials;
mod layout;
mod package;
pub(crate) mod setter;
mod trees;

use std::collections::{BTreeMap, BTreeSet};

use alcert_checker::data::{AxiomId, Concept, Evidence, IndividualId, Model, ModelId, StepId};
use alcert_checker::{Certificate, Checked, Fault};

use self::layout::{Layout, MAX_HEIGHT, lay_out};
pub(crate) use self::package::Package;
use self::setter::Setter;
use self::trees::Writer;
use crate::Options;
use crate::explain::prose::listed;
use crate::notation::Named;
use crate::outline::{self, counted, grouped};

/// The most steps in the figures of one claim, and of one file.
const MAX_STEPS: usize = 2_000;
const MAX_FILE: usize = 20_000;
/// The most formulas in all the sequents of a file, and the most long concepts in its legend.
const MAX_FORMULAS: usize = 200_000;
const MAX_LEGEND: usize = 5_000;
/// The most elements, memberships and edges of a model that is printed.
const MAX_MODEL: usize = 3_000;
/// The axioms of a countermodel are listed if they are this few.
const FEW_AXIOMS: usize = 30;

const TREE_MACRO: &str = r"\def\alcerttree#1#2{\par\addvspace{\bigskipamount}\setbox0=\hbox{\ignorespaces#2\unskip}%
  \ifdim\wd0>\linewidth \PackageWarningNoLine{alcert}{A tree is wider than the line: try --width}%
    \ifdefined\resizebox \setbox0=\hbox{\resizebox{\linewidth}{!}{\box0}}\fi\fi
  \vbox{\hsize=\linewidth #1\par\hbox to\hsize{\hfil\box0\hfil}}\par\addvspace{\medskipamount}}
";

pub(crate) fn export(checked: &Checked, package: Package, options: &Options) -> Result<String, Fault> {
    let c = checked.certificate();
    let figure = Figure::new(c)?;
    let line = options.width.points();
    let room = line - 75.0;
    // Each is a width past which names are shortened, and one past which concepts are.
    let mut styles = vec![(0.55 * room, room), (0.3 * room, room), (0.3 * room, 0.5 * room)];
    if !options.full_names {
        styles.extend([(0.0, room), (0.0, 0.5 * room)]);
    }
    let drafts = styles.into_iter().map(|(names, concepts)| {
        let mut setter = Setter::new(&c.vocabulary, &figure.names, names, concepts);
        // Long concepts are numbered from the conclusion up, as a reader meets them.
        figure.steps.iter().rev().for_each(|step| drop(setter.sequent(&c.steps[step.index()], line)));
        let layout = lay_out(c, &figure.steps, &figure.roots, &mut setter, package, options);
        let (names, concepts) = setter.legend(line);
        let name_cost = if options.full_names { 100.0 } else { 0.5 };
        (layout.cost + name_cost * names.len() as f32 + 2.0 * concepts.len() as f32, layout, setter)
    });
    let (_, layout, mut setter) = drafts.min_by(|a, b| a.0.total_cmp(&b.0)).ok_or_else(|| too_large("no layout"))?;
    if layout.trees.values().any(|tree| tree.shape.height > MAX_HEIGHT) {
        return Err(too_large("a sequent of the proof is taller than a page"));
    }
    let body = figure.body(checked, &layout, &mut setter, Writer::new(package, options.align), line)?;

    let name = package.name();
    let group =
        format!("\\begingroup\\parindent=0pt \\raggedright\n{}{TREE_MACRO}{body}\\endgroup\n", package.settings());
    Ok(match options.standalone {
        false => format!(
            "% A figure by alcert, for a line of {line}pt and a 10pt font. It needs \\usepackage{{{name}}}.\n\
             % With \\usepackage{{graphicx}}, a tree that is still too wide is scaled down.\n{group}"
        ),
        true => format!(
            "\\documentclass{{article}}\n\
             \\usepackage[paperwidth={}pt, paperheight=700pt, textwidth={line}pt, textheight=600pt, centering]{{geometry}}\n\
             \\usepackage{{{name}}}\n\\usepackage{{graphicx}}\n\\pagestyle{{empty}}\n\
             \\begin{{document}}\n{group}\\end{{document}}\n",
            line + 100.0
        ),
    })
}

fn too_large(cause: &str) -> Fault {
    let help = "`--query` picks one claim of many; `--to text`, `--to english` and `--to html` have room for more";
    Fault::new(format!("too large for a figure: {cause}")).with_help(help)
}

/// What there is to draw.
struct Figure<'a> {
    c: &'a Certificate,
    roots: Vec<StepId>,
    steps: Vec<StepId>,
    /// The countermodels that are small enough to print.
    models: BTreeSet<ModelId>,
    axioms: Vec<AxiomId>,
    /// Every name in all that, in order.
    names: Vec<Named>,
}

impl<'a> Figure<'a> {
    fn new(c: &'a Certificate) -> Result<Self, Fault> {
        let roots = outline::roots(c);
        let steps = outline::steps_under(c, &roots, usize::MAX);
        let limit = MAX_FILE.min(MAX_STEPS * c.claims.len());
        if steps.len() > limit || c.claims.len() > MAX_FILE {
            let size = format!("{} for {}", counted(steps.len(), "step"), counted(c.claims.len(), "claim"));
            return Err(too_large(&format!("there are {size}, and the limit is {}", grouped(limit))));
        }
        let formulas =
            || steps.iter().map(|step| &c.steps[step.index()]).flat_map(|it| it.left.iter().chain(&it.right));
        if formulas().count() > MAX_FORMULAS {
            return Err(too_large(&format!("the sequents hold more than {} formulas", grouped(MAX_FORMULAS))));
        }
        let size = |model: &Model| {
            model.elements.iter().map(|it| 1 + it.classes.len() + it.edges.len()).sum::<usize>()
                + model.individuals.len()
        };
        let mut models = BTreeSet::from_iter(c.claims.iter().filter_map(|claim| match claim.evidence {
            Evidence::Countermodel(model) => Some(model),
            Evidence::Proof(_) => None,
        }));
        let refuted = !models.is_empty();
        models.retain(|model| size(&c.models[model.index()]) <= MAX_MODEL);
        if refuted && models.is_empty() && c.claims.len() == 1 {
            return Err(too_large(&format!(
                "the model has more than {} elements, memberships and edges",
                grouped(MAX_MODEL)
            )));
        }
        let axioms = match refuted && c.axioms.len() <= FEW_AXIOMS {
            true => (0..c.axioms.len()).map(AxiomId::new).collect(),
            false => outline::cited(c, &steps),
        };

        let (mut names, mut used) = (BTreeSet::new(), vec![false; c.vocabulary.concepts.len()]);
        for axiom in axioms.iter().map(|id| &c.axioms[id.index()]).chain(c.claims.iter().map(|claim| &claim.axiom)) {
            axiom.concepts().for_each(|concept| used[concept.index()] = true);
            names.extend(
                axiom
                    .roles()
                    .into_iter()
                    .filter_map(|r| r.name().map(Named::Role))
                    .chain(axiom.individuals().map(Named::Individual)),
            );
        }
        for formula in formulas() {
            used[formula.concept().index()] = true;
            names.extend(formula.subject().map(Named::Individual));
        }
        for (row, &concept) in c.vocabulary.concepts.iter().enumerate().rev() {
            if used[row] {
                concept.parts().for_each(|part| used[part.index()] = true);
                names.extend(match concept {
                    Concept::Class(class) => Some(Named::Class(class)),
                    Concept::Some(role, _) | Concept::All(role, _) => role.name().map(Named::Role),
                    _ => None,
                });
            }
        }
        models.iter().for_each(|model| names.extend(extensions(&c.models[model.index()]).into_keys()));
        Ok(Self { c, roots, steps, models, axioms, names: names.into_iter().collect() })
    }

    fn body(
        &self,
        checked: &Checked,
        layout: &Layout,
        setter: &mut Setter<'_>,
        mut writer: Writer,
        line: f32,
    ) -> Result<String, Fault> {
        let (c, single) = (self.c, self.c.claims.len() == 1);
        let mut out = if single { String::new() } else { paragraph(&outline::tally(checked)) };
        let (mut drawn, mut next, mut printed) = (BTreeSet::new(), 0, BTreeSet::new());
        for claim in &c.claims {
            let statement = setter.axiom(&claim.axiom);
            match &claim.evidence {
                Evidence::Proof(last) => {
                    if !single {
                        out += &format!("\\par\\bigskip\\textbf{{Proved:}} {statement}\\par\\nobreak\n");
                    }
                    for &step in last {
                        let title = if layout.named.contains(&step) {
                            format!("${}$", writer.name(step))
                        } else {
                            String::new()
                        };
                        out += &match drawn.insert(step) || title.is_empty() {
                            true => tree(&title, &writer.boxed(&layout.trees[&step])),
                            false => paragraph(&format!("The proof is {title}.")),
                        };
                    }
                    while let Some(&step) = writer.mentioned.get(next) {
                        next += 1;
                        if drawn.insert(step) {
                            out += &tree(&format!("${}$", writer.name(step)), &writer.boxed(&layout.trees[&step]));
                        }
                    }
                }
                &Evidence::Countermodel(id) => {
                    let model = &c.models[id.index()];
                    let name = if c.models.len() == 1 {
                        "\\mathcal{I}".to_owned()
                    } else {
                        format!("\\mathcal{{I}}_{{{}}}", id.0 + 1)
                    };
                    let refuted =
                        format!("\\textbf{{Refuted:}} {statement} is false in a model ${name}$ of the axioms");
                    out += &match (self.models.contains(&id), printed.insert(id)) {
                        (true, true) => paragraph(&format!("{refuted}:")) + &interpretation(model, &name, setter),
                        (true, false) => paragraph(&format!("{refuted}, given above.")),
                        _ => paragraph(&format!(
                            "{refuted}, which has {} and is not printed.",
                            counted(model.elements.len(), "element")
                        )),
                    };
                }
            }
        }

        let axioms = Vec::from_iter(self.axioms.iter().map(|id| setter.axiom(&c.axioms[id.index()])));
        let noun = if axioms.len() == 1 { "the axiom" } else { "the axioms" };
        out += "\\small\n";
        out += &match (&c.claims[..], axioms.len()) {
            ([claim], count @ 0..=3) if !self.roots.is_empty() => {
                let from =
                    if count == 0 { "no axioms".to_owned() } else { format!("{noun} {}", listed(&axioms, " and ")) };
                paragraph(&format!("This proves {} from {from}.", setter.axiom(&claim.axiom)))
            }
            ([claim], _) if !self.roots.is_empty() => {
                list(&format!("This proves {} from {noun}", setter.axiom(&claim.axiom)), &axioms)
            }
            _ => list(if self.roots.is_empty() { "Axioms:" } else { "Axioms used:" }, &axioms),
        };
        let (names, concepts) = setter.legend(line);
        if concepts.len() > MAX_LEGEND {
            return Err(too_large(&format!("the legend would define {}", counted(concepts.len(), "concept"))));
        }
        Ok(out + &list("Concepts:", &concepts) + &list("Names:", &names))
    }
}

fn tree(title: &str, boxed: &str) -> String {
    format!("\\alcerttree{{{title}{}}}{{\n{boxed}}}\n", if title.is_empty() { "" } else { ":" })
}

fn paragraph(text: &str) -> String {
    format!("\\par\\smallskip {text}\\par\n")
}

/// Items run together, in paragraphs short enough for TeX's memory.
fn list(title: &str, items: &[String]) -> String {
    let titles = std::iter::once(title).chain(std::iter::repeat(""));
    items
        .chunks(200)
        .zip(titles)
        .map(|(items, title)| paragraph(&format!("{title}\n  {}.", items.join(";\\quad\n  "))))
        .collect()
}

/// What each name that is not empty stands for in the model.
fn extensions(model: &Model) -> BTreeMap<Named, Vec<String>> {
    let mut extensions: BTreeMap<Named, Vec<String>> = BTreeMap::new();
    for (row, element) in model.elements.iter().enumerate() {
        let x = format!("e_{{{}}}", row + 1);
        element.classes.iter().for_each(|&class| extensions.entry(Named::Class(class)).or_default().push(x.clone()));
        for &(role, y) in &element.edges {
            extensions
                .entry(Named::Role(role.name().unwrap_or_default()))
                .or_default()
                .push(format!("({x}, e_{{{}}})", y.0 + 1));
        }
    }
    for (a, element) in model.individuals.iter().enumerate() {
        extensions.insert(Named::Individual(IndividualId::new(a)), vec![format!("e_{{{}}}", element.0 + 1)]);
    }
    extensions
}

fn interpretation(model: &Model, name: &str, setter: &Setter<'_>) -> String {
    let set = |members: &[String]| format!("\\{{{}\\}}", members.join(",\\allowbreak "));
    let domain = Vec::from_iter((1..=model.elements.len()).map(|number| format!("e_{{{number}}}")));
    let rows = extensions(model).into_iter().map(|(named, members)| {
        let value = if matches!(named, Named::Individual(_)) { members.concat() } else { set(&members) };
        (format!("{{{}}}", setter.name(named)), value)
    });
    let rows = std::iter::once(("\\Delta".to_owned(), set(&domain))).chain(rows);
    let rows = rows.map(|(named, value)| format!("  \\hangindent=3em \\quad${named}^{{{name}}} = {value}$\\par\n"));
    format!("\\smallskip\n{}{}", String::from_iter(rows), paragraph("Every other class and role is empty."))
}
