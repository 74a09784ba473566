(* Makes a listing and its hints of the lines of a list, as the driver does for the extracted checker.
   Nothing here needs a proof, as the checker's theorems hold for any listing and any hints. *)
From Coq Require Import Ascii NArith String.
From Hitcat Require Import Lists.
Local Open Scope char_scope.

(** Lines *)

Definition line_number (name : ascii) : nat :=
  match index 0 (String name "") "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ" with Some i => i | None => 0 end.

(* `last` is the number of the last line so far. *)
Fixpoint read_steps (text : string) (last : nat) : resolutions :=
  match text with
  | String first (String second rest) =>
      (last - line_number first, last - line_number second) :: read_steps rest (S last)
  | _ => []
  end.

Definition read_line : string -> list code * resolutions :=
  let all_variables := members positives in
  let fix read (before : list code) (k : code) (later : list code) (text : string) :=
    match text with
    | String "0" rest => read before (union k (hd nothing later)) (tl later) rest
    | String "1" rest => read before (union k (negations (hd nothing later))) (tl later) rest
    | String "*" rest => read before k (tl later) rest
    | String " " rest => read (k :: before) nothing all_variables rest
    | String _ rest => (rev before, read_steps rest (pred (List.length before)))
    | EmptyString => ([], [])
    end in
  read [] nothing all_variables.

(** Isomorphisms *)

Fixpoint first_found {A B} (find : A -> option B) (candidates : list A) : option B :=
  match candidates with
  | [] => None
  | a :: rest => match find a with Some b => Some b | None => first_found find rest end
  end.

(* Brings a literal of ks to each of the `places` in turn, while ks and the target agree on those `done`. *)
Fixpoint find_exchanges (target places : list code) (done : code) (ks : list code) : option exchanges :=
  if same_but_for_order (map (common done) ks) (map (common done) target) then
    match places with
    | [] => if same_but_for_order ks target then Some [] else None
    | place :: rest =>
        first_found (fun source =>
            option_map (cons (source, place))
              (find_exchanges target rest (union done (both_signs place)) (map (exchange_in source place) ks)))
          (members (except (variables ks) done))
    end
  else None.

(* Isomorphic formulas have the same, which spares most searches. *)
Definition signature (ks : list code) : N :=
  fold_right (fun k sum => N.shiftl 1 (3 * N.of_nat (List.length (members k))) + sum)%N 0%N ks.

(** The listing and the hints *)

Definition entries : Type := list (list code * resolutions).

Definition entry (all : entries) (i : N) := nth (N.to_nat i) all ([], []).

Definition listing_of (all : entries) : listing :=
  {| entry_count := N.of_nat (List.length all); entry_at i := fst (entry all i) |}.

Definition hints_of (all : entries) : hints :=
  let signed := combine (seq 0 (List.length all)) (map (fun '(ks, _) => (signature ks, ks)) all) in
  let identify ks :=
    let wanted := signature ks in
    first_found (fun '(i, (its, target)) =>
        if (its =? wanted)%N
        then option_map (pair (N.of_nat i))
               (find_exchanges target (members (common positives (variables target))) nothing ks)
        else None) signed in
  {| refute i := snd (entry all i);
     identify ks := match identify ks with Some found => found | None => (0%N, []) end |}.
