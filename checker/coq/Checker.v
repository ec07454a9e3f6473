(* The check of a whole certificate, and the proof that what it reports is established. *)

From Alcert Require Export Claims Complete.

Inductive flaw :=
  | Misformed | WrongStep (i : id) | WrongClaim (i : id) | WrongModel (i : id) (why : model_flaw) | Incomplete.

Definition ontology_of (T : tables) (c : certificate) : ontology :=
  let names := set_of (named_individuals c) in
  {| table := concept_of T; named a := mem a names; axioms := rev_append (each snd (axiom_rows c)) [] |}.

Definition context_of (c : certificate) : context :=
  let T := tables_of (concept_rows c) in
  let axioms := dict_of (axiom_rows c) in
  let negations := fold_left (fun m '(i, r) => match op r with ONot => put (first r) i m | _ => m end) (concept_rows c) Empty in
  {| tabs := T; onto := ontology_of T c; axiom_at i := get i axioms; negation := look nothing negations;
     depth := fold_left (fun n _ => S n) (concept_rows c) 2 |}.

Definition is_proved (claim : id * (statement * evidence)) : bool := match snd (snd claim) with ByProof _ => true | _ => false end.

Definition check_with (K : context) (c : certificate) : report + flaw :=
  let T := tabs K in let O := onto K in
  let statements test := each (fun claim => fst (snd claim)) (keep test (claim_rows c)) in
  let proved := statements is_proved in
  let refuted := under (group (collect (fun '(_, (s, e)) => match e with ByCountermodel m => [(m, s)] | _ => [] end) (claim_rows c))) in
  match acyclic (concept_rows c) && forallb (well_stated T) (axioms O), hierarchy_of (axioms O) with
  | true, Some H =>
      match derive K Empty (step_rows c) with
      | inr i => inr (WrongStep i)
      | inl steps =>
          match worlds_of T O H (depth K) (named_individuals c) refuted Empty (model_rows c) with
          | inr (i, why) => inr (WrongModel i why)
          | inl worlds =>
              let settled '(_, (s, e)) := match e with
                | ByProof l => well_stated T s && match fetch steps l with Some l => proves K s l | None => false end
                | ByCountermodel m => mem m worlds end in
              let answer classes individuals links := inl {|
                about := O; proved := proved; refuted := statements (fun claim => negb (is_proved claim));
                classified := each concept_at classes; realised := individuals;
                ordered_roles := collect (fun l => match l with Obj r => [r] | Dat _ => [] end) links;
                ordered_attributes := collect (fun l => match l with Dat p => [p] | Obj _ => [] end) links |} in
              match find (fun claim => negb (settled claim)) (claim_rows c), complete c with
              | Some (i, _), _ => inr (WrongClaim i)
              | None, None => answer [] [] []
              | None, Some all =>
                  let individuals := if with_types all then named_individuals c else [] in
                  if is_complete O H proved worlds all individuals
                  then answer (each fst (witnessed_classes all)) individuals (each fst (properties_of all))
                  else inr Incomplete
              end
          end
      end
  | _, _ => inr Misformed
  end.

Theorem check_sound c R : check_with (context_of c) c = inl R -> established R.
Proof.
  assert (coherent (context_of c)) as C.
  { intros i s e%get_dict_of. apply in_append. left. apply in_each. now exists (i, s). }
  assert (forall a, named (onto (context_of c)) a = true <-> In a (named_individuals c)) as N by (intros a; apply mem_set_of).
  assert (acyclic (concept_rows c) && forallb (well_stated (tabs (context_of c))) (axioms (onto (context_of c))) = true ->
    presents (tabs (context_of c)) (onto (context_of c))) as G by (intros [a b]%andb_prop; now repeat split).
  revert C N G. generalize (context_of c). intros K C N G. unfold check_with.
  destruct (_ && _); [specialize (G eq_refl) | easy]. destruct (hierarchy_of _) as [H |] eqn:O; [apply hierarchy_orders in O | easy].
  destruct (derive K _ _) as [steps |] eqn:D; [apply (derive_sound K G C) in D |]; [| easy ..].
  destruct (worlds_of _ _ _ _ _ _ _ _) as [worlds | []] eqn:W; [apply (worlds_sound _ _ _ _ _ G O N) in W |]; [| easy ..].
  destruct (find _ _) as [[] |] eqn:settled; [easy |]. pose proof (find_none _ _ settled) as S. cbv beta in S.
  set (yes := each _ (keep is_proved _)). set (no := each _ (keep (fun claim => negb _) _)).
  assert (forall s, In s yes -> forall I, model (onto K) I -> satisfies (onto K) I s) as P.
  { intros s [[i [t e]] [[j%S%negb_false_iff k]%in_keep <-]]%in_each I. destruct e as [l |]; [| easy].
    apply andb_prop in j as [w j]. destruct (fetch steps l) eqn:f; [| easy]. apply (proves_sound K G _ _ I w (fetch_valid _ _ _ D _ f) j). }
  assert (forall s, In s no -> exists I, model (onto K) I /\ ~ satisfies (onto K) I s) as Q.
  { intros s [[i [t e]] [[j k]%in_keep <-]]%in_each. destruct e as [| m]; [easy |]. generalize (S _ j). unfold mem.
    destruct (get m worlds) eqn:e; [intros _ | easy]. destruct (W _ _ e) as [F [_ [M wrong]]].
    eexists. split; [exact M |]. apply wrong, in_group, in_collect. eexists. split; [exact j | apply in_eq]. }
  destruct (complete c) as [all |]; [| intros [= <-]; now repeat split].
  destruct (is_complete _ _ _ _ _ _) eqn:done; [intros [= <-] | easy].
  destruct (complete_sound _ _ _ _ _ O W _ _ done) as [classes [types links]]. repeat split; [exact P | exact Q | | exact types | |].
  - intros k d [n [i <-]]%in_each. now apply classes.
  - intros r s [[k |] [i a]]%in_collect [[l |] [j b]]%in_collect entailed; try easy. destruct a as [<- | []], b as [<- | []].
    apply (links _ _ i j eq_refl). intros I M x y v e. apply (entailed I M). now exists y.
  - intros p q [[| k] [i a]]%in_collect [[| l] [j b]]%in_collect entailed; try easy. destruct a as [<- | []], b as [<- | []].
    apply (links _ _ i j eq_refl). intros I M x y v. apply (entailed I M).
Qed.
