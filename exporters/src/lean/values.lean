-- The data values. A range says which of them it has, and no datatype has one that is not as its comment says.
inductive data_value : Type where
  | xsd_integer (n : Int)
  -- The rational n/d, in lowest terms with d > 1.
  | proper_fraction (n d : Int)
  -- The irrational whose square is the size of n/d, with the sign of n.
  | square_root (n d : Int)
  -- For n ≥ 0 the number with the IEEE 754 bits n, and for n < 0 the negative of that with the bits -1-n. NaN follows INF.
  | xsd_float (n : Int)
  | xsd_double (n : Int)
  | xsd_boolean (b : Bool)
  -- The code points or octets of a value of datatype k.
  | text_of (k : Int) (s : List Nat)
  | rdf_langString (s language : List Nat)
  -- The instant n/d seconds after the year 0 or the day began, in UTC if it has a zone. Zones are in minutes.
  | time_of (k n d zone : Int)
  -- The day, month or year that is n after the first of the year 0.
  | date_of (k n zone : Int)
  -- So many months, and n/d seconds.
  | xsd_duration (months n d : Int)
  deriving DecidableEq
open data_value

def xsd_string : Int := 0

def xsd_anyURI : Int := 1

def xsd_hexBinary : Int := 2

def xsd_base64Binary : Int := 3

def xsd_dateTime : Int := 0

def xsd_time : Int := 1

def xsd_date : Int := 2

def xsd_gMonthDay : Int := 3

def xsd_gDay : Int := 4

def xsd_gYearMonth : Int := 5

def xsd_gMonth : Int := 6

def xsd_gYear : Int := 7

def no_zone : Int := 10000

def is_zone (zone : Int) : Bool := -840 ≤ zone && zone ≤ 840

def in_lowest_terms (n d : Int) : Bool := 0 < d && Int.gcd n d = 1

-- It is 0 if d divides a power of ten, so that n/d is a decimal.
def decimal_rest (d : Int) : Int := (10 ^ d.natAbs.log2 % d.natAbs : Nat)

-- It is 0 if the size of n/d is the square of a rational. The root is found bit by bit.
def square_rest (n d : Int) : Int :=
  let m := (n * d).natAbs
  (m - ((List.range (m.log2 + 1)).foldr (fun i r => if (r + 2 ^ i) ^ 2 ≤ m then r + 2 ^ i else r) 0) ^ 2 : Nat)

-- The day on which an instant falls in its own zone.
def local_day (n d zone : Int) : Int := (n + 60 * zone * d) / (86400 * d)

def length_of (s : List Nat) : Int := s.length

-- The states, from 0: whether each accepts, and its moves. A move has a first and a last character, and a next state.
abbrev text_automaton : Type := List (Bool × List (Nat × Nat × Nat))

def state_at (a : text_automaton) (q : Nat) : Bool × List (Nat × Nat × Nat) := a.getD q (false, [])

noncomputable def next_state (a : text_automaton) (q c : Nat) : Nat :=
  (state_at a q).2.rec a.length fun move _ other => cond (Nat.ble move.1 c && Nat.ble c move.2.1) move.2.2 other

-- It is 1 if the automaton accepts the text from state q, and else 0.
noncomputable def text_verdict (a : text_automaton) (q : Nat) (s : List Nat) : Int := cond (state_at a (s.foldl (next_state a) q)).1 1 0

noncomputable def text_matches (a : text_automaton) (s : List Nat) : Bool := text_verdict a 0 s = 1

def same_value (v w : data_value) : Bool := decide (v = w)

-- The number with these bits as a fraction, or an infinity as its sign over 0. The format has p bits after the point, and bias b.
def float_size (p b : Nat) (n : Int) : Option (Int × Int) :=
  let bits := (if n < 0 then -1 - n else n).natAbs
  let sign : Int := if n < 0 then -1 else 1
  let e := bits / 2 ^ p
  let m := bits % 2 ^ p
  if 2 * b < e then if m = 0 then some (sign, 0) else none
  else some (sign * (if e = 0 then 2 * m else (2 ^ p + m) * 2 ^ e : Nat), (2 ^ (p + b) : Nat))

def size_of : data_value → Option (Int × Int)
  | xsd_integer n => some (n, 1) | proper_fraction n d | square_root n d => some (n, d)
  | xsd_float n => float_size 23 127 n | xsd_double n => float_size 52 1023 n | _ => none

def is_root (v : data_value) : Bool := v matches square_root ..

-- Of two numbers, one that has the sign of w - v. A rational is squared to be compared with a root.
noncomputable def number_gap (v w : data_value) : Option Int :=
  let scaled (v w) (n : Int) : Int := cond (is_root w && !is_root v) (n * n.natAbs) n
  match size_of v, size_of w with
  | some (n, d), some (m, e) => some (if d = 0 ∧ e = 0 then m - n else scaled v w d * scaled w v m - scaled w v e * scaled v w n)
  | _, _ => none

-- What has no zone may be in any.
def zone_doubt (y z : Int) : Int := if (y = no_zone ↔ z = no_zone) then 0 else 840

-- The minute at which a date begins. Only the order matters, so a month or a year counts as 28 days.
def date_minute (k n zone : Int) : Int := (if k < xsd_gYearMonth then 1440 else 40320) * n - if zone = no_zone then 0 else zone

-- The second at which a month begins, counted from March of the year 0.
def month_start (months : Int) : Int :=
  let year := (months - 2) / 12
  86400 * (365 * year + year / 4 - year / 100 + year / 400 + (153 * ((months - 2) % 12) + 2) / 5)

-- The order of SWRL. One duration is less than another if it ends first from each of the four months that XSD names.
noncomputable def less_than : data_value → data_value → Bool
  | xsd_boolean a, xsd_boolean b => !a && b
  | text_of k s, text_of j t => k = j && (k = xsd_string || k = xsd_anyURI) && s < t
  | time_of k n d y, time_of j m e z => k = j && (n + 60 * zone_doubt y z * d) * e < m * d
  | date_of k n y, date_of j m z => k = j && date_minute k n y + zone_doubt y z < date_minute j m z
  | xsd_duration a n d, xsd_duration b m e => [20360, 20365, 22838, 22842].all fun start =>
    (n + month_start (start + a) * d) * e < (m + month_start (start + b) * e) * d
  | v, w => (number_gap v w).any (0 < ·)

-- Numbers are equal if they have one size, and dates or times if they have one instant. NaN is equal to nothing.
noncomputable def equal_to : data_value → data_value → Bool
  | time_of k n d y, time_of j m e z => k = j && zone_doubt y z = 0 && n * e = m * d
  | date_of k n y, date_of j m z => k = j && zone_doubt y z = 0 && date_minute k n y = date_minute j m z
  | v, w => (number_gap v w).elim (!(v matches xsd_float _ | xsd_double _) && same_value v w) (· = 0)

noncomputable def unequal_to (v w : data_value) : Bool := !equal_to v w

noncomputable def less_or_equal (v w : data_value) : Bool := less_than v w || equal_to v w

inductive data_range : Type where
  | range_is (f : data_value → Bool) | range_just (c : data_value)
  | range_not (r : data_range) | range_and (r s : data_range) | range_or (r s : data_range)
open data_range

def range_means (r : data_range) (v : data_value) : Prop :=
  r.rec (fun f => f v = true) (fun c => v = c) (fun _ p => ¬ p) (fun _ _ p q => p ∧ q) fun _ _ p q => p ∨ q

noncomputable def range_test (just : data_value → Bool) (r : data_range) (v : data_value) : Bool :=
  r.rec (fun f => f v) just (fun _ p => !p) (fun _ _ p q => p && q) fun _ _ p q => p || q

noncomputable def range_has (r : data_range) (v : data_value) : Bool := range_test (same_value v) r v

theorem range_has_means {r v} : range_has r v = true ↔ range_means r v := by
  induction r with
  | range_is f => exact Iff.rfl
  | range_just c => exact decide_eq_true_iff
  | range_not r R => exact Iff.trans (show (!range_has r v) = true ↔ _ by simp) (not_congr R)
  | range_and r s R S => exact Bool.and_eq_true_iff.trans (and_congr R S)
  | range_or r s R S => exact Bool.or_eq_true_iff.trans (or_congr R S)

theorem in_range (r v) (h : range_has r v = true) : range_means r v :=
  range_has_means.1 h

def distinct_values (l : List data_value) : List data_value := l.foldr (fun v m => cond (m.any (same_value v)) m (v :: m)) []

theorem value_listed {v} {l : List data_value} : l.any (same_value v) = true ↔ v ∈ l := by
  simp [same_value]

theorem distinct_values_ok (l) : (distinct_values l).Nodup ∧ ∀ v, v ∈ distinct_values l ↔ v ∈ l := by
  induction l with
  | nil => exact ⟨List.nodup_nil, fun _ => Iff.rfl⟩
  | cons a l ih =>
    rw [show distinct_values (a :: l) = cond ((distinct_values l).any (same_value a)) (distinct_values l) (a :: distinct_values l) from rfl]
    have := @value_listed a (distinct_values l)
    cases h : (distinct_values l).any (same_value a) <;> rw [h] at this <;> simp_all
