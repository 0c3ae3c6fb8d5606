structure Bool = struct
  datatype bool = datatype bool

  val not = not
  fun toString b = if b then "true" else "false"

  fun scan (read : (char, 'a) StringCvt.reader) source =
    let fun expect value [] source = SOME (value, source)
          | expect value (c :: chars) source =
              case read source of
                SOME (d, rest) => if c = d then expect value chars rest else NONE
              | NONE => NONE
        fun word value = expect value (explode (toString value)) (StringCvt.skipWS read source)
    in case word true of NONE => word false | found => found end

  fun fromString text = StringCvt.scanString scan text
end
