local
  datatype vector = Vector
  abstype slice = Slice with end
in
  structure Word8s__ = Bytes__ (
    type elem = __Word8 type vector = vector type slice = slice
    fun ofChar (c : char) : __Word8 = __cast c)
end
