(* The checker's verdict as text. Nothing here decides validity. A name is shown by its id, in ASCII. *)

open Verified

(* The most claims and axioms to list, and the most bytes of each: a small table can stand for a huge concept. *)
let most_entries = 50
let most_bytes = 4000

exception Full

let write out text = if Buffer.length out > most_bytes then raise Full else Buffer.add_string out text

let line print item =
  let out = Buffer.create 80 in
  (try print out item with Full -> Buffer.add_string out "…");
  Buffer.contents out

let joined separator print out = List.iteri (fun i item -> if i > 0 then write out separator; print out item)

(* The decoder has checked that the bytes are UTF-8. *)
let escaped bytes =
  let out = Buffer.create 80 in
  let rec character code = function
    | byte :: rest when byte land 0xc0 = 0x80 -> character ((code lsl 6) lor (byte land 0x3f)) rest
    | rest -> Printf.bprintf out "\\u{%x}" code; next rest
  and next = function
    | [] -> Buffer.contents out
    | byte :: rest when byte >= 0x20 && byte < 0x7f ->
        if String.contains "\\'\"" (Char.chr byte) then Buffer.add_char out '\\';
        Buffer.add_char out (Char.chr byte);
        next rest
    | byte :: rest -> character (byte land if byte < 0x80 then 0x7f else if byte < 0xe0 then 0x1f else if byte < 0xf0 then 0xf else 7) rest
  in
  next bytes

(* A datatype's IRI, with nothing in it that could end it or pass for syntax. *)
let iri bytes =
  let safe c = if String.contains " <>" c then Printf.sprintf "\\u{%x}" (Char.code c) else String.make 1 c in
  "<" ^ String.concat "" (List.map safe (List.of_seq (String.to_seq (escaped bytes)))) ^ ">"

let name { identifier; _ } =
  let id = escaped identifier in
  let is_letter = function 'a' .. 'z' | 'A' .. 'Z' -> true | _ -> false in
  let in_word c = is_letter c || String.contains "0123456789_-" c in
  if id <> "" && is_letter id.[0] && String.for_all in_word id then id
  else if String.contains id '/' && not (String.exists (String.contains " <>\\") id) then "<" ^ id ^ ">"
  else "'" ^ id ^ "'"

(* In decimal. The digits are kept with the lowest first. *)
let positive_number number =
  let rec double carry = function
    | [] -> if carry = 0 then [] else [ carry ]
    | digit :: rest -> (((2 * digit) + carry) mod 10) :: double (digit / 5) rest
  in
  let rec digits = function XH -> [ 1 ] | XO p -> double 0 (digits p) | XI p -> double 1 (digits p) in
  String.concat "" (List.rev_map string_of_int (digits number))

let natural_number = function N0 -> "0" | Npos p -> positive_number p

let fraction { qnum; qden } =
  (match qnum with Z0 -> "0" | Zpos p -> positive_number p | Zneg p -> "-" ^ positive_number p)
  ^ if qden = XH then "" else "/" ^ positive_number qden

let data_value = function
  | Number q -> fraction q
  | Text bytes -> "\"" ^ escaped bytes ^ "\""
  | Boolean truth -> string_of_bool truth
  | Other (datatype, position, detail) ->
      Printf.sprintf "%s(%s%s)" (iri datatype) (fraction position) (if detail = [] then "" else ", \"" ^ escaped detail ^ "\"")

let datatype_name = function
  | Literals -> "rdfs:Literal"
  | Rationals -> "owl:rational"
  | Decimals -> "xsd:decimal"
  | Integers -> "xsd:integer"
  | Strings -> "xsd:string"
  | Booleans -> "xsd:boolean"
  | Primitive datatype -> iri datatype

(* What facets compare of a string is its length. *)
let bound kind symbol q = datatype_name kind ^ (if kind = Strings then "[length " else "[") ^ symbol ^ " " ^ fraction q ^ "]"

let infix print out a symbol b = write out "("; print out a; write out symbol; print out b; write out ")"

let rec data_range out = function
  | Kind k -> write out (datatype_name k)
  | Exactly v -> write out ("{" ^ data_value v ^ "}")
  | Above (k, q) -> write out (bound k ">" q)
  | Below (k, q) -> write out (bound k "<" q)
  | Both (Kind k, Complement (Below (l, q))) when k = l -> write out (bound k "≥" q)
  | Both (Kind k, Complement (Above (l, q))) when k = l -> write out (bound k "≤" q)
  | Complement r -> write out "¬"; data_range out r
  | Both (r, s) -> infix data_range out r " ⊓ " s
  | Either (r, s) -> infix data_range out r " ⊔ " s

let statement vocabulary ontology =
  let shown names = let all = Array.of_list names in fun row -> name all.(row) in
  let class_name = shown vocabulary.class_names and property = shown vocabulary.role_names in
  let individual = shown vocabulary.individual_names in
  let role = function Universal -> "owl:topObjectProperty" | Property n -> property n | Inverse n -> property n ^ "⁻" in
  let attribute = function UniversalData -> "owl:topDataProperty" | DataProperty n -> property n in
  let at_least n = if n = Npos XH then "∃" else "≥" ^ natural_number n ^ " " in
  let rec concept out = function
    | Top -> write out "⊤"
    | Bottom -> write out "⊥"
    | Named n -> write out (class_name n)
    | One a -> write out ("{" ^ individual a ^ "}")
    | Not c -> write out "¬"; concept out c
    | And (c, d) -> infix concept out c " ⊓ " d
    | Or (c, d) -> infix concept out c " ⊔ " d
    | Min (n, r, c) -> write out (at_least n ^ role r ^ "."); concept out c
    | All (r, c) -> write out ("∀" ^ role r ^ "."); concept out c
    | Self r -> write out ("(" ^ role r ^ " Self)")
    | MinData (n, p, r) -> write out (at_least n ^ "data " ^ attribute p ^ "."); data_range out r
    | AllData (p, r) -> write out ("∀data " ^ attribute p ^ "."); data_range out r
  in
  let row out c = concept out (ontology.table c) in
  let who = function ObjectVariable n -> "?x" ^ string_of_int n | Individual a -> individual a in
  let what = function ValueVariable n -> "?v" ^ string_of_int n | Constant v -> data_value v in
  let atom out = function
    | Is (x, c) -> write out (who x ^ " : "); row out c
    | Has (r, x, y) -> write out (role r ^ "(" ^ who x ^ ", " ^ who y ^ ")")
    | HasValue (p, x, v) -> write out ("data " ^ attribute p ^ "(" ^ who x ^ ", " ^ what v ^ ")")
    | Equals (x, y) -> write out (who x ^ " = " ^ who y)
    | Differs (x, y) -> write out (who x ^ " ≠ " ^ who y)
    | Within (v, r) -> write out (what v ^ " : "); data_range out r
    | Compares (how, v, w) ->
        write out (what v ^ (match how with IsEqual -> " = " | IsUnequal -> " ≠ " | IsLess -> " < " | IsAtMost -> " ≤ ") ^ what w)
  in
  let words out all = write out (String.concat " " all) in
  line (fun out -> function
    | Sub (c, d) -> row out c; write out " ⊑ "; row out d
    | Equiv (c, d) -> row out c; write out " ≡ "; row out d
    | Member (a, c) -> atom out (Is (Individual a, c))
    | Related (r, a, b) -> atom out (Has (r, Individual a, Individual b))
    | Different all -> write out "Different "; joined ", " (fun out a -> write out (individual a)) out all
    | SubRole (chain, s) -> write out "role "; joined " ∘ " (fun out r -> write out (role r)) out chain; write out (" ⊑ " ^ role s)
    | EquivRoles (r, s) -> words out [ "role"; role r; "≡"; role s ]
    | DisjointRoles (r, s) -> words out [ "role"; role r; "DisjointWith"; role s ]
    | SubData (p, q) -> words out [ "data"; attribute p; "⊑"; attribute q ]
    | EquivData (p, q) -> words out [ "data"; attribute p; "≡"; attribute q ]
    | DisjointData (p, q) -> words out [ "data"; attribute p; "DisjointWith"; attribute q ]
    | SafeRule (_, body, head) -> (
        write out "Rule: "; joined ", " atom out body; write out " → ";
        match head with Some a -> atom out a | None -> write out "⊥"))

let established vocabulary report =
  let out = Buffer.create 1000 and statement = statement vocabulary report.about in
  let section title all =
    if all <> [] then Printf.bprintf out "%s:\n" title;
    List.iteri (fun i s -> if i < most_entries then Printf.bprintf out "  %s\n" (statement s)) all;
    if List.length all > most_entries then Printf.bprintf out "  … and %d more\n" (List.length all - most_entries)
  in
  let complete what count = Printf.bprintf out "complete: the proved claims imply every %s (%d)\n" what count in
  Buffer.add_string out "valid\n";
  section "proved" report.proved;
  section "refuted by a countermodel" report.refuted;
  (match List.length report.about.axioms with
  | 0 -> Buffer.add_string out "from no axioms\n"
  | count -> section (Printf.sprintf "from %d axiom%s" count (if count = 1 then "" else "s")) report.about.axioms);
  (* The first that is classified is ⊤. *)
  if report.classified <> [] then complete "subsumption between the named classes" (List.length report.classified - 1);
  if report.realised <> [] then complete "named class of the named individuals" (List.length report.realised);
  let properties = List.length report.ordered_roles + List.length report.ordered_attributes in
  if properties > 0 then complete "subsumption between the properties" properties;
  Buffer.contents out

let ill_formed part row =
  let numbered table = Printf.sprintf "%s %d is ill-formed" table row in
  match part with
  | InVocabulary -> "two names share an id, or would be shown alike"
  | InConcept -> numbered "concept"
  | InAxiom -> numbered "axiom"
  | InSource -> numbered "source"
  | InStep -> numbered "step"
  | InModel -> numbered "model"
  | InClaim -> numbered "claim"
  | InCompleteness -> "the evidence of completeness is ill-formed"

let flaw vocabulary ontology = function
  | Misformed -> "the axioms are ill-formed"
  | WrongStep row -> Printf.sprintf "step %d does not follow by its rule" row
  | WrongClaim row -> Printf.sprintf "the evidence of claim %d is not about it" row
  | Incomplete -> "the evidence does not show that the proved claims are complete"
  | WrongModel (row, why) -> (
      Printf.sprintf "model %d " row
      ^ match why with
        | Misfolded -> "has no unfolding"
        | NotClosed -> "does not account for the chains of roles"
        | Unsatisfied s -> "may not satisfy " ^ statement vocabulary ontology s
        | NotRefuted s -> "may satisfy the claim " ^ statement vocabulary ontology s)
