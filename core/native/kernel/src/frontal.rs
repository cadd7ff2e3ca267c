//! Multifrontal LDLᵀ and LU on faer's dense factorisations. Unlike faer's sparse ones, it takes cell matrices as they
//! are, follows nested dissection for LU too, and works on independent subtrees at once.

use crate::operator::{Group, Operator};
use crate::plan::{Front, Tree};
use crate::real::Real;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::ldlt::factor as ldlt;
use faer::linalg::lu::partial_pivoting::factor as lu;
use faer::linalg::matmul::{matmul, triangular, triangular::BlockStructure};
use faer::linalg::triangular_solve::{solve_lower_triangular_in_place, solve_unit_lower_triangular_in_place};
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, MatMut, MatRef, Par};
use rayon::prelude::*;
use std::sync::OnceLock;

/// Dense work is shared out in strips of this many rows or columns.
const STRIP: usize = 256;

/// The factors of one front, column-major.
pub struct Panel<T> {
    /// The factored pivot block, then L below it.
    pub lower: Vec<T>,
    /// For LU: U beside the pivot block, transposed, and the order of the pivot rows.
    pub upper: Vec<T>,
    pub row_order: Vec<usize>,
}

struct Elimination<'a, T> {
    tree: &'a Tree,
    cells: Vec<Vec<(&'a Group, usize)>>,
    scale: &'a [f64],
    symmetric: bool,
    panels: Vec<OnceLock<Panel<T>>>,
}

/// A front while it is summed: its pivot columns, its pivot rows transposed, and what it passes to its parent.
struct Sum<T> {
    pivots: usize,
    border: usize,
    lower: Vec<T>,
    upper: Vec<T>,
    update: Vec<T>,
}

impl<T: Real> Sum<T> {
    #[inline(always)]
    fn add(&mut self, i: usize, j: usize, value: T) {
        let (k, r) = (self.pivots, self.border);
        if j < k {
            self.lower[j * (k + r) + i] += value;
        } else if i < k {
            self.upper[i * r + j - k] += value;
        } else {
            self.update[(j - k) * r + i - k] += value;
        }
    }

    fn add_child(&mut self, places: &[u32], update: &[T], symmetric: bool) {
        let (k, r, n) = (self.pivots, self.border, places.len());
        let split = places.partition_point(|&place| (place as usize) < k);
        let add_columns = |target: &mut [T], offset: usize, height: usize| {
            target.par_chunks_mut(height.max(1)).with_min_len(STRIP / 4).enumerate().for_each(|(column, target)| {
                let Ok(j) = places.binary_search(&((column + offset) as u32)) else { return };
                let first = if symmetric {
                    j
                } else if offset == 0 {
                    0
                } else {
                    split
                };
                for (&place, &value) in places[first..].iter().zip(&update[j * n + first..(j + 1) * n]) {
                    target[place as usize - offset] += value;
                }
            })
        };
        add_columns(&mut self.lower, 0, k + r);
        add_columns(&mut self.update, k, r);
        for j in if symmetric { 0..0 } else { split..n } {
            (0..split).for_each(|i| self.upper[places[i] as usize * r + places[j] as usize - k] += update[j * n + i]);
        }
    }
}

fn threads_for(pivots: usize) -> Par {
    if pivots > 2 * STRIP { Par::rayon(0) } else { Par::Seq }
}

/// update −= left · rightᵀ, of which a symmetric front needs only the lower triangle.
fn subtract_product<T: Real>(update: &mut [T], left: MatRef<'_, T>, right: MatRef<'_, T>, symmetric: bool) {
    let (r, minus) = (left.nrows(), T::narrow(-1.0));
    update.par_chunks_mut((STRIP * r).max(1)).with_max_len(1).enumerate().for_each(|(strip, values)| {
        let (first, width) = (strip * STRIP, values.len() / r);
        let to = MatMut::from_column_major_slice_mut(values, r, width);
        let right = right.subrows(first, width).transpose();
        if !symmetric {
            return matmul(to, Accum::Add, left, right, minus, Par::Seq);
        }
        let (corner, below) = to.get_mut(first.., ..).split_at_row_mut(width);
        let (lower, full, beside) =
            (BlockStructure::TriangularLower, BlockStructure::Rectangular, left.subrows(first, width));
        triangular::matmul(corner, lower, Accum::Add, beside, full, right, full, minus, Par::Seq);
        matmul(below, Accum::Add, left.get(first + width.., ..), right, minus, Par::Seq);
    });
}

fn in_strips<T: Real>(rows: MatMut<'_, T>, work: impl Fn(MatMut<'_, T>) + Send + Sync) {
    if rows.nrows() > 0 {
        rows.par_row_chunks_mut(STRIP).for_each(work);
    }
}

fn eliminate_symmetric<T: Real>(sum: &mut Sum<T>) -> Option<Vec<usize>> {
    let (k, r) = (sum.pivots, sum.border);
    let (mut pivot, mut below) = MatMut::from_column_major_slice_mut(&mut sum.lower, k + r, k).split_at_row_mut(k);
    let mut scratch = MemBuffer::new(ldlt::cholesky_in_place_scratch::<T>(k, threads_for(k), Default::default()));
    let stack = MemStack::new(&mut scratch);
    ldlt::cholesky_in_place(pivot.rb_mut(), Default::default(), threads_for(k), stack, Default::default()).ok()?;
    let pivot = pivot.rb();
    in_strips(below.rb_mut(), |rows| solve_unit_lower_triangular_in_place(pivot, rows.transpose_mut(), Par::Seq));
    let times_pivots = below.to_owned();
    for j in 0..k {
        let inverse = T::narrow(1.0 / pivot[(j, j)].widen());
        let column = below.rb_mut().col_mut(j).try_as_col_major_mut()?.as_slice_mut();
        column.iter_mut().for_each(|value| *value *= inverse);
    }
    subtract_product(&mut sum.update, below.rb(), times_pivots.as_ref(), true);
    Some(Vec::new())
}

/// Rows are exchanged within the pivot block only; the caller checks each solve's residual.
fn eliminate_general<T: Real>(sum: &mut Sum<T>) -> Option<Vec<usize>> {
    let (k, r) = (sum.pivots, sum.border);
    let (mut pivot, mut below) = MatMut::from_column_major_slice_mut(&mut sum.lower, k + r, k).split_at_row_mut(k);
    let (mut order, mut inverse) = (vec![0usize; k], vec![0usize; k]);
    let mut scratch = MemBuffer::new(lu::lu_in_place_scratch::<usize, T>(k, k, threads_for(k), Default::default()));
    let stack = MemStack::new(&mut scratch);
    lu::lu_in_place(pivot.rb_mut(), &mut order, &mut inverse, threads_for(k), stack, Default::default());
    let pivot = pivot.rb();
    (0..k).all(|j| pivot[(j, j)].widen().is_normal()).then_some(())?;
    sum.upper = order.iter().map(|&row| &sum.upper[row * r..][..r]).collect::<Vec<_>>().concat();
    let mut beside = MatMut::from_column_major_slice_mut(&mut sum.upper, r, k);
    in_strips(beside.rb_mut(), |rows| solve_unit_lower_triangular_in_place(pivot, rows.transpose_mut(), Par::Seq));
    in_strips(below.rb_mut(), |rows| {
        solve_lower_triangular_in_place(pivot.transpose(), rows.transpose_mut(), Par::Seq)
    });
    subtract_product(&mut sum.update, below.rb(), beside.rb(), false);
    Some(order)
}

impl<T: Real> Elimination<'_, T> {
    fn add_cell(&self, sum: &mut Sum<T>, front: &Front, group: &Group, cell: usize) {
        let locate = |&unknown: &i32| {
            let position = *self.tree.position.get(unknown as usize)?;
            Some((front.place(position as usize), self.scale[unknown as usize]))
        };
        let rows: Vec<_> = group.layout.rows_of(cell).iter().map(locate).collect();
        let columns: Vec<_> = group.layout.columns_of(cell).iter().map(locate).collect();
        group.for_each_entry(group.class_of[cell] as usize, |i, j, value| {
            if let (Some((i, row_scale)), Some((j, column_scale))) = (rows[i], columns[j])
                && (i >= j || !self.symmetric)
            {
                sum.add(i, j, T::narrow(value * row_scale * column_scale));
            }
        });
    }

    /// Factors a subtree and returns what is left for its parent, or nothing at a zero pivot.
    fn subtree(&self, index: usize) -> Option<Vec<T>> {
        let front = &self.tree.fronts[index];
        let updates: Vec<Vec<T>> =
            front.children.par_iter().map(|&child| self.subtree(child)).collect::<Option<_>>()?;
        let (k, r) = (front.pivots, front.border.len());
        let zeros = |length: usize| vec![T::default(); length];
        let upper = zeros(if self.symmetric { 0 } else { r * k });
        let mut sum = Sum { pivots: k, border: r, lower: zeros((k + r) * k), upper, update: zeros(r * r) };
        for (&child, update) in front.children.iter().zip(updates) {
            sum.add_child(&self.tree.fronts[child].in_parent, &update, self.symmetric);
        }
        self.cells[index].iter().for_each(|&(group, cell)| self.add_cell(&mut sum, front, group, cell));
        let row_order = if self.symmetric { eliminate_symmetric(&mut sum) } else { eliminate_general(&mut sum) }?;
        self.panels[index].set(Panel { lower: sum.lower, upper: sum.upper, row_order }).ok()?;
        Some(sum.update)
    }
}

/// Factors the operator with its rows and columns multiplied by `scale`.
pub fn factorise<T: Real>(tree: &Tree, operator: &Operator, scale: &[f64], symmetric: bool) -> Option<Vec<Panel<T>>> {
    let mut cells = vec![Vec::new(); tree.fronts.len()];
    for (group, cell) in operator.cells() {
        if let Some(front) = tree.front_of(group.layout.rows_of(cell), group.layout.columns_of(cell)) {
            cells[front].push((group, cell));
        }
    }
    let panels = tree.fronts.iter().map(|_| OnceLock::new()).collect();
    let elimination = Elimination { tree, cells, scale, symmetric, panels };
    tree.roots.par_iter().try_for_each(|&root| elimination.subtree(root).map(drop))?;
    elimination.panels.into_iter().map(OnceLock::into_inner).collect()
}
