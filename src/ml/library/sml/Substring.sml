structure Substring = struct
  type substring = substring
  type string = string
  type char = char

  (* A substring is its string, its start and its size. *)
  fun base (part : substring) : string * int * int = __cast part

  local
    fun make (triple : string * int * int) : substring = __cast triple

    fun within (text, offset, whole) (start, count) =
      let val n = case count of SOME n => n | NONE => whole - Int.max (start, 0)
      in if start < 0 orelse n < 0 orelse start > whole - n then raise Subscript
         else make (text, offset + start, n)
      end
  in
    fun full text = make (text, 0, size text)
    fun extract (text, start, count) = within (text, 0, size text) (start, count)
    fun slice (part, start, count) = within (base part) (start, count)

    fun span (first, last) =
      let val (text, start, _) = base first
          val (other, from, n) = base last
      in if text <> other orelse from + n < start then raise Span
         else make (text, start, from + n - start)
      end
  end

  fun string part = substring (base part)
  fun substring (text, start, n) = extract (text, start, SOME n)
  fun size part = #3 (base part)
  fun isEmpty part = size part = 0

  fun sub (part, i) =
    let val (text, start, n) = base part
    in if i < 0 orelse i >= n then raise Subscript else __get text (start + i) end

  fun splitAt (part, i) = (slice (part, 0, SOME i), slice (part, i, NONE))
  fun first part = if isEmpty part then NONE else SOME (sub (part, 0))
  fun getc part = if isEmpty part then NONE else SOME (sub (part, 0), slice (part, 1, NONE))
  fun triml n part = slice (part, Int.min (n, size part), NONE)
  fun trimr n part = slice (part, 0, SOME (Int.max (size part - n, 0)))
  fun concat parts = String.concat (map string parts)
  fun concatWith between parts = String.concatWith between (map string parts)
  fun explode part = String.explode (string part)
  fun isPrefix text part = String.isPrefix text (string part)
  fun isSubstring text part = String.isSubstring text (string part)
  fun isSuffix text part = String.isSuffix text (string part)
  fun compare (a, b) = String.compare (string a, string b)
  fun collate order (a, b) = String.collate order (string a, string b)

  fun splitl holds part =
    let fun from i = if i < size part andalso holds (sub (part, i)) then from (i + 1) else i
    in splitAt (part, from 0) end

  fun splitr holds part =
    let fun from i = if i > 0 andalso holds (sub (part, i - 1)) then from (i - 1) else i
    in splitAt (part, from (size part)) end

  fun takel holds part = #1 (splitl holds part)
  fun dropl holds part = #2 (splitl holds part)
  fun dropr holds part = #1 (splitr holds part)
  fun taker holds part = #2 (splitr holds part)

  fun position text part =
    let val whole = string part
        val n = String.size text
        fun from i =
          if i + n > size part then size part else if __slice whole i n = text then i
          else from (i + 1)
    in splitAt (part, from 0) end

  fun translate f part = String.translate f (string part)

  fun fields isSeparator part =
    let val (field, rest) = splitl (not o isSeparator) part
    in if isEmpty rest then [field] else field :: fields isSeparator (triml 1 rest) end

  fun tokens isSeparator part = List.filter (not o isEmpty) (fields isSeparator part)
  fun app f part = List.app f (explode part)
  fun foldl f start part = List.foldl f start (explode part)
  fun foldr f last part = List.foldr f last (explode part)
end
