(* Literals, operators and control. (* Comments nest. *) *)
fun int n = print (Int.toString n ^ " ")
fun bool b = print (Bool.toString b ^ " ")
fun line () = print "\n";

app int [~3, 0x1F, ~0xa, 007, ~ 3, ~(2 - 5), abs ~4, 2 + 3 * 4 - 1, 2 - 3 - 4];
app int [7 div 2, ~7 div 2, 7 div ~2, 7 mod ~2, ~7 mod 2, ~7 mod ~2];
app bool [1 < 2 andalso 2 < 3 orelse false, not true, "abc" < "abd", #"a" >= #"b", "" <= "a"];
app bool [[1, 2] = [1, 2], (1, "a") <> (1, "b"), {a = 1, b = 2} = {b = 2, a = 1}, () = {}];
app bool [ref 1 = ref 1, let val r = ref (fn x => x + 1) in r = r end, SOME [NONE] = SOME [SOME 1]];
line ();
print "tab\t\"quoted\" \\ \065\^A gap\
      \ here\n";
print (implode [#"a", #"\"", #"\\", #"\n"]);
5 + 5;
int it;

val x = 1
val x = x + 1 and y = x
val z = let val x = 10; fun f () = x + y val x = 0 in int x; int y; f () end
val () = (int z; int (if z > 5 then 1 else 2); int (case z of 11 => 1 | _ => 0); line ())
val n = ref 27 and steps = ref 0
val () = while !n <> 1 do (n := (if !n mod 2 = 0 then !n div 2 else 3 * !n + 1);
  steps := !steps + 1)
val () = int (!steps before steps := 0)
val () = int ((fn x => fn y => x - y) 5 3 : int)
val () = bool (false orelse if true then true else raise Div)
val x' = 1 and a_b'c = 2 and !%& = 3
val () = (int (x' + a_b'c + !%&); int (#2 (1, 2, 3)); int (#b {a = 1, b = 4}); line ())

fun say text value = (print text; value)
val _ = say "a" 1 + say "b" 2 * say "c" 3
val _ = (say "d" 1, [say "e" 2, say "f" 3], say "g" 1 :: say "h" [])
val _ = {z = say "i" 1, a = say "j" 2, 1 = say "k" 3}
val _ = say "l" (fn x => say "n" (fn y => x + y)) (say "m" 1) (say "o" 2)
val a = say "p" 1 and b = say "q" 2
val () = say "r" (ref 0) := say "s" 1
val () = line ()
