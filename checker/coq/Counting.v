(* Facts about `at_least`, for the counting rules and for models alike. *)

From Coq Require Export Classical_Prop Lia.
From Alcert Require Export Maps Semantics.
Local Open Scope N_scope.

Lemma NoDup_join {A} (l k : list A) : NoDup l -> NoDup k -> (forall x, In x l -> ~ In x k) -> NoDup (l ++ k).
Proof.
  induction 1 as [| x l n _ IH]; simpl; intros d apart; [easy |].
  constructor; [rewrite in_app_iff; specialize (apart x); tauto | auto].
Qed.

Section Counting.
  Context {A : Type}.
  Implicit Types P Q : A -> Prop.

  Lemma at_least_weaken n m P Q : at_least n P -> m <= n -> (forall x, P x -> Q x) -> at_least m Q.
  Proof. intros [l [d [k h]]] le sub. exists l. repeat split; [easy | lia | auto]. Qed.

  Lemma at_least_iff n P Q : (forall x, P x <-> Q x) -> at_least n P <-> at_least n Q.
  Proof. intros e. split; intros h; apply (at_least_weaken _ _ _ _ h (N.le_refl n)), e. Qed.

  Lemma at_least_zero P : at_least 0 P.
  Proof. exists []. repeat split; [constructor | easy ..]. Qed.

  Lemma at_least_one P : at_least 1 P <-> exists x, P x.
  Proof.
    split.
    - intros [[| x l] [_ [k h]]]; [simpl in k; lia | exists x; apply h, in_eq].
    - intros [x p]. exists [x]. repeat split; [repeat constructor; easy | easy | now intros y [<- | []]].
  Qed.

  Lemma at_least_covered n P l : at_least n P -> (forall x, P x -> In x l) -> n <= N.of_nat (length l).
  Proof. intros [k [d [le h]]] c. assert (length k <= length l)%nat by (apply NoDup_incl_length; unfold incl; auto). lia. Qed.

  Lemma at_least_add n m P Q : at_least n P -> at_least m Q -> (forall x, P x -> ~ Q x) ->
    at_least (n + m) (fun x => P x \/ Q x).
  Proof.
    intros [l [d [a p]]] [k [e [b q]]] apart. exists (l ++ k). repeat split.
    - apply NoDup_join; firstorder.
    - rewrite app_length. lia.
    - intros x i%in_app_or. firstorder.
  Qed.

  Lemma at_least_split n P Q : at_least n (fun x => P x \/ Q x) ->
    exists a b, n <= a + b /\ at_least a P /\ at_least b Q.
  Proof.
    intros [l [d [le h]]].
    enough (exists a b, length l = (length a + length b)%nat /\ NoDup a /\ NoDup b /\
      (forall x, In x a -> In x l /\ P x) /\ forall x, In x b -> In x l /\ Q x) as [a [b [e [da [db [p q]]]]]].
    { exists (N.of_nat (length a)), (N.of_nat (length b)). split; [lia |].
      split; [exists a | exists b]; (repeat split; [easy | lia | firstorder]). }
    clear le. induction d as [| x l new _ IH]; [exists [], []; repeat split; easy || constructor |].
    destruct IH as [a [b [e [da [db [p q]]]]]]; [intros; apply h; now right |].
    destruct (h x (in_eq _ _)); [exists (x :: a), b | exists a, (x :: b)]; (split; [simpl; lia |]);
      rewrite NoDup_cons_iff; simpl; clear h e; firstorder congruence.
  Qed.

  (* With fewer than m + 1 members, a set fits in a list of m. *)
  Lemma few_are_listed (filler : A) m : forall P, ~ at_least (N.of_nat (S m)) P ->
    exists l, length l = m /\ forall x, P x -> In x l.
  Proof.
    induction m as [| m IH]; intros P few.
    - exists []. split; [easy |]. intros x p. apply few, at_least_one. eauto.
    - destruct (classic (exists x, P x)) as [[x p] | none].
      + destruct (IH (fun y => P y /\ y <> x)) as [l [e h]].
        * intros many. apply few. eapply at_least_weaken.
          { apply (at_least_add _ 1 _ (fun y => y = x) many); [apply at_least_one; eauto | tauto]. }
          { lia. } { now intros y [[q _] | ->]. }
        * exists (x :: l). split; [simpl; lia |]. intros y q. destruct (classic (y = x)); simpl; auto.
      + exists (repeat filler (S m)). split; [apply repeat_length | intros x p; destruct none; eauto].
  Qed.
End Counting.

(* Counting along a relation that gives each member of P a member of Q of its own. *)
Lemma at_least_along {A B} (R : A -> B -> Prop) n (P : A -> Prop) (Q : B -> Prop) : at_least n P ->
  (forall a, P a -> exists b, R a b /\ Q b) -> (forall a a' b, R a b -> R a' b -> a = a') -> at_least n Q.
Proof.
  intros [l [d [le h]]] total injective.
  enough (exists k, NoDup k /\ length k = length l /\ forall b, In b k -> Q b /\ exists a, In a l /\ R a b)
    as [k [u [v w]]] by (exists k; repeat split; [easy | lia | apply w]).
  clear le. induction d as [| a l new _ IH]; [exists []; repeat split; easy || constructor |].
  destruct IH as [k [u [v w]]]; [intros; apply h; now right |]. destruct (total a (h a (in_eq _ _))) as [b [r q]].
  exists (b :: k). split; [| split; [simpl; lia |]].
  - constructor; [| easy]. intros [_ [a' [i r']]]%w. now rewrite (injective _ _ _ r r') in new.
  - intros c [<- | [x [y [i z]]]%w]; simpl; eauto.
Qed.

Lemma at_least_image {A B} (f : A -> B) n (P : A -> Prop) (Q : B -> Prop) : (forall a a', f a = f a' -> a = a') ->
  (forall b, Q b <-> exists a, b = f a /\ P a) -> at_least n Q <-> at_least n P.
Proof.
  intros injective e. split; intros h.
  - apply (at_least_along (fun b a => b = f a) _ _ _ h); [intros b; apply e | congruence].
  - apply (at_least_along (fun a b => b = f a) _ _ _ h); [| intros a a' b ->; auto].
    intros a p. exists (f a). rewrite e. eauto.
Qed.
