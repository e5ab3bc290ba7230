//! Cuts the input into messages, and finds the next one after any damage.

use std::io::{self, BufRead, Read};

/// Room for the largest module, with every character escaped.
const LONGEST_MESSAGE: u64 = 8 * tlaps_syntax::MAX_FILE_SIZE as u64;
const LONGEST_LINE: u64 = 1 << 20;

/// The body of the next message, or nothing at the end of the input.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST_LINE).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        match length {
            Some(length) if line.trim_ascii().is_empty() => {
                let mut body = Vec::new();
                input.take(length).read_to_end(&mut body)?;
                return Ok(Some(body));
            }
            _ => length = content_length(&line).or(length),
        }
    }
}

/// The header need not start the line: the rest of a damaged message may come before it.
fn content_length(line: &[u8]) -> Option<u64> {
    let line = String::from_utf8_lossy(line).to_ascii_lowercase();
    let length = line.rsplit_once("content-length:")?.1.trim().parse().ok();
    length.filter(|length| *length <= LONGEST_MESSAGE)
}

#[cfg(test)]
mod tests {
    use super::read;

    #[test]
    fn the_message_after_damage_is_found() {
        let damage: [&[u8]; 5] = [
            b"",
            b"\xff\xfe noise",
            b"Content-Length: many\r\n\r\n{}",
            b"Content-Length: 99999999999\r\n\r\n",
            b"Content-Type: text\r\n\r\n",
        ];
        for before in damage {
            let bytes = [before, b"content-length: 2\r\nContent-Type: x\r\n\r\nok"].concat();
            let mut input = bytes.as_slice();
            assert_eq!(read(&mut input).unwrap().as_deref(), Some(&b"ok"[..]));
            assert_eq!(read(&mut input).unwrap(), None);
        }
    }
}
