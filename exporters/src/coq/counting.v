From Coq Require Import Bool List ZArith Lia ZifyBool ZifyN.
Unset Lia Cache.
Local Open Scope N_scope.

(* At least n different things have the property. *)
Definition at_least {D : Type} (n : N) (P : D -> Prop) : Prop :=
  exists l, NoDup l /\ n <= N.of_nat (length l) /\ forall y, In y l -> P y.

(* No two of the things are the same. *)
Definition all_different {D : Type} (l : list D) : Prop := NoDup l.

(* x is what f gives for one of the numbers. *)
Definition among {D : Type} (f : N -> D) (l : list N) (x : D) : Prop := exists n, f n = x /\ In n l.

Definition listed (l : list N) (y : N) : bool := existsb (N.eqb y) l.

Lemma listed_in l y : listed l y = true <-> In y l.
Proof.
  unfold listed. rewrite existsb_exists. split.
  - intros [z [h e]]. rewrite (proj1 (N.eqb_eq y z) e). exact h.
  - intros h. exists y. exact (conj h (N.eqb_refl y)).
Qed.

Lemma is_among {D : Type} (f : N -> D) l n (h : listed l n = true) : among f l (f n).
Proof. exists n. split; [reflexivity | apply listed_in, h]. Qed.

Lemma different_at {D : Type} {l : list D} (h : all_different l) (i j : N) (a b : D)
  (p : nth_error l (N.to_nat i) = Some a) (q : nth_error l (N.to_nat j) = Some b) (e : (i =? j) = false) : ~ a = b.
Proof.
  intros s. assert (N.to_nat i = N.to_nat j); [| lia].
  apply (proj1 (NoDup_nth_error l) h); [apply nth_error_Some |]; congruence.
Qed.

Lemma is_entry {D : Type} (a : D) : Some a = Some a.
Proof. reflexivity. Qed.

Lemma at_least_weaken {D : Type} {n m} {P Q : D -> Prop} (h : at_least n P) (le : m <= n) (f : forall y, P y -> Q y) :
  at_least m Q.
Proof. destruct h as [l [d [s a]]]. exists l. repeat split; [exact d | lia | intros y i; apply f, a, i]. Qed.

Lemma at_least_zero {D : Type} (P : D -> Prop) : at_least 0 P.
Proof. exists nil. repeat split; [constructor | lia | intros y []]. Qed.

Lemma at_least_more {D : Type} {n} {P : D -> Prop} y (p : P y) (h : at_least n (fun z => P z /\ z <> y)) :
  at_least (N.succ n) P.
Proof.
  destruct h as [l [d [s a]]]. exists (y :: l). repeat split; [| simpl length; lia |].
  - constructor; [intros i; apply (a y i); reflexivity | exact d].
  - intros z [<- | i]; [exact p | apply a, i].
Qed.

Lemma at_least_less {D : Type} {n} {P : D -> Prop} (h : at_least (N.succ n) P) :
  exists y, P y /\ at_least n (fun z => P z /\ z <> y).
Proof.
  destruct h as [[| y l] [d [s a]]]; simpl length in s; [lia |]. apply NoDup_cons_iff in d. destruct d as [o d].
  exists y. split; [apply a; left; reflexivity |]. exists l. split; [exact d | split; [lia |]].
  intros z i. split; [apply a; right; exact i | congruence].
Qed.

Lemma at_least_one {D : Type} (P : D -> Prop) : at_least 1 P <-> exists y, P y.
Proof.
  split; [intros h; destruct (@at_least_less D 0 P h) as [y [p _]]; exists y; exact p |].
  intros [y p]. exact (at_least_more y p (at_least_zero _)).
Qed.

Lemma at_least_unique {D : Type} {n} {P : D -> Prop} (h : at_least n P) (u : forall y z, P y -> P z -> y = z) : n <= 1.
Proof.
  apply N.nlt_ge. intros big. destruct (@at_least_less D 1 P) as [y [p o]]; [apply (at_least_weaken h); [lia | trivial] |].
  apply (proj1 (at_least_one _)) in o. destruct o as [z [q e]]. exact (e (u z y q p)).
Qed.

Lemma at_least_none {D : Type} {n} {P : D -> Prop} (h : at_least n P) (u : forall y, ~ P y) : n = 0.
Proof.
  destruct n using N.peano_ind; [reflexivity |]. destruct (at_least_less h) as [y [p _]]. destruct (u y p).
Qed.

Lemma at_least_add {D : Type} n m : forall P Q R : D -> Prop, at_least n P -> at_least m Q ->
  (forall y, P y -> R y /\ ~ Q y) -> (forall y, Q y -> R y) -> at_least (n + m) R.
Proof.
  induction n as [| n IH] using N.peano_ind; intros P Q R p q f g; [apply (at_least_weaken q); [lia | exact g] |].
  destruct (at_least_less p) as [y [u o]]. rewrite N.add_succ_l. apply (at_least_more y); [apply f, u |].
  apply (IH _ _ _ o q); [intros z [v w]; destruct (f z v); auto |]. intros z v. split; [apply g, v | intros ->; exact (proj2 (f y u) v)].
Qed.

Lemma at_least_split {D : Type} n : forall P Q R : D -> Prop, at_least n R -> (forall y, R y -> P y \/ Q y) ->
  exists i j, n = i + j /\ at_least i P /\ at_least j Q.
Proof.
  induction n as [| n IH] using N.peano_ind; intros P Q R h f; [exists 0, 0; repeat split; apply at_least_zero |].
  destruct (at_least_less h) as [y [u o]].
  destruct (IH (fun z => P z /\ z <> y) (fun z => Q z /\ z <> y) _ o) as [i [j [e [p q]]]];
    [intros z [v w]; destruct (f z v); auto |].
  destruct (f y u) as [v | v]; [exists (N.succ i), j | exists i, (N.succ j)]; (split; [lia | split]).
  - exact (at_least_more y v p).
  - apply (at_least_weaken q); [lia | tauto].
  - apply (at_least_weaken p); [lia | tauto].
  - exact (at_least_more y v q).
Qed.

Lemma at_least_move {A B : Type} (R : A -> B -> Prop) (u : forall a c b, R a b -> R c b -> a = c) n :
  forall (P : A -> Prop) (Q : B -> Prop), at_least n P -> (forall a, P a -> exists b, R a b /\ Q b) -> at_least n Q.
Proof.
  induction n as [| n IH] using N.peano_ind; intros P Q h f; [apply at_least_zero |].
  destruct (at_least_less h) as [a [p o]]. destruct (f a p) as [b [r q]]. apply (at_least_more b q), (IH _ _ o).
  intros c [v e]. destruct (f c v) as [d [s w]]. exists d. repeat split; trivial. intros ->. exact (e (u _ _ _ s r)).
Qed.

Lemma at_least_in {D : Type} {n} {P : D -> Prop} l (h : at_least n P) (f : forall y, P y -> In y l) :
  n <= N.of_nat (length l).
Proof. destruct h as [k [d [s a]]]. pose proof (@NoDup_incl_length D k l d (fun y i => f y (a y i))). lia. Qed.

Lemma at_least_below m : at_least m (fun i => i < m) /\ forall n, at_least n (fun i => i < m) -> n <= m.
Proof.
  induction m as [| m [low high]] using N.peano_ind; split.
  - apply at_least_zero.
  - intros n h. rewrite (at_least_none h); lia.
  - apply (at_least_more m); [lia |]. apply (at_least_weaken low); lia.
  - intros n h. destruct (at_least_split n (fun i => i < m) (fun i => i = m) _ h) as [i [j [e [p q]]]]; [lia |].
    apply high in p. apply at_least_unique in q; [lia | congruence].
Qed.

Lemma count_some {D : Type} (r c : D -> Prop) (h : exists y, r y /\ c y) : at_least 1 (fun y => r y /\ c y).
Proof. apply at_least_one, h. Qed.

Lemma some_counted {D : Type} (r c : D -> Prop) (h : at_least 1 (fun y => r y /\ c y)) : exists y, r y /\ c y.
Proof. exact (proj1 (at_least_one _) h). Qed.

Lemma count_fewer {D : Type} (n m : N) (r c d : D -> Prop) (e : (m <=? n) = true) (h : at_least n (fun y => r y /\ c y))
  (p : forall y, r y -> c y -> ~ d y -> False) : at_least m (fun y => r y /\ d y).
Proof. apply (at_least_weaken h); [lia |]. intros y [u v]. exact (conj u (NNPP _ (p y u v))). Qed.

Lemma count_switch {D : Type} (n : N) (r c s d : D -> Prop) (h : at_least n (fun y => r y /\ c y))
  (p : forall y, c y -> s y /\ d y) : at_least n (fun y => s y /\ d y).
Proof. apply (at_least_weaken h); [lia |]. intros y [_ v]. exact (p y v). Qed.

Lemma count_add {D : Type} (n m k : N) (r c d : D -> Prop) (e : (k <=? n + m) = true) (p : at_least n (fun y => r y /\ c y))
  (q : at_least m (fun y => r y /\ d y)) (o : ~ exists y, r y /\ c y /\ d y) : at_least k (fun y => r y /\ (c y \/ d y)).
Proof. apply (@at_least_weaken D (n + m) k (fun y => r y /\ (c y \/ d y))); [apply (at_least_add n m _ _ _ p q); firstorder | lia | trivial]. Qed.

Lemma count_split {D : Type} (n m k : N) (r c d : D -> Prop) (e : (n + m <=? k + 1) = true)
  (h : at_least k (fun y => r y /\ (c y \/ d y))) (p : at_least n (fun y => r y /\ c y) -> False)
  (q : at_least m (fun y => r y /\ d y) -> False) : False.
Proof.
  destruct (at_least_split k (fun y => r y /\ c y) (fun y => r y /\ d y) _ h) as [i [j [s [u v]]]]; [tauto |].
  destruct (N.le_gt_cases n i); [apply p, (at_least_weaken u) | apply q, (at_least_weaken v)]; trivial; lia.
Qed.

Lemma count_single {D : Type} (r : D -> Prop) (a : D) (h : at_least 2 (fun y => r y /\ y = a)) : False.
Proof. apply at_least_unique in h; [lia | intuition congruence]. Qed.

Definition few_left {D : Type} (big : Prop) (n : N) (r c q : D -> Prop) : Prop :=
  big \/ ~ at_least n (fun y => r y /\ c y /\ ~ q y).

Lemma enumerate_next {D : Type} {big : Prop} {r c q : D -> Prop} (d : D) {n} (h : few_left big n r c q) (m : N)
  (e : (n =? m + 1) && (0 <? m) = true) (k : forall z, few_left big m r c (fun y => y = z \/ q y) -> False) : False.
Proof.
  destruct h as [h | h]; [exact (k d (or_introl h)) |]. destruct (classic (exists z, r z /\ c z /\ ~ q z)) as [[z u] | u].
  - apply (k z). right. intros v. apply h. replace n with (N.succ m) by lia.
    apply (at_least_more z); [exact u |]. apply (at_least_weaken v); [lia | tauto].
  - apply (k d). right. intros v. apply at_least_none in v; [lia | firstorder].
Qed.

Lemma enumerate_first {D : Type} (r c : D -> Prop) (d : D) (n m : N) (e : (n =? m + 1) && (0 <? m) = true)
  (k : forall z, few_left (at_least n (fun y => r y /\ c y)) m r c (fun y => y = z) -> False) : False.
Proof.
  refine (@enumerate_next D (at_least n (fun y => r y /\ c y)) r c (fun _ => False) d n _ m e _).
  - apply NNPP. intros h. apply h. right. intros v. apply h. left. apply (at_least_weaken v); [lia | tauto].
  - intros z [h | h]; apply (k z); [left; exact h | right]. intros v. apply h, (at_least_weaken v); [lia | tauto].
Qed.

Lemma enumerate_last {D : Type} {big : Prop} {r c q : D -> Prop} (h : few_left big 1 r c q) :
  big \/ forall y, r y -> ~ c y \/ q y.
Proof.
  destruct h as [h | h]; [left; exact h | right]. intros y u. apply NNPP. intros v. apply h, at_least_one. exists y. tauto.
Qed.
