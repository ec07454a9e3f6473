(* The lexical forms of XML Schema. `None` is for a text that is ill-formed, or too long to be worth reading. *)

From Coq Require Import String Ascii ZArith QArith Qround Uint63.
From Alcert Require Export Table.
Local Close Scope Q_scope.
Local Open Scope Z_scope.

Definition code (c : ascii) : int := of_Z (Z.of_N (N_of_ascii c)).
Definition bytes (s : string) : text := map code (list_ascii_of_string s).
Definition reversed (l : text) : text := rev_append l [].

Notation "'let?' x := a 'in' b" := (match a with Some x => b | None => None end) (at level 200, x pattern, right associativity).
Definition provided {A} (b : bool) (a : A) : option A := if b then Some a else None.

Definition from_to (low high b : int) : bool := ((low <=? b) && (b <=? high))%uint63.
Definition lower (b : int) : int := (if from_to 65 90 b then b + 32 else b)%uint63.

Fixpoint skip (test : int -> bool) (l : text) : text := match l with b :: more => if test b then skip test more else l | [] => [] end.
Definition trimmed (l : text) : text := let space b := among b [32; 9; 10; 13]%uint63 in reversed (skip space (reversed (skip space l))).
Definition after (mark : ascii) (l : text) : option text := match l with b :: l => provided (same b (code mark)) l | [] => None end.

(* The text before the first mark, and after it. *)
Fixpoint split_at (mark : int) (seen l : text) : option (text * text) :=
  match l with b :: l => if same b mark then Some (reversed seen, l) else split_at mark (b :: seen) l | [] => None end.

(* The number that the leading digits add to, how many they are, and the rest. *)
Fixpoint digits (sum count : Z) (l : text) : Z * Z * text :=
  match l with
  | b :: more => if from_to 48 57 b then digits (10 * sum + to_Z (b - 48)%uint63) (count + 1) more else (sum, count, l)
  | [] => (sum, count, l)
  end.

Definition sign (l : text) : Z * text :=
  match after "-" l, after "+" l with Some l, _ => (-1, l) | _, Some l => (1, l) | _, _ => (1, l) end.
Definition to_the_end {A} (read : option (A * text)) : option A := match read with Some (a, []) => Some a | _ => None end.

Definition natural_prefix (l : text) : option (Z * text) := let '(n, count, rest) := digits 0 0 l in provided (0 <? count) (n, rest).

(* With `strict`, a point has digits on both sides. *)
Definition decimal_prefix (strict : bool) (l : text) : option (Q * text) :=
  let '(n, before, rest) := digits 0 0 l in
  match after "." rest with
  | Some rest => let '(n, places, rest) := digits n 0 rest in
      provided (0 <? if strict then before * places else before + places) (Qmake n (Z.to_pos (10 ^ places)), rest)
  | None => provided (0 <? before) (inject_Z n, rest)
  end.

Definition integer (l : text) : option Z := let '(s, l) := sign l in let? n := to_the_end (natural_prefix l) in Some (s * n).
Definition decimal (l : text) : option Q :=
  let '(s, l) := sign l in let? q := to_the_end (decimal_prefix false l) in Some (inject_Z s * q)%Q.
Definition fraction (l : text) : option Q :=
  let? (above, below) := split_at (code "/") [] l in let? n := integer above in
  let? d := to_the_end (natural_prefix below) in provided (0 <? d) (Qmake n (Z.to_pos d)).

(* OWL has no literal for an irrational, so alcert writes sqrt(2/1). This is the square, with the root's sign. *)
Definition signed_square (l : text) : option Q :=
  let '(s, l) := match after "-" l with Some l => (-1, l) | None => (1, l) end in
  let? (name, l) := split_at (code "(") [] l in let? (inside, rest) := split_at (code ")") [] l in
  let? q := fraction (code "+" :: inside) in let n := Qnum q * Zpos (Qden q) in
  provided (same name (bytes "sqrt") && same rest [] && negb (Z.sqrt n * Z.sqrt n =? n)) (inject_Z s * q)%Q.

(* IEEE 754: a finite number is below 2^top, and has `precision` bits. Infinity is put at 2^top, and NaN at twice that. *)
Record format := { precision : Z; top : Z }.
Definition power (base e : Z) : Q := if e <? 0 then Qmake 1 (Z.to_pos (base ^ - e)) else inject_Z (base ^ e).
Definition infinity (f : format) : Q := power 2 (top f).
Definition not_a_number (f : format) : Q := power 2 (top f + 1).

(* The nearest to a number that is not negative, and of two the even one. *)
Definition rounded (f : format) (q : Q) : Q :=
  let guess := Z.log2 (Qnum q) - Z.log2 (Zpos (Qden q)) in
  let highest_bit := if Qle_bool (power 2 guess) q then guess else guess - 1 in
  let unit := power 2 (Z.max highest_bit (2 - top f) - precision f + 1) in
  let units := Qfloor (q / unit) in
  let up := match (q / unit - inject_Z units ?= 1 # 2)%Q with Gt => true | Eq => Z.odd units | Lt => false end in
  let q := (inject_Z (units + Z.b2z up) * unit)%Q in if Qle_bool (infinity f) q then infinity f else q.

(* The number, and whether it is the negative zero. *)
Definition floating (f : format) (l : text) : option (Q * bool) :=
  if same l (bytes "NaN") then Some (not_a_number f, false) else
  let '(s, l) := sign l in
  let? size := if same l (bytes "INF") then Some (infinity f) else
    let? (q, rest) := decimal_prefix false l in
    let? e := match rest with [] => Some 0 | b :: rest => if same (lower b) (code "e") then integer rest else None end in
    if Z.abs e <? 1000 then Some (rounded f (q * power 10 e)) else None in
  Some ((inject_Z s * size)%Q, (s <? 0) && (Qnum size =? 0)).

(* The day on which a month begins, both counted from January of the year 0. *)
Definition month_start (months : Z) : Z :=
  let '(year, month) := (months / 12, months mod 12) in let past := if month <? 2 then year - 1 else year in
  365 * year + past / 4 - past / 100 + past / 400 + 1 + nth (Z.to_nat month) [0; 31; 59; 90; 120; 151; 181; 212; 243; 273; 304; 334] 0.

Definition two_digits (least most : Z) (l : text) : option (Z * text) :=
  let '(n, count, rest) := digits 0 0 l in provided ((count =? 2) && (least <=? n) && (n <=? most)) (n, rest).

(* Reads a layout, in which each of YMDhms is a field. It adds up months, days, seconds, and the text that is left. *)
Fixpoint fields (layout : list ascii) (months days : Z) (seconds : Q) (l : text) : option (Z * Z * Q * text) :=
  match layout with
  | [] => Some (months, days, seconds, l)
  | c :: layout => let next := fields layout in
      if Ascii.eqb c "Y" then
        let '(s, l) := match after "-" l with Some l => (-1, l) | None => (1, l) end in let '(n, count, l) := digits 0 0 l in
        if (count =? 4) || (4 <? count) && (count <? 18) && (10 ^ (count - 1) <=? n) then next (12 * s * n) days seconds l else None
      else if Ascii.eqb c "M" then let? (n, l) := two_digits 1 12 l in next (months + n - 1) days seconds l
      else if Ascii.eqb c "D" then let? (n, l) := two_digits 1 31 l in next months (n - 1) seconds l
      else if Ascii.eqb c "h" then let? (n, l) := two_digits 0 24 l in next months days (inject_Z (3600 * n)) l
      else if Ascii.eqb c "m" then let? (n, l) := two_digits 0 59 l in next months days (seconds + inject_Z (60 * n))%Q l
      else if Ascii.eqb c "s" then
        let? _ := two_digits 0 59 l in let? (q, l) := decimal_prefix true l in next months days (seconds + q)%Q l
      else let? l := after c l in next months days seconds l
  end.

(* A time zone's offset in minutes. *)
Definition zone (l : text) : option Z :=
  if same l (bytes "Z") then Some 0 else
  let '(s, rest) := sign l in
  let? (hours, more) := two_digits 0 14 rest in let? more := after ":" more in let? minutes := to_the_end (two_digits 0 59 more) in
  provided (negb (same rest l) && (60 * hours + minutes <=? 840)) (s * (60 * hours + minutes)).

(* The instant, in seconds since the year 0 began, and the time zone. A time of day alone starts again at 24:00. *)
Definition moment (layout : list ascii) (l : text) : option (Q * option Z) :=
  let? (months, days, seconds, rest) := fields layout 0 0 0%Q l in
  let? offset := if rest then Some None else option_map Some (zone rest) in
  let day := month_start months + days in let midnight := inject_Z 86400 in
  let wraps := Ascii.eqb (hd " "%char layout) "h" && Qeq_bool seconds midnight in
  provided ((day <? month_start (months + 1)) && Qle_bool seconds midnight)
    ((inject_Z (86400 * day - 60 * match offset with Some m => m | None => 0 end) + if wraps then 0 else seconds)%Q, offset).

(* The sum of the fields that the text has, of these, and the rest. Only seconds have a point. *)
Definition amounts (units : list (ascii * Z)) (l : text) : Q * text :=
  fold_left (fun '(sum, l) '(mark, unit) =>
    let field := let? (q, rest) := decimal_prefix true l in let? rest := after mark rest in
      provided (Pos.eqb (Qden q) 1 || Ascii.eqb mark "S") (q, rest) in
    match field with Some (q, rest) => ((sum + q * inject_Z unit)%Q, rest) | None => (sum, l) end) units (0%Q, l).

(* Months and seconds. *)
Definition duration (l : text) : option (Z * Q) :=
  let '(s, l) := match after "-" l with Some l => (-1, l) | None => (1, l) end in
  let? l := after "P" l in
  let '(months, rest) := amounts [("Y"%char, 12); ("M"%char, 1)] l in let '(days, rest) := amounts [("D"%char, 86400)] rest in
  let? seconds := match after "T" rest with
    | Some ((_ :: _) as time) => to_the_end (Some (amounts [("H"%char, 3600); ("M"%char, 60); ("S"%char, 1)] time))
    | _ => to_the_end (Some (0%Q, rest)) end in
  provided (negb (same l []) && (Qfloor months <? 2 ^ 60)) (s * Qfloor months, (inject_Z s * (days + seconds))%Q).

Local Open Scope uint63_scope.

(* XML 1.1 allows every character but U+0000, U+FFFE and U+FFFF. *)
Fixpoint is_xml (l : text) : bool :=
  match l with
  | [] => true
  | b :: l => (0 <? b) && negb match l with c :: d :: _ => (b =? 0xef) && (c =? 0xbf) && (0xbe <=? d) | _ => false end && is_xml l
  end.

(* [a-z]{1,8}(-[a-z0-9]{1,8})*, of which `run` characters of the present part have been read. *)
Fixpoint is_tag (is_first : bool) (run : int) (l : text) : bool :=
  match l with
  | [] => 0 <? run
  | b :: l => if b =? 45 then (0 <? run) && is_tag false 0 l
      else (from_to 97 122 b || negb is_first && from_to 48 57 b) && (run <? 8) && is_tag is_first (run + 1) l
  end.

Definition is_hexadecimal (l : text) : bool := forallb (fun b => from_to 48 57 b || from_to 97 102 b) l && Z.even (characters l).
