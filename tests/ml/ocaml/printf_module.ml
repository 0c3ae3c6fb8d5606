open Printf

let () =
  [ 0; 7; -7; 1234567; max_int; min_int ]
  |> List.iter (fun n ->
    printf "%d|%i|%5d|%-5d|%05d|%+d|% d|%.3d|%6.3d|%+05d|%#d|" n n n n n n n n n n n;
    printf "%u|%x|%X|%o|%#x|%#X|%#o|%04x|%#06x|%-4x|\n" n n n n n n n n n n);
  printf "%s|%8s|%-8s|%2s|%S|%10S|\n" "abc" "abc" "abc" "abc" "a\"b\n" "c";
  printf "%c|%C|%C|%b|%B|%6b|100%%|a@b|%@|%,%!\n" 'a' 'b' '\n' true false true;
  printf "%*d|%-*d|%*s|%.*d|\n" 4 1 4 2 (-4) "x" 3 5;
  printf "%a and %t\n" (fun out n -> fprintf out "<%d>" n) 3 (fun out -> output_string out "this");
  print_endline (sprintf "%a%t" (fun () n -> string_of_int n) 3 (fun () -> "!"));
  let partial = printf "once %d %d\n" 1 in
  print_string "before ";
  partial 2; partial 3;
  eprintf "unseen %d\n" 1; ifprintf stdout "unseen %d" 1;
  let buffer = Buffer.create 8 in
  bprintf buffer "%d-%a" 1 Buffer.add_string "two";
  ksprintf print_endline "%s!" (Buffer.contents buffer);
  kfprintf (fun out -> output_char out '\n'; flush out) stdout "%d" 4

let log format = printf ("[log] " ^^ format ^^ "\n")
let pair : (int -> string -> unit, out_channel, unit) format = "%d=%s\n"
let () = log "%d %s" 1 "a"; printf pair 2 "b"; print_string (string_of_format pair)
let () = printf (if true then "yes %d\n" else "no %d\n") 1
