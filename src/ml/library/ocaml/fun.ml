external id : 'a -> 'a = "identity"
let const x _ = x
let flip f x y = f y x
let negate holds x = not (holds x)

exception Finally_raised of exn

let protect ~(finally : unit -> unit) work =
  let clean_up () = try finally () with e -> raise (Finally_raised e) in
  match work () with
  | result -> clean_up (); result
  | exception e -> clean_up (); raise e
