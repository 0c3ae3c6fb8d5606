(* `ahead` has the items that have been made and not yet taken, and `has_ended` says that `make`
   has since given none. A stream of a list has no `make`. *)
type 'a t = {
  make : (int -> 'a option) option;
  mutable count : int;
  mutable ahead : 'a list;
  mutable has_ended : bool;
}

exception Failure
exception Error of string

let from make = { make = Some make; count = 0; ahead = []; has_ended = false }
let of_list items = { make = None; count = 0; ahead = items; has_ended = false }

let of_indexed length get whole =
  let i = ref 0 in
  from (fun _ -> if !i < length whole then (incr i; Some (get whole (!i - 1))) else None)

let of_string = of_indexed __length __get
let of_bytes = of_indexed Bytes.length Bytes.get
let count stream = stream.count

let peek stream =
  match stream.ahead, stream.make with
  | x :: _, _ -> Some x
  | [], Some make when not stream.has_ended ->
    let made = make stream.count in
    (match made with Some x -> stream.ahead <- [ x ] | None -> stream.has_ended <- true);
    made
  | [], _ -> None

(* An end that has been seen is dropped as an item is, and `make` is then asked again. *)
let rec junk stream =
  match stream.ahead with
  | _ :: rest -> stream.ahead <- rest; stream.count <- stream.count + 1
  | [] when stream.has_ended -> stream.has_ended <- false; stream.count <- stream.count + 1
  | [] -> match peek stream with Some _ -> junk stream | None -> ()

let next stream = match peek stream with Some x -> junk stream; x | None -> raise Failure
let empty stream = match peek stream with Some _ -> raise Failure | None -> ()

let rec iter (f : 'a -> unit) stream =
  match peek stream with Some x -> junk stream; f x; iter f stream | None -> ()

let npeek n stream =
  let rec take n =
    match if n > 0 then peek stream else None with
    | Some x -> junk stream; x :: take (n - 1)
    | None -> [] in
  let items = take n in
  stream.ahead <- items @ stream.ahead;
  stream.count <- stream.count - List.length items;
  items
