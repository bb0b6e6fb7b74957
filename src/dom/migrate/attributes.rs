//! Renaming the attributes of one tag, with their bindings.

use super::attribute_clashes::{Naming, Rename, leave_clashes};
use super::outcome::{CANNOT_SPELL, Outcome};
use crate::dom::Dom;
use crate::dom::edit::validity::{Strictness, check_attribute_name};
use crate::dom::template::attributes::prop_style;
use crate::handler::Result;
use crate::syntax::classes::HOLE;
use crate::syntax::html::tag::{Attribute, Quoting};
use crate::syntax::patch::Patch;
use crate::syntax::renames::{AttributeRenames, Fit, Row};
use crate::syntax::template::literal::has_delimiter;
use crate::syntax::template::meaning::binder::Force;
use crate::syntax::template::meaning::binding::{self, Bound, Spelling};
use crate::syntax::template::meaning::directive::Effect;
use crate::syntax::template::meaning::names::hyphenated;
use crate::syntax::template::meaning::props;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::xml;
use std::ops::Range;

/// The table for these rows, unless a new name is not valid.
pub fn checked_attribute_renames(rows: Vec<Row>) -> Result<AttributeRenames> {
    for row in &rows {
        check_attribute_name(&row.new.replace(HOLE, "*"), Strictness::Strict)?;
    }
    Ok(AttributeRenames::new(rows))
}

pub fn rename(dom: &Dom, layout: &TagLayout, renames: &AttributeRenames, outcome: &mut Outcome) {
    let mut search = Search {
        dom,
        layout,
        renames,
        outcome,
        namings: Vec::new(),
    };
    for attribute in &layout.attributes {
        search.read_attribute(attribute);
    }
    for key in binding::keys_of_calls(layout) {
        search.read_key(key);
    }
    let mut namings = search.namings;
    if namings.iter().all(|naming| naming.rename.is_none()) {
        return;
    }
    leave_clashes(layout, &mut namings, outcome);
    for naming in namings {
        if let Some(rename) = naming.rename {
            outcome.attributes.push(layout.tag[naming.range].to_owned());
            outcome.attributes.push(rename.new);
            outcome.patches.push(rename.patch);
        }
    }
}

struct Search<'a> {
    dom: &'a Dom,
    layout: &'a TagLayout<'a>,
    renames: &'a AttributeRenames,
    outcome: &'a mut Outcome,
    namings: Vec<Naming>,
}

impl Search<'_> {
    fn read_attribute(&mut self, attribute: &Attribute) {
        let layout = self.layout;
        let name = layout.name_of(attribute);
        if !attribute.is_shorthand() && !layout.codes_in(attribute.name.clone()).is_empty() {
            self.read_coded_name(attribute);
            return;
        }
        let value = &layout.tag[attribute.value.clone()];
        let bound = binding::bound_by(layout, name, value);
        let mut inner = self.marked_name(attribute);
        for bound in &bound {
            match bound.spelling {
                Spelling::InName(offset) => inner = Some(offset..offset + bound.name.len()),
                Spelling::InValue(offset) => {
                    let start = attribute.value.start + offset;
                    self.read_key(start..start + bound.name.len());
                }
                Spelling::Implied => self.read_implied(attribute, bound),
            }
        }

        let of_whole = self.fit(name, layout.syntax.keeps_case(layout.element_name()));
        let of_inner = inner.clone().and_then(|inner| self.fit(&name[inner], true));
        let is_whole_first =
            |whole: &Fit| of_inner.as_ref().is_none_or(|inner| whole.row < inner.row);
        let new_name = match (of_whole.filter(is_whole_first), of_inner, inner) {
            (Some(fit), ..) => self.whole_name(attribute, &fit),
            (None, Some(fit), Some(inner)) => self.name_with_inner(name, inner, &fit),
            _ => self.check_near_misses(name),
        };
        let rename = match new_name.and_then(|new| self.rename_to(attribute, new)) {
            Ok(rename) => rename,
            Err(reason) => {
                self.outcome.leave(attribute.name.clone(), name, reason);
                None
            }
        };
        self.namings.push(Naming {
            range: attribute.name.clone(),
            identity: self.identity_of(name),
            repeatable: layout
                .syntax
                .language
                .has_components
                .then(|| name.to_owned()),
            rename,
        });
    }

    fn fit(&self, name: &str, has_two_spellings: bool) -> Option<Fit> {
        let syntax = self.layout.syntax;
        if syntax.language.meaning.has_props {
            self.fit_prop(name)
        } else if has_two_spellings && !syntax.is_xml {
            self.renames.fit_in_either_spelling(syntax, name)
        } else {
            self.renames.fit(syntax, name)
        }
    }

    /// A row for `class` fits `className`, and a new `class` is spelled as the file spells it. A row
    /// from one spelling to the other is taken as it is given.
    fn fit_prop(&self, name: &str) -> Option<Fit> {
        let syntax = self.layout.syntax;
        let element = self.layout.element_name();
        let hyphenated = hyphenated(name);
        let spellings = [name, props::html_name(name), &hyphenated].into_iter();
        let own = spellings.filter(|spelling| props::is_same_prop(element, name, spelling));
        let fits = own.filter_map(|spelling| self.renames.fit(syntax, spelling));
        let mut fit = fits.min_by_key(|fit| fit.row)?;
        if !props::is_same_prop(element, name, &fit.new) {
            fit.new = prop_style(self.dom).spell(element, &fit.new).to_owned();
        }
        Some(fit)
    }

    /// Where the `title` is in the name `i18n-title`, which goes with that attribute.
    fn marked_name(&self, attribute: &Attribute) -> Option<Range<usize>> {
        let layout = self.layout;
        let name = layout.name_of(attribute);
        let meaning = layout.syntax.language.meaning;
        let mut directives = meaning.directives.iter();
        let mark = directives.find(|known| known.effect == Effect::MarksValueAsMessage)?;
        mark.names.open_range(name)
    }

    /// The attribute that `name` is or binds.
    fn identity_of(&self, name: &str) -> String {
        let bound = binding::bound_by(self.layout, name, "");
        let in_name = bound
            .iter()
            .find(|bound| matches!(bound.spelling, Spelling::InName(_)));
        self.comparable(in_name.map_or(name, |bound| &bound.name))
    }

    fn comparable(&self, name: &str) -> String {
        let syntax = self.layout.syntax;
        if syntax.is_xml {
            name.to_owned()
        } else if syntax.language.meaning.has_props {
            let spelled = prop_style(self.dom).spell(self.layout.element_name(), name);
            spelled.to_ascii_lowercase()
        } else if syntax.language.meaning.dialect.is_some() && name.contains(char::is_lowercase) {
            hyphenated(name)
        } else {
            name.to_ascii_lowercase()
        }
    }

    fn whole_name(&self, attribute: &Attribute, fit: &Fit) -> NewName {
        let name = self.layout.name_of(attribute);
        let old = &self.renames.row(fit.row).old;
        if let Some((start, end)) = old.split_once(HOLE)
            && let Some(star) = name.get(start.len()..name.len().saturating_sub(end.len()))
            && self.unmodified(star) != star
        {
            return Err("a `*` takes no modifier along".to_owned());
        }
        let meaning = self.layout.syntax.language.meaning;
        if attribute.quoting == Quoting::Bare && meaning.is_among(name, meaning.forwarders) {
            return Err("with no value it passes the event on".to_owned());
        }
        Ok(Some(fit.new.clone()))
    }

    /// A binding's name, with the new name of its attribute in the place of `inner`.
    fn name_with_inner(&self, name: &str, inner: Range<usize>, fit: &Fit) -> NewName {
        let layout = self.layout;
        let is_plain = binding::dialect_of(layout, &fit.new).is_none()
            && binding::bound_by(layout, &fit.new, "").is_empty()
            && !fit.new.contains('.');
        if !is_plain {
            return Err(format!("`{}` is no name that it could bind", fit.new));
        }
        let meaning = layout.syntax.language.meaning;
        if fit.new.contains('-') && meaning.is_among(name, meaning.property_setters) {
            return Err(format!("it sets a property, and `{}` names none", fit.new));
        }
        Ok(Some(
            [&name[..inner.start], &fit.new, &name[inner.end..]].concat(),
        ))
    }

    /// A name less its modifiers, as in `on:click|once` and `@click.stop`. In XML a dot is a letter.
    fn unmodified<'n>(&self, name: &'n str) -> &'n str {
        match name.split_once(['|', '.']) {
            Some((bare, _)) if !self.layout.syntax.is_xml => bare,
            _ => name,
        }
    }

    /// For a name that no row fits: an error if the user may well have meant it all the same.
    fn check_near_misses(&self, name: &str) -> NewName {
        let meaning = self.layout.syntax.language.meaning;
        let bare = self.unmodified(name);
        if bare != name && self.fit(bare, false).is_some() {
            return Err("it has a modifier".to_owned());
        }
        let spellings = meaning.other_spellings(bare);
        for spelling in &spellings {
            // A row such as `v-on:*` to `@*` only respells, and leaves nothing to do here.
            let is_respelling = |fit: &Fit| fit.new == bare || spellings.contains(&fit.new);
            if self
                .fit(spelling, false)
                .is_some_and(|fit| !is_respelling(&fit))
            {
                return Err(format!("the old name is spelled `{spelling}`"));
            }
        }
        if let Some(attribute) = meaning.reported_by(bare)
            && self.fit(&attribute, true).is_some()
        {
            return Err(format!("it is the event of `{attribute}`, and no binding"));
        }
        Ok(None)
    }

    fn rename_to(
        &self,
        attribute: &Attribute,
        new: Option<String>,
    ) -> Result<Option<Rename>, String> {
        let layout = self.layout;
        let name = layout.name_of(attribute);
        let Some(new) = new.filter(|new| new != name) else {
            return Ok(None);
        };
        self.check_name(&new)?;
        let patch = if attribute.is_shorthand() {
            let code = &layout.tag[attribute.value.clone()];
            Patch::new(attribute.value.clone(), format!("{new}={code}"))
        } else {
            let written_out = self.written_out(attribute, &new);
            Patch::new(attribute.name.clone(), written_out.as_ref().unwrap_or(&new))
        };
        Ok(Some(Rename {
            patch,
            identity: self.identity_of(&new),
            new,
        }))
    }

    /// A shorthand keeps its variable, so it is written out if its `new` name has another.
    fn written_out(&self, attribute: &Attribute, new: &str) -> Option<String> {
        let name = self.layout.name_of(attribute);
        let meaning = self.layout.syntax.language.meaning;
        let shorthand = meaning
            .shorthand(name)
            .filter(|_| attribute.quoting == Quoting::Bare)?;
        let variable = self.last_word(name);
        let stays_short = meaning.shorthand(new).is_some() && self.last_word(new) == variable;
        (!stays_short).then(|| shorthand.written_out(new, variable))
    }

    /// The `a` of `bind:a`, `:$a` and `:a.prop`.
    fn last_word<'n>(&self, name: &'n str) -> &'n str {
        let unmodified = self.unmodified(name);
        unmodified.rsplit([':', '$']).next().unwrap_or(unmodified)
    }

    fn check_name(&self, new: &str) -> Result<(), String> {
        let layout = self.layout;
        let syntax = layout.syntax;
        let is_code =
            has_delimiter(syntax.language, new) && binding::dialect_of(layout, new).is_none();
        let is_invalid_prop = syntax.language.meaning.has_props && !props::is_name(new);
        if is_code || is_invalid_prop || syntax.is_xml && !xml::is_name(new) {
            return Err(format!("`{new}` is no valid name here"));
        }
        Ok(())
    }

    /// Reads a key of a list of attributes, as in `th:attr="alt=${a}"`.
    fn read_key(&mut self, key: Range<usize>) {
        let tag = self.layout.tag;
        let name = &tag[key.clone()];
        let mut rename = None;
        if let Some(Fit { new, .. }) = self.fit(name, false).filter(|fit| fit.new != name) {
            let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
            // A key of a call that has no quotes may be a name of the language, or a variable.
            let is_quoted = tag[..key.start].ends_with(['\'', '"']);
            let is_in_call = self
                .layout
                .attributes
                .iter()
                .all(|own| !own.value.contains(&key.start));
            let can_hold = |c: char| is_plain(c) || "-:".contains(c) && (is_quoted || !is_in_call);
            if new.chars().all(can_hold) {
                rename = Some(Rename {
                    patch: Patch::new(key.clone(), &new),
                    identity: self.comparable(&new),
                    new,
                });
            } else {
                self.outcome.leave(key.clone(), name, CANNOT_SPELL);
            }
        }
        self.namings.push(Naming {
            range: key,
            identity: self.comparable(name),
            repeatable: None,
            rename,
        });
    }

    /// Reads a binding whose name does not have that of its attribute, as `ng-href` has not.
    fn read_implied(&mut self, attribute: &Attribute, bound: &Bound) {
        let range = attribute.name.clone();
        let name = self.layout.name_of(attribute);
        if self.fit(&bound.name, false).is_some() && self.fit(name, false).is_none() {
            let reason = format!("it can bind only `{}`", bound.name);
            self.outcome.leave(range.clone(), name, reason);
        }
        if bound.force != Force::Merges {
            self.namings.push(Naming {
                range,
                identity: self.comparable(&bound.name),
                repeatable: None,
                rename: None,
            });
        }
    }

    fn read_coded_name(&mut self, attribute: &Attribute) {
        let layout = self.layout;
        let mut name = String::new();
        let mut copied = attribute.name.start;
        for code in layout.codes_in(attribute.name.clone()) {
            name.push_str(&layout.tag[copied..code.range.start]);
            name.push(HOLE);
            copied = code.range.end;
        }
        name.push_str(&layout.tag[copied..attribute.name.end]);
        if let Some(row) = self.renames.row_in_doubt(&name) {
            self.outcome.doubt(attribute.name.clone(), &name, row);
        }
    }
}

/// The name that an attribute gets, if it gets another, or else why it cannot.
type NewName = Result<Option<String>, String>;
