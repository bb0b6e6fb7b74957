//! The operands that can hold classes: strings, lists, maps, and the calls that awb knows.

use super::found::{Company, Entry, Home};
use super::names::{JOINERS, KEEPERS, Maps, VARIANT_FUNCTIONS, VARIANT_SETTINGS};
use super::reader::Reader;
use super::tokens::{Bracket, Kind, Token};
use super::words::Piece;
use crate::syntax::is_blank;
use crate::syntax::template::dialect::BareKeys;

/// What holds a list's items.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holder {
    Array,
    Map,
    /// An argument may have its meaning by its place, so none can be taken out.
    Call,
}

/// An item that has a key.
pub struct Member<'t> {
    pub key: &'t [Token],
    pub value: &'t [Token],
}

impl Reader<'_> {
    /// Adds the pieces of an operand that has no operators but calls, indexes and members.
    pub fn push_term(&mut self, tokens: &[Token]) {
        let start = self.pieces.len();
        if !tokens.is_empty() && !self.push_known_term(tokens) {
            self.pieces.truncate(start);
            self.push(Piece::Code);
        }
    }

    fn push_known_term(&mut self, tokens: &[Token]) -> bool {
        match tokens {
            // `{ a: 'b' }[c]` looks a class up.
            [table, index] if index.inside(Bracket::Square).is_some() && !table.is_word() => {
                self.push_lookup(table)
            }
            [.., table] if self.has_operator(tokens, self.dialect.switches) => {
                self.push_lookup(table)
            }
            [first, rest @ ..] if !first.is_word() => {
                self.keeps(rest) && self.push_literal_term(first)
            }
            _ => self.push_named_call(tokens),
        }
    }

    fn push_literal_term(&mut self, token: &Token) -> bool {
        match &token.kind {
            Kind::Group(Bracket::Round, inner) => self.push_value(inner),
            Kind::Group(Bracket::Square, inner) => self.push_list(inner, Holder::Array),
            Kind::Group(Bracket::Curly, inner) => self.push_list(inner, Holder::Map),
            Kind::String(..) | Kind::Symbol => {
                let company = self.found.new_company();
                self.push_string(token, company);
            }
            _ => return false,
        }
        true
    }

    /// Adds a string or a symbol. If that is one literal, this gives its index.
    fn push_string(&mut self, token: &Token, company: Company) -> Option<usize> {
        if !self.take(token) || is_namespaced(self.text(token)) {
            self.push(Piece::Code);
            return None;
        }
        let Kind::String(form, parts) = &token.kind else {
            let name = token.range.start + 1..token.range.end;
            return Some(self.push_literal(name, Home::Symbol, company));
        };
        let mut literal = None;
        for part in parts {
            match &part.kind {
                Kind::Text => {
                    let range = part.range.clone();
                    literal = Some(self.push_literal(range, Home::String(form), company));
                }
                Kind::Group(_, inner) => self.push_value(inner),
                _ => self.push(Piece::Code),
            }
        }
        literal.filter(|_| parts.len() == 1)
    }

    /// Whether what follows a value leaves its classes as they are, as `.trim()` does.
    fn keeps(&self, mut rest: &[Token]) -> bool {
        while let [access, name, after_name @ ..] = rest {
            // TypeScript's `as const` only names a type.
            if self.is(access, "as") {
                return true;
            }
            let is_called = after_name
                .first()
                .is_some_and(|next| next.inside(Bracket::Round).is_some());
            let (arguments, after) = after_name.split_at(usize::from(is_called));
            if !self.is_access(access) || !self.keeps_classes(name, arguments) {
                return false;
            }
            rest = after;
        }
        rest.is_empty()
    }

    /// Whether the method or the filter `name` leaves the same classes, given these `arguments`.
    pub fn keeps_classes(&self, name: &Token, arguments: &[Token]) -> bool {
        if !self.is_among(name, &JOINERS) {
            return self.is_among(name, &KEEPERS);
        }
        match arguments {
            [only] => self.is_space(only.inside(Bracket::Round).unwrap_or(arguments)),
            _ => false,
        }
    }

    /// Whether these tokens are one string of white space.
    fn is_space(&self, tokens: &[Token]) -> bool {
        let [only] = tokens else {
            return false;
        };
        let text = self.plain_text(only);
        text.is_some_and(|text| !text.is_empty() && is_blank(text))
    }

    /// `name(…)` or `some.name(…)`.
    fn push_named_call(&mut self, tokens: &[Token]) -> bool {
        let is_in_path = |token: &&Token| token.is_word() || self.is_access(token);
        let path_len = tokens.iter().take_while(is_in_path).count();
        let (path, after_path) = tokens.split_at(path_len);
        let (Some(name), [brackets, rest @ ..]) = (path.last(), after_path) else {
            return false;
        };
        let is_one_path = self.cut_at_spaces(path).len() == 1;
        match brackets.inside(Bracket::Round) {
            Some(arguments) if is_one_path && self.keeps(rest) => self.push_call(name, arguments),
            _ => false,
        }
    }

    /// Adds a call that has no brackets, as in `if on 'a' 'b'`, and tells whether this is one.
    pub fn push_command(&mut self, tokens: &[Token]) -> bool {
        let [name, first, ..] = tokens else {
            return false;
        };
        // An argument of Go's can start with a dot.
        let starts_argument = !first.is_sign() || self.is_access(first);
        let is_command = name.is_word() && starts_argument && !name.touches(first);
        is_command && !self.has_operator(tokens, &["|", "as"]) && self.push_call(name, &tokens[1..])
    }

    /// Adds the value of a call, and tells whether awb knows the function.
    pub fn push_call(&mut self, name: &Token, arguments: &[Token]) -> bool {
        let mut choosers = self.dialect.choosers.iter();
        if self.takes_classes(name) {
            if !self.take(name) {
                return false;
            }
            self.push_class_arguments(name, arguments);
        } else if self.is_among(name, self.dialect.list_functions) {
            self.push_list(arguments, Holder::Array);
        } else if let Some(chooser) = choosers.find(|chooser| self.is(name, chooser.name)) {
            let all = self.arguments(arguments);
            let chosen = all.iter().skip(chooser.conditions);
            let mut branches: Vec<_> = chosen.map(|branch| self.after_keyword(branch)).collect();
            if chooser.conditions > 0 {
                branches.push(&[]);
            }
            self.push_choice(branches, Self::push_value);
        } else if let [separator, list] = self.arguments(arguments)[..]
            && self.is_among(name, &JOINERS)
            && self.is_space(separator)
        {
            self.push_value(list);
        } else {
            return false;
        }
        true
    }

    /// The `"a"` of the argument `do: "a"`, as Elixir writes a branch.
    fn after_keyword<'t>(&self, argument: &'t [Token]) -> &'t [Token] {
        match self.member(argument) {
            Some(Member { key: [word], value }) if self.is_among(word, self.dialect.branches) => {
                value
            }
            _ => argument,
        }
    }

    /// The arguments of a call, which commas part, or in some languages spaces alone.
    pub fn arguments<'t>(&self, tokens: &'t [Token]) -> Vec<&'t [Token]> {
        if self.has_operator(tokens, &[","]) {
            return self.split(tokens, &[","]);
        }
        let is_loose_sign = |token: &Token| token.is_sign() && !self.is_access(token);
        let arguments = self.cut_at_spaces(tokens);
        let has_operator = |argument: &&[Token]| argument.iter().all(is_loose_sign);
        let is_expression = arguments.iter().any(has_operator)
            || self.has_operator(tokens, self.dialect.conditions)
            || self.has_operator(tokens, self.dialect.comparisons);
        if is_expression {
            vec![tokens]
        } else {
            arguments
        }
    }

    fn cut_at_spaces<'t>(&self, tokens: &'t [Token]) -> Vec<&'t [Token]> {
        tokens.chunk_by(Token::touches).collect()
    }

    fn push_class_arguments(&mut self, name: &Token, arguments: &[Token]) {
        let outer_maps = std::mem::replace(&mut self.maps, Maps::OfClasses);
        if self.is_among(name, &VARIANT_FUNCTIONS) {
            for argument in self.split(arguments, &[","]) {
                self.push(Piece::Space);
                self.push_variants(argument);
            }
        } else if self.dialect.key_signs.is_empty() {
            // A language that has no maps parts its arguments by spaces.
            for argument in self.cut_at_spaces(arguments) {
                self.push(Piece::Space);
                self.push_value(argument);
            }
        } else {
            self.push_list(arguments, Holder::Call);
        }
        self.maps = outer_maps;
    }

    /// An argument of `cva`: classes, or a map of settings.
    fn push_variants(&mut self, argument: &[Token]) {
        let Some(settings) = self.members_of(argument) else {
            self.push_value(argument);
            return;
        };
        for setting in settings {
            let name = setting.key.first().and_then(|key| self.plain_text(key));
            if name.is_some_and(|name| VARIANT_SETTINGS.contains(&name)) {
                self.push_leaves(setting.value);
            }
        }
    }

    /// Adds a value, or if that is a map, each value in it to any depth.
    fn push_leaves(&mut self, tokens: &[Token]) {
        self.push(Piece::Space);
        match self.members_of(tokens) {
            Some(members) => {
                for member in members {
                    self.push_leaves(member.value);
                }
            }
            None => self.push_value(tokens),
        }
    }

    /// `None` unless the tokens are one map.
    pub fn members_of<'t>(&self, tokens: &'t [Token]) -> Option<Vec<Member<'t>>> {
        let [only] = tokens else {
            return None;
        };
        let items = self.split(only.inside(Bracket::Curly)?, &[","]);
        Some(items.iter().filter_map(|item| self.member(item)).collect())
    }

    fn member<'t>(&self, item: &'t [Token]) -> Option<Member<'t>> {
        // A colon that is further on belongs to a condition.
        let is_sign = |&index: &usize| {
            let token = &item[index];
            self.is(token, "=>") || index == 1 && self.is_among(token, self.dialect.key_signs)
        };
        let sign = (1..item.len()).find(is_sign)?;
        Some(Member {
            key: &item[..sign],
            value: &item[sign + 1..],
        })
    }

    /// Adds a choice among the values in a list or a map, and tells whether `table` is one.
    fn push_lookup(&mut self, table: &Token) -> bool {
        let Kind::Group(bracket, inner) = &table.kind else {
            return false;
        };
        if *bracket == Bracket::Round {
            return matches!(&inner[..], [only] if self.push_lookup(only));
        }
        let value_of = |item| self.member(item).map_or(item, |member| member.value);
        let values = self.split(inner, &[","]).into_iter().map(value_of);
        self.push_choice(values.collect(), Self::push_value);
        true
    }

    fn push_list(&mut self, tokens: &[Token], holder: Holder) {
        let company = self.found.new_company();
        let mut entries = Vec::new();
        for item in self.split(tokens, &[","]) {
            let (Some(first), Some(last)) = (item.first(), item.last()) else {
                continue;
            };
            if !entries.is_empty() {
                self.push(Piece::Space);
            }
            let member = self.member(item);
            let is_keyed = member.is_some() || holder == Holder::Map;
            let literal = match (member, item) {
                (Some(member), _) => self.push_member(&member),
                (None, [name]) if holder == Holder::Map => self.push_key(name, Home::Shorthand),
                (None, [only]) if holder == Holder::Array && only.is_string() => {
                    self.push_string(only, company)
                }
                (None, _) => {
                    self.push_value(&item[usize::from(self.is(first, "..."))..]);
                    None
                }
            };
            entries.push(Entry {
                range: first.range.start..last.range.end,
                literal,
                is_keyed,
            });
        }
        self.found.lists.push(entries);
    }

    /// Adds a member of a map. If its key is one literal of classes, this gives its index.
    fn push_member(&mut self, member: &Member) -> Option<usize> {
        if self.maps == Maps::OfParts {
            let has_quoted_key = member.key[0].is_string();
            let has_text = member.value.first().is_some_and(Token::is_string);
            if has_text || !has_quoted_key {
                self.push_value(member.value);
                return None;
            }
        }
        // The key of Ruby's `{ dim: }` names a variable too.
        if member.value.is_empty() {
            self.push(Piece::Code);
            return None;
        }
        if let [name] = member.key
            && name.is_word()
        {
            return self.push_key(name, Home::BareKey);
        }
        // JavaScript puts a key that is an expression in square brackets.
        let key = match member.key {
            [only] => only.inside(Bracket::Square).unwrap_or(member.key),
            several => several,
        };
        match key {
            [only] if matches!(only.kind, Kind::String(..) | Kind::Symbol) => {
                let company = self.found.new_company();
                self.push_string(only, company)
            }
            _ => {
                self.push_value(key);
                None
            }
        }
    }

    /// Adds a key that has no quotes, if the language takes it for the text that it spells.
    fn push_key(&mut self, name: &Token, home: Home) -> Option<usize> {
        let is_text = match self.dialect.bare_keys {
            BareKeys::None => false,
            BareKeys::Names => matches!(home, Home::BareKey),
            BareKeys::NamesAndShorthand => true,
        };
        let is_plain = self
            .text(name)
            .chars()
            .all(|c| c.is_alphanumeric() || c == '_');
        if !is_text || !is_plain || self.maps == Maps::OfParts {
            self.push(Piece::Code);
            return None;
        }
        let company = self.found.new_company();
        Some(self.push_literal(name.range.clone(), home, company))
    }
}

/// Whether a string names a class of a program, as `'yii\grid\Column'` does.
fn is_namespaced(string: &str) -> bool {
    let joins_names = |three: &[u8]| {
        three[0].is_ascii_alphanumeric() && three[1] == b'\\' && three[2].is_ascii_alphabetic()
    };
    let has_space = string.contains(|c: char| c.is_ascii_whitespace());
    !has_space && (string.contains("\\\\") || string.as_bytes().windows(3).any(joins_names))
}
