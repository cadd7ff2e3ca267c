//! Algebraic multigrid. Gauss-Seidel runs forward on the way down and backward on the way up, so a cycle is symmetric.

use crate::aggregation::{Layout, coarsen};
use crate::sparse::Sparse;
use crate::threshold_cholesky::ThresholdCholesky;
use crate::vectors::Lent;
use napi_derive::napi;

/// A level this small is factored.
const COARSEST: usize = 120;

struct Level {
    matrix: Sparse,
    diagonal: Vec<f64>,
    up: Sparse,
    down: Sparse,
}

#[napi]
#[derive(Default)]
pub struct Amg {
    levels: Vec<Level>,
    coarsest: ThresholdCholesky,
    broke_down: bool,
}

impl Amg {
    /// Improves x.
    fn cycle(&self, depth: usize, x: &mut [f64], b: &[f64], sweeps: u32) {
        let Some(Level { matrix, diagonal, up, down }) = self.levels.get(depth) else {
            x.copy_from_slice(b);
            return self.coarsest.solve_in_place(x);
        };
        let relax = |x: &mut [f64], i: usize| x[i] += (b[i] - matrix.row(i).dot(x)) / diagonal[i];
        (0..sweeps).for_each(|_| (0..b.len()).for_each(|i| relax(x, i)));
        let mut rest = b.to_vec();
        matrix.multiply_add(&mut rest, x, -1.0);
        let (mut coarse_rest, mut correction) = (vec![0.0; down.ends.len()], vec![0.0; down.ends.len()]);
        down.multiply_add(&mut coarse_rest, &rest, 1.0);
        self.cycle(depth + 1, &mut correction, &coarse_rest, sweeps);
        up.multiply_add(x, &correction, 1.0);
        (0..sweeps).for_each(|_| (0..b.len()).rev().for_each(|i| relax(x, i)));
    }
}

#[napi]
impl Amg {
    /// `modes` holds all modes' values for one unknown after another.
    #[napi(constructor, catch_unwind)]
    pub fn new(matrix: &Sparse, point_of: &[i32], field_of_point: &[i32], modes: &[f64], threshold: f64) -> Self {
        assert_eq!(point_of.len(), matrix.ends.len());
        let mut layout = Layout {
            point_of: point_of.iter().map(|&point| point as usize).collect(),
            field_of_point: field_of_point.to_vec(),
            modes: modes.to_vec(),
            mode_count: modes.len() / point_of.len().max(1),
        };
        let (mut matrix, mut levels) = (matrix.clone(), Vec::new());
        while matrix.ends.len() > COARSEST {
            let diagonal = matrix.diagonal();
            if !diagonal.iter().all(|&d| d > 0.0) {
                return Self { broke_down: true, ..Self::default() };
            }
            // Coarse ties are many and uneven, so the threshold halves with each level.
            let (up, coarse) = coarsen(&matrix, &diagonal, &layout, threshold * 0.5_f64.powi(levels.len() as i32));
            if coarse.point_of.len() >= diagonal.len() && levels.len() > 3 {
                break;
            }
            let down = up.transposed();
            let next = down.times(&matrix.times(&up));
            levels.push(Level { matrix, diagonal, up, down });
            (matrix, layout) = (next, coarse);
        }
        // A matrix that is singular but for round-off still gives a definite cycle.
        let mut factors = [0.0, 1e-10].into_iter().map(|shift| ThresholdCholesky::new(&matrix, 0.0, shift));
        let coarsest = factors.find(|factor| !factor.broke_down());
        Self { levels, broke_down: coarsest.is_none(), coarsest: coarsest.unwrap_or_default() }
    }

    #[napi(getter)]
    pub fn broke_down(&self) -> bool {
        self.broke_down
    }

    #[napi(getter)]
    pub fn bytes(&self) -> f64 {
        let of_level = |level: &Level| level.matrix.bytes() + level.up.bytes() + level.down.bytes();
        self.levels.iter().map(of_level).sum::<usize>() as f64 + self.coarsest.bytes()
    }

    #[napi(catch_unwind)]
    pub fn apply(&self, z: Lent<f64>, r: &[f64], sweeps: u32, cycles: u32) {
        assert_eq!(z.len(), r.len());
        z.fill(0.0);
        (0..cycles).for_each(|_| self.cycle(0, z, r, sweeps));
    }

    #[napi]
    pub fn free(&mut self) {
        *self = Self::default();
    }
}
