//! What a start tag and an end tag do to the tree and to the stack of open elements. `open.rs`
//! explains ways, ghosts and ties.

use super::name_match::can_hold;
use super::open::{Nester, OpenElement, State};
use super::placement::ends;
use crate::dom::options::Extent;
use crate::dom::template::structure::Hazard;
use crate::dom::xml_rules;
use crate::dom::{Flags, Kind, Name, NodeId, Traits};
use crate::handler::{Namespace, Result};
use crate::syntax::Syntax;
use std::ops::Range;

pub(super) struct StartTag<'a> {
    /// Where the whole tag is in the markup.
    pub range: &'a Range<usize>,
    /// Its name as the markup spells it.
    pub name: &'a str,
    /// The name that its end tag has.
    pub key: Name,
    /// Whether an end tag seems to follow, going by names alone.
    pub has_end_tag: bool,
    pub closes_itself: bool,
}

impl StartTag<'_> {
    /// Whether it is like `<.icon />`, which is surely a whole element in its language.
    fn closes_itself_by_name(&self, syntax: Syntax) -> bool {
        let language = syntax.language;
        let is_name_start = |first: u8| language.name_starts.contains(&first);
        self.closes_itself
            && (language.nests_strictly || self.name.bytes().next().is_some_and(is_name_start))
    }
}

impl Nester<'_> {
    /// Appends the tag's element, and enters it if it can hold content.
    #[inline]
    pub fn add_start_tag(&mut self, tag: &StartTag) -> Result<NodeId> {
        let syntax = self.syntax;
        if !syntax.is_xml {
            self.close_elements_ended_by(tag.key);
        }
        let node = self.append_element(tag)?;

        // With no end tag, `<{{ address }}>` may well be text in angle brackets, so what follows
        // it is not taken as its content.
        let may_be_text = !tag.has_end_tag
            && !tag.closes_itself_by_name(syntax)
            && !syntax.is_xml
            && !tag.name.starts_with(|c: char| c.is_ascii_alphabetic());
        if may_be_text {
            self.note_hazard(node, Hazard::Unended);
        } else if can_hold(syntax, tag.key, tag.closes_itself, tag.has_end_tag) {
            self.open.push(OpenElement {
                node,
                key: tag.key,
                state: State::Open,
                has_end_tag: tag.has_end_tag,
                is_control: syntax.language.has_control_tags && tag.name.contains(':'),
                after_block: None,
                is_optional: false,
            });
            self.parent = node;
        }
        self.check_depth()?;
        Ok(node)
    }

    /// Closes the outermost element whose omitted end tag a start tag implies, with all inside it.
    /// In `<tr><td><b>a<tr>`, the second `<tr>` closes the `b`, the cell and the first row.
    pub fn close_elements_ended_by(&mut self, start_tag: Name) {
        let mut outermost = None;
        for (index, element) in self.open.iter().enumerate().rev() {
            if bounds_implied_end_tags(element) {
                break;
            }
            if ends(start_tag, element.key) {
                outermost = Some(index);
            }
        }
        let Some(index) = outermost else {
            return;
        };
        let ended = self.open[index];
        if ended.key == start_tag && is_before_block(&ended, self.block_start()) {
            self.ended_by.insert(self.next_node(), ended);
        }
        self.close_from(index);
    }

    /// Makes the element of a start tag, with its name and namespace, as the last child of
    /// `self.parent`.
    #[inline]
    fn append_element(&mut self, tag: &StartTag) -> Result<NodeId> {
        // At the top of inserted markup, what counts is the node that the markup is meant for.
        let outer = if self.parent == self.destination.root {
            self.destination.context
        } else {
            self.parent
        };
        let namespace = self.namespace_of(tag, outer);
        let name = self.name_of(tag, namespace);
        let source = &self.markup[tag.range.clone()];
        let is_generic =
            self.is_xml() && xml_rules::is_generic_within(self.dom, outer, tag.name, source);

        let mut flags = Flags::empty();
        flags.set(Flags::SELF_CLOSED, tag.closes_itself);
        flags.set(Flags::GENERIC, is_generic);
        let id = self.append(Kind::Element, tag.range, flags)?;
        let element = &mut self.dom.nodes_mut()[id];
        element.name = name;
        element.namespace = namespace;
        Ok(id)
    }

    /// The namespace of a tag's element inside `outer`. HTML inside HTML is by far the most common
    /// case, so it is decided here, without the rules for foreign content.
    #[inline]
    fn namespace_of(&self, tag: &StartTag, outer: NodeId) -> Namespace {
        let extent = &self.dom.page().options.extent;
        let is_at_top = outer == NodeId::ROOT && !matches!(extent, Extent::Inside(_));
        let is_in_html = is_at_top || self.dom[outer].html_name() != Name::NONE;
        if is_in_html && !matches!(tag.key, Name::SVG | Name::MATH) {
            Namespace::Html
        } else {
            self.dom.namespace_within(outer, tag.name)
        }
    }

    /// The name of a tag's element, which is most often the key. It differs where the key is
    /// shortened, as for `<x-slot:title>`, and may differ in case in SVG, as for `<clipPath>`.
    #[inline]
    fn name_of(&mut self, tag: &StartTag, namespace: Namespace) -> Name {
        let key_is_name = tag.key.known_text().is_some()
            || (namespace == Namespace::Html
                && self.dom.nodes().names.text(tag.key).len() == tag.name.len());
        if key_is_name {
            tag.key
        } else {
            self.dom.intern(namespace, tag.name)
        }
    }

    /// Pairs an end tag with the innermost open element or ghost that has its key.
    ///
    /// An element can hold an end tag only if the tree is inside it and can leave it here. Any
    /// other end tag becomes a stray, which keeps its place in the source.
    #[inline]
    pub fn add_end_tag(&mut self, range: &Range<usize>, key: Name, name_end: usize) -> Result {
        let awaits_it = |open: &OpenElement| open.key == key && open.state != State::Ended;
        let Some(index) = self.open.iter().rposition(awaits_it) else {
            return self.add_unpaired_end_tag(range, key);
        };
        let element = self.open[index];
        let is_in_control_tag = self.open[index + 1..].iter().any(|inner| inner.is_control);
        if self.has_more_than_name(name_end..range.end) {
            self.note_hazard(element.node, Hazard::CodedName);
        }

        if element.state == State::Ghost {
            // An example is the second end tag of `<p>{% if a %}</p>{% else %}</p>{% endif %}`.
            self.open.remove(index);
            let far_end = self.append_stray_end_tag(range)?;
            self.ties.push((element.node, far_end));
        } else if is_in_control_tag && !element.is_control {
            // In `<div><c:if></div></c:if>`, to leave the `div` here would tear the `c:if` apart.
            self.open[index].state = State::Ended;
            self.note_hazard(element.node, Hazard::Unended);
            self.append_stray_end_tag(range)?;
        } else {
            self.close_with_end_tag(index, range);
        }

        // An end tag that only some ways reach cannot stand in for the end tags of other elements.
        let is_conditional = is_in_control_tag || is_before_block(&element, self.block_start());
        if !is_conditional {
            self.share_end_tag_with_ended(element);
            self.share_end_tag(element, index);
        }
        Ok(())
    }

    /// Gives `self.open[index]` its end tag, and leaves it with all that is still open inside it.
    #[inline]
    fn close_with_end_tag(&mut self, index: usize, end_tag: &Range<usize>) {
        let element = self.open[index];
        let block_start = self.block_start();
        self.leave_from(index + 1, |inner| {
            // A control tag is no part of the output, so the `b` of `<c:if><b></c:if>` goes on.
            // An element from an earlier block may end on another way through the block at hand.
            let is_from_earlier_block =
                inner.after_block.is_some() && is_before_block(inner, block_start);
            element.is_control || is_from_earlier_block
        });
        self.open.remove(index);
        self.dom.nodes_mut()[element.node].end_tag = self.span(end_tag);
        self.leave(element.node);
        if element.is_control {
            self.close_control_tag(index);
        }
    }

    /// Takes an end tag that nothing on the stack waits for. It is a stray, unless it directly
    /// follows a void element of its name, as in `<input></input>`.
    fn add_unpaired_end_tag(&mut self, range: &Range<usize>, key: Name) -> Result {
        if let Some(previous) = self.dom[self.parent].last
            && self.is_void_without_end_tag(previous, key)
        {
            self.dom.nodes_mut()[previous].end_tag = self.span(range);
        } else {
            self.append_stray_end_tag(range)?;
        }
        Ok(())
    }

    fn is_void_without_end_tag(&self, id: NodeId, name: Name) -> bool {
        let node = &self.dom[id];
        node.html_name() == name
            && node.is(Traits::VOID)
            && node.end_tag.is_empty()
            && !self.is_xml()
    }

    fn append_stray_end_tag(&mut self, range: &Range<usize>) -> Result<NodeId> {
        self.append(Kind::StrayEndTag, range, Flags::empty())
    }

    /// Whether the rest of an end tag, after its name, is more than white space and the `>`. In
    /// `</h{{ level }}>`, the name is `h` and the rest is code.
    #[inline]
    fn has_more_than_name(&self, rest: Range<usize>) -> bool {
        let is_content = |byte: u8| !byte.is_ascii_whitespace() && byte != b'>';
        rest.len() > ">".len() && self.markup[rest].bytes().any(is_content)
    }

    /// The first node of the innermost open block.
    fn block_start(&self) -> Option<NodeId> {
        self.blocks.last().map(|block| block.first_node)
    }
}

/// Whether there is an open block, and the element was opened before it.
fn is_before_block(element: &OpenElement, block_start: Option<NodeId>) -> bool {
    block_start.is_some_and(|first_node| element.node < first_node)
}

/// Whether a start tag inside this element can end neither it nor anything around it. That holds
/// for an element whose own end tag follows, for one whose name HTML does not know, and for the
/// containers of items: the inner `<li>` of `<li><ul><li>` does not end the outer one.
fn bounds_implied_end_tags(element: &OpenElement) -> bool {
    let is_container = matches!(
        element.key,
        Name::TABLE | Name::UL | Name::OL | Name::DL | Name::SELECT | Name::TEMPLATE
    );
    element.has_end_tag || element.key.known_text().is_none() || is_container
}
