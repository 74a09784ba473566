(* Every unsatisfiable formula can be made saturated by dropping clauses and adding literals.
   Lemma 3 of saturated.md. *)
From Hitcat Require Export Spans.

(* g is f with more literals, and still unsatisfiable. *)
Definition narrowing (f g : formula) : Prop := Forall2 (@incl literal) f g /\ unsatisfiable g.

Lemma b2n_falsifies p c d : incl c d -> Nat.b2n (falsifies p d) <= Nat.b2n (falsifies p c).
Proof.
  intros Hcd. destruct (falsifies p d) eqn:Hd; simpl; [|lia].
  now rewrite (falsifies_subclause p c d).
Qed.

(* A narrowed clause keeps its region. *)
Lemma narrowing_keeps_regions f g :
  narrowing f g ->
  Forall2 (fun c d => incl c d /\ forall p, in_region f c p -> falsifies p d = true) f g.
Proof.
  intros [Hfg Hg]. rewrite unsatisfiable_cover in Hg.
  assert (Hpairs : (forall p, cover p g <= cover p f) /\
    Forall2 (fun c d => incl c d /\
               forall p, falsifies p c = true -> cover p f <= cover p g -> falsifies p d = true) f g).
  { clear Hg. induction Hfg as [|c d f g Hcd _ [Hless IH]]; [easy|].
    pose proof (fun p => b2n_falsifies p c d Hcd) as Hhead.
    split; [|constructor].
    - intros p. rewrite !cover_cons. auto using Nat.add_le_mono.
    - split; [easy|]. intros p Hc. specialize (Hless p). rewrite !cover_cons, Hc.
      destruct (falsifies p d); simpl; lia.
    - apply (Forall2_weaken _ _ _ _ IH). intros c' d' _ [Hincl Hkeeps]. split; [easy|].
      intros p Hc'. specialize (Hhead p). rewrite !cover_cons. intros. apply Hkeeps; [easy|lia]. }
  apply (Forall2_weaken _ _ _ _ (proj2 Hpairs)). intros c d _ [Hcd Hkeeps]. split; [easy|].
  intros p [Hc Hone]. apply Hkeeps; [easy|]. now rewrite Hone.
Qed.

(* No region depends on a variable that does not occur. *)
Lemma narrowing_adds_no_variable f g l : minimal f -> narrowing f g -> occurs l g -> occurs l f.
Proof.
  intros Hminimal Hfg%narrowing_keeps_regions.
  assert (Hliteral : forall k d, In d g -> In k d -> occurs k f).
  { intros k d Hd Hk. destruct (Forall2_right _ _ _ _ Hfg Hd) as (c & Hc & _ & Hkeeps).
    destruct (Hminimal c Hc) as (p & Hp & Hone).
    apply occurs_degree, Nat.nlt_ge. intros Hzero%Nat.lt_1_r.
    assert (Hsame : forall e, In e f -> falsifies (make_true k p) e = true <-> falsifies p e = true).
    { intros e [Hpositive%member_false Hnegative%member_false]%(count_zero _ _ _ Hzero)%orb_false_iff.
      split; eauto using falsifies_make_true, falsifies_before_make_true. }
    apply (falsifies_literal (make_true k p)) in Hk; [now rewrite make_true_same in Hk|].
    apply Hkeeps. split; [now apply Hsame|]. rewrite <- Hone.
    apply Nat.le_antisymm; apply count_monotone; intros e He; now apply Hsame. }
  intros (d & Hd & [Hl|Hl]); [|apply occurs_negation]; eauto.
Qed.

Section Span.
(* The other clauses, while one is replaced by the span of its region. *)
Variable others : formula.

Definition blocked (l : literal) : Prop :=
  exists p, cover p others = 0 /\ holds p l = true.

Lemma covers_the_rest c p : unsatisfiable (c :: others) -> cover p others = 0 -> falsifies p c = true.
Proof.
  rewrite unsatisfiable_cover. intros Hcovers Hp. specialize (Hcovers p).
  rewrite cover_cons, Hp in Hcovers. destruct falsifies; [easy|simpl in Hcovers; lia].
Qed.

Lemma add_literals c literals :
  unsatisfiable (c :: others) ->
  exists d, incl c d /\ unsatisfiable (d :: others) /\
            forall l, In l literals -> In l d \/ blocked l.
Proof.
  intros Hc. induction literals as [|l literals (d & Hcd & Hd & Hdone)].
  { exists c. now repeat split. }
  destruct (unsatisfiable_or_model ((l :: d) :: others)) as [Hstill|[p Hp]].
  - exists (l :: d). repeat split; [now apply incl_tl|easy|].
    intros k [<-|[]%Hdone]; simpl; auto.
  - exists d. repeat split; trivial. intros k [<-|Hk]; [right|auto].
    rewrite cover_cons in Hp. apply Nat.eq_add_0 in Hp as [Hhead Hp]. exists p. split; [easy|].
    simpl in Hhead. rewrite (covers_the_rest d p) in Hhead by easy. now destruct holds.
Qed.

Lemma span_exists c p :
  unsatisfiable (c :: others) -> cover p others = 0 ->
  exists d, incl c d /\ unsatisfiable (d :: others) /\ spanned (d :: others) d.
Proof.
  intros Hc Hp.
  destruct (add_literals c (map negation (concat others)) Hc) as (d & Hcd & Hd & Hdone).
  exists d. repeat split; trivial. intros l Hl.
  assert (Hblocked : blocked l).
  { destruct (member_spec (negation l) (concat others)) as [Hoccurs%(in_map negation)|Habsent].
    - rewrite negation_twice in Hoccurs. now destruct (Hdone l).
    - exists (make_true l p). split; [|apply make_true_same].
      apply Nat.le_0_r. rewrite <- Hp. apply count_monotone. intros e He Hfalse.
      apply (falsifies_before_make_true _ _ _ Hfalse). rewrite in_concat in Habsent. eauto. }
  destruct Hblocked as (q & Hq & Htrue). exists q. unfold in_region.
  now rewrite cover_cons, Hq, (covers_the_rest d q).
Qed.

End Span.

Lemma saturate_in_turn todo : forall done,
  unsatisfiable (done ++ todo) ->
  (forall c, In c done -> spanned (done ++ todo) c) ->
  (forall c, In c todo -> exists p, in_region (done ++ todo) c p) ->
  exists g, Forall2 (@incl literal) todo g /\ saturated (done ++ g).
Proof.
  induction todo as [|c todo IH]; intros done Hcovers Hdone Htodo.
  { exists []. split; [easy|]. apply saturated_spanned. rewrite app_nil_r in *. auto. }
  rewrite unsatisfiable_cover in Hcovers. destruct (Htodo c (in_eq _ _)) as (p & Hp & Hone).
  destruct (span_exists (done ++ todo) c p) as (d & Hcd & Hd & Hspanned).
  { apply unsatisfiable_cover. intros q. now rewrite cover_cons, <- cover_middle. }
  { rewrite cover_middle, Hp in Hone. now injection Hone. }
  rewrite unsatisfiable_cover in Hd.
  assert (Hgrows : forall e q, in_region (done ++ c :: todo) e q -> in_region (done ++ d :: todo) e q).
  { intros e q [He Hq]. split; [easy|]. specialize (Hd q). pose proof (b2n_falsifies q c d Hcd).
    rewrite cover_middle, cover_cons in *. lia. }
  destruct (IH (done ++ [d])) as (g & Hg & Hsaturated); rewrite <- app_assoc in *; simpl in *.
  - apply unsatisfiable_cover. intros q. rewrite cover_middle. apply Hd.
  - intros e [He|[<-|[]]]%in_app_or l Hl.
    + destruct (Hdone e He l Hl) as (q & ? & ?). eauto.
    + unfold in_region. setoid_rewrite cover_middle. now apply Hspanned.
  - intros e He. destruct (Htodo e) as [q Hq]; eauto.
  - exists (d :: g). auto.
Qed.

(* Lemma 3. *)
Theorem saturating f : unsatisfiable f -> minimal f -> exists g, narrowing f g /\ saturated g.
Proof.
  intros Hf Hminimal. destruct (saturate_in_turn f []) as (g & Hfg & Hg); try easy.
  exists g. split; [split|]; trivial. apply Hg.
Qed.

Lemma minimal_or_spare_clause f :
  unsatisfiable f ->
  minimal f \/ exists before c after, f = before ++ c :: after /\ unsatisfiable (before ++ after).
Proof.
  intros Hf. rewrite unsatisfiable_cover in Hf. unfold minimal. rewrite <- Forall_forall.
  generalize (incl_refl f). generalize f at 1 4 as part.
  induction part as [|c part IH]; [auto|]. intros [Hc [Hpart|]%IH]%incl_cons_inv; [|auto].
  apply in_split in Hc as (before & after & ->).
  destruct (unsatisfiable_or_model (before ++ after)) as [|[p Hp]]; [eauto 6|].
  left. constructor; [|easy]. exists p. specialize (Hf p). unfold in_region.
  rewrite cover_middle, Hp in *. destruct falsifies; simpl in *; lia.
Qed.

(* Each clause of g has a subclause in f. *)
Definition subsumes (f g : formula) : Prop := forall d, In d g -> exists c, In c f /\ incl c d.

Theorem saturated_weakening f :
  unsatisfiable f -> exists g, saturated g /\ length g <= length f /\ subsumes f g.
Proof.
  induction f as [f IH] using (induction_ltof1 _ (@length clause)). intros Hf.
  destruct (minimal_or_spare_clause f Hf) as [Hminimal|(before & c & after & -> & Hrest)].
  - destruct (saturating f Hf Hminimal) as (g & [Hfg _] & Hg). exists g.
    split; [easy|]. split; [apply Nat.eq_le_incl, eq_sym, (Forall2_same_length _ _ _ Hfg)|].
    intros d. now apply Forall2_right.
  - unfold ltof in IH. destruct (IH (before ++ after)) as (g & Hg & Hlength & Hsubsumes); trivial.
    { rewrite !app_length. simpl. lia. }
    exists g. split; [easy|]. split; [rewrite app_length in *; simpl; lia|].
    intros d (e & He & Hed)%Hsubsumes. exists e. rewrite in_app_iff in *. simpl. tauto.
Qed.
