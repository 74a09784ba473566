(* Checking a refutation on codes, fast enough for every formula of a list. *)
From Hitcat Require Export PointSets.

(* The premises of each step, as the numbers of lines between them and the step. *)
Definition resolutions : Type := list (nat * nat).

Definition resolve (c d : code) : option code :=
  let pivot := common c (negations d) in
  if exactly_one pivot then Some (union (except c pivot) (except d (negations pivot))) else None.

Lemma resolve_spec c d r : resolve c d = Some r -> resolvent (decode c) (decode d) (decode r).
Proof.
  unfold resolve. destruct exactly_one eqn:Hone; [|easy]. intros [= <-].
  apply exactly_one_true in Hone as [pivot Hpivot]. exists pivot. split; intros l.
  - now rewrite <- (Hpivot l), has_common, has_negations.
  - now rewrite has_union, !has_except, (Hpivot l), (singleton_negations _ _ Hpivot l).
Qed.

(* The lines are given with the last one first. *)
Fixpoint ends_empty (steps : resolutions) (lines : list code) : bool :=
  match steps with
  | [] => existsb is_empty lines
  | (i, j) :: rest =>
      match nth_error lines i, nth_error lines j with
      | Some c, Some d => match resolve c d with Some r => ends_empty rest (r :: lines) | None => false end
      | _, _ => false
      end
  end.

Lemma ends_empty_sound f steps : forall lines,
  derivation f (decode_all lines) -> ends_empty steps lines = true ->
  hardness_at_most f (length steps + length lines).
Proof.
  induction steps as [|[i j] steps IH]; simpl; intros lines Hlines.
  - intros (k & Hk & Hempty)%existsb_exists. exists (decode_all lines).
    split; [split; [easy|]|unfold decode_all; now rewrite map_length].
    apply in_map_iff. exists k. split; [|easy]. apply incl_l_nil.
    destruct (is_empty_spec k) as [Hnone|]; [exact Hnone|easy].
  - destruct (nth_error lines i) as [c|] eqn:Hc, (nth_error lines j) as [d|] eqn:Hd; try easy.
    destruct (resolve c d) as [r|] eqn:Hr; [|easy]. rewrite <- Nat.add_succ_r. apply (IH (r :: lines)).
    apply (resolvent_line f (decode c) (decode d)); unfold decode_all;
      eauto using in_map, nth_error_In, resolve_spec.
Qed.

Definition check_resolutions (steps : resolutions) (ks : list code) (h : nat) : bool :=
  (length steps + length ks <=? h) && ends_empty steps (rev_append ks []).

Theorem check_resolutions_sound steps ks h :
  check_resolutions steps ks h = true -> hardness_at_most (decode_all ks) h.
Proof.
  unfold check_resolutions. rewrite <- rev_alt. intros [Hshort%Nat.leb_le Hsteps]%andb_true_iff.
  apply (ends_empty_sound (decode_all ks)) in Hsteps as (p & Hp & Hlength).
  - exists p. rewrite rev_length in Hlength. split; [easy|lia].
  - generalize (fun k => proj2 (in_rev ks k)). clear. induction (rev ks); simpl; intros Haxioms.
    + constructor.
    + apply axiom_line; [auto|apply in_map; auto].
Qed.
