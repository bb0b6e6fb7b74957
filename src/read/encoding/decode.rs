//! From bytes to text, keeping what it takes to get the same bytes back.

use super::{prescan, sniff};
use crate::dom::parts::charset::{Charset, InvalidBytes};
use crate::dom::{Dom, Name, ReadOptions};
use crate::handler::{ErrorKind, Result};
use crate::read::html;
use encoding_rs::{DecoderResult, Encoding, ISO_2022_JP, REPLACEMENT, UTF_8, UTF_16BE, UTF_16LE};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::sync::Arc;

pub fn encoding_for(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        ErrorKind::Encoding.error(format!(
            "unknown encoding `{label}`: use a label such as utf-8, windows-1252 or shift_jis"
        ))
    })
}

/// Decodes and parses a page.
pub fn page(bytes: Vec<u8>, options: &ReadOptions) -> Result<Dom> {
    options.check_size(bytes.len())?;
    let bytes = crate::files::formats::unpacked(bytes, options)?;
    let given = options.encoding.as_deref().map(encoding_for).transpose()?;
    let certain = Encoding::for_bom(&bytes)
        .map(|(encoding, _)| encoding)
        .or(given);
    let declared = certain.or_else(|| prescan::declared_encoding(&bytes));
    let (is_unsupported, declared) = (
        declared == Some(REPLACEMENT),
        declared.filter(|&found| found != REPLACEMENT),
    );
    let encoding = declared.unwrap_or_else(|| sniff::guess(&bytes));
    let mut dom = page_in(encoding, bytes, options)?;
    // Like a browser, start again if the first real `<meta>` is not what the prescan saw.
    let late = if certain.is_none() && encoding.is_ascii_compatible() {
        late_declaration(&dom)
    } else {
        None
    };
    if let Some(late) = late.filter(|&late| late != encoding) {
        dom = page_in(late, dom.original_bytes().to_vec(), options)?;
    }
    if is_unsupported {
        dom.warn(format!(
            "the declared encoding is one that browsers refuse, so the page is read as {}",
            dom.encoding()
        ));
    }
    if let Some(warning) = encoding_warning(&dom, declared.or(late).is_some()) {
        dom.warn(warning);
    }
    Ok(dom)
}

fn late_declaration(dom: &Dom) -> Option<&'static Encoding> {
    let metas = dom
        .nodes()
        .named(|name| name == Name::META)
        .filter(|&id| dom[id].html_name() == Name::META);
    metas
        .filter_map(|meta| prescan::of_meta(dom.spelled(meta).as_bytes()))
        .find(|&found| found != REPLACEMENT)
}

fn encoding_warning(dom: &Dom, is_declared: bool) -> Option<String> {
    let (bytes, charset, name) = (dom.original_bytes(), &dom.page().charset, dom.encoding());
    if sniff::is_utf32(bytes) {
        return Some(
            "the input is UTF-32, which HTML does not have, so no tag is seen: save it as UTF-8"
                .into(),
        );
    }
    if is_declared
        && let Some(actual) =
            sniff::contradiction(bytes, charset.encoding, charset.invalid.is_some())
    {
        let actual = actual.name();
        return Some(format!(
            "the encoding is given as {name}, but the bytes look like {actual}: try `ReadOptions::encoding` {actual}"
        ));
    }
    charset.is_lossy.then(|| {
        format!("an edit rewrites this page's {name} escape sequences, and makes U+FFFD of any invalid byte")
    })
}

fn page_in(encoding: &'static Encoding, mut bytes: Vec<u8>, options: &ReadOptions) -> Result<Dom> {
    let mut charset = Charset::new(encoding);
    if encoding == UTF_8 || encoding.is_ascii_compatible() && bytes.is_ascii() {
        match into_text(bytes) {
            Ok(source) => return html::page(source, options).map(|dom| dom.with_charset(charset)),
            Err(invalid) => bytes = invalid,
        }
    }
    // In ISO-2022-JP an invalid byte that was written back could join what follows into an escape.
    let source = if encoding == ISO_2022_JP {
        encoding.decode_without_bom_handling(&bytes).0.into_owned()
    } else {
        decode_keeping_invalid(&bytes, &mut charset)?
    };
    charset.is_lossy = encoding == ISO_2022_JP && encoding.encode(&source).0 != bytes;
    charset.original = Some(Arc::new(bytes));
    let is_one_to_one =
        encoding.is_single_byte() || [UTF_8, UTF_16BE, UTF_16LE, ISO_2022_JP].contains(&encoding);
    charset.example = charset.original.clone().filter(|_| !is_one_to_one);
    // The limit is on the input, which decoding can make longer.
    let mut dom = html::page(source, &options.clone().max_size(usize::MAX))?;
    dom.page_mut().options.max_size = options.max_size;
    Ok(dom.unedited().with_charset(charset))
}

/// `String::from_utf8`, with a check that uses vector code. The standard library's takes a
/// twentieth of the time of a query.
#[allow(unsafe_code)]
fn into_text(bytes: Vec<u8>) -> std::result::Result<String, Vec<u8>> {
    if Encoding::utf8_valid_up_to(&bytes) < bytes.len() {
        return Err(bytes);
    }
    // SAFETY: all of the bytes were just found to be valid UTF-8.
    Ok(unsafe { String::from_utf8_unchecked(bytes) })
}

/// Decodes with a private-use character for each invalid byte.
fn decode_keeping_invalid(bytes: &[u8], charset: &mut Charset) -> Result<String> {
    let mut decoder = charset.encoding.new_decoder_without_bom_handling();
    let (mut valid, mut buffer) = (String::with_capacity(bytes.len()), "\0".repeat(4096));
    // Each invalid byte, with its place in the valid text.
    let (mut at, mut invalid_bytes) = (0usize, Vec::new());
    loop {
        let (result, read, written) =
            decoder.decode_to_str_without_replacement(&bytes[at..], &mut buffer, true);
        valid.push_str(&buffer[..written]);
        at += read;
        match result {
            DecoderResult::InputEmpty if invalid_bytes.is_empty() => return Ok(valid),
            DecoderResult::InputEmpty => break,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(len, after) => {
                let end = at.saturating_sub(after.into());
                invalid_bytes.extend(
                    bytes[end.saturating_sub(len.into())..end]
                        .iter()
                        .map(|&byte| (valid.len(), byte)),
                );
            }
        }
    }
    let invalid = charset
        .invalid
        .insert(InvalidBytes::beside(&valid).ok_or_else(|| {
            ErrorKind::Encoding.error(
                "the page has invalid bytes, and uses every private-use block that could hold them",
            )
        })?);
    let (mut source, mut copied) = (
        String::with_capacity(valid.len() + 4 * invalid_bytes.len()),
        0,
    );
    for (place, byte) in invalid_bytes {
        source.push_str(&valid[copied..place]);
        source.push(invalid.character(byte));
        copied = place;
    }
    Ok(source + &valid[copied..])
}

/// For a character that the input spells in bytes that the encoder would not pick: the bytes of each
/// occurrence, in order.
pub type Variants = FxHashMap<char, Vec<Vec<u8>>>;

/// Some encodings have two spellings of a character, or one that their encoder never writes.
pub fn variants(charset: &Charset) -> Result<Variants> {
    let (encoding, mut variants) = (charset.encoding, Variants::default());
    let Some(bytes) = charset.example.as_deref() else {
        return Ok(variants);
    };
    let mut charset = Charset::new(encoding);
    let source = decode_keeping_invalid(bytes, &mut charset)?;
    let (mut encoder, mut characters) = (encoding.new_encoder(), Vec::new());
    let (mut input, mut rest) = (bytes.as_slice(), source.as_str());
    loop {
        let ascii = Encoding::ascii_valid_up_to(rest.as_bytes());
        (input, rest) = (input.get(ascii..).unwrap_or_default(), &rest[ascii..]);
        let Some(first) = rest.chars().next() else {
            break;
        };
        let (mut read, mut usual) = (first.len_utf8(), [0; 8]);
        let (_, _, mut len) =
            encoder.encode_from_utf8_without_replacement(&rest[..read], &mut usual, false);
        if charset.is_invalid(first) {
            len = 1;
        } else if len > 0 && input.starts_with(&usual[..len]) {
            characters.push((first, &input[..len]));
        } else {
            let decode = |len| {
                Some((
                    len,
                    encoding
                        .decode_without_bom_handling_and_without_replacement(input.get(..len)?)?,
                ))
            };
            let Some((odd_len, text)) = (1..=4).find_map(decode) else {
                break;
            };
            // Where one sequence is two characters, the first stands for it all.
            characters.extend(text.chars().zip([&input[..odd_len], &[]]));
            variants.extend(text.chars().map(|c| (c, Vec::new())));
            (len, read) = (odd_len, text.len());
        }
        (input, rest) = (
            input.get(len..).unwrap_or_default(),
            rest.get(read..).unwrap_or_default(),
        );
    }
    for (character, spelling) in characters {
        variants
            .entry(character)
            .and_modify(|spellings| spellings.push(spelling.to_vec()));
    }
    Ok(variants)
}

/// Decodes a file that is not a page, such as data, dropping its byte-order mark. A legacy
/// encoding can only be guessed, which `warn` is told.
pub fn plain_text(bytes: &[u8], warn: impl FnOnce(String)) -> Result<Cow<'_, str>> {
    if sniff::is_utf32(bytes) {
        return Err(ErrorKind::Encoding.error("the file is UTF-32: save it as UTF-8"));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (sniff::guess(bytes), 0));
    if encoding.output_encoding() != UTF_8 {
        warn(format!(
            "it is not UTF-8, so it is read as {}, which is a guess: save it as UTF-8 to be sure",
            encoding.name()
        ));
    }
    encoding
        .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
        .ok_or_else(|| {
            let text = encoding.decode_without_bom_handling(bytes).0;
            let line = text
                .split('\u{fffd}')
                .next()
                .unwrap_or_default()
                .split('\n')
                .count();
            ErrorKind::Encoding.error(format!(
                "line {line} has bytes that are not valid {}: save the file as UTF-8",
                encoding.name()
            ))
        })
}
