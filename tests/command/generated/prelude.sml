datatype tree = A | B | C of int | D of tree * tree | E of int * tree
exception Stop
exception Code of int
fun t n x = (print (" " ^ Int.toString n); x)
fun report f =
  (print ">>";
   print ((" = " ^ Int.toString (f ())
           handle Stop => " Stop"
                | Code n => " Code " ^ Int.toString n
                | Match => " Match"
                | Bind => " Bind"
                | Div => " Div"
                | Subscript => " Subscript") ^ "\n"));
