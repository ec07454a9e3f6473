-- The domain of a model. Its elements are the numbers that the first table maps to themselves. An element with 0 copies
-- stands for one thing. Of any other, each thing that stands for one of its parents has that many as its children.
structure model_shape where make_shape ::
  own_table : table Nat
  copies_table : table Nat
  parents_table : table (List Nat)
  well_shaped : lookup own_table 0 = 0 ∧ lookup copies_table 0 = 0 ∧ table_all (table_map (fun e =>
    Nat.beq (lookup copies_table e) 0 || (lookup parents_table e).any fun p => Nat.blt p e && Nat.beq (lookup own_table p) p) own_table) = true
open model_shape (make_shape)

noncomputable def is_element (M : model_shape) (e : Nat) : Bool := Nat.beq (lookup M.own_table e) e

noncomputable def copies_of (M : model_shape) (e : Nat) : Nat := lookup M.copies_table e

noncomputable def parents_of (M : model_shape) (e : Nat) : List Nat := lookup M.parents_table e

inductive descent : Type where
  | descent_root (e : Nat) | descent_copy (p : descent) (e i : Nat)
open descent

noncomputable def descent_end (l : descent) : Nat := l.rec (fun e => e) fun _ e _ _ => e

def descends (M : model_shape) (l : descent) : Prop :=
  l.rec (fun e => is_element M e = true ∧ copies_of M e = 0)
    fun p e i h => is_element M e = true ∧ h ∧ descent_end p ∈ parents_of M e ∧ i < copies_of M e

def thing_of (M : model_shape) : Type := {l // descends M l}

noncomputable def element_of {M} (x : thing_of M) : Nat := descent_end x.1

def has_child {M} (x y : thing_of M) : Prop := ∃ i, y.1 = descent_copy x.1 (element_of y) i

theorem root_descends (M e) : descends M (descent_root (cond (is_element M e && Nat.beq (copies_of M e) 0) e 0)) := by
  cases h : is_element M e && Nat.beq (copies_of M e) 0 with
  | false => exact ⟨Nat.beq_eq.mpr M.well_shaped.1, M.well_shaped.2.1⟩
  | true => exact (Bool.and_eq_true_iff.1 h).imp_right Nat.eq_of_beq_eq_true

noncomputable def single_thing (M : model_shape) (e : Nat) : thing_of M := ⟨_, root_descends M e⟩

theorem some_thing (M) : Nonempty (thing_of M) :=
  ⟨single_thing M 0⟩

theorem own_element {M} (x : thing_of M) : lookup M.own_table (element_of x) = element_of x := by
  obtain ⟨_ | _, h⟩ := x <;> exact Nat.eq_of_beq_eq_true h.1

theorem single_root {M} (x : thing_of M) (c : copies_of M (element_of x) = 0) : x.1 = descent_root (element_of x) := by
  obtain ⟨_ | _, h⟩ := x
  · rfl
  · exact absurd c (Nat.ne_zero_of_lt h.2.2.2)

theorem single_unique {M} (x y : thing_of M) (c : copies_of M (element_of x) = 0) (e : element_of x = element_of y) : x = y :=
  Subtype.ext ((single_root x c).trans (e ▸ (single_root y (e ▸ c)).symm))

theorem parent_unique {M} {x z y : thing_of M} (p : has_child x y) (q : has_child z y) : x = z :=
  p.elim fun _ p => q.elim fun _ q => Subtype.ext (descent_copy.inj (p.symm.trans q)).1

theorem child_not_parent {M} (x y : thing_of M) : has_child x y → ¬ has_child y x := by
  intro ⟨i, p⟩ ⟨j, q⟩
  have p := congrArg sizeOf p
  have q := congrArg sizeOf q
  simp only [descent_copy.sizeOf_spec] at p q
  omega

theorem parent_exists {M} (y : thing_of M) (c : copies_of M (element_of y) ≠ 0) :
    ∃ x, has_child x y ∧ element_of x ∈ parents_of M (element_of y) := by
  obtain ⟨_ | ⟨p, e, i⟩, h⟩ := y
  · exact absurd h.2 c
  · exact ⟨⟨p, h.2.1⟩, ⟨i, rfl⟩, h.2.2.1⟩

theorem children_exist {M} (x : thing_of M) (e) (r : is_element M e = true) (p : element_of x ∈ parents_of M e) :
    at_least (copies_of M e) fun y => element_of y = e ∧ has_child x y :=
  at_least_move (fun i (y : thing_of M) => y.1 = descent_copy x.1 e i) (fun _ _ _ p q => (descent_copy.inj (p.symm.trans q)).2.2)
    (at_least_below _).1 fun i h => ⟨⟨descent_copy x.1 e i, r, x.2, p, h⟩, rfl, rfl, i, rfl⟩

theorem children_bound {M} (x : thing_of M) (e n) (h : at_least n fun y => element_of y = e ∧ has_child x y) : n ≤ copies_of M e := by
  refine (at_least_below _).2 n (at_least_move (fun (y : thing_of M) i => y.1 = descent_copy x.1 e i)
    (fun _ _ _ p q => Subtype.ext (p.trans q.symm)) h fun y ⟨k, i, p⟩ => ?_)
  rw [k] at p
  exact ⟨i, p, (show descends M (descent_copy x.1 e i) from p ▸ y.2).2.2.2⟩

theorem thing_exists {M e} (r : is_element M e = true) : ∃ x : thing_of M, element_of x = e := by
  induction e using Nat.strongRecOn with
  | _ e ih =>
    by_cases c : copies_of M e = 0
    · exact ⟨⟨descent_root e, r, c⟩, rfl⟩
    have h := lookup_all M.well_shaped.2.2 e
    rw [lookup_map, Nat.eq_of_beq_eq_true r] at h
    simp only [Bool.or_eq_true, List.any_eq_true, Bool.and_eq_true, Nat.blt_eq] at h
    obtain ⟨p, i, lt, k⟩ := h.resolve_left fun h => c (Nat.eq_of_beq_eq_true h)
    obtain ⟨x, rfl⟩ := ih p lt k
    exact ⟨⟨descent_copy x.1 e 0, r, x.2, i, Nat.pos_of_ne_zero c⟩, rfl⟩

-- A role has a row of edges for each element. The edge 4e leads to all the things of element e, 4e+1 to those that are
-- children, 4e+2 to the parent if it is one, and 4e+3 to the thing itself. The flag says that every parent has an edge.
structure edge_row where Row ::
  row_flag : Bool
  row_edges : List Nat
open edge_row (Row)

def edge_joins {M} (a : Nat) (x y : thing_of M) : Prop :=
  a / 4 = element_of y ∧ (a % 4 = 0 ∨ a % 4 = 1 ∧ has_child x y ∨ a % 4 = 2 ∧ has_child y x ∨ a % 4 = 3 ∧ x = y)

def edge_is (a way : Nat) : Bool := Nat.beq (Nat.mod a 4) way

theorem edge_is_eq {a way} : edge_is a way = decide (a % 4 = way) :=
  Bool.eq_iff_iff.2 (Nat.beq_eq.to_iff.trans decide_eq_true_iff.symm)

noncomputable def all_in (l : List Nat) (f : Nat → Bool) : Bool := l.rec true fun a _ rest => and (f a) rest

theorem all_in_true {l f} : all_in l f = true ↔ ∀ a, a ∈ l → f a = true := by
  induction l with
  | nil => exact ⟨nofun, fun _ => rfl⟩
  | cons a l h => exact Bool.and_eq_true_iff.trans ((and_congr Iff.rfl h).trans (List.forall_mem_cons (p := (f · = true))).symm)

noncomputable def edge_ok (M : model_shape) (e a : Nat) : Bool :=
  is_element M (a / 4) && cond (edge_is a 1) (listed (parents_of M (a / 4)) e) (cond (edge_is a 3) (Nat.beq (a / 4) e) true)

noncomputable def edges_ascend (l : List Nat) : Nat → Bool :=
  l.rec (fun _ => true) fun a _ rest least => Nat.ble least a && rest (Nat.add a (cond (edge_is a 0) 4 1))

noncomputable def row_ok (M : model_shape) (r : edge_row) (e : Nat) : Bool :=
  edges_ascend r.row_edges 0 && all_in r.row_edges (edge_ok M e) &&
  cond r.row_flag (Nat.blt 0 (copies_of M e) && all_in (parents_of M e) fun p => listed r.row_edges (4 * p + 2)) true

theorem things_exist {M e} (r : is_element M e = true) :
    at_least (cond (Nat.beq (copies_of M e) 0) 1 (copies_of M e)) fun y : thing_of M => element_of y = e := by
  obtain ⟨y, rfl⟩ := thing_exists r
  cases c : Nat.beq (copies_of M (element_of y)) 0 with
  | true => exact at_least_one.2 ⟨y, rfl⟩
  | false =>
    obtain ⟨x, _, i⟩ := parent_exists y (Nat.ne_of_beq_eq_false c)
    exact at_least_weaken (children_exist x _ r i) (Nat.le_refl _) fun _ u => u.1

noncomputable def edge_low (M : model_shape) (a : Nat) : Nat :=
  cond (edge_is a 0) (cond (Nat.beq (copies_of M (a / 4)) 0) 1 (copies_of M (a / 4)))
    (cond (edge_is a 1) (copies_of M (a / 4)) (cond (edge_is a 2) 0 1))

noncomputable def edge_high (M : model_shape) (n a : Nat) : Nat :=
  cond (edge_is a 0) (cond (Nat.beq (copies_of M (a / 4)) 0) 1 n) (edge_low M a)

theorem edge_low_ok {M} (x : thing_of M) (a) (h : edge_ok M (element_of x) a = true) : at_least (edge_low M a) (edge_joins a x) := by
  obtain ⟨r, h⟩ := Bool.and_eq_true_iff.1 h
  rcases (by omega : a % 4 = 0 ∨ a % 4 = 1 ∨ a % 4 = 2 ∨ a % 4 = 3) with m | m | m | m <;> simp [edge_low, edge_is_eq, m] at h ⊢
  · exact at_least_weaken (things_exist r) (Nat.le_refl _) fun y k => ⟨k.symm, .inl m⟩
  · exact at_least_weaken (children_exist x _ r (listed_in.1 h)) (Nat.le_refl _) fun y u => ⟨u.1.symm, .inr (.inl ⟨m, u.2⟩)⟩
  · exact at_least_zero _
  · exact at_least_one.2 ⟨x, h, .inr (.inr (.inr ⟨m, rfl⟩))⟩

theorem edge_high_ok {M} (x : thing_of M) (n a k) (le : k ≤ n) (h : at_least k fun y => a % 4 ≠ 2 ∧ edge_joins a x y) :
    k ≤ edge_high M n a := by
  rcases (by omega : a % 4 = 0 ∨ a % 4 = 1 ∨ a % 4 = 2 ∨ a % 4 = 3) with m | m | m | m <;>
    simp [edge_high, edge_low, edge_joins, edge_is_eq, m] at h ⊢
  · cases c : Nat.beq (copies_of M (a / 4)) 0 with
    | true => exact at_least_unique h fun y z p q => single_unique y z (p ▸ Nat.eq_of_beq_eq_true c) (p.symm.trans q)
    | false => exact le
  · exact children_bound x _ _ (at_least_weaken h (Nat.le_refl _) fun y u => ⟨u.1.symm, u.2⟩)
  · exact at_least_none h fun _ u => u
  · exact at_least_unique h fun y z p q => p.2.symm.trans q.2

theorem edges_apart {M} {x y : thing_of M} {a b} (p : edge_joins a x y) (q : edge_joins b x y) :
    a = b ∨ a / 4 = b / 4 ∧ (a % 4 = 0 ∨ b % 4 = 0) := by
  have e := p.1.trans q.1.symm
  have same {m} (u : a % 4 = m) (v : b % 4 = m) : a = b := by rw [← Nat.div_add_mod a 4, e, u, ← v, Nat.div_add_mod]
  have own (s : x = y) : ¬ has_child x y ∧ ¬ has_child y x := s ▸ and_self_iff.2 fun c => child_not_parent x x c c
  refine p.2.elim (fun u => .inr ⟨e, .inl u⟩) fun u => q.2.elim (fun v => .inr ⟨e, .inr v⟩) fun v => .inl ?_
  obtain u | u | u := u <;> obtain v | v | v := v
  exact same u.1 v.1; exact absurd v.2 (child_not_parent x y u.2); exact absurd u.2 (own v.2).1
  exact absurd u.2 (child_not_parent x y v.2); exact same u.1 v.1; exact absurd u.2 (own v.2).2
  exact absurd v.2 (own u.2).1; exact absurd v.2 (own u.2).2; exact same u.1 v.1

noncomputable def total_of (w : Nat → Nat) (l : List Nat) : Nat := l.rec 0 fun a _ rest => Nat.add (w a) rest

theorem total_low {M} (x : thing_of M) (P : thing_of M → Prop) (w : Nat → Nat) {l least} (s : edges_ascend l least = true)
    (h : ∀ a, a ∈ l → at_least (w a) fun y => edge_joins a x y ∧ P y) :
    at_least (total_of w l) fun y => ∃ a, a ∈ l ∧ least ≤ a ∧ edge_joins a x y ∧ P y := by
  induction l generalizing least with
  | nil => exact at_least_zero _
  | cons a l ih =>
    obtain ⟨le, s⟩ := Bool.and_eq_true_iff.1 s
    have le := Nat.le_of_ble_eq_true le
    refine at_least_add (h a (.head _)) (ih s fun b i => h b (.tail _ i)) (fun y u => ⟨⟨a, .head _, le, u⟩, fun ⟨b, _, o, k, _⟩ => ?_⟩)
      fun y ⟨b, i, o, k⟩ => ⟨b, .tail _ i, Nat.le_trans le (Nat.le_trans (Nat.le_add_right _ _) o), k⟩
    have := edges_apart u.1 k
    simp only [edge_is_eq, Bool.cond_decide, Nat.add_eq] at o
    split at o <;> omega

theorem total_more (w v : Nat → Nat) (h : ∀ a, w a ≤ v a) (l) :
    total_of w l ≤ total_of v l ∧ ∀ a, a ∈ l → w a < v a → total_of w l < total_of v l := by
  induction l with
  | nil => exact ⟨Nat.le_refl _, nofun⟩
  | cons b l ih =>
    exact ⟨Nat.add_le_add (h b) ih.1, List.forall_mem_cons.2
      ⟨fun o => Nat.add_lt_add_of_lt_of_le o ih.1, fun a i o => Nat.add_lt_add_of_le_of_lt (h b) (ih.2 a i o)⟩⟩

theorem total_high {D : Type} (Q : Nat → D → Prop) (w : Nat → Nat) (n) (f : ∀ a k, k ≤ n → at_least k (Q a) → k ≤ w a)
    {l k} (le : k ≤ n) (h : at_least k fun y => ∃ a, a ∈ l ∧ Q a y) : k ≤ total_of w l := by
  induction l generalizing k with
  | nil => exact Nat.le_of_eq (at_least_none h fun _ ⟨_, i, _⟩ => nomatch i)
  | cons a l ih =>
    obtain ⟨i, j, rfl, p, q⟩ := at_least_split (Q a) (fun y => ∃ a, a ∈ l ∧ Q a y) h fun y ⟨b, o, u⟩ =>
      (List.mem_cons.1 o).imp (fun (e : b = a) => e ▸ u) fun o => ⟨b, o, u⟩
    exact Nat.add_le_add (f a i (by omega) p) (ih (by omega) q)

noncomputable def all_parents (f : Nat → Bool) (r : edge_row) : Bool := all_in r.row_edges fun a => cond (edge_is a 2) (f (a / 4)) true

theorem each_parent {f r a} (h : all_parents f r = true) (i : a ∈ r.row_edges) (m : a % 4 = 2) : f (a / 4) = true := by
  simpa [edge_is_eq, m] using all_in_true.1 h a i

noncomputable def row_low (M : model_shape) (yes : Nat → Bool) (r : edge_row) : Nat :=
  Nat.add (total_of (fun a => cond (yes (a / 4)) (edge_low M a) 0) r.row_edges) (cond (r.row_flag && all_parents yes r) 1 0)

noncomputable def row_high (M : model_shape) (n : Nat) (no : Nat → Bool) (r : edge_row) : Nat :=
  Nat.add (total_of (fun a => cond (no (a / 4)) 0 (edge_high M n a)) r.row_edges) (cond (all_parents no r) 0 1)

def in_row {M} (r : edge_row) (x y : thing_of M) : Prop := ∃ a, a ∈ r.row_edges ∧ edge_joins a x y

theorem row_low_ok {M} (x : thing_of M) (P : thing_of M → Prop) (yes : Nat → Bool) {r} (ok : row_ok M r (element_of x) = true)
    (f : ∀ y, yes (element_of y) = true → P y) : at_least (row_low M yes r) fun y => in_row r x y ∧ P y := by
  simp only [row_ok, Bool.and_eq_true] at ok
  obtain ⟨⟨s, ok⟩, flag⟩ := ok
  let w := fun a => cond (yes (a / 4)) (edge_low M a) 0
  have each (a) (i : a ∈ r.row_edges) : at_least (cond (yes (a / 4)) (edge_low M a) 0) fun y => edge_joins a x y ∧ P y := by
    cases h : yes (a / 4) with
    | false => exact at_least_zero _
    | true => exact at_least_weaken (edge_low_ok x a (all_in_true.1 ok a i)) (Nat.le_refl _) fun y j => ⟨j, f y (j.1 ▸ h)⟩
  unfold row_low
  cases up : r.row_flag && all_parents yes r with
  | false => exact at_least_weaken (total_low x P w s each) (Nat.le_refl _) fun y ⟨a, i, _, j, p⟩ => ⟨⟨a, i, j⟩, p⟩
  | true =>
    rw [Bool.and_eq_true] at up
    simp only [up.1, cond_true, Bool.and_eq_true, Nat.blt_eq] at flag
    obtain ⟨z, c, i⟩ := parent_exists x (Nat.ne_zero_of_lt flag.1)
    obtain ⟨b, i, k, m⟩ : ∃ b, b ∈ r.row_edges ∧ b / 4 = element_of z ∧ b % 4 = 2 :=
      ⟨_, listed_in.1 (all_in_true.1 flag.2 _ i), by omega, by omega⟩
    have zero : w b = 0 := by simp [w, edge_low, edge_is_eq, m]
    refine at_least_weaken (total_low x P (fun a => if a = b then 1 else w a) s fun a j => ?_)
      ((total_more w _ (fun a => ?_) _).2 b i (by simp [zero])) fun y ⟨a, i, _, j, p⟩ => ⟨⟨a, i, j⟩, p⟩
    · split
      next e => exact at_least_one.2 ⟨z, e ▸ ⟨k, .inr (.inr (.inl ⟨m, c⟩))⟩, f z (k ▸ each_parent up.2 i m)⟩
      next => exact each a j
    · split
      next e => rw [e, zero]; decide
      next => exact Nat.le_refl _

theorem row_high_ok {M} (x : thing_of M) (P : thing_of M → Prop) (no : Nat → Bool) {r n} (f : ∀ y, no (element_of y) = true → ¬ P y)
    (h : at_least n fun y => in_row r x y ∧ P y) : n ≤ row_high M n no r := by
  let Q := fun a y => no (a / 4) ≠ true ∧ a % 4 ≠ 2 ∧ edge_joins a x y
  obtain ⟨i, j, e, p, q⟩ := at_least_split (fun y => ∃ a, a ∈ r.row_edges ∧ Q a y)
    (fun y => has_child y x ∧ all_parents no r ≠ true) h fun y ⟨⟨a, i, j⟩, p⟩ =>
      have o : no (a / 4) ≠ true := fun k => f y (j.1 ▸ k) p
      (Classical.em (a % 4 = 2)).symm.imp (fun m => ⟨a, i, o, m, j⟩) fun m => ⟨by simpa [m] using j.2, fun k => o (each_parent k i m)⟩
  refine Nat.le_trans (Nat.le_of_eq e) (Nat.add_le_add (total_high Q _ n (fun a k le u => ?_) (by omega) p) ?_)
  · cases o : no (a / 4) with
    | true => exact Nat.le_of_eq (at_least_none u fun _ v => v.1 o)
    | false => exact edge_high_ok x n a k le (at_least_weaken u (Nat.le_refl _) fun _ v => v.2)
  · cases o : all_parents no r with
    | true => exact Nat.le_of_eq (at_least_none q fun _ v => v.2 o)
    | false => exact at_least_unique q fun _ _ c d => parent_unique c.1 d.1
