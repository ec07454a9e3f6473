Fixpoint range_values (r : data_range) : list data_value :=
  match r with
  | range_is _ => nil | range_just c => c :: nil | range_not r => range_values r
  | range_and r s | range_or r s => range_values r ++ range_values s
  end.

Definition as_a_rule (r : data_range) (v : data_value) : bool := range_test (fun _ => false) r v.

Lemma as_a_rule_has r v : ~ In v (range_values r) -> range_has r v = as_a_rule r v.
Proof.
  unfold range_has, as_a_rule. induction r as [f | c | r R | r R s S | r R s S]; simpl; rewrite ?in_app_iff; intros h.
  - reflexivity.
  - apply not_true_iff_false. rewrite same_value_eq. intuition.
  - rewrite R; trivial.
  - rewrite R, S; tauto.
  - rewrite R, S; tauto.
Qed.

Definition at_most {D : Type} (n : N) (P : D -> Prop) : Prop := forall m, at_least m P -> m <= n.

Lemma at_most_none {D : Type} {n} {P : D -> Prop} (f : forall y, ~ P y) : at_most n P.
Proof. intros m h. rewrite (at_least_none h f). apply N.le_0_l. Qed.

Lemma at_most_or {D : Type} {a b n} {P Q R : D -> Prop} (p : at_most a P) (q : at_most b Q) (le : a + b <= n)
  (f : forall y, R y -> P y \/ Q y) : at_most n R.
Proof. intros m h. destruct (at_least_split m P Q R h f) as [i [j [e [u v]]]]. apply p in u. apply q in v. lia. Qed.

Lemma at_most_image {A B : Type} (g : B -> A) {n} {P : A -> Prop} {Q : B -> Prop} (q : at_most n Q)
  (f : forall a, P a -> exists b, a = g b /\ Q b) : at_most n P.
Proof. intros m h. refine (q m (at_least_move (fun a b => a = g b) _ m P Q h f)). congruence. Qed.

Lemma at_most_each {D : Type} (Q : N -> D -> Prop) {n} m : (forall i, i < m -> at_most n (Q i)) ->
  forall P : D -> Prop, (forall y, P y -> exists i, i < m /\ Q i y) -> at_most (m * n) P.
Proof.
  induction m as [| m IH] using N.peano_ind; intros q P f; [apply at_most_none; intros y p; destruct (f y p); lia |].
  apply (at_most_or (IH (fun i h => q i (N.lt_lt_succ_r _ _ h)) _ (fun y h => h)) (q m (N.lt_succ_diag_r m))); [lia |].
  intros y p. destruct (f y p) as [i [h u]]. destruct (N.eq_dec i m) as [<- |]; [right; exact u | left; exists i; split; [lia | exact u]].
Qed.

(* Of the values that pass a test, at most n are in the range if its listed values are left out. *)
Definition few_in (r : data_range) (test : data_value -> bool) (n : N) : Prop :=
  at_most n (fun v => as_a_rule r v = true /\ test v = true).

Lemma no_span {r} : few_in r (fun _ => false) 0.
Proof. apply at_most_none. intros v [_ [=]]. Qed.

Lemma either_span {r f g a b} (p : few_in r f a) (q : few_in r g b) : few_in r (fun v => f v || g v) (a + b).
Proof. apply (at_most_or p q (N.le_refl _)). intros v. rewrite orb_true_iff. tauto. Qed.

Definition with_fields (v : data_value) (test : Z -> Z -> Z -> Z -> Z -> bool) : bool :=
  match v with
  | xsd_integer n => test 0 0 n 1 0 | proper_fraction n d => test 1 0 n d 0 | square_root n d => test 2 0 n d 0
  | xsd_float n => test 3 0 n 1 0 | xsd_double n => test 4 0 n 1 0 | xsd_boolean b => test 5 0 (Z.b2z b) 1 0
  | time_of k n d zone => test 6 k n d zone | date_of k n zone => test 7 k n 1 zone
  | xsd_duration months n d => test 8 0 n d months | _ => false
  end%Z.

Definition from_fields (form k n d zone : Z) : data_value :=
  match form with
  | 0 => xsd_integer n | 1 => proper_fraction n d | 2 => square_root n d | 3 => xsd_float n | 4 => xsd_double n
  | 5 => xsd_boolean (n =? 1) | 6 => time_of k n d zone | 7 => date_of k n zone | _ => xsd_duration zone n d
  end%Z.

Lemma fields_of {v test} (h : with_fields v test = true) :
  exists form k n d zone, v = from_fields form k n d zone /\ test form k n d zone = true.
Proof. destruct v as [| | | | | [] | | | | |]; try discriminate; do 5 eexists; (split; [| exact h]); reflexivity. Qed.

Definition in_grid (form k a b y z : Z) (v : data_value) : bool :=
  with_fields v (fun f j n d zone => (f =? form) && (j =? k) && (d =? 1) && (a <=? n) && (n <=? b) && (y <=? zone) && (zone <=? z))%Z.

Lemma grid_span {r} form k a b y z : few_in r (in_grid form k a b y z) (Z.to_N (z - y + 1) * Z.to_N (b - a + 1)).
Proof.
  apply (at_most_each (fun j v => exists i, v = from_fields form k (a + Z.of_N i) 1 (y + Z.of_N j) /\ i < Z.to_N (b - a + 1))).
  - intros j _. exact (at_most_image _ (proj2 (at_least_below _)) (fun v h => h)).
  - intros v [_ h]. destruct (fields_of h) as [f [j [n [d [zone [-> t]]]]]]. clear h.
    exists (Z.to_N (zone - y)). split; [lia |]. exists (Z.to_N (n - a)). split; [f_equal |]; lia.
Qed.

Definition at_point (form k p q y z : Z) (v : data_value) : bool :=
  with_fields v (fun f j n d zone => (f =? form) && (j =? k) && in_lowest_terms n d && (n * q =? p * d) && (y <=? zone) && (zone <=? z))%Z.

Lemma point_span {r} form k p q y z (e : in_lowest_terms p q = true) : few_in r (at_point form k p q y z)
  (N.of_nat (length (filter (as_a_rule r) (map (fun i => from_fields form k p q (y + Z.of_nat i)) (seq 0 (Z.to_nat (z - y + 1))))))).
Proof.
  intros m h. apply (at_least_in _ h). intros v [u t]. apply filter_In. split; [apply in_map_iff | exact u].
  destruct (fields_of t) as [f [j [n [d [zone [-> s]]]]]]. clear h u t. unfold in_lowest_terms in *.
  assert (c : (n * q = p * d)%Z) by lia. assert (g : (Z.gcd n d * q = Z.gcd p q * d)%Z).
  { rewrite <- !Z.gcd_mul_mono_r_nonneg, c, (Z.mul_comm d q) by lia. reflexivity. }
  replace (Z.gcd n d) with 1%Z in g by lia. replace (Z.gcd p q) with 1%Z in g by lia. rewrite !Z.mul_1_l in g. subst d.
  apply Z.mul_cancel_r in c; [| lia]. exists (Z.to_nat (zone - y)). rewrite in_seq. split; [f_equal |]; lia.
Qed.

(* A number is at least the first bound and, unless the second is 0, below that. *)
Definition in_bounds (from stop n : N) : bool := (from <=? n) && ((stop =? 0) || (n <? stop)).

Fixpoint text_passes (tests : list (text_automaton * bool)) (states s : list N) : bool :=
  match tests with
  | nil => true
  | (a, wanted) :: tests => eqb (Z.eqb (text_verdict a (hd 0 states) s) 1) wanted && text_passes tests (tl states) s
  end.

Fixpoint next_states (tests : list (text_automaton * bool)) (states : list N) (c : N) : list N :=
  match tests with nil => nil | (a, _) :: tests => next_state a (hd 0 states) c :: next_states tests (tl states) c end.

Fixpoint read_alike (tests : list (text_automaton * bool)) (states : list N) (from stop : N) : bool :=
  match tests with
  | nil => true
  | (a, _) :: tests => forallb (fun move => (snd (fst move) <? from) || (0 <? stop) &&
      ((stop <=? fst (fst move)) || (fst (fst move) <=? from) && (stop <=? snd (fst move) + 1))) (snd (state_at a (hd 0 states)))
    && read_alike tests (tl states) from stop
  end.

Lemma passes_next from stop c s tests (i : in_bounds from stop c = true) : forall states, read_alike tests states from stop = true ->
  text_passes tests states (c :: s) = text_passes tests (next_states tests states from) s.
Proof.
  induction tests as [| [a b] tests IH]; intros states h; [reflexivity |]. simpl in *. apply andb_prop in h. destruct h as [h k].
  rewrite (IH _ k). unfold text_verdict. simpl. replace (next_state a (hd 0 states) c) with (next_state a (hd 0 states) from); [reflexivity |].
  clear IH k. unfold next_state, in_bounds in *. induction (snd (state_at a (hd 0 states))) as [| [[first last] q] l IH]; [reflexivity |].
  simpl in *. apply andb_prop in h. destruct h as [h k]. rewrite (IH k). clear IH k.
  replace ((first <=? c) && (c <=? last)) with ((first <=? from) && (from <=? last)) by lia. reflexivity.
Qed.

(* The automata's states after so many characters, and a bound on the texts that pass from there. Each edge has the first
   character that is left to the next edge, or 0 for the last, and the node to which the others lead. *)
Record text_node : Type := make_node { node_states : list N; node_seen : N; node_bound : N; node_edges : list (N * N) }.

Fixpoint edges_cover tests (least stop : N) (nodes : table text_node) (x : text_node) (l : list (N * N)) (from room : N) : bool :=
  match l with
  | nil => false
  | (next, j) :: l => let y := lookup nodes j in
    read_alike tests (node_states x) from next && (if list_eq_dec N.eq_dec (next_states tests (node_states x) from) (node_states y) then true else false)
    && ((node_seen y =? node_seen x + 1) || (stop =? 0) && (least <=? node_seen y))
    && if next =? 0 then node_bound y =? 0
       else ((next - from) * node_bound y <=? room) && edges_cover tests least stop nodes x l next (room - (next - from) * node_bound y)
  end.

Definition node_has tests (least stop : N) (x : text_node) (s : list N) : bool :=
  text_passes tests (node_states x) s && in_bounds least stop (node_seen x + N.of_nat (length s)).

Lemma edges_bound tests least stop nodes d x
  (below : forall j, at_most (node_bound (lookup nodes j)) (fun s => (length s < d)%nat /\ node_has tests least stop (lookup nodes j) s = true)) l :
  forall from room, edges_cover tests least stop nodes x l from room = true ->
  at_most room (fun s => exists c t, s = c :: t /\ from <= c /\ (length t < d)%nat /\ node_has tests least stop x s = true).
Proof.
  induction l as [| [next j] l IH]; intros from room h; [discriminate |]. cbn [edges_cover] in h. specialize (below j).
  set (y := lookup nodes j) in *. rewrite !andb_true_iff in h. destruct h as [[[alike e] seen] h]. destruct (list_eq_dec _ _ _) as [s |]; [| discriminate].
  assert (step : forall c t, in_bounds from next c = true -> node_has tests least stop x (c :: t) = true -> node_has tests least stop y t = true).
  { intros c t i. unfold node_has. rewrite (passes_next _ _ _ _ _ i _ alike), s, !andb_true_iff. intros [p q]. split; [exact p |].
    clear - q seen. unfold in_bounds in *. simpl length in q. lia. }
  clear alike e seen s. unfold in_bounds in step. destruct (N.eqb_spec next 0).
  - apply at_most_none. intros s [c [t [-> [i [o u]]]]]. apply step in u; [| lia].
    specialize (below 1 (proj2 (at_least_one _) (ex_intro _ t (conj o u)))). lia.
  - apply andb_prop in h. destruct h as [le h].
    pose (Q := fun i s => exists t, s = from + i :: t /\ (length t < d)%nat /\ node_has tests least stop y t = true).
    apply (at_most_or (at_most_each Q (next - from) (fun i _ => at_most_image _ below (fun s h => h)) _ (fun s h => h)) (IH _ _ h)); [clear - le; lia |].
    clear le h IH below. intros s [c [t [-> [i [o u]]]]]. destruct (N.lt_ge_cases c next); [left | right; exists c, t; auto].
    apply step in u; [| lia]. exists (c - from). split; [lia |]. exists t. split; [f_equal; lia | auto].
Qed.

Definition nodes_hold tests (least stop : N) (nodes : table text_node) : bool :=
  table_all (table_map (fun x => let own := N.b2n (node_has tests least stop x nil) in (own <=? node_bound x) &&
    ((0 <? stop) && (stop <=? node_seen x + 1) || edges_cover tests least stop nodes x (node_edges x) 0 (node_bound x - own))) nodes).

Lemma nodes_bound {tests least stop nodes} (h : nodes_hold tests least stop nodes = true) d :
  forall j, at_most (node_bound (lookup nodes j)) (fun s => (length s < d)%nat /\ node_has tests least stop (lookup nodes j) s = true).
Proof.
  induction d as [| d IH]; intros j; [apply at_most_none; intros s [o _]; inversion o |].
  generalize (lookup_all _ h j). rewrite lookup_map. generalize (lookup nodes j). intros x k. apply andb_prop in k. destruct k as [le k].
  refine (@at_most_or _ (N.b2n (node_has tests least stop x nil)) (node_bound x - N.b2n (node_has tests least stop x nil)) _
    (fun s => s = nil /\ node_has tests least stop x nil = true)
    (fun s => exists c t, s = c :: t /\ 0 <= c /\ (length t < d)%nat /\ node_has tests least stop x s = true) _ _ _ _ _).
  - clear. destruct (node_has _ _ _ _ _); [intros m u; apply (at_least_unique u); intuition congruence | apply at_most_none; intros s [_ [=]]].
  - apply orb_prop in k. destruct k as [k | k]; [| exact (edges_bound _ _ _ _ _ _ IH _ _ _ k)].
    apply at_most_none. intros s [c [t [-> [_ [_ u]]]]]. apply andb_prop, proj2 in u. clear - k u. unfold in_bounds in u. simpl length in u. lia.
  - apply N.leb_le in le. rewrite N.add_comm, N.sub_add; [reflexivity | exact le].
  - clear. intros [| c t] [o u]; [left; auto | right; exists c, t]. repeat split; [apply N.le_0_l | apply Nat.succ_lt_mono, o | exact u].
Qed.

Definition text_fits tests (least stop : N) (s : list N) : bool := text_passes tests nil s && in_bounds least stop (N.of_nat (length s)).

Definition texts_counted tests (least stop : N) (nodes : table text_node) (n : N) : bool :=
  nodes_hold tests least stop nodes &&
  match lookup nodes 0 with make_node nil 0 bound _ => bound =? n | _ => false end.

Lemma texts_bound {tests least stop nodes n} (h : texts_counted tests least stop nodes n = true) :
  at_most n (fun s => text_fits tests least stop s = true).
Proof.
  intros m [l [o [le a]]]. apply andb_prop in h. destruct h as [h e]. generalize (nodes_bound h (S (list_max (map (@length N) l))) 0 m).
  destruct (lookup nodes 0) as [[] [] bound edges]; try discriminate. apply N.eqb_eq in e. subst n. intros k. apply k.
  exists l. repeat split; [exact o | exact le | | apply a; assumption]. apply Nat.lt_succ_r.
  apply (proj1 (Forall_forall _ _) (proj1 (list_max_le _ _) (Nat.le_refl _))), in_map. assumption.
Qed.

Definition in_texts (k : Z) tests (least stop : N) (v : data_value) : bool :=
  match v with text_of j s => (j =? k)%Z && text_fits tests least stop s | _ => false end.

Lemma text_span {r} k tests least stop nodes n (h : texts_counted tests least stop nodes n = true) : few_in r (in_texts k tests least stop) n.
Proof.
  apply (at_most_image (text_of k) (texts_bound h)). intros [| | | | | | j s | | | |] [_ t]; try discriminate.
  apply andb_prop in t. destruct t as [e t]. apply Z.eqb_eq in e. subst j. exists s. auto.
Qed.

Definition in_tagged (on_language : bool) tests (least stop : N) (v : data_value) : bool :=
  match v with rdf_langString s language => text_fits tests least stop (if on_language then language else s) | _ => false end.

Lemma tagged_span {r} on_language tests least stop nodes (h : texts_counted tests least stop nodes 0 = true) :
  few_in r (in_tagged on_language tests least stop) 0.
Proof.
  apply at_most_none. intros [] [_ t]; try discriminate.
  exact (texts_bound h 1 (proj2 (at_least_one _) (ex_intro _ _ t)) eq_refl).
Qed.

Definition listed_against (r : data_range) (inside : bool) : list data_value :=
  nodup value_eq_dec (filter (fun v => eqb (range_has r v) inside && eqb (as_a_rule r v) (negb inside)) (range_values r)).

Lemma few_values r {test b} (spans : few_in r test b) (f : forall v, as_a_rule r v = true -> test v = true) n
  (e : (b + N.of_nat (length (listed_against r true)) <? n + N.of_nat (length (listed_against r false))) = true)
  (p : data_value -> Prop) (h : at_least n (fun v => p v /\ range_means r v)) : False.
Proof.
  assert (k : forall inside v, In v (listed_against r inside) <-> range_has r v = inside /\ as_a_rule r v = negb inside).
  { intros inside v. unfold listed_against. rewrite nodup_In, filter_In, andb_true_iff, !eqb_true_iff. split; [tauto |].
    intros u. split; [| exact u]. apply NNPP. intros o. apply as_a_rule_has in o. destruct u, inside; simpl in *; congruence. }
  destruct (at_least_split n (fun v => range_has r v = true /\ as_a_rule r v = true) (fun v => In v (listed_against r true)) _ h) as [i [j [s [u v]]]].
  { intros v [_ u]. apply range_has_means in u. rewrite k. destruct (as_a_rule r v); auto. }
  pose proof (at_least_in _ v (fun _ i => i)). assert (i + N.of_nat (length (listed_against r false)) <= b); [| lia].
  apply spans, (at_least_add _ _ _ (fun v => In v (listed_against r false)) _ u).
  - exists (listed_against r false). split; [apply NoDup_nodup | split; [reflexivity | trivial]].
  - intros y [yes t]. rewrite k. split; [auto | intros [no _]; congruence].
  - intros y o. apply k, proj2 in o. auto.
Qed.

Lemma no_values r {test b} (spans : few_in r test b) (f : forall v, as_a_rule r v = true -> test v = true)
  (e : (b + N.of_nat (length (listed_against r true)) <? 1 + N.of_nat (length (listed_against r false))) = true) v (h : range_means r v) : False.
Proof. apply (few_values r spans f 1 e (fun _ => True)), at_least_one. exists v. tauto. Qed.

Ltac first_test t :=
  lazymatch t with
  | andb ?a _ => first_test a | orb ?a _ => first_test a | negb ?a => first_test a | eqb ?a _ => first_test a
  | _ => let e := fresh in destruct t eqn:e; try discriminate e
  end.

(* It asks one test at a time, and drops each answer that arithmetic rules out. *)
Ltac test_by_test :=
  cbn [andb orb negb eqb];
  lazymatch goal with
  | |- false = true -> _ => discriminate
  | |- _ -> true = true => reflexivity
  | |- true = true -> false = true => exfalso; lia
  | |- true = true -> ?t = true => first_test t; first [exfalso; lia | test_by_test]
  | |- ?t = true -> _ => first_test t; first [exfalso; lia | test_by_test]
  end.
