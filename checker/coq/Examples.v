(* The soundness theorems are not vacuous: the calculus derives the example F1 of Palmeira, Freitas and Otten in the
   seven steps of their figure, and it does not derive the converse. *)

From Coq Require Import List.
From Alcert Require Import Calculus Soundness.
Import ListNotations.

Definition OldLady : concept := Named 0.
Definition CatOwner : concept := Named 1.
Definition Animal : concept := Named 2.
Definition Cat : concept := Named 3.
Definition hasPet : nat := 0.

Definition pets : list statement :=
  [Sub (Ex hasPet Cat) CatOwner; Sub OldLady (And (Ex hasPet Animal) (All hasPet Cat))].

Lemma pets_are_well_formed : Forall well_formed pets.
Proof. repeat constructor. Qed.

Lemma cat_passes_left : passed_left None hasPet [(None, All hasPet Cat)] [(None, Cat)].
Proof.
  intros f. split.
  - intros [<- | []]. exists Cat. simpl. tauto.
  - intros [a [[-> [e | []]] | [_ [e | []]]]]; inversion e. apply in_eq.
Qed.

Lemma cat_passes_right : passed_right None hasPet [(None, Ex hasPet Cat)] [(None, Cat)].
Proof.
  intros f. split.
  - intros [<- | []]. exists Cat. simpl. tauto.
  - intros [a [[-> [e | []]] | [_ [e | []]]]]; inversion e. apply in_eq.
Qed.

Theorem old_lady_is_proved : proves pets (Sub OldLady CatOwner).
Proof.
  apply (ByCut pets (None, Ex hasPet Cat) [(None, OldLady)] [] [] [(None, CatOwner)]).
  - apply (ByCut pets (None, And (Ex hasPet Animal) (All hasPet Cat)) [(None, OldLady)] [] [] [(None, Ex hasPet Cat)]).
    + apply ByAxiom. simpl. tauto.
    + apply ByLAnd. apply (ByLSome _ _ _ _ _ _ _ _ cat_passes_left cat_passes_right).
      (* The weakening only reorders a set. *)
      apply (ByWeaken pets [(None, Cat); (None, Animal)] [(None, Cat)]); [| intros f; simpl; tauto ..].
      apply BySame.
  - apply ByAxiom. simpl. tauto.
Qed.

Theorem old_lady_is_entailed : entails pets (Sub OldLady CatOwner).
Proof. exact (proved_is_entailed pets _ pets_are_well_formed old_lady_is_proved). Qed.

(* One element, which is a cat owner and has no pet. *)
Definition lone_owner : interpretation :=
  {| domain := unit; class := fun n _ => n = 1; role := fun _ _ _ => False; individual := fun _ => tt;
     marker := fun _ => False |}.

Theorem converse_is_not_proved : ~ proves pets (Sub CatOwner OldLady).
Proof.
  intros p. refine (refuted_is_not_entailed lone_owner pets _ _ (proved_is_entailed pets _ pets_are_well_formed p)).
  split.
  - intros s [<- | [<- | []]] x; [reflexivity | discriminate].
  - intros h. discriminate (h tt eq_refl).
Qed.

Print Assumptions old_lady_is_entailed.
Print Assumptions converse_is_not_proved.
