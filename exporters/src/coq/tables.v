(* A table gives each number a value: a fork sends the even numbers one way and the odd ones the other, halved. *)
Inductive table (A : Type) : Type := Tip (a : A) | Fork (l r : table A).
Arguments Tip {A} a.
Arguments Fork {A} l r.

Fixpoint lookup {A : Type} (t : table A) (x : N) : A :=
  match t with Tip a => a | Fork l r => if N.odd x then lookup r (N.div2 x) else lookup l (N.div2 x) end.

Fixpoint table_map {A B : Type} (f : A -> B) (t : table A) : table B :=
  match t with Tip a => Tip (f a) | Fork l r => Fork (table_map f l) (table_map f r) end.

Fixpoint table_zip {A B C : Type} (f : A -> B -> C) (t : table A) (u : table B) : table C :=
  match t, u with
  | Tip a, _ => table_map (f a) u
  | Fork l r, Tip _ => Fork (table_zip f l u) (table_zip f r u)
  | Fork l r, Fork m s => Fork (table_zip f l m) (table_zip f r s)
  end.

Fixpoint table_all (t : table bool) : bool :=
  match t with Tip b => b | Fork l r => andb (table_all l) (table_all r) end.

Lemma lookup_map {A B : Type} (f : A -> B) t : forall x, lookup (table_map f t) x = f (lookup t x).
Proof. induction t as [a | l L r R]; intros x; simpl; [reflexivity |]. destruct (N.odd x); [apply R | apply L]. Qed.

Lemma lookup_zip {A B C : Type} (f : A -> B -> C) t : forall u x, lookup (table_zip f t u) x = f (lookup t x) (lookup u x).
Proof.
  induction t as [a | l L r R]; intros u x; [apply lookup_map |].
  destruct u; simpl; (destruct (N.odd x); [rewrite R | rewrite L]); reflexivity.
Qed.

Lemma lookup_all t : table_all t = true -> forall x, lookup t x = true.
Proof.
  induction t as [a | l L r R]; simpl; intros h x; [exact h |].
  destruct (andb_prop _ _ h) as [hl hr]. destruct (N.odd x); [apply (R hr) | apply (L hl)].
Qed.

Inductive truth_bound : Type := Sure | Never | Unsure.

Definition bounds (b : truth_bound) (P : Prop) : Prop := match b with Sure => P | Never => ~ P | Unsure => True end.

Definition is_sure (b : truth_bound) : bool := match b with Sure => true | _ => false end.

Definition is_never (b : truth_bound) : bool := match b with Never => true | _ => false end.

Definition bound_of (yes no : bool) : truth_bound := if yes then Sure else if no then Never else Unsure.

Definition bound_not (b : truth_bound) : truth_bound := match b with Sure => Never | Never => Sure | Unsure => Unsure end.

Definition bound_and (b c : truth_bound) : truth_bound :=
  match b with Sure => c | Never => Never | Unsure => bound_of false (is_never c) end.

Definition bound_or (b c : truth_bound) : truth_bound :=
  match b with Sure => Sure | Never => c | Unsure => bound_of (is_sure c) false end.

Lemma surely {b P} (p : bounds b P) (h : is_sure b = true) : P.
Proof. destruct b; [exact p | discriminate ..]. Qed.

Lemma surely_not {b P} (p : bounds b P) (h : is_never b = true) : ~ P.
Proof. destruct b; [discriminate | exact p | discriminate]. Qed.

Lemma bounds_of yes no (P : Prop) (p : yes = true -> P) (q : no = true -> ~ P) : bounds (bound_of yes no) P.
Proof. destruct yes, no; simpl; auto. Qed.

Lemma bounds_exact b (P : Prop) (p : b = true <-> P) : bounds (bound_of b true) P.
Proof. destruct b; simpl; intuition discriminate. Qed.

Lemma bounds_test b : bounds (bound_of b true) (b = true).
Proof. apply bounds_exact, iff_refl. Qed.

Lemma bounds_iff {b} {P Q : Prop} (p : bounds b P) (e : P <-> Q) : bounds b Q.
Proof. destruct b; simpl in *; tauto. Qed.

Lemma bounds_not {b P} (p : bounds b P) : bounds (bound_not b) (~ P).
Proof. destruct b; simpl in *; tauto. Qed.

Lemma bounds_sure {P : Prop} (p : P) : bounds Sure P.
Proof. exact p. Qed.

Lemma bounds_never {P : Prop} (p : ~ P) : bounds Never P.
Proof. exact p. Qed.

Lemma bounds_unsure {P : Prop} : bounds Unsure P.
Proof. constructor. Qed.

Lemma bounds_false : bounds Never False.
Proof. exact (fun h => h). Qed.

Record judgement : Type := make_judgement { judged : Prop; judged_bound : truth_bound; judged_so : bounds judged_bound judged }.

Definition judge_by {b P} (p : bounds b P) : judgement := make_judgement P b p.

Lemma bounds_implies {b c P Q} (p : bounds b P) (q : bounds c Q) : bounds (bound_or (bound_not b) c) (P -> Q).
Proof. destruct b, c; simpl in *; tauto. Qed.

Definition judge_if {b P} (p : bounds b P) (j : judgement) : judgement := judge_by (bounds_implies p (judged_so j)).

Lemma bounds_each {A : Type} (G : A -> Prop) l (h : forall y, G y <-> In y l) (f : A -> judgement) :
  bounds (fold_right (fun y => bound_and (judged_bound (f y))) Sure l) (forall y, G y -> judged (f y)).
Proof.
  apply (@bounds_iff _ (Forall (fun y => judged (f y)) l)); [clear h | rewrite Forall_forall; firstorder].
  induction l as [| y l IH]; [constructor |]. refine (bounds_iff _ (iff_sym (Forall_cons_iff _ y l))).
  generalize (judged_so (f y)). simpl. destruct (judged_bound (f y)), (fold_right _ Sure l); simpl in *; tauto.
Qed.

Definition judge_named {D : Type} (g : N -> D) (l : list N) (f : D -> judgement) : judgement :=
  judge_by (bounds_each (among g l) (map g l) (fun y => iff_sym (in_map_iff g l y)) f).

Lemma judged_true (j : judgement) (h : is_sure (judged_bound j) = true) : judged j.
Proof. exact (surely (judged_so j) h). Qed.

Lemma judged_false (j : judgement) (h : is_never (judged_bound j) = true) : ~ judged j.
Proof. exact (surely_not (judged_so j) h). Qed.
