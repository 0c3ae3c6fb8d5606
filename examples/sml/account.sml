(* It pays first, and does the books afterwards. *)
local
  val funds = ref 100
in
  fun balance () = !funds

  fun withdraw (amount, pay : int -> unit) =
    if 0 < amount andalso amount <= !funds
    then (pay amount; funds := !funds - amount)
    else ()
end
