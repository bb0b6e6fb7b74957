//! The source layout: the input with only the edits applied.
//!
//! It takes the cheapest way that is sure to be right. If only attributes changed, the source is
//! copied around the new start tags. After other edits the tree is written node by node, and unless
//! `html/proof.rs` proves that output right, `html/repair.rs` checks it and mends it.

use crate::dom::{Dom, NodeId, TagSwap};
use crate::write::html::serializer::Serializer;
use crate::write::html::walk::{self, Plan};
use crate::write::html::{proof, repair};
use crate::write::{Form, Portion};
use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

pub fn page(dom: &Dom) -> Cow<'_, str> {
    if !dom.is_edited() {
        return dom.source_map().source().into();
    }
    if !dom.edits().is_restructured() {
        let mut out = String::with_capacity(dom.source_map().len());
        out.extend(patched(dom));
        return out.into();
    }
    if proof::holds(dom) {
        spliced(dom, Serializer::for_page(dom, Form::Source), |_| {}).into()
    } else {
        repair::page(dom).into()
    }
}

/// Writes a page that is proved. `take` may empty the output as it grows, and the rest is returned.
fn spliced(dom: &Dom, mut serializer: Serializer, take: impl FnMut(&mut String)) -> String {
    let displaced = walk::displaced_nodes(dom, &[]);
    let plan = Plan {
        copies_untouched: true,
        ..Plan::source(&[], &displaced)
    };
    walk::write_in_parts(&mut serializer, &plan, NodeId::ROOT, Portion::Inner, take);
    serializer.finish_page()
}

/// Whether [`stream`] can write the page, which is so if it need not be encoded or parsed again.
pub fn can_stream(dom: &Dom) -> bool {
    if !dom.page().charset.is_plain_utf8() {
        return false;
    }
    if !dom.edits().is_restructured() {
        return true;
    }
    !dom.page().syntax.is_template_or_xml() && proof::holds(dom)
}

/// About how many bytes are held before they are written out.
const BUFFER_SIZE: usize = 1 << 16;

/// Writes the page without ever holding it in memory twice.
pub fn stream(dom: &Dom, out: impl Write) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(dom.source_map().len().min(BUFFER_SIZE), out);
    if dom.edits().is_restructured() {
        stream_spliced(dom, &mut out)?;
    } else {
        patched(dom).try_for_each(|piece| out.write_all(piece.as_bytes()))?;
    }
    out.flush()
}

/// Streams a page that is proved, about `BUFFER_SIZE` bytes at a time.
fn stream_spliced(dom: &Dom, out: &mut impl Write) -> io::Result<()> {
    // `Serializer::for_page` would reserve room for the whole page.
    let mut serializer = Serializer::new(dom, Form::Source, 0);
    serializer.markup(dom.source_map().get(dom.page().preamble));
    // The walk cannot be stopped, so after an error its output is thrown away.
    let mut result = Ok(());
    let rest = spliced(dom, serializer, |text| {
        if text.len() > BUFFER_SIZE {
            if result.is_ok() {
                result = out.write_all(text.as_bytes());
            }
            text.clear();
        }
    });
    result?;
    out.write_all(rest.as_bytes())
}

/// The start tags that were swapped, in the source's order.
pub fn swaps(dom: &Dom) -> Cow<'_, [TagSwap]> {
    let start = |swap: &TagSwap| swap.old_span.start;
    let mut swaps = Cow::from(dom.edits().tag_swaps());
    if !swaps.is_sorted_by_key(start) {
        swaps.to_mut().sort_unstable_by_key(start);
    }
    swaps
}

/// The pieces of a page whose only edits swap one start tag for another: for each swap, the source
/// up to the old tag and then the new tag, and at last the rest of the source.
fn patched(dom: &Dom) -> impl Iterator<Item = &str> {
    let swaps = swaps(dom);
    let source = dom.source_map().source();
    let mut copied = 0;
    (0..=swaps.len()).flat_map(move |index| {
        let Some(swap) = swaps.get(index) else {
            return [&source[copied..], ""];
        };
        let unchanged = &source[copied..swap.old_span.start as usize];
        copied = swap.old_span.end as usize;
        [unchanged, dom.spelled(swap.element)]
    })
}
