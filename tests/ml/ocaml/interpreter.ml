(* A small language: its parser, its type checker and its evaluator. *)
type expr =
  | Int of int
  | Var of string
  | Add of expr * expr
  | Fun of string * expr
  | App of expr * expr
  | Let of { name : string; bound : expr; body : expr }

module Env = Map.Make (String)

type value = Number of int | Closure of string * expr * value Env.t
type ty = TInt | Arrow of ty * ty | Unknown of ty option ref

exception Error of string

let rec parse = function
  | "fun" :: x :: rest -> let body, rest = parse rest in Fun (x, body), rest
  | "let" :: name :: rest ->
    let bound, rest = parse rest in
    let body, rest = parse rest in
    Let { name; bound; body }, rest
  | (("+" | "@") as operator) :: rest ->
    let a, rest = parse rest in
    let b, rest = parse rest in
    (if operator = "+" then Add (a, b) else App (a, b)), rest
  | word :: rest -> (match int_of_string_opt word with Some n -> Int n | None -> Var word), rest
  | [] -> raise (Error "the text ends early")

let rec resolve = function Unknown { contents = Some t } -> resolve t | t -> t

let rec unify a b =
  match resolve a, resolve b with
  | TInt, TInt -> ()
  | Unknown r, Unknown s when r == s -> ()
  | Unknown r, t | t, Unknown r -> r := Some t
  | Arrow (a, b), Arrow (c, d) -> unify a c; unify b d
  | _ -> raise (Error "the types differ")

let rec infer env = function
  | Int _ -> TInt
  | Var x ->
    (try Env.find x env with Not_found -> Printf.ksprintf (fun m -> raise (Error m)) "no %s" x)
  | Add (a, b) -> List.iter (fun e -> unify (infer env e) TInt) [ a; b ]; TInt
  | Fun (x, body) -> let t = Unknown (ref None) in Arrow (t, infer (Env.add x t env) body)
  | App (f, a) -> let t = Unknown (ref None) in unify (infer env f) (Arrow (infer env a, t)); t
  | Let { name; bound; body } -> infer (Env.add name (infer env bound) env) body

let rec eval env e =
  match e with
  | Int n -> Number n
  | Var x -> Env.find x env
  | Fun (x, body) -> Closure (x, body, env)
  | Let l -> eval (Env.add l.name (eval env l.bound) env) l.body
  | Add (a, b) -> begin
      match eval env a, eval env b with Number m, Number n -> Number (m + n) | _ -> assert false
    end
  | App (f, a) ->
    match eval env f with
    | Closure (x, body, saved) -> eval (Env.add x (eval env a) saved) body
    | Number _ -> assert false

let run text =
  match text |> String.split_on_char ' ' |> parse |> fst |> fun e -> ignore (infer Env.empty e);
  eval Env.empty e with
  | Number n -> Printf.printf "%d\n" n
  | Closure _ -> print_endline "<fun>"
  | exception Error message -> print_endline message

let () = List.iter run [ "let f fun x + x x @ f @ f 3"; "fun x x"; "+ 1 fun x x"; "y"; "+ 1" ]
