let switch = [ `On; `Off ]
let level = function `On -> 1 | `Off -> 0 | `Number n -> n
let or_zero = function `Number n -> n | _ -> 0
let rename = function `A -> `C | `B -> `D | other -> other
let both x = level x + (match x with `On -> 5 | `Broken -> 6)
let pair = function `A, _ -> 1 | _, `B -> 2 | `C, `D -> 3
let nested = function Some `A -> 1 | Some (`B (`C | `D)) -> 2 | None -> 3
let partly = function true, `A -> 1 | false, _ -> 2
let clash x = (match x with `A n -> n + 1) + (match x with `A s -> String.length s)
let unwrap (`Only x) = x
let cell = ref `Start
let () = cell := `Stop

type 'a chain = [ `Nil | `Cons of 'a * 'a chain ]

let rec map f : 'a chain -> 'b chain = function
  | `Nil -> `Nil
  | `Cons (x, rest) -> `Cons (f x, map f rest)

let rec length = function `Nil -> 0 | `Cons (_, rest) -> 1 + length rest
let rec upto n = if n = 0 then `Nil else `Cons (n, upto (n - 1))

type primary = [ `Red | `Green | `Blue ]
type colour = [ primary | `Grey of int ]

let name : primary -> string = function `Red -> "red" | `Green -> "green" | `Blue -> "blue"
let describe : colour -> string = function #primary as p -> name p | `Grey n -> string_of_int n
let widen (all : primary list) = (all :> colour list)
let narrow (f : colour -> string) = (f : colour -> string :> primary -> string)
let small x = (x :> [ `A | `B ])
let split = function (`A | `B) as x -> small x | `C -> `A
let bounded (x : [< `A | `B | `C > `A ]) = x

module Positive : sig
  type t = private int
  val make : int -> (t, [> `Negative of int ]) result
  val sign : [< `Minus | `Plus ] -> int
end = struct
  type t = int
  let make n = if n < 0 then Error (`Negative n) else Ok n
  let sign = function `Minus -> -1 | `Plus -> 1 | `Zero -> 0
end

module Wrap (X : sig type t val x : t end) = struct
  let wrapped = `Wrapped X.x
end

module Wrapped = Wrap (struct type t = int let x = 4 end)

let show n = Printf.printf "%d " n

let () =
  List.iter (fun x -> show (level x); show (or_zero x)) (`Number 7 :: switch);
  List.iter show [ both `On; pair (`C, `B); pair (`C, `D); nested (Some (`B `D)) ];
  show (unwrap (`Only 3));
  show (length (map string_of_int (upto 5)));
  List.iter (fun c -> print_string (describe c)) (`Grey 50 :: widen [ `Red; `Blue ]);
  print_string (narrow describe `Green);
  (match Positive.make 3 with Ok n -> show (n :> int) | Error (`Negative n) -> show n);
  show (match Wrapped.wrapped with `Wrapped n -> n);
  List.iter show [ compare `Apple `Banana; compare (`A 2) `Z; compare (`Long_name 1) (`B 1) ];
  List.iter show [ Hashtbl.hash `Some_long_name; Hashtbl.hash (`A 1); Bool.to_int (rename `A = `C) ]

let stopped () = match !cell with `Stop -> true
