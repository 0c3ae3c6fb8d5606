external __tag : 'a -> int = "tag"
external __size : 'a -> int = "length"
external __field : 'a -> int -> 'b = "index"

let __printers : (exn -> string option) list ref = ref []
let register_printer printer = __printers := printer :: !__printers

let to_string_default (e : exn) =
  let argument i =
    match __tag (__field e i) with
    | -1 -> string_of_int (__field e i)
    | -2 -> "\"" ^ String.escaped (__field e i) ^ "\""
    | _ -> "_" in
  let located (file, line, column) width what =
    __concat [ "File \""; file; "\", line "; string_of_int line; ", characters ";
               string_of_int column; "-"; string_of_int (column + width); ": "; what ] in
  match e with
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> located place 5 "Pattern matching failed"
  | Assert_failure place -> located place 6 "Assertion failed"
  | _ when __tag e <> 0 -> __field e 0
  | _ ->
    let arguments = List.init (__size e - 1) (fun i -> argument (i + 1)) in
    __field (__field e 0) 0 ^ "(" ^ String.concat ", " arguments ^ ")"

let rec to_string e =
  match List.find_map (fun printer -> try printer e with _ -> None) !__printers, e with
  | Some text, _ -> text
  | None, Fun.Finally_raised cause -> "Fun.Finally_raised: " ^ to_string cause
  | None, _ -> to_string_default e

let record_backtrace (_ : bool) = ()

let print f x =
  try f x with e -> prerr_endline ("Uncaught exception: " ^ to_string e); raise e
