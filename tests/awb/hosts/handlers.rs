//! Handlers in programs.

use crate::sandbox::{Run, Sandbox};

/// Runs the `body` of a JavaScript handler on each `<p>` of a file.
fn run(file: &str, source: &str, body: &str) -> Run {
    let handler = format!("export const edit = (p, data) => {{ {body} }};");
    let sandbox = Sandbox::new(&[
        (file, source),
        ("edit.js", &handler),
        ("data.json", r#"{"name": "{a} ${b} `"}"#),
    ]);
    let data = if body.contains("data.") {
        "--data data.json"
    } else {
        ""
    };
    sandbox.sh(&format!(
        "awb {data} --select p --run edit.js edit -f {file}"
    ))
}

#[test]
fn the_standard_dom_edits_props() {
    let body = "p.classList.replace('a', 'b'); p.style.marginTop = p.style.top; p.title = p.id;\
                p.append(Object.assign(document.createElement('label'), { htmlFor: 'c' }))";
    assert_eq!(
        run(
            "a.jsx",
            "<p className={cn('a', x)} style={{ top: '0' }} id={y} />",
            body
        )
        .ok(),
        "<p className={cn('b', x)} style={{ top: '0', marginTop: '0' }} id={y} title={y}>\
         <label htmlFor=\"c\"></label></p>"
    );
}

#[test]
fn markup_that_is_read_and_set_again_means_the_same() {
    for program in [
        "<p>a &#123; {on && <b id={<i />}>c</b>}{html`<b>\\`</b>`}</p>",
        r"html`<p>\` \\${a} ${on ? html`<b>\`</b>` : ''}</p>`",
        r"@Component({ template: '<p>it\'s {{ a }}</p>' }) class A {}",
    ] {
        assert_eq!(
            run("a.tsx", program, "p.innerHTML = p.innerHTML").ok(),
            program
        );
    }
}

#[test]
fn code_that_is_read_does_not_become_text() {
    let program = "<p className={a} style={{ top: 0 }} title={b} />";
    for body in [
        "p.className += ' z'",
        "p.id = p.title + '!'",
        "p.style.cssText += '; left: 0'",
        "for (const { name, value } of [...p.attributes]) p.setAttribute(name, ` ${value}`)",
    ] {
        run("a.jsx", program, body).fails(&["would become text"]);
    }
}

#[test]
fn text_that_is_read_does_not_become_code() {
    let body = "p.textContent = p.textContent.trim()";
    run("a.jsx", "<p> {on && <b>fresh</b>}</p>", body).fails(&["would become code"]);
    run("a.astro", "<p> {on && <b>fresh</b>}</p>", body).fails(&["would become code"]);
    assert_eq!(run("a.jsx", "<p> a {b} </p>", body).ok(), "<p>a {b}</p>");
}

#[test]
fn data_never_becomes_code() {
    let body = "p.textContent = data.name; p.id = data.name.slice(0, 3)";
    assert_eq!(
        run("a.jsx", "<p />; html`<p></p>`", body).ok(),
        "<p id=\"{a}\">&#123;a&#125; $&#123;b&#125; `</p>; html`<p id=\"{a}\">{a} &#36;{b} \\`</p>`"
    );
    let copy = "p.textContent = data.name; p.title = p.id";
    run("a.jsx", "<p id={a} />", copy).fails(&["would become text"]);
}

#[test]
fn markup_does_not_move_into_another_language() {
    let body = "p.append(document.querySelector('br'))";
    run("a.jsx", "<p />; html`<br>`", body).fails(&["cannot move"]);
}
