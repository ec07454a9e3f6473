(* Reading postcard's wire format. No proof depends on this file: the theorem is about whatever was decoded. *)

From Coq Require Import Uint63.
From Alcert Require Export Certificate.
Local Open Scope uint63_scope.

(* `Unsupported` names what the file has and this checker does not cover. *)
Inductive outcome (A : Type) := Got (a : A) (next : int) | Damaged | Unsupported (what : text).
Arguments Got {A}.
Arguments Damaged {A}.
Arguments Unsupported {A}.

Record file := { byte_at : int -> int; file_size : int }.
Definition reader A := file -> int -> outcome A.

Definition yield {A} (a : A) : reader A := fun _ at_ => Got a at_.
Definition damaged {A} : reader A := fun _ _ => Damaged.
Definition unsupported {A} (what : text) : reader A := fun _ _ => Unsupported what.
Definition and_then {A B} (p : reader A) (next : A -> reader B) : reader B := fun f i =>
  match p f i with Got a i => next a f i | Damaged => Damaged | Unsupported what => Unsupported what end.
Notation "x <- p ;; q" := (and_then p (fun x => q)) (at level 61, p at next level, right associativity).

Definition one {A B} (make : A -> B) (p : reader A) : reader B := a <- p ;; yield (make a).
Definition two {A B C} (make : A -> B -> C) (p : reader A) (q : reader B) : reader C := a <- p ;; b <- q ;; yield (make a b).

Definition byte : reader int := fun f i => if i <? file_size f then Got (byte_at f i) (i + 1) else Damaged.

(* Seven bits a byte. Nothing in a certificate needs more than 42 bits. *)
Fixpoint varint (bytes : nat) (shift sum : int) (f : file) (i : int) : outcome int :=
  match bytes with
  | S bytes =>
      if i <? file_size f then
        let b := byte_at f i in let bits := b land 127 in
        if (shift <? 42) || (bits =? 0) then
          let sum := if shift <? 42 then sum + bits << shift else sum in
          if b <? 128 then Got sum (i + 1) else varint bytes (shift + 7) sum f (i + 1)
        else Damaged
      else Damaged
  | O => Damaged
  end.

Definition five := 5%nat.
Definition ten := 10%nat.
Definition levels := 43%nat.
Definition u64 : reader int := fun f i => varint ten 0 0 f i.
Definition u32 : reader int := fun f i =>
  match varint five 0 0 f i with Got n _ as got => if n <? 0x100000000 then got else Damaged | other => other end.

Fixpoint natural (bits : nat) (n : int) : N :=
  match bits with
  | S bits => if n =? 0 then 0%N else (if n land 1 =? 0 then N.double else N.succ_double) (natural bits (n >> 1))
  | O => 0%N
  end.
Definition count : reader N := one (natural levels) u32.

Definition flag : reader bool := b <- byte ;; if b =? 0 then yield false else if b =? 1 then yield true else damaged.
Definition optional {A} (p : reader A) : reader (option A) := b <- flag ;; if b then one Some p else yield None.

(* Reads n things onto `out`. It halves n, so that the stack stays short. *)
Fixpoint times {A} (p : reader A) (bits : nat) (n : int) (out : list A) (f : file) (i : int) : outcome (list A) :=
  if n =? 0 then Got out i
  else if n =? 1 then match p f i with Got a i => Got (a :: out) i | Damaged => Damaged | Unsupported w => Unsupported w end
  else match bits with
    | S bits => match times p bits (n >> 1) out f i with Got out i => times p bits (n - n >> 1) out f i | other => other end
    | O => Damaged
    end.

Definition many {A} (p : reader A) : reader (list A) := n <- u64 ;; one (fun l => rev_append l []) (times p levels n []).
Definition rows_of {A} (p : reader A) : reader (list (id * A)) := one numbered (many p).

(* The case of an enum. *)
Definition variant {A} (cases : list (reader A)) : reader A :=
  let cases := dict_of (numbered cases) in tag <- u32 ;; look damaged cases tag.

(* The table of well-formed byte sequences of the Unicode Standard. *)
Fixpoint utf8 (missing low high : int) (l : text) : bool :=
  match l with
  | [] => missing =? 0
  | b :: l =>
      if 0 <? missing then (low <=? b) && (b <=? high) && utf8 (missing - 1) 0x80 0xbf l
      else if b <? 0x80 then utf8 0 0 0 l
      else if b <? 0xc2 then false
      else if b <? 0xe0 then utf8 1 0x80 0xbf l
      else if b <? 0xf0 then utf8 2 (if b =? 0xe0 then 0xa0 else 0x80) (if b =? 0xed then 0x9f else 0xbf) l
      else (b <? 0xf5) && utf8 3 (if b =? 0xf0 then 0x90 else 0x80) (if b =? 0xf4 then 0x8f else 0xbf) l
  end.

Definition words : reader text := l <- many byte ;; if utf8 0 0 0 l then yield l else damaged.
