(* The literals that occur in at least so many sets, for all literals at once. *)
From Hitcat Require Export Codes.

Definition times (l : literal) (ks : list code) : nat := count (fun k => member l (decode k)) ks.

(* A tally of length b lists the literals that were counted at least b times, b - 1 times, ... once. *)
Fixpoint add_to_tally (k : code) (tally : list code) : list code :=
  match tally with
  | [] => []
  | top :: rest => union top (common k (hd everything rest)) :: add_to_tally k rest
  end.

Fixpoint tally_of (b : nat) (ks : list code) : list code :=
  match ks with
  | [] => repeat nothing b
  | k :: rest => add_to_tally k (tally_of b rest)
  end.

Definition at_least (b : nat) (ks : list code) : code := hd everything (tally_of b ks).

Lemma tally_of_successor b ks : tally_of (S b) ks = at_least (S b) ks :: tally_of b ks.
Proof. unfold at_least. induction ks as [|k ks IH]; [easy|]. simpl. now rewrite IH. Qed.

Lemma has_at_least l ks : codable l -> forall b, b <= times l ks -> has (at_least b ks) l.
Proof.
  intros Hl. assert (Hzero : forall ks, has (at_least 0 ks) l).
  { intros ks'. unfold at_least. replace (tally_of 0 ks') with (@nil code); [now apply has_everything|].
    induction ks' as [|k ks' IH]; simpl; now rewrite <- ?IH. }
  induction ks as [|k ks IH]; intros [|b]; trivial; [easy|].
  unfold at_least, times. simpl. rewrite tally_of_successor. simpl. autorewrite with codes.
  destruct (member_spec l (decode k)); simpl; intros Hb; [right; split; [easy|]|left];
    apply IH; unfold times; lia.
Qed.

(* The literals of `wanted` that are in fewer than b of the sets. *)
Definition fewer_than (b : nat) (wanted : code) (ks : list code) : code := except wanted (at_least b ks).

Lemma has_fewer_than b wanted ks l : has (fewer_than b wanted ks) l -> has wanted l /\ times l ks < b.
Proof.
  intros [Hl Hfew]%has_except. split; [easy|]. apply Nat.nle_gt.
  eauto using has_at_least, has_codable.
Qed.
