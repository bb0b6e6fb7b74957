//! The indentation that makes plain Markdown nest as MDX does.
//!
//! In MDX, indentation puts a line in a list's item, and never makes a code block. So each line
//! keeps as much as the items around it need, and no more.
//!
//! ```text
//! ····- Oak               - Oak
//! ········An acorn        ··An acorn
//! ····Elm                 Elm
//! ```

use super::lines::{after_item_mark, closes_fence, fence_of, is_rule};
use crate::syntax::is_blank;

/// Where the content of an open item starts.
#[derive(Clone, Copy, Default)]
struct Item {
    old_column: usize,
    new_column: usize,
}

/// What has opened the code block that the lines are in.
#[derive(Clone, Copy)]
struct Fence<'t> {
    marks: &'t str,
    old_column: usize,
}

/// It is given the lines of a file in order, with a rule for each line of tags.
#[derive(Default)]
pub struct Margins<'t> {
    items: Vec<Item>,
    fence: Option<Fence<'t>>,
    is_in_paragraph: bool,
}

impl<'t> Margins<'t> {
    /// How many spaces a line gets. `content` is all that follows its old `margin`.
    pub fn width_for(&mut self, margin: &str, content: &'t str) -> usize {
        let was_in_paragraph = std::mem::take(&mut self.is_in_paragraph);
        if is_blank(content) {
            return 0;
        }
        let old_column = column_after(0, margin);
        let depth = self
            .items
            .partition_point(|item| item.old_column <= old_column);
        let new_column = self.items[..depth].last().map_or(0, |item| item.new_column);
        let is_in_all = depth == self.items.len();
        match self.fence {
            Some(fence) if is_in_all && closes_fence(content, fence.marks) => self.fence = None,
            // What is indented further than its fence is so in the code.
            Some(fence) if is_in_all => {
                return new_column + old_column.saturating_sub(fence.old_column);
            }
            // Such a line goes on with its paragraph, and leaves every item open.
            _ if was_in_paragraph && !interrupts_paragraph(content, is_in_all) => {
                self.is_in_paragraph = true;
            }
            _ => {
                self.items.truncate(depth);
                let start = Item {
                    old_column,
                    new_column,
                };
                let rest = self.enter_items(start, content);
                let old_column = column_after(old_column, &content[..content.len() - rest.len()]);
                self.fence = fence_of(rest).map(|marks| Fence { marks, old_column });
                self.is_in_paragraph = !is_blank(rest) && !is_leaf_block(rest);
            }
        }
        new_column
    }

    /// Opens the items whose marks `content` starts with, and gives what follows those.
    fn enter_items(&mut self, mut start: Item, mut content: &'t str) -> &'t str {
        const FOOTNOTE_INDENT: usize = 4;
        if content.starts_with("[^") && content.contains("]:") {
            self.items.push(start.moved_by(FOOTNOTE_INDENT));
        }
        if is_rule(content) {
            return content;
        }
        while let Some(after_mark) = after_item_mark(content) {
            let rest = after_mark.trim_start_matches([' ', '\t']);
            let mark = &content[..content.len() - rest.len()];
            start = if is_blank(rest) {
                start.moved_by(content.len() - after_mark.len() + 1)
            } else {
                Item {
                    old_column: column_after(start.old_column, mark),
                    new_column: column_after(start.new_column, mark),
                }
            };
            self.items.push(start);
            content = rest;
        }
        content
    }
}

impl Item {
    fn moved_by(self, width: usize) -> Self {
        Self {
            old_column: self.old_column + width,
            new_column: self.new_column + width,
        }
    }
}

/// The column after `text`, which is ASCII and starts at `column`.
fn column_after(column: usize, text: &str) -> usize {
    const TAB: usize = 4;
    text.bytes().fold(column, |at, byte| match byte {
        b'\t' => (at / TAB + 1) * TAB,
        _ => at + 1,
    })
}

/// Whether a line is a block that no paragraph goes on from.
fn is_leaf_block(content: &str) -> bool {
    let after_hashes = content.trim_start_matches('#');
    let is_heading = after_hashes.len() < content.len() && after_hashes.starts_with(' ');
    is_heading || is_rule(content) || fence_of(content).is_some()
}

/// Inside the paragraph's own item, only a list that starts with `1` or a bullet can.
fn interrupts_paragraph(content: &str, is_in_its_item: bool) -> bool {
    let is_later_number = content.starts_with(|c: char| c.is_ascii_digit())
        && !content.starts_with("1.")
        && !content.starts_with("1)");
    let starts_item = after_item_mark(content).is_some() && !(is_in_its_item && is_later_number);
    starts_item || content.starts_with('>') || is_leaf_block(content)
}
