(* The data values. A range says which of them it has, and no datatype has one that is not as its comment says. *)
Inductive data_value : Type :=
  | xsd_integer (n : Z)
  (* The rational n/d, in lowest terms with d > 1. *)
  | proper_fraction (n d : Z)
  (* The irrational whose square is the size of n/d, with the sign of n. *)
  | square_root (n d : Z)
  (* For n >= 0 the number with the IEEE 754 bits n, and for n < 0 the negative of that with the bits -1-n. NaN follows INF. *)
  | xsd_float (n : Z)
  | xsd_double (n : Z)
  | xsd_boolean (b : bool)
  (* The code points or octets of a value of datatype k. *)
  | text_of (k : Z) (s : list N)
  | rdf_langString (s language : list N)
  (* The instant n/d seconds after the year 0 or the day began, in UTC if it has a zone. Zones are in minutes. *)
  | time_of (k n d zone : Z)
  (* The day, month or year that is n after the first of the year 0. *)
  | date_of (k n zone : Z)
  (* So many months, and n/d seconds. *)
  | xsd_duration (months n d : Z).

Definition xsd_string : Z := 0.

Definition xsd_anyURI : Z := 1.

Definition xsd_hexBinary : Z := 2.

Definition xsd_base64Binary : Z := 3.

Definition xsd_dateTime : Z := 0.

Definition xsd_time : Z := 1.

Definition xsd_date : Z := 2.

Definition xsd_gMonthDay : Z := 3.

Definition xsd_gDay : Z := 4.

Definition xsd_gYearMonth : Z := 5.

Definition xsd_gMonth : Z := 6.

Definition xsd_gYear : Z := 7.

Definition no_zone : Z := 10000.

Definition is_zone (zone : Z) : bool := ((-840 <=? zone) && (zone <=? 840))%Z.

Definition in_lowest_terms (n d : Z) : bool := ((0 <? d) && (Z.gcd n d =? 1))%Z.

(* It is 0 if d divides a power of ten, so that n/d is a decimal. *)
Definition decimal_rest (d : Z) : Z := (10 ^ Z.log2 d mod d)%Z.

(* It is 0 if the size of n/d is the square of a rational. *)
Definition square_rest (n d : Z) : Z := (Z.abs n * d - Z.sqrt (Z.abs n * d) ^ 2)%Z.

(* The day on which an instant falls in its own zone. *)
Definition local_day (n d zone : Z) : Z := ((n + 60 * zone * d) / (86400 * d))%Z.

Definition length_of (s : list N) : Z := Z.of_nat (length s).

(* The states, from 0: whether each accepts, and its moves. A move has a first and a last character, and a next state. *)
Definition text_automaton : Type := list (bool * list (N * N * N)).

Definition state_at (a : text_automaton) (q : N) : bool * list (N * N * N) := nth (N.to_nat q) a (false, nil).

Definition next_state (a : text_automaton) (q c : N) : N :=
  fold_right (fun move other => if (fst (fst move) <=? c) && (c <=? snd (fst move)) then snd move else other)
    (N.of_nat (length a)) (snd (state_at a q)).

(* It is 1 if the automaton accepts the text from state q, and else 0. *)
Definition text_verdict (a : text_automaton) (q : N) (s : list N) : Z := Z.b2z (fst (state_at a (fold_left (next_state a) s q))).

Definition text_matches (a : text_automaton) (s : list N) : bool := (text_verdict a 0 s =? 1)%Z.

Definition value_eq_dec (v w : data_value) : {v = w} + {v <> w}.
Proof. decide equality; apply Z.eq_dec || apply bool_dec || apply (list_eq_dec N.eq_dec). Defined.

Definition same_value (v w : data_value) : bool := if value_eq_dec v w then true else false.

Lemma same_value_eq v w : same_value v w = true <-> v = w.
Proof. unfold same_value. destruct (value_eq_dec v w); split; congruence. Qed.

(* The number with these bits as a fraction, or an infinity as its sign over 0. The format has p bits after the point, and bias b. *)
Definition float_size (p b n : Z) : option (Z * Z) :=
  (let bits := if n <? 0 then -1 - n else n in let sign := if n <? 0 then -1 else 1 in
   let e := bits / 2 ^ p in let m := bits mod 2 ^ p in
   if 2 * b <? e then if m =? 0 then Some (sign, 0) else None
   else Some (sign * (if e =? 0 then 2 * m else 2 ^ e * (2 ^ p + m)), 2 ^ (p + b)))%Z.

Definition size_of (v : data_value) : option (Z * Z) :=
  match v with
  | xsd_integer n => Some (n, 1%Z) | proper_fraction n d | square_root n d => Some (n, d)
  | xsd_float n => float_size 23 127 n | xsd_double n => float_size 52 1023 n | _ => None
  end.

Definition is_root (v : data_value) : bool := match v with square_root _ _ => true | _ => false end.

(* Of two numbers, one that has the sign of w - v. A rational is squared to be compared with a root. *)
Definition number_gap (v w : data_value) : option Z :=
  let scaled v w n := if is_root w && negb (is_root v) then (n * Z.abs n)%Z else n in
  match size_of v, size_of w with
  | Some (n, d), Some (m, e) =>
    Some (if (d =? 0) && (e =? 0) then m - n else scaled v w d * scaled w v m - scaled w v e * scaled v w n)
  | _, _ => None
  end%Z.

Fixpoint text_before (s t : list N) : bool :=
  match s, t with _, nil => false | nil, _ => true | a :: s, b :: t => (a <? b) || (a =? b) && text_before s t end.

(* What has no zone may be in any. *)
Definition zone_doubt (y z : Z) : Z := if eqb (y =? no_zone)%Z (z =? no_zone)%Z then 0%Z else 840%Z.

(* The minute at which a date begins. Only the order matters, so a month or a year counts as 28 days. *)
Definition date_minute (k n zone : Z) : Z :=
  ((if k <? xsd_gYearMonth then 1440 else 40320) * n - if zone =? no_zone then 0 else zone)%Z.

(* The second at which a month begins, counted from March of the year 0. *)
Definition month_start (months : Z) : Z :=
  (let year := (months - 2) / 12 in 86400 * (365 * year + year / 4 - year / 100 + year / 400 + (153 * ((months - 2) mod 12) + 2) / 5))%Z.

(* The order of SWRL. One duration is less than another if it ends first from each of the four months that XSD names. *)
Definition less_than (v w : data_value) : bool :=
  match v, w with
  | xsd_boolean a, xsd_boolean b => negb a && b
  | text_of k s, text_of j t => (k =? j) && ((k =? xsd_string) || (k =? xsd_anyURI)) && text_before s t
  | time_of k n d y, time_of j m e z => (k =? j) && ((n + 60 * zone_doubt y z * d) * e <? m * d)
  | date_of k n y, date_of j m z => (k =? j) && (date_minute k n y + zone_doubt y z <? date_minute j m z)
  | xsd_duration a n d, xsd_duration b m e => forallb (fun start =>
    (n + month_start (start + a) * d) * e <? (m + month_start (start + b) * e) * d) (20360 :: 20365 :: 22838 :: 22842 :: nil)
  | _, _ => match number_gap v w with Some gap => 0 <? gap | None => false end
  end%Z.

(* Numbers are equal if they have one size, and dates or times if they have one instant. NaN is equal to nothing. *)
Definition equal_to (v w : data_value) : bool :=
  match v, w with
  | time_of k n d y, time_of j m e z => (k =? j) && (zone_doubt y z =? 0) && (n * e =? m * d)
  | date_of k n y, date_of j m z => (k =? j) && (zone_doubt y z =? 0) && (date_minute k n y =? date_minute j m z)
  | _, _ => match number_gap v w, v with Some gap, _ => gap =? 0 | _, (xsd_float _ | xsd_double _) => false | _, _ => same_value v w end
  end%Z.

Definition unequal_to (v w : data_value) : bool := negb (equal_to v w).

Definition less_or_equal (v w : data_value) : bool := less_than v w || equal_to v w.

Inductive data_range : Type :=
  | range_is (f : data_value -> bool) | range_just (c : data_value)
  | range_not (r : data_range) | range_and (r s : data_range) | range_or (r s : data_range).

Fixpoint range_means (r : data_range) (v : data_value) : Prop :=
  match r with
  | range_is f => f v = true | range_just c => v = c | range_not r => ~ range_means r v
  | range_and r s => range_means r v /\ range_means s v | range_or r s => range_means r v \/ range_means s v
  end.

Fixpoint range_test (just : data_value -> bool) (r : data_range) (v : data_value) : bool :=
  match r with
  | range_is f => f v | range_just c => just c | range_not r => negb (range_test just r v)
  | range_and r s => range_test just r v && range_test just s v | range_or r s => range_test just r v || range_test just s v
  end.

Definition range_has (r : data_range) (v : data_value) : bool := range_test (same_value v) r v.

Lemma range_has_means r v : range_has r v = true <-> range_means r v.
Proof.
  unfold range_has. induction r as [f | c | r R | r R s S | r R s S]; simpl; [tauto | apply same_value_eq | ..].
  - rewrite <- R, negb_true_iff. symmetry. apply not_true_iff_false.
  - rewrite andb_true_iff. tauto.
  - rewrite orb_true_iff. tauto.
Qed.

Lemma in_range r v (h : range_has r v = true) : range_means r v.
Proof. apply range_has_means, h. Qed.
