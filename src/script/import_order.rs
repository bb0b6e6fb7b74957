//! Running imports in the order that Node.js does.
//!
//! QuickJS loads a whole graph of ES modules, and only then runs them. A CommonJS module cannot wait
//! for that, since only running it tells the names of its exports. So the ES modules that come
//! before it are run early:
//!
//! ```text
//! import "./a.mjs";    is loaded, and waits
//! import "./b.cjs";    runs a.mjs, and then itself
//! ```
//!
//! Invariant: a module is run early only if all that it imports is loaded. One that imports an
//! unfinished module, in a circle, stays unfinished until the first module of that circle is done.

use std::cell::RefCell;

#[derive(Default)]
struct Graph {
    /// The modules that are being loaded or run, and those in a circle with one of them.
    unfinished: Vec<String>,
    /// The lowest index in `unfinished` that the module being loaded has reached by its imports.
    lowest_reached: Option<usize>,
    /// The modules before this index are held up by a `require`, so no import can wait for them.
    held_up: usize,
    /// The modules that are loaded whole, in the order that they are to run in.
    waiting: Vec<String>,
}

thread_local! {
    static GRAPH: RefCell<Graph> = RefCell::default();
}

/// Call this for each import. It fails for a circle that goes through a `require`.
pub fn note_import(path: &str) -> Result<(), String> {
    GRAPH.with_borrow_mut(|graph| {
        let Some(index) = graph.unfinished.iter().position(|other| other == path) else {
            return Ok(());
        };
        if index < graph.held_up {
            return Err("it is an ES module in a circle of imports that has a `require`".into());
        }
        graph.lowest_reached = Some(graph.lowest_reached.map_or(index, |low| low.min(index)));
        Ok(())
    })
}

/// Runs `load`, which loads the ES module at `path` and so its imports too.
pub fn while_loading<T, E>(path: &str, load: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    let index = GRAPH.with_borrow(|graph| graph.unfinished.len());
    let reached_before = GRAPH.with_borrow_mut(|graph| {
        graph.unfinished.push(path.to_owned());
        graph.lowest_reached.take()
    });
    let loaded = load();
    GRAPH.with_borrow_mut(|graph| {
        let reached = graph.lowest_reached.filter(|&lowest| lowest < index);
        graph.lowest_reached = reached.into_iter().chain(reached_before).min();
        if reached.is_some() && loaded.is_ok() {
            return;
        }
        graph.unfinished.truncate(index);
        let has_importer = index > graph.held_up;
        if has_importer && loaded.is_ok() {
            graph.waiting.push(path.to_owned());
        } else {
            graph.waiting.clear();
        }
    });
    loaded
}

/// Runs `work`, for whose end all the unfinished modules must wait, and so must the `running` one.
pub fn holding_up<T>(running: Option<&str>, work: impl FnOnce() -> T) -> T {
    let count = GRAPH.with_borrow(|graph| graph.unfinished.len());
    let held_up_before = GRAPH.with_borrow_mut(|graph| {
        graph.unfinished.extend(running.map(String::from));
        std::mem::replace(&mut graph.held_up, graph.unfinished.len())
    });
    let result = work();
    GRAPH.with_borrow_mut(|graph| {
        graph.unfinished.truncate(count);
        graph.held_up = held_up_before;
    });
    result
}

pub fn take_waiting() -> Vec<String> {
    GRAPH.with_borrow_mut(|graph| std::mem::take(&mut graph.waiting))
}
