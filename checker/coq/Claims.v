(* Which sequents prove which claim, as in ../src/claims.rs. *)

From Alcert Require Export StepsSound.

Definition marker_ := atomic OMarker.
Definition literals_ := atomic (OData (Kind Literals)).
Definition sequent : Type := list said * list said.

Definition sub_role (chain : list role) (s : role) : sequent := ([anon (along chain marker_)], [anon (some_ (Obj s) marker_)]).
Definition sub_data (p q : attribute) : sequent :=
  ([], [anon (all_ (Dat p) (if same q UniversalData then literals_ else via_ (Dat q)))]).
Definition apart (l m : link) : sequent :=
  ([], [anon (if same m (everywhere m) then all_ m (not_ (via_ l)) else all_ l (not_ (via_ m)))]).

Definition sequents (claim : statement) : option (list sequent) :=
  match claim with
  | Sub c d => Some [([anon c], [anon d])]
  | Equiv c d => Some [([anon c], [anon d]); ([anon d], [anon c])]
  | Member a c => Some [([], [at_ a c])]
  | Related r a b => Some [([at_ b marker_], [at_ a (some_ (Obj r) marker_)])]
  | Different [a; b] => Some [([], [at_ a (not_ (one_ b))])]
  | SubRole chain s => Some [sub_role chain s]
  | EquivRoles r s => Some [sub_role [r] s; sub_role [s] r]
  | DisjointRoles r s => Some [apart (Obj r) (Obj s)]
  | SubData p q => Some [sub_data p q]
  | EquivData p q => Some [sub_data p q; sub_data q p]
  | DisjointData p q => Some [apart (Dat p) (Dat q)]
  | Different _ | SafeRule _ _ _ => None
  end.

Section Claims.
  Variable K : context.
  Notation T := (tabs K).
  Notation O := (onto K).

  Fixpoint all_show (steps : list step) (goals : list sequent) : bool :=
    match steps, goals with [], [] => true | s :: steps, g :: goals => shows K s g && all_show steps goals | _, _ => false end.

  (* A rule is proved by its instance at names and values of which nothing is known. *)
  Definition generic (s : step) (b : binding) (variables : list id) (body : list atom) (head : option atom) : bool :=
    let claim := SafeRule variables body head in
    let values := flat_map value_variables (atoms body head) in
    let variable_of a := find (fun n => same (bound_object b n) a) variables in
    let unknown k n := match bound_value b n with inr j => same j k | inl _ => false end in
    let old a := if variable_of a then false else true in let rows := only T old in
    forallb (fun n => match variable_of (bound_object b n) with Some m => same m n | None => false end) variables &&
    forallb (fun n => match bound_value b n with
      | inr k => match find (unknown k) values with Some m => same m n | None => false end | inl _ => false end) values &&
    forallb (fun a => forallb (fun x => match x with ObjectVariable n => among n variables | _ => true end) (whos a))
      (atoms body head) &&
    forallb (keeps_to old rows) (claim :: axioms O) && shows K s (flat_map (atom_ b) body, head_ b head).

  Definition proves (claim : statement) (steps : list step) : bool :=
    match sequents claim, claim, steps with
    | Some goals, _, _ => all_show steps goals
    | None, SafeRule variables body head, [s] =>
        match reason s, principal s with
        | ByGeneric, Some on => generic s (binding_of K (snd on)) variables body head
        | _, _ => false
        end
    | _, _, _ => false
    end.

  Hypothesis G : presents T O.

  Definition true_in (I : interpretation) (g : sequent) : Prop :=
    forall E p x v, Forall (true_at T I E p x v) (fst g) -> Exists (true_at T I E p x v) (snd g).

  Lemma shown_true I s g : model O I -> valid K s -> shows K s g = true -> true_in I g.
  Proof. destruct g. intros M yes h E p x v. now apply (shows_holds K G _ _ _ _ _ _ _ _ h), yes. Qed.

  Lemma all_shown I steps : model O I -> Forall (valid K) steps -> forall goals, all_show steps goals = true -> Forall (true_in I) goals.
  Proof. intros M. induction 1; intros [| g goals]; try easy. intros [? ?]%andb_prop. eauto using shown_true. Qed.

  Lemma one_true I X t z x : true_in I (X, [t]) -> let E := Build_scope I (eq z) (fun _ => some_value) in
    Forall (true_at T I E x x some_value) X -> true_at T I E x x some_value t.
  Proof. intros h E k. apply h, Exists_cons in k as [| []%Exists_nil]. easy. Qed.

  Lemma sub_role_true I chain s : true_in I (sub_role chain s) -> forall x z, path (related I) chain x z -> related I s x z.
  Proof.
    intros h x z way. apply (one_true _ _ _ z x) in h; [apply far_some in h as [y [w [e <-]]]; easy |].
    repeat constructor. apply (along_path T I _ chain marker_ (eq z)); [easy | eauto].
  Qed.

  Lemma sub_data_true I p q : true_in I (sub_data p q) -> forall x v, valued I p x v -> valued I q x v.
  Proof. intros h x v e. apply (one_true _ _ _ x x) in h; [| easy]. destruct q; [easy | apply (h x v e)]. Qed.

  Lemma apart_true I l m x y v : true_in I (apart l m) -> via I l x y v -> ~ via I m x y v.
  Proof.
    intros h a b. apply (one_true _ _ _ x x) in h; [| easy].
    destruct (same m (everywhere m)); [apply (h y v b a) | apply (h y v a b)].
  Qed.

  Lemma generic_sound I s b variables body head : model O I -> valid K s ->
    well_stated T (SafeRule variables body head) = true -> generic s b variables body head = true ->
    satisfies O I (SafeRule variables body head).
  Proof.
    intros M yes w. unfold generic. set (values := flat_map value_variables _). set (old := fun a : id => if find _ _ then false else true).
    intros [[[[objects unknowns]%andb_prop closed]%andb_prop [own kept]%andb_prop]%andb_prop h]%andb_prop f g names all.
    pose (f' a := match find (fun n => same (bound_object b n) a) variables with Some n => f n | None => individual I a end).
    pose (g' k := match find (fun n => match bound_value b n with inr j => same j k | _ => false end) values with
      Some n => g n | None => some_value end).
    pose (E := Build_scope (rename I f') (fun _ => True) g').
    assert (forall a, old a = true -> f' a = individual I a) as agree by (intros a; unfold old, f', id; now destruct (find _ _)).
    assert (model O (rename I f')) as M'.
    { apply (rename_model T O I f' old G agree kept); [| easy]. intros a n. unfold f'.
      destruct (find _ _) eqn:e; [now apply find_some in e as [known%names _] | now exists a]. }
    pose (x := individual I nothing).
    assert (forall a t, In a (atoms body head) -> In t (atom_ b a) ->
      true_at T (rename I f') E x x some_value t <-> true_of O I f g a) as same_truth.
    { intros a t i j. rewrite (atom_means T O _ E G b _ a _ _ _ w) by (easy || (intros c u; apply in_flat_map; eauto)).
      rewrite <- (rename_atom T O I f' old G agree _ _ _ a f g w own i).
      assert (forall n, In (ObjectVariable n) (whos a) -> f' (bound_object b n) = f n) as U.
      { intros n u%(every (every closed i))%among_iff%(every objects). unfold f'.
        destruct (find _ _); [apply same_iff in u; now subst | easy]. }
      assert (forall n, In n (value_variables a) -> bound_values _ E b n = g n) as V.
      { intros n u. assert (In n values) as k%(every unknowns) by (apply in_flat_map; eauto). unfold bound_values.
        destruct (bound_value b n); [easy |]. simpl. unfold g'. destruct (find _ _); [apply same_iff in k; now subst | easy]. }
      clear - U V. destruct a; repeat match goal with y : who |- _ => destruct y | y : what |- _ => destruct y end;
        simpl in *; rewrite ?U, ?V by auto; reflexivity. }
    assert (Exists (true_at T (rename I f') E x x some_value) (head_ b head)) as [t [i k]]%Exists_exists.
    { apply (shown_true _ _ _ M' yes h), Forall_forall. intros t [a [i j]]%in_flat_map.
      apply (same_truth a); [destruct head; simpl | |]; auto. }
    destruct head as [a |]; [| easy]. now apply (same_truth a t (in_eq _ _) i).
  Qed.

  Theorem proves_sound claim steps I : well_stated T claim = true -> Forall (valid K) steps ->
    proves claim steps = true -> model O I -> satisfies O I claim.
  Proof.
    unfold proves. intros w yes h M. destruct (sequents claim) as [goals |] eqn:e.
    2: { destruct claim; try discriminate h. destruct steps as [| s [|]]; try discriminate h.
         destruct (reason s); try discriminate h. destruct (principal s); [| easy].
         apply (generic_sound I s _ _ _ _ M (Forall_inv yes) w h). }
    apply (all_shown I _ M yes) in h. pose proof (fun E c p x v => stated_in T O I E G claim c p x v w) as S.
    assert (forall c d : id, In c (concepts_in claim) -> In d (concepts_in claim) -> true_in I ([anon c], [anon d]) ->
      forall x, member I (table O c) x -> member I (table O d) x) as sub.
    { intros c d i j k x m. eapply (S _ d), (one_true _ _ _ x x k); [easy |]. repeat constructor. now apply (S _ c). }
    destruct claim as [c d | c d | a c | r a b | [| a [| b [|]]] | chain s | r s | r s | p q | p q | p q |]; try discriminate e;
      injection e as <-; rewrite ?Forall_cons_iff in h; destruct h as [h k].
    - refine (sub c d _ _ h); simpl; auto.
    - intros x. split; apply sub; simpl; tauto.
    - eapply (S _ c), (one_true _ _ _ (individual I a) (individual I a) h); [apply in_eq | easy].
    - apply (one_true _ _ _ (individual I b) (individual I b)) in h; [| now repeat constructor].
      now apply far_some in h as [y [v [u <-]]].
    - apply (one_true _ _ _ (individual I b) (individual I b)) in h; [| easy].
      repeat constructor; [| easy]. intros [u | []]. now apply h.
    - exact (sub_role_true I chain s h).
    - intros x y. split; intros u; [apply (sub_role_true I _ _ h) | apply (sub_role_true I _ _ (proj1 k))]; simpl; eauto.
    - intros x y. apply (apart_true _ _ _ x y some_value h).
    - exact (sub_data_true I p q h).
    - intros x v. split; now apply sub_data_true.
    - intros x v. apply (apart_true _ _ _ x x v h).
  Qed.
End Claims.
