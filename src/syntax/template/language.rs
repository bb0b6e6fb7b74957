//! What awb must know of a template language to leave its code alone. `languages/` has the rows.

use super::blocks::turn::Turn;
use super::dialect::Dialect;
use super::dialects;
use super::mark::Mark;
use super::meaning::Meaning;
use super::places::Places;
use super::script::Script;
use crate::syntax::host::HostLanguage;

/// What a piece of code is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It prints a value.
    Output,
    /// It may open, divide or close a block.
    Statement,
    Comment,
}

/// How the end of a piece of code is found.
#[derive(Clone, Copy)]
pub enum End {
    /// At the first of these, as engines do that do not look into the code. Without one it is text.
    At(&'static str),
    /// At the first of these outside strings and comments, or else at the very first. Without any
    /// it is text.
    Outside(&'static str),
    /// As `Outside`, unless white space follows the opening delimiter, which is then text.
    Tight(&'static str),
    /// At the first of these outside strings and comments, or else at the end of the file.
    OutsideOrLast(&'static str),
    /// At the first of these outside braces, if that comes before any tag. Otherwise it is text.
    BeforeTag(&'static str),
    /// At the partner of the last character of the opening delimiter.
    Bracket,
    /// A word with any arguments, as in Blade's `@if ($a)`.
    Directive,
    /// A word, any arguments and a brace, as in Angular's `@if (a) {`.
    ControlFlow,
    /// A tag with a prefix, as in `<c:url value="/" />`.
    PrefixedTag,
    /// A reference to an entity that only a DTD can define.
    Entity,
    /// As `Entity`, but HTML's own entities are text.
    EntityBeyondHtml,
    /// Where this function says, for code whose end no rule above describes. It is given the source
    /// and the start of the delimiter, and gives `None` for text.
    By(fn(&str, usize) -> Option<usize>),
    /// The row's host says.
    Host,
}

/// What a file of a language is, apart from the markup in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileKind {
    /// It makes markup, and all of it ends up in a page.
    Markup,
    Program,
    /// Markdown, in which the lines around a tag decide what it is.
    Prose,
}

impl FileKind {
    /// Whether the file has a grammar and a formatter of its own. awb then parses what it writes
    /// after any edit, and lays nothing out.
    #[inline]
    pub fn has_own_grammar(self) -> bool {
        self != Self::Markup
    }
}

/// One kind of code: its opening delimiter, and all that follows from it.
pub struct Fence {
    pub open: &'static str,
    pub end: End,
    pub role: Role,
    pub places: Places,
}

/// How statements make blocks.
#[derive(Clone, Copy)]
pub enum Blocks {
    None,
    /// The first word says: `for` opens a block if an `endfor` follows, so custom tags need no
    /// list.
    Named(&'static NamedBlocks),
    /// The first word says, and a slash before it closes its block, as in `{/if}` and `</#if>`.
    Slashed(&'static NamedBlocks),
    /// This function says, for a language that no other rule describes.
    By(fn(&str) -> Option<Turn<'_>>),
    /// The first character says: `#` opens and `/` closes.
    Sigils,
    /// The code is a program, whose braces and keywords say.
    Program(&'static Keywords),
}

pub struct NamedBlocks {
    pub dividers: &'static [&'static str],
    /// Words of one family, whose closers close any of them. The first names the family.
    pub families: &'static [&'static [&'static str]],
    /// Closers that do not start with `end`, and what they close.
    pub closers: &'static [(&'static str, &'static str)],
    /// Words that open no block when their arguments hold this character, as in `{% set a = 1 %}`.
    pub inline_with: &'static [(&'static str, u8)],
}

pub struct Keywords {
    /// Each word that opens a block at the start of a statement, with the word that closes it.
    pub pairs: &'static [(&'static str, &'static str)],
    pub dividers: &'static [&'static str],
    /// Whether a keyword counts only in the form `if (…):`.
    pub need_colon: bool,
    /// A quick filter, since most words of a program are no keywords. Each letter of the alphabet,
    /// in either case, has a bit for the length of each keyword that starts with it.
    lengths: [u16; 32],
}

impl Keywords {
    pub const fn new(
        pairs: &'static [(&'static str, &'static str)],
        dividers: &'static [&'static str],
    ) -> Self {
        let mut lengths = [0; 32];
        let mut index = 0;
        while index < pairs.len() {
            let (opener, closer) = pairs[index];
            Self::add_length(&mut lengths, opener);
            Self::add_length(&mut lengths, closer);
            index += 1;
        }
        index = 0;
        while index < dividers.len() {
            Self::add_length(&mut lengths, dividers[index]);
            index += 1;
        }
        Self {
            pairs,
            dividers,
            need_colon: false,
            lengths,
        }
    }

    /// The same keywords, which count only in the form `if (…):`.
    pub const fn needing_colon(self) -> Self {
        Self {
            need_colon: true,
            ..self
        }
    }

    const fn add_length(lengths: &mut [u16; 32], word: &str) {
        lengths[word.as_bytes()[0] as usize % 32] |= 1 << word.len();
    }

    /// Whether a word with this first byte and length could be a keyword.
    #[inline]
    pub fn may_have(&self, first: u8, len: usize) -> bool {
        self.lengths[usize::from(first) % 32] >> len.min(15) & 1 == 1
    }
}

/// An attribute that says that its element's content is not markup, unless its value is `html`.
pub struct OpaqueWith {
    /// `None` for any element.
    pub element: Option<&'static str>,
    pub attribute: &'static str,
}

pub struct Language {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// Of file names, in lower case.
    pub endings: &'static [&'static str],
    /// Endings that most often mean this language, but that others have too. The content decides.
    pub shared_endings: &'static [&'static str],
    /// The starts of code that only this language writes, as patterns of `guess/pattern.rs`.
    pub signs: &'static [&'static str],
    /// What shows this language even in a page with no delimiter.
    pub marks: &'static [Mark],
    /// Marks that settle a page's language, even beside `{{ }}` or the marks of another.
    pub sure_marks: &'static [Mark],
    /// Endings that plain HTML has too. Under one of those, a hint is as good as a sure mark.
    /// The first is the usual one, which a search for templates takes too.
    pub hinted_endings: &'static [&'static str],
    pub hints: &'static [Mark],
    /// Whether its files are parts of pages. A whole page with its marks and no code is then one
    /// that a browser reads first, as a page for AMP or for Vue without a build step is.
    pub is_for_parts_of_pages: bool,
    /// The first that fits counts, so a longer delimiter comes before its prefix.
    pub fences: &'static [Fence],
    /// By byte: whether a fence starts with it. [`Self::finished`] fills it in.
    pub first_bytes: [bool; 256],
    /// The same bytes, of which there are at most four, and then NULs.
    pub needles: [u8; 4],
    /// Whether it is read as written, which only HTML is not. [`Self::finished`] fills it in.
    pub has_code: bool,
    /// How strings and comments are written inside its code.
    pub script: &'static Script,
    /// How the expressions in its code are written.
    pub dialect: &'static Dialect,
    pub blocks: Blocks,
    /// Blocks whose content is not markup.
    pub opaque_blocks: &'static [&'static str],
    /// Blocks whose content is markup that this language does not run.
    pub verbatim_blocks: &'static [&'static str],
    /// Blocks, and the starts of element names, whose content is used with its white space. In a
    /// program, any word of the opening statement counts, as in `content_tag :pre do`.
    pub keep_space: &'static [&'static str],
    /// Blocks that give their content the name that follows the word, as `{% block title %}` does.
    pub naming_blocks: &'static [&'static str],
    /// Signs just inside a delimiter that drop the white space outside it, as in `{{- a -}}`.
    pub trim_marks: &'static [char],
    /// Elements whose content is not markup.
    pub opaque_elements: &'static [&'static str],
    pub opaque_with: &'static [OpaqueWith],
    /// Elements whose end tag may leave out all from the colon on, as `</x-slot>` does.
    pub short_end_tags: &'static [&'static str],
    /// What its attributes mean to its engine.
    pub meaning: &'static Meaning,
    /// For a language whose code can hold markup.
    pub host: Option<&'static dyn HostLanguage>,
    pub file_kind: FileKind,
    /// The quote of the JavaScript literal that its markup is written in.
    pub enclosure: Option<u8>,
    /// What an element's name can start with, besides an ASCII letter.
    pub name_starts: &'static [u8],
    /// Whether each element must be closed and can hold any other, whatever HTML says of its name.
    pub nests_strictly: bool,
    /// Whether its engine drops white space with a line break, unless that is between two words.
    pub drops_breaks_beside_text: bool,
    /// Whether a `<script>` is the component's own code, and not just text that it sends on.
    pub has_own_scripts: bool,
    pub has_script_as_front_matter: bool,
    /// Whether a name with a capital is a component's.
    pub has_components: bool,
    /// Whether a value that is one piece of code goes without quotes, as in `href={url}`.
    pub has_unquoted_code: bool,
    /// Whether `<TABLE>` is HTML's all the same.
    pub has_html_in_capitals: bool,
    /// Whether an element with a prefix, such as `c:if`, may leave out or repeat its content.
    pub has_control_tags: bool,
    /// Whether a value's quote ends it even inside code, since HTML is read first.
    pub quotes_end_code: bool,
    /// Whether an engine may drop the line end after a statement.
    pub eats_line_end: bool,
    /// Whether its engine drops white space that has a line break and stands between two tags.
    pub drops_breaks_between_tags: bool,
    /// Whether its engine drops the white space at both ends of a component's content.
    pub trims_content_of_components: bool,
}

impl Language {
    /// A language with no code, which the rows start from.
    pub const PLAIN: Self = Self {
        name: "html",
        aliases: &[],
        endings: &[],
        shared_endings: &[],
        signs: &[],
        marks: &[],
        sure_marks: &[],
        hinted_endings: &[],
        hints: &[],
        is_for_parts_of_pages: false,
        fences: &[],
        first_bytes: [false; 256],
        needles: [0; 4],
        has_code: false,
        script: &Script::PLAIN,
        dialect: &dialects::NONE,
        blocks: Blocks::None,
        opaque_blocks: &[],
        verbatim_blocks: &[],
        keep_space: &[],
        naming_blocks: &[],
        trim_marks: &[],
        opaque_elements: &[],
        opaque_with: &[],
        short_end_tags: &[],
        meaning: &Meaning::NONE,
        host: None,
        file_kind: FileKind::Markup,
        enclosure: None,
        name_starts: &[],
        nests_strictly: false,
        drops_breaks_beside_text: false,
        has_own_scripts: false,
        has_script_as_front_matter: false,
        has_components: false,
        has_unquoted_code: false,
        has_html_in_capitals: false,
        has_control_tags: false,
        quotes_end_code: false,
        eats_line_end: false,
        drops_breaks_between_tags: false,
        trims_content_of_components: false,
    };

    /// Fills in the fields that follow from the others.
    pub const fn finished(mut self) -> Self {
        self.has_code = !self.fences.is_empty() || self.host.is_some();
        let mut needles = 0;
        let mut index = 0;
        while index < self.fences.len() {
            let first = self.fences[index].open.as_bytes()[0];
            if !self.first_bytes[first as usize] {
                self.first_bytes[first as usize] = true;
                self.needles[needles] = first;
                needles += 1;
            }
            index += 1;
        }
        self
    }

    /// The fence that a piece of code starts with. A host's program can go on without one.
    pub fn fence_of(&self, code: &str) -> Option<&'static Fence> {
        self.fences
            .iter()
            .find(|fence| code.starts_with(fence.open))
    }

    /// Whether its code is that of the template literal that it is written in.
    pub fn has_holes(&self) -> bool {
        self.enclosure.is_some() && self.fence_of("${").is_some()
    }

    pub fn is_comment(&self, code: &str) -> bool {
        self.fence_of(code)
            .is_some_and(|fence| fence.role == Role::Comment)
    }

    /// Whether the engine drops the white space before this piece of code.
    pub fn trims_before(&self, code: &str) -> bool {
        let inside = code.trim_start_matches(['{', '%', '#']);
        inside.starts_with(self.trim_marks)
    }

    /// Whether the engine drops the white space after this piece of code.
    pub fn trims_after(&self, code: &str) -> bool {
        let inside = code.trim_end_matches(['}', '%', '#']);
        inside.ends_with(self.trim_marks)
    }

    /// Whether the whole value of this attribute is an expression, as that of Vue's `:class` is.
    pub fn is_expression(&self, attribute: &str) -> bool {
        self.meaning
            .expressions
            .iter()
            .any(|start| attribute.starts_with(start))
    }
}
