//! Decodes a file, however the user's editor saved it.

/// The text of a file in UTF-8, UTF-16 or a legacy code page, without its byte-order mark.
///
/// Line ends stay as they are. A byte that is not UTF-8 becomes one U+FFFD, which is harmless
/// in a comment and an error elsewhere: guessing the code page could make two different
/// strings equal.
pub fn decode(bytes: &[u8]) -> String {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => decode_utf8(rest),
        [0xFF, 0xFE, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        _ if is_mostly_zero(bytes, 1) => decode_utf16(bytes, u16::from_le_bytes),
        _ if is_mostly_zero(bytes, 0) => decode_utf16(bytes, u16::from_be_bytes),
        _ => decode_utf8(bytes),
    }
}

/// UTF-16 without a mark shows in the zero halves of its ASCII characters.
fn is_mostly_zero(bytes: &[u8], half: usize) -> bool {
    let sample = bytes.chunks_exact(2).take(512);
    let pairs = sample.len();
    sample.filter(|pair| pair[half] == 0).count() * 4 > pairs
}

fn decode_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        // One for each byte keeps the columns that a single-byte code page has.
        text.extend(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER));
    }
    text
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    char::decode_utf16(units)
        .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}
