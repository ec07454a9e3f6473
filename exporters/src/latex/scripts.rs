//! Names in any script, for LuaLaTeX and XeLaTeX.
//!
//! A fragment cannot load packages, so it finds its fonts with the engines' primitives. For each script it takes the
//! first of a list of fonts that has all the characters that the figure needs. If none has, it warns and shows code
//! points, so that no character is lost.

use std::collections::{BTreeMap, BTreeSet};

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_script::{Script, UnicodeScript};
use unicode_width::UnicodeWidthChar;

use super::escape::{glyphs, native};

/// A longer word is set in parts, between which the legend can be broken.
const MAX_WORD: f32 = 110.0;

const MACROS: &str = include_str!("scripts.tex");

/// The characters that the standard fonts lack, by their scripts.
#[derive(Default)]
pub(super) struct Scripts(BTreeMap<String, (Script, BTreeSet<char>)>);

impl Scripts {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn note(&mut self, text: &str) {
        for (script, run) in runs(text) {
            if let Some(script) = script {
                self.0.entry(key(script, &run)).or_insert((script, BTreeSet::new())).1.extend(run.chars());
            }
        }
    }

    /// The macros, and the search for each font.
    pub fn definitions(&self) -> String {
        let searches = self.0.iter().map(|(key, (script, characters))| {
            let features = features(*script);
            let fonts = String::from_iter(fonts(*script).iter().map(|font| format!("\\do{{{font}:{features}}}")));
            format!("\\alcertscript{{{key}}}{{{}}}{{%\n  {fonts}}}\n", String::from_iter(characters))
        });
        MACROS.to_owned() + &String::from_iter(searches)
    }
}

/// Symbols belong to no script, and each may need a font of its own.
fn key(script: Script, run: &str) -> String {
    match (script, run.chars().next()) {
        (Script::Common, Some(c)) => format!("U+{:04X}", u32::from(c)),
        _ => script.full_name().replace('_', " "),
    }
}

fn is_right_to_left(script: Script) -> bool {
    use Script::{Adlam, Arabic, Hebrew, Mandaic, Nko, Samaritan, Syriac, Thaana};
    matches!(script, Arabic | Hebrew | Syriac | Thaana | Nko | Adlam | Mandaic | Samaritan)
}

/// The fonts to try, in the syntax that both engines read: those of TeX Live, Linux, macOS and Windows.
fn fonts(script: Script) -> Vec<String> {
    let owned = |fonts: &[&str]| Vec::from_iter(fonts.iter().map(|&font| font.to_owned()));
    let east_asian = ["Noto Serif CJK SC", "Noto Sans CJK SC", "WenQuanYi Micro Hei", "Droid Sans Fallback"];
    let own = match script {
        Script::Latin | Script::Greek | Script::Cyrillic => {
            return owned(&[
                "[cmunti.otf]",
                "CMU Serif/I",
                "Times New Roman/I",
                "Liberation Serif/I",
                "DejaVu Serif/I",
                "DejaVu Serif",
                "DejaVu Sans",
            ]);
        }
        Script::Common => {
            let symbols = ["[latinmodern-math.otf]", "DejaVu Sans", "Symbola", "Segoe UI Symbol", "Apple Symbols"];
            return owned(&[&symbols[..], &east_asian].concat());
        }
        Script::Han => {
            let bundled = ["[FandolSong-Regular.otf]", "[HaranoAjiMincho-Regular.otf]"];
            return owned(&[&bundled[..], &east_asian, &["Songti SC", "SimSun", "Yu Mincho"]].concat());
        }
        Script::Hangul => {
            return owned(&[&["[UnBatang.ttf]"][..], &east_asian, &["AppleMyungjo", "Malgun Gothic"]].concat());
        }
        _ => ["Serif", "Sans"].map(|kind| format!("Noto {kind} {}", script.full_name().replace('_', " "))),
    };
    let shared =
        owned(&["[FreeSerif.otf]", "FreeSerif", "DejaVu Sans", "Times New Roman", "Nirmala UI", "Arial Unicode MS"]);
    own.into_iter().chain(shared).collect()
}

/// How a font is to be used. Without any feature, XeTeX would run METAFONT for each font that is not there.
fn features(script: Script) -> String {
    match script {
        Script::Latin | Script::Greek | Script::Cyrillic | Script::Common | Script::Han | Script::Hangul => {
            "+kern".to_owned()
        }
        _ => format!("mode=harf;script={}", script.short_name().to_lowercase()),
    }
}

/// The script whose font sets a character, unless the standard fonts have it. Japanese is set in one font.
fn script(c: char) -> Option<Script> {
    native(c).is_none().then(|| match c.script() {
        Script::Hiragana | Script::Katakana | Script::Bopomofo => Script::Han,
        Script::Common if matches!(c, '\u{3000}'..='\u{30ff}' | '\u{ff00}'..='\u{ffef}') => Script::Han,
        Script::Common if c.script_extension().contains_script(Script::Arabic) && c.is_alphabetic() => Script::Arabic,
        Script::Inherited | Script::Unknown => Script::Common,
        other => other,
    })
}

/// The text in runs of one script. A mark stays with its letter.
fn runs(text: &str) -> Vec<(Option<Script>, String)> {
    let mut runs: Vec<(Option<Script>, String)> = Vec::new();
    for c in text.nfc() {
        let script = script(c);
        let joins = |last: &&mut (Option<Script>, String)| match last.0 {
            None => script.is_none(),
            Some(_) if is_combining_mark(c) => true,
            Some(Script::Common) => false,
            Some(_) => last.0 == script && width(&last.1) < MAX_WORD,
        };
        match runs.last_mut().filter(joins) {
            Some(last) => last.1.push(c),
            None => runs.push((script, c.to_string())),
        }
    }
    runs
}

/// The font is not known, so this errs on the wide side.
fn width(word: &str) -> f32 {
    let width = |c: char| match c.width() {
        Some(0) => 0.0,
        Some(2) => 10.5,
        _ if "жмфшщыюљњЖМФШЩЫЮЉЊт".contains(c) => {
            if c.is_uppercase() {
                11.5
            } else {
                9.0
            }
        }
        _ if c.is_lowercase() => 6.2,
        _ => 8.5,
    };
    word.chars().map(width).sum()
}

/// Like [`glyphs`], but each word of another script is one piece of text.
pub(super) fn words(text: &str) -> Vec<(String, f32)> {
    let mut runs = runs(text);
    // TeX sets words from left to right, so a phrase that runs the other way is turned round here.
    let is_turned = |run: &(Option<Script>, String)| run.0.is_some_and(is_right_to_left);
    let mut start = 0;
    while let Some(first) = runs[start..].iter().position(is_turned).map(|at| start + at) {
        let phrase = runs[first..].iter().take_while(|run| is_turned(run) || !run.1.contains(char::is_alphabetic));
        start = first + 1 + phrase.enumerate().filter(|it| is_turned(it.1)).last().map_or(0, |it| it.0);
        runs[first..start].reverse();
    }
    let last = runs.len().saturating_sub(1);
    let parts = runs.into_iter().enumerate().flat_map(|(at, (script, run))| match script {
        None if run == " " && 0 < at && at < last => vec![(run, 3.6)],
        None => glyphs(&run),
        Some(script) => {
            let direction = if is_right_to_left(script) { 'R' } else { 'L' };
            vec![(format!("\\alcertword{{{}}}{direction}{{{run}}}", key(script, &run)), width(&run))]
        }
    });
    parts.collect()
}
