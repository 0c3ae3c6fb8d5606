type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t

let empty : 'a t = fun () -> Nil
let return x : 'a t = fun () -> Cons (x, empty)
let cons x (rest : 'a t) : 'a t = fun () -> Cons (x, rest)

let rec append (front : 'a t) (back : 'a t) : 'a t = fun () ->
  match front () with Nil -> back () | Cons (x, rest) -> Cons (x, append rest back)

let rec map f (items : 'a t) : 'b t = fun () ->
  match items () with Nil -> Nil | Cons (x, rest) -> Cons (f x, map f rest)

let rec filter holds (items : 'a t) : 'a t = fun () ->
  match items () with
  | Nil -> Nil
  | Cons (x, rest) -> if holds x then Cons (x, filter holds rest) else filter holds rest ()

let rec filter_map f (items : 'a t) : 'b t = fun () ->
  match items () with
  | Nil -> Nil
  | Cons (x, rest) ->
    match f x with Some y -> Cons (y, filter_map f rest) | None -> filter_map f rest ()

let rec concat (parts : 'a t t) : 'a t = fun () ->
  match parts () with Nil -> Nil | Cons (part, rest) -> append part (concat rest) ()

let flat_map (f : 'a -> 'b t) (items : 'a t) : 'b t = concat (map f items)
let concat_map = flat_map

let rec fold_left f total (items : 'b t) =
  match items () with Nil -> total | Cons (x, rest) -> fold_left f (f total x) rest

let iter f items = fold_left (fun () x -> f x) () items

let rec unfold step state : 'a t = fun () ->
  match step state with None -> Nil | Some (x, next) -> Cons (x, unfold step next)
