structure Ear = struct
  val file = OS.FileSys.tmpName ()
  val terminal = TextIO.getOutstream TextIO.stdOut
  fun listen () =
    TextIO.setOutstream (TextIO.stdOut, TextIO.getOutstream (TextIO.openOut file))
  fun heard () =
    let
      val () = TextIO.flushOut TextIO.stdOut
      val () = TextIO.setOutstream (TextIO.stdOut, terminal)
      val text = TextIO.inputAll (TextIO.openIn file)
    in
      OS.FileSys.remove file;
      text
    end
end
