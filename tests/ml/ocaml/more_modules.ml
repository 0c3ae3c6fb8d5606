let numbers items = print_endline (String.concat " " (List.map string_of_int items))
let attempt f = try f () with e -> print_endline (Printexc.to_string e)

let () =
  let open StdLabels in
  let squares = Array.init 5 ~f:(fun i -> i * i) in
  Array.blit ~src:squares ~dst:squares ~src_pos:0 ~dst_pos:2 ~len:2;
  Array.sort squares ~cmp:(fun a b -> b - a);
  numbers (Array.fold_right squares ~init:[] ~f:List.cons);
  numbers (List.map ~f:String.length (String.split_on_char ~sep:' ' "to be or not"));
  print_endline (String.concat [ String.sub "labels" ~len:3 ~pos:1; "!" ] ~sep:"-");
  let line = Bytes.sub (Bytes.of_string "hal\n") ~len:4 ~pos:0 in
  print_bytes (Bytes.map line ~f:Char.uppercase_ascii)

let () =
  let stream =
    Stream.from (fun i -> Printf.printf "<%d>" i; if i < 4 then Some (i * 10) else None) in
  numbers (Stream.npeek 2 stream);
  Stream.junk stream;
  numbers (Stream.count stream :: Stream.npeek 9 stream);
  Stream.iter print_int stream;
  Stream.junk stream;
  attempt (fun () -> print_int (Stream.next stream));
  numbers [ Stream.count stream ];
  Stream.iter print_char (Stream.of_string "text\n");
  attempt (fun () -> Stream.empty (Stream.of_list [ 1 ]))

let () =
  let counter = Atomic.make 1 in
  Atomic.incr counter;
  let before = Atomic.fetch_and_add counter 5 in
  let swapped = Atomic.compare_and_set counter 7 0 in
  numbers [ before; Bool.to_int swapped; Atomic.get counter; Pervasives.succ 1 ]

let () =
  numbers [ Uchar.to_int (Uchar.succ (Uchar.of_int 0xd7ff)); Uchar.hash (Uchar.of_char 'a') ];
  attempt (fun () -> ignore (Uchar.of_int 0xd800));
  attempt (fun () -> ignore (Uchar.to_char Uchar.bom));
  attempt (fun () -> ignore (Uchar.pred Uchar.min));
  attempt (fun () -> ignore (Uchar.succ Uchar.max))

let () =
  let b = Bytes.of_string " some bytes " in
  List.iter print_bytes (Bytes.split_on_char 'e' (Bytes.capitalize_ascii (Bytes.trim b)));
  print_bytes (Bytes.extend b (-2) (-3));
  numbers [ Bytes.rindex b 's'; Bytes.fold_left (fun n c -> n + Char.code c) 0 b ];
  Seq.iter (fun c -> print_char c; Bytes.set b 4 'E') (Bytes.to_seq b);
  attempt (fun () -> String.blit "abc" 1 b 0 3);
  let buffer = Buffer.create 1 in
  Buffer.add_subbytes buffer b 1 4;
  output_bytes stdout (Bytes.of_seq (Buffer.to_seq buffer));
  output_byte stdout 266

let () =
  let open Format in
  set_margin 20;
  open_hovbox 2;
  pp_print_text std_formatter "a margin that is narrow breaks\nthese words early";
  print_char '.';
  print_break 3 1;
  print_bool (get_margin () = 20);
  close_box ();
  print_newline ();
  let later =
    dprintf "@[<v>%d@,%a@]" (get_max_indent ()) (pp_print_seq pp_print_int) (Seq.return 2) in
  ifprintf std_formatter "%d" 1;
  fprintf str_formatter "%t" later;
  printf "%s@." (flush_str_formatter ())
