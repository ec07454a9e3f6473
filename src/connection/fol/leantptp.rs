//! nanoCoP's `leantptp` form: the matrix, and then one line for each step.
//!
//! ```text
//! ncf('1',   plain, [literals],             start(I^K, bind([[variables], [values]]))).
//! ncf('1.1', plain, [complement, literals], extension(I^K, bind(…))).
//! ncf('1.2', plain, [complement],           reduction(…)).      and likewise lemmata(…)
//! ```
//!
//! Step `n.k` closes the `k`th literal of step `n`. Decompositions do not show, but a literal of a nested clause is
//! written `I:literal`, as are those that follow that clause within its parent. The values come in the order in which
//! their clauses were entered.

use alcert_checker::Fault;
use rustc_hash::FxHashMap;

use super::clauses::{Clauses, Number};
use super::derivation::{Derivation, Row, Rule, Subgoal};
use super::prolog::{Source, Term, TermId};
use crate::budget::deep;

const MARK: &str = "ncf(";

/// Where the first line of this form starts, if the text has one.
pub(super) fn start(text: &str) -> Option<usize> {
    text.match_indices(MARK).map(|(at, _)| at).find(|&at| {
        let rest = text[at + MARK.len()..].trim_start();
        !text[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_')
            && (rest.starts_with('\'') || rest.starts_with("matrix"))
    })
}

#[derive(Clone, Copy)]
struct Line {
    whole: TermId,
    literals: TermId,
    rule: TermId,
}

struct Reader<'a> {
    source: &'a Source<'a>,
    clauses: &'a Clauses<'a>,
    lines: FxHashMap<&'a str, Line>,
    derivation: Derivation,
}

pub(super) fn read(source: &mut Source<'_>, first: usize, clauses: &Clauses<'_>) -> Result<Derivation, Fault> {
    let (mut lines, mut next) = (FxHashMap::default(), Some(first));
    while let Some(at) = next {
        source.at = at;
        let whole = source.read()?;
        let Term::Compound("ncf", ref fields) = source[whole] else { return Err(source.unexpected(whole, "ncf(…)")) };
        let &[name, _, literals, rule] = &fields[..] else { return Err(source.unexpected(whole, "four fields")) };
        let Term::Compound(name, _) = source[name] else { return Err(source.unexpected(name, "the name of a step")) };
        if lines.insert(name, Line { whole, literals, rule }).is_some() {
            return Err(source.fault(whole, "this step stands twice: the file must hold one proof"));
        }
        next = start(&source.text[source.at..]).map(|offset| source.at + offset);
    }
    let mut reader = Reader { source, clauses, lines, derivation: Derivation::default() };
    if let Some(matrix) = reader.lines.remove("matrix") {
        let found = reader.matrix(matrix.literals)?;
        if found != clauses.clauses.len() {
            let counts = format!("its matrix has {found} clauses, and this problem's has {}", clauses.clauses.len());
            return Err(source.fault(matrix.literals, format!("the proof is for another problem: {counts}")));
        }
    }
    let no_start = || Fault::new(format!("the proof in {} is cut short: it has no step 1", source.name));
    let line = reader.lines.remove("1").ok_or_else(no_start)?;
    let Term::Compound("start", ref fields) = source[line.rule] else {
        return Err(source.unexpected(line.rule, "start(…)"));
    };
    reader.derivation.start = reader.copy("1", line, fields, source.list(line.literals)?)?;
    match reader.lines.values().map(|line| line.whole).min() {
        Some(stray) => Err(source.fault(stray, "the proof is altered: this step closes no literal")),
        None => Ok(reader.derivation),
    }
}

impl Reader<'_> {
    /// Compares the clauses of a matrix with ours, by their predicates, and counts them.
    fn matrix(&self, matrix: TermId) -> Result<usize, Fault> {
        let (source, mut count) = (self.source, 0);
        for &clause in source.list(matrix)?.iter().filter(|&&clause| !matches!(source[clause], Term::Compound("!", _)))
        {
            let malformed = || source.unexpected(clause, "a clause");
            let (head, elements) = source.pair(clause, ":").ok_or_else(malformed)?;
            let number = source.label(source.pair(head, "^").ok_or_else(malformed)?.0)?.0;
            let mut found = Vec::new();
            for &element in source.list(elements)? {
                match source.pair(element, ":") {
                    Some((_, inner)) => count += deep(|| self.matrix(inner))?,
                    None => found.push(source.literal(element).map(|(negative, predicate, _)| (negative, predicate))?),
                }
            }
            let own =
                self.clauses.clauses.get(&number).map(|own| own.literals.iter().map(|l| (l.negative, l.predicate)));
            let mut own: Option<Vec<_>> = own.map(Iterator::collect);
            own.iter_mut().chain([&mut found]).for_each(|literals| literals.sort_unstable());
            if own != Some(found) {
                return Err(source.fault(clause, format!("the proof is for another problem: clause {number} differs")));
            }
            count += 1;
        }
        Ok(count)
    }

    /// The copy that a start or an extension step makes, with the steps that close its literals.
    fn copy(&mut self, name: &str, line: Line, fields: &[TermId], literals: &[TermId]) -> Result<Row, Fault> {
        let source = self.source;
        let label = *fields.first().ok_or_else(|| source.unexpected(line.rule, "the label of a clause"))?;
        let (own, counter) = source.label(label)?;
        let mut rows = vec![(own, self.derivation.add((own, counter), label, &[]))];
        for (&term, count) in literals.iter().zip(1..) {
            let (number, literal) = match source.pair(term, ":") {
                Some((number, literal)) => (source.number(number)?, literal),
                None => (own, term),
            };
            let row = self.nested(&mut rows, number, term)?;
            let name = format!("{name}.{count}");
            let unproved =
                || source.fault(term, format!("the proof is cut short: step {name}, for this literal, is missing"));
            let step = self.lines.remove(name.as_str()).ok_or_else(unproved)?;
            let (&complement, rest) = source.list(step.literals)?.split_first().ok_or_else(unproved)?;
            let rule = match source[step.rule] {
                Term::Compound("reduction", _) if rest.is_empty() => Rule::Reduction,
                Term::Compound("lemmata", _) if rest.is_empty() => Rule::Lemma,
                Term::Compound("extension", ref fields) => {
                    Rule::Extension(deep(|| self.copy(&name, step, fields, rest))?)
                }
                _ => return Err(source.unexpected(step.rule, "an extension, or a reduction or lemma with one literal")),
            };
            self.derivation.copies[row].subgoals.push(Subgoal { literal, complement, rule });
        }
        let mut values = values(source, fields)?.iter().copied();
        for &(number, row) in &rows {
            let count = self.clauses.clauses.get(&number).map_or(0, |clause| clause.variables.len());
            self.derivation.copies[row].values.extend(values.by_ref().take(count));
        }
        self.derivation.copies[rows[0].1].values.extend(values);
        Ok(rows[0].1)
    }

    /// The copy of a clause within this step. The clauses between it and the step's own are entered first.
    fn nested(&mut self, rows: &mut Vec<(Number, Row)>, number: Number, place: TermId) -> Result<Row, Fault> {
        if let Some(&(_, row)) = rows.iter().rev().find(|known| known.0 == number) {
            return Ok(row);
        }
        let Some((parent, _)) = self.clauses.clauses.get(&number).and_then(|clause| clause.parent) else {
            let cause = format!("the proof is altered or for another problem: this clause is not within {}", rows[0].0);
            return Err(self.source.fault(place, cause));
        };
        let label = (number, self.derivation.copies[rows[0].1].counter);
        let (outer, row) = (deep(|| self.nested(rows, parent, place))?, self.derivation.add(label, place, &[]));
        self.derivation.copies[outer].nested.push((None, row));
        rows.push((number, row));
        Ok(row)
    }
}

/// The values in the `bind(…)` of a step, which may have none.
fn values<'a>(source: &'a Source<'_>, fields: &[TermId]) -> Result<&'a [TermId], Fault> {
    let Some(&bind) = fields.get(1) else { return Ok(&[]) };
    let malformed = || source.unexpected(bind, "bind([[variables], [values]])");
    let Term::Compound("bind", ref lists) = source[bind] else { return Err(malformed()) };
    match source.list(*lists.first().ok_or_else(malformed)?)? {
        &[_, values] => source.list(values),
        _ => Err(malformed()),
    }
}
