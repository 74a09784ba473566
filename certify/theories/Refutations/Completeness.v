(* Resolution, as Statement.v defines it, refutes the unsatisfiable formulas and no others. *)
From Coq Require Import Arith Bool Lia List.
From Hitcat Require Import Statement.
From Hitcat.Refutations Require Import Clauses Steps.
Import ListNotations.

Lemma derivation_sound f lines :
  derivation f lines ->
  forall p r, In r lines -> falsifies p r -> exists c, In c f /\ falsifies p c.
Proof.
  induction 1 as [| c lines | c d r lines _ IH Hc Hd Hr]; intros p e; [easy | |]; intros [<- | He] Hp; eauto.
  destruct (resolvent_falsified _ _ _ Hr) as (x & b & _ & Hpremise).
  apply Hpremise in Hp. destruct (eqb (p x) b); eauto.
Qed.

Lemma derivation_app f first second :
  derivation f first -> derivation f second -> derivation f (second ++ first).
Proof.
  intros Hfirst. induction 1 as [| | c d]; simpl; auto using axiom_line.
  apply (resolvent_line f c d); auto using in_or_app.
Qed.

Definition derivable (f : formula) (c : clause) : Prop := exists lines, derivation f lines /\ In c lines.

Lemma derivable_resolvent f c d r : derivable f c -> derivable f d -> resolvent c d r -> derivable f r.
Proof.
  intros (first & ? & ?) (second & ? & ?) Hr. exists (r :: second ++ first). split; [| now left].
  apply (resolvent_line f c d); auto using derivation_app, in_or_app.
Qed.

(* c is on the variables below k, and p falsifies it. *)
Definition false_below (k : nat) (p : point) (c : clause) : Prop :=
  forall x b, In (x, b) c -> x < k /\ b = negb (p x).

Lemma false_below_set k p v c x b :
  false_below (S k) (set p k v) c -> In (x, b) c -> (x, b) = (k, negb v) \/ x < k /\ b = negb (p x).
Proof.
  intros Hc [Hx ->]%Hc. destruct (Nat.eq_dec x k) as [-> |].
  - left. now rewrite set_same.
  - right. rewrite set_other by trivial. split; [lia | trivial].
Qed.

(* Take a clause for each value of k. One of them lacks k, or they resolve on it. *)
Lemma eliminate_variable f k :
  (forall p, exists c, derivable f c /\ false_below (S k) p c) ->
  (forall p, exists c, derivable f c /\ false_below k p c).
Proof.
  intros H p.
  destruct (H (set p k false)) as (c & Hderive_c & Hc), (H (set p k true)) as (d & Hderive_d & Hd).
  pose proof (fun x b => false_below_set _ _ _ _ x b Hc) as Hin_c.
  pose proof (fun x b => false_below_set _ _ _ _ x b Hd) as Hin_d. simpl in Hin_c, Hin_d.
  destruct (in_dec literal_eq_dec (k, true) c) as [Hkc | Hkc].
  2: { exists c. split; trivial. intros x b Hx. destruct (Hin_c _ _ Hx) as [[= -> ->] |]; easy. }
  destruct (in_dec literal_eq_dec (k, false) d) as [Hkd | Hkd].
  2: { exists d. split; trivial. intros x b Hx. destruct (Hin_d _ _ Hx) as [[= -> ->] |]; easy. }
  exists (resolve_on (k, true) c d). split.
  - apply (derivable_resolvent f c d); trivial. exists (k, true). split; [| apply in_resolve_on].
    intros [x b]. split; [| now intros ->]. intros [[| [Hx ->]]%Hin_c Hclash]; trivial.
    apply Hin_d in Hclash as [[= ? _] | [_ Hclash]]; simpl in *; [lia | now destruct (p x)].
  - intros x b [[[]%Hin_c ?] | [[]%Hin_d ?]]%in_resolve_on; easy.
Qed.

Theorem refutation_iff_unsatisfiable f : (exists p, refutation f p) <-> unsatisfiable f.
Proof.
  split.
  - intros (lines & Hlines & Hempty) p. now apply (derivation_sound f lines Hlines p []); [| intros x].
  - intros Hunsat.
    assert (H : forall p, exists c, derivable f c /\ false_below (variable_count f) p c).
    { intros p. destruct (Hunsat p) as (c & Hc & Hp). exists c. split.
      - exists f. auto using derivation_of_axioms, incl_refl.
      - intros x b Hx. split; [exact (variable_count_above _ _ _ Hc Hx) |].
        specialize (Hp x). now destruct b, (p x). }
    induction (variable_count f) as [| k IH]; [| now apply IH, eliminate_variable].
    destruct (H (fun _ => true)) as ([| [x b] c] & Hderive & Hc); [exact Hderive |].
    destruct (Hc x b); [now left | lia].
Qed.
