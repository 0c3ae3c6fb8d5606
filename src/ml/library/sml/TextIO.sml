structure TextIO :> sig
  type outstream
  val stdOut : outstream
  val stdErr : outstream
  val output : outstream * string -> unit
  val output1 : outstream * char -> unit
  val outputSubstr : outstream * substring -> unit
  val flushOut : outstream -> unit
  val print : string -> unit
end = struct
  datatype outstream = Output | Errors

  val printError : string -> unit = _primitive "print_error"

  val stdOut = Output
  val stdErr = Errors
  fun output (Output, text) = print text
    | output (Errors, text) = printError text
  fun output1 (stream, c) = output (stream, str c)
  fun outputSubstr (stream, part : substring) = output (stream, substring (__cast part))
  fun flushOut (_ : outstream) = ()
  val print = print
end
