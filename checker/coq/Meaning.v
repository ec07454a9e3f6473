(* The meaning of every row of the table, also of those that no statement may hold.

   A row is a predicate of an object `p` from which a quantifier arrived, an object `x` and a value `v`. *)

From Alcert Require Export Table.

(* The readings of the marker and of the unknown values. No statement depends on them. *)
Record scope (I : interpretation) := { marked : object I -> Prop; any : id -> value }.
Arguments marked {I}.
Arguments any {I}.

Definition some_value : value := Boolean false.

Section Meaning.
  Variables (T : tables) (I : interpretation) (E : scope I).

  Definition predicate := object I -> object I -> value -> Prop.

  Definition via (l : link) : predicate :=
    fun p x v => match l with Obj r => related I r p x | Dat d => valued I d p v end.

  (* What a quantifier counts: objects, or values. *)
  Definition far (l : link) (x : object I) (C : predicate) (t : object I + value) : Prop :=
    exists y w, t = (if is_data l then inr w else inl y) /\ via l x y w /\ C x y w.

  Definition operate (o : operator) (C D : predicate) : predicate := fun p x v =>
    match o with
    | OTop => True
    | OBottom => False
    | OClass n => class I n x
    | OMarker => marked E x
    | ONot => ~ C p x v
    | OAnd => C p x v /\ D p x v
    | OOr => C p x v \/ D p x v
    | OMin n l => at_least n (far l x C)
    | OAll l => forall y w, via l x y w -> C x y w
    | OOne a => x = individual I a
    | OSelf => p = x
    | OVia l => via l p x v
    | OData r => within r v
    | OAny n => v = any E n
    end.

  Definition means : id -> predicate :=
    let top : predicate := fun _ _ _ => True in look top (tabulate (fun r => operate (op r)) top (rows T)).

  Lemma far_some l x C : at_least 1 (far l x C) <-> exists y w, via l x y w /\ C x y w.
  Proof. rewrite at_least_one. unfold far. split; [intros [t [y [w h]]]; exists y, w; tauto | intros [y [w h]]; eauto]. Qed.

  Lemma far_weaken n m l x (C D : predicate) : at_least n (far l x C) -> (m <= n)%N ->
    (forall y w, via l x y w -> C x y w -> D x y w) -> at_least m (far l x D).
  Proof. intros h le sub. apply (at_least_weaken _ _ _ _ h le). intros t [y [w [e [a b]]]]. exists y, w. auto. Qed.

  Lemma far_objects n r x (C : predicate) P : (forall y w, C x y w <-> P y) ->
    at_least n (far (Obj r) x C) <-> at_least n (fun y => related I r x y /\ P y).
  Proof.
    intros e. apply (at_least_image inl); [congruence |]. intros t. unfold far. simpl. setoid_rewrite e.
    split; [intros [y [_ h]]; eauto | intros [y h]; now exists y, some_value].
  Qed.

  Lemma far_values n d x (C : predicate) P : (forall y w, C x y w <-> P w) ->
    at_least n (far (Dat d) x C) <-> at_least n (fun w => valued I d x w /\ P w).
  Proof.
    intros e. apply (at_least_image inr); [congruence |]. intros t. unfold far. simpl. setoid_rewrite e.
    split; [intros [_ [w h]]; eauto | intros [w h]; now exists x, w].
  Qed.

  Hypothesis F : faithful T.

  Lemma means_equation i : means i = operate (op_of T i) (means (fst_of T i)) (means (snd_of T i)).
  Proof. now apply (row_equation T F (fun r => operate (op r))). Qed.

  Definition has_sort (s : sort) (C : predicate) : Prop := forall p x v p' x' v',
    match s with Plain => x = x' | Edge => p = p' /\ x = x' | Value => p = p' /\ v = v' | Unsorted => False end ->
    C p x v <-> C p' x' v'.

  Lemma sorted i : has_sort (sort_of T i) (means i).
  Proof.
    induction i as [i e | i A B] using (row_induction T F); rewrite means_equation, (sort_equation T F);
      unfold sorting; fold (op_of T i); [now rewrite e |].
    intros p x v p' x' v'. generalize (A p x v p' x' v') (B p x v p' x' v'). clear A B.
    destruct (op_of T i) as [| | | | | | | | | | | [] | |]; simpl; try (intros _ _ h; split_all; now subst).
    - tauto.
    - destruct (sort_of T (fst_of T i)), (sort_of T (snd_of T i)); tauto.
    - destruct (sort_of T (fst_of T i)), (sort_of T (snd_of T i)); tauto.
  Qed.

  Lemma plain_moves i p x v p' v' : plain T i = true -> means i p x v -> means i p' x v'.
  Proof. unfold plain. generalize (sorted i p x v p' x v'). destruct (sort_of T i); easy || tauto. Qed.

  Lemma fitting l i x y w y' w' : fits l (sort_of T i) = true ->
    (if is_data l then inr w else inl y) = (if is_data l then inr w' else inl y') -> means i x y w -> means i x y' w'.
  Proof. generalize (sorted i x y w x y' w'). destruct l, (sort_of T i); try easy; intros h _ [= e]; tauto. Qed.

  Definition reads (r : reading) (C : predicate) : Prop := forall p x v,
    match r with
    | AsConcept c => C p x v <-> member I c x
    | AsRange r => C p x v <-> within r v
    | AsSelf => C p x v <-> p = x
    | Unreadable => True
    end.

  (* A row that can be read as OWL means what OWL says. *)
  Lemma reading_sound i : reads (reading_of T i) (means i).
  Proof.
    induction i as [i e | i A B] using (row_induction T F); rewrite means_equation, (reading_equation T F);
      unfold read; fold (op_of T i); [now rewrite e |].
    intros p x v. unfold reads in A, B. destruct (op_of T i) as [| | | | | | | n [r | d] | [r | d] | | | | |]; try easy;
      destruct (reading_of T (fst_of T i)); try exact Logic.I; simpl.
    1-2: now rewrite A.
    1-4: destruct (reading_of T (snd_of T i)); try exact Logic.I; simpl; now rewrite A, B.
    - apply far_objects, A.
    - destruct (N.eqb_spec n 1) as [-> |]; [| easy]. rewrite far_some. simpl. setoid_rewrite A.
      split; [now intros [y [_ [h <-]]] | now exists x, v].
    - apply far_values, A.
    - setoid_rewrite A. split; auto.
    - setoid_rewrite A. split; auto.
  Qed.

  Lemma stated_means i p x v : stated T i = true -> means i p x v <-> member I (concept_of T i) x.
  Proof. unfold stated, concept_of. generalize (reading_sound i p x v). now destruct (reading_of T i). Qed.
End Meaning.

Global Opaque means.

(* Renaming: a fresh name may be given to anything. *)
Definition rename (I : interpretation) (f : id -> object I) : interpretation :=
  {| object := object I; class := class I; property := property I; data_property := data_property I; individual := f;
     other_comparison := other_comparison I |}.

Definition rescope {I} f (E : scope I) : scope (rename I f) := Build_scope (rename I f) (marked E) (any E).

Definition who_is (x : who) : list id := match x with Individual a => [a] | ObjectVariable _ => [] end.
Definition whos (a : atom) : list who :=
  match a with Is x _ | HasValue _ x _ => [x] | Has _ x y | Equals x y | Differs x y => [x; y] | _ => [] end.
Definition whats (a : atom) : list what :=
  match a with HasValue _ _ v | Within v _ => [v] | Compares _ v w => [v; w] | _ => [] end.
Definition value_variables (a : atom) : list id :=
  flat_map (fun v => match v with ValueVariable n => [n] | Constant _ => [] end) (whats a).
Definition atoms (body : list atom) (head : option atom) := match head with Some a => a :: body | None => body end.
Definition atom_concepts (a : atom) : list id := match a with Is _ c => [c] | _ => [] end.

Definition individuals_in (s : statement) : list id :=
  match s with
  | Member a _ => [a] | Related _ a b => [a; b] | Different l => l
  | SafeRule _ body head => flat_map (fun a => flat_map who_is (whos a)) (atoms body head)
  | _ => []
  end.

Definition concepts_in (s : statement) : list id :=
  match s with
  | Sub c d | Equiv c d => [c; d] | Member _ c => [c]
  | SafeRule _ body head => flat_map atom_concepts (atoms body head)
  | _ => []
  end.

Definition well_stated (T : tables) (s : statement) : bool := forallb (stated T) (concepts_in s).

Definition keeps_to (P : id -> bool) (rows : dict id bool) (s : statement) : bool :=
  forallb P (individuals_in s) && forallb (look true rows) (concepts_in s).

(* The ontology is the one that the tables give. *)
Definition presents (T : tables) (O : ontology) : Prop :=
  faithful T /\ table O = concept_of T /\ forallb (well_stated T) (axioms O) = true.

Section Renaming.
  Variables (T : tables) (O : ontology) (I : interpretation) (f : id -> object I) (P : id -> bool).
  Hypotheses (G : presents T O) (agree : forall a, P a = true -> f a = individual I a).
  Let F := proj1 G.

  Lemma rename_means E i : look true (only T P) i = true ->
    forall p x v, means T (rename I f) (rescope f E) i p x v <-> means T I E i p x v.
  Proof.
    induction i as [i e | i A B] using (row_induction T F); rewrite !(means_equation _ _ _ F i); [now rewrite e |].
    unfold only. rewrite (row_equation T F) by easy. fold (op_of T i) (only T P).
    destruct (op_of T i); try easy; intros h p x v; split_all; simpl; try now rewrite ?A, ?B.
    - split; intros k; eapply (far_weaken I _ _ _ _ _ _ k); try lia; intros y w _; now apply A.
    - split; intros k y w e; apply A, k; easy.
    - now rewrite agree.
  Qed.

  Lemma rename_member c x : stated T c = true -> look true (only T P) c = true ->
    member (rename I f) (table O c) x <-> member I (table O c) x.
  Proof.
    intros s o. pose (E := Build_scope I (fun _ => True) (fun _ => some_value)). rewrite (proj1 (proj2 G)).
    rewrite <- (stated_means T _ (rescope f E) F c x x some_value s), <- (stated_means T _ E F c x x some_value s).
    now apply rename_means.
  Qed.

  Lemma rename_atom body head vs a h g : let s := SafeRule vs body head in
    well_stated T s = true -> keeps_to P (only T P) s = true -> In a (atoms body head) ->
    true_of O (rename I f) h g a <-> true_of O I h g a.
  Proof.
    intros s w [i c]%andb_prop member.
    assert (forall x, In x (whos a) -> match x with Individual n => f n = individual I n | _ => True end) as W.
    { intros [| n] j; [easy |]. apply agree, (every i), in_flat_map. exists a. split; [easy |].
      apply in_flat_map. exists (Individual n). simpl. auto. }
    assert (forall d, In d (atom_concepts a) -> In d (concepts_in s)) as C by (intros d j; apply in_flat_map; eauto).
    apply Forall_forall in W. destruct a; simpl in *; rewrite ?Forall_cons_iff in W; split_all;
      repeat match goal with x : who |- _ => destruct x end;
      repeat match goal with e : f _ = _ |- _ => rewrite e; clear e end; try easy.
    all: apply rename_member; [apply (every w) | apply (every c)]; auto.
  Qed.

  Lemma rename_model : forallb (keeps_to P (only T P)) (axioms O) = true ->
    (forall a, named O a = true -> has_name O I (f a)) -> model O I -> model O (rename I f).
  Proof.
    intros kept names M s i. generalize (M s i) (every (proj2 (proj2 G)) i) (every kept i).
    destruct s; try easy; intros h w k.
    1-4: unfold well_stated, keeps_to in *; simpl in *; split_all; try intros x; rewrite ?rename_member, ?agree by easy; apply h.
    - apply andb_prop in k as [k _]. simpl in *. erewrite map_ext_in; [exact h |]. intros a j. apply agree, (every k j).
    - intros u g named true. assert (forall a, In a body -> In a (atoms body head)) by (destruct head; simpl; auto).
      assert (match head with Some a => true_of O I u g a | None => False end) as yes.
      { apply h; [intros n [a [e ->]]%named; now apply names |]. intros a j. eapply rename_atom; eauto. }
      destruct head; [| easy]. eapply rename_atom; eauto. apply in_eq.
  Qed.
End Renaming.
