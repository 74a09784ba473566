(* Literals and clauses: equality, the variables of a formula, and what it is to falsify a clause. *)
From Coq Require Import Arith Bool Lia List.
From Hitcat Require Import Statement.
Import ListNotations.

Definition literal_eq_dec (k l : literal) : {k = l} + {k <> l}.
Proof. decide equality; [apply bool_dec | apply Nat.eq_dec]. Defined.

Definition clause_eq_dec : forall c d : clause, {c = d} + {c <> d} := list_eq_dec literal_eq_dec.

(* One more than the greatest variable. *)
Definition variable_count (f : formula) : nat := list_max (map (fun l => S (fst l)) (concat f)).

Lemma variable_count_above f c l : In c f -> In l c -> fst l < variable_count f.
Proof.
  intros Hc Hl. pose proof (proj1 (list_max_le _ _) (le_n (variable_count f))) as Hall.
  rewrite Forall_map, Forall_forall in Hall. apply Hall, in_concat. eauto.
Qed.

Definition point : Type := nat -> bool.

Definition set (p : point) (x : nat) (b : bool) : point := fun y => if y =? x then b else p y.

Lemma set_same p x b : set p x b x = b.
Proof. unfold set. now rewrite Nat.eqb_refl. Qed.

Lemma set_other p x b y : y <> x -> set p x b y = p y.
Proof. unfold set. now intros ->%Nat.eqb_neq. Qed.

Definition falsifies (p : point) (c : clause) : Prop := forall x, ~ In (x, p x) c.

(* A point that falsifies a resolvent falsifies the premise that its value on the pivot names. *)
Lemma resolvent_falsified c d r :
  resolvent c d r ->
  exists x b, In (x, b) c /\ forall p, falsifies p r -> falsifies p (if eqb (p x) b then d else c).
Proof.
  intros [[x b] [Hclash Hr]]. exists x, b. split; [now apply Hclash |].
  intros p Hp y Hy. apply (Hp y), Hr.
  destruct (eqb_spec (p x) b) as [<- | Hb]; [right | left]; split; trivial.
  - intros [= -> Hx]. now destruct (p x).
  - congruence.
Qed.
