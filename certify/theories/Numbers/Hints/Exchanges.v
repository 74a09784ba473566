(* Checking an isomorphism that is given as a sequence of exchanges of literals. *)
From Hitcat Require Export PointSets Isomorphism.

Definition move (source target k : code) : code := if disjoint k source then nothing else target.

Definition exchange_in (a b k : code) : code :=
  union (except k (both_signs (union a b)))
        (union (union (move a b k) (move b a k))
               (union (move (negations a) (negations b) k) (move (negations b) (negations a) k))).

Lemma has_move source target k x y l :
  is_singleton source x -> is_singleton target y -> has (move source target k) l <-> has k x /\ l = y.
Proof.
  intros Hx Hy. unfold move. destruct (disjoint_spec k source) as [Habsent|(z & Hz & ->%Hx)].
  - rewrite has_nothing. split; [easy|]. intros [Hk _]. now apply (Habsent x), Hx.
  - rewrite (Hy l). tauto.
Qed.

Lemma exchange_in_spec a b x y k :
  is_singleton a x -> is_singleton b y ->
  same_clause (map (exchange x y) (decode k)) (decode (exchange_in a b k)).
Proof.
  intros Ha Hb l. rewrite <- (exchange_twice x y l) at 1. rewrite (in_renamed (exchange_renaming x y)).
  unfold exchange_in. autorewrite with codes.
  rewrite !has_move by eauto using singleton_negations.
  rewrite !(Ha _), !(Hb _), !negation_moves.
  pose proof (negation_twice x). pose proof (negation_twice y).
  pose proof (negation_differs x). pose proof (negation_differs y).
  unfold exchange. compare_literals; split; try tauto; intuition congruence.
Qed.

Fixpoint take_out (k : code) (ks : list code) : option (list code) :=
  match ks with
  | [] => None
  | first :: rest => if same_code k first then Some rest else option_map (cons first) (take_out k rest)
  end.

Fixpoint same_but_for_order (ks others : list code) : bool :=
  match ks with
  | [] => match others with [] => true | _ => false end
  | k :: rest => match take_out k others with Some kept => same_but_for_order rest kept | None => false end
  end.

Lemma take_out_spec k ks : forall kept, take_out k ks = Some kept -> Permutation (k :: kept) ks.
Proof.
  induction ks as [|first rest IH]; simpl; intros kept; [easy|]. destruct same_code eqn:Hsame.
  - apply same_code_true in Hsame as ->. now intros [= ->].
  - destruct take_out; [|easy]. intros [= <-]. rewrite perm_swap. auto.
Qed.

Lemma same_but_for_order_spec ks : forall others, same_but_for_order ks others = true -> Permutation ks others.
Proof.
  induction ks as [|k ks IH]; simpl; intros others; [now destruct others|].
  destruct take_out eqn:Hout; [|easy]. intros ->%IH. now apply take_out_spec.
Qed.

(* Each is a pair of literals. *)
Definition exchanges : Type := list (code * code).

Fixpoint check_isomorphism (steps : exchanges) (ks target : list code) : bool :=
  match steps with
  | [] => same_but_for_order ks target
  | (a, b) :: rest =>
      exactly_one a && exactly_one b && check_isomorphism rest (map (exchange_in a b) ks) target
  end.

Theorem check_isomorphism_sound target steps : forall ks,
  check_isomorphism steps ks target = true -> isomorphic (decode_all ks) (decode_all target).
Proof.
  induction steps as [|[a b] steps IH]; simpl; intros ks.
  - intros Horder%same_but_for_order_spec.
    now apply equivalent_isomorphic, permutation_equivalent, Permutation_map.
  - rewrite !andb_true_iff. intros [[[x Hx]%exactly_one_true [y Hy]%exactly_one_true] Hrest%IH].
    revert Hrest. apply isomorphic_trans, isomorphic_equivalent.
    exists (exchange x y). split; [apply exchange_renaming|].
    induction ks; [reflexivity|]. apply equivalent_cons; [now apply exchange_in_spec|assumption].
Qed.
