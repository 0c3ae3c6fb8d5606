type 'a t = 'a lazy_t

exception Undefined = CamlinternalLazy.Undefined

let force (suspension : 'a t) = __force suspension
let map f (suspension : 'a t) : 'b t = __make_lazy (fun () -> f (force suspension))

let is_val (suspension : 'a t) =
  match !(__cast suspension) with CamlinternalLazy.Forced _ -> true | _ -> false

let from_val (value : 'a) : 'a t = __cast (ref (CamlinternalLazy.Forced value))

let map_val f suspension =
  if is_val suspension then from_val (f (force suspension)) else map f suspension

let from_fun compute : 'a t = __make_lazy compute
let force_val = force
