(* Binding operators. *)
let ( let* ) = Option.bind
let ( let+ ) option f = Option.map f option
let ( and+ ) a b = match a, b with Some x, Some y -> Some (x, y) | _ -> None
let divide a b = if b = 0 then None else Some (a / b)

let compute a b =
  let* q = divide a b in
  let+ x = divide q 2 and+ y = divide 100 q in
  x + y

let show = function Some n -> print_int n | None -> print_string " none"
let () = show (compute 40 2); show (compute 1 0); show (compute 1 2)
