(* A set of literals as one machine word. Bit 2v is the literal (v, true) and bit 2v + 1 its
   negation, for v < 31. No other file looks at bits. *)
From Coq Require Import ZArith Uint63.
From Hitcat Require Export Spans.

Definition code : Type := int.

Definition position (l : literal) : Z := (2 * Z.of_nat (fst l) + Z.b2z (negb (snd l)))%Z.

Definition all_literals : list literal := list_prod (seq 0 31) [true; false].

Definition codable (l : literal) : Prop := fst l < 31.

Lemma in_all_literals l : In l all_literals <-> codable l.
Proof.
  destruct l as [v b]. unfold all_literals, codable, literal. rewrite in_prod_iff, in_seq.
  destruct b; simpl; intuition lia.
Qed.

(* Sealed, as tactics that unfold a decoding take exponential time. *)
Lemma decoding :
  {decode | forall k l, In l (decode k) <-> codable l /\ Z.testbit (to_Z k) (position l) = true}.
Proof.
  exists (fun k => filter (fun l => Z.testbit (to_Z k) (position l)) all_literals). intros k l.
  now rewrite filter_In, in_all_literals.
Qed.

Definition decode : code -> clause := proj1_sig decoding.

Definition decode_all (ks : list code) : formula := map decode ks.

Notation has k l := (In l (decode k)).

(** Operations *)

Definition nothing : code := 0%uint63.
Definition everything : code := 0x3fffffffffffffff%uint63.
Definition positives : code := 0x1555555555555555%uint63.

Definition union (a b : code) : code := (a lor b)%uint63.
Definition common (a b : code) : code := (a land b)%uint63.
Definition except (a b : code) : code := (a land (b lxor 0x3fffffffffffffff))%uint63.

Definition negations (k : code) : code :=
  (((k land 0x1555555555555555) << 1) lor ((k >> 1) land 0x1555555555555555))%uint63.

Definition both_signs (k : code) : code := union k (negations k).

Definition is_empty (k : code) : bool := (k land 0x3fffffffffffffff =? 0)%uint63.
Definition subset (a b : code) : bool := is_empty (except a b).
Definition disjoint (a b : code) : bool := is_empty (common a b).
Definition same_code (a b : code) : bool := (a =? b)%uint63.
Definition at_most_one (k : code) : bool := (k land (k - 1) =? 0)%uint63.
Definition exactly_one (k : code) : bool := if is_empty k then false else at_most_one k.

Definition singleton (l : literal) : code := (1 << of_Z (position l))%uint63.

Definition singletons : list code := Eval compute in map singleton all_literals.

Fixpoint members_among (candidates : list code) (k : code) : list code :=
  match candidates with
  | [] => []
  | m :: rest =>
      if is_empty k then []
      else if disjoint k m then members_among rest k
      else m :: members_among rest (except k m)
  end.

(* The literals of k, each as a set of its own. *)
Definition members (k : code) : list code := members_among singletons k.

(** What they mean *)

Lemma has_bit k l : has k l <-> codable l /\ Z.testbit (to_Z k) (position l) = true.
Proof. apply (proj2_sig decoding). Qed.

Lemma has_codable k l : has k l -> codable l.
Proof. now rewrite has_bit. Qed.

Lemma position_range l : codable l -> (0 <= position l < 62)%Z.
Proof. unfold codable, position. destruct l as [v []]; cbn [fst snd negb Z.b2z]; lia. Qed.

Lemma position_injective k l : position k = position l -> k = l.
Proof.
  unfold position. destruct k as [v []], l as [w []]; cbn [fst snd negb Z.b2z]; intros;
    f_equal; lia.
Qed.

Lemma position_onto i : (0 <= i < 62)%Z -> exists l, codable l /\ position l = i.
Proof.
  intros Hi. exists (Z.to_nat (Z.div2 i), negb (Z.odd i)). unfold codable, position.
  cbn [fst snd]. rewrite negb_involutive. pose proof (Z.div2_odd i) as Hhalf.
  destruct (Z.odd i); cbn [Z.b2z] in *; lia.
Qed.

Lemma bit_of_everything i : (0 <= i)%Z -> Z.testbit (to_Z everything) i = (i <? 62)%Z.
Proof. intros Hi. change (to_Z everything) with (Z.ones 62). now apply Z.testbit_ones_nonneg. Qed.

Lemma has_everything l : has everything l <-> codable l.
Proof.
  rewrite has_bit. split; [easy|]. intros Hl. pose proof (position_range l Hl).
  now rewrite bit_of_everything, Z.ltb_lt.
Qed.

Lemma has_nothing l : has nothing l <-> False.
Proof. rewrite has_bit. change (to_Z nothing) with 0%Z. now rewrite Z.bits_0. Qed.

Lemma bit_of_positives l : codable l -> Z.testbit (to_Z positives) (position l) = snd l.
Proof.
  intros Hl%in_all_literals. apply eqb_prop. revert l Hl. apply forallb_forall. now compute.
Qed.

Lemma has_positives l : has positives l <-> codable l /\ snd l = true.
Proof. rewrite has_bit. split; intros [Hl H]; now rewrite bit_of_positives in *. Qed.

Lemma has_union a b l : has (union a b) l <-> has a l \/ has b l.
Proof. rewrite !has_bit. unfold union. rewrite lor_spec', Z.lor_spec, orb_true_iff. tauto. Qed.

Lemma has_common a b l : has (common a b) l <-> has a l /\ has b l.
Proof. rewrite !has_bit. unfold common. rewrite land_spec', Z.land_spec, andb_true_iff. tauto. Qed.

Lemma has_except a b l : has (except a b) l <-> has a l /\ ~ has b l.
Proof.
  change (except a b) with (common a (b lxor everything)%uint63).
  pose proof (has_everything l) as Hall. rewrite has_common, !has_bit in *.
  rewrite lxor_spec', Z.lxor_spec.
  destruct (Z.testbit (to_Z b)), (Z.testbit (to_Z everything)); simpl; intuition congruence.
Qed.

Lemma bit_shifted_left k i :
  (0 <= i < 62)%Z -> Z.testbit (to_Z (k << 1)%uint63) i = Z.testbit (to_Z k) (i - 1).
Proof.
  intros Hi. rewrite lsl_spec. change wB with (2 ^ 63)%Z.
  rewrite Z.mod_pow2_bits_low by lia. now apply Z.mul_pow2_bits.
Qed.

Lemma bit_shifted_right k i :
  (0 <= i)%Z -> Z.testbit (to_Z (k >> 1)%uint63) i = Z.testbit (to_Z k) (i + 1).
Proof. intros Hi. rewrite lsr_spec. now apply Z.div_pow2_bits. Qed.

Lemma bit_of_negations k l :
  codable l -> Z.testbit (to_Z (negations k)) (position l) = Z.testbit (to_Z k) (position (negation l)).
Proof.
  intros Hl. pose proof (position_range l Hl) as Hrange.
  assert (Hbefore : Z.testbit (to_Z positives) (position l - 1) = negb (snd l)).
  { clear Hrange. apply in_all_literals in Hl. apply eqb_prop. revert l Hl.
    apply forallb_forall. now compute. }
  unfold negations. fold positives.
  rewrite lor_spec', Z.lor_spec, bit_shifted_left, !land_spec', !Z.land_spec by easy.
  rewrite bit_shifted_right, Hbefore, bit_of_positives by easy.
  unfold position. destruct l as [v []]; cbn [negation fst snd negb Z.b2z];
    rewrite andb_false_r, andb_true_r, ?orb_false_r, ?orb_false_l; f_equal; lia.
Qed.

Lemma has_negations k l : has (negations k) l <-> has k (negation l).
Proof. rewrite !has_bit. split; intros [Hl H]; now rewrite bit_of_negations in *. Qed.

Lemma has_both_signs k l : has (both_signs k) l <-> has k l \/ has k (negation l).
Proof. unfold both_signs. now rewrite has_union, has_negations. Qed.

Lemma is_empty_spec k : BoolSpec (forall l, ~ has k l) (exists l, has k l) (is_empty k).
Proof.
  assert (Hhas : forall l, has k l <-> has (common k everything) l).
  { intros l. rewrite has_common, has_everything. pose proof (has_codable k l). tauto. }
  change (is_empty k) with (common k everything =? 0)%uint63.
  destruct (eqbP (common k everything) 0) as [Hzero%to_Z_inj|Hnonzero]; constructor.
  - intros l. rewrite Hhas, Hzero. exact (proj1 (has_nothing l)).
  - change (to_Z 0) with 0%Z in Hnonzero. pose proof (to_Z_bounded (common k everything)).
    pose proof (Z.bit_log2 (to_Z (common k everything)) ltac:(lia)) as Htop.
    pose proof (Z.log2_nonneg (to_Z (common k everything))) as Hnonneg.
    set (i := Z.log2 _) in *. unfold common in Htop.
    rewrite land_spec', Z.land_spec, bit_of_everything, andb_true_iff, Z.ltb_lt in Htop by easy.
    destruct (position_onto i) as (l & Hl & Hposition); [easy|].
    exists l. now rewrite has_bit, Hposition.
Qed.

Lemma subset_spec a b : reflect (incl (decode a) (decode b)) (subset a b).
Proof.
  apply iff_reflect. unfold subset. destruct (is_empty_spec (except a b)) as [Hnone|[l Hl]].
  - split; [easy|]. intros _ l Hl. specialize (Hnone l). rewrite has_except in Hnone.
    destruct (member_spec l (decode b)); tauto.
  - apply has_except in Hl as [Ha Hb]. split; [|easy]. intros Hab. now apply Hab in Ha.
Qed.

Lemma disjoint_spec a b :
  BoolSpec (forall l, has a l -> ~ has b l) (exists l, has a l /\ has b l) (disjoint a b).
Proof.
  unfold disjoint. destruct (is_empty_spec (common a b)) as [Hnone|[l Hl%has_common]];
    constructor; [|eauto].
  intros l Ha Hb. now apply (Hnone l), has_common.
Qed.

Lemma same_code_true a b : same_code a b = true -> a = b.
Proof. apply eqb_correct. Qed.

(* A number that is no power of two shares its highest bit with the one before it. *)
Lemma power_of_two x : (0 < x -> Z.land x (x - 1) = 0 -> x = 2 ^ Z.log2 x)%Z.
Proof.
  intros Hx Hland. destruct (Z.eq_dec x (2 ^ Z.log2 x)) as [|Hother]; [easy|].
  pose proof (Z.log2_spec x Hx). pose proof (Z.pow_pos_nonneg 2 _ eq_refl (Z.log2_nonneg x)).
  assert (Hsame : Z.log2 (x - 1) = Z.log2 x) by (apply Z.log2_unique; [apply Z.log2_nonneg|lia]).
  apply (f_equal (fun y => Z.testbit y (Z.log2 x))) in Hland.
  rewrite Z.land_spec, Z.bits_0, Z.bit_log2, <- Hsame, Z.bit_log2 in Hland by lia. discriminate.
Qed.

Definition is_singleton (k : code) (l : literal) : Prop := forall l', has k l' <-> l' = l.

Lemma at_most_one_true k l : at_most_one k = true -> has k l -> is_singleton k l.
Proof.
  intros Hone%eqb_correct%(f_equal to_Z) Hl l'. split; [|now intros ->]. revert Hl.
  rewrite !has_bit. intros [_ Hl] [_ Hl']. pose proof (to_Z_bounded k).
  assert (to_Z k <> 0%Z) by (intros Hzero; now rewrite Hzero, Z.bits_0 in Hl).
  rewrite land_spec', sub_spec, to_Z_1, Z.mod_small in Hone by lia.
  rewrite (power_of_two (to_Z k)), Z.pow2_bits_eqb, Z.eqb_eq in Hl, Hl'
    by (apply Z.log2_nonneg || exact Hone || lia).
  apply position_injective. congruence.
Qed.

Lemma exactly_one_true k : exactly_one k = true -> exists l, is_singleton k l.
Proof.
  unfold exactly_one. destruct (is_empty_spec k) as [|[l Hl]]; [easy|].
  eauto using at_most_one_true.
Qed.

Lemma singletons_spec : Forall2 is_singleton singletons all_literals.
Proof.
  assert (Hall : forall l, In l all_literals -> is_singleton (singleton l) l).
  { intros l Hl. assert (Htest : at_most_one (singleton l) &&
                                 Z.testbit (to_Z (singleton l)) (position l) = true).
    { revert l Hl. apply forallb_forall. now compute. }
    apply andb_true_iff in Htest as []. apply at_most_one_true; [easy|].
    now rewrite has_bit, <- in_all_literals. }
  change singletons with (map singleton all_literals).
  induction all_literals; simpl in *; auto.
Qed.

Global Opaque decode.

Lemma members_among_spec candidates literals :
  Forall2 is_singleton candidates literals -> forall k,
  exists c, Forall2 is_singleton (members_among candidates k) c /\
            forall l, In l c <-> In l literals /\ has k l.
Proof.
  induction 1 as [|m x candidates literals Hm _ IH]; intros k; simpl; [now exists []|].
  destruct (is_empty_spec k) as [Hnone|_].
  { exists []. split; [constructor|]. intros l. split; [easy|]. now intros [_ Hl%Hnone]. }
  destruct (disjoint_spec k m) as [Habsent|(y & Hy & ->%Hm)].
  - destruct (IH k) as (c & Hc & Hin). exists c. split; [easy|]. intros l. rewrite Hin.
    specialize (Habsent l). rewrite (Hm l) in Habsent. intuition congruence.
  - destruct (IH (except k m)) as (c & Hc & Hin). exists (x :: c). split; [auto|]. intros l.
    simpl. rewrite Hin, has_except, (Hm l). destruct (literal_eq_dec l x); intuition congruence.
Qed.

Lemma members_spec k : exists c, Forall2 is_singleton (members k) c /\ same_clause c (decode k).
Proof.
  destruct (members_among_spec _ _ singletons_spec k) as (c & Hc & Hin). exists c.
  split; [exact Hc|]. intros l. rewrite Hin, in_all_literals. pose proof (has_codable k l). tauto.
Qed.

Global Opaque members singletons.

(** The variables of a formula *)

Definition variables (ks : list code) : code := both_signs (fold_right union nothing ks).

Lemma has_variables ks l : has (variables ks) l <-> occurs l (decode_all ks).
Proof.
  assert (Hunion : forall l, has (fold_right union nothing ks) l <-> In l (concat (decode_all ks))).
  { intros l'. induction ks as [|k ks IH]; simpl; [apply has_nothing|].
    now rewrite has_union, in_app_iff, IH. }
  unfold variables. rewrite has_both_signs, !Hunion, !in_concat. unfold occurs. clear Hunion. firstorder.
Qed.

Definition new_literal (ks : list code) : option code :=
  hd_error (members (except everything (variables ks))).

Lemma new_literal_spec ks k :
  new_literal ks = Some k -> exists x, is_singleton k x /\ ~ occurs x (decode_all ks).
Proof.
  unfold new_literal.
  destruct (members_spec (except everything (variables ks))) as (c & [|m x ? ? Hm _] & Hsame); [easy|].
  intros [= <-]. exists x. split; [easy|]. rewrite <- has_variables.
  now apply (has_except everything), Hsame, in_eq.
Qed.

#[export] Hint Rewrite has_nothing has_everything has_union has_common has_except has_negations
  has_both_signs negation_twice : codes.
