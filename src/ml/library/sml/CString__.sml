structure CString__ = struct
  (* One character, or one of C's escapes. *)
  fun scan (read : (char, 'a) StringCvt.reader) source =
    let
      val escapes = ListPair.zip (explode "\\\"'?abtnvfr", explode "\\\"'?\a\b\t\n\v\f\r")

      (* At most `count` digits, and at least one. *)
      fun numeral base count code source =
        let fun finish () =
              case code of SOME n => if n > 255 then NONE else SOME (chr n, source) | NONE => NONE
        in case read source of
             SOME (c, rest) =>
               if count = 0 orelse Numeral__.digitValue c >= base then finish ()
               else
                 let val next = getOpt (code, 0) * base + Numeral__.digitValue c
                 in numeral base (count - 1) (SOME (Int.min (next, 256))) rest end
           | NONE => finish ()
        end

      fun escape _ (#"x", rest) = numeral 16 ~1 NONE rest
        | escape source (c, rest) =
            case List.find (fn (letter, _) => letter = c) escapes of
              SOME (_, meant) => SOME (meant, rest)
            | NONE => numeral 8 3 NONE source
    in
      case read source of
        SOME (#"\\", rest) => Option.mapPartial (escape rest) (read rest)
      | SOME (c, rest) => if #" " <= c andalso c <= #"~" then SOME (c, rest) else NONE
      | NONE => NONE
    end
end
