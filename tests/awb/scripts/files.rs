//! `--allow-read`.

use crate::sandbox::{Run, Sandbox};

fn reading(expression: &str) -> Run {
    let script = format!(
        "import fs from 'node:fs'; import {{ readFile }} from 'fs/promises';
        export const f = async el => {{ el.textContent = {expression} }};"
    );
    let sandbox = Sandbox::new(&[
        ("h.js", &script),
        ("s/a.txt", "Oak"),
        ("s/d/b.txt", ""),
        ("s2/key.json", "1"),
    ]);
    sandbox.sh(
        "ln -s a.txt s/in && ln -s ../s2 s/out && ln -s ../s2/none s/nowhere && mkfifo s/d/pipe && ln -s s link &&
        echo '<p></p>' | awb --allow-read link h.js f",
    )
}

#[test]
fn the_folder_can_be_read() {
    for (expression, wanted) in [
        (
            "fs.readFileSync('s/in', 'utf8') + await readFile(new URL('s/a.txt', import.meta.url))",
            "OakOak",
        ),
        (
            "[fs.readFileSync('s/a.txt').readUInt16BE(1), fs.readFileSync('s/a.txt').subarray(1).toString('base64')]",
            "24939,YWs=",
        ),
        (
            "fs.readdirSync('s', { recursive: true })",
            "a.txt,d,in,nowhere,out,d/b.txt,d/pipe",
        ),
        (
            "[fs.existsSync('s/no/b'), fs.statSync('s/in').size, fs.lstatSync('s/out').isSymbolicLink()]",
            "false,3,true",
        ),
        (
            "await new Promise(done => fs.readFile('s/no', error => done(error.code)))",
            "ENOENT",
        ),
        (
            "fs.readSync(fs.openSync('s/a.txt'), new Uint8Array(9), 0, 9, 1)",
            "2",
        ),
        ("typeof fs.writeFileSync", "undefined"),
        ("fs.readFileSync('s/a.txt').indexOf('ak')", "1"),
    ] {
        assert_eq!(
            reading(expression).ok(),
            format!("<p>{wanted}</p>\n"),
            "{expression}"
        );
    }
    reading("fs.readFileSync('s/d/pipe')").fails(&["no regular file"]);
}

#[test]
fn nothing_is_learnt_of_any_other_folder() {
    for path in [
        "s2/key.json",
        "s2/none",
        "s/../s2/key.json",
        "s/out/key.json",
        "s/out/none",
        "s/nowhere",
        ".",
    ] {
        for function in ["readFileSync", "existsSync", "readdirSync", "realpathSync"] {
            reading(&format!("fs.{function}('{path}')")).fails(&["--allow-read", "h.js:2"]);
        }
    }
    reading("fs.readFileSync('s/no/../out/key.json')").fails(&["ENOENT"]);
}

#[test]
fn an_import_reads_only_scripts_and_json() {
    let sandbox = Sandbox::new(&[
        (
            "h.js",
            "import key from './key.json'; export const f = () => {};",
        ),
        ("key.txt", "1"),
    ]);
    sandbox
        .sh("ln -s key.txt key.json && awb h.js f")
        .fails(&["a module is JavaScript"]);
    sandbox
        .awb(&["--allow-read", "key.txt", "h.js", "f"], "")
        .fails(&["no folder"]);
}
