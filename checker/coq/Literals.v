(* The datatype map of ../../docs/data.md: the values of literals, and the ranges of datatypes with their facets.
   `None` is for whatever is not covered, an ill-typed literal included. No proof depends on this file. *)

From Coq Require Import String Ascii ZArith QArith Qabs Qcanon Uint63.
From Coq Require DecimalString.
From Alcert Require Export Ranges Lexical.
Local Close Scope Qc_scope.
Local Close Scope Q_scope.

Record literal := { lexical : text; datatype : text; language : option text }.

Definition xsd (name : string) : text := bytes ("http://www.w3.org/2001/XMLSchema#" ++ name).
Definition rdf (name : string) : text := bytes ("http://www.w3.org/1999/02/22-rdf-syntax-ns#" ++ name).
Definition owl (name : string) : text := bytes ("http://www.w3.org/2002/07/owl#" ++ name).

(* The names of some `Primitive` kinds. A date or time with a time zone is of another kind than one without. *)
Definition irrational := owl "real".
Definition tagged := rdf "langString".
Definition date_time := xsd "dateTime".
Definition zoned (iri : text) : text := iri ++ bytes " with a time zone".

(* The values of a kind that are above q, or without `up` below it. *)
Definition ray (up inclusive : bool) (k : kind) (q : Q) : range :=
  let side (up : bool) := (if up then Above else Below) k (Q2Qc q) in
  if inclusive then Both (Kind k) (Complement (side (negb up))) else side up.

Inductive family :=
  | OfAnything | OfReals | OfRationals | OfDecimals | OfIntegers (least most : option Z) | OfFloats (f : format) | OfTruths
  | OfStrings | OfTagged | OfPlainLiterals | OfIris | OfHexadecimals | OfBase64 | OfMoments (layout : list ascii) | OfStamps
  | OfDurations | OfTheirOwn | OfNothingCovered.

Definition date_time_layout := list_ascii_of_string "Y-M-DTh:m:s".

Definition families : dict text family :=
  let signed n := OfIntegers (Some (- 2 ^ (n - 1)))%Z (Some (2 ^ (n - 1) - 1))%Z in
  let unsigned n := OfIntegers (Some 0%Z) (Some (2 ^ n - 1))%Z in
  let moments layout := OfMoments (list_ascii_of_string layout) in
  dict_of (app
    [(bytes "http://www.w3.org/2000/01/rdf-schema#Literal", OfAnything); (irrational, OfReals); (owl "rational", OfRationals);
     (tagged, OfTagged); (rdf "PlainLiteral", OfPlainLiterals)]
    (map (fun p => (xsd (fst p), snd p)) (app
      [("anyType", OfAnything); ("anySimpleType", OfAnything); ("anyAtomicType", OfAnything);
       ("decimal", OfDecimals); ("integer", OfIntegers None None);
       ("nonNegativeInteger", OfIntegers (Some 0) None); ("positiveInteger", OfIntegers (Some 1) None);
       ("nonPositiveInteger", OfIntegers None (Some 0)); ("negativeInteger", OfIntegers None (Some (-1)));
       ("long", signed 64); ("int", signed 32); ("short", signed 16); ("byte", signed 8);
       ("unsignedLong", unsigned 64); ("unsignedInt", unsigned 32); ("unsignedShort", unsigned 16); ("unsignedByte", unsigned 8);
       ("float", OfFloats (Build_format 24 128)); ("double", OfFloats (Build_format 53 1024)); ("boolean", OfTruths);
       ("string", OfStrings); ("anyURI", OfIris); ("hexBinary", OfHexadecimals); ("base64Binary", OfBase64);
       ("dateTime", OfMoments date_time_layout); ("dateTimeStamp", OfStamps); ("date", moments "Y-M-D"); ("time", moments "h:m:s");
       ("gYear", moments "Y"); ("gYearMonth", moments "Y-M"); ("gMonthDay", moments "--M-D"); ("gMonth", moments "--M");
       ("gDay", moments "---D"); ("duration", OfDurations)]%Z
      (map (fun name => (name, OfNothingCovered))
        ["normalizedString"; "token"; "NMTOKEN"; "Name"; "NCName"; "ID"; "IDREF"; "ENTITY"; "language";
         "yearMonthDuration"; "dayTimeDuration"]))))%string.

(* A datatype that nobody defined has values of its own. An IRI with a space could be taken for one that `zoned` makes. *)
Definition family_of (iri : text) : family := look (if among 32%uint63 iri then OfNothingCovered else OfTheirOwn) families iri.

Definition values_of (iri : text) : option range :=
  let own iri := Kind (Primitive iri) in
  match family_of iri with
  | OfAnything => Some (Kind Literals)
  | OfReals => Some (Either (Kind Rationals) (own irrational))
  | OfRationals => Some (Kind Rationals)
  | OfDecimals => Some (Kind Decimals)
  | OfIntegers least most =>
      let bound up n r := match n with Some n => Both r (ray up true Rationals (inject_Z n)) | None => r end in
      Some (bound false most (bound true least (Kind Integers)))
  | OfTruths => Some (Kind Booleans)
  | OfStrings => Some (Kind Strings)
  | OfPlainLiterals => Some (Either (Kind Strings) (own tagged))
  | OfMoments _ => Some (Either (own iri) (own (zoned iri)))
  | OfStamps => Some (own (zoned date_time))
  | OfFloats _ | OfTagged | OfIris | OfHexadecimals | OfBase64 | OfDurations | OfTheirOwn => Some (own iri)
  | OfNothingCovered => None
  end.

Definition truths : dict text bool := dict_of [(bytes "true", true); (bytes "1", true); (bytes "false", false); (bytes "0", false)].

(* An integer as text. *)
Definition numeral (n : Z) : text := bytes (DecimalString.NilZero.string_of_int (Z.to_int n)).

Definition read_value (iri l : text) (tag : option text) : option value :=
  let other iri q detail := Other iri (Q2Qc q) detail in let length := inject_Z (characters l) in
  let short {A} (read : text -> option A) := if skipn 1000 l then read (trimmed l) else None in
  let number read := option_map (fun q => Number (Q2Qc q)) (short read) in
  let string l := provided (is_xml l) (Text l) in
  let with_tag l tag := let tag := reversed (each lower tag) in
    provided (is_xml l && is_tag true 0%uint63 tag) (other tagged (inject_Z (characters l)) (rev_append (reversed l) (64%uint63 :: tag))) in
  let instant iri layout := let? (q, offset) := short (moment layout) in
    Some match offset with Some minutes => other (zoned iri) q (numeral minutes) | None => other iri q [] end in
  match family_of iri, tag with
  | OfTagged, Some tag => with_tag l tag
  | _, Some _ | (OfTagged | OfAnything | OfBase64 | OfNothingCovered), None => None
  | OfReals, _ => let? q := short signed_square in Some (other irrational q [])
  | OfRationals, _ => number fraction
  | OfDecimals, _ => number decimal
  | OfIntegers _ _, _ => number (fun l => option_map inject_Z (integer l))
  | OfFloats f, _ => let? (q, negative) := short (floating f) in Some (other iri q (if negative : bool then bytes "-" else []))
  | OfTruths, _ => option_map Boolean (get (trimmed l) truths)
  | OfStrings, _ => string l
  | OfPlainLiterals, _ => let? (tag, l) := split_at 64%uint63 [] (reversed l) in
      if tag then string (reversed l) else with_tag (reversed l) (reversed tag)
  | OfIris, _ => provided (is_xml l) (other iri length l)
  | OfHexadecimals, _ => let l := reversed (each lower (trimmed l)) in provided (is_hexadecimal l) (other iri (Qmake (characters l) 2) l)
  | OfMoments layout, _ => instant iri layout
  | OfStamps, _ => instant date_time date_time_layout
  | OfDurations, _ => let? (months, seconds) := short duration in Some (other iri seconds (numeral months))
  | OfTheirOwn, _ => Some (other iri 0%Q l)
  end.

Definition value_as (iri : text) (l : literal) : option value :=
  let? v := read_value iri (lexical l) (language l) in let? all := values_of iri in provided (contains all v) v.
Definition value_of (l : literal) : option value := value_as (datatype l) l.

(* A bound that is not in the range `fit` is read as if it were written in this datatype. *)
Definition bound_as (iri : text) (fit : range) (bound : literal) : option value :=
  let? v := value_of bound in if contains fit v then Some v else value_as iri bound.

Definition ordered (iri : text) (up inclusive : bool) (bound : literal) : option range :=
  let from := ray up inclusive in let number := bound_as (xsd "decimal") (Kind Rationals) bound in
  (* A moment with no time zone is beyond one that has one, or the reverse, if it is so in every time zone. *)
  let instants primitive := let? all := values_of primitive in let? v := bound_as iri all bound in
    let side k := if includes k (finest v) then from k (position v)
      else ray up false k (position v + inject_Z (if up then 50400 else -50400)) in
    Some (Either (side (Primitive primitive)) (side (Primitive (zoned primitive)))) in
  match family_of iri with
  | OfRationals | OfDecimals | OfIntegers _ _ => let? v := number in Some (from Rationals (position v))
  | OfReals => let? v := number in let q := position v in Some (Either (from Rationals q) (from (Primitive irrational) (q * Qabs q)%Q))
  | OfFloats f => let k := Primitive iri in let? v := bound_as iri (Kind k) bound in
      Some (if is_less (infinity f) (position v) then Complement (Kind k) else Both (from k (position v)) (ray false true k (infinity f)))
  | OfMoments _ => instants iri
  | OfStamps => instants date_time
  | _ => None
  end.

Definition as_long (iri : text) (up : bool) (bound : literal) : option range :=
  let? v := bound_as (xsd "nonNegativeInteger") (Kind Integers) bound in
  let from k := ray up true k (position v) in
  if is_less (position v) 0 then None else
  match family_of iri with
  | OfStrings => Some (from Strings)
  | OfPlainLiterals => Some (Either (from Strings) (from (Primitive tagged)))
  | OfTagged | OfIris | OfHexadecimals | OfBase64 => Some (from (Primitive iri))
  | _ => None
  end.

Definition facets : dict text (text -> literal -> option range) :=
  let order up inclusive iri := ordered iri up inclusive in
  dict_of [(xsd "minInclusive", order true true); (xsd "minExclusive", order true false);
    (xsd "maxInclusive", order false true); (xsd "maxExclusive", order false false);
    (xsd "minLength", fun iri => as_long iri true); (xsd "maxLength", fun iri => as_long iri false);
    (xsd "length", fun iri bound => let? a := as_long iri true bound in let? b := as_long iri false bound in Some (Both a b))].

(* The range, or else what it has that is not covered. *)
Definition restricted (iri : text) (restrictions : list (text * literal)) : range + text :=
  fold_left (fun sofar '(facet, bound) =>
    match sofar, (let? side := get facet facets in side iri bound) with
    | inl r, Some s => inl (Both r s)
    | inl _, None => inr (bytes "the facet " ++ facet ++ bytes ", or its bound, on the datatype " ++ iri)
    | inr _, _ => sofar
    end) restrictions match values_of iri with Some r => inl r | None => inr (bytes "the datatype " ++ iri) end.

Definition about_literal (l : literal) : text := bytes "a literal of the datatype " ++ datatype l.
