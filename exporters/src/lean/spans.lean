noncomputable def range_values (r : data_range) : List data_value :=
  r.rec (fun _ => []) (fun c => [c]) (fun _ l => l) (fun _ _ l m => l ++ m) fun _ _ l m => l ++ m

noncomputable def as_a_rule (r : data_range) (v : data_value) : Bool := range_test (fun _ => false) r v

theorem as_a_rule_has {r v} (h : v ∉ range_values r) : range_has r v = as_a_rule r v := by
  induction r with
  | range_is f => rfl
  | range_just c => exact decide_eq_false fun e => h (e ▸ .head _)
  | range_not r R => exact congrArg not (R h)
  | range_and r s R S => exact congr (f₁ := and _) (f₂ := and _) (congrArg and (R (mt (List.mem_append_left _) h))) (S (mt (List.mem_append_right _) h))
  | range_or r s R S => exact congr (f₁ := or _) (f₂ := or _) (congrArg or (R (mt (List.mem_append_left _) h))) (S (mt (List.mem_append_right _) h))

def at_most {D : Type} (n : Nat) (P : D → Prop) : Prop := ∀ m, at_least m P → m ≤ n

theorem at_most_none {D : Type} {n} {P : D → Prop} (f : ∀ y, ¬ P y) : at_most n P :=
  fun _ h => at_least_none h f ▸ Nat.zero_le n

theorem at_most_or {D : Type} {a b n} {P Q R : D → Prop} (p : at_most a P) (q : at_most b Q) (le : a + b ≤ n)
    (f : ∀ y, R y → P y ∨ Q y) : at_most n R := fun _ h =>
  (at_least_split P Q h f).elim fun i h => h.elim fun j h => h.1 ▸ Nat.le_trans (Nat.add_le_add (p i h.2.1) (q j h.2.2)) le

theorem at_most_image {A B : Type} (g : B → A) {n} {P : A → Prop} {Q : B → Prop} (q : at_most n Q)
    (f : ∀ a, P a → ∃ b, a = g b ∧ Q b) : at_most n P :=
  fun m h => q m (at_least_move (fun a b => a = g b) (fun _ _ _ u v => u.trans v.symm) h f)

theorem at_most_each {D : Type} (Q : Nat → D → Prop) {n} (m) (q : ∀ i, at_most n (Q i)) {P : D → Prop}
    (f : ∀ y, P y → ∃ i, i < m ∧ Q i y) : at_most (m * n) P := by
  induction m generalizing P with
  | zero => exact at_most_none fun y p => (f y p).elim fun i u => Nat.not_lt_zero i u.1
  | succ m ih =>
    exact at_most_or (ih fun _ h => h) (q m) (Nat.le_of_eq (Nat.succ_mul m n).symm) fun y p => (f y p).elim fun i u =>
      (Nat.lt_succ_iff_lt_or_eq.1 u.1).imp (fun h => ⟨i, h, u.2⟩) fun (e : i = m) => e ▸ u.2

-- Of the values that pass a test, at most n are in the range if its listed values are left out.
def few_in (r : data_range) (test : data_value → Bool) (n : Nat) : Prop := at_most n fun v => as_a_rule r v = true ∧ test v = true

theorem no_span {r} : few_in r (fun _ => false) 0 :=
  at_most_none fun _ h => Bool.false_ne_true h.2

theorem either_span {r f g a b} (p : few_in r f a) (q : few_in r g b) : few_in r (fun v => f v || g v) (a + b) :=
  at_most_or p q (Nat.le_refl _) fun _ h => and_or_left.1 ⟨h.1, Bool.or_eq_true_iff.1 h.2⟩

noncomputable def with_fields (v : data_value) (test : Int → Int → Int → Int → Int → Bool) : Bool :=
  v.rec (fun n => test 0 0 n 1 0) (fun n d => test 1 0 n d 0) (fun n d => test 2 0 n d 0) (fun n => test 3 0 n 1 0) (fun n => test 4 0 n 1 0)
    (fun b => b.rec (test 5 0 0 1 0) (test 5 0 1 1 0)) (fun _ _ => false) (fun _ _ => false) (test 6) (fun k n => test 7 k n 1)
    fun months n d => test 8 0 n d months

noncomputable def from_fields (form k n d zone : Int) : data_value :=
  [xsd_integer n, proper_fraction n d, square_root n d, xsd_float n, xsd_double n, xsd_boolean (n = 1), time_of k n d zone,
    date_of k n zone].getD form.toNat (xsd_duration zone n d)

theorem fields_of {v test} (h : with_fields v test = true) :
    ∃ form k n d zone, test form k n d zone = true ∧ v = from_fields form k n d zone := by
  rcases v with _ | _ | _ | _ | _ | (_ | _) | _ | _ | _ | _ | _ <;> first | exact Bool.noConfusion h | exact ⟨_, _, _, _, _, h, rfl⟩

theorem offset_of {a b n : Int} (p : a ≤ n) (q : n ≤ b) : ∃ i : Nat, i < (b - a + 1).toNat ∧ n = a + i :=
  ⟨(n - a).toNat, by omega⟩

noncomputable def in_grid (form k a b y z : Int) (v : data_value) : Bool :=
  with_fields v fun f j n d zone => f = form ∧ j = k ∧ d = 1 ∧ a ≤ n ∧ n ≤ b ∧ y ≤ zone ∧ zone ≤ z

theorem grid_span {r} (form k a b y z) : few_in r (in_grid form k a b y z) ((z - y + 1).toNat * (b - a + 1).toNat) := by
  refine at_most_each (fun j v => ∃ i : Nat, v = from_fields form k (a + i) 1 (y + j) ∧ i < (b - a + 1).toNat) _
    (fun _ => at_most_image _ (at_least_below _).2 fun _ h => h) fun v h => ?_
  obtain ⟨_, _, n, _, zone, t, e⟩ := fields_of h.2
  obtain ⟨rfl, rfl, rfl, p, q, u, w⟩ := of_decide_eq_true t
  obtain ⟨j, s, rfl⟩ := offset_of u w
  obtain ⟨i, o, rfl⟩ := offset_of p q
  exact ⟨j, s, i, e, o⟩

noncomputable def at_point (form k p q y z : Int) (v : data_value) : Bool :=
  with_fields v fun f j n d zone => f = form ∧ j = k ∧ (0 < d ∧ Int.gcd n d = 1) ∧ n * q = p * d ∧ y ≤ zone ∧ zone ≤ z

theorem point_span {r} (form k p q y z) (e : 0 < q ∧ Int.gcd p q = 1) : few_in r (at_point form k p q y z)
    (((List.range (z - y + 1).toNat).map fun i : Nat => from_fields form k p q (y + i)).filter (as_a_rule r)).length := by
  refine fun m h => at_least_in _ h fun v h => List.mem_filter.2 ⟨List.mem_map.2 ?_, h.1⟩
  obtain ⟨_, _, n, d, zone, t, s⟩ := fields_of h.2
  obtain ⟨rfl, rfl, low, c, u, w⟩ := of_decide_eq_true t
  have g : Int.gcd n d * q.natAbs = Int.gcd p q * d.natAbs := by rw [← Int.gcd_mul_right, ← Int.gcd_mul_right, c, Int.mul_comm d q]
  rw [low.2, e.2, Nat.one_mul, Nat.one_mul] at g
  obtain rfl : q = d := by rw [← Int.natAbs_of_nonneg (Int.le_of_lt e.1), g, Int.natAbs_of_nonneg (Int.le_of_lt low.1)]
  obtain rfl := Int.eq_of_mul_eq_mul_right (Int.ne_of_gt e.1) c
  obtain ⟨i, o, rfl⟩ := offset_of u w
  exact ⟨i, List.mem_range.2 o, s.symm⟩

-- A number is at least the first bound and, unless the second is 0, below that.
abbrev in_bounds (least stop n : Nat) : Prop := least ≤ n ∧ (stop = 0 ∨ n < stop)

noncomputable def text_passes (tests : List (text_automaton × Bool)) (s : List Nat) : List Nat → Bool :=
  tests.rec (fun _ => true) fun test _ rest states => (text_verdict test.1 (states.headD 0) s = 1 ↔ test.2 = true) && rest states.tail

noncomputable def next_states (tests : List (text_automaton × Bool)) (c : Nat) : List Nat → List Nat :=
  tests.rec (fun _ => []) fun test _ rest states => next_state test.1 (states.headD 0) c :: rest states.tail

noncomputable def read_alike (tests : List (text_automaton × Bool)) (least stop : Nat) : List Nat → Bool :=
  tests.rec (fun _ => true) fun test _ rest states => ((state_at test.1 (states.headD 0)).2.all fun move => Nat.blt move.2.1 least ||
    Nat.blt 0 stop && (Nat.ble stop move.1 || Nat.ble move.1 least && Nat.ble stop move.2.1.succ)) && rest states.tail

theorem passes_next {least stop c s tests states} (i : in_bounds least stop c) (h : read_alike tests least stop states = true) :
    text_passes tests (c :: s) states = text_passes tests s (next_states tests least states) := by
  induction tests generalizing states with
  | nil => rfl
  | cons test tests ih =>
    obtain ⟨h, k⟩ := Bool.and_eq_true_iff.1 h
    suffices e : next_state test.1 (states.headD 0) c = next_state test.1 (states.headD 0) least from
      (congr (congrArg (fun q => and (text_verdict test.1 q s = 1 ↔ test.2 = true)) e) (ih k) :)
    unfold next_state
    generalize (state_at test.1 (states.headD 0)).2 = l at h
    induction l with
    | nil => rfl
    | cons move l ih =>
      obtain ⟨h, k⟩ := Bool.and_eq_true_iff.1 h
      suffices e : (Nat.ble move.1 c && Nat.ble c move.2.1) = (Nat.ble move.1 least && Nat.ble least move.2.1) from
        (congr (congrArg (cond · move.2.2) e) (ih k) :)
      rw [Bool.eq_iff_iff]
      simp only [in_bounds, Bool.and_eq_true, Bool.or_eq_true, Nat.ble_eq, Nat.blt_eq] at h i ⊢
      omega

-- The automata's states after so many characters, and a bound on the texts that pass from there. Each edge has the first
-- character that is left to the next edge, or 0 for the last, and the node to which the others lead.
structure text_node where make_node ::
  node_states : List Nat
  node_seen : Nat
  node_bound : Nat
  node_edges : List (Nat × Nat)
open text_node (make_node)

noncomputable def edges_cover (tests : List (text_automaton × Bool)) (least stop : Nat) (nodes : table text_node) (x : text_node)
    (l : List (Nat × Nat)) : Nat → Nat → Bool :=
  l.rec (fun _ _ => false) fun edge _ rest first room => let y := lookup nodes edge.2
    read_alike tests first edge.1 x.node_states = true ∧ next_states tests first x.node_states = y.node_states ∧
    (y.node_seen = x.node_seen + 1 ∨ stop = 0 ∧ least ≤ y.node_seen) ∧ (edge.1 = 0 ∧ y.node_bound = 0 ∨
      (edge.1 - first) * y.node_bound ≤ room ∧ rest edge.1 (room - (edge.1 - first) * y.node_bound) = true)

abbrev node_has (tests : List (text_automaton × Bool)) (least stop : Nat) (x : text_node) (s : List Nat) : Prop :=
  text_passes tests s x.node_states = true ∧ in_bounds least stop (x.node_seen + s.length)

theorem edges_bound {tests least stop nodes d x l first room}
    (below : ∀ j, at_most (lookup nodes j).node_bound fun s => s.length < d ∧ node_has tests least stop (lookup nodes j) s)
    (h : edges_cover tests least stop nodes x l first room = true) :
    at_most room fun s => ∃ c t, s = c :: t ∧ first ≤ c ∧ t.length < d ∧ node_has tests least stop x s := by
  induction l generalizing first room with
  | nil => cases h
  | cons edge l ih =>
    obtain ⟨alike, e, seen, h⟩ := of_decide_eq_true h
    have step {c t} (i : in_bounds first edge.1 c) (u : node_has tests least stop x (c :: t)) : node_has tests least stop (lookup nodes edge.2) t := by
      refine ⟨e ▸ passes_next i alike ▸ u.1, ?_⟩
      have u := u.2
      clear h i
      simp only [in_bounds, List.length_cons] at u ⊢
      omega
    obtain ⟨last, zero⟩ | ⟨le, h⟩ := h
    · refine at_most_none fun s ⟨c, t, e, i, o, u⟩ => ?_
      exact Nat.ne_zero_of_lt (below edge.2 1 (at_least_one.2 ⟨t, o, step ⟨i, .inl last⟩ (e ▸ u)⟩)) zero
    · refine at_most_or (at_most_each _ (edge.1 - first) (fun i => at_most_image (List.cons (first + i)) (below edge.2) fun _ h => h) fun _ h => h)
        (ih h) (Nat.le_of_eq (Nat.add_sub_cancel' le)) fun s ⟨c, t, e, i, o, u⟩ => (Nat.lt_or_ge c edge.1).imp (fun k => ?_) fun k => ⟨c, t, e, k, o, u⟩
      exact ⟨c - first, Nat.sub_lt_sub_right i k, t, (Nat.add_sub_cancel' i).symm ▸ e, o, step ⟨i, .inr k⟩ (e ▸ u)⟩

noncomputable def nodes_hold (tests : List (text_automaton × Bool)) (least stop : Nat) (nodes : table text_node) : Bool :=
  table_all (table_map (fun x => let own := if node_has tests least stop x [] then 1 else 0
    decide (own ≤ x.node_bound ∧ (0 < stop ∧ stop ≤ x.node_seen + 1 ∨
      edges_cover tests least stop nodes x x.node_edges 0 (x.node_bound - own) = true))) nodes)

theorem nodes_bound {tests least stop nodes} (h : nodes_hold tests least stop nodes = true) (d) :
    ∀ j, at_most (lookup nodes j).node_bound fun s => s.length < d ∧ node_has tests least stop (lookup nodes j) s := by
  induction d with
  | zero => exact fun _ => at_most_none fun _ u => Nat.not_lt_zero _ u.1
  | succ d ih =>
    intro j
    have k := lookup_all h j
    rw [lookup_map] at k
    generalize lookup nodes j = x at k
    obtain ⟨le, k⟩ := of_decide_eq_true k
    refine at_most_or (P := fun s : List Nat => s = [] ∧ node_has tests least stop x []) ?_
      (k.elim (fun k => at_most_none ?_) (edges_bound ih)) (Nat.le_of_eq (Nat.add_sub_cancel' le)) fun s u => ?_
    · split
      · exact fun _ u => at_least_unique u fun _ _ p q => p.1.trans q.1.symm
      next no => exact at_most_none fun _ u => no u.2
    · intro s ⟨c, t, e, _, _, _, u⟩
      have u := u.2
      rw [e, List.length_cons] at u
      clear le
      omega
    · cases s with
      | nil => exact .inl ⟨rfl, u.2⟩
      | cons c t => exact .inr ⟨c, t, rfl, Nat.zero_le c, Nat.lt_of_succ_lt_succ u.1, u.2⟩

noncomputable def text_fits (tests : List (text_automaton × Bool)) (least stop : Nat) (s : List Nat) : Bool :=
  text_passes tests s [] = true ∧ least ≤ s.length ∧ (stop = 0 ∨ s.length < stop)

abbrev texts_counted (tests : List (text_automaton × Bool)) (least stop : Nat) (nodes : table text_node) (n : Nat) : Prop :=
  nodes_hold tests least stop nodes = true ∧ (lookup nodes 0).node_states = [] ∧ (lookup nodes 0).node_seen = 0 ∧ (lookup nodes 0).node_bound = n

theorem texts_bound {tests least stop nodes n} (h : texts_counted tests least stop nodes n) :
    at_most n fun s => text_fits tests least stop s = true := by
  intro m ⟨l, o, le, a⟩
  refine h.2.2.2 ▸ nodes_bound h.1 (l.flatten.length + 1) 0 m ⟨l, o, le, fun s i => ⟨Nat.lt_succ_of_le (List.sublist_flatten_of_mem i).length_le, ?_⟩⟩
  rw [node_has, h.2.1, h.2.2.1, Nat.zero_add]
  exact of_decide_eq_true (a s i)

noncomputable def in_texts (k : Int) (tests : List (text_automaton × Bool)) (least stop : Nat) : data_value → Bool
  | text_of j s => j = k && text_fits tests least stop s | _ => false

theorem text_span {r} (k tests least stop nodes n) (h : texts_counted tests least stop nodes n) : few_in r (in_texts k tests least stop) n := by
  refine at_most_image (text_of k) (texts_bound h) fun v ⟨_, t⟩ => ?_
  cases v with
  | text_of j s => exact ⟨s, congrArg (text_of · s) (of_decide_eq_true (Bool.and_eq_true_iff.1 t).1), (Bool.and_eq_true_iff.1 t).2⟩
  | _ => exact Bool.noConfusion t

noncomputable def in_tagged (on_language : Bool) (tests : List (text_automaton × Bool)) (least stop : Nat) : data_value → Bool
  | rdf_langString s language => text_fits tests least stop (on_language.rec s language) | _ => false

theorem tagged_span {r} (on_language tests least stop nodes) (h : texts_counted tests least stop nodes 0) :
    few_in r (in_tagged on_language tests least stop) 0 := by
  refine at_most_none fun v ⟨_, t⟩ => ?_
  cases v with
  | rdf_langString => exact Nat.not_succ_le_zero 0 (texts_bound h 1 (at_least_one.2 ⟨_, t⟩))
  | _ => exact Bool.noConfusion t

noncomputable def listed_against (r : data_range) (inside : Bool) : List data_value :=
  distinct_values ((range_values r).filter fun v => range_has r v = inside ∧ as_a_rule r v = !inside)

theorem against_in {r inside v} : v ∈ listed_against r inside ↔ range_has r v = inside ∧ as_a_rule r v = !inside :=
  ((distinct_values_ok _).2 v).trans (List.mem_filter.trans ⟨fun h => of_decide_eq_true h.2, fun h =>
    ⟨Classical.byContradiction fun o => (Bool.not_eq_self inside).1 (h.2.symm.trans ((as_a_rule_has o).symm.trans h.1)), decide_eq_true h⟩⟩)

theorem few_values (r) {test b} (spans : few_in r test b) (f : ∀ v, as_a_rule r v = true → test v = true) (n)
    (e : b + (listed_against r true).length < n + (listed_against r false).length)
    (p : data_value → Prop) (h : at_least n fun v => p v ∧ range_means r v) : False := by
  obtain ⟨i, j, s, u, v⟩ := at_least_split (fun v => range_has r v = true ∧ as_a_rule r v = true) (· ∈ listed_against r true) h fun v u =>
    have u := range_has_means.2 u.2
    (Bool.eq_false_or_eq_true _).imp (⟨u, ·⟩) fun o => against_in.2 ⟨u, o⟩
  have := at_least_in _ v fun _ i => i
  have := spans _ (at_least_add (Q := (· ∈ listed_against r false)) u ⟨listed_against r false, (distinct_values_ok _).1, Nat.le_refl _, fun _ i => i⟩
    (fun y u => ⟨⟨u.2, f y u.2⟩, fun o => Bool.false_ne_true ((against_in.1 o).1.symm.trans u.1)⟩)
    fun y o => ⟨(against_in.1 o).2, f y (against_in.1 o).2⟩)
  omega

theorem no_values (r) {test b} (spans : few_in r test b) (f : ∀ v, as_a_rule r v = true → test v = true)
    (e : b + (listed_against r true).length < 1 + (listed_against r false).length) (v) (h : range_means r v) : False :=
  few_values r spans f 1 e (fun _ => True) (at_least_one.2 ⟨v, trivial, h⟩)
