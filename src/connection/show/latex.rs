//! What the LaTeX figures share: phrases as mathematics with their widths, the legend, and the document round them.
//!
//! A figure is set with whole names, and then with ever more of them cut to initials, as the paper has `OL` and `CO`.
//! The setting that is easiest to read is kept. Widths are estimates for Computer Modern at 10 pt, so LaTeX measures
//! each box once more, and scales it down if it is still too wide.

use std::fmt::Write;

use alcert_checker::Fault;
use alcert_checker::data::Vocabulary;
use alcert_exporters::internal::{latex_name, latex_names, latex_symbol};

use super::too_large;
use crate::connection::phrase::{Piece, Table};
use crate::connection::tree::Polarity;

/// The least that a picture may be scaled to, and the most that it may be high.
pub(super) const MIN_SCALE: f32 = 0.55;
pub(super) const MAX_HEIGHT: f32 = 500.0;

/// The widths past which a name is cut to its initials.
const NAME_LIMITS: [f32; 3] = [120.0, 60.0, 16.0];

const FIT_MACRO: &str = r"\def\alcertfit#1{\setbox0=\hbox{#1}\leavevmode
  \ifdim\wd0>\linewidth \resizebox{\linewidth}{!}{\box0}\else\box0 \fi}
";

pub(super) struct Page {
    /// The width of the line, in points.
    pub line: f32,
    names: [Vec<(String, f32)>; 3],
    pub body: String,
    /// How hard the figure is to read: shrinking and splitting add to it.
    pub cost: f32,
}

impl Page {
    /// The LaTeX of a figure, in its best setting.
    pub fn best(
        terms: &Vocabulary,
        line: f32,
        standalone: bool,
        draw: impl Fn(&mut Self) -> Result<(), Fault>,
    ) -> Result<String, Fault> {
        let terms = Vocabulary { concepts: Vec::new(), ranges: Vec::new(), ..terms.clone() };
        let settings = NAME_LIMITS.map(|limit| {
            let (names, legend) = latex_names(&terms, limit, line);
            let mut page = Self { line, names, body: String::new(), cost: (legend.len() as f32).sqrt() };
            draw(&mut page)?;
            page.paragraph(&if legend.is_empty() {
                String::new()
            } else {
                format!("{{\\small {}\\par}}", legend.join(",\n"))
            });
            Ok(page)
        });
        let cost = |setting: &Result<Self, Fault>| setting.as_ref().map_or(f32::MAX, |page| page.cost);
        let best = settings
            .into_iter()
            .rev()
            .reduce(|best, next| if next.is_ok() && cost(&next) <= cost(&best) { next } else { best });
        let body = best.unwrap_or_else(|| Err(too_large("no setting fits")))?.body;
        let group = format!("\\begingroup\\parindent=0pt \\raggedright\n{FIT_MACRO}{body}\\par\\endgroup\n");
        Ok(match standalone {
            false => format!(
                "% A figure by alcert, for a line of {line}pt and a 10pt font. It needs \\usepackage{{tikz}}.\n{group}"
            ),
            true => format!(
                "\\documentclass{{article}}\n\
                 \\usepackage[paperwidth={}pt, paperheight=700pt, textwidth={line}pt, textheight=600pt, centering]{{geometry}}\n\
                 \\usepackage{{tikz}}\n\\pagestyle{{empty}}\n\\begin{{document}}\n{group}\\end{{document}}\n",
                line + 100.0
            ),
        })
    }

    pub fn paragraph(&mut self, tex: &str) {
        if !tex.is_empty() {
            self.write(format_args!("\\par\\addvspace{{\\medskipamount}}{tex}\\par"));
        }
    }

    pub fn write(&mut self, line: std::fmt::Arguments<'_>) {
        writeln!(self.body, "{line}").expect("a string takes any text");
    }

    /// The scale at which a picture fits the page.
    pub fn scale(&self, width: f32, height: f32) -> f32 {
        (self.line / width).min(MAX_HEIGHT / height).min(1.0)
    }

    /// Adds a TikZ picture of this size, whose coordinates are points and run down the page.
    pub fn picture(&mut self, what: &str, width: f32, height: f32, commands: &str) -> Result<(), Fault> {
        let scale = self.scale(width, height);
        if scale < MIN_SCALE {
            let size = format!("{what} is {width:.0}pt wide and {height:.0}pt high, and the line is {}pt", self.line);
            return Err(too_large(size).with_help("`--width` gives it a longer line, and `--to text` has more room"));
        }
        self.cost += 12.0 * (1.0 - scale);
        self.write(format_args!(
            "\\par\\addvspace{{\\bigskipamount}}\\hbox to\\linewidth{{\\hfil\\alcertfit{{\\scalebox{{{scale:.3}}}{{%\n\
             \\begin{{tikzpicture}}[x=1pt, y=-1pt, inner sep=0pt, font=\\fontsize{{10}}{{12}}\\selectfont]\n\
             {commands}\\end{{tikzpicture}}}}}}\\hfil}}"
        ));
        Ok(())
    }

    /// Pieces as mathematics, without the dollars, and their width.
    pub fn set(&self, pieces: &[Piece]) -> (String, f32) {
        let script = |text: &str| 0.5 + 4.0 * text.chars().count() as f32;
        let (mut tex, mut width) = (String::new(), 0.0);
        for piece in pieces {
            let (more, wide) = match piece {
                &Piece::Name(table, row, _) => self.name(table, row),
                Piece::Text(text) => (format!("{{{}}}", latex_name(text)), 5.2 * text.chars().count() as f32),
                Piece::Symbols(symbols) => {
                    symbols.chars().map(symbol).fold((String::new(), 0.0), |all, one| (all.0 + &one.0, all.1 + one.1))
                }
                Piece::Position(position, copy) => {
                    let index = copy.map_or(position.0.to_string(), |copy| format!("{}.{copy}", position.0));
                    (format!("{{a_{{{index}}}}}"), 5.3 + script(&index))
                }
                &Piece::Subject(primes) => {
                    let taken = self.names[Table::Individuals as usize].iter().any(|name| name.0 == latex_name("a"));
                    let primes = primes.max(usize::from(taken));
                    (format!("{{a{}}}", "'".repeat(primes)), 5.3 + 2.8 * primes as f32)
                }
                Piece::Polarity(polarity) => (format!("^{}", u8::from(*polarity == Polarity::One)), script("0")),
                Piece::Index(index) => (format!("_{{{index}}}"), script(&index.to_string()) - 3.0),
            };
            (tex, width) = (tex + &more, width + wide);
        }
        (tex, width)
    }

    fn name(&self, table: Table, row: usize) -> (String, f32) {
        let (tex, width) = &self.names[table as usize][row];
        (format!("{{{tex}}}"), *width)
    }
}

/// One of our own symbols as mathematics, and its width.
fn symbol(c: char) -> (String, f32) {
    let (tex, width) = match c {
        ' ' => ("", 2.0),
        ',' => (",", 2.8),
        '(' | ')' | '/' => return (c.to_string(), 4.2),
        '.' => (".", 2.8),
        '⟨' => ("\\langle ", 3.9),
        '⟩' => ("\\rangle ", 3.9),
        '{' => ("\\{", 5.0),
        '}' => ("\\}", 5.0),
        '≥' => ("{\\geq}", 7.8),
        '⁻' => ("^{-}{}", 6.7),
        '…' => ("{\\ldots}", 11.7),
        '′' => ("'", 2.8),
        '⊨' => ("{\\models}", 9.0),
        'α' => ("\\alpha ", 6.4),
        'β' => ("\\beta ", 6.2),
        'γ' => ("\\gamma ", 5.8),
        'δ' => ("\\delta ", 4.9),
        '◁' => ("\\triangleleft ", 9.5),
        '≺' => ("\\prec ", 13.4),
        // LaTeX's own fonts have no open square bracket that lies on its side, so `⊓` is turned.
        '⊏' => ("\\mathrel{\\rotatebox[origin=c]{90}{$\\sqcap$}}_\\delta ", 17.0),
        _ => {
            return (
                latex_symbol(c).map_or_else(|| format!("\\mathrm{{{c}}}"), |tex| format!("{{{}}}", tex.trim())),
                7.5,
            );
        }
    };
    (tex.to_owned(), width)
}
