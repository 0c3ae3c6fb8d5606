#load "unix.cma";;
module Ear = struct
  open Stdlib
  let file = Filename.temp_file "client" ".txt"
  let terminal = Unix.dup Unix.stdout
  let listen () =
    flush stdout;
    Unix.dup2 (Unix.openfile file [Unix.O_WRONLY] 0) Unix.stdout
  let heard () =
    flush stdout;
    Unix.dup2 terminal Unix.stdout;
    let channel = open_in_bin file in
    let text = really_input_string channel (in_channel_length channel) in
    Sys.remove file;
    text
end
