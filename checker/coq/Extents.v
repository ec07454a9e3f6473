(* Sets of elements: those that are listed, or all the others. The cost of an operation follows the shorter list. *)

From Alcert Require Export Maps.

Record extent := { rest : bool; others : set int; extent_size : int }.

Definition has (e : extent) (x : int) : bool := xorb (rest e) (mem x (others e)).
Definition constant (b : bool) : extent := {| rest := b; others := Empty; extent_size := 0%uint63 |}.
Definition opposite (e : extent) : extent := {| rest := negb (rest e); others := others e; extent_size := extent_size e |}.

(* The set with those candidates that pass the test taken out, if it lists what it lacks, or else put in. *)
Definition amend (e : extent) (candidates : list int) (test : int -> bool) : extent :=
  fold_left (fun e x => if test x && negb (mem x (others e))
    then {| rest := rest e; others := insert x (others e); extent_size := add (extent_size e) 1%uint63 |} else e) candidates e.
Definition select := amend (constant false).
Definition listing (l : list int) := select l (fun _ => true).

Definition meet_extents (a b : extent) : extent :=
  let shorter := ltb (extent_size a) (extent_size b) in
  let '(a, b) := if (if xorb (rest a) (rest b) then rest b else shorter) then (a, b) else (b, a) in
  if rest a then amend b (keys (others a)) (fun x => negb (has a x))
  else select (keys (others a)) (fun x => has a x && has b x).

Lemma has_constant b x : has (constant b) x = b.
Proof. now destruct b. Qed.

Lemma has_opposite e x : has (opposite e) x = negb (has e x).
Proof. unfold has. simpl. now destruct (rest e), (mem _ _). Qed.

Lemma amend_spec l test x : forall e, rest (amend e l test) = rest e /\
  (mem x (others (amend e l test)) = true <-> mem x (others e) = true \/ In x l /\ test x = true).
Proof.
  induction l as [| y l IH]; intros e; simpl; [tauto |]. edestruct IH as [-> ->].
  destruct (test y) eqn:t, (mem y (others e)) eqn:m; simpl; rewrite ?mem_insert; intuition (subst; auto; congruence).
Qed.

Lemma has_select l test x : has (select l test) x = true <-> In x l /\ test x = true.
Proof.
  unfold has, select. destruct (amend_spec l test x (constant false)) as [-> e]. simpl rest. rewrite xorb_false_l, e.
  split; [now intros [|] | auto].
Qed.

Lemma has_listing l x : has (listing l) x = true <-> In x l.
Proof. unfold listing. rewrite has_select. tauto. Qed.

Lemma has_listed e x : rest e = false -> has e x = true -> In x (keys (others e)).
Proof. unfold has. intros ->. rewrite xorb_false_l. apply in_keys. Qed.

Lemma has_meet a b x : has (meet_extents a b) x = has a x && has b x.
Proof.
  enough (forall a b, (rest a = true -> rest b = true) -> has (if rest a then amend b (keys (others a)) (fun x => negb (has a x))
    else select (keys (others a)) (fun x => has a x && has b x)) x = has a x && has b x) as E.
  { unfold meet_extents. destruct (if xorb _ _ then _ else _) eqn:e; rewrite E; auto using andb_comm; now destruct (rest a), (rest b). }
  clear. intros a b both. destruct (rest a) eqn:r.
  - destruct (amend_spec (keys (others a)) (fun x => negb (has a x)) x b) as [p q]. unfold has at 1. rewrite p. revert q.
    generalize (in_keys x (others a)) (mem x (others (amend b (keys (others a)) (fun x => negb (has a x))))). unfold has. rewrite r, both by easy.
    destruct (mem x (others a)), (mem x (others b)); intros ? []; simpl; intuition.
  - apply eq_true_iff_eq. rewrite has_select. split; [easy |]. intros h. split; [| easy]. apply andb_prop in h. now apply has_listed.
Qed.
