//! ILU(0). On a symmetric matrix this is the incomplete Cholesky factorisation IC(0).

use crate::sparse::{Sparse, sparse_dot};
use crate::vectors::Lent;
use napi_derive::napi;

#[napi]
#[derive(Default)]
pub struct Incomplete {
    factors: Sparse,
    diagonal_at: Vec<usize>,
    broke_down: bool,
}

#[napi]
impl Incomplete {
    /// The diagonal is first multiplied by 1 + shift. A pivot that changes its sign is a breakdown.
    #[napi(constructor, catch_unwind)]
    pub fn new(matrix: &Sparse, shift: f64) -> Self {
        let (mut factors, size) = (matrix.clone(), matrix.ends.len());
        let (mut diagonal_at, mut work) = (Vec::<usize>::with_capacity(size), vec![0.0; size]);
        for i in 0..size {
            let row = matrix.row(i);
            let diagonal = row.columns.binary_search(&(i as u32)).expect("the matrix lacks a diagonal entry");
            row.entries().for_each(|(column, value)| work[column] = value);
            work[i] *= 1.0 + shift;
            for k in row.columns[..diagonal].iter().map(|&k| k as usize) {
                let (pivot_row, at) = (factors.row(k), diagonal_at[k]);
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
            let values = &mut factors.values[matrix.span(i)];
            values.iter_mut().zip(row.columns).for_each(|(value, &column)| *value = work[column as usize]);
            diagonal_at.push(diagonal);
        }
        Self { factors, diagonal_at, broke_down: false }
    }

    #[napi(getter)]
    pub fn broke_down(&self) -> bool {
        self.broke_down
    }

    #[napi(catch_unwind)]
    pub fn solve(&self, x: Lent<f64>) {
        assert_eq!(x.len(), self.diagonal_at.len());
        let rows = || self.diagonal_at.iter().enumerate().map(|(i, &at)| (i, at, self.factors.row(i)));
        for (i, at, row) in rows() {
            x[i] -= sparse_dot(&row.columns[..at], &row.values[..at], x);
        }
        for (i, at, row) in rows().rev() {
            x[i] = (x[i] - sparse_dot(&row.columns[at + 1..], &row.values[at + 1..], x)) / row.values[at];
        }
    }

    #[napi]
    pub fn free(&mut self) {
        *self = Self::default();
    }
}
