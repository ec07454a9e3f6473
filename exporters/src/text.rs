//! The `text` format: the whole certificate as a listing, one numbered sequent a line.
//!
//! A step is listed once however often it is used, so the listing grows with the certificate and no faster.

use alcert_checker::data::{AxiomId, Evidence, Formula, IndividualId, Model, Paths, Printer, Rule, Step};
use alcert_checker::{Checked, Fault};

use crate::notation::Notation;
use crate::outline::{self, counted};

/// Concepts longer than this many characters are given names.
const LONG: usize = 160;

/// Reasons start in one column, unless a sequent passes it.
const COLUMN: usize = 72;

/// A short name can be repeated very often, so even a listing has a limit.
const MAX_BYTES: usize = 400 << 20;

pub(crate) fn export(checked: &Checked) -> Result<String, Fault> {
    let c = checked.certificate();
    let mut notation = Notation::plain(&c.vocabulary, LONG);
    let mut listing = Listing::default();

    listing.section(
        if c.claims.len() == 1 { "Claim" } else { "Claims" },
        c.claims.iter().map(|claim| {
            let verdict = match &claim.evidence {
                Evidence::Proof(last) => {
                    format!(
                        "proved by step {}",
                        Vec::from_iter(last.iter().map(|s| (s.0 + 1).to_string())).join(" and step ")
                    )
                }
                Evidence::Countermodel(model) => format!("refuted by model {}", model.0 + 1),
            };
            (String::new(), notation.axiom_text(&claim.axiom), verdict)
        }),
    )?;

    let sources = outline::sources(c);
    let axioms = if c.models.is_empty() { checked.cited() } else { (0..c.axioms.len()).map(AxiomId::new).collect() };
    listing.section(
        "Axioms",
        axioms.iter().map(|id| {
            let place = sources.get(id).map(|source| outline::place(source)).unwrap_or_default();
            (format!("{}.", id.0 + 1), notation.axiom_text(&c.axioms[id.index()]), place)
        }),
    )?;

    listing.section(
        "Steps",
        c.steps.iter().enumerate().map(|(row, step)| {
            let mut side = |side: &[Formula]| Vec::from_iter(side.iter().map(|&f| notation.formula_text(f))).join(", ");
            let sequent = format!("{} ⊢ {}", side(&step.left), side(&step.right));
            (format!("{}.", row + 1), sequent.trim().to_owned(), reason(step, Printer::new(&c.vocabulary)))
        }),
    )?;

    for (row, model) in c.models.iter().enumerate() {
        let title = format!("Model {}, with {}", row + 1, counted(model.elements.len(), "element"));
        let print = Printer::new(&c.vocabulary).limit(200);
        listing.section(&title, elements(model, print))?;
        let title = format!("The paths that imply a role in model {}, from state 0 to state 1", row + 1);
        listing.section(&title, model.paths.iter().flatten().map(|paths| automaton(paths, print)))?;
    }

    let (legend, _) = notation.finish(usize::MAX);
    listing.section("Where", legend.into_iter().map(|definition| (String::new(), definition, String::new())))?;
    if let Some(all) = checked.hierarchy() {
        let text = format!(
            "the proved claims imply all {} between named classes",
            counted(all.subsumptions as usize, "subsumption")
        );
        let more = [
            (all.types, "membership", "of named individuals in named classes"),
            (all.subproperties, "inclusion", "between properties"),
        ];
        let more = more
            .into_iter()
            .filter_map(|(count, noun, of)| Some(format!("and all {} {of}", counted(count? as usize, noun))));
        listing
            .section("Completeness", [text].into_iter().chain(more).map(|text| (String::new(), text, String::new())))?;
    }
    Ok(listing.0)
}

fn reason(step: &Step, print: Printer<'_>) -> String {
    let mut text = step.rule.label().to_owned();
    if let Rule::Instantiate(a) = step.rule {
        text += &format!(" at {}", print.individual(a));
    }
    if !step.from.is_empty() {
        text += &format!(" from {}", Vec::from_iter(step.from.iter().map(|s| (s.0 + 1).to_string())).join(", "));
    }
    match step.rule.axiom() {
        Some(id) if step.from.is_empty() => format!("axiom {}", id.0 + 1),
        Some(id) => format!("{text}, along axiom {}", id.0 + 1),
        None => text,
    }
}

fn elements<'a>(model: &'a Model, print: Printer<'a>) -> impl Iterator<Item = Row> + 'a {
    let mut names = vec![Vec::new(); model.elements.len()];
    for (a, element) in model.individuals.iter().enumerate() {
        names[element.index()].push(print.individual(IndividualId::new(a)));
    }
    model.elements.iter().zip(names).enumerate().map(move |(row, (element, names))| {
        let mut text = format!("{{{}}}", Vec::from_iter(element.classes.iter().map(|&c| print.class(c))).join(", "));
        for edges in element.edges.chunk_by(|a, b| a.0 == b.0) {
            let targets = Vec::from_iter(edges.iter().map(|edge| format!("e{}", edge.1.0 + 1))).join(", ");
            text += &format!("; {} → {targets}", print.role(edges[0].0));
        }
        element.loops.iter().for_each(|&role| text += &format!("; {} → itself", print.role(role)));
        let remark = match element.copies {
            0 if names.is_empty() => String::new(),
            0 => format!("named {}", names.join(", ")),
            copies => format!("a pattern: {copies} new for each thing that has edges to it"),
        };
        (
            format!("e{}", row + 1),
            element.value.map_or(text, |value| format!("the value in {}", print.range(value))),
            remark,
        )
    })
}

fn automaton(paths: &Paths, print: Printer<'_>) -> Row {
    let moves = paths.moves.iter().map(|&(from, role, to)| format!("{from} –{}→ {to}", print.role(role)));
    (String::new(), format!("{}: {}", print.role(paths.role), Vec::from_iter(moves).join(", ")), String::new())
}

/// A number, a statement and a remark.
type Row = (String, String, String);

#[derive(Default)]
struct Listing(String);

impl Listing {
    /// Adds a table, unless it has no rows.
    fn section(&mut self, title: &str, rows: impl Iterator<Item = Row>) -> Result<(), Fault> {
        let (mut kept, mut bytes) = (Vec::new(), self.0.len());
        for row in rows {
            bytes += row.1.len() + row.2.len() + COLUMN;
            if bytes > MAX_BYTES {
                let help = "`--query` picks one claim, and `--to english` gives an outline";
                return Err(Fault::new("the listing would be longer than 400 MB").with_help(help));
            }
            kept.push(row);
        }
        let Some(numbers) = kept.iter().map(|row| row.0.len()).max() else { return Ok(()) };
        let column = kept.iter().map(|row| row.1.chars().count()).filter(|&n| n <= COLUMN).max().unwrap_or(0);
        self.0 += &format!("{}{title}\n", if self.0.is_empty() { "" } else { "\n" });
        for (number, statement, remark) in kept {
            let gap = if numbers == 0 { "" } else { " " };
            self.0 += format!("  {number:>numbers$}{gap}{statement:column$}   {remark}").trim_end();
            self.0.push('\n');
        }
        Ok(())
    }
}
