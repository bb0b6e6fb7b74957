//! The styles that an element gives its content, by its name and by its `style` attribute.
//!
//! As in a browser, the attribute overrides the name, and can also undo the bold or the italics of
//! an outer element. Nothing undoes an outer element's line or raised text.
//!
//! ```text
//! <b style="font-weight:normal">a <span style="font-weight:700">b</span></b>     a **b**
//! <b>a <span style="font-weight:400">b</span> c</b>                              **a** b **c**
//! ```

use super::escape::link_target;
use super::inline_css::{self, Declaration};
use super::token::Style;
use crate::dom::{Dom, Name, NodeId};

/// No more tags are nested than this, since each block in them repeats them all.
const MOST_STYLES: usize = 12;

const UNDERLINED: Style = Style::Html("u");
const RUBY: Style = Style::Html("ruby");

/// What an element does to a style that its content would inherit.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Switch {
    #[default]
    Inherit,
    On,
    Off,
}

/// All that one element says of how its text looks.
#[derive(Default, PartialEq, Eq)]
struct Look {
    bold: Switch,
    italic: Switch,
    is_struck: bool,
    is_underlined: bool,
    /// `sup` or `sub`, if the text is raised or lowered.
    shift: Option<&'static str>,
}

/// The styles inside an element, given the `outer` ones, or `None` if it changes nothing. A heading
/// and a header cell are `bold_anyway`, so a declared weight adds nothing there.
pub fn inside(dom: &Dom, id: NodeId, outer: &[Style], bold_anyway: bool) -> Option<Vec<Style>> {
    if dom[id].html_name() == Name::NONE {
        return None;
    }
    let look = look_of(dom, id, bold_anyway);
    let own_style = own_style(dom, id, outer);
    if own_style.is_none() && look == Look::default() {
        return None;
    }

    let mut styles = outer.to_vec();
    styles.extend(own_style);
    if styles.len() < MOST_STYLES {
        // Unlike the other styles, a shift adds up, as in a power of a power.
        styles.extend(look.shift.map(Style::Html));
    }
    // A link is underlined anyway.
    if look.is_underlined && !styles.iter().any(Style::is_link) {
        switch(&mut styles, UNDERLINED, Switch::On);
    }
    if look.is_struck {
        switch(&mut styles, Style::Struck, Switch::On);
    }
    switch(&mut styles, Style::Strong, look.bold);
    switch(&mut styles, Style::Emphasis, look.italic);
    Some(styles)
}

fn switch(styles: &mut Vec<Style>, style: Style, switch: Switch) {
    match switch {
        Switch::On if !styles.contains(&style) => styles.push(style),
        Switch::Off => styles.retain(|other| *other != style),
        _ => {}
    }
}

/// The style that an element has by its meaning, whatever it looks like. Markdown has no link in a
/// link, and the others are the same twice as once.
fn own_style(dom: &Dom, id: NodeId, outer: &[Style]) -> Option<Style> {
    let style = match dom[id].html_name() {
        Name::A if !outer.iter().any(Style::is_link) => {
            let url = dom.attr(id, "href")?;
            let title = dom.attr(id, "title");
            Style::Link(link_target(&url, title.as_deref()).into())
        }
        Name::DEL => Style::Struck,
        Name::INS if !is_box(dom, id) => Style::Html("ins"),
        Name::MARK => Style::Html("mark"),
        Name::Q => Style::Html("q"),
        // With `<rp>`, a reading has brackets around it and needs no tags.
        Name::RUBY if dom.nodes().child_named(id, Name::RP).is_none() => RUBY,
        Name::RT if outer.contains(&RUBY) => Style::Html("rt"),
        _ => return None,
    };
    (!outer.contains(&style)).then_some(style)
}

/// Whether an element's style gives it a layout. Such an `<ins>` is the slot of an advertisement,
/// and no inserted text.
fn is_box(dom: &Dom, id: NodeId) -> bool {
    let style = dom.attr(id, "style").unwrap_or_default();
    inline_css::declarations(&style).any(|declaration| declaration.property == "display")
}

fn look_of(dom: &Dom, id: NodeId, bold_anyway: bool) -> Look {
    let mut look = Look::default();
    match dom[id].html_name() {
        Name::B | Name::STRONG => look.bold = Switch::On,
        Name::I | Name::EM => look.italic = Switch::On,
        Name::S | Name::STRIKE => look.is_struck = true,
        Name::U => look.is_underlined = true,
        Name::SUB => look.shift = Some("sub"),
        Name::SUP => look.shift = Some("sup"),
        _ => {}
    }
    let Some(style) = dom.attr(id, "style") else {
        return look;
    };
    let style = style.to_ascii_lowercase();
    // This test spares most styles from being parsed.
    let signs = ["font", "text-decoration", "sub", "super"];
    if !signs.iter().any(|sign| style.contains(sign)) {
        return look;
    }

    let bold_by_name = look.bold;
    for declaration in inline_css::declarations(&style) {
        look.declare(&declaration);
    }
    if bold_anyway && look.bold == Switch::On {
        look.bold = bold_by_name;
    }
    // Only text is raised or lowered. On a block it has no effect, and on an image no meaning.
    if dom[id].is_block() || dom[id].html_name() == Name::IMG {
        look.shift = None;
    }
    look
}

impl Look {
    fn declare(&mut self, declaration: &Declaration) {
        let value = declaration.value;
        let has_word = |word: &str| value.split_ascii_whitespace().any(|other| other == word);
        match declaration.property {
            "font-weight" => self.bold = weight(value).unwrap_or(self.bold),
            "font-style" => self.italic = slant(value).unwrap_or(self.italic),
            // The shorthand resets what it does not name, so it needs a size and a family too.
            "font" if value.contains(' ') => {
                self.bold = said_in_shorthand(value, weight);
                self.italic = said_in_shorthand(value, slant);
            }
            "text-decoration" | "text-decoration-line" => {
                self.is_struck = has_word("line-through");
                self.is_underlined = has_word("underline");
            }
            "vertical-align" if value == "sub" => self.shift = Some("sub"),
            "vertical-align" if value == "super" => self.shift = Some("sup"),
            _ => {}
        }
    }
}

/// Whether a word of a `font` shorthand turns a style on. Else the shorthand turns it off.
fn said_in_shorthand(shorthand: &str, read: fn(&str) -> Option<Switch>) -> Switch {
    let mut words = shorthand.split_ascii_whitespace();
    if words.any(|word| read(word) == Some(Switch::On)) {
        Switch::On
    } else {
        Switch::Off
    }
}

/// What a value of `font-weight` says. A medium weight is neither bold nor plain, and says nothing.
fn weight(value: &str) -> Option<Switch> {
    match value {
        "bold" | "bolder" => Some(Switch::On),
        "normal" | "lighter" | "initial" => Some(Switch::Off),
        "inherit" | "unset" => Some(Switch::Inherit),
        _ => match value.parse::<u16>().ok()? {
            1..500 => Some(Switch::Off),
            600..=1000 => Some(Switch::On),
            _ => None,
        },
    }
}

/// What a value of `font-style` says.
fn slant(value: &str) -> Option<Switch> {
    match value.split_ascii_whitespace().next()? {
        "italic" | "oblique" => Some(Switch::On),
        "normal" | "initial" => Some(Switch::Off),
        "inherit" | "unset" => Some(Switch::Inherit),
        _ => None,
    }
}
