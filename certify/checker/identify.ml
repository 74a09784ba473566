(* Finds the entry of a list that a formula is isomorphic to, and an isomorphism. Nothing here is
   trusted: the verified checker confirms each answer.

   Colours that isomorphisms preserve give a hash table of the entries, and prune the search for a
   map. A literal is the number of its bit, so [literal lxor 1] is its negation. *)

let mix x =
  let x = (x + 0x1234567) * 0x2545f4914f6cdd1d in
  (x lxor (x lsr 31)) * 0x1e3779b97f4a7c15

type coloured = { clauses : int array; clause_colours : int array; literal_colours : int array }

let literal_count clauses =
  let all = Array.fold_left ( lor ) 0 clauses in
  let rec above count = if all lsr count = 0 then count else above (count + 2) in
  above 0

(* Every bit of the result is the literal's bit of the clause. This spares a branch. *)
let if_in clause literal = -((clause lsr literal) land 1)

let rounds = 3

let colour clauses =
  let clauses = Array.of_list clauses in
  let literals = literal_count clauses in
  let clause_colours = Array.make (Array.length clauses) 0 and literal_colours = Array.make literals 1 in
  for _ = 1 to rounds do
    for i = 0 to Array.length clauses - 1 do
      let clause = clauses.(i) and sum = ref clause_colours.(i) in
      for literal = 0 to literals - 1 do
        sum := !sum + (literal_colours.(literal) land if_in clause literal)
      done;
      clause_colours.(i) <- mix !sum
    done;
    for variable = 0 to (literals / 2) - 1 do
      let literal = 2 * variable and positive = ref 0 and negative = ref 0 in
      for i = 0 to Array.length clauses - 1 do
        positive := !positive + (clause_colours.(i) land if_in clauses.(i) literal);
        negative := !negative + (clause_colours.(i) land if_in clauses.(i) (literal + 1))
      done;
      literal_colours.(literal) <- mix (!positive + mix !negative);
      literal_colours.(literal + 1) <- mix (!negative + mix !positive)
    done
  done;
  { clauses; clause_colours; literal_colours }

let hash f = mix (Array.fold_left ( + ) 0 f.literal_colours) land max_int

(* Splits the colours of the clauses by how they have the literal. *)
let refine f colours literal =
  Array.mapi
    (fun i colour ->
      let clause = f.clauses.(i) in
      mix (colour + (1 land if_in clause literal) + (2 land if_in clause (literal lxor 1))))
    colours

let sum = Array.fold_left ( + ) 0

(* The literals of f that map to the variables of g, in their order. *)
let find_map f g =
  let literals = Array.length g.literal_colours in
  let rec extend target used f_colours g_colours =
    if sum f_colours <> sum g_colours then None
    else if target = literals then Some []
    else
      let g_colours = refine g g_colours target in
      let rec try_from source =
        if source = literals then None
        else if if_in used source <> 0 || f.literal_colours.(source) <> g.literal_colours.(target) then
          try_from (source + 1)
        else
          let used = used lor (3 lsl (source land lnot 1)) in
          match extend (target + 2) used (refine f f_colours source) g_colours with
          | Some rest -> Some (source :: rest)
          | None -> try_from (source + 1)
      in
      try_from 0
  in
  if Array.length f.literal_colours = literals then extend 0 0 f.clause_colours g.clause_colours else None

(* Each exchange brings one literal to its place, and may move some of the later ones. *)
let rec exchanges_of target = function
  | [] -> []
  | source :: later when source = target -> exchanges_of (target + 2) later
  | source :: later ->
      let moved literal = if literal / 2 = target / 2 then source lxor (literal land 1) else literal in
      (1 lsl source, 1 lsl target) :: exchanges_of (target + 2) (List.map moved later)

(* A slot has an entry's number in its low bits, and the high bits of its hash. *)
type index = { list : Listing.t; slots : int array }

let number_bits = 32
let vacant = -1

let index list =
  let slots = Array.make ((Listing.size list * 3 / 2) + 1) vacant in
  for i = 0 to Listing.size list - 1 do
    let key = hash (colour (Listing.clauses list i)) lsr number_bits in
    let rec put at =
      if slots.(at) = vacant then slots.(at) <- (key lsl number_bits) + i
      else put ((at + 1) mod Array.length slots)
    in
    put (key mod Array.length slots)
  done;
  { list; slots }

let find { list; slots } clauses =
  let f = colour clauses in
  let key = hash f lsr number_bits in
  let rec look at =
    if slots.(at) = vacant then None
    else
      let i = slots.(at) - (key lsl number_bits) in
      match if i lsr number_bits = 0 then find_map f (colour (Listing.clauses list i)) else None with
      | Some sources -> Some (i, exchanges_of 0 sources)
      | None -> look ((at + 1) mod Array.length slots)
  in
  look (key mod Array.length slots)
