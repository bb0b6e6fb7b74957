//! From bytes to text, keeping what it takes to get the same bytes back.

use super::{html, prescan, sniff};
use crate::dom::charset::{Charset, InvalidBytes};
use crate::dom::{Dom, Name, ReadOptions};
use crate::handler::{ErrorKind, Result};
use encoding_rs::{DecoderResult, Encoding, ISO_2022_JP, REPLACEMENT, UTF_8, UTF_16BE, UTF_16LE};
use std::collections::HashSet;
use std::ops::Range;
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
    let given = options.encoding.as_deref().map(encoding_for).transpose()?;
    let certain = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or(given);
    let declared =
        certain.or_else(|| prescan::declared_encoding(&bytes).filter(|&found| found != REPLACEMENT));
    let encoding = declared.unwrap_or_else(|| sniff::guess(&bytes));
    let mut dom = page_in(encoding, bytes, options)?;
    // Like a browser, start again for a declaration that comes too late for the prescan.
    let late =
        if declared.is_none() && encoding.is_ascii_compatible() { late_declaration(&dom) } else { None };
    if let Some(late) = late.filter(|&late| late != encoding) {
        dom = page_in(late, dom.original_bytes().to_vec(), options)?;
    }
    if let Some(doubt) = doubt(&dom, declared.or(late).is_some()) {
        dom.warn(doubt);
    }
    Ok(dom)
}

fn late_declaration(dom: &Dom) -> Option<&'static Encoding> {
    let metas = dom.nodes.ids().filter(|&id| dom.nodes[id].html_name() == Name::META);
    metas
        .filter_map(|meta| prescan::of_meta(dom.spelled(meta).as_bytes()))
        .find(|&found| found != REPLACEMENT)
}

fn doubt(dom: &Dom, is_declared: bool) -> Option<String> {
    let (bytes, charset, name) = (dom.original_bytes(), &dom.page.charset, dom.encoding());
    if sniff::is_utf32(bytes) {
        return Some(
            "the input is UTF-32, which HTML does not have, so no tag is seen: save it as UTF-8".into(),
        );
    }
    if is_declared
        && let Some(actual) = sniff::contradiction(bytes, charset.encoding, charset.invalid.is_some())
    {
        let actual = actual.name();
        return Some(format!(
            "the encoding is given as {name}, but the bytes look like {actual}: try --encoding {actual}"
        ));
    }
    charset
        .is_lossy
        .then(|| format!("an edit rewrites this page's {name} escape sequences, though not its text"))
}

fn page_in(encoding: &'static Encoding, mut bytes: Vec<u8>, options: &ReadOptions) -> Result<Dom> {
    let mut charset = Charset::new(encoding);
    if encoding == UTF_8 || encoding.is_ascii_compatible() && bytes.is_ascii() {
        match String::from_utf8(bytes) {
            Ok(source) => return html::page(source, options).map(|dom| dom.with_charset(charset)),
            Err(error) => bytes = error.into_bytes(),
        }
    }
    let (text, is_malformed) = encoding.decode_without_bom_handling(&bytes);
    let source = if is_malformed { keep_invalid(&bytes, &text, &mut charset)? } else { text.into_owned() };
    let is_one_to_one = encoding.is_single_byte() || [UTF_8, UTF_16BE, UTF_16LE].contains(&encoding);
    if !is_one_to_one && encoding.encode(&source).0 != bytes {
        charset.is_lossy = encoding == ISO_2022_JP;
        note_variants(&bytes, &source, &mut charset);
    }
    charset.original = Some(Arc::new(bytes));
    // The limit is on the input, which decoding can make longer.
    let mut dom = html::page(source, &options.clone().max_size(usize::MAX))?;
    dom.page.options.max_size = options.max_size;
    Ok(dom.with_charset(charset))
}

/// Decodes with a private-use character for each invalid byte. `lossy` shows which are free.
fn keep_invalid(bytes: &[u8], lossy: &str, charset: &mut Charset) -> Result<String> {
    let used: HashSet<u32> =
        lossy.chars().map(u32::from).filter(|&code| code >= 0xf_0000).map(|code| code & !0xff).collect();
    let Some(block) = (0xf_0000..0x11_0000).step_by(256).rev().skip(1).find(|block| !used.contains(block))
    else {
        return Err(ErrorKind::Encoding
            .error("the page has invalid bytes, and uses every private-use block that could hold them"));
    };
    let invalid = charset.invalid.insert(InvalidBytes { block, seen: Box::new([false; 256]) });
    let mut decoder = charset.encoding.new_decoder_without_bom_handling();
    let (mut source, mut buffer, mut at) = (String::with_capacity(lossy.len()), "\0".repeat(256), 0usize);
    loop {
        let (result, read, written) =
            decoder.decode_to_str_without_replacement(&bytes[at..], &mut buffer, true);
        source.push_str(&buffer[..written]);
        at += read;
        match result {
            DecoderResult::InputEmpty => return Ok(source),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(len, after) => {
                let end = at.saturating_sub(after.into());
                source.extend(
                    bytes[end.saturating_sub(len.into())..end].iter().map(|&byte| invalid.character(byte)),
                );
            }
        }
    }
}

/// Some encodings have two spellings of a character, or one that their encoder never writes.
fn note_variants(bytes: &[u8], source: &str, charset: &mut Charset) {
    let encoding = charset.encoding;
    let mut characters: Vec<(char, Range<usize>)> = Vec::new();
    let (mut at, mut rest) = (0, source);
    while let Some(first) = rest.chars().next().filter(|_| !charset.is_lossy) {
        let decode = |len| {
            let text =
                encoding.decode_without_bom_handling_and_without_replacement(bytes.get(at..at + len)?)?;
            Some((len, text)).filter(|_| !first.is_ascii() && !charset.is_invalid(first))
        };
        let (len, text) = (1..=4).find_map(decode).unwrap_or((1, "".into()));
        // Where one sequence is two characters, the first stands for it all.
        characters.extend(text.chars().zip([at..at + len, at..at]));
        (at, rest) = (at + len, rest.get(text.len().max(first.len_utf8())..).unwrap_or(""));
    }
    for (character, range) in &characters {
        if *encoding.encode(character.encode_utf8(&mut [0; 4])).0 != bytes[range.clone()] {
            charset.variants.entry(*character).or_default();
        }
    }
    for (character, range) in characters {
        charset.variants.entry(character).and_modify(|spellings| spellings.push(bytes[range].to_vec()));
    }
}

/// Decodes a file that is not a page, such as data, dropping its byte-order mark.
pub fn plain_text(bytes: &[u8]) -> Result<String> {
    if sniff::is_utf32(bytes) {
        return Err(ErrorKind::Encoding.error("the file is UTF-32: save it as UTF-8"));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (sniff::guess(bytes), 0));
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).map(Into::into).ok_or_else(
        || {
            let text = encoding.decode_without_bom_handling(bytes).0;
            let line = text.split('\u{fffd}').next().unwrap_or_default().split('\n').count();
            ErrorKind::Encoding.error(format!(
                "line {line} has bytes that are not valid {}: save the file as UTF-8",
                encoding.name()
            ))
        },
    )
}
