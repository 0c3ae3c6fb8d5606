module type STACK = sig
  (** A persistent stack. *)
  type 'a t
  exception Empty
  val empty : 'a t
  val push : 'a -> 'a t -> 'a t
  val peek : 'a t -> 'a
  val pop : 'a t -> 'a t
end

module ListStack : STACK = struct
  type 'a t = 'a list
  exception Empty
  let empty = []
  let push = List.cons
  let peek = function [] -> raise Empty | x :: _ -> x
  let pop = function [] -> raise Empty | _ :: rest -> rest
  let hidden = 0
end

let () = print_int ListStack.(empty |> push 1 |> push 2 |> pop |> peek)
let () = let open ListStack in try peek empty with Empty -> print_string " empty "
let () = try ListStack.(peek empty) with e -> print_endline (Printexc.to_string e)

module Geometry = struct
  type point = { x : int; y : int }
  type turn = Left | Right
  let origin = { x = 0; y = 0 }
  module Moves = struct
    let up p = { p with y = p.y + 1 }
  end
  let () = print_string "loaded "
end

module Moves = Geometry.Moves
let p = Moves.up { Geometry.x = 1; y = 2 }
let name = function Geometry.Left -> "left" | Geometry.(Right) -> "right"
let () = Printf.printf "%d %d %s\n" p.Geometry.y Geometry.origin.x (name Geometry.Right)

module type RING = sig
  type t
  val zero : t
  val ( + ) : t -> t -> t
  val show : t -> string
end

module type UNITAL = sig
  include RING
  val one : t
end

module Integers = struct
  type t = int
  let zero = 0
  let ( + ) = Stdlib.( + )
  let show = string_of_int
end

module Open : UNITAL with type t = int = struct include Integers let one = 1 end
module Sealed = (Open : UNITAL)
module type PLAIN = RING with type t := int
module Plain : PLAIN = Integers
module type LIKE = module type of Integers
let () = print_endline (Open.(show (one + 2)) ^ Sealed.(show (one + one)) ^ Plain.show 4)

module Counter : sig
  type t = private int
  val next : unit -> t
end = struct
  type t = int
  let count = ref 0
  let next () = incr count; !count
end

module Lists = struct
  let rec last = function [] -> None | [ x ] -> Some x | _ :: rest -> last rest
  let length _ = -1
end

let () =
  let module L = struct include List include Lists end in
  print_int (L.length [] + L.hd [ 5 ] + Stdlib.List.length [ 1 ]);
  print_string (string_of_bool (Counter.next () > Counter.next ()))

open Geometry
open! Moves
let () = print_int (up origin).y
