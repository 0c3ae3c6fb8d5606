let rec map f = function
  | [] -> []
  | x :: rest ->
    let y = f x in
    y :: map f rest
