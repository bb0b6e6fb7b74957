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
fn code_that_quotes_would_make_text_of_stays_out_of_them() {
    for (file, page) in [
        ("a.jsx", "<p id={b}>a {b}</p>"),
        ("a.mdx", "<p id={b}>a {b}</p>"),
        ("a.astro", "<p id={b}>a {b}</p>"),
        ("a.heex", "<p id={@b}>a {@b}</p>"),
    ] {
        run(file, page, "p.title = p.textContent").fails(&["would become text"]);
        run(file, page, "p.id = 'c' + p.id").fails(&["would become text"]);
    }
}

#[test]
fn the_case_of_code_does_not_change_with_that_of_its_text() {
    let body = "p.textContent = p.textContent.toUpperCase()";
    for (file, page) in [
        ("a.jsx", "<p>a {b}</p>"),
        ("a.js", "html`<p>a ${b}</p>`"),
        ("a.md", "a <p>a `b`</p>"),
    ] {
        run(file, page, body).fails(&["the case of the code"]);
    }
    assert_eq!(run("a.jsx", "<p>a {B}</p>", body).ok(), "<p>A {B}</p>");
}

#[test]
fn copied_props_mean_the_same() {
    let body = "const a = document.createElement('A');\
                for (const { name, value } of [...p.attributes]) a.setAttribute(name, value);\
                p.replaceWith(a)";
    let copied = run("a.jsx", r#"<p a b="" c={d} />"#, body);
    assert_eq!(copied.err, "");
    assert_eq!(copied.ok(), r#"<A a b="" c={d}></A>"#);
    run("a.jsx", r#"<p c="{d}" />"#, body).fails(&["would become code"]);
    run("a.jsx", "<p {...a} />", body)
        .says(&["warning", "spread"])
        .ok();

    let renamed = "p.firstChild.setAttribute('b', p.getAttribute('a'))";
    run("a.jsx", "<p a><A /></p>", renamed).fails(&["`{true}`"]);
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
