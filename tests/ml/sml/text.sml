(* Int, Bool, Char, String, Substring, StringCvt and TextIO. *)
fun test show f = print ((show (f ()) handle e => exnName e) ^ "\n")
fun text f = test (fn s => s) f
fun texts f = test (String.concatWith "|") f
fun ints f = texts (map Int.toString o f)
fun bools f = texts (map Bool.toString o f)
fun optional show = fn SOME x => show x | NONE => "none"
fun order LESS = "<" | order EQUAL = "=" | order GREATER = ">"
val s = "Hello, big  World"

val () = app (fn (a, b) => let open Int in
  ints (fn () =>
    [quot (a, b), rem (a, b), a div b, a mod b, min (a, b), max (a, b), sign a, abs a]);
  texts (fn () => [order (compare (a, b)), Bool.toString (sameSign (a, b)), toString (~ a * b)])
end) [(7, 2), (~7, 2), (7, ~2), (~7, ~2), (6, ~3), (0, 1), (1, 0)]
val () = let open StringCvt in
  texts (fn () => map (fn radix => Int.fmt radix ~171) [BIN, OCT, DEC, HEX]);
  texts (fn () => map (optional Int.toString o Int.fromString)
    ["12", " \n+3x", "~4", "-5", "", "x", "~", "- 1", "0x1F", "007"]);
  texts (fn () =>
    map (optional Int.toString o scanString (Int.scan HEX)) ["ff", "0x1F", "0xg", "g"]);
  texts (fn () => [optional Int.toString (Int.fromString "99999999999999999999")]);
  texts (fn () =>
    map (optional Bool.toString o Bool.fromString) ["true", " falsehood", "TRUE", ""]);
  texts (fn () => [padLeft #"0" 4 "12", padRight #"." 4 "12", padLeft #" " 1 "12"]);
  text (fn () => takel Char.isAlpha List.getItem (skipWS List.getItem (explode "  ab1")))
end

val () = let open Char in
  app (fn holds =>
    text (fn () => String.toString (implode (List.filter holds (List.tabulate (256, chr))))))
    [isAlpha, isAlphaNum, isAscii, isCntrl, isDigit, isGraph, isHexDigit, isLower, isPrint, isPunct,
     isSpace, isUpper, contains "abc", fn _ => true];
  text (fn () => implode [succ #"a", pred #"b", toUpper #"a", toLower #"A", toUpper #"1"]);
  text (fn () => str (succ maxChar)); text (fn () => str (pred minChar));
  text (fn () => str (chr 256));
  texts (fn () => [order (compare (#"a", #"b")), toCString #"?", toCString #"\200"]);
  texts (fn () => map (optional toString o fromString)
    ["a", "", "\\n", "\\065", "\\300", "\\^A", "\\u0041", "\\q", "\n", "\\ \\b", "\\6"])
end

val () = let open String in
  ints (fn () => [size s, ord (sub (s, 1))]); text (fn () => str (sub (s, size s)));
  List.app (fn (i, n) =>
    (text (fn () => substring (s, i, n)); text (fn () => extract (s, i, NONE))))
    [(7, 3), (17, 0), (~1, 1), (18, 0), (7, 11), (1, ~1)];
  texts (fn () =>
    [concat ["a", "b"], concatWith ", " [], implode (explode (rev s)), map Char.toUpper s]);
  text (fn () => translate (fn #" " => "" | c => str c ^ str c) s);
  texts (fn () => tokens Char.isSpace s); texts (fn () => fields Char.isSpace (s ^ " "));
  texts (fn () => fields Char.isSpace "" @ tokens Char.isSpace "");
  bools (fn () => [isPrefix "He" s, isPrefix s "He", isSuffix "ld" s, isSubstring "big" s,
                   isSubstring "" "", isSubstring "bug" s, "a" < "b"]);
  texts (fn () => [order (compare ("b", "ab")), order (collate (fn _ => EQUAL) ("b", "ab"))]);
  texts (fn () => List.map (optional toString o fromString) ["a\\tb", "", "a\\qb", "\\q", "a\nb"])
end

val () = let
  open Substring
  val part = substring (s, 2, 12)
  fun parts f = texts (map string o f)
  fun halves f = parts (fn () => let val (a, b) = f () in [a, b] end)
in
  parts (fn () => [part, full "a", extract (s, 7, NONE), slice (part, 1, SOME 2), triml 2 part,
                   trimr 2 part, triml 99 part, dropl Char.isAlpha part, taker Char.isAlpha part]);
  parts (fn () => [slice (part, 11, SOME 2)]); parts (fn () => [triml ~1 part]);
  halves (fn () => splitl Char.isAlpha part); halves (fn () => splitr Char.isAlpha part);
  halves (fn () => splitAt (part, 3)); halves (fn () => position "big" part);
  halves (fn () => position "none" part); parts (fn () => [span (splitAt (part, 3))]);
  parts (fn () => tokens Char.isSpace part); parts (fn () => fields Char.isSpace part);
  ints (fn () =>
    [size part, #2 (base (triml 1 part)), ord (sub (part, 0)), ord (valOf (first part))]);
  text (fn () => implode (foldl op :: (explode part) part) ^ concat [part, #2 (valOf (getc part))]);
  bools (fn () => [isEmpty part, isPrefix "llo" part, compare (part, full s) = GREATER])
end

val () = (TextIO.output (TextIO.stdOut, "out"); TextIO.output1 (TextIO.stdOut, #"!"))
val () = (TextIO.flushOut TextIO.stdOut; TextIO.print "\n")
