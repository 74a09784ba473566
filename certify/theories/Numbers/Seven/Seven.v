(* h(7) = 16. The kernel runs the checkers itself, so neither extraction nor OCaml is trusted. *)
From Coq Require Import NArith.
From Hitcat Require Import Lists Number Lines Reading.

Definition hardest_of_seven : formula :=
  [[(0, true); (2, false)]; [(0, false); (1, true)]; [(1, false); (4, false)]; [(2, true); (3, false)];
   [(3, true); (4, true)];
   [(0, true); (1, true); (2, true); (3, true); (4, false)];
   [(0, false); (1, false); (2, false); (3, false); (4, true)]].

Definition its_steps := [(2, 5); (4, 7); (3, 8); (0, 9); (3, 6); (4, 11); (2, 12); (1, 13); (10, 14)].

Definition seven : entries := Eval vm_compute in map read_line lines_of_seven.

Theorem h_7 : hardness_number 7 16.
Proof.
  apply (hardness_number_sound (listing_of seven) 7 16 1 (fun _ _ => true) hardest_of_seven its_steps []).
  - split; [easy|]. intros p ->%N.lt_1_r. exists (hints_of seven). vm_cast_no_check (eq_refl true).
  - reflexivity.
  - vm_cast_no_check (eq_refl true).
Qed.
