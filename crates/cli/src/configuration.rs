//! Reads a TLC configuration file, and says where in it things are.

use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

use tlaps_checker::Config;
use tlaps_syntax::{LineIndex, MAX_FILE_SIZE, decode};

pub struct ConfigFile {
    pub config: Config,
    path: PathBuf,
    lines: LineIndex,
}

impl ConfigFile {
    /// The error is a message that starts with the place.
    pub fn read(path: &Path) -> Result<ConfigFile, String> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| format!("{}: {error}", path.display()))?;
        if bytes.len() > MAX_FILE_SIZE {
            return Err(format!("{}: larger than {MAX_FILE_SIZE} bytes", path.display()));
        }
        let text = decode(&bytes);
        let empty = ConfigFile {
            config: Config::default(),
            path: path.into(),
            lines: LineIndex::new(&text),
        };
        let is_module = path.extension().is_some_and(|extension| extension == "tla");
        let section = if is_module { embedded(&text) } else { Some(0..text.len()) };
        let section = section
            .ok_or_else(|| format!("{}: it has no `---- CONFIG` section", path.display()))?;
        // Spaces before it keep the offsets those of the file.
        match Config::parse(&(" ".repeat(section.start) + &text[section])) {
            Ok(config) => Ok(ConfigFile { config, ..empty }),
            Err(error) => Err(format!("{}: {error}", empty.place(Some(error.offset)))),
        }
    }

    /// `Lock.cfg:3:7`, or only the file if the word is not in it.
    pub fn place_of(&self, word: Option<&str>) -> String {
        self.place(word.and_then(|word| self.config.offset_of(word)))
    }

    fn place(&self, offset: Option<usize>) -> String {
        let position = offset.map(|offset| self.lines.position(offset as u32));
        let suffix = position.map(|it| format!(":{}:{}", it.line, it.column)).unwrap_or_default();
        format!("{}{suffix}", self.path.display())
    }
}

/// TLC lets a module's file have its configuration too, between `---- CONFIG Name ----` and `====`.
pub fn embedded(text: &str) -> Option<Range<usize>> {
    let mut lines = text.split_inclusive('\n').scan(0, |end, line| {
        *end += line.len();
        Some((*end - line.len()..*end, line))
    });
    let is_header = |line: &str| {
        line.starts_with("----") && line.trim_start_matches(['-', ' ']).starts_with("CONFIG ")
    };
    let start = lines.find(|(_, line)| is_header(line))?.0.end;
    Some(
        start
            ..lines
                .find(|(_, line)| line.starts_with("===="))
                .map_or(text.len(), |(place, _)| place.start),
    )
}
