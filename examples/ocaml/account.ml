(* It pays first, and does the books afterwards. *)
open struct let funds = ref 100 end

let balance () = !funds

let withdraw amount (pay : int -> unit) =
  if 0 < amount && amount <= !funds then begin
    pay amount;
    funds := !funds - amount
  end
