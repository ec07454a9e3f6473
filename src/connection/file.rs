//! A connection proof as RON: one row a line, with a comment that spells the row out.

use alcert_checker::data::{
    Axiom, Certificate, Claim, Concept, ConceptId, Evidence, Formula, MAGIC, Printer, Rule, Step, StepId, from_ron,
};
use alcert_checker::{Fault, check, decode};
use rustc_hash::FxHashSet;

use super::proof::{ConnectionProof, CopyId, MatrixProof};
use crate::certificate::encode::{COMMENT, Writer};
use crate::connection::convert::positions::Placed;
use crate::connection::convert::substitution::Substitution;
use crate::connection::tree::Tree;
use crate::read;
use crate::syntax::problem::Problem;

impl ConnectionProof {
    /// The text of its file.
    pub fn to_ron(&self) -> String {
        let Problem { vocabulary, axioms, sources, query } = &self.problem;
        let trees = Tree::all(&self.problem).map_or(Vec::new(), |(_, trees)| trees);
        let (print, mut out) = (Printer::new(vocabulary).limit(COMMENT), Writer::new(true));
        out.line(0, &format!("// A connection proof of {}", print.axiom(query)));
        out.line(0, "// `alcert convert` turns it into a certificate, and ignores the comments.");
        out.line(0, "#![enable(implicit_some)]\n(");
        out.field(1, "version", &self.version);
        out.line(1, "proofs: [");
        for (row, proof) in self.proofs.iter().enumerate() {
            let placed = trees.get(row).and_then(|tree| Placed::new(vocabulary, tree, proof).ok());
            matrix_proof(&mut out, proof, placed.and_then(|placed| Substitution::new(placed).ok()).as_ref());
        }
        out.line(1, "],");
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
        Ok(proof)
    }
}

/// Without a substitution, which a flawed proof lacks, the comments only number the rows.
fn matrix_proof(out: &mut Writer, proof: &MatrixProof, sigma: Option<&Substitution<'_>>) {
    out.line(2, "(");
    out.table(3, "substitution", &proof.substitution, Writer::value, |row, binding| {
        let value = |sigma: &Substitution<'_>| sigma.piece(sigma.of(CopyId(row as u32)));
        sigma.map_or(String::new(), |sigma| format!("{}/{}", binding.variable.at, value(sigma)))
    });
    out.table(3, "connections", &proof.connections, Writer::value, |_, connection| {
        let leaves = sigma.into_iter().flat_map(|sigma| connection.leaves().map(|leaf| sigma.describe(leaf)));
        leaves.collect::<Vec<_>>().join(" – ")
    });
    out.line(2, "),");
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
