(* The values of literals and the ranges of datatypes. `None` is for whatever is not covered, an ill-typed literal included. *)

From Coq Require Import String Ascii ZArith QArith Qcanon Uint63.
From Alcert Require Export Ranges.
Local Close Scope Qc_scope.
Local Close Scope Q_scope.

Record literal := { lexical : text; datatype : text; language : option text }.

Definition bytes (s : string) : text := map (fun c => of_Z (Z.of_N (N_of_ascii c))) (list_ascii_of_string s).
Definition xsd (name : string) : text := bytes ("http://www.w3.org/2001/XMLSchema#" ++ name).

Definition at_or_above (q : Qc) := Either (Exactly (Number q)) (Above q).
Definition at_or_below (q : Qc) := Either (Exactly (Number q)) (Below q).
Definition whole (z : Z) : Qc := Q2Qc (inject_Z z).
Definition from_up (z : Z) := Both (Kind Integers) (Above (whole (z - 1))).
Definition from_down (z : Z) := Both (Kind Integers) (Below (whole (z + 1))).
Definition signed_bits (n : Z) := Both (from_up (- 2 ^ (n - 1))) (from_down (2 ^ (n - 1) - 1)).
Definition unsigned_bits (n : Z) := Both (from_up 0) (from_down (2 ^ n - 1)).

(* Each datatype that is covered, with the kind whose lexical forms it has, and its values. *)
Definition datatypes : dict text (kind * range) :=
  let all k := (k, Kind k) in let integers name r := (xsd name, (Integers, r)) in
  dict_of [
    (bytes "http://www.w3.org/2000/01/rdf-schema#Literal", all Literals);
    (bytes "http://www.w3.org/2002/07/owl#rational", all Rationals);
    (xsd "decimal", all Decimals); (xsd "integer", all Integers); (xsd "string", all Strings); (xsd "boolean", all Booleans);
    integers "nonNegativeInteger" (from_up 0); integers "positiveInteger" (from_up 1);
    integers "nonPositiveInteger" (from_down 0); integers "negativeInteger" (from_down (-1));
    integers "long" (signed_bits 64); integers "int" (signed_bits 32);
    integers "short" (signed_bits 16); integers "byte" (signed_bits 8);
    integers "unsignedLong" (unsigned_bits 64); integers "unsignedInt" (unsigned_bits 32);
    integers "unsignedShort" (unsigned_bits 16); integers "unsignedByte" (unsigned_bits 8)]%string.

Definition facets : dict text (Qc -> range) :=
  dict_of [(xsd "minInclusive", at_or_above); (xsd "minExclusive", Above);
           (xsd "maxInclusive", at_or_below); (xsd "maxExclusive", Below)].

Definition truths : dict text bool := dict_of [(bytes "true", true); (bytes "1", true); (bytes "false", false); (bytes "0", false)].

Local Open Scope uint63_scope.

(* The number that the leading digits add to, ten to the power of how many they are, and the rest. *)
Fixpoint digits (sum : Z) (scale : positive) (l : text) : Z * positive * text :=
  match l with
  | b :: more => if (48 <=? b) && (b <=? 57) then digits (10 * sum + to_Z (b - 48))%Z (10 * scale)%positive more else (sum, scale, l)
  | [] => (sum, scale, l)
  end.

Definition unsigned_number (k : kind) (l : text) : option Q :=
  let '(n, scale, rest) := digits 0 1 l in let some := negb (Pos.eqb scale 1) in
  match rest, k with
  | [], (Integers | Decimals) => if some then Some (inject_Z n) else None
  | b :: rest, Decimals =>
      match digits n 1 rest with
      | (n, scale, []) => if (b =? 46) && (some || negb (Pos.eqb scale 1)) then Some (Qmake n scale) else None
      | _ => None
      end
  | b :: rest, Rationals =>
      match digits 0 1 rest with (Zpos d, _, []) => if (b =? 47) && some then Some (Qmake n d) else None | _ => None end
  | _, _ => None
  end.

Definition number (k : kind) (l : text) : option Qc :=
  option_map Q2Qc match skipn 1000 l, l with
  | [], b :: rest => if b =? 45 then option_map Qopp (unsigned_number k rest) else unsigned_number k (if b =? 43 then rest else l)
  | _, _ => None
  end.

(* XML allows no control character but tab, line feed and carriage return, and neither U+FFFE nor U+FFFF. *)
Fixpoint is_xml (l : text) : bool :=
  match l with
  | [] => true
  | b :: l => ((32 <=? b) || (b =? 9) || (b =? 10) || (b =? 13)) &&
      negb match l with c :: d :: _ => (b =? 0xef) && (c =? 0xbf) && (0xbe <=? d) | _ => false end && is_xml l
  end.

Definition value_of (l : literal) : option value :=
  match get (datatype l) datatypes, language l with
  | Some (k, range), None =>
      match match k with
        | Literals => None
        | Strings => if is_xml (lexical l) then Some (Text (lexical l)) else None
        | Booleans => option_map Boolean (get (lexical l) truths)
        | _ => option_map Number (number k (lexical l))
        end with
      | Some v => if contains range v then Some v else None
      | None => None
      end
  | _, _ => None
  end.

Definition restricted (iri : text) (restrictions : list (text * literal)) : option range :=
  match get iri datatypes with
  | Some (k, range) => fold_left (fun sofar '(facet, bound) =>
      match sofar, includes Rationals k, get facet facets, value_of bound with
      | Some r, true, Some side, Some (Number q) => Some (Both r (side q))
      | _, _, _, _ => None
      end) restrictions (Some range)
  | None => None
  end.

Definition about_literal (l : literal) : text := bytes "a literal of the datatype " ++ datatype l.
Definition about_datatype (iri : text) (restricted : bool) : text :=
  bytes (if restricted then "a restriction of the datatype " else "the datatype ") ++ iri.
Definition about_comparison : text := bytes "a rule with a comparison".
