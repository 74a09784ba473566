(* Adds up the parts of a long check over several runs. The folder has an empty file for each part that
   was accepted, whose name says what for. This is trusted, and so is whoever can write there. *)

type t = { folder : string option; claim : string; accepted : bool array }

let make folder ~claim ~parts = { folder; claim; accepted = Array.make parts false }

let file journal part =
  let name = Printf.sprintf "%s.part-%d-of-%d" journal.claim part (Array.length journal.accepted) in
  Stdlib.Option.map (fun folder -> Filename.concat folder name) journal.folder

let has journal part =
  journal.accepted.(part) || Stdlib.Option.fold ~none:false ~some:Sys.file_exists (file journal part)

let add journal part =
  journal.accepted.(part) <- true;
  Stdlib.Option.iter (fun name -> close_out (open_out name)) (file journal part)

let missing journal =
  List.filter (fun part -> not (has journal part)) (List.init (Array.length journal.accepted) Fun.id)
