structure SMLofNJ = struct
  structure Cont = struct
    (* A continuation is a function that does not return. *)
    abstype 'a cont = Continuation with end

    val callcc : ('a cont -> 'a) -> 'a = _primitive "callcc"
    fun throw (k : 'a cont) (value : 'a) : 'b = __cast k value

    local
      val exit : int -> unit = _primitive "exit"
    in
      fun isolate (f : 'a -> unit) : 'a cont = __cast (fn x => (f x handle _ => (); exit 0))
    end
  end

  structure Susp :> sig
    type 'a susp
    val delay : (unit -> 'a) -> 'a susp
    val force : 'a susp -> 'a
  end = struct
    type 'a susp = (unit -> 'a) ref

    val delay = ref
    fun force cell = let val value = !cell () in cell := (fn () => value); value end
  end
end
