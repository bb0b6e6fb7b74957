//! `Tree`: its laws and its operations.

use crate::soup::{seeded, soup};
use awb::handler::{Element, Result, html, pipe};
use awb::{Dom, Error, ErrorKind, Layout, RcDom, Tree};
use proptest::prelude::*;

fn number() -> impl Strategy<Value = Tree<i32>> {
    let failure = "[a-c]".prop_map(|text| Tree::from(Err(Error::new(text))));
    prop_oneof![3 => any::<i32>().prop_map(Tree::of), 1 => failure]
}

fn halve(n: i32) -> Tree<i32> {
    if n % 2 == 0 {
        Tree::of(n / 2)
    } else {
        Err(Error::new("odd")).into()
    }
}

fn negate(n: i32) -> Tree<i32> {
    if n % 3 != 0 {
        Tree::of(n.wrapping_neg())
    } else {
        Err(Error::new("three")).into()
    }
}

fn add(n: i32) -> impl Fn(i32) -> i32 {
    move |other| other.wrapping_add(n)
}

fn times(n: i32) -> impl Fn(i32) -> i32 {
    move |other| other.wrapping_mul(n)
}

fn call(f: impl Fn(i32) -> i32, n: i32) -> i32 {
    f(n)
}

fn number_it(el: &mut Element) -> Result {
    el.set_attr("n", el.attrs().len().to_string())
}

fn class_it(el: &mut Element) -> Result {
    el.add_class(format!("c{}", el.attr("n").unwrap_or_default()))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn functor_laws(tree in number(), a: i32, b: i32) {
        prop_assert_eq!(tree.clone().map_root(|n| n), tree.clone());
        prop_assert_eq!(
            tree.clone().map_root(add(a)).map_root(times(b)),
            tree.map_root(|n| times(b)(add(a)(n)))
        );
    }

    #[test]
    fn applicative_laws(u in number(), v in number(), w in number(), x: i32) {
        let u = || u.clone().map_root(add);
        let v = || v.clone().map_root(times);
        prop_assert_eq!(Tree::of(|n| n).ap_root(w.clone()), w.clone());
        prop_assert_eq!(Tree::of(add(1)).ap_root(Tree::of(x)), Tree::of(add(1)(x)));
        prop_assert_eq!(u().ap_root(Tree::of(x)), Tree::of(|f| call(f, x)).ap_root(u()));
        let compose = |f| move |g| move |n| call(f, call(g, n));
        prop_assert_eq!(
            Tree::of(compose).ap_root(u()).ap_root(v()).ap_root(w.clone()),
            u().ap_root(v().ap_root(w))
        );
    }

    #[test]
    fn lifting_is_repeated_application(a in number(), b in number(), c in number()) {
        let lifted = a.clone().lift_an_root(|a, others| add(times(a)(others[0])), [b.clone(), c.clone()]);
        prop_assert_eq!(lifted, a.map_root(|a| move |b| add(times(a)(b))).ap_root(b).ap_root(c));
    }

    #[test]
    fn monad_laws(tree in number(), x: i32) {
        prop_assert_eq!(Tree::of(x).chain_root(halve), halve(x));
        prop_assert_eq!(tree.clone().chain_root(Tree::of), tree.clone());
        prop_assert_eq!(
            tree.clone().chain_root(halve).chain_root(negate),
            tree.chain_root(|n| halve(n).chain_root(negate))
        );
    }

    #[test]
    fn map_keeps_identity_and_composition(source in soup()) {
        let tree = || Tree::sow(&source);
        prop_assert_eq!(&tree().map(|_| Ok(())).serialize(Layout::SOURCE).unwrap(), &source);
        prop_assert_eq!(tree().chain(|_| Ok(None)), tree());
        prop_assert_eq!(tree().map(number_it).map(class_it), tree().map(pipe(number_it, class_it)));
        prop_assert_eq!(Tree::of(number_it).ap(tree()), tree().map(number_it));
    }
}

#[test]
fn the_first_error_is_kept_and_nothing_runs_after_it() {
    let tree = Tree::sow("<p>\n  <b>")
        .map_selected("b", |_| Err("first".into()))
        .map(|_| panic!("ran"));
    let error = tree.serialize(0).unwrap_err();
    assert_eq!(
        (error.kind(), error.to_string()),
        (
            ErrorKind::Handler,
            "line 2, column 3: <b>: first".to_owned()
        )
    );
    assert_eq!(
        Tree::of(1)
            .lift_an(|_, _| number_it, [])
            .join()
            .unwrap_err()
            .kind(),
        ErrorKind::Argument
    );
}

#[test]
fn a_pass_visits_what_was_there_when_it_began() {
    let mut seen = Vec::new();
    let tree = Tree::sow("<a><b></b></a><template><i></i></template><u></u>").map(|el| {
        seen.push(el.name().to_owned());
        if el.name() == "a" {
            el.replace_with(html("<s></s>"))
        } else {
            el.wrap(html("<q></q>"))
        }
    });
    assert_eq!(
        tree.serialize(0).unwrap(),
        "<s></s><q><template><q><i></i></q></template></q><q><u></u></q>"
    );
    assert_eq!(seen, ["a", "template", "i", "u"]);
}

#[test]
fn a_dom_goes_to_rcdom_and_back_and_between_threads() {
    let source = "<!DOCTYPE html><template><td>a</template><svg xmlns:xlink=x><use xlink:href='#a'/></svg><!--c--><script>a<b</script>";
    let dom: Dom = std::thread::spawn(move || Tree::sow(source).join().unwrap())
        .join()
        .unwrap();
    assert_eq!(Tree::sow(RcDom::from(&dom)), Tree::of(dom.clone()));
    assert_ne!(Tree::sow("<p>a"), Tree::sow("<p>b"));
}

#[test]
fn a_failed_write_is_an_error() {
    for layout in [Layout::SOURCE, Layout::indent(2)] {
        let error = Tree::sow("<p>text")
            .write_to(&mut [0; 2][..], layout)
            .unwrap_err();
        assert_eq!(
            (error.kind(), error.io_kind()),
            (ErrorKind::Io, Some(std::io::ErrorKind::WriteZero))
        );
    }
}
