//! What a handler reads of code, and must not write back in another shape.
//!
//! ```text
//! title={name}             read as `{name}`        `{name}!` in quotes is text
//! title="{name}"           read as `{name}`        that would be code in another prop
//! {on && <b>new</b>}       read as `{on && new}`   that word would be a variable
//! <Tab active />           read as ``              `active=""` is false
//! Hi {name}                read as it is           `HI {NAME}` has another variable
//! ```

use crate::diagnostic::{codes, refusal};
use crate::dom::template::attributes::quoting_of;
use crate::dom::{Dom, Kind, NodeId};
use crate::handler::{Error, Result};
use crate::syntax::host::HostLanguage;
use crate::syntax::html::tag::Quoting;
use crate::syntax::template::blocks::Duty;
use crate::syntax::template::language::Language;
use crate::syntax::template::literal::stretches;
use crate::syntax::template::meaning::props;
use crate::syntax::template::places::Places;
use crate::syntax::template::tag_rewrite::is_lone_code;

/// Each write is compared with all that is kept, so only this many of each kind are.
const MOST_KEPT: usize = 64;

#[derive(Default)]
pub struct CodeReads {
    /// The expressions that would be text in quotes, with their braces.
    expressions: Vec<String>,
    /// The values in quotes that look like expressions.
    lookalikes: Vec<String>,
    /// The starts of the expressions whose elements a text has left out.
    openers: Vec<String>,
    /// All the code in the texts of a program or of Markdown.
    in_texts: Vec<String>,
    /// The names of the props that have no value.
    switches: Vec<String>,
    /// The names of the props whose value is `""`.
    empty_props: Vec<String>,
}

/// Reading.
impl CodeReads {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.expressions.is_empty()
            && self.lookalikes.is_empty()
            && self.openers.is_empty()
            && self.in_texts.is_empty()
            && self.switches.is_empty()
            && self.empty_props.is_empty()
    }

    pub fn note_value(&mut self, dom: &Dom, id: NodeId, name: &str, value: &str) {
        let language = dom.syntax_of(id).language;
        let may_be_switch = value.is_empty() && language.meaning.has_props;
        if !may_be_switch && !is_code_only_unquoted(language, value) {
            return;
        }
        match quoting_of(dom, id, name) {
            Some(Quoting::Bare) if may_be_switch => keep(&mut self.switches, name),
            _ if may_be_switch => keep(&mut self.empty_props, name),
            Some(Quoting::Quoted(_)) => keep(&mut self.lookalikes, value),
            _ => keep(&mut self.expressions, value),
        }
    }

    /// Notes that the text of `top` has been read.
    pub fn note_text(&mut self, dom: &Dom, top: NodeId) {
        let own = dom.page().syntax.language;
        if own.host.is_none() && !own.has_unquoted_code {
            return;
        }
        let content = dom.nodes().content(top);
        for id in content.filter(|&id| dom[id].kind == Kind::Code) {
            let language = dom.syntax_of(id).language;
            let code = dom.spelled(id);
            let is_piece = |host: &dyn HostLanguage| host.is_expression_piece(code);
            if dom.has_part(id, Duty::Open) && language.host.is_some_and(is_piece) {
                keep(&mut self.openers, code);
            } else if is_code_only_unquoted(language, code) {
                keep(&mut self.expressions, code);
            }
            // Templates are left out, since their handlers may change the case of code on purpose.
            if own.file_kind.has_own_grammar() {
                keep(&mut self.in_texts, code);
            }
        }
    }
}

/// Writing.
impl CodeReads {
    /// The value to write for an empty one: none for a copy of a prop that has none.
    pub fn for_empty_value(
        &self,
        dom: &Dom,
        id: NodeId,
        name: &str,
    ) -> Result<Option<&'static str>> {
        let Some(latest) = self.switches.first() else {
            return Ok(Some(""));
        };
        let is_among = |names: &[String]| names.iter().any(|own| own.eq_ignore_ascii_case(name));
        if is_among(&self.switches) {
            return Ok(None);
        }
        if is_among(&self.empty_props) || props::is_html(dom.name_in_source(id)) {
            return Ok(Some(""));
        }
        Err(refused(format!(
            "`{latest}` has no value and so is true, but an empty `{name}` is false: \
             give `{{true}}` or `{{\"\"}}`"
        )))
    }

    pub fn check_value(&self, dom: &Dom, id: NodeId, name: &str, value: &str) -> Result {
        if self.is_empty() || dom.attr(id, name).as_deref() == Some(value) {
            return Ok(());
        }
        let is_code =
            !dom.expects_data() && is_code_only_unquoted(dom.syntax_of(id).language, value);
        if is_code && self.lookalikes.iter().any(|text| text == value) {
            return Err(refused(format!("the text `{value}` would become code")));
        }
        if is_code {
            return self.check_text(value);
        }
        let Some(code) = self.expressions.iter().find(|code| value.contains(*code)) else {
            return self.check_text(value);
        };
        let reason = if dom.expects_data() {
            "the handler's data has braces too, so no value that it sets is code"
        } else {
            "give all of the value in braces"
        };
        Err(refused(format!(
            "the code `{code}` would become text: {reason}"
        )))
    }

    /// For text or markup.
    #[inline]
    pub fn check_text(&self, text: &str) -> Result {
        let lacks_element = |opener: &String| {
            let mut rests = text.split(opener).skip(1);
            rests.any(|rest| !rest.trim_ascii_start().starts_with('<'))
        };
        if self.openers.iter().any(lacks_element) {
            let fault = "the text of an element in an expression would become code";
            return Err(refused(fault.to_owned()));
        }
        self.check_case(text)
    }

    #[inline]
    fn check_case(&self, text: &str) -> Result {
        if self.in_texts.is_empty() {
            return Ok(());
        }
        let folded = text.to_lowercase();
        let has_as_read = |code: &str| {
            let mut spellings = self.in_texts.iter();
            spellings.any(|own| own.eq_ignore_ascii_case(code) && text.contains(own))
        };
        let has_respelled =
            |code: &&String| folded.contains(&code.to_lowercase()) && !has_as_read(code);
        match self.in_texts.iter().find(has_respelled) {
            Some(code) => Err(refused(format!(
                "it would change the case of the code `{code}`"
            ))),
            None => Ok(()),
        }
    }
}

/// Whether `source` is one piece of code, which in quotes would be text.
fn is_code_only_unquoted(language: &'static Language, source: &str) -> bool {
    let is_code_in = |place| is_lone_code(&stretches(language, source, place, |_| true));
    language.has_unquoted_code && is_code_in(Places::TAG) && !is_code_in(Places::VALUE)
}

fn refused(fault: String) -> Error {
    refusal(codes::REFUSED_EXPRESSION, fault)
}

fn keep(kept: &mut Vec<String>, code: &str) {
    if !kept.iter().any(|known| known == code) {
        kept.truncate(MOST_KEPT - 1);
        kept.insert(0, code.to_owned());
    }
}
