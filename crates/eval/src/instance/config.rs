//! Reads TLC's configuration files (Specifying Systems, 14.7.1).

use std::collections::BTreeMap;

use crate::Value;

/// All that a `.cfg` file says.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Config {
    pub specification: Option<String>,
    pub init: Option<String>,
    pub next: Option<String>,
    /// For constants and definitions, by name.
    pub settings: Vec<(String, Setting)>,
    /// The `M` of each `c <- [M] d` and `c = [M] v`, by its place in `settings`.
    pub modules: BTreeMap<usize, String>,
    pub points: Vec<Point>,
    pub constraints: Vec<String>,
    pub action_constraints: Vec<String>,
    pub invariants: Vec<String>,
    pub properties: Vec<String>,
    pub postconditions: Vec<String>,
    pub symmetry: Option<String>,
    pub view: Option<String>,
    pub alias: Option<String>,
    pub checks_deadlock: Option<bool>,
    /// The keywords of the sections that TLC has and that have no field here.
    pub other_sections: Vec<String>,
    /// Each name, keyword and string in the order of the text, with its byte offset.
    pub words: Vec<(String, usize)>,
}

/// `F(1, 2) = 3`.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub name: String,
    pub arguments: Vec<Value>,
    pub value: Value,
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

const KEYWORDS: [&str; 23] = [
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
    "POSTCONDITIONS",
    "TYPE_CONSTRAINT",
    "_PERIODIC",
    "_POSSIBLE",
    "_RL_REWARD",
];
const DEEPEST_SET: usize = 64;

impl Config {
    pub fn parse(text: &str) -> Result<Config, ConfigError> {
        // The book has a hyphen where TLC has an underscore.
        let text = &text.replace("ACTION-CONSTRAINT", "ACTION_CONSTRAINT");
        let mut reader = Reader { text, offset: 0, words: Vec::new() };
        let mut config = Config::default();
        while !reader.rest()?.is_empty() {
            let keyword = reader.word()?;
            if !KEYWORDS.contains(&keyword) {
                return Err(reader.error("expected a keyword such as CONSTANT or INIT"));
            }
            reader.accept(keyword);
            match keyword.strip_suffix('S').unwrap_or(keyword) {
                "CONSTANT" => {
                    while let Some(name) = reader.name()? {
                        reader.setting(name, &mut config)?;
                    }
                }
                "CONSTRAINT" => config.constraints.extend(reader.names()?),
                "ACTION_CONSTRAINT" => config.action_constraints.extend(reader.names()?),
                "INVARIANT" => config.invariants.extend(reader.names()?),
                "PROPERTY" | "PROPERTIE" => config.properties.extend(reader.names()?),
                "POSTCONDITION" => config.postconditions.extend(reader.names()?),
                "INIT" => reader.only_name(&mut config.init)?,
                "NEXT" => reader.only_name(&mut config.next)?,
                "SPECIFICATION" => reader.only_name(&mut config.specification)?,
                "SYMMETRY" => reader.only_name(&mut config.symmetry)?,
                "VIEW" => reader.only_name(&mut config.view)?,
                "ALIA" => reader.only_name(&mut config.alias)?,
                "CHECK_DEADLOCK" => config.checks_deadlock = Some(reader.truth()?),
                _ => {
                    config.other_sections.push(keyword.into());
                    reader.names()?;
                }
            }
        }
        Ok(Config { words: reader.words, ..config })
    }

    /// Where a name or keyword first stands in the text.
    pub fn offset_of(&self, word: &str) -> Option<usize> {
        self.words.iter().find(|(known, _)| known == word).map(|(_, offset)| *offset)
    }
}

struct Reader<'a> {
    text: &'a str,
    offset: usize,
    words: Vec<(String, usize)>,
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

    fn accept(&mut self, word: &str) {
        self.words.push((word.into(), self.offset));
        self.offset += word.len();
    }

    fn name(&mut self) -> Result<Option<String>, ConfigError> {
        self.take(",")?;
        let word = self.word()?;
        if word.is_empty() || KEYWORDS.contains(&word) {
            return Ok(None);
        }
        self.accept(word);
        Ok(Some(word.into()))
    }

    fn required_name(&mut self) -> Result<String, ConfigError> {
        self.name()?.ok_or_else(|| self.error("expected a name"))
    }

    fn names(&mut self) -> Result<Vec<String>, ConfigError> {
        std::iter::from_fn(|| self.name().transpose()).collect()
    }

    /// For a section that has room for one name.
    fn only_name(&mut self, place: &mut Option<String>) -> Result<(), ConfigError> {
        let word = self.word()?;
        if let Some(earlier) = place.as_ref().filter(|earlier| *earlier != word) {
            return Err(self.error(&format!("this section has named `{earlier}` already")));
        }
        *place = Some(self.required_name()?);
        Ok(())
    }

    fn truth(&mut self) -> Result<bool, ConfigError> {
        let word = self.word()?;
        if word != "TRUE" && word != "FALSE" {
            return Err(self.error("expected TRUE or FALSE"));
        }
        self.accept(word);
        Ok(word == "TRUE")
    }

    fn setting(&mut self, name: String, config: &mut Config) -> Result<(), ConfigError> {
        if self.take("(")? {
            let arguments = self.values(")", 0)?;
            if !self.take("=")? {
                return Err(self.error("expected `=`"));
            }
            config.points.push(Point { name, arguments, value: self.value(0)? });
            return Ok(());
        }
        let is_override = self.take("<-")?;
        if !is_override && !self.take("=")? {
            return Err(self.error("expected `=` or `<-`"));
        }
        if self.take("[")? {
            let Some(module) = self.name()?.filter(|_| self.take("]") == Ok(true)) else {
                return Err(self.error("expected a module's name and `]`"));
            };
            config.modules.insert(config.settings.len(), module);
        }
        let setting = match is_override {
            true => Setting::Override(self.required_name()?),
            false => Setting::Value(self.value(0)?),
        };
        config.settings.push((name, setting));
        Ok(())
    }

    /// After an opening bracket, up to and with the closing one.
    fn values(&mut self, closing: &str, depth: usize) -> Result<Vec<Value>, ConfigError> {
        let mut values = Vec::new();
        while !self.take(closing)? {
            if !values.is_empty() && !self.take(",")? {
                return Err(self.error(&format!("expected `,` or `{closing}`")));
            }
            values.push(self.value(depth)?);
        }
        Ok(values)
    }

    fn value(&mut self, depth: usize) -> Result<Value, ConfigError> {
        if depth < DEEPEST_SET && self.take("{")? {
            return self.values("}", depth + 1).map(Value::set);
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
        self.accept(word);
        Ok(value)
    }

    /// After the opening quote.
    fn string(&mut self) -> Result<Value, ConfigError> {
        let (mut text, mut characters) = (String::new(), self.text[self.offset..].char_indices());
        while let Some((at, character)) = characters.next().filter(|(_, c)| *c != '\n') {
            text.push(match character {
                '"' => {
                    self.words.push((text.clone(), self.offset));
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
