//! Decodes text files in the encodings that editors and shells save them in.

const UTF8_MARK: [u8; 3] = [0xEF, 0xBB, 0xBF];

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. The error is a cause for a message.
pub fn decode(mut bytes: Vec<u8>) -> Result<String, String> {
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err("it is UTF-32".to_owned()),
        [0xFF, 0xFE, ..] => return decode_utf16(&bytes[2..], u16::from_le_bytes),
        [0xFE, 0xFF, ..] => return decode_utf16(&bytes[2..], u16::from_be_bytes),
        // Without a mark, the zero bytes beside the first ASCII characters tell the byte order.
        [1..=0x7F, 0, _, 0, ..] => return decode_utf16(&bytes, u16::from_le_bytes),
        [0, 1..=0x7F, 0, ..] => return decode_utf16(&bytes, u16::from_be_bytes),
        _ => {}
    }
    if bytes.starts_with(&UTF8_MARK) {
        bytes.drain(..UTF8_MARK.len());
    }
    String::from_utf8(bytes).map_err(|error| {
        let error = error.utf8_error();
        if error.error_len().is_none() {
            return "it is cut short".to_owned();
        }
        format!("it is not UTF-8 or UTF-16 text (see byte {})", error.valid_up_to())
    })
}

fn decode_utf16(bytes: &[u8], to_unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, rest) = bytes.as_chunks::<2>();
    if !rest.is_empty() {
        return Err("it is UTF-16, and cut short".to_owned());
    }
    let units: Vec<u16> = pairs.iter().copied().map(to_unit).collect();
    String::from_utf16(&units).map_err(|_| "it is not valid UTF-16".to_owned())
}
