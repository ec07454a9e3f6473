//! Scripts of valid certificates, for the tests of the kernel and of the exporters.

/// The paper's proof of F1.
pub const OLD_LADY: &str = "
    given ∃hasPet.Cat ⊑ CatOwner
    given OldLady ⊑ ∃hasPet.Animal ⊓ ∀hasPet.Cat
    Axiom(1) | OldLady ⊢ ∃hasPet.Animal ⊓ ∀hasPet.Cat
    Same on Cat | Animal, Cat ⊢ Cat
    LSome on ∃hasPet.Animal from 1 | ∃hasPet.Animal, ∀hasPet.Cat ⊢ ∃hasPet.Cat
    LAnd on ∃hasPet.Animal ⊓ ∀hasPet.Cat from 2 | ∃hasPet.Animal ⊓ ∀hasPet.Cat ⊢ ∃hasPet.Cat
    Cut on ∃hasPet.Animal ⊓ ∀hasPet.Cat from 0 3 | OldLady ⊢ ∃hasPet.Cat
    Axiom(0) | ∃hasPet.Cat ⊢ CatOwner
    Cut on ∃hasPet.Cat from 4 5 | OldLady ⊢ CatOwner
    proved OldLady ⊑ CatOwner by 6";

/// Every rule, and every kind of axiom, of proved claim and of refuted claim, with completeness. Each step is used.
pub const EVERYTHING: &str = "
    given A ⊑ B; given C ≡ B; given a:∀r.A; given r(a,b); given role r s ⊑ t; given role s ≡ t; given E ⊑ ⊥
    Same on A | A, B ⊢ A
    Same on B | A, B ⊢ B
    RAnd on B ⊓ A from 1 0 | A, B ⊢ B ⊓ A
    LAnd on A ⊓ B from 2 | A ⊓ B ⊢ B ⊓ A
    proved A ⊓ B ⊑ B ⊓ A by 3
    Same on A | A ⊢ A, B
    Same on B | B ⊢ A, B
    LOr on A ⊔ B from 4 5 | A ⊔ B ⊢ A, B
    ROr on B ⊔ A from 6 | A ⊔ B ⊢ B ⊔ A
    proved A ⊔ B ⊑ B ⊔ A by 7
    SameNot on ¬A | ¬A ⊢ ¬A, ¬B
    SameNot on ¬B | ¬B ⊢ ¬A, ¬B
    LNotAnd on ¬(A ⊓ B) from 8 9 | ¬(A ⊓ B) ⊢ ¬A, ¬B
    RNotAnd on ¬(B ⊓ A) from 10 | ¬(A ⊓ B) ⊢ ¬(B ⊓ A)
    proved ¬(A ⊓ B) ⊑ ¬(B ⊓ A) by 11
    SameNot on ¬A | ¬A, ¬B ⊢ ¬A
    SameNot on ¬B | ¬A, ¬B ⊢ ¬B
    RNotOr on ¬(B ⊔ A) from 13 12 | ¬A, ¬B ⊢ ¬(B ⊔ A)
    LNotOr on ¬(A ⊔ B) from 14 | ¬(A ⊔ B) ⊢ ¬(B ⊔ A)
    proved ¬(A ⊔ B) ⊑ ¬(B ⊔ A) by 15
    Same on A | A ⊢ A
    LNotNot on ¬¬A from 16 | ¬¬A ⊢ A
    RNotNot on ¬¬A from 16 | A ⊢ ¬¬A
    proved ¬¬A ≡ A by 17 18
    Axiom(0) | A ⊢ B
    proved A ⊑ B by 19
    RAll on ∀r.B from 19 | ∀r.A ⊢ ∀r.B
    proved ∀r.A ⊑ ∀r.B by 20
    LSome on ∃r.A from 19 | ∃r.A ⊢ ∃r.B
    proved ∃r.A ⊑ ∃r.B by 21
    LClash on A | A, ¬A ⊢
    LSome on ∃r.A from 22 | ∃r.A, ¬∃r.A ⊢ ⊥
    LAnd on ∃r.A ⊓ ¬∃r.A from 23 | ∃r.A ⊓ ¬∃r.A ⊢ ⊥
    proved ∃r.A ⊓ ¬∃r.A ⊑ ⊥ by 24
    SameNot on ¬A | ¬A ⊢ ¬A
    LNotAll on ¬∀r.A from 25 | ¬∀r.A ⊢ ¬∀r.A
    proved ¬∀r.A ⊑ ¬∀r.A by 26
    RClash on A | ⊢ A, ¬A
    RNotSome on ¬∃r.A from 27 | ⊤ ⊢ ¬∃r.A, ∃r.A
    ROr on ¬∃r.A ⊔ ∃r.A from 28 | ⊤ ⊢ ¬∃r.A ⊔ ∃r.A
    proved ⊤ ⊑ ¬∃r.A ⊔ ∃r.A by 29
    LBottom on ⊥ | ⊥ ⊢
    Weaken from 30 | ⊥ ⊢ A
    proved ⊥ ⊑ A by 31
    RTop on ⊤ | A ⊢ ⊤
    proved A ⊑ ⊤ by 32
    Axiom(1) | B ⊢ C
    Axiom(1) | C ⊢ B
    proved B ≡ C by 33 34
    Instantiate(1) from 19 | b:A ⊢ b:B
    LAllEdge(3) on a:∀r.A from 35 | a:∀r.A ⊢ b:B
    Assertion(2) | ⊢ a:∀r.A
    Cut on a:∀r.A from 37 36 | ⊢ b:B
    proved b:B by 38
    RSomeEdge(3) on a:∃r.B from 38 | ⊢ a:∃r.B
    proved a:∃r.B by 39
    Instantiate(1) from 25 | b:¬A ⊢ b:¬A
    LNotSomeEdge(3) on a:¬∃r.A from 40 | a:¬∃r.A ⊢ b:¬A
    RNotAllEdge(3) on a:¬∀r.A from 41 | a:¬∃r.A ⊢ a:¬∀r.A
    RClash on a:∃r.A | ⊢ a:∃r.A, a:¬∃r.A
    Cut on a:¬∃r.A from 43 42 | ⊢ a:∃r.A, a:¬∀r.A
    ROr on a:∃r.A ⊔ ¬∀r.A from 44 | ⊢ a:∃r.A ⊔ ¬∀r.A
    proved a:∃r.A ⊔ ¬∀r.A by 45
    Same on b:★ | b:★ ⊢ b:★
    RSomeEdge(3) on a:∃r.★ from 46 | b:★ ⊢ a:∃r.★
    proved r(a,b) by 47
    RoleAxiom(4) | ∃r.∃s.★ ⊢ ∃t.★
    RoleAxiom(5) | ∃t.★ ⊢ ∃s.★
    RoleAxiom(5) | ∃s.★ ⊢ ∃t.★
    Cut on ∃t.★ from 48 49 | ∃r.∃s.★ ⊢ ∃s.★
    proved role r s ⊑ s by 51
    proved role t ≡ s by 49 50
    Axiom(6) | E ⊢ ⊥
    proved E ⊑ ⊥ by 52
    model a= r>1 s>2 t>2 | b= A B C s>2 t>2 | B C
    refuted B ⊑ A by 0; refuted A ≡ B by 0; refuted a:∀t.A by 0; refuted s(a,b) by 0
    refuted role r s ⊑ r by 0; refuted role r ≡ s by 0
    complete 0 | ⊤ 0 | A 1 | B 2 | C 1 2";

/// A proof of `C0 ⊑ Cn` from `n` axioms in a row, in `2n - 1` steps. It can follow a script with this many axioms and steps.
pub fn chain(n: usize, (axioms, steps): (usize, usize)) -> String {
    let mut text = format!("given C0 ⊑ C1; Axiom({axioms}) | C0 ⊢ C1\n");
    for i in 1..n {
        let (next, so_far, leaf) = (i + 1, steps + 2 * i - 2, steps + 2 * i - 1);
        text += &format!("given C{i} ⊑ C{next}; Axiom({}) | C{i} ⊢ C{next}; ", axioms + i);
        text += &format!("Cut on C{i} from {so_far} {leaf} | C0 ⊢ C{next}\n");
    }
    text + &format!("proved C0 ⊑ C{n} by {}", steps + 2 * n - 2)
}
