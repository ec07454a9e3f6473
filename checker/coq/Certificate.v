(* A certificate, as in ../src/certificate.rs. A list whose rows are cited comes with their numbers. *)

From Alcert Require Export Table.

(* A row of the table with its subject: an individual or, for None, the anonymous one. *)
Definition formula : Set := option id * id.

#[export] Instance formula_key : Key formula.
Proof.
  refine {| same f g := same (snd f) (snd g) &&
              match fst f, fst g with Some a, Some b => same a b | None, None => true | _, _ => false end;
            hash f := snd f |}.
  intros [[a |] c] [[b |] d]; simpl; rewrite andb_true_iff, !same_iff; intuition congruence.
Defined.

Inductive rule :=
  | ByLAnd | ByRAnd | ByLNotAnd | ByRNotAnd | ByLOr | ByROr | ByLNotOr | ByRNotOr | ByLNotNot | ByRNotNot
  | ByRAll | ByLSome | ByLNotAll | ByRNotSome | BySame | BySameNot | ByLClash | ByRClash | ByLBottom | ByRTop
  | ByCut | ByWeaken | ByAxiom (ax : id) | ByAssertion (ax : id) | ByInstantiate (a : id)
  | ByLAllEdge (ax : id) | ByLNotSomeEdge (ax : id) | ByRSomeEdge (ax : id) | ByRNotAllEdge (ax : id)
  | ByRoleAxiom (ax : id) | ByReturn | ByTurn | ByFewer (target : id) | ByAdd | BySplit | ByAlong | BySwitch
  | BySubVia (ax : id) | ByApart (ax : id) | ByName | BySingle | ByEqual | ByDistinct (ax : id) | ByLoop | ByLoopBack
  | ByHome | ByAnywhere | ByEnumerate | ByValues | BySize | ByInstance (ax : id) | ByGeneric.

Record step := { reason : rule; principal : option formula; from : list id; lhs : list formula; rhs : list formula }.

Record element := {
  classes : list id; edges : list (link * id); copies : N; loops : list link; datum_of : option value
}.

Record automaton := { accepts : link; moves : list (id * link * id) }.

Record folded := { elements : list (id * element); places : list (id * id); automata : option (list automaton) }.

Inductive evidence := ByProof (steps : list id) | ByCountermodel (m : id).

(* A model and one of its elements. *)
Definition witness : Set := id * id.

Record completeness := {
  of_top : list witness;
  of_classes : list (id * list witness);
  with_types : bool;
  of_properties : option (list (link * list (witness * id)))
}.

Record certificate := {
  concept_rows : list (id * row);
  named_individuals : list id;
  axiom_rows : list (id * statement);
  step_rows : list (id * step);
  model_rows : list (id * folded);
  claim_rows : list (id * (statement * evidence));
  complete : option completeness
}.

Fixpoint number_from {A} (i : id) (l : list A) (out : list (id * A)) : list (id * A) :=
  match l with [] => rev_append out [] | a :: l => number_from (add i 1%uint63) l ((i, a) :: out) end.
Definition numbered {A} (l : list A) := number_from 0%uint63 l [].

(* What the checks of proofs look things up in. `depth` is more than that of any row. *)
Record context := {
  tabs : tables; onto : ontology; axiom_at : id -> option statement; negation : id -> id; depth : nat
}.

Definition coherent (K : context) : Prop := forall i s, axiom_at K i = Some s -> In s (axioms (onto K)).
