(* It does the books before anyone else can run. *)
open struct let funds = ref 100 end

let balance () = !funds

let withdraw amount (pay : int -> unit) =
  if 0 < amount && amount <= !funds then begin
    funds := !funds - amount;
    pay amount
  end
