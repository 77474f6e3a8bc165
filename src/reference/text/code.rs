//! Lines of pseudo-code whose names are not yet chosen, and how they are wrapped.

use super::literals::plain;

/// A longer line is wrapped. Its indentation does not count, so a step that moves into a block keeps its shape.
const WIDTH: usize = 100;
const INDENT: &str = "  ";

/// The position of a name among those of its graph.
pub type NameId = usize;

/// A part of a line.
#[derive(Clone)]
pub enum Code {
    Text(String),
    /// Where a name is used.
    Use(NameId),
    /// Where a name gets its meaning.
    Binding(NameId),
    /// The same for a parameter, which also shows what it is `declared` as if it had to take another name.
    Parameter {
        name: NameId,
        declared: String,
    },
    Row(Vec<Code>),
    /// Items with commas, which wrap to a line each.
    List {
        open: &'static str,
        items: Vec<Code>,
        close: &'static str,
    },
    /// Operands with an operator between them, which wrap to a line each.
    Chain {
        operator: &'static str,
        operands: Vec<Code>,
    },
}

/// Puts texts and codes side by side.
macro_rules! row {
    ($($part:expr),* $(,)?) => { Code::Row(vec![$(Code::from($part)),*]) };
}
pub(super) use row;

impl From<&str> for Code {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Code {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl Code {
    pub fn in_brackets(items: Vec<Code>) -> Self {
        Self::List {
            open: "(",
            items,
            close: ")",
        }
    }

    pub fn array(items: Vec<Code>) -> Self {
        Self::List {
            open: "[",
            items,
            close: "]",
        }
    }

    /// With commas, and never wrapped.
    pub fn joined(items: impl IntoIterator<Item = Code>) -> Self {
        let mut parts = Vec::new();
        for item in items {
            if !parts.is_empty() {
                parts.push(", ".into());
            }
            parts.push(item);
        }
        Self::Row(parts)
    }

    pub fn parts(&self) -> &[Code] {
        match self {
            Self::Row(parts)
            | Self::List { items: parts, .. }
            | Self::Chain {
                operands: parts, ..
            } => parts,
            _ => &[],
        }
    }
}

/// One statement, before it is wrapped.
pub struct Line {
    pub depth: usize,
    pub code: Code,
}

/// Text that is written a line at a time.
#[derive(Default)]
pub struct Page {
    text: String,
}

impl Page {
    pub fn line(&mut self, depth: usize, text: &str) {
        self.text.push_str(&INDENT.repeat(depth));
        // No name in an asset may end the code block that a document puts around this.
        if text.starts_with("```") || text.starts_with("~~~") {
            self.text.push('\\');
        }
        self.text.push_str(text.trim_end());
        self.text.push('\n');
    }

    /// An empty line, unless there is one or nothing above it.
    pub fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    pub fn comment(&mut self, depth: usize, text: &str) {
        for line in comment_lines(text) {
            self.line(depth, &line);
        }
    }

    /// `names` has the spelling of each [`NameId`].
    pub fn code(&mut self, depth: usize, code: &Code, names: &[String]) {
        let mut wrapper = Wrapper {
            page: self,
            names,
            line: String::new(),
            depth,
        };
        wrapper.write(code);
        wrapper.start_line(depth);
    }

    pub fn finish(self) -> String {
        self.text
    }
}

/// What an author wrote, with `//` before each line.
pub fn comment_lines(text: &str) -> impl Iterator<Item = String> {
    text.trim()
        .lines()
        .map(|line| format!("// {}", plain(line)))
}

/// Writes one [`Code`] to a page, on as many lines as it needs.
struct Wrapper<'a> {
    page: &'a mut Page,
    names: &'a [String],
    line: String,
    depth: usize,
}

impl Wrapper<'_> {
    fn write(&mut self, code: &Code) {
        let mut flat = String::new();
        self.flatten(code, &mut flat);
        let fits = self.line.len() + flat.len() <= WIDTH;
        let depth = self.depth;
        match code {
            Code::Row(parts) if !fits => parts.iter().for_each(|part| self.write(part)),
            Code::List { open, items, close } if !fits && is_worth_wrapping(items, &flat) => {
                self.line.push_str(open);
                for item in items {
                    self.start_line(depth + 1);
                    self.write(item);
                    self.line.push(',');
                }
                self.start_line(depth);
                self.line.push_str(close);
            }
            Code::Chain { operator, operands } if !fits => {
                for (at, operand) in operands.iter().enumerate() {
                    if at > 0 {
                        // Deeper than the block that may follow.
                        self.start_line(depth + 2);
                        self.line.extend([operator, " "]);
                    }
                    self.write(operand);
                }
            }
            _ => self.line.push_str(&flat),
        }
    }

    fn start_line(&mut self, depth: usize) {
        self.page.line(self.depth, &self.line);
        self.line.clear();
        self.depth = depth;
    }

    fn flatten(&self, code: &Code, out: &mut String) {
        let mut join = |open: &str, separator: &str, close: &str| {
            out.push_str(open);
            for (at, part) in code.parts().iter().enumerate() {
                if at > 0 {
                    out.push_str(separator);
                }
                self.flatten(part, out);
            }
            out.push_str(close);
        };
        match code {
            Code::Row(_) => join("", "", ""),
            Code::List { open, close, .. } => join(open, ", ", close),
            Code::Chain { operator, .. } => join("", &format!(" {operator} "), ""),
            Code::Text(text) => out.push_str(text),
            Code::Use(name) | Code::Binding(name) => out.push_str(&self.names[*name]),
            Code::Parameter { name, declared } => {
                if self.names[*name] != *declared {
                    out.extend([declared, " as "]);
                }
                out.push_str(&self.names[*name]);
            }
        }
    }
}

/// One short item reads better at the end of a long line than on a line of its own.
fn is_worth_wrapping(items: &[Code], flat: &str) -> bool {
    items.len() > 1 || flat.len() > WIDTH / 3
}
