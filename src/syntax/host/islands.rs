//! Reading a program with *islands* of markup in it, for a host that has no parser to ask.
//!
//! The program is scanned for its brackets, strings and comments alone. An island starts at a `<`
//! that stands where no comparison could, and it ends when the element that it starts with does.
//! (Razor's `@:` starts one too, which ends with its line.) The program then goes on with as many
//! brackets open as it had:
//!
//! ```text
//! @if (a < b) {  <p><p>c</p></p>  } else {  <br>  }
//! └── opens ──┘  └─── island ──┘  └divides┘ └──┘  └ closes
//! ```
//!
//! A program can start inside an island. The open islands are a stack, so depth costs no recursion.

use super::{Lexer, TagKind, Taken};
use crate::syntax::leading_space;
use crate::syntax::template::blocks::turn::Turn;
use crate::syntax::template::script::{Script, word_end};
use std::marker::PhantomData;

/// What the scan must know of a programming language.
pub trait Grammar {
    const SCRIPT: &'static Script;

    /// An element can start only after one of these bytes, or after `return`.
    const BEFORE_ELEMENT: &'static [u8];

    /// What `rest` starts with, if that is more than ordinary code.
    fn mark(rest: &[u8]) -> Option<Mark>;

    /// Whether the program goes on after the `}` that closes its last bracket and ends at `at`.
    fn goes_on(bytes: &[u8], at: usize) -> bool;
}

pub enum Mark {
    /// What could be a tag or a comment of markup.
    Element,
    /// A marker of this length, which makes markup of the rest of its line.
    Line(usize),
    /// A comment of this length, of a kind that the script does not have.
    Comment(usize),
}

/// Where a scan stops.
enum Stop {
    Element(usize),
    Line { start: usize, marker_len: usize },
    End(usize),
}

struct Island<'a> {
    /// How many brackets its program has open.
    brackets: usize,
    /// The name of its outermost element. An island that ends with its line has none.
    root: Option<&'a str>,
    /// How many elements of that name are open.
    open_roots: usize,
}

/// The key that pairs the pieces of one program into a block.
const PROGRAM: &str = "<>";

/// The islands that the lexer is inside, outermost first.
pub struct Islands<'a, G> {
    open: Vec<Island<'a>>,
    grammar: PhantomData<G>,
}

impl<'a, G: Grammar> Islands<'a, G> {
    pub fn new() -> Self {
        Self {
            open: Vec::new(),
            grammar: PhantomData,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    /// Whether the innermost island ends with its line.
    pub fn is_in_line(&self) -> bool {
        self.open.last().is_some_and(|island| island.root.is_none())
    }

    /// Takes the text before `at`, and the program that starts there up to its end or its first
    /// island.
    pub fn start_program(&mut self, lexer: &mut dyn Lexer<'a>, at: usize) {
        lexer.take_text(at);
        self.take_program(lexer, 0);
    }

    /// Ends the innermost island, and goes on with its program.
    pub fn leave(&mut self, lexer: &mut dyn Lexer<'a>) {
        if let Some(island) = self.open.pop() {
            self.take_program(lexer, island.brackets);
        }
    }

    /// Counts what the lexer has just taken towards the end of the innermost island.
    pub fn count(&mut self, lexer: &mut dyn Lexer<'a>, taken: Taken) {
        let Some(island) = self.open.last_mut() else {
            return;
        };
        let Some(root) = island.root else {
            return;
        };
        match taken {
            Taken::Tag { name, kind } if lexer.is_same_element(root, name) => {
                island.open_roots = TagKind::depth_after(kind, island.open_roots);
            }
            // These change no count. If no root is open yet, as for a comment, this is the whole
            // island.
            Taken::Tag { .. } | Taken::Declaration => {}
            Taken::Code(_) | Taken::Unclosed => return,
        }
        if island.open_roots == 0 {
            self.leave(lexer);
        }
    }

    /// Takes a program up to its end or its next island. With no `brackets` open, this is its
    /// start. The white space on either side of an island is taken as text, so that layouts can see
    /// it.
    fn take_program(&mut self, lexer: &mut dyn Lexer<'a>, mut brackets: usize) {
        let source = lexer.source();
        let is_first_piece = brackets == 0;
        let stop = scan::<G>(source.as_bytes(), lexer.position(), &mut brackets);
        let (Stop::Element(end) | Stop::Line { start: end, .. } | Stop::End(end)) = stop;
        let start = lexer.position() + leading_space(&source[lexer.position()..end]);
        lexer.take_text(start);

        let code_end;
        let root;
        match stop {
            Stop::End(_) => {
                if brackets > 0 {
                    lexer.note_unclosed();
                }
                // A program with no island is one piece of code, and no block.
                let turn = (!is_first_piece).then_some(Turn::Close(PROGRAM));
                return lexer.take_code(end, turn);
            }
            Stop::Line { marker_len, .. } => {
                code_end = end + marker_len;
                root = None;
            }
            Stop::Element(_) => {
                code_end = start + source[start..end].trim_ascii_end().len();
                root = Some(lexer.tag_name(end));
            }
        }
        // Two islands in a row have no code between them.
        if code_end > start {
            let turn = if is_first_piece {
                Turn::Open(PROGRAM)
            } else {
                Turn::Divide { is_else: false }
            };
            lexer.take_code(code_end, Some(turn));
        }
        lexer.take_text(end);
        self.open.push(Island {
            brackets,
            root,
            open_roots: 0,
        });
    }
}

/// Scans a program from `at` to its next island or its end, and keeps count of its open `brackets`.
/// It ends at a `;` with none open, or at a `}` that closes the last, unless the grammar says that
/// it goes on, as before `else {`.
fn scan<G: Grammar>(bytes: &[u8], mut at: usize, brackets: &mut usize) -> Stop {
    // One island may follow another directly.
    let mut may_start_element = *brackets > 0;
    while let Some(&byte) = bytes.get(at) {
        match G::mark(&bytes[at..]) {
            Some(Mark::Element) if may_start_element && *brackets > 0 => return Stop::Element(at),
            Some(Mark::Line(marker_len)) if *brackets > 0 => {
                return Stop::Line {
                    start: at,
                    marker_len,
                };
            }
            Some(Mark::Comment(len)) => {
                at += len;
                continue;
            }
            _ => {}
        }
        let mut end = at + 1;
        match byte {
            b'{' | b'(' => *brackets += 1,
            b')' => *brackets = brackets.saturating_sub(1),
            b'}' => {
                *brackets = brackets.saturating_sub(1);
                if *brackets == 0 && !G::goes_on(bytes, end) {
                    return Stop::End(end);
                }
            }
            b';' if *brackets == 0 => return Stop::End(end),
            _ if byte.is_ascii_alphabetic() => end = word_end(bytes, at),
            _ => end = G::SCRIPT.skip(bytes, at, "").unwrap_or(end),
        }
        let is_comment = matches!(bytes[at..], [b'/', b'/' | b'*', ..]);
        if !byte.is_ascii_whitespace() && !is_comment {
            may_start_element = G::BEFORE_ELEMENT.contains(&byte) || &bytes[at..end] == b"return";
        }
        at = end;
    }
    Stop::End(bytes.len())
}
