open Stdlib__Formats

let __write add target pieces =
  let rec each = function
    | [] -> ()
    | (Literal text | Converted text) :: rest -> add target text; each rest
    | Printer print :: rest -> ignore (print (__cast target)); each rest
    | Flush :: rest -> each rest in
  each pieces

let kfprintf (continue : out_channel -> 'd) channel (format : ('a, out_channel, unit, 'd) format4) =
  collect (fun pieces -> __write output_string channel pieces; continue channel) format

let kbprintf (continue : Buffer.t -> 'd) buffer (format : ('a, Buffer.t, unit, 'd) format4) =
  collect (fun pieces -> __write Buffer.add_string buffer pieces; continue buffer) format

let ksprintf (continue : string -> 'd) (format : ('a, unit, string, 'd) format4) =
  let rec texts = function
    | [] -> []
    | (Literal text | Converted text) :: rest -> text :: texts rest
    | Printer print :: rest -> let text = __cast (print (__cast ())) in text :: texts rest
    | Flush :: rest -> texts rest in
  collect (fun pieces -> continue (__concat (texts pieces))) format

let ikfprintf continue (target : 'b) (format : ('a, 'b, 'c, 'd) format4) =
  collect (fun _ -> continue target) format

let fprintf channel (format : ('a, out_channel, unit) format) = kfprintf ignore channel format
let printf format = fprintf stdout format
let eprintf format = fprintf stderr format
let sprintf (format : ('a, unit, string) format) = ksprintf (fun text -> text) format
let bprintf buffer (format : ('a, Buffer.t, unit) format) = kbprintf ignore buffer format
let ifprintf target format = ikfprintf ignore target format
let kprintf = ksprintf
let ikbprintf continue (buffer : Buffer.t) (format : ('a, Buffer.t, unit, 'd) format4) =
  ikfprintf continue buffer format

let ibprintf buffer format = ikbprintf ignore buffer format
