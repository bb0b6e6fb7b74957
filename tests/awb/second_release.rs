//! Replays the transcripts in `tests/second_release/`, whose `README.md` describes them.

use crate::sandbox::Sandbox;

/// Runs a command, and spells what it gave as a transcript does.
fn result_of(sandbox: &Sandbox, command: &str) -> String {
    let run = sandbox.sh(command);
    // A failed test shows what it printed, so this explains a wrong exit code.
    eprint!("$ {command}\n{}", run.err);
    let mut result = run.out;
    if !result.is_empty() && !result.ends_with('\n') {
        result += "[no line end]\n";
    }
    match run.code {
        Some(0) => result,
        Some(code) => format!("{result}[exit {code}]\n"),
        None => format!("{result}[killed]\n"),
    }
}

fn replay(folder: &str) {
    let sandbox = Sandbox::new(&[]);
    sandbox
        .sh(&format!(
            "cp -R \"$REPO/tests/second_release/{folder}/.\" ."
        ))
        .ok();
    let transcript = sandbox.read("transcript.txt");
    assert!(transcript.starts_with("$ "));
    let mut lines = transcript.split_inclusive('\n').peekable();
    while let Some(line) = lines.next() {
        let command = line["$ ".len()..].trim_end();
        let mut expected = String::new();
        while let Some(output) = lines.next_if(|line| !line.starts_with("$ ")) {
            expected += output;
        }
        assert_eq!(result_of(&sandbox, command), expected, "{command}");
    }
}

#[test]
fn a_script_finds_every_flag_view_and_exit_code() {
    replay("command");
}

#[test]
fn a_compiled_plugin_finds_the_entries_for_templates() {
    replay("plugin");
}

#[test]
fn stored_javascript_handlers_and_generators_give_the_same() {
    replay("javascript");
}

#[test]
fn a_stored_template_and_model_give_the_same() {
    replay("model");
}
