//! Edits a file in place: all at once or not at all, and leaving every other byte as it is.

use std::io::{self, Write};
use std::path::Path;

use tlaps_syntax::decode;

use super::{Edit, edited};

#[derive(Debug, thiserror::Error)]
pub enum WriteError {
    #[error("it has changed since it was read")]
    Changed,
    #[error("it is read-only")]
    ReadOnly,
    #[error("its encoding is not understood")]
    Encoding,
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// Makes `edits` in the file, provided that it still holds `text`. It follows symbolic links.
pub fn write_edits(path: &Path, text: &str, edits: &[Edit]) -> Result<(), WriteError> {
    let path = path.canonicalize()?;
    let (bytes, permissions) = (std::fs::read(&path)?, std::fs::metadata(&path)?.permissions());
    if decode(&bytes) != text {
        return Err(WriteError::Changed);
    }
    if permissions.readonly() {
        return Err(WriteError::ReadOnly);
    }
    let wanted = edited(text, edits);
    let mut results = ENCODINGS.iter().filter_map(|encoding| encoding.splice(&bytes, text, edits));
    let result = results.find(|result| decode(result) == wanted).ok_or(WriteError::Encoding)?;
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    file.write_all(&result)?;
    file.as_file().set_permissions(permissions)?;
    file.as_file().sync_all()?;
    file.persist(&path).map_err(|failure| failure.error)?;
    Ok(())
}

#[derive(Clone, Copy)]
enum Encoding {
    /// Also any code page that agrees with ASCII.
    Utf8,
    Utf16(fn(u16) -> [u8; 2]),
}

/// The right one is that whose result decodes to the edited text.
const ENCODINGS: [Encoding; 3] =
    [Encoding::Utf8, Encoding::Utf16(u16::to_le_bytes), Encoding::Utf16(u16::to_be_bytes)];

impl Encoding {
    /// `text` is what `bytes` decode to.
    fn splice(self, bytes: &[u8], text: &str, edits: &[Edit]) -> Option<Vec<u8>> {
        let mark = self.encode("\u{feff}");
        let mut rest = bytes.strip_prefix(mark.as_slice()).unwrap_or(bytes);
        let (mut result, mut done) = (bytes[..bytes.len() - rest.len()].to_vec(), 0);
        for edit in edits {
            let range = edit.span.range();
            result.extend(self.take(&mut rest, &text[done..range.start])?);
            self.take(&mut rest, &text[range.clone()])?;
            result.extend(self.encode(&edit.text));
            done = range.end;
        }
        Some([&result, rest].concat())
    }

    /// Splits off the bytes that decode to `text`.
    fn take<'a>(self, bytes: &mut &'a [u8], text: &str) -> Option<&'a [u8]> {
        let length = match self {
            Encoding::Utf16(_) => 2 * text.encode_utf16().count(),
            // A byte that is not UTF-8 was decoded as one replacement character.
            Encoding::Utf8 => text.chars().try_fold(0, |at, character| {
                let mut buffer = [0; 4];
                let encoded = character.encode_utf8(&mut buffer).as_bytes();
                Some(at + if bytes.get(at..)?.starts_with(encoded) { encoded.len() } else { 1 })
            })?,
        };
        bytes.split_off(..length)
    }

    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Encoding::Utf8 => text.into(),
            Encoding::Utf16(bytes) => text.encode_utf16().flat_map(bytes).collect(),
        }
    }
}
