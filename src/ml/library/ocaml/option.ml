type 'a t = 'a option = None | Some of 'a

let none : 'a option = None
let some x : 'a option = Some x
let value (o : 'a option) ~default = match o with Some x -> x | None -> default
let get (o : 'a option) = match o with Some x -> x | None -> invalid_arg "option is None"
let bind (o : 'a option) (f : 'a -> 'b option) = match o with Some x -> f x | None -> none
let join o = bind o (fun inner -> inner)
let map f o = bind o (fun x -> some (f x))
let fold ~none ~some (o : 'b option) = match o with Some x -> some x | None -> none
let iter f (o : 'a option) = match o with Some x -> f x | None -> ()
let is_none (o : 'a option) = match o with Some _ -> false | None -> true
let is_some (o : 'a option) = match o with Some _ -> true | None -> false

let equal same (a : 'a option) (b : 'a option) =
  match a, b with Some x, Some y -> same x y | _ -> is_none a && is_none b

let compare order (a : 'a option) (b : 'a option) =
  match a, b with Some x, Some y -> order x y | _ -> compare (is_some a) (is_some b)

let to_result ~none (o : 'a option) = match o with Some x -> Ok x | None -> Error none
let to_list (o : 'a option) = match o with Some x -> [ x ] | None -> []
let to_seq (o : 'a option) = match o with Some x -> Seq.return x | None -> Seq.empty
