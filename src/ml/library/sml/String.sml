structure String = struct
  type string = string
  type char = char

  val maxSize = 16777215
  val size = size
  val substring = substring
  val op ^ = op ^
  val concat = concat
  val str = str
  val implode = implode
  val explode = explode

  fun sub (text, i) = if i < 0 orelse i >= size text then raise Subscript else __get text i

  fun extract (text, start, SOME n) = substring (text, start, n)
    | extract (text, start, NONE) =
        if start < 0 then raise Subscript else substring (text, start, size text - start)

  fun concatWith _ [] = ""
    | concatWith between (first :: rest) =
        concat (first :: foldr (fn (piece, later) => between :: piece :: later) [] rest)

  fun concatWithMap between f items = concatWith between (map f items)
  fun translate f text = concat (map f (explode text))
  fun map f text = translate (str o f) text
  fun implodeRev chars = implode (List.rev chars)
  fun rev text = implodeRev (explode text)

  fun fields isSeparator text =
    let fun from start i found =
          if i = size text then List.rev (__slice text start (i - start) :: found)
          else if isSeparator (__get text i) then
            from (i + 1) (i + 1) (__slice text start (i - start) :: found)
          else from start (i + 1) found
    in from 0 0 [] end

  fun tokens isSeparator text = List.filter (fn field => field <> "") (fields isSeparator text)

  local
    fun isAt i part text =
      i >= 0 andalso i + size part <= size text andalso __slice text i (size part) = part
  in
    fun isPrefix part text = isAt 0 part text
    fun isSuffix part text = isAt (size text - size part) part text

    (* In SML/NJ the empty string is no part of itself. *)
    fun isSubstring part text =
      let fun from i = i < size text andalso (isAt i part text orelse from (i + 1))
      in from 0 end
  end

  fun compare (pair : string * string) = __compare pair
  fun collate order (a, b) = List.collate order (explode a, explode b)
  fun toString text = translate Char.toString text
  fun toCString text = translate Char.toCString text

  fun __gather scan found source =
    case scan source of
      SOME (c, rest) => __gather scan (c :: found) rest
    | NONE => (implodeRev found, source)

  fun scan read source =
    let
      fun passGaps source =
        case Option.map (StringCvt.splitl Char.isSpace read) (Numeral__.skip read "\\" source) of
          SOME (blanks, next) =>
            (case Numeral__.skip read "\\" next of
               SOME after => if blanks = "" then source else passGaps after
             | NONE => source)
        | NONE => source
      fun next source =
        case read (passGaps source) of
          SOME (#"\"", rest) => SOME (#"\"", rest)
        | _ => Char.scan read source
      val (text, rest) = __gather next [] source
      val rest = passGaps rest
    in
      if text = "" andalso isSome (read rest) then NONE else SOME (text, rest)
    end

  fun fromString text = StringCvt.scanString scan text

  (* SML/NJ wants all of the text to be right. *)
  fun fromCString text =
    case __gather (CString__.scan List.getItem) [] (explode text) of
      (meant, []) => SOME meant
    | _ => NONE

  val op < : string * string -> bool = op <
  val op <= : string * string -> bool = op <=
  val op > : string * string -> bool = op >
  val op >= : string * string -> bool = op >=
end
