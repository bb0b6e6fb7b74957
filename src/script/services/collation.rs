//! Comparing strings as a language's readers sort them, by ICU's rules.

use crate::script::text::Text;
use icu_collator::options::{AlternateHandling, CaseLevel, CollatorOptions, Strength};
use icu_collator::{Collator, CollatorPreferences};
use icu_locale_core::Locale;
use rquickjs::{Ctx, Exception, Function, Object, Result};

/// A function that compares two strings. The options that a language tag can hold are in `tag`.
fn collator<'js>(
    ctx: Ctx<'js>,
    tag: Text,
    sensitivity: Text,
    ignores_punctuation: bool,
) -> Result<Function<'js>> {
    let bad_tag = || Exception::throw_range(&ctx, &format!("`{}` is no language tag", &*tag));
    let locale: Locale = tag.parse().map_err(|_| bad_tag())?;
    let mut options = CollatorOptions::default();
    options.strength = Some(match &*sensitivity {
        "base" | "case" => Strength::Primary,
        "accent" => Strength::Secondary,
        _ => Strength::Tertiary,
    });
    if &*sensitivity == "case" {
        options.case_level = Some(CaseLevel::On);
    }
    if ignores_punctuation {
        options.alternate_handling = Some(AlternateHandling::Shifted);
    }
    let collator =
        Collator::try_new(CollatorPreferences::from(&locale), options).map_err(|_| bad_tag())?;
    Function::new(ctx.clone(), move |one: Text, other: Text| {
        collator.compare(&one, &other) as i32
    })
}

pub fn install(host: &Object) -> Result<()> {
    host.set("collator", Function::new(host.ctx().clone(), collator)?)
}
