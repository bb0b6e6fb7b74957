//! What a statement could do to a block, before anything is known of the statements around it.

/// What a statement could do. An opener and its closer have the same *key*, such as `for` for both
/// `{% for a in b %}` and `{% endfor %}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn<'a> {
    /// It could open a block with this key.
    Open(&'a str),
    /// It could start another branch. `is_else` is set if that branch is taken whenever no other
    /// is, so for an `else` and not for an `elif`.
    Divide { is_else: bool },
    /// It could close a block with this key.
    Close(&'a str),
}
