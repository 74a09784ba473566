(* Isomorphism is transitive, and preserves everything that the induction looks at. *)
From Coq Require Import SetoidList SetoidPermutation.
From Hitcat Require Export Spans.

(** The same formula, but for the order of clauses and literals *)

#[export] Instance same_clause_equivalence : Equivalence same_clause.
Proof. unfold same_clause. split; red; intros; firstorder. Qed.

Definition equivalent : formula -> formula -> Prop := PermutationA same_clause.

#[export] Instance equivalent_equivalence : Equivalence equivalent.
Proof. unfold equivalent. typeclasses eauto. Qed.

Lemma equivalent_cons c d f g : same_clause c d -> equivalent f g -> equivalent (c :: f) (d :: g).
Proof. apply permA_skip. Qed.

Lemma permutation_equivalent f g : Permutation f g -> equivalent f g.
Proof. apply Permutation_PermutationA, same_clause_equivalence. Qed.

Lemma equivalent_reordered f g :
  equivalent f g <-> exists reordered, Permutation f reordered /\ Forall2 same_clause reordered g.
Proof.
  setoid_rewrite <- eqlistA_altdef. split.
  - apply PermutationA_decompose, same_clause_equivalence.
  - intros (h & ->%permutation_equivalent & Hsame). now apply eqlistA_PermutationA.
Qed.

Lemma equivalent_in f g c : equivalent f g -> In c f -> exists d, In d g /\ same_clause c d.
Proof.
  intros (h & Horder & Hsame)%equivalent_reordered Hc.
  eauto using Forall2_left, Permutation_in.
Qed.

Lemma equivalent_length f g : equivalent f g -> length f = length g.
Proof. induction 1; simpl; lia. Qed.

Lemma equivalent_map (change : clause -> clause) f g :
  (forall c d, same_clause c d -> same_clause (change c) (change d)) ->
  equivalent f g -> equivalent (map change f) (map change g).
Proof.
  intros Hchange. induction 1; simpl; [reflexivity|auto using equivalent_cons|apply permA_swap|].
  etransitivity; eassumption.
Qed.

Lemma equivalent_occurs f g l : equivalent f g -> occurs l f -> occurs l g.
Proof.
  intros Hfg (c & Hc & Hl). destruct (equivalent_in f g c Hfg Hc) as (d & Hd & Hsame).
  exists d. now rewrite <- !(Hsame _).
Qed.

(** Renamings *)

Definition rename (r : literal -> literal) (f : formula) : formula := map (map r) f.

Lemma isomorphic_equivalent f g :
  isomorphic f g <-> exists r, renaming r /\ equivalent (rename r f) g.
Proof. setoid_rewrite equivalent_reordered. unfold isomorphic, rename. firstorder. Qed.

Lemma rename_twice r s f : rename s (rename r f) = rename (fun l => s (r l)) f.
Proof. unfold rename. rewrite map_map. apply map_ext, map_map. Qed.

Lemma rename_fixed r f : (forall c l, In c f -> In l c -> r l = l) -> rename r f = f.
Proof.
  intros Hfixed. rewrite <- map_id. apply map_ext_in. intros c Hc.
  rewrite <- map_id. apply map_ext_in. eauto.
Qed.

Lemma rename_length r f : length (rename r f) = length f.
Proof. apply map_length. Qed.

Lemma rename_equivalent r f g : equivalent f g -> equivalent (rename r f) (rename r g).
Proof.
  apply equivalent_map. intros c d Hsame l. rewrite !in_map_iff. firstorder.
Qed.

Lemma renaming_compose r s : renaming r -> renaming s -> renaming (fun l => s (r l)).
Proof.
  intros (Hr & r' & Hr') (Hs & s' & Hs'). split; [congruence|].
  exists (fun l => r' (s' l)). intros l.
  now rewrite (proj1 (Hs' _)), (proj1 (Hr' _)), (proj2 (Hr' _)), (proj2 (Hs' _)).
Qed.

Lemma renaming_inverse r :
  renaming r -> exists s, renaming s /\ (forall l, s (r l) = l) /\ forall l, r (s l) = l.
Proof.
  intros (Hr & s & Hs). exists s. repeat split; try apply Hs; [|exists r; firstorder].
  intros l. rewrite <- (proj2 (Hs l)) at 1. rewrite <- Hr. apply Hs.
Qed.

Lemma equivalent_isomorphic f g : equivalent f g -> isomorphic f g.
Proof.
  intros Hfg. apply isomorphic_equivalent. exists (fun l => l). rewrite rename_fixed by easy.
  repeat split; trivial. now exists (fun l => l).
Qed.

Lemma isomorphic_rename r f : renaming r -> isomorphic f (rename r f).
Proof. intros Hr. apply isomorphic_equivalent. now exists r. Qed.

Lemma isomorphic_trans f g h : isomorphic f g -> isomorphic g h -> isomorphic f h.
Proof.
  rewrite !isomorphic_equivalent. intros (r & Hr & Hfg) (s & Hs & Hgh).
  exists (fun l => s (r l)). split; [now apply renaming_compose|].
  rewrite <- rename_twice, <- Hgh. now apply rename_equivalent.
Qed.

Lemma isomorphic_length f g : isomorphic f g -> length f = length g.
Proof.
  intros (r & _ & <-%equivalent_length)%isomorphic_equivalent. now rewrite rename_length.
Qed.

Section Renaming.
Context {r : literal -> literal} (Hr : renaming r).

Lemma renaming_injective k l : r k = r l -> k = l.
Proof. destruct (renaming_inverse r Hr) as (s & _ & Hs & _). congruence. Qed.

Lemma renaming_onto l : exists k, r k = l.
Proof. destruct (renaming_inverse r Hr) as (s & _ & _ & Hs). eauto. Qed.

Lemma in_renamed l c : In (r l) (map r c) <-> In l c.
Proof.
  split; [|apply in_map]. now intros (k & ->%renaming_injective & Hk)%in_map_iff.
Qed.

Lemma member_renamed l c : member (r l) (map r c) = member l c.
Proof. apply eq_true_iff_eq. rewrite !member_true. apply in_renamed. Qed.

Lemma occurrences_renamed l f : occurrences (r l) (rename r f) = occurrences l f.
Proof. unfold occurrences, rename. rewrite count_map. apply count_ext, member_renamed. Qed.

Lemma degree_renamed l f : degree (r l) (rename r f) = degree l f.
Proof.
  unfold degree, rename, mentions. rewrite count_map. apply count_ext. intros c.
  now rewrite <- (proj1 Hr), !member_renamed.
Qed.

Lemma occurs_renamed l f : occurs (r l) (rename r f) <-> occurs l f.
Proof. now rewrite !occurs_degree, degree_renamed. Qed.

Lemma without_renamed l c : without (r l) (map r c) = map r (without l c).
Proof.
  induction c as [|k c IH]; simpl; [easy|].
  destruct (literal_eq_dec (r l) (r k)) as [Hsame%renaming_injective|], (literal_eq_dec l k);
    simpl; congruence.
Qed.

Lemma half_renamed x f : half (r x) (rename r f) = rename r (half x f).
Proof.
  unfold half. rewrite <- (proj1 Hr). induction f as [|c f IH]; simpl; [easy|].
  rewrite member_renamed. destruct (member (negation x) c); simpl; [easy|].
  now rewrite without_renamed, IH.
Qed.

Lemma point_before_renaming p : exists q, forall l, holds q l = holds p (r l).
Proof.
  exists (fun v => holds p (r (v, true))). intros [v []]; unfold holds at 1; simpl.
  - now destruct holds.
  - change (v, false) with (negation (v, true)). rewrite (proj1 Hr), holds_negation.
    now destruct holds.
Qed.

Lemma falsifies_renamed p q c :
  (forall l, holds q l = holds p (r l)) -> falsifies p (map r c) = falsifies q c.
Proof. intros Hq. induction c; simpl; congruence. Qed.

Lemma cover_renamed p q f : (forall l, holds q l = holds p (r l)) -> cover p (rename r f) = cover q f.
Proof.
  intros Hq. unfold cover, rename. rewrite count_map. apply count_ext.
  intros c. now apply falsifies_renamed.
Qed.

Lemma unsatisfiable_renamed f : unsatisfiable f -> unsatisfiable (rename r f).
Proof.
  rewrite !unsatisfiable_cover. intros Hf p. destruct (point_before_renaming p) as [q Hq].
  now rewrite (cover_renamed p q).
Qed.

End Renaming.

Lemma saturated_renamed r f : renaming r -> saturated f -> saturated (rename r f).
Proof.
  rewrite !saturated_spanned. intros Hr [Hf Hspanned]. split; [now apply unsatisfiable_renamed|].
  intros d (c & <- & Hc)%in_map_iff l. destruct (renaming_onto Hr l) as [k <-].
  rewrite (in_renamed Hr). intros (q & Hq & Hk)%(Hspanned c Hc).
  destruct (renaming_inverse r Hr) as (s & Hs & Hback & _).
  destruct (point_before_renaming Hs q) as [p Hp].
  assert (Hpq : forall l, holds q l = holds p (r l)) by congruence.
  exists p. unfold in_region. now rewrite (falsifies_renamed p q), (cover_renamed p q), <- Hpq.
Qed.

(** Exchanging two literals, and their negations *)

Definition exchange (a b l : literal) : literal :=
  if literal_eq_dec l a then b
  else if literal_eq_dec l b then a
  else if literal_eq_dec l (negation a) then negation b
  else if literal_eq_dec l (negation b) then negation a
  else l.

(* Decides each comparison of literals in the goal, innermost first. *)
Ltac compare_literals :=
  repeat match goal with
         | |- context [literal_eq_dec ?k ?l] =>
             lazymatch k with context [literal_eq_dec] => fail | _ => destruct (literal_eq_dec k l) end
         end.

Lemma exchange_twice a b l : exchange a b (exchange a b l) = l.
Proof.
  pose proof (negation_twice a). pose proof (negation_twice b).
  pose proof (negation_differs a). pose proof (negation_differs b).
  unfold exchange. compare_literals; congruence.
Qed.

Lemma exchange_renaming a b : renaming (exchange a b).
Proof.
  split; [|exists (exchange a b); auto using exchange_twice].
  intros l. pose proof (negation_twice a). pose proof (negation_twice b).
  pose proof (negation_twice l). pose proof (negation_differs l).
  unfold exchange. compare_literals; congruence.
Qed.

(* An isomorphism can be made to take any new variable to any other. *)
Lemma isomorphism_with_new_variable f g x y :
  isomorphic f g -> ~ occurs x f -> ~ occurs y g ->
  exists r, renaming r /\ r x = y /\ equivalent (rename r f) g.
Proof.
  intros (r & Hr & Hfg)%isomorphic_equivalent Hx Hy.
  exists (fun l => exchange (r x) y (r l)).
  split; [auto using renaming_compose, exchange_renaming|].
  split; [unfold exchange; now destruct literal_eq_dec|].
  rewrite <- rename_twice, rename_fixed; [easy|]. intros c l Hc Hl.
  rewrite <- (occurs_renamed Hr) in Hx. assert (Hy' : ~ occurs y (rename r f)).
  { eauto using equivalent_occurs. }
  unfold exchange. compare_literals; trivial; subst l;
    [destruct Hx|destruct Hy'|destruct Hx|destruct Hy']; exists c; auto.
Qed.
