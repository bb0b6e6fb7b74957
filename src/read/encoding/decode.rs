//! From bytes to text, keeping what it takes to get the same bytes back.

use super::{prescan, sniff};
use crate::diagnostic::{Diagnostic, codes};
use crate::dom::parts::charset::{Charset, InvalidBytes, known_encoding};
use crate::dom::{Dom, Name, ReadOptions, xml_rules};
use crate::handler::{ErrorKind, Result};
use crate::read::html;
use crate::syntax::xml::prolog;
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
///
/// The encoding is the first of these that there is: that of a byte-order mark, the one in
/// `options`, one that the page declares, and a guess. The first two are *certain*, and no `<meta>`
/// overrules them. A page that proves to be XML is then put right by XML's own rules.
pub fn page(bytes: Vec<u8>, options: &ReadOptions) -> Result<Dom> {
    options.check_size(bytes.len())?;
    let bytes = crate::files::formats::unpacked(bytes, options)?;
    let given = options.encoding.as_deref().map(encoding_for).transpose()?;
    let certain = Encoding::for_bom(&bytes)
        .map(|(encoding, _)| encoding)
        .or(given);
    let declared = certain.or_else(|| prescan::declared_encoding(&bytes));
    // The labels that browsers refuse, such as `iso-2022-kr`, stand for the replacement encoding.
    let is_unsupported = declared == Some(REPLACEMENT);
    let declared = if is_unsupported { None } else { declared };
    let encoding = declared.unwrap_or_else(|| sniff::guess(&bytes));
    let mut dom = page_in(Charset::new(encoding), bytes, options)?;
    if dom.page().syntax.is_xml {
        return in_encoding_of_xml(dom, options);
    }
    if dom.page().syntax.language.file_kind.has_own_grammar() {
        return in_encoding_of_source(dom, certain, options);
    }
    // Like a browser, start again if the first real `<meta>` is not what the prescan saw.
    let late = if certain.is_none() && encoding.is_ascii_compatible() {
        late_declaration(&dom)
    } else {
        None
    };
    if let Some(late) = late.filter(|&late| late != encoding) {
        dom = page_in(Charset::new(late), dom.original_bytes().to_vec(), options)?;
    }
    if is_unsupported {
        let message = format!(
            "the declared encoding is one that browsers refuse, so the page is read as {}",
            dom.encoding()
        );
        dom.warn(Diagnostic::warning(codes::UNSUPPORTED_ENCODING, message));
    }
    if let Some(warning) = encoding_warning(&dom, declared.or(late).is_some()) {
        dom.warn(warning);
    }
    Ok(dom)
}

/// A `<meta charset>` in a program or in Markdown is about the page that it makes, and not about its
/// own bytes.
fn in_encoding_of_source(
    dom: Dom,
    certain: Option<&'static Encoding>,
    options: &ReadOptions,
) -> Result<Dom> {
    let encoding = certain.unwrap_or_else(|| sniff::guess(dom.original_bytes()));
    let mut dom = read_again_in(Charset::new(encoding), dom, options)?;
    if let Some(warning) = encoding_warning(&dom, certain.is_some()) {
        dom.warn(warning);
    }
    Ok(dom)
}

/// Gives a page of XML, which was decoded as HTML is, the encoding that XML's rules give it.
///
/// That is the first of these: that of a byte-order mark or of UTF-16's pattern of NULs, the one in
/// `options`, the one in the declaration, and UTF-8.
fn in_encoding_of_xml(mut dom: Dom, options: &ReadOptions) -> Result<Dom> {
    let has_mark = Encoding::for_bom(dom.original_bytes()).is_some();
    let is_settled = has_mark || dom.page().charset.is_utf16();
    if !is_settled {
        let declared = declared_label(&dom).unwrap_or("utf-8");
        let label = options.encoding.as_deref().unwrap_or(declared).to_owned();
        let mut charset = Charset::for_xml(&label);
        // The label could be read as ASCII, so the page is not in UTF-16, whatever it says.
        if charset.is_utf16() {
            charset = Charset::utf8();
        }
        dom = read_again_in(charset, dom, options)?;
        if known_encoding(&label).is_none() {
            let message = format!(
                "awb does not know the encoding `{label}`, so it reads only ASCII, and keeps the other bytes as they are"
            );
            dom.warn(Diagnostic::warning(codes::UNSUPPORTED_ENCODING, message));
        }
    }
    let is_declared = true;
    if let Some(warning) = encoding_warning(&dom, is_declared) {
        dom.warn(warning);
    }
    Ok(dom)
}

fn declared_label(dom: &Dom) -> Option<&str> {
    let declaration = dom.spelled(xml_rules::declaration(dom)?);
    Some(&declaration[prolog::encoding_label(declaration)?])
}

/// The page in `charset`. It is only parsed again if that could give another text.
fn read_again_in(charset: Charset, dom: Dom, options: &ReadOptions) -> Result<Dom> {
    let used = dom.page().charset.encoding;
    if charset.encoding == used && charset.strict.is_none() {
        return Ok(dom);
    }
    let both_extend_ascii = used.is_ascii_compatible() && charset.encoding.is_ascii_compatible();
    if both_extend_ascii && dom.original_bytes().is_ascii() {
        return Ok(dom.with_charset(charset));
    }
    page_in(charset, dom.original_bytes().to_vec(), options)
}

/// The encoding of the first `meta` element that declares one that can be read. The prescan may
/// have missed it, since that only sees the start of the page and does not parse it.
fn late_declaration(dom: &Dom) -> Option<&'static Encoding> {
    let metas = dom
        .nodes()
        .named(|name| name == Name::META)
        .filter(|&id| dom[id].html_name() == Name::META);
    metas
        .filter_map(|meta| prescan::of_meta(dom.spelled(meta).as_bytes()))
        .find(|&found| found != REPLACEMENT)
}

/// The first reason, if there is any, to doubt that the page was read right or can be written back
/// as it came. `is_declared` says that its encoding was named, and not guessed.
fn encoding_warning(dom: &Dom, is_declared: bool) -> Option<Diagnostic> {
    let bytes = dom.original_bytes();
    let charset = &dom.page().charset;
    let name = dom.encoding();
    if sniff::is_utf32(bytes) {
        return Some(Diagnostic::warning(
            codes::UNSUPPORTED_ENCODING,
            "the input is UTF-32, which HTML does not have, so no tag is seen: save it as UTF-8",
        ));
    }
    if is_declared
        && let Some(actual) =
            sniff::contradiction(bytes, charset.encoding, charset.invalid.is_some())
    {
        let actual = actual.name();
        let message = format!(
            "the encoding is given as {name}, but the bytes look like {actual}: try `ReadOptions::encoding` {actual}"
        );
        return Some(Diagnostic::warning(codes::WRONG_ENCODING, message));
    }
    if charset.is_lossy {
        let message = format!(
            "an edit rewrites this page's {name} escape sequences, and makes U+FFFD of any invalid byte"
        );
        return Some(Diagnostic::warning(codes::LOSSY_ENCODING, message));
    }
    None
}

/// Decodes the bytes by a new `charset` and parses them. Bytes that are their own text in UTF-8
/// become the source with no copy. Any others are kept in the charset, for writing the page back.
fn page_in(mut charset: Charset, mut bytes: Vec<u8>, options: &ReadOptions) -> Result<Dom> {
    let encoding = charset.encoding;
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
    // Other encodings may spell a character in two ways, so `variants` needs the input.
    let is_one_to_one =
        encoding.is_single_byte() || [UTF_8, UTF_16BE, UTF_16LE, ISO_2022_JP].contains(&encoding);
    if !is_one_to_one {
        charset.example = charset.original.clone();
    }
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

/// A byte that is not valid in its encoding.
struct InvalidByte {
    value: u8,
    /// How much valid text comes before it.
    offset: usize,
}

/// Decodes with a private-use character for each invalid byte, so that it can be written back.
///
/// The characters must be from a block that the page does not use itself. So all the valid text is
/// decoded first, and the block is chosen after that.
fn decode_keeping_invalid(bytes: &[u8], charset: &mut Charset) -> Result<String> {
    let upper_half = charset.strict.as_ref().and_then(|it| it.upper_half());
    let (valid, invalid_bytes) = match upper_half {
        Some(upper_half) => decode_apart_by_table(bytes, upper_half),
        None => decode_apart(bytes, charset.encoding),
    };
    if invalid_bytes.is_empty() {
        return Ok(valid);
    }
    let mut block = InvalidBytes::beside(&valid).ok_or_else(|| {
        ErrorKind::Encoding.error(
            "the page has invalid bytes, and uses every private-use block that could hold them",
        )
    })?;
    let mut source = String::with_capacity(valid.len() + 4 * invalid_bytes.len());
    let mut copied = 0;
    for byte in invalid_bytes {
        source.push_str(&valid[copied..byte.offset]);
        source.push(block.character(byte.value));
        copied = byte.offset;
    }
    source.push_str(&valid[copied..]);
    charset.invalid = Some(block);
    Ok(source)
}

/// The valid text, and the bytes that it leaves out.
fn decode_apart(bytes: &[u8], encoding: &'static Encoding) -> (String, Vec<InvalidByte>) {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut valid = String::with_capacity(bytes.len());
    let mut invalid_bytes = Vec::new();
    let mut buffer = "\0".repeat(4096);
    let mut at = 0usize;
    loop {
        let (result, read, written) =
            decoder.decode_to_str_without_replacement(&bytes[at..], &mut buffer, true);
        valid.push_str(&buffer[..written]);
        at += read;
        match result {
            DecoderResult::InputEmpty => return (valid, invalid_bytes),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(len, read_past) => {
                // The decoder has gone on for `read_past` bytes after the `len` invalid ones.
                let end = at.saturating_sub(read_past.into());
                let start = end.saturating_sub(len.into());
                for &value in &bytes[start..end] {
                    let offset = valid.len();
                    invalid_bytes.push(InvalidByte { value, offset });
                }
            }
        }
    }
}

/// As [`decode_apart`], given the character of each byte from 0x80 on.
fn decode_apart_by_table(bytes: &[u8], upper_half: &[Option<char>]) -> (String, Vec<InvalidByte>) {
    let mut valid = String::with_capacity(bytes.len());
    let mut invalid_bytes = Vec::new();
    for &value in bytes {
        if value.is_ascii() {
            valid.push(char::from(value));
        } else if let Some(character) = upper_half[usize::from(value - 0x80)] {
            valid.push(character);
        } else {
            let offset = valid.len();
            invalid_bytes.push(InvalidByte { value, offset });
        }
    }
    (valid, invalid_bytes)
}

/// For a character that the input spells in bytes that the encoder would not pick: the bytes of
/// each occurrence, in order.
pub type Variants = FxHashMap<char, Vec<Vec<u8>>>;

/// Finds the characters that the input spells in an unusual way.
///
/// Some encodings have two spellings of a character, or one that their encoder never writes. In
/// Shift_JIS, `ⅰ` is both `EE EF` and `FA 40`, and the encoder picks the second. This walks the
/// bytes and their text side by side, and compares each character's bytes with the encoder's.
pub fn variants(charset: &Charset) -> Result<Variants> {
    let encoding = charset.encoding;
    let mut variants = Variants::default();
    let Some(bytes) = charset.example.as_deref() else {
        return Ok(variants);
    };
    let mut charset = Charset {
        strict: charset.strict.clone(),
        ..Charset::new(encoding)
    };
    let source = decode_keeping_invalid(bytes, &mut charset)?;
    let mut encoder = encoding.new_encoder();
    // Each character that is not ASCII, with its bytes in the input.
    let mut spellings = Vec::new();
    let mut input = bytes.as_slice();
    let mut text = source.as_str();
    loop {
        let ascii_len = Encoding::ascii_valid_up_to(text.as_bytes());
        input = input.get(ascii_len..).unwrap_or_default();
        text = &text[ascii_len..];
        let Some(character) = text.chars().next() else {
            break;
        };
        let mut text_len = character.len_utf8();
        let mut usual = [0; 8];
        let (_, _, mut input_len) =
            encoder.encode_from_utf8_without_replacement(&text[..text_len], &mut usual, false);
        let is_usual = input_len > 0
            && input.starts_with(&usual[..input_len])
            && !charset.exceeds_strict(character);
        if charset.is_invalid(character) {
            input_len = 1;
        } else if is_usual {
            spellings.push((character, &input[..input_len]));
        } else {
            let Some((sequence, decoded)) = first_sequence(input, encoding) else {
                break;
            };
            // Where one sequence is two characters, the first stands for it all.
            spellings.extend(decoded.chars().zip([sequence, &[]]));
            variants.extend(decoded.chars().map(|unusual| (unusual, Vec::new())));
            input_len = sequence.len();
            text_len = decoded.len();
        }
        input = input.get(input_len..).unwrap_or_default();
        text = text.get(text_len..).unwrap_or_default();
    }
    // A character that is unusual even once gets the bytes of all its occurrences.
    for (character, spelling) in spellings {
        if let Some(occurrences) = variants.get_mut(&character) {
            occurrences.push(spelling.to_vec());
        }
    }
    Ok(variants)
}

/// The shortest start of `input` that is valid by itself, and its text.
fn first_sequence<'a>(
    input: &'a [u8],
    encoding: &'static Encoding,
) -> Option<(&'a [u8], Cow<'a, str>)> {
    const LONGEST: usize = 4;
    (1..=LONGEST).find_map(|len| {
        let sequence = input.get(..len)?;
        let text = encoding.decode_without_bom_handling_and_without_replacement(sequence)?;
        Some((sequence, text))
    })
}

/// Decodes a file that is not a page, such as data, dropping its byte-order mark. A legacy
/// encoding can only be guessed, which `warn` is told.
pub fn plain_text(bytes: &[u8], warn: impl FnOnce(Diagnostic)) -> Result<Cow<'_, str>> {
    if sniff::is_utf32(bytes) {
        return Err(ErrorKind::Encoding.error("the file is UTF-32: save it as UTF-8"));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (sniff::guess(bytes), 0));
    if encoding.output_encoding() != UTF_8 {
        let message = format!(
            "it is not UTF-8, so it is read as {}, which is a guess: save it as UTF-8 to be sure",
            encoding.name()
        );
        warn(Diagnostic::warning(codes::GUESSED_ENCODING, message));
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
