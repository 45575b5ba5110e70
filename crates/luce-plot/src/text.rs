//! Lists and subscripts as text. Numbers are written by `luce_digits`.

/// An index from 0 as a subscript from 1.
pub fn subscript(index: usize) -> String {
    (index + 1)
        .to_string()
        .chars()
        .filter_map(|c| char::from_u32(0x2080 + c.to_digit(10)?))
        .collect()
}

/// "A", "A and B" or "A, B and C".
pub fn listing(mut parts: Vec<String>) -> String {
    let last = parts.pop().unwrap_or_default();
    if parts.is_empty() {
        last
    } else {
        format!("{} and {last}", parts.join(", "))
    }
}
