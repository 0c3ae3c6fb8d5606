structure ListMergeSort = struct
  local
    fun sortWith merge [] = []
      | sortWith merge [x] = [x]
      | sortWith merge items =
          let val half = length items div 2
              val front = sortWith merge (List.take (items, half))
          in merge (front, sortWith merge (List.drop (items, half))) end
  in
    fun sort (greater : 'a * 'a -> bool) items =
      let fun merge (x :: xs, y :: ys) =
                if greater (x, y) then y :: merge (x :: xs, ys) else x :: merge (xs, y :: ys)
            | merge (xs, ys) = xs @ ys
      in sortWith merge items end

    fun uniqueSort (order : 'a * 'a -> order) items =
      let fun merge (x :: xs, y :: ys) =
                (case order (x, y) of
                   LESS => x :: merge (xs, y :: ys)
                 | EQUAL => x :: merge (xs, ys)
                 | GREATER => y :: merge (x :: xs, ys))
            | merge (xs, ys) = xs @ ys
      in sortWith merge items end
  end

  fun sorted (greater : 'a * 'a -> bool) (x :: (rest as y :: _)) =
        not (greater (x, y)) andalso sorted greater rest
    | sorted _ _ = true
end
