(* The kernel's calculus and the standard semantics of ALC with assertions and role axioms.

   This file has definitions only. Lay `derivable` beside ../src/rules.rs: it has a constructor for each rule, in the
   same order. `proves` is ../src/claims.rs. The sides of a sequent are lists that stand for sets. *)

From Coq Require Import List.
Import ListNotations.

(* Syntax. Classes, roles and individuals are numbers. *)

Inductive concept : Type :=
  | Top | Bottom | Named (class : nat) | Marker
  | Not (c : concept) | And (c d : concept) | Or (c d : concept)
  | Ex (role : nat) (c : concept) | All (role : nat) (c : concept).

Inductive statement : Type :=
  | Sub (c d : concept) | Equiv (c d : concept)
  | Member (a : nat) (c : concept) | Related (r a b : nat)
  | SubRole (chain : list nat) (s : nat) | EquivRoles (r s : nat).

(* A concept, said of an individual or, for None, of the anonymous subject. *)
Definition formula : Type := option nat * concept.

(* Semantics. The domain is not empty. The marker is one more class. *)

Record interpretation : Type := {
  domain : Type;
  class : nat -> domain -> Prop;
  role : nat -> domain -> domain -> Prop;
  individual : nat -> domain;
  marker : domain -> Prop
}.

Fixpoint extension (I : interpretation) (c : concept) (x : domain I) : Prop :=
  match c with
  | Top => True
  | Bottom => False
  | Named n => class I n x
  | Marker => marker I x
  | Not c => ~ extension I c x
  | And c d => extension I c x /\ extension I d x
  | Or c d => extension I c x \/ extension I d x
  | Ex r c => exists y, role I r x y /\ extension I c y
  | All r c => forall y, role I r x y -> extension I c y
  end.

Fixpoint path {D : Type} (edge : nat -> D -> D -> Prop) (chain : list nat) (x z : D) : Prop :=
  match chain with
  | [] => x = z
  | r :: rest => exists y, edge r x y /\ path edge rest y z
  end.

Definition satisfies (I : interpretation) (s : statement) : Prop :=
  match s with
  | Sub c d => forall x, extension I c x -> extension I d x
  | Equiv c d => forall x, extension I c x <-> extension I d x
  | Member a c => extension I c (individual I a)
  | Related r a b => role I r (individual I a) (individual I b)
  | SubRole chain s => forall x z, path (role I) chain x z -> role I s x z
  | EquivRoles r s => forall x y, role I r x y <-> role I s x y
  end.

Definition model (I : interpretation) (O : list statement) : Prop := forall s, In s O -> satisfies I s.

Definition entails (O : list statement) (s : statement) : Prop := forall I, model I O -> satisfies I s.

Definition subject (I : interpretation) (x : domain I) (who : option nat) : domain I :=
  match who with Some a => individual I a | None => x end.

Definition holds (I : interpretation) (x : domain I) (f : formula) : Prop := extension I (snd f) (subject I x (fst f)).

(* In every model of the axioms, whatever is in all of X is in one of Y. *)
Definition valid (O : list statement) (X Y : list formula) : Prop :=
  forall I x, model I O -> (forall f, In f X -> holds I x f) -> exists f, In f Y /\ holds I x f.

(* The calculus. *)

(* What passes to a successor along r, from the subject w alone: the X' and Y' of the quantifier rules. *)
Definition passed_left (w : option nat) (r : nat) (X X' : list formula) : Prop :=
  forall f, In f X' <-> exists a, (f = (None, a) /\ In (w, All r a) X) \/ (f = (None, Not a) /\ In (w, Not (Ex r a)) X).

Definition passed_right (w : option nat) (r : nat) (Y Y' : list formula) : Prop :=
  forall f, In f Y' <-> exists a, (f = (None, a) /\ In (w, Ex r a) Y) \/ (f = (None, Not a) /\ In (w, Not (All r a)) Y).

Definition said_of (w : option nat) (cs : list concept) : list formula := map (fun c => (w, c)) cs.

(* The concept with an existential quantifier for each role of the chain. *)
Definition along (chain : list nat) (c : concept) : concept := fold_right Ex c chain.

(* Weakening also reorders a side and drops repeats, so the principal formula may as well stand first. *)
Inductive derivable (O : list statement) : list formula -> list formula -> Prop :=
  (* The rule set borgida. *)
  | ByLAnd w a b X Y : derivable O ((w, a) :: (w, b) :: X) Y -> derivable O ((w, And a b) :: X) Y
  | ByRAnd w a b X Y : derivable O X ((w, a) :: Y) -> derivable O X ((w, b) :: Y) -> derivable O X ((w, And a b) :: Y)
  | ByLNotAnd w a b X Y :
      derivable O ((w, Not a) :: X) Y -> derivable O ((w, Not b) :: X) Y -> derivable O ((w, Not (And a b)) :: X) Y
  | ByRNotAnd w a b X Y : derivable O X ((w, Not a) :: (w, Not b) :: Y) -> derivable O X ((w, Not (And a b)) :: Y)
  | ByLOr w a b X Y : derivable O ((w, a) :: X) Y -> derivable O ((w, b) :: X) Y -> derivable O ((w, Or a b) :: X) Y
  | ByROr w a b X Y : derivable O X ((w, a) :: (w, b) :: Y) -> derivable O X ((w, Or a b) :: Y)
  | ByLNotOr w a b X Y : derivable O ((w, Not a) :: (w, Not b) :: X) Y -> derivable O ((w, Not (Or a b)) :: X) Y
  | ByRNotOr w a b X Y :
      derivable O X ((w, Not a) :: Y) -> derivable O X ((w, Not b) :: Y) -> derivable O X ((w, Not (Or a b)) :: Y)
  | ByLNotNot w a X Y : derivable O ((w, a) :: X) Y -> derivable O ((w, Not (Not a)) :: X) Y
  | ByRNotNot w a X Y : derivable O X ((w, a) :: Y) -> derivable O X ((w, Not (Not a)) :: Y)
  | ByRAll w r b X Y X' Y' : passed_left w r X X' -> passed_right w r Y Y' ->
      derivable O X' ((None, b) :: Y') -> derivable O X ((w, All r b) :: Y)
  | ByLSome w r b X Y X' Y' : passed_left w r X X' -> passed_right w r Y Y' ->
      derivable O ((None, b) :: X') Y' -> derivable O ((w, Ex r b) :: X) Y
  | ByLNotAll w r b X Y X' Y' : passed_left w r X X' -> passed_right w r Y Y' ->
      derivable O ((None, Not b) :: X') Y' -> derivable O ((w, Not (All r b)) :: X) Y
  | ByRNotSome w r b X Y X' Y' : passed_left w r X X' -> passed_right w r Y Y' ->
      derivable O X' ((None, Not b) :: Y') -> derivable O X ((w, Not (Ex r b)) :: Y)
  | BySame w a X Y : derivable O ((w, a) :: X) ((w, a) :: Y)
  | BySameNot w a X Y : derivable O ((w, Not a) :: X) ((w, Not a) :: Y)
  | ByLClash w a X Y : derivable O ((w, a) :: (w, Not a) :: X) Y
  | ByRClash w a X Y : derivable O X ((w, a) :: (w, Not a) :: Y)
  | ByLBottom w X Y : derivable O ((w, Bottom) :: X) Y
  | ByRTop w X Y : derivable O X ((w, Top) :: Y)
  | ByCut f X Y X' Y' : derivable O X (f :: Y) -> derivable O (f :: X') Y' -> derivable O (X ++ X') (Y ++ Y')
  | ByWeaken X Y X' Y' : derivable O X Y -> incl X X' -> incl Y Y' -> derivable O X' Y'
  | ByAxiom c d : In (Sub c d) O \/ In (Equiv c d) O \/ In (Equiv d c) O -> derivable O [(None, c)] [(None, d)]
  (* The rule set assertions. *)
  | ByAssertion a c : In (Member a c) O -> derivable O [] [(Some a, c)]
  | ByInstantiate a cs ds :
      derivable O (said_of None cs) (said_of None ds) -> derivable O (said_of (Some a) cs) (said_of (Some a) ds)
  | ByLAllEdge r a b c X Y : In (Related r a b) O ->
      derivable O ((Some b, c) :: X) Y -> derivable O ((Some a, All r c) :: X) Y
  | ByLNotSomeEdge r a b c X Y : In (Related r a b) O ->
      derivable O ((Some b, Not c) :: X) Y -> derivable O ((Some a, Not (Ex r c)) :: X) Y
  | ByRSomeEdge r a b c X Y : In (Related r a b) O ->
      derivable O X ((Some b, c) :: Y) -> derivable O X ((Some a, Ex r c) :: Y)
  | ByRNotAllEdge r a b c X Y : In (Related r a b) O ->
      derivable O X ((Some b, Not c) :: Y) -> derivable O X ((Some a, Not (All r c)) :: Y)
  (* The rule set roles. *)
  | ByRoleAxiom chain s c :
      In (SubRole chain s) O \/ (exists r, chain = [r] /\ (In (EquivRoles r s) O \/ In (EquivRoles s r) O)) ->
      derivable O [(None, along chain c)] [(None, Ex s c)].

(* Which sequents prove which claim. *)
Definition proves (O : list statement) (claim : statement) : Prop :=
  let sub c d := derivable O [(None, c)] [(None, d)] in
  let sub_role chain s := sub (along chain Marker) (Ex s Marker) in
  match claim with
  | Sub c d => sub c d
  | Equiv c d => sub c d /\ sub d c
  | Member a c => derivable O [] [(Some a, c)]
  | Related r a b => derivable O [(Some b, Marker)] [(Some a, Ex r Marker)]
  | SubRole chain s => sub_role chain s
  | EquivRoles r s => sub_role [r] s /\ sub_role [s] r
  end.

(* The kernel allows the marker in no axiom. *)
Fixpoint unmarked (c : concept) : Prop :=
  match c with
  | Marker => False
  | Top | Bottom | Named _ => True
  | Not c | Ex _ c | All _ c => unmarked c
  | And c d | Or c d => unmarked c /\ unmarked d
  end.

Definition well_formed (s : statement) : Prop :=
  match s with
  | Sub c d | Equiv c d => unmarked c /\ unmarked d
  | Member _ c => unmarked c
  | _ => True
  end.

(* The rule set model: an interpretation that satisfies every axiom and falsifies the claim. *)
Definition refutes (I : interpretation) (O : list statement) (claim : statement) : Prop :=
  model I O /\ ~ satisfies I claim.

(* Completeness, as in ../src/complete.rs: `implied c d` says that the proved claims put c below d. Either they put c
   below Bottom, or c has witnesses, and they put c below each named class that all of its witnesses are in. *)
Definition witnessed (I : interpretation) (implied : concept -> concept -> Prop) (c : concept) : Prop :=
  implied c Bottom \/
  exists witnesses : list (domain I),
    witnesses <> [] /\ (forall x, In x witnesses -> extension I c x) /\
    forall b, (forall x, In x witnesses -> class I b x) -> implied c (Named b).
