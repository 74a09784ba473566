(* Partial maps from the cubes on n variables to trees, as ternary tries. A changed trie shares all
   that is unchanged, and an operation skips what is empty. Each has a lemma that says what it does
   to a single cube. *)
From Coq Require Import Arith Bool Lia List.
From Hitcat.Hardness Require Import Cubes Trees.
Import ListNotations.

Record entry := { cost : nat; picked : tree }.

Inductive trie := Empty | Leaf (e : entry) | Node (zero one free : trie).

Definition here (t : trie) : option entry := match t with Leaf e => Some e | _ => None end.

Definition child (v : trit) (t : trie) : trie :=
  match t with
  | Node zero one free => match v with Zero => zero | One => one | Free => free end
  | _ => Empty
  end.

Fixpoint find (t : trie) (c : cube) : option entry :=
  match c with [] => here t | v :: c => find (child v t) c end.

Definition is_empty (t : trie) : bool := match t with Empty => true | _ => false end.

Definition leaf (e : option entry) : trie := match e with Some e => Leaf e | None => Empty end.

Definition node (zero one free : trie) : trie :=
  if is_empty zero && is_empty one && is_empty free then Empty else Node zero one free.

Lemma find_empty t c : is_empty t = true -> find t c = None.
Proof. destruct t; try easy. now induction c. Qed.

Lemma here_leaf e : here (leaf e) = e.
Proof. now destruct e. Qed.

Lemma child_node v zero one free : child v (node zero one free) = child v (Node zero one free).
Proof. now destruct zero, one, free, v. Qed.

(** The cheaper of two entries *)

Definition beats (new : nat) (old : option entry) : bool :=
  match old with Some e => new <? cost e | None => true end.

Definition cheaper (old new : option entry) : option entry :=
  match new with Some e => if beats (cost e) old then new else old | None => old end.

Fixpoint merge (n : nat) (t u : trie) : trie :=
  if is_empty u then t else if is_empty t then u else
  match n with
  | 0 => leaf (cheaper (here t) (here u))
  | S n => Node (merge n (child Zero t) (child Zero u)) (merge n (child One t) (child One u))
                (merge n (child Free t) (child Free u))
  end.

Lemma find_merge n : forall t u c, length c = n -> find (merge n t u) c = cheaper (find t c) (find u c).
Proof.
  induction n as [| n IH]; intros t u c Hc; cbn [merge];
    (destruct (is_empty u) eqn:Hu; [now rewrite (find_empty u) |]);
    (destruct (is_empty t) eqn:Ht; [rewrite (find_empty t) by trivial; now destruct (find u c) |]).
  - destruct c; [apply here_leaf | easy].
  - destruct c as [| [] c]; [easy | ..]; apply (IH _ _ c); auto.
Qed.

(** Splits on x, from the entries of the two halves, where they beat the old entry *)

Definition split_entry (x : nat) (e0 e1 : entry) : entry :=
  {| cost := S (cost e0 + cost e1); picked := Split x (picked e0) (picked e1) |}.

Definition offer (x : nat) (zero one old : option entry) : option entry :=
  match zero, one with
  | Some e0, Some e1 => if beats (S (cost e0 + cost e1)) old then Some (split_entry x e0 e1) else None
  | _, _ => None
  end.

Fixpoint offers (n x : nat) (zero one old : trie) : trie :=
  if is_empty zero || is_empty one then Empty else
  match n with
  | 0 => leaf (offer x (here zero) (here one) (here old))
  | S n => node (offers n x (child Zero zero) (child Zero one) (child Zero old))
                (offers n x (child One zero) (child One one) (child One old))
                (offers n x (child Free zero) (child Free one) (child Free old))
  end.

Lemma find_offers n x : forall zero one old c,
  length c = n -> find (offers n x zero one old) c = offer x (find zero c) (find one c) (find old c).
Proof.
  induction n as [| n IH]; intros zero one old c Hc; cbn [offers];
    (destruct (is_empty zero) eqn:H0; [now rewrite (find_empty zero), find_empty |]);
    (destruct (is_empty one) eqn:H1;
       [rewrite (find_empty one), find_empty by trivial; now destruct (find zero c) |]).
  - destruct c; [apply here_leaf | easy].
  - destruct c as [| v c]; [easy |]. cbn [orb find]. rewrite child_node. destruct v; apply (IH _ _ _ c); auto.
Qed.

(** One entry for all the cubes inside c *)

Fixpoint subcubes (c : cube) (e : entry) : trie :=
  match c with
  | [] => Leaf e
  | v :: c =>
      let t := subcubes c e in
      match v with Zero => Node t Empty Empty | One => Node Empty t Empty | Free => Node t t t end
  end.

Lemma find_subcubes e c : forall d, find (subcubes c e) d = if inside d c then Some e else None.
Proof.
  induction c as [| [] c IH]; intros [| [] d]; simpl; auto using find_empty.
Qed.

(** The cubes that have an entry *)

Fixpoint keys (n : nat) (t : trie) : list cube :=
  if is_empty t then [] else
  match n with
  | 0 => [[]]
  | S n => map (cons Free) (keys n (child Free t)) ++ map (cons Zero) (keys n (child Zero t))
           ++ map (cons One) (keys n (child One t))
  end.

Lemma keys_length n : forall t c, In c (keys n t) -> length c = n.
Proof.
  induction n as [| n IH]; intros t c; simpl; destruct (is_empty t); try easy.
  - now intros [<- | []].
  - rewrite !in_app_iff, !in_map_iff. intros [H | [H | H]]; destruct H as (d & <- & H); simpl; eauto.
Qed.

Lemma keys_complete n : forall t c e, length c = n -> find t c = Some e -> In c (keys n t).
Proof.
  induction n as [| n IH]; intros t c e Hc Hfind; simpl;
    (destruct (is_empty t) eqn:Ht; [now rewrite find_empty in Hfind |]); destruct c as [| v c]; try easy.
  - now left.
  - injection Hc as Hc. rewrite !in_app_iff. destruct v; eauto 6 using in_map.
Qed.
