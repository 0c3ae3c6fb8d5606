(* One approval, one ticket. *)
local
  val issued = ref 0
in
  fun ticket (approve : unit -> bool) =
    if approve () then (issued := !issued + 1; SOME (!issued))
    else NONE
end
