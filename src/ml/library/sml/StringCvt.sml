structure StringCvt = struct
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = EXACT | SCI of int option | FIX of int option | GEN of int option
  type ('a, 'b) reader = 'b -> ('a * 'b) option

  local
    fun filling c width text =
      let fun repeat n made = if n <= 0 then implode made else repeat (n - 1) (c :: made)
      in repeat (width - size text) [] end
  in
    fun padLeft c width text = filling c width text ^ text
    fun padRight c width text = text ^ filling c width text
  end

  fun splitl holds (read : (char, 'a) reader) source =
    let fun gather taken source =
          case read source of
            SOME (c, rest) =>
              if holds c then gather (c :: taken) rest else (implode (rev taken), source)
          | NONE => (implode (rev taken), source)
    in gather [] source end

  fun takel holds read source = #1 (splitl holds read source)
  fun dropl holds read source = #2 (splitl holds read source)

  fun skipWS read source =
    dropl (fn c => c = #" " orelse (#"\t" <= c andalso c <= #"\r")) read source

  abstype cs = Position of int with
    fun scanString (scan : (char, cs) reader -> ('a, cs) reader) text =
      let fun read (Position i) =
            if i < size text then SOME (__get text i, Position (i + 1)) else NONE
      in case scan read (Position 0) of SOME (value, _) => SOME value | NONE => NONE end
  end
end
