//! html5ever with `RcDom`, as the oracle for trees. The tests and the fuzz targets share this.

use awb::{RcDom, ReadOptions, Tree};
use html5ever::tokenizer::{
    BufferQueue, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};
use html5ever::tree_builder::TreeBuilder;
use markup5ever_rcdom::{Handle, NodeData};

pub fn outline(node: &Handle) -> String {
    let own = match &node.data {
        NodeData::Element {
            name,
            attrs,
            template_contents,
            ..
        } => {
            let mut attributes: Vec<_> = attrs
                .borrow()
                .iter()
                .map(|found| format!("{} {}={}", found.name.ns, found.name.local, found.value))
                .collect();
            attributes.sort();
            format!(
                "<{} {}>{attributes:?}{:?}",
                name.ns,
                name.local,
                template_contents.borrow().as_ref().map(outline)
            )
        }
        NodeData::Text { contents } => format!("{:?}", &**contents.borrow()),
        NodeData::Comment { contents } => format!("<!--{contents}-->"),
        NodeData::Doctype {
            name,
            public_id,
            system_id,
        } => format!("<!{name} {public_id} {system_id}>"),
        _ => String::new(),
    };
    format!(
        "{own}({})",
        node.children
            .borrow()
            .iter()
            .map(outline)
            .collect::<Vec<_>>()
            .join(",")
    )
}

/// To html5ever a parse error is a token, so `<pre></>` keeps a line end that the standard drops.
struct WithoutErrors(TreeBuilder<Handle, RcDom>);

impl TokenSink for WithoutErrors {
    type Handle = Handle;

    fn process_token(&self, token: Token, line: u64) -> TokenSinkResult<Handle> {
        if let Token::ParseError(_) = token {
            TokenSinkResult::Continue
        } else {
            self.0.process_token(token, line)
        }
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.0
            .adjusted_current_node_present_but_not_in_html_namespace()
    }
}

pub fn assert_same_tree_as_html5ever(source: &str) {
    // awb differs here on purpose: a preamble is no text, and no option is copied.
    if source.starts_with(['\u{feff}', '-'])
        || source.to_ascii_lowercase().contains("selectedcontent")
    {
        return;
    }
    let ours = match Tree::sow_with(source, &ReadOptions::new().document()).join() {
        Err(error) if error.kind() == awb::ErrorKind::Limit && source.len() > 4096 => return,
        read => read.unwrap(),
    };
    let builder = WithoutErrors(TreeBuilder::new(RcDom::default(), Default::default()));
    let tokenizer = Tokenizer::new(
        builder,
        TokenizerOpts {
            discard_bom: false,
            ..Default::default()
        },
    );
    let input = BufferQueue::default();
    input.push_back(source.into());
    while !matches!(tokenizer.feed(&input), html5ever::TokenizerResult::Done) {}
    tokenizer.end();
    assert_eq!(
        outline(&RcDom::from(&ours).document),
        outline(&tokenizer.sink.0.sink.document),
        "for {source:?}"
    );
}
