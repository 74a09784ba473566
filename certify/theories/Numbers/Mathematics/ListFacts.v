(* How many members of a list pass a test, and a few other facts about lists. *)
From Coq Require Export List Bool Arith Lia Permutation.
Export ListNotations.

Section Counting.
Context {A : Type}.
Implicit Types (test : A -> bool) (xs : list A).

Fixpoint count test xs : nat :=
  match xs with
  | [] => 0
  | x :: rest => Nat.b2n (test x) + count test rest
  end.

Lemma count_app test xs ys : count test (xs ++ ys) = count test xs + count test ys.
Proof. induction xs; simpl; lia. Qed.

Lemma count_permutation test xs ys : Permutation xs ys -> count test xs = count test ys.
Proof. induction 1; simpl; lia. Qed.

Lemma count_length test xs : count test xs <= length xs.
Proof. induction xs as [|x]; simpl; [|destruct (test x); simpl]; lia. Qed.

Lemma length_filter test xs : length (filter test xs) = count test xs.
Proof. induction xs as [|x]; simpl; [|destruct (test x); simpl]; lia. Qed.

Lemma count_positive test xs : 1 <= count test xs <-> exists x, In x xs /\ test x = true.
Proof.
  rewrite <- existsb_exists.
  induction xs as [|x]; simpl; [|destruct (test x); simpl]; intuition lia.
Qed.

Lemma count_member test xs x : In x xs -> test x = true -> 1 <= count test xs.
Proof. rewrite count_positive. eauto. Qed.

Lemma count_zero test xs x : count test xs = 0 -> In x xs -> test x = false.
Proof.
  intros Hzero Hx. destruct (test x) eqn:Htest; trivial.
  pose proof (count_member test xs x Hx Htest). lia.
Qed.

Lemma count_unique test xs x y :
  count test xs = 1 -> In x xs -> In y xs -> test x = true -> test y = true -> x = y.
Proof.
  intros Hone (before & after & ->)%in_split Hy Hxtest Hytest.
  rewrite <- (count_permutation _ _ _ (Permutation_middle _ _ _)) in Hone.
  simpl in Hone. rewrite Hxtest in Hone. injection Hone as Hzero.
  apply in_elt_inv in Hy as [Hy|Hy]; [auto|].
  now rewrite (count_zero _ _ _ Hzero Hy) in Hytest.
Qed.

Lemma count_greater test test' xs :
  count test' xs < count test xs -> exists x, In x xs /\ test x = true /\ test' x = false.
Proof.
  induction xs as [|x xs IH]; simpl; [lia|]. intros Hless.
  destruct (test x) eqn:Htest, (test' x) eqn:Htest'; simpl in Hless;
    [|now eauto| |]; destruct IH as (y & ? & ?); eauto; lia.
Qed.

Lemma count_monotone test test' xs :
  (forall x, In x xs -> test x = true -> test' x = true) -> count test xs <= count test' xs.
Proof.
  intros Himplies. apply Nat.nlt_ge. intros (x & Hx & Htest & Htest')%count_greater.
  now rewrite Himplies in Htest'.
Qed.

Lemma count_ext test test' xs : (forall x, test x = test' x) -> count test xs = count test' xs.
Proof. intros Hsame. induction xs; simpl; congruence. Qed.

Lemma filter_partitions test xs :
  Permutation xs (filter (fun x => negb (test x)) xs ++ filter test xs).
Proof.
  induction xs as [|x]; simpl; [|destruct (test x); simpl]; auto using Permutation_cons_app.
Qed.

Lemma least_member (measure : A -> nat) xs :
  xs <> [] -> exists x, In x xs /\ forall y, In y xs -> measure x <= measure y.
Proof.
  induction xs as [|x [|x' xs] IH]; [easy| |]; intros _.
  - exists x. split; [now left|]. now intros y [<-|[]].
  - destruct IH as (z & Hz & Hleast); [easy|].
    destruct (le_lt_dec (measure x) (measure z)); [exists x|exists z];
      (split; [auto using in_eq, in_cons|]); intros y [<-|Hy%Hleast]; lia.
Qed.

End Counting.

Lemma count_map {A B} (g : A -> B) test xs :
  count test (map g xs) = count (fun x => test (g x)) xs.
Proof. induction xs; simpl; congruence. Qed.

Section Pairs.
Context {A B : Type} (R : A -> B -> Prop).

Lemma Forall2_left xs ys x : Forall2 R xs ys -> In x xs -> exists y, In y ys /\ R x y.
Proof. induction 1; simpl; [easy|]. intros [<-|(z & ? & ?)%IHForall2]; eauto. Qed.

Lemma Forall2_right xs ys y : Forall2 R xs ys -> In y ys -> exists x, In x xs /\ R x y.
Proof. induction 1; simpl; [easy|]. intros [<-|(z & ? & ?)%IHForall2]; eauto. Qed.

Lemma Forall2_same_length xs ys : Forall2 R xs ys -> length xs = length ys.
Proof. induction 1; simpl; congruence. Qed.

Lemma Forall2_weaken (S : A -> B -> Prop) xs ys :
  Forall2 R xs ys -> (forall x y, In x xs -> R x y -> S x y) -> Forall2 S xs ys.
Proof. induction 1; simpl; auto 7. Qed.

Lemma Forall2_map_left {C} (g : C -> A) xs ys :
  Forall2 R (map g xs) ys <-> Forall2 (fun x y => R (g x) y) xs ys.
Proof.
  split; [|induction 1; simpl; auto].
  revert ys. induction xs; inversion 1; auto.
Qed.

End Pairs.

Lemma Forall2_flipped {A B} (R : A -> B -> Prop) xs ys : Forall2 R xs ys -> Forall2 (fun y x => R x y) ys xs.
Proof. induction 1; auto. Qed.
