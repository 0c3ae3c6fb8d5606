(* Oppen's pretty printer, with OCaml's boxes. A token waits in a queue until its size is known, or
   until what waits cannot fit on the line. *)

open Stdlib__Formats

type box = Horizontal | Vertical | Consistent | Packed | Structural
type token = Text of string | Break of int * int | Open of int * box | Close | Newline

(* A box's size reaches to its end, and a break's to the next break. It is negative until known. *)
type waiting = { token : token; length : int; mutable size : int }

type formatter = {
  write : string -> unit;
  queue : waiting Queue.t;
  mutable unmeasured : (int * waiting) list;  (* With the total that had come after each. *)
  mutable boxes : (box * int) list;  (* Those being written, with their widths. *)
  mutable depth : int;
  mutable come : int;
  mutable written : int;
  mutable room : int;
  mutable indent : int;
  mutable is_new_line : bool;
  mutable margin : int;
  mutable most_indent : int;
  mutable least_room : int;
}

let endless = 1000000010

let new_line f width offset =
  f.indent <- min f.most_indent (f.margin - width + offset);
  f.room <- f.margin - f.indent;
  f.is_new_line <- true;
  f.write ("\n" ^ repeat f.indent ' ')

let write f size token =
  match token, f.boxes with
  | Text text, _ -> f.room <- f.room - size; f.is_new_line <- false; f.write text
  | Open (offset, box), boxes ->
    (match boxes with
     | _ when f.margin - f.room <= f.most_indent -> ()
     | [] -> f.write "\n"
     | (outer, width) :: _ -> if outer <> Horizontal && width > f.room then new_line f width 0);
    let box = if box = Vertical || size > f.room then box else Horizontal in
    f.boxes <- (box, f.room - offset) :: boxes
  | Close, _ :: outer -> f.boxes <- outer
  | Newline, [] -> f.write "\n"
  | Newline, (_, width) :: _ -> new_line f width 0
  | Break (spaces, offset), (box, width) :: _ ->
    let breaks =
      match box with
      | Horizontal -> false
      | Vertical | Consistent -> true
      | Packed -> size > f.room
      | Structural ->
        not f.is_new_line && (size > f.room || f.indent > f.margin - width + offset) in
    if breaks then new_line f width offset
    else (f.room <- f.room - spaces; f.write (repeat spaces ' '))
  | (Close | Break _), [] -> ()

let rec advance f =
  match Queue.peek_opt f.queue with
  | Some next when next.size >= 0 || f.come - f.written >= f.room ->
    ignore (Queue.take f.queue);
    write f (if next.size >= 0 then next.size else endless) next.token;
    f.written <- f.written + next.length;
    advance f
  | _ -> ()

let enqueue f waiting = f.come <- f.come + waiting.length; Queue.add waiting f.queue

(* Settles the size of the latest break, or that of the latest box. *)
let measure f ~break =
  match f.unmeasured with
  | (total, _) :: _ when total < f.written -> f.unmeasured <- []
  | (_, latest) :: earlier when break = (match latest.token with Break _ -> true | _ -> false) ->
    latest.size <- latest.size + f.come;
    f.unmeasured <- earlier
  | _ -> ()

let enqueue_unmeasured f token length =
  let waiting = { token; length; size = 0 - f.come } in
  enqueue f waiting;
  (match token with Break _ -> measure f ~break:true | _ -> ());
  f.unmeasured <- (f.come, waiting) :: f.unmeasured

let start_box box f offset = f.depth <- f.depth + 1; enqueue_unmeasured f (Open (offset, box)) 0
let pp_open_box f offset = start_box Structural f offset
let pp_open_hbox f () = start_box Horizontal f 0
let pp_open_vbox f offset = start_box Vertical f offset
let pp_open_hvbox f offset = start_box Consistent f offset
let pp_open_hovbox f offset = start_box Packed f offset

let pp_close_box f () =
  if f.depth > 1 then begin
    enqueue f { token = Close; length = 0; size = 0 };
    measure f ~break:true;
    measure f ~break:false;
    f.depth <- f.depth - 1
  end

let print_as f size text = enqueue f { token = Text text; length = size; size }; advance f
let pp_print_string f text = print_as f (__length text) text
let pp_print_int f n = pp_print_string f (string_of_int n)
let pp_print_char f c = pp_print_string f (__string_of_char c)
let pp_print_bool f b = pp_print_string f (string_of_bool b)
let pp_print_break f spaces offset = enqueue_unmeasured f (Break (spaces, offset)) spaces
let pp_print_space f () = pp_print_break f 1 0
let pp_print_cut f () = pp_print_break f 0 0
let pp_force_newline f () = enqueue f { token = Newline; length = 0; size = 0 }; advance f

let restart f =
  Queue.clear f.queue;
  f.unmeasured <- []; f.boxes <- []; f.depth <- 0;
  f.come <- 1; f.written <- 1; f.room <- f.margin; f.indent <- 0;
  pp_open_hovbox f 0

let pp_print_flush f () =
  while f.depth > 1 do pp_close_box f () done;
  f.come <- endless;
  advance f;
  restart f

let pp_print_newline f () = pp_print_flush f (); f.write "\n"

let pp_get_margin f () = f.margin
let pp_get_max_indent f () = f.most_indent

let pp_set_max_indent f n =
  if n > 1 && n < f.margin then begin
    f.least_room <- f.margin - n;
    f.most_indent <- n;
    restart f
  end

let pp_set_margin f n =
  if n >= 1 then begin
    f.margin <- min n (endless - 1);
    let fitted = max (f.margin - f.least_room) (f.margin / 2) in
    pp_set_max_indent f (if f.most_indent <= f.margin then f.most_indent else fitted)
  end

let pp_print_as = print_as
let pp_print_bytes f b = pp_print_string f (String.of_bytes b)

let pp_print_text f text =
  let rec from start i =
    let word () = pp_print_string f (__slice text start (i - start)) in
    if i = __length text then (if start < i then word ())
    else
      match __get text i with
      | ' ' -> word (); pp_print_space f (); from (i + 1) (i + 1)
      | '\n' -> word (); pp_force_newline f (); from (i + 1) (i + 1)
      | _ -> from start (i + 1) in
  from 0 0

let pp_print_seq ?(pp_sep = pp_print_cut) print f items =
  let each is_first x = if not is_first then pp_sep f (); print f x; false in
  ignore (Seq.fold_left each true items)

let pp_print_result ~ok ~error f = function Ok x -> ok f x | Error e -> error f e

let pp_print_list ?(pp_sep = pp_print_cut) print f items =
  List.iteri (fun i x -> if i > 0 then pp_sep f (); print f x) items

let pp_print_option ?(none = fun _ () -> ()) print f = function
  | Some x -> print f x
  | None -> none f ()

let make write =
  let f = { write; queue = Queue.create (); unmeasured = []; boxes = []; depth = 0; come = 0;
            written = 0; room = 0; indent = 0; is_new_line = true;
            margin = 78; most_indent = 68; least_room = 10 } in
  restart f;
  f

let formatter_of_out_channel channel = make (output_string channel)
let formatter_of_buffer buffer = make (Buffer.add_string buffer)

let flushed_at_exit channel =
  let f = formatter_of_out_channel channel in
  at_exit (pp_print_flush f);
  f

let std_formatter = flushed_at_exit stdout
let err_formatter = flushed_at_exit stderr
let print_string text = pp_print_string std_formatter text
let print_int n = pp_print_int std_formatter n
let print_space () = pp_print_space std_formatter ()
let print_cut () = pp_print_cut std_formatter ()
let print_flush () = pp_print_flush std_formatter ()
let print_newline () = pp_print_newline std_formatter ()
let open_box offset = pp_open_box std_formatter offset
let close_box () = pp_close_box std_formatter ()
let print_char c = pp_print_char std_formatter c
let print_bool b = pp_print_bool std_formatter b
let print_bytes b = pp_print_bytes std_formatter b
let print_break spaces offset = pp_print_break std_formatter spaces offset
let force_newline () = pp_force_newline std_formatter ()
let open_hbox () = pp_open_hbox std_formatter ()
let open_vbox offset = pp_open_vbox std_formatter offset
let open_hvbox offset = pp_open_hvbox std_formatter offset
let open_hovbox offset = pp_open_hovbox std_formatter offset
let set_margin n = pp_set_margin std_formatter n
let set_max_indent n = pp_set_max_indent std_formatter n
let get_margin () = pp_get_margin std_formatter ()
let get_max_indent () = pp_get_max_indent std_formatter ()
let stdbuf = Buffer.create 0
let str_formatter = formatter_of_buffer stdbuf

let flush_str_formatter () =
  pp_print_flush str_formatter ();
  let text = Buffer.contents stdbuf in
  Buffer.clear stdbuf;
  text

let after n text = __slice text n (__length text - n)

(* What stands between `<` and `>` at the start of some pieces, and the pieces after it. *)
let bracketed pieces =
  let rec read inside = function
    | Literal text :: rest ->
      (match String.index_opt text '>' with
       | Some i -> Some (after 1 (inside ^ __slice text 0 i), Literal (after (i + 1) text) :: rest)
       | None -> read (inside ^ text) rest)
    | Converted text :: rest -> read (inside ^ text) rest
    | _ -> None in
  match pieces with
  | Literal text :: _ when String.starts_with ~prefix:"<" text -> read "" pieces
  | _ -> None

let open_described f description =
  let text = String.trim description in
  let is_letter i = i < __length text && 'a' <= __get text i && __get text i <= 'z' in
  let rec letters i = if is_letter i then letters (i + 1) else i in
  let refuse () = failwith ("invalid box description \"" ^ String.escaped description ^ "\"") in
  let offset =
    match String.trim (after (letters 0) text) with
    | "" -> 0
    | numeral -> match int_of_string_opt numeral with Some n -> n | None -> refuse () in
  match __slice text 0 (letters 0) with
  | "" | "b" -> start_box Structural f offset
  | "h" -> start_box Horizontal f offset
  | "v" -> start_box Vertical f offset
  | "hv" -> start_box Consistent f offset
  | "hov" -> start_box Packed f offset
  | _ -> refuse ()

let numbers text =
  List.map int_of_string_opt (List.filter (( <> ) "") (String.split_on_char ' ' text))

(* Obeys `@c`, and gives the pieces that are left. *)
let directive f c rest =
  let described = bracketed (if c = '<' then Literal "<" :: rest else rest) in
  let given =
    match described with Some (inside, later) -> numbers inside, later | None -> [], rest in
  match c, described, given with
  | '[', Some (inside, later), _ -> open_described f inside; later
  | '[', None, _ -> pp_open_box f 0; rest
  | ']', _, _ -> pp_close_box f (); rest
  | ',', _, _ -> pp_print_cut f (); rest
  | ';', _, ([ Some spaces ], later) -> pp_print_break f spaces 0; later
  | ';', _, ([ Some spaces; Some offset ], later) -> pp_print_break f spaces offset; later
  | (' ' | ';'), _, _ -> pp_print_space f (); rest
  | '.', _, _ -> pp_print_newline f (); rest
  | '\n', _, _ -> pp_force_newline f (); rest
  | '?', _, _ -> pp_print_flush f (); rest
  | '{', Some (_, later), _ -> later
  | ('{' | '}'), _, _ -> rest
  | '<', _, ([ Some size ], Literal "" :: Converted text :: later) -> print_as f size text; later
  | '<', _, ([ Some size ], Literal text :: later) ->
    let stop = Option.value (String.index_opt text '@') ~default:(__length text) in
    print_as f size (__slice text 0 stop);
    Literal (after stop text) :: later
  | '@', _, _ -> pp_print_char f '@'; rest
  | _ -> pp_print_char f '@'; Literal (__string_of_char c) :: rest

let rec obey f call = function
  | [] -> ()
  | Literal "" :: rest | Literal "@" :: (Literal "%" :: _ as rest) -> obey f call rest
  | Converted text :: rest -> pp_print_string f text; obey f call rest
  | Printer print :: rest -> call print; obey f call rest
  | Flush :: rest -> pp_print_flush f (); obey f call rest
  | Literal text :: rest ->
    match String.index_opt text '@' with
    | Some 0 when __length text > 1 ->
      obey f call (directive f (__get text 1) (Literal (after 2 text) :: rest))
    | Some i when i > 0 ->
      pp_print_string f (__slice text 0 i);
      obey f call (Literal (after i text) :: rest)
    | _ -> pp_print_string f text; obey f call rest

let call_on f print = ignore (print (__cast f))
let kfprintf continue f format =
  collect (fun pieces -> obey f (call_on f) pieces; continue f) format
let fprintf f format = kfprintf ignore f format
let printf format = fprintf std_formatter format
let eprintf format = fprintf err_formatter format

let to_string call pieces =
  let buffer = Buffer.create 0 in
  let f = formatter_of_buffer buffer in
  obey f (call f) pieces;
  pp_print_flush f ();
  Buffer.contents buffer

let kasprintf continue format = collect (fun pieces -> continue (to_string call_on pieces)) format

let ksprintf continue format =
  let call f print = pp_print_string f (__cast (print (__cast ()))) in
  collect (fun pieces -> continue (to_string call pieces)) format

let asprintf format = kasprintf (fun text -> text) format
let sprintf format = ksprintf (fun text -> text) format
let print_as size text = pp_print_as std_formatter size text
let ikfprintf continue f format = collect (fun _ -> continue f) format
let ifprintf f format = ikfprintf ignore f format

let kdprintf continue format =
  collect (fun pieces -> continue (fun f -> obey f (call_on f) pieces)) format

let dprintf format = kdprintf (fun print -> print) format
