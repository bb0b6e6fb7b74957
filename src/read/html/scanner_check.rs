//! The scanner against html5ever's tokenizer, token for token. Built only for tests and fuzzing.

use super::scanner::{CDATA_CLOSE, CDATA_OPEN, Scanner, Token};
use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::{decoded_attributes, fold_name};
use crate::syntax::html::{comment, doctype};
use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{
    self, BufferQueue, Doctype, TagKind, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};
use serde_json::{Map, Value, json};
use std::cell::RefCell;

/// Stands in for the tree builder's part in tokenizing.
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

/// Tokens in the form of html5lib's tests.
#[derive(Default)]
struct Tokens(Vec<Value>);

impl Tokens {
    fn text(&mut self, text: &str) {
        match self
            .0
            .last_mut()
            .filter(|last| last[0] == "Character")
            .map(|last| &mut last[1])
        {
            Some(Value::String(earlier)) => earlier.push_str(text),
            _ if text.is_empty() => {}
            _ => self.0.push(json!(["Character", text])),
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
        self.0.push(if closes_itself {
            json!(["StartTag", name, attributes, true])
        } else {
            json!(["StartTag", name, attributes])
        });
    }

    fn doctype(
        &mut self,
        Doctype {
            name,
            public_id,
            system_id,
            force_quirks,
        }: Doctype,
    ) {
        self.0.push(json!([
            "DOCTYPE",
            name.as_deref(),
            public_id.as_deref(),
            system_id.as_deref(),
            !force_quirks
        ]));
    }
}

fn ours(source: &str, setting: Setting) -> Vec<Value> {
    let (mut scanner, mut tokens) = (Scanner::new(source, 0), Tokens::default());
    while let Some((token, range)) = scanner.next(|| setting.is_foreign) {
        let text = &source[range.clone()];
        match token {
            Token::Text { .. } => tokens.text(&decode(text, Within::Text)),
            Token::Nul => tokens.text(text),
            Token::StartTag {
                name_end,
                closes_itself,
            } => {
                let name = fold_name(&source[range.start + 1..name_end]);
                tokens.start_tag(
                    &name,
                    decoded_attributes(text).map(|(name, value)| (name.into(), value.into())),
                    closes_itself,
                );
                match setting.state_after(&name) {
                    TokenSinkResult::Continue => {}
                    TokenSinkResult::RawData(RawKind::Rcdata) => {
                        tokens.text(&decode(&source[scanner.raw_text(&name)], Within::Text))
                    }
                    _ => tokens.text(&decode(&source[scanner.raw_text(&name)], Within::Raw)),
                }
            }
            Token::EndTag { name_end } => tokens.0.push(json!([
                "EndTag",
                fold_name(&source[range.start + 2..name_end])
            ])),
            Token::Comment { .. } => tokens.0.push(json!(["Comment", comment::text(text)])),
            Token::Doctype { .. } => tokens.doctype(doctype::parse(text)),
            Token::Cdata { is_cut } => {
                let inner = &text
                    [CDATA_OPEN.len()..text.len() - if is_cut { 0 } else { CDATA_CLOSE.len() }];
                tokens.text(
                    &inner
                        .split('\0')
                        .map(|part| decode(part, Within::Raw))
                        .collect::<Vec<_>>()
                        .join("\0"),
                );
            }
            Token::EmptyEndTag | Token::CutTag => {}
        }
    }
    tokens.0
}

struct Recorder(RefCell<Tokens>, Setting);

impl TokenSink for Recorder {
    type Handle = ();

    fn process_token(&self, token: tokenizer::Token, _line: u64) -> TokenSinkResult<()> {
        let mut tokens = self.0.borrow_mut();
        match token {
            tokenizer::CharacterTokens(text) => tokens.text(&text),
            tokenizer::NullCharacterToken => tokens.text("\0"),
            tokenizer::TagToken(tag) if tag.kind == TagKind::EndTag => {
                tokens.0.push(json!(["EndTag", &*tag.name]))
            }
            tokenizer::TagToken(tag) => {
                let attributes = tag
                    .attrs
                    .iter()
                    .map(|found| (found.name.local.to_string(), found.value.to_string()));
                tokens.start_tag(&tag.name, attributes, tag.self_closing);
                return self.1.state_after(&tag.name);
            }
            tokenizer::CommentToken(text) => tokens.0.push(json!(["Comment", &*text])),
            tokenizer::DoctypeToken(doctype) => tokens.doctype(doctype),
            tokenizer::EOFToken | tokenizer::ParseError(_) => {}
        }
        TokenSinkResult::Continue
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.1.is_foreign
    }
}

fn theirs(source: &str, setting: Setting) -> Vec<Value> {
    let options = TokenizerOpts {
        discard_bom: false,
        ..Default::default()
    };
    let (tokenizer, input) = (
        Tokenizer::new(Recorder(RefCell::default(), setting), options),
        BufferQueue::default(),
    );
    input.push_back(source.into());
    let _ = tokenizer.feed(&input);
    tokenizer.end();
    tokenizer.sink.0.take().0
}

/// Panics unless both give the same tokens, in HTML and in foreign content.
pub fn assert_same_tokens(source: &str) {
    for is_foreign in [false, true] {
        let setting = Setting {
            has_raw_text: true,
            is_foreign,
        };
        assert_eq!(
            ours(source, setting),
            theirs(source, setting),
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

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 4000, ..Default::default() })]

        #[test]
        fn generated_input_gives_the_same_tokens(pieces in prop::collection::vec(prop::sample::select(PIECES.split('|').collect::<Vec<_>>()), 0..24)) {
            assert_same_tokens(&pieces.concat());
        }
    }

    #[test]
    #[ignore = "needs the public test data in AWB_CORPUS"]
    fn html5lib_tokenizer_tests_pass() {
        let folder = std::path::Path::new(&std::env::var("AWB_CORPUS").unwrap()).join("tokenizer");
        let mut count = 0;
        for file in folder
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .filter(|path| path.extension().is_some_and(|end| end == "test"))
        {
            let file: Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
            for test in file["tests"].as_array().into_iter().flatten() {
                let input = test["input"].as_str().unwrap();
                for state in [
                    "",
                    "<title>",
                    "<xmp>",
                    "<script>",
                    "<plaintext>",
                    "<![CDATA[",
                ] {
                    assert_same_tokens(&format!("{state}{input}"));
                }
                if test["initialStates"].is_null() && test["doubleEscaped"].is_null() {
                    assert_eq!(
                        Value::from(ours(
                            input,
                            Setting {
                                has_raw_text: false,
                                is_foreign: false
                            }
                        )),
                        test["output"],
                        "for {input:?}"
                    );
                }
                count += 1;
            }
        }
        assert!(count > 0);
    }
}
