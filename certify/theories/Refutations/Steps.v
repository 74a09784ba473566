(* The upper bound: checking a refutation that is given as pairs of line numbers. *)
From Coq Require Import Arith Bool Lia List.
From Hitcat Require Import Statement.
From Hitcat.Refutations Require Import Clauses.
Import ListNotations.

Definition clashes (c d : clause) : list literal :=
  filter (fun l => if in_dec literal_eq_dec (negation l) d then true else false) c.

Definition resolve_on (pivot : literal) (c d : clause) : clause :=
  nodup literal_eq_dec (remove literal_eq_dec pivot c ++ remove literal_eq_dec (negation pivot) d).

Definition resolve (c d : clause) : option clause :=
  match nodup literal_eq_dec (clashes c d) with
  | [pivot] => Some (resolve_on pivot c d)
  | _ => None
  end.

Lemma in_resolve_on pivot c d l :
  In l (resolve_on pivot c d) <-> (In l c /\ l <> pivot) \/ (In l d /\ l <> negation pivot).
Proof.
  unfold resolve_on. rewrite nodup_In, in_app_iff. split.
  - intros [H | H]; apply in_remove in H; auto.
  - intros [[] | []]; auto using in_in_remove.
Qed.

Lemma resolve_sound c d r : resolve c d = Some r -> resolvent c d r.
Proof.
  unfold resolve. destruct (nodup _ _) as [| pivot [|]] eqn:Hclashes; try discriminate.
  intros [= <-]. exists pivot. split; [| apply in_resolve_on].
  intros l. pose proof (nodup_In literal_eq_dec (clashes c d) l) as H.
  rewrite Hclashes in H. unfold clashes in H. rewrite filter_In in H. simpl in H.
  assert (pivot = l <-> l = pivot) by now split. destruct (in_dec _ _ _); intuition discriminate.
Qed.

(* The numbers of two earlier lines. The formula's clauses are the first lines, from 0. *)
Definition step : Type := nat * nat.

Fixpoint replay (lines : list clause) (steps : list step) : bool :=
  match steps with
  | [] => if in_dec clause_eq_dec [] lines then true else false
  | (i, j) :: later =>
      match nth_error lines i, nth_error lines j with
      | Some c, Some d =>
          match resolve c d with Some r => replay (lines ++ [r]) later | None => false end
      | _, _ => false
      end
  end.

Definition check_refutation (f : formula) (steps : list step) : bool := replay f steps.

Lemma replay_sound f steps : forall lines,
  derivation f (rev lines) -> replay lines steps = true ->
  hardness_at_most f (length lines + length steps).
Proof.
  induction steps as [| [i j] later IH]; intros lines Hlines; cbn [replay length].
  - destruct (in_dec _ _ _) as [Hempty |]; [intros _ | discriminate].
    exists (rev lines). rewrite rev_length. repeat split; [trivial | now apply -> in_rev | lia].
  - destruct (nth_error lines i) as [c |] eqn:Hc; [| discriminate].
    destruct (nth_error lines j) as [d |] eqn:Hd; [| discriminate].
    destruct (resolve c d) as [r |] eqn:Hr; [| discriminate].
    replace (length lines + S (length later)) with (length (lines ++ [r]) + length later)
      by (rewrite app_length; simpl; lia).
    apply IH. rewrite rev_unit. apply nth_error_In, in_rev in Hc, Hd.
    eauto using resolvent_line, resolve_sound.
Qed.

Lemma derivation_of_axioms f p : incl p f -> derivation f p.
Proof.
  induction p; [constructor |]. intros [? ?]%incl_cons_inv. auto using axiom_line.
Qed.

Theorem check_refutation_sound f steps :
  check_refutation f steps = true -> hardness_at_most f (length f + length steps).
Proof. apply replay_sound, derivation_of_axioms. intros c. apply in_rev. Qed.
