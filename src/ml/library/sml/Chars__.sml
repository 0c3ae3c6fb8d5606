structure Chars__ = Bytes__ (
  type elem = char type vector = string type slice = substring
  fun ofChar (c : char) = c)
