(* The compact encoding, versions 1 and 2. What decodes but has no meaning becomes a term that Form.v rejects. *)

From Coq Require Import Uint63.
From Alcert Require Export Postcard Literals Claims.
Local Open Scope uint63_scope.

Record name := { identifier : text; label : option text }.
Record vocabulary := { class_names : list name; role_names : list name; individual_names : list name }.
Record decoded := { names : vocabulary; sourced : list id; has_other_values : bool; content : certificate }.

Definition ill_formed_operator := OMin 0 (Obj Universal).
Definition ill_formed_statement := SubRole [] Universal.
Definition ill_formed_value := Other [] (Qcanon.Q2Qc (QArith_base.inject_Z (BinNums.Zpos 1))) [].

Definition a_name : reader name := two Build_name words (optional words).

Definition a_link : reader link :=
  n <- u64 ;;
  let slot := if n <? 0x100000000 then 3 * n + 1 else n - 0x100000000 in let row := (slot - 1) / 3 in
  if 0xc0000000 <=? slot then damaged
  else yield (if slot =? 0 then Obj Universal else if slot mod 3 =? 1 then Obj (Property row)
              else if slot mod 3 =? 2 then Obj (Inverse row) else Dat (DataProperty row)).

Definition a_literal : reader literal := t <- words ;; two (Build_literal t) words (optional words).

Definition a_range : reader operator := variant [
  iri <- words ;; l <- many (two pair words a_literal) ;;
  match restricted iri l with inl r => yield (OData r) | inr what => unsupported what end;
  l <- a_literal ;; match value_of l with Some v => yield (OData (Exactly v)) | None => unsupported (about_literal l) end;
  one OAny u32].

Definition a_row (range : id -> operator) : reader row :=
  let leaf o := Row o nothing nothing in let quantified o := two (fun l c => Row (o l) c nothing) a_link u32 in
  variant [
    yield (leaf OTop); yield (leaf OBottom); one (fun n => leaf (OClass n)) u32; yield (leaf OMarker);
    one (fun c => Row ONot c nothing) u32; two (Row OAnd) u32 u32; two (Row OOr) u32 u32; quantified (OMin 1); quantified OAll;
    n <- count ;; quantified (fun l => if N.ltb n 2 then ill_formed_operator else OMin n l);
    one (fun a => leaf (OOne a)) u32; yield (leaf OSelf); one (fun l => leaf (OVia l)) a_link; one (fun i => leaf (range i)) u32].

(* `U` over a data range is the universal data property. *)
Definition by_sort (rows : list (id * row)) : list (id * row) :=
  let sorts := tabulate sorting Plain rows in
  rev_append (each (fun '(i, r) =>
    let sorted l := match l, look Plain sorts (first r) with Obj Universal, Value => Dat UniversalData | _, _ => l end in
    (i, match op r with
        | OMin n l => Row (OMin n (sorted l)) (first r) nothing | OAll l => Row (OAll (sorted l)) (first r) nothing | _ => r
        end)) rows) [].

Fixpoint all_of {A} (l : list (option A)) : option (list A) :=
  match l with [] => Some [] | Some a :: l => option_map (cons a) (all_of l) | None :: _ => None end.
Definition both_of {A B C} (make : A -> B -> C) a b := match a, b with Some a, Some b => Some (make a b) | _, _ => None end.

Section Statements.
  Variables (range : id -> operator) (reading : id -> reading).

  Definition value_at (i : id) : option value := match range i with OData (Exactly v) => Some v | _ => None end.

  (* An argument, read as an object and as a value. *)
  Definition argument : Type := option who * option what.
  Definition variable (n : id) : argument := (Some (ObjectVariable n), Some (ValueVariable n)).
  Definition an_argument : reader argument := variant [
    one variable u32; one (fun a => (Some (Individual a), None)) u32; one (fun i => (None, option_map Constant (value_at i))) u32].

  Definition has_atom (l : link) (x y : argument) : option atom :=
    match l with Obj r => both_of (Has r) (fst x) (fst y) | Dat p => both_of (HasValue p) (fst x) (snd y) end.

  Definition an_atom : reader (option atom) :=
    let objects make := two (fun x y => both_of make (fst x) (fst y)) an_argument an_argument in
    variant [
      two (fun x c => match reading c with
        | AsRange r => option_map (fun v => Within v r) (snd x) | _ => option_map (fun x => Is x c) (fst x) end) an_argument u32;
      l <- a_link ;; two (has_atom l) an_argument an_argument;
      objects Equals; objects Differs;
      how <- variant (map yield [IsEqual; IsUnequal; IsLess; IsAtMost]) ;;
      two (fun v w => both_of (Compares how) (snd v) (snd w)) an_argument an_argument].

  Definition safe_rule (body : list (option atom)) (head : option (option atom)) : statement :=
    match all_of body, match head with Some a => option_map Some a | None => Some None end with
    | Some body, Some head =>
        let variables := collect (fun a => collect (fun x => match x with ObjectVariable n => [n] | _ => [] end) (whos a)) in
        SafeRule (dedup (variables (atoms body head))) body head
    | _, _ => ill_formed_statement
    end.

  Definition key (c : id) (links : list link) : statement :=
    let '(x, y) := (ObjectVariable 0, ObjectVariable 1) in
    let shared := flat_map (fun '(n, l) => [has_atom l (variable 0) (variable n); has_atom l (variable 1) (variable n)])
      (number_from 2 links []) in
    safe_rule (Some (Is x c) :: firstn 2 shared ++ Some (Is y c) :: skipn 2 shared) (Some (Some (Equals x y))).

  Definition inclusion (chain : list link) (s : link) : statement :=
    match all_of (map (fun l => match l with Obj r => Some r | Dat _ => None end) chain), chain, s with
    | Some chain, _, Obj s => SubRole chain s
    | None, [Dat p], Dat q => SubData p q
    | None, [Dat p], Obj Universal => SubData p UniversalData
    | _, _, _ => ill_formed_statement
    end.

  Definition a_statement : reader statement := variant [
    two Sub u32 u32; two Equiv u32 u32; two Member u32 u32;
    l <- a_link ;; two (fun a b => match l with Obj r => Related r a b | Dat _ => ill_formed_statement end) u32 u32;
    two inclusion (many a_link) a_link;
    two (fun l m => match l, m with Obj r, Obj s => EquivRoles r s | Dat p, Dat q => EquivData p q | _, _ => ill_formed_statement end)
      a_link a_link;
    two (fun l m => match l, m with
      | Obj r, Obj s => DisjointRoles r s | Dat p, Dat q => DisjointData p q
      | Obj Universal, Dat q => DisjointData UniversalData q | Dat p, Obj Universal => DisjointData p UniversalData
      | _, _ => ill_formed_statement end) a_link a_link;
    one Different (many u32); two key u32 (many a_link); two safe_rule (many an_atom) (optional an_atom)].

  Definition an_element (old : bool) : reader element :=
    let '(ids, edges, links, value) := (many u32, many (two pair a_link u32), many a_link, optional u32) in
    let datum i := match value_at i with Some v => v | None => ill_formed_value end in
    classes <- ids ;; edges <- edges ;;
    if old then yield (Build_element classes edges 0 [] None)
    else copies <- count ;; two (fun loops i => Build_element classes edges copies loops (option_map datum i)) links value.

  Definition a_model (old : bool) : reader folded :=
    let move := two pair (two pair u32 a_link) u32 in
    elements <- rows_of (an_element old) ;;
    two (Build_folded elements) (rows_of u32) (if old then yield None else optional (many (two Build_automaton a_link (many move)))).
End Statements.

Definition a_formula : reader formula := variant [one (pair None) u32; two (fun a c => (Some a, c)) u32 u32].

Definition a_rule : reader rule := variant (
  map yield [ByLAnd; ByRAnd; ByLNotAnd; ByRNotAnd; ByLOr; ByROr; ByLNotOr; ByRNotOr; ByLNotNot; ByRNotNot; ByRAll; ByLSome;
    ByLNotAll; ByRNotSome; BySame; BySameNot; ByLClash; ByRClash; ByLBottom; ByRTop; ByCut; ByWeaken] ++
  map (fun r => one r u32) [ByAxiom; ByAssertion; ByInstantiate; ByLAllEdge; ByLNotSomeEdge; ByRSomeEdge; ByRNotAllEdge; ByRoleAxiom] ++
  [yield ByReturn; yield ByTurn; one ByFewer u32; yield ByAdd; yield BySplit; yield ByAlong; yield BySwitch; one BySubVia u32;
   one ByApart u32; yield ByName; yield BySingle; yield ByEqual; one ByDistinct u32; yield ByLoop; yield ByLoopBack; yield ByHome;
   yield ByAnywhere; yield ByEnumerate; yield ByValues; yield BySize; one ByInstance u32; yield ByGeneric]).

Definition a_step : reader step :=
  let '(on, ids, formulas) := (optional a_formula, many u32, many a_formula) in
  r <- a_rule ;; on <- on ;; from <- ids ;; two (Build_step r on from) formulas formulas.

Definition a_source : reader id := axiom <- u32 ;; _ <- words ;; _ <- optional u32 ;; _ <- words ;; yield axiom.
Definition an_evidence : reader evidence := variant [one ByProof (many u32); one ByCountermodel u32].

Definition a_completeness (old : bool) : reader completeness :=
  if old then
    model <- optional u32 ;; let witnesses := many (one (pair match model with Some m => m | None => nothing end) u32) in
    two (fun top classes => Build_completeness top classes false None) witnesses (rows_of witnesses)
  else
    let witness := two pair u32 u32 in
    top <- many witness ;; classes <- rows_of (many witness) ;;
    two (Build_completeness top classes) flag (optional (many (two pair a_link (many (two pair witness u32))))).

Definition magic : text := [0x89; 97; 108; 99; 101; 114; 116; 13; 10; 26; 10].
Definition is_blank (n : name) : bool := match identifier n with a :: b :: _ => (a =? 95) && (b =? 58) | _ => false end.

Definition a_certificate : reader decoded :=
  start <- times byte levels 11 [] ;; version <- u32 ;;
  if negb (same (rev start) magic && ((version =? 1) || (version =? 2))) then damaged else
  let old := version =? 1 in
  classes <- many a_name ;; roles <- many a_name ;; individuals <- many a_name ;;
  (* The ranges come after the concepts that cite them, so a row first holds the number of its range. *)
  rows <- rows_of (a_row OAny) ;; ranges <- (if old then yield [] else rows_of a_range) ;;
  let range := look ill_formed_operator (dict_of ranges) in
  let rows := by_sort (rev_append (each (fun '(i, r) =>
    (i, match op r with OAny n => Row (range n) nothing nothing | _ => r end)) rows) []) in
  let statement := a_statement range (look Unreadable (if ranges then Empty else tabulate read (AsConcept Top) rows)) in
  axioms <- rows_of statement ;; sources <- many a_source ;; steps <- rows_of a_step ;; models <- rows_of (a_model range old) ;;
  claims <- rows_of (two pair statement an_evidence) ;; complete <- optional (a_completeness old) ;;
  let named := collect (fun '(a, n) => if is_blank n then [] else [a]) (numbered individuals) in
  fun f i => if i =? file_size f then Got {|
    names := Build_vocabulary classes roles individuals; sourced := sources;
    has_other_values := existsb (fun p => match snd p with OData (Exactly (Other _ _ _)) => true | _ => false end) ranges;
    content := Build_certificate rows named axioms steps models claims complete |} i else Damaged.
