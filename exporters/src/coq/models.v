(* The lemmas that turn a computation on a model's tables into a fact about it. *)
Definition in_class (M : model_shape) (t : table truth_bound) (x : thing_of M) : Prop := lookup t (element_of x) = Sure.

Definition in_role (M : model_shape) (r : table edge_row) (x y : thing_of M) : Prop := in_row (lookup r (element_of x)) x y.

Definition decides {M} (P : thing_of M -> Prop) (t : table truth_bound) : Prop := forall x, bounds (lookup t (element_of x)) (P x).

Definition relates {M} (R : thing_of M -> thing_of M -> Prop) (r : table edge_row) : Prop :=
  (forall x y, R x y <-> in_role M r x y) /\ forall x : thing_of M, row_ok M (lookup r (element_of x)) (element_of x) = true.

Definition all_rows (M : model_shape) (f : edge_row -> N -> bool) (r : table edge_row) : bool :=
  table_all (table_zip f r (own_table M)).

Lemma each_row {M f r} (h : all_rows M f r = true) (x : thing_of M) : f (lookup r (element_of x)) (element_of x) = true.
Proof. generalize (lookup_all _ h (element_of x)). rewrite lookup_zip, own_element. trivial. Qed.

Lemma is_role M r (h : all_rows M (row_ok M) r = true) : relates (in_role M r) r.
Proof. exact (conj (fun _ _ => iff_refl _) (each_row h)). Qed.

Definition row_mirrored (s : table edge_row) (r : edge_row) (e : N) : bool :=
  forallb (fun a => listed (row_edges (lookup s (a / 4))) (4 * e + if a mod 4 =? 1 then 2 else if a mod 4 =? 2 then 1 else a mod 4)) (row_edges r).

Lemma role_mirrored {M r s} (h : all_rows M (row_mirrored s) r = true) x y : in_role M r x y -> in_role M s y x.
Proof.
  intros [a [i [k j]]]. apply (proj1 (forallb_forall _ _) (each_row h x)), listed_in in i. rewrite k in i. eexists. split; [exact i |].
  clear i k h. unfold edge_joins. generalize (element_of x). intros e.
  destruct j as [-> | [[-> c] | [[-> c] | [-> c]]]]; cbn [N.eqb Pos.eqb]; (split; [lia |]);
    [left; lia | right; right; left | right; left | right; right; right]; (split; [lia | auto]).
Qed.

Lemma is_inverse {M R r} (p : @relates M R r) s
  (h : all_rows M (row_ok M) s && all_rows M (row_mirrored s) r && all_rows M (row_mirrored r) s = true) :
  relates (fun x y => R y x) s.
Proof.
  rewrite !andb_true_iff in h. destruct h as [[ok u] v]. split; [| exact (each_row ok)].
  intros x y. rewrite (proj1 p y x). exact (conj (role_mirrored u y x) (role_mirrored v x y)).
Qed.

Lemma edge_to_all {M} r (x y : thing_of M) (h : listed (row_edges r) (4 * element_of y) = true) : in_row r x y.
Proof. eexists. split; [apply listed_in, h |]. split; [| left]; lia. Qed.

Lemma is_universal M r (h : all_rows M (row_ok M) (Tip r) && all_rows M (fun r e => listed (row_edges r) (4 * e)) (Tip r) = true) :
  relates (fun _ _ : thing_of M => True) (Tip r).
Proof.
  apply andb_prop in h. destruct h as [ok u]. split; [| exact (each_row ok)].
  intros x y. split; [intros _; exact (edge_to_all r x y (each_row u y)) | trivial].
Qed.

Lemma is_top M : decides (fun _ : thing_of M => True) (Tip Sure).
Proof. intros x. constructor. Qed.

Lemma is_bottom M : decides (fun _ : thing_of M => False) (Tip Never).
Proof. intros x []. Qed.

Lemma is_class M t : decides (in_class M t) t.
Proof. intros x. unfold in_class. destruct (lookup t _); simpl; trivial. discriminate. Qed.

Lemma is_not {M P t} (p : @decides M P t) : decides (fun x => ~ P x) (table_map bound_not t).
Proof. intros x. rewrite lookup_map. exact (bounds_not (p x)). Qed.

Lemma is_and {M P Q t u} (p : @decides M P t) (q : decides Q u) : decides (fun x => P x /\ Q x) (table_zip bound_and t u).
Proof. intros x. rewrite lookup_zip. generalize (p x) (q x). destruct (lookup t _), (lookup u _); simpl; tauto. Qed.

Lemma is_or {M P Q t u} (p : @decides M P t) (q : decides Q u) : decides (fun x => P x \/ Q x) (table_zip bound_or t u).
Proof. intros x. rewrite lookup_zip. generalize (p x) (q x). destruct (lookup t _), (lookup u _); simpl; tauto. Qed.

Definition row_count (M : model_shape) (n : N) (t : table truth_bound) (r : edge_row) : truth_bound :=
  bound_of (n <=? row_low M (fun e => is_sure (lookup t e)) r) (row_high M n (fun e => is_never (lookup t e)) r <? n).

Lemma is_count {M R r P t} n (q : @relates M R r) (p : decides P t) :
  decides (fun x => at_least n (fun y => R x y /\ P y)) (table_map (row_count M n t) r).
Proof.
  intros x. rewrite lookup_map. destruct q as [q ok]. apply bounds_of; intros h.
  - apply N.leb_le in h. apply (at_least_weaken (row_low_ok x P (fun e => is_sure (lookup t e)) _ (ok x) (fun y => surely (p y))) h).
    intros y. rewrite q. trivial.
  - intros u. apply N.ltb_lt, N.lt_nge in h. apply h, (row_high_ok x P _ _ _ (fun y => surely_not (p y))), (at_least_weaken u); [reflexivity |].
    intros y. rewrite q. trivial.
Qed.

Lemma is_some {M R r P t} (q : @relates M R r) (p : decides P t) :
  decides (fun x => exists y, R x y /\ P y) (table_map (row_count M 1 t) r).
Proof. intros x. exact (bounds_iff (is_count 1 q p x) (at_least_one _)). Qed.

Lemma is_all {M R r P t} (q : @relates M R r) (p : decides P t) :
  decides (fun x => forall y, R x y -> P y) (table_map bound_not (table_map (row_count M 1 (table_map bound_not t)) r)).
Proof.
  intros x. apply (bounds_iff (is_not (is_some q (is_not p)) x)).
  split; [intros h y e; apply NNPP; eauto | intros h [y [e u]]; auto].
Qed.

Definition bound_same (M : model_shape) (e f : N) : truth_bound := if e =? f then bound_of (copies_of M e =? 0) false else Never.

Lemma bounds_same {M} (x y : thing_of M) : bounds (bound_same M (element_of x) (element_of y)) (x = y).
Proof.
  unfold bound_same. destruct (N.eqb_spec (element_of x) (element_of y)); [| simpl; congruence].
  apply bounds_of; [rewrite N.eqb_eq; auto using single_unique | discriminate].
Qed.

Lemma is_one {M} (a : thing_of M) : decides (fun x => x = a) (table_map (fun e => bound_same M e (element_of a)) (own_table M)).
Proof. intros x. rewrite lookup_map, own_element. apply bounds_same. Qed.

Definition row_loop (r : edge_row) (e : N) : truth_bound :=
  bound_of (existsb (fun a => (a =? 4 * e) || (a =? 4 * e + 3)) (row_edges r)) true.

Lemma is_self {M R r} (q : @relates M R r) : decides (fun x => exists y, R x y /\ y = x) (table_zip row_loop r (own_table M)).
Proof.
  intros x. rewrite lookup_zip, own_element. apply bounds_exact. rewrite existsb_exists. split.
  - intros [a [i h]]. exists x. split; trivial. apply q. exists a. split; [exact i | split; [lia |]].
    assert (a mod 4 = 0 \/ a mod 4 = 3) by lia. tauto.
  - intros [y [h ->]]. apply q in h. destruct h as [a [i [k j]]]. exists a. split; [exact i |].
    assert (a mod 4 = 0 \/ a mod 4 = 3) by (pose proof (child_not_parent x x); tauto). lia.
Qed.

Lemma bounds_member {M P t} (p : @decides M P t) x : bounds (lookup t (element_of x)) (P x).
Proof. exact (p x). Qed.

Definition bound_edge (r : edge_row) (e : N) : truth_bound :=
  bound_of (listed (row_edges r) (4 * e)) (forallb (fun a => negb (a / 4 =? e)) (row_edges r)).

Lemma bounds_edge {M R r} (q : @relates M R r) x y : bounds (bound_edge (lookup r (element_of x)) (element_of y)) (R x y).
Proof.
  apply bounds_of; rewrite (proj1 q x y); [apply edge_to_all |].
  rewrite forallb_forall. intros h [a [i [k _]]]. apply h in i. rewrite k, N.eqb_refl in i. discriminate.
Qed.

Lemma sub_holds {M P Q t u} (p : @decides M P t) (q : decides Q u)
  (h : table_all (table_zip (fun b c => is_never b || is_sure c) t u) = true) : forall x, P x -> Q x.
Proof.
  intros x v. generalize (lookup_all _ h (element_of x)). rewrite lookup_zip, orb_true_iff.
  intros [k | k]; [destruct (surely_not (p x) k v) | exact (surely (q x) k)].
Qed.

Lemma equiv_holds {M P Q t u} (p : @decides M P t) (q : decides Q u)
  (h : table_all (table_zip (fun b c => is_sure b && is_sure c || is_never b && is_never c) t u) = true) : forall x, P x <-> Q x.
Proof.
  intros x. generalize (lookup_all _ h (element_of x)) (p x) (q x). rewrite lookup_zip.
  destruct (lookup t _), (lookup u _); simpl; try discriminate; tauto.
Qed.

Lemma is_table {M P t} u (p : @decides M P t)
  (h : table_all (table_zip (fun c b => match c with Sure => is_sure b | Never => is_never b | Unsure => true end) u t) = true) : decides P u.
Proof.
  intros x. generalize (lookup_all _ h (element_of x)). rewrite lookup_zip.
  destruct (lookup u _); [exact (surely (p x)) | exact (surely_not (p x)) | constructor].
Qed.

Lemma sub_fails {M P Q t u} (p : @decides M P t) (q : decides Q u) e
  (h : is_element M e && is_sure (lookup t e) && is_never (lookup u e) = true) : ~ forall x, P x -> Q x.
Proof.
  rewrite !andb_true_iff in h. destruct h as [[r yes] no]. destruct (thing_exists M e r) as [x <-].
  exact (fun f => surely_not (q x) no (f x (surely (p x) yes))).
Qed.

Lemma role_holds {M R S r s} (p : @relates M R r) (q : relates S s) (h : table_all (table_zip (fun l m =>
  forallb (fun a => listed (row_edges m) a || listed (row_edges m) (4 * (a / 4))) (row_edges l)) r s) = true) : forall x y, R x y -> S x y.
Proof.
  intros x y e. apply p in e. apply q. destruct e as [a [i j]]. generalize (lookup_all _ h (element_of x)).
  rewrite lookup_zip, forallb_forall. intros f. apply f, orb_prop in i. rewrite (proj1 j) in i.
  destruct i as [i | i]; [exists a; apply listed_in in i; tauto | apply edge_to_all, i].
Qed.

Lemma disjoint_holds {M R S r s} (p : @relates M R r) (q : relates S s) (h : table_all (table_zip (fun l m =>
  forallb (fun a => forallb (fun b => negb ((a =? b) || (a / 4 =? b / 4) && ((a mod 4 =? 0) || (b mod 4 =? 0)))) (row_edges m)) (row_edges l)) r s) = true) :
  forall x y, R x y -> S x y -> False.
Proof.
  intros x y e f. apply p in e. apply q in f. destruct e as [a [i j]], f as [b [k l]]. generalize (lookup_all _ h (element_of x)).
  rewrite lookup_zip, forallb_forall. intros g. generalize (proj1 (forallb_forall _ _) (g a i) b k) (edges_apart x y a b j l). clear. lia.
Qed.

Lemma disjoint_fails {M R S r s} (p : @relates M R r) (q : relates S s) e a (h : is_element M e && edge_ok M e a && (0 <? edge_low M a) &&
  forallb (fun t => listed (row_edges (lookup t e)) a || listed (row_edges (lookup t e)) (4 * (a / 4))) (r :: s :: nil) = true) :
  ~ forall x y, R x y -> S x y -> False.
Proof.
  rewrite !andb_true_iff, forallb_forall in h. destruct h as [[[k ok] low] h]. destruct (thing_exists M e k) as [x <-].
  intros f. rewrite (at_least_none (edge_low_ok x a ok)) in low; [discriminate |]. intros y j.
  assert (g : forall t, In t (r :: s :: nil) -> in_role M t x y).
  { intros t i. apply h, orb_prop in i. rewrite (proj1 j) in i. destruct i as [i | i]; [exists a; apply listed_in in i; tauto | apply edge_to_all, i]. }
  apply (f x y); [apply p | apply q]; apply g; simpl; tauto.
Qed.

Definition may_reach {M} (c : table (list N)) (x y : thing_of M) : Prop := In (element_of y) (lookup c (element_of x)).

Definition row_targets (r : edge_row) : list N := map (fun a => a / 4) (row_edges r).

Lemma chain_start {M R r} (p : @relates M R r) x y (e : R x y) : may_reach (table_map row_targets r) x y.
Proof. apply p in e. destruct e as [a [i [k _]]]. unfold may_reach. rewrite lookup_map. apply in_map_iff. eauto. Qed.

Lemma chain_next {M R r c} (p : @relates M R r) x y z (h : may_reach c x y) (e : R y z) :
  may_reach (table_map (flat_map (lookup (table_map row_targets r))) c) x z.
Proof. unfold may_reach. rewrite lookup_map. apply in_flat_map. exists (element_of y). exact (conj h (chain_start p y z e)). Qed.

Lemma chain_again {M c} (x y : thing_of M) (h : may_reach c x y) : may_reach (table_map (nodup N.eq_dec) c) x y.
Proof. unfold may_reach. rewrite lookup_map. apply nodup_In, h. Qed.

Lemma chain_end {M R r c} (p : @relates M R r) x y (e : may_reach c x y)
  (h : table_all (table_zip (fun l m => forallb (fun e => listed (row_edges m) (4 * e)) l) c r) = true) : R x y.
Proof. apply p, edge_to_all. generalize (lookup_all _ h (element_of x)). rewrite lookup_zip, forallb_forall. exact (fun f => f _ e). Qed.

Fixpoint no_repeats (l : list N) : bool := match l with nil => true | a :: l => negb (listed l a) && no_repeats l end.

Lemma different_holds {M} (l : list (thing_of M)) (h : no_repeats (map element_of l) = true) : all_different l.
Proof.
  apply (NoDup_map_inv element_of). induction (map element_of l) as [| a k IH]; constructor; apply andb_prop in h; destruct h as [o h]; [| exact (IH h)].
  rewrite <- listed_in. intros i. rewrite i in o. discriminate.
Qed.

Definition in_data (M : model_shape) (d : table (list data_value)) (x : thing_of M) (v : data_value) : Prop := In v (lookup d (element_of x)).

Definition value_count (n : N) (r : data_range) (l : list data_value) : truth_bound :=
  bound_of (n <=? N.of_nat (length (nodup value_eq_dec (filter (range_has r) l)))) true.

Lemma has_count M n d r : decides (fun x => at_least n (fun v => in_data M d x v /\ range_means r v)) (table_map (value_count n r) d).
Proof.
  intros x. rewrite lookup_map. apply bounds_exact. rewrite N.leb_le. split; intros h.
  - eexists. split; [apply NoDup_nodup | split; [exact h |]]. intros v. rewrite nodup_In, filter_In, range_has_means. trivial.
  - apply (at_least_in _ h). intros v. rewrite nodup_In, filter_In, range_has_means. trivial.
Qed.

Lemma has_some M d r : decides (fun x => exists v, in_data M d x v /\ range_means r v) (table_map (value_count 1 r) d).
Proof. intros x. exact (bounds_iff (has_count M 1 d r x) (at_least_one _)). Qed.

Lemma has_all M d r :
  decides (fun x => forall v, in_data M d x v -> range_means r v) (table_map bound_not (table_map (value_count 1 (range_not r)) d)).
Proof.
  intros x. apply (bounds_iff (is_not (has_some M d (range_not r)) x)). simpl.
  split; [intros h y e; apply NNPP; eauto | intros h [y [e u]]; auto].
Qed.

Lemma enough_values n r l (h : is_sure (value_count n r l) = true) : at_least n (fun v => True /\ range_means r v).
Proof.
  unfold value_count in h. destruct (n <=? _) eqn:e; [apply N.leb_le in e | discriminate].
  eexists. split; [apply NoDup_nodup | split; [exact e |]]. intros v. rewrite nodup_In, filter_In, range_has_means. tauto.
Qed.

Lemma any_count M n r b (p : bounds b (at_least n (fun v => True /\ range_means r v))) :
  decides (fun _ : thing_of M => at_least n (fun v => True /\ range_means r v)) (Tip b).
Proof. exact (fun _ => p). Qed.

Lemma any_some M r b (p : bounds b (at_least 1 (fun v => True /\ range_means r v))) :
  decides (fun _ : thing_of M => exists v, True /\ range_means r v) (Tip b).
Proof. exact (fun _ => bounds_iff p (at_least_one _)). Qed.

Lemma any_all M r b (p : bounds b (at_least 1 (fun v => True /\ range_means (range_not r) v))) :
  decides (fun _ : thing_of M => forall v, True -> range_means r v) (Tip (bound_not b)).
Proof.
  intros x. apply (bounds_iff (bounds_not (any_some M _ b p x))). simpl.
  split; [intros h y e; apply NNPP; eauto | intros h [y [e u]]; auto].
Qed.

Lemma value_listed v l : existsb (same_value v) l = true <-> In v l.
Proof. rewrite existsb_exists. split; [intros [w [i e]]; apply same_value_eq in e; congruence | exists v; rewrite same_value_eq; tauto]. Qed.

Lemma bounds_value M d x v : bounds (bound_of (existsb (same_value v) (lookup d (element_of x))) true) (in_data M d x v).
Proof. apply bounds_exact, value_listed. Qed.

Lemma bounds_range r v : bounds (bound_of (range_has r v) true) (range_means r v).
Proof. apply bounds_exact, range_has_means. Qed.

Definition judge_values (M : model_shape) d (x : thing_of M) (f : data_value -> judgement) : judgement :=
  judge_by (bounds_each (in_data M d x) (lookup d (element_of x)) (fun _ => iff_refl _) f).

Lemma data_holds M d e (h : table_all (table_zip (fun l m => forallb (fun v => existsb (same_value v) m) l) d e) = true) :
  forall x v, in_data M d x v -> in_data M e x v.
Proof. intros x v i. apply value_listed. generalize (lookup_all _ h (element_of x)). rewrite lookup_zip, forallb_forall. auto. Qed.

Lemma data_disjoint M d e (h : table_all (table_zip (fun l m => forallb (fun v => negb (existsb (same_value v) m)) l) d e) = true) :
  forall x v, in_data M d x v -> in_data M e x v -> False.
Proof.
  intros x v i j. apply value_listed in j. generalize (lookup_all _ h (element_of x)). rewrite lookup_zip, forallb_forall.
  intros f. apply f in i. rewrite j in i. discriminate.
Qed.
