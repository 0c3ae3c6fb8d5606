let memoise (f : int -> int) =
  let known = Hashtbl.create 8 in
  fun x ->
    match Hashtbl.find_opt known x with
    | Some y -> y
    | None ->
      let y = f x in
      Hashtbl.add known x y;
      y
