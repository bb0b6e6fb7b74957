//! A script's strings, as Rust's.

use rquickjs::{Coerced, Ctx, FromJs, Result, Value};

/// Any value as the standard turns it into a string. Half of a surrogate pair, which UTF-8 cannot
/// hold, becomes U+FFFD.
pub struct Text(pub String);

impl<'js> FromJs<'js> for Text {
    #[inline]
    fn from_js(ctx: &Ctx<'js>, value: Value<'js>) -> Result<Self> {
        let Coerced(string) = Coerced::<rquickjs::String>::from_js(ctx, value)?;
        let encoded = string.to_cstring()?;
        Ok(Self(match str::from_utf8(encoded.as_bytes()) {
            Ok(text) => text.to_owned(),
            Err(_) => without_surrogates(encoded.as_bytes()),
        }))
    }
}

/// The engine spells a lone surrogate in three bytes, of which the first is 0xED.
fn without_surrogates(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if chunk.invalid().starts_with(&[0xed]) {
            text.push(char::REPLACEMENT_CHARACTER);
        }
    }
    text
}

impl std::ops::Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}
