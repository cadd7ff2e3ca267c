//! Assembled matrices, row by row with ascending columns.

use crate::operator::Operator;
use crate::threads::{WORTH_THREADS, on_threads};
use crate::vectors::Lent;
use napi_derive::napi;
use rayon::prelude::*;

#[derive(Clone, Default)]
pub struct Row {
    pub columns: Vec<u32>,
    pub values: Vec<f64>,
}

impl Row {
    pub fn entries(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.columns.iter().zip(&self.values).map(|(&column, &value)| (column as usize, value))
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
    #[inline(always)]
    pub fn add(&mut self, column: usize, value: f64) {
        if self.values[column].is_none() {
            self.touched.push(column as u32);
        }
        *self.values[column].get_or_insert(0.0) += value;
    }

    fn take(&mut self) -> Row {
        self.touched.sort_unstable();
        let values = self.touched.iter().map(|&column| self.values[column as usize].take().unwrap()).collect();
        let row = Row { columns: self.touched.clone(), values };
        self.touched.clear();
        row
    }
}

#[napi]
#[derive(Default)]
pub struct Sparse {
    pub(crate) rows: Vec<Row>,
    pub(crate) columns: usize,
}

impl Sparse {
    fn build(rows: usize, columns: usize, fill: impl Fn(usize, &mut RowSum) + Send + Sync) -> Self {
        let empty = || RowSum { values: vec![None; columns], touched: Vec::new() };
        let build_row = |sum: &mut RowSum, row: usize| {
            fill(row, sum);
            sum.take()
        };
        let rows = on_threads(|| (0..rows).into_par_iter().with_min_len(1024).map_init(empty, build_row).collect());
        Self { rows, columns }
    }
}

#[napi]
impl Sparse {
    #[napi(factory, catch_unwind)]
    pub fn assemble(operator: &Operator) -> Self {
        let mut sources = vec![Vec::new(); operator.rows];
        for (group, cell) in operator.cells() {
            for (local, &row) in group.rows_of(cell).iter().enumerate().filter(|(_, row)| **row >= 0) {
                sources[row as usize].push((group, cell as u32, local as u32));
            }
        }
        Self::build(operator.rows, operator.columns, |row, sum| {
            for &(group, cell, local) in &sources[row] {
                let columns = group.columns_of(cell as usize);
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
        Self::build(self.rows.len(), self.columns, |row, sum| {
            self.rows[row].entries().for_each(|(column, value)| sum.add(column, value));
            for (k, factor) in left.rows[row].entries() {
                right.rows[k].entries().for_each(|(column, value)| sum.add(column, scale * factor * middle[k] * value));
            }
        })
    }

    /// y += scale · A x
    #[napi(catch_unwind)]
    pub fn multiply_add(&self, y: Lent<f64>, x: &[f64], scale: f64) {
        assert_eq!((y.len(), x.len()), (self.rows.len(), self.columns));
        let add = |(y, row): (&mut f64, &Row)| *y += scale * sparse_dot(&row.columns, &row.values, x);
        if y.len() * 50 < WORTH_THREADS {
            y.iter_mut().zip(&self.rows).for_each(add);
        } else {
            on_threads(|| y.par_iter_mut().zip(&self.rows).with_min_len(512).for_each(add));
        }
    }

    #[napi]
    pub fn free(&mut self) {
        *self = Self::default();
    }
}
