//! The source layout: the input with only the edits applied.

use crate::dom::{Dom, NodeId, Span};
use crate::write::html::proof;
use crate::write::html::repair;
use crate::write::html::serializer::Serializer;
use crate::write::html::walk::{self, Plan};
use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

pub fn page(dom: &Dom) -> Cow<'_, str> {
    if !dom.is_edited() {
        return dom.source_map().source().into();
    }
    if dom.edits().is_restructured() {
        return if proof::holds(dom) {
            spliced(dom, Serializer::for_page(dom, false), |_| {})
        } else {
            repair::page(dom)
        }
        .into();
    }
    let mut out = String::with_capacity(dom.source_map().len());
    out.extend(patched(dom));
    out.into()
}

/// Writes a page that is proved, and gives what `take` has left of it.
fn spliced(dom: &Dom, mut serializer: Serializer, take: impl FnMut(&mut String)) -> String {
    let displaced = walk::displaced_nodes(dom, &[]);
    let plan = Plan {
        copies_untouched: true,
        ..Plan::source(&[], &displaced)
    };
    walk::write_in_parts(&mut serializer, &plan, NodeId::ROOT, true, take);
    serializer.finish_page()
}

/// Whether [`stream`] can write the page, which is so if it need not be read back.
pub fn can_stream(dom: &Dom) -> bool {
    dom.page().charset.is_plain_utf8()
        && (!dom.edits().is_restructured()
            || !dom.page().syntax.is_template_or_xml() && proof::holds(dom))
}

/// Writes the page without ever holding it in memory twice.
pub fn stream(dom: &Dom, out: impl Write) -> io::Result<()> {
    const PART: usize = 1 << 16;
    let mut out = BufWriter::with_capacity(dom.source_map().len().min(PART), out);
    if dom.edits().is_restructured() {
        let (mut serializer, mut result) = (Serializer::new(dom, false, 0), Ok(()));
        serializer.markup(dom.source_map().get(dom.page().preamble));
        let rest = spliced(dom, serializer, |text| {
            if text.len() > PART {
                result = std::mem::replace(&mut result, Ok(()))
                    .and_then(|()| out.write_all(text.as_bytes()));
                text.clear();
            }
        });
        result.and_then(|()| out.write_all(rest.as_bytes()))?;
    } else {
        patched(dom).try_for_each(|piece| out.write_all(piece.as_bytes()))?;
    }
    out.flush()
}

/// Each start tag that was swapped for another, in the source's order.
pub fn swaps(dom: &Dom) -> Cow<'_, [(Span, NodeId)]> {
    let start = |swap: &(Span, NodeId)| swap.0.start;
    let mut swaps = Cow::from(dom.edits().tag_swaps());
    if !swaps.is_sorted_by_key(start) {
        swaps.to_mut().sort_unstable_by_key(start);
    }
    swaps
}

/// The pieces of a page whose only edits swap one start tag for another.
fn patched(dom: &Dom) -> impl Iterator<Item = &str> {
    let patches = swaps(dom);
    let (source, mut copied) = (dom.source_map().source(), 0);
    (0..=patches.len()).flat_map(move |index| match patches.get(index) {
        Some(&(old, id)) => [
            &source[std::mem::replace(&mut copied, old.end as usize)..old.start as usize],
            dom.spelled(id),
        ],
        None => [&source[copied..], ""],
    })
}
