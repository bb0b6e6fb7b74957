//! Feeds the scanner's tokens to html5ever's tree builder.
//!
//! The builder only asks of text whether it is white space, so it is given `" "` or `"x"`, and
//! the real span waits in a queue.

use super::assembly::{Assembly, ParseOutcome, ParseTarget, PendingSource};
use super::builder_tag::{Markers, atom};
use super::scanner::{CDATA_CLOSE, CDATA_OPEN, Scanner, Token};
use super::shortcut::{Held, Shortcut};
use super::sink::{Handle, Sink};
use crate::dom::Traits;
use crate::dom::{Flags, Kind, Name, NodeId, Spelling};
use crate::handler::{Error, Namespace};
use crate::syntax::html::doctype;
use crate::syntax::html::reference::{Within, leading_newline, run_len};
use crate::syntax::is_blank;
use html5ever::tokenizer::states::{RawKind, State};
use html5ever::tokenizer::{self, Tag, TagKind, TokenSink, TokenSinkResult};
use html5ever::tree_builder::{QuirksMode, TreeBuilder, TreeBuilderOpts};
use html5ever::{Attribute, LocalName};
use std::cell::{Cell, RefCell, RefMut};
use std::ops::Range;

/// The element whose content a fragment is.
#[derive(Clone, Copy)]
pub struct FragmentContext {
    pub namespace: Namespace,
    pub name: Name,
    pub holds_html: bool,
    pub is_quirky: bool,
    /// Whether to stop at the first sign of a whole document.
    pub is_guess: bool,
}

pub enum Stop {
    FoundDocument,
    /// The shortcut cannot be taken.
    FoundFrameset,
    /// A limit was passed, at this offset.
    Failed(Error, usize),
}

/// Parses `target.markup` from `start`: as a document, or as a fragment in `context`.
pub fn parse(
    target: ParseTarget,
    start: usize,
    context: Option<FragmentContext>,
    takes_shortcut: bool,
) -> Result<ParseOutcome, Stop> {
    let (markup, root, scripting) = (target.markup, target.root, target.options.scripting);
    let handle = context.as_ref().map(
        |&FragmentContext {
             namespace,
             name,
             holds_html,
             ..
         }| Handle {
            id: root,
            name: atom(&target.nodes.names, name),
            namespace,
            holds_html,
        },
    );
    let is_quirky = context.as_ref().is_some_and(|context| context.is_quirky);
    let quirks_mode = if is_quirky {
        QuirksMode::Quirks
    } else {
        QuirksMode::NoQuirks
    };
    let options = TreeBuilderOpts {
        scripting_enabled: scripting,
        quirks_mode,
        ..Default::default()
    };
    let mut assembly = Assembly::new(target);
    // A fragment's parser first makes an `html` element, which is our root.
    assembly.replayed = Some(root);
    let sink = Sink {
        assembly: RefCell::new(assembly),
        last_named: Cell::new(root),
    };
    let builder = match handle {
        Some(handle) => TreeBuilder::new_for_fragment(sink, handle, None, options),
        None => TreeBuilder::new(sink, options),
    };
    builder.sink.assembly.borrow_mut().replayed = None;
    let is_guess = context.is_some_and(|context| context.is_guess);
    let scanner = Scanner::new(markup, start);
    let mut driver = Driver {
        builder,
        scanner,
        markup,
        markers: Markers::default(),
        shortcut: Shortcut::default(),
        takes_shortcut,
        is_guess,
        eats_newline: false,
    };
    match driver
        .builder
        .is_fragment()
        .then(|| driver.builder.tokenizer_state_for_context_elem(scripting))
    {
        None | Some(State::Data) => driver.run()?,
        Some(State::RawData(RawKind::Rcdata)) => driver.raw_text(Name::PLAINTEXT, Spelling::Rcdata),
        Some(_) => driver.raw_text(Name::PLAINTEXT, Spelling::Raw),
    }
    let assembly = driver.builder.sink.assembly.into_inner();
    Ok(ParseOutcome {
        last_open: Some(assembly.open),
        ..assembly.outcome
    })
}

struct Driver<'a> {
    builder: TreeBuilder<Handle, Sink<'a>>,
    scanner: Scanner<'a>,
    markup: &'a str,
    markers: Markers<'a>,
    shortcut: Shortcut,
    takes_shortcut: bool,
    is_guess: bool,
    /// Whether the last token was a `<pre>` or the like.
    eats_newline: bool,
}

fn tag(
    kind: TagKind,
    name: LocalName,
    self_closing: bool,
    attrs: Vec<Attribute>,
) -> tokenizer::Token {
    tokenizer::TagToken(Tag {
        kind,
        name,
        self_closing,
        attrs,
        had_duplicate_attributes: false,
    })
}

fn cut_flag(is_cut: bool) -> Flags {
    if is_cut {
        Flags::NEEDS_RESPELLING
    } else {
        Flags::empty()
    }
}

impl<'a> Driver<'a> {
    #[inline]
    fn assembly(&self) -> RefMut<'_, Assembly<'a>> {
        self.builder.sink.assembly.borrow_mut()
    }

    #[inline]
    fn send(&self, token: tokenizer::Token) -> TokenSinkResult<Handle> {
        self.builder.process_token(token, 1)
    }

    #[inline]
    fn current_node(&self) -> NodeId {
        self.builder
            .sink
            .last_named
            .set(self.assembly().target.root);
        self.builder
            .adjusted_current_node_present_but_not_in_html_namespace();
        self.builder.sink.last_named.get()
    }

    /// The next token that the builder must see.
    #[inline]
    fn next_for_builder(&mut self) -> Result<Option<(Token, Range<usize>)>, Stop> {
        let mut assembly = self.builder.sink.assembly.borrow_mut();
        let next = match self
            .shortcut
            .start(&assembly)
            .filter(|_| self.takes_shortcut && !self.eats_newline)
        {
            Some(base) => self.shortcut.run(base, &mut assembly, &mut self.scanner),
            // Names are asked of handles, so this leaves the assembly alone.
            None => self.scanner.next(|| {
                self.builder
                    .adjusted_current_node_present_but_not_in_html_namespace()
            }),
        };
        let Some((_, range)) = &next else {
            return Ok(None);
        };
        (assembly.token, assembly.token_flags) = (range.clone(), Flags::empty());
        assembly.error.take().map_or(Ok(next.clone()), |error| {
            Err(Stop::Failed(error, range.start))
        })
    }

    /// Tells the builder of the open elements that the shortcut kept from it.
    fn replay_held(&mut self) {
        if self.shortcut.held.is_empty() {
            return;
        }
        for Held {
            id: element,
            standing,
            ..
        } in self.shortcut.held.drain(..)
        {
            let mut assembly = self.builder.sink.assembly.borrow_mut();
            assembly.set_standing(element, standing);
            assembly.target.nodes[element].flags -= Flags::NEUTRAL;
            assembly.outcome.unclosed_formatting +=
                usize::from(assembly.target.nodes[element].is(Traits::FORMATTING));
            let (node, shift) = (
                &assembly.target.nodes[element],
                assembly.span(0..0).start as usize,
            );
            let range = node.span.start as usize - shift..node.span.end as usize - shift;
            let attributes =
                self.markers
                    .attributes(node.name, &self.markup[range.clone()], range.start, false);
            let tag = tag(
                TagKind::StartTag,
                atom(&assembly.target.nodes.names, node.name),
                false,
                attributes,
            );
            assembly.replayed = Some(element);
            drop(assembly);
            let _ = self.builder.process_token(tag, 1);
        }
        self.assembly().replayed = None;
        self.shortcut
            .note_replay(&self.builder.sink.assembly.borrow());
    }

    fn run(&mut self) -> Result<(), Stop> {
        while let Some((token, range)) = self.next_for_builder()? {
            self.replay_held();
            let eats_newline = std::mem::take(&mut self.eats_newline);
            match token {
                Token::StartTag {
                    name_end,
                    closes_itself,
                } => self.start_tag(range, name_end, closes_itself)?,
                Token::EndTag { name_end } => self.end_tag(range.start + 2..name_end),
                Token::Text { is_cut } if eats_newline => {
                    self.text(self.past_newline(range), cut_flag(is_cut))
                }
                Token::Text { is_cut } => self.text(range, cut_flag(is_cut)),
                Token::Doctype { .. } if self.is_guess => return Err(Stop::FoundDocument),
                _ => self.rare_token(token, range, eats_newline),
            }
            self.check()?;
        }
        self.replay_held();
        self.assembly().token = self.markup.len()..self.markup.len();
        let _ = self.send(tokenizer::EOFToken);
        self.check()
    }

    #[inline]
    fn check(&self) -> Result<(), Stop> {
        let mut assembly = self.assembly();
        assembly.error.take().map_or(Ok(()), |error| {
            Err(Stop::Failed(error, assembly.token.start))
        })
    }

    fn rare_token(&mut self, token: Token, range: Range<usize>, eats_newline: bool) {
        match token {
            Token::Comment { is_cut } => {
                self.assembly().token_flags = cut_flag(is_cut);
                let _ = self.send(tokenizer::CommentToken(Default::default()));
            }
            Token::Doctype { is_cut } => {
                self.assembly().token_flags = cut_flag(is_cut);
                let before = self.assembly().target.nodes.len();
                let _ = self.send(tokenizer::DoctypeToken(doctype::parse(
                    &self.markup[range.clone()],
                )));
                if self.assembly().target.nodes.len() == before {
                    self.assembly()
                        .stray(Kind::StrayOther, range, cut_flag(is_cut));
                }
            }
            Token::Cdata { is_cut } => self.cdata(range, is_cut),
            Token::Nul => self.nul(range, Spelling::Data),
            Token::CutTag => {
                let mut assembly = self.assembly();
                assembly.outcome.tail = assembly.span(range);
            }
            _ => {
                self.eats_newline = eats_newline;
                self.assembly()
                    .stray(Kind::StrayOther, range, Flags::empty());
            }
        }
    }

    #[inline]
    fn start_tag(
        &mut self,
        range: Range<usize>,
        name_end: usize,
        self_closing: bool,
    ) -> Result<(), Stop> {
        let mut assembly = self.builder.sink.assembly.borrow_mut();
        let name = assembly.intern(range.start + 1..name_end);
        let before = assembly.open;
        if self.is_guess && matches!(name, Name::HTML | Name::HEAD | Name::BODY | Name::FRAMESET) {
            return Err(Stop::FoundDocument);
        }
        if self.takes_shortcut && name == Name::FRAMESET {
            return Err(Stop::FoundFrameset);
        }
        // A new link closes the last, unless mending gave up, which it does after eight rounds.
        let attrs = self.markers.attributes(
            name,
            &self.markup[range.clone()],
            range.start,
            assembly.adoptions >= 8,
        );
        let (atom, known_nodes) = (
            atom(&assembly.target.nodes.names, name),
            assembly.target.nodes.len(),
        );
        (assembly.unclaimed, assembly.token_flags) = (
            name,
            if self_closing {
                Flags::SELF_CLOSED
            } else {
                Flags::empty()
            },
        );
        drop(assembly);

        let result = self.send(tag(TagKind::StartTag, atom, self_closing, attrs));
        let current = self.current_node();
        let mut assembly = self.builder.sink.assembly.borrow_mut();
        (assembly.open, assembly.adopted_from) = (current, None);

        self.shortcut.note_start_tag(&assembly, name, before);
        if assembly.unclaimed != Name::NONE {
            if name.has(Traits::FORMATTING) && current.index() >= known_nodes {
                assembly.claim(current);
            } else {
                assembly.unclaimed = Name::NONE;
                assembly.place_stray(
                    PendingSource {
                        kind: Kind::StrayStartTag,
                        range,
                        flags: Flags::empty(),
                    },
                    name,
                );
                return Ok(());
            }
        }
        let eats_newline =
            name.has(Traits::EATS_NEWLINE) && assembly.target.nodes[current].html_name() == name;
        drop(assembly);
        match result {
            TokenSinkResult::RawData(_) => {
                self.raw_text(
                    name,
                    if name.has(Traits::RCDATA) {
                        Spelling::Rcdata
                    } else {
                        Spelling::Raw
                    },
                );
            }
            TokenSinkResult::Plaintext => {
                let rest = self.scanner.raw_text("plaintext");
                self.feed(
                    PendingSource {
                        kind: Kind::Text(Spelling::Raw),
                        range: rest,
                        flags: Flags::empty(),
                    },
                    false,
                );
            }
            _ => self.eats_newline = eats_newline,
        }
        Ok(())
    }

    #[inline]
    fn end_tag(&mut self, written: Range<usize>) {
        let mut assembly = self.assembly();
        let name = assembly.intern(written);
        let before = assembly.open;
        let atom = atom(&assembly.target.nodes.names, name);
        drop(assembly);
        let _ = self.send(tag(TagKind::EndTag, atom, false, Vec::new()));
        let current = self.current_node();
        let mut assembly = self.builder.sink.assembly.borrow_mut();
        assembly.adopted_from = None;
        assembly.close(name, current);
        self.shortcut.note_end_tag(&assembly, name, before);
    }

    fn past_newline(&self, range: Range<usize>) -> Range<usize> {
        let Some(len) = leading_newline(&self.markup[range.clone()], Within::Text) else {
            return range;
        };
        self.assembly().stray(
            Kind::StrayNewline,
            range.start..range.start + len,
            Flags::empty(),
        );
        range.start + len..range.end
    }

    /// The builder would only append raw text to the open element, so it need not see it.
    fn raw_text(&mut self, name: Name, spelling: Spelling) {
        let range = self.scanner.raw_text(name.known_text().unwrap_or_default());
        let range = if name.has(Traits::EATS_NEWLINE) {
            self.past_newline(range)
        } else {
            range
        };
        if !range.is_empty() {
            let assembly = &mut *self.assembly();
            let text = assembly.create(PendingSource {
                kind: Kind::Text(spelling),
                range,
                flags: Flags::empty(),
            });
            assembly.target.nodes.link_last(assembly.open, text);
        }
    }

    /// Whether the builder may treat the white space of a text apart from its words.
    #[inline]
    fn splits_text(&self) -> bool {
        let assembly = self.assembly();
        let open = assembly.target.nodes[assembly.open].html_name();
        assembly.open == assembly.target.root
            || matches!(
                open,
                Name::HTML
                    | Name::HEAD
                    | Name::NOSCRIPT
                    | Name::COLGROUP
                    | Name::FRAMESET
                    | Name::TEMPLATE
            )
    }

    #[inline]
    fn text(&mut self, mut range: Range<usize>, flags: Flags) {
        let (kind, mut took_words) = (Kind::Text(Spelling::Data), false);
        while !range.is_empty() {
            let text = &self.markup[range.clone()];
            let space = run_len(text, true);
            let len = match space {
                _ if took_words || !self.splits_text() => text.len(),
                0 => run_len(text, false),
                _ => space,
            };
            let piece = PendingSource {
                kind,
                range: range.start..range.start + len,
                flags,
            };
            took_words = self.feed(piece, space == len) && space == 0;
            range.start += len;
        }
    }

    /// Tells whether the builder placed the text at once.
    #[inline]
    fn feed(&mut self, piece: PendingSource, is_space: bool) -> bool {
        if piece.range.is_empty() {
            return false;
        }
        self.assembly().queue.push_back(piece);
        let _ = self.send(tokenizer::CharacterTokens(
            if is_space { " " } else { "x" }.into(),
        ));
        if self.assembly().queue.is_empty() {
            self.shortcut
                .note_text(&self.builder.sink.assembly.borrow(), is_space);
            return true;
        }
        let current = self.current_node();
        let mut assembly = self.assembly();
        assembly.open = current;
        if !assembly.target.nodes[current].fosters()
            && let Some(dropped) = assembly.queue.pop_back()
        {
            assembly.stray(
                if is_space {
                    Kind::StraySpace
                } else {
                    Kind::StrayOther
                },
                dropped.range,
                dropped.flags,
            );
        }
        false
    }

    /// Only foreign content keeps a NUL, and there the builder holds no text back.
    fn nul(&mut self, range: Range<usize>, spelling: Spelling) {
        self.assembly().queue.push_back(PendingSource {
            kind: Kind::Text(spelling),
            range,
            flags: Flags::NEEDS_RESPELLING,
        });
        let _ = self.send(tokenizer::NullCharacterToken);
        let current = self.current_node();
        let mut assembly = self.assembly();
        assembly.open = current;
        if let Some(dropped) = assembly.queue.pop_back() {
            assembly.stray(Kind::StrayOther, dropped.range, Flags::empty());
        }
    }

    fn cdata(&mut self, range: Range<usize>, is_cut: bool) {
        let inner =
            range.start + CDATA_OPEN.len()..range.end - if is_cut { 0 } else { CDATA_CLOSE.len() };
        let text = &self.markup[inner.clone()];
        if !text.is_empty() && !text.contains('\0') {
            self.feed(
                PendingSource {
                    kind: Kind::Text(Spelling::Cdata),
                    range,
                    flags: cut_flag(is_cut),
                },
                is_blank(text),
            );
            return;
        }
        self.assembly()
            .stray(Kind::StrayOther, range.start..inner.start, cut_flag(is_cut));
        let mut start = inner.start;
        for part in text.split('\0') {
            let end = start + part.len();
            self.feed(
                PendingSource {
                    kind: Kind::Text(Spelling::CdataPart),
                    range: start..end,
                    flags: Flags::empty(),
                },
                is_blank(part),
            );
            if end < inner.end {
                self.nul(end..end + 1, Spelling::CdataPart);
            }
            start = end + 1;
        }
        self.assembly()
            .stray(Kind::StrayOther, inner.end..range.end, Flags::empty());
    }
}
