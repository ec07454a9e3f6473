-- At least n different things have the property.
def at_least {D : Type} (n : Nat) (P : D → Prop) : Prop :=
  ∃ l : List D, l.Nodup ∧ n ≤ l.length ∧ ∀ y, y ∈ l → P y

-- No two of the things are the same.
def all_different {D : Type} (l : List D) : Prop := l.Nodup

-- x is what f gives for one of the numbers.
def among {D : Type} (f : Nat → D) (l : List Nat) (x : D) : Prop := ∃ n, n ∈ l ∧ f n = x

noncomputable def listed (l : List Nat) (y : Nat) : Bool := l.rec false fun a _ rest => or (Nat.beq y a) rest

theorem listed_in {l y} : listed l y = true ↔ y ∈ l := by
  induction l with
  | nil => simp [listed]
  | cons a l h => exact Bool.or_eq_true_iff.trans ((or_congr (by simp) h).trans List.mem_cons.symm)

theorem is_among {D : Type} (f : Nat → D) (l n) (h : listed l n = true) : among f l (f n) :=
  ⟨n, listed_in.1 h, rfl⟩

theorem different_at {D : Type} {l : List D} (h : all_different l) (i j : Nat) (a b : D)
    (p : l[i]? = some a) (q : l[j]? = some b) (e : i ≠ j) : ¬ a = b :=
  fun s => e ((List.getElem?_inj (List.getElem?_eq_some_iff.1 p).1 h).1 (by rw [p, q, s]))

theorem is_entry {D : Type} (a : D) : some a = some a :=
  rfl

theorem at_least_weaken {D : Type} {n m} {P Q : D → Prop} (h : at_least n P) (le : m ≤ n) (f : ∀ y, P y → Q y) : at_least m Q :=
  h.elim fun l u => ⟨l, u.1, Nat.le_trans le u.2.1, fun y i => f y (u.2.2 y i)⟩

theorem at_least_zero {D : Type} (P : D → Prop) : at_least 0 P :=
  ⟨[], List.nodup_nil, Nat.le_refl 0, nofun⟩

theorem at_least_more {D : Type} {n} {P : D → Prop} (y) (p : P y) (h : at_least n fun z => P z ∧ z ≠ y) : at_least (n + 1) P :=
  h.elim fun l u => ⟨y :: l, List.nodup_cons.2 ⟨fun i => (u.2.2 y i).2 rfl, u.1⟩, Nat.succ_le_succ u.2.1,
    List.forall_mem_cons.2 ⟨p, fun z i => (u.2.2 z i).1⟩⟩

theorem at_least_less {D : Type} {n} {P : D → Prop} (h : at_least (n + 1) P) : ∃ y, P y ∧ at_least n fun z => P z ∧ z ≠ y := by
  obtain ⟨_ | ⟨y, l⟩, d, s, a⟩ := h
  · cases s
  · rw [List.nodup_cons] at d
    exact ⟨y, a y (.head _), l, d.2, Nat.le_of_succ_le_succ s, fun z i => ⟨a z (.tail _ i), fun e => d.1 (e ▸ i)⟩⟩

theorem at_least_one {D : Type} {P : D → Prop} : at_least 1 P ↔ ∃ y, P y :=
  ⟨fun h => (at_least_less h).elim fun y u => ⟨y, u.1⟩, fun h => h.elim fun y p => at_least_more y p (at_least_zero _)⟩

theorem at_least_unique {D : Type} {n} {P : D → Prop} (h : at_least n P) (u : ∀ y z, P y → P z → y = z) : n ≤ 1 :=
  Nat.le_of_not_lt fun big => (at_least_less (n := 1) (at_least_weaken h big fun _ p => p)).elim fun y p =>
    (at_least_one.1 p.2).elim fun z q => q.2 (u z y q.1 p.1)

theorem at_least_none {D : Type} {n} {P : D → Prop} (h : at_least n P) (u : ∀ y, ¬ P y) : n = 0 :=
  Nat.eq_zero_of_not_pos fun big => (at_least_one.1 (at_least_weaken h big fun _ p => p)).elim u

theorem at_least_add {D : Type} {n m} {P Q R : D → Prop} (p : at_least n P) (q : at_least m Q)
    (f : ∀ y, P y → R y ∧ ¬ Q y) (g : ∀ y, Q y → R y) : at_least (n + m) R := by
  obtain ⟨l, d, s, a⟩ := p
  obtain ⟨k, e, t, b⟩ := q
  refine ⟨l ++ k, List.nodup_append.2 ⟨d, e, fun y i z j s => (f y (a y i)).2 (s ▸ b z j)⟩, by rw [List.length_append]; omega, ?_⟩
  exact fun y i => (List.mem_append.1 i).elim (fun i => (f y (a y i)).1) fun i => g y (b y i)

theorem at_least_split {D : Type} {n} (P Q : D → Prop) {R : D → Prop} (h : at_least n R) (f : ∀ y, R y → P y ∨ Q y) :
    ∃ i j, n = i + j ∧ at_least i P ∧ at_least j Q := by
  induction n generalizing P Q R with
  | zero => exact ⟨0, 0, rfl, at_least_zero _, at_least_zero _⟩
  | succ n ih =>
    obtain ⟨y, u, o⟩ := at_least_less h
    obtain ⟨i, j, e, p, q⟩ := ih (fun z => P z ∧ z ≠ y) (fun z => Q z ∧ z ≠ y) o fun z v => (f z v.1).imp (⟨·, v.2⟩) (⟨·, v.2⟩)
    cases f y u with
    | inl v => exact ⟨i + 1, j, by omega, at_least_more y v p, at_least_weaken q (Nat.le_refl _) fun _ => And.left⟩
    | inr v => exact ⟨i, j + 1, by omega, at_least_weaken p (Nat.le_refl _) fun _ => And.left, at_least_more y v q⟩

theorem at_least_move {A B : Type} (R : A → B → Prop) (u : ∀ a c b, R a b → R c b → a = c) {n} {P : A → Prop} {Q : B → Prop}
    (h : at_least n P) (f : ∀ a, P a → ∃ b, R a b ∧ Q b) : at_least n Q := by
  induction n generalizing P Q with
  | zero => exact at_least_zero _
  | succ n ih =>
    obtain ⟨a, p, o⟩ := at_least_less h
    obtain ⟨b, r, q⟩ := f a p
    exact at_least_more b q (ih o fun c v => (f c v.1).elim fun d w => ⟨d, w.1, w.2, fun e => v.2 (u _ _ _ (e ▸ w.1) r)⟩)

theorem at_least_in {D : Type} {n} {P : D → Prop} (l : List D) (h : at_least n P) (f : ∀ y, P y → y ∈ l) : n ≤ l.length := by
  induction l generalizing n P with
  | nil => exact Nat.le_of_eq (at_least_none h fun y p => nomatch f y p)
  | cons a l ih =>
    obtain ⟨i, j, e, p, q⟩ := at_least_split (· = a) (· ∈ l) h fun y p => List.mem_cons.1 (f y p)
    have := at_least_unique p fun _ _ u v => u.trans v.symm
    have := ih q fun _ i => i
    rw [List.length_cons]
    omega

theorem at_least_below (m : Nat) : at_least m (· < m) ∧ ∀ n, at_least n (· < m) → n ≤ m :=
  ⟨⟨List.range m, List.nodup_range, Nat.le_of_eq List.length_range.symm, fun _ => List.mem_range.1⟩,
    fun _ h => Nat.le_trans (at_least_in (List.range m) h fun _ => List.mem_range.2) (Nat.le_of_eq List.length_range)⟩

theorem count_some {D : Type} (r c : D → Prop) (h : ∃ y, r y ∧ c y) : at_least 1 fun y => r y ∧ c y :=
  at_least_one.2 h

theorem some_counted {D : Type} (r c : D → Prop) (h : at_least 1 fun y => r y ∧ c y) : ∃ y, r y ∧ c y :=
  at_least_one.1 h

theorem count_fewer {D : Type} (n m : Nat) (r c d : D → Prop) (e : m ≤ n) (h : at_least n fun y => r y ∧ c y)
    (p : ∀ y, r y → c y → ¬ d y → False) : at_least m fun y => r y ∧ d y :=
  at_least_weaken h e fun y u => ⟨u.1, Classical.byContradiction (p y u.1 u.2)⟩

theorem count_switch {D : Type} (n : Nat) (r c s d : D → Prop) (h : at_least n fun y => r y ∧ c y)
    (p : ∀ y, c y → s y ∧ d y) : at_least n fun y => s y ∧ d y :=
  at_least_weaken h (Nat.le_refl n) fun y u => p y u.2

theorem count_add {D : Type} (n m k : Nat) (r c d : D → Prop) (e : k ≤ n + m) (p : at_least n fun y => r y ∧ c y)
    (q : at_least m fun y => r y ∧ d y) (o : ¬ ∃ y, r y ∧ c y ∧ d y) : at_least k fun y => r y ∧ (c y ∨ d y) :=
  at_least_weaken (at_least_add p q (fun y u => ⟨⟨u.1, .inl u.2⟩, fun v => o ⟨y, u.1, u.2, v.2⟩⟩) fun _ u => ⟨u.1, .inr u.2⟩) e
    fun y (u : r y ∧ (c y ∨ d y)) => u

theorem count_split {D : Type} (n m k : Nat) (r c d : D → Prop) (e : n + m ≤ k + 1) (h : at_least k fun y => r y ∧ (c y ∨ d y))
    (p : (at_least n fun y => r y ∧ c y) → False) (q : (at_least m fun y => r y ∧ d y) → False) : False := by
  obtain ⟨i, j, s, u, v⟩ := at_least_split (fun y => r y ∧ c y) (fun y => r y ∧ d y) h fun _ => and_or_left.1
  exact (Nat.lt_or_ge i n).elim (fun _ => q (at_least_weaken v (by omega) fun _ w => w)) fun le => p (at_least_weaken u le fun _ w => w)

theorem count_single {D : Type} (r : D → Prop) (a : D) (h : at_least 2 fun y => r y ∧ y = a) : False :=
  absurd (at_least_unique h fun _ _ u v => u.2.trans v.2.symm) (by decide)

def few_left {D : Type} (big : Prop) (n : Nat) (r c q : D → Prop) : Prop :=
  big ∨ ¬ at_least n fun y => r y ∧ c y ∧ ¬ q y

theorem enumerate_next {D : Type} {big : Prop} {r c q : D → Prop} (d : D) {n} (h : few_left big n r c q) (m : Nat)
    (e : n = m + 1 ∧ 0 < m) (k : ∀ z, few_left big m r c (fun y => y = z ∨ q y) → False) : False :=
  h.elim (fun h => k d (.inl h)) fun h => k d <| .inr fun v => (at_least_one.1 (at_least_weaken v e.2 fun _ p => p)).elim fun z u =>
    k z <| .inr fun v => h <| e.1 ▸ at_least_more z ⟨u.1, u.2.1, fun w => u.2.2 (.inr w)⟩
      (at_least_weaken v (Nat.le_refl m) fun _ w => ⟨⟨w.1, w.2.1, fun o => w.2.2 (.inr o)⟩, fun o => w.2.2 (.inl o)⟩)

theorem enumerate_first {D : Type} (r c : D → Prop) (d : D) (n m : Nat) (e : n = m + 1 ∧ 0 < m)
    (k : ∀ z, few_left (at_least n fun y => r y ∧ c y) m r c (fun y => y = z) → False) : False :=
  enumerate_next (q := fun _ => False) (n := n) d
    ((Classical.em _).imp_right fun h v => h (at_least_weaken v (Nat.le_refl n) fun _ w => ⟨w.1, w.2.1⟩)) m e
    fun z h => k z (h.imp_right fun h v => h (at_least_weaken v (Nat.le_refl m) fun _ w => ⟨w.1, w.2.1, fun o => o.elim w.2.2 id⟩))

theorem enumerate_last {D : Type} {big : Prop} {r c q : D → Prop} (h : few_left big 1 r c q) : big ∨ ∀ y, r y → ¬ c y ∨ q y :=
  h.imp_right fun h y u => either_way fun v => Classical.byContradiction fun w => h (at_least_one.2 ⟨y, u, v, w⟩)
