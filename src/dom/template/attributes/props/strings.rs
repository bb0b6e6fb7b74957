//! A prop that is one string in braces, as masked text.

use crate::diagnostic::{codes, refusal};
use crate::dom::edit::validity::check_text;
use crate::handler::Result;
use crate::handler::mask::{self, Mark};
use crate::syntax::template::literal::Stretch;
use crate::syntax::template::lone_string::LoneString;

pub fn masked(string: &LoneString) -> String {
    let mut masked = String::new();
    for (number, stretch) in string.stretches.iter().enumerate() {
        match stretch {
            Stretch::Literal(text) => masked.push_str(text),
            Stretch::Code(_) => masked.push(Mark::Output.character(number)),
        }
    }
    masked
}

/// The code for `new`, which is an edit of what [`masked`] gave. It may drop holes.
pub fn unmasked(string: &LoneString, new: &str) -> Result<String> {
    check_text(new)?;
    let mut old = string.stretches.iter().enumerate();
    let mut stretches = Vec::new();
    let mut text_start = 0;
    for (at, mark) in new.char_indices().filter(|&(_, own)| mask::is_mark(own)) {
        let Some((_, hole)) = old.find(|&(number, _)| Mark::Output.character(number) == mark)
        else {
            let fault = "it would move or repeat code in a value";
            return Err(refusal(codes::REFUSED_CHANGED_CODE, fault));
        };
        stretches.extend([Stretch::Literal(&new[text_start..at]), *hole]);
        text_start = at + mark.len_utf8();
    }
    stretches.push(Stretch::Literal(&new[text_start..]));
    Ok(string.with(&stretches))
}
