(* Clauses as cubes of points: regions and spans. Definition 1 and Lemma 2 of saturated.md. *)
From Hitcat Require Export Statement ListFacts.

(** Literals *)

Definition literal_eq_dec (k l : literal) : {k = l} + {k <> l}.
Proof. decide equality; [apply bool_dec|apply Nat.eq_dec]. Defined.

Lemma negation_twice l : negation (negation l) = l.
Proof. now destruct l as [v []]. Qed.

Lemma negation_differs l : negation l <> l.
Proof. now destruct l as [v []]. Qed.

Lemma negation_moves k l : negation k = l <-> k = negation l.
Proof. split; [intros <-|intros ->]; now rewrite negation_twice. Qed.

Definition member (l : literal) (c : clause) : bool :=
  if in_dec literal_eq_dec l c then true else false.

Lemma member_true l c : member l c = true <-> In l c.
Proof. unfold member. now destruct in_dec. Qed.

Lemma member_false l c : member l c = false <-> ~ In l c.
Proof. unfold member. now destruct in_dec. Qed.

Lemma member_spec l c : reflect (In l c) (member l c).
Proof. apply iff_reflect. symmetry. apply member_true. Qed.

Definition without (l : literal) (c : clause) : clause := remove literal_eq_dec l c.

Lemma in_without l c k : In k (without l c) <-> In k c /\ k <> l.
Proof. split; [apply in_remove|]. intros []. now apply in_in_remove. Qed.

(** Points *)

Definition point : Type := nat -> bool.

Definition holds (p : point) (l : literal) : bool := Bool.eqb (p (fst l)) (snd l).

Definition make_true (l : literal) (p : point) : point :=
  fun v => if v =? fst l then snd l else p v.

Lemma holds_negation p l : holds p (negation l) = negb (holds p l).
Proof. unfold holds. simpl. now destruct (p (fst l)), (snd l). Qed.

Lemma make_true_same l p : holds (make_true l p) l = true.
Proof. unfold holds, make_true. rewrite Nat.eqb_refl. apply eqb_reflx. Qed.

Lemma make_true_other l p k : k <> l -> k <> negation l -> holds (make_true l p) k = holds p k.
Proof.
  destruct l as [v b], k as [w a]. unfold holds, make_true, negation. simpl.
  destruct (Nat.eqb_spec w v) as [->|]; [|easy]. now destruct a, b.
Qed.

Lemma make_true_false l p k :
  holds (make_true l p) k = false <-> k <> l /\ (k = negation l \/ holds p k = false).
Proof.
  pose proof (negation_differs l).
  destruct (literal_eq_dec k l) as [->|]; [now rewrite make_true_same|].
  destruct (literal_eq_dec k (negation l)) as [->|].
  - rewrite holds_negation, make_true_same. tauto.
  - rewrite make_true_other; tauto.
Qed.

(* Whether the point lies in the cube of the clause. *)
Definition falsifies (p : point) (c : clause) : bool := forallb (fun l => negb (holds p l)) c.

Lemma falsifies_true p c : falsifies p c = true <-> forall l, In l c -> holds p l = false.
Proof. unfold falsifies. rewrite forallb_forall. now setoid_rewrite negb_true_iff. Qed.

Lemma falsifies_literal p c l : falsifies p c = true -> In l c -> holds p l = false.
Proof. rewrite falsifies_true. auto. Qed.

Lemma falsifies_subclause p c d : incl c d -> falsifies p d = true -> falsifies p c = true.
Proof. rewrite !falsifies_true. auto. Qed.

Lemma falsifies_make_true p c l :
  falsifies p c = true -> ~ In l c -> falsifies (make_true l p) c = true.
Proof.
  rewrite !falsifies_true. intros Hc Hl k Hk. apply make_true_false.
  split; [congruence|auto].
Qed.

Lemma falsifies_before_make_true p c l :
  falsifies (make_true l p) c = true -> ~ In (negation l) c -> falsifies p c = true.
Proof.
  rewrite !falsifies_true. intros Hc Hl k Hk.
  now destruct (proj1 (make_true_false l p k) (Hc k Hk)) as [_ [->|]].
Qed.

(** Covering *)

(* How many clauses cover the point. *)
Definition cover (p : point) (f : formula) : nat := count (falsifies p) f.

Lemma cover_cons p c f : cover p (c :: f) = Nat.b2n (falsifies p c) + cover p f.
Proof. reflexivity. Qed.

Lemma cover_middle p before c after :
  cover p (before ++ c :: after) = Nat.b2n (falsifies p c) + cover p (before ++ after).
Proof. symmetry. apply (count_permutation _ _ _ (Permutation_middle _ _ _)). Qed.

Lemma unsatisfiable_cover f : unsatisfiable f <-> forall p, 1 <= cover p f.
Proof.
  assert (Hsame : forall p c, falsifies p c = true <-> forall v, ~ In (v, p v) c).
  { intros p c. rewrite falsifies_true. unfold holds. split.
    - intros Hc v Hv%Hc. simpl in Hv. now rewrite eqb_reflx in Hv.
    - intros Hc [v b] Hl. apply eqb_false_iff. simpl. intros <-. now apply (Hc v). }
  unfold cover. setoid_rewrite count_positive. now setoid_rewrite Hsame.
Qed.

Lemma covering_clause f p : unsatisfiable f -> exists c, In c f /\ falsifies p c = true.
Proof. rewrite unsatisfiable_cover. intros Hf. apply count_positive, Hf. Qed.

(* The clauses that are left when the literal x is made false. *)
Definition lacking (l : literal) (f : formula) : formula := filter (fun c => negb (member l c)) f.
Definition half (x : literal) (f : formula) : formula := map (without x) (lacking (negation x) f).

Lemma in_lacking l f c : In c (lacking l f) <-> In c f /\ ~ In l c.
Proof. unfold lacking. now rewrite filter_In, negb_true_iff, member_false. Qed.

Lemma in_half x f d :
  In d (half x f) <-> exists c, without x c = d /\ In c f /\ ~ In (negation x) c.
Proof. unfold half. rewrite in_map_iff. now setoid_rewrite in_lacking. Qed.

Lemma falsifies_without x p c :
  ~ In (negation x) c -> falsifies p (without x c) = falsifies (make_true (negation x) p) c.
Proof.
  intros Hx. apply eq_true_iff_eq. rewrite !falsifies_true.
  setoid_rewrite in_without. setoid_rewrite make_true_false. rewrite negation_twice. split.
  - intros Hc l Hl. split; [congruence|]. destruct (literal_eq_dec l x); auto.
  - intros Hc l [Hl%Hc Hother]. tauto.
Qed.

Lemma cover_half x p f : cover p (half x f) = cover (make_true (negation x) p) f.
Proof.
  induction f as [|c f IH]; [easy|]. rewrite cover_cons, <- IH. unfold half. simpl.
  destruct (member_spec (negation x) c) as [Hx|Hx]; simpl.
  - destruct (falsifies _ c) eqn:Hc; [|easy].
    apply (falsifies_literal _ _ _ Hc) in Hx. now rewrite make_true_same in Hx.
  - now rewrite cover_cons, falsifies_without.
Qed.

Lemma half_unsatisfiable x f : unsatisfiable f -> unsatisfiable (half x f).
Proof. rewrite !unsatisfiable_cover. intros Hf p. now rewrite cover_half. Qed.

(* By splitting on each literal in turn. This takes the place of the excluded middle. *)
Lemma unsatisfiable_or_model f : unsatisfiable f \/ exists p, cover p f = 0.
Proof.
  assert (Hall : forall c l, In c f -> In l c -> In l (concat f) \/ In (negation l) (concat f)).
  { left. apply in_concat. eauto. }
  revert Hall. generalize (concat f) as literals. intros literals. revert f.
  induction literals as [|x literals IH]; intros f Hall.
  - destruct f as [|[|l c] f]; [right; now exists (fun _ => true)| |].
    + left. apply unsatisfiable_cover. intros p. rewrite cover_cons. simpl. lia.
    + now destruct (Hall (l :: c) l (in_eq _ _) (in_eq _ _)).
  - assert (Hhalf : forall y, y = x \/ y = negation x ->
                      unsatisfiable (half y f) \/ exists p, cover p (half y f) = 0).
    { intros y Hy. apply IH. intros d l (c & <- & Hc & Hnot)%in_half [Hl Hother]%in_without.
      destruct (Hall c l Hc Hl) as [[->|]|[->|]]; auto;
        destruct Hy as [->| ->]; rewrite ?negation_twice in *; easy. }
    destruct (Hhalf x) as [Hfalse|[p Hp]]; [auto| |rewrite cover_half in Hp; eauto].
    destruct (Hhalf (negation x)) as [Htrue|[p Hp]]; [auto| |rewrite cover_half in Hp; eauto].
    left. rewrite unsatisfiable_cover in *. intros p.
    assert (Hstays : forall l, holds p l = true -> cover (make_true l p) f <= cover p f).
    { intros l Hl. apply count_monotone. intros c _. rewrite !falsifies_true.
      intros Hc k [_ [->|Hk]]%Hc%make_true_false; [|easy]. now rewrite holds_negation, Hl. }
    specialize (Hfalse p). specialize (Htrue p). rewrite cover_half, ?negation_twice in *.
    destruct (holds p x) eqn:Hx; [apply Hstays in Hx; lia|].
    rewrite <- Hstays; [exact Hfalse|]. now rewrite holds_negation, Hx.
Qed.

(** Regions *)

(* For a clause c of f: c alone covers the point. *)
Definition in_region (f : formula) (c : clause) (p : point) : Prop :=
  falsifies p c = true /\ cover p f = 1.

(* No other literal is false throughout the region, which therefore is not empty. *)
Definition spanned (f : formula) (c : clause) : Prop :=
  forall l, ~ In l c -> exists p, in_region f c p /\ holds p l = true.

Definition minimal (f : formula) : Prop := forall c, In c f -> exists p, in_region f c p.

Lemma region_owner f c d p :
  in_region f c p -> In c f -> In d f -> falsifies p d = true -> c = d.
Proof. intros [Hc Hone] ? ? Hd. now apply (count_unique _ _ _ _ Hone). Qed.

Lemma absent_literal (c : clause) : exists l, ~ In l c.
Proof.
  exists (S (list_max (map fst c)), true). intros Hl%(in_map fst).
  pose proof (proj1 (list_max_le (map fst c) _) (le_n _)) as Hmax.
  rewrite Forall_forall in Hmax. apply Hmax in Hl. simpl in Hl. lia.
Qed.

(* Lemma 2. *)
Theorem saturated_spanned f : saturated f <-> unsatisfiable f /\ forall c, In c f -> spanned f c.
Proof.
  split; intros [Hf Hclauses]; (split; [assumption|]); rewrite unsatisfiable_cover in Hf.
  - intros c (before & after & ->)%in_split l Hl.
    destruct (unsatisfiable_or_model (before ++ (l :: c) :: after)) as [Hstill|[p Hp]].
    + now destruct (Hclauses before c after l).
    + exists p. specialize (Hf p). unfold in_region. rewrite cover_middle in *. simpl in Hp.
      destruct (holds p l), (falsifies p c); simpl in *; lia.
  - intros before c after l -> Hl. rewrite unsatisfiable_cover. intros Hstill.
    destruct (Hclauses c (in_elt _ _ _) l Hl) as (p & [Hc Hone] & Htrue).
    specialize (Hstill p). rewrite cover_middle in *. simpl in Hstill.
    rewrite Htrue, Hc in *. simpl in *. lia.
Qed.

Section Saturated.
Context {f : formula} (Hf : saturated f).

Lemma clause_spanned c : In c f -> spanned f c.
Proof. now apply saturated_spanned. Qed.

Lemma saturated_minimal : minimal f.
Proof.
  intros c Hc. destruct (absent_literal c) as [l Hl].
  destruct (clause_spanned c Hc l Hl) as (p & Hp & _). eauto.
Qed.

Lemma in_span c l : In c f -> (forall p, in_region f c p -> holds p l = false) -> In l c.
Proof.
  intros Hc Hfalse. destruct (member_spec l c) as [|Hl]; [easy|].
  destruct (clause_spanned c Hc l Hl) as (p & Hp%Hfalse & Htrue). congruence.
Qed.

Lemma no_tautology c l : In c f -> In l c -> ~ In (negation l) c.
Proof.
  intros (p & Hp & _)%saturated_minimal Hl Hnegation.
  apply (falsifies_literal _ _ _ Hp) in Hl, Hnegation.
  now rewrite holds_negation, Hl in Hnegation.
Qed.

(* Leaving a region across a literal of its clause leads into a clause with the negation. *)
Lemma neighbour c l p :
  In c f -> In l c -> in_region f c p ->
  exists d, In d f /\ In (negation l) d /\ falsifies (make_true l p) d = true.
Proof.
  intros Hc Hl Hp. destruct (covering_clause f (make_true l p) (proj1 Hf)) as (d & Hd & Hcovers).
  exists d. repeat split; trivial. destruct (member_spec (negation l) d) as [|Hnot]; [easy|].
  rewrite (region_owner f c d p) in Hl by eauto using falsifies_before_make_true.
  apply (falsifies_literal _ _ _ Hcovers) in Hl. now rewrite make_true_same in Hl.
Qed.

Lemma no_pure_literal c l : In c f -> In l c -> exists d, In d f /\ In (negation l) d.
Proof.
  intros Hc Hl. destruct (saturated_minimal c Hc) as [p Hp].
  destruct (neighbour c l p) as (d & ? & ? & _); eauto.
Qed.

End Saturated.

(** Occurrences *)

Definition mentions (l : literal) (c : clause) : bool := member l c || member (negation l) c.

Definition occurrences (l : literal) (f : formula) : nat := count (member l) f.
Definition degree (l : literal) (f : formula) : nat := count (mentions l) f.

(* The variable of the literal occurs in f. *)
Definition occurs (l : literal) (f : formula) : Prop :=
  exists c, In c f /\ (In l c \/ In (negation l) c).

Lemma mentions_true l c : mentions l c = true <-> In l c \/ In (negation l) c.
Proof. unfold mentions. now rewrite orb_true_iff, !member_true. Qed.

Lemma occurs_degree l f : occurs l f <-> 1 <= degree l f.
Proof. unfold degree. rewrite count_positive. now setoid_rewrite mentions_true. Qed.

Lemma degree_negation l f : degree (negation l) f = degree l f.
Proof. apply count_ext. intros c. unfold mentions. rewrite negation_twice. apply orb_comm. Qed.

Lemma occurs_negation l f : occurs (negation l) f <-> occurs l f.
Proof. now rewrite !occurs_degree, degree_negation. Qed.

Lemma degree_sum l f : saturated f -> degree l f = occurrences l f + occurrences (negation l) f.
Proof.
  intros Hf. generalize (fun c => no_tautology Hf c l). clear Hf.
  unfold degree, occurrences. induction f as [|c f IH]; simpl; intros Hconsistent; [easy|].
  rewrite IH by auto. unfold mentions.
  destruct (member_spec l c), (member_spec (negation l) c); simpl; try lia.
  now destruct (Hconsistent c); auto.
Qed.

Lemma half_length x f : length (half x f) + occurrences (negation x) f = length f.
Proof.
  unfold half, occurrences. rewrite map_length, <- length_filter, <- app_length.
  symmetry. apply Permutation_length, filter_partitions.
Qed.

Lemma occurs_half x f l : occurs l (half x f) -> occurs l f /\ l <> x.
Proof.
  intros (d & (c & <- & Hc & Hnot)%in_half & Hl). rewrite !in_without in Hl.
  split; [exists c|intros ->]; tauto.
Qed.
