type tree = A | B | C of int | D of tree * tree | E of (int * tree)
type record = { a : int; b : bool; mutable c : int }
exception Stop
exception Code of int
let t n x = print_char ' '; print_int n; x
let report f =
  print_string ">>";
  print_endline
    (match f () with
     | n -> " = " ^ string_of_int n
     | exception Stop -> " Stop"
     | exception Code n -> " Code " ^ string_of_int n
     | exception Match_failure _ -> " Match"
     | exception Division_by_zero -> " Div"
     | exception Invalid_argument why -> " " ^ why)
