//! The formula tree, with positions, labels, polarities, types and the letters of its branches.
//!
//! Text has one node a line. LaTeX grows the tree upwards, as the paper does. A subtree that would not fit is drawn
//! as a picture of its own, and a dashed node stands for it.

use alcert_checker::Fault;

use super::latex::Page;
use super::{Subject, too_large};
use crate::connection::phrase::{Phrase, Piece};
use crate::connection::tree::{Position, Tree, Type};

/// The most levels of a tree in text, and of one picture.
const MAX_DEPTH: usize = 300;
const LEVELS: usize = 12;

/// The height of a level, and the space between neighbours, in points.
const LEVEL: f32 = 34.0;
const GAP: f32 = 6.0;

/// The least that a picture is scaled to before a subtree is taken out.
const SHRINK: f32 = 0.72;

/// The type of each node, with an index on β and β′, and the letter of each branch of those.
pub(super) fn annotations(tree: &Tree) -> Vec<(Phrase, String)> {
    let mut all = vec![(Phrase::default(), String::new()); tree.nodes.len()];
    let (mut counts, mut branches) = ([0, 0], 0);
    for at in tree.positions() {
        let Some(kind) = tree[at].kind() else { continue };
        all[at.index()].0.0.push(Piece::Symbols(["α", "α′", "β", "β′", "γ", "δ"][kind as usize]));
        if let Type::Beta | Type::BetaPrime = kind {
            let count = &mut counts[usize::from(kind == Type::Beta)];
            *count += 1;
            all[at.index()].0.0.push(Piece::Index(*count));
            for child in tree[at].children.iter().filter(|_| tree[at].children.len() == 2) {
                all[child.index()].1 = letters(branches);
                branches += 1;
            }
        }
    }
    all
}

/// `a` to `z`, then `aa` and so on.
fn letters(number: usize) -> String {
    let last = char::from(b'a' + (number % 26) as u8);
    if number < 26 { last.to_string() } else { format!("{}{last}", letters(number / 26 - 1)) }
}

pub(super) fn text(Subject { terms, tree, .. }: Subject<'_>) -> Result<String, Fault> {
    let (notes, mut text) = (annotations(tree), String::new());
    let mut pending = vec![(Position(0), String::new(), String::new())];
    while let Some((at, first, rest)) = pending.pop() {
        if rest.chars().count() > 3 * MAX_DEPTH {
            return Err(too_large(format!("the tree has more than {MAX_DEPTH} levels")));
        }
        let (kind, branch) = &notes[at.index()];
        let branch = if branch.is_empty() { String::new() } else { format!("({branch}) ") };
        text += format!("{first}{branch}{at} {}  {kind}", Phrase::node(terms, tree, at)).trim_end();
        text.push('\n');
        for (number, &child) in tree[at].children.iter().rev().enumerate() {
            let [fork, line] = if number == 0 { ["└─ ", "   "] } else { ["├─ ", "│  "] };
            pending.push((child, format!("{rest}{fork}"), format!("{rest}{line}")));
        }
    }
    Ok(text)
}

/// How far a subtree reaches to the left and to the right of its root, on each level.
type Outline = Vec<[f32; 2]>;

fn width(outline: &Outline) -> f32 {
    outline.iter().map(|level| level[1]).fold(0.0, f32::max) - outline.iter().map(|level| level[0]).fold(0.0, f32::min)
}

struct Layout<'a> {
    subject: Subject<'a>,
    notes: Vec<(Phrase, String)>,
    /// For each node: its outline, how far it is from its parent's axis, and whether it is drawn apart.
    outlines: Vec<Outline>,
    offsets: Vec<f32>,
    apart: Vec<bool>,
}

pub(super) fn latex(subject: Subject<'_>, page: &mut Page) -> Result<(), Fault> {
    let (tree, count) = (subject.tree, subject.tree.nodes.len());
    let (outlines, offsets, apart) = (vec![Vec::new(); count], vec![0.0; count], vec![false; count]);
    let mut layout = Layout { subject, notes: annotations(tree), outlines, offsets, apart };
    for at in (0..count as u32).rev().map(Position) {
        loop {
            layout.join(at, page);
            let outline = &layout.outlines[at.index()];
            let too_high = outline.len() > LEVELS;
            let size = |child: &&Position| {
                let outline = &layout.outlines[child.index()];
                if too_high { outline.len() } else { width(outline) as usize }
            };
            let inner = tree[at]
                .children
                .iter()
                .filter(|child| layout.outlines[child.index()].len() > 1 && !layout.apart[child.index()]);
            match inner.max_by_key(size).filter(|_| too_high || width(outline) > page.line / SHRINK) {
                Some(child) => layout.apart[child.index()] = true,
                None => break,
            }
        }
    }
    for root in tree.positions().filter(|root| root.0 == 0 || layout.apart[root.index()]) {
        let (outline, mut commands) = (&layout.outlines[root.index()], String::new());
        layout.draw(root, [0.0, 0.0], true, page, &mut commands);
        page.cost += 2.0;
        page.picture("a part of the tree", width(outline), LEVEL * outline.len() as f32, &commands)?;
    }
    Ok(())
}

impl Layout<'_> {
    /// A node's label, position and type, as mathematics with their widths.
    fn parts(&self, at: Position, page: &Page) -> [(String, f32); 3] {
        let label = Phrase::node(self.subject.terms, self.subject.tree, at);
        [&label.0[..], &[Piece::Position(at, None)], &self.notes[at.index()].0.0].map(|pieces| page.set(pieces))
    }

    /// A leaf has its position above it. Any other node has it on its left, and its type on its right.
    fn own_outline(&self, at: Position, page: &Page) -> [f32; 2] {
        let [half, position, kind] = self.parts(at, page).map(|part| part.1);
        let half = half / 2.0 + 2.5;
        if self.subject.tree[at].children.is_empty() {
            [-half, half]
        } else {
            [-half - 2.0 - position, half + 2.0 + kind]
        }
    }

    /// Sets the children of a node as close together as their outlines allow.
    fn join(&mut self, at: Position, page: &Page) {
        let children = &self.subject.tree[at].children;
        let visible = |child: Position| {
            let outline = &self.outlines[child.index()];
            &outline[..if self.apart[child.index()] { 1 } else { outline.len() }]
        };
        let spread = match children[..] {
            [left, right] => {
                visible(left).iter().zip(visible(right)).map(|(a, b)| a[1] - b[0] + GAP).fold(0.0, f32::max)
            }
            _ => 0.0,
        };
        // The edges start on the node's own level, where a leaf beside it has its position.
        let [left, right] = self.own_outline(at, page);
        let mut outline = vec![[left.min(-0.2 * spread), right.max(0.2 * spread)]];
        for (&child, offset) in children.iter().zip([-spread / 2.0, spread / 2.0]) {
            for (level, reach) in visible(child).iter().map(|reach| reach.map(|x| x + offset)).enumerate() {
                match outline.get_mut(level + 1) {
                    Some(known) => *known = [known[0].min(reach[0]), known[1].max(reach[1])],
                    None => outline.push(reach),
                }
            }
        }
        children
            .iter()
            .zip([-spread / 2.0, spread / 2.0])
            .for_each(|(child, offset)| self.offsets[child.index()] = offset);
        self.outlines[at.index()] = outline;
    }

    fn draw(&self, at: Position, [x, y]: [f32; 2], root: bool, page: &Page, commands: &mut String) {
        let (children, number) = (&self.subject.tree[at].children, at.0);
        let [label, position, kind] = self.parts(at, page).map(|part| part.0);
        let dashed = if self.apart[at.index()] { ", densely dashed" } else { "" };
        let labels = match children.is_empty() {
            true => format!("label={{[label distance=2pt]above:${position}$}}"),
            false => {
                format!("label={{[label distance=2pt]left:${position}$}}, label={{[label distance=2pt]right:${kind}$}}")
            }
        };
        *commands += &format!(
            "\\node[draw{dashed}, inner sep=2pt, minimum height=14pt, {labels}] (n{number}) at ({x:.1},{y:.1}) {{${label}$}};\n"
        );
        for &child in children.iter().filter(|_| root || !self.apart[at.index()]) {
            let offset = self.offsets[child.index()];
            self.draw(child, [x + offset, y - LEVEL], false, page, commands);
            let letter = match self.notes[child.index()].1.as_str() {
                "" => String::new(),
                letter => format!(" node[fill=white, inner sep=1pt] {{\\footnotesize {letter}}}"),
            };
            *commands += &format!("\\draw[-stealth] (n{number}.north) --{letter} (n{}.south);\n", child.0);
        }
    }
}
