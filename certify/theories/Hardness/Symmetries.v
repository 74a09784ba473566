(* Symmetries, their check, and the symmetry rule (Lemma 4 of docs/mathematics/hardness.md). *)
From Coq Require Import Arith Bool Lia List.
From Hitcat Require Import Statement.
From Hitcat.Refutations Require Import Clauses.
From Hitcat.Hardness Require Import Cubes Trees Sequences.
Import ListNotations.

(* Under a renaming, variable x takes the value of the literal at place x. *)
Definition symmetry : Type := list literal.

Definition flip (v : trit) : trit := match v with Zero => One | One => Zero | Free => Free end.

Definition rename_with {A} (negate : A -> A) (default : A) (s : symmetry) (values : list A) : list A :=
  map (fun l : literal => let v := nth (fst l) values default in if snd l then v else negate v) s.

Definition rename : symmetry -> cube -> cube := rename_with flip Free.
Definition rename_point : symmetry -> list bool -> list bool := rename_with negb false.

Definition image (s : symmetry) (x : nat) : literal := nth x s (0, true).

Definition undoes (n : nat) (back s : symmetry) : Prop :=
  length back = n /\
  forall x, x < n -> fst (image back x) < n /\ image s (fst (image back x)) = (x, snd (image back x)).

Definition inverses (n : nat) (back s : symmetry) : Prop := undoes n back s /\ undoes n s back.

Definition is_symmetry (n : nat) (available : list cube) (s : symmetry) : Prop :=
  exists back, inverses n back s /\ incl (map (rename back) available) available.

(** The check *)

Fixpoint preimage (s : symmetry) (x : nat) : literal :=
  match s with
  | [] => (0, true)
  | (y, b) :: s => if x =? y then (0, b) else let (place, b) := preimage s x in (S place, b)
  end.

Definition check_undoes (n : nat) (back s : symmetry) : bool :=
  (length back =? n) &&
  forallb (fun x => let l := image back x in
                    (fst l <? n) && if literal_eq_dec (image s (fst l)) (x, snd l) then true else false)
          (seq 0 n).

Definition check_symmetry (n : nat) (axioms : list cube) (s : symmetry) : bool :=
  let back := map (preimage s) (seq 0 n) in
  check_undoes n back s && check_undoes n s back &&
  forallb (fun a => if in_dec cube_eq_dec (rename back a) axioms then true else false) axioms.

Lemma check_undoes_sound n back s : check_undoes n back s = true -> undoes n back s.
Proof.
  intros [?%Nat.eqb_eq Hall]%andb_prop. split; trivial. intros x Hx.
  rewrite forallb_forall in Hall. specialize (Hall x ltac:(apply in_seq; lia)).
  apply andb_prop in Hall as [?%Nat.ltb_lt ?]. now destruct (literal_eq_dec _ _).
Qed.

Lemma check_symmetry_sound n axioms s : check_symmetry n axioms s = true -> is_symmetry n axioms s.
Proof.
  intros [[?%check_undoes_sound ?%check_undoes_sound]%andb_prop Hall]%andb_prop.
  eexists. split; [split; eassumption |]. intros b (a & <- & Ha)%in_map_iff.
  apply (proj1 (forallb_forall _ _) Hall) in Ha. now destruct (in_dec _ _ _).
Qed.

(** Renaming cubes and points *)

Lemma nth_rename {A} negate (default : A) s values x :
  x < length s ->
  nth x (rename_with negate default s values) default =
  let v := nth (fst (image s x)) values default in if snd (image s x) then v else negate v.
Proof. revert x. induction s; intros [| x] Hx; simpl in *; [lia | lia | trivial | apply IHs; lia]. Qed.

Lemma rename_back {A} negate (default : A) n back s values :
  (forall v, negate (negate v) = v) -> inverses n back s -> length values = n ->
  rename_with negate default back (rename_with negate default s values) = values.
Proof.
  intros Hnegate [[Hback Hundo] [Hs _]] Hvalues.
  assert (Hlength : forall v, length (rename_with negate default back v) = n)
    by (intros; unfold rename_with; now rewrite map_length).
  apply (nth_ext _ _ default default); rewrite Hlength; [easy |]. intros x Hx.
  destruct (Hundo x Hx) as [Hbelow Himage]. rewrite !nth_rename, Himage by lia. simpl.
  now destruct (snd (image back x)).
Qed.

Lemma flip_twice v : flip (flip v) = v.
Proof. now destruct v. Qed.

Lemma rename_contains s c p : contains c p -> contains (rename s c) (rename_point s p).
Proof.
  intros [_ H]%contains_nth. induction s as [| [x b] s IH]; simpl; [trivial |]. split; trivial.
  destruct (le_lt_dec (length c) x) as [| Hx%H]; [rewrite (nth_overflow c) by trivial; now destruct b |].
  now destruct b, (nth x c Free), (nth x p false).
Qed.

(** Renaming trees and sequences *)

Section Renaming.
Variables (n : nat) (back s : symmetry).
Hypothesis Hinverses : inverses n back s.

(* A tree for the image under [back], which reads a point as t reads the point's image under s. *)
Fixpoint rename_tree (t : tree) : tree :=
  match t with
  | Use a => Use (rename back a)
  | Split x t0 t1 =>
      if snd (image s x) then Split (fst (image s x)) (rename_tree t0) (rename_tree t1)
      else Split (fst (image s x)) (rename_tree t1) (rename_tree t0)
  end.

Lemma rename_tree_splits t : splits (rename_tree t) = splits t.
Proof. induction t; simpl; [| destruct (snd _); simpl]; lia. Qed.

Lemma rename_length c : length (rename back c) = n.
Proof. unfold rename, rename_with. rewrite map_length. apply Hinverses. Qed.

Lemma rename_tree_for available c d t :
  tree_for n available c t -> (forall p, contains d p -> length p = n /\ contains c (rename_point s p)) ->
  tree_for n (map (rename back) available) d (rename_tree t).
Proof.
  intros [Hbuilt Ht] Hd. destruct Hinverses as [Hback [Hs Hundo]]. split.
  - clear Ht. induction t as [| x]; simpl in *; [now apply in_map |].
    destruct (Hundo x); [easy |]. destruct (snd _); simpl; tauto.
  - intros p [Hp Hc%Ht]%Hd. clear Ht Hd. induction t as [a | x]; simpl in *.
    + apply (rename_contains back) in Hc. unfold rename_point in Hc.
      now rewrite (rename_back _ _ n) in Hc by auto using negb_involutive.
    + unfold rename_point at 1 in Hc. rewrite nth_rename in Hc by lia.
      destruct (snd _); simpl in *; destruct (nth _ p false); simpl in Hc; tauto.
Qed.

Lemma rename_rest available bound k uses :
  rest n available bound k uses -> exists uses', rest n (map (rename back) available) bound k uses'.
Proof.
  induction 1 as [available bound t Ht | available bound c t k uses Hc Ht _ [uses' IH]]; eexists.
  - apply (last_tree _ _ _ (rename_tree t)); [| now rewrite rename_tree_splits].
    apply (rename_tree_for _ _ _ _ Ht). intros p Hp%whole_contains. split; trivial.
    apply whole_contains. unfold rename_point, rename_with. rewrite map_length. apply Hinverses.
  - apply (next_lemma _ _ _ (rename back c) (rename_tree t) _ uses');
      [apply rename_length | | now rewrite rename_tree_splits].
    apply (rename_tree_for _ _ _ _ Ht). intros p Hp. split.
    + rewrite (contains_length _ _ Hp). apply rename_length.
    + apply (rename_contains s) in Hp. unfold rename in Hp.
      now rewrite (rename_back _ _ n) in Hp by (auto using flip_twice; split; apply Hinverses).
Qed.

End Renaming.

Lemma symmetry_rule n available bound k s c cost :
  is_symmetry n available s -> length c = n ->
  excluded n available bound k c cost -> excluded n available bound k (rename s c) cost.
Proof.
  intros (back & Hinverses & Hincl) Hc Hexcluded j Hj uses [uses' Hrest]%(rename_rest n back s Hinverses).
  apply (Hexcluded j Hj uses'), (rest_weaken _ _ _ _ _ Hrest); [| trivial].
  simpl. unfold rename at 1 2. rewrite (rename_back _ _ n); auto using flip_twice with datatypes.
Qed.

Lemma symmetry_fixing n available s c :
  is_symmetry n available s -> length c = n -> rename s c = c -> is_symmetry n (c :: available) s.
Proof.
  intros (back & Hinverses & Hincl) Hc Hfixed. exists back. split; trivial. rewrite <- Hfixed at 1.
  simpl. unfold rename at 1 2. rewrite (rename_back _ _ n); auto using flip_twice with datatypes.
Qed.
