(* A linked list. A traversal reads a link before it calls back, as OCaml's does. *)
type 'a chain = End | Link of 'a * 'a chain ref
type 'a t = { mutable size : int; mutable front : 'a chain; mutable back : 'a chain }

exception Empty

let create () = { size = 0; front = End; back = End }
let clear queue = queue.size <- 0; queue.front <- End; queue.back <- End

let attach queue front back size =
  (match queue.back with End -> queue.front <- front | Link (_, next) -> next := front);
  queue.back <- back;
  queue.size <- queue.size + size

let add x queue = let link = Link (x, ref End) in attach queue link link 1
let push = add

let take queue =
  match queue.front with
  | End -> raise Empty
  | Link (x, { contents = End }) -> clear queue; x
  | Link (x, next) -> queue.front <- !next; queue.size <- queue.size - 1; x

let is_empty queue = queue.size = 0
let take_opt queue = if is_empty queue then None else Some (take queue)
let pop = take
let peek queue = match queue.front with End -> raise Empty | Link (x, _) -> x
let peek_opt queue = if is_empty queue then None else Some (peek queue)
let top = peek
let length queue = queue.size

let to_seq queue =
  Seq.unfold (function End -> None | Link (x, next) -> Some (x, !next)) queue.front

let iter f queue = Seq.iter f (to_seq queue)
let fold f start queue = Seq.fold_left f start (to_seq queue)

let transfer source target =
  if source.size > 0 then (attach target source.front source.back source.size; clear source)

let add_seq queue items = Seq.iter (fun x -> add x queue) items
let of_seq items = let queue = create () in add_seq queue items; queue
let copy queue = of_seq (to_seq queue)
