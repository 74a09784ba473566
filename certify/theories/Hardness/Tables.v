(* The table of T (Definition 2 of docs/mathematics/hardness.md), with a picked tree for each cube.
   Making a cube available visits only the entries that it may change. *)
From Coq Require Import Arith Bool Lia List.
From Hitcat.Hardness Require Import Cubes Trees Tries.
Import ListNotations.

(* Takes the proposed entries that beat the table's, and then all the splits that they make cheaper.
   Returns the new table, and its entries that changed. The n variables are numbered from x. *)
Fixpoint lower (n x : nat) (table proposed : trie) : trie * trie :=
  if is_empty proposed then (table, Empty) else
  match n with
  | 0 =>
      match here proposed with
      | Some e => if beats (cost e) (here table) then (proposed, proposed) else (table, Empty)
      | None => (table, Empty)
      end
  | S n =>
      let zero := lower n (S x) (child Zero table) (child Zero proposed) in
      let one := lower n (S x) (child One table) (child One proposed) in
      let old := child Free table in
      let splits := merge n (offers n x (snd zero) (fst one) old) (offers n x (child Zero table) (snd one) old) in
      let free := lower n (S x) old (merge n (child Free proposed) splits) in
      (Node (fst zero) (fst one) (fst free), node (snd zero) (snd one) (snd free))
  end.

Definition make_available (n : nat) (c : cube) (table : trie) : trie * trie :=
  lower n 0 table (subcubes c {| cost := 0; picked := Use c |}).

Definition table_of (n : nat) (axioms : list cube) : trie :=
  fold_right (fun a table => fst (make_available n a table)) Empty axioms.

(** What [lower] does to each entry *)

Definition at_most (e : option entry) (r : nat) : Prop :=
  match e with Some e => cost e <= r | None => False end.

Lemma at_most_le e r s : at_most e r -> r <= s -> at_most e s.
Proof. destruct e; simpl; lia. Qed.

Lemma beats_spec r e : beats r e = false <-> at_most e r.
Proof. destruct e; [apply Nat.ltb_ge | easy]. Qed.

Lemma at_most_cheaper old new r : at_most (cheaper old new) r <-> at_most old r \/ at_most new r.
Proof.
  destruct old as [a |], new as [b |]; simpl; try tauto.
  destruct (Nat.ltb_spec (cost b) (cost a)); simpl; lia.
Qed.

Lemma at_most_offer x zero one old r0 r1 :
  at_most zero r0 -> at_most one r1 ->
  at_most old (S (r0 + r1)) \/ at_most (offer x zero one old) (S (r0 + r1)).
Proof.
  destruct zero as [e0 |], one as [e1 |]; try easy. simpl. intros H0 H1.
  destruct (beats _ old) eqn:Hbeats; [right; simpl; lia | left].
  apply beats_spec in Hbeats. apply (at_most_le _ _ _ Hbeats). lia.
Qed.

Lemma lower_changes n : forall x table proposed c,
  length c = n ->
  find (fst (lower n x table proposed)) c =
  match find (snd (lower n x table proposed)) c with None => find table c | changed => changed end.
Proof.
  induction n as [| n IH]; intros x table proposed c Hc; cbn [lower];
    (destruct (is_empty proposed); [now rewrite (find_empty (snd _)) |]); destruct c as [| v c]; try easy.
  - destruct (here proposed) eqn:He; [destruct (beats _ _) |]; simpl; now rewrite ?He.
  - cbn [fst snd find]. rewrite child_node. destruct v; apply (IH _ _ _ c); auto.
Qed.

Lemma lower_at_most n : forall x table proposed c r,
  length c = n -> at_most (find table c) r \/ at_most (find proposed c) r ->
  at_most (find (fst (lower n x table proposed)) c) r.
Proof.
  induction n as [| n IH]; intros x table proposed c r Hc; cbn [lower];
    (destruct (is_empty proposed) eqn:Hempty; [rewrite (find_empty proposed) by trivial; simpl; tauto |]);
    destruct c as [| v c]; try easy.
  - rewrite <- at_most_cheaper. simpl. unfold cheaper.
    destruct (here proposed) eqn:He; [destruct (beats _ _) |]; simpl; now rewrite ?He.
  - injection Hc as Hc. intros H. destruct v; apply (IH _ _ _ c); trivial.
    rewrite find_merge, at_most_cheaper by trivial. simpl in H. tauto.
Qed.

(** No entry is beaten by a split *)

Fixpoint closed (n : nat) (table : trie) : Prop :=
  match n with
  | 0 => True
  | S n =>
      (forall v, closed n (child v table)) /\
      forall c r0 r1, length c = n ->
        at_most (find (child Zero table) c) r0 -> at_most (find (child One table) c) r1 ->
        at_most (find (child Free table) c) (S (r0 + r1))
  end.

Lemma closed_empty n : closed n Empty.
Proof. induction n; simpl; [trivial |]. split; trivial. intros c. now rewrite find_empty. Qed.

Lemma lower_closed n : forall x table proposed, closed n table -> closed n (fst (lower n x table proposed)).
Proof.
  induction n as [| n IH]; intros x table proposed Hclosed; [easy |].
  cbn [lower]. destruct (is_empty proposed); [trivial |]. destruct Hclosed as [Hchildren Hsplit].
  split; [intros []; now apply IH |]. cbn [fst snd].
  set (zero := lower n _ (child Zero table) _). set (one := lower n _ (child One table) _).
  intros c r0 r1 Hc H0 H1. apply lower_at_most; trivial.
  rewrite !find_merge, !at_most_cheaper, !find_offers by trivial.
  change (at_most (find (fst zero) c) r0) in H0. change (at_most (find (fst one) c) r1) in H1.
  (* If neither half changed, the old entry will do. *)
  unfold zero in H0. rewrite lower_changes in H0 by trivial. fold zero in H0.
  destruct (find (snd zero) c).
  { destruct (at_most_offer x _ _ (find (child Free table) c) _ _ H0 H1); auto. }
  unfold one in H1. rewrite lower_changes in H1 by trivial. fold one in H1.
  destruct (find (snd one) c); [| auto].
  destruct (at_most_offer x _ _ (find (child Free table) c) _ _ H0 H1); auto.
Qed.

Lemma closed_halves c : forall x table r0 r1,
  closed (length c) table -> is_free x c = true ->
  at_most (find table (half x false c)) r0 -> at_most (find table (half x true c)) r1 ->
  at_most (find table c) (S (r0 + r1)).
Proof.
  induction c as [| v c IH]; intros [| x] table r0 r1; try easy; intros [Hchildren Hsplit] Hfree.
  - destruct v; try easy. now apply Hsplit.
  - now apply IH.
Qed.

(** Each entry comes from the table, the proposals or a split *)

Definition all_entries (n : nat) (P : cube -> entry -> Prop) (t : trie) : Prop :=
  forall c e, length c = n -> find t c = Some e -> P c e.

Lemma all_entries_child n P v t :
  all_entries (S n) P t -> all_entries n (fun c => P (v :: c)) (child v t).
Proof. intros H c e Hc. apply (H (v :: c)). simpl. auto. Qed.

Lemma all_entries_merge n P t u : all_entries n P t -> all_entries n P u -> all_entries n P (merge n t u).
Proof.
  intros Ht Hu c e Hc. rewrite find_merge by trivial. specialize (Hu c e Hc). unfold cheaper.
  destruct (find u c); [destruct (beats _ _) |]; auto.
Qed.

Lemma all_entries_offers n x (P0 P1 P : cube -> entry -> Prop) zero one old :
  (forall c e0 e1, length c = n -> P0 c e0 -> P1 c e1 -> P c (split_entry x e0 e1)) ->
  all_entries n P0 zero -> all_entries n P1 one -> all_entries n P (offers n x zero one old).
Proof.
  intros Hsplit H0 H1 c e Hc. rewrite find_offers by trivial. unfold offer.
  destruct (find zero c) eqn:?, (find one c) eqn:?; try easy.
  destruct (beats _ _); intros [= <-]. auto.
Qed.

Lemma all_entries_changes n P x table proposed :
  all_entries n P (fst (lower n x table proposed)) -> all_entries n P (snd (lower n x table proposed)).
Proof. intros H c e Hc He. apply H; trivial. now rewrite lower_changes, He. Qed.

Lemma lower_all_entries n : forall x (P : cube -> entry -> Prop) table proposed,
  (forall y c e0 e1, length c = n -> is_free y c = true ->
     P (half y false c) e0 -> P (half y true c) e1 -> P c (split_entry (x + y) e0 e1)) ->
  all_entries n P table -> all_entries n P proposed -> all_entries n P (fst (lower n x table proposed)).
Proof.
  induction n as [| n IH]; intros x P table proposed Hsplit Htable Hproposed; cbn [lower];
    (destruct (is_empty proposed); [trivial |]).
  { destruct (here proposed); [destruct (beats _ _) |]; trivial. }
  assert (Hchild : forall v more, all_entries n (fun c => P (v :: c)) more ->
            all_entries n (fun c => P (v :: c)) (fst (lower n (S x) (child v table) more))).
  { intros v more. apply IH; [| now apply all_entries_child]. intros y c e0 e1 Hc.
    rewrite Nat.add_succ_comm. apply (Hsplit (S y) (v :: c)). simpl. auto. }
  assert (Hfirst : forall c e0 e1, length c = n ->
            P (Zero :: c) e0 -> P (One :: c) e1 -> P (Free :: c) (split_entry x e0 e1)).
  { intros c e0 e1 Hc. rewrite <- (Nat.add_0_r x). apply (Hsplit 0 (Free :: c)); simpl; auto. }
  intros [| v c] e [= Hc]. revert c e Hc. destruct v; apply Hchild; try now apply all_entries_child.
  repeat apply all_entries_merge; [now apply all_entries_child | ..];
    apply (all_entries_offers _ _ _ _ _ _ _ _ Hfirst); cbn [fst snd];
    auto using all_entries_changes, all_entries_child.
Qed.

(** Tables that are right *)

Definition valid_entry (n : nat) (available : list cube) (c : cube) (e : entry) : Prop :=
  tree_for n available c (picked e) /\ cost e = splits (picked e).

Record valid_table (n : nat) (available : list cube) (table : trie) : Prop := {
  table_closed : closed n table;
  table_leaves : forall a c, In a available -> length c = n -> subcube c a -> at_most (find table c) 0;
  table_entries : all_entries n (valid_entry n available) table }.

Lemma make_available_valid n available a table :
  valid_table n available table -> valid_table n (a :: available) (fst (make_available n a table)).
Proof.
  intros [Hclosed Hleaves Hentries]. split.
  - now apply lower_closed.
  - intros b c Hb Hc Hsub. apply lower_at_most; trivial. destruct Hb as [<- |]; [right | eauto].
    apply inside_spec in Hsub. rewrite find_subcubes, Hsub. apply le_n.
  - apply lower_all_entries.
    + intros y c e0 e1 Hc Hfree [] []. split; simpl; [now apply tree_for_split | congruence].
    + intros c e Hc []%Hentries; trivial. split; eauto using tree_for_incl with datatypes.
    + intros c e Hc. rewrite find_subcubes. destruct (inside c a) eqn:Hinside; intros [= <-].
      split; trivial. apply tree_for_use; [now left | now apply inside_spec].
Qed.

Lemma table_of_valid n axioms : valid_table n axioms (table_of n axioms).
Proof.
  induction axioms; simpl; [| now apply make_available_valid].
  split; [apply closed_empty | easy |]. intros c e _. now rewrite find_empty.
Qed.

(* No tree is smaller than the table says. *)
Theorem table_is_least n available table t :
  valid_table n available table ->
  forall c, length c = n -> tree_for n available c t -> at_most (find table c) (splits t).
Proof.
  intros [Hclosed Hleaves _]. induction t as [a | x t0 IH0 t1 IH1]; intros c Hc [Hbuilt Ht].
  { now apply (Hleaves a). }
  destruct Hbuilt as (_ & Hbuilt0 & Hbuilt1). simpl in *.
  assert (Hside : forall d (b : bool), length d = n ->
            (forall p, contains d p -> contains c p /\ nth x p false = b) ->
            at_most (find table d) (splits (if b then t1 else t0))).
  { intros d b Hd Hpoints. destruct b; [apply IH1 | apply IH0]; trivial; split; trivial;
      intros p [Hp%Ht Hx]%Hpoints; now rewrite Hx in Hp. }
  destruct (is_free x c) eqn:Hfree.
  - apply (closed_halves c x); [now rewrite Hc | trivial | apply (Hside _ false) | apply (Hside _ true)];
      rewrite ?half_length; trivial; intros p; now apply half_contains.
  - destruct (fixed_value c x Hfree) as [b Hb].
    apply (at_most_le _ _ _ (Hside c b Hc ltac:(auto))). destruct b; lia.
Qed.
