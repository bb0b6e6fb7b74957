//! The flags for many files, and for models.

use super::kinds::{path, switch, valued};
use clap::{Arg, ArgAction, value_parser};
use std::num::NonZeroUsize;

pub fn files() -> Vec<Arg> {
    vec![
        path(valued(
            "file",
            "PATH",
            "Read files, and folders of .html, .htm and .xhtml, in the place of standard input",
        ))
        .short('f')
        .num_args(1..)
        .action(ArgAction::Append),
        switch(
            "templates",
            "In folders, read templates too, and leave out node_modules and what .gitignore names",
        )
        .requires("file"),
        switch(
            "all",
            "As --templates, and read JavaScript, TypeScript, Markdown and MDX too",
        )
        .requires("file"),
        valued(
            "glob",
            "GLOB",
            "In folders, read the files that match, or with a leading ! leave them out; repeatable",
        )
        .action(ArgAction::Append)
        .requires("file"),
        path(valued(
            "output",
            "PATH",
            "Write to a file, or to a folder that mirrors the inputs",
        ))
        .short('o'),
        switch("in-place", "Replace each file that changes")
            .short('i')
            .requires("file")
            .conflicts_with("output"),
        switch(
            "diff",
            "Print what would change as a unified diff, and write nothing",
        ),
        switch(
            "check",
            "Name the files that would change, exit 1 if any would, and write nothing",
        ),
        valued(
            "jobs",
            "N",
            "How many files to work on at once [default: one a core]",
        )
        .short('j')
        .value_parser(value_parser!(NonZeroUsize)),
        valued(
            "jsonl",
            "FIELD",
            "Read JSON Lines, and transform the HTML in FIELD of each",
        )
        .conflicts_with_all(["diff", "check", "from"]),
        switch("open", "Show the result in a browser")
            .conflicts_with_all(["diff", "check", "jsonl"]),
        switch(
            "keep-going",
            "After a refusal, leave that match and edit the file's others; the exit is still 2",
        )
        .conflicts_with("build"),
        switch("verbose", "Tell what happens to each file"),
        switch(
            "quiet",
            "Leave out the notes, such as those of what a rename has left",
        )
        .short('q')
        .conflicts_with("verbose"),
    ]
}

pub fn building() -> Vec<Arg> {
    vec![
        path(valued(
            "build",
            "MODEL",
            "Build the folder MODEL into TARGET, by default the current folder",
        ))
        .value_names(["MODEL", "TARGET"])
        .num_args(1..=2)
        .conflicts_with_all([
            "file",
            "output",
            "in-place",
            "jsonl",
            "from",
            "print",
            "field",
            "field-all",
        ]),
        switch("replace", "Replace the files in TARGET that differ")
            .short('r')
            .requires("build"),
        switch(
            "watch",
            "Build again whenever anything changes that the last build read; it needs --replace",
        )
        .requires_all(["build", "replace"])
        .conflicts_with_all(["diff", "check"]),
        valued(
            "serve",
            "PORT",
            "Watch, and serve TARGET to this machine with reloading; 0 picks a port [default: \
             8000]",
        )
        .num_args(0..=1)
        .default_missing_value("8000")
        .value_parser(value_parser!(u16))
        .requires("build")
        .conflicts_with_all(["diff", "check"]),
    ]
}
