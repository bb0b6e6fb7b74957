//! The pseudo-classes of controls, languages and directions.

use awb::Tree;

/// Each row is a selector, and the ids of its matches among the elements that have one.
#[track_caller]
fn check(page: &str, rows: &[(&str, &str)]) {
    let page = Tree::sow(page).join().unwrap();
    for (selector, ids) in rows {
        let found: String = page
            .select(&selector.parse().unwrap())
            .filter_map(|el| el.attr("id"))
            .collect();
        assert_eq!(found, *ids, "for {selector}");
    }
}

#[test]
fn options_and_radio_buttons_are_chosen_as_a_browser_chooses_them() {
    let lists = "<select><option id=a disabled><option id=b><option id=c></select>\
        <select><option id=d selected><option id=e selected></select>\
        <select multiple><option id=f selected><option id=g><option id=h selected></select>\
        <select size=2><option id=i></select><select size=1><option id=j></select>\
        <datalist><option id=k selected><option id=l></datalist><p id=m checked selected>";
    check(lists, &[(":checked", "befhjk"), (":default", "defhk")]);
    let buttons = "<form id=F><input id=a type=radio name=x checked><input id=b type=radio name=y></form>\
        <input id=c type=radio name=x checked form=F><input id=d type=radio name=x checked>\
        <input id=e type=radio name='' checked><input id=f type=radio name=''><input id=g type=checkbox checked>\
        <input id=h checked><input id=i type=checkbox><progress id=j></progress><progress id=k value=1></progress>";
    check(
        buttons,
        &[
            (":checked", "cdeg"),
            (":default", "acdeg"),
            (":indeterminate", "bfj"),
        ],
    );
    let forms = "<form><button id=a type=RESET></button><input id=b><button id=c></button><input id=d type=submit></form>\
        <form><input id=e type=image></form><button id=f></button>";
    check(forms, &[(":default", "ce")]);
}

#[test]
fn a_control_is_disabled_by_itself_its_group_or_its_fieldset() {
    let page = "<fieldset id=a disabled><legend><input id=b></legend><legend><input id=c></legend><p id=d disabled><button id=e></button></p>\
        <select id=f><optgroup id=g><option id=h></optgroup></select></fieldset>\
        <select id=i><optgroup id=j disabled><option id=k></optgroup><option id=l></select><fieldset id=m><input id=n></fieldset>";
    check(page, &[(":disabled", "acefjk"), (":enabled", "bghilmn")]);
}

#[test]
fn what_can_be_typed_in_is_writable_and_may_be_required() {
    let page = "<input id=a required placeholder=x><input id=b type=DATE readonly placeholder=x><input id=c type=range required>\
        <input id=d type=odd disabled placeholder=x value=1><input id=e type=file><textarea id=f placeholder=x></textarea>\
        <textarea id=g placeholder=x required>1</textarea><textarea id=h></textarea><select id=i required></select>\
        <div id=j contenteditable><b id=k contenteditable=odd></b><i id=l contenteditable=FALSE></i></div><p id=m><svg id=n></svg>";
    check(
        page,
        &[
            (":required", "agi"),
            (":optional", "bdefh"),
            (":placeholder-shown", "af"),
        ],
    );
    check(
        page,
        &[(":read-write", "afghjk"), (":read-only", "bcdeilm")],
    );
    check(
        "<p id=a><x-y id=b></x-y><b id=c is=x-z></b><annotation-xml id=d></annotation-xml><svg><x-y id=e>",
        &[(":defined", "ade")],
    );
}

#[test]
fn languages_are_inherited_and_filtered_by_range() {
    let page = "<p id=a lang=de-Latn-CH><b id=b></b><b id=c lang=''></b><b id=d lang=de-x-CH></b><b id=e xml:lang=fr></b>\
        <svg id=f xml:lang=fr-CH lang=de></svg><b id=g lang=deu></b>";
    check(
        page,
        &[
            (":lang(DE)", "abde"),
            (":lang(de-CH)", "abe"),
            (":lang('*-CH')", "abef"),
            (":lang('*')", "abdefg"),
        ],
    );
    check(
        page,
        &[
            (":lang('de-*-ch')", "abe"),
            (":lang(fr, deu)", "fg"),
            (":lang(de-x)", "d"),
        ],
    );
}

#[test]
fn the_first_letter_of_an_elements_own_text_gives_its_direction() {
    let page = "<div id=a dir=RTL><p id=b dir=odd><input id=c type=tel><input id=d type=url><bdi id=e>x</bdi><b id=f dir=ltr>א</b></p></div>\
        <p id=g dir=auto>1 <script>x</script><b dir=ltr>x</b><i>א</i> x</p><p id=h dir=auto>x א</p><p id=i dir=auto>1</p>\
        <input id=j dir=auto value='1 א'><input id=k dir=auto value=x><input id=l type=tel value=א><bdi id=m>&rlm;x</bdi>";
    check(page, &[(":dir(rtl)", "abdgjm"), (":dir(ltr)", "cefhikl")]);
}

#[test]
fn a_search_sees_a_control_come_or_go() {
    let page = "<select><option id=a><option id=b></select><input id=c type=radio name=r checked><input id=d type=radio name=r checked>";
    let tree = Tree::sow(page).map_once(|root| {
        for (gone, left) in [("#a", "ad"), ("#d", "bd"), ("#b", "bc")] {
            assert_eq!(
                root.find_all(":checked")?
                    .iter()
                    .filter_map(|el| el.attr("id"))
                    .collect::<String>(),
                left
            );
            root.find(gone)?.unwrap().remove();
        }
        Ok(())
    });
    assert!(tree.join().is_ok());
}
