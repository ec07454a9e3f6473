(* Deciding data ranges: whether one holds a value, and whether it has fewer than n values.

   The constants of a range cut the values into cells, in each of which the range holds everywhere or nowhere. *)

From Coq Require Import ZArith QArith Qcanon Qround Lqa.
From Alcert Require Export Table.
Local Close Scope Qc_scope.
Local Close Scope Q_scope.

(* What to make of an answer that may be unknown. *)
Definition admits (in_doubt : bool) (answer : option bool) : bool := match answer with Some b => b | None => in_doubt end.

Definition finest (v : value) : kind :=
  match v with
  | Number q =>
      let d := Zpos (Qden q) in
      if Pos.eqb (Qden q) 1 then Integers else if (10 ^ Z.log2 d mod d =? 0)%Z then Decimals else Rationals
  | Text _ => Strings
  | Boolean _ => Booleans
  | Other d _ _ => Primitive d
  end.

Definition includes (wide narrow : kind) : bool :=
  match wide, narrow with
  | Literals, _ | Rationals, (Rationals | Decimals | Integers) | Decimals, (Decimals | Integers) => true
  | Integers, Integers | Strings, Strings | Booleans, Booleans => true
  | Primitive d, Primitive e => same d e
  | _, _ => false
  end.

Lemma includes_iff k v : includes k (finest v) = true <-> of_kind k v.
Proof.
  destruct v as [q | | |]; [| destruct k; easy || apply same_iff ..]. unfold finest, of_kind.
  destruct (Pos.eqb_spec (Qden q) 1) as [e | n]; [rewrite e; now destruct k |].
  destruct (Z.eqb_spec (10 ^ Z.log2 (Zpos (Qden q)) mod Zpos (Qden q)) 0); now destruct k.
Qed.

Definition is_less (p q : Q) : bool := negb (Qle_bool q p).

Lemma is_less_spec p q : BoolSpec (p < q)%Q (q <= p)%Q (is_less p q).
Proof.
  unfold is_less. destruct (Qle_bool q p) eqn:e; constructor; [now apply Qle_bool_iff |].
  apply Qnot_le_lt. now rewrite <- Qle_bool_iff, e.
Qed.

Lemma is_less_iff p q : is_less p q = true <-> (p < q)%Q.
Proof. destruct (is_less_spec p q); split; easy || lra. Qed.

Fixpoint contains (r : range) (v : value) : bool :=
  match r with
  | Kind k => includes k (finest v)
  | Exactly w => same v w
  | Above k q => includes k (finest v) && is_less q (position v)
  | Below k q => includes k (finest v) && is_less (position v) q
  | Complement r => negb (contains r v)
  | Both r s => contains r v && contains s v
  | Either r s => contains r v || contains s v
  end.

Lemma contains_iff r v : contains r v = true <-> within r v.
Proof.
  induction r; cbn [contains within];
    rewrite ?negb_true_iff, <- ?not_true_iff_false, ?andb_true_iff, ?orb_true_iff, ?includes_iff, ?same_iff, ?is_less_iff; tauto.
Qed.

(* A cell is one value, or the other values of a kind whose position is between two bounds, or at one. *)
Inductive span := Gap (low high : option Qc) | Level (q : Qc).
Inductive cell := Point (v : value) | Zone (k : kind) (s : span).

Definition bounded (side : Qc -> Prop) (bound : option Qc) := match bound with Some q => side q | None => True end.
Definition spans (s : span) (x : Q) : Prop :=
  match s with Gap low high => bounded (fun q => q < x) low /\ bounded (fun q => x < q) high | Level q => x == q end%Q.

(* Whether the positions in the span are above q, or without `up` below it, if they all agree. *)
Definition beyond (up : bool) (s : span) (q : Qc) : option bool :=
  match s with
  | Level x => Some (if up then is_less q x else is_less x q)
  | Gap low high =>
      if match low with Some l => negb (is_less l q) | None => false end then Some up
      else if match high with Some h => negb (is_less q h) | None => false end then Some (negb up) else None
  end.

Definition allows (answer : bool) (known : option bool) : bool := Bool.eqb (admits answer known) answer.

Lemma beyond_sound (up : bool) s (q : Qc) x : spans s x -> allows (if up then is_less q x else is_less x q) (beyond up s q) = true.
Proof.
  destruct up, s as [[l |] [h |] | y]; simpl; intros inside;
    repeat match goal with |- context [is_less ?a ?b] => destruct (is_less_spec a b) end; easy || lra.
Qed.

Section Cells.
  (* The values that are cells of their own, and the other datatypes that are told apart. The rest count as `Literals`. *)
  Variables (points : set value) (primitives : list text).

  Definition told (k : kind) : bool := match k with Primitive d => among d primitives | _ => true end.

  Definition inside (c : cell) (v : value) : Prop :=
    match c with
    | Point w => v = w
    | Zone k s => (forall wide, told wide = true -> includes wide k = includes wide (finest v)) /\
        mem v points = false /\ spans s (position v)
    end.

  (* Whether `contains r` can give this answer somewhere in a zone. *)
  Fixpoint can (answer : bool) (r : range) (k : kind) (s : span) : bool :=
    let of_kind wide := negb (told wide) || Bool.eqb (includes wide k) answer in
    match r with
    | Kind wide => of_kind wide
    | Exactly w => negb (answer && mem w points)
    | Above wide q => if answer then of_kind wide && allows true (beyond true s q) else of_kind wide || allows false (beyond true s q)
    | Below wide q => if answer then of_kind wide && allows true (beyond false s q) else of_kind wide || allows false (beyond false s q)
    | Complement r => can (negb answer) r k s
    | Both a b => if answer then can true a k s && can true b k s else can false a k s || can false b k s
    | Either a b => if answer then can true a k s || can true b k s else can false a k s && can false b k s
    end.

  Lemma can_sound r k s v : inside (Zone k s) v -> can (contains r v) r k s = true.
  Proof.
    intros [alike [new here]]. induction r as [wide | w | wide q | wide q | r R | a A b B | a A b B]; cbn [can contains].
    - destruct (told wide) eqn:t; [rewrite (alike _ t); apply eqb_reflx | easy].
    - destruct (same_spec v w) as [<- |]; [now rewrite new | easy].
    - generalize (beyond_sound true s q _ here). destruct (told wide) eqn:t; [rewrite (alike _ t) |];
        now destruct (includes wide (finest v)), (is_less _ _).
    - generalize (beyond_sound false s q _ here). destruct (told wide) eqn:t; [rewrite (alike _ t) |];
        now destruct (includes wide (finest v)), (is_less _ _).
    - now rewrite negb_involutive.
    - destruct (contains a v), (contains b v); simpl; rewrite ?A, ?B; auto using orb_true_r.
    - destruct (contains a v), (contains b v); simpl; rewrite ?A, ?B; auto using orb_true_r.
  Qed.

  (* The most values that the range has in the cell, or `cap` for no bound. *)
  Definition size (cap : N) (r : range) (c : cell) : N :=
    match c with
    | Point v => if contains r v then 1 else 0
    | Zone k s =>
        if match s with Level q => includes Rationals k && mem (Number q) points | _ => false end then 0
        else if can true r k s then
          match k, s with Integers, Gap (Some l) (Some h) => Z.to_N (Qceiling h - Qfloor l - 1) | _, _ => cap end
        else 0
    end%N.

  Lemma size_sound cap r c n : (n <= cap)%N -> at_least n (fun v => within r v /\ inside c v) -> (n <= size cap r c)%N.
  Proof.
    intros le many. destruct c as [w | k s]; cbn [size].
    { destruct (contains r w) eqn:e; [apply (at_least_covered _ _ [w] many) | apply (at_least_covered _ _ [] many)].
      - intros v [_ ->]. apply in_eq.
      - intros v [h%contains_iff <-]. congruence. }
    destruct (match s with Level _ => _ | _ => false end) eqn:listed.
    { apply (at_least_covered _ _ [] many). intros v [_ [alike [new here]]]. destruct s as [| q]; [easy |].
      apply andb_prop in listed as [number listed]. rewrite (alike Rationals eq_refl), includes_iff in number.
      destruct v; try easy. apply Qc_is_canon in here. congruence. }
    destruct (can true r k s) eqn:e.
    2: { apply (at_least_covered _ _ [] many). intros v [h%contains_iff i%(can_sound r)]. congruence. }
    destruct k; try easy. destruct s as [[l |] [h |] |]; try easy.
    rewrite <- Z_nat_N, <- (seq_length (Z.to_nat _) 0).
    apply (at_least_covered n (fun i => In i (seq 0 (Z.to_nat (Qceiling h - Qfloor l - 1))))); [| easy].
    apply (at_least_along (fun v i => exists q, v = Number q /\ this q = inject_Z (Qfloor l + 1 + Z.of_nat i)) _ _ _ many).
    - intros v [_ [alike [_ [lo hi]]]]. assert (of_kind Integers v) as whole by (apply includes_iff; now rewrite <- alike).
      destruct v as [q | | |]; try easy. simpl in lo, hi, whole.
      assert (this q = inject_Z (Qnum q)) as z by (destruct (this q); simpl in *; now subst).
      rewrite z in lo, hi. apply (Qle_lt_trans _ _ _ (Qfloor_le l)) in lo.
      apply (fun p => Qlt_le_trans _ _ _ p (Qle_ceiling h)) in hi. rewrite <- Zlt_Qlt in lo, hi.
      exists (Z.to_nat (Qnum q - Qfloor l - 1)). split; [| apply in_seq; lia].
      exists q. split; [easy |]. rewrite z at 1. f_equal. lia.
    - intros a b i [p [-> u]] [q [-> v]]. f_equal. apply Qc_is_canon. now rewrite u, v.
  Qed.

  Lemma sizes_sound cap r cells : forall n, (n <= cap)%N ->
    at_least n (fun v => within r v /\ exists c, In c cells /\ inside c v) ->
    (n <= fold_right (fun c sum => size cap r c + sum) 0 cells)%N.
  Proof.
    induction cells as [| c cells IH]; intros n le many; cbn [fold_right].
    - apply (at_least_covered _ _ [] many). now intros v [_ [c [[] _]]].
    - destruct (at_least_split n (fun v => within r v /\ inside c v)
        (fun v => within r v /\ exists c, In c cells /\ inside c v)) as [a [b [sum [p q]]]].
      { apply (at_least_weaken _ _ _ _ many (N.le_refl n)). intros v [h [d [[<- | i] k]]]; eauto. }
      assert (N.min a n <= size cap r c)%N by (apply size_sound, (at_least_weaken _ _ _ _ p); easy || lia).
      assert (N.min b n <= fold_right (fun c sum => size cap r c + sum) 0 cells)%N
        by (apply IH, (at_least_weaken _ _ _ _ q); easy || lia).
      lia.
  Qed.
End Cells.

(* The parts of a range that `¬`, `⊓` and `⊔` combine. *)
Fixpoint constants (r : range) (out : list range) : list range :=
  match r with Complement r => constants r out | Both r s | Either r s => constants r (constants s out) | _ => r :: out end.

Fixpoint sorted_in (q : Qc) (l : list Qc) : list Qc :=
  match l with
  | p :: rest => match Qcompare q p with Lt => q :: l | Eq => l | Gt => p :: sorted_in q rest end
  | [] => [q]
  end.

Fixpoint spans_from (low : option Qc) (cuts : list Qc) : list span :=
  Gap low (hd_error cuts) :: match cuts with [] => [] | q :: rest => Level q :: spans_from (Some q) rest end.

Lemma spans_cover x cuts : forall low, bounded (fun q => q < x)%Q low -> exists s, In s (spans_from low cuts) /\ spans s x.
Proof.
  induction cuts as [| p cuts IH]; intros low lo; [exists (Gap low None); simpl; auto |].
  destruct (Q_dec x p) as [[lt | gt] | e]; [exists (Gap low (Some p)) | | exists (Level p)]; simpl; auto.
  destruct (IH (Some p) gt) as [s [i h]]. eauto.
Qed.

Definition fewer (r : range) (n : N) : bool :=
  let parts := constants r [] in
  let values := dedup (Boolean true :: Boolean false :: collect (fun r => match r with
    | Exactly v => [v] | Above Rationals q | Below Rationals q => [Number q] | _ => [] end) parts) in
  let primitives := dedup (collect (fun r => match r with
    | Kind (Primitive d) | Above (Primitive d) _ | Below (Primitive d) _ => [d] | _ => [] end) parts) in
  let cuts k := fold_left (fun l r => match r with
    | Above wide q | Below wide q => if includes wide k then sorted_in q l else l
    | Exactly (Number q) => if includes Integers k then sorted_in q l else l
    | _ => l end) parts [] in
  let kinds := [Literals; Strings; Integers; Decimals; Rationals] ++ map Primitive primitives in
  let cells := map Point values ++ flat_map (fun k => map (Zone k) (spans_from None (cuts k))) kinds in
  let points := set_of values in
  N.ltb (fold_right (fun c sum => size points primitives n r c + sum)%N 0%N cells) n.

Theorem fewer_sound r n : fewer r n = true -> ~ at_least n (within r).
Proof.
  unfold fewer. set (values := dedup (_ :: _)). set (primitives := dedup (collect _ _)). set (kinds := _ ++ map Primitive _).
  intros lt%N.ltb_lt many. apply N.lt_nge in lt. apply lt, sizes_sound; [lia |]. clear lt.
  apply (at_least_weaken _ _ _ _ many (N.le_refl n)). intros v h. split; [easy |]. setoid_rewrite in_app_iff.
  destruct (mem v (set_of values)) eqn:e; [apply mem_set_of in e; exists (Point v); split; [left; now apply in_map | easy] |].
  assert (exists k, In k kinds /\ forall wide, told primitives wide = true -> includes wide k = includes wide (finest v)) as [k [i alike]].
  { destruct v as [q | s | b | d q s].
    - exists (finest (Number q)). split; [| easy]. unfold finest. destruct (Pos.eqb _ _); [| destruct (Z.eqb _ _)]; simpl; tauto.
    - exists Strings. simpl. tauto.
    - apply not_true_iff_false in e. destruct e. apply mem_set_of, dedup_spec. destruct b; simpl; tauto.
    - destruct (among d primitives) eqn:a.
      + exists (Primitive d). split; [| easy]. apply in_or_app. right. now apply in_map, among_iff.
      + exists Literals. split; [apply in_eq |]. intros [| | | | | | c]; try easy. simpl. destruct (same_spec c d); congruence. }
  edestruct (spans_cover (position v)) with (low := @None Qc) as [s [j here]]; [easy |].
  exists (Zone k s). split; [right | easy]. apply in_flat_map. exists k. split; [easy | apply in_map, j].
Qed.
