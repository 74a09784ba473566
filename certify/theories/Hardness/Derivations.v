(* From a refutation to a sequence: the converse half of Lemma 2 of docs/mathematics/hardness.md.
   Each resolvent becomes a lemma with one split. *)
From Coq Require Import Arith Bool Lia List.
From Hitcat Require Import Statement.
From Hitcat.Refutations Require Import Clauses.
From Hitcat.Hardness Require Import Cubes Trees Sequences Regions.
Import ListNotations.

Definition trit_of (c : clause) (x : nat) : trit :=
  if in_dec literal_eq_dec (x, true) c then Zero else if in_dec literal_eq_dec (x, false) c then One else Free.

Definition cube_of (n : nat) (c : clause) : cube := map (trit_of c) (seq 0 n).

(* The clauses that are cubes: no tautologies, and on the variables below n. *)
Definition proper (n : nat) (c : clause) : Prop := forall l, In l c -> fst l < n /\ ~ In (negation l) c.

Lemma cube_of_length n c : length (cube_of n c) = n.
Proof. unfold cube_of. now rewrite map_length, seq_length. Qed.

Lemma cube_of_contains n c p :
  proper n c -> contains (cube_of n c) p <-> length p = n /\ falsifies (fun x => nth x p false) c.
Proof.
  intros Hproper. rewrite contains_nth, cube_of_length. apply and_iff_compat_l.
  assert (Hnth : forall x, x < n -> allows (nth x (cube_of n c) Free) (nth x p false) <-> ~ In (x, nth x p false) c).
  { intros x Hx. rewrite (nth_indep _ _ (trit_of c 0)) by now rewrite cube_of_length.
    unfold cube_of. rewrite map_nth, seq_nth by trivial. unfold trit_of. pose proof (Hproper (x, true)).
    unfold negation in *. simpl plus.
    destruct (in_dec _ _ _); [| destruct (in_dec _ _ _)]; destruct (nth x p false); simpl in *; intuition easy. }
  split.
  - intros H x Hx. destruct (Hproper _ Hx) as [Hbelow _]. now apply (Hnth x); auto.
  - intros H x Hx. now apply Hnth.
Qed.

Lemma resolvent_proper n c d r : proper n c -> proper n d -> resolvent c d r -> proper n r.
Proof.
  intros Hc Hd (pivot & Hclash & Hr) l. rewrite !Hr.
  pose proof (Hclash l). pose proof (Hclash (negation l)) as Hother.
  replace (negation (negation l)) with l in Hother by now destruct l as [x []].
  specialize (Hc l). specialize (Hd l). tauto.
Qed.

Lemma derivation_proper n f lines :
  (forall c, In c f -> proper n c) -> derivation f lines -> forall c, In c lines -> proper n c.
Proof.
  intros Hf. induction 1 as [| | c d]; [easy | |]; intros e [<- |]; auto.
  apply (resolvent_proper n c d); auto.
Qed.

Lemma resolvent_tree n available c d r :
  proper n c -> proper n d -> resolvent c d r -> In (cube_of n c) available -> In (cube_of n d) available ->
  exists t, tree_for n available (cube_of n r) t /\ splits t = 1.
Proof.
  intros Hc Hd Hr ? ?. destruct (resolvent_falsified _ _ _ Hr) as (x & b & [Hbelow _]%Hc & Hpremise).
  exists (Split x (Use (cube_of n (if b then c else d))) (Use (cube_of n (if b then d else c)))).
  split; [split | trivial]; [now destruct b |].
  intros p [Hp Hfalse%Hpremise]%cube_of_contains; [| now apply (resolvent_proper n c d)].
  simpl. destruct (nth x p false), b; now apply cube_of_contains.
Qed.

(* The axiom lines can replace all the lines, at a cost of one for each resolvent. *)
Lemma lines_as_lemmas n f lines :
  (forall c, In c f -> proper n c) -> derivation f lines ->
  exists used resolvents, incl used f /\ length lines = length used + resolvents /\
    forall others bound k uses, rest n (map (cube_of n) lines ++ others) bound k uses ->
    exists uses', rest n (map (cube_of n) used ++ others) (resolvents + bound) (resolvents + k) uses'.
Proof.
  intros Hf. induction 1 as [| c lines _ IH Hc | c d r lines Hlines IH Hc Hd Hr].
  { exists [], 0. split; [easy | eauto]. }
  all: destruct IH as (used & resolvents & Hused & Hlength & Hreplace).
  - exists (c :: used), resolvents. split; [now apply incl_cons |]. split; [simpl; lia |].
    intros others bound k uses Hrest. destruct (Hreplace (cube_of n c :: others) bound k uses) as [uses' H].
    + apply (rest_weaken _ _ _ _ _ Hrest); trivial. intros a. rewrite !in_app_iff. simpl. tauto.
    + exists uses'. apply (rest_weaken _ _ _ _ _ H); trivial. intros a. rewrite !in_app_iff. simpl. tauto.
  - exists used, (S resolvents). split; trivial. split; [simpl; lia |]. intros others bound k uses Hrest.
    destruct (resolvent_tree n (map (cube_of n) lines ++ others) c d r) as (t & Ht & Hone);
      eauto using derivation_proper, in_or_app, in_map.
    rewrite !Nat.add_succ_comm. apply (Hreplace others _ _ (labels t ++ uses)).
    apply (next_lemma _ _ _ _ _ _ _ (cube_of_length n r) Ht). rewrite Hone. simpl. now rewrite Nat.sub_0_r.
Qed.

Lemma rest_covers n available bound k uses p :
  rest n available bound k uses -> length p = n -> exists a, In a available /\ contains a p.
Proof.
  intros Hrest Hp. induction Hrest as [? ? t [? Ht] | ? ? c t ? ? _ [? Ht] _ (a & [<- |] & ?)];
    eauto using follow_available.
  apply whole_contains in Hp. eauto using follow_available.
Qed.

(* A refutation has a line for each region's axiom, and its other lines pay for a sequence. *)
Theorem refutation_gives_sequence n f lines regions :
  (forall c, In c f -> proper n c) -> valid_regions (map (cube_of n) f) regions -> refutation f lines ->
  exists k uses, rest n (map (cube_of n) f) (S (length lines) - length regions) k uses.
Proof.
  intros Hf [Hregions Hdistinct] [Hlines Hempty].
  destruct (lines_as_lemmas n f lines Hf Hlines) as (used & resolvents & Hused & Hlength & Hreplace).
  destruct (Hreplace [] 1 0 (labels (Use (cube_of n [])))) as [uses Hrest].
  { apply last_tree; [| auto]. apply tree_for_use; [auto using in_or_app, in_map |].
    intros p Hp%whole_contains. apply cube_of_contains; [easy | split; [trivial | now intros x]]. }
  rewrite app_nil_r in Hrest. apply (incl_map (cube_of n)) in Hused.
  exists (resolvents + 0), uses. apply (rest_weaken _ _ _ _ _ Hrest); trivial.
  enough (length (map axiom regions) <= length (map (cube_of n) used)) by (rewrite !map_length in *; lia).
  apply NoDup_incl_length; trivial.
  intros a (r & <- & [(c & Hc & _)%in_map_iff [p Hp] Hprivate _]%Hregions)%in_map_iff.
  destruct (Hprivate p Hp) as [Hin Honly]. destruct (rest_covers _ _ _ _ _ p Hrest) as (b & Hb & Hcovers).
  - now rewrite (contains_length _ _ Hin), <- Hc, cube_of_length.
  - now rewrite <- (Honly b); auto.
Qed.
