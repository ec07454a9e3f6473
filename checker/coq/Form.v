(* Well-formedness, as in ../src/form.rs and ../src/sorts.rs. Soundness needs none of it: it is here so that the two
   checkers reject the same files. *)

From Coq Require Import Uint63.
From Alcert Require Export Decode Checker.
Local Open Scope uint63_scope.

Inductive part := InVocabulary | InConcept | InAxiom | InSource | InStep | InModel | InClaim | InCompleteness.

Fixpoint ascending {A} (less : A -> A -> bool) (l : list A) : bool :=
  match l with a :: (b :: _) as l => less a b && ascending less l | _ => true end.
Definition by_pairs {A B} (f : A -> A -> bool) (g : B -> B -> bool) (p q : A * B) : bool :=
  f (fst p) (fst q) || negb (f (fst q) (fst p)) && g (snd p) (snd q).

Definition slot (l : link) : int :=
  match l with Obj (Property n) => 3 * n + 1 | Obj (Inverse n) => 3 * n + 2 | Dat (DataProperty n) => 3 * n + 3 | _ => 0 end.
Definition link_less (l m : link) : bool := slot l <? slot m.
Definition is_named_link (l : link) : bool := match l with Obj (Property _) | Dat (DataProperty _) => true | _ => false end.

Definition distinct_names (l : list name) : bool :=
  distinct (each identifier l) && distinct (each (fun n => match label n with Some t => t | None => identifier n end) l).

Definition links_in (s : statement) : list link :=
  match s with
  | Related r _ _ => [Obj r]
  | SubRole chain s => map Obj (s :: chain)
  | EquivRoles r s | DisjointRoles r s => [Obj r; Obj s]
  | SubData p q | EquivData p q | DisjointData p q => [Dat p; Dat q]
  | SafeRule _ body head => flat_map (fun a => match a with Has r _ _ => [Obj r] | HasValue p _ _ => [Dat p] | _ => [] end) (atoms body head)
  | Sub _ _ | Equiv _ _ | Member _ _ | Different _ => []
  end.
Definition links_of (o : operator) : list link := match o with OMin _ l | OAll l | OVia l => [l] | _ => [] end.

(* Each variable for a value comes first after a data property in the body. *)
Fixpoint is_safe (bound : list id) (body : list atom) (head : option atom) : bool :=
  match body with
  | a :: body => (is_formula a || forallb (fun n => among n bound) (value_variables a)) && is_safe (value_variables a ++ bound) body head
  | [] => proper head && forallb (fun n => among n bound) (flat_map value_variables (atoms [] head))
  end.
Definition rule_values (body : list atom) : list id := dedup (flat_map value_variables body).

Section Form.
  Variables (K : context) (D : decoded).
  Notation T := (tabs K).
  Notation C := (content D).
  Variables (classes_count roles_count individuals_count concepts_count : int).

  Definition is_link (l : link) : bool := slot l <=? 3 * roles_count.
  Definition is_individual (a : id) : bool := a <? individuals_count.

  Definition row_is_formed (i : id) (r : row) : bool :=
    let earlier c := same c nothing || (c <? i) in
    earlier (first r) && earlier (second r) && forallb is_link (links_of (op r)) &&
    match sort_of T i, op r with
    | Unsorted, _ | _, (OMin 0 _ | OVia (Obj Universal)) => false
    | _, OClass n => n <? classes_count
    | _, OOne a => is_individual a
    | _, (OMin _ l | OAll l) => fits l (sort_of T (first r))
    | _, _ => true
    end.

  Definition statement_is_formed (s : statement) : bool :=
    forallb (fun c => (c <? concepts_count) && stated T c) (concepts_in s) && forallb is_individual (individuals_in s) &&
    forallb is_link (links_in s) &&
    match s with
    | SubRole [] _ | Different ([] | [_]) => false
    | Different l => ascending ltb l
    | SafeRule objects body head =>
        let all := objects ++ rule_values body in let count := tally all in
        is_safe [] body head && distinct all && forallb (fun n => n <? count) all
    | _ => true
    end.

  (* The principal formula is c₀ ⊓ (c₁ ⊓ … ⊤), with a named individual or a value for each variable of the rule. *)
  Definition is_binding (on : option formula) (s : statement) : bool :=
    match on, s with
    | Some (None, c), SafeRule objects body _ =>
        let count := tally objects + tally (rule_values body) in let parts := numbered (spine K OAnd (depth K) c) in
        (tally parts =? count + 1) && forallb (fun '(n, c) =>
          match op_of T c, op_of T (fst_of T c) with
          | OTop, _ => n =? count
          | OOne a, _ => among n objects && named (onto K) a
          | OMin 1 (Dat UniversalData), (OData (Exactly _) | OAny _) => (n <? count) && negb (among n objects)
          | _, _ => false
          end) parts
    | _, _ => false
    end.

  Definition formula_is_formed (f : formula) : bool :=
    (snd f <? concepts_count) && match fst f with Some a => is_individual a && plain T (snd f) | None => true end.

  Definition step_is_formed (s : step) : bool :=
    match principal s with Some f => formula_is_formed f | None => true end &&
    forallb formula_is_formed (lhs s) && forallb formula_is_formed (rhs s) && ascending precedes (lhs s) && ascending precedes (rhs s) &&
    match reason s with
    | ByInstantiate a => is_individual a
    | ByInstance i => match axiom_at K i with Some rule => is_binding (principal s) rule | None => false end
    | _ => true
    end.

  Definition claim_is_formed (generic : dict id step) (claim : statement * evidence) : bool :=
    statement_is_formed (fst claim) &&
    match claim with
    | (SafeRule _ _ _ as rule, ByProof [i]) => match get i generic with Some s => is_binding (principal s) rule | None => false end
    | _ => true
    end.

  Definition automaton_is_formed (a : automaton) : bool :=
    let most := 2 * tally (moves a) in
    is_link (accepts a) && is_named_link (accepts a) && negb (is_data (accepts a)) &&
    ascending (by_pairs (by_pairs ltb link_less) ltb) (moves a) &&
    forallb (fun '(p, l, q) => (p <=? most) && (q <=? most) && is_link l && negb (is_data l)) (moves a).

  Definition is_value_at (m : dict id element) (x : id) (yes : bool) : bool :=
    match get x m with Some e => if datum_of e then yes else negb yes | None => false end.

  Definition model_is_formed (m : folded) (all : dict id element) : bool :=
    let proper l := is_link l && negb (slot l =? 0) in
    (tally (places m) =? individuals_count) &&
    forallb (fun '(_, x) => is_value_at all x false && is_single (look blank all x)) (places m) &&
    distinct (collect (fun '(_, e) => match datum_of e with Some v => [v] | None => [] end) (elements m)) &&
    forallb (fun '(_, e) =>
      ascending ltb (classes e) && ascending (by_pairs link_less ltb) (edges e) && ascending link_less (loops e) &&
      forallb (fun c => c <? classes_count) (classes e) && forallb (fun '(l, y) => proper l && is_value_at all y (is_data l)) (edges e) &&
      forallb (fun l => negb (is_single e) && proper l && negb (is_data l)) (loops e) &&
      match datum_of e with
      | Some v => negb (same v ill_formed_value) && is_empty (classes e) && is_empty (edges e) && is_single e
      | None => true
      end) (elements m) &&
    match automata m with Some l => ascending link_less (map accepts l) && forallb automaton_is_formed l | None => true end.

  Definition completeness_is_formed (models : dict id (dict id element)) (c : completeness) : bool :=
    let is_witness (w : witness) := is_value_at (look Empty models (fst w)) (snd w) in
    let all := set_of (each fst (properties_of c)) in let listed l := (slot l =? 0) || mem l all || mem (flip l) all in
    (tally (of_classes c) =? classes_count) &&
    forallb (fun '(_, l) => ascending (by_pairs ltb ltb) l && forallb (fun w => is_witness w false) l) (witnessed_classes c) &&
    ascending link_less (map fst (properties_of c)) &&
    forallb (fun '(l, pairs) => is_link l && is_named_link l && ascending (by_pairs (by_pairs ltb ltb) ltb) pairs &&
      forallb (fun '(w, y) => is_witness w false && is_witness (fst w, y) (is_data l)) pairs) (properties_of c) &&
    match of_properties c with
    | Some _ => let rows := tabulate (fun r a b => forallb listed (links_of (op r)) && a && b) true (rows T) in
        forallb (fun s => forallb listed (links_in s) && forallb (look true rows) (concepts_in s)) (axioms (onto K))
    | None => true
    end.

  Definition first_wrong {A} (where_ : part) (rows : list (id * A)) (ok : id -> A -> bool) (rest : unit -> option (part * id)) :=
    match find (fun '(i, a) => negb (ok i a)) rows with Some (i, _) => Some (where_, i) | None => rest tt end.

  Definition misformed_with : option (part * id) :=
    let V := names D in let axioms_count := tally (axiom_rows C) in
    let generic := dict_of (keep (fun '(_, s) => match reason s with ByGeneric => true | _ => false end) (step_rows C)) in
    let models := dict_of (each (fun '(i, m) => (i, dict_of (elements m))) (model_rows C)) in
    first_wrong InVocabulary (numbered [class_names V; role_names V; individual_names V]) (fun _ => distinct_names) (fun _ =>
    first_wrong InConcept (concept_rows C) row_is_formed (fun _ =>
    first_wrong InAxiom (axiom_rows C) (fun _ => statement_is_formed) (fun _ =>
    first_wrong InSource (numbered (sourced D)) (fun _ i => i <? axioms_count) (fun _ =>
    first_wrong InStep (step_rows C) (fun _ => step_is_formed) (fun _ =>
    first_wrong InModel (model_rows C) (fun i m => model_is_formed m (look Empty models i)) (fun _ =>
    first_wrong InClaim (claim_rows C) (fun _ => claim_is_formed generic) (fun _ =>
    match complete C with
    | Some c => if completeness_is_formed models c then None else Some (InCompleteness, 0)
    | None => if claim_rows C then Some (InClaim, 0) else None
    end))))))).
End Form.

Definition misformed (K : context) (D : decoded) : option (part * id) :=
  let V := names D in
  misformed_with K D (tally (class_names V)) (tally (role_names V)) (tally (individual_names V)) (tally (concept_rows (content D))).
