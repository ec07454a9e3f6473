(* Deciding data ranges: whether one holds a value, and whether it has fewer than n values.

   The constants of a range cut the values into cells, in each of which the range holds everywhere or nowhere. *)

From Coq Require Import ZArith QArith Qcanon Qround.
From Alcert Require Export Table.
Local Close Scope Qc_scope.
Local Close Scope Q_scope.

Definition finest (v : value) : kind :=
  match v with
  | Number q =>
      let d := Zpos (Qden q) in
      if Pos.eqb (Qden q) 1 then Integers else if (10 ^ Z.log2 d mod d =? 0)%Z then Decimals else Rationals
  | Text _ => Strings
  | Boolean _ => Booleans
  | Other _ => Literals
  end.

Definition includes (wide narrow : kind) : bool :=
  match wide, narrow with
  | Literals, _ | Rationals, (Rationals | Decimals | Integers) | Decimals, (Decimals | Integers) => true
  | Integers, Integers | Strings, Strings | Booleans, Booleans => true
  | _, _ => false
  end.

Lemma includes_iff k v : includes k (finest v) = true <-> of_kind k v.
Proof.
  destruct v as [q | | |]; [| now destruct k ..]. unfold finest, of_kind.
  destruct (Pos.eqb_spec (Qden q) 1) as [e | n]; [rewrite e; now destruct k |].
  destruct (Z.eqb_spec (10 ^ Z.log2 (Zpos (Qden q)) mod Zpos (Qden q)) 0); now destruct k.
Qed.

Definition is_less (v w : value) : bool := match v, w with Number p, Number q => negb (Qle_bool q p) | _, _ => false end.

Lemma is_less_iff v w : is_less v w = true <-> less v w.
Proof.
  destruct v, w; try easy. simpl. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff.
  split; [apply Qnot_le_lt | apply Qlt_not_le].
Qed.

Fixpoint contains (r : range) (v : value) : bool :=
  match r with
  | Kind k => includes k (finest v)
  | Exactly w => same v w
  | Above q => is_less (Number q) v
  | Below q => is_less v (Number q)
  | Complement r => negb (contains r v)
  | Both r s => contains r v && contains s v
  | Either r s => contains r v || contains s v
  end.

Lemma contains_iff r v : contains r v = true <-> within r v.
Proof.
  induction r; cbn [contains within]; try first [apply includes_iff | apply same_iff | apply is_less_iff];
    rewrite ?negb_true_iff, <- ?not_true_iff_false, ?andb_true_iff, ?orb_true_iff; tauto.
Qed.

(* A cell is one value, or the other values of a kind between two bounds. *)
Inductive cell := Point (v : value) | Gap (k : kind) (low high : option Qc).

Definition over (low : option Qc) v := match low with Some q => less (Number q) v | None => True end.
Definition beneath (high : option Qc) v := match high with Some q => less v (Number q) | None => True end.

Section Cells.
  Variable points : set value.

  Definition inside (c : cell) (v : value) : Prop :=
    match c with
    | Point w => v = w
    | Gap k low high => finest v = k /\ mem v points = false /\ over low v /\ beneath high v
    end.

  Definition after (low : option Qc) (q : Qc) := match low with Some l => Qle_bool q l | None => false end.
  Definition before (high : option Qc) (q : Qc) := match high with Some h => Qle_bool h q | None => false end.

  (* Whether `contains r` can give this answer somewhere in a gap. *)
  Fixpoint can (answer : bool) (r : range) (k : kind) (low high : option Qc) : bool :=
    match r with
    | Kind wide => Bool.eqb (includes wide k) answer
    | Exactly w => negb (answer && mem w points)
    | Above q => if answer then includes Rationals k && negb (before high q) else negb (after low q)
    | Below q => if answer then includes Rationals k && negb (after low q) else negb (before high q)
    | Complement r => can (negb answer) r k low high
    | Both r s => (if answer then andb else orb) (can answer r k low high) (can answer s k low high)
    | Either r s => (if answer then orb else andb) (can answer r k low high) (can answer s k low high)
    end.

  Lemma can_sound r k low high v : inside (Gap k low high) v -> can (contains r v) r k low high = true.
  Proof.
    intros [<- [new [lo hi]]].
    assert (forall q, after low q = true -> less (Number q) v) as A.
    { destruct low, v; try easy. intros p le%Qle_bool_iff. eapply Qle_lt_trans; eauto. }
    assert (forall q, before high q = true -> less v (Number q)) as B.
    { destruct high, v; try easy. intros p le%Qle_bool_iff. eapply Qlt_le_trans; eauto. }
    assert (forall w, less v w \/ less w v -> includes Rationals (finest v) = true) as C.
    { intros w h. apply includes_iff. destruct v, w, h; easy. }
    assert (forall a b, less a b -> ~ less b a) as D.
    { intros [] []; try easy. intros h. apply Qle_not_lt, Qlt_le_weak, h. }
    induction r as [| w | q | q | r R | r R s S | r R s S]; cbn [can contains].
    - apply eqb_reflx.
    - destruct (same_spec v w) as [<- |]; [now rewrite new | easy].
    - generalize (is_less_iff (Number q) v) (A q) (B q) (C (Number q)) (D v (Number q)). clear.
      destruct (is_less _ _), (before _ _), (after _ _), (includes _ _); simpl; intuition.
    - generalize (is_less_iff v (Number q)) (A q) (B q) (C (Number q)) (D v (Number q)). clear.
      destruct (is_less _ _), (before _ _), (after _ _), (includes _ _); simpl; intuition.
    - now rewrite negb_involutive.
    - destruct (contains r v), (contains s v); simpl; rewrite ?R, ?S; auto using orb_true_r.
    - destruct (contains r v), (contains s v); simpl; rewrite ?R, ?S; auto using orb_true_r.
  Qed.

  (* The most values that the range has in the cell, or `cap` for no bound. *)
  Definition size (cap : N) (r : range) (c : cell) : N :=
    match c with
    | Point v => if contains r v then 1 else 0
    | Gap k low high =>
        if can true r k low high then
          match k, low, high with Integers, Some l, Some h => Z.to_N (Qceiling h - Qfloor l - 1) | _, _, _ => cap end
        else 0
    end%N.

  Lemma size_sound cap r c n : (n <= cap)%N -> at_least n (fun v => within r v /\ inside c v) -> (n <= size cap r c)%N.
  Proof.
    intros le many. destruct c as [w | k low high]; cbn [size].
    - destruct (contains r w) eqn:e; [apply (at_least_covered _ _ [w] many) | apply (at_least_covered _ _ [] many)].
      + intros v [_ ->]. apply in_eq.
      + intros v [h%contains_iff <-]. congruence.
    - destruct (can true r k low high) eqn:e.
      2: { apply (at_least_covered _ _ [] many). intros v [h%contains_iff i%(can_sound r)]. congruence. }
      destruct k; try easy. destruct low as [l |], high as [h |]; try easy.
      rewrite <- Z_nat_N, <- (seq_length (Z.to_nat _) 0). apply (at_least_covered n (fun i => In i (seq 0 (Z.to_nat (Qceiling h - Qfloor l - 1))))); [| easy].
      apply (at_least_along (fun v i => exists q, v = Number q /\ this q = inject_Z (Qfloor l + 1 + Z.of_nat i)) _ _ _ many).
      + intros [q | | |] [_ [k [_ [lo hi]]]]; try easy. simpl in lo, hi.
        assert (of_kind Integers (Number q)) as whole by (apply includes_iff; now rewrite k). simpl in whole.
        assert (this q = inject_Z (Qnum q)) as z by (destruct (this q); simpl in *; now subst).
        rewrite z in lo, hi. apply (Qle_lt_trans _ _ _ (Qfloor_le l)) in lo.
        apply (fun p => Qlt_le_trans _ _ _ p (Qle_ceiling h)) in hi. rewrite <- Zlt_Qlt in lo, hi.
        exists (Z.to_nat (Qnum q - Qfloor l - 1)). split; [| apply in_seq; lia].
        exists q. split; [easy |]. rewrite z at 1. f_equal. lia.
      + intros a b i [p [-> u]] [q [-> v]]. f_equal. apply Qc_is_canon. now rewrite u, v.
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

Fixpoint constants (r : range) (out : list value) : list value :=
  match r with
  | Kind _ => out
  | Exactly v => v :: out
  | Above q | Below q => Number q :: out
  | Complement r => constants r out
  | Both r s | Either r s => constants r (constants s out)
  end.

Fixpoint place (q : Qc) (l : list Qc) : list Qc :=
  match l with p :: rest => if Qle_bool q p then q :: l else p :: place q rest | [] => [q] end.

Fixpoint gaps (low : option Qc) (cuts : list Qc) : list cell :=
  let high := hd_error cuts in
  Gap Integers low high :: Gap Decimals low high :: Gap Rationals low high ::
  match cuts with [] => [] | q :: rest => gaps (Some q) rest end.

Definition fewer (r : range) (n : N) : bool :=
  let values := dedup (constants r [Boolean true; Boolean false]) in
  let cuts := fold_left (fun l v => match v with Number q => place q l | _ => l end) values [] in
  let values := dedup (Boolean true :: Boolean false :: map Number cuts ++ values) in
  let points := set_of values in
  let cells := Gap Strings None None :: Gap Literals None None :: map Point values ++ gaps None cuts in
  N.ltb (fold_right (fun c sum => size points n r c + sum)%N 0%N cells) n.

Lemma gaps_cover points q cuts : mem (Number q) points = false -> ~ In q cuts ->
  forall low, over low (Number q) -> exists c, In c (gaps low cuts) /\ inside points c (Number q).
Proof.
  intros new. assert (forall low cuts, over low (Number q) -> beneath (hd_error cuts) (Number q) ->
    exists c, In c (gaps low cuts) /\ inside points c (Number q)) as here.
  { intros low l lo hi. exists (Gap (finest (Number q)) low (hd_error l)). split; [| easy].
    generalize (proj2 (includes_iff Rationals (Number q)) Logic.I). destruct (finest _), l; simpl; easy || tauto. }
  induction cuts as [| p cuts IH]; intros absent low lo; [now apply here |].
  destruct (Q_dec q p) as [[lt | gt] | e%Qc_is_canon]; [now apply here | | subst; destruct absent; apply in_eq].
  destruct (IH (fun i => absent (or_intror i)) (Some p) gt) as [c [i h]]. exists c. simpl. tauto.
Qed.

Theorem fewer_sound r n : fewer r n = true -> ~ at_least n (within r).
Proof.
  unfold fewer. set (cuts := fold_left _ _ _). set (all := Boolean true :: _ :: map _ _ ++ _).
  intros lt%N.ltb_lt many. apply N.lt_nge in lt. apply lt, sizes_sound; [lia |].
  apply (at_least_weaken _ _ _ _ many (N.le_refl n)). intros v h. split; [easy |].
  destruct (mem v (set_of (dedup all))) eqn:e.
  - apply mem_set_of in e. exists (Point v). split; [| easy]. do 2 right. apply in_or_app. left. now apply in_map.
  - assert (~ In v all) as new by (rewrite <- (proj2 (dedup_spec all)), <- mem_set_of; congruence).
    destruct v as [q | s | b | k].
    + destruct (gaps_cover _ q cuts e) with (low := @None Qc) as [c [i k]]; [| easy |].
      * intros i. apply new. do 2 right. apply in_or_app. left. now apply in_map.
      * exists c. split; [do 2 right; apply in_or_app; now right | easy].
    + exists (Gap Strings None None). split; [now left | easy].
    + destruct new, b; [left | right; left]; easy.
    + exists (Gap Literals None None). split; [right; now left | easy].
Qed.
