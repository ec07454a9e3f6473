(* Of n classes, each has its own number below n. The number n is for the class of everything, and n + 1 for that of nothing. *)
Definition in_numbered {D : Type} (n : N) (classes : N -> D -> Prop) (a : N) (x : D) : Prop :=
  if a <? n then classes a x else if a =? n then True else False.

(* The axioms imply that class a is a subclass of class b. *)
Definition subclass_follows (axioms : interpretation -> Prop) (n a b : N) : Prop :=
  forall I, inhabited (Domain I) -> axioms I -> forall x, in_numbered n (class_at I) a x -> in_numbered n (class_at I) b x.

(* A list of pairs, each of a class and one above it, puts a below b. *)
Inductive lies_below (n : N) (links : list (N * N)) : N -> N -> Prop :=
  | below_itself a : lies_below n links a a
  | below_everything a : lies_below n links a n
  | nothing_below b : lies_below n links (n + 1) b
  | below_by_link a b : In (a, b) links -> lies_below n links a b
  | below_in_turn a b c : lies_below n links a b -> lies_below n links b c -> lies_below n links a c.

Definition links_follow axioms n (links : list (N * N)) : Prop := forall a b, In (a, b) links -> subclass_follows axioms n a b.

Lemma no_links axioms n : links_follow axioms n nil.
Proof. intros a b []. Qed.

Lemma one_more_link {axioms n links a b} (p : subclass_follows axioms n a b) (h : links_follow axioms n links) :
  links_follow axioms n ((a, b) :: links).
Proof. intros c d [[= <- <-] | i]; auto. Qed.

Record class_witness axioms n : Type := make_witness {
  witness_bound : N -> truth_bound;
  witness_shows : forall a b, is_sure (witness_bound a) = true -> is_never (witness_bound b) = true -> ~ subclass_follows axioms n a b
}.

Definition numbered_bound (M : model_shape) (n : N) (t : table (table truth_bound)) (e a : N) : truth_bound :=
  if is_element M e then if a <? n then lookup (lookup t a) e else bound_of (a =? n) true else Unsure.

Lemma numbered_shows axioms n M t (h : forall a b, subclass_follows axioms n a b ->
    forall x, in_numbered n (fun c => in_class M (lookup t c)) a x -> in_numbered n (fun c => in_class M (lookup t c)) b x) e a b :
  is_sure (numbered_bound M n t e a) = true -> is_never (numbered_bound M n t e b) = true -> ~ subclass_follows axioms n a b.
Proof.
  unfold numbered_bound. destruct (is_element M e) eqn:r; [| discriminate]. destruct (thing_exists M e r) as [x <-].
  assert (k : forall c, bounds (if c <? n then lookup (lookup t c) (element_of x) else bound_of (c =? n) true) (in_numbered n (fun c => in_class M (lookup t c)) c x)).
  { intros c. unfold in_numbered. destruct (c <? n); [apply is_class | destruct (c =? n); simpl; tauto]. }
  exact (fun yes no f => surely_not (k b) no (h a b f x (surely (k a) yes))).
Qed.

Definition witness_in axioms n M t h (e : N) : class_witness axioms n :=
  make_witness axioms n (numbered_bound M n t e) (numbered_shows axioms n M t h e).

Definition follow_links (links : list (N * N)) (known : N) : N :=
  fold_left (fun known link => if N.testbit known (fst link) then N.setbit known (snd link) else known) links known.

Definition classes_above (n : N) (links : list (N * N)) (rounds a : N) : N :=
  N.iter rounds (follow_links links) (N.setbit (N.setbit 0 n) a).

Lemma classes_above_ok n links rounds a : forall b, N.testbit (classes_above n links rounds a) b = true -> lies_below n links a b.
Proof.
  apply (N.iter_invariant rounds N _ (fun k => forall b, N.testbit k b = true -> lies_below n links a b)).
  - unfold follow_links. generalize (incl_refl links). generalize links at 1 4. intros l.
    induction l as [| [c d] l IH]; simpl; intros i k h; [exact h |]. apply incl_cons_inv in i. apply IH; [apply i |].
    destruct (N.testbit k c) eqn:e; [| exact h]. intros b. rewrite N.setbit_iff. intros [<- | u]; [| auto].
    exact (below_in_turn _ _ a c d (h c e) (below_by_link _ _ c d (proj1 i))).
  - intros b. rewrite !N.setbit_iff. intros [<- | [<- | [=]]]; constructor.
Qed.

Definition all_below (n : N) (f : N -> bool) : bool := N.recursion true (fun a rest => f a && rest) n.

Lemma all_below_ok n f : all_below n f = true -> forall a, a < n -> f a = true.
Proof.
  unfold all_below. induction n as [| n IH] using N.peano_ind; [lia |]. rewrite (N.recursion_succ eq); [| reflexivity | congruence || (intros ? ? -> ? ? ->; reflexivity)].
  rewrite andb_true_iff. intros [p q] a h. destruct (N.eq_dec a n) as [-> |]; [exact p | apply (IH q); lia].
Qed.

Lemma hierarchy_holds {axioms n} links (p : links_follow axioms n links) rounds (w : table (list (class_witness axioms n)))
  (h : all_below (n + 2) (fun a => let k := classes_above n links rounds a in
     let shown := filter (fun f => is_sure (f a)) (map (witness_bound axioms n) (lookup w a)) in
     N.testbit k (n + 1) || all_below (n + 2) (fun b => N.testbit k b || existsb (fun f => is_never (f b)) shown)) = true) :
  forall a b, a < n + 2 -> b < n + 2 -> (subclass_follows axioms n a b <-> lies_below n links a b).
Proof.
  intros a b i j. split.
  - intros f. apply (all_below_ok _ _ h), orb_prop in i. destruct i as [i | i].
    + exact (below_in_turn _ _ _ _ _ (classes_above_ok _ _ _ _ _ i) (nothing_below _ _ b)).
    + apply (all_below_ok _ _ i), orb_prop in j. destruct j as [j | j]; [exact (classes_above_ok _ _ _ _ _ j) |].
      apply existsb_exists in j. destruct j as [g [k no]]. apply filter_In in k. destruct k as [k yes].
      apply in_map_iff in k. destruct k as [s [<- _]]. destruct (witness_shows _ _ s a b yes no f).
  - clear i j h. induction 1 as [| | | a b i | a b c _ u _ v]; intros I d g x; [trivial | | | exact (p a b i I d g x) | auto].
    + intros _. unfold in_numbered. rewrite N.ltb_irrefl, N.eqb_refl. trivial.
    + unfold in_numbered at 1. destruct (N.ltb_spec (n + 1) n), (N.eqb_spec (n + 1) n); lia.
Qed.
