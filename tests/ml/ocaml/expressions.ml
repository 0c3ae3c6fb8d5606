(* Literals, operators and control. (* Comments nest, "*)" and all. *) *)
let int n = print_int n; print_char ' '
let bool b = print_string (string_of_bool b ^ " ")
let line = print_newline;;

int 1_000_000; int 0xFF; int 0o17; int 0b101; int (-3); int (- 3); int (~-3); int (+3); line ();;
int (7 / 2); int (-7 / 2); int (7 mod -2); int (-7 mod 2); int (2 + 3 * 4 - 1); int (2 - 3 - 4);;
int (max_int + 1); int (min_int - 1); int (max_int * 2); int (min_int / -1); int (abs min_int);;
int (6 land 3); int (6 lor 3); int (6 lxor 3); int (lnot 6); int (1 lsl 62); int (-8 asr 1);;
int (-8 lsr 1); int (1 lsl 2 lsl 1); int (succ 1 * pred 4); line ();;
bool (1 < 2 && 2 < 3 || false); bool (not true || true); bool ("abc" < "abd"); bool ('a' >= 'b');;
bool ([ 1; 2 ] < [ 1; 2; 0 ]); bool ((1, "b") > (1, "a")); bool (None < Some 0); bool (() = ());;
bool ([| 9 |] < [| 1; 1 |]); bool (ref 1 = ref 1); bool (ref 1 == ref 1); bool (1 != 2); line ();;
print_string "tab\t\"quoted\" \\ \065\x42\o103 \u{e9} split \
              line\n";;
print_string {|raw \n "text"|}; print_endline {tag| with |} inside|tag};;
List.iter print_char [ 'a'; '\''; '"'; '\\'; '\065'; '\x41'; '\n' ];;

let shadowed = let x = 1 in let x = x + 1 and y = x in let f () = x * 10 + y in let x =
  0 in f () + x
let sign n = if n < 0 then "negative" else if n = 0 then "zero" else "positive"
let () = int shadowed; print_endline (sign (-1) ^ sign 0 ^ sign 1)
let () = if shadowed > 0 then int 1; int 2
let () = if shadowed < 0 then begin int 3; int 4 end else (int 5; int 6); begin end
let () = int (1 + if true then 2 else 3); int (2 * let x = 4 in x + 1);
  int (1 + match 0 with _ -> 1)

let () =
  for i = 1 to 3 do for j = i downto 1 do int (i * j) done done;
  for _ = 1 to 0 do int 99 done;
  for i = max_int - 1 to max_int do int (max_int - i) done;
  let n = ref 27 and steps = ref 0 in
  while !n <> 1 do
    n := if !n mod 2 = 0 then !n / 2 else 3 * !n + 1;
    incr steps;
  done;
  int !steps;
  line ()

let ( +++ ) a b = a * 10 + b
let ( ** ) a b = a * 100 + b
let ( !! ) r = !(!r)
let ( >> ) f g x = g (f x)
let ( @? ) a b = a - b
let () = int (1 +++ 2 +++ 3); int (1 ** 2 ** 3); int !!(ref (ref 4)); int ((succ >> ( * ) 2) 3)
let () = int (9 @? 4 @? 1); int @@ succ @@ 4; 5 |> succ |> int; int (( mod ) 7 4); line ()
let x' = 1 and _unused = 2 and camelCase_9 = 3
let () = int (x' + camelCase_9 : int); int (fst (1, 2) + snd (3, 4)); ignore (line ())
let[@inline] double x = 2 * x [@@ocaml.doc "Doubles."]
[@@@warning "-a"]
let () = int ((double [@inlined]) 4); assert (double 1 = 2); line ()
