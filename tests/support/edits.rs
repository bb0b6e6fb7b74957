//! Edits of every kind, driven by bytes, and the property that they must keep.
//! The property tests and the fuzz targets share this.

use awb::handler::build::el;
use awb::handler::{Element, Node, Result, comment, html};
use awb::{Dom, Layout, ReadOptions, Tree};

const NAMES: [&str; 16] = [
    "div", "p", "b", "a", "li", "td", "tr", "table", "span", "pre", "svg", "br", "script",
    "textarea", "template", "body",
];
const TEXTS: [&str; 10] = [
    "x",
    " ",
    "\n",
    "<",
    "&amp",
    ";",
    "b>",
    "é\u{a0}\r",
    "</p>",
    "",
];
const MARKUP: [&str; 8] = [
    "<i>n</i>",
    "<p>n",
    "<li>n",
    "<tr><td>n",
    "<b>1<i>2</b>3",
    "<!--n-->",
    "<br>",
    "<circle/>",
];
const ATTRIBUTES: [&str; 5] = ["id", "class", "type", "color", "href"];
const VALUES: [&str; 6] = ["1", "", "hidden", "a b", "\"'", "&lt;"];

fn nodes_of<'a>(root: &Element<'a>) -> Result<Vec<Node<'a>>> {
    Ok(root
        .child_nodes()
        .into_iter()
        .chain(root.find_all("*")?.iter().flat_map(Element::child_nodes))
        .collect())
}

/// Carries out the edits that `edits` spell. One that is refused changes nothing.
pub fn apply(root: &mut Element, edits: &[u8]) -> Result {
    apply_each(root, edits)?;
    Ok(())
}

/// As [`apply`], with the result of each edit. An edit is four bytes: its kind, the number of its
/// target (two bytes) and its argument.
pub fn apply_each(root: &mut Element, edits: &[u8]) -> Result<Vec<Result>> {
    let mut results = Vec::new();
    for &[kind, high, low, argument] in edits.as_chunks().0 {
        let mut nodes = nodes_of(root)?;
        if nodes.is_empty() {
            break;
        }
        let target = usize::from(u16::from_be_bytes([high, low])) % nodes.len();
        let mut node = nodes.swap_remove(target);
        let other = nodes.get(usize::from(argument) % nodes.len().max(1));
        let pick = |options: &[&'static str]| options[usize::from(argument) % options.len()];
        let mut element = node.as_element().or(node.parent()).unwrap_or(node.root());
        results.push(match kind % 24 {
            0 | 1 => element.set_attr(pick(&ATTRIBUTES), pick(&VALUES)),
            2 => element.set_bare_attr(pick(&ATTRIBUTES)),
            3 => element.remove_attr(pick(&ATTRIBUTES)),
            4 | 5 => {
                node.remove();
                Ok(())
            }
            6 => {
                element.unwrap();
                Ok(())
            }
            7 => element.rename(pick(&NAMES)),
            8 => node.set_text(pick(&TEXTS)),
            9 => element.append(pick(&TEXTS)),
            10 => element.prepend(pick(&TEXTS)),
            11 => node.before(pick(&TEXTS)),
            12 => node.after(pick(&TEXTS)),
            13 => element.append(html(pick(&MARKUP))),
            14 => node.before(html(pick(&MARKUP))),
            15 => node.after(html(pick(&MARKUP))),
            16 => node.replace_with(html(pick(&MARKUP))),
            17 => element.set_inner_html(pick(&MARKUP)),
            18 => node.wrap(el(pick(&NAMES))),
            19 => element.append(other),
            20 => node.before(other),
            21 => node.duplicate().and_then(|copy| node.after(copy)),
            22 => node.after(comment(pick(&TEXTS))),
            _ => element.sort_children_by_key(|child| child.name()),
        });
    }
    Ok(results)
}

/// Whenever the normalized output parses back to the edited tree, so does the source-exact one,
/// and it is the same whether it is proved or read back.
/// Tells whether that was so.
pub fn assert_edits_survive(source: &str, edits: &[u8]) -> bool {
    let sow = |text: &str| Tree::sow_with(text, &ReadOptions::new().syntax("html"));
    let Ok(edited) = sow(source).map_once(|root| apply(root, edits)).join() else {
        return false;
    };
    let written = |layout| Tree::of(edited.clone()).serialize(layout).unwrap();
    let reads_back = |text: &str| sow(text).join().is_ok_and(|dom: Dom| dom == edited);
    let exact = written(Layout::SOURCE);
    let normalized = written(Layout::SOURCE.normalized());
    let can_be_written = reads_back(&normalized);
    assert!(
        !can_be_written || reads_back(&exact),
        "{source:?} with {edits:?}\n  exact: {exact:?}\n  normalized: {normalized:?}"
    );
    // An edit at the root is never proved, so undoing one makes the writer read its output back.
    let checked = with_an_undone_edit(Tree::of(edited.clone()))
        .serialize(Layout::SOURCE)
        .unwrap();
    // Nothing is proved beside a frameset, where a patch and a repair may pick different `<html>`
    // tags.
    let is_comparable = can_be_written && !source.to_ascii_lowercase().contains("<frameset");
    assert!(
        !is_comparable || exact == checked,
        "{source:?} with {edits:?}\n  exact: {exact:?}\n  checked: {checked:?}"
    );
    let _ = Tree::of(edited).serialize(2);
    can_be_written
}

/// Makes an edit and undoes it, so that the writer walks the tree where it would copy the input.
pub fn with_an_undone_edit(tree: Tree) -> Tree {
    tree.map_once(|root| {
        root.prepend(comment(""))?;
        root.child_nodes()[0].remove();
        Ok(())
    })
}
