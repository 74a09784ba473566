(* Lines that tell how a long run is going: the first after two CPU seconds, and then ever fewer. *)

let due = ref 2.

let report describe =
  let now = Sys.time () in
  if now >= !due then (
    print_endline ("progress: " ^ describe ());
    due := now +. max 2. (now /. 5.))
