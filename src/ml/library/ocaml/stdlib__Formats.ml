(* Reads a format, for Printf and Format. At run time a format is a string, and the type checker has
   seen that the arguments fit it. *)

type any

type piece =
  | Literal of string  (* Text of the format itself. *)
  | Converted of string
  | Printer of (any -> any)  (* For %a and %t. *)
  | Flush

type style = { flags : string; width : int; precision : int }

let has style flag = String.contains style.flags flag
let repeat n c = if n > 0 then String.make n c else ""

let pad style text =
  let gap = repeat (abs style.width - __length text) ' ' in
  if has style '-' || style.width < 0 then text ^ gap else gap ^ text

(* The digits of `n`, taken to have no sign, in an even base. *)
let rec digits base alphabet n =
  let leading = (n lsr 1) / (base / 2) in
  let last = __slice alphabet (n - leading * base) 1 in
  if leading = 0 then last else digits base alphabet leading ^ last

let rec in_threes text =
  let n = __length text - 3 in
  if n <= 0 then text else in_threes (__slice text 0 n) ^ "_" ^ __slice text n 3

let integer style conversion n =
  let marked prefix = if has style '#' && n <> 0 then prefix else "" in
  let decimal n =
    let plain = digits 10 "0123456789" n in
    if has style '#' then in_threes plain else plain in
  let sign =
    if n < 0 then "-" else if has style '+' then "+" else if has style ' ' then " " else "" in
  let prefix, body =
    match conversion with
    | 'x' -> marked "0x", digits 16 "0123456789abcdef" n
    | 'X' -> marked "0X", digits 16 "0123456789ABCDEF" n
    | 'o' -> "", marked "0" ^ digits 8 "01234567" n
    | 'u' -> "", decimal n
    | _ -> sign, decimal (abs n) in
  let least =
    if style.precision >= 0 then style.precision
    else if has style '0' && not (has style '-') then style.width - __length prefix
    else 0 in
  pad style (prefix ^ repeat (least - __length body) '0' ^ body)

let convert style conversion (argument : any) =
  (* Where there is no width, a precision serves as one. *)
  let padded text =
    pad (if style.width = 0 then { style with width = max 0 style.precision } else style) text in
  match conversion with
  | 's' -> padded (__cast argument)
  | 'S' -> padded ("\"" ^ String.escaped (__cast argument) ^ "\"")
  | 'b' | 'B' -> padded (string_of_bool (__cast argument))
  | 'c' -> __string_of_char (__cast argument)
  | 'C' -> "'" ^ Char.escaped (__cast argument) ^ "'"
  | _ -> integer style conversion (__cast argument)

(* A function that takes the format's arguments one by one, and then gives `finish` the pieces. *)
let collect (finish : piece list -> 'd) (format : ('a, 'b, 'c, 'd) format4) : 'a =
  let text = string_of_format format in
  let rec reverse later = function [] -> later | x :: rest -> reverse (x :: later) rest in
  let rec after_flags i =
    match __get text i with '-' | '0' | '+' | ' ' | '#' -> after_flags (i + 1) | _ -> i in
  let rec number i n (continue : int -> int -> any) =
    match __get text i with
    | '*' -> __cast (fun n -> continue (i + 1) n)
    | '0' .. '9' as c -> number (i + 1) (10 * n + int_of_char c - 48) continue
    | _ -> continue i n in
  let rec literal start i pieces : any =
    if i < __length text && __get text i <> '%' then literal start (i + 1) pieces
    else
      let pieces =
        if i = start then pieces else Literal (__slice text start (i - start)) :: pieces in
      if i = __length text then __cast (finish (reverse [] pieces)) else directive (i + 1) pieces
  and directive start pieces =
    let stop = after_flags start in
    let flags = __slice text start (stop - start) in
    number stop 0 (fun i width ->
      if __get text i <> '.' then conversion { flags; width; precision = -1 } i pieces
      else number (i + 1) 0 (fun i n -> conversion { flags; width; precision = abs n } i pieces))
  and conversion style i pieces =
    let next piece = literal (i + 1) (i + 1) (piece :: pieces) in
    match __get text i with
    | '%' -> next (Literal "%")
    | '@' -> next (Converted "@")
    | ',' -> literal (i + 1) (i + 1) pieces
    | '!' -> next Flush
    | 't' -> __cast (fun print -> next (Printer print))
    | 'a' -> __cast (fun print x -> next (Printer (fun target -> print target x)))
    | c -> __cast (fun argument -> next (Converted (convert style c argument))) in
  __cast (literal 0 0 [])
