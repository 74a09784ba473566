(* Extending a formula at each of its bases, as in Definition 4 of saturated.md. *)
From Hitcat Require Export Codes Singular.

Definition insert (k : code) (ks : list code) : list code :=
  if existsb (same_code k) ks then ks else k :: ks.

Lemma in_insert k ks b : In b (insert k ks) <-> k = b \/ In b ks.
Proof.
  unfold insert. destruct existsb eqn:Hold; [|easy].
  apply existsb_exists in Hold as (k' & Hk & <-%same_code_true). intuition congruence.
Qed.

(* The common literals of each non-empty set of clauses. *)
Fixpoint bases (ks : list code) : list code :=
  match ks with
  | [] => []
  | k :: rest => let known := bases rest in fold_right insert known (k :: map (common k) known)
  end.

Lemma in_bases k ks b :
  In b (bases (k :: ks)) <-> In b (k :: map (common k) (bases ks)) \/ In b (bases ks).
Proof.
  cbn [bases]. induction (k :: map _ _) as [|new others IH]; simpl; rewrite ?in_insert; tauto.
Qed.

Lemma bases_complete (chosen : clause -> bool) ks :
  existsb chosen (decode_all ks) = true ->
  exists b, In b (bases ks) /\ forall l, has b l <-> Forall (In l) (filter chosen (decode_all ks)).
Proof.
  induction ks as [|k ks IH]; [easy|]. setoid_rewrite in_bases. simpl.
  destruct (chosen (decode k)); [intros _|intros (b & ? & ?)%IH; eauto].
  setoid_rewrite Forall_cons_iff. destruct existsb eqn:Hothers.
  - destruct IH as (b & Hb & Hcommon); [easy|]. exists (common k b). split; [auto using in_map|].
    intros l. now rewrite has_common, Hcommon.
  - exists k. split; [auto|]. intros l. split; [|easy]. split; [easy|].
    apply Forall_forall. intros c Hc%filter_In. rewrite <- not_true_iff_false, existsb_exists in Hothers.
    destruct Hothers. eauto.
Qed.

Lemma basis_is_listed b ks :
  basis b (decode_all ks) -> exists k, In k (bases ks) /\ same_clause b (decode k).
Proof.
  intros [Hsome Hcommon]. setoid_rewrite (fun c => reflect_iff _ _ (subclause_spec b c)) in Hsome.
  destruct (bases_complete (subclause b) ks) as (k & Hk & Hhas); [now apply existsb_exists|].
  exists k. split; [easy|]. intros l. rewrite Hhas, Forall_forall. setoid_rewrite filter_In. split.
  - intros Hl c [_ Hc]. destruct (subclause_spec b c); [auto|easy].
  - intros Hl. apply Hcommon. intros c Hc Hbc. apply Hl. now destruct (subclause_spec b c).
Qed.

Definition extend_at (x b : code) (ks : list code) : list code :=
  union (negations x) b :: map (fun k => if subset b k then union x k else k) ks.

Lemma extend_at_spec x l k b ks :
  is_singleton x l -> same_clause b (decode k) ->
  equivalent (extension l b (decode_all ks)) (decode_all (extend_at x k ks)).
Proof.
  intros Hx Hb. apply equivalent_cons.
  { intros l'. rewrite has_union, has_negations, (Hx _), negation_moves, <- (Hb _). simpl. intuition. }
  induction ks as [|c ks IH]; [reflexivity|]. apply equivalent_cons; [|exact IH].
  assert (Hsame : incl b (decode c) <-> incl (decode k) (decode c)).
  { unfold incl, same_clause in *. now setoid_rewrite Hb. }
  intros l'. rewrite in_extend_clause, Hsame.
  destruct (subset_spec k c); rewrite ?has_union, ?(Hx _); intuition.
Qed.

(* Whether `accept` holds for all extensions of the parent by the new literal x. *)
Definition extend (accept : list code -> bool) (x : code) (parent : list code) : bool :=
  forallb (fun b => accept (extend_at x b parent)) (bases parent).

Theorem extend_thorough accept f l x parent :
  saturated f -> occurrences (negation l) f = 1 -> is_singleton x l ->
  equivalent (half l f) (decode_all parent) -> extend accept x parent = true ->
  exists ks, accept ks = true /\ equivalent f (decode_all ks).
Proof.
  intros Hf Honce Hx Hparent Hall. destruct (singular_is_extension f l Hf Honce) as (_ & b & Hb & Hfb).
  destruct (basis_is_listed b parent) as (k & Hk & Hsame); [eauto using basis_equivalent|].
  exists (extend_at x k parent). split; [exact (proj1 (forallb_forall _ _) Hall k Hk)|].
  rewrite Hfb, (extension_equivalent _ _ _ _ Hparent). now apply extend_at_spec.
Qed.
