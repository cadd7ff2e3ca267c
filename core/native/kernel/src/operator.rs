//! A matrix kept as the sum of its cell matrices. Equal cells share one, so their product is one dense product.

use crate::cells::{CellMatrices, Table};
use crate::layout::{Layout, kept};
use crate::matvec::add_products;
use crate::real::Real;
use crate::threads::on_threads;
use crate::vectors::Lent;
use faer::MatRef;
use faer::reborrow::ReborrowMut;
use napi_derive::napi;
use rayon::prelude::*;
use std::sync::Arc;

struct Part {
    table: Arc<Table>,
    scale: f64,
    transposed: bool,
    row: usize,
    column: usize,
}

impl Part {
    fn of(&self, class: usize) -> MatRef<'_, f64> {
        if self.transposed { self.table.of(class).transpose() } else { self.table.of(class) }
    }
}

/// Cells of one type, whose matrices are sums of parts.
pub struct Group {
    pub layout: Arc<Layout>,
    pub class_of: Vec<i32>,
    parts: Vec<Part>,
}

impl Group {
    fn classes(&self) -> usize {
        self.class_of.iter().max().map_or(0, |&last| last as usize + 1)
    }

    /// Calls `visit(row, column, value)` on the entries of a class's parts, with indices within the cell.
    #[inline(always)]
    pub fn for_each_entry(&self, class: usize, mut visit: impl FnMut(usize, usize, f64)) {
        for part in &self.parts {
            let matrix = part.of(class);
            for (j, column) in matrix.col_iter().enumerate() {
                column
                    .iter()
                    .enumerate()
                    .for_each(|(i, value)| visit(part.row + i, part.column + j, part.scale * value));
            }
        }
    }

    /// Calls `visit(column, value)` on the entries of one row of a cell's parts.
    pub fn for_each_in_row(&self, cell: usize, row: usize, mut visit: impl FnMut(usize, f64)) {
        for part in &self.parts {
            let matrix = part.of(self.class_of[cell] as usize);
            if (part.row..part.row + matrix.nrows()).contains(&row) {
                (0..matrix.ncols()).for_each(|j| visit(part.column + j, part.scale * matrix[(row - part.row, j)]));
            }
        }
    }

    /// The whole matrix of each class, column-major.
    pub fn merged<T: Real>(&self) -> Vec<T> {
        let (height, size) = (self.layout.height, self.layout.height * self.layout.width);
        let mut values = vec![T::default(); self.classes() * size];
        on_threads(|| {
            values.par_chunks_mut(size).enumerate().for_each(|(class, matrix)| {
                self.for_each_entry(class, |i, j, value| matrix[j * height + i] += T::narrow(value))
            })
        });
        values
    }

    fn add_diagonal_to(&self, diagonal: &mut [f64]) {
        let (mut by_unknown, mut last_seen) = (Vec::new(), vec![(usize::MAX, 0); diagonal.len()]);
        for cell in 0..self.layout.cells {
            // Tied unknowns meet themselves off the cell's own diagonal, so a column links to earlier ones like it.
            by_unknown.clear();
            for (j, &column) in self.layout.columns_of(cell).iter().enumerate() {
                let earlier = last_seen.get_mut(column as usize).map(|seen| std::mem::replace(seen, (cell, j)));
                by_unknown.push(earlier.filter(|seen| seen.0 == cell).map(|seen| seen.1));
            }
            for part in &self.parts {
                let matrix = part.of(self.class_of[cell] as usize);
                for (i, &row) in self.layout.rows_of(cell)[part.row..][..matrix.nrows()].iter().enumerate() {
                    let last = last_seen.get(row as usize).filter(|seen| seen.0 == cell).map(|seen| seen.1);
                    for j in std::iter::successors(last, |&j| by_unknown[j]) {
                        if (part.column..part.column + matrix.ncols()).contains(&j) {
                            diagonal[row as usize] += part.scale * matrix[(i, j - part.column)];
                        }
                    }
                }
            }
        }
    }
}

#[napi]
pub struct Operator {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(crate) groups: Vec<Group>,
}

#[napi]
impl Operator {
    #[napi(constructor)]
    pub fn new(rows: u32, columns: u32) -> Self {
        Self { rows: rows as usize, columns: columns as usize, groups: Vec::new() }
    }

    #[napi(catch_unwind)]
    pub fn begin_group(&mut self, class_of: &[i32], rows: &[i32], columns: &[i32]) {
        assert!(kept(rows).all(|i| i < self.rows) && kept(columns).all(|j| j < self.columns));
        let layout = Arc::new(Layout::new(class_of.len(), rows, columns));
        self.groups.push(Group { layout, class_of: class_of.to_vec(), parts: Vec::new() });
    }

    /// Adds cell matrices to the open group, with their first entry at `row` and `column` of each cell.
    #[napi(catch_unwind)]
    pub fn add_part(&mut self, matrices: &CellMatrices, scale: f64, transposed: bool, row: u32, column: u32) {
        let (table, row, column) = (matrices.table.clone(), row as usize, column as usize);
        assert!(table.rows > 0, "these cell matrices were freed");
        self.groups.last_mut().unwrap().parts.push(Part { table, scale, transposed, row, column });
    }

    /// Adds the parts up once, where they leave few gaps and so many cells share a class that the sum takes little memory.
    #[napi(catch_unwind)]
    pub fn end_group(&mut self) {
        let group = self.groups.last_mut().unwrap();
        let filled: usize = group.parts.iter().map(|part| part.table.rows * part.table.columns).sum();
        let is_dense = 3 * filled > 2 * group.layout.height * group.layout.width;
        if group.parts.len() > 1 && is_dense && group.classes() * 8 <= group.layout.cells {
            let table =
                Arc::new(Table { rows: group.layout.height, columns: group.layout.width, values: group.merged() });
            group.parts = vec![Part { table, scale: 1.0, transposed: false, row: 0, column: 0 }];
        }
    }

    /// y += scale · A x
    #[napi(catch_unwind)]
    pub fn multiply_add(&self, y: Lent<f64>, x: &[f64], scale: f64) {
        assert_eq!((y.len(), x.len()), (self.rows, self.columns));
        for group in &self.groups {
            group.layout.multiply_add::<f64>(&group.class_of, (y, x, scale), |class, mut to, from| {
                to.fill(0.0);
                for part in &group.parts {
                    let matrix = part.of(class);
                    let to = to.rb_mut().subrows_mut(part.row, matrix.nrows());
                    add_products(to, matrix, from.subrows(part.column, matrix.ncols()), part.scale);
                }
            });
        }
    }

    #[napi(catch_unwind)]
    pub fn add_diagonal_to(&self, diagonal: Lent<f64>) {
        self.groups.iter().for_each(|group| group.add_diagonal_to(diagonal));
    }

    #[napi]
    pub fn free(&mut self) {
        *self = Self::new(0, 0);
    }
}

impl Operator {
    /// Every cell, as its group and its place there.
    pub fn cells(&self) -> impl Iterator<Item = (&Group, usize)> {
        self.groups.iter().flat_map(|group| (0..group.layout.cells).map(move |cell| (group, cell)))
    }
}
