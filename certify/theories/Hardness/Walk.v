(* The walk over sequences of lemmas. It answers true only if no sequence is below the bound.

   In place of the cubes that are asleep it keeps those that are awake, which are far fewer. *)
From Coq Require Import Arith Bool Lia List.
From Hitcat.Hardness Require Import Cubes Trees Sequences Regions Tries Tables Symmetries Positions.
Import ListNotations.

(* Whether c with one literal less costs r or less. *)
Fixpoint has_cheap_subclause (table : trie) (c : cube) (r : nat) : bool :=
  match c with
  | [] => false
  | Free :: c => has_cheap_subclause (child Free table) c r
  | v :: c => negb (beats r (find (child Free table) c)) || has_cheap_subclause (child v table) c r
  end.

Definition promising (n : nat) (table : trie) (now : position) (c : cube) : bool :=
  match find table c with
  | Some e => negb ((cost e =? 0) || has_cheap_subclause table c (cost e) || hopeless n now c e)
  | None => false
  end.

(* A cube wakes when its entry changes. *)
Definition wake (n : nat) (changes : trie) (awake : list cube) : list cube :=
  keys n changes ++ filter (fun c => if find changes c then false else true) awake.

Definition costs_less (e : option entry) (r : nat) : bool :=
  match e with Some e => cost e <? r | None => false end.

(* The images of a finished lemma of cost r fall asleep. Testing their cost spares a proof that it is r. *)
Definition put_to_sleep (table : trie) (images : list cube) (r : nat) : list cube -> list cube :=
  filter (fun c => if in_dec cube_eq_dec c images then costs_less (find table c) r else true).

Definition fixing (c : cube) : list symmetry -> list symmetry :=
  filter (fun s => if cube_eq_dec (rename s c) c then true else false).

(* Calls [branch] for each awake cube, with its entry and the cubes that are awake after it. *)
Fixpoint all_branches (fuel : nat) (table : trie) (symmetries : list symmetry)
    (branch : cube -> entry -> list cube -> bool) (awake : list cube) : bool :=
  match awake, fuel with
  | [], _ => true
  | c :: later, S fuel =>
      match find table c with
      | Some e =>
          branch c e later &&
          all_branches fuel table symmetries branch
            (put_to_sleep table (map (fun s => rename s c) symmetries) (cost e) later)
      | None => false
      end
  | _, 0 => false
  end.

(* Before each branch, [go_on] is told its depth and how many branches follow it at most. *)
Fixpoint walk (n fuel : nat) (go_on : nat -> nat -> bool) (table : trie) (now : position)
    (symmetries : list symmetry) (awake : list cube) : bool :=
  match fuel with
  | 0 => false
  | S fuel =>
      let branch c e later :=
        go_on 0 (length later) &&
        let (next_table, changes) := make_available n c table in
        walk n fuel (fun depth => go_on (S depth)) next_table (advance now c e) (fixing c symmetries)
          (wake n changes (c :: later)) in
      negb (costs_less (find table (whole n)) (bound now)) &&
      let candidates := filter (promising n table now) awake in
      all_branches (length candidates) table symmetries branch candidates
  end.

(** Why a cube may sleep *)

Definition dominated (table : trie) (c : cube) (r : nat) : Prop :=
  exists d, subcube c d /\ literal_count d < literal_count c /\ at_most (find table d) r.

Lemma has_cheap_subclause_sound r c : forall table, has_cheap_subclause table c r = true -> dominated table c r.
Proof.
  induction c as [| v c IH]; intros table H; [easy |].
  assert (Hcases : v <> Free /\ beats r (find (child Free table) c) = false \/
                   has_cheap_subclause (child v table) c r = true).
  { destruct v; simpl in H; rewrite ?orb_true_iff, ?negb_true_iff in H; intuition (auto; left; easy). }
  destruct Hcases as [[Hv Hcheap%beats_spec] | (d & Hsub & Hfewer & Hcheap)%IH].
  - exists (Free :: c). rewrite subcube_cons. repeat split; auto; [now intros p | destruct v; simpl; easy || lia].
  - exists (v :: d). rewrite subcube_cons. repeat split; auto. destruct v; simpl; lia.
Qed.

Section Sleep.
Variables (n : nat) (available : list cube) (k : nat) (table : trie) (now : position).

Definition may_sleep (c : cube) (e : entry) : Prop :=
  excluded n available (bound now) k c (cost e) \/ dominated table c (cost e).

Definition valid_awake (awake : list cube) : Prop :=
  (forall c, In c awake -> length c = n) /\ all_entries n (fun c e => In c awake \/ may_sleep c e) table.

Lemma valid_awake_filter keep awake :
  valid_awake awake ->
  (forall c e, length c = n -> find table c = Some e -> keep c = false -> may_sleep c e) ->
  valid_awake (filter keep awake).
Proof.
  intros [Hlengths Hawake] Hdropped. split; [intros c []%filter_In; auto |].
  intros c e Hc He. rewrite filter_In. destruct (Hawake c e Hc He), (keep c) eqn:Hkeep; auto.
Qed.

Hypothesis Htable : valid_table n available table.
Hypothesis Hnow : valid_position n available k now.

Lemma promising_valid awake : valid_awake awake -> valid_awake (filter (promising n table now) awake).
Proof.
  intros Hawake. apply valid_awake_filter; trivial. intros c e Hc He. unfold promising. rewrite He.
  pose proof (table_entries _ _ _ Htable c e Hc He) as Hentry.
  intros [[Hfree%Nat.eqb_eq | ?]%orb_prop | ?]%negb_false_iff%orb_prop.
  - left. destruct Hentry as [Ht Hcost]. rewrite Hcost in *. apply subsumed_rule; trivial. apply Hnow.
  - right. now apply has_cheap_subclause_sound.
  - left. now apply hopeless_sound.
Qed.

Lemma all_branches_sound symmetries branch :
  (forall s, In s symmetries -> is_symmetry n available s) ->
  (forall c e later, valid_awake (c :: later) -> find table c = Some e -> branch c e later = true ->
     excluded n available (bound now) k c (cost e)) ->
  forall fuel awake, valid_awake awake -> all_branches fuel table symmetries branch awake = true ->
  valid_awake [].
Proof.
  intros Hsymmetries Hbranch. induction fuel as [| fuel IH]; intros [| c later] Hawake; try easy.
  simpl. destruct (find table c) as [e |] eqn:He; [| easy].
  intros [Hdone%Hbranch Hlater]%andb_prop; trivial. revert Hlater. destruct Hawake as [Hlengths Hawake].
  apply IH, valid_awake_filter.
  - split; [auto with datatypes |]. intros d e' Hd He'.
    destruct (Hawake d e' Hd He') as [[<- |] |]; auto.
    rewrite He in He'. injection He' as <-. right. now left.
  - intros d e' Hd ->. destruct (in_dec _ _ _) as [(s & <- & Hs)%in_map_iff |]; [| easy].
    intros Hcost%Nat.ltb_ge. left. apply (excluded_costlier _ _ _ _ _ (cost e)); trivial.
    apply symmetry_rule; auto with datatypes.
Qed.

(* With no cube awake, a chain of subclauses leads from each cube to an excluded one. *)
Lemma all_excluded :
  valid_awake [] ->
  forall c r, length c = n -> at_most (find table c) r -> excluded n available (bound now) k c r.
Proof.
  intros [_ Hasleep]. refine (induction_ltof1 _ literal_count _ _). intros c IH r Hc Hr.
  destruct (find table c) as [e |] eqn:He; [| easy]. apply (excluded_costlier _ _ _ _ _ (cost e)); trivial.
  destruct (Hasleep c e Hc He) as [[] | [| (d & Hsub & Hfewer & Hcheap)]]; trivial.
  apply (subclause_rule _ _ _ _ _ d), IH; trivial. now rewrite <- (subcube_length c d).
Qed.

Lemma nothing_awake_impossible :
  costs_less (find table (whole n)) (bound now) = false -> valid_awake [] ->
  impossible n available (bound now) k.
Proof.
  intros Htop Hasleep uses Hrest. pose proof (all_excluded Hasleep) as Hexcluded.
  inversion Hrest as [t Ht | c t j uses' Hc Ht Hlater]; apply (table_is_least _ _ _ _ Htable) in Ht;
    auto using whole_length.
  - destruct (find table (whole n)); [apply Nat.ltb_ge in Htop; simpl in Ht; lia | easy].
  - now apply (Hexcluded c _ Hc Ht j) with uses'.
Qed.

End Sleep.

Lemma wake_valid n available k table now awake lemma e :
  valid_awake n available (S k) table now awake -> length lemma = n -> valid_entry n available lemma e ->
  valid_awake n (lemma :: available) k (fst (make_available n lemma table)) (advance now lemma e)
    (wake n (snd (make_available n lemma table)) awake).
Proof.
  intros [Hlengths Hawake] Hlemma [Ht Hcost]. unfold wake, make_available. split.
  { intros c [?%keys_length | []%filter_In]%in_app_iff; auto. }
  intros c e' Hc. rewrite lower_changes, in_app_iff, filter_In by trivial.
  destruct (find (snd _) c) eqn:Hchanged; [eauto using keys_complete |].
  intros [| [Hexcluded | (d & Hsub & Hfewer & Hcheap)]]%(Hawake c e' Hc); [auto | |]; right.
  - left. simpl. rewrite Hcost. now apply sleep_rule.
  - right. exists d. repeat split; trivial. apply lower_at_most; [| auto]. now rewrite <- (subcube_length c d).
Qed.

Theorem walk_sound n fuel : forall go_on available k table now symmetries awake,
  valid_table n available table -> valid_position n available k now ->
  (forall s, In s symmetries -> is_symmetry n available s) -> valid_awake n available k table now awake ->
  walk n fuel go_on table now symmetries awake = true -> impossible n available (bound now) k.
Proof.
  induction fuel as [| fuel IH]; [easy |].
  intros go_on available k table now symmetries awake Htable Hnow Hsymmetries Hawake.
  intros [Htop%negb_true_iff Hbranches]%andb_prop. apply (nothing_awake_impossible _ _ _ table); trivial.
  revert Hbranches. apply all_branches_sound; auto using promising_valid.
  intros c e later Hlater He [_ Hwalk]%andb_prop j ->.
  assert (Hc : length c = n) by (apply Hlater; now left).
  pose proof (table_entries _ _ _ Htable c e Hc He) as Hentry.
  rewrite (surjective_pairing (make_available n c table)) in Hwalk.
  apply (IH _ (c :: available) j) in Hwalk; auto using make_available_valid, advance_valid, wake_valid.
  intros s [Hs Hfixed]%filter_In. destruct (cube_eq_dec _ _); [auto using symmetry_fixing | easy].
Qed.
