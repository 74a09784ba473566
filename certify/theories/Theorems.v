(* The final statements, in the words of Statement.v. `certify/check` makes sure that each theorem
   here rests on no axiom but those of Coq's primitive integers and arrays. *)
From Coq Require Import List.
From Hitcat Require Import Statement.
From Hitcat.Refutations Require Completeness.
From Hitcat.Hardness Require Checker.

Theorem refutation_iff_unsatisfiable : forall f, (exists p, refutation f p) <-> unsatisfiable f.
Proof. exact Completeness.refutation_iff_unsatisfiable. Qed.

Theorem accepted_hardness : forall go_on f steps symmetries h,
  Checker.check_hardness go_on f steps symmetries h = true -> hardness f h.
Proof. exact Checker.check_hardness_sound. Qed.
