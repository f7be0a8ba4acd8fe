//! Comments at the ends of neighbouring lines, in one column.

use crate::bits::text::{LINE_WIDTH, longest};

/// The spaces before a comment, and its text.
pub(super) type Remark = (String, String);

/// The remark of each of `values`, if there is room. The rest of each line takes `taken` columns.
pub(super) fn aligned_remarks<'a>(
    values: &[String],
    remarks: impl Iterator<Item = &'a Option<String>>,
    taken: usize,
) -> Vec<Option<Remark>> {
    let room = LINE_WIDTH.saturating_sub(taken);
    let widest = longest(values.iter().filter(|value| value.len() <= room));
    let aligned = |(value, remark): (&String, &Option<String>)| {
        let fits = |text: &&String| widest + "  // ".len() + text.len() <= room;
        let gap = " ".repeat(widest.checked_sub(value.len())?);
        Some((gap, remark.as_ref().filter(fits)?.clone()))
    };
    values.iter().zip(remarks).map(aligned).collect()
}
