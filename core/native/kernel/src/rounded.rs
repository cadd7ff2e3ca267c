//! Cell matrices in single precision, for the inside of an iteration: half the memory and twice the arithmetic.

use crate::layout::Layout;
use crate::matvec::{add_product, add_products};
use crate::operator::Operator;
use crate::vectors::Lent;
use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};
use napi_derive::napi;
use std::sync::Arc;

pub struct RoundedGroup {
    pub layout: Arc<Layout>,
    pub class_of: Vec<i32>,
    /// Matrices that no two cells share may be kept as short integers instead.
    pub values: Vec<f32>,
    pub packed: Vec<Packed>,
}

/// A matrix to about four digits of its rows' and columns' largest entries, which halves the traffic once more.
pub struct Packed {
    entries: Vec<i16>,
    row_scales: Vec<f32>,
    column_scales: Vec<f32>,
}

impl Packed {
    /// `weights` are the rough sizes of the rows.
    pub fn new(matrix: MatRef<'_, f32>, weights: &[f32]) -> Self {
        let largest =
            |values: &mut dyn Iterator<Item = f32>| values.fold(1e-30, |most: f32, value| most.max(value.abs()));
        let column_scales: Vec<f32> =
            matrix.col_iter().map(|c| largest(&mut c.iter().zip(weights).map(|(a, w)| a / w))).collect();
        let row_scale =
            |row: faer::RowRef<'_, f32>| largest(&mut row.iter().zip(&column_scales).map(|(a, c)| a / c)) / 32000.0;
        let row_scales: Vec<f32> = matrix.row_iter().map(row_scale).collect();
        let mut entries = Vec::with_capacity(matrix.nrows() * matrix.ncols());
        for (column, scale) in matrix.col_iter().zip(&column_scales) {
            entries.extend(column.iter().zip(&row_scales).map(|(a, row_scale)| (a / scale / row_scale).round() as i16));
        }
        Self { entries, row_scales, column_scales }
    }

    fn apply(&self, y: &mut [f32], x: faer::ColRef<'_, f32>) {
        let x: Vec<f32> = x.iter().zip(&self.column_scales).map(|(x, scale)| x * scale).collect();
        add_product(y, MatRef::from_column_major_slice(&self.entries, y.len(), x.len()), &x, 1.0);
        y.iter_mut().zip(&self.row_scales).for_each(|(y, scale)| *y *= scale);
    }
}

impl RoundedGroup {
    fn apply(&self, class: usize, mut to: MatMut<'_, f32>, from: MatRef<'_, f32>) {
        if self.packed.is_empty() && from.ncols() > 1 {
            return matmul(to, Accum::Replace, self.of(class), from, 1.0, Par::Seq);
        }
        to.fill(0.0);
        let Some(packed) = self.packed.get(class) else { return add_products(to, self.of(class), from, 1.0) };
        to.col_iter_mut()
            .zip(from.col_iter())
            .for_each(|(y, x)| packed.apply(y.try_as_col_major_mut().unwrap().as_slice_mut(), x));
    }

    pub fn of(&self, class: usize) -> MatRef<'_, f32> {
        let (height, width) = (self.layout.height, self.layout.width);
        MatRef::from_column_major_slice(&self.values[class * height * width..][..height * width], height, width)
    }
}

#[napi]
#[derive(Default)]
pub struct Rounded {
    pub(crate) size: (usize, usize),
    pub(crate) groups: Vec<RoundedGroup>,
}

#[napi]
impl Rounded {
    #[napi(constructor, catch_unwind)]
    pub fn new(operator: &Operator) -> Self {
        let groups = operator.groups.iter().map(|group| RoundedGroup {
            layout: group.layout.clone(),
            class_of: group.class_of.clone(),
            values: group.merged(),
            packed: Vec::new(),
        });
        Self { size: (operator.rows, operator.columns), groups: groups.collect() }
    }

    /// y += scale · A x
    #[napi(catch_unwind)]
    pub fn multiply_add(&self, y: Lent<f64>, x: &[f64], scale: f64) {
        assert_eq!((y.len(), x.len()), self.size);
        for group in &self.groups {
            group.layout.multiply_add(&group.class_of, (y, x, scale), |class, to, from| group.apply(class, to, from));
        }
    }

    #[napi(getter)]
    pub fn bytes(&self) -> f64 {
        self.groups
            .iter()
            .map(|group| {
                (4 * group.values.len() + 2 * group.packed.len() * group.layout.height * group.layout.width) as f64
            })
            .sum()
    }

    #[napi]
    pub fn free(&mut self) {
        *self = Self::default();
    }
}
