open struct let is_open = ref false end

(* [write] is meant to be used only while the file is open. *)
let with_file (body : (string -> unit) -> unit) =
  is_open := true;
  body (fun text ->
    if not !is_open then failwith "closed";
    print_string text);
  is_open := false
