structure Char = struct
  type char = char
  type string = string

  val minChar = #"\000"
  val maxChar = #"\255"
  val maxOrd = 255
  val ord = ord
  val chr = chr
  fun succ c = chr (ord c + 1)
  fun pred c = chr (ord c - 1)
  fun compare (pair : char * char) = __compare pair
  fun contains text c = List.exists (fn d => d = c) (explode text)
  fun notContains text c = not (contains text c)

  fun isAscii c = c <= #"\127"
  fun isUpper c = #"A" <= c andalso c <= #"Z"
  fun isLower c = #"a" <= c andalso c <= #"z"
  fun isDigit c = #"0" <= c andalso c <= #"9"
  fun isAlpha c = isUpper c orelse isLower c
  fun isAlphaNum c = isAlpha c orelse isDigit c
  fun isHexDigit c = isDigit c orelse contains "abcdefABCDEF" c
  fun isGraph c = #"!" <= c andalso c <= #"~"
  fun isPrint c = #" " <= c andalso c <= #"~"
  fun isPunct c = isGraph c andalso not (isAlphaNum c)
  fun isCntrl c = isAscii c andalso not (isPrint c)
  fun isSpace c = c = #" " orelse (#"\t" <= c andalso c <= #"\r")
  fun toLower c = if isUpper c then chr (ord c + 32) else c
  fun toUpper c = if isLower c then chr (ord c - 32) else c

  local
    val escapes = explode "\\\"\a\b\t\n\v\f\r"
    val letters = explode "\\\"abtnvfr"

    fun translate (from :: froms, to :: tos) (c : char) =
          if c = from then SOME (to : char) else translate (froms, tos) c
      | translate _ _ = NONE

    fun digits n text = StringCvt.padLeft #"0" n text
  in
    fun toString c =
      case translate (escapes, letters) c of
        SOME letter => "\\" ^ str letter
      | NONE =>
          if isPrint c then str c
          else if c < #" " then "\\^" ^ str (chr (ord c + 64))
          else "\\" ^ Int.toString (ord c)

    fun toCString c =
      case translate (#"'" :: #"?" :: escapes, #"'" :: #"?" :: letters) c of
        SOME letter => "\\" ^ str letter
      | NONE =>
          if isPrint c then str c
          else if c = minChar then "\\0"
          else "\\" ^ digits 3 (Int.fmt StringCvt.OCT (ord c))

    fun scan (read : (char, 'a) StringCvt.reader) source =
      let
        fun next continue source = Option.mapPartial continue (read source)
        fun numeral _ 0 code source = if code > maxOrd then NONE else SOME (chr code, source)
          | numeral base count code source =
              next (fn (c, rest) =>
                if isDigit c then numeral base (count - 1) (code * base + ord c - 48) rest
                else if base = 16 andalso isHexDigit c then
                  numeral base (count - 1) (code * base + ord (toLower c) - 87) rest
                else NONE) source
        fun control (c, rest) =
          if #"@" <= c andalso c <= #"_" then SOME (chr (ord c - 64), rest) else NONE
        fun afterGap (c, rest) = if c = #"\\" then scan read rest else NONE
        fun escape (#"^", rest) = next control rest
          | escape (#"u", rest) = numeral 16 4 0 rest
          | escape (c, rest) =
              if isDigit c then numeral 10 2 (ord c - 48) rest
              else if isSpace c then next afterGap (StringCvt.skipWS read rest)
              else Option.map (fn meant => (meant, rest)) (translate (letters, escapes) c)
        fun first (#"\\", rest) = next escape rest
          | first (c, rest) = if isPrint c andalso c <> #"\"" then SOME (c, rest) else NONE
      in next first source end
  end

  fun fromString text = StringCvt.scanString scan text
  fun fromCString text = StringCvt.scanString CString__.scan text

  val op < : char * char -> bool = op <
  val op <= : char * char -> bool = op <=
  val op > : char * char -> bool = op >
  val op >= : char * char -> bool = op >=
end
