(* Reading and writing the digits of numbers of any type. *)
structure Numeral__ = struct
  fun base StringCvt.BIN = 2
    | base StringCvt.OCT = 8
    | base StringCvt.DEC = 10
    | base StringCvt.HEX = 16

  fun digit n = __slice "0123456789ABCDEF" n 1

  fun digitValue c =
    if #"0" <= c andalso c <= #"9" then ord c - 48
    else if #"A" <= c andalso c <= #"F" then ord c - 55
    else if #"a" <= c andalso c <= #"f" then ord c - 87
    else 16

  (* Passes one of these characters. *)
  fun skip (read : (char, 'a) StringCvt.reader) chars source =
    case read source of
      SOME (c, rest) => if List.exists (fn d => d = c) (explode chars) then SOME rest else NONE
    | NONE => NONE

  (* The values of the digits, after the first of the prefixes that has a digit behind it. *)
  fun digits _ _ [] _ = NONE
    | digits radix read (prefix :: others) source =
        let fun pass (chars, rest) = Option.mapPartial (skip read chars) rest
            val gather = StringCvt.splitl (fn c => digitValue c < base radix) read
        in case Option.map gather (foldl pass (SOME source) prefix) of
             SOME ("", _) => digits radix read others source
           | SOME (text, rest) => SOME (map digitValue (explode text), rest)
           | NONE => digits radix read others source
        end

  (* `push (n, base, digit)` adds a digit, which has the sign of the whole. *)
  fun scanInteger (zero, push) radix read source =
    let
      val start = StringCvt.skipWS read source
      val sign = if isSome (skip read "~-" start) then ~1 else 1
      val start = getOpt (skip read "~-+" start, start)
      val prefixes = if radix = StringCvt.HEX then [["0", "xX"], []] else [[]]
      fun total values = foldl (fn (value, n) => push (n, base radix, sign * value)) zero values
    in
      Option.map (fn (values, rest) => (total values, rest)) (digits radix read prefixes start)
    end

  fun scanWord greatest radix read source =
    let
      val prefixes =
        if radix = StringCvt.HEX then [["0", "w", "xX"], ["0", "xX"], ["0", "w"], []]
        else [["0", "w"], []]
      fun push (value, n) =
        if n * base radix + value > greatest then raise Overflow else n * base radix + value
    in
      Option.map (fn (values, rest) => (foldl push 0 values, rest))
        (digits radix read prefixes (StringCvt.skipWS read source))
    end
end
