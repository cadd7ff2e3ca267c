//! Where the rows and columns of each cell's matrix belong, and the product that gathers and scatters by that.

use crate::chunk::{Gather, OVERRUN, Scatter, find_nodes};
use crate::real::Real;
use crate::threads::{Disjoint, WORTH_THREADS, on_threads};
use faer::{MatMut, MatRef};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::{Mutex, OnceLock};

/// Cells are handed to threads in runs of this many.
const CHUNK: usize = 96;

/// Cells of one type. A negative index marks a row or column that is left out.
pub struct Layout {
    pub cells: usize,
    pub height: usize,
    pub width: usize,
    rows: Vec<i32>,
    columns: Vec<i32>,
    /// Made at the first product, since many matrices are only factored.
    schedule: OnceLock<Vec<Vec<Chunk>>>,
}

struct Chunk {
    cells: Range<usize>,
    gather: Gather,
    scatter: Scatter,
}

#[derive(Default)]
struct Workspace<T> {
    order: Vec<usize>,
    fetched: Vec<[T; 4]>,
    values: Vec<T>,
}

pub fn kept(indices: &[i32]) -> impl Iterator<Item = usize> + '_ {
    indices.iter().filter(|&&index| index >= 0).map(|&index| index as usize)
}

/// Chunks of one colour share no row, so they add to a vector at once, in an order that no thread count changes.
fn colour(rows: &[i32], chunk_length: usize) -> Vec<Vec<usize>> {
    let mut waiting: Vec<(usize, &[i32])> = rows.chunks(chunk_length).enumerate().collect();
    let mut taken_in = vec![usize::MAX; kept(rows).max().map_or(0, |last| last + 1)];
    let mut colours = Vec::new();
    while !waiting.is_empty() {
        let mut chosen = Vec::new();
        waiting.retain(|&(chunk, rows)| {
            let clashes = kept(rows).any(|row| taken_in[row] == colours.len());
            if !clashes {
                kept(rows).for_each(|row| taken_in[row] = colours.len());
                chosen.push(chunk);
            }
            clashes
        });
        colours.push(chosen);
    }
    colours
}

impl Layout {
    pub fn new(cells: usize, rows: &[i32], columns: &[i32]) -> Self {
        let (height, width) = (rows.len() / cells, columns.len() / cells);
        Self { cells, height, width, rows: rows.to_vec(), columns: columns.to_vec(), schedule: OnceLock::new() }
    }

    pub fn rows_of(&self, cell: usize) -> &[i32] {
        &self.rows[cell * self.height..][..self.height]
    }

    pub fn columns_of(&self, cell: usize) -> &[i32] {
        &self.columns[cell * self.width..][..self.width]
    }

    fn plan_chunk(&self, index: usize, [rows, columns]: &[Vec<Range<usize>>; 2]) -> Chunk {
        let cells = index * CHUNK..self.cells.min((index + 1) * CHUNK);
        Chunk {
            gather: Gather::new(&self.columns[cells.start * self.width..cells.end * self.width], columns),
            scatter: Scatter::new(&self.rows[cells.start * self.height..cells.end * self.height], rows),
            cells,
        }
    }

    /// Leaves the cells' products, in their own order, at the start of the workspace's values.
    fn multiply_chunk<T: Real>(
        &self,
        chunk: &Chunk,
        class_of: &[i32],
        x: &[f64],
        Workspace { order, fetched, values }: &mut Workspace<T>,
        apply: &impl Fn(usize, MatMut<'_, T>, MatRef<'_, T>),
    ) {
        let (height, width, classes) = (self.height, self.width, &class_of[chunk.cells.clone()]);
        order.clear();
        order.extend(0..classes.len());
        order.sort_by_key(|&cell| classes[cell]);
        values.resize(values.len().max(classes.len() * (width + 2 * height) + OVERRUN), T::default());
        let (products, rest) = values.split_at_mut(classes.len() * height);
        chunk.gather.read(x, order, fetched, rest);
        let (mut gathered, aside) = rest.split_at_mut(classes.len() * width);
        for run in order.chunk_by(|&a, &b| classes[a] == classes[b]) {
            let from = gathered.split_off_mut(..run.len() * width).unwrap();
            let is_unbroken = run[run.len() - 1] - run[0] < run.len();
            let to = if is_unbroken { &mut products[run[0] * height..] } else { &mut aside[..] };
            let to = MatMut::from_column_major_slice_mut(&mut to[..run.len() * height], height, run.len());
            apply(classes[run[0]] as usize, to, MatRef::from_column_major_slice(from, width, run.len()));

            for (&cell, product) in run.iter().zip(aside.chunks_exact(height)).filter(|_| !is_unbroken) {
                products[cell * height..][..height].copy_from_slice(product);
            }
        }
    }

    /// y += scale · A x. `apply(class, to, from)` sets `to` to the class's matrix times `from`, a column for each cell.
    pub fn multiply_add<T: Real>(
        &self,
        class_of: &[i32],
        (y, x, scale): (&mut [f64], &[f64], f64),
        apply: impl Fn(usize, MatMut<'_, T>, MatRef<'_, T>) + Sync,
    ) {
        let schedule = self.schedule.get_or_init(|| {
            let nodes = [find_nodes(&self.rows, self.height), find_nodes(&self.columns, self.width)];
            let plan = |chunks: &Vec<usize>| chunks.par_iter().map(|&index| self.plan_chunk(index, &nodes)).collect();
            on_threads(|| colour(&self.rows, CHUNK * self.height).iter().map(plan).collect())
        });
        let y = Disjoint::new(y);
        let multiply = |work: &mut Workspace<T>, chunk: &Chunk| {
            self.multiply_chunk(chunk, class_of, x, work, &apply);
            // SAFETY: chunks that run at once have one colour.
            unsafe { chunk.scatter.add(&y, &work.values, scale) };
        };
        if self.rows.len() * self.width < 10 * WORTH_THREADS {
            let mut work = Workspace::default();
            return schedule.iter().flatten().for_each(|chunk| multiply(&mut work, chunk));
        }
        on_threads(|| {
            let spaces: Vec<Mutex<Workspace<T>>> =
                (0..rayon::current_num_threads()).map(|_| Mutex::default()).collect();
            let on_own_space =
                |chunk| multiply(&mut spaces[rayon::current_thread_index().unwrap()].lock().unwrap(), chunk);
            schedule.iter().for_each(|chunks| chunks.par_iter().with_max_len(1).for_each(on_own_space))
        });
    }
}
