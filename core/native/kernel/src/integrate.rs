//! Cell matrices ∫ (B v)ᵀ D (B u), where each B picks values or derivatives of a field's components.

use crate::cells::{CellMatrices, Table};
use crate::threads::on_threads;
use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, MatMut, MatRef, Par};
use napi::bindgen_prelude::{Float64Array, Int32Array};
use napi_derive::napi;
use rayon::prelude::*;

/// In an operand's entries, derivative 0 is the value, 1 to 3 are along the axes, and this is the value over the radius.
const OVER_RADIUS: usize = 4;

#[napi(object)]
pub struct Operand {
    /// By quadrature point, then node: the shape function's value and its reference derivatives.
    pub shapes: Float64Array,
    pub components: u32,
    pub rows: u32,
    /// Triples of row, component and derivative.
    pub entries: Int32Array,
}

#[napi(object)]
pub struct Integral {
    pub dimension: u32,
    pub axisymmetric: bool,
    pub weights: Float64Array,
    /// The shape functions that map the cell, laid out like an operand's.
    pub geometry: Float64Array,
    /// By class, then node.
    pub coordinates: Float64Array,
    /// By class, and perhaps then by quadrature point: D, row by row.
    pub coefficients: Float64Array,
    pub test: Operand,
    pub trial: Operand,
}

/// The map from the reference cell at one quadrature point.
struct Point {
    inverse: [[f64; 3]; 3],
    radius: f64,
    measure: f64,
}

impl Integral {
    fn point(&self, coordinates: &[f64], q: usize) -> Point {
        let d = self.dimension as usize;
        let shapes = &self.geometry[q * coordinates.len() / d * (d + 1)..];
        let mut j = [[0.0; 3]; 3];
        let mut radius = 0.0;
        for (x, shape) in coordinates.chunks(d).zip(shapes.chunks(d + 1)) {
            radius += x[0] * shape[0];
            (0..d).for_each(|a| (0..d).for_each(|b| j[a][b] += x[a] * shape[1 + b]));
        }
        (d..3).for_each(|a| j[a][a] = 1.0);
        let cofactor = |a: usize, b: usize| {
            let (a1, a2, b1, b2) = ((a + 1) % 3, (a + 2) % 3, (b + 1) % 3, (b + 2) % 3);
            j[a1][b1] * j[a2][b2] - j[a1][b2] * j[a2][b1]
        };
        let determinant: f64 = (0..3).map(|b| j[0][b] * cofactor(0, b)).sum();
        assert!(determinant > 0.0, "a cell is folded or turned inside out");
        let ring = if self.axisymmetric { std::f64::consts::TAU * radius } else { 1.0 };
        Point {
            inverse: std::array::from_fn(|b| std::array::from_fn(|a| cofactor(a, b) / determinant)),
            radius,
            measure: self.weights[q] * determinant * ring,
        }
    }

    fn points(&self, coordinates: &[f64]) -> Vec<Point> {
        (0..self.weights.len()).map(|q| self.point(coordinates, q)).collect()
    }

    fn coordinates_per_cell(&self) -> usize {
        self.geometry.len() / self.weights.len() / (self.dimension as usize + 1) * self.dimension as usize
    }

    fn unknowns(&self, operand: &Operand) -> usize {
        operand.shapes.len() / self.weights.len() / (self.dimension as usize + 1) * operand.components as usize
    }

    /// Bᵀ at every quadrature point, side by side.
    fn tabulate(&self, operand: &Operand, points: &[Point]) -> Mat<f64> {
        let (d, rows, components) = (self.dimension as usize, operand.rows as usize, operand.components as usize);
        let mut table = Mat::zeros(self.unknowns(operand), points.len() * rows);
        let entries: &[i32] = &operand.entries;
        for (q, (point, shapes)) in
            points.iter().zip(operand.shapes.chunks(operand.shapes.len() / points.len())).enumerate()
        {
            for (node, shape) in shapes.chunks(d + 1).enumerate() {
                let mut derivatives = [shape[0], 0.0, 0.0, 0.0, 0.0];
                (0..d).for_each(|a| derivatives[1 + a] = (0..d).map(|b| shape[1 + b] * point.inverse[b][a]).sum());
                derivatives[OVER_RADIUS] = shape[0] / point.radius;
                for entry in entries.chunks(3) {
                    let [row, component, derivative] = [0, 1, 2].map(|k| entry[k] as usize);
                    table[(node * components + component, q * rows + row)] += derivatives[derivative];
                }
            }
        }
        table
    }

    fn cell(&self, coordinates: &[f64], coefficient: &[f64], matrix: MatMut<'_, f64>) {
        let (m, n) = (self.test.rows as usize, self.trial.rows as usize);
        let points = self.points(coordinates);
        let (test, trial) = (self.tabulate(&self.test, &points), self.tabulate(&self.trial, &points));

        let mut weighted = Mat::zeros(test.nrows(), trial.ncols());
        for (q, point) in points.iter().enumerate() {
            let (to, from) = (weighted.as_mut().subcols_mut(q * n, n), test.as_ref().subcols(q * m, m));
            let own = MatRef::from_row_major_slice(&coefficient[q * m * n % coefficient.len()..][..m * n], m, n);
            matmul(to, Accum::Replace, from, own, point.measure, Par::Seq);
        }
        matmul(matrix, Accum::Replace, &weighted, trial.transpose(), 1.0, Par::Seq);
    }
}

#[napi(catch_unwind)]
pub fn integrate(integral: Integral) -> CellMatrices {
    let (rows, columns) = (integral.unknowns(&integral.test), integral.unknowns(&integral.trial));
    let classes = integral.coordinates.len() / integral.coordinates_per_cell();
    let coefficient_size = integral.coefficients.len() / classes;
    let mut values = vec![0.0; classes * rows * columns];
    on_threads(|| {
        values
            .par_chunks_mut(rows * columns)
            .zip(integral.coordinates.par_chunks(integral.coordinates.len() / classes))
            .zip(integral.coefficients.par_chunks(coefficient_size))
            .for_each(|((matrix, coordinates), coefficient)| {
                integral.cell(coordinates, coefficient, MatMut::from_column_major_slice_mut(matrix, rows, columns))
            })
    });
    Table { rows, columns, values }.into()
}

/// B of the test operand at every quadrature point, one above the other.
#[napi(catch_unwind)]
pub fn sample(integral: Integral) -> CellMatrices {
    let (rows, columns) = (integral.weights.len() * integral.test.rows as usize, integral.unknowns(&integral.test));
    let mut values = Vec::new();
    for coordinates in integral.coordinates.chunks(integral.coordinates_per_cell()) {
        let table = integral.tabulate(&integral.test, &integral.points(coordinates));
        table.row_iter().for_each(|row| values.extend(row.iter()));
    }
    Table { rows, columns, values }.into()
}
