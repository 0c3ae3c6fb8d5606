external code : char -> int = "identity"
external __chr : int -> char = "identity"
let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else __chr n

let escaped = function
  | '\'' -> "\\'"
  | '\\' -> "\\\\"
  | '\n' -> "\\n"
  | '\t' -> "\\t"
  | '\r' -> "\\r"
  | '\b' -> "\\b"
  | ' ' .. '~' as c -> __string_of_char c
  | c -> "\\" ^ __slice (string_of_int (1000 + code c)) 1 3

let lowercase_ascii = function 'A' .. 'Z' as c -> __chr (code c + 32) | c -> c
let uppercase_ascii = function 'a' .. 'z' as c -> __chr (code c - 32) | c -> c

(* The older functions, which take characters to be Latin-1. *)
let lowercase = function
  | '\192' .. '\214' | '\216' .. '\222' as c -> __chr (code c + 32)
  | c -> lowercase_ascii c

let uppercase = function
  | '\224' .. '\246' | '\248' .. '\254' as c -> __chr (code c - 32)
  | c -> uppercase_ascii c

type t = char

let compare (a : t) (b : t) = code a - code b
let equal (a : t) (b : t) = a = b
external unsafe_chr : int -> char = "identity"
