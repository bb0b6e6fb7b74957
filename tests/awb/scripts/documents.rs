//! The page's nodes and those of other documents.

use super::{assert_values, run};
use crate::sandbox::Sandbox;

#[test]
fn a_loop_over_a_live_list_that_edits_it_takes_no_long_time() {
    let page = format!("<ul>{}</ul>", "<li>a</li>\n".repeat(60_000));
    for (body, count) in [
        (
            "for (let i = 0; i < el.children.length; i++) el.children[i].replaceWith(b())",
            60_000,
        ),
        (
            "for (let i = el.childNodes.length - 1; i >= 0; i--) el.childNodes[i].replaceWith(b())",
            120_000,
        ),
        (
            "for (let i = 0; i < el.children.length; i += 2) el.children[i].after(b())",
            60_000,
        ),
        (
            "while (el.children.length) el.before(b(), el.removeChild(el.children[0]))",
            60_000,
        ),
        (
            "const all = el.getElementsByTagName('li'); for (let i = 0; i < all.length; i++) all[i].append(b())",
            60_000,
        ),
    ] {
        let out = run(
            "ul",
            &format!("const b = () => document.createElement('b'); {body}"),
            &page,
        )
        .ok();
        assert_eq!(out.matches("<b>").count(), count, "{body}");
    }
}

#[test]
fn a_parsed_document_is_html_whatever_the_page_is() {
    let body = "const other = new DOMParser().parseFromString('<TABLE title={{a}}><td>{{ b }}<noscript><i>', 'text/html');
        console.log(other.body.innerHTML);
        const cell = other.querySelector('td');
        el.append(cell.firstChild);
        console.log(el.lastChild.ownerDocument === document, cell.childNodes.length)";
    let done = run("p", body, "<p>{{ c }}</p>").says(&[
        r#"<table title="{{a}}"><tbody><tr><td>{{ b }}<noscript><i></i></noscript></td></tr></tbody></table>"#,
        "true 1",
    ]);
    assert_eq!(done.ok(), "<p>{{ c }}&#123;{ b }}</p>");
    for page in [
        "<p>{{ c }}</p>",
        "<p {% if a %}hidden{% endif %}></p>",
        "<p id='{{ a }}'></p>",
    ] {
        run(
            "p",
            "document.implementation.createHTMLDocument().body.append(el)",
            page,
        )
        .fails(&["template's code"]);
    }
}

#[test]
fn xml_is_parsed_or_gives_the_standards_error() {
    let parse = "(text => new DOMParser().parseFromString(text, 'text/xml'))";
    assert_values(
        "<p>",
        &[
            (
                &format!("{parse}('<a><b></a>').documentElement.tagName"),
                "parsererror",
            ),
            (
                &format!("{parse}('').documentElement.tagName"),
                "parsererror",
            ),
            (
                &format!(
                    "{parse}('<a xmlns:b=\"u\"><b:C/></a>').getElementsByTagNameNS('u', 'C')[0].prefix"
                ),
                "b",
            ),
            (
                "document.implementation.createDocument('u', 'b:a').documentElement.namespaceURI",
                "u",
            ),
        ],
    );
    let icon = "el.append(new DOMParser().parseFromString('<svg xmlns=\"http://www.w3.org/2000/svg\"><clipPath/></svg>', 'image/svg+xml').firstChild)";
    assert_eq!(
        run("p", icon, "<p></p>").ok(),
        r#"<p><svg xmlns="http://www.w3.org/2000/svg"><clipPath></clipPath></svg></p>"#
    );
}

#[test]
fn what_a_module_makes_while_it_loads_lasts_and_its_document_follows_the_page() {
    let script = "const kept = document, decoder = kept.createElement('textarea');
        const icon = new DOMParser().parseFromString('<i>!</i>', 'text/html').body.firstChild;
        export function f(el) {
          decoder.innerHTML = '&lt;';
          el.append(decoder.value, kept.querySelector('p').id, kept.children.length, icon.cloneNode(true), document.mark ?? '');
          document.mark = 'stale';
        }";
    let sandbox = Sandbox::new(&[
        ("h.js", script),
        ("s/a.html", "<p id=a>"),
        ("s/b.html", "<p id=b>"),
    ]);
    sandbox.awb(&["h.js", "f", "-j1", "-i", "-f", "s"], "").ok();
    assert_eq!(sandbox.read("s/b.html"), "<p id=b>&lt;b1<i>!</i>");
}

#[test]
fn documents_that_nothing_holds_are_freed() {
    let parse = "new DOMParser().parseFromString('a'.repeat(1e6), 'text/html').body";
    run(
        "p",
        &format!("for (let i = 0; i < 600; i++) {parse}"),
        "<p>",
    )
    .ok();
    run(
        "p",
        &format!("for (const all = []; ; ) all.push({parse})"),
        "<p>",
    )
    .fails(&["too many documents"]);
}

#[test]
fn a_links_parts_are_right_or_refused() {
    assert_values(
        "<p><a href=//cdn.example:81/x></a><a href=b></a><base href=https://oak.example/a/>",
        &[
            ("el.children[0].host", "cdn.example:81"),
            ("el.children[1].pathname", "/a/b"),
        ],
    );
    assert_values(
        "<p><a href=//cdn.example/x>",
        &[(
            "el.firstChild.hostname, document.URL",
            "cdn.example about:blank",
        )],
    );
    assert_values(
        "<p><a href='https://oak.example/{{ a }}'></a></p>",
        &[("el.firstChild.hostname", "oak.example")],
    );
    run("a", "el.hostname", "<a href='{{ a }}'></a>").fails(&["cannot tell", "{{ a }}"]);
    run("a", "el.hash = 'a'", "<a href='/{{ a }}'></a>").fails(&["cannot tell"]);
    assert_eq!(
        run("a", "el.hash = 'c'; el.search = ''", "<a href=../a?b>").ok(),
        "<a href=../a#c>"
    );
    run("a", "el.host = 'oak.example'", "<a href=a>").fails(&["relative"]);
}

#[test]
fn members_belong_to_their_interfaces_and_others_are_the_scripts() {
    assert_values(
        "<p><a></a><form><input name=mail></form>",
        &[
            (
                "'href' in el, 'href' in el.firstChild, typeof el.animate, 'animate' in el",
                "false true undefined false",
            ),
            (
                "(el.rename('ol'), el instanceof HTMLOListElement), el.start",
                "true 1",
            ),
            (
                "(el.offsetWidth = 3, el.prefix = 4, el.index = 5, [el.offsetWidth, el.prefix, el.index])",
                "[ 3, 4, 5 ]",
            ),
            (
                "document.forms[0].mail.type, el.matches(':not(:focus, :visited)')",
                "text true",
            ),
            (
                "new Image(1).outerHTML, !document.all, devicePixelRatio",
                r#"<img width="1"> true 1"#,
            ),
        ],
    );
    run("p", "innerWidth", "<p>").fails(&["`innerWidth`"]);
    run("p", "el.onclick", "<p onclick=f()>").fails(&["`onclick`"]);
    run("img", "el.width", "<img width='{{ w }}'>").fails(&["cannot tell"]);
}

#[test]
fn a_choice_leaves_no_other_in_the_file() {
    let radios = "<input type=radio name=a><input type=radio name=a checked>";
    assert_eq!(
        run("input:first-child", "el.checked = true", radios).ok(),
        "<input type=radio name=a checked><input type=radio name=a>"
    );
    assert_eq!(
        run(
            "select",
            "el[0].selected = true",
            "<select><option>a<option selected>b</select>"
        )
        .ok(),
        "<select><option selected>a<option>b</select>"
    );
}

#[test]
fn a_table_takes_rows_and_cells() {
    let body = "el.insertRow().insertCell().append('b'); el.createTHead().insertRow(); el.deleteRow(1); el.createCaption()";
    assert_eq!(
        run(
            "table",
            body,
            "<table><tbody><tr><td>a</td></tr></tbody></table>"
        )
        .ok(),
        "<table><caption></caption><thead><tr></tr></thead><tbody><tr><td>b</td></tr></tbody></table>"
    );
    run("table", "el.insertRow(1)", "<table></table>").fails(&["IndexSizeError"]);
    let looped = "<table>{% for a in b %}<tr></tr>{% endfor %}</table>";
    run("table", "el.insertRow(0)", looped).fails(&["cannot tell"]);
}

#[test]
fn any_depth_that_the_reader_allows_works() {
    let script = "import Awb from 'awb';
        const depthOf = el => 1 + [...el.children].map(depthOf).reduce((a, b) => a + b, 0);
        export const recurse = d => console.log(depthOf(d.firstChild));
        export function own(d) {
          d.normalize();
          Awb.of(d.firstChild).map();
          const copy = document.implementation.createHTMLDocument().importNode(d.firstChild, true);
          console.log(copy.isEqualNode(d.firstChild), new XMLSerializer().serializeToString(copy).length > 1e5);
        }
        recurse.once = own.once = true;";
    let sandbox = Sandbox::new(&[("h.js", script)]);
    sandbox
        .awb(&["h.js", "recurse"], "<span>".repeat(2040))
        .says(&["2040"])
        .ok();
    sandbox
        .awb(
            &["h.js", "own", "--max-depth", "30000"],
            "<span>".repeat(20_000),
        )
        .says(&["true true"])
        .ok();
}

#[test]
fn a_components_template_shares_its_children_with_its_content() {
    let script = "export function f(el) {
          const lists = [el.children, el.content.children];
          const lengths = () => lists.map(list => list.length);
          console.log(lengths(), (el.content.append(el.firstChild.cloneNode()), lengths()));
        }";
    let flags = ["--syntax", "vue", "--select", "template", "h.js", "f"];
    let done = Sandbox::new(&[("h.js", script)]).awb(&flags, "<template><p></p></template>");
    assert_eq!(
        done.says(&["[ 1, 1 ] [ 2, 2 ]"]).ok(),
        "<template><p></p><p></p></template>"
    );
}

#[test]
fn a_link_on_standard_input_keeps_its_query() {
    let done = run(
        "a",
        "el.search += '&c'; el.id = el.pathname",
        "<a href='a.pdf?b#d'>",
    );
    assert_eq!(done.ok(), "<a href='a.pdf?b&amp;c#d' id=\"/a.pdf\">");
}

#[test]
fn a_new_element_in_xml_declares_its_namespace_if_it_must() {
    let body =
        "const other = new DOMParser().parseFromString('<a xmlns=\"urn:c\"><d/></a>', 'text/xml');
        const b = document.createElementNS('urn:b', 'b');
        b.append(document.createElementNS('urn:b', 'b'));
        el.append(document.createElementNS('urn:a', 'a'), b, other.querySelector('d'))";
    assert_eq!(
        run("r", body, "<?xml version=\"1.0\"?><r xmlns=\"urn:a\"></r>").ok(),
        r#"<?xml version="1.0"?><r xmlns="urn:a"><a></a><b xmlns="urn:b"><b></b></b><d xmlns="urn:c"></d></r>"#
    );
    let xml = "<?a b?><r><?c d?></r>";
    let parsed = format!("new DOMParser().parseFromString('{xml}', 'text/xml')");
    let serialized = |node: &str| format!("new XMLSerializer().serializeToString({parsed}{node})");
    assert_values(
        "<p>",
        &[
            (&serialized(""), xml),
            (&serialized(".lastChild"), "<r><?c d?></r>"),
        ],
    );
}

#[test]
fn a_style_can_be_added_to() {
    assert_eq!(
        run("p", "el.style.cssText += 'top:0'", "<p style=color:red>").ok(),
        "<p style=color:red;top:0>"
    );
}
