(* Whether a statement is surely true, or surely false, in the real model for which a folded one stands. *)

From Alcert Require Export Bounds.

Definition is_empty {A} (l : list A) : bool := if l then true else false.

(* Elements for the variables of a rule that stand for objects, and values for the others. *)
Definition assignment : Type := dict id id * dict id value.

Section Truth.
  Variables (T : tables) (O : ontology) (H : hierarchy) (M : frame) (C : closure).
  Variables (known : dict id bounds) (names : list id).
  Notation view r := (view_of M (Obj r)).
  Notation values p := (values M (view_of M (Dat p))).
  Let bounds c := look unknown known c.

  Definition outside (a b : extent) : bool := negb (is_empty (members M (meet_extents a (opposite b)))).
  Definition all_within (c d : id) := negb (outside (may (bounds c)) (sure (bounds d))).
  Definition some_outside (c d : id) := outside (sure (bounds c)) (may (bounds d)).

  (* Whether some copy of x is related to some copy of y. *)
  Definition sure_edge (r : role) (x y : id) : bool := total H r && live M x && live M y || among y (around (view r) x).
  Definition may_edge (r : role) (x y : id) : bool :=
    total H r || if complex H C r then has (may_lead M C r (listing [y])) x else among y (around (view r) x).

  Definition sure_value (p : attribute) (x : id) (v : value) : bool := same p UniversalData || among v (values p x).

  Definition chain_escapes (chain : list role) (s : role) : bool :=
    existsb (fun y => let Y := Exact (listing [y]) in
      let from := sure (fold_right (at_least_bounds H M C 1) Y chain) in
      negb (is_empty (members M from)) && outside from (may (at_least_bounds H M C 1 s Y))) (objects M).

  Definition overlap (r s : role) : bool :=
    let V := view r in let W := view s in
    if total H r then total H s || existsb (fun x => negb (is_empty (around W x))) (sources W)
    else if total H s then existsb (fun x => negb (is_empty (around V x))) (sources V)
    else existsb (fun x => shared M V W x && live M x) (sources V).

  Definition some_value_of (p : attribute) (test : id -> value -> bool) : bool :=
    existsb (fun x => existsb (test x) (values p x)) (sources (view_of M (Dat p))).
  Definition value_escapes (p q : attribute) := negb (same p UniversalData) && some_value_of p (fun x v => negb (sure_value q x v)).
  Definition values_overlap (p q : attribute) :=
    if same p UniversalData then same q UniversalData || some_value_of q (fun _ _ => true) else some_value_of p (sure_value q).

  Definition who_at (a : assignment) (x : who) : id :=
    match x with ObjectVariable n => look origin (fst a) n | Individual n => place M n end.
  Definition what_at (a : assignment) (v : what) : value :=
    match v with ValueVariable n => look some_value (snd a) n | Constant v => v end.

  Definition passes (surely : bool) (a : assignment) (t : atom) : bool :=
    match t with
    | Is x c => has ((if surely then sure else may) (bounds c)) (who_at a x)
    | Has r x y => (if surely then sure_edge else may_edge) r (who_at a x) (who_at a y)
    | HasValue p x v => sure_value p (who_at a x) (what_at a v)
    | Equals x y => same (who_at a x) (who_at a y)
    | Differs x y => negb (same (who_at a x) (who_at a y))
    | Within v r => contains r (what_at a v)
    | Compares how v w => admits (negb surely) (compared how (what_at a v) (what_at a w))
    end.

  Definition bind (x : who) (a : assignment) : list assignment :=
    match x with
    | ObjectVariable n => if mem n (fst a) then [a] else each (fun e => (put n e (fst a), snd a)) names
    | Individual _ => [a]
    end.

  Definition bind_value (t : atom) (a : assignment) : list assignment :=
    match t with
    | HasValue (DataProperty p) x (ValueVariable n) =>
        if mem n (snd a) then [a] else each (fun v => (fst a, put n v (snd a))) (values (DataProperty p) (who_at a x))
    | _ => [a]
    end.

  Definition bind_all (l : list who) (a : assignment) : list assignment := fold_left (fun out x => collect (bind x) out) l [a].

  Definition valued_in (a : assignment) (t : atom) : bool := forallb (fun n => mem n (snd a)) (value_variables t).

  (* Whether `test` is true of some assignment under which the body may hold. One that leaves a value open counts. *)
  Fixpoint some_match (test : assignment -> bool) (open : bool) (body : list atom) (a : assignment) : bool :=
    match body with
    | [] => test a
    | t :: body => existsb (fun a => existsb (fun a =>
        if valued_in a t then passes false a t && some_match test open body a else open) (bind_value t a)) (bind_all (whos t) a)
    end.

  Definition closed_rule (variables : list id) (l : list atom) : bool :=
    forallb (fun t => forallb (fun x => match x with ObjectVariable n => among n variables | _ => true end) (whos t)) l.

  Definition rule_holds variables (body : list atom) (head : option atom) : bool :=
    closed_rule variables (atoms body head) &&
    negb (some_match (fun a => match head with
      | Some t => existsb (fun a => negb (valued_in a t && passes true a t)) (bind_all (whos t) a)
      | None => true end) true body (Empty, Empty)).

  Definition rule_fails variables (body : list atom) (head : option atom) : bool :=
    closed_rule variables (atoms body head) &&
    some_match (fun a => existsb (fun a =>
        forallb (fun n => among (look origin (fst a) n) names) variables && forallb (passes true a) body &&
        match head with Some t => negb (passes false a t) | None => true end)
      (bind_all (map ObjectVariable variables) a)) false body (Empty, Empty).

  (* For an axiom. The role inclusions hold by construction. *)
  Definition is_true (s : statement) : bool :=
    match s with
    | Sub c d => all_within c d
    | Equiv c d => all_within c d && all_within d c
    | Member a c => has (sure (bounds c)) (place M a)
    | Related r a b => sure_edge r (place M a) (place M b)
    | Different l => distinct (map (place M) l)
    | SubRole _ _ | EquivRoles _ _ => true
    | DisjointRoles r s =>
        negb (active H M (heads C) r && active H M (heads C) s) || negb (complex H C r) && negb (complex H C s) && negb (overlap r s)
    | SubData p q => negb (same p UniversalData)
    | EquivData p q => negb (same p UniversalData) && negb (same q UniversalData)
    | DisjointData p q => negb (values_overlap p q)
    | SafeRule variables body head => rule_holds variables body head
    end.

  Definition is_false (s : statement) : bool :=
    match s with
    | Sub c d => some_outside c d
    | Equiv c d => some_outside c d || some_outside d c
    | Member a c => negb (has (may (bounds c)) (place M a))
    | Related r a b => negb (may_edge r (place M a) (place M b))
    | Different l => negb (distinct (map (place M) l))
    | SubRole chain s => chain_escapes chain s
    | EquivRoles r s => chain_escapes [r] s || chain_escapes [s] r
    | DisjointRoles r s => overlap r s
    | SubData p q => value_escapes p q
    | EquivData p q => value_escapes p q || value_escapes q p
    | DisjointData p q => values_overlap p q
    | SafeRule variables body head => rule_fails variables body head
    end.
End Truth.
