exception Stop of int
type shape = Dot | Line of int | Box of { w : int; mutable h : int }
type handler = { name : string; run : int -> int }

let say text = print_endline text
let noisy n = Printf.printf "<%d>" n; n
let checked n = if noisy n < 0 then raise (Stop n) else n

let attempt label f =
  match f () with
  | n -> Printf.printf "%s gives %d\n" label n
  | exception Stop n when checked (abs n) > 5 -> Printf.printf "%s stops far\n" label
  | exception Stop n -> Printf.printf "%s stops at %d\n" label n
  | exception Division_by_zero -> say (label ^ " divides by zero")
  | exception Invalid_argument why -> say (label ^ ": " ^ why)
  | exception Failure why -> say (label ^ " fails: " ^ why)
  | exception Match_failure _ -> say (label ^ " does not match")
  | exception Assert_failure _ -> say (label ^ " is not so")
  | exception _ -> say (label ^ " raises something else")

let () = attempt "operands" (fun () -> noisy 1 + checked 2 * noisy 3 - checked 4 + noisy 5)
let () = attempt "early" (fun () -> noisy 1 + checked (-2) + noisy 3)
let () = attempt "far" (fun () -> checked (-9))
let () = attempt "subjects" (fun () -> match noisy 1, checked 2, noisy 3 with a, b, c -> a + b + c)
let () = attempt "divide" (fun () -> 7 / noisy 0)
let () = attempt "remainder" (fun () -> 7 mod noisy 0)
let () = attempt "quotient" (fun () -> -7 / noisy 2 + 7 mod noisy (-2))
let () = attempt "get" (fun () -> [| 1; 2 |].(noisy 2))
let () = attempt "set" (fun () -> let a = [| 1 |] in a.(0) <- 5; a.(a.(0)) <- 2; 0)
let () = attempt "byte" (fun () -> Char.code "ab".[noisy (-1)])
let () = attempt "library" (fun () -> List.hd (List.map checked []))
let () = attempt "assert" (fun () -> assert (checked 1 = 2); 0)
let () = attempt "partial" (fun () -> (function Dot -> 0 | Line 1 -> 1) (Line (noisy 2)))
let () = attempt "let" (fun () -> let (a, Some b) = (noisy 1, if noisy 2 > 0 then None else Some 1) in a + b)

let curried a = let a = checked a in fun b -> let b = noisy b in fun c -> checked (a + b + c)
let () = attempt "curried" (fun () -> curried (noisy 1) (noisy 2) (noisy 3))
let () = attempt "cut short" (fun () -> curried (noisy (-1)) (noisy 2) (noisy 3))

let size = function
  | Line n when checked n > 3 -> 1
  | Box { w; h } when checked w = h -> 2
  | Line _ | Dot -> 3
let () = attempt "guards" (fun () -> size (Line 4) + size (Line 2) + size (Box { w = 1; h = checked 1 }))
let () = attempt "past the guards" (fun () -> size (Box { w = 1; h = 2 }))

let () = attempt "for" (fun () -> for i = noisy 2 downto checked 0 - 3 do ignore (checked i) done; 0)
let () = attempt "to the end" (fun () -> for i = max_int - 1 to max_int do ignore (checked i) done; 0)
let () = attempt "while" (fun () -> let n = ref 2 in while checked !n < 5 do decr n done; 0)

let table = [ { name = "succ"; run = succ }; { name = "checked"; run = checked } ]
let () = List.iter (fun h -> attempt h.name (fun () -> h.run (-1))) table
let () = List.iter print_string [ "a"; "b" ]; List.iter (Printf.printf "%s%d" "c") [ 1; 2 ]

let [ first; second ] = [ checked 1; checked 2 ]
let () = attempt "outermost" (fun () -> first + second)

let fresh () = let exception Mine in (fun () -> raise Mine), (fun f -> try f () with Mine -> 1)
let () = attempt "own" (fun () -> let r, h = fresh () in h r)
let () = attempt "another's" (fun () -> let r, _ = fresh () and _, h = fresh () in h r)

let hidden k v e = let next = checked k + checked v in (if e > 0 then checked e else next) + k + v
let () = attempt "names" (fun () -> hidden 1 2 3)
