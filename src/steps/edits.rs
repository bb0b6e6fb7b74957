//! The steps that are one method of `Element`.

use super::subtree::{Step, once_per_subtree, subtree};
use crate::dom::Flags;
use crate::handler::{Content, Element, NodeKind};
use crate::pass;

macro_rules! steps {
    ($($name:ident($($argument:ident: $kind:ty),*) |$el:ident| $body:expr;)*) => {$(
        #[doc = concat!("Calls `", stringify!($name), "` on the [`Element`].")]
        pub fn $name($($argument: impl Into<$kind>),*) -> impl Step {
            $(let $argument: $kind = $argument.into();)*
            move |$el: &mut Element| $body
        }
    )*};
}

steps! {
    set_attr(name: String, value: String) |el| el.set_attr(&name, &value);
    set_bare_attr(name: String) |el| el.set_bare_attr(&name);
    remove_attr(name: String) |el| el.remove_attr(&name);
    add_class(classes: String) |el| el.add_class(&classes);
    set_style(property: String, value: String) |el| el.set_style(&property, &value);
    remove_style(property: String) |el| el.remove_style(&property);
    rename(name: String) |el| el.rename(&name);
    set_text(text: String) |el| el.set_text(&text);
    set_content(content: Content) |el| el.set_content(&content);
    append(content: Content) |el| el.append(&content);
    prepend(content: Content) |el| el.prepend(&content);
    before(content: Content) |el| el.before(&content);
    after(content: Content) |el| el.after(&content);
    replace_with(content: Content) |el| el.replace_with(&content);
    wrap(wrapper: Content) |el| el.wrap(&wrapper);
    remove() |el| { el.remove(); Ok(()) };
    unwrap() |el| { el.unwrap(); Ok(()) };
}

/// Calls `remove_class` on the [`Element`]. If code can still give one of the classes, a note says so.
pub fn remove_class(classes: impl Into<String>) -> impl Step {
    let classes: String = classes.into();
    move |el: &mut Element| {
        el.remove_class(&classes)?;
        let id = pass::node_of(el.id);
        pass::with_dom(el.host, |dom| dom.tell_of_classes_in_code(id, &classes));
        Ok(())
    }
}

/// Removes every comment inside. `<?…?>` stays, and so does a comment that opens or closes a block
/// of code.
pub fn strip_comments() -> impl Step {
    once_per_subtree(|el: &mut Element| {
        for mut node in subtree(el, |_| true) {
            if node.kind() != NodeKind::Comment {
                continue;
            }
            let holds_block_part = pass::with_dom(node.host, |dom| {
                dom[pass::node_of(node.id)].has(Flags::HOLDS_PART)
            });
            if holds_block_part != Some(true)
                && !crate::syntax::html::comment::is_instruction(&node.outer_html())
            {
                node.remove();
            }
        }
        Ok(())
    })
}
