signature WORD = sig
  eqtype word

  val wordSize : int
  val toLarge : word -> __Word32
  val toLargeX : word -> __Word32
  val toLargeWord : word -> __Word32
  val toLargeWordX : word -> __Word32
  val fromLarge : __Word32 -> word
  val fromLargeWord : __Word32 -> word
  val toLargeInt : word -> __IntInf
  val toLargeIntX : word -> __IntInf
  val fromLargeInt : __IntInf -> word
  val toInt : word -> int
  val toIntX : word -> int
  val fromInt : int -> word
  val andb : word * word -> word
  val orb : word * word -> word
  val xorb : word * word -> word
  val + : word * word -> word
  val - : word * word -> word
  val * : word * word -> word
  val div : word * word -> word
  val mod : word * word -> word
  val min : word * word -> word
  val max : word * word -> word
  val notb : word -> word
  val ~ : word -> word
  val << : word * Word.word -> word
  val >> : word * Word.word -> word
  val ~>> : word * Word.word -> word
  val < : word * word -> bool
  val <= : word * word -> bool
  val > : word * word -> bool
  val >= : word * word -> bool
  val compare : word * word -> order
  val toString : word -> string
  val fromString : string -> word option
  val fmt : StringCvt.radix -> word -> string
  val scan : StringCvt.radix -> (char, 'a) StringCvt.reader -> (word, 'a) StringCvt.reader
end
