//! Compares the scanner with html5ever's tokenizer, token for token. It is built only for tests and
//! fuzzing.

use super::scanner::{Scanner, Token, cdata_content};
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::{decoded_attributes, fold_name};
use crate::syntax::html::{comment, doctype};
use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{
    self, BufferQueue, Doctype, TagKind, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};
use serde_json::{Map, Value, json};
use std::cell::RefCell;

/// Gives the answers that a tokenizer would otherwise get from the tree builder.
#[derive(Clone, Copy)]
struct Setting {
    has_raw_text: bool,
    is_foreign: bool,
}

impl Setting {
    fn state_after(self, tag: &str) -> TokenSinkResult<()> {
        match tag {
            _ if !self.has_raw_text => TokenSinkResult::Continue,
            "title" | "textarea" => TokenSinkResult::RawData(RawKind::Rcdata),
            "style" | "xmp" => TokenSinkResult::RawData(RawKind::Rawtext),
            "script" => TokenSinkResult::RawData(RawKind::ScriptData),
            "plaintext" => TokenSinkResult::Plaintext,
            _ => TokenSinkResult::Continue,
        }
    }
}

/// Tokens in the form of html5lib's tests, such as `["EndTag", "p"]`.
#[derive(Default)]
struct Tokens {
    list: Vec<Value>,
}

impl Tokens {
    /// Neighbouring texts are joined, since the two tokenizers cut them in different places.
    fn text(&mut self, text: &str) {
        if let Some(last) = self.list.last_mut()
            && last[0] == "Character"
            && let Value::String(earlier) = &mut last[1]
        {
            earlier.push_str(text);
        } else if !text.is_empty() {
            self.list.push(json!(["Character", text]));
        }
    }

    fn start_tag(
        &mut self,
        name: &str,
        attributes: impl Iterator<Item = (String, String)>,
        closes_itself: bool,
    ) {
        let attributes: Map<_, _> = attributes
            .map(|(name, value)| (name, value.into()))
            .collect();
        self.list.push(if closes_itself {
            json!(["StartTag", name, attributes, true])
        } else {
            json!(["StartTag", name, attributes])
        });
    }

    fn end_tag(&mut self, name: &str) {
        self.list.push(json!(["EndTag", name]));
    }

    fn comment(&mut self, text: &str) {
        self.list.push(json!(["Comment", text]));
    }

    fn doctype(&mut self, doctype: Doctype) {
        self.list.push(json!([
            "DOCTYPE",
            doctype.name.as_deref(),
            doctype.public_id.as_deref(),
            doctype.system_id.as_deref(),
            !doctype.force_quirks
        ]));
    }
}

/// The scanner's tokens, with their spans decoded as a tokenizer would report them.
fn scanner_tokens(source: &str, setting: Setting) -> Vec<Value> {
    let mut scanner = Scanner::new(source, 0);
    let mut tokens = Tokens::default();
    while let Some((token, range)) = scanner.next(|| setting.is_foreign) {
        let text = &source[range.clone()];
        match token {
            Token::Text { .. } => tokens.text(&decode(text, Within::Text)),
            Token::Nul => tokens.text(text),
            Token::StartTag {
                name_end,
                closes_itself,
            } => {
                let name = fold_name(&source[range.start + "<".len()..name_end]);
                let attributes =
                    decoded_attributes(text).map(|(name, value)| (name.into(), value.into()));
                tokens.start_tag(&name, attributes, closes_itself);
                let within = match setting.state_after(&name) {
                    TokenSinkResult::Continue => continue,
                    TokenSinkResult::RawData(RawKind::Rcdata) => Within::Text,
                    _ => Within::Raw,
                };
                let content = scanner.raw_text(&name);
                tokens.text(&decode(&source[content], within));
            }
            Token::EndTag { name_end } => {
                tokens.end_tag(&fold_name(&source[range.start + "</".len()..name_end]));
            }
            Token::Comment { .. } => tokens.comment(&comment::text(text)),
            Token::Doctype { .. } => tokens.doctype(doctype::parse(text)),
            Token::Cdata { is_cut } => {
                // The tokenizer keeps a NUL in CDATA, which `decode` would replace.
                let parts: Vec<_> = source[cdata_content(range, is_cut)]
                    .split('\0')
                    .map(|part| decode(part, Within::Raw))
                    .collect();
                tokens.text(&parts.join("\0"));
            }
            Token::EmptyEndTag | Token::CutTag => {}
        }
    }
    tokens.list
}

/// Collects the tokens of html5ever's tokenizer.
struct Recorder {
    tokens: RefCell<Tokens>,
    setting: Setting,
}

impl TokenSink for Recorder {
    type Handle = ();

    fn process_token(&self, token: tokenizer::Token, _line: u64) -> TokenSinkResult<()> {
        let mut tokens = self.tokens.borrow_mut();
        match token {
            tokenizer::CharacterTokens(text) => tokens.text(&text),
            tokenizer::NullCharacterToken => tokens.text("\0"),
            tokenizer::TagToken(tag) if tag.kind == TagKind::EndTag => tokens.end_tag(&tag.name),
            tokenizer::TagToken(tag) => {
                let attributes = tag
                    .attrs
                    .iter()
                    .map(|found| (found.name.local.to_string(), found.value.to_string()));
                tokens.start_tag(&tag.name, attributes, tag.self_closing);
                return self.setting.state_after(&tag.name);
            }
            tokenizer::CommentToken(text) => tokens.comment(&text),
            tokenizer::DoctypeToken(doctype) => tokens.doctype(doctype),
            tokenizer::EOFToken | tokenizer::ParseError(_) => {}
        }
        TokenSinkResult::Continue
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.setting.is_foreign
    }
}

fn html5ever_tokens(source: &str, setting: Setting) -> Vec<Value> {
    let options = TokenizerOpts {
        discard_bom: false,
        ..Default::default()
    };
    let recorder = Recorder {
        tokens: RefCell::default(),
        setting,
    };
    let tokenizer = Tokenizer::new(recorder, options);
    let input = BufferQueue::default();
    input.push_back(source.into());
    let _ = tokenizer.feed(&input);
    tokenizer.end();
    tokenizer.sink.tokens.take().list
}

/// Panics unless the scanner and html5ever give the same tokens, in HTML and in foreign content.
pub fn assert_same_tokens(source: &str) {
    for is_foreign in [false, true] {
        let setting = Setting {
            has_raw_text: true,
            is_foreign,
        };
        assert_eq!(
            scanner_tokens(source, setting),
            html5ever_tokens(source, setting),
            "for {source:?}"
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    const PIECES: &str = "<|>|</|/>|/|<a|<A|<b |=|\"|'| |\n|\r|\r\n|\t|\x0c|\0|x|X|é|-|--|<!--|-->|--!>|<!|<?|?>|]|]]>|<![CDATA[|\
        <!DOCTYPE| html| PUBLIC |&|&amp|&amp;|&not|&notin;|&#|&#x|41|128|;|<script>|</script|<script |<title>|</title|<style>|</STYLE|<plaintext>";

    fn pieces() -> impl Strategy<Value = Vec<&'static str>> {
        let choices: Vec<_> = PIECES.split('|').collect();
        prop::collection::vec(prop::sample::select(choices), 0..24)
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            cases: 4000,
            ..Default::default()
        })]

        #[test]
        fn generated_input_gives_the_same_tokens(pieces in pieces()) {
            assert_same_tokens(&pieces.concat());
        }
    }

    fn check_html5lib_test(test: &Value) {
        // Each of these puts the tokenizer into another state before the test's input.
        const PREFIXES: [&str; 6] = [
            "",
            "<title>",
            "<xmp>",
            "<script>",
            "<plaintext>",
            "<![CDATA[",
        ];
        let input = test["input"].as_str().unwrap();
        for prefix in PREFIXES {
            assert_same_tokens(&format!("{prefix}{input}"));
        }
        if test["initialStates"].is_null() && test["doubleEscaped"].is_null() {
            let setting = Setting {
                has_raw_text: false,
                is_foreign: false,
            };
            let tokens = Value::from(scanner_tokens(input, setting));
            assert_eq!(tokens, test["output"], "for {input:?}");
        }
    }

    #[test]
    #[ignore = "needs the public test data in AWB_CORPUS"]
    fn html5lib_tokenizer_tests_pass() {
        let folder = std::path::Path::new(&std::env::var("AWB_CORPUS").unwrap()).join("tokenizer");
        let mut count = 0;
        for entry in folder.read_dir().unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_none_or(|ending| ending != "test") {
                continue;
            }
            let file: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
            for test in file["tests"].as_array().into_iter().flatten() {
                check_html5lib_test(test);
                count += 1;
            }
        }
        assert!(count > 0);
    }
}
