(* The checker of a formula's hardness. The refutation and the symmetries are hints: the theorems
   hold whatever they are, and whatever [go_on] answers. *)
From Coq Require Import Arith Bool Lia List.
From Hitcat Require Import Statement.
From Hitcat.Refutations Require Import Clauses Steps.
From Hitcat.Hardness Require Import Cubes Sequences Regions Tries Tables Symmetries Positions Walk Derivations.
Import ListNotations.

Definition is_tautology (c : clause) : bool :=
  existsb (fun l => if in_dec literal_eq_dec (negation l) c then true else false) c.

Definition check_symmetries (f : formula) (symmetries : list symmetry) : bool :=
  let n := variable_count f in forallb (check_symmetry n (map (cube_of n) f)) symmetries.

(* It counts only the clauses that the formula cannot do without, so it proves a formula's exact
   hardness when the formula is minimally unsatisfiable. *)
Definition check_lower_bound (go_on : nat -> nat -> bool) (f : formula) (symmetries : list symmetry)
    (h : nat) : bool :=
  negb (existsb is_tautology f) && check_symmetries f symmetries &&
  let n := variable_count f in
  let axioms := map (cube_of n) f in
  let table := table_of n axioms in
  let regions := regions_of axioms in
  walk n (S h) go_on table {| bound := h - length regions; owed := []; regions := regions |} symmetries
    (keys n table).

Definition check_upper_bound (f : formula) (steps : list step) (h : nat) : bool :=
  (length f + length steps <=? h) && check_refutation f steps.

Definition check_hardness (go_on : nat -> nat -> bool) (f : formula) (steps : list step)
    (symmetries : list symmetry) (h : nat) : bool :=
  check_upper_bound f steps h && check_lower_bound go_on f symmetries h.

Lemma no_tautology_proper f c : existsb is_tautology f = false -> In c f -> proper (variable_count f) c.
Proof.
  intros Hnone Hc l Hl. split; [now apply (variable_count_above f c) |]. intros Hboth.
  apply not_true_iff_false in Hnone. apply Hnone, existsb_exists. exists c. split; trivial.
  apply existsb_exists. exists l. now destruct (in_dec _ _ _).
Qed.

Theorem check_lower_bound_sound go_on f symmetries h :
  check_lower_bound go_on f symmetries h = true -> hardness_at_least f h.
Proof.
  intros [[Hproper%negb_true_iff Hsymmetries]%andb_prop Hwalk]%andb_prop lines Hlines.
  unfold check_symmetries in Hsymmetries. cbv zeta in *. rewrite forallb_forall in Hsymmetries.
  set (n := variable_count f) in *. set (axioms := map (cube_of n) f) in *.
  assert (Hnone : forall k, impossible n axioms (h - length (regions_of axioms)) k).
  { induction k as [k IH] using lt_wf_ind.
    apply (walk_sound _ _ _ axioms k) in Hwalk; auto using table_of_valid, check_symmetry_sound.
    - split; simpl; auto using regions_of_valid, incl_nil_l.
      + intros a (c & <- & _)%in_map_iff. apply cube_of_length.
      + intros uses _ a. apply Nat.le_0_l.
    - split; [apply keys_length |]. intros c e Hc He. eauto using keys_complete. }
  destruct (refutation_gives_sequence n f lines (regions_of axioms)) as (k & uses & Hrest);
    auto using regions_of_valid.
  { intros c. now apply no_tautology_proper. }
  apply Nat.nlt_ge. intros Hshorter.
  apply (Hnone k uses), (rest_weaken _ _ _ _ _ Hrest); [apply incl_refl | lia].
Qed.

Theorem check_upper_bound_sound f steps h : check_upper_bound f steps h = true -> hardness_at_most f h.
Proof.
  intros [?%Nat.leb_le (lines & ? & ?)%check_refutation_sound]%andb_prop. exists lines. split; [trivial | lia].
Qed.

Theorem check_hardness_sound go_on f steps symmetries h :
  check_hardness go_on f steps symmetries h = true -> hardness f h.
Proof. now intros [?%check_upper_bound_sound ?%check_lower_bound_sound]%andb_prop. Qed.
