//! TypeScript to JavaScript, by oxc. The types are dropped, and not checked.

use super::sources::{Origin, Translation};
use crate::handler::Position;
use crate::syntax::host::Fault;
use crate::syntax::host::program::with_room_to_parse;
use oxc_allocator::Allocator;
use oxc_codegen::{Codegen, CodegenOptions};
use oxc_parser::Parser;
use oxc_semantic::SemanticBuilder;
use oxc_span::SourceType;
use oxc_transformer::{TransformOptions, Transformer};
use std::path::Path;

pub fn translate(source: &str) -> Result<Translation, Fault> {
    with_room_to_parse(source, || translate_here(source))?
}

fn translate_here(source: &str) -> Result<Translation, Fault> {
    let path = Path::new("module.ts");
    let allocator = Allocator::default();
    let source_type = SourceType::ts().with_unambiguous(true);
    let parsed = Parser::new(&allocator, source, source_type).parse();
    let mut diagnostics = parsed.diagnostics;
    let mut program = parsed.program;
    if !diagnostics.has_errors() {
        let analysis = SemanticBuilder::new().with_enum_eval(true).build(&program);
        let scoping = analysis.semantic.into_scoping();
        let transformer = Transformer::new(&allocator, path, &TransformOptions::default());
        diagnostics = transformer
            .build_with_scoping(scoping, &mut program)
            .diagnostics;
    }
    if let Some(error) = diagnostics.errors().next() {
        let start = error.labels.first().map_or(0, |label| label.offset()) as usize;
        return Err(Fault::new(start..start, error.message.to_string()));
    }
    let options = CodegenOptions {
        source_map_path: Some(path.to_owned()),
        ..CodegenOptions::default()
    };
    let generated = Codegen::new().with_options(options).build(&program);
    let mut origins = Vec::new();
    for token in generated.map.iter().flat_map(|map| map.get_tokens()) {
        origins.push(Origin {
            in_code: counted_from_one(token.get_dst_line(), token.get_dst_col()),
            in_file: counted_from_one(token.get_src_line(), token.get_src_col()),
        });
    }
    Ok(Translation {
        code: generated.code,
        origins,
    })
}

fn counted_from_one(line: u32, column: u32) -> Position {
    Position {
        line: line as usize + 1,
        column: column as usize + 1,
    }
}
