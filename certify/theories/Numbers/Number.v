(* A hardness number: a closed list bounds it from above, and one formula from below. *)
From Coq Require Import NArith.
From Hitcat Require Import Lists.
From Hitcat.Hardness Require Checker.

Theorem hardness_number_sound given m h parts go_on f steps symmetries :
  all_parts_accepted given m h parts ->
  length f = m -> Checker.check_hardness go_on f steps symmetries h = true ->
  hardness_number m h.
Proof.
  intros Hparts Hm Hf%Checker.check_hardness_sound. split; [exact (none_harder _ _ _ _ Hparts)|now exists f].
Qed.
