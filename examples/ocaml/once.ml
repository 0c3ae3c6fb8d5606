(* Runs [compute] at most once. Or does it? *)
let once (compute : unit -> int) =
  let result = ref None in
  fun () ->
    match !result with
    | Some n -> n
    | None ->
      let n = compute () in
      result := Some n;
      n
