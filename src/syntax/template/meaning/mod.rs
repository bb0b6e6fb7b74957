//! What a language's attributes mean to its engine. `meanings.rs` has the rows.
//!
//! HTML reads `<a v-if="b" :href="c" v-bind="d">` as three attributes like any other. To Vue the
//! first is a *directive*, which makes a block of the element. The second is a *binding*, which
//! stands for `href`. The third is a *spread*, which may hold any attribute.

pub mod binder;
pub mod binding;
pub mod directive;
pub mod effects;
pub mod names;
pub mod placement;
pub mod props;
pub mod spread;

use super::dialect::Dialect;
use binder::{Binder, Call, Shorthand};
use directive::{Directive, Effect};
use memchr::memmem;
use names::NamePattern;
use placement::Placement;
use std::borrow::Cow;
use std::ops::Range;

pub struct Meaning {
    /// How the names start of attributes whose whole value is an expression.
    pub expressions: &'static [&'static str],
    /// The language of those values, and of its bindings. `None` if they are text with code in it.
    pub dialect: Option<&'static Dialect>,
    pub synonyms: &'static [Synonym],
    /// The first that fits an attribute counts.
    pub binders: &'static [Binder],
    pub calls: &'static [Call],
    /// Attributes that take their value from their name when they are written without one.
    pub shorthands: &'static [Shorthand],
    /// Whether `{href}` is short for `href={href}`.
    pub has_braced_shorthands: bool,
    /// Attributes that mean something else when they are written without a value, as Svelte's
    /// `on:click` passes the event on.
    pub forwarders: &'static [NamePattern],
    /// Bindings that set a property, whose name cannot be told from one with a hyphen.
    pub property_setters: &'static [NamePattern],
    /// Attributes that turn the class in their name on or off.
    pub class_switches: &'static [NamePattern],
    /// Attributes whose value is a list of classes, though their name does not say so.
    pub class_lists: &'static [NamePattern],
    /// Elements whose `class` is one of a program.
    pub classless_elements: &'static [&'static str],
    /// The events that report a new value of the attribute in their name.
    pub change_events: &'static [NamePattern],
    /// Whether an attribute may be written beside its binding, which then overrules it. Thymeleaf
    /// has `src="a.png" th:src="${b}"`, where Vue would heed only the first of the two.
    pub allows_fallbacks: bool,
    /// Attributes, and code among them, that give an element any number of attributes.
    pub spreads: &'static [NamePattern],
    /// Whether a spread on an HTML element is printed as it is. A browser then takes an attribute
    /// that stands before it, and ignores the spread's of that name.
    pub prints_spreads: bool,
    /// The first that fits an attribute counts.
    pub directives: &'static [Directive],
    /// The attributes that put another template in their element, or in its place.
    pub includers: &'static [NamePattern],
    /// An element that can carry directives, and that leaves no tags in the rendered page.
    pub neutral_element: Option<&'static str>,
    /// Attributes that go to the neutral element along with a directive, as `:key` does.
    pub companions: &'static [NamePattern],
    pub placement: Placement,
    /// Whether the value of `class` can be an array or an object, as in `class={["a", b]}`.
    pub has_class_lists: bool,
    /// Whether any value that `class` can have means the same as an item of such an array.
    pub lists_any_class: bool,
    /// Whether attributes are JSX's props, which `props.rs` describes.
    pub has_props: bool,
    /// The attribute by which a list knows its item, if that is on the item's outermost element.
    pub item_key: Option<&'static str>,
    /// Whether a component's attribute must be all code or all text.
    pub has_unmixed_parameters: bool,
    /// Blocks whose source is the id of a translated message.
    pub message_blocks: &'static [&'static str],
    /// What the attributes mean that this engine passes on to a browser.
    pub in_browser: Option<&'static Meaning>,
    /// How the names of its directives start, if most pages have none. It spares those a search.
    pub rare_prefixes: &'static [&'static str],
}

/// Another way to start a name, as `v-bind:` is for `:`. The rows use only the `usual` one.
pub struct Synonym {
    pub other: &'static str,
    pub usual: &'static str,
}

impl Meaning {
    /// Every attribute means what it does in HTML.
    pub const NONE: Self = Self {
        expressions: &[],
        dialect: None,
        synonyms: &[],
        binders: &[],
        calls: &[],
        shorthands: &[],
        has_braced_shorthands: false,
        forwarders: &[],
        property_setters: &[],
        class_switches: &[],
        class_lists: &[],
        classless_elements: &[],
        change_events: &[],
        allows_fallbacks: true,
        spreads: &[],
        prints_spreads: false,
        directives: &[],
        includers: &[],
        neutral_element: None,
        companions: &[],
        placement: Placement::FREE,
        has_class_lists: false,
        lists_any_class: false,
        has_props: false,
        item_key: None,
        has_unmixed_parameters: false,
        message_blocks: &[],
        in_browser: None,
        rare_prefixes: &[],
    };

    /// This meaning, and then that in the browser. The first that knows an attribute counts.
    pub fn layers(&'static self) -> impl Iterator<Item = &'static Self> {
        std::iter::successors(Some(self), |layer| layer.in_browser)
    }

    #[inline]
    pub fn has_bindings(&self) -> bool {
        !self.binders.is_empty() || self.in_browser.is_some()
    }

    /// The kind of directive that an attribute of `element` is, if it is one.
    pub fn directive(
        &'static self,
        element: &str,
        name: &str,
        value: &str,
    ) -> Option<&'static Directive> {
        for layer in self.layers() {
            // Rare directives all have a prefix, and most attributes have none.
            if !layer.rare_prefixes.is_empty() && !name.contains(['-', ':']) {
                continue;
            }
            let name = layer.usual_spelling(name);
            let mut directives = layer.directives.iter();
            if let Some(directive) = directives.find(|known| known.fits(element, &name, value)) {
                return Some(directive);
            }
        }
        None
    }

    /// How the name of the first directive with this effect starts, if there is one.
    pub fn name_with(&'static self, effect: Effect) -> Option<&'static str> {
        let mut directives = self.layers().flat_map(|layer| layer.directives);
        let directive = directives.find(|known| known.effect == effect)?;
        Some(directive.names.start())
    }

    /// Whether `tag` spells the name of a directive of the language's own that has this effect.
    pub fn may_have_effect(&self, effect: Effect, tag: &str) -> bool {
        let is_named = |known: &Directive| tag.contains(known.names.start());
        let mut directives = self.directives.iter();
        directives.any(|known| known.effect == effect && is_named(known))
    }

    /// Whether `markup` could have a directive. This quick test errs on the side of yes.
    pub fn may_have_directives(&'static self, markup: &str) -> bool {
        let bytes = markup.as_bytes();
        let starts_word = |at: usize| !bytes[..at].last().is_some_and(u8::is_ascii_alphabetic);
        let has_prefix = |prefix: &&str| memmem::find_iter(bytes, prefix).any(starts_word);
        self.layers().any(|layer| match layer.rare_prefixes {
            [] => !layer.directives.is_empty(),
            prefixes => prefixes.iter().any(has_prefix),
        })
    }

    /// Where the class is in the name of a switch, such as `class:dim`. `None` for other names.
    pub fn class_in_name(&self, name: &str) -> Option<Range<usize>> {
        let mut switches = self.class_switches.iter();
        switches.find_map(|switch| switch.open_range(name))
    }

    /// Whether this attribute is one of the [`Self::class_lists`], here or in the browser.
    pub fn lists_classes(&'static self, name: &str) -> bool {
        self.layers()
            .any(|layer| layer.is_among(name, layer.class_lists))
    }

    /// The kind of shorthand that an attribute is if it has this name and no value.
    pub fn shorthand(&self, name: &str) -> Option<&'static Shorthand> {
        let name = self.usual_spelling(name);
        let mut shorthands = self.shorthands.iter();
        shorthands.find(|shorthand| name.starts_with(shorthand.start))
    }

    /// An attribute's name as the rows spell it.
    fn usual_spelling<'n>(&self, name: &'n str) -> Cow<'n, str> {
        for synonym in self.synonyms {
            if let Some(rest) = name.strip_prefix(synonym.other) {
                return [synonym.usual, rest].concat().into();
            }
        }
        name.into()
    }

    /// The other ways to write an attribute's name, here or in the browser.
    pub fn other_spellings(&'static self, name: &str) -> Vec<String> {
        let mut spellings = Vec::new();
        for layer in self.layers() {
            let usual = layer.usual_spelling(name);
            for synonym in layer.synonyms {
                if let Some(rest) = usual.strip_prefix(synonym.usual) {
                    spellings.push([synonym.other, rest].concat());
                }
            }
            if usual != name {
                spellings.push(usual.into_owned());
            }
        }
        spellings.retain(|spelling| spelling != name);
        spellings
    }

    /// The attribute whose new value the event `name` reports, as `@update:size` does for `size`.
    pub fn reported_by(&self, name: &str) -> Option<String> {
        let name = self.usual_spelling(name);
        let mut events = self.change_events.iter();
        let attribute = events.find_map(|event| event.open_part(&name))?;
        Some(attribute.to_owned())
    }

    /// Whether one of `names` fits an attribute's name, in any of its spellings.
    pub fn is_among(&self, name: &str, names: &[NamePattern]) -> bool {
        !names.is_empty() && names::any_fits(names, &self.usual_spelling(name))
    }
}
