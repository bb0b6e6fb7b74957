//! The steps that rename classes and attributes by a table, or only report them.

use super::subtree::Step;
use crate::dom::migrate::{Renames, Report, checked_attribute_renames};
use crate::dom::{NodeId, Traits};
use crate::handler::{Element, ErrorKind, Result};
use crate::pass;
use crate::syntax::renames::{ClassRenames, Row};
use std::sync::Arc;

/// Renames classes wherever they are classes: in an element's tag, or given the root, in the whole
/// page. Each row is an old name and a new one, and the first that fits a class counts.
///
/// A `*` in the old name is carried to the new, which may be several classes or none. What is left
/// is told in the page's [`diagnostics`](crate::Dom::diagnostics).
///
/// ```
/// use awb::{Layout, Tree, steps};
///
/// let page = Tree::sow("<p class='ml-{{ n }} dim'><script>find('.dim')</script>")
///     .map_once(steps::rename_classes([("ml-*", "ms-*"), ("dim", "faint")])?)
///     .join()?;
/// assert_eq!(page.serialize(Layout::SOURCE)?, "<p class='ms-{{ n }} faint'><script>find('.dim')</script>");
/// assert_eq!(page.diagnostics()[0].message(), "`dim` is left in a script");
/// # Ok::<(), awb::Error>(())
/// ```
pub fn rename_classes<O: AsRef<str>, N: AsRef<str>, R: IntoIterator<Item = (O, N)>>(
    rows: R,
) -> Result<impl Step + use<O, N, R>> {
    Ok(step_for(class_table(rows)?.into()))
}

/// As [`rename_classes`], for attributes and their bindings.
///
/// ```
/// use awb::{Layout, Tree, steps};
///
/// let page = Tree::sow("<a data-toggle=tab :data-target='id'>")
///     .map_once(steps::rename_attrs([("data-*", "data-bs-*")])?);
/// assert_eq!(page.serialize(Layout::SOURCE)?, "<a data-bs-toggle=tab :data-bs-target='id'>");
/// # Ok::<(), awb::Error>(())
/// ```
pub fn rename_attrs<O: AsRef<str>, N: AsRef<str>, R: IntoIterator<Item = (O, N)>>(
    rows: R,
) -> Result<impl Step + use<O, N, R>> {
    Ok(step_for(attribute_table(rows)?.into()))
}

/// Warns of each use of these classes, wherever [`rename_classes`] would find it. A name may have a `*`.
///
/// ```
/// use awb::{Tree, steps};
///
/// let page = Tree::sow("<p class='{{ on ? \"dim\" }}'>").map_once(steps::report_classes(["dim"])?).join()?;
/// assert_eq!(page.warnings(), ["line 1, column 20: `dim` is used here"]);
/// # Ok::<(), awb::Error>(())
/// ```
pub fn report_classes<S: AsRef<str>, N: IntoIterator<Item = S>>(
    names: N,
) -> Result<impl Step + use<S, N>> {
    Ok(reporting_step(class_report(names)?.into()))
}

/// As [`report_classes`], for attributes and their bindings.
///
/// ```
/// use awb::{Tree, steps};
///
/// let page = Tree::sow("<a onclick=go()>").map_once(steps::report_attrs(["on*"])?).join()?;
/// assert_eq!(page.warnings(), ["line 1, column 4: `onclick` is used here"]);
/// # Ok::<(), awb::Error>(())
/// ```
pub fn report_attrs<S: AsRef<str>, N: IntoIterator<Item = S>>(
    names: N,
) -> Result<impl Step + use<S, N>> {
    Ok(reporting_step(attribute_report(names)?.into()))
}

pub(crate) fn class_report(names: impl IntoIterator<Item: AsRef<str>>) -> Result<Report> {
    class_table(names.into_iter().map(row_to_report)).map(Report::of)
}

pub(crate) fn attribute_report(names: impl IntoIterator<Item: AsRef<str>>) -> Result<Report> {
    attribute_table(names.into_iter().map(row_to_report)).map(Report::of)
}

/// A row that gives a name some other one, which is never written.
fn row_to_report(name: impl AsRef<str>) -> (String, String) {
    let name = name.as_ref();
    (name.to_owned(), format!("{name}_"))
}

pub(crate) fn reporting_step(report: Arc<Report>) -> impl Step {
    move |el: &mut Element| {
        let id = pass::node_of(el.id);
        let reported = pass::with_dom(el.host, |dom| dom.report_names(id, &report));
        reported.ok_or_else(|| ErrorKind::Plugin.error("a plugin cannot search for names"))
    }
}

pub(crate) fn class_table<O: AsRef<str>, N: AsRef<str>>(
    rows: impl IntoIterator<Item = (O, N)>,
) -> Result<Renames> {
    let rows = parsed(rows)?;
    if let Some(row) = rows.iter().find(|row| row.old.starts_with('.')) {
        let message = format!("`{}` is a selector: leave out its dot", row.shown());
        return Err(ErrorKind::Argument.error(message));
    }
    Ok(Renames::Classes(ClassRenames::new(rows)))
}

pub(crate) fn attribute_table<O: AsRef<str>, N: AsRef<str>>(
    rows: impl IntoIterator<Item = (O, N)>,
) -> Result<Renames> {
    let renames = checked_attribute_renames(parsed(rows)?)?;
    Ok(Renames::Attributes(renames))
}

fn parsed<O: AsRef<str>, N: AsRef<str>>(
    rows: impl IntoIterator<Item = (O, N)>,
) -> Result<Vec<Row>> {
    let parse = |(old, new): (O, N)| Row::parse(old.as_ref(), new.as_ref());
    rows.into_iter().map(parse).collect()
}

pub(crate) fn step_for(renames: Arc<Renames>) -> impl Step {
    // A step is cloned for each page, so this is about one page.
    let mut is_first_call = true;
    move |el: &mut Element| {
        let id = pass::node_of(el.id);
        let is_first = std::mem::take(&mut is_first_call);
        let renamed = pass::with_dom_for_renames(el.host, |dom| {
            // Code outside the selected tags may depend on the names in them.
            if is_first && id != NodeId::ROOT && !dom[id].name.has(Traits::CODE) {
                dom.tell_of_mentions(&renames);
            }
            dom.note_selected_for(id, &renames);
            dom.apply_renames(id, &renames)
        });
        renamed.ok_or_else(|| ErrorKind::Plugin.error("a plugin cannot run a table of renames"))?
    }
}
