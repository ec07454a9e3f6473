(* The hierarchy of roles that the axioms state, without chains. *)

From Alcert Require Export Leaves.

Definition flip (l : link) : link := match l with Obj r => Obj (inverse r) | Dat _ => l end.
Definition is_chain (i : list role * role) : bool := match fst i with [_] => false | _ => true end.

Record hierarchy := { subs : link -> list link; covers : link -> link -> bool; upper : list link; chains : list (list role * role) }.
Definition below (H : hierarchy) (l m : link) : bool := covers H m l.

Section Hierarchy.
  Variable axioms : list statement.

  Definition included (w : list role) (s : role) : Prop := exists ax, In ax axioms /\ In (w, s) (inclusions ax).
  Definition directly (l m : link) : Prop := exists ax, In ax axioms /\ In (l, m) (sub_links ax).

  Definition hierarchy_of : option hierarchy :=
    let direct := group (each (fun p => (snd p, fst p)) (collect sub_links axioms)) in
    let search m := if under direct m then [m] else listed (reach (under direct) [m]) in
    let entry m := let l := search m in (l, set_of l) in
    let table := memo (keys direct) entry in
    if forallb (fun m => ended (reach (under direct) [m])) (keys direct) then
      Some {| subs m := fst (recall table entry m); covers m := let s := snd (recall table entry m) in fun l => mem l s;
              upper := keys direct; chains := keep is_chain (collect inclusions axioms) |}
    else None.

  Record orders (H : hierarchy) : Prop := {
    in_subs : forall l m, In l (subs H m) <-> below H l m = true;
    below_refl : forall l, below H l l = true;
    below_trans : forall k l m, below H k l = true -> below H l m = true -> below H k m = true;
    below_directly : forall l m, directly l m -> below H l m = true;
    below_flip : forall l m, below H l m = true -> below H (flip l) (flip m) = true /\ is_data l = is_data m;
    in_chains : forall w s, included w s -> (exists r, w = [r] /\ below H (Obj r) (Obj s) = true) \/ In (w, s) (chains H)
  }.

  Lemma included_mirror w s : included w s -> included (rev (map inverse w)) (inverse s).
  Proof.
    intros [ax [i [[v t] [j k]]%in_flat_map]]. exists ax. split; [easy |]. apply in_flat_map. exists (v, t). split; [easy |].
    destruct k as [[= <- <-] | [[= <- <-] | []]]; [right; now left | left].
    now rewrite map_rev, rev_involutive, map_map, inverse_twice, (map_ext _ _ inverse_twice), map_id.
  Qed.

  Lemma included_directly r s : included [r] s -> directly (Obj r) (Obj s).
  Proof. intros [ax [i j]]. exists ax. split; [easy |]. apply in_or_app. left. apply in_flat_map. exists ([r], s). simpl. auto. Qed.

  Lemma directly_flip l m : directly l m -> directly (flip l) (flip m) /\ is_data l = is_data m.
  Proof.
    intros d. destruct (d) as [ax [i [[[[| r [|]] s] [j k]]%in_flat_map | [p [[= <- <-] _]]%in_map_iff]%in_app_or]]; try easy.
    destruct k as [[= <- <-] | []]. split; [| easy]. apply included_directly, (included_mirror [r]). now exists ax.
  Qed.

  Theorem hierarchy_orders H : hierarchy_of = Some H -> orders H.
  Proof.
    unfold hierarchy_of. set (direct := group _). destruct (forallb _ _) eqn:done; [| easy]. intros [= <-].
    assert (forall l m, In l (under direct m) <-> directly l m) as D.
    { intros l m. unfold direct, directly. rewrite in_group, in_each, <- in_collect.
      split; [now intros [[] [i [= <- <-]]] | now exists (l, m)]. }
    set (H := Build_hierarchy _ _ _ _). assert (forall l m, In l (subs H m) <-> below H l m = true) as S.
    { intros l m. unfold below. simpl. rewrite recall_memo. symmetry. apply mem_set_of. }
    assert (forall l m, below H l m = true <-> leads (under direct) m l) as B.
    { intros l m. rewrite <- S. simpl. rewrite recall_memo. simpl. destruct (under direct m) as [| k more] eqn:e.
      - split; [intros [<- | []]; constructor |]. induction 1 as [| y z _ [<- | []] i]; [apply in_eq | now rewrite e in i].
      - destruct (reach_spec (under direct) [m]) as [_ [a b]]. split; [now intros [s [[<- | []] h]]%a |].
        apply b; [| apply in_eq]. apply (every done), (under_keys _ _ k). rewrite e. apply in_eq. }
    assert (forall l m, directly l m -> below H l m = true) as up by (intros l m d%D; apply B; eauto using @Here, @Further).
    constructor; [easy | intros l; apply B, Here | intros k l m a%B b%B; apply B, (leads_trans _ _ _ _ b a) | easy | |].
    - intros l m h%B. rewrite B. induction h as [| y z _ [h e] [d%D f]%D%directly_flip]; [split; constructor |].
      split; [eauto using @Here, @Further | congruence].
    - intros w s i. destruct (is_chain (w, s)) eqn:e; [right; apply in_keep; split; [now apply in_collect | easy] | left].
      destruct w as [| r [|]]; try easy. eauto using included_directly.
  Qed.
End Hierarchy.
