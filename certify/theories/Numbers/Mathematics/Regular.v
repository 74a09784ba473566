(* A regular saturated formula has a leading literal and a seed. Definition 7, Lemma 9 and
   Definition 10 of saturated.md, where any saturation of the half will do as the seed. *)
From Hitcat Require Export Isomorphism Saturating.

(* f is regular, x has the least degree, and x occurs no more often than its negation. *)
Definition leading (x : literal) (f : formula) : Prop :=
  2 <= occurrences x f <= occurrences (negation x) f /\
  forall l, occurs l f -> 2 <= occurrences l f /\ degree x f <= degree l f.

Lemma leading_renamed r x f : renaming r -> leading x f -> leading (r x) (rename r f).
Proof.
  intros Hr [Hx Hleast]. split; [now rewrite <- (proj1 Hr), !(occurrences_renamed Hr)|].
  intros l. destruct (renaming_onto Hr l) as [k <-].
  rewrite (occurs_renamed Hr), (occurrences_renamed Hr), !(degree_renamed Hr). apply Hleast.
Qed.

Lemma narrowing_renamed r f g : renaming r -> narrowing f g -> narrowing (rename r f) (rename r g).
Proof.
  intros Hr [Hfg Hg]. split; [clear Hg|now apply unsatisfiable_renamed].
  induction Hfg; simpl; auto using incl_map.
Qed.

Lemma occurs_in_concat f l : saturated f -> occurs l f <-> In l (concat f).
Proof.
  intros Hf. rewrite in_concat. split; [|intros (c & ? & ?); exists c; auto].
  intros (c & Hc & [Hl|Hl]); [eauto|]. rewrite <- (negation_twice l).
  now apply (no_pure_literal Hf c).
Qed.

Lemma without_literals f : saturated f -> concat f = [] -> f = [[]].
Proof.
  intros Hf Hempty%concat_nil_Forall.
  destruct (covering_clause f (fun _ => true) (proj1 Hf)) as (c & Hc & _).
  destruct (saturated_minimal Hf c Hc) as (p & _ & Hone).
  destruct Hempty as [|? ? -> [|? ? -> _]]; easy.
Qed.

Theorem empty_singular_or_regular f :
  saturated f -> f = [[]] \/ exists x, occurrences (negation x) f = 1 \/ leading x f.
Proof.
  intros Hf. destruct (list_eq_dec literal_eq_dec (concat f) []) as [|Hsome].
  { auto using without_literals. }
  right. destruct (least_member (fun l => occurrences l f) _ Hsome) as (rare & Hrare & Hrarest).
  destruct (Nat.eq_dec (occurrences rare f) 1).
  { exists (negation rare). rewrite negation_twice. auto. }
  assert (Hregular : forall l, occurs l f -> 2 <= occurrences l f).
  { intros l Hl%(occurs_in_concat f l Hf)%Hrarest. apply in_concat in Hrare as (c & Hc & Hrare).
    apply member_true, (count_member _ f c Hc) in Hrare. unfold occurrences in *. lia. }
  destruct (least_member (fun l => degree l f) _ Hsome) as (x & Hx & Hleast).
  setoid_rewrite <- (occurs_in_concat f _ Hf) in Hleast. apply (occurs_in_concat f x Hf) in Hx.
  destruct (le_lt_dec (occurrences x f) (occurrences (negation x) f)).
  - exists x. right. split; auto.
  - exists (negation x). right. unfold leading. rewrite negation_twice, degree_negation.
    apply occurs_negation, Hregular in Hx. split; [lia|auto].
Qed.

Section Half.
Variables (f : formula) (x : literal).
Hypothesis Hf : saturated f.

Lemma region_with_x_false c p :
  In c f -> ~ In (negation x) c -> in_region f c p -> holds p x = false ->
  in_region (half x f) (without x c) p.
Proof.
  intros Hc Hnot [Hp Hone] Hx. unfold in_region. rewrite cover_half, falsifies_without by easy.
  split; [now apply falsifies_make_true|].
  apply Nat.le_antisymm; [|apply unsatisfiable_cover, Hf]. rewrite <- Hone.
  apply count_monotone. intros d _. rewrite !falsifies_true.
  intros Hd l [_ [->|]]%Hd%make_true_false; now rewrite ?negation_twice.
Qed.

(* The first half of Lemma 9. *)
Lemma half_minimal : minimal (half x f).
Proof.
  intros d (c & <- & Hc & Hnot)%in_half.
  destruct (clause_spanned Hf c Hc _ Hnot) as (p & Hp & Hx). exists p.
  apply region_with_x_false; trivial. rewrite holds_negation in Hx. now destruct (holds p x).
Qed.

(* A front clause is a clause of the seed with x, and a middle clause is a subclause of one. *)
Definition comes_from (c seed_clause : clause) : Prop :=
  if member x c then same_clause c (x :: seed_clause) else incl c seed_clause.

Lemma front_and_middle g : narrowing (half x f) g -> Forall2 comes_from (lacking (negation x) f) g.
Proof.
  intros Hg%narrowing_keeps_regions. apply Forall2_map_left in Hg.
  apply (Forall2_weaken _ _ _ _ Hg). intros c d [Hc Hnot]%in_lacking [Hcd Hkeeps].
  unfold comes_from. destruct (member_spec x c) as [Hx|Hx]; intros l; [split|].
  - intros Hl. destruct (literal_eq_dec l x); [now left|right]. now apply Hcd, in_without.
  - intros [<-|Hl]; [easy|]. apply (in_span Hf); [easy|]. intros p Hp.
    apply (falsifies_literal p d); [|easy]. apply Hkeeps, region_with_x_false; trivial.
    apply (falsifies_literal p c); [apply Hp|easy].
  - intros Hl. apply Hcd, in_without. split; congruence.
Qed.

Lemma seed_variables g l : narrowing (half x f) g -> occurs l g -> occurs l f /\ l <> x.
Proof. eauto using occurs_half, narrowing_adds_no_variable, half_minimal. Qed.

(* The second half of Lemma 9. *)
Lemma seed_has_all_variables g l :
  leading x f -> narrowing (half x f) g -> occurs l f -> l = x \/ l = negation x \/ occurs l g.
Proof.
  intros [Hx Hleast] [Hg _] [_ Hdegree]%Hleast. rewrite (degree_sum x f Hf) in Hdegree.
  destruct (count_greater (mentions l) (member (negation x)) f)
    as (c & Hc & Hl%mentions_true & Hnot%member_false).
  { unfold degree, occurrences in *. lia. }
  destruct (literal_eq_dec l x), (literal_eq_dec l (negation x)); auto. right. right.
  destruct (Forall2_left _ _ _ (without x c) Hg) as (d & Hd & Hcd); [apply in_half; eauto|].
  exists d. split; [easy|].
  destruct Hl; [left|right]; apply Hcd, in_without; now rewrite ?negation_moves.
Qed.

End Half.
