(* The domain of a model. Its elements are the numbers that the first table maps to themselves. An element with 0 copies
   stands for one thing. Of any other, each thing that stands for one of its parents has that many as its children. *)
Record model_shape : Type := make_shape {
  own_table : table N;
  copies_table : table N;
  parents_table : table (list N);
  well_shaped : (lookup own_table 0 =? 0) && (lookup copies_table 0 =? 0) && table_all (table_map (fun e =>
    (lookup copies_table e =? 0) || existsb (fun p => (p <? e) && (lookup own_table p =? p)) (lookup parents_table e)) own_table) = true
}.

Definition is_element (M : model_shape) (e : N) : bool := lookup (own_table M) e =? e.

Definition copies_of (M : model_shape) (e : N) : N := lookup (copies_table M) e.

Definition parents_of (M : model_shape) (e : N) : list N := lookup (parents_table M) e.

Inductive descent : Type := descent_root (e : N) | descent_copy (p : descent) (e i : N).

Definition descent_end (l : descent) : N := match l with descent_root e | descent_copy _ e _ => e end.

Fixpoint descends (M : model_shape) (l : descent) : Prop :=
  match l with
  | descent_root e => is_element M e = true /\ copies_of M e = 0
  | descent_copy p e i => is_element M e = true /\ descends M p /\ In (descent_end p) (parents_of M e) /\ i < copies_of M e
  end.

Definition thing_of (M : model_shape) : Type := {l | descends M l}.

Definition element_of {M} (x : thing_of M) : N := descent_end (proj1_sig x).

Definition has_child {M} (x y : thing_of M) : Prop := exists i, proj1_sig y = descent_copy (proj1_sig x) (element_of y) i.

Lemma root_descends M e : descends M (descent_root (if is_element M e && (copies_of M e =? 0) then e else 0)).
Proof. pose proof (well_shaped M). destruct (is_element M e && _) eqn:h; simpl; unfold is_element, copies_of in *; lia. Qed.

Definition single_thing (M : model_shape) (e : N) : thing_of M := exist _ _ (root_descends M e).

Lemma some_thing M : inhabited (thing_of M).
Proof. exact (inhabits (single_thing M 0)). Qed.

Lemma thing_eq {M} (x y : thing_of M) : proj1_sig x = proj1_sig y -> x = y.
Proof. destruct x, y. simpl. intros <-. f_equal. apply proof_irrelevance. Qed.

Lemma own_element {M} (x : thing_of M) : lookup (own_table M) (element_of x) = element_of x.
Proof. apply N.eqb_eq. destruct x as [[] h]; apply h. Qed.

Lemma single_unique {M} (x y : thing_of M) : copies_of M (element_of x) = 0 -> element_of x = element_of y -> x = y.
Proof. intros c e. apply thing_eq. unfold element_of in *. destruct x as [[] p], y as [[] q]; simpl in *; subst; trivial; lia. Qed.

Lemma parent_unique {M} (x z y : thing_of M) : has_child x y -> has_child z y -> x = z.
Proof. intros [i p] [j q]. apply thing_eq. congruence. Qed.

Lemma child_not_parent {M} (x y : thing_of M) : has_child x y -> ~ has_child y x.
Proof.
  intros [i p] [j q]. pose (depth := fix depth l := match l with descent_root _ => O | descent_copy p _ _ => S (depth p) end).
  apply (f_equal depth) in p, q. simpl in p, q. lia.
Qed.

Lemma parent_exists {M} (y : thing_of M) :
  copies_of M (element_of y) <> 0 -> exists x, has_child x y /\ In (element_of x) (parents_of M (element_of y)).
Proof.
  destruct y as [[e | p e i] h]; intros c; [destruct (c (proj2 h)) |].
  exists (exist _ p (proj1 (proj2 h))). split; [exists i; reflexivity | apply h].
Qed.

Lemma children_exist {M} (x : thing_of M) e (r : is_element M e = true) (p : In (element_of x) (parents_of M e)) :
  at_least (copies_of M e) (fun y => element_of y = e /\ has_child x y).
Proof.
  refine (at_least_move (fun i y => proj1_sig y = descent_copy (proj1_sig x) e i) _ _ _ _ (proj1 (at_least_below _)) _); [congruence |].
  intros i h. exists (exist (descends M) (descent_copy (proj1_sig x) e i) (conj r (conj (proj2_sig x) (conj p h)))).
  repeat split. exists i. reflexivity.
Qed.

Lemma children_bound {M} (x : thing_of M) e n (h : at_least n (fun y => element_of y = e /\ has_child x y)) : n <= copies_of M e.
Proof.
  apply at_least_below. refine (at_least_move (fun (y : thing_of M) i => proj1_sig y = descent_copy (proj1_sig x) e i) _ _ _ _ h _).
  - intros y z i p q. apply thing_eq. congruence.
  - intros y [<- [i p]]. exists i. split; [exact p |]. generalize (proj2_sig y). rewrite p. simpl. tauto.
Qed.

Lemma thing_exists M e : is_element M e = true -> exists x : thing_of M, element_of x = e.
Proof.
  induction e as [e IH] using (well_founded_ind N.lt_wf_0). intros r. destruct (N.eq_dec (copies_of M e) 0) as [c | c].
  - exists (exist (descends M) (descent_root e) (conj r c)). reflexivity.
  - generalize (lookup_all _ (proj2 (andb_prop _ _ (well_shaped M))) e). rewrite lookup_map, (proj1 (N.eqb_eq _ _) r).
    rewrite orb_true_iff, existsb_exists, N.eqb_eq. intros [h | [p [i h]]]; [destruct (c h) |].
    destruct (IH p) as [x <-]; [lia | unfold is_element; lia |]. apply NNPP. intros o.
    apply c, (at_least_none (children_exist x e r i)). intros y [k _]. apply o. exists y. exact k.
Qed.

(* A role has a row of edges for each element. The edge 4e leads to all the things of element e, 4e+1 to those that are
   children, 4e+2 to the parent if it is one, and 4e+3 to the thing itself. The flag says that every parent has an edge. *)
Record edge_row : Type := Row { row_flag : bool; row_edges : list N }.

Definition edge_joins {M} (a : N) (x y : thing_of M) : Prop :=
  a / 4 = element_of y /\ (a mod 4 = 0 \/ a mod 4 = 1 /\ has_child x y \/ a mod 4 = 2 /\ has_child y x \/ a mod 4 = 3 /\ x = y).

Definition edge_ok (M : model_shape) (e a : N) : bool :=
  is_element M (a / 4) && (if a mod 4 =? 1 then listed (parents_of M (a / 4)) e else if a mod 4 =? 3 then a / 4 =? e else true).

Fixpoint edges_ascend (from : N) (l : list N) : bool :=
  match l with nil => true | a :: l => (from <=? a) && edges_ascend (if a mod 4 =? 0 then a + 4 else a + 1) l end.

Definition row_ok (M : model_shape) (r : edge_row) (e : N) : bool :=
  edges_ascend 0 (row_edges r) && forallb (edge_ok M e) (row_edges r) &&
  if row_flag r then negb (copies_of M e =? 0) && forallb (fun p => listed (row_edges r) (4 * p + 2)) (parents_of M e) else true.

Lemma things_exist M e (r : is_element M e = true) : at_least (N.max 1 (copies_of M e)) (fun y : thing_of M => element_of y = e).
Proof.
  destruct (thing_exists M e r) as [y <-]. destruct (N.eq_dec (copies_of M (element_of y)) 0) as [-> | c]; [apply at_least_one; eauto |].
  destruct (parent_exists y c) as [x [_ i]]. apply (at_least_weaken (children_exist x _ r i)); [lia | tauto].
Qed.

Definition edge_low (M : model_shape) (a : N) : N :=
  if a mod 4 =? 1 then copies_of M (a / 4) else if a mod 4 =? 2 then 0 else if a mod 4 =? 0 then N.max 1 (copies_of M (a / 4)) else 1.

Definition edge_high (M : model_shape) (n a : N) : N :=
  if a mod 4 =? 0 then if copies_of M (a / 4) =? 0 then 1 else n else edge_low M a.

Lemma edge_low_ok {M} (x : thing_of M) a : edge_ok M (element_of x) a = true -> at_least (edge_low M a) (edge_joins a x).
Proof.
  unfold edge_ok, edge_low, edge_joins. rewrite andb_true_iff. intros [r h]. destruct (N.eqb_spec (a mod 4) 1).
  - apply listed_in in h. apply (at_least_weaken (children_exist x _ r h)); [lia | intuition].
  - destruct (N.eqb_spec (a mod 4) 2); [apply at_least_zero |]. destruct (N.eqb_spec (a mod 4) 0).
    + apply (at_least_weaken (things_exist M _ r)); [reflexivity | auto].
    + apply at_least_one. exists x. destruct (N.eqb_spec (a mod 4) 3); [apply N.eqb_eq in h; tauto | lia].
Qed.

Lemma edge_high_ok {M} (x : thing_of M) n a k (le : k <= n) (h : at_least k (fun y => a mod 4 <> 2 /\ edge_joins a x y)) :
  k <= edge_high M n a.
Proof.
  unfold edge_high, edge_low, edge_joins in *. destruct (N.eqb_spec (a mod 4) 0); [| destruct (N.eqb_spec (a mod 4) 1)].
  - destruct (N.eqb_spec (copies_of M (a / 4)) 0); [| exact le]. apply (at_least_unique h).
    intros y z [_ [p _]] [_ [q _]]. apply single_unique; congruence.
  - apply (children_bound x), (at_least_weaken h); [lia | intuition congruence].
  - destruct (N.eqb_spec (a mod 4) 2); [rewrite (at_least_none h); [lia | tauto] | apply (at_least_unique h); intuition congruence].
Qed.

Lemma edges_apart {M} (x y : thing_of M) a b : edge_joins a x y -> edge_joins b x y ->
  a = b \/ a / 4 = b / 4 /\ (a mod 4 = 0 \/ b mod 4 = 0).
Proof.
  intros [p u] [q v]. assert (k : a mod 4 = b mod 4 \/ a mod 4 = 0 \/ b mod 4 = 0); [| clear u v; lia].
  pose proof (child_not_parent x y). destruct u as [u | [[u c] | [[u c] | [u c]]]], v as [v | [[v d] | [[v d] | [v d]]]]; subst; try tauto; left; congruence.
Qed.

Definition total_of (w : N -> N) (l : list N) : N := fold_right (fun a => N.add (w a)) 0 l.

Lemma total_low {M} (x : thing_of M) (P : thing_of M -> Prop) w l : forall from, edges_ascend from l = true ->
  (forall a, In a l -> at_least (w a) (fun y => edge_joins a x y /\ P y)) ->
  at_least (total_of w l) (fun y => exists a, In a l /\ from <= a /\ edge_joins a x y /\ P y).
Proof.
  induction l as [| a l IH]; simpl; intros from s h; [apply at_least_zero |]. apply andb_prop in s. destruct s as [le s].
  apply (at_least_add _ _ _ _ _ (h a (or_introl eq_refl)) (IH _ s (fun b i => h b (or_intror i)))).
  - intros y [j p]. split; [exists a; apply N.leb_le in le; tauto |]. intros [b [_ [o [k _]]]].
    pose proof (edges_apart x y a b j k). destruct (N.eqb_spec (a mod 4) 0); lia.
  - intros y [b [i [o k]]]. exists b. split; [tauto | split; [destruct (a mod 4 =? 0); lia | exact k]].
Qed.

Lemma total_more (w v : N -> N) (h : forall a, w a <= v a) l :
  total_of w l <= total_of v l /\ forall a, In a l -> w a < v a -> total_of w l < total_of v l.
Proof.
  induction l as [| b l [p q]]; simpl; [split; [reflexivity | tauto] |]. specialize (h b). split; [lia |].
  intros a [<- | i] o; [| specialize (q a i o)]; lia.
Qed.

Lemma total_high {D : Type} (Q : N -> D -> Prop) w n (f : forall a k, k <= n -> at_least k (Q a) -> k <= w a) l :
  forall k, k <= n -> at_least k (fun y => exists a, In a l /\ Q a y) -> k <= total_of w l.
Proof.
  induction l as [| a l IH]; simpl; intros k le h; [rewrite (at_least_none h); [lia | intros y [a [[] _]]] |].
  destruct (at_least_split k (Q a) (fun y => exists a, In a l /\ Q a y) _ h) as [i [j [e [p q]]]].
  - intros y [b [[<- | o] u]]; eauto.
  - apply f in p; [apply IH in q |]; lia.
Qed.

Definition row_low (M : model_shape) (yes : N -> bool) (r : edge_row) : N :=
  total_of (fun a => if yes (a / 4) then edge_low M a else 0) (row_edges r) +
  if row_flag r then if forallb (fun a => negb (a mod 4 =? 2) || yes (a / 4)) (row_edges r) then 1 else 0 else 0.

Definition row_high (M : model_shape) (n : N) (no : N -> bool) (r : edge_row) : N :=
  total_of (fun a => if no (a / 4) then 0 else edge_high M n a) (row_edges r) +
  if forallb (fun a => negb (a mod 4 =? 2) || no (a / 4)) (row_edges r) then 0 else 1.

Definition in_row {M} (r : edge_row) (x y : thing_of M) : Prop := exists a, In a (row_edges r) /\ edge_joins a x y.

Lemma row_low_ok {M} (x : thing_of M) (P : thing_of M -> Prop) yes r (ok : row_ok M r (element_of x) = true)
  (f : forall y, yes (element_of y) = true -> P y) : at_least (row_low M yes r) (fun y => in_row r x y /\ P y).
Proof.
  unfold row_ok in ok. rewrite !andb_true_iff, forallb_forall in ok. destruct ok as [[s ok] flag].
  unfold row_low, in_row. set (w := fun a => if yes (a / 4) then edge_low M a else 0).
  assert (each : forall a, In a (row_edges r) -> at_least (w a) (fun y => edge_joins a x y /\ P y)).
  { intros a i. unfold w. destruct (yes (a / 4)) eqn:h; [| apply at_least_zero].
    apply (at_least_weaken (edge_low_ok x a (ok a i))); [lia |]. intros y j. rewrite (proj1 j) in h. auto. }
  assert (plain := total_low x P w _ 0 s each).
  destruct (row_flag r); [destruct (forallb (fun a => _ || _) _) eqn:up |]; [| apply (at_least_weaken plain); [lia | intros y [a u]; split; [exists a |]; tauto] ..].
  rewrite andb_true_iff in flag. rewrite forallb_forall in flag, up. destruct (parent_exists x) as [z [c i]]; [lia |].
  apply flag, listed_in in i. specialize (up _ i). remember (4 * element_of z + 2) as b eqn:e. clear flag plain.
  assert (k : b / 4 = element_of z /\ b mod 4 = 2) by lia. clear e. destruct k as [k m]. rewrite k, m in up.
  assert (zero : w b = 0) by (unfold w, edge_low; rewrite m; destruct (yes (b / 4)); reflexivity).
  set (v := fun a => if a =? b then 1 else w a). refine (at_least_weaken (total_low x P v _ 0 s _) _ _).
  - intros a j. unfold v. destruct (N.eqb_spec a b) as [-> |]; [| apply each, j].
    apply at_least_one. exists z. split; [unfold edge_joins; tauto | apply f, up].
  - rewrite N.add_1_r. apply N.le_succ_l. refine (proj2 (total_more w v _ _) b i _); unfold v.
    + intros a. destruct (N.eqb_spec a b) as [-> |]; [rewrite zero; discriminate | reflexivity].
    + rewrite N.eqb_refl, zero. reflexivity.
  - intros y [a u]. split; [exists a |]; tauto.
Qed.

Lemma row_high_ok {M} (x : thing_of M) (P : thing_of M -> Prop) no r n (f : forall y, no (element_of y) = true -> ~ P y)
  (h : at_least n (fun y => in_row r x y /\ P y)) : n <= row_high M n no r.
Proof.
  pose (Q := fun a y => no (a / 4) = false /\ a mod 4 <> 2 /\ edge_joins a x y).
  destruct (at_least_split n (fun y => exists a, In a (row_edges r) /\ Q a y)
    (fun y => has_child y x /\ exists a, In a (row_edges r) /\ a mod 4 = 2 /\ no (a / 4) = false) _ h) as [i [j [e [p q]]]].
  - intros y [[a [i j]] p]. assert (no (a / 4) = false) by (apply not_true_iff_false; rewrite (proj1 j); intros k; exact (f y k p)).
    destruct (N.eq_dec (a mod 4) 2); [right | left; exists a; unfold Q; tauto].
    split; [destruct j as [_ j]; intuition congruence | exists a; tauto].
  - unfold row_high. rewrite e at 1. apply N.add_le_mono.
    + apply (total_high Q _ n); [| lia | exact p]. unfold Q. intros a k le u. destruct (no (a / 4)).
      * rewrite (at_least_none u); [reflexivity | intuition discriminate].
      * apply (edge_high_ok x n a k le), (at_least_weaken u); [reflexivity | tauto].
    + destruct (forallb _ _) eqn:up; [| apply (at_least_unique q); intros y z [c _] [d _]; exact (parent_unique _ _ _ c d)].
      rewrite (at_least_none q); [reflexivity |]. intros y [_ [a [k [m o]]]].
      rewrite forallb_forall in up. apply up in k. rewrite m, o in k. discriminate.
Qed.
