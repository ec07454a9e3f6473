//! The table of connections, substitutions and orderings, and the table of the reduction order.

use alcert_checker::Fault;
use unicode_width::UnicodeWidthStr;

use super::copies::Reduced;
use super::latex::Page;
use super::order::{Node, Order};
use super::tree::annotations;
use super::{Subject, too_large};
use crate::connection::phrase::{Phrase, Piece};
use crate::connection::proof::CopyId;
use crate::connection::tree::Type;

/// The width past which a cell, and a line below the table, is wrapped in text.
const CELL: usize = 28;
const COLUMNS: usize = 100;

/// The most lines of a row in LaTeX, which cannot be split over two pages.
const MAX_LINES: f32 = 40.0;

/// A heading as text, and as LaTeX.
type Heading = [&'static str; 2];

/// Phrases with a separator between them, after which a line may break.
struct Cell(Vec<Phrase>, &'static str);

pub(super) struct Table {
    /// The first column, which numbers the rows, is not among these.
    headings: Vec<Heading>,
    rows: Vec<Vec<Cell>>,
    notes: Vec<(Heading, Cell)>,
}

const ORDER: Heading = ["◁", "$\\triangleleft$"];
const BEFORE: Heading = ["⊏δ", "$\\rotatebox[origin=c]{90}{$\\sqcap$}_\\delta$"];

fn chain(order: &Order<'_>, nodes: impl IntoIterator<Item = Node>, separator: &'static str) -> Cell {
    Cell(nodes.into_iter().map(|node| Phrase(vec![order.name(node)])).collect(), separator)
}

fn whole_order(order: &Order<'_>) -> (Heading, Cell) {
    (
        ["Reduction order:", "Reduction order:"],
        chain(order, order.rows.iter().flat_map(|row| row.reduced.clone()), " ◁ "),
    )
}

fn values(order: &Order<'_>, copies: impl IntoIterator<Item = CopyId>) -> Cell {
    let sigma = order.subject.sigma;
    let pair = |copy| Phrase(vec![order.name(order.variable(copy)), Piece::Symbols("/"), sigma.piece(sigma.of(copy))]);
    Cell(copies.into_iter().map(pair).collect(), ", ")
}

fn before(order: &Order<'_>, copies: &[CopyId]) -> Cell {
    let pair = |&copy: &CopyId| {
        Some(Phrase(vec![order.name(order.witness(copy)?), Piece::Symbols(" ⊏ "), order.name(order.variable(copy))]))
    };
    Cell(copies.iter().filter_map(pair).collect(), ", ")
}

pub(super) fn connections(order: &Order<'_>) -> Table {
    let rows = order.rows.iter().map(|row| {
        let (delta, beta): (Vec<CopyId>, _) = row.substituted.iter().partition(|&&copy| order.witness(copy).is_some());
        let leaves = Cell(row.leaves.iter().map(|&leaf| order.leaf(leaf)).collect(), ", ");
        vec![
            leaves,
            values(order, delta),
            values(order, beta),
            before(order, &row.ordered),
            chain(order, row.reduced.clone(), " ◁ "),
        ]
    });
    Table {
        headings: vec![["Nodes", "Nodes"], ["σδ", "$\\sigma_\\delta$"], ["σβ′", "$\\sigma_{\\beta'}$"], BEFORE, ORDER],
        rows: rows.collect(),
        notes: vec![
            (["σ_Final =", "$\\sigma_{\\mathit{Final}}=$"], values(order, order.copies.clone())),
            whole_order(order),
        ],
    }
}

pub(super) fn order(order: &Order<'_>) -> Table {
    let Subject { terms, tree, sigma, .. } = order.subject;
    let (types, one) = (annotations(tree), |pieces: Vec<Piece>| Cell(vec![Phrase(pieces)], ""));
    let gammas: Vec<CopyId> = order
        .copies
        .iter()
        .copied()
        .filter(|&copy| tree[order.variable(copy).at].kind() == Some(Type::Gamma))
        .collect();
    let rows = order.steps.iter().map(|&Reduced { node, ref rule }| {
        let with = gammas.iter().filter(|&&copy| order.witness(copy) == Some(node)).map(|&copy| order.variable(copy));
        vec![
            one(vec![order.name(node)]),
            one(Phrase::label(terms, tree, node.at, &[]).0),
            one(types[node.at.index()].0.0.clone()),
            one(order.individual(node).map(|value| sigma.piece(value)).into_iter().collect()),
            one(rule.iter().copied().map(Piece::Symbols).collect()),
            chain(order, with, ", "),
        ]
    });
    let headings = ["Node", "Label", "Type", "At", "Rule", "With"].map(|heading| [heading; 2]).to_vec();
    let leaves = order.rows.iter().flat_map(|row| &row.leaves);
    let mut paths: Vec<Vec<Node>> =
        leaves.map(|&leaf| order.path(leaf).into_iter().filter(|node| node.at != leaf.at).collect()).collect();
    paths.sort_by_key(|path| Vec::from_iter(path.iter().map(|node| (node.at, node.copy))));
    paths.push(Vec::new());
    // Each branch of the tree ordering starts where it leaves the one before.
    let (mut notes, mut previous) = (Vec::new(), &[][..]);
    for pair in paths.windows(2).filter(|pair| !pair[1].starts_with(&pair[0])) {
        let shared = previous.iter().zip(&pair[0]).take_while(|(a, b)| a == b).count();
        let heading = [if notes.is_empty() { "Tree ordering:" } else { "" }; 2];
        notes.push((heading, chain(order, pair[0][shared.saturating_sub(1)..].to_vec(), " ≺ ")));
        previous = &pair[0];
    }
    notes.extend([(["By substitution:", "By substitution:"], before(order, &order.copies)), whole_order(order)]);
    Table { headings, rows: rows.collect(), notes }
}

impl Cell {
    /// Its text, in lines that are no wider than this where that can be done.
    fn lines(&self, width: usize) -> Vec<String> {
        let mut lines = vec![String::new()];
        for (number, phrase) in self.0.iter().enumerate() {
            let item = format!("{phrase}{}", if number + 1 < self.0.len() { self.1 } else { "" });
            match lines.last_mut().filter(|line| line.is_empty() || line.width() + item.trim_end().width() <= width) {
                Some(line) => *line += &item,
                None => lines.push(item),
            }
        }
        lines.iter().map(|line| line.trim_end().to_owned()).collect()
    }

    /// Each phrase with its separator as LaTeX, and its width.
    fn items(&self, page: &Page) -> Vec<(String, f32)> {
        let item = |(number, phrase): (usize, &Phrase)| {
            let separator = (number + 1 < self.0.len()).then_some(Piece::Symbols(self.1));
            let (tex, width) = page.set(&Vec::from_iter(phrase.0.iter().cloned().chain(separator)));
            (format!("\\alcertfit{{${tex}{{}}$}}"), width)
        };
        self.0.iter().enumerate().map(item).collect()
    }

    fn latex(&self, page: &Page) -> String {
        let space = if self.1 == ", " { " " } else { "\\allowbreak" };
        Vec::from_iter(self.items(page).into_iter().map(|item| item.0)).join(space)
    }
}

impl Table {
    pub fn text(&self) -> String {
        let headings = ["№"].into_iter().chain(self.headings.iter().map(|heading| heading[0]));
        let mut rows: Vec<Vec<Vec<String>>> = vec![headings.map(|heading| vec![heading.to_owned()]).collect()];
        for (row, number) in self.rows.iter().zip(1..) {
            rows.push([vec![format!("{number}")]].into_iter().chain(row.iter().map(|cell| cell.lines(CELL))).collect());
        }
        let widest =
            |column: usize| rows.iter().flat_map(|row| &row[column]).map(|line| line.width()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..rows[0].len()).map(widest).collect();
        let mut text = String::new();
        for (number, row) in rows.iter().enumerate() {
            for line in 0..row.iter().map(Vec::len).max().unwrap_or(0) {
                let cells = row.iter().map(|cell| cell.get(line).map_or("", String::as_str)).zip(&widths);
                let cells = cells.map(|(cell, width)| format!("{cell}{}", " ".repeat(width + 2 - cell.width())));
                text += &format!("{}\n", String::from_iter(cells).trim_end());
            }
            if number == 0 {
                text += &format!("{}\n", Vec::from_iter(widths.iter().map(|&width| "─".repeat(width))).join("  "));
            }
        }
        text.push('\n');
        let margin = self.notes.iter().map(|note| note.0[0].width()).max().unwrap_or(0);
        for ([heading, _], cell) in &self.notes {
            let lines = if cell.0.is_empty() { vec!["none".to_owned()] } else { cell.lines(COLUMNS - margin) };
            text += &format!("{heading:margin$} {}\n", lines.join(&format!("\n{:margin$}   ", "")));
        }
        text
    }

    /// Each row is a `tabular` of its own, so that a page may break between any two.
    pub fn latex(&self, page: &mut Page) -> Result<(), Fault> {
        const PADDING: f32 = 2.0 * 2.5 + 0.5;
        let items: Vec<Vec<Vec<f32>>> = self
            .rows
            .iter()
            .map(|row| row.iter().map(|cell| cell.items(page).iter().map(|item| item.1).collect()).collect())
            .collect();
        // A column needs room for its widest item. What is left goes to those whose cells take more than two lines.
        let cells = |column: usize| items.iter().map(move |row| &row[column]);
        let least = |column: usize| {
            cells(column).flatten().copied().fold(self.headings[column][0].width() as f32 * 6.0 + 2.0, f32::max)
        };
        let more = |column: usize| {
            cells(column)
                .map(|cell| (cell.iter().sum::<f32>() * 0.6 - least(column)) * f32::from(cell.len() > 2))
                .fold(0.0, f32::max)
                .min(60.0)
        };
        let columns = 0..self.headings.len();
        let first = 2.0 + 5.0 * self.rows.len().to_string().len().max(2) as f32 + 2.0;
        let room = page.line - first - PADDING * (columns.len() + 1) as f32 - 2.0;
        let (needed, wanted): (f32, f32) = (columns.clone().map(least).sum(), columns.clone().map(more).sum());
        let (scale, share) = ((room / needed).min(1.0), ((room - needed) / (wanted + 1.0)).clamp(0.0, 1.0));
        let widths: Vec<f32> = columns.map(|column| least(column) + share * more(column)).collect();
        let lines = items.iter().flat_map(|row| {
            row.iter().zip(&widths).map(|(cell, width)| (cell.len() as f32).min(2.0 * cell.iter().sum::<f32>() / width))
        });
        if scale < super::latex::MIN_SCALE || lines.fold(0.0, f32::max) > MAX_LINES {
            return Err(too_large("a row of the table does not fit the page")
                .with_help("`--width` gives it a longer line, and `--to text` has more room"));
        }
        page.cost += 12.0 * (1.0 - scale) + 2.0 * (1.0 - share);

        let format = String::from_iter([first].iter().chain(&widths).map(|width| format!("p{{{width:.1}pt}}|")));
        page.write(format_args!(
            "\\par\\addvspace{{\\medskipamount}}\\tabcolsep=2.5pt \\def\\arraystretch{{1.2}}%\n\
             \\def\\alcertrow#1{{\\nointerlineskip\\hbox to\\linewidth{{\\hfil\\alcertfit{{\\scalebox{{{scale:.3}}}{{%\n  \
             \\begin{{tabular}}{{|{format}}}\\hline #1\\tabularnewline\\hline\\end{{tabular}}}}}}\\hfil}}\\nobreak\\vskip-\\arrayrulewidth}}"
        ));
        let headings = Vec::from_iter(self.headings.iter().map(|heading| format!("\\alcertfit{{{}}}", heading[1])));
        page.write(format_args!("\\alcertrow{{No & {}}}\\nobreak", headings.join(" & ")));
        for (row, number) in self.rows.iter().zip(1..) {
            let cells = Vec::from_iter(row.iter().map(|cell| format!("\\raggedright {}", cell.latex(page))));
            page.write(format_args!("\\alcertrow{{{number} & {}}}\\penalty0", cells.join(" & ")));
        }
        for ([_, heading], cell) in &self.notes {
            let items = if cell.0.is_empty() { "none".to_owned() } else { cell.latex(page) };
            match *heading {
                "" => page.write(format_args!("\\quad {items}\\par")),
                _ => page.paragraph(&format!("{heading} {items}")),
            }
        }
        Ok(())
    }
}
