(* Models. An element is a number, and a table gives each number a value: a fork sends the even numbers one way and
   the odd ones the other, halved. The lemmas turn a computation on tables into a fact about the model. *)

Definition element : Type := N.

Lemma some_element : inhabited element.
Proof. exact (inhabits 0). Qed.

Inductive table (A : Type) : Type := Tip (a : A) | Fork (l r : table A).
Arguments Tip {A} a.
Arguments Fork {A} l r.

Fixpoint lookup {A : Type} (t : table A) (x : element) : A :=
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

Definition in_class (t : table bool) (x : element) : Prop := lookup t x = true.
Definition in_role (r : table (list element)) (x y : element) : Prop := In y (lookup r x).
Definition decides (P : element -> Prop) (t : table bool) : Prop := forall x, P x <-> lookup t x = true.

Lemma is_top : decides (fun _ => True) (Tip true).
Proof. intros x. split; constructor. Qed.

Lemma is_bottom : decides (fun _ => False) (Tip false).
Proof. intros x. split; [intros [] | discriminate]. Qed.

Lemma is_class t : decides (in_class t) t.
Proof. intros x. apply iff_refl. Qed.

Lemma is_not {P t} (p : decides P t) : decides (fun x => ~ P x) (table_map negb t).
Proof. intros x. rewrite lookup_map, (p x), negb_true_iff. apply not_true_iff_false. Qed.

Lemma is_and {P Q t u} (p : decides P t) (q : decides Q u) : decides (fun x => P x /\ Q x) (table_zip andb t u).
Proof. intros x. rewrite lookup_zip, (p x), (q x), andb_true_iff. apply iff_refl. Qed.

Lemma is_or {P Q t u} (p : decides P t) (q : decides Q u) : decides (fun x => P x \/ Q x) (table_zip orb t u).
Proof. intros x. rewrite lookup_zip, (p x), (q x), orb_true_iff. apply iff_refl. Qed.

Lemma is_some {P t} r (p : decides P t) :
  decides (fun x => exists y, in_role r x y /\ P y) (table_map (existsb (lookup t)) r).
Proof.
  intros x. rewrite lookup_map, existsb_exists.
  split; intros [y [e h]]; exists y; (split; [exact e | apply (p y), h]).
Qed.

Lemma is_all {P t} r (p : decides P t) :
  decides (fun x => forall y, in_role r x y -> P y) (table_map (forallb (lookup t)) r).
Proof. intros x. rewrite lookup_map, forallb_forall. split; intros h y e; apply (p y), (h y e). Qed.

Lemma true_at {P t} (p : decides P t) x (h : lookup t x = true) : P x.
Proof. apply (p x), h. Qed.

Lemma false_at {P t} (p : decides P t) x (h : lookup t x = false) : ~ P x.
Proof. rewrite (p x), h. discriminate. Qed.

Lemma sub_holds {P Q t u} (p : decides P t) (q : decides Q u) (h : table_all (table_zip implb t u) = true) :
  forall x, P x -> Q x.
Proof. intros x v. apply (q x). generalize (lookup_all _ h x). rewrite lookup_zip, (proj1 (p x) v). exact (fun e => e). Qed.

Lemma equiv_holds {P Q t u} (p : decides P t) (q : decides Q u) (h : table_all (table_zip Bool.eqb t u) = true) :
  forall x, P x <-> Q x.
Proof.
  intros x. generalize (lookup_all _ h x). rewrite lookup_zip, (p x), (q x). intros e.
  rewrite (eqb_prop _ _ e). apply iff_refl.
Qed.

Lemma is_table {P t} u (p : decides P t) (h : table_all (table_zip Bool.eqb t u) = true) : decides P u.
Proof. exact (equiv_holds p (is_class u) h). Qed.

Definition listed (l : list element) (y : element) : bool := existsb (N.eqb y) l.

Lemma listed_in l y : listed l y = true <-> In y l.
Proof.
  unfold listed. rewrite existsb_exists. split.
  - intros [z [h e]]. rewrite (proj1 (N.eqb_eq y z) e). exact h.
  - intros h. exists y. exact (conj h (N.eqb_refl y)).
Qed.

Lemma has_edge r x y (h : listed (lookup r x) y = true) : in_role r x y.
Proof. apply listed_in, h. Qed.

Lemma no_edge r x y (h : listed (lookup r x) y = false) : ~ in_role r x y.
Proof. intros e. apply listed_in in e. rewrite h in e. discriminate. Qed.

Definition composed (r s : table (list element)) : table (list element) :=
  table_map (fun l => nodup N.eq_dec (flat_map (lookup s) l)) r.

Lemma edge_then r s x y z (e : in_role r x y) (f : in_role s y z) : in_role (composed r s) x z.
Proof. unfold in_role, composed. rewrite lookup_map. apply nodup_In, in_flat_map. exists y. exact (conj e f). Qed.

Lemma role_holds r s (h : table_all (table_zip (fun l m => forallb (listed m) l) r s) = true) x y (e : in_role r x y) :
  in_role s x y.
Proof. apply listed_in. generalize (lookup_all _ h x). rewrite lookup_zip, forallb_forall. exact (fun f => f y e). Qed.
