//! The globals that have nothing to do with a document.

use super::{assert_values, run};

#[test]
fn timers_run_in_order_once_the_handler_has_returned() {
    let body = "setTimeout(() => el.append('d'), 3600e3);
        clearTimeout(setTimeout(() => el.append('never')));
        let count = 0;
        const id = setInterval(text => { el.append(text); if (++count === 2) clearInterval(id); }, 10, 'c');
        setTimeout(() => { queueMicrotask(() => el.append('b')); });
        el.append('a');
        await new Promise(resolve => setTimeout(resolve, 15));
        el.append('-')";
    assert_eq!(run("p", body, "<p>").ok(), "<p>abc-cd");
    run("p", "setInterval(() => {}, 1)", "<p>").fails(&["without end"]);
    run(
        "p",
        "setTimeout(() => { throw new Error('no oak') })",
        "<p>",
    )
    .fails(&["h.js:2", "no oak"]);
}

#[test]
fn text_and_bytes_convert() {
    assert_values(
        "<p>",
        &[
            (
                r"new TextEncoder().encode('é\ud800')",
                "[ 195, 169, 239, 191, 189 ]",
            ),
            (
                "new TextEncoder().encodeInto('aé', new Uint8Array(2))",
                "{ read: 1, written: 1 }",
            ),
            ("new TextDecoder('latin1').decode(Uint8Array.of(128))", "€"),
            (
                "(d => d.decode(Uint8Array.of(195), { stream: true }) + d.decode(Uint8Array.of(169)))(new TextDecoder())",
                "é",
            ),
            ("atob(btoa('é'))", "é"),
            (r"'\udc00a\ud800\ud800'", "\u{fffd}a\u{fffd}\u{fffd}"),
        ],
    );
    run(
        "p",
        "new TextDecoder('utf-8', { fatal: true }).decode(Uint8Array.of(255))",
        "<p>",
    )
    .fails(&["not valid"]);
}

#[test]
fn a_clone_keeps_kinds_and_circles() {
    let body = "const a = { list: [new Date(0), new Map([[1, /b/g]]), Uint8Array.of(7)] };
        a.self = a;
        const b = structuredClone(a);
        el.append([b !== a, b.self === b, +b.list[0], b.list[1].get(1), b.list[2][0], b.list[2] !== a.list[2]].join())";
    assert_eq!(run("p", body, "<p>").ok(), "<p>true,true,0,/b/g,7,true");
    run("p", "structuredClone([el])", "<p>").fails(&["DataCloneError"]);
}

#[test]
fn a_locale_is_heeded_or_refused() {
    let day = "new Date(Date.UTC(2024, 2, 5, 15, 4))";
    assert_values(
        "<p>",
        &[
            (
                "['z', 'B', 'ä', 'a'].sort((a, b) => a.localeCompare(b)).join('')",
                "aäBz",
            ),
            (
                "'ä'.localeCompare('z', 'sv'), 'a10'.localeCompare('a9', 'en', { numeric: true })",
                "1 1",
            ),
            (
                "'a'.localeCompare('Á', undefined, { sensitivity: 'base' })",
                "0",
            ),
            (
                "(-1234.5678).toLocaleString(), (1.005).toLocaleString('en', { maximumFractionDigits: 2 })",
                "-1,234.568 1.01",
            ),
            (
                &format!("{day}.toLocaleString('en-US', {{ timeZone: 'UTC' }})"),
                "3/5/2024, 3:04:00 PM",
            ),
            (
                &format!("{day}.toLocaleDateString([], {{ dateStyle: 'full', timeZone: 'UTC' }})"),
                "Tuesday, March 5, 2024",
            ),
        ],
    );
    for call in [
        "(1).toLocaleString('de')",
        "[1].toLocaleString('de')",
        "Uint8Array.of(1).toLocaleString('de')",
        "(1).toLocaleString('en', { style: 'currency', currency: 'EUR' })",
        "new Date().toLocaleTimeString('en', { hour12: false })",
        "new Date().toLocaleDateString('en-GB')",
        "new Date().toLocaleDateString('en', { timeZone: 'Asia/Tokyo' })",
        "'I'.toLocaleLowerCase('tr')",
    ] {
        run("p", call, "<p>").fails(&["RangeError"]);
    }
}
