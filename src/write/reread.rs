//! Writing a page out, to read it again in another syntax.

use super::{Layout, page};
use crate::diagnostic::{codes, refusal};
use crate::dom::Dom;
use crate::handler::Result;
use crate::read;
use crate::syntax::Syntax;

/// Refuses a program or Markdown, which no browser reads as it is.
pub fn check_is_page(dom: &Dom) -> Result {
    if !dom.page().syntax.language.file_kind.has_own_grammar() {
        return Ok(());
    }
    let fault = "this file is no page: sanitize the HTML that it makes";
    Err(refusal(codes::REFUSED_EDIT, fault))
}

/// The page as a browser would read it.
pub fn as_html(dom: &Dom) -> Result<Dom> {
    check_is_page(dom)?;
    let options = dom.page().options.clone().exactly(Syntax::HTML);
    let source = page(dom, Layout::SOURCE)?.into_owned();
    // The limit on size is for the input, which has met it. Edits may have grown the page since.
    let mut reread = read::html::page(source, &options.clone().max_size(usize::MAX))?;
    reread.page_mut().options = options;
    Ok(reread
        .unedited()
        .in_place_of(dom, dom.page().charset.clone()))
}
