(* The roles of the real model: the least that hold the edges of the unfolding and satisfy the role inclusions.

   A role into which no chain leads has just those edges. For another, an automaton bounds where it can lead. *)

From Alcert Require Export Unfolding.

Record machine := { start : id; final : id; arrows : list (id * role * id) }.

(* An automaton serves its role and, read backwards, the inverse. *)
Definition both_directions (a : automaton) : list (role * machine) :=
  let arrows := collect (fun '(p, l, q) => match l with Obj r => [(p, r, q)] | Dat _ => [] end) (moves a) in
  match accepts a with
  | Obj r => [(inverse r, Build_machine 1%uint63 0%uint63 (each (fun '(p, r, q) => (q, inverse r, p)) arrows));
              (r, Build_machine 0%uint63 1%uint63 arrows)]
  | Dat _ => []
  end.

(* `heads` has the roles to which a chain may give edges, and `running` those chains. Each machine has a search. *)
Record closure := {
  heads : set link; running : list (list role * role); explicit : bool;
  machines : list (role * machine); searches : dict role (list id -> list id)
}.

Section Chains.
  Variables (H : hierarchy) (M : frame).
  Notation view r := (view_of M (Obj r)).

  Definition total (r : role) : bool := below H (Obj Universal) (Obj r).

  (* Whether the role may have an edge. *)
  Definition active (heads : set link) (r : role) : bool :=
    total r || existsb (fun l => used M l || used M (flip l) || mem l heads) (subs H (Obj r)).
  Definition runs (heads : set link) (i : list role * role) : bool := forallb (active heads) (fst i).

  Fixpoint grow {A} (fuel : list A) (known : list (list role * role)) : set link :=
    let heads := set_of (each (fun i => Obj (snd i)) known) in let more := keep (runs heads) (chains H) in
    match fuel with [] => heads | _ :: fuel => if same (tally more) (tally known) then heads else grow fuel more end.

  (* One step backwards in the product of automaton and model. In the place of an element, `nothing` stands for all. *)
  Definition retreat (A : machine) : id * id -> list (id * id) :=
    let into := group (each (fun '(p, s, q) => (q, (p, total s, view (inverse s)))) (arrows A)) in
    fun '(q, y) => rev_append (if same y nothing then each (pair q) (objects M) else [])
      (collect (fun '(p, all, V) => if all : bool then [(p, nothing)] else each (pair p) (around V y)) (under into q)).

  (* The elements from which the automaton may lead to one of `ends`. *)
  Definition origins (A : machine) : list id -> list id :=
    let back := retreat A in fun ends =>
    let R := reach back (each (pair (final A)) ends) in
    if ended R then collect (fun '(p, x) => if same p (start A) then [x] else []) (listed R) else objects M.

  Definition searches_of (l : list (role * machine)) := dict_of (each (fun p => (fst p, origins (snd p))) l).

  Definition closure_of (m : folded) : closure :=
    let heads := grow (chains H) [] in let machines := match automata m with Some l => collect both_directions l | None => [] end in
    {| heads := heads; running := keep (runs heads) (chains H); explicit := if automata m then false else true;
       machines := machines; searches := searches_of machines |}.

  Variable C : closure.

  Definition complex (r : role) : bool := negb (explicit C) && existsb (fun l => mem l (heads C)) (subs H (Obj r)).

  Definition image (l : list id) (r : role) : list id :=
    if l then [] else if total r then objects M else dedup (collect (around (view r)) l).

  (* The edges that a chain demands are listed. *)
  Definition is_listed (i : list role * role) : bool :=
    total (snd i) ||
    forallb (fun x => let ends := fold_left image (fst i) [x] in
      if ends then true else let s := set_of (around (view (snd i)) x) in forallb (fun y => mem y s) ends) (objects M).

  (* The moves that leave each state, each with the letters that it reads. *)
  Definition exits : Type := dict id (list ((link -> bool) * id)).
  Definition exits_of (A : machine) : exits :=
    group (each (fun '(p, s, q) => (p, (if total s then fun _ => true else covers H (Obj s), q))) (arrows A)).

  Definition advance (E : exits) (states : list id) (r : role) : list id :=
    let letter := Obj r in
    dedup (collect (fun p => collect (fun m : (link -> bool) * id => if fst m letter then [snd m] else []) (under E p)) states).
  Definition ends_of (E : exits) (way : id * list role) : set id := set_of (fold_left (advance E) (snd way) [fst way]).
  Definition reads (E : exits) (p : id) (w : list role) (q : id) : bool := mem q (ends_of E (p, w)).

  (* The chains that lead into a role. *)
  Definition demands (s : role) := let into := covers H (Obj s) in keep (fun i => into (Obj (snd i))) (running C).

  Definition is_closed (demands : role -> list (list role * role)) (t : role) (A : machine) : bool :=
    let E := exits_of A in
    (* Each word that must lead from a state, with the states to which it must. *)
    let goals := group (collect (fun '(p, s, q) => if total s then [] else each (fun i => (p, fst i, q)) (demands s)) (arrows A)) in
    reads E (start A) [t] (final A) &&
    forallb (fun way => let ends := ends_of E way in forallb (fun q => mem q ends) (under goals way)) (keys goals).

  Definition well_closed : bool :=
    let known := memo (dedup (collect (fun m => each (fun '(_, s, _) => s) (arrows (snd m))) (machines C))) demands in
    forallb (fun i => mem (Obj (snd i)) (heads C)) (running C) &&
    forallb (fun '(t, A) => is_closed (recall known demands) t A) (machines C) &&
    (negb (explicit C) || forallb (single M) (objects M) && forallb is_listed (running C)).

  Definition thing : Type := {u | real M u}.
  Definition kind_of (u : thing) : id := elem (proj1_sig u).
  Definition joined (r : role) (u v : thing) : Prop := total r = true \/ near H M r (proj1_sig u) (proj1_sig v).

  Variable axioms : list statement.

  Definition closed (G : role -> thing -> thing -> Prop) : Prop :=
    forall w s, included axioms w s -> forall u v, path G w u v -> G s u v.
  Definition least (r : role) (u v : thing) : Prop :=
    forall G : role -> thing -> thing -> Prop, (forall r u v, joined r u v -> G r u v) -> closed G -> G r u v.

  Hypotheses (R : orders axioms H) (F : framed H M).

  Lemma same_thing (u v : thing) : proj1_sig u = proj1_sig v -> u = v.
  Proof. destruct u, v. simpl. intros <-. f_equal. apply proof_irrelevance. Qed.

  Lemma kind_live u : live M (kind_of u) = true.
  Proof. apply (real_live H M F), proj2_sig. Qed.

  Lemma single_thing u v : kind_of u = kind_of v -> single M (kind_of u) = true -> u = v.
  Proof.
    intros e s. apply same_thing. rewrite (real_root M _ (proj2_sig u) s). rewrite e in s.
    rewrite (real_root M _ (proj2_sig v) s). now f_equal.
  Qed.

  Lemma some_thing x : live M x = true -> exists u, kind_of u = x.
  Proof. intros [u [r e]]%(inhabited H M F). now exists (exist _ u r). Qed.

  Lemma around_joined r x y : In y (around (view r) x) -> exists u v, kind_of u = x /\ kind_of v = y /\ joined r u v.
  Proof. intros [u [v [a [b [c [d e]]]]]]%(around_near H M _ R F). exists (exist _ u a), (exist _ v b). unfold joined. auto. Qed.

  Lemma joined_flip r u v : joined r u v -> joined (inverse r) v u.
  Proof. intros [t%(below_flip _ _ R) | n]; [left; apply t | right; now apply near_flip]. Qed.

  Lemma joined_below r s u v : below H (Obj r) (Obj s) = true -> joined r u v -> joined s u v.
  Proof. intros b [t | n]; [left; apply (below_trans _ _ R _ _ _ t b) | right; apply (near_below H M _ R _ _ _ _ b n)]. Qed.

  Lemma path_weaken (G K : role -> thing -> thing -> Prop) w : (forall r u v, G r u v -> K r u v) ->
    forall u v, path G w u v -> path K w u v.
  Proof. intros h. induction w; simpl; [easy |]. intros u v [y [e p]]. eauto. Qed.

  Lemma least_joined r u v : joined r u v -> least r u v.
  Proof. intros j G base _. auto. Qed.

  Lemma least_closed : closed least.
  Proof. intros w s i u v p G base c. apply (c w s i). revert p. apply path_weaken. intros r x y l. now apply l. Qed.

  Lemma least_flip r u v : least r u v -> least (inverse r) v u.
  Proof.
    intros l. apply (l (fun r u v => least (inverse r) v u)); [auto using least_joined, joined_flip |].
    intros w s i%included_mirror x y p. apply (least_closed _ _ i).
    apply (path_mirror (fun r u v => least (inverse r) v u)); [intros t a b; now rewrite inverse_twice |].
    now rewrite map_rev, rev_involutive, map_map, (map_ext _ _ inverse_twice), map_id.
  Qed.

  Lemma subs_below (f : link -> bool) r s : below H r s = true -> existsb f (subs H r) = true -> existsb f (subs H s) = true.
  Proof. rewrite !existsb_exists. setoid_rewrite (in_subs _ _ R). intros b [k [a e]]. eauto using below_trans. Qed.

  Lemma joined_active r u v : joined r u v -> active (heads C) r = true.
  Proof.
    unfold active. intros [-> | n]; [easy |]. apply orb_true_intro. right. apply existsb_exists. setoid_rewrite (in_subs _ _ R).
    assert (forall k, used M k = true -> below H k (Obj r) = true \/ below H k (Obj (inverse r)) = true ->
      exists l, below H l (Obj r) = true /\ used M l || used M (flip l) || mem l (heads C) = true) as U.
    { intros k e [b | [b _]%(below_flip _ _ R)]; [exists k; now rewrite e | exists (flip k)]. simpl in b. rewrite inverse_twice in b.
      replace (flip (flip k)) with k by (destruct k; simpl; now rewrite ?inverse_twice). now rewrite e, orb_true_r. }
    destruct n as [[[k [b e]] _] | [[[k [b e]] _] | [_ [a [s [k [i b]]]]]]]; apply (U k); eauto using edge_used, loop_used.
  Qed.

  Hypotheses (W : well_closed = true) (running_are : running C = keep (runs (heads C)) (chains H)).

  (* Induction on the least roles, in which only the chains that run need a thought. *)
  Lemma least_induction (G : role -> thing -> thing -> Prop) : (forall r u v, joined r u v -> G r u v) ->
    (forall r s u v, below H (Obj r) (Obj s) = true -> G r u v -> G s u v) ->
    (forall w s u v, In (w, s) (running C) -> mem (Obj s) (heads C) = true -> path G w u v -> G s u v) ->
    forall r u v, least r u v -> active (heads C) r = true /\ G r u v.
  Proof.
    intros base up chain r u v l. apply (l (fun r u v => active (heads C) r = true /\ G r u v)); [eauto using joined_active |].
    intros w s [[t [-> b]] | i]%(in_chains _ _ R) x y p.
    - destruct p as [z [[a g] <-]]. split; [| eauto]. unfold active in *. apply orb_true_iff. apply orb_prop in a as [a | a];
        [left; apply (below_trans _ _ R _ _ _ a b) | right; apply (subs_below _ _ _ b a)].
    - assert (In (w, s) (running C)) as j.
      { rewrite running_are. apply in_keep. split; [easy |]. unfold runs. simpl. clear i. revert x p.
        induction w as [| t w IH]; [easy |]. intros x [z [[a _] p]]. simpl. rewrite a. apply (IH z p). }
      apply andb_prop in W as [[h _]%andb_prop _]. apply (fun h => every h j) in h. split.
      + apply orb_true_intro. right. apply existsb_exists. exists (Obj s). rewrite (in_subs _ _ R), (below_refl _ _ R).
        simpl in h. now rewrite h, orb_true_r.
      + apply (chain w s x y j h). revert p. now apply path_weaken.
  Qed.

  Lemma least_active r u v : least r u v -> active (heads C) r = true.
  Proof. intros l. now apply (least_induction (fun _ _ _ => True)) in l. Qed.

  Lemma image_path w : forall u v l, path joined w u v -> In (kind_of u) l -> In (kind_of v) (fold_left image w l).
  Proof.
    induction w as [| r w IH]; intros u v l; [now intros <- |]. intros [z [e p]] i. apply (IH z _ _ p). unfold image.
    destruct l as [| a l]; [easy |]. destruct (total r) eqn:t; [apply (in_objects _ _ F), kind_live |].
    destruct e as [e | e%(near_around H M F)]; [congruence |]. apply dedup_spec, in_collect. eauto.
  Qed.

  Theorem simple_is_joined r u v : least r u v -> complex r = false -> joined r u v.
  Proof.
    intros l. refine (proj2 (least_induction (fun r u v => complex r = false -> joined r u v) _ _ _ r u v l)); clear r u v l;
      [easy | |]; unfold complex.
    - intros r s u v b h e. apply (joined_below _ _ _ _ b), h. destruct (explicit C); [easy |]. simpl in *.
      destruct (existsb _ (subs H (Obj r))) eqn:k; [| easy]. now rewrite (subs_below _ _ _ b k) in e.
    - intros w s u v i head p e. apply andb_prop in W as [_ h]. destruct (explicit C); simpl in *.
      2: { apply not_true_iff_false in e. destruct e. apply existsb_exists. exists (Obj s). now rewrite (in_subs _ _ R), (below_refl _ _ R). }
      apply andb_prop in h as [singles h]. apply (every h), orb_prop in i as [t | i]; [now left |].
      assert (forall z, In (kind_of z) (objects M)) as all by (intros z; apply (in_objects _ _ F), kind_live).
      apply (fun i => every i (all u)) in i. apply (path_weaken _ joined) in p; [| auto].
      apply (image_path _ _ _ [kind_of u]) in p; [| apply in_eq]. cbn [fst snd] in i. destruct (fold_left _ _ _) as [| first more]; [easy |].
      apply (every i), mem_set_of, around_joined in p as [x [y [a [b j]]]].
      apply single_thing in a, b; [now subst | apply (every singles), all ..].
  Qed.

  Theorem origins_complete t A ends u v : In (t, A) (machines C) -> least t u v -> In (kind_of v) ends -> In (kind_of u) (origins A ends).
  Proof.
    intros listed_machine l i. unfold origins. destruct (reach_spec (retreat A) (each (pair (final A)) ends)) as [_ [_ all]].
    destruct (ended _); [| apply (in_objects _ _ F), kind_live].
    pose (at_state q u := leads (retreat A) (final A, kind_of v) (q, kind_of u)).
    enough (at_state (start A) u) as h.
    { apply in_collect. exists (start A, kind_of u). rewrite same_refl. split; [| apply in_eq].
      apply (all eq_refl (final A, kind_of v)); [apply in_each; eauto | easy]. }
    pose (G r x y := forall p s q, In (p, s, q) (arrows A) -> below H (Obj r) (Obj s) = true -> at_state q y -> at_state p x).
    assert (forall p s q y n, In (p, s, q) (arrows A) -> at_state q y ->
      In n (if total s then [(p, nothing)] else each (pair p) (around (view (inverse s)) (kind_of y))) ->
      leads (retreat A) (final A, kind_of v) n) as back.
    { intros p s q y n a k j. apply (Further _ _ _ _ k), in_append. right. apply in_collect.
      exists (p, total s, view (inverse s)). split; [| easy]. apply in_group, in_each. now exists (p, s, q). }
    assert (forall p s q x y, In (p, s, q) (arrows A) -> total s = true -> at_state q y -> at_state p x) as anywhere.
    { intros p s q x y a e k. apply (Further _ _ (p, nothing)); [apply (back _ _ _ _ _ a k); rewrite e; apply in_eq |].
      apply in_append. left. rewrite same_refl. apply in_each. exists (kind_of x). split; [apply (in_objects _ _ F), kind_live | easy]. }
    assert (forall w states q x y, In q (fold_left (advance (exits_of A)) w states) -> path G w x y -> at_state q y ->
      exists p, In p states /\ at_state p x) as words.
    { induction w as [| r w IH]; intros states q x y j; [intros <-; eauto |]. intros [z [g way]] h.
      destruct (IH _ _ _ _ j way h) as [m [[p [a [[s n] [b c]]%in_collect]]%dedup_spec%in_collect k]]. cbn [fst snd] in c.
      destruct (s (Obj r)) eqn:e; [| easy]. destruct c as [-> | []].
      apply in_group, in_each in b as [[[? t'] ?] [b [= -> <- ->]]]. destruct (total t') eqn:everywhere; eauto. }
    assert (forall p w q x y, reads (exits_of A) p w q = true -> path G w x y -> at_state q y -> at_state p x) as word.
    { intros p w q x y j%mem_set_of way h. now destruct (words _ _ _ _ _ j way h) as [? [[<- | []] ?]]. }
    destruct (andb_prop _ _ W) as [[_ h]%andb_prop _]. apply (every h), andb_prop in listed_machine as [accepted closes].
    apply (word _ _ _ u v accepted); [| constructor]. exists v. split; [| easy]. refine (proj2 (least_induction G _ _ _ _ _ _ l)).
    - intros r x y e p s q a b k. apply (joined_below _ _ _ _ b), joined_flip in e.
      destruct (total s) eqn:everywhere; [now apply (anywhere p s q x y) |].
      destruct e as [[e _]%(below_flip _ _ R) | e%(near_around H M F)].
      + simpl in e. rewrite inverse_twice in e. unfold total in everywhere. congruence.
      + apply (back _ _ _ _ _ a k). rewrite everywhere. apply in_each. eauto.
    - intros r s x y b g p m q a c. apply (g p m q a), (below_trans _ _ R _ _ _ b c).
    - intros w s x y j _ way p m q a b. destruct (total m) eqn:e; [now apply (anywhere p m q) |].
      set (goals := group _) in closes. assert (In q (under goals (p, w))) as goal.
      { apply in_group, in_collect. exists (p, m, q). rewrite e, recall_memo, in_each. split; [easy |]. exists (w, s).
        unfold demands. now rewrite in_keep. }
      apply (word _ _ _ _ _ (every (every closes (under_keys _ _ _ goal)) goal) way).
  Qed.
End Chains.
