let word_size = 64
let int_size = 63
let big_endian = false
let max_string_length = 144115188075855863
let max_array_length = 18014398509481983
external opaque_identity : 'a -> 'a = "identity"

exception Break

let ocaml_version = "4.13.1"
