module Max (Order : sig
  type t
  val less : t -> t -> bool
end) = struct
  let largest = function
    | [] -> None
    | x :: rest ->
      let bigger a b = if Order.less a b then b else a in
      Some (List.fold_left bigger x rest)
end
