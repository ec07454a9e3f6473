//! A connection proof as RON: one row a line, with a comment that spells the row out.

use alcert_checker::data::{
    Axiom, Certificate, Claim, Concept, ConceptId, Evidence, Formula, MAGIC, Printer, Rule, Step, StepId, Vocabulary,
    from_ron,
};
use alcert_checker::{Fault, check, decode};
use rustc_hash::FxHashSet;

use super::derivation::{Derivation, Line, Place};
use super::failure::Failure;
use super::phrase::{Phrase, Piece};
use super::proof::{ConnectionProof, Leaf, Version};
use super::tree::{Argument, Tree};
use crate::certificate::encode::{COMMENT, Writer};
use crate::read;
use crate::syntax::problem::Problem;

impl ConnectionProof {
    /// The text of its file. It must have been converted, so it has derivations, and they fit its trees.
    pub fn to_ron(&self) -> String {
        let Problem { vocabulary, axioms, sources, query } = &self.problem;
        let (terms, trees) = self.trees().unwrap_or_default();
        let (print, mut out) = (Printer::new(vocabulary).limit(COMMENT), Writer::new(true));
        out.line(0, &format!("// A connection proof of {}", print.axiom(query)));
        out.line(0, "// `alcert convert` turns it into a certificate, and ignores the comments.");
        out.line(0, "#![enable(implicit_some)]\n(");
        out.field(1, "version", &Version::LATEST);
        out.line(1, "derivations: [");
        for (Derivation { chains, lines }, tree) in self.derivations.iter().zip(&trees) {
            out.line(2, "(");
            if !chains.is_empty() {
                out.table(3, "chains", chains, Writer::value, |_, _| String::new());
            }
            out.table(3, "lines", lines, Writer::value, |_, line| comment(&terms.vocabulary, tree, line));
            out.line(2, "),");
        }
        out.line(1, "],");
        if !self.leaves.is_empty() {
            out.table(1, "leaves", &self.leaves, Writer::value, |_, leaf| print.axiom(&leaf.axiom));
            out.table(1, "steps", &self.steps, Writer::value, |_, step| print.sequent(&step.left, &step.right));
        }
        out.line(1, "problem: (");
        out.field(2, "query", query);
        out.table(2, "axioms", axioms, Writer::value, |_, axiom| print.axiom(axiom));
        out.vocabulary(2, vocabulary);
        out.table(2, "sources", sources, Writer::value, |_, _| String::new());
        out.line(1, "),");
        out.text + ")\n"
    }

    /// Reads a file, and makes sure that its problem is well formed. The converter judges the rest.
    pub fn from_ron(name: &str, bytes: &[u8]) -> Result<Self, Fault> {
        let certificate = || {
            Fault::new(format!("{name} is a certificate, not a connection proof"))
                .with_help("`alcert check` reads it; `alcert prove --connections FILE` writes a connection proof")
        };
        if bytes.starts_with(MAGIC) {
            return Err(certificate());
        }
        let text = read::text(name, bytes)?;
        let proof: Self = from_ron(name, &text, "connection proof").map_err(|fault| {
            if decode(name, bytes).is_ok() {
                return certificate();
            }
            match text.contains("^0)^") || text.contains("ncf(") {
                true => fault.with_help("for nanoCoP's output, add `--from nanocop --problem FILE`"),
                false => fault,
            }
        })?;
        let ill_formed = |cause| Fault::new(format!("the problem in {name} is not well formed: {cause}"));
        well_formed(&proof.problem).map_err(ill_formed)?;
        let newer = !(proof.derivations.is_empty() && proof.leaves.is_empty() && proof.steps.is_empty());
        let cause = match proof.version {
            Version(1) if newer => "has derivations, leaves or steps, which need version 2",
            _ if !proof.derivations.is_empty() && !proof.proofs.is_empty() => "has both derivations and proofs",
            _ => return Ok(proof),
        };
        Err(Fault::new(format!("{name} {cause}")))
    }

    /// Has the kernel check the steps of the leaves, since the converter builds on them.
    pub fn check_leaves(&self) -> Result<(), Failure> {
        if self.leaves.is_empty() && self.steps.is_empty() {
            return Ok(());
        }
        if let Some(row) = self.leaves.iter().position(|leaf| !matches!(leaf.axiom, Axiom::Sub(..) | Axiom::Member(..)))
        {
            return Err(
                Fault::new(format!("leaf {row} is neither an inclusion of concepts nor an assertion of one")).into()
            );
        }
        let claim = |leaf: &Leaf| Claim { axiom: leaf.axiom.clone(), evidence: Evidence::Proof(vec![leaf.step]) };
        let checked = check(Certificate {
            vocabulary: self.problem.vocabulary.clone(),
            axioms: self.problem.axioms.clone(),
            steps: self.steps.clone(),
            claims: self.leaves.iter().map(claim).collect(),
            ..Certificate::default()
        });
        checked.map(|_| ()).map_err(|rejection| match rejection.is_limit() {
            true => Failure::limit(rejection),
            false => Fault::new(format!("the steps do not prove the leaves: {rejection}")).into(),
        })
    }
}

/// The labels of the nodes that a line closes or reduces.
fn comment(terms: &Vocabulary, tree: &Tree, line: &Line) -> String {
    let label = |place: &Place| {
        let subject = place.of.map(|individual| Piece::argument(terms, Argument::Named(individual)));
        Phrase::label(terms, tree, place.at, subject.as_slice())
    };
    match line {
        Line::Connection { from, to } => format!("{} – {}", label(from), label(to)),
        Line::Constant { node } | Line::Clause { node, .. } | Line::Witness { node, .. } => label(node).to_string(),
        Line::Edge { node, .. } | Line::Parent { node, .. } | Line::Up { node } => label(node).to_string(),
        Line::Chain { .. } => String::new(),
    }
}

/// The kernel knows what a well-formed vocabulary is, so it is shown this one with the query as a last axiom, under a
/// proof of `⊤ ⊑ ⊤`. The converter also needs each concept to have one row.
fn well_formed(problem: &Problem) -> Result<(), String> {
    let concepts = &problem.vocabulary.concepts;
    let mut seen = FxHashSet::default();
    if let Some(row) = concepts.iter().position(|concept| !seen.insert(concept)) {
        return Err(format!("concept {row} repeats an earlier one"));
    }
    let mut statements = problem.axioms.iter().chain([&problem.query]);
    if let Some(absent) = statements.find_map(|axiom| axiom.concepts().find(|c| c.index() >= concepts.len())) {
        return Err(format!("there is no concept {}", absent.0));
    }
    if let Some(source) = problem.sources.iter().find(|source| source.axiom.index() >= problem.axioms.len()) {
        return Err(format!("a source names axiom {}, and there is none", source.axiom.0));
    }
    let mut vocabulary = problem.vocabulary.clone();
    vocabulary.concepts.extend((!seen.contains(&Concept::Top)).then_some(Concept::Top));
    let top = ConceptId::new(vocabulary.concepts.iter().take_while(|&&concept| concept != Concept::Top).count());
    let is_top = Formula::Is(top);
    let trivial = Certificate {
        vocabulary,
        axioms: problem.axioms.iter().chain([&problem.query]).cloned().collect(),
        steps: vec![Step { rule: Rule::RTop, on: Some(is_top), from: vec![], left: vec![is_top], right: vec![is_top] }],
        claims: vec![Claim { axiom: Axiom::Sub(top, top), evidence: Evidence::Proof(vec![StepId(0)]) }],
        ..Certificate::default()
    };
    check(trivial).map(|_| ()).map_err(|rejection| rejection.to_string())
}
