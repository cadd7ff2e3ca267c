//! ILU(0). On a symmetric matrix this is the incomplete Cholesky factorisation IC(0).

use crate::sparse::{Row, Sparse, sparse_dot};
use crate::vectors::Lent;
use napi_derive::napi;

#[napi]
#[derive(Default)]
pub struct Incomplete {
    rows: Vec<Row>,
    diagonal_at: Vec<usize>,
    broke_down: bool,
}

#[napi]
impl Incomplete {
    /// The diagonal is first multiplied by 1 + shift. A pivot that changes its sign is a breakdown.
    #[napi(constructor, catch_unwind)]
    pub fn new(matrix: &Sparse, shift: f64) -> Self {
        let mut rows = matrix.rows.clone();
        let mut diagonal_at: Vec<usize> = Vec::with_capacity(rows.len());
        let mut work = vec![0.0; rows.len()];
        for i in 0..rows.len() {
            let (done, rest) = rows.split_at_mut(i);
            let row = &mut rest[0];
            let diagonal = row.columns.binary_search(&(i as u32)).expect("the matrix lacks a diagonal entry");
            row.entries().for_each(|(column, value)| work[column] = value);
            work[i] *= 1.0 + shift;
            for k in row.columns[..diagonal].iter().map(|&k| k as usize) {
                let (pivot_row, at) = (&done[k], diagonal_at[k]);
                let factor = work[k] / pivot_row.values[at];
                work[k] = factor;
                // Fill outside the pattern lands in entries of `work` that are set afresh before they are read.
                for (&column, value) in pivot_row.columns[at + 1..].iter().zip(&pivot_row.values[at + 1..]) {
                    work[column as usize] -= factor * value;
                }
            }
            let share_left = work[i] / row.values[diagonal];
            if share_left.is_nan() || share_left < 1e-10 {
                return Self { broke_down: true, ..Self::default() };
            }
            row.values.iter_mut().zip(&row.columns).for_each(|(value, &column)| *value = work[column as usize]);
            diagonal_at.push(diagonal);
        }
        Self { rows, diagonal_at, broke_down: false }
    }

    #[napi(getter)]
    pub fn broke_down(&self) -> bool {
        self.broke_down
    }

    #[napi(catch_unwind)]
    pub fn solve(&self, x: Lent<f64>) {
        assert_eq!(x.len(), self.rows.len());
        for (i, (row, &at)) in self.rows.iter().zip(&self.diagonal_at).enumerate() {
            x[i] -= sparse_dot(&row.columns[..at], &row.values[..at], x);
        }
        for (i, (row, &at)) in self.rows.iter().zip(&self.diagonal_at).enumerate().rev() {
            x[i] = (x[i] - sparse_dot(&row.columns[at + 1..], &row.values[at + 1..], x)) / row.values[at];
        }
    }

    #[napi]
    pub fn free(&mut self) {
        *self = Self::default();
    }
}
