(* Every form of pattern. *)
type suit = Clubs | Diamonds | Hearts | Spades
type card = Joker | Card of suit * int | Pair of (int * int)
type point = { x : int; y : int; mutable seen : bool }

let describe = function
  | Joker -> "joker"
  | Card ((Hearts | Diamonds), (1 | 11 | 12 | 13 as rank)) -> "red " ^ string_of_int rank
  | Card (suit, rank) when suit = Spades && rank > 5 -> "high spade"
  | Card _ -> "card"
  | Pair ((a, _) as both) -> string_of_int (a + snd both)

let kind = function
  | 'a' | 'e' | 'i' | 'o' | 'u' -> "vowel"
  | 'a' .. 'z' | 'A' .. 'Z' -> "letter"
  | '0' .. '9' -> "digit"
  | _ -> "other"

let shape = function
  | [] -> "empty"
  | [ _ ] -> "one"
  | [ a; b ] when a = b -> "twins"
  | _ :: ([ _ ] | [ _; _ ]) -> "few"
  | _ :: _ :: _ -> "many"

let axis = function
  | { x = 0; y = 0; _ } -> 0
  | { x = 0; y = n; _ } | { x = n; y = 0; _ } -> n
  | { x; y; seen = true } -> x * y
  | { x : int; _ } -> -x

let number = function -1 -> "minus" | 0 -> "zero" | _ -> "other"
let word = function "yes" | "y" -> Some true | "no" -> Some false | "" | _ -> None
let total = function [||] -> 0 | [| a |] -> a | [| a; b |] -> a + b | _ -> -1
let xor a b = match a, b with true, false | false, true -> true | _ -> false
let content { contents = (n : int) } = n
let forced (lazy n) = n + 1
let rec compress = function a :: (b :: _ as rest) -> if a = b then compress rest
  else a :: compress rest | short -> short
let (a, b), [ c; _ ], Some d = (1, 2), [ 3; 4 ], Some 5
let { x = left; y = top; _ } as corner = { x = 6; y = 7; seen = false }
let widen = function (None as nothing) -> nothing | Some n -> Some (string_of_int n)
let deep = function Some (Ok (x :: _), _) | Some (Error x, true) -> x | Some _ | None -> 0

let all show items = print_endline (String.concat ", " (List.map show items))
let () =
  all describe [ Joker; Card (Hearts, 12); Card (Spades, 6); Card (Clubs, 1); Pair (1, 2) ];
  all kind [ 'e'; 'x'; 'Q'; '7'; '?' ];
  all shape [ []; [ 1 ]; [ 1; 1 ]; [ 1; 2 ]; [ 1; 2; 3; 4 ] ];
  all number [ -1; 0; 1 ];
  all string_of_bool [ word "y" = Some true; word "" = None; xor true true; widen None = None ];
  all string_of_int
    [ axis corner; axis { corner with x = 0 }; axis { corner with seen = true }; total [| 1; 2 |];
      total [| 1; 2; 3 |]; content (ref 3); forced (lazy 1); a + b + c + d + left + top;
      deep (Some (Ok [ 4 ], false)); deep (Some (Error 5, true)); deep (Some (Ok [], true)) ];
  all string_of_int (compress [ 1; 1; 2; 3; 3; 3; 1 ]);
  (try (function 1 -> ()) 2 with Match_failure (_, line, column) ->
    Printf.printf "%d:%d " line column);
  try let [ _ ] = [] in () with Match_failure _ -> print_endline "no match"

let place f =
  try f () with Match_failure (_, l, c) | Assert_failure (_, l, c) -> Printf.printf "%d:%d " l c
let by_parameter (Some x) = x
let by_later_parameter () [ x ] = x

let () =
  place (fun () -> match 1 with 2 -> ());
  place (fun () -> print_int (match 1 with 2 -> 3));
  place (fun () -> let Some x = None in x);
  place (fun () -> by_parameter None);
  place (fun () -> by_later_parameter () []);
  place (fun () -> (fun [ x ] -> x) []);
  place (fun () -> assert (1 = 2))
