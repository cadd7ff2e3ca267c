//! Incomplete Cholesky, Uᵀ U, that keeps entries by their size. Without a drop tolerance it is the complete one.

use crate::sparse::{RowSum, Sparse};
use crate::vectors::Lent;
use napi_derive::napi;

#[napi]
#[derive(Default)]
pub struct ThresholdCholesky {
    /// Of the matrix with its diagonal scaled to one, without the pivots.
    upper: Sparse,
    pivots: Vec<f64>,
    scale: Vec<f64>,
    broke_down: bool,
}

impl ThresholdCholesky {
    pub fn solve_in_place(&self, x: &mut [f64]) {
        assert_eq!(x.len(), self.pivots.len());
        x.iter_mut().zip(&self.scale).for_each(|(x, scale)| *x *= scale);
        for (i, pivot) in self.pivots.iter().enumerate() {
            let own = x[i] / pivot;
            x[i] = own;
            self.upper.row(i).entries().for_each(|(j, value)| x[j] -= value * own);
        }
        for (i, pivot) in self.pivots.iter().enumerate().rev() {
            x[i] = (x[i] - self.upper.row(i).dot(x)) / pivot;
        }
        x.iter_mut().zip(&self.scale).for_each(|(x, scale)| *x *= scale);
    }
}

#[napi]
impl ThresholdCholesky {
    /// An entry is dropped below `drop_tolerance` times the sum of the sizes in its row of the upper triangle.
    /// The diagonal is first multiplied by 1 + shift.
    #[napi(constructor, catch_unwind)]
    pub fn new(matrix: &Sparse, drop_tolerance: f64, shift: f64) -> Self {
        let scale: Vec<f64> = matrix.diagonal().iter().map(|d| 1.0 / d.sqrt()).collect();
        let (mut upper, mut pivots) = (Sparse::default(), Vec::new());
        // For each column, the finished rows whose next entry lies in it, with that entry's place.
        let mut waiting: Vec<Vec<(usize, usize)>> = vec![Vec::new(); scale.len()];
        let mut sum = RowSum::new(scale.len());
        for i in 0..scale.len() {
            let mut size = 0.0;
            sum.add(i, shift);
            for (j, value) in matrix.row(i).entries().filter(|entry| entry.0 >= i) {
                sum.add(j, value * scale[i] * scale[j]);
                size += (value * scale[i] * scale[j]).abs();
            }
            for (row, at) in std::mem::take(&mut waiting[i]) {
                (at..upper.ends[row])
                    .for_each(|k| sum.add(upper.indices[k] as usize, -upper.values[at] * upper.values[k]));
                if at + 1 < upper.ends[row] {
                    waiting[upper.indices[at + 1] as usize].push((row, at + 1));
                }
            }
            let mut full = Sparse::default();
            sum.move_to(&mut full);
            if !full.values[0].is_finite() || full.values[0] < 1e-14 {
                return Self { broke_down: true, ..Self::default() };
            }
            let (pivot, first) = (full.values[0].sqrt(), upper.values.len());
            for (j, value) in full.row(0).entries().skip(1).filter(|entry| entry.1.abs() > drop_tolerance * size) {
                upper.indices.push(j as u32);
                upper.values.push(value / pivot);
            }
            if let Some(&column) = upper.indices.get(first) {
                waiting[column as usize].push((i, first));
            }
            upper.ends.push(upper.values.len());
            pivots.push(pivot);
        }
        Self { upper, pivots, scale, broke_down: false }
    }

    #[napi(getter)]
    pub fn broke_down(&self) -> bool {
        self.broke_down
    }

    #[napi(getter)]
    pub fn bytes(&self) -> f64 {
        (self.upper.bytes() + 16 * self.pivots.len()) as f64
    }

    #[napi(catch_unwind)]
    pub fn solve(&self, x: Lent<f64>) {
        self.solve_in_place(x);
    }

    #[napi]
    pub fn free(&mut self) {
        *self = Self::default();
    }
}
