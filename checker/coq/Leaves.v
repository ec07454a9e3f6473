(* The leaves of the calculus, each with its side conditions, and the proof that each holds in every model. *)

From Alcert Require Export Meaning Ranges.

(* A concept, drawn down to rows of the table. *)
Inductive term := Ref (i : id) | Op (o : operator) (a b : term).
Coercion Ref : id >-> term.

Definition atomic o := Op o nothing nothing.
Definition not_ a := Op ONot a nothing.
Definition and_ := Op OAnd.
Definition or_ := Op OOr.
Definition min_ n l a := Op (OMin n l) a nothing.
Definition some_ := min_ 1.
Definition all_ l a := Op (OAll l) a nothing.
Definition one_ a := atomic (OOne a).
Definition self_ := atomic OSelf.
Definition via_ l := atomic (OVia l).
Definition along (chain : list role) (c : term) : term := fold_right (fun r => some_ (Obj r)) c chain.
Definition everywhere (l : link) : link := if is_data l then Dat UniversalData else Obj Universal.

(* A term with its subject: an individual or, for None, the anonymous one. *)
Definition said : Type := option id * term.
Definition anon (t : term) : said := (None, t).
Definition at_ (a : id) (t : term) : said := (Some a, t).

(* The role inclusions that an axiom gives, read forwards and mirrored. *)
Definition mirror (i : list role * role) := (rev (map inverse (fst i)), inverse (snd i)).
Definition inclusions (s : statement) : list (list role * role) :=
  flat_map (fun i => [i; mirror i])
    match s with SubRole chain s => [(chain, s)] | EquivRoles r s => [([r], s); ([s], r)] | _ => [] end.
Definition data_inclusions (s : statement) : list (attribute * attribute) :=
  match s with SubData p q => [(p, q)] | EquivData p q => [(p, q); (q, p)] | _ => [] end.
Definition sub_links (s : statement) : list (link * link) :=
  flat_map (fun i => match fst i with [r] => [(Obj r, Obj (snd i))] | _ => [] end) (inclusions s) ++
  map (fun i => (Dat (fst i), Dat (snd i))) (data_inclusions s).
Definition disjoint_links (s : statement) : list (link * link) :=
  match s with
  | DisjointRoles r s => [(Obj r, Obj s); (Obj (inverse r), Obj (inverse s))]
  | DisjointData p q => [(Dat p, Dat q)]
  | _ => []
  end.

(* How an edge runs: `via s` or, for None, `Self`; each as it is or negated; and a conjunction of such. *)
Inductive course := Runs (yes : bool) (r : option role) | Also (e f : course).
Fixpoint course_ (turn : role -> role) (e : course) : term :=
  match e with
  | Runs yes r => (if yes then fun t => t else not_) match r with Some r => via_ (Obj (turn r)) | None => self_ end
  | Also e f => and_ (course_ turn e) (course_ turn f)
  end.

(* An instance of a rule gives each variable an individual, or a value that may be unknown. *)
Record binding := { bound_object : id -> id; bound_value : id -> value + id }.
Definition whom (b : binding) (x : who) : id := match x with ObjectVariable n => bound_object b n | Individual a => a end.
Definition datum (b : binding) (v : what) := match v with ValueVariable n => bound_value b n | Constant v => inl v end.
Definition datum_ (d : value + id) := atomic match d with inl v => OData (Exactly v) | inr n => OAny n end.

Definition atom_ (b : binding) (a : atom) : list said :=
  match a with
  | Is x c => [at_ (whom b x) c]
  | Has r x y => [at_ (whom b x) (some_ (Obj r) (one_ (whom b y)))]
  | HasValue p x v => [at_ (whom b x) (some_ (Dat p) (datum_ (datum b v)))]
  | Equals x y => [at_ (whom b x) (one_ (whom b y))]
  | Differs x y => [at_ (whom b x) (not_ (one_ (whom b y)))]
  | Within _ _ | Compares _ _ _ => []
  end.
Definition head_ b (head : option atom) := match head with Some a => atom_ b a | None => [] end.

(* An atom about values alone is a side condition. *)
Definition condition (b : binding) (a : atom) : bool :=
  match a with
  | Within v r => match datum b v with inl v => contains r v | inr _ => false end
  | Compares how v w => match datum b v, datum b w with inl v, inl w => admits false (compared how v w) | _, _ => false end
  | _ => true
  end.
Definition is_formula (a : atom) : bool := match a with Within _ _ | Compares _ _ _ => false | _ => true end.
Definition proper (head : option atom) : bool := match head with Some a => is_formula a | None => true end.

Section Leaves.
  Variables (T : tables) (O : ontology).
  Let given s := In s (axioms O).
  Let plain c := plain T c = true.

  Definition is_range (c : id) : bool := match reading_of T c with AsRange _ => true | _ => false end.
  Definition range_of (c : id) : range := match reading_of T c with AsRange r => r | _ => Kind Literals end.
  Definition meet (X Y : list id) : range :=
    fold_right Both (Kind Literals) (map range_of X ++ map (fun c => Complement (range_of c)) Y).

  Inductive leaf : list said -> list said -> Prop :=
    | Axiom_ c d : given (Sub c d) \/ given (Equiv c d) \/ given (Equiv d c) -> leaf [anon c] [anon d]
    | Assertion a c : given (Member a c) -> leaf [] [at_ a c]
    | RoleAxiom ax l m (c : id) : given ax -> In (l, m) (sub_links ax) -> leaf [anon (some_ l c)] [anon (some_ m c)]
    | ChainAxiom ax chain s c : given ax -> In (chain, s) (inclusions ax) -> plain c ->
        leaf [anon (along chain c)] [anon (some_ (Obj s) c)]
    | Return r c : plain c -> leaf [anon c] [anon (all_ (Obj r) (some_ (Obj (inverse r)) c))]
    | Turn r e c : plain c -> leaf [anon c]
        [anon (all_ (Obj r) (or_ (not_ (course_ (fun s => s) e)) (some_ (Obj (inverse r)) (and_ c (course_ inverse e)))))]
    | Add n m l (c d : id) : fits l (sort_of T d) = true ->
        leaf [anon (min_ n l c); anon (min_ m l d)] [anon (min_ (n + m) l (or_ c d)); anon (some_ l (and_ c d))]
    | Split n m l (c d : id) : leaf [anon (min_ (n + m - 1) l (or_ c d))] [anon (min_ n l c); anon (min_ m l d)]
    | Along l : leaf [] [anon (all_ l (via_ l))]
    | Switch n l m (c : id) : is_data l = is_data m -> leaf [anon (min_ n l (and_ (via_ m) c))] [anon (min_ n m c)]
    | SwitchUniversal n l (c : id) : leaf [anon (min_ n l c)] [anon (min_ n (everywhere l) c)]
    | SubVia ax l m : given ax -> In (l, m) (sub_links ax) -> leaf [anon (via_ l)] [anon (via_ m)]
    | Apart ax l m : given ax -> In (l, m) (disjoint_links ax) -> leaf [anon (via_ l); anon (via_ m)] []
    | Name a : leaf [] [at_ a (one_ a)]
    | SingleName r a : leaf [anon (min_ 2 (Obj r) (one_ a))] []
    | SingleSelf r : leaf [anon (min_ 2 (Obj r) self_)] []
    | EqualFrom x b c : plain c -> leaf [(x, one_ b); at_ b c] [(x, Ref c)]
    | EqualTo x b c : plain c -> leaf [(x, one_ b); (x, Ref c)] [at_ b c]
    | Distinct l a b : given (Different l) -> In a l -> In b l -> a <> b -> leaf [anon (one_ a); anon (one_ b)] []
    | Loop r c : plain c -> leaf [anon (some_ (Obj r) (and_ self_ c))] [anon c]
    | LoopBack r : leaf [anon self_; anon (via_ (Obj r))] [anon (via_ (Obj (inverse r)))]
    | Home r a : leaf [anon (one_ a)] [anon (all_ (Obj r) (or_ (not_ (one_ a)) self_))]
    | Anywhere x y c : plain c -> leaf [(x, Ref c)] [(y, some_ (Obj Universal) c)]
    | AnywhereStays x y c : plain c -> leaf [(x, some_ (Obj Universal) c)] [(y, some_ (Obj Universal) c)]
    | Values X Y : forallb is_range (X ++ Y) = true -> fewer (meet X Y) 1 = true ->
        leaf (map (fun c : id => anon c) X) (map (fun c : id => anon c) Y)
    | Size n p c : is_range c = true -> fewer (range_of c) n = true -> leaf [anon (min_ n (Dat p) c)] []
    | SizeAny n p k : N.leb 2 n = true -> leaf [anon (min_ n (Dat p) (atomic (OAny k)))] []
    | Instance_ variables body head b : given (SafeRule variables body head) ->
        forallb (fun n => named O (bound_object b n)) variables = true ->
        forallb (condition b) body = true -> proper head = true -> leaf (flat_map (atom_ b) body) (head_ b head).
End Leaves.

Lemma related_inverse I r x y : related I (inverse r) x y <-> related I r y x.
Proof. now destruct r. Qed.

Lemma path_app {A} (edge : role -> A -> A -> Prop) l k : forall x z,
  path edge (l ++ k) x z <-> exists y, path edge l x y /\ path edge k y z.
Proof.
  induction l as [| r l IH]; simpl; intros x z; [split; [eauto | now intros [y [-> h]]] |].
  setoid_rewrite IH. firstorder.
Qed.

Lemma path_mirror {A} (edge back : role -> A -> A -> Prop) l : (forall r x y, edge (inverse r) y x -> back r x y) ->
  forall x z, path edge (rev (map inverse l)) z x -> path back l x z.
Proof.
  intros flip. induction l as [| r l IH]; simpl; intros x z; [easy |]. rewrite path_app.
  intros [y [p [u [e <-]]]]. eauto.
Qed.

Lemma inclusion_true O I ax chain s : satisfies O I ax -> In (chain, s) (inclusions ax) ->
  forall x y, path (related I) chain x y -> related I s x y.
Proof.
  intros h [[w t] [i j]]%in_flat_map. assert (forall x y, path (related I) w x y -> related I t x y) as k.
  { destruct ax; try easy; simpl in i; intuition; match goal with e : _ = _ |- _ => injection e as <- <- end; auto.
    all: match goal with p : path _ _ _ _ |- _ => destruct p as [z [e <-]] end; now apply h. }
  destruct j as [[= <- <-] | [[= <- <-] | []]]; [easy |]. intros x y p. apply related_inverse, k.
  revert p. apply path_mirror. intros r u v. apply related_inverse.
Qed.

Lemma sub_link_true O I ax l m : satisfies O I ax -> In (l, m) (sub_links ax) -> forall x y w, via I l x y w -> via I m x y w.
Proof.
  intros h [[[[| r [|]] s] [i j]]%in_flat_map | [[p q] [[= <- <-] i]]%in_map_iff]%in_app_or x y w; try easy.
  - destruct j as [[= <- <-] | []]. intros e. apply (inclusion_true _ _ _ _ _ h i). simpl. eauto.
  - destruct ax; try easy; simpl in i; intuition; match goal with e : _ = _ |- _ => injection e as <- <- end; now apply h.
Qed.

Lemma NoDup_map_apart {A B} (f : A -> B) l a b : NoDup (map f l) -> In a l -> In b l -> f a = f b -> a = b.
Proof.
  induction l as [| c l IH]; [easy |]. simpl. intros [new d]%NoDup_cons_iff [-> | i] [-> | j] e; auto; destruct new.
  - rewrite e. now apply in_map.
  - rewrite <- e. now apply in_map.
Qed.

Section Soundness.
  Variables (T : tables) (O : ontology) (I : interpretation) (E : scope I).
  Hypothesis G : presents T O.
  Let F := proj1 G.

  Fixpoint sense (t : term) : predicate I :=
    match t with Ref i => means T I E i | Op o a b => operate I E o (sense a) (sense b) end.

  Definition of_subject (x : option id) (C : predicate I) : predicate I :=
    match x with Some a => fun _ _ _ => C (individual I a) (individual I a) some_value | None => C end.

  Definition true_at p x v (f : said) : Prop := of_subject (fst f) (sense (snd f)) p x v.

  Lemma stated_in s c p x v : well_stated T s = true -> In c (concepts_in s) ->
    means T I E c p x v <-> member I (table O c) x.
  Proof. intros w i. rewrite (proj1 (proj2 G)). apply (stated_means _ _ _ F), (every w i). Qed.

  Lemma range_means c p x v : is_range T c = true -> means T I E c p x v <-> within (range_of T c) v.
  Proof. unfold is_range, range_of. generalize (reading_sound T I E F c p x v). now destruct (reading_of T c). Qed.

  Lemma along_path chain t (P : object I -> Prop) : (forall p x v, sense t p x v <-> P x) ->
    forall p x v, sense (along chain t) p x v <-> exists z, path (related I) chain x z /\ P z.
  Proof.
    intros e. induction chain as [| r l IH]; intros p x v; simpl.
    - rewrite e. split; [eauto | now intros [z [-> h]]].
    - rewrite far_some. setoid_rewrite IH. split; [intros [y [w [a [z [b c]]]]]; eauto |].
      intros [z [[y [a b]] c]]. exists y, v. eauto.
  Qed.

  Lemma course_turns e x y v w : sense (course_ (fun s => s) e) x y v <-> sense (course_ inverse e) y x w.
  Proof. induction e as [[] [r |] | e A f B]; simpl; rewrite ?related_inverse; intuition. Qed.

  Definition bound_values (b : binding) (n : id) : value := match bound_value b n with inl v => v | inr k => any E k end.

  Lemma atom_means b s a p x v : well_stated T s = true -> incl (atom_concepts a) (concepts_in s) ->
    forall f, In f (atom_ b a) -> true_at p x v f <-> true_of O I (fun n => individual I (bound_object b n)) (bound_values b) a.
  Proof.
    intros w sub f i. assert (forall y, match y with ObjectVariable n => individual I (bound_object b n)
      | Individual a => individual I a end = individual I (whom b y)) as W by now intros [].
    destruct a as [y c | r y z | d y u | y z | y z | |]; try easy; destruct i as [<- | []];
      unfold true_at; simpl; rewrite !W, ?far_some; try easy.
    - apply (stated_in s); [easy | apply sub, in_eq].
    - simpl. split; [now intros [u [_ [h ->]]] | now exists (individual I (whom b z)), v].
    - unfold bound_values. destruct u as [n |]; simpl; [destruct (bound_value b n) |]; simpl;
        (split; [now intros [_ [k [h ->]]] | exists x; eauto]).
  Qed.

  Hypothesis M : model O I.

  Lemma axiom_means s c p x v : In s (axioms O) -> In c (concepts_in s) -> means T I E c p x v <-> member I (table O c) x.
  Proof. intros i. apply stated_in, (every (proj2 (proj2 G)) i). Qed.

  Lemma no_two (P : object I + value -> Prop) t : (forall u, P u -> u = t) -> ~ at_least 2 P.
  Proof. intros h k. apply at_least_covered with (l := [t]) in k; [simpl in k; lia | intros u ->%h; apply in_eq]. Qed.

  Theorem leaf_sound X Y p x v : leaf T O X Y -> Forall (true_at p x v) X -> Exists (true_at p x v) Y.
  Proof.
    pose proof (plain_moves T I E F) as moves.
    destruct 1 as [c d i | a c i | ax l m c i j | ax chain s c i j k | r c k | r e c k | n m l c d k | n m l c d | l
      | n l m c k | n l c | ax l m i j | ax l m i j | a | r a | r | y b c k | y b c k | l a b i ia ib n | r c k | r | r a
      | y z c k | y z c k | X Y k few | n d c k few | n d k le%N.leb_le | vs body head b i names conditions k];
      rewrite ?Forall_cons_iff, ?Exists_cons; try (unfold true_at; simpl; rewrite ?far_some; simpl).
    - intros [h _]. left. revert h.
      destruct i as [i | [i | i]]; rewrite !(axiom_means _ _ _ _ _ i) by (simpl; auto); apply (M _ i).
    - left. apply (axiom_means _ _ _ _ _ i (in_eq _ _)), (M _ i).
    - intros [[y [w [e h]]] _]. left. exists y, w. split; [apply (sub_link_true _ _ _ _ _ (M _ i) j), e | easy].
    - rewrite (along_path chain c (fun z => means T I E c z z v)) by (split; apply moves, k).
      intros [[z [way h]] _]. left. exists z, v. split; [apply (inclusion_true _ _ _ _ _ (M _ i) j), way | eauto].
    - intros [h _]. left. intros y w e. apply far_some. exists x, v. split; [now apply related_inverse | eauto].
    - intros [h _]. left. intros y w edge. apply imply_to_or. intros runs. apply far_some. exists x, v.
      split; [now apply related_inverse | split; [eauto | now apply (course_turns e x y w)]].
    - intros [a [b _]]. apply NNPP. intros no. apply no. left.
      eapply at_least_weaken; [apply (at_least_add _ _ _ _ a b) | lia | intros t [[y [w h]] | [y [w h]]]; exists y, w; simpl; tauto].
      intros t [y [w [-> [e h]]]] [y' [w' [same [_ h']]]]. apply no. right. left. exists y, w.
      repeat split; [easy .. | now apply (fitting T I E F l d x y' w')].
    - intros [h _]. destruct (at_least_split (n + m - 1) (far I l x (means T I E c)) (far I l x (means T I E d))) as [a [b [le [u w]]]].
      { apply (at_least_weaken _ _ _ _ h (N.le_refl _)). intros t [y [w [e [k [g | g]]]]]; [left | right]; now exists y, w. }
      assert (n <= a \/ m <= b)%N as [g | g] by lia; [left; revert u | right; left; revert w];
        intros u'; now apply (at_least_weaken _ _ _ _ u').
    - auto.
    - intros [h _]. left. apply (at_least_weaken _ _ _ _ h (N.le_refl _)). intros t [y [w g]]. exists y, w. rewrite <- k. simpl in g. tauto.
    - intros [h _]. left. apply (at_least_weaken _ _ _ _ h (N.le_refl _)). intros t [y [w g]]. exists y, w. now destruct l.
    - intros [h _]. left. apply (sub_link_true _ _ _ _ _ (M _ i) j), h.
    - intros [a [b _]]. exfalso. specialize (M _ i). destruct ax; try easy; simpl in j; intuition;
        match goal with e : _ = _ |- _ => injection e as <- <- end; simpl in *; rewrite ?related_inverse in *; eapply M; eauto.
    - auto.
    - intros [h _]. apply (no_two _ (inl (individual I a))) in h; [easy | now intros t [y [w [-> [_ ->]]]]].
    - intros [h _]. apply (no_two _ (inl x)) in h; [easy | now intros t [y [w [-> [_ ->]]]]].
    - destruct y; simpl; intros [-> [h _]]; eauto.
    - destruct y; simpl; intros [<- [h _]]; eauto.
    - intros [-> [e _]]. destruct n. apply (NoDup_map_apart _ _ _ _ (M _ i) ia ib e).
    - intros [[y [w [_ [<- h]]]] _]. eauto.
    - intros [-> [h _]]. left. now apply related_inverse.
    - intros [-> _]. left. intros y _ _. apply imply_to_or. auto.
    - intros [h _]. left. destruct y, z; simpl in *; apply far_some; eexists _, v; (split; [easy | eauto]).
    - assert (forall a b, at_least 1 (far I (Obj Universal) a (means T I E c)) -> at_least 1 (far I (Obj Universal) b (means T I E c))) as stays.
      { intros a b [u [w [_ h]]]%far_some. apply far_some. exists u, w. split; [easy | eauto]. }
      intros [h _]. left. destruct y, z; simpl in *; eauto.
    - rewrite Forall_map, Exists_map, Forall_forall, Exists_exists. simpl. intros h. apply NNPP. intros no.
      apply (fewer_sound _ _ few), at_least_one. exists v.
      assert (forall l, (forall r, In r l -> within r v) -> within (fold_right Both (Kind Literals) l) v) as all
        by (induction l; simpl; auto).
      apply all. intros r [[c [<- i]]%in_map_iff | [c [<- i]]%in_map_iff]%in_app_or; simpl;
        rewrite <- (range_means c p x v) by (apply (every k), in_or_app; auto); eauto.
    - intros [h _]. rewrite (far_values I _ _ _ _ (within (range_of T c))) in h by (intros; now apply range_means).
      destruct (fewer_sound _ _ few). now apply (at_least_weaken _ _ _ _ h (N.le_refl _)).
    - intros [h _]. apply at_least_covered with (l := [inr (any E k)]) in h; [simpl in h; lia |].
      intros t [y [w [-> [_ ->]]]]. apply in_eq.
    - intros h. rewrite Forall_forall in h. pose proof (every (proj2 (proj2 G)) i) as w.
      assert (forall a, In a (atoms body head) -> incl (atom_concepts a) (concepts_in (SafeRule vs body head))) as sub
        by (intros a j c u; apply in_flat_map; eauto).
      assert (forall a, is_formula a = true -> exists f, In f (atom_ b a)) as says by (intros []; simpl; easy || eauto).
      assert (match head with Some a => true_of O I (fun n => individual I (bound_object b n)) (bound_values b) a | None => False end) as yes.
      { apply (M _ i); [intros n j; exists (bound_object b n); split; [apply (every names j) | easy] |].
        intros a j. destruct (is_formula a) eqn:e.
        - destruct (says a e) as [f u]. apply (atom_means b _ a p x v w) with (f := f); [| easy |].
          + apply sub. destruct head; simpl; auto.
          + apply h, in_flat_map. eauto.
        - assert (forall u d, datum b u = inl d -> match u with ValueVariable n => bound_values b n | Constant c => c end = d) as D.
          { intros [n |] d; simpl; unfold bound_values; [intros -> | intros [=]]; easy. }
          generalize (every conditions j). destruct a as [| | | | | u r | how u t]; try easy; cbn [condition true_of].
          + destruct (datum b u) eqn:d; [rewrite (D _ _ d); apply contains_iff | easy].
          + destruct (datum b u) eqn:d, (datum b t) eqn:f; try easy. rewrite (D _ _ d), (D _ _ f). unfold compares.
            now destruct (compared _ _ _). }
      destruct head as [a |]; [| easy]. destruct (says a k) as [f u]. apply Exists_exists. exists f. split; [easy |].
      now apply (atom_means b _ a p x v w (sub a (in_eq _ _)) f u).
  Qed.
End Soundness.
