//! What a first-order prover needs to know of some data ranges: the regions into which they cut the values.

use alcert_checker::data::Values;

/// The most regions. Patterns can double their number with each range, so past this a range cuts no further.
const MAX_REGIONS: usize = 256;

/// The values that lie in some ranges and outside others. A range is given by its row, with whether they lie in it.
#[derive(Clone)]
pub(super) struct Region {
    pub values: Values,
    /// The ranges that mark it out.
    pub cases: Vec<(usize, bool)>,
    /// Those that hold all of it, or none.
    pub settled: Vec<(usize, bool)>,
    /// The most values that it has, if those are few enough to list.
    pub size: Option<usize>,
}

/// The regions of which there is something to say. One of up to `listed` values has a size.
pub(super) fn regions<'a>(ranges: impl Iterator<Item = &'a Values>, listed: u32) -> Vec<Region> {
    let mut regions = vec![Region { values: Values::all(), cases: Vec::new(), settled: Vec::new(), size: None }];
    for (row, range) in ranges.enumerate() {
        let sides = [range.not(), range.clone()];
        for number in 0..regions.len() {
            let (has_room, region) = (regions.len() < MAX_REGIONS, &mut regions[number]);
            let [outside, inside] = sides.each_ref().map(|side| region.values.and(side));
            if let Some(empty) = [&outside, &inside].iter().position(|part| part.at_most() == Some(0)) {
                region.settled.push((row, empty == 0));
            } else if has_room {
                let mut other = Region { values: outside, ..region.clone() };
                other.cases.push((row, false));
                region.cases.push((row, true));
                region.values = inside;
                regions.push(other);
            }
        }
    }
    for region in &mut regions {
        region.size = region.values.at_most().filter(|&size| size <= listed.into()).map(|size| size as usize);
    }
    regions.retain(|region| region.size.is_some() || !region.settled.is_empty());
    regions
}
