//! Assembled matrices, row by row with ascending columns.

use crate::operator::Operator;
use crate::threads::{WORTH_THREADS, on_threads};
use crate::vectors::Lent;
use napi_derive::napi;
use rayon::prelude::*;

/// Rows are handed to threads in runs of this many.
const BAND: usize = 4096;

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub columns: &'a [u32],
    pub values: &'a [f64],
}

impl Row<'_> {
    pub fn entries(self) -> impl Iterator<Item = (usize, f64)> {
        self.columns.iter().zip(self.values).map(|(&column, &value)| (column as usize, value))
    }

    #[inline(always)]
    pub fn dot(self, x: &[f64]) -> f64 {
        sparse_dot(self.columns, self.values, x)
    }
}

#[inline(always)]
pub fn sparse_dot(columns: &[u32], values: &[f64], x: &[f64]) -> f64 {
    // Four running sums hide the latency of each addition.
    let mut sums = [0.0; 4];
    let (columns, values) = (columns.as_chunks::<4>(), values.as_chunks::<4>());
    for (columns, values) in columns.0.iter().zip(values.0) {
        (0..4).for_each(|k| sums[k] += values[k] * x[columns[k] as usize]);
    }
    let rest: f64 = columns.1.iter().zip(values.1).map(|(&column, value)| value * x[column as usize]).sum();
    sums.iter().sum::<f64>() + rest
}

/// Gathers the entries of one row in any order.
pub struct RowSum {
    values: Vec<Option<f64>>,
    touched: Vec<u32>,
}

impl RowSum {
    pub fn new(columns: usize) -> Self {
        Self { values: vec![None; columns], touched: Vec::new() }
    }

    #[inline(always)]
    pub fn add(&mut self, column: usize, value: f64) {
        if self.values[column].is_none() {
            self.touched.push(column as u32);
        }
        *self.values[column].get_or_insert(0.0) += value;
    }

    pub fn move_to(&mut self, matrix: &mut Sparse) {
        self.touched.sort_unstable();
        matrix.values.extend(self.touched.iter().map(|&column| self.values[column as usize].take().unwrap()));
        matrix.indices.append(&mut self.touched);
        matrix.ends.push(matrix.indices.len());
    }
}

#[napi]
#[derive(Clone, Default)]
pub struct Sparse {
    pub(crate) ends: Vec<usize>,
    pub(crate) indices: Vec<u32>,
    pub(crate) values: Vec<f64>,
    columns: usize,
}

impl Sparse {
    pub fn build(rows: usize, columns: usize, fill: impl Fn(usize, &mut RowSum) + Send + Sync) -> Self {
        let empty = || RowSum::new(columns);
        let build_band = |sum: &mut RowSum, first: usize| {
            let mut band = Self::default();
            for row in first..rows.min(first + BAND) {
                fill(row, sum);
                sum.move_to(&mut band);
            }
            band
        };
        let bands: Vec<Self> =
            on_threads(|| (0..rows).into_par_iter().step_by(BAND).map_init(empty, build_band).collect());
        let entries = bands.iter().map(|band| band.values.len()).sum();
        let mut matrix = Self {
            columns,
            indices: Vec::with_capacity(entries),
            values: Vec::with_capacity(entries),
            ends: Vec::new(),
        };
        for band in bands {
            matrix.ends.extend(band.ends.iter().map(|end| end + matrix.values.len()));
            matrix.indices.extend(band.indices);
            matrix.values.extend(band.values);
        }
        matrix
    }

    pub fn diagonal(&self) -> Vec<f64> {
        (0..self.ends.len()).map(|i| self.row(i).entries().find(|entry| entry.0 == i).map_or(0.0, |e| e.1)).collect()
    }

    pub fn transposed(&self) -> Self {
        let mut rows = vec![Vec::new(); self.columns];
        (0..self.ends.len()).for_each(|i| self.row(i).entries().for_each(|(j, value)| rows[j].push((i, value))));
        Self::build(self.columns, self.ends.len(), |j, sum| rows[j].iter().for_each(|&(i, value)| sum.add(i, value)))
    }

    pub fn times(&self, right: &Self) -> Self {
        Self::build(self.ends.len(), right.columns, |row, sum| {
            for (k, factor) in self.row(row).entries() {
                right.row(k).entries().for_each(|(column, value)| sum.add(column, factor * value));
            }
        })
    }

    pub fn bytes(&self) -> usize {
        8 * self.ends.len() + 12 * self.values.len()
    }

    #[inline(always)]
    pub fn span(&self, row: usize) -> std::ops::Range<usize> {
        (if row == 0 { 0 } else { self.ends[row - 1] })..self.ends[row]
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> Row<'_> {
        Row { columns: &self.indices[self.span(row)], values: &self.values[self.span(row)] }
    }
}

#[napi]
impl Sparse {
    #[napi(factory, catch_unwind)]
    pub fn assemble(operator: &Operator) -> Self {
        let mut sources = vec![Vec::new(); operator.rows];
        for (group, cell) in operator.cells() {
            for (local, &row) in group.layout.rows_of(cell).iter().enumerate().filter(|(_, row)| **row >= 0) {
                sources[row as usize].push((group, cell as u32, local as u32));
            }
        }
        Self::build(operator.rows, operator.columns, |row, sum| {
            for &(group, cell, local) in &sources[row] {
                let columns = group.layout.columns_of(cell as usize);
                group.for_each_in_row(cell as usize, local as usize, |j, value| {
                    if columns[j] >= 0 {
                        sum.add(columns[j] as usize, value);
                    }
                });
            }
        })
    }

    /// self + scale · left · diag(middle) · right
    #[napi(catch_unwind)]
    pub fn plus_product(&self, scale: f64, left: &Sparse, middle: &[f64], right: &Sparse) -> Sparse {
        Self::build(self.ends.len(), self.columns, |row, sum| {
            self.row(row).entries().for_each(|(column, value)| sum.add(column, value));
            for (k, factor) in left.row(row).entries() {
                right.row(k).entries().for_each(|(column, value)| sum.add(column, scale * factor * middle[k] * value));
            }
        })
    }

    /// y += scale · A x
    #[napi(catch_unwind)]
    pub fn multiply_add(&self, y: Lent<f64>, x: &[f64], scale: f64) {
        assert_eq!((y.len(), x.len()), (self.ends.len(), self.columns));
        let add = |(band, y): (usize, &mut [f64])| {
            for (i, y) in (band * BAND..).zip(y) {
                *y += scale * sparse_dot(self.row(i).columns, self.row(i).values, x);
            }
        };
        if self.values.len() < WORTH_THREADS / 4 {
            y.chunks_mut(BAND).enumerate().for_each(add);
        } else {
            on_threads(|| y.par_chunks_mut(BAND).enumerate().for_each(add));
        }
    }

    #[napi]
    pub fn free(&mut self) {
        *self = Self::default();
    }
}
