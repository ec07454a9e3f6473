(* The theorem is not vacuous: the checker, run inside Coq, accepts a proof, a finite model and a folded one. *)

From Coq Require Import Uint63.
From Alcert Require Import Checker.
Local Open Scope uint63_scope.

Definition r := Obj (Property 0).
Definition leaf_row o := Row o nothing nothing.
Definition by_rule rule (on : option id) from (left right : list id) : step :=
  Build_step rule (option_map (pair None) on) from (map (pair None) left) (map (pair None) right).
Definition an_element classes edges copies := Build_element classes edges copies [] None.

Definition example rows axioms steps elements claims : certificate :=
  Build_certificate (numbered rows) [] (numbered axioms) (numbered steps)
    (numbered [Build_folded (numbered elements) [] (Some [])]) (numbered claims) None.

Definition answer (c : certificate) : option (list statement * list statement) :=
  match check_with (context_of c) c with inl R => Some (proved R, refuted R) | inr _ => None end.

(* The example F1 of Palmeira, Freitas and Otten, in the seven steps of their figure. Row 0 is OldLady, 1 CatOwner,
   2 Animal and 3 Cat. The converse fails of a cat owner with no pet. *)
Definition pets (claims : list (statement * evidence)) : certificate := example
  [leaf_row (OClass 0); leaf_row (OClass 1); leaf_row (OClass 2); leaf_row (OClass 3);
   Row (OMin 1 r) 3 nothing; Row (OMin 1 r) 2 nothing; Row (OAll r) 3 nothing; Row OAnd 5 6]
  [Sub 4 1; Sub 0 7]
  [by_rule BySame (Some 3) [] [2; 3] [3]; by_rule ByLSome (Some 5) [0] [5; 6] [4]; by_rule ByLAnd (Some 7) [1] [7] [4];
   by_rule (ByAxiom 1) None [] [0] [7]; by_rule ByCut (Some 7) [3; 2] [0] [4]; by_rule (ByAxiom 0) None [] [4] [1];
   by_rule ByCut (Some 4) [4; 5] [0] [1]]
  [an_element [1] [] 0] claims.

Example an_old_lady_is_a_cat_owner :
  answer (pets [(Sub 0 1, ByProof [6]); (Sub 1 0, ByCountermodel 0)]) = Some ([Sub 0 1], [Sub 1 0]).
Proof. vm_compute. reflexivity. Qed.

Example the_converse_is_not_proved : answer (pets [(Sub 1 0, ByProof [6])]) = None.
Proof. vm_compute. reflexivity. Qed.

(* Everything has a successor and at most one predecessor, and class 0 has none. It is satisfiable, but in no finite model. *)
Definition numbers (copies : N) : certificate := example
  [leaf_row OTop; leaf_row (OClass 0); Row (OMin 1 r) 0 nothing; Row (OMin 2 (flip r)) 0 nothing; Row ONot 3 nothing;
   Row (OMin 1 (flip r)) 0 nothing; Row OAnd 1 5; leaf_row OBottom]
  [Sub 0 2; Sub 0 4; Sub 6 7] [] [an_element [0] [(r, 1)] 0; an_element [] [(r, 1)] copies] [(Sub 1 7, ByCountermodel 0)].

Example a_pattern_stands_for_infinitely_many : answer (numbers 1) = Some ([], [Sub 1 7]).
Proof. vm_compute. reflexivity. Qed.

Example a_single_does_not : answer (numbers 0) = None.
Proof. vm_compute. reflexivity. Qed.
