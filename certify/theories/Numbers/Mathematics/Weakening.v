(* Weakening clauses never lowers the hardness, and an isomorphism does not change it. *)
From Hitcat Require Export Isomorphism Saturating.

(* Of subclauses of two premises, one is a subclause of the resolvent, or their resolvent is. *)
Lemma resolve_subclauses c d r c' d' :
  resolvent c d r -> incl c' c -> incl d' d ->
  incl c' r \/ incl d' r \/ exists r', resolvent c' d' r' /\ incl r' r.
Proof.
  intros (pivot & Hclash & Hr) Hc Hd.
  destruct (member_spec pivot c') as [Hleft|].
  2: { left. intros l Hl. apply Hr. left. split; [auto|congruence]. }
  destruct (member_spec (negation pivot) d') as [Hright|].
  2: { right. left. intros l Hl. apply Hr. right. split; [auto|congruence]. }
  right. right. exists (without pivot c' ++ without (negation pivot) d'). split.
  - exists pivot. split; intros l.
    + split; [intros []; apply Hclash; auto|now intros ->].
    + now rewrite in_app_iff, !in_without.
  - intros l. rewrite in_app_iff, !in_without, Hr. intuition.
Qed.

Lemma subsumes_cons p q c d : subsumes p q -> In c p -> incl c d -> subsumes p (d :: q).
Proof. intros Hpq Hc Hcd e [<-|He]; eauto. Qed.

Lemma subsumes_both p q c d : subsumes p q -> incl c d -> subsumes (c :: p) (d :: q).
Proof. intros Hpq Hcd e [<-|(e' & ? & ?)%Hpq]; simpl; eauto. Qed.

Lemma derivation_of_subclauses f g q :
  subsumes f g -> derivation g q -> exists p, derivation f p /\ length p <= length q /\ subsumes p q.
Proof.
  intros Hfg.
  induction 1 as [|d q _ (p & Hp & Hlength & Hpq) Hd|c d r q _ (p & Hp & Hlength & Hpq) Hc Hd Hr].
  - exists []. repeat split; [constructor|easy..].
  - destruct (Hfg d Hd) as (c & Hc & Hcd). exists (c :: p). simpl.
    auto using axiom_line, subsumes_both, le_n_S.
  - destruct (Hpq c Hc) as (c' & Hc' & Hcc), (Hpq d Hd) as (d' & Hd' & Hdd).
    destruct (resolve_subclauses c d r c' d') as [?|[?|(r' & ? & ?)]]; trivial.
    + exists p. simpl. eauto using subsumes_cons.
    + exists p. simpl. eauto using subsumes_cons.
    + exists (r' :: p). simpl. eauto 7 using resolvent_line, subsumes_both, le_n_S.
Qed.

Theorem weakening_is_no_easier f g h : subsumes f g -> hardness_at_most g h -> hardness_at_most f h.
Proof.
  intros Hfg (q & [Hq Hempty] & Hshort).
  destruct (derivation_of_subclauses f g q Hfg Hq) as (p & Hp & Hlength & Hpq).
  destruct (Hpq [] Hempty) as (c & Hc & ->%incl_l_nil).
  exists p. repeat split; trivial. lia.
Qed.

Lemma resolvent_renamed s c d r : renaming s -> resolvent c d r -> resolvent (map s c) (map s d) (map s r).
Proof.
  intros Hs (pivot & Hclash & Hr). exists (s pivot).
  assert (Hsame : forall k l, s k = s l <-> k = l).
  { split; [apply (renaming_injective Hs)|congruence]. }
  split; intros l; destruct (renaming_onto Hs l) as [k <-];
    now rewrite <- (proj1 Hs), !(in_renamed Hs), !Hsame.
Qed.

Lemma hardness_renamed s f h : renaming s -> hardness_at_most f h -> hardness_at_most (rename s f) h.
Proof.
  intros Hs (p & [Hp Hempty] & Hshort). exists (rename s p). rewrite rename_length.
  repeat split; [|exact (in_map (map s) _ _ Hempty)|easy]. clear Hempty Hshort.
  induction Hp as [| |c d r]; simpl.
  - constructor.
  - apply axiom_line; [easy|now apply in_map].
  - apply (resolvent_line _ (map s c) (map s d)); try apply in_map; auto using resolvent_renamed.
Qed.

Theorem isomorphic_hardness f g h : isomorphic f g -> hardness_at_most g h -> hardness_at_most f h.
Proof.
  intros (r & Hr & Hfg)%isomorphic_equivalent Hg.
  destruct (renaming_inverse r Hr) as (s & Hs & Hback & _).
  rewrite <- (rename_fixed (fun l => s (r l)) f), <- rename_twice by auto.
  apply hardness_renamed; [easy|]. apply (weakening_is_no_easier _ g); [|easy].
  intros d Hd. symmetry in Hfg. destruct (equivalent_in _ _ d Hfg Hd) as (c & Hc & Hsame).
  exists c. split; [easy|]. intros l. apply Hsame.
Qed.
