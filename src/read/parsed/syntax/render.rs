//! An expression as a hash, and as text.

use rustc_hash::FxHashMap;

use super::{Syntax, Term};
use crate::budget::deep;
use crate::read::parsed::ops::Op;

impl Syntax {
    /// A hash of an expression's structure, in which the operands of a set have no order. `known` is a cache.
    pub fn fingerprint(&self, term: Term, known: &mut FxHashMap<Term, u128>) -> u128 {
        let mix = |hash: u128, part: u128| {
            (hash.rotate_left(59) ^ part).wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645)
        };
        let text = |seed: u128, text: &str| text.bytes().fold(seed, |hash, byte| mix(hash, byte.into()));
        let (op, operands) = match term {
            Term::Name(row) => return text(1, self.name(row)),
            Term::Literal(_) => {
                let tags = self.value(term).map_or(["", ""], |value| [value.datatype, value.language]);
                return [self.text(term), "\0", tags[0], tags[1]].into_iter().fold(2, text);
            }
            Term::Number(number) => return mix(3, number.into()),
            Term::Node(_) if known.contains_key(&term) => return known[&term],
            Term::Node(_) => self.view(term).expect("a node has a view"),
        };
        let mut parts: Vec<u128> = operands.iter().map(|&part| deep(|| self.fingerprint(part, known))).collect();
        if matches!(op, Op::ObjectIntersectionOf | Op::ObjectUnionOf | Op::ObjectOneOf) {
            parts.sort_unstable();
            parts.dedup();
        }
        let hash = parts.into_iter().fold(text(4, op.name()), mix);
        known.insert(term, hash);
        hash
    }

    /// Appends an expression in functional syntax, and stops once the text is longer than `limit`.
    pub fn render(&self, term: Term, limit: usize, text: &mut String) {
        match term {
            Term::Name(row) if self.name(row).len() > 2 * limit => text.extend(self.name(row).chars().take(limit + 1)),
            Term::Name(row) if self.is_anonymous(term) => text.push_str(self.name(row)),
            Term::Name(row) => {
                let iri = self.name(row);
                let (namespace, local) = iri.split_at(iri.rfind(['#', '/']).map_or(0, |at| at + 1));
                match self.prefix_of(namespace) {
                    Some(prefix) => text.extend([prefix, ":", local]),
                    None => text.extend(["<", iri, ">"]),
                }
            }
            Term::Literal(_) => self.render_literal(term, limit, text),
            Term::Number(number) => text.push_str(&number.to_string()),
            Term::Node(_) => {
                let (op, operands) = self.view(term).expect("a node has a view");
                let (name, open, close) = match op {
                    Op::Triple => ("", "", " ."),
                    Op::Group => ("", "(", ")"),
                    _ => (op.name(), "(", ")"),
                };
                text.extend([name, open]);
                for (index, &operand) in operands.iter().enumerate() {
                    if text.len() > limit {
                        return;
                    }
                    text.push_str(if index > 0 { " " } else { "" });
                    deep(|| self.render(operand, limit, text));
                }
                text.push_str(close);
            }
        }
    }
}
