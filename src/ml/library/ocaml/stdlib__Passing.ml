(* What exception passing puts in the place of the primitives that raise. *)

external exit : int -> 'a = "exit"

let or_exit = function
  | Ok v -> v
  | Error _ -> prerr_endline "uncaught exception"; exit 2

let divide a b = if b = 0 then Error Division_by_zero else Ok (a / b)
let remainder a b = if b = 0 then Error Division_by_zero else Ok (a mod b)
let out_of_bounds = Invalid_argument "index out of bounds"
let array_get a i = if i < 0 || i >= Array.length a then Error out_of_bounds else Ok a.(i)

let array_set a i x =
  if i < 0 || i >= Array.length a then Error out_of_bounds else Ok (a.(i) <- x)

let string_get s i = if i < 0 || i >= String.length s then Error out_of_bounds else Ok s.[i]
