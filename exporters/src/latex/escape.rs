//! Names and symbols for pdflatex, with their widths.
//!
//! The output is ASCII, needs no package, and works in the OT1 and T1 font encodings. Accents become accent commands
//! and Greek becomes mathematics. A character that the standard fonts lack is shown by its code point. Widths are
//! those of Computer Modern at 10 pt.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The widths of `a` to `z` and of `A` to `Z` in cmti10, in hundredths of a point.
const LOWER: [u16; 26] = [
    511, 460, 460, 511, 460, 307, 460, 511, 307, 307, 460, 256, 818, 562, 511, 511, 460, 422, 409, 332, 537, 460, 664,
    464, 486, 409,
];
const UPPER: [u16; 26] = [
    743, 704, 716, 755, 678, 653, 774, 743, 386, 525, 769, 627, 897, 743, 767, 678, 767, 729, 562, 716, 743, 743, 999,
    743, 743, 613,
];

/// `α` to `ω`, and `Α` to `Ω`. A capital that looks like a Latin one is set upright, so that the two differ.
const GREEK: [&str; 25] = [
    "\\alpha",
    "\\beta",
    "\\gamma",
    "\\delta",
    "\\varepsilon",
    "\\zeta",
    "\\eta",
    "\\theta",
    "\\iota",
    "\\kappa",
    "\\lambda",
    "\\mu",
    "\\nu",
    "\\xi",
    "\\mathrm{o}",
    "\\pi",
    "\\rho",
    "\\varsigma",
    "\\sigma",
    "\\tau",
    "\\upsilon",
    "\\varphi",
    "\\chi",
    "\\psi",
    "\\omega",
];
const GREEK_CAPITALS: [&str; 25] = [
    "A",
    "B",
    "\\Gamma",
    "\\Delta",
    "E",
    "Z",
    "H",
    "\\Theta",
    "I",
    "K",
    "\\Lambda",
    "M",
    "N",
    "\\Xi",
    "O",
    "\\Pi",
    "P",
    "\\Sigma",
    "\\Sigma",
    "T",
    "\\Upsilon",
    "\\Phi",
    "X",
    "\\Psi",
    "\\Omega",
];

/// A name set as an italic word. It works in text and in mathematics.
pub fn latex_name(name: &str) -> String {
    format!("\\textit{{{}}}", latex_text(name))
}

/// The width of [`latex_name`] in points, at a font size of 10 pt. It errs on the wide side.
pub fn latex_name_width(name: &str) -> f32 {
    const ITALIC_CORRECTION: f32 = 1.5;
    glyphs(name).iter().map(|glyph| glyph.1).sum::<f32>() + ITALIC_CORRECTION
}

/// Any text, escaped for LaTeX's text mode.
pub fn latex_text(text: &str) -> String {
    glyphs(text).into_iter().map(|glyph| glyph.0).collect()
}

/// The mathematics for a symbol of the logic, such as `\sqcap ` for `⊓`.
pub fn latex_symbol(symbol: char) -> Option<&'static str> {
    self::symbol(symbol).map(|symbol| symbol.0)
}

/// A symbol's mathematics, and its width with the space round it.
pub(crate) fn symbol(symbol: char) -> Option<(&'static str, f32)> {
    Some(match symbol {
        '⊓' => (" \\sqcap ", 11.12),
        '⊔' => (" \\sqcup ", 11.12),
        '∘' => (" \\circ ", 9.45),
        '⊑' => (" \\sqsubseteq ", 13.34),
        '≡' => (" \\equiv ", 13.34),
        '=' => (" = ", 13.34),
        '⊢' => (" \\vdash ", 11.67),
        '¬' => ("\\neg ", 6.67),
        '∃' => ("\\exists ", 5.56),
        '∀' => ("\\forall ", 5.56),
        '⊤' => ("\\top ", 7.78),
        '⊥' => ("\\bot ", 7.78),
        '★' => ("{\\star}", 5.0),
        '↑' => ("{\\uparrow}", 5.0),
        '→' => ("{\\to}", 10.0),
        '◁' => (" \\triangleleft ", 9.45),
        ':' => ("{\\,:\\,}", 6.12),
        ',' => (", ", 4.45),
        '.' => (".", 2.78),
        '(' => ("(", 3.89),
        ')' => (")", 3.89),
        '{' => ("\\{", 5.0),
        '}' => ("\\}", 5.0),
        '≥' => ("{\\geq}", 7.78),
        '≤' => ("{\\leq}", 7.78),
        '⁻' => ("^{-}", 6.75),
        '≠' => (" \\neq ", 13.34),
        '<' => (" < ", 13.34),
        '⩽' => (" \\leq ", 13.34),
        '⟶' => (" \\rightarrow ", 15.56),
        '…' => ("\\ldots ", 13.34),
        '†' => ("\\dagger ", 4.45),
        _ => return None,
    })
}

/// Each letter with its accents, as LaTeX, with its width.
pub(crate) fn glyphs(text: &str) -> Vec<(String, f32)> {
    let characters: Vec<char> = text.nfc().collect();
    let mut glyphs = Vec::with_capacity(characters.len());
    for (at, &c) in characters.iter().enumerate() {
        let next = characters.get(at + 1);
        glyphs.push(match c {
            ' ' if at == 0 || matches!(next, None | Some(' ')) => ("\\ ".to_owned(), 3.6),
            '-' if next == Some(&'-') => ("-\\kern0pt ".to_owned(), 3.6),
            _ => native(c).unwrap_or_else(|| code_point(c)),
        });
    }
    glyphs
}

/// A character as the standard fonts set it, if they can.
pub(super) fn native(c: char) -> Option<(String, f32)> {
    plain(c).or_else(|| accented(c))
}

fn code_point(c: char) -> (String, f32) {
    let digits = format!("{:04X}", u32::from(c));
    (format!("\\texttt{{\\upshape[U+{digits}]}}"), 5.25 * (digits.len() + 4) as f32 + 1.5)
}

fn accented(c: char) -> Option<(String, f32)> {
    let parts: Vec<char> = std::iter::once(c).nfd().collect();
    let (&base, marks) = parts.split_first().filter(|(base, _)| !is_combining_mark(**base))?;
    let (mut tex, width) = plain(base)?;
    if let Some(letter) = greek(base) {
        let accent = |tex: String, mark: &char| match mark {
            '\u{301}' => Some(format!("\\acute{{{tex}}}")),
            '\u{308}' => Some(format!("\\ddot{{{tex}}}")),
            _ => None,
        };
        return Some((format!("\\ensuremath{{{}}}", marks.iter().try_fold(letter, accent)?), width));
    }
    // TeX puts one accent above a letter, and one below.
    let (below, above): (Vec<char>, Vec<char>) = marks.iter().partition(|&mark| ('\u{316}'..='\u{333}').contains(mark));
    if !base.is_ascii_alphabetic() || above.len() > 1 || below.len() > 1 {
        return None;
    }
    if matches!(base, 'i' | 'j') && !above.is_empty() {
        tex = format!("\\{base}");
    }
    for mark in above.iter().chain(&below) {
        let marks =
            "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{323}\u{326}\u{327}\u{331}";
        let (_, command) = marks.chars().zip("`'^~=u.\"rHvdccb".chars()).find(|pair| pair.0 == *mark)?;
        tex = format!("\\{command}{{{tex}}}");
    }
    Some((tex, width + 0.5))
}

fn greek(c: char) -> Option<String> {
    match c {
        'α'..='ω' => Some(GREEK[c as usize - 'α' as usize].to_owned()),
        'Α'..='Ω' => Some(format!("\\mathrm{{{}}}", GREEK_CAPITALS[c as usize - 'Α' as usize])),
        'µ' => Some("\\mu".to_owned()),
        _ => None,
    }
}

fn plain(c: char) -> Option<(String, f32)> {
    let maths = |tex: &str, width: f32| Some((format!("\\ensuremath{{{{{}}}}}", tex.trim()), width + 1.0));
    let (tex, width) = match c {
        'a'..='z' => return Some((c.to_string(), f32::from(LOWER[c as usize - 'a' as usize]) / 100.0)),
        'A'..='Z' => return Some((c.to_string(), f32::from(UPPER[c as usize - 'A' as usize]) / 100.0)),
        '0'..='9' | '/' | '*' | '?' => return Some((c.to_string(), 5.12)),
        ' ' | '-' | '(' | ')' | '[' | ']' | '.' | ',' | ':' | ';' | '!' => return Some((c.to_string(), 4.1)),
        '+' | '=' | '@' => return Some((c.to_string(), 7.67)),
        '\'' | '’' => ("{'}\\kern0pt ", 3.1),
        '`' | '‘' => ("\\kern0pt`\\kern0pt ", 3.1),
        '“' => ("{``}", 5.2),
        '”' => ("{''}", 5.2),
        '"' => ("\\texttt{\\upshape\\char34}", 6.8),
        '_' => ("\\_", 7.7),
        '%' => ("\\%", 8.2),
        '&' => ("\\&", 7.7),
        '#' => ("\\#", 8.2),
        '^' => ("\\texttt{\\upshape\\char94}", 6.8),
        '~' => ("\\texttt{\\upshape\\char126}", 6.8),
        '\u{a0}' => ("~", 3.6),
        '–' => ("\\textendash{}", 5.2),
        '—' => ("\\textemdash{}", 10.3),
        '…' => ("\\dots{}", 15.0),
        'ß' => ("\\ss{}", 5.4),
        'æ' => ("\\ae{}", 7.2),
        'Æ' => ("\\AE{}", 8.9),
        'œ' => ("\\oe{}", 7.2),
        'Œ' => ("\\OE{}", 9.9),
        'ø' => ("\\o{}", 5.2),
        'Ø' => ("\\O{}", 7.7),
        'ł' => ("\\l{}", 3.3),
        'Ł' => ("\\L{}", 6.3),
        'ı' => ("\\i{}", 3.1),
        '$' => return maths("\\$", 5.0),
        '\\' => return maths("\\backslash", 5.0),
        '{' => return maths("\\{", 5.0),
        '}' => return maths("\\}", 5.0),
        '<' => return maths("<", 7.8),
        '>' => return maths(">", 7.8),
        '|' => return maths("\\vert", 2.8),
        '≤' => return maths("\\leq", 7.8),
        '≥' => return maths("\\geq", 7.8),
        '±' => return maths("\\pm", 7.8),
        '×' => return maths("\\times", 7.8),
        '−' => return maths("-", 7.8),
        '·' => return maths("\\cdot", 2.8),
        '°' => return maths("{}^\\circ", 4.7),
        '′' => return maths("{}'", 2.9),
        '¹' => return maths("{}^1", 4.5),
        '²' => return maths("{}^2", 4.5),
        '³' => return maths("{}^3", 4.5),
        '₀'..='₉' => return maths(&format!("{{}}_{}", c as u32 - '₀' as u32), 4.5),
        _ => {
            return greek(c)
                .map_or_else(|| symbol(c).and_then(|(tex, width)| maths(tex, width)), |tex| maths(&tex, 8.2));
        }
    };
    Some((tex.to_owned(), width))
}
