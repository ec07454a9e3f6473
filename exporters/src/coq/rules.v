Lemma classically {a : Prop} (p : ~ a -> False) : a.
Proof. exact (NNPP a p). Qed.

Lemma l_and {a b : Prop} (h : a /\ b) (p : a -> b -> False) : False.
Proof. exact (p (proj1 h) (proj2 h)). Qed.

Lemma r_and {a b : Prop} (h : ~ (a /\ b)) (p : ~ a -> False) (q : ~ b -> False) : False.
Proof. exact (p (fun u => q (fun v => h (conj u v)))). Qed.

Lemma l_not_and {a b : Prop} (h : ~ (a /\ b)) (p : ~ a -> False) (q : ~ b -> False) : False.
Proof. exact (p (fun u => q (fun v => h (conj u v)))). Qed.

Lemma r_not_and {a b : Prop} (h : ~ ~ (a /\ b)) (p : ~ ~ a -> ~ ~ b -> False) : False.
Proof. exact (h (fun u => p (fun n => n (proj1 u)) (fun n => n (proj2 u)))). Qed.

Lemma l_or {a b : Prop} (h : a \/ b) (p : a -> False) (q : b -> False) : False.
Proof. exact (or_ind p q h). Qed.

Lemma r_or {a b : Prop} (h : ~ (a \/ b)) (p : ~ a -> ~ b -> False) : False.
Proof. exact (p (fun u => h (or_introl u)) (fun v => h (or_intror v))). Qed.

Lemma l_not_or {a b : Prop} (h : ~ (a \/ b)) (p : ~ a -> ~ b -> False) : False.
Proof. exact (p (fun u => h (or_introl u)) (fun v => h (or_intror v))). Qed.

Lemma r_not_or {a b : Prop} (h : ~ ~ (a \/ b)) (p : ~ ~ a -> False) (q : ~ ~ b -> False) : False.
Proof. exact (p (fun m => q (fun n => h (or_ind m n)))). Qed.

Lemma l_not_not {a : Prop} (h : ~ ~ a) (p : a -> False) : False.
Proof. exact (h p). Qed.

Lemma r_not_not {a : Prop} (h : ~ ~ ~ a) (p : ~ a -> False) : False.
Proof. exact (h p). Qed.

Lemma r_all {D : Type} (r b : D -> Prop) (h : ~ (forall y, r y -> b y)) (p : forall y, r y -> ~ b y -> False) : False.
Proof. exact (h (fun y e => NNPP (b y) (p y e))). Qed.

Lemma l_some {D : Type} (r b : D -> Prop) (h : exists y, r y /\ b y) (p : forall y, r y -> b y -> False) : False.
Proof. destruct h as [y [e u]]. exact (p y e u). Qed.

Lemma l_not_all {D : Type} (r b : D -> Prop) (h : ~ (forall y, r y -> b y)) (p : forall y, r y -> ~ b y -> False) : False.
Proof. exact (h (fun y e => NNPP (b y) (p y e))). Qed.

Lemma r_not_some {D : Type} (r b : D -> Prop) (h : ~ ~ (exists y, r y /\ b y)) (p : forall y, r y -> ~ ~ b y -> False) : False.
Proof. apply h. intros [y [e u]]. exact (p y e (fun n => n u)). Qed.

Lemma r_top (h : ~ True) : False.
Proof. exact (h Logic.I). Qed.

Lemma some_intro {D : Type} (r b : D -> Prop) (y : D) (e : r y) (u : b y) : exists y, r y /\ b y.
Proof. exists y. exact (conj e u). Qed.

Lemma iff_intro {a b : Prop} (p : a -> b) (q : b -> a) : a <-> b.
Proof. exact (conj p q). Qed.

Lemma iff_forward {a b : Prop} (h : a <-> b) : a -> b.
Proof. exact (proj1 h). Qed.

Lemma iff_backward {a b : Prop} (h : a <-> b) : b -> a.
Proof. exact (proj2 h). Qed.

Lemma by_marker {D : Type} (r : D -> Prop) (z : D) (p : z = z -> ~ (exists y, r y /\ y = z) -> False) : r z.
Proof. apply NNPP. intros n. apply (p eq_refl). intros [y [e u]]. rewrite u in e. exact (n e). Qed.

Lemma always : True.
Proof. exact Logic.I. Qed.

Lemma both_hold {a b : Prop} (u : a) (v : b) : a /\ b.
Proof. exact (conj u v). Qed.

Lemma first_holds {a b : Prop} (h : a /\ b) : a.
Proof. exact (proj1 h). Qed.

Lemma second_holds {a b : Prop} (h : a /\ b) : b.
Proof. exact (proj2 h). Qed.

Lemma either_way {a b : Prop} (p : a -> b) : ~ a \/ b.
Proof. exact (imply_to_or a b p). Qed.

Lemma same_thing {D : Type} (a : D) : a = a.
Proof. reflexivity. Qed.

Lemma same_back {D : Type} {a b : D} (e : a = b) : b = a.
Proof. exact (eq_sym e). Qed.

Lemma same_as {D : Type} (p : D -> Prop) (a b : D) (e : a = b) (u : p a) : p b.
Proof. rewrite <- e. exact u. Qed.

Lemma the_one {D : Type} (r : D -> Prop) (a : D) (h : exists y, r y /\ y = a) : r a.
Proof. destruct h as [y [e u]]. rewrite <- u. exact e. Qed.

Lemma loop_back {D : Type} (r : D -> D -> Prop) (a b : D) (e : b = a) (u : r a b) : r b a.
Proof. subst b. exact u. Qed.
