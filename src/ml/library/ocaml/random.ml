(* OCaml's generator: a lagged Fibonacci sequence, whose first 55 numbers come from MD5. *)

let sines = [|
  0xd76aa478; 0xe8c7b756; 0x242070db; 0xc1bdceee; 0xf57c0faf; 0x4787c62a; 0xa8304613; 0xfd469501;
  0x698098d8; 0x8b44f7af; 0xffff5bb1; 0x895cd7be; 0x6b901122; 0xfd987193; 0xa679438e; 0x49b40821;
  0xf61e2562; 0xc040b340; 0x265e5a51; 0xe9b6c7aa; 0xd62f105d; 0x02441453; 0xd8a1e681; 0xe7d3fbc8;
  0x21e1cde6; 0xc33707d6; 0xf4d50d87; 0x455a14ed; 0xa9e3e905; 0xfcefa3f8; 0x676f02d9; 0x8d2a4c8a;
  0xfffa3942; 0x8771f681; 0x6d9d6122; 0xfde5380c; 0xa4beea44; 0x4bdecfa9; 0xf6bb4b60; 0xbebfbc70;
  0x289b7ec6; 0xeaa127fa; 0xd4ef3085; 0x04881d05; 0xd9d4d039; 0xe6db99e5; 0x1fa27cf8; 0xc4ac5665;
  0xf4292244; 0x432aff97; 0xab9423a7; 0xfc93a039; 0x655b59c3; 0x8f0ccc92; 0xffeff47d; 0x85845dd1;
  0x6fa87e4f; 0xfe2ce6e0; 0xa3014314; 0x4e0811a1; 0xf7537e82; 0xbd3af235; 0x2ad7d2bb; 0xeb86d391;
|]

let rotations = [| 7; 12; 17; 22; 5; 9; 14; 20; 4; 11; 16; 23; 6; 10; 15; 21 |]

(* The four bytes from `4 * i` on, least first. *)
let word text i =
  let byte j = int_of_char (__get text (4 * i + j)) lsl (8 * j) in
  byte 0 + byte 1 + byte 2 + byte 3

(* The digest of a text of at most 55 bytes, which is one block. *)
let md5 text =
  let bytes n = String.init 4 (fun j -> char_of_int ((n lsr (8 * j)) land 255)) in
  let padding = "\128" ^ String.make (55 - __length text) '\000' in
  let block = text ^ padding ^ bytes (8 * __length text) ^ bytes 0 in
  let a0, b0, c0, d0 = 0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476 in
  let rec round i a b c d =
    if i = 64 then bytes (a0 + a) ^ bytes (b0 + b) ^ bytes (c0 + c) ^ bytes (d0 + d)
    else
      let mixed, place =
        match i / 16 with
        | 0 -> (b land c) lor (lnot b land d), i
        | 1 -> (d land b) lor (lnot d land c), 5 * i + 1
        | 2 -> b lxor c lxor d, 3 * i + 5
        | _ -> c lxor (b lor lnot d), 7 * i in
      let sum = (a + mixed + sines.(i) + word block (place mod 16)) land 0xffffffff in
      let by = rotations.(i / 16 * 4 + i mod 4) in
      round (i + 1) d ((b + (sum lsl by) + (sum lsr (32 - by))) land 0xffffffff) b c in
  round 0 a0 b0 c0 d0

let low_bits = 0x3fffffff

module State = struct
  type t = { numbers : int array; mutable position : int }

  let make seeds =
    let seeds = if Array.length seeds = 0 then [| 0 |] else seeds in
    let numbers = Array.init 55 (fun i -> i) and digest = ref "x" in
    for i = 0 to 54 + max 55 (Array.length seeds) do
      digest := md5 (!digest ^ string_of_int seeds.(i mod Array.length seeds));
      numbers.(i mod 55) <- (numbers.(i mod 55) lxor word !digest 0) land low_bits
    done;
    { numbers; position = 0 }

  let copy state = { state with numbers = Array.copy state.numbers }

  let bits state =
    let position = (state.position + 1) mod 55 in
    let old = state.numbers.(position) in
    let next = (state.numbers.((position + 24) mod 55) + (old lxor (old lsr 25))) land low_bits in
    state.position <- position;
    state.numbers.(position) <- next;
    next

  let rec int state bound =
    if bound <= 0 || bound > low_bits then invalid_arg "Random.int";
    let drawn = bits state in
    if drawn - drawn mod bound > low_bits - bound + 1 then int state bound else drawn mod bound

  let bool state = bits state land 1 = 0
end

(* None until the first use. *)
let current = ref None
let full_init seeds = current := Some (State.make seeds)
let init seed = full_init [| seed |]
let rec state () = match !current with Some state -> state | None -> init 27182818; state ()
let bits () = State.bits (state ())
let int bound = State.int (state ()) bound
let bool () = State.bool (state ())
let get_state () = State.copy (state ())
let set_state state = current := Some (State.copy state)
