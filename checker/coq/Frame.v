(* A folded model with its edges indexed by role, and the conditions on its form that the unfolding needs. *)

From Alcert Require Export Roles Certificate.

(* The listed edges of a role and of those below it. `ins` has those that are listed at their far end, under the inverse.
   A pattern is `owned` if each of its possible parents is in its `ins`. *)
Record view := {
  outs : dict id (list id); ins : dict id (list id); loopers : set id; owned : set id; sources : list id; breadth : int
}.

Definition around (V : view) (x : id) : list id :=
  rev_append (under (ins V) x) (if mem x (loopers V) then x :: under (outs V) x else under (outs V) x).

Record frame := {
  objects : list id; live : id -> bool; element_of : id -> element; place : id -> id;
  view_of : link -> view; used : link -> bool; all_values : list value
}.

Definition blank : element := {| classes := []; edges := []; copies := 0; loops := []; datum_of := None |}.
Definition is_single (e : element) : bool := N.eqb (copies e) 0.
Definition targets (e : element) : list id := collect (fun p => if is_data (fst p) then [] else [snd p]) (edges e).
Definition tally {A} (l : list A) : int := fold_left (fun n _ => add n 1%uint63) l 0%uint63.
Definition origin : id := 0%uint63.

Definition frame_of (H : hierarchy) (m : folded) : frame :=
  let el := look blank (dict_of (elements m)) in
  let objects := dedup (keep (fun x => if datum_of (el x) then false else true) (rev_append (each fst (elements m)) [])) in
  let alive := set_of objects in
  let patterns := keep (fun x => negb (is_single (el x))) objects in
  let by_edge := group (collect (fun x => each (fun p => (fst p, (x, snd p))) (edges (el x))) objects) in
  let by_loop := group (collect (fun x => each (fun l => (l, x)) (loops (el x))) patterns) in
  let parents := group (if patterns then [] else collect (fun x => each (fun y => (y, x)) (targets (el x))) objects) in
  let pairs l := collect (under by_edge) (subs H l) in
  let view l :=
    let outs := group (pairs l) in
    let ins := if is_data l then Empty else group (each (fun p => (snd p, fst p)) (pairs (flip l))) in
    let loopers := set_of (collect (under by_loop) (subs H l ++ subs H (flip l))) in
    let owns x := negb (is_single (el x)) && let s := set_of (under ins x) in forallb (fun y => mem y s) (under parents x) in
    let sources := dedup (rev_append (keys outs) (rev_append (keys ins) (keys loopers))) in
    {| outs := outs; ins := ins; loopers := loopers; owned := set_of (keep owns (keys ins));
       sources := sources; breadth := tally sources |} in
  let links := keys by_edge ++ keys by_loop in
  let views := memo (dedup (links ++ map flip links ++ upper H)) view in
  let places := dict_of (places m) in
  {| objects := objects; live x := mem x alive; element_of := el;
     place a := let x := look origin places a in if mem x alive && is_single (el x) then x else origin;
     view_of := recall views view; used l := mem l by_edge || mem l by_loop;
     all_values := collect (fun p => match datum_of (snd p) with Some v => [v] | None => [] end) (elements m) |}.

Section Form.
  Variables (H : hierarchy) (M : frame).

  Definition single (x : id) : bool := is_single (element_of M x).

  (* Each pattern has an edge from an earlier element. *)
  Fixpoint rooted (reached : set id) (l : list id) : bool :=
    match l with
    | [] => true
    | x :: l => (single x || mem x reached) &&
        rooted (fold_left (fun s y => if single y then s else insert y s) (targets (element_of M x)) reached) l
    end.

  Definition well_folded : bool :=
    let children := set_of (collect (fun x =>
      if single x then each (pair x) (keep (fun y => negb (single y)) (targets (element_of M x))) else []) (objects M)) in
    live M origin && single origin && rooted Empty (objects M) &&
    forallb (fun x => forallb (fun y => live M y && negb (mem (y, x) children)) (targets (element_of M x))) (objects M).

  Definition edge (l : link) (x y : id) : Prop := live M x = true /\ In (l, y) (edges (element_of M x)).
  Definition out (l : link) (x y : id) : Prop := exists k, below H k l = true /\ edge k x y.
  Definition linked (x y : id) : Prop := exists r, edge (Obj r) x y.
  Definition loop (r : role) (x : id) : Prop := live M x = true /\ single x = false /\
    exists k, In k (loops (element_of M x)) /\ (below H k (Obj r) = true \/ below H k (Obj (inverse r)) = true).

  Record framed : Prop := {
    in_objects : forall x, In x (objects M) <-> live M x = true;
    in_outs : forall l x y, In y (under (outs (view_of M l)) x) <-> out l x y;
    in_ins : forall r x y, In y (under (ins (view_of M (Obj r))) x) <-> out (Obj (inverse r)) y x;
    in_loopers : forall r x, mem x (loopers (view_of M (Obj r))) = true <-> loop r x;
    in_owned : forall l x y, mem x (owned (view_of M l)) = true -> linked y x -> In y (under (ins (view_of M l)) x);
    in_sources : forall l x y, In y (around (view_of M l) x) -> In x (sources (view_of M l));
    edge_used : forall l x y, edge l x y -> used M l = true;
    loop_used : forall l x, live M x = true -> single x = false -> In l (loops (element_of M x)) -> used M l = true;
    placed : forall a, live M (place M a) = true /\ single (place M a) = true;
    linked_live : forall x y, linked x y -> live M y = true;
    no_return : forall x y, linked x y -> linked y x -> single y = true -> single x = true;
    descent : forall P : id -> Prop, (forall x, live M x = true -> single x = true -> P x) ->
      (forall x y, linked x y -> single y = false -> P x -> P y) -> forall x, live M x = true -> P x
  }.

  Lemma in_targets x y : linked x y <-> live M x = true /\ In y (targets (element_of M x)).
  Proof.
    unfold targets, linked, edge. rewrite in_collect. split.
    - intros [r [a i]]. split; [easy |]. exists (Obj r, y). simpl. auto.
    - intros [a [[[r |] z] [i j]]]; [| easy]. destruct j as [<- | []]. eauto.
  Qed.

  Lemma rooted_sound (P : id -> Prop) : (forall x, live M x = true -> single x = true -> P x) ->
    (forall x y, linked x y -> single y = false -> P x -> P y) ->
    forall l reached, rooted reached l = true -> (forall x, mem x reached = true -> P x) ->
    (forall x, In x l -> live M x = true) -> forall x, In x l -> P x.
  Proof.
    intros base next. induction l as [| z l IH]; [easy |]. simpl. intros reached [a%orb_prop b]%andb_prop known alive.
    assert (P z) by (destruct a; auto). intros x [<- | i]; [easy |]. apply (IH _ b); auto.
    apply fold_keeps; [| easy]. intros s y j h u. destruct (single y) eqn:e; [auto |].
    intros [-> | m]%mem_insert; [apply (next z); [apply in_targets |  |] |]; auto.
  Qed.
End Form.

Lemma in_around V x y : In y (around V x) <-> In y (under (ins V) x) \/ In y (under (outs V) x) \/ y = x /\ mem x (loopers V) = true.
Proof. unfold around. rewrite in_append. destruct (mem x (loopers V)); simpl; intuition congruence. Qed.

Lemma under_mem {K V} `{Key K} (m : dict K (list V)) k v : In v (under m k) -> mem k m = true.
Proof. unfold under, look, mem. now destruct (get k m). Qed.

Theorem frame_framed axioms H m : orders axioms H -> well_folded (frame_of H m) = true -> framed H (frame_of H m).
Proof.
  intros R. remember (frame_of H m) as M eqn:e. intros [[[o s]%andb_prop roots]%andb_prop apart]%andb_prop.
  assert (forall x, In x (objects M) <-> live M x = true) as L by (subst M; intros x; symmetry; apply mem_set_of).
  pose (patterns := keep (fun x => negb (single M x)) (objects M)).
  pose (by_edge := group (collect (fun x => each (fun p => (fst p, (x, snd p))) (edges (element_of M x))) (objects M))).
  pose (by_loop := group (collect (fun x => each (fun l => (l, x)) (loops (element_of M x))) patterns)).
  assert (forall l x y, In (x, y) (under by_edge l) <-> edge M l x y) as E.
  { intros l x y. unfold by_edge, edge. rewrite in_group, in_collect, <- L. setoid_rewrite in_each.
    split; [now intros [z [i [[] [j [= <- <- <-]]]]] | intros [i j]; exists x; split; [| exists (l, y)]; easy]. }
  assert (forall l x, In x (under by_loop l) <-> live M x = true /\ single M x = false /\ In l (loops (element_of M x))) as Q.
  { intros l x. unfold by_loop, patterns. rewrite in_group, in_collect, <- L, <- negb_true_iff. setoid_rewrite in_each.
    setoid_rewrite in_keep. split; [now intros [z [[i p] [k [j [= <- <-]]]]] | intros [i [p j]]; eauto 6]. }
  assert (forall l x y, In (x, y) (collect (under by_edge) (subs H l)) <-> out H M l x y) as P.
  { intros l x y. rewrite in_collect. setoid_rewrite E. now setoid_rewrite (in_subs _ _ R). }
  assert (forall l, used M l = mem l by_edge || mem l by_loop) as U by now subst M.
  assert (forall l, let V := view_of M l in outs V = group (collect (under by_edge) (subs H l)) /\
    ins V = (if is_data l then Empty else group (each (fun p => (snd p, fst p)) (collect (under by_edge) (subs H (flip l))))) /\
    loopers V = set_of (collect (under by_loop) (subs H l ++ subs H (flip l))) /\
    sources V = dedup (rev_append (keys (outs V)) (rev_append (keys (ins V)) (keys (loopers V)))) /\
    owned V = set_of (keep (fun x => negb (single M x) && forallb (fun y => mem y (set_of (under (ins V) x)))
      (under (group (if patterns then [] else collect (fun x => each (fun y => (y, x)) (targets (element_of M x))) (objects M))) x))
      (keys (ins V)))) as V.
  { intros l. subst M. cbn [view_of frame_of]. rewrite recall_memo. now repeat split. }
  assert (forall x y, linked M x y -> live M y = true) as T.
  { intros x y [i%L j]%in_targets. now apply (every (every apart i)), andb_prop in j. }
  constructor; try easy.
  - intros l x y. destruct (V l) as [-> _]. now rewrite in_group.
  - intros r x y. destruct (V (Obj r)) as [_ [-> _]]. cbn [is_data flip]. rewrite in_group, in_each, <- P.
    split; [now intros [[a b] [i [= <- <-]]] | now exists (y, x)].
  - intros r x. destruct (V (Obj r)) as [_ [_ [-> _]]]. rewrite mem_set_of, in_collect. unfold loop. cbn [flip].
    setoid_rewrite in_app_iff. setoid_rewrite (in_subs _ _ R). setoid_rewrite Q. clear. firstorder.
  - intros l x y. destruct (V l) as [_ [_ [_ [_ ->]]]]. intros [_ [p h]%andb_prop]%mem_set_of%in_keep k.
    assert (In x patterns) as i by (apply in_keep; split; [apply L, (T y) |]; easy).
    apply mem_set_of, (every h), in_group. destruct patterns; [easy |]. apply in_targets in k as [a%L k].
    apply in_collect. exists y. rewrite in_each. eauto.
  - intros l x y. destruct (V l) as [_ [_ [_ [-> _]]]]. rewrite (proj2 (dedup_spec _)), !in_append.
    intros [i%under_keys | [i%under_keys | [_ i%in_keys]]]%in_around; auto.
  - intros l x y i%E%under_mem. now rewrite U, i.
  - intros l x a b c. rewrite U, (under_mem by_loop l x); [apply orb_true_r | now apply Q].
  - intros a. revert o s. unfold single. subst M. cbn [place live element_of frame_of].
    destruct (_ && _) eqn:both; [now apply andb_prop in both | easy].
  - intros x y [i%L j]%in_targets [a%L b]%in_targets sy. destruct (single M x) eqn:sx; [easy |].
    apply (every (every apart i)), andb_prop in j as [_ j%negb_true_iff]. rewrite <- j. apply mem_set_of, in_collect.
    exists y. rewrite sy, in_each. split; [easy |]. exists x. now rewrite in_keep, sx.
  - intros G base next x i%L. apply (rooted_sound M G base next _ _ roots); [easy | apply L | easy].
Qed.
