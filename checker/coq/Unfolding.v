(* The real model for which a folded one stands, without chains: its objects, its edges, and how many neighbours each has. *)

From Alcert Require Export Frame.
Local Open Scope N_scope.

(* A single, or the k-th child of kind `x` of another copy. *)
Inductive copy := Root (x : id) | Child (parent : copy) (x : id) (k : nat).
Definition elem (u : copy) : id := match u with Root x | Child _ x _ => x end.
Fixpoint generation (u : copy) : nat := match u with Root _ => 0 | Child u _ _ => S (generation u) end.

Section Unfolding.
  Variables (H : hierarchy) (M : frame).
  Notation single := (single M).
  Notation out r := (out H M (Obj r)).
  Notation linked := (linked M).

  Definition weight (y : id) : N := N.max 1 (copies (element_of M y)).

  (* The elements at which the edges that x lists end; for a single, also the singles that list an edge to it. *)
  Definition adjacent (V : view) (x : id) : list id :=
    if single x then rev_append (keep single (under (ins V) x)) (under (outs V) x) else under (outs V) x.

  (* The neighbours in `f` that every copy of x has as children, links or itself, and with `parent` one more. *)
  Definition neighbours (V : view) (f : id -> bool) (x : id) (parent : bool) : N :=
    fold_left (fun n y => n + weight y) (dedup (keep f (adjacent V x))) (N.b2n (mem x (loopers V) && f x) + N.b2n parent).

  Definition surely (n : N) (V : view) (f : id -> bool) (x : id) : bool :=
    n <=? neighbours V f x (mem x (owned V) && negb (single x) && forallb f (under (ins V) x)).

  Definition possibly (n : N) (V : view) (f : id -> bool) (x : id) : bool :=
    if single x then existsb (fun y => f y && negb (single y)) (under (ins V) x) || (n <=? neighbours V f x false)
    else n <=? neighbours V f x (existsb f (under (ins V) x)).

  Definition meet_in (l k : list id) : bool := if l then false else let s := set_of l in existsb (fun y => mem y s) k.

  (* Whether some copy of x has a neighbour by both roles. *)
  Definition shared (V W : view) (x : id) : bool :=
    meet_in (adjacent V x) (adjacent W x) || meet_in (under (ins V) x) (under (ins W) x) ||
    mem x (loopers V) && mem x (loopers W).

  Definition to_itself (V : view) (x : id) : bool := if single x then among x (adjacent V x) else mem x (loopers V).

  (* What an edge to y leads to from u. *)
  Definition instances (u : copy) (y : id) : list copy :=
    if single y then [Root y] else map (Child u y) (seq 0 (N.to_nat (copies (element_of M y)))).

  Fixpoint real (u : copy) : Prop :=
    match u with
    | Root x => live M x = true /\ single x = true
    | Child p x _ => real p /\ linked (elem p) x /\ In u (instances p x)
    end.

  Definition down (r : role) (u v : copy) : Prop := out r (elem u) (elem v) /\ In v (instances u (elem v)).
  Definition near (r : role) (u v : copy) : Prop := down r u v \/ down (inverse r) v u \/ u = v /\ loop H M r (elem u).

  Variable axioms : list statement.
  Hypotheses (R : orders axioms H) (F : framed H M).
  Notation view r := (view_of M (Obj r)).

  Lemma near_flip r u v : near r u v -> near (inverse r) v u.
  Proof. unfold near, loop. rewrite inverse_twice. intros [| [| [<- h]]]; [auto .. |]. do 2 right. clear - h. firstorder. Qed.

  Lemma near_below r s u v : below H (Obj r) (Obj s) = true -> near r u v -> near s u v.
  Proof.
    intros b. destruct (below_flip _ _ R _ _ b) as [c _]. pose proof (below_trans _ _ R) as T. simpl in c.
    intros [[[k [? ?]] ?] | [[[k [? ?]] ?] | [e [? [? [k [? [? | ?]]]]]]]]; [left | right; left | do 2 right ..];
      repeat split; try easy; exists k; eauto.
  Qed.

  Lemma out_linked r x y : out r x y -> linked x y.
  Proof. intros [[k |] [[_ b]%(below_flip _ _ R) e]]; [now exists k | easy]. Qed.

  Lemma instance_is u y v : In v (instances u y) -> if single y then v = Root y else exists k, v = Child u y k.
  Proof. unfold instances. destruct (single y); [now intros [<- | []] | intros [k [<- _]]%in_map_iff; eauto]. Qed.

  Lemma instance_elem u y v : In v (instances u y) -> elem v = y.
  Proof. intros i%instance_is. destruct (single y); [| destruct i as [k i]]; now subst. Qed.

  Lemma instance_real u y v : real u -> linked (elem u) y -> In v (instances u y) -> real v.
  Proof.
    intros r l i. pose proof (instance_is _ _ _ i) as e. destruct (single y) eqn:s; [| destruct e as [k e]]; subst; simpl; [| auto].
    split; [apply (linked_live _ _ F _ _ l) | easy].
  Qed.

  Lemma instances_count u y : N.of_nat (length (instances u y)) = weight y.
  Proof.
    unfold instances, weight, Frame.single, is_single. destruct (N.eqb_spec (copies (element_of M y)) 0) as [-> |]; [easy |].
    rewrite map_length, seq_length. lia.
  Qed.

  Lemma instances_distinct u y : NoDup (instances u y).
  Proof.
    unfold instances. destruct (single y); [repeat constructor; easy |].
    induction (seq_NoDup (N.to_nat (copies (element_of M y))) 0); constructor; [| easy]. now intros [k [[= ->] i]]%in_map_iff.
  Qed.

  Lemma some_instance u y : exists v, In v (instances u y).
  Proof. generalize (instances_count u y). unfold weight. destruct (instances u y); simpl; [lia | eauto]. Qed.

  Lemma real_live u : real u -> live M (elem u) = true.
  Proof. destruct u; [now intros [] | intros [_ [l _]]; apply (linked_live _ _ F _ _ l)]. Qed.

  Lemma real_single u : real u -> single (elem u) = match u with Root _ => true | Child _ _ _ => false end.
  Proof. destruct u; [now intros [] |]. intros [_ [_ i%instance_is]]. simpl. now destruct (single x). Qed.

  Lemma real_root u : real u -> single (elem u) = true -> u = Root (elem u).
  Proof. intros ->%real_single. now destruct u. Qed.

  Lemma root_instance u v : real u -> single (elem u) = true -> In u (instances v (elem u)).
  Proof. intros r s. unfold instances. rewrite s. left. symmetry. now apply real_root. Qed.

  Lemma inhabited x : live M x = true -> exists u, real u /\ elem u = x.
  Proof.
    revert x. apply (descent _ _ F); [intros x a s; now exists (Root x) |]. intros x y l _ [u [r <-]].
    destruct (some_instance u y) as [v i]. eauto using instance_real, instance_elem.
  Qed.

  Lemma siblings x : live M x = true -> at_least (weight x) (fun v => real v /\ elem v = x).
  Proof.
    assert (forall u y, (forall v, In v (instances u y) -> real v) -> at_least (weight y) (fun v => real v /\ elem v = y)) as A.
    { intros u y h. exists (instances u y). rewrite instances_count. split; [apply instances_distinct | split; [lia | eauto using instance_elem]]. }
    revert x. apply (descent _ _ F).
    - intros x a s. apply (A (Root x)). intros v i%instance_is. rewrite s in i. now subst.
    - intros x y l _ _. destruct (inhabited x) as [u [r <-]]; [now destruct l as [k []] |]. eauto using instance_real.
  Qed.

  Lemma in_adjacent r x y : In y (adjacent (view r) x) <-> out r x y \/ single x = true /\ single y = true /\ out (inverse r) y x.
  Proof.
    unfold adjacent. destruct (single x); rewrite ?in_append, ?in_keep, ?(in_ins _ _ F), (in_outs _ _ F); intuition discriminate.
  Qed.

  Lemma adjacent_near r u y v : real u -> In y (adjacent (view r) (elem u)) -> In v (instances u y) -> real v /\ near r u v.
  Proof.
    intros ru [o | [sx [sy o]]]%in_adjacent i; pose proof (instance_elem _ _ _ i) as e.
    - split; [apply (instance_real u y); eauto using out_linked | left; unfold down; now rewrite e].
    - split; [| right; left; split; [now rewrite e | now apply root_instance]].
      apply instance_is in i. rewrite sy in i. subst v. now destruct o as [k [_ [a _]]].
  Qed.

  (* The three ways to be a neighbour. No two of them apply to one pair. *)
  Definition by_edge u v := In v (instances u (elem v)).
  Lemma near_cases r u v : real u -> real v -> near r u v ->
    by_edge u v /\ In (elem v) (adjacent (view r) (elem u)) \/
    by_edge v u /\ ~ (single (elem u) = true /\ single (elem v) = true) /\ In (elem v) (under (ins (view r)) (elem u)) \/
    u = v /\ single (elem u) = false /\ mem (elem u) (loopers (view r)) = true.
  Proof.
    intros ru rv. rewrite in_adjacent, (in_ins _ _ F), (in_loopers _ _ F). intros [[o i] | [[o i] | [e l]]]; [auto | |].
    - destruct (classic (single (elem u) = true /\ single (elem v) = true)) as [[a b] |]; [| auto].
      left. split; [now apply root_instance | auto].
    - do 2 right. split; [easy | split; [apply l | easy]].
  Qed.

  Lemma both_ways u v : real u -> real v -> by_edge u v -> by_edge v u -> linked (elem u) (elem v) -> linked (elem v) (elem u) ->
    single (elem u) = true /\ single (elem v) = true.
  Proof.
    intros ru rv a%instance_is b%instance_is l k. generalize (no_return _ _ F _ _ l k) (no_return _ _ F _ _ k l).
    destruct (single (elem u)), (single (elem v)); auto. destruct a as [i a], b as [j b].
    apply (f_equal generation) in a, b. simpl in a, b. lia.
  Qed.

  Lemma not_own_child u : by_edge u u -> single (elem u) = true.
  Proof. intros i%instance_is. destruct (single (elem u)); [easy |]. destruct i as [k i%(f_equal generation)]. simpl in i. lia. Qed.

  Lemma near_around r u v : near r u v -> In (elem v) (around (view r) (elem u)).
  Proof. rewrite in_around, (in_ins _ _ F), (in_outs _ _ F), (in_loopers _ _ F). intros [[] | [[] | [<- l]]]; auto. Qed.

  Lemma out_realised x y : linked x y -> exists u v, real u /\ real v /\ elem u = x /\ elem v = y /\ by_edge u v.
  Proof.
    intros l. destruct (inhabited x) as [u [ru <-]]; [now destruct l as [r []] |]. destruct (some_instance u y) as [v i].
    exists u, v. unfold by_edge. rewrite (instance_elem _ _ _ i). eauto 6 using instance_real.
  Qed.

  Lemma around_near r x y : In y (around (view r) x) -> exists u v, real u /\ real v /\ elem u = x /\ elem v = y /\ near r u v.
  Proof.
    rewrite in_around, (in_ins _ _ F), (in_outs _ _ F), (in_loopers _ _ F). intros [o | [o | [-> l]]].
    - destruct (out_realised _ _ (out_linked _ _ _ o)) as [v [u [? [? [<- [<- i]]]]]]. exists u, v. unfold near, down. auto 9.
    - destruct (out_realised _ _ (out_linked _ _ _ o)) as [u [v [? [? [<- [<- i]]]]]]. exists u, v. unfold near, down. auto 9.
    - destruct (inhabited x (proj1 l)) as [u [ru <-]]. exists u, u. unfold near. auto 9.
  Qed.

  (* The neighbours that `neighbours` counts. *)
  Definition counted (r : role) (f : id -> bool) (u : copy) (parent : list copy) : list copy :=
    flat_map (instances u) (dedup (keep f (adjacent (view r) (elem u)))) ++
    (if mem (elem u) (loopers (view r)) && f (elem u) then [u] else []) ++ parent.

  Lemma counted_length r f u (b : bool) p :
    N.of_nat (length (counted r f u (if b then [p] else []))) = neighbours (view r) f (elem u) b.
  Proof.
    unfold counted, neighbours. assert (forall l n, fold_left (fun n y => n + weight y) l n = n + N.of_nat (length (flat_map (instances u) l))) as ->.
    { induction l as [| y l IH]; intros n; simpl; [lia |]. rewrite IH, app_length, <- (instances_count u y). lia. }
    rewrite !app_length. destruct (_ && _), b; cbn [length N.b2n]; lia.
  Qed.

  Lemma in_children r f u v : In v (flat_map (instances u) (dedup (keep f (adjacent (view r) (elem u))))) <->
    by_edge u v /\ In (elem v) (adjacent (view r) (elem u)) /\ f (elem v) = true.
  Proof.
    rewrite in_flat_map. setoid_rewrite (proj2 (dedup_spec _)). setoid_rewrite in_keep. unfold by_edge.
    split; [intros [y [h i]]; now rewrite (instance_elem _ _ _ i) | exists (elem v); tauto].
  Qed.

  Lemma children_distinct u l : NoDup l -> NoDup (flat_map (instances u) l).
  Proof.
    induction 1 as [| y l new _ IH]; [constructor |]. apply NoDup_join; [apply instances_distinct | easy |].
    intros v a%instance_elem [z [i b%instance_elem]]%in_flat_map. congruence.
  Qed.

  Definition parent_of (u : copy) : copy := match u with Child p _ _ => p | Root _ => u end.

  Theorem surely_sound n r f u : real u -> surely n (view r) f (elem u) = true ->
    at_least n (fun v => real v /\ near r u v /\ f (elem v) = true).
  Proof.
    intros ru le%N.leb_le. rewrite <- (counted_length _ _ _ _ (parent_of u)) in le. set (b := _ && _ && _) in le.
    assert (b = true -> let p := parent_of u in single (elem u) = false /\ p <> u /\ ~ (by_edge u p /\ linked (elem u) (elem p)) /\
      real p /\ near r u p /\ f (elem p) = true) as parent.
    { intros [[own s%negb_true_iff]%andb_prop all]%andb_prop. pose proof (real_single u ru) as e. rewrite s in e.
      destruct u as [| p x k]; [easy |]. destruct (ru) as [rp [l i]]. pose proof (in_owned _ _ F _ _ _ own l) as j.
      cbn [parent_of]. repeat split; [easy | intros g%(f_equal generation); simpl in g; lia | | easy | | apply (every all j)].
      - intros [a c]. destruct (both_ways _ _ ru rp a i c l). congruence.
      - right. left. split; [now apply (in_ins _ _ F) | easy]. }
    eexists. split; [| split; [exact le |]]; unfold counted.
    - apply NoDup_join; [apply children_distinct, dedup_spec | |].
      + destruct (_ && f _), b; repeat constructor; try easy. intros [e | []]. now apply parent in e.
      + intros v [a [j _]]%in_children [i | i]%in_app_or.
        * destruct (_ && f _) eqn:e; [| easy]. destruct i as [<- | []]. apply andb_prop in e as [[_ [s _]]%(in_loopers _ _ F) _].
          apply not_own_child in a. congruence.
        * destruct b; [| easy]. destruct i as [<- | []], (parent eq_refl) as [s [_ [no _]]].
          apply in_adjacent in j as [o%out_linked | [t _]]; [tauto | congruence].
    - intros v [[a [j e]]%in_children | [i | i]%in_app_or]%in_app_or.
      + destruct (adjacent_near _ _ _ _ ru j a). auto.
      + destruct (_ && f _) eqn:e; [| easy]. destruct i as [<- | []]. apply andb_prop in e as [l%(in_loopers _ _ F) e].
        unfold near. auto 6.
      + destruct b; [| easy]. destruct i as [<- | []]. now apply parent.
  Qed.

  Theorem possibly_sound n r f u : real u -> at_least n (fun v => real v /\ near r u v /\ f (elem v) = true) ->
    possibly n (view r) f (elem u) = true.
  Proof.
    intros ru many. assert (forall b : bool, (forall v, by_edge v u -> ~ (single (elem u) = true /\ single (elem v) = true) ->
      In (elem v) (under (ins (view r)) (elem u)) -> f (elem v) = true -> b = true /\ v = parent_of u) ->
      n <=? neighbours (view r) f (elem u) b = true) as bound.
    { intros b h. apply N.leb_le. rewrite <- (counted_length _ _ _ _ (parent_of u)). apply (at_least_covered _ _ _ many).
      intros v [rv [e yes]]. unfold counted. rewrite !in_app_iff, in_children.
      destruct (near_cases _ _ _ ru rv e) as [[] | [[a [s i]] | [<- [_ ->]]]]; [auto | | rewrite yes; simpl; auto].
      destruct (h v a s i yes) as [-> <-]. simpl. auto. }
    unfold possibly. destruct (single (elem u)) eqn:s.
    - destruct (existsb _ _) eqn:e; [easy |]. apply bound. intros v _ p i yes. apply not_true_iff_false in e. destruct e.
      apply existsb_exists. exists (elem v). rewrite yes. destruct (single (elem v)); tauto.
    - apply bound. intros v a%instance_is _ i yes. rewrite s in a. split; [apply existsb_exists; eauto |].
      destruct a as [k a]. now rewrite a.
  Qed.

  Lemma to_itself_iff r u : real u -> to_itself (view r) (elem u) = true <-> near r u u.
  Proof.
    intros ru. unfold to_itself. split.
    - destruct (single (elem u)) eqn:s; [| intros l%(in_loopers _ _ F); unfold near; auto].
      intros i%among_iff. now apply (adjacent_near _ _ _ _ ru i), root_instance.
    - intros [[->%not_own_child i] | [[a%not_own_child [s _]] | [_ [-> l]]]]%(near_cases _ _ _ ru ru); [now apply among_iff | tauto | easy].
  Qed.

  Lemma meet_in_iff l k : meet_in l k = true <-> exists y, In y l /\ In y k.
  Proof.
    unfold meet_in. destruct l as [| x l]; [now split; [| intros [y []]] |]. cbv zeta. rewrite existsb_exists.
    setoid_rewrite mem_set_of. firstorder.
  Qed.

  Lemma shared_sound r s x : live M x = true -> shared (view r) (view s) x = true ->
    exists u v, real u /\ real v /\ near r u v /\ near s u v.
  Proof.
    intros [u [ru <-]]%inhabited [[[y [a b]]%meet_in_iff | [y [a b]]%meet_in_iff]%orb_prop | [a b]%andb_prop]%orb_prop.
    - destruct (some_instance u y) as [v i], (adjacent_near _ _ _ _ ru a i), (adjacent_near _ _ _ _ ru b i). eauto 6.
    - apply (in_ins _ _ F) in a, b. destruct (out_realised _ _ (out_linked _ _ _ a)) as [v [w [? [? [<- [e i]]]]]].
      rewrite <- e in a, b. exists w, v. unfold near, down. auto 9.
    - apply (in_loopers _ _ F) in a, b. exists u, u. unfold near. auto 9.
  Qed.

  Lemma shared_complete r s u v : real u -> real v -> near r u v -> near s u v -> shared (view r) (view s) (elem u) = true.
  Proof.
    intros ru rv a%(near_cases _ _ _ ru rv) b%(near_cases _ _ _ ru rv). unfold shared. rewrite !orb_true_iff, andb_true_iff, !meet_in_iff.
    assert (forall r s, by_edge u v -> In (elem v) (adjacent (view r) (elem u)) -> by_edge v u ->
      In (elem v) (under (ins (view s)) (elem u)) -> single (elem u) = true /\ single (elem v) = true) as clash.
    { intros p q i [o%out_linked | h]%in_adjacent j l%(in_ins _ _ F)%out_linked; [now apply both_ways | tauto]. }
    destruct a as [[a i] | [[a [n i]] | [e [n i]]]], b as [[b j] | [[b [m j]] | [g [m j]]]]; subst; eauto;
      try (apply not_own_child in a || apply not_own_child in b; congruence); exfalso; eauto.
  Qed.
End Unfolding.
