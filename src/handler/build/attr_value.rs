//! What a builder takes as an attribute's value.

use crate::handler::Data;
use std::borrow::Cow;

/// Text or a number; `true` for a bare attribute; `false` or `None` for no attribute.
#[derive(Clone, Debug, Eq)]
pub struct AttrValue(pub(super) State);

impl PartialEq for AttrValue {
    fn eq(&self, other: &Self) -> bool {
        let is_unset = |value: &Self| matches!(value.0, State::Absent | State::Off);
        self.0 == other.0 || (is_unset(self) && is_unset(other))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum State {
    /// From `None`.
    Absent,
    /// From `false`. It differs from `Absent` for an attribute that is switched off by a word.
    Off,
    /// From `true`.
    Bare,
    Text(String),
}

macro_rules! as_text {
    ($($source:ty),*) => {$(
        impl From<$source> for AttrValue {
            fn from(value: $source) -> Self {
                Self(State::Text(value.to_string()))
            }
        }
    )*};
}

as_text!(&str, &&str, &String, Cow<'_, str>, char, f32, f64, Data<'_>);
as_text!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);

impl From<String> for AttrValue {
    fn from(text: String) -> Self {
        Self(State::Text(text))
    }
}

impl From<bool> for AttrValue {
    fn from(is_set: bool) -> Self {
        Self(if is_set { State::Bare } else { State::Off })
    }
}

impl<T: Into<AttrValue>> From<Option<T>> for AttrValue {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self(State::Absent), Into::into)
    }
}
