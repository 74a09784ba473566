(* hitcat-checker: the last line of its output is the verdict. The exit status is 0 if the claim is
   certified, 1 if it is rejected, and 2 if the input is malformed or cannot be read. *)

let usage = "usage: hitcat-checker hardness [FILE]"

let run = function
  | [ "hardness" ] -> Hardness.run stdin
  | [ "hardness"; file ] -> Hardness.run (open_in_bin file)
  | _ -> Input.malformed "%s" usage

let () =
  match run (List.tl (Array.to_list Sys.argv)) with
  | Ok statement -> print_endline ("certified: " ^ statement)
  | Error cause -> print_endline ("rejected: " ^ cause); exit 1
  | exception (Input.Malformed cause | Sys_error cause) ->
      prerr_endline ("hitcat-checker: " ^ cause); exit 2
