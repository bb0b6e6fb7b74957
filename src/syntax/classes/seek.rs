//! Finding the places in any code where classes are expected: the value of an option that is named
//! for classes, and the arguments of a function that takes them.
//!
//! ```text
//! link_to "dim", url, class: "dim", id: "dim"
//!                            ─────
//! ```

use super::names::{Maps, PROP_SETTINGS, is_surely_for_css, named_for_classes};
use super::reader::Reader;
use super::tokens::{Bracket, Kind, Token};
use super::words::{self, Piece};

impl Reader<'_> {
    /// Finds the classes in `tokens` and below them, less those that have been read.
    pub fn seek(&mut self, tokens: &[Token]) {
        // The keys in an option's value are not tried, which keeps `class: a ? class: a ? …` linear.
        let mut value_end = 0;
        for (index, token) in tokens.iter().enumerate() {
            if index >= value_end {
                value_end = index + self.read_option(tokens, index);
            }
            if token.is_word() {
                self.read_call(token, &tokens[index + 1..], index == 0);
            }
            if let Kind::Group(_, inner) | Kind::String(_, inner) = &token.kind {
                self.seek(inner);
            }
        }
    }

    /// Makes classes of the pieces that have been added, which are one whole value.
    pub fn finish_value(&mut self) {
        let pieces = std::mem::take(&mut self.pieces);
        words::add_classes(self.found, self.source, &pieces);
    }

    fn read_classes(&mut self, tokens: &[Token], maps: Maps) {
        self.maps = maps;
        self.push_value(tokens);
        self.finish_value();
    }

    /// `after` is all that follows the `name`. Only a first word can be called without brackets.
    fn read_call(&mut self, name: &Token, after: &[Token], is_first: bool) {
        let Some(next) = after.first() else {
            return;
        };
        let arguments = match next.inside(Bracket::Round) {
            Some(inner) => inner,
            None if is_first && next.is_string() => after,
            None => return,
        };
        if self.takes_classes(name) {
            self.push_call(name, arguments);
            self.finish_value();
        } else if self.is_among(name, self.dialect.pair_functions) {
            for pair in self.arguments(arguments).chunks(2) {
                if let [[key], value] = pair
                    && let Some(maps) = self.key_for_classes(key)
                {
                    self.read_classes(value, maps);
                }
            }
        }
    }

    fn key_for_classes(&self, key: &Token) -> Option<Maps> {
        // The key of `$attributes['class'] = …` is in brackets.
        let key = match key.inside(Bracket::Square) {
            Some([only]) if !only.is_word() => only,
            _ => key,
        };
        named_for_classes(self.plain_text(key)?)
    }

    /// Reads the option whose key is at `index`, if one is. It tells how many tokens that takes.
    fn read_option(&mut self, tokens: &[Token], index: usize) -> usize {
        // PHP's `$classes[] = …` adds an item.
        let adds_item = matches!(&tokens[index..], [_, brackets, ..] if is_empty_index(brackets));
        let key = &tokens[index];
        let key_len = 1 + usize::from(adds_item);
        let [sign, after @ ..] = &tokens[index + key_len..] else {
            return 0;
        };
        let previous = tokens[..index].last();
        let is_assigned = self.is_among(sign, self.dialect.assignments);
        let is_option = if is_assigned {
            // In markup that code holds, the value of `:class="a"` is no list of classes.
            !previous.is_some_and(|previous| self.is(previous, ":") && previous.touches(key))
        } else {
            self.is_among(sign, self.dialect.key_signs) && self.is_key(previous, key, sign)
        };
        let Some(maps) = self.key_for_classes(key).filter(|_| is_option) else {
            return 0;
        };
        // In the pattern `{ class: className = 'a' }`, the classes are those of the second name.
        if matches!(after, [name, next, ..] if name.is_word() && self.is(next, "=")) {
            return 0;
        }
        // The argument of Django's `field|add_class:"a"|safe` ends at the next filter.
        let is_filter = previous.is_some_and(|previous| self.is(previous, "|"));
        let value = &after[..self.value_len(after, is_filter)];
        let is_sure = || self.plain_text(key).is_none_or(is_surely_for_css);
        if self.is_in_program && !is_sure() && !self.looks_like_css(value) {
            return key_len + 1 + value.len();
        }
        if self.is_among(sign, self.dialect.appends) {
            self.push(Piece::Code);
        }
        self.variable = (is_assigned && key.is_word()).then(|| key.range.clone());
        self.read_classes(self.default_of_prop(value).unwrap_or(value), maps);
        self.variable = None;
        key_len + 1 + value.len()
    }

    /// Whether some string among `tokens` has a hyphen or a space, which a program's own constants,
    /// such as the `"battery"` of `deviceClass`, seldom have.
    fn looks_like_css(&self, tokens: &[Token]) -> bool {
        tokens.iter().any(|token| match &token.kind {
            Kind::Group(_, inner) | Kind::String(_, inner) => self.looks_like_css(inner),
            Kind::Text => self.text(token).contains(['-', ' ']),
            _ => false,
        })
    }

    /// The `'a'` of `{ type: String, default: 'a' }`, whose keys are no classes. It is empty if the
    /// prop has no default, and `None` if `value` declares no prop.
    fn default_of_prop<'t>(&self, value: &'t [Token]) -> Option<&'t [Token]> {
        let settings = self.members_of(value).filter(|all| !all.is_empty())?;
        let mut default = &value[..0];
        for setting in settings {
            if !self.is_among(&setting.key[0], &PROP_SETTINGS) {
                return None;
            }
            if self.is(&setting.key[0], "default") {
                default = setting.value;
            }
        }
        Some(default)
    }

    /// Whether a name before a colon is a key, which that in `on ? myClass : 'a'` is not.
    fn is_key(&self, previous: Option<&Token>, key: &Token, sign: &Token) -> bool {
        match previous {
            Some(previous) if self.is(sign, ":") && !self.is(previous, ",") => {
                let may_precede = !previous.is_sign() || self.is_among(previous, &["|", ":"]);
                may_precede && key.touches(sign)
            }
            _ => true,
        }
    }

    /// How many of the tokens are the value that they start with.
    fn value_len(&self, tokens: &[Token], ends_at_filter: bool) -> usize {
        let dialect = self.dialect;
        let operators = [
            dialect.comparisons,
            dialect.fallbacks,
            dialect.guards,
            dialect.conditions,
            dialect.branches,
            dialect.switches,
        ];
        let mut follows_operand = false;
        for (index, token) in tokens.iter().enumerate() {
            let is_operator = token.is_sign()
                || operators
                    .iter()
                    .any(|known| self.is_operator(tokens, index, known));
            // A second operand starts the next argument, as in `class="a" id="b"`.
            let is_applied = matches!(token.kind, Kind::Group(..));
            let is_next_argument = follows_operand && !is_operator && !is_applied;
            if is_next_argument
                || self.is_among(token, &[",", ";", "/"])
                || ends_at_filter && self.is(token, "|")
            {
                return index;
            }
            follows_operand = !is_operator;
        }
        tokens.len()
    }
}

fn is_empty_index(token: &Token) -> bool {
    token.inside(Bracket::Square).is_some_and(<[_]>::is_empty)
}
