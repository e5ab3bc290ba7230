//! Reads TLC's configuration files (Specifying Systems, 14.7.1).

use crate::Value;

/// What a `.cfg` file says about the instance. Its other sections are read and ignored.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Config {
    pub specification: Option<String>,
    pub init: Option<String>,
    pub next: Option<String>,
    /// For constants and definitions, by name.
    pub settings: Vec<(String, Setting)>,
    pub constraints: Vec<String>,
    pub action_constraints: Vec<String>,
    pub invariants: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    /// `c = v`, where a name in `v` is a model value.
    Value(Value),
    /// `c <- Definition`.
    Override(String),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ConfigError {
    pub message: String,
    /// The byte offset in the text.
    pub offset: usize,
}

const KEYWORDS: [&str; 18] = [
    "CONSTANT",
    "CONSTANTS",
    "CONSTRAINT",
    "CONSTRAINTS",
    "ACTION_CONSTRAINT",
    "ACTION_CONSTRAINTS",
    "INIT",
    "NEXT",
    "SPECIFICATION",
    "INVARIANT",
    "INVARIANTS",
    "PROPERTY",
    "PROPERTIES",
    "SYMMETRY",
    "VIEW",
    "CHECK_DEADLOCK",
    "ALIAS",
    "POSTCONDITION",
];
const DEEPEST_SET: usize = 64;

impl Config {
    pub fn parse(text: &str) -> Result<Config, ConfigError> {
        let mut reader = Reader { text, offset: 0 };
        let mut config = Config::default();
        while !reader.rest()?.is_empty() {
            let keyword = reader.word()?;
            if !KEYWORDS.contains(&keyword) {
                return Err(reader.error("expected a keyword such as CONSTANT or INIT"));
            }
            reader.offset += keyword.len();
            match keyword.strip_suffix('S').unwrap_or(keyword) {
                "CONSTANT" => {
                    while let Some(name) = reader.name()? {
                        config.settings.push((name, reader.setting()?));
                    }
                }
                "CONSTRAINT" => config.constraints.extend(reader.names()?),
                "ACTION_CONSTRAINT" => config.action_constraints.extend(reader.names()?),
                "INVARIANT" => config.invariants.extend(reader.names()?),
                "INIT" => config.init = Some(reader.required_name()?),
                "NEXT" => config.next = Some(reader.required_name()?),
                "SPECIFICATION" => config.specification = Some(reader.required_name()?),
                _ => drop(reader.names()?),
            }
        }
        Ok(config)
    }
}

struct Reader<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Reader<'a> {
    fn error(&self, message: &str) -> ConfigError {
        ConfigError { message: message.into(), offset: self.offset }
    }

    /// Skips spaces and comments.
    fn rest(&mut self) -> Result<&'a str, ConfigError> {
        loop {
            let rest = self.text[self.offset..]
                .trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            self.offset = self.text.len() - rest.len();
            self.offset += match rest.as_bytes() {
                [b'\\', b'*', ..] => rest.find('\n').unwrap_or(rest.len()),
                [b'(', b'*', ..] => {
                    comment_length(rest).ok_or_else(|| self.error("this comment never ends"))?
                }
                _ => return Ok(rest),
            };
        }
    }

    fn take(&mut self, token: &str) -> Result<bool, ConfigError> {
        let found = self.rest()?.starts_with(token);
        self.offset += if found { token.len() } else { 0 };
        Ok(found)
    }

    /// The word ahead, which is not consumed and may be empty.
    fn word(&mut self) -> Result<&'a str, ConfigError> {
        let rest = self.rest()?;
        let is_part = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '!';
        Ok(rest.split(|c| !is_part(c)).next().unwrap_or(""))
    }

    fn name(&mut self) -> Result<Option<String>, ConfigError> {
        self.take(",")?;
        let word = self.word()?;
        if word.is_empty() || KEYWORDS.contains(&word) {
            return Ok(None);
        }
        self.offset += word.len();
        Ok(Some(word.into()))
    }

    fn required_name(&mut self) -> Result<String, ConfigError> {
        self.name()?.ok_or_else(|| self.error("expected a name"))
    }

    fn names(&mut self) -> Result<Vec<String>, ConfigError> {
        std::iter::from_fn(|| self.name().transpose()).collect()
    }

    fn setting(&mut self) -> Result<Setting, ConfigError> {
        let is_override = self.take("<-")?;
        if !is_override && !self.take("=")? {
            return Err(self.error("expected `=` or `<-`"));
        }
        // `c <- [M] d` names the module that c is in.
        if self.take("[")? && (self.name()?.is_none() || !self.take("]")?) {
            return Err(self.error("expected a module's name and `]`"));
        }
        if is_override {
            self.required_name().map(Setting::Override)
        } else {
            self.value(0).map(Setting::Value)
        }
    }

    fn value(&mut self, depth: usize) -> Result<Value, ConfigError> {
        if depth < DEEPEST_SET && self.take("{")? {
            let mut elements = Vec::new();
            while !self.take("}")? {
                if !elements.is_empty() && !self.take(",")? {
                    return Err(self.error("expected `,` or `}`"));
                }
                elements.push(self.value(depth + 1)?);
            }
            return Ok(Value::set(elements));
        }
        if self.take("\"")? {
            return self.string();
        }
        let sign = if self.take("-")? { "-" } else { "" };
        let word = self.word()?;
        let value = match word {
            _ if !word.is_empty() && word.bytes().all(|b| b.is_ascii_digit()) => {
                let number = format!("{sign}{word}").parse();
                Value::Int(number.map_err(|_| self.error("this number is too large"))?)
            }
            _ if word.is_empty() || !sign.is_empty() || KEYWORDS.contains(&word) => {
                return Err(self.error("expected a number, string, model value or set"));
            }
            "TRUE" | "FALSE" => Value::Bool(word == "TRUE"),
            _ => Value::model(word),
        };
        self.offset += word.len();
        Ok(value)
    }

    /// After the opening quote.
    fn string(&mut self) -> Result<Value, ConfigError> {
        let (mut text, mut characters) = (String::new(), self.text[self.offset..].char_indices());
        while let Some((at, character)) = characters.next().filter(|(_, c)| *c != '\n') {
            text.push(match character {
                '"' => {
                    self.offset += at + 1;
                    return Ok(Value::string(&text));
                }
                '\\' => match characters.next().map_or('\\', |(_, escaped)| escaped) {
                    'n' => '\n',
                    't' => '\t',
                    'r' => '\r',
                    'f' => '\u{c}',
                    other => other,
                },
                other => other,
            });
        }
        Err(self.error("this string never ends"))
    }
}

/// The length of the comment that the text starts with. Comments nest.
fn comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"(*" => (depth, at) = (depth + 1, at + 2),
            b"*)" if depth == 1 => return Some(at + 2),
            b"*)" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}
