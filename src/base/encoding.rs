//! Text files as they are saved.

/// Decodes a file as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark.
///
/// The error is the cause, for a message.
pub fn decode(mut bytes: Vec<u8>) -> Result<String, String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, rest) = bytes.as_chunks::<2>();
        if !rest.is_empty() {
            return Err("it is UTF-16, and cut short".to_owned());
        }
        char::decode_utf16(pairs.iter().copied().map(unit))
            .collect::<Result<String, _>>()
            .map_err(|_| "it is not valid UTF-16".to_owned())
    };
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err("it is UTF-32".to_owned()),
        [0xFF, 0xFE, ..] => return utf16(&bytes[2..], u16::from_le_bytes),
        [0xFE, 0xFF, ..] => return utf16(&bytes[2..], u16::from_be_bytes),
        [1..=0x7F, 0, _, 0, ..] => return utf16(&bytes, u16::from_le_bytes),
        [0, 1..=0x7F, 0, ..] => return utf16(&bytes, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, ..] => drop(bytes.drain(..3)),
        _ => {}
    }
    String::from_utf8(bytes).map_err(|error| match error.utf8_error() {
        error if error.error_len().is_none() => "it is cut short".to_owned(),
        error => format!("it is not UTF-8 or UTF-16 text (see byte {})", error.valid_up_to()),
    })
}
