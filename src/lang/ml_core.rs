//! What the core grows by for ML: [`MlValue`]s, [`MlStep`]s and [`Primitive`]s.
//!
//! ML's types are erased, and its values are laid out as OCaml lays them out, so that comparing and
//! hashing agree with OCaml's:
//!
//! | in ML | here |
//! | --- | --- |
//! | `int`, `char`, `bool`, `()` | an integer; `false` and `()` are 0 |
//! | a constructor with no argument | an integer, counted among those of its type |
//! | one with arguments | a block, whose tag is counted among those of its type |
//! | a tuple, a record, an array, a `ref` | a block with tag 0 |
//! | a mutable field, an array's element | a cell, as that field of the block |
//! | an exception's constructor | a block with [`CONSTRUCTOR_TAG`]: its name and its number |
//! | an exception | its constructor, or a block with tag 0: its constructor and its arguments |

use super::Span;
use super::core::{Comp, Value, Var};
use std::rc::Rc;

/// The tag of an exception's constructor.
pub const CONSTRUCTOR_TAG: u32 = 248;

/// The exceptions of a failed `assert` or match, in either language.
pub const FAILURES: [&str; 4] = ["Assert_failure", "Match_failure", "Match", "Bind"];

#[derive(Clone, Debug, PartialEq)]
pub enum MlValue {
    /// A string, which is bytes.
    Text(Rc<[u8]>),
    /// A tag and its fields.
    Block(u32, Vec<Value>),
    Function(Function),
}

/// `fun x y .. -> M`, curried: applying it to fewer arguments does nothing but remember them.
#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub parameters: Vec<Var>,
    pub body: Rc<Comp>,
    pub span: Span,
}

/// A place in the same function that [`MlStep::Jump`] can go to. No two joins have the same one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

/// The last step of a computation.
#[derive(Clone, Debug, PartialEq)]
pub enum MlStep {
    /// `f x y ..`, curried.
    Call(Value, Vec<Value>),
    Field(Value, u32),
    Primitive(Primitive, Vec<Value>),
    /// The first branch is taken unless the value is 0.
    If(Value, Comp, Comp),
    /// By an integer's value or a block's tag. With no default, some arm must fit.
    Switch {
        subject: Value,
        integers: Vec<(i64, Comp)>,
        tags: Vec<(u32, Comp)>,
        default: Option<Comp>,
    },
    /// Runs `body`. If that raises, runs `handler` on the exception. The body is never in tail
    /// position.
    Try {
        body: Comp,
        exception: Var,
        handler: Comp,
    },
    Raise(Value),
    /// Runs `body`. A jump to the label runs `target` in its place. If `target` jumps there too, it
    /// is a loop.
    Join {
        label: Label,
        parameters: Vec<Var>,
        target: Comp,
        body: Comp,
    },
    /// Stands in tail position within its join, where it may also leave the bodies of `Try`s.
    Jump(Label, Vec<Value>),
}

/// The exceptions that primitives raise, and the others that OCaml numbers in advance. Every
/// program has them, under the same numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Predefined {
    DivisionByZero,
    /// With a string.
    InvalidArgument,
    Div,
    Overflow,
    Subscript,
    /// One that only the library raises, by its name and its number.
    Library(&'static str, i64),
}

macro_rules! primitives {
    ($($(#[$doc:meta])* $variant:ident = $name:literal / $arity:literal,)*) => {
        /// Integers have 63 bits. A primitive checks no more than it says: the library does the
        /// rest.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Primitive {
            $($(#[$doc])* $variant,)*
        }

        impl Primitive {
            /// The primitive that the library declares by this name.
            pub fn named(name: &str) -> Option<Primitive> {
                match name {
                    $($name => Some(Primitive::$variant),)*
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Primitive::$variant => $name,)*
                }
            }

            pub fn arity(self) -> usize {
                match self {
                    $(Primitive::$variant => $arity,)*
                }
            }
        }
    };
}

primitives! {
    /// Changes only the type.
    Identity = "identity" / 1,
    /// OCaml's arithmetic wraps, rounds towards zero, and raises `Division_by_zero`.
    Add = "add" / 2,
    Subtract = "subtract" / 2,
    Multiply = "multiply" / 2,
    Divide = "divide" / 2,
    Remainder = "remainder" / 2,
    /// Standard ML's raises `Overflow` and `Div`, and rounds down.
    CheckedAdd = "checked_add" / 2,
    CheckedSubtract = "checked_subtract" / 2,
    CheckedMultiply = "checked_multiply" / 2,
    FloorDivide = "floor_divide" / 2,
    FloorRemainder = "floor_remainder" / 2,
    BitAnd = "bit_and" / 2,
    BitOr = "bit_or" / 2,
    BitXor = "bit_xor" / 2,
    ShiftLeft = "shift_left" / 2,
    ShiftRight = "shift_right" / 2,
    ShiftRightSigned = "shift_right_signed" / 2,
    /// OCaml's structural comparisons, which look into cells and raise on functions.
    Compare = "compare" / 2,
    Equal = "equal" / 2,
    Unequal = "unequal" / 2,
    Less = "less" / 2,
    AtMost = "at_most" / 2,
    Greater = "greater" / 2,
    AtLeast = "at_least" / 2,
    /// OCaml's `==`.
    Same = "same" / 2,
    /// Standard ML's `=`, for which a cell equals only itself.
    SmlEqual = "sml_equal" / 2,
    /// `Hashtbl.hash`.
    Hash = "hash" / 1,
    NewCell = "new_cell" / 1,
    Read = "read" / 1,
    Write = "write" / 2,
    /// A block of so many cells, each holding the value.
    NewArray = "new_array" / 2,
    /// How many fields a block has.
    Length = "length" / 1,
    /// A block's field by its index, which must be in range.
    Index = "index" / 2,
    /// An array's element. Out of range it raises `Invalid_argument "index out of bounds"`.
    ArrayGet = "array_get" / 2,
    ArraySet = "array_set" / 3,
    /// A block with tag 0 whose fields are a list's items: a vector.
    BlockOfList = "block_of_list" / 1,
    /// A block's tag; -1 for an integer, -2 for a string, and -3 for anything else.
    Tag = "tag" / 1,
    TextLength = "text_length" / 1,
    /// A string's byte. Out of range it raises as an array does.
    TextGet = "text_get" / 2,
    /// From a start, of a length, both in range.
    TextSlice = "text_slice" / 3,
    TextAppend = "text_append" / 2,
    /// A list of strings, end to end.
    TextConcat = "text_concat" / 1,
    /// A string of one character.
    TextOfChar = "text_of_char" / 1,
    /// In decimal, with `-` for a negative one.
    TextOfInt = "text_of_int" / 1,
    /// Writes a string to standard output.
    Print = "print" / 1,
    /// Writes a string to standard error, which Opponent does not see.
    PrintError = "print_error" / 1,
    /// A new exception's constructor, given its name.
    NewException = "new_exception" / 1,
    /// Whether an exception has this constructor.
    IsException = "is_exception" / 2,
    Raise = "raise" / 1,
    /// Calls a function on the current continuation, handlers included. A continuation is a
    /// function.
    Callcc = "callcc" / 1,
    /// Ends the program, with a status.
    Exit = "exit" / 1,
    /// Reports to a tracer, as [`symbols`](super::symbols) says. Only a program that is compiled to
    /// be traced has it.
    Probe = "probe" / 3,
}

impl Predefined {
    /// Its name, and its number as a constructor. OCaml's have the numbers that OCaml gives them.
    pub fn identity(self) -> (&'static str, i64) {
        match self {
            Predefined::InvalidArgument => ("Invalid_argument", -4),
            Predefined::DivisionByZero => ("Division_by_zero", -6),
            Predefined::Div => ("Div", -20),
            Predefined::Overflow => ("Overflow", -21),
            Predefined::Subscript => ("Subscript", -22),
            Predefined::Library(name, number) => (name, number),
        }
    }

    pub fn named(name: &str) -> Option<Predefined> {
        use Predefined::{Div, DivisionByZero, InvalidArgument, Library, Overflow, Subscript};
        let all = [
            DivisionByZero,
            InvalidArgument,
            Div,
            Overflow,
            Subscript,
            Library("Out_of_memory", -1),
            Library("Sys_error", -2),
            Library("Failure", -3),
            Library("End_of_file", -5),
            Library("Not_found", -7),
            Library("Match_failure", -8),
            Library("Stack_overflow", -9),
            Library("Assert_failure", -11),
        ];
        all.into_iter().find(|each| each.identity().0 == name)
    }
}
