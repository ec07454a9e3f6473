(* Flaws that may be the checker's own. It counts the values only of numbers and truth values, takes every other kind to
   be infinite at each position, and compares no `Other` value. What fails for that reason is not covered, and not invalid. *)

From Coq Require Import String.
From Alcert Require Export Form.

Definition is_counted (r : range) : bool :=
  forallb (fun r => match r with
    | Above Rationals _ | Below Rationals _ => true | Kind (Primitive _) | Above _ _ | Below _ _ => false | _ => true
    end) (constants r []).

Definition has_comparison (s : statement) : bool :=
  match s with SafeRule _ body _ => existsb (fun a => match a with Compares _ _ _ => true | _ => false end) body | _ => false end.

Definition doubt (K : context) (D : decoded) (why : flaw) : option text :=
  let T := tabs K in let uncounted c := negb (is_counted (range_of T c)) in
  let counting b := provided b (bytes "the number of values in a range that is not of numbers or truth values") in
  let comparing b := provided (b && has_other_values D) (bytes "a comparison of values that are not numbers, strings or truth values") in
  match why with
  | WrongStep i =>
      let? (_, s) := find (fun p => same (fst p) i) (step_rows (content D)) in
      match reason s with
      | ByValues => counting (existsb (fun f => uncounted (snd f)) (lhs s ++ rhs s))
      | BySize => counting (existsb (fun f => uncounted (fst_of T (snd f))) (lhs s))
      | ByInstance i => let? rule := axiom_at K i in comparing (has_comparison rule)
      | _ => None
      end
  | WrongModel _ (Unsatisfied s | NotRefuted s) =>
      let rows := tabulate (fun r a b => among (Dat UniversalData) (links_of (op r)) && uncounted (first r) || a || b) false (rows T) in
      match comparing (has_comparison s) with None => counting (existsb (look false rows) (concepts_in s)) | what => what end
  | _ => None
  end.
