/- Models. An element is a number, and a table gives each number a value: a fork sends the even numbers one way and
   the odd ones the other, halved. The lemmas turn a computation on tables into a fact about the model. -/

abbrev element : Type := Nat

theorem some_element : Nonempty element :=
  ⟨0⟩

inductive table (A : Type) : Type where
  | Tip (a : A)
  | Fork (l r : table A)
namespace table end table
open table (Tip Fork)

noncomputable def lookup {A : Type} (t : table A) : element → A :=
  t.rec (fun a _ => a) fun _ _ l r x => cond (Nat.beq (Nat.mod x 2) 1) (r (Nat.div x 2)) (l (Nat.div x 2))

noncomputable def table_map {A B : Type} (f : A → B) (t : table A) : table B :=
  t.rec (fun a => Tip (f a)) fun _ _ l r => Fork l r

noncomputable def table_zip {A B C : Type} (f : A → B → C) (t : table A) : table B → table C :=
  t.rec (fun a => table_map (f a)) fun _ _ l r u =>
    u.rec (fun b => Fork (l (Tip b)) (r (Tip b))) fun m s _ _ => Fork (l m) (r s)

noncomputable def table_all (t : table Bool) : Bool :=
  t.rec (fun b => b) fun _ _ l r => and l r

theorem lookup_fork {A : Type} (l r : table A) (x : element) :
    lookup (Fork l r) x = cond (Nat.beq (Nat.mod x 2) 1) (lookup r (Nat.div x 2)) (lookup l (Nat.div x 2)) :=
  rfl

theorem lookup_map {A B : Type} (f : A → B) (t : table A) (x : element) :
    lookup (table_map f t) x = f (lookup t x) := by
  induction t generalizing x with
  | Tip a => rfl
  | Fork l r L R =>
    show lookup (Fork (table_map f l) (table_map f r)) x = _
    rw [lookup_fork, lookup_fork, L, R]
    cases Nat.beq (Nat.mod x 2) 1 <;> rfl

theorem lookup_zip {A B C : Type} (f : A → B → C) (t : table A) (u : table B) (x : element) :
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

theorem lookup_all {t : table Bool} (h : table_all t = true) (x : element) : lookup t x = true := by
  induction t generalizing x with
  | Tip a => exact h
  | Fork l r L R =>
    have both := Bool.and_eq_true_iff.1 (show and (table_all l) (table_all r) = true from h)
    rw [lookup_fork, L both.1, R both.2]
    cases Nat.beq (Nat.mod x 2) 1 <;> rfl

def in_class (t : table Bool) (x : element) : Prop := lookup t x = true
def in_role (r : table (List element)) (x y : element) : Prop := y ∈ lookup r x
def decides (P : element → Prop) (t : table Bool) : Prop := ∀ x, P x ↔ lookup t x = true

theorem is_top : decides (fun _ => True) (Tip true) :=
  fun _ => ⟨fun _ => rfl, fun _ => True.intro⟩

theorem is_bottom : decides (fun _ => False) (Tip false) :=
  fun _ => ⟨False.elim, Bool.false_ne_true⟩

theorem is_class (t : table Bool) : decides (in_class t) t :=
  fun _ => Iff.rfl

theorem is_not {P t} (p : decides P t) : decides (fun x => ¬ P x) (table_map not t) := fun x => by
  rw [lookup_map, Bool.not_eq_true', ← Bool.not_eq_true]
  exact not_congr (p x)

theorem is_and {P Q t u} (p : decides P t) (q : decides Q u) :
    decides (fun x => P x ∧ Q x) (table_zip and t u) := fun x => by
  rw [lookup_zip, Bool.and_eq_true]
  exact and_congr (p x) (q x)

theorem is_or {P Q t u} (p : decides P t) (q : decides Q u) :
    decides (fun x => P x ∨ Q x) (table_zip or t u) := fun x => by
  rw [lookup_zip, Bool.or_eq_true]
  exact or_congr (p x) (q x)

theorem is_some {P t} (r) (p : decides P t) :
    decides (fun x => ∃ y, in_role r x y ∧ P y) (table_map (fun l => l.any (lookup t)) r) := fun x => by
  rw [lookup_map, List.any_eq_true]
  exact exists_congr fun y => and_congr Iff.rfl (p y)

theorem is_all {P t} (r) (p : decides P t) :
    decides (fun x => ∀ y, in_role r x y → P y) (table_map (fun l => l.all (lookup t)) r) := fun x => by
  rw [lookup_map, List.all_eq_true]
  exact forall_congr' fun y => imp_congr Iff.rfl (p y)

theorem true_at {P t} (p : decides P t) (x) (h : lookup t x = true) : P x :=
  (p x).2 h

theorem false_at {P t} (p : decides P t) (x) (h : lookup t x = false) : ¬ P x :=
  fun v => Bool.false_ne_true (h.symm.trans ((p x).1 v))

theorem sub_holds {P Q t u} (p : decides P t) (q : decides Q u)
    (h : table_all (table_zip (fun a b => cond a b true) t u) = true) : ∀ x, P x → Q x := fun x v => by
  have e := lookup_all h x
  rw [lookup_zip, (p x).1 v] at e
  exact (q x).2 e

theorem equiv_holds {P Q t u} (p : decides P t) (q : decides Q u)
    (h : table_all (table_zip (fun a b => a == b) t u) = true) : ∀ x, P x ↔ Q x := fun x => by
  have e := lookup_all h x
  rw [lookup_zip] at e
  rw [p x, q x, eq_of_beq e]

theorem is_table {P t} (u) (p : decides P t) (h : table_all (table_zip (fun a b => a == b) t u) = true) : decides P u :=
  equiv_holds p (is_class u) h

theorem has_edge (r x y) (h : List.elem y (lookup r x) = true) : in_role r x y :=
  List.mem_of_elem_eq_true h

theorem no_edge (r x y) (h : List.elem y (lookup r x) = false) : ¬ in_role r x y :=
  fun e => Bool.false_ne_true (h.symm.trans (List.elem_eq_true_of_mem e))

noncomputable def composed (r s : table (List element)) : table (List element) :=
  table_map (fun l => (l.flatMap (lookup s)).foldr List.insert []) r

theorem edge_then (r s x y z) (e : in_role r x y) (f : in_role s y z) : in_role (composed r s) x z := by
  unfold in_role composed
  rw [lookup_map]
  have h : z ∈ (lookup r x).flatMap (lookup s) := List.mem_flatMap.2 ⟨y, e, f⟩
  generalize (lookup r x).flatMap (lookup s) = l at h ⊢
  induction h with
  | head _ => exact List.mem_insert_iff.2 (Or.inl rfl)
  | tail _ _ h => exact List.mem_insert_iff.2 (Or.inr h)

theorem role_holds (r s) (h : table_all (table_zip (fun l m => List.all l fun y => List.elem y m) r s) = true)
    (x y) (e : in_role r x y) : in_role s x y := by
  have f := lookup_all h x
  rw [lookup_zip] at f
  exact List.mem_of_elem_eq_true (List.all_eq_true.1 f y e)

attribute [irreducible] lookup table_map table_zip table_all in_class in_role decides
