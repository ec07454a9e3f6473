(* Evaluation in a folded model. For each concept it finds the elements of which every copy is `sure` to be in it, and
   those of which some copy `may` be. *)

From Alcert Require Export Chains Extents.

Inductive bounds := Exact (e : extent) | Between (sure may : extent).
Definition sure b := match b with Exact e | Between e _ => e end.
Definition may b := match b with Exact e | Between _ e => e end.
Definition unknown := Between (constant false) (constant true).

Definition negated (b : bounds) := match b with Exact e => Exact (opposite e) | Between s m => Between (opposite m) (opposite s) end.
Definition conjoined (a b : bounds) :=
  match a, b with
  | Exact a, Exact b => Exact (meet_extents a b)
  | _, _ => Between (meet_extents (sure a) (sure b)) (meet_extents (may a) (may b))
  end.

Section Bounds.
  Variables (T : tables) (H : hierarchy) (M : frame) (C : closure).
  Notation view r := (view_of M (Obj r)).

  Definition members (e : extent) : list id :=
    if rest e then keep (has e) (objects M) else keep (fun x => has e x && live M x) (keys (others e)).

  (* The bounds, given `may` and a test for `sure`. *)
  Definition narrowed (may : extent) (test : id -> bool) : bounds :=
    let l := members may in if forallb test l then Exact may else Between (select l test) may.

  (* The elements from which the role may lead into `e`, by any chain. *)
  Definition may_lead (r : role) (e : extent) : extent :=
    match get r (searches C) with
    | Some origins => listing (origins (members e))
    | None => constant (if members e then false else true)
    end.

  Definition at_least_bounds (n : N) (r : role) (b : bounds) : bounds :=
    if N.eqb n 0 then unknown
    else if total H r then
      let l := members (may b) in
      Between (constant (N.leb n (fold_left (fun n y => n + weight M y) (dedup (members (sure b))) 0)%N))
        (constant (negb (forallb (single M) l) || N.leb n (N.of_nat (length (dedup l)))))
    else
      let '(V, e) := (view r, may b) in
      narrowed (if complex H C r then may_lead r e else
          select (if rest e || ltb (breadth V) (extent_size e) then sources V
                  else dedup (collect (around (view (inverse r))) (keys (others e)))) (possibly M n V (has e)))
        (surely M n V (has (sure b))).

  Definition self_bounds (r : role) : bounds :=
    if total H r then Exact (constant true) else
    let V := view r in let listed := select (sources V) (to_itself M V) in
    if complex H C r then Between listed (may_lead r (constant true)) else Exact listed.

  Definition values (V : Frame.view) (x : id) : list value :=
    dedup (collect (fun y => match datum_of (element_of M y) with Some v => [v] | None => [] end) (under (outs V) x)).

  (* The members of each class, and what has an edge to each value. *)
  Record index := { instances : dict id (list id); holders : dict value (list id) }.
  Definition index_of : index := {|
    instances := group (collect (fun x => each (fun c => (c, x)) (classes (element_of M x))) (objects M));
    holders := group (collect (fun x => collect (fun e => match datum_of (element_of M (snd e)) with Some v => [(v, x)] | None => [] end)
      (keep (fun e => is_data (fst e)) (edges (element_of M x)))) (objects M)) |}.

  Definition data_bounds (X : index) (n : N) (p : attribute) (r : range) : bounds :=
    if N.eqb n 0 then unknown
    else if same p UniversalData then
      Between (constant (N.leb n (N.of_nat (length (dedup (keep (contains r) (all_values M))))))) (constant (negb (fewer r n)))
    else let V := view_of M (Dat p) in
      Exact (select match r with Exactly v => under (holders X) v | _ => sources V end
        (fun x => N.leb n (N.of_nat (length (filter (contains r) (values V x)))))).

  Definition bounds_of (X : index) (i : id) (a b : bounds) : bounds :=
    match op_of T i, reading_of T (fst_of T i) with
    | OTop, _ => Exact (constant true)
    | OBottom, _ => Exact (constant false)
    | OClass n, _ => Exact (listing (under (instances X) n))
    | OOne n, _ => Exact (listing [place M n])
    | ONot, _ => negated a
    | OAnd, _ => conjoined a b
    | OOr, _ => negated (conjoined (negated a) (negated b))
    | OMin _ (Obj r), AsSelf => self_bounds r
    | OMin n (Obj r), _ => at_least_bounds n r a
    | OAll (Obj r), _ => negated (at_least_bounds 1 r (negated a))
    | OMin n (Dat p), AsRange r => data_bounds X n p r
    | OAll (Dat p), AsRange r => negated (data_bounds X 1 p (Complement r))
    | _, _ => unknown
    end.

  (* Evaluates a row after its parts, each once. *)
  Fixpoint evaluate (X : index) (fuel : nat) (known : dict id bounds) (i : id) : dict id bounds :=
    match fuel with
    | S fuel =>
        if mem i known || negb (stated T i) then known else
        let '(a, b) := (fst_of T i, snd_of T i) in
        let known := if same i nothing then known else evaluate X fuel (evaluate X fuel known a) b in
        put i (bounds_of X i (look unknown known a) (look unknown known b)) known
    | 0 => known
    end.

  Variable axioms : list statement.
  Hypotheses (R : orders axioms H) (F : framed H M).

  (* The real model. *)
  Definition unfolded : interpretation := {|
    object := thing M;
    class n u := In n (classes (element_of M (kind_of M u)));
    property n := least H M axioms (Property n);
    data_property n u v := In v (values (view_of M (Dat (DataProperty n))) (kind_of M u));
    individual a := exist (real M) (Root (place M a)) (placed H M F a);
    other_comparison _ _ _ := false
  |}.

  Definition encloses (b : bounds) (P : thing M -> Prop) : Prop :=
    forall u, (has (sure b) (kind_of M u) = true -> P u) /\ (P u -> has (may b) (kind_of M u) = true).

  Definition settled : Prop := well_closed H M C = true /\ running C = keep (runs H M (heads C)) (chains H) /\
    searches C = searches_of H M (machines C).
  Hypothesis W : settled.

  Lemma related_least r u v : related unfolded r u v <-> least H M axioms r u v.
  Proof.
    destruct r; [| easy | split; apply (least_flip H M axioms R)].
    split; [intros _ | easy]. apply least_joined. left. apply (below_refl _ _ R).
  Qed.

  Lemma joined_related r u v : joined H M r u v -> related unfolded r u v.
  Proof. intros j. now apply related_least, least_joined. Qed.

  Lemma related_near r u v : complex H C r = false -> total H r = false -> related unfolded r u v ->
    near H M r (proj1_sig u) (proj1_sig v).
  Proof.
    destruct W as [a [b _]]. intros s t l%related_least. destruct (simple_is_joined H M C axioms R F a b _ _ _ l s); congruence.
  Qed.

  Lemma in_members e x : In x (members e) <-> has e x = true /\ live M x = true.
  Proof.
    unfold members. destruct (rest e) eqn:r; rewrite in_keep, ?andb_true_iff, ?(in_objects _ _ F); [tauto |].
    generalize (has_listed e x r). tauto.
  Qed.

  Lemma member_kind e u : has e (kind_of M u) = true -> In (kind_of M u) (members e).
  Proof. intros h. apply in_members. split; [easy | apply (kind_live H M F)]. Qed.

  Lemma encloses_iff b P Q : encloses b P -> (forall u, P u <-> Q u) -> encloses b Q.
  Proof. intros h e u. rewrite <- e. apply h. Qed.

  Lemma unknown_encloses P : encloses unknown P.
  Proof. easy. Qed.

  Lemma exact_encloses e P : (forall u, has e (kind_of M u) = true <-> P u) -> encloses (Exact e) P.
  Proof. intros h u. apply h. Qed.

  Lemma negated_encloses b P : encloses b P -> encloses (negated b) (fun u => ~ P u).
  Proof.
    intros h u. generalize (h u). destruct b; simpl; rewrite !has_opposite, !negb_true_iff, <- !not_true_iff_false; tauto.
  Qed.

  Lemma conjoined_encloses a b P Q : encloses a P -> encloses b Q -> encloses (conjoined a b) (fun u => P u /\ Q u).
  Proof. intros h k u. generalize (h u) (k u). destruct a, b; simpl; rewrite !has_meet, !andb_true_iff; tauto. Qed.

  Lemma narrowed_encloses e test (P : thing M -> Prop) : (forall u, test (kind_of M u) = true -> P u) ->
    (forall u, P u -> has e (kind_of M u) = true) -> encloses (narrowed e test) P.
  Proof.
    intros a b u. unfold narrowed. destruct (forallb _ _) eqn:all; (split; [| apply b]); simpl.
    - intros i%member_kind. apply a, (every all i).
    - intros [_ t]%has_select. auto.
  Qed.

  Lemma may_lead_sound r e u v : related unfolded r u v -> has e (kind_of M v) = true -> has (may_lead r e) (kind_of M u) = true.
  Proof.
    destruct W as [a [b c]]. intros l%related_least i%member_kind. unfold may_lead. destruct (get r _) eqn:f; [| now destruct (members e)].
    rewrite c in f. apply get_dict_of, in_each in f as [[t A] [j f]]. cbn [fst snd] in f. apply pair_equal_spec in f as [-> <-].
    apply has_listing, (origins_complete H M C axioms R F a b _ _ _ _ _ j l i).
  Qed.

  Lemma things_counted n (P : copy -> Prop) :
    at_least n (fun v => real M v /\ P v) <-> at_least n (fun v : thing M => P (proj1_sig v)).
  Proof.
    apply (at_least_image (@proj1_sig _ (real M))); [apply same_thing |]. intros v.
    split; [intros [r p]; now exists (exist _ v r) | now intros [[w r] [-> p]]].
  Qed.

  Lemma population l : NoDup l -> (forall x, In x l -> live M x = true) ->
    at_least (fold_left (fun n y => n + weight M y) l 0)%N (fun v => real M v /\ In (elem v) l).
  Proof.
    induction l as [| x l IH] using rev_ind; intros d alive; [apply at_least_zero |].
    apply NoDup_remove in d as [d new]. rewrite app_nil_r in *. rewrite fold_left_app.
    eapply at_least_weaken; [apply at_least_add; [apply IH | apply (siblings H M F x), alive, in_elt |] | apply N.le_refl |].
    - easy.
    - auto using in_or_app.
    - now intros v [_ i] [_ <-].
    - intros v. rewrite in_app_iff. simpl. intuition.
  Qed.

  Lemma at_least_encloses n r b P : encloses b P ->
    encloses (at_least_bounds n r b) (fun u => at_least n (fun v => related unfolded r u v /\ P v)).
  Proof.
    intros h. unfold at_least_bounds. destruct (N.eqb_spec n 0) as [| positive]; [easy |]. destruct (total H r) eqn:t.
    - intros u. cbn [sure may]. rewrite !has_constant. split.
      + intros le%N.leb_le. destruct (dedup_spec (members (sure b))) as [d e].
        refine (at_least_weaken _ _ _ _ (proj1 (things_counted _ _) (population _ d _)) le _); [now intros x [_ a]%e%in_members |].
        intros v [a _]%e%in_members. split; [apply joined_related; now left | now apply h].
      + intros many. destruct (forallb _ _) eqn:singles; [| easy]. apply N.leb_le.
        apply (at_least_covered _ (fun x => In x (members (may b)))); [| apply dedup_spec].
        apply (at_least_along (fun v x => kind_of M v = x /\ single M x = true) _ _ _ many).
        * intros v [_ i%h%member_kind]. eauto using every.
        * intros v w x [<- s] [e _]. now apply (single_thing M).
    - apply narrowed_encloses.
      + intros u many%(surely_sound H M axioms R F _ _ _ _ (proj2_sig u))%things_counted.
        apply (at_least_weaken _ _ _ _ many (N.le_refl n)). intros v [e i]. split; [apply joined_related; now right | now apply h].
      + intros u many. assert (exists v, related unfolded r u v /\ P v) as [v [e i%h]].
        { apply at_least_one, (at_least_weaken _ _ _ _ many); [lia | easy]. }
        destruct (complex H C r) eqn:s; [apply (may_lead_sound _ _ _ _ e i) |].
        apply (related_near _ _ _ s t) in e. apply has_select. split.
        * destruct (_ || _) eqn:o; [apply (in_sources _ _ F _ _ _ (near_around H M F _ _ _ e)) |].
          apply orb_false_elim in o as [o _]. apply dedup_spec, in_collect. exists (kind_of M v).
          split; [now apply has_listed | apply (near_around H M F), near_flip, e].
        * apply (possibly_sound H M F _ _ _ _ (proj2_sig u)), things_counted, (at_least_weaken _ _ _ _ many (N.le_refl n)).
          intros w [a c]. split; [now apply related_near | now apply h].
  Qed.

  Lemma self_encloses r : encloses (self_bounds r) (fun u => related unfolded r u u).
  Proof.
    unfold self_bounds. destruct (total H r) eqn:t; [intros u; split; [intros _; apply joined_related; now left | easy] |].
    intros u. pose proof (to_itself_iff H M axioms R F r _ (proj2_sig u)) as e.
    destruct (complex H C r) eqn:s; cbn [sure may]; rewrite has_select; (split; [intros [_ n%e]; apply joined_related; now right |]).
    - intros l. now apply (may_lead_sound _ _ _ _ l).
    - intros n%(related_near _ _ _ s t). split; [apply (in_sources _ _ F _ _ _ (near_around H M F _ _ _ n)) | now apply e].
  Qed.

  Lemma in_values p x v : In v (values (view_of M (Dat p)) x) <-> exists y, out H M (Dat p) x y /\ datum_of (element_of M y) = Some v.
  Proof.
    unfold values. rewrite (proj2 (dedup_spec _)), in_collect. setoid_rewrite (in_outs _ _ F).
    split; intros [y [o e]]; exists y; destruct (datum_of _); simpl in *; intuition congruence.
  Qed.

  Lemma values_source p x v : In v (values (view_of M (Dat p)) x) -> In x (sources (view_of M (Dat p))) /\ live M x = true.
  Proof.
    intros [y [o _]]%in_values. split; [| now destruct o as [k [_ []]]].
    apply (in_sources _ _ F _ _ y), in_around. rewrite (in_outs _ _ F). auto.
  Qed.

  Lemma data_encloses n p r : encloses (data_bounds index_of n p r) (fun u => at_least n (fun v => valued unfolded p u v /\ within r v)).
  Proof.
    unfold data_bounds. destruct (N.eqb_spec n 0) as [| positive]; [easy |]. destruct (same_spec p UniversalData) as [| named].
    - subst p. intros u. cbn [sure may]. rewrite !has_constant. split.
      + intros le%N.leb_le. eexists. split; [apply dedup_spec | split; [exact le |]].
        now intros v [_ i%contains_iff]%dedup_spec%in_keep.
      + intros many. destruct (fewer r n) eqn:few; [| easy].
        destruct (fewer_sound _ _ few). now apply (at_least_weaken _ _ _ _ many (N.le_refl n)).
    - destruct p as [| d]; [easy |]. apply exact_encloses. intros u. rewrite has_select, N.leb_le. split.
      + intros [_ le]. eexists. split; [| split; [exact le |]]; [apply NoDup_filter, dedup_spec |].
        intros v. now rewrite filter_In, contains_iff.
      + intros many. split; [| apply (at_least_covered _ _ _ many); intros v; now rewrite filter_In, contains_iff].
        assert (exists v, valued unfolded (DataProperty d) u v /\ within r v) as [v [i inside]].
        { apply at_least_one, (at_least_weaken _ _ _ _ many); [lia | easy]. }
        destruct r; try now apply values_source in i. apply in_values in i as [y [[k [b [alive e]]] datum]].
        apply in_group, in_collect. exists (kind_of M u). split; [now apply (in_objects _ _ F) |]. apply in_collect. exists (k, y).
        rewrite in_keep. cbn [fst snd]. rewrite datum, (proj2 (below_flip _ _ R _ _ b)), inside. simpl. auto.
  Qed.

  Hypothesis G : faithful T.

  Definition right_about (i : id) (b : bounds) : Prop := forall c, reading_of T i = AsConcept c -> encloses b (member unfolded c).

  Lemma none_is_all {A} (Q P : A -> Prop) : ~ at_least 1 (fun v => Q v /\ ~ P v) <-> forall v, Q v -> P v.
  Proof. clear. rewrite at_least_one. split; [intros no v q; apply NNPP; eauto | firstorder]. Qed.

  Lemma bounds_right i a b : right_about (fst_of T i) a -> right_about (snd_of T i) b -> right_about i (bounds_of index_of i a b).
  Proof.
    unfold right_about, bounds_of. rewrite (reading_equation T G i). unfold read. fold (op_of T i). intros A B c.
    destruct (op_of T i) as [| | n | | | | | n [r | p] | [r | p] | n | | | |]; try discriminate.
    1-2: now intros [= <-].
    1: { intros [= <-]. apply exact_encloses. intros u. cbn [instances index_of]. rewrite has_listing, in_group, in_collect.
         setoid_rewrite in_each. split; [now intros [x [_ [k [j [= <- ->]]]]] |].
         intros j. exists (kind_of M u). split; [apply (in_objects _ _ F), (kind_live H M F) | now exists n]. }
    8: { intros [= <-]. apply exact_encloses. intros u. rewrite has_listing. split; [intros [e | []] | intros ->; apply in_eq].
         symmetry. apply (single_thing M); [easy | apply (placed _ _ F)]. }
    all: destruct (reading_of T (fst_of T i)) as [d | d | |]; try discriminate; try specialize (A d eq_refl).
    2-5: destruct (reading_of T (snd_of T i)) as [e | | |]; try discriminate; specialize (B e eq_refl).
    all: try (destruct (N.eqb n 1); [| discriminate]); intros [= <-].
    - now apply negated_encloses.
    - now apply conjoined_encloses.
    - apply (encloses_iff _ _ _ (negated_encloses _ _ (conjoined_encloses _ _ _ _ (negated_encloses _ _ A) (negated_encloses _ _ B)))).
      intros u. simpl. generalize (member unfolded d u) (member unfolded e u). clear. intros P Q. tauto.
    - now apply at_least_encloses.
    - apply self_encloses.
    - apply data_encloses.
    - apply (encloses_iff _ _ _ (negated_encloses _ _ (at_least_encloses 1 r _ _ (negated_encloses _ _ A)))). intros u. apply none_is_all.
    - apply (encloses_iff _ _ _ (negated_encloses _ _ (data_encloses 1 p (Complement d)))). intros u. apply none_is_all.
  Qed.

  Definition all_right (known : dict id bounds) : Prop := forall i, right_about i (look unknown known i).

  Theorem evaluate_right fuel : forall known i, all_right known -> all_right (evaluate index_of fuel known i).
  Proof.
    induction fuel as [| fuel IH]; intros known i h; [easy |]. cbn [evaluate]. destruct (_ || _); [easy |].
    set (more := if same i nothing then _ else _). assert (all_right more) as k by (unfold more; destruct (same i nothing); auto).
    intros j. rewrite look_put. destruct (same_spec j i) as [-> |]; [apply bounds_right |]; apply k.
  Qed.
End Bounds.
