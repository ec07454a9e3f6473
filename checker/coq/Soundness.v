(* The verified checker, and its theorem. `established` is at the end of Semantics.v. *)

From Alcert Require Export Doubt.

Inductive verdict :=
  | Valid (names : vocabulary) (R : report)
  | IllFormed (where_ : part) (row : id)
  | Invalid (names : vocabulary) (O : ontology) (why : flaw)
  | NoCertificate
  | NotCovered (what : text).

Definition check (f : file) : verdict :=
  match a_certificate f 0%uint63 with
  | Damaged => NoCertificate
  | Unsupported what => NotCovered what
  | Got D _ =>
      let K := context_of (content D) in
      match misformed K D with
      | Some (where_, row) => IllFormed where_ row
      | None =>
          match check_with K (content D) with
          | inl R => Valid (names D) R
          | inr why => match doubt K D why with Some what => NotCovered what | None => Invalid (names D) (onto K) why end
          end
      end
  end.

Theorem valid_is_established : forall f names R, check f = Valid names R -> established R.
Proof.
  intros f V R. unfold check. destruct (a_certificate f _) as [D _ | |]; [| discriminate ..].
  destruct (misformed _ D) as [[] |]; [discriminate |]. destruct (check_with _ _) eqn:e; [| now destruct (doubt _ _ _)].
  intros [= _ <-]. exact (check_sound _ _ e).
Qed.

Print Assumptions valid_is_established.
