//! Showing that a [`System`] of linear constraints has no solution in the integers.
//!
//! Equations go first, by changes of variable that keep to the integers. Then variables are
//! eliminated as Fourier and Motzkin did, with each bound rounded. An overflow gives up.

use rustc_hash::FxHashMap;

/// Elimination gives up with more inequalities than this.
const MOST_ROWS: usize = 400;

/// The constant, and then each variable's coefficient.
pub type Row = Vec<i128>;

#[derive(Clone, Default)]
pub struct System {
    /// Each is zero.
    pub equations: Vec<Row>,
    /// None is negative.
    pub inequalities: Vec<Row>,
}

enum End {
    Absurd,
    Unrefuted,
}

fn gcd(mut one: u128, mut other: u128) -> u128 {
    while other != 0 {
        (one, other) = (other, one % other);
    }
    one
}

/// What divides every variable's coefficient; zero if there is no variable.
fn content(row: &Row) -> Result<i128, End> {
    let mut divisor = 0;
    for coefficient in row[1..].iter().filter(|&&coefficient| coefficient != 0) {
        divisor = gcd(coefficient.unsigned_abs(), divisor);
        if divisor == 1 {
            break;
        }
    }
    i128::try_from(divisor).map_err(|_| End::Unrefuted)
}

fn add_multiple(row: &mut Row, times: i128, other: &Row) -> Result<(), End> {
    for (ours, &theirs) in row.iter_mut().zip(other).filter(|(_, theirs)| **theirs != 0) {
        let sum = theirs.checked_mul(times).and_then(|product| product.checked_add(*ours));
        *ours = sum.filter(|&sum| sum != i128::MIN).ok_or(End::Unrefuted)?;
    }
    Ok(())
}

impl System {
    /// Says whether it has no solution, and adds what that took to `work`. Its rows must be of one
    /// length, and have no `i128::MIN`.
    pub fn refute(mut self, work: &mut u64) -> bool {
        loop {
            *work += 1 + (self.equations.len() + self.inequalities.len()) as u64;
            if let Err(end) = self.advance() {
                return matches!(end, End::Absurd);
            }
        }
    }

    fn advance(&mut self) -> Result<(), End> {
        if let Some(equation) = self.equations.pop() {
            return self.use_equation(equation);
        }
        self.tighten()?;
        if self.equations.is_empty() { self.eliminate() } else { Ok(()) }
    }

    /// Shifts the variable with the least coefficient so that the others' become less still. If
    /// that coefficient is one, the variable is then zero.
    fn use_equation(&mut self, mut equation: Row) -> Result<(), End> {
        let divisor = content(&equation)?;
        if divisor == 0 {
            return if equation[0] == 0 { Ok(()) } else { Err(End::Absurd) };
        } else if equation[0] % divisor != 0 {
            return Err(End::Absurd);
        }
        equation.iter_mut().for_each(|each| *each /= divisor);
        let columns = (1..equation.len()).filter(|&column| equation[column] != 0);
        let least = columns.min_by_key(|&column| equation[column].abs()).ok_or(End::Unrefuted)?;
        let pivot = equation[least];
        let mut shift: Row = equation.iter().map(|each| -each.div_euclid(pivot)).collect();
        if pivot.abs() != 1 {
            shift[least] = 0;
            self.equations.push(equation);
        }
        for row in self.equations.iter_mut().chain(&mut self.inequalities) {
            if row[least] != 0 {
                let times = row[least];
                add_multiple(row, times, &shift)?;
            }
        }
        Ok(())
    }

    /// Rounds each inequality, keeps the strongest of each direction, and makes an equation of two
    /// that meet.
    fn tighten(&mut self) -> Result<(), End> {
        let mut strongest: FxHashMap<Row, i128> = FxHashMap::default();
        for mut row in std::mem::take(&mut self.inequalities) {
            match content(&row)? {
                0 if row[0] < 0 => return Err(End::Absurd),
                0 => continue,
                1 => {}
                divisor => row.iter_mut().for_each(|each| *each = each.div_euclid(divisor)),
            }
            let constant = std::mem::take(&mut row[0]);
            let known = strongest.entry(row).or_insert(constant);
            *known = constant.min(*known);
        }
        for (direction, &constant) in &strongest {
            let opposite: Row = direction.iter().map(|each| -each).collect();
            let gap = strongest.get(&opposite).and_then(|other| other.checked_add(constant));
            let mut row = direction.clone();
            row[0] = constant;
            match gap {
                Some(..0) => return Err(End::Absurd),
                Some(0) => self.equations.push(row),
                _ => self.inequalities.push(row),
            }
        }
        Ok(())
    }

    fn eliminate(&mut self) -> Result<(), End> {
        let rows = std::mem::take(&mut self.inequalities);
        let cost = |column: usize| {
            let below = rows.iter().filter(|row| row[column] > 0).count();
            let above = rows.iter().filter(|row| row[column] < 0).count();
            // With a coefficient other than one, some of what the integers give is lost.
            let is_lossy = below * above > 0 && rows.iter().any(|row| row[column].abs() > 1);
            (below + above > 0).then_some((is_lossy, below * above, column))
        };
        let width = rows.first().map_or(0, Vec::len);
        let (_, made, column) = (1..width).filter_map(cost).min().ok_or(End::Unrefuted)?;
        if made + rows.len() > MOST_ROWS {
            return Err(End::Unrefuted);
        }
        for below in rows.iter().filter(|row| row[column] > 0) {
            for above in rows.iter().filter(|row| row[column] < 0) {
                let mut sum = vec![0; width];
                add_multiple(&mut sum, -above[column], below)?;
                add_multiple(&mut sum, below[column], above)?;
                self.inequalities.push(sum);
            }
        }
        self.inequalities.extend(rows.into_iter().filter(|row| row[column] == 0));
        Ok(())
    }
}
