(* The rules that have premises, and the check of one step. Lay `follows` beside the kernel's rules. *)

From Alcert Require Export Matching.

(* Sides are sorted lists. No proof depends on the order. *)
Definition precedes (f g : formula) : bool :=
  match fst f, fst g with
  | None, Some _ => true
  | Some _, None => false
  | None, None => ltb (snd f) (snd g)
  | Some a, Some b => ltb a b || same a b && ltb (snd f) (snd g)
  end.

Fixpoint union (l : list formula) : list formula -> list formula :=
  match l with
  | [] => fun k => k
  | f :: l' => fix merge k := match k with
      | [] => l
      | g :: k' => if same f g then f :: union l' k' else if precedes f g then f :: union l' k else g :: merge k'
      end
  end.
Definition sort_onto (base l : list formula) := fold_right (fun f => union [f]) base l.
Definition without (f : formula) := filter (fun g => negb (same g f)).
Fixpoint equal (l k : list formula) : bool :=
  match l, k with [], [] => true | f :: l, g :: k => same f g && equal l k | _, _ => false end.
Definition part_of (l k : list formula) : bool := equal (union l k) k.

Lemma in_union f l : forall k, In f (union l k) <-> In f l \/ In f k.
Proof.
  induction l as [| g l L]; [simpl; tauto |]. induction k as [| h k K]; [simpl; tauto |]. simpl in *.
  destruct (same_spec g h) as [-> |]; [| destruct (precedes g h)]; simpl; rewrite ?L, ?K; simpl; tauto.
Qed.

Lemma in_sort_onto f base l : In f (sort_onto base l) <-> In f l \/ In f base.
Proof. induction l; cbn [sort_onto fold_right]; [| rewrite in_union]; simpl; tauto. Qed.

Lemma equal_eq l : forall k, equal l k = true -> l = k.
Proof. induction l as [| f l IH]; intros [| g k]; try easy. now intros [->%same_iff ->%IH]%andb_prop. Qed.

Lemma part_in l k f : part_of l k = true -> In f l -> In f k.
Proof. intros <-%equal_eq i. apply in_union. auto. Qed.

Definition is_anonymous (f : formula) : bool := match fst f with None => true | Some _ => false end.
Definition named_part := filter (fun f => negb (is_anonymous f)).
Definition both (test : bool -> bool) : bool := test true && test false.

Lemma both_all test left : both test = true -> test left = true.
Proof. intros h%andb_prop. now destruct left. Qed.

Section Steps.
  Variable K : context.
  Notation T := (tabs K).
  Notation O := (onto K).

  (* The row `c`, or with `negated` the row `¬c`. *)
  Definition signed (negated : bool) (c : id) : option id :=
    if negated then let n := negation K c in if matches K (not_ c) n then Some n else None else Some c.

  Definition peel (c : id) : bool * id := if same (op_of T c) ONot then (true, fst_of T c) else (false, c).

  (* A premise that is the conclusion with `parts` in place of `on`, or beside it. *)
  Definition replaces (s : step) (left : bool) (on : formula) (parts : list formula) (premise : step) : bool :=
    let rest := if among on (side left premise) then side left s else without on (side left s) in
    equal (side left premise) (sort_onto rest parts) && equal (side (negb left) premise) (side (negb left) s).

  Definition propositional (s : step) (on : formula) (premises : list step) (left negated : bool) (o : operator) : bool :=
    let '(sign, c) := peel (snd on) in let replaced parts := replaces s left on (map (pair (fst on)) parts) in
    Bool.eqb sign negated && same (op_of T c) o && among on (side left s) &&
    match o, premises with
    | ONot, [p] => negated && replaced [fst_of T c] p
    | (OAnd | OOr), p :: more =>
        match signed negated (fst_of T c), signed negated (snd_of T c), more, xorb (xorb left negated) (same o OAnd) with
        | Some a, Some b, [], false => replaced [a; b] p
        | Some a, Some b, [q], true => replaced [a] p && replaced [b] q
        | _, _, _, _ => false
        end
    | _, _ => false
    end.

  (* A quantified row on a side, as: whether it speaks of all successors, its role, and its filler with a sign. *)
  Definition quantifier (left : bool) (c : id) : option (bool * link * bool * id) :=
    let '(negated, c) := peel c in
    match op_of T c with
    | OAll l => Some (xorb left negated, l, negated, fst_of T c)
    | OMin 1 l => Some (negb (xorb left negated), l, negated, fst_of T c)
    | _ => None
    end.

  Definition alike (l m : link) : bool := same l m || same l (everywhere l) && same m (everywhere m).

  (* What passes from the subject `w` to a successor along `l`: the X′ and Y′ of the quantifier rules. *)
  Definition passed (s : step) (w : option id) (l : link) (left : bool) : list (option id) :=
    flat_map (fun f => match quantifier left (snd f) with
      | Some (true, m, negated, c) => when (@same formula _ (w, snd f) f && alike l m) [signed negated c]
      | _ => [] end) (side left s).

  Definition descends (s : step) (w : option id) (l : link) (fillers : bool -> list (option id)) (premise : step) : bool :=
    both (fun left => let needed := fillers left ++ passed s w l left in let named := named_part (side left premise) in
      forallb (fun c => if c : option id then true else false) needed && part_of named (side left s) &&
      equal (side left premise)
        (union (sort_onto [] (flat_map (fun c => match c with Some c => [(None, c)] | None => [] end) needed)) named)).

  Definition quantified (s : step) (on : formula) (premise : step) (left negated : bool) : bool :=
    among on (side left s) &&
    match quantifier left (snd on) with
    | Some (false, l, sign, c) =>
        Bool.eqb sign negated && descends s (fst on) l (fun b => when (Bool.eqb b left) [signed sign c]) premise
    | _ => false
    end.

  Definition counts_fewer (s : step) (on : formula) (target : id) (premise : step) : bool :=
    among on (lhs s) && @among formula _ (fst on, target) (rhs s) &&
    match op_of T (snd on), op_of T target with
    | OMin n l, OMin m k => same l k && N.leb m n &&
        descends s (fst on) l (fun left => [Some (fst_of T (if left then snd on else target))]) premise
    | _, _ => false
    end.

  Definition along_edge (s : step) (on : formula) (premise : step) (i : id) (left negated : bool) : bool :=
    among on (side left s) &&
    match axiom_at K i, quantifier left (snd on), fst on with
    | Some (Related r a b), Some (true, Obj t, sign, c), Some w =>
        match signed sign c with
        | Some c => Bool.eqb sign negated && plain T c &&
            (same (r, a) (t, w) && replaces s left on [(Some b, c)] premise ||
             same (inverse r, b) (t, w) && replaces s left on [(Some a, c)] premise)
        | None => false
        end
    | _, _, _ => false
    end.

  Definition clash (s : step) (on : formula) (left : bool) : bool :=
    among on (side left s) &&
    match signed true (snd on) with Some c => @among formula _ (fst on, c) (side left s) | None => false end.

  Definition cuts (s : step) (on : formula) (p q : step) : bool :=
    among on (rhs p) && among on (lhs q) &&
    equal (union (lhs p) (without on (lhs q))) (lhs s) && equal (union (without on (rhs p)) (rhs q)) (rhs s).

  Definition weakens (s p : step) : bool := both (fun left => part_of (side left p) (side left s)).

  Definition instantiates (s : step) (a : id) (p : step) : bool := both (fun left =>
    let moved := map (fun f => (Some a, snd f)) (filter is_anonymous (side left p)) in
    equal (union moved (named_part (side left p))) (side left s)).

  Fixpoint one_of (a : id) (more : list id) : term :=
    match more with [] => one_ a | b :: more => or_ (one_ a) (one_of b more) end.

  Definition enumerates (s : step) (on : formula) (p : step) : bool :=
    let many := fst_of T (snd on) in let '(r, d) := (Obj (role_of K many), fst_of T many) in
    let fresh := map (name_of K) (spine K OOr (depth K) (snd_of T (fst_of T (snd_of T (snd on))))) in
    let names := set_of fresh in let old a := negb (mem a names) in let rows := only T old in
    let apart (f : formula) := match fst f with Some a => old a | None => true end && look true rows (snd f) in
    match fst on, fresh with
    | Some a, b :: more =>
        matches K (or_ (min_ (N.of_nat (S (length fresh))) r d) (all_ r (or_ (not_ d) (one_of b more)))) (snd on) &&
        plain T d && distinct fresh && forallb (fun n => negb (named O n)) fresh && apart (Some a, d) &&
        forallb (keeps_to old rows) (axioms O) && both (fun left => forallb apart (side left s)) &&
        equal (lhs p) (union [on] (lhs s)) && equal (rhs p) (rhs s)
    | _, _ => false
    end.

  Definition follows (s : step) (premises : list step) : bool :=
    match principal s, premises with
    | None, [] =>
        match reason s with ByAdd | ByEqual | ByInstance _ => false | _ => is_leaf K s no_formula end
    | None, [p] =>
        match reason s with ByWeaken => weakens s p | ByInstantiate a => instantiates s a p | _ => false end
    | None, _ => false
    | Some on, [] =>
        match reason s with
        | BySame => among on (lhs s) && among on (rhs s)
        | BySameNot => among on (lhs s) && among on (rhs s) && fst (peel (snd on))
        | ByLClash => clash s on true
        | ByRClash => clash s on false
        | ByLBottom => among on (lhs s) && same (op_of T (snd on)) OBottom
        | ByRTop => among on (rhs s) && same (op_of T (snd on)) OTop
        | ByAdd | ByEqual | ByInstance _ => is_leaf K s on
        | _ => false
        end
    | Some on, p :: more =>
        let alone := if more then true else false in
        match reason s with
        | ByLAnd => propositional s on premises true false OAnd
        | ByRAnd => propositional s on premises false false OAnd
        | ByLNotAnd => propositional s on premises true true OAnd
        | ByRNotAnd => propositional s on premises false true OAnd
        | ByLOr => propositional s on premises true false OOr
        | ByROr => propositional s on premises false false OOr
        | ByLNotOr => propositional s on premises true true OOr
        | ByRNotOr => propositional s on premises false true OOr
        | ByLNotNot => propositional s on premises true true ONot
        | ByRNotNot => propositional s on premises false true ONot
        | ByRAll => alone && quantified s on p false false
        | ByLSome => alone && quantified s on p true false
        | ByLNotAll => alone && quantified s on p true true
        | ByRNotSome => alone && quantified s on p false true
        | ByCut => match more with [q] => cuts s on p q | _ => false end
        | ByLAllEdge i => alone && along_edge s on p i true false
        | ByLNotSomeEdge i => alone && along_edge s on p i true true
        | ByRSomeEdge i => alone && along_edge s on p i false false
        | ByRNotAllEdge i => alone && along_edge s on p i false true
        | ByFewer target => alone && counts_fewer s on target p
        | ByEnumerate => alone && enumerates s on p
        | ByGeneric => alone && weakens s p
        | _ => false
        end
    end.

  Fixpoint fetch (known : dict id step) (l : list id) : option (list step) :=
    match l with
    | [] => Some []
    | i :: l => match get i known, fetch known l with Some s, Some rest => Some (s :: rest) | _, _ => None end
    end.

  (* All the steps, or the number of the first that does not follow. *)
  Fixpoint derive (known : dict id step) (steps : list (id * step)) : dict id step + id :=
    match steps with
    | [] => inl known
    | (i, s) :: steps =>
        match fetch known (from s) with
        | Some premises => if follows s premises then derive (put i s known) steps else inr i
        | None => inr i
        end
    end.
End Steps.
