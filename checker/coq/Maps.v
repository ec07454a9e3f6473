(* Finite maps and sets, and list functions that need no stack.

   A map is a digital search tree. Each node holds its whole key, so no proof depends on the hash. *)

From Coq Require Export List Bool NArith PrimInt63.
From Coq Require Uint63.
Export ListNotations.

(* Takes apart the boolean and logical connectives among the hypotheses. *)
Ltac split_all := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  | H : _ /\ _ |- _ => destruct H
  | H : exists _, _ |- _ => destruct H
  end.

Class Key (K : Type) := { same : K -> K -> bool; hash : K -> int; same_iff : forall a b, same a b = true <-> a = b }.
Arguments same : simpl never.

Lemma same_spec {K} `{Key K} (a b : K) : reflect (a = b) (same a b).
Proof. apply iff_reflect. symmetry. apply same_iff. Qed.

Lemma same_refl {K} `{Key K} (a : K) : same a a = true.
Proof. now apply same_iff. Qed.

Definition decide {K} `{Key K} (a b : K) : {a = b} + {a <> b}.
Proof. destruct (same a b) eqn:e; [left | right]; now destruct (same_spec a b). Defined.

Definition key_of K (d : forall a b : K, {a = b} + {a <> b}) (h : K -> int) : Key K.
Proof. refine {| same a b := if d a b then true else false; hash := h |}. intros a b. now destruct (d a b). Defined.

#[export] Instance int_key : Key int := {| same := PrimInt63.eqb; hash i := i; same_iff := Uint63.eqb_spec |}.

Definition mix (a b : int) : int := PrimInt63.add (PrimInt63.mul a 1000003%uint63) b.

#[export] Instance pair_key {A B} `{Key A} `{Key B} : Key (A * B).
Proof.
  refine {| same p q := same (fst p) (fst q) && same (snd p) (snd q); hash p := mix (hash (fst p)) (hash (snd p)) |}.
  intros [a b] [c d]. simpl. rewrite andb_true_iff, !same_iff. intuition congruence.
Defined.

#[export] Instance list_key {A} `{Key A} : Key (list A) :=
  key_of _ (list_eq_dec decide) (fun l => fold_left (fun h a => mix h (hash a)) l 0%uint63).

(* `flat_map`, `map` and `filter`, in reverse order. *)
Definition collect {A B} (f : A -> list B) (l : list A) : list B := fold_left (fun out a => rev_append (f a) out) l [].
Definition each {A B} (f : A -> B) : list A -> list B := collect (fun a => [f a]).
Definition keep {A} (f : A -> bool) : list A -> list A := collect (fun a => if f a then [a] else []).

Lemma in_append {A} (x : A) l k : In x (rev_append l k) <-> In x l \/ In x k.
Proof. now rewrite rev_append_rev, in_app_iff, <- in_rev. Qed.

Lemma in_collect {A B} (f : A -> list B) l b : In b (collect f l) <-> exists a, In a l /\ In b (f a).
Proof.
  rewrite <- in_flat_map. unfold collect. induction l as [| a l IH] using rev_ind; [easy |].
  rewrite fold_left_app, flat_map_app. simpl. rewrite in_append, !in_app_iff, IH. simpl. tauto.
Qed.

Lemma in_each {A B} (f : A -> B) l b : In b (each f l) <-> exists a, In a l /\ f a = b.
Proof. unfold each. rewrite in_collect. simpl. firstorder. Qed.

Lemma in_keep {A} (f : A -> bool) l a : In a (keep f l) <-> In a l /\ f a = true.
Proof.
  unfold keep. rewrite in_collect. split.
  - intros [b [i h]]. destruct (f b) eqn:e; [destruct h as [<- | []] |]; easy.
  - intros [i e]. exists a. rewrite e. simpl. auto.
Qed.

Lemma every {A} {f : A -> bool} {l a} : forallb f l = true -> In a l -> f a = true.
Proof. intros h. now apply forallb_forall. Qed.

Lemma fold_keeps {A S} (P : S -> Prop) (f : S -> A -> S) l :
  (forall s a, In a l -> P s -> P (f s a)) -> forall s, P s -> P (fold_left f l s).
Proof. induction l; simpl; auto. Qed.

Inductive dict (K V : Type) := Empty | Node (k : K) (v : V) (l r : dict K V).
Arguments Empty {K V}.
Arguments Node {K V}.
Definition set (K : Type) := dict K unit.

Section Dictionaries.
  Context {K V : Type} `{Key K}.

  Let even (h : int) : bool := PrimInt63.eqb (PrimInt63.land h 1%uint63) 0%uint63.

  Fixpoint descend (k : K) (h : int) (m : dict K V) : option V :=
    match m with
    | Empty => None
    | Node j v l r =>
        if same k j then Some v
        else if even h then descend k (PrimInt63.lsr h 1%uint63) l else descend k (PrimInt63.lsr h 1%uint63) r
    end.

  Fixpoint graft (k : K) (h : int) (v : V) (m : dict K V) : dict K V :=
    match m with
    | Empty => Node k v Empty Empty
    | Node j w l r =>
        if same k j then Node j v l r
        else if even h then Node j w (graft k (PrimInt63.lsr h 1%uint63) v l) r
        else Node j w l (graft k (PrimInt63.lsr h 1%uint63) v r)
    end.

  Fixpoint keys_onto (m : dict K V) (out : list K) : list K :=
    match m with Empty => out | Node k _ l r => keys_onto l (k :: keys_onto r out) end.

  Definition get k m := descend k (hash k) m.
  Definition put k v m := graft k (hash k) v m.
  Definition look (default : V) m k := match get k m with Some v => v | None => default end.
  Definition mem k m := match get k m with Some _ => true | None => false end.
  Definition keys m := keys_onto m [].

  Lemma get_put k j v m : get k (put j v m) = if same k j then Some v else get k m.
  Proof.
    unfold get, put. destruct (same_spec k j) as [<- | n].
    - generalize (hash k). induction m as [| i w l L r R]; intros h; simpl; [now rewrite same_refl |].
      destruct (same k i) eqn:e; [| destruct (even h) eqn:b]; simpl; now rewrite e, ?b.
    - generalize (hash k) (hash j). induction m as [| i w l L r R]; intros h g; simpl.
      + destruct (same_spec k j), (even h); easy.
      + destruct (same_spec j i); [| destruct (even g)]; simpl; rewrite ?L, ?R; try easy.
        destruct (same_spec k i); congruence.
  Qed.

  Lemma look_put d k j v m : look d (put j v m) k = if same k j then v else look d m k.
  Proof. unfold look. rewrite get_put. now destruct (same k j). Qed.

  Lemma mem_put k j v m : mem k (put j v m) = true <-> k = j \/ mem k m = true.
  Proof. unfold mem. rewrite get_put. destruct (same_spec k j); tauto. Qed.

  Lemma in_keys k m : mem k m = true -> In k (keys m).
  Proof.
    enough (forall h out, descend k h m <> None \/ In k out -> In k (keys_onto m out)) as E.
    { unfold mem, get. intros e. apply (E (hash k)). left. now destruct (descend k (hash k) m). }
    induction m as [| j v l L r R]; simpl; intros h out; [tauto |]. intros c. apply (L (PrimInt63.lsr h 1%uint63)).
    specialize (R (PrimInt63.lsr h 1%uint63) out). simpl. destruct (same_spec k j), (even h); intuition.
  Qed.

  (* `recall (memo ks f) f` is `f`, with its values at `ks` worked out once. *)
  Definition memo (ks : list K) (f : K -> V) := fold_left (fun m k => put k (f k) m) ks Empty.
  Definition recall m (f : K -> V) k := match get k m with Some v => v | None => f k end.

  Lemma recall_memo ks f k : recall (memo ks f) f k = f k.
  Proof.
    unfold memo. apply fold_keeps; [| easy]. intros m j _. unfold recall. rewrite get_put.
    destruct (same_spec k j); congruence.
  Qed.

  Definition dict_of (l : list (K * V)) := fold_left (fun m p => put (fst p) (snd p) m) l Empty.

  Lemma get_dict_of l k v : get k (dict_of l) = Some v -> In (k, v) l.
  Proof.
    unfold dict_of. apply fold_keeps; [| easy]. intros m [j w] i h. rewrite get_put. simpl.
    destruct (same_spec k j); [congruence | easy].
  Qed.
End Dictionaries.

Section Sets.
  Context {K : Type} `{Key K}.

  Definition insert (k : K) (s : set K) : set K := put k tt s.
  Definition set_of (l : list K) : set K := fold_left (fun s k => insert k s) l Empty.
  Definition among (k : K) (l : list K) : bool := existsb (same k) l.

  Lemma mem_insert k j s : mem k (insert j s) = true <-> k = j \/ mem k s = true.
  Proof. apply mem_put. Qed.

  Lemma mem_set_of k l : mem k (set_of l) = true <-> In k l.
  Proof.
    unfold set_of. induction l as [| a l IH] using rev_ind; [easy |].
    rewrite fold_left_app, in_app_iff. simpl. rewrite mem_insert, IH. intuition.
  Qed.

  Lemma among_iff k l : among k l = true <-> In k l.
  Proof.
    unfold among. rewrite existsb_exists. split; [intros [j [i ->%same_iff]]; easy | eauto using same_refl].
  Qed.

  Fixpoint dedup_onto (seen : set K) (out l : list K) : list K :=
    match l with
    | [] => out
    | k :: l => if mem k seen then dedup_onto seen out l else dedup_onto (insert k seen) (k :: out) l
    end.
  Definition dedup := dedup_onto Empty [].

  Lemma dedup_spec l : NoDup (dedup l) /\ forall k, In k (dedup l) <-> In k l.
  Proof.
    enough (forall seen out, NoDup out -> (forall k, mem k seen = true <-> In k out) ->
      NoDup (dedup_onto seen out l) /\ forall k, In k (dedup_onto seen out l) <-> In k l \/ In k out) as E.
    { destruct (E Empty []) as [n i]; [constructor | easy |]. split; [easy |]. intros k. rewrite (i k). simpl. tauto. }
    induction l as [| j l IH]; simpl; intros seen out n s; [intuition |]. destruct (mem j seen) eqn:e.
    - destruct (IH seen out n s) as [a b]. split; [easy |]. intros k. rewrite b. apply s in e. intuition congruence.
    - destruct (IH (insert j seen) (j :: out)) as [a b].
      + constructor; [rewrite <- s; congruence | easy].
      + intros k. rewrite mem_insert, s. simpl. intuition.
      + split; [easy |]. intros k. rewrite b. simpl. tauto.
  Qed.

  Fixpoint unseen (seen : set K) (l : list K) : bool :=
    match l with [] => true | k :: l => negb (mem k seen) && unseen (insert k seen) l end.
  Definition distinct := unseen Empty.

  Lemma unseen_iff l : forall seen, unseen seen l = true <-> NoDup l /\ forall k, In k l -> mem k seen <> true.
  Proof.
    induction l as [| j l IH]; intros seen; simpl; [intuition constructor |].
    rewrite andb_true_iff, negb_true_iff, <- not_true_iff_false, IH, NoDup_cons_iff. setoid_rewrite mem_insert.
    split; [intros [a [b c]] | intros [[a b] c]].
    - split; [split; [intros i; apply (c j) |] | intros k [<- | i]; [| specialize (c k)]]; tauto.
    - split; [| split; [| intros k i [-> | m]; [| apply (c k)]]]; auto.
  Qed.

  Lemma distinct_iff l : distinct l = true <-> NoDup l.
  Proof. unfold distinct. rewrite unseen_iff. intuition discriminate. Qed.

  Definition under {V} (m : dict K (list V)) (k : K) : list V := look [] m k.
  Definition group {V} (l : list (K * V)) := fold_left (fun m p => put (fst p) (snd p :: under m (fst p)) m) l Empty.

  Lemma in_group {V} (l : list (K * V)) k v : In v (under (group l) k) <-> In (k, v) l.
  Proof.
    unfold group, under. induction l as [| [j w] l IH] using rev_ind; [easy |].
    rewrite fold_left_app, in_app_iff, <- IH. simpl. rewrite look_put.
    destruct (same_spec k j) as [<- | n]; simpl; intuition congruence.
  Qed.

  Lemma under_keys {V} (m : dict K (list V)) k v : In v (under m k) -> In k (keys m).
  Proof. intros i. apply in_keys. unfold under, look, mem in *. now destruct (get k m). Qed.

  (* Search in a graph. It gives up after 2^62 steps, and the flag says whether it ended before that. *)
  Variable next : K -> list K.

  Inductive leads (x : K) : K -> Prop := Here : leads x x | Further y z : leads x y -> In z (next y) -> leads x z.

  Lemma leads_trans x y z : leads x y -> leads y z -> leads x z.
  Proof. intros a. induction 1; eauto using leads. Qed.

  Fixpoint search (fuel : nat) (s : list K * set K * list K) : list K * set K * list K :=
    match s, fuel with
    | ([], _, _), _ => s
    | (k :: todo, seen, out), O =>
        if mem k seen then (todo, seen, out) else (rev_append (next k) todo, insert k seen, k :: out)
    | _, S fuel => search fuel (search fuel s)
    end.

  Record reached := { ended : bool; found : set K; listed : list K }.

  Definition reach (starts : list K) : reached :=
    let '(todo, seen, out) := search 62 (starts, Empty, []) in
    {| ended := if todo then true else false; found := seen; listed := out |}.

  Lemma search_keeps (P : _ -> Prop) : (forall s, P s -> P (search 0 s)) -> forall fuel s, P s -> P (search fuel s).
  Proof. intros h. induction fuel; [easy |]. intros [[[| k todo] seen] out] p; simpl; auto. Qed.

  Lemma reach_spec starts : let R := reach starts in
    (forall k, mem k (found R) = true <-> In k (listed R)) /\
    (forall k, In k (listed R) -> exists s, In s starts /\ leads s k) /\
    (ended R = true -> forall s k, In s starts -> leads s k -> In k (listed R)).
  Proof.
    pose (P := fun '(todo, seen, out) => (forall k, mem k (seen : set K) = true <-> In k out) /\
      (forall k, In k todo \/ In k out -> exists s, In s starts /\ leads s k) /\
      (forall k, In k starts \/ (exists j, In j out /\ In k (next j)) -> In k todo \/ In k out)).
    assert (P (search 62 (starts, Empty, []))) as p.
    { apply search_keeps.
      - intros [[[| k todo] seen] out]; [easy |]. intros [a [b c]]. simpl. destruct (mem k seen) eqn:e.
        + apply a in e. split; [easy | split]; [intros j i; apply b; simpl; tauto |].
          intros j [[<- | i] | i]%c; tauto.
        + split; [| split]; intros j; rewrite ?mem_insert, ?in_append; simpl.
          * rewrite a. intuition.
          * intros [[i | i] | i]; [| apply b; simpl; tauto ..].
            destruct (b k) as [s [u v]]; simpl; eauto using leads.
          * specialize (c j). simpl in c. intros [i | [m [[<- | i] n]]]; [tauto .. |].
            destruct c; [eauto | tauto ..].
      - split; [easy | split]; [intros k [i | []]; eauto using leads | intros k [i | [j [[] _]]]; auto]. }
    unfold reach. destruct (search 62 _) as [[todo seen] out]. destruct p as [a [b c]]. simpl.
    split; [easy | split; [auto |]]. destruct todo; [| easy]. intros _ s k i.
    induction 1 as [| y z _ IH n]; [destruct (c s) | destruct (c z)]; eauto; easy.
  Qed.
End Sets.

#[global] Opaque get put reach.
Global Arguments collect : simpl never.
Global Arguments each : simpl never.
Global Arguments keep : simpl never.
