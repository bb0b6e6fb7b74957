//! Between text and bytes, for `TextEncoder` and `TextDecoder`.
//!
//! Bytes come from a script as a string with one character for each,
//! since only unsafe code can read a typed array.

use crate::script::text::Text;
use encoding_rs::{DecoderResult, Encoding};
use rquickjs::function::MutFn;
use rquickjs::{Ctx, Function, Object, Result, TypedArray};

fn encode<'js>(ctx: Ctx<'js>, text: Text) -> Result<TypedArray<'js, u8>> {
    TypedArray::new_copy(ctx, text.as_bytes())
}

fn encoding_named(label: Text) -> Option<&'static str> {
    Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::name)
}

/// A function that decodes one stream, piece by piece. If it `is_fatal`, that gives `None` for bytes
/// that are not valid.
fn decoder<'js>(
    ctx: Ctx<'js>,
    label: Text,
    is_fatal: bool,
    keeps_mark: bool,
) -> Result<Function<'js>> {
    let encoding = Encoding::for_label(label.as_bytes()).unwrap_or(encoding_rs::UTF_8);
    let mut decoder = if keeps_mark {
        encoding.new_decoder_without_bom_handling()
    } else {
        encoding.new_decoder_with_bom_removal()
    };
    let mut has_ended = false;
    let decode = move |characters: Text, is_last: bool| {
        // The decoder would panic if it were used after the end of its stream.
        if has_ended {
            return None;
        }
        has_ended = is_last;
        let bytes: Vec<u8> = characters.chars().map(|byte| byte as u8).collect();
        let mut text = String::with_capacity(decoder.max_utf8_buffer_length(bytes.len())?);
        if !is_fatal {
            _ = decoder.decode_to_string(&bytes, &mut text, is_last);
            return Some(text);
        }
        let (result, _) = decoder.decode_to_string_without_replacement(&bytes, &mut text, is_last);
        (result == DecoderResult::InputEmpty).then_some(text)
    };
    Function::new(ctx, MutFn::new(decode))
}

pub fn install(host: &Object) -> Result<()> {
    let ctx = || host.ctx().clone();
    host.set("encode", Function::new(ctx(), encode)?)?;
    host.set("encodingNamed", Function::new(ctx(), encoding_named)?)?;
    host.set("decoder", Function::new(ctx(), decoder)?)
}
