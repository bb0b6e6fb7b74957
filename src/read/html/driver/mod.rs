//! Feeds the scanner's tokens to html5ever's tree builder, except those that the shortcut takes.
//!
//! The builder decides the tree, but knows nothing of offsets. So the driver notes each token's
//! range in the [`Assembly`] before it sends the token, and the nodes that the builder then asks
//! for get their spans from there. A token that makes no node is kept as a stray.
//!
//! ```text
//! <tr>    in a table, the builder makes a tbody and a tr; the tr claims the tag, and the tbody
//!         stays implied
//! <tr>    in a div, the builder makes nothing, so the tag becomes a stray
//! ```

mod text;

use super::assembly::{Assembly, ParseOutcome, ParseTarget};
use super::builder_tag::{Markers, atom};
use super::scanner::{Scanner, Token};
use super::shortcut::Shortcut;
use super::sink::{Handle, Sink};
use crate::dom::Traits;
use crate::dom::{Flags, Kind, Name, NodeId, Spelling};
use crate::handler::{Error, Namespace};
use crate::syntax::html::doctype;
use html5ever::tokenizer::states::{RawKind, State};
use html5ever::tokenizer::{self, Tag, TagKind, TokenSink, TokenSinkResult};
use html5ever::tree_builder::{QuirksMode, TreeBuilder, TreeBuilderOpts};
use html5ever::{Attribute, LocalName};
use std::cell::{Cell, RefCell, RefMut};
use std::ops::Range;

/// The standard's adoption agency gives up after this many rounds.
const MAX_ADOPTION_ROUNDS: usize = 8;

/// The builder wants a line number with each token, but uses it only for errors, which awb ignores.
const ANY_LINE: u64 = 1;

/// The element whose content a fragment is.
#[derive(Clone, Copy)]
pub struct FragmentContext {
    pub namespace: Namespace,
    pub name: Name,
    pub holds_html: bool,
    pub is_quirky: bool,
    /// Whether it is only a guess that the markup is a fragment. If so, parsing stops at the first
    /// sign of a whole document.
    pub is_guess: bool,
}

/// Why parsing ended early.
pub enum Stop {
    /// The markup was guessed to be a fragment, and must be parsed again as a document.
    FoundDocument,
    /// The markup has a `<frameset>`, and must be parsed again without the shortcut.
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
    let markup = target.markup;
    let scripting = target.options.scripting;
    let mut driver = Driver {
        builder: new_builder(target, context),
        scanner: Scanner::new(markup, start),
        markup,
        markers: Markers::default(),
        shortcut: Shortcut::default(),
        takes_shortcut,
        stops_at_document: context.is_some_and(|context| context.is_guess),
        eats_newline: false,
    };
    let first_state = if driver.builder.is_fragment() {
        driver.builder.tokenizer_state_for_context_elem(scripting)
    } else {
        State::Data
    };
    // A fragment in a `title`, a `script` or the like is all text. No end tag can end that text,
    // just as none ends a `plaintext`.
    match first_state {
        State::Data => driver.run()?,
        State::RawData(RawKind::Rcdata) => driver.raw_text(Name::PLAINTEXT, Spelling::Rcdata),
        _ => driver.raw_text(Name::PLAINTEXT, Spelling::Raw),
    }
    let assembly = driver.builder.sink.assembly.into_inner();
    Ok(ParseOutcome {
        last_open: Some(assembly.open),
        ..assembly.outcome
    })
}

/// A tree builder for a document, or for a fragment in `context`. The root of `target` stands for
/// the context element.
fn new_builder(
    target: ParseTarget<'_>,
    context: Option<FragmentContext>,
) -> TreeBuilder<Handle, Sink<'_>> {
    let root = target.root;
    let context_element = context.map(|context| Handle {
        id: root,
        name: atom(&target.nodes.names, context.name),
        namespace: context.namespace,
        holds_html: context.holds_html,
    });
    let quirks_mode = if context.is_some_and(|context| context.is_quirky) {
        QuirksMode::Quirks
    } else {
        QuirksMode::NoQuirks
    };
    let options = TreeBuilderOpts {
        scripting_enabled: target.options.scripting,
        quirks_mode,
        ..Default::default()
    };
    let mut assembly = Assembly::new(target);
    // A fragment's builder starts by making an `html` element. It is given the root for that.
    assembly.replayed = Some(root);
    let sink = Sink {
        assembly: RefCell::new(assembly),
        last_named: Cell::new(root),
    };
    let builder = match context_element {
        Some(element) => TreeBuilder::new_for_fragment(sink, element, None, options),
        None => TreeBuilder::new(sink, options),
    };
    builder.sink.assembly.borrow_mut().replayed = None;
    builder
}

/// The builder's sink borrows the assembly too, so each method lets go of it before it sends a
/// token.
struct Driver<'a> {
    builder: TreeBuilder<Handle, Sink<'a>>,
    scanner: Scanner<'a>,
    markup: &'a str,
    markers: Markers<'a>,
    shortcut: Shortcut,
    takes_shortcut: bool,
    /// Whether a sign of a whole document ends the parse, with [`Stop::FoundDocument`].
    stops_at_document: bool,
    /// Whether the last token was a `<pre>` or the like, after which the parser drops a line end.
    eats_newline: bool,
}

impl<'a> Driver<'a> {
    /// Reads the markup to its end. Before the builder sees a token, it is told of the elements
    /// that the shortcut has left open.
    fn run(&mut self) -> Result<(), Stop> {
        while let Some((token, range)) = self.next_for_builder()? {
            self.replay_held();
            let eats_newline = std::mem::take(&mut self.eats_newline);
            match token {
                Token::StartTag {
                    name_end,
                    closes_itself,
                } => self.start_tag(range, name_end, closes_itself)?,
                Token::EndTag { name_end } => self.end_tag(range.start + "</".len()..name_end),
                Token::Text { is_cut } if eats_newline => {
                    let rest = self.drop_leading_newline(range);
                    self.text(rest, cut_flag(is_cut));
                }
                Token::Text { is_cut } => self.text(range, cut_flag(is_cut)),
                Token::Doctype { .. } if self.stops_at_document => return Err(Stop::FoundDocument),
                _ => self.rare_token(token, range, eats_newline),
            }
            self.check_limits()?;
        }
        self.replay_held();
        self.assembly().token = self.markup.len()..self.markup.len();
        let _ = self.send(tokenizer::EOFToken);
        self.check_limits()
    }

    #[inline]
    fn assembly(&self) -> RefMut<'_, Assembly<'a>> {
        self.builder.sink.assembly.borrow_mut()
    }

    #[inline]
    fn send(&self, token: tokenizer::Token) -> TokenSinkResult<Handle> {
        self.builder.process_token(token, ANY_LINE)
    }

    /// The element that the builder has open, or the root if there is none.
    ///
    /// html5ever has no method that tells this. But to answer whether that element is foreign, it
    /// asks the sink for the element's name, and the sink notes which node it was asked about.
    #[inline]
    fn current_node(&self) -> NodeId {
        let last_named = &self.builder.sink.last_named;
        last_named.set(self.assembly().target.root);
        self.builder
            .adjusted_current_node_present_but_not_in_html_namespace();
        last_named.get()
    }

    /// Stops the parse if the current token took the tree past a limit.
    #[inline]
    fn check_limits(&self) -> Result<(), Stop> {
        let mut assembly = self.assembly();
        match assembly.error.take() {
            Some(error) => Err(Stop::Failed(error, assembly.token.start)),
            None => Ok(()),
        }
    }

    /// Lets the shortcut take all the tokens that it can. The one after those, which the builder
    /// must see, becomes the current token.
    #[inline]
    fn next_for_builder(&mut self) -> Result<Option<(Token, Range<usize>)>, Stop> {
        let mut assembly = self.builder.sink.assembly.borrow_mut();
        let next = if self.takes_shortcut
            && !self.eats_newline
            && let Some(base) = self.shortcut.base_element(&assembly)
        {
            self.shortcut.run(base, &mut assembly, &mut self.scanner)
        } else {
            // The builder answers this from its handles, so the assembly may stay borrowed.
            self.scanner.next(|| {
                self.builder
                    .adjusted_current_node_present_but_not_in_html_namespace()
            })
        };
        let Some((token, range)) = next else {
            return Ok(None);
        };
        assembly.token = range.clone();
        assembly.token_flags = Flags::empty();
        match assembly.error.take() {
            Some(error) => Err(Stop::Failed(error, range.start)),
            None => Ok(Some((token, range))),
        }
    }

    /// Sends the builder the start tags of the open elements that the shortcut held back from it.
    /// Those elements are in the tree already, so the sink hands them out and makes no new ones.
    fn replay_held(&mut self) {
        if self.shortcut.held.is_empty() {
            return;
        }
        // The shortcut takes no link once the adoption agency has moved a block.
        let links_can_pile_up = false;
        let self_closing = false;
        for element in self.shortcut.held.drain(..) {
            let mut assembly = self.builder.sink.assembly.borrow_mut();
            assembly.push_nesting(element.id, element.nesting);
            // The builder will see the rest of this element, so the shortcut did not take it whole.
            assembly.target.nodes[element.id].flags -= Flags::NEUTRAL;
            let is_formatting = assembly.target.nodes[element.id].is(Traits::FORMATTING);
            assembly.outcome.unclosed_formatting += usize::from(is_formatting);

            let node = &assembly.target.nodes[element.id];
            let range = assembly.markup_range(node.span);
            let tag = &self.markup[range.clone()];
            let attributes =
                self.markers
                    .attributes(node.name, tag, range.start, links_can_pile_up);
            let name = atom(&assembly.target.nodes.names, node.name);
            assembly.replayed = Some(element.id);
            drop(assembly);
            let token = start_tag_token(name, attributes, self_closing);
            let _ = self.builder.process_token(token, ANY_LINE);
        }
        self.assembly().replayed = None;
        self.shortcut
            .note_replay(&self.builder.sink.assembly.borrow());
    }

    /// Sends a start tag to the builder, and sees that its source ends up in an element or a stray.
    #[inline]
    fn start_tag(
        &mut self,
        range: Range<usize>,
        name_end: usize,
        self_closing: bool,
    ) -> Result<(), Stop> {
        let mut assembly = self.builder.sink.assembly.borrow_mut();
        let name = assembly.intern(range.start + "<".len()..name_end);
        self.check_need_to_restart(name)?;
        let open_before = assembly.open;
        let first_new_index = assembly.target.nodes.len();

        // A new link closes the last one, unless the adoption agency has given up on that.
        let links_can_pile_up = assembly.adoptions >= MAX_ADOPTION_ROUNDS;
        let tag = &self.markup[range.clone()];
        let attributes = self
            .markers
            .attributes(name, tag, range.start, links_can_pile_up);
        let atom = atom(&assembly.target.nodes.names, name);
        assembly.unclaimed_tag = name;
        assembly.token_flags = if self_closing {
            Flags::SELF_CLOSED
        } else {
            Flags::empty()
        };
        drop(assembly);
        let result = self.send(start_tag_token(atom, attributes, self_closing));

        let current = self.current_node();
        let mut assembly = self.builder.sink.assembly.borrow_mut();
        assembly.open = current;
        assembly.adopted_from = None;
        self.shortcut.note_start_tag(&assembly, name, open_before);

        // The sink has let most elements claim their tag. It leaves formatting elements to this
        // code, because a `<b>` may first reopen an earlier `b`. The tag's own is the one now open.
        if assembly.unclaimed_tag != Name::NONE {
            if name.has(Traits::FORMATTING) && current.index() >= first_new_index {
                assembly.claim_start_tag(current);
            } else {
                assembly.unclaimed_tag = Name::NONE;
                assembly.place_ignored_tag(Kind::StrayStartTag, name);
                return Ok(());
            }
        }

        // The builder's answer says how the element's content is to be scanned.
        let eats_newline =
            name.has(Traits::EATS_NEWLINE) && assembly.target.nodes[current].html_name() == name;
        drop(assembly);
        match result {
            TokenSinkResult::RawData(_) => {
                let spelling = if name.has(Traits::RCDATA) {
                    Spelling::Rcdata
                } else {
                    Spelling::Raw
                };
                self.raw_text(name, spelling);
            }
            TokenSinkResult::Plaintext => self.plaintext(),
            _ => self.eats_newline = eats_newline,
        }
        Ok(())
    }

    /// Stops the parse if this start tag shows that the markup must be parsed in another way.
    #[inline]
    fn check_need_to_restart(&self, name: Name) -> Result<(), Stop> {
        if self.stops_at_document
            && matches!(name, Name::HTML | Name::HEAD | Name::BODY | Name::FRAMESET)
        {
            return Err(Stop::FoundDocument);
        }
        if self.takes_shortcut && name == Name::FRAMESET {
            return Err(Stop::FoundFrameset);
        }
        Ok(())
    }

    /// Sends an end tag to the builder, and gives its source to the element that it closed, or else
    /// to a stray.
    #[inline]
    fn end_tag(&mut self, name_range: Range<usize>) {
        let mut assembly = self.assembly();
        let name = assembly.intern(name_range);
        let open_before = assembly.open;
        let atom = atom(&assembly.target.nodes.names, name);
        drop(assembly);
        let _ = self.send(end_tag_token(atom));

        let current = self.current_node();
        let mut assembly = self.builder.sink.assembly.borrow_mut();
        assembly.adopted_from = None;
        assembly.claim_end_tag(name, current);
        self.shortcut.note_end_tag(&assembly, name, open_before);
    }

    /// Handles a token that is neither a whole tag nor a text.
    fn rare_token(&mut self, token: Token, range: Range<usize>, eats_newline: bool) {
        match token {
            Token::Comment { is_cut } => {
                self.assembly().token_flags = cut_flag(is_cut);
                let _ = self.send(tokenizer::CommentToken(Default::default()));
            }
            Token::Doctype { is_cut } => self.doctype(range, cut_flag(is_cut)),
            Token::Cdata { is_cut } => self.cdata(range, is_cut),
            Token::Nul => self.nul(range, Spelling::Data),
            Token::CutTag => {
                let mut assembly = self.assembly();
                assembly.outcome.tail = assembly.span(range);
            }
            // Only `</>` is left. The standard's tokenizer drops it, so a line end after `<pre></>`
            // still counts as coming right after the `<pre>`.
            _ => {
                self.eats_newline = eats_newline;
                self.assembly()
                    .stray(Kind::StrayOther, range, Flags::empty());
            }
        }
    }

    /// Sends a doctype, which becomes a stray unless the builder makes a node of it.
    fn doctype(&mut self, range: Range<usize>, flags: Flags) {
        self.assembly().token_flags = flags;
        let nodes_before = self.assembly().target.nodes.len();
        let doctype = doctype::parse(&self.markup[range.clone()]);
        let _ = self.send(tokenizer::DoctypeToken(doctype));
        let was_ignored = self.assembly().target.nodes.len() == nodes_before;
        if was_ignored {
            self.assembly().stray(Kind::StrayOther, range, flags);
        }
    }
}

fn start_tag_token(name: LocalName, attrs: Vec<Attribute>, self_closing: bool) -> tokenizer::Token {
    tokenizer::TagToken(Tag {
        kind: TagKind::StartTag,
        name,
        self_closing,
        attrs,
        had_duplicate_attributes: false,
    })
}

fn end_tag_token(name: LocalName) -> tokenizer::Token {
    tokenizer::TagToken(Tag {
        kind: TagKind::EndTag,
        name,
        self_closing: false,
        attrs: Vec::new(),
        had_duplicate_attributes: false,
    })
}

/// The source of a token that the end of the input cut off would swallow whatever came after it,
/// so it cannot be copied elsewhere as it is.
fn cut_flag(is_cut: bool) -> Flags {
    if is_cut {
        Flags::NEEDS_RESPELLING
    } else {
        Flags::empty()
    }
}
