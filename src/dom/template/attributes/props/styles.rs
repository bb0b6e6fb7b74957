//! A `style` that is an object, as masked text.

use super::prop_style;
use crate::diagnostic::{codes, refusal};
use crate::dom::{Dom, NodeId};
use crate::handler::css::{is_important, is_same_property};
use crate::handler::mask::{self, Mark};
use crate::handler::{Error, Result};
use crate::syntax::template::meaning::props;
use crate::syntax::template::style_object::{
    Declaration, Member, Outcome, StyleObject, declarations,
};

const EMPTY_OBJECT: &str = "{{}}";

/// The members of `code` as declarations. Each value or member that is code has a mark.
pub fn masked(code: &str) -> String {
    let Some(object) = StyleObject::of(code) else {
        return Mark::Output.character(0).into();
    };
    let mut shown = Vec::new();
    for (number, member) in object.members.iter().enumerate() {
        let value = masked_value(member, number);
        shown.push(match &member.property {
            Some(property) => format!("{property}: {value}"),
            None => value,
        });
    }
    shown.join("; ")
}

fn masked_value(member: &Member, number: usize) -> String {
    match member.text {
        Some(text) if member.property.is_some() => text.trim_ascii().to_owned(),
        _ => Mark::Output.character(number).into(),
    }
}

/// The code that has the declarations of `new`, which is an edit of what [`masked`] gave for `old`.
///
/// Members stay in their order. So a declaration that now comes before an earlier one is added anew,
/// as is one that changes before a spread, which could overrule it.
pub fn unmasked(dom: &Dom, id: NodeId, old: Option<&str>, new: &str) -> Result<String> {
    let code = as_object(dom, id, old.unwrap_or(EMPTY_OBJECT))?;
    let object = StyleObject::of(&code).ok_or_else(|| refused("the style is no object"))?;
    let members = &object.members;
    let last_unknown = members.iter().rposition(|member| member.property.is_none());
    let mut outcomes: Vec<_> = members.iter().map(|_| Outcome::Goes).collect();
    let mut added = Vec::new();
    let mut next = 0;
    for declaration in declarations(new) {
        let is_its = |&index: &usize| is_declared_by(&members[index], index, &declaration);
        let index = (next..members.len()).find(is_its);
        let is_same = |index: usize| masked_value(&members[index], index) == declaration.value;
        match index {
            Some(index) if is_same(index) => outcomes[index] = Outcome::Stays,
            Some(index) if last_unknown.is_none_or(|unknown| unknown < index) => {
                check_new(dom, &declaration)?;
                outcomes[index] = Outcome::Gets(declaration.value);
            }
            _ => {
                check_new(dom, &declaration)?;
                added.push(declaration);
            }
        }
        next = index.map_or(next, |index| index + 1);
    }
    Ok(object.edited(&outcomes, &added, prop_style(dom)))
}

/// An object that spreads `code`, unless that is an object already. Only on HTML's elements is a style
/// sure to be one: a component may take an array or a function.
fn as_object(dom: &Dom, id: NodeId, code: &str) -> Result<String> {
    if StyleObject::of(code).is_some() {
        return Ok(code.to_owned());
    }
    let expression = code[1..code.len() - 1].trim_ascii();
    let may_be_text = expression.contains(['`', '"', '\'']) && !expression.contains('{')
        || expression.starts_with('`')
        || !prop_style(dom).is_react;
    if !props::is_html(dom.name_in_source(id)) || may_be_text {
        return Err(refused(
            "the style is an expression that need not give an object",
        ));
    }
    Ok(format!("{{{{ ...{expression} }}}}"))
}

fn is_declared_by(member: &Member, number: usize, declaration: &Declaration) -> bool {
    match &member.property {
        Some(property) => is_same_property(property, declaration.property),
        None => {
            declaration.property.is_empty() && declaration.value == masked_value(member, number)
        }
    }
}

fn check_new(dom: &Dom, declaration: &Declaration) -> Result {
    let is_data = dom.expects_data();
    let is_in_name = |c: char| c.is_alphanumeric() || "-_".contains(c);
    let is_name = !declaration.property.is_empty() && declaration.property.chars().all(is_in_name);
    if !is_name || declaration.value.contains(mask::is_mark) {
        Err(refused(
            "the style would not be an object of properties and values",
        ))
    } else if is_important(declaration.value) {
        Err(refused("a style's object cannot say `!important`"))
    } else if is_data && declaration.value.starts_with('{') {
        Err(refusal(
            codes::REFUSED_DATA_AS_CODE,
            "a value in braces is code, which data must not become",
        ))
    } else {
        Ok(())
    }
}

fn refused(fault: &str) -> Error {
    refusal(codes::REFUSED_EXPRESSION, fault)
}
