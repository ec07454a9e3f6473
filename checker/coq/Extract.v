(* Extraction to OCaml. Only booleans, lists, pairs and the like, and the machine integers of uint63.ml, are mapped. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOCamlInt63.
From Alcert Require Import Soundness.

Extraction "build/verified.ml" check.

(* For the test that nothing was admitted. *)
Redirect "build/assumptions" Print Assumptions valid_is_established.
