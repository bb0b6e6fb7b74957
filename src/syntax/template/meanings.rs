//! What the attributes of each language mean. A language's row names its own.

use super::dialects;
use super::meaning::binder::BoundName::{Always, ControlValue, Each, Keys, Named};
use super::meaning::binder::Force::{Merges, Replaces, Shared, TwoWay};
use super::meaning::binder::{Binder, BoundName, Call, Force, Shorthand};
use super::meaning::directive::Effect::{
    ContinuesChain, Controls, EndsChain, Fills, FillsEmpty, Frames, MarksMessage,
    MarksValueAsMessage, NamesSlot, NeedsWholeBlock, OpensSlot, StartsChain,
};
use super::meaning::directive::{Directive, Effect};
use super::meaning::names::NamePattern;
use super::meaning::names::NamePattern::{Between, Exactly, Starting};
use super::meaning::placement::{Nesting, Placement, Restriction, Snippets, SpecialElement};
use super::meaning::{Meaning, Synonym};

const fn synonym(other: &'static str, usual: &'static str) -> Synonym {
    Synonym { other, usual }
}

const fn binds(names: NamePattern, target: BoundName, force: Force) -> Binder {
    Binder {
        names,
        target,
        force,
        holders: &[],
        is_passed_on: false,
    }
}

const fn passed_on(binder: Binder) -> Binder {
    Binder {
        is_passed_on: true,
        ..binder
    }
}

const fn shorthand(start: &'static str, before: &'static str, after: &'static str) -> Shorthand {
    Shorthand {
        start,
        full_start: start,
        before,
        after,
    }
}

const fn merges(names: NamePattern, attribute: &'static str) -> Binder {
    binds(names, Always(attribute), Merges)
}

/// A binding of what the user enters in a form's control.
const fn model(names: NamePattern) -> Binder {
    Binder {
        holders: &[Exactly("input"), Exactly("select"), Exactly("textarea")],
        ..binds(names, ControlValue, TwoWay)
    }
}

const fn call(name: &'static str, target: BoundName) -> Call {
    Call { name, target }
}

/// A directive that works only on an element that is rendered.
const fn fixed(names: NamePattern, effect: Effect) -> Directive {
    Directive {
        names,
        effect,
        is_movable: false,
        is_bare: false,
        holders: &[],
    }
}

/// A directive that works on the neutral element too.
const fn movable(names: NamePattern, effect: Effect) -> Directive {
    Directive {
        is_movable: true,
        ..fixed(names, effect)
    }
}

const fn only_on(holders: &'static [&'static str], names: &'static [NamePattern]) -> Restriction {
    Restriction { names, holders }
}

const fn special(name: &'static str, attributes: &'static [&'static str]) -> SpecialElement {
    SpecialElement { name, attributes }
}

const CONTROLS: &[&str] = &["input", "select", "textarea"];

/// Alpine, AngularJS and Vue without a build step read their attributes in the browser, so any
/// server's template may have them. It cannot be told which is at work, so none is movable.
static IN_BROWSER: Meaning = Meaning {
    expressions: &[":", "@", "v-", "x-", "ng-", "data-ng-"],
    dialect: Some(&dialects::JAVASCRIPT),
    class_lists: &[Starting("x-transition:")],
    synonyms: &[
        synonym("v-bind:", ":"),
        synonym("x-bind:", ":"),
        synonym("v-on:", "@"),
        synonym("x-on:", "@"),
        synonym("data-ng-", "ng-"),
    ],
    binders: &[
        merges(Exactly(":class"), "class"),
        merges(Exactly(":style"), "style"),
        merges(Exactly("ng-class"), "class"),
        merges(Exactly("ng-style"), "style"),
        model(Exactly("v-model")),
        model(Exactly("x-model")),
        model(Exactly("ng-model")),
        binds(Between(":", ".sync"), Named, TwoWay),
        binds(Starting(":"), Named, Replaces),
        binds(Starting("ng-attr-"), Named, Replaces),
        binds(Exactly("ng-href"), Always("href"), Replaces),
        binds(Exactly("ng-src"), Always("src"), Replaces),
        binds(Exactly("ng-value"), Always("value"), Replaces),
        binds(Exactly("ng-checked"), Always("checked"), Replaces),
        binds(Exactly("ng-disabled"), Always("disabled"), Replaces),
    ],
    directives: &[
        fixed(Exactly("v-if"), StartsChain),
        fixed(Exactly("v-else-if"), ContinuesChain),
        fixed(Exactly("v-else"), EndsChain),
        fixed(Exactly("v-for"), Controls),
        fixed(Exactly("v-show"), Controls),
        fixed(Exactly("v-html"), Fills),
        fixed(Exactly("v-text"), Fills),
        fixed(Exactly("v-pre"), Frames),
        fixed(Starting("v-slot"), Frames),
        fixed(Exactly("x-if"), Controls),
        fixed(Exactly("x-for"), Controls),
        fixed(Exactly("x-show"), Controls),
        fixed(Exactly("x-html"), Fills),
        fixed(Exactly("x-text"), Fills),
        fixed(Exactly("x-data"), Frames),
        fixed(Exactly("x-ignore"), Frames),
        fixed(Exactly("ng-if"), Controls),
        fixed(Exactly("ng-show"), Controls),
        fixed(Exactly("ng-hide"), Controls),
        fixed(Starting("ng-repeat"), Controls),
        fixed(Starting("ng-switch"), Controls),
        fixed(Starting("ng-bind"), Fills),
        fixed(Exactly("ng-controller"), Frames),
        fixed(Exactly("ng-non-bindable"), Frames),
    ],
    rare_prefixes: &["v-", "x-", "ng-", ":hidden"],
    ..Meaning::NONE
};

/// The meaning in a server's language that has no attributes of its own.
pub static SERVED: Meaning = Meaning {
    in_browser: Some(&IN_BROWSER),
    ..Meaning::NONE
};

/// What a page that was taken for HTML may mean, if it is for a script or an engine after all.
pub static SUSPECTED: Meaning = Meaning {
    dialect: Some(&dialects::ANGULAR),
    class_switches: &[Between("[class.", "]")],
    binders: &[
        merges(Exactly("[class]"), "class"),
        merges(Exactly("[style]"), "style"),
        binds(Between("[attr.", "]"), Named, Replaces),
        binds(Between("[", "]"), Named, Replaces),
    ],
    directives: &[
        fixed(Starting("*"), Controls),
        fixed(Starting("sec:authorize"), Controls),
        fixed(Starting("shiro:"), Controls),
        // Thymeleaf's prefix can be any other.
        fixed(Between("", ":if"), Controls),
        fixed(Between("", ":unless"), Controls),
        fixed(Between("", ":each"), Controls),
    ],
    ..SERVED
};

pub static JINJA: Meaning = Meaning {
    // These print the attributes of a component in Drupal and in Symfony.
    calls: &[
        call(".addClass", Always("class")),
        call("attributes.defaults", Keys),
    ],
    message_blocks: &["blocktrans", "blocktranslate", "trans", "transchoice"],
    ..SERVED
};

pub static HANDLEBARS: Meaning = Meaning {
    message_blocks: &["t", "tr", "_", "__", "i18n", "trans"],
    ..SERVED
};

pub static SMARTY: Meaning = Meaning {
    message_blocks: &["t", "ts"],
    ..SERVED
};

pub static HEEX: Meaning = Meaning {
    spreads: &[Starting("{")],
    prints_spreads: true,
    directives: &[
        fixed(Exactly(":if"), Controls),
        fixed(Exactly(":for"), Controls),
        fixed(Exactly(":let"), Frames),
        fixed(Exactly("phx-no-curly-interpolation"), Frames),
    ],
    has_class_lists: true,
    lists_any_class: true,
    placement: Placement {
        slot_start: Some(":"),
        ..Placement::FREE
    },
    ..Meaning::NONE
};

pub static JSP: Meaning = Meaning {
    classless_elements: &["jsp:useBean"],
    ..SERVED
};

pub static BLADE: Meaning = Meaning {
    expressions: &[":"],
    dialect: Some(&dialects::PHP),
    shorthands: &[Shorthand {
        full_start: ":",
        ..shorthand(":$", "\"$", "\"")
    }],
    class_lists: &[
        Between("wire:", ".class.remove"),
        Between("wire:", ".class.delay"),
        Exactly("wire:current"),
    ],
    binders: &[
        // With two colons, a component passes a binding on to the browser.
        passed_on(merges(Exactly("::class"), "class")),
        passed_on(merges(Exactly("::style"), "style")),
        passed_on(binds(Starting("::"), Named, Replaces)),
        binds(Starting(":$"), Named, Replaces),
        // A component's attributes are one array, in which a later `class` replaces an earlier.
        Binder {
            holders: &[Starting("x-"), Starting("flux:"), Starting("livewire:")],
            ..binds(Starting(":"), Named, Replaces)
        },
        model(Exactly("wire:model")),
    ],
    calls: &[
        call("@class", Always("class")),
        call("@style", Always("style")),
        call("@checked", Always("checked")),
        call("@selected", Always("selected")),
        call("@disabled", Always("disabled")),
        call("@readonly", Always("readonly")),
        call("@required", Always("required")),
        call("->class", Always("class")),
        call("->style", Always("style")),
        call("->merge", Keys),
    ],
    directives: &[
        fixed(Exactly("wire:loading"), Controls),
        fixed(Exactly("wire:show"), Controls),
        fixed(Exactly("wire:text"), Fills),
    ],
    rare_prefixes: &["wire:"],
    message_blocks: &["lang"],
    ..SERVED
};

pub static THYMELEAF: Meaning = Meaning {
    dialect: Some(&dialects::THYMELEAF),
    class_lists: &[Exactly("th:errorclass")],
    synonyms: &[
        synonym("data-th-", "th:"),
        synonym("data-sec-", "sec:"),
        synonym("data-layout-", "layout:"),
    ],
    binders: &[
        merges(Exactly("th:classappend"), "class"),
        merges(Exactly("th:errorclass"), "class"),
        merges(Exactly("th:styleappend"), "style"),
        binds(Exactly("th:attrappend"), Keys, Merges),
        binds(Exactly("th:attrprepend"), Keys, Merges),
        binds(Exactly("th:attr"), Keys, Shared),
        binds(Exactly("th:alt-title"), Each(&["alt", "title"]), Shared),
        model(Exactly("th:field")),
        binds(Starting("th:"), Named, Replaces),
    ],
    directives: &[
        movable(Exactly("th:if"), Controls),
        movable(Exactly("th:unless"), Controls),
        movable(Exactly("th:each"), Controls),
        movable(Exactly("th:case"), Controls),
        movable(Starting("sec:authorize"), Controls),
        movable(Starting("shiro:"), Controls),
        fixed(Exactly("th:remove"), Controls),
        movable(Exactly("th:switch"), Frames),
        movable(Exactly("th:with"), Frames),
        movable(Exactly("th:object"), Frames),
        movable(Exactly("th:inline"), Frames),
        movable(Exactly("th:fragment"), Frames),
        movable(Exactly("layout:fragment"), Frames),
        movable(Exactly("th:text"), Fills),
        movable(Exactly("th:utext"), Fills),
        // The fragment that these bring in may be given the element's content.
        movable(Exactly("th:insert"), Frames),
        movable(Exactly("th:include"), Frames),
        fixed(Exactly("th:replace"), Frames),
        movable(Exactly("sec:authentication"), Fills),
        fixed(Exactly("th:errors"), Fills),
    ],
    includers: &[
        Exactly("th:insert"),
        Exactly("th:include"),
        Exactly("th:replace"),
        Exactly("layout:decorate"),
    ],
    neutral_element: Some("th:block"),
    ..SERVED
};

pub static RAZOR: Meaning = Meaning {
    expressions: &["@"],
    dialect: Some(&dialects::C_SHARP),
    binders: &[
        binds(Between("@bind-", ":get"), Named, TwoWay),
        binds(Starting("@bind-"), Named, TwoWay),
        model(Exactly("@bind")),
        model(Exactly("@bind:get")),
    ],
    spreads: &[Exactly("@attributes")],
    has_unmixed_parameters: true,
    ..SERVED
};

pub static VUE: Meaning = Meaning {
    expressions: &[":", "@", "#", "v-"],
    dialect: Some(&dialects::JAVASCRIPT),
    shorthands: &[shorthand(":", "\"", "\"")],
    synonyms: &[
        synonym("v-bind:", ":"),
        synonym("v-on:", "@"),
        synonym("#", "v-slot:"),
    ],
    change_events: &[Starting("@update:")],
    binders: &[
        merges(Exactly(":class"), "class"),
        merges(Exactly(":style"), "style"),
        model(Exactly("v-model")),
        binds(Exactly("v-model"), Always("model-value"), TwoWay),
        binds(Starting("v-model:"), Named, TwoWay),
        binds(Between(":", ".sync"), Named, TwoWay),
        binds(Starting(":"), Named, Replaces),
        binds(Starting("."), Named, Replaces),
    ],
    allows_fallbacks: false,
    spreads: &[Exactly("v-bind"), Starting(":[")],
    directives: &[
        movable(Exactly("v-if"), StartsChain),
        movable(Exactly("v-else-if"), ContinuesChain),
        movable(Exactly("v-else"), EndsChain),
        movable(Exactly("v-for"), Controls),
        fixed(Exactly("v-show"), Controls),
        fixed(Exactly("v-html"), FillsEmpty),
        fixed(Exactly("v-text"), FillsEmpty),
        fixed(Exactly("v-t"), Fills),
        fixed(Exactly("v-pre"), Frames),
        fixed(Exactly("v-once"), Frames),
        fixed(Exactly("v-memo"), Frames),
        fixed(Exactly("slot-scope"), Frames),
        fixed(Starting("v-slot"), OpensSlot),
        fixed(Exactly("slot"), NamesSlot),
        fixed(Exactly("v-translate"), MarksMessage),
    ],
    neutral_element: Some("template"),
    companions: &[Exactly(":key"), Exactly("key")],
    placement: Placement {
        restrictions: &[only_on(CONTROLS, &[Exactly("v-model")])],
        top_level: &["template", "script", "style"],
        single_child: &["Transition", "transition", "KeepAlive", "keep-alive"],
        ..Placement::FREE
    },
    ..Meaning::NONE
};

pub static SVELTE: Meaning = Meaning {
    shorthands: &[
        shorthand("bind:", "{", "}"),
        shorthand("class:", "{", "}"),
        shorthand("style:", "{", "}"),
        shorthand("let:", "{", "}"),
    ],
    has_braced_shorthands: true,
    forwarders: &[Starting("on:")],
    class_switches: &[Starting("class:")],
    binders: &[
        merges(Starting("class:"), "class"),
        merges(Starting("style:"), "style"),
        model(Exactly("bind:group")),
        binds(Starting("bind:"), Named, TwoWay),
    ],
    spreads: &[Starting("{...")],
    directives: &[
        fixed(Starting("animate:"), NeedsWholeBlock),
        fixed(Starting("let:"), Frames),
        Directive {
            holders: &[Exactly("textarea")],
            ..fixed(Exactly("value"), FillsEmpty)
        },
        fixed(Exactly("slot"), NamesSlot),
    ],
    has_class_lists: true,
    placement: Placement {
        top_level: &[
            "script",
            "style",
            "svelte:options",
            "svelte:head",
            "svelte:window",
            "svelte:document",
            "svelte:body",
        ],
        restrictions: &[
            only_on(CONTROLS, &[Exactly("bind:value")]),
            only_on(
                &["input"],
                &[
                    Exactly("bind:checked"),
                    Exactly("bind:group"),
                    Exactly("bind:files"),
                ],
            ),
            only_on(&["details"], &[Exactly("bind:open")]),
            only_on(
                &["audio", "video"],
                &[
                    Exactly("bind:currentTime"),
                    Exactly("bind:duration"),
                    Exactly("bind:paused"),
                    Exactly("bind:muted"),
                    Exactly("bind:volume"),
                ],
            ),
        ],
        element_only: &[
            Starting("class:"),
            Starting("style:"),
            Starting("use:"),
            Starting("transition:"),
            Starting("in:"),
            Starting("out:"),
            Starting("animate:"),
        ],
        declaration: Some("{@const"),
        snippets: Some(Snippets {
            start: "{#snippet",
            default: "children",
        }),
        special_elements: &[
            special("svelte:window", &[]),
            special("svelte:document", &[]),
            special("svelte:body", &[]),
            special("svelte:head", &[]),
            special("svelte:boundary", &["failed", "pending"]),
            special(
                "svelte:options",
                &[
                    "runes",
                    "namespace",
                    "customElement",
                    "css",
                    "immutable",
                    "accessors",
                    "preserveWhitespace",
                ],
            ),
        ],
        without_content: &[
            "svelte:window",
            "svelte:document",
            "svelte:body",
            "svelte:options",
        ],
        nesting: Nesting::Strict,
        ..Placement::FREE
    },
    ..Meaning::NONE
};

pub static ASTRO: Meaning = Meaning {
    binders: &[merges(Exactly("class:list"), "class")],
    has_braced_shorthands: true,
    prints_spreads: true,
    spreads: &[Starting("{...")],
    directives: &[
        fixed(Exactly("set:html"), FillsEmpty),
        fixed(Exactly("set:text"), FillsEmpty),
        fixed(Exactly("is:raw"), Frames),
        fixed(Exactly("slot"), NamesSlot),
    ],
    ..SERVED
};

pub static ANGULAR: Meaning = Meaning {
    expressions: &["[", "(", "*"],
    dialect: Some(&dialects::ANGULAR),
    class_switches: &[Between("[class.", "]")],
    class_lists: &[Exactly("routerLinkActive"), Exactly("ngClass")],
    change_events: &[Between("(", "Change)")],
    binders: &[
        merges(Exactly("[class]"), "class"),
        merges(Exactly("[className]"), "class"),
        merges(Exactly("[ngClass]"), "class"),
        merges(Starting("[class."), "class"),
        merges(Exactly("[style]"), "style"),
        merges(Exactly("[ngStyle]"), "style"),
        merges(Starting("[style."), "style"),
        model(Exactly("[(ngModel)]")),
        model(Exactly("[ngModel]")),
        model(Exactly("[formControl]")),
        model(Exactly("[formControlName]")),
        model(Exactly("formControlName")),
        binds(Exactly("[htmlFor]"), Always("for"), Replaces),
        binds(Exactly("[ngSrc]"), Always("src"), Replaces),
        binds(Exactly("ngSrc"), Always("src"), Replaces),
        binds(Between("[(", ")]"), Named, TwoWay),
        binds(Starting("bindon-"), Named, TwoWay),
        binds(Between("[attr.", "]"), Named, Replaces),
        binds(Starting("attr."), Named, Replaces),
        binds(Starting("bind-attr."), Named, Replaces),
        binds(Between("[", "]"), Named, Replaces),
        binds(Starting("bind-"), Named, Replaces),
    ],
    directives: &[
        // The content of a template shows only where one of its attributes sends it.
        Directive {
            holders: &[Exactly("ng-template")],
            ..fixed(Starting(""), Frames)
        },
        movable(Starting("*"), Controls),
        movable(Exactly("[ngSwitch]"), Frames),
        movable(Exactly("[ngPlural]"), Frames),
        fixed(Exactly("[formGroup]"), Frames),
        fixed(Exactly("formGroupName"), Frames),
        fixed(Exactly("formArrayName"), Frames),
        fixed(Exactly("innerHTML"), Fills),
        fixed(Exactly("ngNonBindable"), Frames),
        fixed(Exactly("i18n"), MarksMessage),
        fixed(Starting("i18n-"), MarksValueAsMessage),
        Directive {
            is_bare: true,
            ..fixed(Exactly("translate"), MarksMessage)
        },
    ],
    neutral_element: Some("ng-container"),
    placement: Placement {
        exclusive: &[Starting("*")],
        references: &[Starting("#"), Starting("ref-")],
        nesting: Nesting::ParagraphsEnd,
        ..Placement::FREE
    },
    ..Meaning::NONE
};

#[cfg(feature = "jsx")]
pub static JSX: Meaning = Meaning {
    has_props: true,
    item_key: Some("key"),
    spreads: &[Starting("{...")],
    directives: &[
        fixed(Exactly("dangerouslySetInnerHTML"), FillsEmpty),
        fixed(Exactly("children"), FillsEmpty),
    ],
    ..Meaning::NONE
};

#[cfg(feature = "jsx")]
pub static LIT: Meaning = Meaning {
    binders: &[
        binds(Exactly(".className"), Always("class"), Replaces),
        binds(Exactly(".htmlFor"), Always("for"), Replaces),
        binds(Starting("."), Named, Replaces),
        binds(Starting("?"), Named, Replaces),
    ],
    property_setters: &[Starting(".")],
    ..Meaning::NONE
};
