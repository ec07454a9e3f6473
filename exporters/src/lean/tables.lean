-- A table gives each number a value: a fork sends the even numbers one way and the odd ones the other, halved.
inductive table (A : Type) : Type where
  | Tip (a : A)
  | Fork (l r : table A)
namespace table end table
open table (Tip Fork)

noncomputable def lookup {A : Type} (t : table A) : Nat → A :=
  t.rec (fun a _ => a) fun _ _ l r x => cond (Nat.beq (Nat.mod x 2) 1) (r (Nat.div x 2)) (l (Nat.div x 2))

noncomputable def table_map {A B : Type} (f : A → B) (t : table A) : table B :=
  t.rec (fun a => Tip (f a)) fun _ _ l r => Fork l r

noncomputable def table_zip {A B C : Type} (f : A → B → C) (t : table A) : table B → table C :=
  t.rec (fun a => table_map (f a)) fun _ _ l r u =>
    u.rec (fun b => Fork (l (Tip b)) (r (Tip b))) fun m s _ _ => Fork (l m) (r s)

noncomputable def table_all (t : table Bool) : Bool :=
  t.rec (fun b => b) fun _ _ l r => and l r

theorem lookup_fork {A : Type} (l r : table A) (x : Nat) :
    lookup (Fork l r) x = cond (Nat.beq (Nat.mod x 2) 1) (lookup r (Nat.div x 2)) (lookup l (Nat.div x 2)) :=
  rfl

theorem lookup_map {A B : Type} (f : A → B) (t : table A) (x : Nat) :
    lookup (table_map f t) x = f (lookup t x) := by
  induction t generalizing x with
  | Tip a => rfl
  | Fork l r L R =>
    show lookup (Fork (table_map f l) (table_map f r)) x = _
    rw [lookup_fork, lookup_fork, L, R]
    cases Nat.beq (Nat.mod x 2) 1 <;> rfl

theorem lookup_zip {A B C : Type} (f : A → B → C) (t : table A) (u : table B) (x : Nat) :
    lookup (table_zip f t u) x = f (lookup t x) (lookup u x) := by
  induction t generalizing u x with
  | Tip a => exact lookup_map (f a) u x
  | Fork l r L R =>
    cases u with
    | Tip b =>
      show lookup (Fork (table_zip f l (Tip b)) (table_zip f r (Tip b))) x = _
      rw [lookup_fork, lookup_fork, L, R]
      cases Nat.beq (Nat.mod x 2) 1 <;> rfl
    | Fork m s =>
      show lookup (Fork (table_zip f l m) (table_zip f r s)) x = _
      rw [lookup_fork, lookup_fork, lookup_fork, L, R]
      cases Nat.beq (Nat.mod x 2) 1 <;> rfl

theorem lookup_all {t : table Bool} (h : table_all t = true) (x : Nat) : lookup t x = true := by
  induction t generalizing x with
  | Tip a => exact h
  | Fork l r L R =>
    have both := Bool.and_eq_true_iff.1 (show and (table_all l) (table_all r) = true from h)
    rw [lookup_fork, L both.1, R both.2]
    cases Nat.beq (Nat.mod x 2) 1 <;> rfl

inductive truth_bound : Type where
  | Sure | Never | Unsure
open truth_bound

def bounds (b : truth_bound) (P : Prop) : Prop := b.rec P (¬ P) True

noncomputable def is_sure (b : truth_bound) : Bool := b.rec true false false

noncomputable def is_never (b : truth_bound) : Bool := b.rec false true false

noncomputable def bound_of (yes no : Bool) : truth_bound := yes.rec (no.rec Unsure Never) Sure

noncomputable def bound_not (b : truth_bound) : truth_bound := b.rec Never Sure Unsure

noncomputable def bound_and (b c : truth_bound) : truth_bound := b.rec c Never (bound_of false (is_never c))

noncomputable def bound_or (b c : truth_bound) : truth_bound := b.rec Sure c (bound_of (is_sure c) false)

theorem surely {b P} (p : bounds b P) (h : is_sure b = true) : P := by
  cases b <;> first | exact p | cases h

theorem surely_not {b P} (p : bounds b P) (h : is_never b = true) : ¬ P := by
  cases b <;> first | exact p | cases h

theorem bounds_of {yes no} {P : Prop} (p : yes = true → P) (q : no = true → ¬ P) : bounds (bound_of yes no) P := by
  cases yes <;> cases no <;> first | exact p rfl | exact q rfl | exact True.intro

theorem bounds_exact {b} {P : Prop} (p : b = true ↔ P) : bounds (bound_of b true) P := by
  cases b <;> first | exact p.1 rfl | exact fun u => nomatch p.2 u

theorem bounds_test (b) : bounds (bound_of b true) (b = true) :=
  bounds_exact Iff.rfl

theorem bounds_iff {b} {P Q : Prop} (p : bounds b P) (e : P ↔ Q) : bounds b Q :=
  propext e ▸ p

theorem bounds_not {b P} (p : bounds b P) : bounds (bound_not b) (¬ P) := by
  cases b <;> first | exact p | exact fun h => h p

theorem bounds_and {b c P Q} (p : bounds b P) (q : bounds c Q) : bounds (bound_and b c) (P ∧ Q) := by
  cases b <;> cases c <;> first | exact True.intro | exact ⟨p, q⟩ | exact fun h => p h.1 | exact fun h => q h.2

theorem bounds_or {b c P Q} (p : bounds b P) (q : bounds c Q) : bounds (bound_or b c) (P ∨ Q) := by
  cases b <;> cases c <;> first | exact True.intro | exact Or.inl p | exact Or.inr q | exact fun h => h.elim p q

theorem bounds_sure {P : Prop} (p : P) : bounds Sure P :=
  p

theorem bounds_never {P : Prop} (p : ¬ P) : bounds Never P :=
  p

theorem bounds_unsure {P : Prop} : bounds Unsure P :=
  trivial

theorem bounds_false : bounds Never False :=
  fun h => h

structure judgement where make_judgement ::
  judged : Prop
  judged_bound : truth_bound
  judged_so : bounds judged_bound judged

noncomputable def judge_by {b P} (p : bounds b P) : judgement := ⟨P, b, p⟩

theorem bounds_implies {b c P Q} (p : bounds b P) (q : bounds c Q) : bounds (bound_or (bound_not b) c) (P → Q) :=
  bounds_iff (bounds_or (bounds_not p) q) ⟨fun h u => h.elim (absurd u) id, either_way⟩

noncomputable def judge_if {b P} (p : bounds b P) (j : judgement) : judgement := judge_by (bounds_implies p j.judged_so)

theorem bounds_each {A : Type} (G : A → Prop) (l : List A) (h : ∀ y, G y ↔ y ∈ l) (f : A → judgement) :
    bounds (l.foldr (fun y => bound_and (f y).judged_bound) Sure) (∀ y, G y → (f y).judged) := by
  simp only [h]
  clear h
  induction l with
  | nil => exact fun _ i => nomatch i
  | cons a l ih => exact bounds_iff (bounds_and (f a).judged_so ih) (List.forall_mem_cons (p := fun y => (f y).judged)).symm

noncomputable def judge_named {D : Type} (g : Nat → D) (l : List Nat) (f : D → judgement) : judgement :=
  judge_by (bounds_each (among g l) (l.map g) (fun _ => List.mem_map.symm) f)

theorem judged_true (j : judgement) (h : is_sure j.judged_bound = true) : j.judged :=
  surely j.judged_so h

theorem judged_false (j : judgement) (h : is_never j.judged_bound = true) : ¬ j.judged :=
  surely_not j.judged_so h
