(* What every OCaml program starts with. It is checked with each program, so it is kept small. *)

type 'a option = None | Some of 'a
type ('a, 'b) result = Ok of 'a | Error of 'b
type 'a ref = { mutable contents : 'a }
type bytes
type out_channel
type ('a, 'b, 'c, 'd) format4
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Invalid_argument of string
exception Failure of string
exception Not_found
exception Out_of_memory
exception Stack_overflow
exception Sys_error of string
exception End_of_file
exception Division_by_zero
exception Exit

external __cast : 'a -> 'b = "identity"
external __slice : string -> int -> int -> string = "text_slice"
external __concat : string list -> string = "text_concat"
external __string_of_char : char -> string = "text_of_char"
external __length : string -> int = "text_length"
external __get : string -> int -> char = "text_get"

external raise : exn -> 'a = "raise"
external raise_notrace : exn -> 'a = "raise"
let invalid_arg message = raise (Invalid_argument message)
let failwith message = raise (Failure message)

external ( && ) : bool -> bool -> bool = "and"
external ( || ) : bool -> bool -> bool = "or"
external ( & ) : bool -> bool -> bool = "and"
external ( or ) : bool -> bool -> bool = "or"
let not b = if b then false else true

external ( = ) : 'a -> 'a -> bool = "equal"
external ( <> ) : 'a -> 'a -> bool = "unequal"
external ( < ) : 'a -> 'a -> bool = "less"
external ( > ) : 'a -> 'a -> bool = "greater"
external ( <= ) : 'a -> 'a -> bool = "at_most"
external ( >= ) : 'a -> 'a -> bool = "at_least"
external compare : 'a -> 'a -> int = "compare"
external ( == ) : 'a -> 'a -> bool = "same"
let ( != ) a b = if a == b then false else true
let min a b = if a <= b then a else b
let max a b = if a >= b then a else b

let ( |> ) x f = f x
let ( @@ ) f x = f x
let ignore _ = ()
let fst (a, _) = a
let snd (_, b) = b
let rec ( @ ) front back = match front with [] -> back | x :: rest -> x :: (rest @ back)

external ( + ) : int -> int -> int = "add"
external ( - ) : int -> int -> int = "subtract"
external ( * ) : int -> int -> int = "multiply"
external ( / ) : int -> int -> int = "divide"
external ( mod ) : int -> int -> int = "remainder"
external ( land ) : int -> int -> int = "bit_and"
external ( lor ) : int -> int -> int = "bit_or"
external ( lxor ) : int -> int -> int = "bit_xor"
external ( lsl ) : int -> int -> int = "shift_left"
external ( lsr ) : int -> int -> int = "shift_right"
external ( asr ) : int -> int -> int = "shift_right_signed"
external ( ~+ ) : int -> int = "identity"
let ( ~- ) n = 0 - n
let succ n = n + 1
let pred n = n - 1
let abs n = if n < 0 then 0 - n else n
let lnot n = n lxor (-1)
let max_int = 4611686018427387903
let min_int = -4611686018427387904

let ref contents = { contents }
let ( ! ) r = r.contents
let ( := ) r value = r.contents <- value
let incr r = r.contents <- r.contents + 1
let decr r = r.contents <- r.contents - 1

let __exit_actions : (unit -> unit) list ref = { contents = [] }
let at_exit action = __exit_actions := action :: !__exit_actions

let rec __run_exit_actions () =
  match !__exit_actions with
  | [] -> ()
  | action :: earlier -> __exit_actions := earlier; action (); __run_exit_actions ()

external __exit : int -> 'a = "exit"
let exit status = __run_exit_actions (); __exit status

external ( ^ ) : string -> string -> string = "text_append"
external string_of_int : int -> string = "text_of_int"
external int_of_char : char -> int = "identity"
let char_of_int n : char = if n < 0 || n > 255 then invalid_arg "char_of_int" else __cast n
let string_of_bool b = if b then "true" else "false"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None

let bool_of_string text =
  match bool_of_string_opt text with Some b -> b | None -> invalid_arg "bool_of_string"

(* With a prefix such as 0x, a numeral may use all 63 bits. *)
let int_of_string_opt text =
  let at i = if i < __length text then __get text i else ' ' in
  let is_negative = at 0 = '-' in
  let start = if is_negative || at 0 = '+' then 1 else 0 in
  let base, first =
    match at start, at (start + 1) with
    | '0', ('x' | 'X') -> 16, start + 2
    | '0', ('o' | 'O') -> 8, start + 2
    | '0', ('b' | 'B') -> 2, start + 2
    | '0', ('u' | 'U') -> 10, start + 2
    | _ -> 10, start in
  let digit = function
    | '0' .. '9' as c -> int_of_char c - 48
    | 'a' .. 'f' | 'A' .. 'F' as c -> (int_of_char c lor 32) - 87
    | _ -> base in
  let most = if first > start then -1 else if is_negative then min_int else max_int in
  let leading = (most lsr 1) / (base / 2) in
  let rec read i n =
    if i = __length text then Some (if is_negative then 0 - n else n)
    else if at i = '_' && i > first then read (i + 1) n
    else
      let d = digit (at i) in
      if d >= base || n < 0 || n > leading || (n = leading && d > most - n * base) then None
      else read (i + 1) (n * base + d) in
  if first < __length text then read first 0 else None

let int_of_string text =
  match int_of_string_opt text with Some n -> n | None -> failwith "int_of_string"

external print_string : string -> unit = "print"
let print_char c = print_string (__string_of_char c)
let print_int n = print_string (string_of_int n)
let print_endline text = print_string (text ^ "\n")
let print_newline () = print_string "\n"
let print_bytes (b : bytes) = print_string (__cast b).contents
external prerr_string : string -> unit = "print_error"
let prerr_char c = prerr_string (__string_of_char c)
let prerr_int n = prerr_string (string_of_int n)
let prerr_endline text = prerr_string (text ^ "\n")
let prerr_newline () = prerr_string "\n"

let stdout : out_channel = __cast 1
let stderr : out_channel = __cast 2
let output_string channel text = if channel == stdout then print_string text else prerr_string text
let output_char channel c = output_string channel (__string_of_char c)
let output_bytes channel (b : bytes) = output_string channel (__cast b).contents
let output_byte channel n = output_char channel (__cast (n land 255))

let output_substring channel text start n =
  if start < 0 || n < 0 || start > __length text - n then invalid_arg "output_substring"
  else output_string channel (__slice text start n)

let prerr_bytes b = output_bytes stderr b
let flush (_ : out_channel) = ()
let flush_all () = ()

external string_of_format : ('a, 'b, 'c, 'd) format4 -> string = "identity"
external format_of_string : ('a, 'b, 'c, 'd) format4 -> ('a, 'b, 'c, 'd) format4 = "identity"

let ( ^^ ) (a : ('a, 'b, 'c, 'd) format4) (b : ('d, 'b, 'c, 'e) format4)
  : ('a, 'b, 'c, 'e) format4 =
  __cast (string_of_format a ^ "%," ^ string_of_format b)

(* A lazy value is a reference to its state. *)
module CamlinternalLazy = struct
  exception Undefined
  type 'a state = Forced of 'a | Delayed of (unit -> 'a) | Raises of exn
end

let __make_lazy (compute : unit -> 'a) : 'a lazy_t =
  __cast { contents = CamlinternalLazy.Delayed compute }

let __force (suspension : 'a lazy_t) : 'a =
  let open CamlinternalLazy in
  let state = __cast suspension in
  match state.contents with
  | Forced value -> value
  | Raises e -> raise e
  | Delayed compute ->
    state.contents <- Raises Undefined;
    match compute () with
    | value -> state.contents <- Forced value; value
    | exception e -> state.contents <- Raises e; raise e
