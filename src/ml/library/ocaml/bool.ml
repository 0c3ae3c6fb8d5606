type t = bool

let not = not
external ( && ) : bool -> bool -> bool = "and"
external ( || ) : bool -> bool -> bool = "or"
let equal (a : bool) b = a = b
let compare (a : bool) b = compare a b
let to_int b = if b then 1 else 0
let to_string = string_of_bool
