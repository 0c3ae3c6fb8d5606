//! Lanes for arcs that run side by side, so that none overlap and those that nest are drawn nested.

/// A lane, from 0, for each span of rows. Spans that overlap get different lanes, and a span that
/// holds another gets a higher one. Spans that only touch may share a lane.
pub fn nested(spans: &[(usize, usize)]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..spans.len()).collect();
    order.sort_unstable_by_key(|&index| (spans[index].1, std::cmp::Reverse(spans[index].0)));
    // The span that each lane took last, which is the one that ends latest.
    let mut latest: Vec<(usize, usize)> = Vec::new();
    let mut lanes = vec![0; spans.len()];
    for index in order {
        let (start, _) = spans[index];
        let above = latest.iter().rposition(|inner| inner.0 >= start).map_or(0, |lane| lane + 1);
        let lane =
            (above..latest.len()).find(|&lane| latest[lane].1 <= start).unwrap_or(latest.len());
        match latest.get_mut(lane) {
            Some(slot) => *slot = spans[index],
            None => latest.push(spans[index]),
        }
        lanes[index] = lane;
    }
    lanes
}

/// The distance between lanes: `roomy` while they are few, and less as they grow many.
pub fn pitch(lanes: usize, roomy: i32, tight: i32) -> i32 {
    (roomy * 12 / lanes.max(1) as i32).clamp(tight, roomy)
}

#[cfg(test)]
mod tests {
    #[test]
    fn nested_spans_get_rising_lanes_and_a_chain_of_overlaps_needs_only_two() {
        assert_eq!(super::nested(&[(0, 9), (1, 4), (2, 3), (5, 8)]), [2, 1, 0, 0]);
        assert_eq!(super::nested(&[(0, 3), (2, 5), (4, 7), (6, 9)]), [0, 1, 0, 1]);
    }
}
