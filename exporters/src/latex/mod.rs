//! The `bussproofs` and `ebproof` formats.
//!
//! Widths are estimates for Computer Modern at 10 pt. For other fonts and sizes, LaTeX measures each tree once more,
//! and scales it down with a warning if it is still too wide.
//!
//! A name in another script is far wider as code points than as text. A figure that has one is therefore written twice:
//! once for LuaLaTeX and XeLaTeX, and once for pdflatex.

pub(crate) mod escape;
pub(crate) mod maths;
mod models;
mod package;
mod scripts;
mod trees;

use alcert_checker::{Checked, Fault};

use self::maths::Tex;
pub(crate) use self::package::Package;
use self::scripts::Scripts;
use self::trees::Writer;
use crate::Options;
use crate::figure::document::{Block, subproof};
use crate::figure::models::Cast;
use crate::figure::{Medium, figure};

const TREE_MACRO: &str = r"\def\alcerttree#1#2{\par\addvspace{\bigskipamount}\setbox0=\hbox{\ignorespaces#2\unskip}%
  \ifdim\wd0>\linewidth \PackageWarningNoLine{alcert}{A tree is wider than the line: try --width}%
    \ifdefined\resizebox \setbox0=\hbox{\resizebox{\linewidth}{!}{\box0}}\fi\fi
  \vbox{\hsize=\linewidth #1\par\hbox to\hsize{\hfil\box0\hfil}}\par\addvspace{\medskipamount}}
";

pub(crate) fn export(checked: &Checked, package: Package, options: &Options) -> Result<String, Fault> {
    let line = options.width.points();
    let (mut body, foreign) = body(checked, package, options, false)?;
    if !foreign.is_empty() {
        let (as_text, scripts) = self::body(checked, package, options, true)?;
        body = format!(
            "\\ifdefined\\Umathchar % LuaLaTeX and XeLaTeX set every name as text.\n{}{as_text}\
             \\else % pdflatex shows a character that it has no font for by its code point.\n{body}\\fi\n",
            scripts.definitions()
        );
    }

    let name = package.name();
    let group = format!(
        "\\begingroup\\parindent=0pt \\raggedright\n{}{TREE_MACRO}{body}\\endgroup\n",
        package.settings(options.condensed)
    );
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

/// The figure for one kind of engine, and the characters in it that the standard fonts lack.
fn body(checked: &Checked, package: Package, options: &Options, unicode: bool) -> Result<(String, Scripts), Fault> {
    let (c, tex) = (checked.certificate(), &Tex::new(options.width.points(), unicode));
    let document = figure(
        checked,
        &Medium { font: tex, geometry: package.geometry(options.condensed), has_graphs: false },
        options,
    )?;
    let writer = Writer { package, align: options.align, tex, numbers: &document.numbers };
    let blocks = document.blocks.iter().map(|block| match block {
        Block::Paragraph(spans) => paragraph(&tex.spans(spans)),
        Block::Heading(spans) => format!("\\par\\bigskip{}\\par\\nobreak\n", tex.spans(spans)),
        Block::Tree(number, tree) => {
            let title = number.map(|number| format!("${}$:", tex.maths(&subproof(number))));
            format!("\\alcerttree{{{}}}{{\n{}}}\n", title.unwrap_or_default(), writer.boxed(tree))
        }
        Block::Model(id, name, _) => {
            let cast = Cast::new(&c.models[id.index()], &document.names);
            let (rows, note) = models::interpretation(&cast, &c.axioms, &tex.maths(name), tex);
            let rows = rows.iter().map(|row| format!("  \\hangindent=3em \\quad{row}\\par\n"));
            format!("\\smallskip\n{}{}", String::from_iter(rows), paragraph(&note))
        }
        Block::Small => "\\small\n".to_owned(),
        Block::List(title, items) => list(&tex.spans(title), &Vec::from_iter(items.iter().map(|it| tex.spans(it)))),
        Block::Numbered(items) => String::from_iter(items.iter().zip(1..).map(|(item, number)| {
            format!("  \\hangindent=2.5em \\makebox[2.5em][r]{{({number})\\enspace}}{}\\par\n", tex.spans(item))
        })),
    });
    Ok((blocks.collect(), tex.scripts()))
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
