//! A matrix kept as the sum of its cell matrices. Equal cells share one, so their product is one dense product.

use crate::cells::{CellMatrices, Table};
use crate::threads::{Disjoint, WORTH_THREADS, on_threads};
use crate::vectors::Lent;
use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};
use napi_derive::napi;
use rayon::prelude::*;
use std::sync::Arc;

/// Cells are handed to threads in runs of this many.
const CHUNK: usize = 96;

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

/// Cells of one type. A negative index marks a row or column that is left out.
pub struct Group {
    pub height: usize,
    pub width: usize,
    pub class_of: Vec<i32>,
    rows: Vec<i32>,
    columns: Vec<i32>,
    parts: Vec<Part>,
    /// Chunks of one colour share no row, so they add to a vector at once, and in an order that no thread count changes.
    colours: Vec<Vec<usize>>,
}

impl Group {
    pub fn rows_of(&self, cell: usize) -> &[i32] {
        &self.rows[cell * self.height..][..self.height]
    }

    pub fn columns_of(&self, cell: usize) -> &[i32] {
        &self.columns[cell * self.width..][..self.width]
    }

    /// Calls `visit(row, column, value)` on the entries of a cell's parts, with indices within the cell.
    #[inline(always)]
    pub fn for_each_entry(&self, cell: usize, mut visit: impl FnMut(usize, usize, f64)) {
        for part in &self.parts {
            let matrix = part.of(self.class_of[cell] as usize);
            for j in 0..matrix.ncols() {
                (0..matrix.nrows()).for_each(|i| visit(part.row + i, part.column + j, part.scale * matrix[(i, j)]));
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

    /// Adds the parts up once, where so many cells share a class that the sum takes little memory.
    fn merge_if_shared(&mut self) {
        let classes = self.class_of.iter().max().map_or(0, |&last| last as usize + 1);
        if self.parts.len() < 2 || classes * 8 > self.class_of.len() {
            return;
        }
        let (height, size) = (self.height, self.height * self.width);
        let mut values = vec![0.0; classes * size];
        let mut is_done = vec![false; classes];
        for (cell, &class) in self.class_of.iter().enumerate() {
            if !std::mem::replace(&mut is_done[class as usize], true) {
                self.for_each_entry(cell, |i, j, value| values[class as usize * size + j * height + i] += value);
            }
        }
        let table = Arc::new(Table { rows: height, columns: self.width, values });
        self.parts = vec![Part { table, scale: 1.0, transposed: false, row: 0, column: 0 }];
    }

    fn colour(&mut self, size: usize) {
        let mut waiting: Vec<usize> = (0..self.class_of.len().div_ceil(CHUNK)).collect();
        let mut taken_in = vec![usize::MAX; size];
        while !waiting.is_empty() {
            let colour = self.colours.len();
            let (chosen, left) = waiting.iter().partition(|&&chunk| {
                let rows = self.rows.chunks(CHUNK * self.height).nth(chunk).unwrap();
                let is_free = kept(rows).all(|row| taken_in[row] != colour);
                if is_free {
                    kept(rows).for_each(|row| taken_in[row] = colour);
                }
                is_free
            });
            self.colours.push(chosen);
            waiting = left;
        }
    }

    fn multiply_chunk(&self, chunk: usize, y: &Disjoint<f64>, x: &[f64], scale: f64, work: &mut Vec<f64>) {
        let first = chunk * CHUNK;
        let classes = &self.class_of[first..self.class_of.len().min(first + CHUNK)];
        let (height, width, count) = (self.height, self.width, classes.len());
        work.clear();
        let columns = &self.columns[first * width..][..count * width];
        work.extend(columns.iter().map(|&j| x.get(j as usize).copied().unwrap_or(0.0)));
        work.resize(count * (width + height), 0.0);
        let (gathered, products) = work.split_at_mut(count * width);
        let mut start = 0;
        for run in classes.chunk_by(|a, b| a == b) {
            let from = MatRef::from_column_major_slice(gathered, width, count);
            for part in &self.parts {
                let matrix = part.of(run[0] as usize);
                let to = MatMut::from_column_major_slice_mut(products, height, count);
                let to = to.submatrix_mut(part.row, start, matrix.nrows(), run.len());
                let from = from.submatrix(part.column, start, matrix.ncols(), run.len());
                matmul(to, Accum::Add, matrix, from, scale * part.scale, Par::Seq);
            }
            start += run.len();
        }
        for (&i, value) in self.rows[first * height..].iter().zip(products) {
            if i >= 0 {
                // SAFETY: chunks that run at once have one colour.
                unsafe { y.slice(i as usize, 1)[0] += *value };
            }
        }
    }
}

pub fn kept(indices: &[i32]) -> impl Iterator<Item = usize> + '_ {
    indices.iter().filter(|&&index| index >= 0).map(|&index| index as usize)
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
        self.groups.push(Group {
            height: rows.len() / class_of.len(),
            width: columns.len() / class_of.len(),
            class_of: class_of.to_vec(),
            rows: rows.to_vec(),
            columns: columns.to_vec(),
            parts: Vec::new(),
            colours: Vec::new(),
        });
    }

    /// Adds cell matrices to the open group, with their first entry at `row` and `column` of each cell.
    #[napi(catch_unwind)]
    pub fn add_part(&mut self, matrices: &CellMatrices, scale: f64, transposed: bool, row: u32, column: u32) {
        let (table, row, column) = (matrices.table.clone(), row as usize, column as usize);
        assert!(table.rows > 0, "these cell matrices were freed");
        self.groups.last_mut().unwrap().parts.push(Part { table, scale, transposed, row, column });
    }

    #[napi(catch_unwind)]
    pub fn end_group(&mut self) {
        let group = self.groups.last_mut().unwrap();
        group.merge_if_shared();
        group.colour(self.rows);
    }

    /// y += scale · A x
    #[napi(catch_unwind)]
    pub fn multiply_add(&self, y: Lent<f64>, x: &[f64], scale: f64) {
        assert_eq!((y.len(), x.len()), (self.rows, self.columns));
        let y = Disjoint::new(y);
        for group in &self.groups {
            let multiply = |work: &mut Vec<f64>, &chunk: &usize| group.multiply_chunk(chunk, &y, x, scale, work);
            if group.rows.len() * group.width < 10 * WORTH_THREADS {
                let mut work = Vec::new();
                group.colours.iter().flatten().for_each(|chunk| multiply(&mut work, chunk));
            } else {
                on_threads(|| {
                    group.colours.iter().for_each(|chunks| chunks.par_iter().for_each_init(Vec::new, multiply))
                });
            }
        }
    }

    #[napi(catch_unwind)]
    pub fn add_diagonal_to(&self, diagonal: Lent<f64>) {
        for group in &self.groups {
            for cell in 0..group.class_of.len() {
                let (rows, columns) = (group.rows_of(cell), group.columns_of(cell));
                for part in &group.parts {
                    let matrix = part.of(group.class_of[cell] as usize);
                    let columns = &columns[part.column..][..matrix.ncols()];
                    for (i, &row) in rows[part.row..][..matrix.nrows()].iter().enumerate().filter(|(_, row)| **row >= 0)
                    {
                        // Tied unknowns meet themselves off the cell's own diagonal.
                        for j in (0..columns.len()).filter(|&j| columns[j] == row) {
                            diagonal[row as usize] += part.scale * matrix[(i, j)];
                        }
                    }
                }
            }
        }
    }

    #[napi]
    pub fn free(&mut self) {
        *self = Self::new(0, 0);
    }
}

impl Operator {
    /// Every cell, as its group and its place there.
    pub fn cells(&self) -> impl Iterator<Item = (&Group, usize)> {
        self.groups.iter().flat_map(|group| (0..group.class_of.len()).map(move |cell| (group, cell)))
    }
}
