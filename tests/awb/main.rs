//! Tests of the library and of the real binary, in one program so that they link once.

#[path = "../support/directives.rs"]
mod directives;
#[path = "../support/edits.rs"]
mod edits;
#[path = "../support/oracle.rs"]
mod oracle;
#[path = "../support/released_api.rs"]
#[rustfmt::skip]
mod released_api;
#[path = "../second_release/api.rs"]
mod second_release_api;
#[path = "../support/template_edits.rs"]
mod template_edits;
#[path = "../support/template_json.rs"]
mod template_json;

mod imports;
mod refusals;
mod sandbox;
mod soup;
mod template_generator;

mod builders;
mod corpus;
mod data_files;
mod diagnostics;
mod element;
mod encodings;
mod expressions;
mod extraction;
mod fill;
mod front_matter;
mod jinja_files;
mod json;
mod layers;
mod layouts;
mod library;
mod markdown;
mod monad;
mod properties;
mod queries;
mod repairs;
mod safety;
mod selectors;
mod shortcuts;
mod sieve;
mod sound_templates;
mod states;
mod steps;
mod template_properties;
mod templates;
mod values;
mod xml;
mod xml_encodings;
mod xml_properties;
mod xpath;

// These use a shell, a C compiler, modes or links.
#[cfg(unix)]
mod c_plugins;
#[cfg(unix)]
mod content_folders;
#[cfg(unix)]
mod docs;
#[cfg(unix)]
mod faults;
#[cfg(unix)]
mod files;
#[cfg(unix)]
mod hosts;
#[cfg(unix)]
mod meaning_properties;
#[cfg(unix)]
mod migrating;
mod model;
#[cfg(unix)]
mod preview;
#[cfg(unix)]
mod rules;
#[cfg(unix)]
mod rust_plugins;
#[cfg(unix)]
mod scripts;
#[cfg(unix)]
mod second_release;
#[cfg(unix)]
mod sites;
#[cfg(unix)]
mod tools;
