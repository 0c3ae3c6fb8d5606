//! Line breaking, in linear time. A [`Layout`] is text with gaps, in nested groups: the gaps of a
//! group are spaces if the whole group fits on its line, and new lines otherwise.

const WIDTH: usize = 80;

/// Deeper terms are indented no further, so that the text stays in proportion to the term.
const DEEPEST_INDENT: usize = 48;

enum Mark {
    Gap,
    Indent(isize),
    /// A group begins, and ends at this offset.
    Group(usize),
    EndGroup,
}

#[derive(Default)]
pub struct Layout {
    /// Everything on one line.
    flat: String,
    /// Each with its offset in `flat`.
    marks: Vec<(usize, Mark)>,
    /// The marks of the groups not yet ended.
    open: Vec<usize>,
    /// The marks of the groups ended since the last gap: what follows them up to the next must fit
    /// too.
    ended: Vec<usize>,
}

impl Layout {
    pub fn text(&mut self, text: &str) {
        self.flat.push_str(text);
    }

    fn mark(&mut self, mark: Mark) {
        self.marks.push((self.flat.len(), mark));
    }

    pub fn gap(&mut self) {
        self.measure_ended();
        self.mark(Mark::Gap);
        self.flat.push(' ');
    }

    pub fn indent(&mut self, columns: isize) {
        self.mark(Mark::Indent(columns));
    }

    pub fn begin_group(&mut self) {
        self.open.push(self.marks.len());
        self.mark(Mark::Group(0));
    }

    pub fn end_group(&mut self) {
        self.ended.extend(self.open.pop());
        self.mark(Mark::EndGroup);
    }

    fn measure_ended(&mut self) {
        for group in self.ended.drain(..) {
            self.marks[group].1 = Mark::Group(self.flat.len());
        }
    }

    pub fn render(mut self) -> String {
        self.measure_ended();
        let mut out = String::with_capacity(self.flat.len());
        let mut copied = 0;
        let mut line_start = 0;
        let mut indent = 0_usize;
        let mut fitting = Vec::new();
        for (offset, mark) in self.marks {
            out.push_str(&self.flat[copied..offset]);
            copied = offset;
            match mark {
                Mark::Indent(columns) => indent = indent.saturating_add_signed(columns),
                Mark::Group(end) => fitting.push(out.len() - line_start + end - offset <= WIDTH),
                Mark::EndGroup => drop(fitting.pop()),
                Mark::Gap if fitting.last() == Some(&true) => {}
                Mark::Gap => {
                    out.push('\n');
                    line_start = out.len();
                    out.extend(std::iter::repeat_n(' ', indent.min(DEEPEST_INDENT)));
                    copied += 1;
                }
            }
        }
        out + &self.flat[copied..]
    }
}
