open Format

type tree = Leaf of string | Branch of int * tree list

let seed = ref 3
let random n = seed := (!seed * 1103515245 + 12345) land 0xFFFFFFF; (!seed lsr 8) mod n

let rec grow depth =
  if depth = 0 then Leaf (String.make (1 + random 14) 'x')
  else Branch (random 7, List.init (random 5) (fun _ -> grow (random depth)))

let rec pp f = function
  | Leaf text -> pp_print_string f text
  | Branch (style, children) ->
    let spaced = pp_print_list ~pp_sep:pp_print_space pp in
    let commas = pp_print_list ~pp_sep:(fun f () -> fprintf f ",@ ") pp in
    match style with
    | 0 -> fprintf f "@[(%a)@]" spaced children
    | 1 -> fprintf f "@[<v 2>v@,%a@]" (pp_print_list pp) children
    | 2 -> fprintf f "@[<hv %d>[%a@;<1 -1>]@]" 1 commas children
    | 3 -> fprintf f "@[<hov2>hov@;%a@]" commas children
    | 4 -> fprintf f "@[<h>%a@]" spaced children
    | 5 -> fprintf f "@[<9>begin@ %a@,end@]" commas children
    | _ -> fprintf f "{%a@\n}" spaced children

let () = for _ = 1 to 60 do printf "%a@." pp (grow 7) done
let () = print_endline (asprintf "%a|%5d|%s" (pp_print_option pp_print_int) (Some 1) 2 "a@b")
let () = print_endline (sprintf "@[%d@ %a@]@@ 1@%% @{<tag>x@} @<1>%s @x@" 1 (fun () s ->
  s) "a" "wide")
let () = printf "early@ late\n"; Stdlib.print_string "direct"; printf "%!"
let () = open_box 0; print_int 1; print_space (); print_string "left until the end"
let () = at_exit (fun () -> Stdlib.print_string "first ")
