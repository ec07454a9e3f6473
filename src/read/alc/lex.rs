//! The tokens of one line. Symbols and LaTeX commands become the same tokens; keywords stay words for the parser.

use std::borrow::Cow;
use std::ops::Range;

use alcert_checker::Fault;
use unicode_normalization::char::is_combining_mark;

use crate::read::decode::is_blank;
use crate::read::directory::{Form, Typed, composed};
use crate::read::limits::{MAX_NAMES, past};
use crate::read::origins::Document;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind<'a> {
    Name(Typed<'a>),
    /// A text in double quotes, with its accents as they were typed. It is a string where a value stands, and
    /// otherwise the name.
    Text(Typed<'a>, String),
    /// One of `⊑ ⊒ ≡ ⊓ ⊔ ¬ ∃ ∀ ⊤ ⊥ ∘ ⁻ ≥ ≤ < > = ≠ → ∧ ( ) { } [ ] , . : ? + - @`, or `^` for `^^`.
    Sign(char),
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    pub span: Range<usize>,
}

impl<'a> Token<'a> {
    pub fn is(&self, sign: char) -> bool {
        self.kind == Kind::Sign(sign)
    }

    pub fn name(&self) -> Option<&Typed<'a>> {
        match &self.kind {
            Kind::Name(name) | Kind::Text(name, _) => Some(name),
            Kind::Sign(_) => None,
        }
    }

    pub fn word(&self) -> Option<&str> {
        self.name().filter(|name| name.form == Form::Word).map(|name| &*name.text)
    }

    /// Whether the token can be a name. Keywords that are no operators can, where they could not be keywords.
    pub fn is_name(&self) -> bool {
        self.name().is_some() && !self.word().is_some_and(is_operator)
    }

    /// Whether this is one of the signs.
    pub fn among(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }

    /// Whether this is one of the keywords, in any case.
    pub fn says(&self, keywords: &[&str]) -> bool {
        self.word().is_some_and(|word| keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(word)))
    }
}

const OPERATORS: &[&str] = &["and", "or", "not", "some", "only"];
pub(super) const CONNECTIVES: &[&str] = &["subclassof", "equivalentto", "subpropertyof", "disjointwith"];

pub(super) fn is_operator(word: &str) -> bool {
    OPERATORS.iter().chain(CONNECTIVES).any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// What someone who typed this character out of place may have meant.
pub(super) fn advice(c: char) -> Option<&'static str> {
    Some(match c {
        '⊆' | '⊂' | '⊏' | '→' | '<' | '≤' | '-' | '[' => "inclusion is written ⊑, SubClassOf or \\sqsubseteq",
        '=' | '↔' | '⇔' => "equivalence is written ≡, EquivalentTo or \\equiv",
        '∧' | '∩' | '&' => "intersection is written ⊓, and or \\sqcap",
        '∨' | '∪' | '|' => "union is written ⊔, or or \\sqcup",
        '~' | '!' => "negation is written ¬, not or \\neg",
        '%' | '/' | ';' => "a comment starts with #, and each axiom has a line of its own",
        '+' | '@' => QUOTE_IT,
        _ => return None,
    })
}

const QUOTE_IT: &str = "put a name that holds such a character in 'single quotes'";

fn in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '-' || (!c.is_ascii() && is_combining_mark(c))
}

struct Lexer<'a> {
    document: &'a Document,
    at: usize,
    end: usize,
    latex: bool,
}

/// Appends the tokens of the bytes `line`.
pub(super) fn tokens<'a>(document: &'a Document, line: Range<usize>, out: &mut Vec<Token<'a>>) -> Result<(), Fault> {
    let mut lexer = Lexer { document, at: line.start, end: line.end, latex: false };
    let guessed = document.guessed.get(document.guessed.partition_point(|&at| at < line.start));
    while let Some(c) = lexer.rest().chars().next().filter(|&c| c != '#') {
        let start = lexer.at;
        let kind = lexer.token(c);
        if let Some(&at) = guessed.filter(|&&at| at < lexer.at) {
            let fault = document.fault(at..at + 1, "this is not UTF-8, and nothing tells which code page it is");
            return Err(fault.with_help("save the file as UTF-8"));
        } else if out.len() >= MAX_NAMES {
            return Err(lexer.fault(start, past(MAX_NAMES, "tokens on a line")));
        } else if let Some(kind) = kind? {
            out.push(Token { kind, span: start..lexer.at });
        }
    }
    Ok(())
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.document.text[self.at..self.end]
    }

    /// The rest of the line, up to its first quote or comment.
    fn unquoted(&self) -> &'a str {
        let rest = self.rest();
        let end = rest.char_indices().take(200).find(|&(_, c)| "'\"#".contains(c)).or(rest.char_indices().nth(200));
        end.map_or(rest, |(end, _)| &rest[..end])
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn fault(&self, start: usize, message: impl AsRef<str>) -> Fault {
        self.document.fault(start..self.at, message)
    }

    fn token(&mut self, c: char) -> Result<Option<Kind<'a>>, Fault> {
        let start = self.at;
        if c.is_alphanumeric() || c == '_' {
            return Ok(Some(self.word()));
        }
        self.at += c.len_utf8();
        let sign = match c {
            '⊑' | '⊒' | '≡' | '⊓' | '⊔' | '¬' | '∃' | '∀' | '⊤' | '⊥' | '∘' | '(' | ')' | ',' | '.' | ':' | '?' => {
                c
            }
            '◦' | '○' => '∘',
            '⟂' | '⟘' => '⊥',
            '⟙' => '⊤',
            '≐' => '≡',
            '⩾' | '≧' => '≥',
            '⩽' | '≦' => '≤',
            '⁻' => {
                self.eat("¹");
                c
            }
            '^' if ["-1", "-", "{-1}", "{-}"].iter().any(|mark| self.eat(mark)) => '⁻',
            '^' if self.eat("^") => '^',
            '^' => '∧',
            '-' if self.eat(">") => '→',
            '!' if self.eat("=") => '≠',
            '>' if self.eat("=") => '≥',
            '\'' | '"' => return self.quoted(start, c).map(Some),
            '‘' => return self.quoted(start, '’').map(Some),
            '“' => return self.quoted(start, '”').map(Some),
            '<' if self.opens_iri() => return self.iri(start).map(Some),
            '<' if self.eat("=") => '≤',
            '\\' => return self.command(start),
            '$' | '&' | '~' if c == '$' || self.latex || self.rest().contains('\\') => {
                // `~` and `&` are spacing in LaTeX, but someone who means ¬ or ⊓ must not be misread.
                self.latex = true;
                if c == '~' && !self.document.text[..start].ends_with(|c: char| !c.is_whitespace() && c != '(') {
                    return Err(self.stray(start, c));
                }
                return Ok(None);
            }
            '{' if self.eat("}") => return Ok(None),
            '{' if self.latex => return self.braced(start).map(Some),
            '{' if ["\\sqsubseteq ", "\\equiv "].iter().any(|command| self.unquoted().contains(command)) => {
                let fault = self.fault(start, "in LaTeX a brace is not seen");
                return Err(fault.with_help("write \\{a\\} for the set of an individual, and a class without braces"));
            }
            '≥' | '≤' | '<' | '>' | '=' | '≠' | '→' | '∧' | '{' | '}' | '[' | ']' | '+' | '-' | '@' => c,
            _ if is_blank(c) => return Ok(None),
            _ => return Err(self.stray(start, c)),
        };
        Ok(Some(Kind::Sign(sign)))
    }

    /// Whether the `<` that was just read starts an IRI, and is no comparison.
    fn opens_iri(&self) -> bool {
        let rest = self.rest();
        if !rest.starts_with(|c: char| c.is_ascii_digit() || " =-+?\"".contains(c)) {
            return true;
        }
        let end = rest.find(|c: char| c == '>' || c == '<' || c.is_whitespace()).unwrap_or(rest.len());
        rest[end..].starts_with('>') && (rest[..end].contains("://") || !rest[..end].contains([',', ']']))
    }

    fn stray(&self, start: usize, c: char) -> Fault {
        let help = advice(c).unwrap_or(QUOTE_IT);
        self.fault(start, format!("unexpected character {c} (U+{:04X})", c as u32)).with_help(help)
    }

    /// A word, with any primes, LaTeX underscores and subscripts.
    fn word(&mut self) -> Kind<'a> {
        let mut text = Cow::Borrowed(self.take_while(in_word));
        loop {
            if self.eat("\\_") {
                text.to_mut().push('_');
            } else if text.ends_with('_') && self.rest().starts_with('{') {
                let inside = &self.rest()[1..];
                let length = inside.find(|c| !in_word(c)).filter(|&length| inside[length..].starts_with('}'));
                let Some(length) = length else { break };
                text.to_mut().push_str(&inside[..length]);
                self.at += length + 2;
            } else if self.rest().starts_with('\'') && !is_operator(&text) {
                self.at += 1;
                text.to_mut().push('\'');
            } else {
                break;
            }
            text.to_mut().push_str(self.take_while(in_word));
        }
        if let Cow::Owned(new) = composed(&text) {
            text = Cow::Owned(new);
        }
        Kind::Name(Typed { form: Form::Word, text })
    }

    fn quoted(&mut self, start: usize, closer: char) -> Result<Kind<'a>, Fault> {
        let mut text = String::new();
        loop {
            text.push_str(self.take_while(|c| c != closer && c != '\\'));
            let escape = self.at;
            if self.eat(closer.encode_utf8(&mut [0; 4])) {
                let name = Typed { form: Form::Quoted, text: Cow::Owned(composed(&text).into_owned()) };
                return Ok(if "\"”".contains(closer) { Kind::Text(name, text) } else { Kind::Name(name) });
            } else if !self.eat("\\") {
                return Err(self.fault(start, format!("this name has no closing {closer}")));
            } else if self.eat("u{") {
                text.push(self.code_point(escape)?);
            } else if let Some(c) = self.rest().chars().next().filter(|&c| c == closer || "\\'\"".contains(c)) {
                self.at += c.len_utf8();
                text.push(c);
            } else {
                return Err(self.fault(escape, "unknown escape").with_help("the escapes are \\\\, \\' and \\u{…}"));
            }
        }
    }

    fn iri(&mut self, start: usize) -> Result<Kind<'a>, Fault> {
        let mut text = Cow::Borrowed(self.take_while(|c| c != '>' && c != '\\'));
        loop {
            let escape = self.at;
            if self.eat(">") {
                return Ok(Kind::Name(Typed { form: Form::Iri, text }));
            } else if self.eat("\\u{") {
                text.to_mut().push(self.code_point(escape)?);
            } else if self.eat("\\") {
                text.to_mut().push('\\');
            } else {
                return Err(self.fault(start, "this IRI has no closing >"));
            }
            text.to_mut().push_str(self.take_while(|c| c != '>' && c != '\\'));
        }
    }

    /// The rest of an escape `\u{…}`, which starts at `escape`.
    fn code_point(&mut self, escape: usize) -> Result<char, Fault> {
        let code = u32::from_str_radix(self.take_while(|c| c.is_ascii_hexdigit()), 16).ok();
        let c = code.and_then(char::from_u32).filter(|_| self.eat("}"));
        c.ok_or_else(|| self.fault(escape, "this is not the code of a character"))
    }

    /// One name in LaTeX's braces, of which the first is already read.
    fn braced(&mut self, start: usize) -> Result<Kind<'a>, Fault> {
        let inside = self.take_while(|c| c != '}' && c != '{');
        let text = inside.replace("\\_", "_").replace("\\-", "").replace("\\ ", " ").replace('~', " ");
        if !self.eat("}") || text.trim().is_empty() || !text.chars().all(|c| in_word(c) || c == ' ' || c == '\'') {
            return Err(self.fault(start, "braces may hold one name only").with_help("group with ( and )"));
        }
        let form = if text.trim().contains(' ') { Form::Quoted } else { Form::Word };
        Ok(Kind::Name(Typed { form, text: Cow::Owned(composed(text.trim()).into_owned()) }))
    }

    fn command(&mut self, start: usize) -> Result<Option<Kind<'a>>, Fault> {
        self.latex = true;
        let sign = match self.take_while(|c| c.is_ascii_alphabetic()) {
            "sqsubseteq" => '⊑',
            "sqsupseteq" => '⊒',
            "equiv" | "doteq" => '≡',
            "sqcap" => '⊓',
            "sqcup" => '⊔',
            "neg" | "lnot" => '¬',
            "exists" => '∃',
            "forall" => '∀',
            "top" => '⊤',
            "bot" | "perp" => '⊥',
            "circ" => '∘',
            "geq" | "ge" | "geqslant" => '≥',
            "leq" | "le" | "leqslant" => '≤',
            "neq" | "ne" => '≠',
            "to" | "rightarrow" => '→',
            "land" | "wedge" => '∧',
            "lbrace" => '{',
            "rbrace" => '}',
            "" if self.eat("{") => '{',
            "" if self.eat("}") => '}',
            "colon" => ':',
            "ldotp" | "cdot" => '.',
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad" | "qquad" => return Ok(None),
            "mathit" | "mathsf" | "mathrm" | "mathtt" | "mathbf" | "text" | "textit" | "textsf" | "textrm"
            | "texttt" | "textbf" | "textsc" | "emph" | "mbox" | "operatorname" => return Ok(None),
            "" if self.rest().is_empty()
                || ["\\", ",", ";", ":", "!", " ", "(", ")", "[", "]"].iter().any(|s| self.eat(s)) =>
            {
                return Ok(None);
            }
            other => {
                let help = "the commands are \\sqsubseteq, \\equiv, \\sqcap, \\sqcup, \\neg, \\exists, \\forall, \\top, \
                            \\bot, \\circ, \\geq, \\leq, \\neq, \\{, \\}, \\land and \\to";
                return Err(self.fault(start, format!("unknown LaTeX command \\{other}")).with_help(help));
            }
        };
        Ok(Some(Kind::Sign(sign)))
    }
}
