(* The check of one model: its form, its automata, every axiom, and the claims that it refutes. *)

From Alcert Require Export TruthSound.

Record world := { w_frame : frame; w_closure : closure }.

Inductive model_flaw := Misfolded | NotClosed | Unsatisfied (s : statement) | NotRefuted (s : statement).

Section Worlds.
  Variables (T : tables) (O : ontology) (H : hierarchy) (depth : nat) (individuals : list id).

  Definition world_of (m : folded) (refuted : list statement) : world + model_flaw :=
    let M := frame_of H m in let C := closure_of H M m in
    if negb (well_folded M) then inr Misfolded else if negb (well_closed H M C) then inr NotClosed else
    let index := index_of M in
    let learn := fold_left (fun known s => fold_left (evaluate T H M C index depth) (concepts_in s) known) in
    let known := learn refuted (learn (axioms O) Empty) in
    let names := dedup (each (place M) individuals) in
    match find (fun s => negb (is_true H M C known names s)) (axioms O),
          find (fun s => negb (well_stated T s && is_false H M C known names s)) refuted with
    | Some s, _ => inr (Unsatisfied s)
    | None, Some s => inr (NotRefuted s)
    | None, None => inl {| w_frame := M; w_closure := C |}
    end.

  Definition stands_for_model (w : world) (refuted : list statement) : Prop :=
    exists F : framed H (w_frame w), let I := unfolded H (w_frame w) (axioms O) F in
      settled H (w_frame w) (w_closure w) /\ model O I /\ forall s, In s refuted -> ~ satisfies O I s.

  Fixpoint worlds_of (refuted : id -> list statement) (known : dict id world) (l : list (id * folded)) : dict id world + id * model_flaw :=
    match l with
    | [] => inl known
    | (i, m) :: l => match world_of m (refuted i) with inl w => worlds_of refuted (put i w known) l | inr flaw => inr (i, flaw) end
    end.

  Hypotheses (G : presents T O) (R : orders (axioms O) H) (named_are : forall a, named O a = true <-> In a individuals).

  Lemma closure_settled M m : well_closed H M (closure_of H M m) = true -> settled H M (closure_of H M m).
  Proof. now repeat split. Qed.

  Theorem world_sound m refuted w : world_of m refuted = inl w -> stands_for_model w refuted.
  Proof.
    unfold world_of. generalize (frame_framed _ H m R). generalize (frame_of H m). intros M F.
    destruct (well_folded M); [specialize (F eq_refl) | easy]. generalize (closure_settled M m). generalize (closure_of H M m). intros C W.
    destruct (well_closed H M C); [specialize (W eq_refl) | easy]. cbn [negb].
    set (known := fold_left _ refuted _). set (names := dedup _).
    assert (all_right T H M (axioms O) F known) as right.
    { unfold known. repeat (apply fold_keeps; [intros ? ? _; apply fold_keeps; intros ? ? _; apply (evaluate_right T H M C _ R F W (proj1 G)) |]).
      intros i c _. apply unknown_encloses. }
    assert (forall x, In x names <-> exists a, named O a = true /\ x = place M a) as N.
    { intros x. unfold names. rewrite (proj2 (dedup_spec _)), in_each. setoid_rewrite named_are. split; intros [a [i e]]; eauto. }
    destruct (find _ (axioms O)) eqn:a; [easy |]. destruct (find _ refuted) eqn:b; [easy |]. intros [= <-].
    exists F. split; [exact W | split]; intros s i.
    - apply (is_true_sound T O H M C known names G R F W right N s i), negb_false_iff, (find_none _ _ a _ i).
    - apply (find_none _ _ b), negb_false_iff, andb_prop in i as [u v]. exact (is_false_sound T O H M C known names G R F W right N s u v).
  Qed.

  Definition all_models (refuted : id -> list statement) (known : dict id world) : Prop :=
    forall i w, get i known = Some w -> stands_for_model w (refuted i).

  Lemma worlds_sound refuted l : forall known out, all_models refuted known -> worlds_of refuted known l = inl out -> all_models refuted out.
  Proof.
    induction l as [| [i m] l IH]; cbn [worlds_of]; intros known out all; [now intros [= <-] |].
    destruct (world_of m (refuted i)) as [w |] eqn:e; [| easy]. apply IH. intros j v. rewrite get_put.
    destruct (same_spec j i) as [-> |]; [intros [= <-]; apply (world_sound _ _ _ e) | apply all].
  Qed.
End Worlds.
