//! A page's syntax, and choosing it by a language's name or by a file's name. Without either,
//! `guess/` looks at the content.

use super::endings::Endings;
use super::template::language::Language;
use super::template::languages::{HTML, SCRIPTED_HTML, TEMPLATES, WITH_OWN_GRAMMAR, XML};
use super::without_ending;
use std::sync::LazyLock;

/// The language of a page's code, and the rules of its markup.
#[derive(Clone, Copy)]
pub struct Syntax {
    pub language: &'static Language,
    /// Whether the markup follows XML's rules, and not HTML's.
    pub is_xml: bool,
}

impl PartialEq for Syntax {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.language, other.language) && self.is_xml == other.is_xml
    }
}

impl Eq for Syntax {}

impl std::hash::Hash for Syntax {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.language.name.hash(state);
    }
}

impl std::fmt::Debug for Syntax {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(self.language.name)
    }
}

impl Syntax {
    pub const HTML: Self = Self {
        language: &HTML,
        is_xml: false,
    };
    /// HTML whose attributes mean what they would to a script in the browser.
    pub const SCRIPTED_HTML: Self = Self {
        language: &SCRIPTED_HTML,
        is_xml: false,
    };
    pub const XML: Self = Self {
        language: &XML,
        is_xml: true,
    };

    /// Whether its tree nests as the source's tags do, and is not built as a browser builds it.
    #[inline]
    pub fn is_template_or_xml(self) -> bool {
        self.language.has_code
    }

    /// Whether the case of this element name matters. It does in XML, and for a component: Vue's
    /// `<Button>` is not HTML's `<button>`.
    #[inline]
    pub fn keeps_case(self, name: &str) -> bool {
        if self.is_xml {
            return true;
        }
        if !self.language.has_components || !name.bytes().any(|byte| byte.is_ascii_uppercase()) {
            return false;
        }
        // In some languages, a name that is all capitals, such as `TABLE`, is HTML's all the same.
        !self.language.has_html_in_capitals || name.bytes().any(|byte| byte.is_ascii_lowercase())
    }

    /// Whether two spellings name one element.
    pub fn is_same_element(self, one: &str, other: &str) -> bool {
        if one == other {
            return true;
        }
        one.eq_ignore_ascii_case(other) && !self.keeps_case(one) && !self.keeps_case(other)
    }

    /// HTML with this language's code.
    pub(super) fn template(language: &'static Language) -> Self {
        Self {
            language,
            is_xml: false,
        }
    }

    /// One syntax for each language whose files are markup.
    fn all() -> impl DoubleEndedIterator<Item = Self> {
        [Self::HTML, Self::XML]
            .into_iter()
            .chain(TEMPLATES.map(Self::template))
    }

    fn all_with_names() -> impl DoubleEndedIterator<Item = Self> {
        Self::all().chain(WITH_OWN_GRAMMAR.iter().copied().map(Self::template))
    }

    /// The syntax of a program or of Markdown, going by a file's name in lower case.
    pub fn with_own_grammar(file_name: &str) -> Option<Self> {
        static ENDINGS: LazyLock<Endings<&Language>> =
            LazyLock::new(|| Endings::of(WITH_OWN_GRAMMAR.iter().copied(), |row| row.endings));
        let (language, _) = ENDINGS.find(file_name)?;
        Some(Self::template(language))
    }

    /// The syntax that has this name or alias, in any case.
    pub fn named(name: &str) -> Option<Self> {
        let is_name = |known: &str| known.eq_ignore_ascii_case(name);
        // The search is from the end, since two rows are named `erb` and the later is ERB's own.
        Self::all_with_names().rfind(|syntax| {
            let language = syntax.language;
            is_name(language.name) || language.aliases.iter().copied().any(is_name)
        })
    }

    /// Each name that [`Self::named`] knows, in alphabetical order.
    pub fn names() -> Vec<&'static str> {
        let mut names = Vec::new();
        for syntax in Self::all_with_names() {
            names.push(syntax.language.name);
            names.extend_from_slice(syntax.language.aliases);
        }
        names.sort_unstable();
        names.dedup();
        names
    }

    /// What a file's name says, if anything. `feed.xml.twig` is XML with Twig's code.
    pub fn of_file(name: &str) -> Option<Self> {
        static ENDINGS: LazyLock<Endings<Syntax>> =
            LazyLock::new(|| Endings::of(Syntax::all(), |row| row.language.endings));
        let name = name.to_ascii_lowercase();
        let (syntax, stem) = ENDINGS.find(&name)?;
        let is_xml = syntax.is_xml || without_ending(stem, XML.endings).is_some();
        Some(Self { is_xml, ..syntax })
    }

    /// Whether a file's name, in lower case, is usual for a template though plain HTML can have it.
    #[cfg(feature = "cli")]
    pub fn may_be_template(file_name: &str) -> bool {
        let mut usual_endings = TEMPLATES
            .iter()
            .filter_map(|language| language.hinted_endings.first());
        usual_endings.any(|ending| file_name.ends_with(ending))
    }

    /// What a file's ending most often means, if several languages share it.
    pub(super) fn usual_for_shared_ending(name: &str) -> Option<Self> {
        let shares_ending =
            |syntax: &Self| without_ending(name, syntax.language.shared_endings).is_some();
        let usual = Self::all().find(shares_ending)?;
        Some(Self::of_file(name).unwrap_or(usual))
    }
}
