//! ML's values: a [`Word`] is an integer, or points at an object in a [`Heap`].
//!
//! An object is a [`Header`] and then its fields, each a word; only a string's are bytes. Objects
//! move when the heap is collected, which happens only while a reply is worked out. A word that is
//! to outlast a move must be [`Kept`].

use crate::lang::ml_core::{CONSTRUCTOR_TAG, Predefined};

/// An odd word is an integer of 63 bits, so arithmetic on words wraps as OCaml's does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Word(pub(super) i64);

impl Word {
    /// `()`, `false` and `[]`
    pub const UNIT: Word = Word::int(0);

    #[inline(always)]
    pub const fn int(n: i64) -> Word {
        Word(n.wrapping_shl(1) | 1)
    }

    /// The integer, if it has room in 63 bits.
    #[inline(always)]
    pub fn checked(n: i64) -> Option<Word> {
        Some(Word::int(n)).filter(|word| word.as_int() == n)
    }

    #[inline(always)]
    pub fn truth(holds: bool) -> Word {
        Word::int(i64::from(holds))
    }

    #[inline(always)]
    pub fn is_int(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline(always)]
    pub fn as_int(self) -> i64 {
        self.0 >> 1
    }

    #[inline(always)]
    pub(super) fn at(address: usize) -> Word {
        Word((address as i64) << 1)
    }

    #[inline(always)]
    pub(super) fn address(self) -> usize {
        (self.0 >> 1) as usize
    }
}

/// What an object is, and so what its fields mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Block,
    /// An array that holds its elements in itself. It stands for a block of cells.
    Array,
    /// Its contents.
    Cell,
    /// A cell of an [`Kind::Array`]: the array and the index.
    Element,
    Text,
    /// Where its code starts, and then its free variables. Its tag is its number of parameters.
    Closure,
    /// A closure, and the arguments that it has been given.
    Partial,
    /// The frame or root to go on with.
    Continuation,
    /// Opponent's function `n.k`: the two numbers.
    Foreign,
    /// A function that waits: the next frame or root, where it goes on, the slot for the result,
    /// and its live slots.
    Frame,
    /// What is under all frames: the number of the Opponent question that they work for.
    Root,
}

impl Kind {
    const ALL: [Kind; 11] = [
        Kind::Block,
        Kind::Array,
        Kind::Cell,
        Kind::Element,
        Kind::Text,
        Kind::Closure,
        Kind::Partial,
        Kind::Continuation,
        Kind::Foreign,
        Kind::Frame,
        Kind::Root,
    ];

    pub fn is_function(self) -> bool {
        matches!(self, Kind::Closure | Kind::Partial | Kind::Continuation | Kind::Foreign)
    }
}

/// From the top: a length of 32 bits, a tag of 24, a kind of 7, and a bit that is set. Where an
/// object has moved, its new address stands in place of its header, and so that bit is clear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Header(pub(super) i64);

impl Header {
    #[inline(always)]
    pub fn new(kind: Kind, tag: u32, length: usize) -> Header {
        Header((length as i64) << 32 | i64::from(tag << 8) | (kind as i64) << 1 | 1)
    }

    pub fn kind(self) -> Kind {
        Kind::ALL[usize::from(self.0 as u8 >> 1)]
    }

    #[inline(always)]
    pub fn is(self, kind: Kind) -> bool {
        self.0 as u8 == (kind as u8) << 1 | 1
    }

    /// Whether it is a closure's, with just this many parameters.
    #[inline(always)]
    pub fn takes(self, arguments: u32) -> bool {
        self.0 as u32 == Header::new(Kind::Closure, arguments, 0).0 as u32
    }

    #[inline(always)]
    pub fn tag(self) -> u32 {
        self.0 as u32 >> 8
    }

    /// How many fields it has, or for a string how many bytes.
    #[inline(always)]
    pub fn length(self) -> usize {
        (self.0 >> 32) as usize
    }

    /// The words that follow it.
    #[inline(always)]
    pub(super) fn words(self) -> usize {
        if self.is(Kind::Text) { self.length().div_ceil(WORD_BYTES) } else { self.length() }
    }
}

pub const WORD_BYTES: usize = 8;

/// A word as it is stored, so that strings can be read as bytes.
pub type Stored = [u8; WORD_BYTES];

/// Names a value for good, wherever it moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kept(u32);

#[derive(Clone, Default)]
pub struct Heap {
    pub(super) words: Vec<Stored>,
    pub(super) ledger: Ledger,
}

/// All of a heap but its words.
#[derive(Clone, Default)]
pub struct Ledger {
    /// The words before this are the program's constants. They never move or change, and point
    /// only at each other.
    pub constants: usize,
    /// How many words were left by the last collection.
    pub survivors: usize,
    /// How many there have been.
    pub collections: u64,
    pub kept: Vec<Word>,
    /// How many exceptions have been declared.
    exceptions: i64,
}

impl Ledger {
    pub fn get(&self, Kept(index): Kept) -> Word {
        self.kept[index as usize]
    }
}

impl Heap {
    pub fn keep(&mut self, value: Word) -> Kept {
        self.ledger.kept.push(value);
        Kept(self.ledger.kept.len() as u32 - 1)
    }

    pub fn kept(&self, kept: Kept) -> Word {
        self.ledger.get(kept)
    }

    #[inline(always)]
    pub fn header(&self, object: Word) -> Header {
        Header(i64::from_le_bytes(self.words[object.address()]))
    }

    /// `None` for an integer.
    pub fn kind(&self, value: Word) -> Option<Kind> {
        (!value.is_int()).then(|| self.header(value).kind())
    }

    /// A field as it is: a mutable one is a cell, unless the object is an [`Kind::Array`].
    #[inline(always)]
    pub fn field(&self, object: Word, index: usize) -> Word {
        Word(i64::from_le_bytes(self.words[object.address() + 1 + index]))
    }

    pub fn fields(&self, object: Word) -> impl DoubleEndedIterator<Item = Word> {
        (0..self.header(object).length()).map(move |index| self.field(object, index))
    }

    #[inline(always)]
    pub(super) fn set_field(&mut self, object: Word, index: usize, value: Word) {
        self.words[object.address() + 1 + index] = value.0.to_le_bytes();
    }

    /// A field of a block or an array, which for an array is the element's cell.
    #[inline(always)]
    pub fn project(&mut self, object: Word, index: usize) -> Word {
        if self.header(object).is(Kind::Array) {
            return self.element(object, index);
        }
        self.field(object, index)
    }

    #[cold]
    fn element(&mut self, array: Word, index: usize) -> Word {
        self.object(Kind::Element, 0, &[array, Word::int(index as i64)])
    }

    /// The object and the field in which a cell's contents are.
    #[inline(always)]
    pub fn place(&self, cell: Word) -> (Word, usize) {
        if self.header(cell).is(Kind::Cell) {
            (cell, 0)
        } else {
            (self.field(cell, 0), self.field(cell, 1).as_int() as usize)
        }
    }

    #[inline(always)]
    pub fn read(&self, cell: Word) -> Word {
        let (object, index) = self.place(cell);
        self.field(object, index)
    }

    #[inline(always)]
    pub fn write(&mut self, cell: Word, value: Word) {
        let (object, index) = self.place(cell);
        self.set_field(object, index, value);
    }

    /// What a field of a block or an array holds, looking into it if it is a cell.
    pub fn contents(&self, object: Word, index: usize) -> Word {
        let field = self.field(object, index);
        let is_cell = matches!(self.kind(field), Some(Kind::Cell | Kind::Element));
        if is_cell { self.read(field) } else { field }
    }

    /// The items of a list.
    pub fn items(&self, list: Word) -> impl Iterator<Item = Word> {
        let link = |list: Word| Some(list).filter(|list| !list.is_int());
        std::iter::successors(link(list), move |&list| link(self.field(list, 1)))
            .map(|list| self.field(list, 0))
    }

    pub fn text(&self, text: Word) -> &[u8] {
        &self.words.as_flattened()[self.bytes_of(text)]
    }

    /// Where a string's bytes are among all the heap's.
    pub(super) fn bytes_of(&self, text: Word) -> std::ops::Range<usize> {
        let start = (text.address() + 1) * WORD_BYTES;
        start..start + self.header(text).length()
    }

    /// Begins an object, whose fields must be pushed next.
    #[inline(always)]
    pub(super) fn begin(&mut self, header: Header) -> Word {
        let object = Word::at(self.words.len());
        self.words.push(header.0.to_le_bytes());
        object
    }

    #[inline(always)]
    pub(super) fn push(&mut self, field: Word) {
        self.words.push(field.0.to_le_bytes());
    }

    #[inline(always)]
    pub(super) fn pair(&mut self, header: Header, first: Word, second: Word) -> Word {
        let object = Word::at(self.words.len());
        self.words.extend_from_slice(&[header.0, first.0, second.0].map(i64::to_le_bytes));
        object
    }

    pub fn object(&mut self, kind: Kind, tag: u32, fields: &[Word]) -> Word {
        let object = self.begin(Header::new(kind, tag, fields.len()));
        self.words.extend(fields.iter().map(|field| field.0.to_le_bytes()));
        object
    }

    pub fn block(&mut self, tag: u32, fields: &[Word]) -> Word {
        self.object(Kind::Block, tag, fields)
    }

    pub fn cell(&mut self, contents: Word) -> Word {
        self.object(Kind::Cell, 0, &[contents])
    }

    /// A string of so many zeros.
    pub(super) fn blank_text(&mut self, length: usize) -> Word {
        let header = Header::new(Kind::Text, 0, length);
        let text = self.begin(header);
        self.words.resize(self.words.len() + header.words(), Stored::default());
        text
    }

    pub fn new_text(&mut self, bytes: &[u8]) -> Word {
        let text = self.blank_text(bytes.len());
        let place = self.bytes_of(text);
        self.words.as_flattened_mut()[place].copy_from_slice(bytes);
        text
    }

    /// The constructor of an exception that is like no other. `name` is a string.
    pub fn new_exception(&mut self, name: Word) -> Word {
        self.ledger.exceptions += 1;
        self.block(CONSTRUCTOR_TAG, &[name, Word::int(self.ledger.exceptions)])
    }

    pub fn predefined(&mut self, exception: Predefined) -> Word {
        let (name, number) = exception.identity();
        let name = self.new_text(name.as_bytes());
        self.block(CONSTRUCTOR_TAG, &[name, Word::int(number)])
    }

    /// An exception's constructor.
    pub fn constructor(&self, exception: Word) -> Word {
        let is_bare = self.header(exception).tag() == CONSTRUCTOR_TAG;
        if is_bare { exception } else { self.field(exception, 0) }
    }

    /// The number of an exception's constructor, which no other has.
    pub fn exception_number(&self, exception: Word) -> i64 {
        self.field(self.constructor(exception), 1).as_int()
    }
}
