-- The lemmas that turn a computation on a model's tables into a fact about it.
def in_class (M : model_shape) (t : table truth_bound) (x : thing_of M) : Prop := lookup t (element_of x) = Sure

def in_role (M : model_shape) (r : table edge_row) (x y : thing_of M) : Prop := in_row (lookup r (element_of x)) x y

def decides {M} (P : thing_of M → Prop) (t : table truth_bound) : Prop := ∀ x, bounds (lookup t (element_of x)) (P x)

def relates {M} (R : thing_of M → thing_of M → Prop) (r : table edge_row) : Prop :=
  (∀ x y, R x y ↔ in_role M r x y) ∧ ∀ x : thing_of M, row_ok M (lookup r (element_of x)) (element_of x) = true

noncomputable def all_rows (M : model_shape) (f : edge_row → Nat → Bool) (r : table edge_row) : Bool :=
  table_all (table_zip f r M.own_table)

theorem each_pair {A B : Type} {f : A → B → Bool} {t u} (h : table_all (table_zip f t u) = true) (e) :
    f (lookup t e) (lookup u e) = true :=
  lookup_zip f t u e ▸ lookup_all h e

theorem each_row {M f r} (h : all_rows M f r = true) (x : thing_of M) : f (lookup r (element_of x)) (element_of x) = true := by
  simpa only [own_element] using each_pair h (element_of x)

theorem is_role (M r) (h : all_rows M (row_ok M) r = true) : relates (in_role M r) r :=
  ⟨fun _ _ => Iff.rfl, each_row h⟩

noncomputable def row_mirrored (s : table edge_row) (r : edge_row) (e : Nat) : Bool :=
  all_in r.row_edges fun a => listed (lookup s (a / 4)).row_edges (4 * e + cond (edge_is a 1) 2 (cond (edge_is a 2) 1 (a % 4)))

theorem role_mirrored {M r s} (h : all_rows M (row_mirrored s) r = true) (x y) : in_role M r x y → in_role M s y x := by
  intro ⟨a, i, k, j⟩
  refine ⟨_, k ▸ listed_in.1 (all_in_true.1 (each_row h x) a i), ?_⟩
  rcases j with m | ⟨m, c⟩ | ⟨m, c⟩ | ⟨m, c⟩ <;> simp [edge_joins, edge_is_eq, *] <;> omega

theorem is_inverse {M R r} (p : @relates M R r) (s)
    (h : all_rows M (row_ok M) s = true ∧ all_rows M (row_mirrored s) r = true ∧ all_rows M (row_mirrored r) s = true) :
    relates (fun x y => R y x) s :=
  ⟨fun x y => (p.1 y x).trans ⟨role_mirrored h.2.1 y x, role_mirrored h.2.2 x y⟩, each_row h.1⟩

theorem edge_to_all {M} {r : edge_row} (x y : thing_of M) (h : listed r.row_edges (4 * element_of y) = true) : in_row r x y :=
  ⟨_, listed_in.1 h, by omega, .inl (by omega)⟩

theorem is_universal (M r)
    (h : all_rows M (row_ok M) (Tip r) = true ∧ all_rows M (fun r e => listed r.row_edges (4 * e)) (Tip r) = true) :
    relates (fun _ _ : thing_of M => True) (Tip r) :=
  ⟨fun x y => ⟨fun _ => edge_to_all (r := r) x y (each_row h.2 y), fun _ => trivial⟩, each_row h.1⟩

theorem is_top (M) : decides (fun _ : thing_of M => True) (Tip Sure) :=
  fun _ => True.intro

theorem is_bottom (M) : decides (fun _ : thing_of M => False) (Tip Never) :=
  fun _ h => h

theorem is_class (M t) : decides (in_class M t) t := fun x => by
  unfold in_class
  cases lookup t (element_of x) <;> first | exact True.intro | exact Eq.refl _ | exact truth_bound.noConfusion

theorem is_not {M P t} (p : @decides M P t) : decides (fun x => ¬ P x) (table_map bound_not t) :=
  fun x => lookup_map bound_not t _ ▸ bounds_not (p x)

theorem is_and {M P Q t u} (p : @decides M P t) (q : decides Q u) : decides (fun x => P x ∧ Q x) (table_zip bound_and t u) :=
  fun x => lookup_zip bound_and t u _ ▸ bounds_and (p x) (q x)

theorem is_or {M P Q t u} (p : @decides M P t) (q : decides Q u) : decides (fun x => P x ∨ Q x) (table_zip bound_or t u) :=
  fun x => lookup_zip bound_or t u _ ▸ bounds_or (p x) (q x)

noncomputable def row_count (M : model_shape) (n : Nat) (t : table truth_bound) (r : edge_row) : truth_bound :=
  bound_of (Nat.ble n (row_low M (fun e => is_sure (lookup t e)) r)) (Nat.blt (row_high M n (fun e => is_never (lookup t e)) r) n)

theorem is_count {M R r P t} (n) (q : @relates M R r) (p : decides P t) :
    decides (fun x => at_least n fun y => R x y ∧ P y) (table_map (row_count M n t) r) := fun x => by
  simp only [lookup_map, q.1]
  exact bounds_of (fun h => at_least_weaken (row_low_ok x P _ (q.2 x) fun y => surely (p y)) (Nat.le_of_ble_eq_true h) fun _ u => u)
    fun h u => Nat.not_le_of_lt (Nat.blt_eq.mp h) (row_high_ok x P (fun e => is_never (lookup t e)) (fun y => surely_not (p y)) u)

theorem is_some {M R r P t} (q : @relates M R r) (p : decides P t) :
    decides (fun x => ∃ y, R x y ∧ P y) (table_map (row_count M 1 t) r) :=
  fun x => bounds_iff (is_count 1 q p x) at_least_one

theorem is_all {M R r P t} (q : @relates M R r) (p : decides P t) :
    decides (fun x => ∀ y, R x y → P y) (table_map bound_not (table_map (row_count M 1 (table_map bound_not t)) r)) :=
  fun x => bounds_iff (is_not (is_some q (is_not p)) x) (by simp)

noncomputable def bound_same (M : model_shape) (e f : Nat) : truth_bound :=
  bound_of (Nat.beq e f && Nat.beq (copies_of M e) 0) (!Nat.beq e f)

theorem bounds_same {M} (x y : thing_of M) : bounds (bound_same M (element_of x) (element_of y)) (x = y) :=
  bounds_of (by simpa using fun e c => single_unique x y c e) fun h e => by simp [e] at h

theorem is_one {M} (a : thing_of M) : decides (fun x => x = a) (table_map (fun e => bound_same M e (element_of a)) M.own_table) := fun x => by
  rw [lookup_map, own_element]
  exact bounds_same x a

noncomputable def row_loop (r : edge_row) (e : Nat) : truth_bound :=
  bound_of (listed r.row_edges (4 * e) || listed r.row_edges (4 * e + 3)) true

theorem is_self {M R r} (q : @relates M R r) : decides (fun x => ∃ y, R x y ∧ y = x) (table_zip row_loop r M.own_table) := fun x => by
  simp only [lookup_zip, own_element, exists_eq_right, q.1]
  refine bounds_exact (Bool.or_eq_true_iff.trans ⟨fun h => h.elim (edge_to_all x x) fun h => ?_, fun ⟨a, i, k, j⟩ => ?_⟩)
  · exact ⟨_, listed_in.1 h, by omega, .inr (.inr (.inr ⟨by omega, rfl⟩))⟩
  · simp only [show ¬ has_child x x from fun c => child_not_parent x x c c, and_false, false_or] at j
    obtain rfl | rfl : a = 4 * element_of x ∨ a = 4 * element_of x + 3 := by omega
    · exact .inl (listed_in.2 i)
    · exact .inr (listed_in.2 i)

theorem bounds_member {M P t} (p : @decides M P t) (x) : bounds (lookup t (element_of x)) (P x) :=
  p x

noncomputable def bound_edge (r : edge_row) (e : Nat) : truth_bound :=
  bound_of (listed r.row_edges (4 * e)) (all_in r.row_edges fun a => !Nat.beq (a / 4) e)

theorem bounds_edge {M R r} (q : @relates M R r) (x y) : bounds (bound_edge (lookup r (element_of x)) (element_of y)) (R x y) :=
  bounds_of (fun h => (q.1 x y).2 (edge_to_all x y h)) fun h e => ((q.1 x y).1 e).elim fun a u => by
    simpa [u.2.1] using all_in_true.1 h a u.1

theorem sub_holds {M P Q t u} (p : @decides M P t) (q : decides Q u)
    (h : table_all (table_zip (fun b c => is_never b || is_sure c) t u) = true) : ∀ x, P x → Q x :=
  fun x v => (Bool.or_eq_true_iff.1 (each_pair h (element_of x))).elim (fun k => absurd v (surely_not (p x) k)) (surely (q x))

theorem equiv_holds {M P Q t u} (p : @decides M P t) (q : decides Q u)
    (h : table_all (table_zip (fun b c => cond (is_sure b) (is_sure c) (is_never b && is_never c)) t u) = true) : ∀ x, P x ↔ Q x := fun x => by
  have h := each_pair h (element_of x)
  cases k : is_sure (lookup t (element_of x)) <;> simp only [k, cond_true, cond_false, Bool.and_eq_true] at h
  · exact iff_of_false (surely_not (p x) h.1) (surely_not (q x) h.2)
  · exact iff_of_true (surely (p x) k) (surely (q x) h)

noncomputable def bound_covers (c b : truth_bound) : Bool := c.rec (is_sure b) (is_never b) true

theorem is_table {M P t} (u) (p : @decides M P t) (h : table_all (table_zip bound_covers u t) = true) : decides P u := fun x => by
  have h := each_pair h (element_of x)
  generalize lookup u (element_of x) = c at h ⊢
  cases c <;> first | exact True.intro | exact surely (p x) h | exact surely_not (p x) h

theorem sub_fails {M P Q t u} (p : @decides M P t) (q : decides Q u) (e)
    (h : is_element M e = true ∧ is_sure (lookup t e) = true ∧ is_never (lookup u e) = true) : ¬ ∀ x, P x → Q x := by
  obtain ⟨x, rfl⟩ := thing_exists h.1
  exact fun f => surely_not (q x) h.2.2 (f x (surely (p x) h.2.1))

noncomputable def row_has (r : edge_row) (a : Nat) : Bool := listed r.row_edges a || listed r.row_edges (4 * (a / 4))

theorem row_has_in {M r a} {x y : thing_of M} (h : row_has r a = true) (j : edge_joins a x y) : in_row r x y :=
  (Bool.or_eq_true_iff.1 h).elim (fun i => ⟨a, listed_in.1 i, j⟩) fun i => edge_to_all x y (j.1 ▸ i)

theorem role_holds {M R S r s} (p : @relates M R r) (q : relates S s)
    (h : table_all (table_zip (fun l m => all_in l.row_edges (row_has m)) r s) = true) : ∀ x y, R x y → S x y :=
  fun x y e => ((p.1 x y).1 e).elim fun a u => (q.1 x y).2 (row_has_in (all_in_true.1 (each_pair h (element_of x)) a u.1) u.2)

theorem disjoint_holds {M R S r s} (p : @relates M R r) (q : relates S s) (h : table_all (table_zip (fun l m => all_in l.row_edges fun a =>
      all_in m.row_edges fun b => decide ¬ (a = b ∨ a / 4 = b / 4 ∧ (a % 4 = 0 ∨ b % 4 = 0))) r s) = true) : ∀ x y, R x y → S x y → False :=
  fun x y e f => ((p.1 x y).1 e).elim fun a u => ((q.1 x y).1 f).elim fun b v =>
    of_decide_eq_true (all_in_true.1 (all_in_true.1 (each_pair h (element_of x)) a u.1) b v.1) (edges_apart u.2 v.2)

theorem disjoint_fails {M R S r s} (p : @relates M R r) (q : relates S s) (e a) (h : is_element M e = true ∧ edge_ok M e a = true ∧
      0 < edge_low M a ∧ row_has (lookup r e) a = true ∧ row_has (lookup s e) a = true) : ¬ ∀ x y, R x y → S x y → False := by
  obtain ⟨k, ok, low, u, v⟩ := h
  obtain ⟨x, rfl⟩ := thing_exists k
  exact fun f => Nat.ne_zero_of_lt low (at_least_none (edge_low_ok x a ok) fun y j =>
    f x y ((p.1 x y).2 (row_has_in u j)) ((q.1 x y).2 (row_has_in v j)))

def may_reach {M} (c : table (List Nat)) (x y : thing_of M) : Prop := element_of y ∈ lookup c (element_of x)

def row_targets (r : edge_row) : List Nat := r.row_edges.map (· / 4)

theorem chain_start {M R r} (p : @relates M R r) (x y) (e : R x y) : may_reach (table_map row_targets r) x y := by
  rw [may_reach, lookup_map]
  exact List.mem_map.2 (((p.1 x y).1 e).imp fun _ u => ⟨u.1, u.2.1⟩)

theorem chain_next {M R r c} (p : @relates M R r) (x y z) (h : may_reach c x y) (e : R y z) :
    may_reach (table_map (List.flatMap (lookup (table_map row_targets r))) c) x z := by
  rw [may_reach, lookup_map]
  exact List.mem_flatMap.2 ⟨_, h, chain_start p y z e⟩

theorem chain_again {M c} (x y : thing_of M) (h : may_reach c x y) : may_reach (table_map List.eraseDups c) x y := by
  rw [may_reach, lookup_map]
  exact List.mem_eraseDups.2 h

theorem chain_end {M R r c} (p : @relates M R r) (x y) (e : may_reach c x y)
    (h : table_all (table_zip (fun l m => all_in l fun e => listed m.row_edges (4 * e)) c r) = true) : R x y :=
  (p.1 x y).2 (edge_to_all x y (all_in_true.1 (each_pair h (element_of x)) _ e))

theorem different_holds {M} (l : List (thing_of M)) (h : (l.map element_of).Nodup) : all_different l :=
  List.Pairwise.of_map element_of (fun _ _ o e => o (congrArg _ e)) h

def in_data (M : model_shape) (d : table (List data_value)) (x : thing_of M) (v : data_value) : Prop := v ∈ lookup d (element_of x)

noncomputable def value_count (n : Nat) (r : data_range) (l : List data_value) : truth_bound :=
  bound_of (Nat.ble n (distinct_values (l.filter (range_has r))).length) true

theorem has_count (M n d r) : decides (fun x => at_least n fun v => in_data M d x v ∧ range_means r v) (table_map (value_count n r) d) := fun x => by
  have ok := distinct_values_ok ((lookup d (element_of x)).filter (range_has r))
  simp only [List.mem_filter, range_has_means] at ok
  rw [lookup_map]
  exact bounds_exact (Nat.ble_eq.to_iff.trans ⟨fun h => ⟨_, ok.1, h, fun v => (ok.2 v).1⟩, fun h => at_least_in _ h fun v => (ok.2 v).2⟩)

theorem has_some (M d r) : decides (fun x => ∃ v, in_data M d x v ∧ range_means r v) (table_map (value_count 1 r) d) :=
  fun x => bounds_iff (has_count M 1 d r x) at_least_one

theorem has_all (M d r) :
    decides (fun x => ∀ v, in_data M d x v → range_means r v) (table_map bound_not (table_map (value_count 1 (range_not r)) d)) :=
  fun x => bounds_iff (is_not (has_some M d (range_not r)) x)
    ⟨fun h v e => Classical.byContradiction fun u => h ⟨v, e, u⟩, fun h ⟨v, e, u⟩ => u (h v e)⟩

theorem enough_values (n r) (l : List data_value) (h : n ≤ (distinct_values (l.filter (range_has r))).length) :
    at_least n fun v => True ∧ range_means r v :=
  ⟨_, (distinct_values_ok _).1, h, fun v i => ⟨trivial, range_has_means.1 (List.mem_filter.1 (((distinct_values_ok _).2 v).1 i)).2⟩⟩

theorem any_count (M n r b) (p : bounds b (at_least n fun v => True ∧ range_means r v)) :
    decides (fun _ : thing_of M => at_least n fun v => True ∧ range_means r v) (Tip b) :=
  fun _ => p

theorem any_some (M r b) (p : bounds b (at_least 1 fun v => True ∧ range_means r v)) :
    decides (fun _ : thing_of M => ∃ v, True ∧ range_means r v) (Tip b) :=
  fun _ => bounds_iff p at_least_one

theorem any_all (M r b) (p : bounds b (at_least 1 fun v => True ∧ range_means (range_not r) v)) :
    decides (fun _ : thing_of M => ∀ v, True → range_means r v) (Tip (bound_not b)) :=
  fun x => bounds_iff (bounds_not (any_some M _ b p x))
    ⟨fun h v e => Classical.byContradiction fun u => h ⟨v, e, u⟩, fun h ⟨v, e, u⟩ => u (h v e)⟩

theorem bounds_value (M d x v) : bounds (bound_of (List.any (lookup d (element_of x)) (same_value v)) true) (in_data M d x v) :=
  bounds_exact value_listed

theorem bounds_range (r v) : bounds (bound_of (range_has r v) true) (range_means r v) :=
  bounds_exact range_has_means

noncomputable def judge_values (M : model_shape) (d : table (List data_value)) (x : thing_of M) (f : data_value → judgement) : judgement :=
  judge_by (bounds_each (in_data M d x) (lookup d (element_of x)) (fun _ => Iff.rfl) f)

theorem data_holds (M d e) (h : table_all (table_zip (fun l m => List.all l fun v => List.any m (same_value v)) d e) = true) :
    ∀ x v, in_data M d x v → in_data M e x v :=
  fun x v i => value_listed.1 (List.all_eq_true.1 (each_pair h (element_of x)) v i)

theorem data_disjoint (M d e) (h : table_all (table_zip (fun l m => List.all l fun v => !List.any m (same_value v)) d e) = true) :
    ∀ x v, in_data M d x v → in_data M e x v → False := fun x v i j => by
  have h := List.all_eq_true.1 (each_pair h (element_of x)) v i
  rw [value_listed.2 j] at h
  cases h
