//! The doctype. A page has only one, so speed matters little, and html5ever's tokenizer reads it.

use html5ever::tokenizer::{BufferQueue, Doctype, Token, TokenSink, TokenSinkResult, Tokenizer};
use std::cell::Cell;

/// Keeps the doctype token, and drops all others.
#[derive(Default)]
struct DoctypeSink(Cell<Doctype>);

impl TokenSink for DoctypeSink {
    type Handle = ();

    fn process_token(&self, token: Token, _line: u64) -> TokenSinkResult<()> {
        if let Token::DoctypeToken(doctype) = token {
            self.0.set(doctype);
        }
        TokenSinkResult::Continue
    }
}

pub fn parse(source: &str) -> Doctype {
    if source.eq_ignore_ascii_case("<!doctype html>") {
        return Doctype {
            name: Some("html".into()),
            ..Doctype::default()
        };
    }
    let tokenizer = Tokenizer::new(DoctypeSink::default(), Default::default());
    let input = BufferQueue::default();
    input.push_back(source.into());
    let _ = tokenizer.feed(&input);
    tokenizer.end();
    tokenizer.sink.0.take()
}

/// The name, the public identifier and the system identifier; empty where there is none.
pub fn parts(source: &str) -> [String; 3] {
    let Doctype {
        name,
        public_id,
        system_id,
        ..
    } = parse(source);
    [name, public_id, system_id].map(|part| part.map_or(String::new(), String::from))
}

/// The source of a doctype with these parts. `None` if no doctype has them.
pub fn spell([name, public, system]: [&str; 3]) -> Option<String> {
    let quoted = |id: &str| {
        if id.contains('"') {
            format!("'{id}'")
        } else {
            format!("\"{id}\"")
        }
    };
    let source = match (public, system) {
        ("", "") => format!("<!DOCTYPE {name}>"),
        ("", _) => format!("<!DOCTYPE {name} SYSTEM {}>", quoted(system)),
        (_, "") => format!("<!DOCTYPE {name} PUBLIC {}>", quoted(public)),
        _ => format!(
            "<!DOCTYPE {name} PUBLIC {} {}>",
            quoted(public),
            quoted(system)
        ),
    };
    // Reading it back shows whether any part has broken out of its place.
    (parts(&source) == [&name.to_ascii_lowercase(), public, system]).then_some(source)
}
