//! The output, in which each line has a prefix for each quote and list item that it is in.
//!
//! ```text
//! <blockquote><ul><li>a<br>b      > - a\
//!                                 >   b
//! ```

use crate::dom::NodeId;

/// Quotes and lists that are deeper than this are indented no further, so that lines stay short.
const DEEPEST: usize = 32;

/// A quote or a list item that the next line is in.
pub struct Container {
    /// The element at whose end it ends.
    id: NodeId,
    is_item: bool,
    /// The prefix of its first line. It is taken when that line is written.
    marker: Option<String>,
    /// The prefix of its other lines.
    indent: String,
    /// Whether its first line needs no blank one before it.
    is_tight: bool,
    /// The box of a task, such as `[x]`, until that is written.
    task_box: Option<&'static str>,
}

impl Container {
    pub fn quote(id: NodeId) -> Self {
        Self {
            id,
            is_item: false,
            marker: Some("> ".into()),
            indent: "> ".into(),
            is_tight: false,
            task_box: None,
        }
    }

    pub fn item(id: NodeId, marker: String, is_tight: bool) -> Self {
        Self {
            id,
            is_item: true,
            indent: " ".repeat(marker.len()),
            marker: Some(marker),
            is_tight,
            task_box: None,
        }
    }

    /// This container again, to go on until the end of another element.
    pub fn continued_by(self, id: NodeId) -> Self {
        Self { id, ..self }
    }

    pub fn has_lines(&self) -> bool {
        self.marker.is_none()
    }
}

#[derive(Default)]
pub struct Lines {
    out: String,
    containers: Vec<Container>,
}

impl Lines {
    pub fn into_text(self) -> String {
        self.out
    }

    /// The length of the output. If it is the same at two times, nothing was written between them.
    pub fn position(&self) -> usize {
        self.out.len()
    }

    /// How many containers are open.
    pub fn depth(&self) -> usize {
        self.containers.len()
    }

    /// The innermost container, if that is a list item.
    pub fn open_item(&self) -> Option<&Container> {
        self.containers.last().filter(|container| container.is_item)
    }

    pub fn start_container(&mut self, container: Container) {
        self.write_lone_task_box();
        if self.containers.len() < DEEPEST {
            self.containers.push(container);
        }
    }

    /// Ends the quote or the item that the element started, if there is one.
    pub fn end_container(&mut self, id: NodeId) -> Option<Container> {
        if self.containers.last()?.id != id {
            return None;
        }
        self.write_lone_task_box();
        self.containers.pop()
    }

    /// Makes the open item a task, and tells whether it could. Only an item's start can have a box.
    pub fn start_task(&mut self, task_box: &'static str) -> bool {
        let Some(item) = self.containers.last_mut() else {
            return false;
        };
        let is_at_start = item.is_item && !item.has_lines() && item.task_box.is_none();
        if is_at_start {
            item.task_box = Some(task_box);
        }
        is_at_start
    }

    /// Writes the box of the open item by itself. Markdown only has a box at the start of a
    /// paragraph, so this comes before any other kind of block.
    fn write_lone_task_box(&mut self) {
        if let Some(task_box) = self.take_task_box() {
            // A box needs content after it, and Markdown would drop a plain space.
            self.write(&format!("{task_box} &#32;"));
        }
    }

    fn take_task_box(&mut self) -> Option<&'static str> {
        self.containers.last_mut()?.task_box.take()
    }

    pub fn write_paragraph(&mut self, markdown: &str) {
        match self.take_task_box() {
            Some(task_box) => self.write(&format!("{task_box} {markdown}")),
            None => self.write(markdown),
        }
    }

    /// Writes a block that is no paragraph.
    pub fn write_block(&mut self, markdown: &str) {
        self.write_lone_task_box();
        self.write(markdown);
    }

    /// Writes finished Markdown inside the open containers. Its last line gets no line end.
    fn write(&mut self, markdown: &str) {
        if !self.out.is_empty() {
            self.end_previous_block();
        }
        for (index, line) in markdown.split('\n').enumerate() {
            if index > 0 {
                self.out.push('\n');
            }
            let line_start = self.out.len();
            for container in &mut self.containers {
                match container.marker.take() {
                    Some(marker) => self.out.push_str(&marker),
                    None => self.out.push_str(&container.indent),
                }
            }
            if line.is_empty() {
                let prefix_len = self.out[line_start..].trim_end().len();
                self.out.truncate(line_start + prefix_len);
            }
            self.out.push_str(line);
        }
    }

    /// Ends the last line and adds a blank one, unless the next block starts a tight item. The
    /// blank line is inside the containers that both blocks share.
    fn end_previous_block(&mut self) {
        let shared_count = self
            .containers
            .iter()
            .take_while(|container| container.has_lines())
            .count();
        let (shared, starting) = self.containers.split_at(shared_count);
        let is_tight = starting.first().is_some_and(|outermost| outermost.is_tight);
        if !is_tight {
            let indent: String = shared.iter().map(|container| &*container.indent).collect();
            self.out.extend(["\n", indent.trim_end()]);
        }
        self.out.push('\n');
    }
}
