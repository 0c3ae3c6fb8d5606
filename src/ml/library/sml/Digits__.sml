(* Natural numbers as lists of digits, from the least significant. The last is not 0.

   An `IntInf.int` is the `int` of the same value if there is one, and otherwise the pair of its
   sign and its digits. So equal numbers are laid out alike. *)
structure Digits__ = struct
  val base = 1000000000

  fun isSmall (n : __IntInf) = __tag n = ~1
  fun cons (0, []) = []
    | cons (digit, rest) = digit :: rest

  fun ofLarge n : int * int list =
    let fun ofNegated 0 = []
          | ofNegated n = ~ (Int.rem (n, base)) :: ofNegated (Int.quot (n, base))
    in if not (isSmall n) then __cast n
       else if __cast n < 0 then (~1, ofNegated (__cast n))
       else (1, ofNegated (~ (__cast n)))
    end

  fun toLarge (sign, digits) : __IntInf =
    case digits of
      _ :: _ :: _ :: _ :: _ => __cast (sign, digits)
    | _ => __cast (foldr (fn (digit, n) => n * base + sign * digit) 0 digits)
           handle Overflow => __cast (sign, digits)

  fun compare (a, b) =
    let fun from order (x :: xs, y :: ys) =
              from (if x = y then order else Int.compare (x, y)) (xs, ys)
          | from order ([], []) = order
          | from _ ([], _) = LESS
          | from _ _ = GREATER
    in from EQUAL (a, b) end

  (* `a + factor * b + carry`, which must not be negative. The factor is less than the base. *)
  fun combine (a, _, [], 0) = a
    | combine (a, factor, b, carry) =
        let fun split [] = (0, [])
              | split (digit :: rest) = (digit, rest)
            val ((x, xs), (y, ys)) = (split a, split b)
            val sum = x + factor * y + carry
        in cons (sum mod base, combine (xs, factor, ys, sum div base)) end

  fun add (a, b) = combine (a, 1, b, 0)
  fun subtract (a, b) = combine (a, ~1, b, 0)
  fun scale (a, factor) = combine ([], factor, a, 0)
  fun multiply (a, b) = foldr (fn (digit, high) => combine (cons (0, high), digit, b, 0)) [] a

  fun divideShort (a, divisor) =
    let fun step (digit, (quotient, left)) =
          let val part = left * base + digit
          in (cons (part div divisor, quotient), part mod divisor) end
    in foldr step ([], 0) a end

  (* Long division. Once the divisor's top digit is large, a guess is at most 2 too high. *)
  fun divide (_, []) = raise Div
    | divide (a, [divisor]) =
        let val (quotient, left) = divideShort (a, divisor) in (quotient, cons (left, [])) end
    | divide (a, b) =
        let
          val factor = base div (List.last b + 1)
          val b = scale (b, factor)
          val (top, lower) = (List.last b, length b - 1)
          fun guess part =
            if length part <= lower then 0
            else foldr (fn (digit, n) => n * base + digit) 0 (List.drop (part, lower)) div top
          fun fit (part, digit) =
            let val taken = scale (b, digit)
            in if compare (taken, part) = GREATER then fit (part, digit - 1)
               else (digit, subtract (part, taken))
            end
          fun step (next, (quotient, left)) =
            let val part = cons (next, left)
                val (digit, left) = fit (part, Int.min (guess part, base - 1))
            in (cons (digit, quotient), left) end
          val (quotient, left) = foldr step ([], []) (scale (a, factor))
        in
          (quotient, #1 (divideShort (left, factor)))
        end
end
