let test show f = print_endline (try show (f ()) with e -> Printexc.to_string e)
let text = test Fun.id and int = test string_of_int and bool = test string_of_bool
let option = test (function Some n -> string_of_int n | None -> "none")
let seen c = print_char c; c
let s = "Hello, World"

let () =
  let open String in
  text (fun () -> make 5 'x' ^ empty ^ init 3 (fun i -> seen s.[i]));
  text (fun () -> make (-1) 'x');
  text (fun () -> concat ", " [ "a"; ""; cat "b" "c" ] ^ concat "-" []);
  int (fun () -> length s + compare "b" "ab" + compare "" "a"); bool (fun () -> equal s s);
  bool (fun () -> starts_with ~prefix:"Hell" s && ends_with ~suffix:"ld" s);
  bool (fun () -> starts_with ~prefix:s "H" || ends_with ~suffix:s "d");
  text (fun () -> sub s 7 5); text (fun () -> sub s 7 6); text (fun () -> sub s 12 0);
  List.iter (fun t -> text (fun () -> concat "|" (split_on_char ',' t))) [ ""; ","; "a,,b,"; s ];
  text (fun () -> map seen s); text (fun () -> mapi (fun i c -> if i < 2 then '_' else c) s);
  int (fun () -> fold_left (fun n c -> n + Char.code (seen c)) 0 s);
  int (fun () -> fold_right (fun c n -> n + Char.code (seen c)) s 0);
  bool (fun () -> for_all (fun c -> seen c <> ',') s);
  bool (fun () -> exists (fun c -> seen c = 'l') s);
  text (fun () -> trim " \t a b\r\n" ^ trim "  " ^ escaped "\"a'\\\n\t\001\200");
  text (fun () ->
    uppercase_ascii s ^ lowercase_ascii s ^ capitalize_ascii "ab" ^ uncapitalize_ascii s);
  iter print_char s; iteri (Printf.printf "%d%c") "ab";
  List.iter (fun i ->
    int (fun () -> index_from s i 'o'); option (fun () -> index_from_opt s i 'o');
    int (fun () -> rindex_from s i 'o'); option (fun () -> rindex_from_opt s i 'o');
    bool (fun () -> contains_from s i 'o'); bool (fun () -> rcontains_from s i 'o')) [ -2; -1; 5;
    12; 13 ];
  int (fun () -> index s 'l' * rindex s 'l'); int (fun () -> index s 'z');
  bool (fun () -> contains s 'W');
  option (fun () -> index_opt s 'z'); option (fun () -> rindex_opt s 'o');
  text (fun () -> of_seq (Seq.filter (( <> ) 'l') (to_seq s)))

let () =
  [ "0"; "-12"; "+7"; "1_000"; "_1"; ""; "-"; " 1"; "1x"; "0x"; "0xfF"; "-0b11"; "0o17"; "0u12";
    "0b2";
    "4611686018427387903"; "4611686018427387904"; "-4611686018427387904"; "-4611686018427387905";
    "0x7fffffffffffffff"; "0x8000000000000000"; "0u9223372036854775807"; "0u9223372036854775808";
    "99999999999999999999" ]
  |> List.iter (fun numeral -> option (fun () -> int_of_string_opt numeral));
  int (fun () -> int_of_string "x"); bool (fun () -> bool_of_string "true");
  bool (fun () -> bool_of_string "True"); int (fun () -> int_of_char (char_of_int 256));
  int (fun () -> Char.(code (chr 256))); int (fun () -> Char.compare 'a' 'd');
  for code = 0 to 255 do
    let c = Char.chr code in
    print_string Char.(escaped c ^ escaped (uppercase_ascii c) ^ escaped (lowercase_ascii c))
  done

let () =
  let b = Bytes.of_string "hello" in
  let before = Bytes.to_string b and other = Bytes.copy b in
  b.[0] <- 'j'; Bytes.fill other 1 2 '-'; Bytes.blit_string "xy" 0 b 3 2; Bytes.blit b 0 b 1 2;
  print_bytes (Bytes.concat (Bytes.make 1 ' ') [ b; other;
    Bytes.uppercase_ascii (Bytes.sub b 1 2) ]);
  text (fun () -> before); text (fun () -> Bytes.set b 5 'x'; "");
  bool (fun () -> Bytes.of_string "b" > Bytes.of_string "ab");
  let buffer = Buffer.create 1 in
  Buffer.add_string buffer "abc"; Buffer.add_char buffer 'd'; Buffer.add_substring buffer s 7 3;
  Buffer.add_buffer buffer buffer; Buffer.add_bytes buffer b;
  text (fun () -> Buffer.contents buffer); text (fun () -> Buffer.sub buffer 2 3);
  text (fun () -> Buffer.sub buffer 2 99); text (fun () -> String.make 1 (Buffer.nth buffer 99));
  text (fun () -> Buffer.add_substring buffer s 7 9; "");
  text (fun () -> Buffer.truncate buffer 99; "");
  Buffer.truncate buffer 2; Buffer.output_buffer stdout buffer; Buffer.clear buffer;
  int (fun () -> Buffer.length buffer)
