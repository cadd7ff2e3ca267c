//! Node-by-node stand-ins for Q₁ A⁻¹ Q₂, each from the part of A that the node's rows of Q₁ and columns of Q₂ touch.

use crate::layout::kept;
use crate::sparse::Sparse;
use crate::threads::on_threads;
use crate::vectors::Lent;
use faer::linalg::solvers::Solve;
use faer::{Col, Mat, Side};
use napi_derive::napi;
use rayon::prelude::*;

/// The given rows on the ascending `support`; a negative index gives a row of zeros.
fn gather(matrix: &Sparse, rows: impl ExactSizeIterator<Item = i32>, support: &[u32]) -> Mat<f64> {
    let mut dense = Mat::zeros(support.len(), rows.len());
    for (i, row) in rows.enumerate().filter(|(_, row)| *row >= 0) {
        let mut at = 0;
        for (column, value) in matrix.row(row as usize).entries() {
            at += support[at..].iter().take_while(|&&other| (other as usize) < column).count();
            if support.get(at) == Some(&(column as u32)) {
                dense[(at, i)] = value;
            }
        }
    }
    dense
}

/// The largest eigenvalue of a positive semi-definite matrix, to the few digits that a preconditioner needs.
fn largest_eigenvalue(matrix: &Mat<f64>) -> f64 {
    let mut x = Col::from_fn(matrix.nrows(), |i| 1.0 + (i % 7) as f64);
    for _ in 0..20 {
        x = matrix * &x / x.norm_l2().max(f64::MIN_POSITIVE);
    }
    x.norm_l2()
}

/// `left` and `right` list `height` rows of Q₁ and `width` rows of Q₂ᵀ for each node, and `blocks` takes one
/// column-major block a node: the product itself, or with `by_norms` the number ‖Q₁‖ ‖Q₂‖ / ‖A‖ in every entry.
#[napi(object)]
pub struct NodeRows {
    pub height: u32,
    pub width: u32,
    pub by_norms: bool,
}

#[napi(catch_unwind)]
pub fn local_schur(
    q1: &Sparse,
    a: &Sparse,
    q2t: &Sparse,
    left: &[i32],
    right: &[i32],
    shape: NodeRows,
    blocks: Lent<f64>,
) {
    let (height, width) = (shape.height as usize, shape.width as usize);
    let fill = |((block, left), right): ((&mut [f64], &[i32]), &[i32])| {
        let rows = kept(left).map(|i| q1.row(i)).chain(kept(right).map(|j| q2t.row(j)));
        let mut support: Vec<u32> = rows.flat_map(|row| row.columns).copied().collect();
        support.sort_unstable();
        support.dedup();
        if support.is_empty() {
            return;
        }
        let local = gather(a, support.iter().map(|&i| i as i32), &support);
        let (left, right) = (gather(q1, left.iter().copied(), &support), gather(q2t, right.iter().copied(), &support));
        if shape.by_norms {
            let norm = |q: &Mat<f64>| largest_eigenvalue(&(q.transpose() * q)).sqrt();
            return block.fill(norm(&left) * norm(&right) / largest_eigenvalue(&local));
        }
        let product =
            left.transpose() * local.llt(Side::Lower).expect("the block is not positive definite").solve(&right);
        block.iter_mut().enumerate().for_each(|(k, value)| *value = product[(k % height, k / height)]);
    };
    on_threads(|| {
        blocks.par_chunks_mut(height * width).zip(left.par_chunks(height)).zip(right.par_chunks(width)).for_each(fill)
    });
}
