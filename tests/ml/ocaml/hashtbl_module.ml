open Hashtbl

let show table = iter (Printf.printf "%s=%d ") table; Printf.printf "(%d)\n" (length table)
let table : (string, int) t = create 1

let () =
  List.iteri (fun i word -> add table word i) [ "one"; "two"; "three"; "two"; "four"; "" ];
  show table;
  List.iter print_int (find table "two" :: find_all table "two");
  remove table "two"; remove table "none"; replace table "one" 9; replace table "five" 5;
  Printf.printf " %b %b\n" (mem table "two") (find_opt table "six" = None);
  let other = copy table in
  filter_map_inplace (fun _ n -> if n mod 2 = 0 then None else Some (-n)) other;
  show table; show other;
  for i = 1 to 100 do add table (string_of_int (i mod 70)) i done;
  show table; print_int (stats table).num_buckets; print_int (stats table).max_bucket_length;
  print_endline (fold (fun key _ all -> key ^ all) table "");
  show (of_seq (to_seq table));
  Seq.iter print_string (to_seq_keys other); Seq.iter print_int (to_seq_values other);
  clear table; add_seq table (to_seq other); show table;
  reset table; replace_seq table (to_seq other); show table;
  try print_int (find table "none") with Not_found -> print_endline "not found"

type key = Plain | Tagged of int * string

let () =
  List.iter (Printf.printf "%d ")
    [ hash 0; hash (-1); hash max_int; hash 'a'; hash "abcde"; hash (1, 2); hash [ 1; 2; 3 ];
      hash Plain;
      hash (Tagged (1, "a")); hash (Some true); hash (List.init 30 Fun.id); hash [| 1 |];
      hash (ref 2) ]

module Caseless = Make (struct
  type t = string
  let equal a b = String.lowercase_ascii a = String.lowercase_ascii b
  let hash key = hash (String.lowercase_ascii key)
end)

let () =
  let table = Caseless.create 4 in
  List.iteri (fun i word -> Caseless.replace table word i) [ "a"; "B"; "A"; "c" ];
  Caseless.remove table "C";
  Caseless.iter (Printf.printf "%s=%d ") table;
  print_int (Caseless.find table "b")
