(* Completeness, as in ../src/complete.rs: whatever holds of all the witnesses, the proved claims must give. *)

From Alcert Require Export Worlds.

Inductive node := NTop | NBottom | NClass (n : id).
#[export] Instance node_key : Key node := key_of node ltac:(by_parts) (fun n => match n with NClass n => n | _ => nothing end).

Definition concept_at (n : node) : concept := match n with NTop => Top | NBottom => Bottom | NClass n => Named n end.
Definition nodes_of (c : concept) : list node := match c with Top => [NTop] | Bottom => [NBottom] | Named n => [NClass n] | _ => [] end.

Lemma nodes_are c n : In n (nodes_of c) -> concept_at n = c.
Proof. destruct c; try easy; now intros [<- | []]. Qed.

Section Complete.
  Variables (O : ontology) (H : hierarchy) (proved : list statement) (worlds : dict id world).

  Definition class_links (s : statement) : list (node * node) :=
    let link c d := list_prod (nodes_of (table O c)) (nodes_of (table O d)) in
    match s with Sub c d => link c d | Equiv c d => link c d ++ link d c | _ => [] end.

  Definition type_links (s : statement) : list (id * node) :=
    match s with Member a c => map (pair a) (nodes_of (table O c)) | _ => [] end.

  Definition empty_links (s : statement) : list link :=
    match s with
    | Sub c d => match table O d with
        | Bottom => match table O c with
            | Min n r Top => if N.eqb n 1 then [Obj r; Obj (inverse r)] else []
            | MinData n p (Kind Literals) => if N.eqb n 1 then [Dat p] else []
            | _ => [] end
        | _ => [] end
    | _ => []
    end.

  (* Given the classes of each witness: either ⊥ is reached, or each class that they all have. *)
  Definition accounts_for (R : @reached node) (witnesses : list (list id)) : bool :=
    mem NBottom (found R) ||
    match witnesses with
    | [] => false
    | first :: more => forallb (fun b => mem (NClass b) (found R) || negb (forallb (among b) more)) first
    end.

  Definition classes_at (w : witness) : list (list id) :=
    match get (fst w) worlds with
    | Some v => if live (w_frame v) (snd w) then [classes (element_of (w_frame v) (snd w))] else []
    | None => []
    end.

  Definition class_is_complete (up : node -> list node) (n : node) (witnesses : list witness) : bool :=
    let R := reach up [n; NTop] in let all := collect classes_at witnesses in
    mem NBottom (found R) || match n with NTop => true | NBottom => false | NClass a => forallb (among a) all end && accounts_for R all.

  Definition types_are_complete (up : node -> list node) (types : id -> list node) (a : id) : bool :=
    accounts_for (reach up (NTop :: types a))
      (collect (fun m => match get m worlds with
         | Some w => [classes (element_of (w_frame w) (place (w_frame w) a))] | None => [] end) (keys worlds)).

  (* Whether the role surely leads from x to y, or may. *)
  Definition pair_in (for_sure : bool) (l : link) (p : witness * id) : bool :=
    let '((m, x), y) := p in
    match get m worlds with
    | Some w => let M := w_frame w in
        match l with
        | Obj r => if for_sure then sure_edge H M r x y && (total H r || surely M 1 (view_of M l) (same y) x)
                   else may_edge H M (w_closure w) r x y
        | Dat d => match datum_of (element_of M y) with Some v => live M x && sure_value M d x v | None => false end
        end
    | None => false
    end.

  Definition link_is_complete (up : link -> list link) (empty : set link) (all : list link) (l : link) (pairs : list (witness * id)) :=
    let R := reach up (if is_data l then [l] else [l; Obj Universal]) in
    existsb (fun k => mem k empty) (listed R) ||
    negb (is_empty pairs) &&
    forallb (fun m => xorb (is_data l) (is_data m) || mem m (found R) || negb (forallb (pair_in false m) pairs)) all.

  Definition witnessed_classes (c : completeness) := (NTop, of_top c) :: each (fun p => (NClass (fst p), snd p)) (of_classes c).
  Definition properties_of (c : completeness) := match of_properties c with Some l => l | None => [] end.

  Definition is_complete (c : completeness) (individuals : list id) : bool :=
    let up := under (group (collect class_links proved)) in let types := under (group (collect type_links proved)) in
    let above := under (group (collect sub_links proved)) in let empty := set_of (collect empty_links proved) in
    let all := each fst (properties_of c) in let inconsistent := mem NBottom (found (reach up [NTop])) in
    forallb (fun p => class_is_complete up (fst p) (snd p)) (witnessed_classes c) &&
    forallb (types_are_complete up types) individuals &&
    forallb (fun p => forallb (pair_in true (fst p)) (snd p) && (inconsistent || link_is_complete above empty all (fst p) (snd p)))
      (properties_of c).

  Variable refuted : id -> list statement.
  Hypotheses (R : orders (axioms O) H) (W : all_models O H refuted worlds).
  Notation up := (under (group (collect class_links proved))).
  Notation below := (subclass O proved).

  Lemma reached_above starts k : mem k (found (reach up starts)) = true -> exists n, In n starts /\ below (concept_at n) (concept_at k).
  Proof.
    destruct (reach_spec up starts) as [a [b _]]. intros [n [i way]]%a%b. exists n. split; [easy |].
    induction way as [| y z _ IH [s [j e]]%in_group%in_collect]; [apply ClassItself | apply (ClassThrough _ _ _ _ _ IH)].
    destruct s; try easy; cbn [class_links] in e; try apply in_app_or in e as [e | e];
      apply in_prod_iff in e as [->%nodes_are ->%nodes_are]; apply ClassClaimed; auto.
  Qed.

  Definition atomic_concept (d : concept) : Prop := d = Bottom \/ exists b, d = Named b.

  (* The classes of something that has the property P in some model. *)
  Definition exhibits (P : forall I, object I -> Prop) (l : list id) : Prop :=
    exists I x, model O I /\ P I x /\ forall b, class I b x <-> In b l.

  Lemma accounts_for_sound (P : forall I, object I -> Prop) starts witnesses d : accounts_for (reach up starts) witnesses = true ->
    (forall l, In l witnesses -> exhibits P l) -> atomic_concept d -> (forall I x, model O I -> P I x -> member I d x) ->
    exists n, In n starts /\ below (concept_at n) d.
  Proof.
    intros [[n [i e]]%reached_above | h]%orb_prop real form entailed.
    { exists n. split; [easy | apply (ClassThrough _ _ _ _ _ e), ClassBottom]. }
    destruct witnesses as [| first more]; [easy |]. destruct form as [-> | [b ->]].
    { destruct (real first (in_eq _ _)) as [I [x [M [p _]]]]. destruct (entailed I x M p). }
    assert (forall l, In l (first :: more) -> In b l) as all by (intros l [I [x [M [p e]]]]%real; now apply e, (entailed I x)).
    destruct (orb_prop _ _ (every h (all _ (in_eq _ _)))) as [e | e%negb_true_iff%not_true_iff_false]; [apply (reached_above _ _ e) |].
    destruct e. apply forallb_forall. intros l i. now apply among_iff, all, in_cons.
  Qed.

  Lemma class_complete n witnesses d : class_is_complete up n witnesses = true -> atomic_concept d ->
    (forall I, model O I -> forall x, member I (concept_at n) x -> member I d x) -> below (concept_at n) d.
  Proof.
    intros h form entailed. enough (exists k, In k [n; NTop] /\ below (concept_at k) d) as [k [[<- | [<- | []]] e]];
      [easy | apply (ClassThrough _ _ _ _ _ (ClassTop _ _ _) e) |].
    apply orb_prop in h as [h | [inside h]%andb_prop].
    - apply (accounts_for_sound (fun _ _ => False) _ []); [unfold accounts_for; now rewrite h | easy ..].
    - apply (accounts_for_sound (fun I => member I (concept_at n)) _ _ _ h); [| easy | auto]. intros l i.
      assert (match n with NTop => True | NBottom => False | NClass a => In a l end) as own
        by (destruct n; [easy .. | apply among_iff, (every inside i)]).
      apply in_collect in i as [[m x] [_ i]]. unfold classes_at in i. cbn [fst snd] in i.
      destruct (get m worlds) as [w |] eqn:e; [| easy]. destruct (live _ x) eqn:a; [| easy]. destruct i as [<- | []].
      destruct (W _ _ e) as [F [_ [M _]]]. destruct (some_thing H _ F _ a) as [u <-].
      exists (unfolded H _ (axioms O) F), u. split; [easy |]. now destruct n.
  Qed.

  Lemma types_complete a d : types_are_complete up (under (group (collect type_links proved))) a = true -> atomic_concept d ->
    (forall I, model O I -> member I d (individual I a)) -> typed O proved a d.
  Proof.
    intros h form entailed. destruct (accounts_for_sound (fun I x => x = individual I a) _ _ d h) as [n [[<- | i] e]];
      [| easy | intros I x M ->; auto | now left |].
    - intros l [m [_ i]]%in_collect. destruct (get m worlds) as [w |] eqn:e; [| easy]. destruct i as [<- | []].
      destruct (W _ _ e) as [F [_ [M _]]]. pose (I := unfolded H _ (axioms O) F). now exists I, (individual I a).
    - apply in_group, in_collect in i as [s [i j]]. destruct s; try easy.
      apply in_map_iff in j as [k [[= <- <-] j%nodes_are]]. right. exists c. now rewrite <- j.
  Qed.

  Definition sub_link (l m : link) : Prop :=
    match l, m with Obj r, Obj s => subproperty O proved r s | Dat p, Dat q => subattribute O proved p q | _, _ => False end.

  Lemma sub_link_trans k l m : sub_link k l -> sub_link l m -> sub_link k m.
  Proof. destruct k, l, m; try easy; [apply RoleThrough | apply DataThrough]. Qed.

  Lemma claimed_link l m : In (l, m) (collect sub_links proved) -> sub_link l m.
  Proof.
    intros [s [i [[[[| r [|]] t] [j k]]%in_flat_map | [[p q] [[= <- <-] j]]%in_map_iff]%in_app_or]]%in_collect; try easy.
    - destruct k as [[= <- <-] | []]. apply in_flat_map in j as [[w u] [j k]].
      assert (forall a, w = [a] -> subproperty O proved a u) as S.
      { intros a ->. apply RoleClaimed. destruct s; try easy; simpl in j; intuition congruence. }
      destruct k as [[= -> <-] | [[= e <-] | []]]; [now apply S |].
      apply (f_equal (@rev _)) in e. rewrite rev_involutive in e. destruct w as [| a [|]]; try easy. injection e as <-. now apply RoleMirrored, S.
    - apply DataClaimed. destruct s; try easy; simpl in j; intuition congruence.
  Qed.

  Lemma empty_link l m : In l (collect empty_links proved) -> is_data l = is_data m -> sub_link l m.
  Proof.
    intros [s [i j]]%in_collect. destruct s as [c d | | | | | | | | | | |]; try easy. cbn [empty_links] in j.
    pose proof (ClassClaimed O proved c d (or_introl i)) as e. destruct (table O d); try easy.
    destruct (table O c) as [| | | | | | | n r [] | | | n p [[] | | | | | |] |]; try easy; destruct (N.eqb_spec n 1) as [-> |]; try easy.
    - destruct j as [<- | [<- | []]], m as [s |]; try easy; intros _; [| simpl; rewrite <- (inverse_twice s); apply RoleMirrored]; now apply RoleEmpty.
    - destruct j as [<- | []], m; try easy. intros _. now apply DataEmpty.
  Qed.

  Definition entails_link (l m : link) : Prop := forall I, model O I -> forall x y v, via I l x y v -> via I m x y v.

  Lemma pair_passes l m p : entails_link l m -> is_data l = is_data m -> pair_in true l p = true -> pair_in false m p = true.
  Proof.
    destruct p as [[k x] y]. intros entailed. unfold pair_in. destruct (get k worlds) as [w |] eqn:e; [| easy].
    destruct (W _ _ e) as [F [S [M _]]]. specialize (entailed _ M). destruct l, m; try discriminate; intros _.
    - intros [[u [v [<- [<- h]]]]%(sure_edge_sound O H _ R F) _]%andb_prop.
      apply (may_edge_sound O H _ _ R F S), (entailed u v some_value h).
    - destruct (datum_of _) as [v |]; [| easy]. intros [a h]%andb_prop. rewrite a. destruct (some_thing H _ F _ a) as [u <-].
      apply (sure_value_iff O H _ F), (entailed u u v), (sure_value_iff O H _ F), h.
  Qed.

  Theorem complete_sound c individuals : is_complete c individuals = true ->
    (forall n d, In n (each fst (witnessed_classes c)) -> atomic_concept d ->
      (forall I, model O I -> forall x, member I (concept_at n) x -> member I d x) -> below (concept_at n) d) /\
    (forall a d, In a individuals -> atomic_concept d -> (forall I, model O I -> member I d (individual I a)) -> typed O proved a d) /\
    (forall l m, In l (each fst (properties_of c)) -> In m (each fst (properties_of c)) -> is_data l = is_data m ->
      entails_link l m -> sub_link l m).
  Proof.
    intros [[classes types]%andb_prop links]%andb_prop. split; [| split].
    - intros n d [p [i <-]]%in_each. apply (class_complete _ _ _ (every classes i)).
    - intros a d i. apply types_complete, (every types i).
    - intros l m [p [i e]]%in_each j sorts entailed. apply (every links), andb_prop in i as [sure [h | h]%orb_prop].
      { apply reached_above in h as [n [[<- | []] h]].
        destruct l, m; try easy; [apply RoleEmpty | apply DataEmpty]; apply (ClassThrough _ _ _ _ _ (ClassTop _ _ _) h). }
      rewrite e in *. unfold link_is_complete in h. set (starts := if is_data l then _ else _) in h.
      destruct (reach_spec (under (group (collect sub_links proved))) starts) as [a [b _]].
      assert (forall k, In k (listed (reach (under (group (collect sub_links proved))) starts)) -> sub_link l k) as above.
      { intros k [s [i way]]%b. induction way as [| y z _ IH n%in_group%claimed_link]; [| apply (sub_link_trans _ _ _ IH n)].
        unfold starts in i. clear - i. destruct l; [destruct i as [<- | [<- | []]] | destruct i as [<- | []]].
        all: first [apply RoleItself | apply RoleUniversal | apply DataItself]. }
      apply orb_prop in h as [[k [i%above n%mem_set_of]]%existsb_exists | [_ h]%andb_prop].
      { apply (sub_link_trans _ _ _ i), (empty_link _ _ n). now destruct l, k. }
      apply (every h) in j. rewrite sorts, xorb_nilpotent in j. apply orb_prop in j as [j%a%above | j%negb_true_iff%not_true_iff_false]; [easy |].
      destruct j. apply forallb_forall. intros q i. apply (pair_passes l m q entailed sorts), (every sure i).
  Qed.
End Complete.
