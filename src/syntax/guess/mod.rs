//! Finding a page's syntax where nobody has named it.
//!
//! Most endings of file names settle it. Otherwise the content is asked, in this order.
//!
//! 1. Does it say that it is XML (`root.rs`)?
//! 2. Has it code in delimiters such as `{{` (`code_starts.rs`), and whose (`signs.rs`)?
//! 3. Has it the marks of a language that has no such delimiter (`marks.rs`)?
//!
//! A page with none of these is HTML.

mod code_starts;
mod literals;
mod marks;
mod markup;
mod pattern;
mod root;
mod signs;

use super::choice::Syntax;
use super::template::language::Language;
use super::template::mark::Spot;
use super::template::places::Places;
use super::unread::Unread;
use code_starts::CodeStarts;
use marks::Marked;
use markup::Spots;
use root::Root;
use signs::{Candidate, Evidence, starts_with_sign};

/// A page's syntax, or else the language that it is in and that awb cannot read.
pub type Guess = Result<Syntax, &'static Unread>;

impl Syntax {
    /// What a file's name and its content say. The name is in lower case, and is empty if there is
    /// no file. `source` starts after any front matter.
    pub fn guess(file_name: &str, source: &str) -> Guess {
        let usual = Self::usual_for_shared_ending(file_name);
        if usual.is_none()
            && let Some(syntax) = Self::of_file(file_name)
        {
            return Ok(if syntax == Self::XML {
                of_xml(source)
            } else {
                syntax
            });
        }
        let input = Input {
            file_name,
            source,
            root: Root::of(source),
        };
        match usual {
            Some(usual) if usual != Self::XML => Ok(input.template_unless_denied(usual)),
            Some(_) if input.root.nests_as_xml() => Ok(of_xml(source)),
            _ if input.root.says_xml() => Ok(input.unless_hinted(of_xml(source))),
            _ => input.by_code_and_marks(),
        }
    }
}

impl Unread {
    /// The language that a file's name shows, if awb cannot read it.
    pub fn of_file(file_name: &str, source: &str) -> Option<&'static Self> {
        let language =
            Self::with_ending_of(file_name).or_else(|| Self::made_by_template(file_name))?;
        if language.can_start_as_page {
            return Some(language);
        }
        // A saved page keeps the name in its address, such as `search.py`, and `.ts` is also Qt's
        // ending for XML.
        let root = Root::of(source);
        let is_markup = root.starts_with_markup && (root.is_html_document() || root.says_xml());
        if is_markup { None } else { Some(language) }
    }

    /// What a template such as `a.js.erb` makes. A component such as `next.js.astro` makes markup.
    fn made_by_template(file_name: &str) -> Option<&'static Self> {
        let (stem, _) = file_name.rsplit_once('.')?;
        if !stem.contains('.') {
            return None;
        }
        let made = Self::with_ending_of(stem)?;
        let syntax = Syntax::of_file(file_name)?;
        let is_text_template = !syntax.is_xml && !syntax.language.has_components;
        (is_text_template && !made.can_start_as_page).then_some(made)
    }
}

/// The syntax of what is known to be XML. A feed may well talk of `{{ a }}`, so that does not make
/// XML a template. Code with any other delimiter does, and so does a sign such as `{{ end }}`.
fn of_xml(source: &str) -> Syntax {
    for start in CodeStarts::of(source) {
        let code = &source[start..];
        let only_prints = code.starts_with("{{") && !starts_with_sign(code);
        if !only_prints {
            return Syntax {
                language: Evidence::of(source, start).likeliest().language,
                is_xml: true,
            };
        }
    }
    Syntax::XML
}

struct Input<'a> {
    file_name: &'a str,
    source: &'a str,
    root: Root<'a>,
}

impl<'a> Input<'a> {
    /// `None` if the page has no code in delimiters.
    fn evidence(&self) -> Option<Evidence<'a>> {
        let start = CodeStarts::of(self.source).next()?;
        Some(Evidence::of(self.source, start))
    }

    fn by_code_and_marks(&self) -> Guess {
        if let Some(program) = Unread::of_interpreter_line(self.source) {
            return Err(program);
        }
        Ok(match self.evidence() {
            Some(evidence) => self.with_code(&evidence),
            None => self.without_code(),
        })
    }

    fn without_code(&self) -> Syntax {
        let marked = if self.root.is_html_document() {
            Marked::in_document(self.source)
        } else {
            Marked::anywhere_in(self.source)
        };
        match (marked.sure, marked.template) {
            (Some(language), _) => Syntax::template(language),
            (None, Some(candidate)) => self.unless_hinted(Syntax::template(candidate.language)),
            (None, None) => self.unless_hinted(Syntax::HTML),
        }
    }

    fn with_code(&self, evidence: &Evidence) -> Syntax {
        let by_signs = evidence.likeliest();
        if evidence.is_weak()
            && let Some(language) = marks::hinted(self.file_name, self.source)
        {
            return Syntax::template(language);
        }
        if by_signs.count > 0 && !evidence.has_only_double_braces() {
            return Syntax::template(by_signs.language);
        }
        let marked = Marked::anywhere_in(self.source);
        if let Some(language) = marked.sure
            && by_signs.count == 0
        {
            return Syntax::template(language);
        }
        // Angular's `{{!a}}` is also a sign of Handlebars, so marks and signs are weighed.
        let is_likelier = |by_marks: &Candidate| {
            by_marks.count >= by_signs.count
                && evidence.allows(by_marks.language)
                && self.has_all_code_where(by_marks.language)
        };
        let best = marked.template.filter(is_likelier).unwrap_or(by_signs);
        Syntax::template(best.language)
    }

    /// For an ending that is most often one template language's, as `.tmpl` is Go's.
    fn template_unless_denied(&self, usual: Syntax) -> Syntax {
        let evidence = self.evidence();
        if let Some(evidence) = &evidence {
            if evidence.has_sign_of(usual.language) {
                return usual;
            }
            if !evidence.allows(usual.language) {
                let language = evidence.likeliest().language;
                return Syntax { language, ..usual };
            }
        }
        match Marked::anywhere_in(self.source).sure {
            Some(language) => Syntax { language, ..usual },
            None if evidence.is_some() => usual,
            None => self.unless_hinted(usual),
        }
    }

    fn unless_hinted(&self, syntax: Syntax) -> Syntax {
        match marks::hinted(self.file_name, self.source) {
            Some(language) => Syntax { language, ..syntax },
            None => syntax,
        }
    }

    /// Whether the page's code is only in places where `language` has code. Vue has none in a tag,
    /// so `<a v-if="a" href="{{ b }}">` is from a server's template that makes a page for Vue.
    fn has_all_code_where(&self, language: &Language) -> bool {
        let mut places = language.fences.iter().map(|fence| fence.places);
        if places.any(|places| places.contains(Places::VALUE)) {
            return true;
        }
        let mut spots = Spots::of(self.source);
        CodeStarts::of(self.source).all(|start| spots.at(start) == Some(Spot::Text))
    }
}
