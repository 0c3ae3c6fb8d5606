type 'a t = 'a ref

let make = ref
let get = ( ! )
let set = ( := )
let exchange cell value = let old = !cell in cell := value; old
let compare_and_set cell seen value = !cell == seen && (cell := value; true)
let fetch_and_add cell n = exchange cell (!cell + n)
let incr = incr
let decr = decr
