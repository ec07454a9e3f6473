//! What the rules are called. Nothing here decides validity.

use crate::certificate::Rule;

impl Rule {
    /// The rule's label, as in the paper where the paper has it.
    pub fn label(self) -> &'static str {
        self.words().0
    }

    /// The rule set that it belongs to, as [`Checked::calculus`](crate::Checked::calculus) names it.
    pub fn family(self) -> &'static str {
        match self {
            Self::LAnd | Self::RAnd | Self::LNotAnd | Self::RNotAnd | Self::LOr | Self::ROr | Self::LNotOr => "borgida",
            Self::RNotOr | Self::LNotNot | Self::RNotNot | Self::RAll | Self::LSome | Self::LNotAll => "borgida",
            Self::RNotSome | Self::Same | Self::SameNot | Self::LClash | Self::RClash | Self::LBottom => "borgida",
            Self::RTop | Self::Cut | Self::Weaken | Self::Axiom(_) => "borgida",
            Self::Assertion(_) | Self::Instantiate(_) | Self::LAllEdge(_) | Self::LNotSomeEdge(_) => "assertions",
            Self::RSomeEdge(_) | Self::RNotAllEdge(_) => "assertions",
            Self::RoleAxiom(_) | Self::SubVia(_) | Self::Apart(_) | Self::Along => "roles",
            Self::Return | Self::Turn | Self::LoopBack => "inverses",
            Self::Fewer(_) | Self::Add | Self::Split | Self::Switch => "counting",
            Self::Name | Self::Single | Self::Equal | Self::Distinct(_) | Self::Loop | Self::Home => "nominals",
            Self::Anywhere | Self::Enumerate => "nominals",
            Self::Values | Self::Size => "data",
            Self::Instance(_) | Self::Generic => "rules",
        }
    }

    /// The principal formula that the rule needs.
    pub(crate) fn principal(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        const ANY: &str = "a principal formula";
        const NONE: &str = "no principal formula";
        match self {
            Self::LAnd => ("l⊓", "a principal formula a ⊓ b"),
            Self::RAnd => ("r⊓", "a principal formula a ⊓ b"),
            Self::LNotAnd => ("l¬⊓", "a principal formula ¬(a ⊓ b)"),
            Self::RNotAnd => ("r¬⊓", "a principal formula ¬(a ⊓ b)"),
            Self::LOr => ("l⊔", "a principal formula a ⊔ b"),
            Self::ROr => ("r⊔", "a principal formula a ⊔ b"),
            Self::LNotOr => ("l¬⊔", "a principal formula ¬(a ⊔ b)"),
            Self::RNotOr => ("r¬⊔", "a principal formula ¬(a ⊔ b)"),
            Self::LNotNot => ("l¬¬", "a principal formula ¬¬a"),
            Self::RNotNot => ("r¬¬", "a principal formula ¬¬a"),
            Self::RAll => ("r∀", "a principal formula ∀r.b"),
            Self::LSome => ("l∃", "a principal formula ∃r.b"),
            Self::LNotAll => ("l¬∀", "a principal formula ¬∀r.b"),
            Self::RNotSome => ("r¬∃", "a principal formula ¬∃r.b"),
            Self::Same => ("=", ANY),
            Self::SameNot => ("=", "a principal formula ¬a"),
            Self::LClash => ("l↑", ANY),
            Self::RClash => ("r↑", ANY),
            Self::LBottom => ("l⊥", "the principal formula ⊥"),
            Self::RTop => ("r⊤", "the principal formula ⊤"),
            Self::Cut => ("cut", ANY),
            Self::Weaken => ("weakening", NONE),
            Self::Axiom(_) => ("axiom", NONE),
            Self::Assertion(_) => ("assertion", NONE),
            Self::Instantiate(_) => ("instantiation", NONE),
            Self::LAllEdge(_) => ("l∀ edge", "a principal formula a:∀r.C"),
            Self::LNotSomeEdge(_) => ("l¬∃ edge", "a principal formula a:¬∃r.C"),
            Self::RSomeEdge(_) => ("r∃ edge", "a principal formula a:∃r.C"),
            Self::RNotAllEdge(_) => ("r¬∀ edge", "a principal formula a:¬∀r.C"),
            Self::RoleAxiom(_) => ("role axiom", NONE),
            Self::Return => ("return", NONE),
            Self::Turn => ("turn", NONE),
            Self::Fewer(_) => ("fewer", "a principal formula ≥n r.C"),
            Self::Add => ("add", "a principal formula ≥n r.(C ⊔ D)"),
            Self::Split => ("split", NONE),
            Self::Along => ("along", NONE),
            Self::Switch => ("switch", NONE),
            Self::SubVia(_) => ("subrole", NONE),
            Self::Apart(_) => ("apart", NONE),
            Self::Name => ("name", NONE),
            Self::Single => ("single", NONE),
            Self::Equal => ("equal", "a principal formula x:{b}"),
            Self::Distinct(_) => ("distinct", NONE),
            Self::Loop => ("loop", NONE),
            Self::LoopBack => ("loop back", NONE),
            Self::Home => ("home", NONE),
            Self::Anywhere => ("anywhere", NONE),
            Self::Enumerate => ("enumerate", "a principal formula a:(≥m+1 r.D ⊔ ∀r.(¬D ⊔ ({n₁} ⊔ … ⊔ {nₘ})))"),
            Self::Values => ("values", NONE),
            Self::Size => ("size", NONE),
            Self::Instance(_) => ("instance", "a binding as its principal formula"),
            Self::Generic => ("generic", "a binding as its principal formula"),
        }
    }
}
