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

/// Every rule of version 1, and every kind of axiom, of proved claim and of refuted claim, with completeness. Each step is used.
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

/// Every rule, kind of axiom and part of a model that version 2 adds. Each step is used.
pub const EXPRESSIVE: &str = "
    given A ⊑ B; given role $p ⊑ $q; given role r # s; given different a b; given a:A; given key A for $p
    given rule $p(?0,?1) & ?1:[integer] & ?1 < 3 → ?0:C; given a:∃$p.{2}; given r(a,b); given role t t ⊑ t
    given D ⊑ ∃t.D ⊓ ≥2 s.⊤ ⊓ ∃r.Self
    Return | A ⊢ ∀r.∃r⁻.A
    proved A ⊑ ∀r.∃r⁻.A by 0
    Turn | A ⊢ ∀r.(¬(@s ⊓ ¬Self) ⊔ ∃r⁻.(A ⊓ (@s⁻ ⊓ ¬Self)))
    RTop on ⊤ | ∀r.(¬(@s ⊓ ¬Self) ⊔ ∃r⁻.(A ⊓ (@s⁻ ⊓ ¬Self))) ⊢ ⊤
    Axiom(0) | A ⊢ B
    proved A ⊑ B by 3
    Fewer on ≥3 r.A to ≥2 r.B from 3 | ≥3 r.A ⊢ ≥2 r.B
    proved ≥3 r.A ⊑ ≥2 r.B by 4
    Cut on ∀r.(¬(@s ⊓ ¬Self) ⊔ ∃r⁻.(A ⊓ (@s⁻ ⊓ ¬Self))) from 1 2 | A ⊢ ⊤
    proved A ⊑ ⊤ by 5
    Add on ≥2 r.(A ⊔ B) | ∃r.A, ∃r.B ⊢ ≥2 r.(A ⊔ B), ∃r.(A ⊓ B)
    LAnd on ∃r.A ⊓ ∃r.B from 6 | ∃r.A ⊓ ∃r.B ⊢ ≥2 r.(A ⊔ B), ∃r.(A ⊓ B)
    ROr on ≥2 r.(A ⊔ B) ⊔ ∃r.(A ⊓ B) from 7 | ∃r.A ⊓ ∃r.B ⊢ ≥2 r.(A ⊔ B) ⊔ ∃r.(A ⊓ B)
    proved ∃r.A ⊓ ∃r.B ⊑ ≥2 r.(A ⊔ B) ⊔ ∃r.(A ⊓ B) by 8
    Split | ≥3 r.(A ⊔ A) ⊢ ≥2 r.A
    proved ≥3 r.(A ⊔ A) ⊑ ≥2 r.A by 9
    Switch | ≥2 r.A ⊢ ≥2 U.A
    proved ≥2 r.A ⊑ ≥2 U.A by 10
    Along | ⊢ ∀$p.@$p
    SubVia(1) | @$p ⊢ @$q
    RAll on ∀$p.@$q from 12 | ∀$p.@$p ⊢ ∀$p.@$q
    Cut on ∀$p.@$p from 11 13 | ⊢ ∀$p.@$q
    proved role $p ⊑ $q by 14
    Apart(2) | @r, @s ⊢
    RClash on @s | ⊢ @s, ¬@s
    Cut on @s from 16 15 | @r ⊢ ¬@s
    RAll on ∀r.¬@s from 17 | ∀r.@r ⊢ ∀r.¬@s
    Along | ⊢ ∀r.@r
    Cut on ∀r.@r from 19 18 | ⊢ ∀r.¬@s
    proved role r # s by 20
    Name | ⊢ a:{a}
    Distinct(3) | {a}, {b} ⊢
    Instantiate(0) from 22 | a:{a}, a:{b} ⊢
    Cut on a:{a} from 21 23 | a:{b} ⊢
    RClash on a:{b} | ⊢ a:{b}, a:¬{b}
    Cut on a:{b} from 25 24 | ⊢ a:¬{b}
    proved different a b by 26
    Single | ≥2 r.{a} ⊢
    Weaken from 27 | ≥2 r.{a} ⊢ ⊥
    proved ≥2 r.{a} ⊑ ⊥ by 28
    Assertion(4) | ⊢ a:A
    proved a:A by 29
    Equal on {a} | {a}, a:A ⊢ A
    LSome on ∃r.{a} from 30 | ∃r.{a}, a:A ⊢ ∃r.A
    Cut on a:A from 29 31 | ∃r.{a} ⊢ ∃r.A
    proved ∃r.{a} ⊑ ∃r.A by 32
    Loop | ∃r.(Self ⊓ A) ⊢ A
    LoopBack | Self, @r ⊢ @r⁻
    Home | {a} ⊢ ∀r.(¬{a} ⊔ Self)
    Same on A | A ⊢ A, ∃r.(Self ⊓ A)
    Cut on ∃r.(Self ⊓ A) from 36 33 | A ⊢ A
    Weaken from 37 | @r⁻, A ⊢ A
    Cut on @r⁻ from 34 38 | Self, @r, A ⊢ A
    Same on A | A ⊢ A, Self
    Cut on Self from 40 39 | @r, A ⊢ A
    Same on A | A ⊢ A, @r
    Cut on @r from 42 41 | A ⊢ A
    proved A ⊑ A by 43
    RTop on ⊤ | ∀r.(¬{a} ⊔ Self) ⊢ ⊤
    Cut on ∀r.(¬{a} ⊔ Self) from 35 44 | {a} ⊢ ⊤
    proved {a} ⊑ ⊤ by 45
    Anywhere | a:A ⊢ b:∃U.A
    Cut on a:A from 29 46 | ⊢ b:∃U.A
    proved b:∃U.A by 47
    Same on a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) | a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) ⊢ a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n})
    Weaken from 29 | a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) ⊢ a:A
    Cut on a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) from 48 49 | a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) ⊢ a:A
    Enumerate on a:≥2 r.A ⊔ ∀r.(¬A ⊔ {_n}) from 50 | ⊢ a:A
    proved a:A by 51
    Values | {2} ⊢ [1~3]
    LSome on ∃$p.{2} from 52 | ∃$p.{2} ⊢ ∃$p.[1~3]
    proved ∃$p.{2} ⊑ ∃$p.[1~3] by 53
    Size | ≥4 $p.[1~3] ⊢
    Weaken from 54 | ≥4 $p.[1~3] ⊢ ⊥
    proved ≥4 $p.[1~3] ⊑ ⊥ by 55
    Instance(5) on {x} ⊓ ({y} ⊓ (∃U.{?0} ⊓ ⊤)) | x:A, y:A, x:∃$p.{?0}, y:∃$p.{?0} ⊢ x:{y}
    Generic on {x} ⊓ ({y} ⊓ (∃U.{?0} ⊓ ⊤)) from 56 | x:A, y:A, x:∃$p.{?0}, y:∃$p.{?0} ⊢ x:{y}
    proved key A for $p by 57
    Instance(6) on {a} ⊓ (∃U.{2} ⊓ ⊤) | a:∃$p.{2} ⊢ a:C
    Assertion(7) | ⊢ a:∃$p.{2}
    Cut on a:∃$p.{2} from 59 58 | ⊢ a:C
    proved a:C by 60
    Same on a:★ | a:★ ⊢ a:★
    RSomeEdge(8) on b:∃r⁻.★ from 61 | a:★ ⊢ b:∃r⁻.★
    proved r⁻(b,a) by 62
    RoleAxiom(9) | ∃t⁻.∃t⁻.★ ⊢ ∃t⁻.★
    proved role t⁻ t⁻ ⊑ t⁻ by 63
    model a= A B C r>1 $p>2 t>3 | b= x= y= _n= $q>2 | =2 | *2 D t>3 s>3 s>7 r^ | A B | B | C | *1
    paths t: 0 t 1 1 t 1
    model a= x= y= A B C r>1 $p>2 | b= _n= B | =2
    refuted D ⊑ ∃t.A by 0; refuted role $q ⊑ $p by 0; refuted role s # t by 0; refuted role r ⊑ r⁻ by 1
    refuted different b x by 0; refuted key ⊤ for $q by 0; refuted rule r(?0,?1) → ?1:A by 1
    complete 0 | ⊤ 1 | A 4 | B 5 | C 6 | D 3 | types | >$p 0>2 | >$q 1>2 | >r 1.0>1 | >s 3>7 | >t 0>3";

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
