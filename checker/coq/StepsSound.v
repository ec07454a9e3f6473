(* A step that passes the check holds in every model of the axioms. *)

From Alcert Require Export Steps.

Definition sign (b : bool) (P : Prop) : Prop := if b then P else ~ P.

(* The truth table of the eight rules for ⊓ and ⊔. *)
Lemma signs left negated (conjunction : bool) (W P Q A B : Prop) :
  W <-> sign (negb negated) (if conjunction then P /\ Q else P \/ Q) -> sign left W ->
  A <-> sign (negb negated) P -> B <-> sign (negb negated) Q ->
  if xorb (xorb left negated) conjunction then sign left A \/ sign left B else sign left A /\ sign left B.
Proof. destruct left, negated, conjunction; simpl; tauto. Qed.

Lemma assign {A} (default : id -> A) names : NoDup names -> forall l, length l = length names ->
  exists f, map f names = l /\ forall a, ~ In a names -> f a = default a.
Proof.
  induction 1 as [| n names new _ IH]; intros [| x l] e; try easy; [now exists default |].
  destruct (IH l) as [f [<- h]]; [auto |]. exists (fun a => if same a n then x else f a). split.
  - simpl. rewrite same_refl. f_equal. apply map_ext_in. intros a i. destruct (same_spec a n); congruence.
  - intros a. simpl. destruct (same_spec a n) as [-> |]; [tauto | auto].
Qed.

Section Sound.
  Variable K : context.
  Notation T := (tabs K).
  Notation O := (onto K).
  Hypotheses (G : presents T O) (C : coherent K).
  Let F := proj1 G.

  Section Model.
    Variables (I : interpretation) (E : scope I).
    Let M := means T I E.
    Let subject (w : option id) (x : object I) := match w with Some a => individual I a | None => x end.

    Lemma signed_means negated c d p x v : signed K negated c = Some d -> M d p x v <-> sign (negb negated) (M c p x v).
    Proof.
      unfold signed, M. destruct negated; [| now intros [= <-]].
      destruct (matches _ _ _) eqn:e; [| easy]. intros [= <-]. now rewrite <- (matches_sense K G I E _ _ e).
    Qed.

    Lemma peel_means c p x v : M c p x v <-> sign (negb (fst (peel K c))) (M (snd (peel K c)) p x v).
    Proof.
      unfold peel, M. destruct (same_spec (op_of T c) ONot) as [e |]; [| easy].
      now rewrite (means_equation _ _ _ F c), e.
    Qed.

    (* Every formula of one subject is read at one place. *)
    Lemma subject_place w p x v : exists p' v', forall left c,
      agrees K I E p x v left (w, c) = sign left (M c p' (subject w x) v').
    Proof. destruct w; now eexists _, _. Qed.

    Lemma replaces_sound s left on parts premise p x v : replaces s left on parts premise = true ->
      fails K I E p x v s -> Forall (agrees K I E p x v left) parts -> fails K I E p x v premise.
    Proof.
      intros [a%equal_eq b%equal_eq]%andb_prop no h k f. rewrite Forall_forall in h.
      assert (k = left \/ k = negb left) as [-> | ->] by (destruct k, left; auto); [| rewrite b; apply no].
      rewrite a, in_sort_onto. intros [i | i]; [auto |]. apply no. destruct (among _ _); [easy | now apply filter_In in i].
    Qed.

    Lemma propositional_sound s on premises left negated o p x v : propositional K s on premises left negated o = true ->
      fails K I E p x v s -> Exists (fails K I E p x v) premises.
    Proof.
      destruct on as [w c]. destruct (subject_place w p x v) as [p' [v' place]]. unfold propositional. cbn [fst snd].
      generalize (peel_means c p' (subject w x) v'). destruct (peel K c) as [b d]. cbn [fst snd].
      intros e [[[->%eqb_prop o'%same_iff]%andb_prop i%among_iff]%andb_prop h]%andb_prop no.
      apply no in i. rewrite place in i. unfold M in e. rewrite (means_equation _ _ _ F d), o' in e. fold M in e.
      assert (forall parts q, replaces s left (w, c) (map (pair w) parts) q = true ->
        Forall (fun a => sign left (M a p' (subject w x) v')) parts -> fails K I E p x v q) as R.
      { intros parts q r k. apply (replaces_sound _ _ _ _ _ _ _ _ r no), Forall_map. revert k.
        apply Forall_impl. intros a. now rewrite place. }
      destruct o; try easy; destruct premises as [| q more]; try easy.
      { destruct more, negated; try easy. left. apply (R _ _ h). repeat constructor. clear - i e.
        destruct left; simpl in *; tauto. }
      all: destruct (signed K negated (fst_of T d)) as [a |] eqn:A; [| easy];
        destruct (signed K negated (snd_of T d)) as [b |] eqn:B; [| easy];
        apply (signed_means _ _ _ p' (subject w x) v') in A, B;
        destruct more as [| r [|]]; try easy; destruct (xorb _ _) eqn:X; try easy; rewrite !Exists_cons.
      all: first [pose proof (signs left negated true _ _ _ _ _ e i A B) as S | pose proof (signs left negated false _ _ _ _ _ e i A B) as S];
        change (same OAnd OAnd) with true in X; change (same OOr OAnd) with false in X; rewrite X in S.
      1, 3: left; apply (R _ _ h); now repeat constructor.
      all: apply andb_prop in h as [h k]; destruct S; [left; apply (R _ _ h) | right; left; apply (R _ _ k)]; now repeat constructor.
    Qed.

    Lemma quantifier_means left c all l negated d p x v : quantifier K left c = Some (all, l, negated, d) ->
      sign left (M c p x v) -> let P y w := sign left (sign (negb negated) (M d x y w)) in
      if all then forall y w, via I l x y w -> P y w else exists y w, via I l x y w /\ P y w.
    Proof.
      unfold quantifier. generalize (peel_means c p x v). destruct (peel K c) as [b k]. cbn [fst snd].
      unfold M at 2. rewrite (means_equation _ _ _ F k). fold M.
      destruct (op_of T k) as [| | | | | | | [| []] m | m | | | | |]; try easy; intros e [= <- <- <- <-] h;
        simpl in e; [assert (e' := far_some I m x (M (fst_of T k))) |]; destruct left, b; simpl in *;
        try rewrite e' in e; rewrite e in h; clear - h.
      all: revert h; generalize (M (fst_of T k)) (via I m); intros P R h.
      all: first [solve [firstorder] | apply NNPP; intros no; apply h; clear h; try intros h; intros; apply NNPP; firstorder].
    Qed.

    Lemma signed_agrees left negated c d p x v : signed K negated c = Some d ->
      sign left (sign (negb negated) (M c p x v)) -> sign left (M d p x v).
    Proof. intros e%(signed_means _ _ _ p x v). destruct left; simpl; tauto. Qed.

    Lemma descends_sound s w l fillers premise p x v y u : descends K s w l fillers premise = true ->
      fails K I E p x v s -> via I l (subject w x) y u ->
      (forall left c, In (Some c) (fillers left) -> sign left (M c (subject w x) y u)) ->
      fails K I E (subject w x) y u premise.
    Proof.
      intros h no edge given left f. unfold descends in h.
      apply (both_all _ left) in h as [[_ named]%andb_prop e%equal_eq]%andb_prop.
      rewrite e, in_union, in_sort_onto, in_flat_map. intros [[[[c |] [i j]] | []] | i]; [| easy |].
      - destruct j as [<- | []]. apply in_app_or in i as [i | [g [i j]]%in_flat_map]; [now apply given |].
        destruct (quantifier K left (snd g)) as [[[[[] m] b] d] |] eqn:q; try easy.
        apply in_when in j as [[a%same_iff like]%andb_prop [j | []]]. rewrite <- a in i. apply no in i.
        destruct (subject_place w p x v) as [p' [v' place]]. rewrite place in i.
        apply (signed_agrees left _ _ _ _ _ _ j), (quantifier_means _ _ _ _ _ _ _ _ _ q i).
        apply orb_prop in like as [<-%same_iff | [_ ->%same_iff]%andb_prop]; [easy | now destruct m].
      - generalize (no _ _ (part_in _ _ _ named i)). apply filter_In in i. now destruct f as [[] ?].
    Qed.

    Lemma quantified_sound s on premise left negated p x v : quantified K s on premise left negated = true ->
      fails K I E p x v s -> exists p x v, fails K I E p x v premise.
    Proof.
      destruct on as [w c]. intros [i%among_iff h]%andb_prop no. apply no in i. cbn [fst snd] in h.
      destruct (subject_place w p x v) as [p' [v' place]]. rewrite place in i.
      destruct (quantifier K left c) as [[[[[] m] b] d] |] eqn:q; try easy. apply andb_prop in h as [_ h].
      destruct (quantifier_means _ _ _ _ _ _ _ _ _ q i) as [y [u [edge yes]]]. exists (subject w x), y, u.
      apply (descends_sound _ _ _ _ _ _ _ _ _ _ h no edge). intros k e [->%eqb_prop [j | []]]%in_when.
      now apply (signed_agrees left _ _ _ _ _ _ j).
    Qed.

    Lemma counts_fewer_sound s on target premise p x v : counts_fewer K s on target premise = true ->
      fails K I E p x v s -> exists p x v, fails K I E p x v premise.
    Proof.
      destruct on as [w c]. intros [[i%among_iff j%among_iff]%andb_prop h]%andb_prop no. cbn [fst snd] in *.
      apply (no true) in i. apply (no false) in j. destruct (subject_place w p x v) as [p' [v' place]].
      rewrite place in i, j. unfold M in i, j. rewrite (means_equation _ _ _ F) in i. rewrite (means_equation _ _ _ F) in j.
      destruct (op_of T c); try easy. destruct (op_of T target); try easy.
      apply andb_prop in h as [[<-%same_iff le%N.leb_le]%andb_prop h]. apply NNPP. intros none.
      apply j, (far_weaken I _ _ _ _ _ _ i le). intros y u edge yes. apply NNPP. intros lacks. apply none.
      exists (subject w x), y, u. apply (descends_sound _ _ _ _ _ _ _ _ _ _ h no edge). now intros [] e [[= <-] | []].
    Qed.

    Lemma along_edge_sound s on premise i left negated p x v : model O I ->
      along_edge K s on premise i left negated = true -> fails K I E p x v s -> fails K I E p x v premise.
    Proof.
      destruct on as [w c]. intros true [j%among_iff h]%andb_prop no. apply no in j. cbn [fst snd] in h.
      destruct (axiom_at K i) as [[| | | r a b | | | | | | | |] |] eqn:given; try easy. apply C, true in given.
      destruct (quantifier K left c) as [[[[[] [t |]] k] d] |] eqn:q; try easy. destruct w as [w |]; [| easy].
      destruct (signed K k d) as [e |] eqn:sg; [| easy]. apply andb_prop in h as [[_ pl]%andb_prop h].
      assert (forall z, related I t (individual I w) (individual I z) -> agrees K I E p x v left (Some z, e)) as P.
      { intros z edge. assert (sign left (M e (individual I w) (individual I z) some_value)) as yes.
        { apply (signed_agrees left _ _ _ _ _ _ sg), (quantifier_means _ _ _ _ _ _ _ _ _ q j), edge. }
        destruct left; [| intros u; apply yes; revert u]; [revert yes |]; apply (plain_moves T I E F), pl. }
      apply orb_prop in h as [h | h]; apply andb_prop in h as [[= <- <-]%same_iff h];
        apply (replaces_sound _ _ _ _ _ _ _ _ h no); repeat constructor; apply P; now rewrite ?related_inverse.
    Qed.

    Lemma clash_sound s on left p x v : clash K s on left = true -> ~ fails K I E p x v s.
    Proof.
      destruct on as [w c]. intros [i%among_iff h]%andb_prop no. cbn [fst snd] in h.
      destruct (signed K true c) eqn:e; [| easy]. apply among_iff, no in h. apply no in i.
      destruct (subject_place w p x v) as [p' [v' place]]. rewrite place in i, h.
      apply (signed_means _ _ _ p' (subject w x) v') in e. destruct left; simpl in *; tauto.
    Qed.

    Lemma cuts_sound s on a b p x v : cuts s on a b = true -> fails K I E p x v s ->
      fails K I E p x v a \/ fails K I E p x v b.
    Proof.
      intros [[_ l%equal_eq]%andb_prop r%equal_eq]%andb_prop no.
      destruct (classic (holds K I E p x v on)); [right | left]; intros k f i; generalize (no k f);
        destruct k; simpl in *; rewrite <- ?l, <- ?r, in_union; unfold without; rewrite filter_In;
        destruct (same_spec f on) as [-> |]; simpl; tauto.
    Qed.

    Lemma weakens_sound s q p x v : weakens s q = true -> fails K I E p x v s -> fails K I E p x v q.
    Proof. intros h no k f i. apply no, (part_in _ _ _ (both_all _ k h) i). Qed.

    Lemma instantiates_sound s a q p x v : instantiates s a q = true -> fails K I E p x v s ->
      fails K I E (individual I a) (individual I a) some_value q.
    Proof.
      intros h no k [w c] i. unfold instantiates in h. apply (both_all _ k), equal_eq in h.
      specialize (no k). rewrite <- h in no.
      destruct w as [b |]; [apply (no (Some b, c)) | apply (no (Some a, c))]; apply in_union.
      - right. now apply filter_In.
      - left. apply in_map_iff. exists (None, c). now rewrite filter_In.
    Qed.
  End Model.

  Lemma one_of_means I E p x v more : forall a, In x (map (individual I) (a :: more)) -> sense T I E (one_of a more) p x v.
  Proof. induction more as [| b more IH]; intros a [<- | i]; simpl; auto. easy. Qed.

  Lemma enumerates_sound s on q : enumerates K s on q = true -> valid K q -> valid K s.
  Proof.
    destruct on as [[a |] c]; [| easy]. unfold enumerates. cbn [fst snd].
    generalize (role_of K (fst_of T c)) (fst_of T (fst_of T c)). intros r d.
    destruct (map _ _) as [| b more] eqn:e; [easy | clear e]. set (fresh := b :: more).
    intros [[[[[[[[shape pl]%andb_prop new%distinct_iff]%andb_prop blank]%andb_prop [olda oldd]%andb_prop]%andb_prop
      kept]%andb_prop sides]%andb_prop l%equal_eq]%andb_prop e%equal_eq]%andb_prop yes I E p x v M no.
    pose (P y := related I r (individual I a) y /\ means T I E d y y v).
    assert (exists l, length l = length fresh /\ (at_least (N.of_nat (S (length fresh))) P \/ forall y, P y -> In y l))
      as [list [size cases]].
    { destruct (classic (at_least (N.of_nat (S (length fresh))) P)) as [| [k [? ?]]%(few_are_listed x)]; [| eauto].
      exists (repeat x (length fresh)). rewrite repeat_length. auto. }
    destruct (assign (individual I) fresh new list size) as [f [<- others]].
    assert (forall n, negb (mem n (set_of fresh)) = true -> f n = individual I n) as agree.
    { intros n h%negb_true_iff. apply others. rewrite <- mem_set_of. congruence. }
    pose proof (rename_means T O I f _ G agree E) as same_means.
    assert (forall k g, In g (side k s) -> agrees K (rename I f) (rescope f E) p x v k g) as old.
    { intros k [w g] i. generalize (no _ _ i). apply (every (both_all _ k sides)), andb_prop in i as [u h].
      unfold agrees, holds. destruct w, k; simpl in *; now rewrite same_means, ?agree. }
    apply (yes (rename I f) (rescope f E) p x v).
    - apply (rename_model T O I f _ G agree kept); [| easy]. intros n h. exists n. split; [easy |].
      apply others. intros i%(every blank). now rewrite h in i.
    - intros [] g; cbn [side]; [rewrite l, in_union | rewrite e; apply (old false)].
      intros [[<- | []] | i]; [| now apply (old true)]. unfold agrees, holds. cbn [fst snd of_subject].
      rewrite <- (matches_sense K G _ _ _ _ shape). cbn [sense or_ min_ all_ not_ operate].
      change (individual (rename I f) a) with (f a). rewrite (agree a olda).
      assert (forall z y w, means T (rename I f) (rescope f E) d z y w <-> means T I E d y y v) as D.
      { intros z y w. rewrite (same_means d oldd). split; apply (plain_moves T I E F), pl. }
      destruct cases as [many | few]; [left; now apply (far_objects (rename I f) _ _ _ _ _ (D _)) | right].
      intros y w edge. apply imply_to_or. intros h%D. now apply one_of_means, few.
  Qed.

  Theorem follows_sound s premises : follows K s premises = true -> Forall (valid K) premises -> valid K s.
  Proof.
    unfold follows. intros h all. destruct (principal s) as [on |], premises as [| q more].
    - destruct (reason s); try discriminate h. 7-9: exact (is_leaf_valid K G C s on h).
      all: intros I E p x v M no. 3-4: exact (clash_sound _ _ _ _ _ _ _ _ h no). all: split_all; rewrite among_iff in *.
      1-2: now apply (no false on), (no true on).
      + apply (no true) in H. apply same_iff in H0. unfold agrees, holds in H.
        rewrite (means_equation _ _ _ F), H0 in H. now destruct (fst on).
      + apply (no false on H). apply same_iff in H0. unfold holds. rewrite (means_equation _ _ _ F), H0. now destruct (fst on).
    - pose proof (Forall_inv all) as first. intros I E p x v M no.
      destruct (reason s); try discriminate h; try match type of h with _ && _ = true => apply andb_prop in h as [_ h] end.
      1-10: apply (propositional_sound I E _ _ _ _ _ _ p x v) in h; [| easy];
        apply Exists_exists in h as [k [i h]]; rewrite Forall_forall in all; now apply (all k i I E p x v).
      1-4: destruct (quantified_sound _ _ _ _ _ _ _ _ _ _ h no) as [? [? [? k]]]; now apply first in k.
      2-5: eapply first, along_edge_sound; eassumption.
      + destruct more as [| k [|]]; try easy. apply Forall_inv_tail, Forall_inv in all.
        destruct (cuts_sound _ _ _ _ _ _ _ _ _ h no) as [u | u]; [now apply first in u | now apply all in u].
      + destruct (counts_fewer_sound _ _ _ _ _ _ _ _ _ h no) as [? [? [? k]]]. now apply first in k.
      + now apply (enumerates_sound _ _ _ h first I E p x v).
      + eapply first, weakens_sound; eassumption.
    - destruct (reason s); try easy; now apply (is_leaf_valid K G C s no_formula).
    - destruct more; [| easy]. apply Forall_inv in all. intros I E p x v M no.
      destruct (reason s); try easy; [eapply all, weakens_sound | eapply all, instantiates_sound]; eassumption.
  Qed.

  Definition all_valid (known : dict id step) : Prop := forall i s, get i known = Some s -> valid K s.

  Lemma fetch_valid known l : all_valid known -> forall steps, fetch known l = Some steps -> Forall (valid K) steps.
  Proof.
    intros all. induction l as [| i l IH]; simpl; intros steps; [now intros [= <-] |].
    destruct (get i known) eqn:e, (fetch known l); try easy. intros [= <-]. eauto.
  Qed.

  Theorem derive_sound steps : forall known out, all_valid known -> derive K known steps = inl out -> all_valid out.
  Proof.
    induction steps as [| [i s] steps IH]; simpl; intros known out all; [now intros [= <-] |].
    destruct (fetch known (from s)) as [l |] eqn:e; [| easy]. destruct (follows K s l) eqn:f; [| easy].
    apply IH. intros j t. rewrite get_put. destruct (same j i); [| apply all].
    intros [= <-]. apply (follows_sound _ _ f), (fetch_valid _ _ all _ e).
  Qed.
End Sound.
