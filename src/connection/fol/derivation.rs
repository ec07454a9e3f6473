//! What nanoCoP says it did, and how to read that from its compact proof term.
//!
//! ```text
//! proof   = [copy]
//! copy    = (I^K)^[values] : [elements]      copy K of clause I
//! element = J^K : copy                       decomposition of matrix J
//!         | literal, r^[] : [complement]     reduction
//!         | literal, l^[] : [complement]     lemma
//!         | literal, (I^K)^[values] : [complement, elements]     extension
//! ```

use alcert_checker::Fault;

use super::clauses::Number;
use super::prolog::{Source, Term, TermId};
use crate::budget::deep;

/// A row of [`Derivation::copies`].
pub(super) type Row = usize;

/// A copy of a clause, without the literal through which an extension entered it.
#[derive(Clone, Debug)]
pub(super) struct ClauseCopy {
    pub number: Number,
    /// The `K` of its label. It grows along a path, and the clauses nested in a copy share it.
    pub counter: Number,
    /// Where the file names it.
    pub place: TermId,
    pub values: Vec<TermId>,
    pub subgoals: Vec<Subgoal>,
    /// The clause that was chosen from each of its matrices, with the matrix's number if the file has it.
    pub nested: Vec<(Option<Number>, Row)>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Subgoal {
    pub literal: TermId,
    pub complement: TermId,
    pub rule: Rule,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Rule {
    Reduction,
    Lemma,
    Extension(Row),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Derivation {
    pub copies: Vec<ClauseCopy>,
    pub start: Row,
}

impl Derivation {
    pub fn add(&mut self, (number, counter): (Number, Number), place: TermId, values: &[TermId]) -> Row {
        self.copies.push(ClauseCopy {
            number,
            counter,
            place,
            values: values.to_vec(),
            subgoals: Vec::new(),
            nested: Vec::new(),
        });
        self.copies.len() - 1
    }

    /// Reads a copy. With `entered`, its first element is the complement, which is returned too.
    fn copy(&mut self, source: &Source<'_>, term: TermId, entered: bool) -> Result<(Row, Option<TermId>), Fault> {
        let (head, elements) = source.pair(term, ":").ok_or_else(|| source.unexpected(term, "a clause"))?;
        let (label, values) = source.pair(head, "^").ok_or_else(|| source.unexpected(head, "a label with values"))?;
        let row = self.add(source.label(label)?, head, source.list(values)?);
        let mut elements = source.list(elements)?.iter().copied();
        let complement = if entered { elements.next() } else { None };
        while let Some(element) = elements.next() {
            if let Some((matrix, clause)) = source.pair(element, ":") {
                let nested = (Some(source.label(matrix)?.0), deep(|| self.copy(source, clause, false))?.0);
                self.copies[row].nested.push(nested);
                continue;
            }
            let unproved = || source.fault(element, "the proof is cut short: this literal has no proof");
            let step = elements.next().ok_or_else(unproved)?;
            let (head, body) = source.pair(step, ":").ok_or_else(unproved)?;
            let (rule, complement) = match (source.pair(head, "^").map(|(label, _)| &source[label]), source.list(body)?)
            {
                (Some(Term::Compound("r", _)), &[complement]) => (Rule::Reduction, Some(complement)),
                (Some(Term::Compound("l", _)), &[complement]) => (Rule::Lemma, Some(complement)),
                _ => deep(|| self.copy(source, step, true))
                    .map(|(row, complement)| (Rule::Extension(row), complement))?,
            };
            let complement = complement.ok_or_else(unproved)?;
            self.copies[row].subgoals.push(Subgoal { literal: element, complement, rule });
        }
        Ok((row, complement))
    }
}

/// Reads the first compact proof term in the text, whatever stands round it.
pub(super) fn read_compact(source: &mut Source<'_>) -> Result<Derivation, Fault> {
    let text = source.text;
    let start = text.match_indices('[').map(|(at, _)| at).find(|&at| starts_proof(&text[at + 1..]));
    source.at = start.ok_or_else(|| no_proof(source))?;
    let term = source.read()?;
    let &[start] = source.list(term)? else { return Err(source.unexpected(term, "a list of one start clause")) };
    let mut derivation = Derivation::default();
    derivation.start = derivation.copy(source, start, false)?.0;
    Ok(derivation)
}

/// Only a proof starts with copy 0 of a clause: `(I^0)`, or in canonical form `:(^(^(I,0)`.
fn starts_proof(text: &str) -> bool {
    let start: String = text.chars().take(100).filter(|c| !c.is_whitespace()).collect();
    let number = start.trim_start_matches(['(', ':', '^']);
    let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
    number.len() < start.len() && rest.len() < number.len() && (rest.starts_with("^0)") || rest.starts_with(",0)"))
}

fn no_proof(source: &Source<'_>) -> Fault {
    let says = |words: &[&str]| words.iter().any(|word| source.text.contains(word));
    Fault::new(format!("{} holds no proof by nanoCoP", source.name)).with_help(if says(&["INVALID", "Non-Theorem"]) {
        "it says that nanoCoP found none"
    } else if says(&["Connection Proof:", "Explanations for the proof"]) {
        "it has the connect or readable form: have nanoCoP print the compact or the leantptp form"
    } else {
        "it needs the term from prove(F, Proof), write(Proof), or the ncf(…) lines of the leantptp form"
    })
}
