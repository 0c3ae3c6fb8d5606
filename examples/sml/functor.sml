functor Max (type t val less : t * t -> bool) = struct
  fun bigger (a, b) = if less (a, b) then b else a
  fun largest [] = NONE
    | largest (x :: rest) = SOME (foldl bigger x rest)
end
