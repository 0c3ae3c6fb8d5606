//! Looking for integers that satisfy some [`Knowledge`], by halving each variable's range. What it
//! finds is only a guess, since what is not refuted may still be false.

use super::{Fact, Knowledge, Polynomial};

/// The largest size of an integer that is tried. It fits in ML's too.
const LARGEST: i64 = 1 << 60;
/// The most ranges that are looked at.
const MOST_RANGES: u32 = 3000;

impl Knowledge {
    /// This, with a value for each of these polynomials, each as small as those before it allow.
    pub fn solved_for(&self, unknowns: &[Polynomial]) -> Option<Knowledge> {
        let mut ranges_left = MOST_RANGES;
        self.fixing(unknowns, &mut ranges_left)
    }

    fn fixing(&self, unknowns: &[Polynomial], ranges_left: &mut u32) -> Option<Knowledge> {
        let Some((unknown, others)) = unknowns.split_first() else { return Some(self.clone()) };
        if self.normal(unknown).degree() == 0 {
            return self.fixing(others, ranges_left);
        }
        // Each range runs from its end nearer to zero, and the last is tried first.
        let mut ranges = vec![(-1, -LARGEST), (1, LARGEST), (0, 0)];
        while let Some((near, far)) = ranges.pop() {
            *ranges_left = ranges_left.checked_sub(1)?;
            let within = self
                .and(&Fact::at_most(&near.min(far).into(), unknown))
                .and_then(|known| known.and(&Fact::at_most(unknown, &near.max(far).into())));
            let Some(within) = within else { continue };
            if near != far {
                let middle = near + (far - near) / 2;
                ranges.extend([(middle + far.signum(), far), (near, middle)]);
            } else if let Some(known) = within.and(&Fact::equal(unknown, &near.into()))
                && !known.is_absurd()
                && let Some(solved) = known.fixing(others, ranges_left)
            {
                return Some(solved);
            }
        }
        None
    }
}
