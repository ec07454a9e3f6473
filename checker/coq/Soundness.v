(* Whatever the calculus derives is true, and so is every claim that it proves or refutes.

   This verifies the rules. It says nothing of the Rust code that applies them. *)

From Coq Require Import List Classical_Prop.
From Alcert Require Import Calculus.
Import ListNotations.

Section Sides.
  Variables (I : interpretation) (x : domain I).

  Definition all (X : list formula) : Prop := forall f, In f X -> holds I x f.
  Definition none (Y : list formula) : Prop := forall f, In f Y -> ~ holds I x f.

  Lemma all_cons w c X : all ((w, c) :: X) <-> extension I c (subject I x w) /\ all X.
  Proof.
    split.
    - intros h. split; [exact (h _ (in_eq _ _)) | intros f i; exact (h f (in_cons _ _ _ i))].
    - intros [h k] f [<- | i]; [exact h | exact (k f i)].
  Qed.

  Lemma none_cons w c Y : none ((w, c) :: Y) <-> ~ extension I c (subject I x w) /\ none Y.
  Proof.
    split.
    - intros h. split; [exact (h _ (in_eq _ _)) | intros f i; exact (h f (in_cons _ _ _ i))].
    - intros [h k] f [<- | i]; [exact h | exact (k f i)].
  Qed.

  Lemma all_nil : all [].
  Proof. intros f []. Qed.

  Lemma none_nil : none [].
  Proof. intros f []. Qed.
End Sides.

Lemma pass_left I x w r X X' y : passed_left w r X X' -> all I x X -> role I r (subject I x w) y -> all I y X'.
Proof.
  intros passed h edge f i. destruct (proj1 (passed f) i) as [a [[-> j] | [-> j]]].
  - exact (h _ j y edge).
  - intros k. apply (h _ j). exists y. exact (conj edge k).
Qed.

Lemma pass_right I x w r Y Y' y : passed_right w r Y Y' -> none I x Y -> role I r (subject I x w) y -> none I y Y'.
Proof.
  intros passed h edge f i k. destruct (proj1 (passed f) i) as [a [[-> j] | [-> j]]]; apply (h _ j).
  - exists y. exact (conj edge k).
  - intros every. exact (k (every y edge)).
Qed.

Lemma along_path I chain c : forall x,
  extension I (along chain c) x <-> exists z, path (role I) chain x z /\ extension I c z.
Proof.
  induction chain as [| r rest IH]; intros x; simpl; split.
  - intros h. exists x. exact (conj eq_refl h).
  - intros [z [-> h]]. exact h.
  - intros [y [e h]]. destruct (proj1 (IH y) h) as [z [p k]]. eauto.
  - intros [z [[y [e p]] k]]. exists y. split; [exact e | apply IH; eauto].
Qed.

(* No element of a model makes all of the left side true and none of the right side. *)
Lemma no_counterexample O I (M : model I O) X Y : derivable O X Y -> forall x, all I x X -> none I x Y -> False.
Proof.
  induction 1 as [
    w a b X Y _ P | w a b X Y _ P _ Q | w a b X Y _ P _ Q | w a b X Y _ P | w a b X Y _ P _ Q | w a b X Y _ P
    | w a b X Y _ P | w a b X Y _ P _ Q | w a X Y _ P | w a X Y _ P
    | w r b X Y X' Y' l k _ P | w r b X Y X' Y' l k _ P | w r b X Y X' Y' l k _ P | w r b X Y X' Y' l k _ P
    | | | | | | | [w c] X Y X' Y' _ P _ Q | X Y X' Y' _ P l k | c d given | a c given | a cs ds _ P
    | r a b c X Y given _ P | r a b c X Y given _ P | r a b c X Y given _ P | r a b c X Y given _ P | chain s c given
  ]; intros x; rewrite ?all_cons, ?none_cons; simpl.
  (* The propositional rules. *)
  1-10: generalize (P x); try generalize (Q x); rewrite ?all_cons, ?none_cons; simpl; tauto.
  (* The quantifier rules. *)
  1-4: assert (next := fun y h n (e : role I r (subject I x w) y) =>
    conj (pass_left I x w r X X' y l h e) (pass_right I x w r Y Y' y k n e)).
  5-10: tauto.
  - intros h [no n]. apply no. intros y e. apply NNPP. generalize (P y) (next y h n e). rewrite none_cons. simpl. tauto.
  - intros [[y [e yes]] h] n. generalize (P y) (next y h n e). rewrite all_cons. simpl. tauto.
  - intros [no h] n. apply no. intros y e. apply NNPP. generalize (P y) (next y h n e). rewrite all_cons. simpl. tauto.
  - intros h [no n]. apply no. intros [y [e yes]]. generalize (P y) (next y h n e). rewrite none_cons. simpl. tauto.
  (* Cut and weakening. *)
  - intros h n. apply (P x); [| apply none_cons; split; [intros yes; apply (Q x); [apply all_cons; split |] |]];
      try exact yes; intros f i; (apply h || apply n); apply in_or_app; tauto.
  - intros h n. apply (P x); intros f i; [exact (h f (l f i)) | exact (n f (k f i))].
  (* Axioms, assertions and instantiation. *)
  - intros [yes _] [no _]. destruct given as [i | [i | i]]; apply no, (M _ i x), yes.
  - intros _ [no _]. exact (no (M _ given)).
  - intros h n. apply (P (individual I a)); intros f i; apply in_map_iff in i; destruct i as [c [<- i]].
    + exact (h _ (in_map _ _ _ i)).
    + exact (n _ (in_map _ _ _ i)).
  (* The edge rules. *)
  - generalize (P x) (M _ given). rewrite all_cons. simpl. intros p e [every h]. auto.
  - generalize (P x) (M _ given). rewrite all_cons. simpl. intros p e [no h]. apply p. split; [eauto | exact h].
  - generalize (P x) (M _ given). rewrite none_cons. simpl. intros p e h [no n]. apply (p h). split; [eauto | exact n].
  - generalize (P x) (M _ given). rewrite none_cons. simpl. intros p e h [no n]. apply (p h).
    split; [intros k; apply no; auto | exact n].
  (* Role axioms. *)
  - intros [yes _] [no _]. apply along_path in yes. destruct yes as [z [p yes]]. apply no. exists z. split; [| exact yes].
    destruct given as [i | [r [-> i]]]; [exact (M _ i x z p) |].
    destruct p as [y [e <-]]. destruct i as [i | i]; apply (M _ i x y), e.
Qed.

Theorem derivable_is_valid O X Y : derivable O X Y -> valid O X Y.
Proof.
  intros d I x M h. apply NNPP. intros no. apply (no_counterexample O I M X Y d x h). intros f i yes. eauto.
Qed.

(* The same interpretation, with the marker read as the set that holds just z. *)
Definition marking (I : interpretation) (z : domain I) : interpretation :=
  {| domain := domain I; class := class I; role := role I; individual := individual I; marker := fun y => y = z |}.

Lemma marking_extension I z c : unmarked c -> forall x, extension (marking I z) c x <-> extension I c x.
Proof.
  induction c as [| | | | c C | c C d D | c C d D | r c C | r c C]; simpl; intros u x; try tauto.
  - generalize (C u x). tauto.
  - generalize (C (proj1 u) x) (D (proj2 u) x). tauto.
  - generalize (C (proj1 u) x) (D (proj2 u) x). tauto.
  - split; intros [y [e h]]; exists y; (split; [exact e | apply (C u y), h]).
  - split; intros h y e; apply (C u y), (h y e).
Qed.

Lemma marking_model O I z : Forall well_formed O -> model I O -> model (marking I z) O.
Proof.
  intros W M s i. generalize (proj1 (Forall_forall _ _) W s i) (M s i).
  destruct s as [c d | c d | a c | | |]; try exact (fun _ h => h).
  1-2: intros [u v] h x; generalize (h x) (marking_extension I z c u x) (marking_extension I z d v x); tauto.
  intros u h. apply (marking_extension I z c u), h.
Qed.

Lemma one_by_one O I x v c w d :
  model I O -> derivable O [(v, c)] [(w, d)] -> extension I c (subject I x v) -> extension I d (subject I x w).
Proof.
  intros M p yes. apply NNPP. intros no. apply (no_counterexample O I M _ _ p x).
  - apply all_cons. exact (conj yes (all_nil I x)).
  - apply none_cons. exact (conj no (none_nil I x)).
Qed.

Lemma sub_role_holds O I chain s : Forall well_formed O -> model I O ->
  derivable O [(None, along chain Marker)] [(None, Ex s Marker)] -> satisfies I (SubRole chain s).
Proof.
  intros W M p x z way. destruct (one_by_one O (marking I z) x _ _ _ _ (marking_model O I z W M) p) as [y [e h]].
  - apply along_path. exists z. exact (conj way eq_refl).
  - simpl in h. rewrite h in e. exact e.
Qed.

Theorem proved_is_entailed O claim : Forall well_formed O -> proves O claim -> entails O claim.
Proof.
  intros W p I M. destruct claim as [c d | c d | a c | r a b | chain s | r s].
  - intros x. exact (one_by_one O I x _ _ _ _ M p).
  - intros x. exact (conj (one_by_one O I x _ _ _ _ M (proj1 p)) (one_by_one O I x _ _ _ _ M (proj2 p))).
  - destruct (derivable_is_valid O _ _ p I (individual I a) M (all_nil _ _)) as [f [[<- | []] h]]. exact h.
  - pose (z := individual I b).
    destruct (one_by_one O (marking I z) z _ _ _ _ (marking_model O I z W M) p eq_refl) as [y [e h]].
    simpl in h. rewrite h in e. exact e.
  - exact (sub_role_holds O I chain s W M p).
  - intros x y. split; intros e; [apply (sub_role_holds O I _ _ W M (proj1 p)) | apply (sub_role_holds O I _ _ W M (proj2 p))];
      exists y; exact (conj e eq_refl).
Qed.

Theorem refuted_is_not_entailed I O claim : refutes I O claim -> ~ entails O claim.
Proof. intros [M no] yes. exact (no (yes I M)). Qed.

(* Of a class with witnesses in a model, the proved claims miss neither a superclass nor that it is unsatisfiable. *)
Theorem witnessed_is_complete I O implied c : model I O -> witnessed I implied c ->
  (entails O (Sub c Bottom) -> implied c Bottom) /\
  forall b, entails O (Sub c (Named b)) -> implied c Bottom \/ implied c (Named b).
Proof.
  intros M [empty | [witnesses [some [inside above]]]]; [tauto |]. split.
  - intros yes. destruct witnesses as [| x rest]; [tauto |]. destruct (yes I M x (inside x (in_eq _ _))).
  - intros b yes. right. apply above. intros x i. exact (yes I M x (inside x i)).
Qed.

Print Assumptions derivable_is_valid.
Print Assumptions proved_is_entailed.
Print Assumptions refuted_is_not_entailed.
Print Assumptions witnessed_is_complete.
