(* What every Standard ML program starts with. It is checked with each program, so it is small. *)

datatype 'a option = NONE | SOME of 'a
datatype order = LESS | EQUAL | GREATER
abstype substring = Substring with end

exception Bind and Match and Chr and Div and Domain and Empty and Option
exception Overflow and Size and Span and Subscript
exception Fail of string

val __cast : 'a -> 'b = _primitive "identity"
val __add : 'a -> 'a -> 'a = _primitive "checked_add"
val __subtract : 'a -> 'a -> 'a = _primitive "checked_subtract"
val __multiply : 'a -> 'a -> 'a = _primitive "checked_multiply"
val __divide : 'a -> 'a -> 'a = _primitive "floor_divide"
val __remainder : 'a -> 'a -> 'a = _primitive "floor_remainder"
val __equal : 'a -> 'a -> bool = _primitive "sml_equal"
val __less : 'a -> 'a -> bool = _primitive "less"
val __atMost : 'a -> 'a -> bool = _primitive "at_most"
val __field : 'a -> int -> 'b = _primitive "index"
val __tag : 'a -> int = _primitive "tag"
val __write : 'a -> 'b -> unit = _primitive "write"
val __append : string -> string -> string = _primitive "text_append"
val __get : string -> int -> char = _primitive "text_get"
val __slice : string -> int -> int -> string = _primitive "text_slice"

fun not b = if b then false else true
fun op + (a : 'number, b) = __add a b
fun op - (a : 'number, b) = __subtract a b
fun op * (a : 'number, b) = __multiply a b
fun op div (a : 'number, b) = __divide a b
fun op mod (a : 'number, b) = __remainder a b
fun ~ (n : 'number) = __subtract (__cast 0) n
fun abs (n : 'integer) = if __less n 0 then __subtract 0 n else n
fun op < (a : 'ordered, b : 'ordered) = __less a b
fun op > (a : 'ordered, b : 'ordered) = __less b a
fun op <= (a : 'ordered, b : 'ordered) = __atMost a b
fun op >= (a : 'ordered, b : 'ordered) = __atMost b a
fun op <> (a : ''a, b : ''a) = if __equal a b then false else true
fun op = (a : ''a, b : ''a) = __equal a b
fun __compare (a, b) = if __less a b then LESS else if __less b a then GREATER else EQUAL

fun ! (ref contents) = contents
fun op := (cell : 'a ref, value : 'a) = __write (__field cell 0) value
fun op o (f, g) x = f (g x)
fun op before (value, ()) = value
fun ignore _ = ()

fun getOpt (SOME x, _) = x
  | getOpt (NONE, default) = default
fun isSome (SOME _) = true
  | isSome NONE = false
fun valOf (SOME x) = x
  | valOf NONE = raise Option

fun null [] = true
  | null _ = false
fun hd (x :: _) = x
  | hd [] = raise Empty
fun tl (_ :: rest) = rest
  | tl [] = raise Empty
fun __onto [] back = back
  | __onto (x :: rest) back = __onto rest (x :: back)
fun rev items = __onto items []
fun op @ (front, back) = __onto (rev front) back
fun foldl f total [] = total
  | foldl f total (x :: rest) = foldl f (f (x, total)) rest
fun foldr f last items = foldl f last (rev items)
fun length items =
  let fun count n [] = n
        | count n (_ :: rest) = count (n + 1) rest
  in count 0 items end
fun app (f : 'a -> unit) [] = ()
  | app f (x :: rest) = (f x; app f rest)
fun map f [] = []
  | map f (x :: rest) = f x :: map f rest

val vector : 'a list -> 'a vector = _primitive "block_of_list"
val print : string -> unit = _primitive "print"
val size : string -> int = _primitive "text_length"
val str : char -> string = _primitive "text_of_char"
val concat : string list -> string = _primitive "text_concat"
val ord : char -> int = _primitive "identity"
fun chr n : char = if n < 0 orelse n > 255 then raise Chr else __cast n
fun op ^ (a, b) = __append a b
fun implode chars = concat (map str chars)
fun explode text =
  let fun from i chars = if i < 0 then chars else from (i - 1) (__get text i :: chars)
  in from (size text - 1) [] end
fun substring (text, start, n) =
  if start < 0 orelse n < 0 orelse start > size text - n then raise Subscript
  else __slice text start n

fun exnName (e : exn) : string = if __tag e = 0 then __field (__field e 0) 0 else __field e 0
fun exnMessage (Fail message) = "Fail: " ^ message
  | exnMessage Bind = "nonexhaustive binding failure"
  | exnMessage Match = "nonexhaustive match failure"
  | exnMessage Div = "divide by zero"
  | exnMessage Domain = "domain error"
  | exnMessage Overflow = "overflow"
  | exnMessage Size = "size"
  | exnMessage Subscript = "subscript out of bounds"
  | exnMessage e = exnName e
