//! What a checked certificate establishes, in words. Nothing here decides validity.

use crate::certificate::Evidence;
use crate::checked::Checked;
use crate::print::Printer;
use crate::terms::AxiomId;

impl Checked {
    /// What the certificate establishes, and from which axioms. Each list stops after `limit` entries, and says so.
    pub fn summary(&self, limit: usize) -> String {
        self.summary_with(limit, false)
    }

    /// The summary, with ids in place of labels if `ids` is set.
    #[doc(hidden)]
    pub fn summary_with(&self, limit: usize, ids: bool) -> String {
        let c = self.certificate();
        let print = Printer::new(&c.vocabulary).ids(ids);
        let mut text = format!("valid: {} ({})\n", counted(self.steps(), "step"), self.calculus().join(", "));
        let mut list = |title: String, length: usize, entry: &dyn Fn(usize) -> String| {
            if length > 0 {
                text += &format!("{title}\n");
                text.extend((0..length.min(limit)).map(|index| format!("  {}\n", entry(index))));
                text.extend((length > limit).then(|| format!("  … and {} more\n", length - limit)));
            }
        };
        let (proved, refuted): (Vec<_>, Vec<_>) =
            c.claims.iter().partition(|it| matches!(it.evidence, Evidence::Proof(_)));
        list("proved:".to_owned(), proved.len(), &|index| print.axiom(&proved[index].axiom));
        list("refuted by a countermodel:".to_owned(), refuted.len(), &|index| print.axiom(&refuted[index].axiom));
        let used = if c.models.is_empty() { self.cited() } else { (0..c.axioms.len()).map(AxiomId::new).collect() };
        list(format!("from {}:", counted(used.len(), "axiom")), used.len(), &|index| {
            print.axiom(&c.axioms[used[index].index()])
        });
        if used.is_empty() {
            text += "from no axioms\n";
        }
        if let Some(all) = self.hierarchy() {
            text += &format!(
                "complete: the proved claims imply every subsumption between the {} named classes ({} subsumptions, {} unsatisfiable)\n",
                c.vocabulary.classes.len(),
                all.subsumptions,
                all.unsatisfiable
            );
            if let Some(types) = all.types {
                let named = c.vocabulary.individuals.iter().filter(|name| !name.is_blank()).count();
                let named = counted(named, "named individual");
                text += &format!("complete: they imply every named class of the {named} ({types} types)\n");
            }
            if let Some((pairs, listed)) =
                all.subproperties.zip(c.completeness.as_ref().and_then(|it| it.properties.as_ref()))
            {
                let listed = listed.len();
                text += &format!(
                    "complete: they imply every subsumption between the {listed} properties ({pairs} subsumptions)\n"
                );
            }
        }
        text
    }
}

fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
