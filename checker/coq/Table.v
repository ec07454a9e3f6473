(* The certificate's table of concepts, and what is worked out for each row from the rows of its parts. *)

From Coq Require Import ZArith QArith Qcanon.
From Alcert Require Export Counting.
Local Close Scope Qc_scope.
Local Close Scope Q_scope.

(* A role of either sort. `U` over a data range is read as `Dat UniversalData`. *)
Inductive link := Obj (r : role) | Dat (p : attribute).

Inductive operator :=
  | OTop | OBottom | OClass (n : id) | OMarker | ONot | OAnd | OOr | OMin (n : N) (l : link) | OAll (l : link)
  | OOne (a : id) | OSelf | OVia (l : link) | OData (r : range) | OAny (n : id).

(* A part that the operator lacks is `nothing`, which is no row. *)
Record row := Row { op : operator; first : id; second : id }.
Definition nothing : id := 0x3fffffffffffffff%uint63.
Definition no_row := Row OTop nothing nothing.

Definition is_data (l : link) : bool := match l with Dat _ => true | Obj _ => false end.

Lemma inverse_twice r : inverse (inverse r) = r.
Proof. now destruct r. Qed.

Ltac by_parts := decide equality; first [apply decide | apply Qc_eq_dec | apply N.eq_dec | decide equality].

#[export] Instance id_key : Key id := int_key.
#[export] Instance role_key : Key role := key_of role ltac:(by_parts)
  (fun r => match r with Universal => 0 | Property n => add n n | Inverse n => add (add n n) 1 end%uint63).
#[export] Instance attribute_key : Key attribute :=
  key_of attribute ltac:(by_parts) (fun p => match p with UniversalData => 0%uint63 | DataProperty n => n end).
#[export] Instance link_key : Key link :=
  key_of link ltac:(by_parts) (fun l => match l with Obj r => hash r | Dat p => hash p end).
#[export] Instance text_key : Key text := list_key.
#[export] Instance value_key : Key value := key_of value ltac:(by_parts)
  (fun v => match v with Number q => Uint63.of_Z (Qnum q) | Text s => hash s
    | Other _ q detail => mix (Uint63.of_Z (Qnum q)) (hash detail) | Boolean _ => 0%uint63 end).
#[export] Instance kind_key : Key kind := key_of kind ltac:(by_parts) (fun _ => 0%uint63).
#[export] Instance range_key : Key range := key_of range ltac:(by_parts) (fun _ => 0%uint63).
#[export] Instance operator_key : Key operator := key_of operator ltac:(by_parts) (fun _ => 0%uint63).

Definition tabulate {A} (f : row -> A -> A -> A) (default : A) (rows : list (id * row)) : dict id A :=
  fold_left (fun m '(i, r) => put i (f r (look default m (first r)) (look default m (second r))) m) rows Empty.

(* No row is defined after it has been mentioned. *)
Fixpoint in_order (seen : set id) (rows : list (id * row)) : bool :=
  match rows with
  | [] => true
  | (i, r) :: rest =>
      let seen := insert (first r) (insert (second r) seen) in negb (mem i seen) && in_order (insert i seen) rest
  end.
Definition acyclic := in_order (insert nothing Empty).

Definition row_in (rows : list (id * row)) : id -> row := look no_row (tabulate (fun r _ _ => r) no_row rows).

Lemma tabulated {A} (f : row -> A -> A -> A) d rows : acyclic rows = true -> f no_row d d = d ->
  let T := look d (tabulate f d rows) in let R := row_in rows in
  forall i, T i = f (R i) (T (first (R i))) (T (second (R i))).
Proof.
  intros ok base. unfold acyclic, row_in, tabulate in *.
  assert (forall i, let r := look no_row (@Empty id row) i in let s := insert nothing Empty in
    mem (first r) s = true /\ mem (second r) s = true /\
    look d Empty i = f r (look d Empty (first r)) (look d Empty (second r))) as start.
  { intros i. repeat split; [apply mem_insert; now left .. | now symmetry]. }
  revert ok start. generalize (insert nothing Empty) (@Empty id row) (@Empty id A).
  induction rows as [| [j r] rows IH]; intros seen R T ok start; [apply start |].
  cbn [in_order] in ok. apply andb_prop in ok as [new%negb_true_iff ok]. apply (IH _ _ _ ok). intros i.
  rewrite <- not_true_iff_false, !mem_insert in new. destruct (start i) as [a [b e]]. cbv zeta.
  rewrite !mem_insert, (look_put no_row), (look_put d i). destruct (same_spec i j); rewrite !look_put.
  - destruct (same_spec (first r) j), (same_spec (second r) j); intuition congruence.
  - destruct (same_spec (first (look no_row R i)) j), (same_spec (second (look no_row R i)) j); intuition congruence.
Qed.

(* What a concept depends on: its object alone, also the edge that led to it, or a value. *)
Inductive sort := Plain | Edge | Value | Unsorted.

Definition fits (l : link) (s : sort) : bool :=
  match l, s with Obj _, (Plain | Edge) | Dat _, Value => true | _, _ => false end.

Definition sorting (r : row) (a b : sort) : sort :=
  match op r with
  | OTop | OBottom | OClass _ | OMarker | OOne _ | OMin _ _ | OAll _ => Plain
  | OSelf | OVia (Obj _) => Edge
  | OVia (Dat _) | OData _ | OAny _ => Value
  | ONot => a
  | OAnd | OOr =>
      match a, b with
      | Plain, Plain => Plain | Value, Value => Value | Plain, Edge | Edge, (Plain | Edge) => Edge | _, _ => Unsorted
      end
  end.

(* A row as OWL, if a statement may hold it. *)
Inductive reading := AsConcept (c : concept) | AsRange (r : range) | AsSelf | Unreadable.

Definition read (r : row) (a b : reading) : reading :=
  match op r, a with
  | OTop, _ => AsConcept Top
  | OBottom, _ => AsConcept Bottom
  | OClass n, _ => AsConcept (Named n)
  | OOne n, _ => AsConcept (One n)
  | OSelf, _ => AsSelf
  | OData r, _ => AsRange r
  | ONot, AsConcept c => AsConcept (Not c)
  | ONot, AsRange r => AsRange (Complement r)
  | OAnd, AsConcept c => match b with AsConcept d => AsConcept (And c d) | _ => Unreadable end
  | OAnd, AsRange r => match b with AsRange s => AsRange (Both r s) | _ => Unreadable end
  | OOr, AsConcept c => match b with AsConcept d => AsConcept (Or c d) | _ => Unreadable end
  | OOr, AsRange r => match b with AsRange s => AsRange (Either r s) | _ => Unreadable end
  | OMin n (Obj r), AsConcept c => AsConcept (Min n r c)
  | OMin n (Obj r), AsSelf => if N.eqb n 1 then AsConcept (Self r) else Unreadable
  | OMin n (Dat p), AsRange r => AsConcept (MinData n p r)
  | OAll (Obj r), AsConcept c => AsConcept (All r c)
  | OAll (Dat p), AsRange r => AsConcept (AllData p r)
  | _, _ => Unreadable
  end.

Record tables := { rows : list (id * row); row_of : id -> row; sort_of : id -> sort; reading_of : id -> reading }.

Definition tables_of (rows : list (id * row)) : tables :=
  let R := tabulate (fun r _ _ => r) no_row rows in
  let S := tabulate sorting Plain rows in
  let C := tabulate read (AsConcept Top) rows in
  {| rows := rows; row_of := look no_row R; sort_of := look Plain S; reading_of := look (AsConcept Top) C |}.

Section Rows.
  Variable T : tables.

  Definition op_of i := op (row_of T i).
  Definition fst_of i := first (row_of T i).
  Definition snd_of i := second (row_of T i).
  Definition concept_of i := match reading_of T i with AsConcept c => c | _ => Top end.
  Definition stated i := match reading_of T i with AsConcept _ => true | _ => false end.
  Definition plain i := match sort_of T i with Plain => true | _ => false end.

  (* For each row, whether all its individuals pass the test. *)
  Definition only (P : id -> bool) : dict id bool :=
    tabulate (fun r a b => match op r with OOne n => P n | _ => a && b end) true (rows T).

  Definition faithful : Prop := acyclic (rows T) = true /\ T = tables_of (rows T).
  Hypothesis F : faithful.

  Lemma row_equation {A} (f : row -> A -> A -> A) d i : f no_row d d = d ->
    let V := look d (tabulate f d (rows T)) in V i = f (row_of T i) (V (fst_of i)) (V (snd_of i)).
  Proof.
    intros base. destruct F as [ok e]. unfold fst_of, snd_of.
    replace (row_of T) with (row_in (rows T)) by now rewrite e at 2. now apply tabulated.
  Qed.

  Lemma sort_equation i : sort_of T i = sorting (row_of T i) (sort_of T (fst_of i)) (sort_of T (snd_of i)).
  Proof.
    replace (sort_of T) with (look Plain (tabulate sorting Plain (rows T))) by now rewrite (proj2 F) at 2.
    now apply row_equation.
  Qed.

  Lemma reading_equation i : reading_of T i = read (row_of T i) (reading_of T (fst_of i)) (reading_of T (snd_of i)).
  Proof.
    replace (reading_of T) with (look (AsConcept Top) (tabulate read (AsConcept Top) (rows T)))
      by now rewrite (proj2 F) at 2.
    now apply row_equation.
  Qed.

  Lemma row_induction (P : id -> Prop) :
    (forall i, op_of i = OTop -> P i) -> (forall i, P (fst_of i) -> P (snd_of i) -> P i) -> forall i, P i.
  Proof.
    intros top parts. pose (f r a b := if same (op r) OTop then 0 else S (a + b)).
    pose (size := look 0 (tabulate f 0 (rows T))).
    enough (forall n i, size i < n -> P i) by eauto. induction n as [| n IH]; intros i; [lia |].
    unfold size. rewrite (row_equation f 0 i eq_refl). fold size. unfold f.
    destruct (same_spec (op (row_of T i)) OTop); [auto |]. intros lt. apply parts; apply IH; lia.
  Qed.
End Rows.
