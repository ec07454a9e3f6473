theorem classically {a : Prop} (p : ¬ a → False) : a :=
  Classical.byContradiction p

theorem l_and {a b : Prop} (h : a ∧ b) (p : a → b → False) : False :=
  p h.1 h.2

theorem r_and {a b : Prop} (h : ¬ (a ∧ b)) (p : ¬ a → False) (q : ¬ b → False) : False :=
  p fun u => q fun v => h ⟨u, v⟩

theorem l_not_and {a b : Prop} (h : ¬ (a ∧ b)) (p : ¬ a → False) (q : ¬ b → False) : False :=
  p fun u => q fun v => h ⟨u, v⟩

theorem r_not_and {a b : Prop} (h : ¬ ¬ (a ∧ b)) (p : ¬ ¬ a → ¬ ¬ b → False) : False :=
  h fun u => p (fun n => n u.1) (fun n => n u.2)

theorem l_or {a b : Prop} (h : a ∨ b) (p : a → False) (q : b → False) : False :=
  h.elim p q

theorem r_or {a b : Prop} (h : ¬ (a ∨ b)) (p : ¬ a → ¬ b → False) : False :=
  p (fun u => h (Or.inl u)) (fun v => h (Or.inr v))

theorem l_not_or {a b : Prop} (h : ¬ (a ∨ b)) (p : ¬ a → ¬ b → False) : False :=
  p (fun u => h (Or.inl u)) (fun v => h (Or.inr v))

theorem r_not_or {a b : Prop} (h : ¬ ¬ (a ∨ b)) (p : ¬ ¬ a → False) (q : ¬ ¬ b → False) : False :=
  p fun m => q fun n => h fun u => u.elim m n

theorem l_not_not {a : Prop} (h : ¬ ¬ a) (p : a → False) : False :=
  h p

theorem r_not_not {a : Prop} (h : ¬ ¬ ¬ a) (p : ¬ a → False) : False :=
  h p

theorem r_all {D : Type} (r b : D → Prop) (h : ¬ ∀ y, r y → b y) (p : ∀ y, r y → ¬ b y → False) : False :=
  h fun y e => Classical.byContradiction (p y e)

theorem l_some {D : Type} (r b : D → Prop) (h : ∃ y, r y ∧ b y) (p : ∀ y, r y → b y → False) : False :=
  h.elim fun y u => p y u.1 u.2

theorem l_not_all {D : Type} (r b : D → Prop) (h : ¬ ∀ y, r y → b y) (p : ∀ y, r y → ¬ b y → False) : False :=
  h fun y e => Classical.byContradiction (p y e)

theorem r_not_some {D : Type} (r b : D → Prop) (h : ¬ ¬ ∃ y, r y ∧ b y) (p : ∀ y, r y → ¬ ¬ b y → False) : False :=
  h fun v => v.elim fun y u => p y u.1 fun n => n u.2

theorem r_top (h : ¬ True) : False :=
  h True.intro

theorem some_intro {D : Type} (r b : D → Prop) (y : D) (e : r y) (u : b y) : ∃ y, r y ∧ b y :=
  ⟨y, e, u⟩

theorem iff_intro {a b : Prop} (p : a → b) (q : b → a) : a ↔ b :=
  ⟨p, q⟩

theorem iff_forward {a b : Prop} (h : a ↔ b) : a → b :=
  h.1

theorem iff_backward {a b : Prop} (h : a ↔ b) : b → a :=
  h.2

theorem by_marker {D : Type} (r : D → Prop) (z : D) (p : z = z → (¬ ∃ y, r y ∧ y = z) → False) : r z :=
  Classical.byContradiction fun n => p rfl fun v => v.elim fun _ u => n (u.2 ▸ u.1)

theorem always : True :=
  True.intro

theorem both_hold {a b : Prop} (u : a) (v : b) : a ∧ b :=
  ⟨u, v⟩

theorem first_holds {a b : Prop} (h : a ∧ b) : a :=
  h.1

theorem second_holds {a b : Prop} (h : a ∧ b) : b :=
  h.2

theorem either_way {a b : Prop} (p : a → b) : ¬ a ∨ b :=
  (Classical.em a).elim (fun u => Or.inr (p u)) Or.inl

theorem same_thing {D : Type} (a : D) : a = a :=
  rfl

theorem same_back {D : Type} {a b : D} (e : a = b) : b = a :=
  e.symm

theorem same_as {D : Type} (p : D → Prop) (a b : D) (e : a = b) (u : p a) : p b :=
  e ▸ u

theorem the_one {D : Type} (r : D → Prop) (a : D) (h : ∃ y, r y ∧ y = a) : r a :=
  h.elim fun _ u => u.2 ▸ u.1

theorem loop_back {D : Type} (r : D → D → Prop) (a b : D) (e : b = a) (u : r a b) : r b a := by
  subst e
  exact u
