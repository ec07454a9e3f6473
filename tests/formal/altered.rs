//! Exports that were changed to say something false, which each assistant must reject.

use alcert_exporters::Format;

use crate::cases::COUNTERMODEL;
use crate::export;
use crate::samples::OLD_LADY;
use crate::script::script;

/// An export, with a part of the error that it must cause in each assistant.
pub struct Altered {
    pub name: &'static str,
    pub text: String,
    pub in_coq: &'static str,
    pub in_lean: &'static str,
}

/// The errors of a proof of another statement, of an evaluation that gives false, and of false arithmetic.
const MISMATCH: [&str; 2] = ["while it is expected to have type", "ype mismatch"];
const FALSE: [&str; 2] = ["Unable to unify", "decide"];
const UNPROVED: [&str; 2] = ["No applicable tactic", "`grind` failed"];

const INVERSE: &str = "Return | A ⊢ ∀r.∃r⁻.A; proved A ⊑ ∀r.∃r⁻.A by 0";
const COUNTING: &str = "Split | ≥3 r.(A ⊔ A) ⊢ ≥2 r.A; proved ≥3 r.(A ⊔ A) ⊑ ≥2 r.A by 0";
const NOMINAL: &str = "Single | ≥2 r.{a} ⊢; Weaken from 0 | ≥2 r.{a} ⊢ ⊥; proved ≥2 r.{a} ⊑ ⊥ by 1";
const DATA: &str = "
    Values | [2~7] ⊢ [1~8]; LSome on ∃$p.[2~7] from 0 | ∃$p.[2~7] ⊢ ∃$p.[1~8]; proved ∃$p.[2~7] ⊑ ∃$p.[1~8] by 1";
const RULE: &str = "
    given rule ?0:A → ?0:B; given a:A
    Instance(0) on {a} ⊓ ⊤ | a:A ⊢ a:B; Assertion(1) | ⊢ a:A; Cut on a:A from 1 0 | ⊢ a:B; proved a:B by 2";
const FOLDED: &str = "given ⊤ ⊑ ∃r.⊤ ⊓ ¬≥2 r⁻.⊤; model A r>1 | *1 r>1; paths; refuted A ⊑ ∃r⁻.⊤ by 0";
const HIERARCHY: &str =
    "given A ⊑ B; Axiom(0) | A ⊢ B; proved A ⊑ B by 0; model | A B | B; complete 0 | ⊤ 0 | A 1 | B 2";

/// A name, a script, what is replaced after which text and by what, and the errors.
type Change = (&'static str, &'static str, [&'static str; 3], [&'static str; 2]);

const CHANGES: &[Change] = &[
    ("LostAxiom", OLD_LADY, ["claim_1 :", "CatOwner x)", "True)"], MISMATCH),
    ("OtherInverse", INVERSE, ["claim_1 :", "r z y", "r y z"], MISMATCH),
    ("OtherNumber", COUNTING, ["claim_1 :", "at_least 2", "at_least 4"], MISMATCH),
    ("OtherNominal", NOMINAL, ["claim_1 :", "y = a", "y = y"], MISMATCH),
    ("OtherRange", DATA, ["range_1_integer", " 8)", " 6)"], UNPROVED),
    ("Unnamed", RULE, ["claim_1 :", "is_named a", "True"], MISMATCH),
    ("TrueClaim", COUNTERMODEL, [" model_1_class_1 :", "(Tip Never)", "(Tip Sure)"], FALSE),
    ("FalseAxiom", FOLDED, [" model_1_copies :", "(Tip 1)", "(Tip 0)"], FALSE),
    ("OtherRefutation", FOLDED, ["claim_1_fails :", "y, r y x", "y, r x y"], MISMATCH),
    ("OtherHierarchy", HIERARCHY, [" hierarchy_links :", "(0, 1)", "(1, 0)"], MISMATCH),
    ("MoreClasses", HIERARCHY, ["hierarchy_witnesses :", "witness 2", "witness 1"], FALSE),
];

pub fn all(format: Format) -> Vec<Altered> {
    let altered = |&(name, source, [after, old, new], [in_coq, in_lean]): &Change| {
        let text = export(&script(source), format);
        let (before, rest) = text.split_at(text.find(after).unwrap());
        assert!(rest.contains(old), "{name}: {rest}");
        Altered { name, text: format!("{before}{}", rest.replacen(old, new, 1)), in_coq, in_lean }
    };
    CHANGES.iter().map(altered).collect()
}
