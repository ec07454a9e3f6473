-- Of n classes, each has its own number below n. The number n is for the class of everything, and n + 1 for that of nothing.
def in_numbered {D : Type} (n : Nat) (classes : Nat → D → Prop) (a : Nat) (x : D) : Prop :=
  if a < n then classes a x else if a = n then True else False

-- The axioms imply that class a is a subclass of class b.
def subclass_follows (axioms : interpretation → Prop) (n a b : Nat) : Prop :=
  ∀ I, Nonempty (Domain I) → axioms I → ∀ x, in_numbered n (class_at I) a x → in_numbered n (class_at I) b x

-- A list of pairs, each of a class and one above it, puts a below b.
inductive lies_below (n : Nat) (links : List (Nat × Nat)) : Nat → Nat → Prop where
  | below_itself (a) : lies_below n links a a
  | below_everything (a) : lies_below n links a n
  | nothing_below (b) : lies_below n links (n + 1) b
  | below_by_link (a b) : (a, b) ∈ links → lies_below n links a b
  | below_in_turn (a b c) : lies_below n links a b → lies_below n links b c → lies_below n links a c

def links_follow (axioms : interpretation → Prop) (n : Nat) (links : List (Nat × Nat)) : Prop :=
  ∀ link, link ∈ links → subclass_follows axioms n link.1 link.2

theorem no_links (axioms n) : links_follow axioms n [] :=
  fun _ i => nomatch i

theorem one_more_link {axioms n links a b} (p : subclass_follows axioms n a b) (h : links_follow axioms n links) :
    links_follow axioms n ((a, b) :: links) :=
  List.forall_mem_cons.2 ⟨p, h⟩

structure class_witness (axioms : interpretation → Prop) (n : Nat) where
  witness_bound : Nat → truth_bound
  witness_shows : ∀ a b, is_sure (witness_bound a) = true → is_never (witness_bound b) = true → ¬ subclass_follows axioms n a b

noncomputable def numbered_bound (M : model_shape) (n : Nat) (t : table (table truth_bound)) (e a : Nat) : truth_bound :=
  cond (is_element M e) (cond (Nat.blt a n) (lookup (lookup t a) e) (bound_of (Nat.beq a n) true)) Unsure

theorem numbered_shows (axioms n M t) (h : ∀ a b, subclass_follows axioms n a b →
      ∀ x, in_numbered n (fun c => in_class M (lookup t c)) a x → in_numbered n (fun c => in_class M (lookup t c)) b x) (e a b) :
    is_sure (numbered_bound M n t e a) = true → is_never (numbered_bound M n t e b) = true → ¬ subclass_follows axioms n a b := by
  unfold numbered_bound
  cases r : is_element M e with
  | false => exact fun k => nomatch k
  | true =>
    obtain ⟨x, rfl⟩ := thing_exists r
    have k (c) : bounds (cond (Nat.blt c n) (lookup (lookup t c) (element_of x)) (bound_of (Nat.beq c n) true))
        (in_numbered n (fun c => in_class M (lookup t c)) c x) := by
      simp only [in_numbered, cond_eq_ite, Nat.blt_eq]
      split
      · exact is_class M _ x
      · exact bounds_exact (by simp)
    exact fun yes no f => surely_not (k b) no (h a b f x (surely (k a) yes))

noncomputable def witness_in (axioms : interpretation → Prop) (n : Nat) (M : model_shape) (t : table (table truth_bound))
    (h : ∀ a b, subclass_follows axioms n a b →
      ∀ x, in_numbered n (fun c => in_class M (lookup t c)) a x → in_numbered n (fun c => in_class M (lookup t c)) b x) (e : Nat) :
    class_witness axioms n :=
  ⟨numbered_bound M n t e, numbered_shows axioms n M t h e⟩

def has_bit (k a : Nat) : Bool := Nat.beq (Nat.land 1 (Nat.shiftRight k a)) 1

def with_bit (k a : Nat) : Nat := Nat.lor k (Nat.pow 2 a)

theorem has_bit_eq (k a) : has_bit k a = k.testBit a := by
  show Nat.beq (1 &&& k >>> a) 1 = (1 &&& k >>> a != 0)
  rw [Nat.one_and_eq_mod_two]
  rcases Nat.mod_two_eq_zero_or_one (k >>> a) with h | h <;> rw [h] <;> rfl

theorem has_with_bit {k a b} (h : has_bit (with_bit k a) b = true) : has_bit k b = true ∨ a = b := by
  rw [has_bit_eq] at h ⊢
  simpa [Nat.testBit_two_pow] using show (k ||| 2 ^ a).testBit b = true from h

noncomputable def follow_links (links : List (Nat × Nat)) : Nat → Nat :=
  links.rec (fun k => k) fun link _ rest k => (has_bit k link.1).rec (rest k) (rest (with_bit k link.2))

noncomputable def classes_above (n : Nat) (links : List (Nat × Nat)) (rounds a : Nat) : Nat :=
  rounds.rec (with_bit (with_bit 0 n) a) fun _ k => follow_links links k

theorem classes_above_ok {n links rounds a} : ∀ b, has_bit (classes_above n links rounds a) b = true → lies_below n links a b := by
  have step (l : List (Nat × Nat)) (i : l ⊆ links) (k) (h : ∀ b, has_bit k b = true → lies_below n links a b) :
      ∀ b, has_bit (follow_links l k) b = true → lies_below n links a b := by
    induction l generalizing k with
    | nil => exact h
    | cons c l ih =>
      rw [List.cons_subset] at i
      show ∀ b, has_bit ((has_bit k c.1).rec (follow_links l k) (follow_links l (with_bit k c.2))) b = true → _
      cases e : has_bit k c.1 with
      | false => exact ih i.2 k h
      | true => exact ih i.2 _ fun b u => (has_with_bit u).elim (h b) fun s => s ▸ .below_in_turn _ _ _ (h _ e) (.below_by_link _ _ i.1)
  induction rounds with
  | zero =>
    exact fun b h => (has_with_bit h).elim (fun h => (has_with_bit h).elim (by simp [has_bit_eq]) fun e => e ▸ .below_everything a)
      fun e => e ▸ .below_itself a
  | succ _ ih => exact step links (List.Subset.refl _) _ ih

theorem hierarchy_holds {axioms n} (links) (p : links_follow axioms n links) (rounds) (w : table (List (class_witness axioms n)))
    (h : (all_in (List.range (n + 2)) fun a => has_bit (classes_above n links rounds a) (n + 1) || all_in (List.range (n + 2)) fun b =>
      has_bit (classes_above n links rounds a) b || (lookup w a).any fun s => is_sure (s.witness_bound a) && is_never (s.witness_bound b)) = true) :
    ∀ a b, a < n + 2 → b < n + 2 → (subclass_follows axioms n a b ↔ lies_below n links a b) := by
  simp only [all_in_true, List.mem_range, Bool.or_eq_true, List.any_eq_true, Bool.and_eq_true] at h
  refine fun a b i j => ⟨fun f => (h a i).elim (fun k => .below_in_turn _ _ _ (classes_above_ok _ k) (.nothing_below b)) fun k =>
    (k b j).elim (classes_above_ok b) fun ⟨s, _, yes, no⟩ => absurd f (s.witness_shows a b yes no), fun below => ?_⟩
  clear h i j
  induction below with
  | below_itself => exact fun _ _ _ _ u => u
  | below_everything => exact fun _ _ _ _ _ => by simp [in_numbered]
  | nothing_below => exact fun _ _ _ _ u => by simp [in_numbered] at u; omega
  | below_by_link a b i => exact p _ i
  | below_in_turn _ _ _ _ _ u v => exact fun I d g x k => v I d g x (u I d g x k)
