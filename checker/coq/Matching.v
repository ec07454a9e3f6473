(* Recognising leaves. The parts of a leaf are guessed from the step, and the leaf that they give is compared with it. *)

From Alcert Require Export Leaves Certificate.

Definition side (left : bool) (s : step) := if left then lhs s else rhs s.
Definition when {A} (b : bool) (l : list A) : list A := if b then l else [].

Lemma in_when {A} b (l : list A) a : In a (when b l) <-> b = true /\ In a l.
Proof. destruct b; simpl; intuition discriminate. Qed.

Section Matching.
  Variable K : context.
  Notation T := (tabs K).
  Notation O := (onto K).

  Fixpoint matches (t : term) (i : id) : bool :=
    match t with
    | Ref j => same j i
    | Op o a b => let r := row_of T i in same o (op r) && matches a (first r) && matches b (second r)
    end.

  Definition fills (t : said) (f : formula) : bool := @same formula _ (fst t, snd f) f && matches (snd t) (snd f).
  Definition exactly (X : list said) (l : list formula) : bool :=
    forallb (fun t => existsb (fills t) l) X && forallb (fun f => existsb (fun t => fills t f) X) l.
  Definition shows (s : step) (XY : list said * list said) : bool := exactly (fst XY) (lhs s) && exactly (snd XY) (rhs s).

  (* The guesses. No proof depends on them. *)
  Definition link_of i := match op_of T i with OMin _ l | OAll l | OVia l => l | _ => Obj Universal end.
  Definition role_of i := match link_of i with Obj r => r | Dat _ => Universal end.
  Definition attribute_of i := match link_of i with Dat p => p | Obj _ => UniversalData end.
  Definition count_of i := match op_of T i with OMin n _ => n | _ => 0%N end.
  Definition name_of i := match op_of T i with OOne a | OAny a => a | _ => nothing end.

  (* The parts of `c₀ ∘ (c₁ ∘ …)`. *)
  Fixpoint spine (o : operator) (fuel : nat) (i : id) : list id :=
    match fuel with
    | S fuel => if same (op_of T i) o then fst_of T i :: spine o fuel (snd_of T i) else [i]
    | 0 => [i]
    end.

  Definition run_of (i : id) : course :=
    let yes := negb (same (op_of T i) ONot) in let i := if yes then i else fst_of T i in
    Runs yes (if same (op_of T i) OSelf then None else Some (role_of i)).
  Fixpoint course_of (l : list id) : course :=
    match l with [] => Runs true None | [i] => run_of i | i :: l => Also (run_of i) (course_of l) end.

  Definition binding_of (on : id) : binding :=
    let bound := look nothing (dict_of (numbered (spine OAnd (depth K) on))) in
    {| bound_object n := name_of (bound n);
       bound_value n := let c := fst_of T (bound n) in
         match op_of T c with OData (Exactly v) => inl v | _ => inr (name_of c) end |}.

  Definition cited {A} (i : id) (f : statement -> list A) : list A := match axiom_at K i with Some ax => f ax | None => [] end.

  (* The leaves that the step may be, if `f` and `g` are formulas on its left and `h` and `k` on its right. *)
  Definition leaves (s : step) (on f g h k : formula) : list (list said * list said) :=
    let '(a, b, c, d) := (snd f, snd g, snd h, snd k) in
    let under := fst_of T in
    match reason s with
    | ByAxiom i => cited i (fun ax => match ax with
        | Sub c d => [([anon c], [anon d])] | Equiv c d => [([anon c], [anon d]); ([anon d], [anon c])] | _ => [] end)
    | ByAssertion i => cited i (fun ax => match ax with Member a c => [([], [at_ a c])] | _ => [] end)
    | ByRoleAxiom i => cited i (fun ax => let c := under c in
        map (fun i => ([anon (some_ (fst i) c)], [anon (some_ (snd i) c)])) (sub_links ax) ++
        when (plain T c) (map (fun i => ([anon (along (fst i) c)], [anon (some_ (Obj (snd i)) c)])) (inclusions ax)))
    | ByReturn => let r := role_of c in
        when (plain T a) [([anon a], [anon (all_ (Obj r) (some_ (Obj (inverse r)) a))])]
    | ByTurn => let r := role_of c in let e := course_of (spine OAnd (depth K) (under (under (under c)))) in
        when (plain T a) [([anon a], [anon (all_ (Obj r)
          (or_ (not_ (course_ (fun s => s) e)) (some_ (Obj (inverse r)) (and_ a (course_ inverse e)))))])]
    | ByAdd => let '(n, m, l, c, d) := (count_of a, count_of b, link_of a, under a, under b) in
        when (fits l (sort_of T d) && fills (anon (min_ (n + m) l (or_ c d))) on && among on (rhs s))
          [([anon (min_ n l c); anon (min_ m l d)], [anon (min_ (n + m) l (or_ c d)); anon (some_ l (and_ c d))])]
    | BySplit => let '(n, m, l, c, d) := (count_of c, count_of d, link_of c, under c, under d) in
        [([anon (min_ (n + m - 1) l (or_ c d))], [anon (min_ n l c); anon (min_ m l d)])]
    | ByAlong => [([], [anon (all_ (link_of c) (via_ (link_of c)))])]
    | BySwitch => let '(n, l, m, c) := (count_of a, link_of a, link_of c, under c) in
        ([anon (min_ n l c)], [anon (min_ n (everywhere l) c)]) ::
        when (Bool.eqb (is_data l) (is_data m)) [([anon (min_ n l (and_ (via_ m) c))], [anon (min_ n m c)])]
    | BySubVia i => cited i (fun ax => map (fun i => ([anon (via_ (fst i))], [anon (via_ (snd i))])) (sub_links ax))
    | ByApart i => cited i (fun ax => map (fun i => ([anon (via_ (fst i)); anon (via_ (snd i))], [])) (disjoint_links ax))
    | ByName => [([], [at_ (name_of c) (one_ (name_of c))])]
    | BySingle => let r := Obj (role_of a) in
        [([anon (min_ 2 r (one_ (name_of (under a))))], []); ([anon (min_ 2 r self_)], [])]
    | ByEqual => let '(x, b) := (fst on, name_of (snd on)) in
        when (plain T c && fills (x, one_ b) on && among on (lhs s))
          [([(x, one_ b); at_ b c], [(x, Ref c)]); ([(x, one_ b); (x, Ref c)], [at_ b c])]
    | ByDistinct i => cited i (fun ax => let '(a, b) := (name_of a, name_of b) in match ax with
        | Different l => when (among a l && among b l && negb (same a b)) [([anon (one_ a); anon (one_ b)], [])]
        | _ => [] end)
    | ByLoop => when (plain T c) [([anon (some_ (Obj (role_of a)) (and_ self_ c))], [anon c])]
    | ByLoopBack => let r := role_of a in [([anon self_; anon (via_ (Obj r))], [anon (via_ (Obj (inverse r)))])]
    | ByHome => let a := name_of a in [([anon (one_ a)], [anon (all_ (Obj (role_of c)) (or_ (not_ (one_ a)) self_))])]
    | ByAnywhere => let c := under c in let somewhere := some_ (Obj Universal) c in
        when (plain T c) [([(fst f, Ref c)], [(fst h, somewhere)]); ([(fst f, somewhere)], [(fst h, somewhere)])]
    | ByValues => let '(X, Y) := (map snd (lhs s), map snd (rhs s)) in
        when (forallb (is_range T) (X ++ Y) && fewer (meet T X Y) 1)
          [(map (fun c : id => anon c) X, map (fun c : id => anon c) Y)]
    | BySize => let '(n, p, c) := (count_of a, Dat (attribute_of a), under a) in
        when (N.leb 2 n) [([anon (min_ n p (atomic (OAny (name_of c))))], [])] ++
        when (is_range T c && fewer (range_of T c) n) [([anon (min_ n p c)], [])]
    | ByInstance i => cited i (fun ax => let b := binding_of (snd on) in match ax with
        | SafeRule variables body head =>
            when (forallb (fun n => named O (bound_object b n)) variables && forallb (condition b) body && proper head)
              [(flat_map (atom_ b) body, head_ b head)]
        | _ => [] end)
    | _ => []
    end.

  Definition no_formula : formula := (None, nothing).

  Definition is_leaf (s : step) (on : formula) : bool :=
    let ends l := (hd no_formula l, last l no_formula) in
    let '((f, g), (h, k)) := (ends (lhs s), ends (rhs s)) in
    existsb (shows s) (leaves s on f g h k) || existsb (shows s) (leaves s on g f k h).

  Hypotheses (G : presents T O) (C : coherent K).

  Lemma leaves_are s on f g h k XY : In XY (leaves s on f g h k) -> leaf T O (fst XY) (snd XY).
  Proof.
    unfold leaves, cited. destruct (reason s); try easy; intros i.
    all: repeat match goal with
      | H : In _ match axiom_at K ?i with _ => _ end |- _ => destruct (axiom_at K i) eqn:given; [apply C in given | easy]
      | H : In _ (when _ _) |- _ => apply in_when in H as [? H]
      | H : In _ (_ ++ _) |- _ => apply in_app_or in H as [H | H]
      | H : In _ (map _ _) |- _ => apply in_map_iff in H as [[? ?] [<- ?]]
      | H : In _ (_ :: _) |- _ => destruct H as [<- | H]
      | H : In _ [] |- _ => destruct H
      | H : In _ match ?ax with _ => _ end |- _ => destruct ax
      | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
      | H : among _ _ = true |- _ => apply among_iff in H
      | H : Bool.eqb _ _ = true |- _ => apply eqb_prop in H
      | H : negb (same ?a ?b) = true |- _ => destruct (same_spec a b); [easy | clear H]
      end; cbn [fst snd]; solve [econstructor; eauto].
  Qed.

  Section Sequents.
    Variables (I : interpretation) (E : scope I) (p x : object I) (v : value).

    Definition holds (f : formula) : Prop := of_subject I (fst f) (means T I E (snd f)) p x v.
    Definition agrees (left : bool) (f : formula) : Prop := if left then holds f else ~ holds f.

    (* All of the left side is true, and none of the right side. *)
    Definition fails (s : step) : Prop := forall left f, In f (side left s) -> agrees left f.

    Lemma matches_sense t : forall i, matches t i = true -> sense T I E t = means T I E i.
    Proof.
      induction t as [j | o a A b B]; simpl; intros i h; [apply same_iff in h; now subst |]. split_all.
      rewrite (means_equation _ _ _ (proj1 G)). f_equal; [now apply same_iff | now apply A | now apply B].
    Qed.

    Lemma fills_holds t f : fills t f = true -> true_at T I E p x v t <-> holds f.
    Proof. intros [e%same_iff m%matches_sense]%andb_prop. unfold true_at, holds. now rewrite m, <- e. Qed.

    Lemma shows_fails s X Y : shows s (X, Y) = true -> fails s ->
      Forall (true_at T I E p x v) X /\ ~ Exists (true_at T I E p x v) Y.
    Proof.
      intros [[l _]%andb_prop [r _]%andb_prop]%andb_prop no. rewrite Forall_forall, Exists_exists. split.
      - intros t [f [i ->%fills_holds]]%(every l)%existsb_exists. now apply (no true).
      - intros [t [[f [i e%fills_holds]]%(every r)%existsb_exists h]]. apply (no false f i), e, h.
    Qed.

    Lemma shows_holds s X Y : shows s (X, Y) = true -> ~ fails s ->
      Forall (true_at T I E p x v) X -> Exists (true_at T I E p x v) Y.
    Proof.
      intros [[_ l]%andb_prop [_ r]%andb_prop]%andb_prop yes all. apply NNPP. intros none. apply yes.
      rewrite Forall_forall in all. rewrite Exists_exists in none. intros [] f; simpl.
      - intros [t [i <-%fills_holds]]%(every l)%existsb_exists. auto.
      - intros [t [i <-%fills_holds]]%(every r)%existsb_exists. eauto.
    Qed.
  End Sequents.

  Definition valid (s : step) : Prop := forall I E p x v, model O I -> ~ fails I E p x v s.

  Theorem is_leaf_valid s on : is_leaf s on = true -> valid s.
  Proof.
    intros h I E p x v M no.
    apply orb_prop in h as [h | h]; apply existsb_exists in h as [[X Y] [l%leaves_are h]];
      destruct (shows_fails _ _ _ _ _ _ _ _ h no) as [all none]; now apply none, (leaf_sound T O I E G M X).
  Qed.
End Matching.
