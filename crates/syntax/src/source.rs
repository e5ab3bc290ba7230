//! From the bytes of a file to text, and from offsets in the text to lines and columns.

mod decode;
mod lines;

pub use decode::decode;
pub use lines::{LineIndex, Position};
