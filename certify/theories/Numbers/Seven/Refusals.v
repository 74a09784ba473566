(* The checker of lists can say no. These are tests: each spoils one thing in the check of h(7). *)
From Coq Require Import NArith.
From Hitcat Require Import Lists Reading Seven.

Definition accepts (all : entries) (h : nat) (ask : hints) : bool := check_part (listing_of all) 7 h ask 1 0.

Definition with_identify (change : N * exchanges -> N * exchanges) : hints :=
  {| refute := refute (hints_of seven); identify ks := change (identify (hints_of seven) ks) |}.

Example nothing_spoiled : accepts seven 16 (with_identify (fun answer => answer)) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Example bound_too_low : accepts seven 15 (hints_of seven) = false.
Proof. vm_cast_no_check (eq_refl false). Qed.

Example formula_missing : accepts (removelast seven) 16 (hints_of (removelast seven)) = false.
Proof. vm_cast_no_check (eq_refl false). Qed.

Example isomorphism_left_out : accepts seven 16 (with_identify (fun '(i, _) => (i, []))) = false.
Proof. vm_cast_no_check (eq_refl false). Qed.

(* The last formula is said to be isomorphic to the one before it. *)
Example isomorphism_to_another_formula :
  let last := N.pred (entry_count (listing_of seven)) in
  accepts seven 16 (with_identify (fun '(i, steps) => (if (i =? last)%N then N.pred i else i, steps))) = false.
Proof. vm_cast_no_check (eq_refl false). Qed.

Example last_step_left_out :
  accepts seven 16 {| refute i := removelast (refute (hints_of seven) i); identify := identify (hints_of seven) |}
  = false.
Proof. vm_cast_no_check (eq_refl false). Qed.
