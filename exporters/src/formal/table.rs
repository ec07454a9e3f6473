//! Tables that an assistant can look a number up in quickly: binary trees, by the number's bits from the lowest.

/// A table for the numbers below `size`, with these values and `otherwise` for the rest.
pub(super) fn table(size: usize, values: &[(usize, String)], otherwise: &str) -> String {
    let first = values.first().map_or(otherwise, |(_, value)| value);
    if values.is_empty() || (values.len() == size && values.iter().all(|(_, value)| value == first)) {
        return format!("(Tip {first})");
    }
    let half = |odd: usize| {
        let values = values.iter().filter(|(x, _)| x % 2 == odd).map(|(x, value)| (x / 2, value.clone()));
        table((size + 1 - odd) / 2, &Vec::from_iter(values), otherwise)
    };
    format!("(Fork {} {})", half(0), half(1))
}
