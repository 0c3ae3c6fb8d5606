structure Byte = struct
  fun byteToChar (byte : __Word8) : char = __cast byte
  fun charToByte (c : char) : __Word8 = __cast c
  fun bytesToString (bytes : Word8Vector.vector) : string = __cast bytes
  fun stringToBytes (text : string) : Word8Vector.vector = __cast text
  fun unpackStringVec bytes = bytesToString (Word8VectorSlice.vector bytes)
  fun unpackString bytes = bytesToString (Word8ArraySlice.vector bytes)

  fun packString (bytes, i, part) =
    Word8Array.copyVec {src = stringToBytes (Substring.string part), dst = bytes, di = i}
end
