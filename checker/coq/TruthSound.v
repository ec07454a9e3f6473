(* A folded model that passes the evaluation stands for a real model, in which what it refutes is false. *)

From Alcert Require Export Truth.

Section Sound.
  Variables (T : tables) (O : ontology) (H : hierarchy) (M : frame) (C : closure) (known : dict id bounds) (names : list id).
  Hypotheses (G : presents T O) (R : orders (axioms O) H) (F : framed H M) (W : settled H M C).
  Notation I := (unfolded H M (axioms O) F).
  Notation kind := (kind_of M).
  Notation encloses := (encloses M).
  Hypothesis right : all_right T H M (axioms O) F known.
  Hypothesis in_names : forall x, In x names <-> exists a, named O a = true /\ x = place M a.

  Lemma stated_encloses s c : well_stated T s = true -> In c (concepts_in s) -> encloses (look unknown known c) (member I (table O c)).
  Proof.
    intros w i%(every w). apply right. rewrite (proj1 (proj2 G)). unfold stated, concept_of in *. now destruct (reading_of T c).
  Qed.

  Lemma outside_iff a b : outside M a b = true <-> exists u, has a (kind u) = true /\ has b (kind u) <> true.
  Proof.
    unfold outside. generalize (in_members H M F (meet_extents a (opposite b))). setoid_rewrite has_meet.
    setoid_rewrite has_opposite. setoid_rewrite andb_true_iff. setoid_rewrite negb_true_iff. setoid_rewrite not_true_iff_false.
    destruct (members _ _) as [| x l]; intros e; split; try easy.
    - intros [u h]. destruct (e (kind u)) as [_ []]. split; [easy | apply (kind_live H M F)].
    - intros _. destruct (proj1 (e x) (in_eq _ _)) as [h [u <-]%(some_thing H M F)]. eauto.
  Qed.

  Lemma none_outside a b P Q : encloses a P -> encloses b Q -> outside M (may a) (sure b) = false -> forall u, P u -> Q u.
  Proof. intros p q no%not_true_iff_false u h%p. apply q, NNPP. rewrite outside_iff in no. eauto. Qed.

  Lemma one_outside a b P Q : encloses a P -> encloses b Q -> outside M (sure a) (may b) = true -> ~ forall u, P u -> Q u.
  Proof. intros p q [u [h%p no]]%outside_iff all. now apply no, q, all. Qed.

  Lemma sure_edge_sound r x y : sure_edge H M r x y = true -> exists u v, kind u = x /\ kind v = y /\ related I r u v.
  Proof.
    intros [[[t [u a]%(some_thing H M F)]%andb_prop [v b]%(some_thing H M F)]%andb_prop
      | [u [v [a [b j]]]]%among_iff%(around_joined H M _ R F)]%orb_prop;
      exists u, v; repeat split; try easy; apply (joined_related H M _ R); [now left | easy].
  Qed.

  Lemma sure_edge_singles r u v : single M (kind u) = true -> single M (kind v) = true ->
    sure_edge H M r (kind u) (kind v) = true -> related I r u v.
  Proof.
    intros s t [x [y [a [b e]]]]%sure_edge_sound.
    now rewrite (single_thing M u x (eq_sym a) s), (single_thing M v y (eq_sym b) t).
  Qed.

  Lemma may_edge_sound r u v : related I r u v -> may_edge H M C r (kind u) (kind v) = true.
  Proof.
    intros e. unfold may_edge. destruct (total H r) eqn:t; [easy |]. destruct (complex H C r) eqn:s.
    - apply (may_lead_sound H M C _ R F W _ _ _ _ e), has_listing, in_eq.
    - apply among_iff, (near_around H M F), (related_near H M C _ R F W _ _ _ s t e).
  Qed.

  Lemma sure_value_iff p u v : sure_value M p (kind u) v = true <-> valued I p u v.
  Proof. unfold sure_value. destruct (same_spec p UniversalData) as [-> |]; [easy |]. destruct p; [easy | apply among_iff]. Qed.

  Lemma chain_escapes_sound chain s : chain_escapes H M C chain s = true -> ~ satisfies O I (SubRole chain s).
  Proof.
    intros [y [_ [_ h]%andb_prop]]%existsb_exists all.
    assert (forall w, encloses (fold_right (at_least_bounds H M C 1) (Exact (listing [y])) w)
      (fun u => exists v, path (related I) w u v /\ kind v = y)) as E.
    { induction w as [| r w IH].
      - apply exact_encloses. intros u. rewrite has_listing. simpl. split; [intros [-> | []]; eauto | intros [v [-> e]]; auto].
      - apply (encloses_iff _ _ _ _ (at_least_encloses H M C _ R F W 1 r _ _ IH)). intros u. rewrite at_least_one. cbn [path].
        split; [intros [z [a [v [b c]]]] | intros [v [[z [a b]] c]]]; eauto. }
    apply (one_outside _ _ _ _ (E chain) (E [s]) h). intros u [v [way%all e]]. exists v. split; [now exists v | easy].
  Qed.

  Lemma some_edge r : existsb (fun x => negb (is_empty (around (view_of M (Obj r)) x))) (sources (view_of M (Obj r))) = true <->
    exists x y, In y (around (view_of M (Obj r)) x).
  Proof.
    rewrite existsb_exists. split.
    - intros [x [_ h]]. exists x. destruct (around _ x) as [| y l]; [easy | exists y; apply in_eq].
    - intros [x [y i]]. exists x. split; [apply (in_sources _ _ F _ _ _ i) | now destruct (around _ x)].
  Qed.

  Lemma overlap_sound r s : overlap H M r s = true -> exists u v, joined H M r u v /\ joined H M s u v.
  Proof.
    unfold overlap. destruct (total H r) eqn:a, (total H s) eqn:b; cbn [orb].
    - exists (individual I origin), (individual I origin). split; now left.
    - intros [x [y [u [v [_ [_ j]]]]%(around_joined H M _ R F)]]%some_edge. exists u, v. split; [now left | easy].
    - intros [x [y [u [v [_ [_ j]]]]%(around_joined H M _ R F)]]%some_edge. exists u, v. split; [easy | now left].
    - intros [x [_ [h l]%andb_prop]]%existsb_exists. destruct (shared_sound H M _ R F _ _ _ l h) as [u [v [p [q [? ?]]]]].
      exists (exist _ u p), (exist _ v q). split; now right.
  Qed.

  Lemma overlap_complete r s u v : complex H C r = false -> complex H C s = false -> related I r u v -> related I s u v ->
    overlap H M r s = true.
  Proof.
    intros p q e f. generalize (fun t => related_near H M C _ R F W r u v p t e) (fun t => related_near H M C _ R F W s u v q t f).
    unfold overlap. destruct (total H r), (total H s); cbn [orb]; intros a b; [easy | ..].
    1-2: apply some_edge; eauto using (near_around H M F).
    apply existsb_exists. exists (kind u). split; [apply (in_sources _ _ F _ _ _ (near_around H M F _ _ _ (a eq_refl))) |].
    rewrite (kind_live H M F), andb_true_r. apply (shared_complete H M _ R F _ _ _ _ (proj2_sig u) (proj2_sig v)); auto.
  Qed.

  Lemma some_value_iff p test : p <> UniversalData ->
    some_value_of M p test = true <-> exists u v, valued I p u v /\ test (kind u) v = true.
  Proof.
    destruct p as [| n]; [easy | intros _]. unfold some_value_of. rewrite existsb_exists. setoid_rewrite existsb_exists. split.
    - intros [x [_ [v [i t]]]]. destruct (values_source H M F _ _ _ i) as [_ [u <-]%(some_thing H M F)]. now exists u, v.
    - intros [u [v [i t]]]. exists (kind u). split; [now apply (values_source H M F) in i | now exists v].
  Qed.

  Lemma value_escapes_sound p q : value_escapes M p q = true -> ~ satisfies O I (SubData p q).
  Proof.
    intros [n h]%andb_prop all. destruct (same_spec p UniversalData); [easy |].
    apply some_value_iff in h as [u [v [e%all%sure_value_iff h]]]; [now rewrite e in h | easy].
  Qed.

  Lemma values_overlap_iff p q : values_overlap M p q = true <-> exists u v, valued I p u v /\ valued I q u v.
  Proof.
    unfold values_overlap. destruct (same_spec p UniversalData) as [-> |]; [destruct (same_spec q UniversalData) as [-> |] |]; cbn [orb].
    - split; [now exists (individual I origin), some_value | easy].
    - rewrite some_value_iff by easy. split; intros [u [v h]]; now exists u, v.
    - rewrite some_value_iff by easy. now setoid_rewrite sure_value_iff.
  Qed.

  Lemma different_iff l : distinct (map (place M) l) = true <-> NoDup (map (individual I) l).
  Proof.
    rewrite distinct_iff. split; [intros d; apply (NoDup_map_inv kind); now rewrite map_map |].
    induction l as [| a l IH]; [constructor |]. cbn [map]. rewrite !NoDup_cons_iff, !in_map_iff. intros [new d]. split; [| auto].
    intros [b [e i]]. apply new. exists b. split; [| easy]. apply (single_thing M); [easy | apply (placed _ _ F)].
  Qed.

  Section Rules.
    Variables (variables : list id) (body : list atom) (head : option atom) (f : id -> object I) (g : id -> value).
    Hypotheses (w : well_stated T (SafeRule variables body head) = true) (closed : closed_rule variables (atoms body head) = true).
    Hypothesis named : forall n, In n variables -> has_name O I (f n).
    Let object_of x := match x with ObjectVariable n => f n | Individual a => individual I a end.

    Lemma object_named t x : In t (atoms body head) -> In x (whos t) ->
      single M (kind (object_of x)) = true /\ forall n, x = ObjectVariable n -> In (kind (f n)) names.
    Proof.
      intros i j%(every (every closed i)). destruct x as [n | a]; [| split; [apply (placed _ _ F) | easy]].
      apply among_iff, named in j as [a [p e]]. split; [| intros m [= <-]; apply in_names]; simpl; rewrite e; [apply (placed _ _ F) | eauto].
    Qed.

    Definition gives_objects (a : assignment) (l : list who) := forall x, In x l -> who_at M a x = kind (object_of x).
    Definition gives_values (a : assignment) (t : atom) := forall n, In n (value_variables t) -> look some_value (snd a) n = g n.

    Lemma passes_sound a t : In t (atoms body head) -> gives_objects a (whos t) -> gives_values a t ->
      (passes H M C known true a t = true -> true_of O I f g t) /\ (true_of O I f g t -> passes H M C known false a t = true).
    Proof.
      intros i o v. pose proof (fun x j => proj1 (object_named t x i j)) as s.
      assert (forall x y, In x (whos t) -> same (kind (object_of x)) (kind (object_of y)) = true <-> object_of x = object_of y) as E.
      { intros x y j. rewrite same_iff. split; [intros e; apply (single_thing M _ _ e), s, j | congruence]. }
      destruct t as [x c | r x y | p x u | x y | x y | u r | how u z]; cbn [passes true_of]; rewrite ?o by (simpl; auto).
      - apply (stated_encloses _ c w), in_flat_map. exists (Is x c). simpl. auto.
      - split; [apply sure_edge_singles; apply s; simpl; auto | apply may_edge_sound].
      - rewrite sure_value_iff. destruct u; simpl; now rewrite ?v by apply in_eq.
      - now rewrite E by apply in_eq.
      - now rewrite negb_true_iff, <- not_true_iff_false, E by apply in_eq.
      - rewrite contains_iff. destruct u; simpl; now rewrite ?v by apply in_eq.
      - unfold Semantics.compares. destruct u, z; cbn [what_at]; rewrite ?v by (simpl; auto); now destruct (compared _ _ _).
    Qed.

    Definition partial (a : assignment) : Prop :=
      (forall n x, get n (fst a) = Some x -> x = kind (f n)) /\ forall n v, get n (snd a) = Some v -> v = g n.

    Lemma bind_all_finds t a : In t (atoms body head) -> partial a ->
      exists b, In b (bind_all names (whos t) a) /\ partial b /\ gives_objects b (whos t).
    Proof.
      intros i p. generalize (fun x j => proj2 (object_named t x i j)). unfold bind_all.
      induction (whos t) as [| x l IH] using rev_ind; intros ok; [exists a; split; [apply in_eq | split; [exact p | easy]] |].
      destruct IH as [b [j [[q r] o]]]; [intros y k; apply ok, in_or_app; auto |].
      rewrite fold_left_app. cbn [fold_left]. setoid_rewrite in_collect.
      assert (exists c, In c (bind names x b) /\ partial c /\ forall y, y = x \/ In y l -> who_at M c y = kind (object_of y))
        as [c [k [u v]]].
      { destruct x as [n | z]; [| exists b; simpl; repeat split; auto; intros y [-> | k]; auto].
        unfold bind, mem. destruct (get n (fst b)) eqn:e.
        - exists b. repeat split; simpl; auto. intros y [-> | k]; [| auto]. simpl. unfold look. rewrite e. auto.
        - exists (put n (kind (f n)) (fst b), snd b). repeat split; [| | easy |].
          + apply in_each. exists (kind (f n)). split; [apply (ok (ObjectVariable n)); [apply in_elt |] |]; easy.
          + intros m y. simpl. rewrite get_put. destruct (same_spec m n); [congruence | apply q].
          + intros [m | z] k; [| easy]. simpl. rewrite look_put. destruct (same_spec m n) as [-> |]; [easy |].
            destruct k as [| k]; [congruence | apply (o _ k)]. }
      exists c. split; [eauto | split; [easy |]]. intros y [m | [<- | []]]%in_app_or; auto.
    Qed.

    Lemma valued_gives a t : partial a -> valued_in a t = true -> gives_values a t.
    Proof.
      intros [_ p] all n i%(every all). unfold mem, look in *. destruct (get n _) eqn:e; easy || auto.
    Qed.

    Lemma match_found test l : incl l (atoms body head) -> (forall t, In t l -> true_of O I f g t) ->
      (forall a, partial a -> test a = true) -> forall a, partial a -> some_match H M C known names test true l a = true.
    Proof.
      intros sub all last. induction l as [| t l IH]; [easy |]. intros a p. apply incl_cons_inv in sub as [i sub].
      destruct (bind_all_finds t a i p) as [b [j [q o]]]. cbn [some_match]. apply existsb_exists. exists b. split; [easy |].
      pose proof (all t (in_eq _ _)) as yes.
      assert (exists c, In c (bind_value M t b) /\ partial c /\ gives_objects c (whos t)) as [c [k [r u]]].
      { destruct t as [| | [| d] x [n |] | | | |]; try (exists b; split; [apply in_eq | easy]). unfold bind_value.
        destruct (mem n (snd b)); [exists b; split; [apply in_eq | easy] |]. exists (fst b, put n (g n) (snd b)).
        repeat split; [| apply q | | easy].
        - apply in_each. exists (g n). now rewrite o by apply in_eq.
        - intros m v. simpl. rewrite get_put. destruct (same_spec m n); [congruence | apply q]. }
      apply existsb_exists. exists c. split; [easy |]. destruct (valued_in c t) eqn:e; [| easy].
      apply andb_true_intro. split; [now apply (passes_sound c t i u (valued_gives _ _ r e)) | apply IH; auto using in_cons].
    Qed.
  End Rules.

  Lemma in_body body head t : In t body -> In t (atoms body head).
  Proof. destruct head; simpl; auto. Qed.

  Lemma rule_holds_sound variables body head : well_stated T (SafeRule variables body head) = true ->
    rule_holds H M C known names variables body head = true -> satisfies O I (SafeRule variables body head).
  Proof.
    intros w [closed no%negb_true_iff%not_true_iff_false]%andb_prop f g named all. apply NNPP. intros wrong.
    apply no, (match_found variables body head f g w closed named); [exact (in_body body head) | easy | | easy].
    intros a p. destruct head as [t |]; [| easy].
    destruct (bind_all_finds variables body (Some t) f g closed named t a (in_eq _ _) p) as [b [i [q o]]].
    apply existsb_exists. exists b. split; [easy |]. apply negb_true_iff, not_true_iff_false. intros [v h]%andb_prop.
    apply wrong, (passes_sound variables body (Some t) f g w closed named b t (in_eq _ _) o (valued_gives f g _ _ q v)), h.
  Qed.

  Lemma match_passes test l : forall a, some_match H M C known names test false l a = true -> exists b, test b = true.
  Proof.
    induction l as [| t l IH]; [eauto |]. intros a [b [_ [c [_ h]]%existsb_exists]]%existsb_exists.
    destruct (valued_in c t); [| easy]. apply andb_prop in h as [_ h]. eauto.
  Qed.

  Lemma rule_fails_sound variables body head : well_stated T (SafeRule variables body head) = true ->
    rule_fails H M C known names variables body head = true -> ~ satisfies O I (SafeRule variables body head).
  Proof.
    intros w [closed [b [a [_ [[known_names yes]%andb_prop no]%andb_prop]]%existsb_exists]%match_passes]%andb_prop all.
    assert (exists f, forall n, In n variables -> has_name O I (f n) /\ look origin (fst a) n = kind (f n)) as [f h].
    { clear - known_names in_names. induction variables as [| n l IH]; [now exists (individual I) |].
      apply andb_prop in known_names as [[z [p e]]%among_iff%in_names [f h]%IH]. exists (fun m => if same m n then individual I z else f m).
      intros m i. destruct (same_spec m n) as [-> |]; [split; [now exists z | easy] | destruct i; [congruence | auto]]. }
    pose (g := look some_value (snd a)). pose proof (fun n i => proj1 (h n i)) as named.
    assert (forall t, In t (atoms body head) -> (passes H M C known true a t = true -> true_of O I f g t) /\
      (true_of O I f g t -> passes H M C known false a t = true)) as P.
    { intros t i. apply (passes_sound variables body head f g w closed named a t i).
      - intros [n | z] j%(every (every closed i)); [now apply among_iff, h in j | easy].
      - easy. }
    specialize (all f g named (fun t i => proj1 (P t (in_body _ _ _ i)) (every yes i))). destruct head as [t |]; [| easy].
    apply P in all; [now rewrite all in no | apply in_eq].
  Qed.

  Lemma inclusion_holds ax w s : In ax (axioms O) -> In (w, s) (inclusions ax) -> forall u v, path (related I) w u v -> related I s u v.
  Proof.
    intros i j u v p. apply (related_least H M _ R), (least_closed H M _ w); [now exists ax |].
    revert p. apply path_weaken. intros r x y. apply (related_least H M _ R).
  Qed.

  Lemma data_inclusion_holds ax p q : In ax (axioms O) -> In (p, q) (data_inclusions ax) -> negb (same p UniversalData) = true ->
    forall u v, valued I p u v -> valued I q u v.
  Proof.
    intros i j. assert (below H (Dat p) (Dat q) = true) as b.
    { apply (below_directly _ _ R). exists ax. split; [easy |]. apply in_or_app. right. apply in_map_iff. now exists (p, q). }
    destruct p, q; try easy. intros _ u v [y [[k [a e]] d]]%(in_values H M F). apply (in_values H M F).
    exists y. split; [exists k; eauto using below_trans | easy].
  Qed.

  Theorem is_true_sound s : In s (axioms O) -> is_true H M C known names s = true -> satisfies O I s.
  Proof.
    intros i. pose proof (every (proj2 (proj2 G)) i) as w. pose proof (fun c => stated_encloses s c w) as E.
    destruct s as [c d | c d | a c | r a b | l | chain s | r s | r s | p q | p q | p q | vs body head]; cbn [is_true].
    - intros h%negb_true_iff. refine (none_outside _ _ _ _ (E c _) (E d _) h); simpl; auto.
    - intros [h%negb_true_iff k%negb_true_iff]%andb_prop x.
      split; [refine (none_outside _ _ _ _ (E c _) (E d _) h x) | refine (none_outside _ _ _ _ (E d _) (E c _) k x)]; simpl; auto.
    - apply (E c (in_eq _ _) (individual I a)).
    - apply (sure_edge_singles r (individual I a) (individual I b)); apply (placed _ _ F).
    - apply different_iff.
    - intros _. exact (inclusion_holds _ chain s i (in_eq _ _)).
    - intros _ x y. split; intros e; [apply (inclusion_holds _ [r] s i) | apply (inclusion_holds _ [s] r i)];
        solve [now exists y | simpl; auto].
    - intros [h | [[p%negb_true_iff q%negb_true_iff]%andb_prop h]%andb_prop]%orb_prop u v a b.
      + destruct W as [x [y _]]. apply (related_least H M _ R), (least_active H M C _ R F x y) in a, b. now rewrite a, b in h.
      + now rewrite (overlap_complete _ _ _ _ p q a b) in h.
    - exact (data_inclusion_holds _ p q i (in_eq _ _)).
    - intros [h k]%andb_prop x v. split; apply (data_inclusion_holds _ _ _ i); simpl; auto.
    - intros h%negb_true_iff%not_true_iff_false x v a b. apply h, values_overlap_iff. eauto.
    - now apply rule_holds_sound.
  Qed.

  Theorem is_false_sound s : well_stated T s = true -> is_false H M C known names s = true -> ~ satisfies O I s.
  Proof.
    intros w. pose proof (fun c => stated_encloses s c w) as E.
    destruct s as [c d | c d | a c | r a b | l | chain s | r s | r s | p q | p q | p q | vs body head]; cbn [is_false].
    - apply one_outside; apply E; simpl; auto.
    - intros [h | h]%orb_prop all; [refine (one_outside _ _ _ _ (E c _) (E d _) h _) | refine (one_outside _ _ _ _ (E d _) (E c _) h _)];
        solve [apply all | simpl; auto].
    - intros no%negb_true_iff%not_true_iff_false h. apply no, (E c (in_eq _ _) (individual I a)), h.
    - intros no%negb_true_iff%not_true_iff_false h. apply no, (may_edge_sound _ _ _ h).
    - intros no%negb_true_iff%not_true_iff_false h. now apply no, different_iff.
    - apply chain_escapes_sound.
    - intros [h | h]%orb_prop all; apply (chain_escapes_sound _ _ h); intros x y [z [e <-]]; now apply all.
    - intros [u [v [a b]]]%overlap_sound all. apply (all u v); now apply (joined_related H M _ R).
    - apply value_escapes_sound.
    - intros [h | h]%orb_prop all; apply (value_escapes_sound _ _ h); intros x v; apply all.
    - intros [u [v [a b]]]%values_overlap_iff all. exact (all u v a b).
    - now apply rule_fails_sound.
  Qed.
End Sound.
