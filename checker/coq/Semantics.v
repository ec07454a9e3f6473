(* What a valid certificate establishes: OWL 2's Direct Semantics, and `established` at the end.

   This file and the theorem of Soundness.v are all that a reader must agree with. It has definitions only. *)

From Coq Require Import List NArith ZArith QArith Qcanon PrimInt63.
Import ListNotations.
Local Close Scope Qc_scope.
Local Close Scope Q_scope.

(* Classes, properties, individuals and variables are numbers. A text is a list of bytes. *)
Definition id : Set := int.
Definition text : Set := list int.

(* Data values. One of another primitive datatype, such as a float or a date, is given by the name of that datatype, by
   the number that facets compare, and by whatever tells it from the other values that have that number. *)
Inductive value : Set :=
  | Number (q : Qc) | Text (s : text) | Boolean (b : bool) | Other (datatype : text) (q : Qc) (detail : text).

Inductive kind : Set := Literals | Rationals | Decimals | Integers | Strings | Booleans | Primitive (datatype : text).

Inductive range : Set :=
  | Kind (k : kind) | Exactly (v : value) | Above (k : kind) (q : Qc) | Below (k : kind) (q : Qc)
  | Complement (r : range) | Both (r s : range) | Either (r s : range).

Definition of_kind (k : kind) (v : value) : Prop :=
  match k, v with
  | Literals, _ | Rationals, Number _ | Strings, Text _ | Booleans, Boolean _ => True
  | Integers, Number q => Qden q = 1%positive
  | Decimals, Number q => let d := Zpos (Qden q) in (10 ^ Z.log2 d mod d = 0)%Z (* d divides a power of 10 *)
  | Primitive d, Other e _ _ => d = e
  | _, _ => False
  end.

(* In UTF-8, each byte that is not 10xxxxxx starts a character. *)
Definition characters (s : text) : Z := fold_left (fun n b => if eqb (lsr b 6%uint63) 2%uint63 then n else n + 1)%Z s 0%Z.

Definition position (v : value) : Q :=
  match v with Number q | Other _ q _ => q | Text s => inject_Z (characters s) | Boolean _ => 0%Q end.

Fixpoint within (r : range) (v : value) : Prop :=
  match r with
  | Kind k => of_kind k v
  | Exactly w => v = w
  | Above k q => of_kind k v /\ (q < position v)%Q
  | Below k q => of_kind k v /\ (position v < q)%Q
  | Complement r => ~ within r v
  | Both r s => within r v /\ within s v
  | Either r s => within r v \/ within s v
  end.

(* SWRL's comparisons. Where `compared` gives None, the interpretation decides, so no proof can rest on the answer. *)
Inductive builtin : Set := IsEqual | IsUnequal | IsLess | IsAtMost.

Fixpoint alphabetical (s t : text) : comparison :=
  match s, t with
  | [], [] => Eq | [], _ => Lt | _, [] => Gt
  | a :: s, b :: t => if ltb a b then Lt else if ltb b a then Gt else alphabetical s t
  end.

Definition compared (how : builtin) (v w : value) : option bool :=
  let given order := Some match how, order with
    | (IsEqual | IsAtMost), Some Eq | (IsLess | IsAtMost), Some Lt | IsUnequal, (Some (Lt | Gt) | None) => true
    | _, _ => false end in
  match v, w with
  | Other _ _ _, _ | _, Other _ _ _ => None
  | Number p, Number q => given (Some (Qcompare p q))
  | Text s, Text t => given (Some (alphabetical s t))
  | Boolean a, Boolean b => given (Some (Bool.compare a b))
  | _, _ => given None
  end.

(* Object properties, data properties and class expressions. `Min 1` is the existential quantifier. *)
Inductive role : Set := Universal | Property (n : id) | Inverse (n : id).
Inductive attribute : Set := UniversalData | DataProperty (n : id).

Definition inverse (r : role) : role :=
  match r with Universal => Universal | Property n => Inverse n | Inverse n => Property n end.

Inductive concept : Set :=
  | Top | Bottom | Named (class : id) | One (a : id)
  | Not (c : concept) | And (c d : concept) | Or (c d : concept)
  | Min (n : N) (r : role) (c : concept) | All (r : role) (c : concept) | Self (r : role)
  | MinData (n : N) (p : attribute) (r : range) | AllData (p : attribute) (r : range).

(* The atoms of DL-safe rules. A key is written as a rule. *)
Inductive who : Set := ObjectVariable (n : id) | Individual (a : id).
Inductive what : Set := ValueVariable (n : id) | Constant (v : value).

Inductive atom : Set :=
  | Is (x : who) (c : id) | Has (r : role) (x y : who) | HasValue (p : attribute) (x : who) (v : what)
  | Equals (x y : who) | Differs (x y : who) | Within (v : what) (r : range) | Compares (how : builtin) (v w : what).

(* A statement gives each concept `c`, `d` by its number in a table. *)
Inductive statement : Set :=
  | Sub (c d : id) | Equiv (c d : id) | Member (a c : id) | Related (r : role) (a b : id) | Different (l : list id)
  | SubRole (chain : list role) (s : role) | EquivRoles (r s : role) | DisjointRoles (r s : role)
  | SubData (p q : attribute) | EquivData (p q : attribute) | DisjointData (p q : attribute)
  | SafeRule (object_variables : list id) (body : list atom) (head : option atom).

(* An individual that is not named is anonymous. *)
Record ontology : Set := { table : id -> concept; named : id -> bool; axioms : list statement }.

Record interpretation : Type := {
  object : Type;
  class : id -> object -> Prop;
  property : id -> object -> object -> Prop;
  data_property : id -> object -> value -> Prop;
  individual : id -> object;
  other_comparison : builtin -> value -> value -> bool
}.

Definition at_least {A : Type} (n : N) (P : A -> Prop) : Prop :=
  exists l, NoDup l /\ (n <= N.of_nat (length l))%N /\ forall x, In x l -> P x.

Fixpoint path {A : Type} (edge : role -> A -> A -> Prop) (chain : list role) (x z : A) : Prop :=
  match chain with [] => x = z | r :: rest => exists y, edge r x y /\ path edge rest y z end.

Section Truth.
  Variables (O : ontology) (I : interpretation).

  Definition related (r : role) (x y : object I) : Prop :=
    match r with Universal => True | Property n => property I n x y | Inverse n => property I n y x end.

  Definition valued (p : attribute) (x : object I) (v : value) : Prop :=
    match p with UniversalData => True | DataProperty n => data_property I n x v end.

  Fixpoint member (c : concept) (x : object I) : Prop :=
    match c with
    | Top => True
    | Bottom => False
    | Named n => class I n x
    | One a => x = individual I a
    | Not c => ~ member c x
    | And c d => member c x /\ member d x
    | Or c d => member c x \/ member d x
    | Min n r c => at_least n (fun y => related r x y /\ member c y)
    | All r c => forall y, related r x y -> member c y
    | Self r => related r x x
    | MinData n p r => at_least n (fun v => valued p x v /\ within r v)
    | AllData p r => forall v, valued p x v -> within r v
    end.

  Definition has_name (x : object I) : Prop := exists a, named O a = true /\ x = individual I a.

  Definition compares how v w : bool := match compared how v w with Some b => b | None => other_comparison I how v w end.

  Definition true_of (f : id -> object I) (g : id -> value) (a : atom) : Prop :=
    let who x := match x with ObjectVariable n => f n | Individual a => individual I a end in
    let what v := match v with ValueVariable n => g n | Constant v => v end in
    match a with
    | Is x c => member (table O c) (who x)
    | Has r x y => related r (who x) (who y)
    | HasValue p x v => valued p (who x) (what v)
    | Equals x y => who x = who y
    | Differs x y => who x <> who y
    | Within v r => within r (what v)
    | Compares how v w => compares how (what v) (what w) = true
    end.

  Definition satisfies (s : statement) : Prop :=
    match s with
    | Sub c d => forall x, member (table O c) x -> member (table O d) x
    | Equiv c d => forall x, member (table O c) x <-> member (table O d) x
    | Member a c => member (table O c) (individual I a)
    | Related r a b => related r (individual I a) (individual I b)
    | Different l => NoDup (map (individual I) l)
    | SubRole chain s => forall x y, path related chain x y -> related s x y
    | EquivRoles r s => forall x y, related r x y <-> related s x y
    | DisjointRoles r s => forall x y, related r x y -> ~ related s x y
    | SubData p q => forall x v, valued p x v -> valued q x v
    | EquivData p q => forall x v, valued p x v <-> valued q x v
    | DisjointData p q => forall x v, valued p x v -> ~ valued q x v
    | SafeRule variables body head => forall f g,
        (forall n, In n variables -> has_name (f n)) -> (forall a, In a body -> true_of f g a) ->
        match head with Some a => true_of f g a | None => False end
    end.

  Definition model : Prop := forall s, In s (axioms O) -> satisfies s.
End Truth.

(* What can be read off a list of claims, with no further reasoning. *)
Section Hierarchies.
  Variables (O : ontology) (claims : list statement).

  Inductive subclass : concept -> concept -> Prop :=
    | ClassClaimed c d : In (Sub c d) claims \/ In (Equiv c d) claims \/ In (Equiv d c) claims ->
        subclass (table O c) (table O d)
    | ClassItself c : subclass c c
    | ClassTop c : subclass c Top
    | ClassBottom c : subclass Bottom c
    | ClassThrough c d e : subclass c d -> subclass d e -> subclass c e.

  Definition typed (a : id) (d : concept) : Prop :=
    subclass Top d \/ exists c, In (Member a c) claims /\ subclass (table O c) d.

  Inductive subproperty : role -> role -> Prop :=
    | RoleClaimed r s : In (SubRole [r] s) claims \/ In (EquivRoles r s) claims \/ In (EquivRoles s r) claims ->
        subproperty r s
    | RoleItself r : subproperty r r
    | RoleUniversal r : subproperty r Universal
    | RoleMirrored r s : subproperty r s -> subproperty (inverse r) (inverse s)
    | RoleEmpty r s : subclass (Min 1 r Top) Bottom -> subproperty r s
    | RoleThrough r s t : subproperty r s -> subproperty s t -> subproperty r t.

  Inductive subattribute : attribute -> attribute -> Prop :=
    | DataClaimed p q : In (SubData p q) claims \/ In (EquivData p q) claims \/ In (EquivData q p) claims ->
        subattribute p q
    | DataItself p : subattribute p p
    | DataEmpty p q : subclass (MinData 1 p (Kind Literals)) Bottom -> subattribute p q
    | DataThrough p q r : subattribute p q -> subattribute q r -> subattribute p r.
End Hierarchies.

(* The checker's answer. The last four lists say of what the proved claims are complete. *)
Record report : Set := {
  about : ontology;
  proved : list statement;
  refuted : list statement;
  classified : list concept;
  realised : list id;
  ordered_roles : list role;
  ordered_attributes : list attribute
}.

Definition established (R : report) : Prop :=
  let O := about R in
  let always (P : interpretation -> Prop) := forall I, model O I -> P I in
  let atomic d := d = Bottom \/ exists b, d = Named b in
  (forall s, In s (proved R) -> always (fun I => satisfies O I s)) /\
  (forall s, In s (refuted R) -> exists I, model O I /\ ~ satisfies O I s) /\
  (forall c d, In c (classified R) -> atomic d ->
     always (fun I => forall x, member I c x -> member I d x) -> subclass O (proved R) c d) /\
  (forall a d, In a (realised R) -> atomic d ->
     always (fun I => member I d (individual I a)) -> typed O (proved R) a d) /\
  (forall r s, In r (ordered_roles R) -> In s (ordered_roles R) ->
     always (fun I => satisfies O I (SubRole [r] s)) -> subproperty O (proved R) r s) /\
  (forall p q, In p (ordered_attributes R) -> In q (ordered_attributes R) ->
     always (fun I => satisfies O I (SubData p q)) -> subattribute O (proved R) p q).
