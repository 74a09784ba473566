(* Cubes and their points (Definition 1 of docs/mathematics/hardness.md). A cube has an entry for
   each variable, and only points of its own length. *)
From Coq Require Import Arith Bool Lia List.
Import ListNotations.

Inductive trit := Zero | One | Free.
Definition cube : Type := list trit.

Definition cube_eq_dec (c d : cube) : {c = d} + {c <> d}.
Proof. apply list_eq_dec. decide equality. Defined.

Definition allows (v : trit) (b : bool) : Prop :=
  match v with Zero => b = false | One => b = true | Free => True end.

Fixpoint contains (c : cube) (p : list bool) : Prop :=
  match c, p with
  | [], [] => True
  | v :: c, b :: p => allows v b /\ contains c p
  | _, _ => False
  end.

Definition subcube (c d : cube) : Prop := forall p, contains c p -> contains d p.

Lemma contains_length c : forall p, contains c p -> length p = length c.
Proof. induction c; intros [|]; simpl; intuition. Qed.

Lemma contains_dec c : forall p, contains c p \/ ~ contains c p.
Proof.
  induction c as [| v c IH]; intros [| b p]; simpl; auto.
  destruct (IH p), v, b; simpl; intuition discriminate.
Qed.

Lemma cube_has_point c : exists p, contains c p.
Proof.
  induction c as [| v c [p Hp]]; [now exists [] |].
  exists (match v with One => true | _ => false end :: p). now destruct v.
Qed.

Lemma subcube_length c d : subcube c d -> length c = length d.
Proof.
  intros H. destruct (cube_has_point c) as [p Hp].
  now rewrite <- (contains_length c p), <- (contains_length d p) by auto.
Qed.

Lemma contains_nth c : forall p,
  contains c p <-> length p = length c /\ forall x, x < length c -> allows (nth x c Free) (nth x p false).
Proof.
  induction c as [| v c IH]; intros [| b p]; simpl; try easy. rewrite IH. split.
  - intros (Hv & -> & H). split; trivial. intros [| x] Hx; auto with arith.
  - intros ([= Hlength] & H). repeat split; [apply (H 0) | | intros x Hx; apply (H (S x))]; lia.
Qed.

(** The cube of the empty clause *)

Definition whole (n : nat) : cube := repeat Free n.

Lemma whole_length n : length (whole n) = n.
Proof. apply repeat_length. Qed.

Lemma whole_contains n p : contains (whole n) p <-> length p = n.
Proof.
  rewrite contains_nth, whole_length. split; [easy |]. split; trivial.
  intros x _. unfold whole. now rewrite nth_repeat.
Qed.

(** Halves *)

Definition is_free (x : nat) (c : cube) : bool := match nth x c Zero with Free => true | _ => false end.

Fixpoint half (x : nat) (b : bool) (c : cube) : cube :=
  match c, x with
  | [], _ => []
  | _ :: c, 0 => (if b then One else Zero) :: c
  | v :: c, S x => v :: half x b c
  end.

Lemma half_length b c : forall x, length (half x b c) = length c.
Proof. induction c; intros [|]; simpl; auto. Qed.

Lemma is_free_below x c : is_free x c = true -> x < length c.
Proof.
  unfold is_free. destruct (le_lt_dec (length c) x); [now rewrite nth_overflow | trivial].
Qed.

Lemma half_contains b c : forall x p,
  is_free x c = true -> contains (half x b c) p <-> contains c p /\ nth x p false = b.
Proof.
  unfold is_free. induction c as [| v c IH]; intros [| x] [| a p] Hfree; simpl in *; try easy.
  - destruct v, b; simpl; easy.
  - rewrite IH by trivial. tauto.
Qed.

Lemma fixed_value c : forall x,
  is_free x c = false -> exists b, forall p, contains c p -> nth x p false = b.
Proof.
  unfold is_free. induction c as [| v c IH]; intros x Hx.
  - exists false. intros [|]; now destruct x.
  - destruct x as [| x]; simpl in Hx.
    + exists (match v with One => true | _ => false end). intros [| b p]; destruct v; simpl; easy.
    + destruct (IH x Hx) as [b Hb]. exists b. intros [| a p]; simpl; [easy | intros []; auto].
Qed.

Fixpoint literal_count (c : cube) : nat :=
  match c with [] => 0 | Free :: c => literal_count c | _ :: c => S (literal_count c) end.

(** Comparing cubes *)

Fixpoint inside (c d : cube) : bool :=
  match c, d with
  | [], [] => true
  | Zero :: c, Zero :: d | One :: c, One :: d | _ :: c, Free :: d => inside c d
  | _, _ => false
  end.

Lemma subcube_cons u v c d :
  subcube (u :: c) (v :: d) <-> (u = v \/ v = Free) /\ subcube c d.
Proof.
  split.
  - intros H. split.
    + destruct (cube_has_point c) as [p Hp].
      pose proof (H (true :: p)). pose proof (H (false :: p)).
      destruct u, v; simpl in *; intuition discriminate.
    + intros p Hp. apply (H (match u with One => true | _ => false end :: p)). now destruct u.
  - intros [Hv H] [| b p]; [easy |]. intros []. destruct Hv; subst; split; simpl; auto.
Qed.

Lemma inside_spec c : forall d, inside c d = true <-> subcube c d.
Proof.
  induction c as [| u c IH]; intros [| v d].
  - split; [now intros _ p | trivial].
  - split; [easy | now intros ?%subcube_length].
  - split; [now destruct u | now intros ?%subcube_length].
  - rewrite subcube_cons, <- IH. destruct u, v; simpl; intuition discriminate.
Qed.

Fixpoint meets (c d : cube) : bool :=
  match c, d with
  | [], [] => true
  | Zero :: _, One :: _ | One :: _, Zero :: _ => false
  | _ :: c, _ :: d => meets c d
  | _, _ => false
  end.

Lemma meets_spec c : forall d, meets c d = true <-> exists p, contains c p /\ contains d p.
Proof.
  induction c as [| u c IH]; intros [| v d].
  - split; [now exists [] | trivial].
  - split; [easy | now intros [[|] []]].
  - split; [now destruct u | now intros [[|] []]].
  - split.
    + intros H. destruct (proj1 (IH d)) as [p []]; [now destruct u, v |].
      exists (match u, v with One, _ | _, One => true | _, _ => false end :: p). now destruct u, v.
    + intros [[| b p] [[] []]]. destruct u, v; simpl in *; try congruence; apply IH; eauto.
Qed.

(** The smallest cube around two cubes *)

Fixpoint join (c d : cube) : cube :=
  match c, d with
  | u :: c, v :: d => match u, v with Zero, Zero => Zero | One, One => One | _, _ => Free end :: join c d
  | _, _ => []
  end.

Lemma join_spec c : forall d e,
  length c = length d -> subcube (join c d) e <-> subcube c e /\ subcube d e.
Proof.
  induction c as [| u c IH]; intros [| v d] e [=]; [simpl; tauto |]. destruct e as [| w e].
  - split; [intros H | intros [H _]]; now apply subcube_length in H.
  - simpl. rewrite !subcube_cons, IH by trivial. destruct u, v, w; intuition discriminate.
Qed.

Lemma join_least c d e : subcube c e -> subcube d e -> subcube (join c d) e.
Proof.
  intros Hc Hd. apply join_spec; [| easy]. now rewrite (subcube_length c e), (subcube_length d e).
Qed.

(** Sets of points, as unions of cubes *)

Definition in_union (cubes : list cube) (p : list bool) : Prop := Exists (fun c => contains c p) cubes.

(* The points of d outside c. *)
Fixpoint difference (d c : cube) : list cube :=
  match d, c with
  | [], [] => []
  | Zero :: _, One :: _ | One :: _, Zero :: _ => [d]
  | Free :: d, Zero :: c => (One :: d) :: map (cons Zero) (difference d c)
  | Free :: d, One :: c => (Zero :: d) :: map (cons One) (difference d c)
  | u :: d, _ :: c => map (cons u) (difference d c)
  | _, _ => [d]
  end.

Lemma in_union_cons c cubes p : in_union (c :: cubes) p <-> contains c p \/ in_union cubes p.
Proof. apply Exists_cons. Qed.

Lemma in_union_nil p : in_union [] p <-> False.
Proof. apply Exists_nil. Qed.

Lemma in_union_prefixed v cubes p :
  in_union (map (cons v) cubes) p <->
  match p with [] => False | b :: p => allows v b /\ in_union cubes p end.
Proof.
  destruct p; induction cubes; simpl; rewrite ?in_union_cons, ?in_union_nil; simpl; tauto.
Qed.

Lemma difference_spec d : forall c p, in_union (difference d c) p <-> contains d p /\ ~ contains c p.
Proof.
  induction d as [| [] d IH]; intros [| [] c] p; simpl;
    rewrite ?in_union_cons, ?in_union_prefixed, ?in_union_nil;
    destruct p as [| [] p]; simpl; rewrite ?IH; intuition discriminate.
Qed.

(* A cube that c does not meet is kept in one piece. *)
Definition without (c : cube) (cubes : list cube) : list cube :=
  flat_map (fun d => if meets d c then difference d c else [d]) cubes.

Lemma without_spec c cubes p : in_union (without c cubes) p <-> in_union cubes p /\ ~ contains c p.
Proof.
  induction cubes as [| d cubes IH]; simpl; [rewrite in_union_nil; tauto |].
  unfold in_union at 1. rewrite Exists_app. fold (in_union (without c cubes) p).
  rewrite IH, in_union_cons. destruct (meets d c) eqn:Hmeets.
  - fold (in_union (difference d c) p). rewrite difference_spec. tauto.
  - assert (~ (contains d p /\ contains c p)).
    { intros ?. rewrite (proj2 (meets_spec d c)) in Hmeets; [easy | eauto]. }
    rewrite Exists_cons, Exists_nil. tauto.
Qed.
