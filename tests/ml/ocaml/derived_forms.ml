(* Forms that the parser rewrites, and names that they depend on. *)

let show n = Printf.printf "%d\n" n
let noisy n = show n; n

(* The sides of "and*" are evaluated from the left. *)
let () =
  let ( let* ) x f = f x and ( and* ) a b = (a, b) in
  let* a = noisy 1 and* b = noisy 2 and* c = noisy 3 in
  let* a in
  show (a + b * c)

let rec length : type a. a list -> int = function [] -> 0 | _ :: rest -> 1 + length rest
let () = show (length [ 1 ] + length [ "a"; "b" ])

module Indexing = struct
  let ( .%() ) a i = a.(i) + 1
  let ( .%()<- ) a i v = a.(i) <- v * 2
  let a = [| 1 |]
  let () = a.%(0) <- 4; show a.%(0)

  module Array = struct let get a i = a + i end
  let () = show 1 .(2)
end

(* A sign is part of a literal, and a call on anything else. *)
let () =
  let ( ~- ) x = x + 100 and x = 3 in
  List.iter show [ -x; -3; - (3); +x; 4611686018427387904; 0x7fff_ffff_ffff_ffff ]

let () =
  let ( ** ) = ( - ) and ( !! ) x = x * 2 and ( #+ ) = ( * ) in
  List.iter show [ 10 ** 3 ** 2; !!3 + 1; succ 2 #+ 3; 1 + if true then 1 else 2 + 10 ]

module Own_lists = struct
  type t = [] | ( :: ) of int * t
  let rec sum = function [] -> 0 | [ a; b ] -> a * b | a :: rest -> a + sum rest
end

let () = show (Own_lists.(sum [ noisy 1; noisy 2; 3 ]) + List.length (0 :: [ 1; 2 ]))
let () = print_endline ("\065\x41\o101\u{e9}\
                         b" ^ {x|\n|}|x})
