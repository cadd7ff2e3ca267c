//! A dense matrix times one vector. These matrices come from main memory, which is twice as fast when read strictly
//! in order, so they are taken one column after another.

use crate::real::Real;
use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};
use pulp::{Arch, Simd, WithSimd};

/// What a matrix may be stored as, for arithmetic in `T`.
pub trait Stored<T>: Copy {
    fn load(self) -> T;
}

impl<T: Real> Stored<T> for T {
    #[inline(always)]
    fn load(self) -> T {
        self
    }
}

impl Stored<f32> for i16 {
    #[inline(always)]
    fn load(self) -> f32 {
        self as f32
    }
}

struct AddColumns<'a, S, T>(&'a mut [T], MatRef<'a, S>, &'a [T], T);
struct AddDots<'a, S, T>(&'a mut [T], MatRef<'a, S>, &'a [T], T);

/// y += factor · column, in blocks of `N`. Returns what is left of both.
#[inline(always)]
fn add_blocks<'a, T: Real, S: Stored<T>, const N: usize>(
    (y, column): (&'a mut [T], &'a [S]),
    factor: T,
) -> (&'a mut [T], &'a [S]) {
    let (y, column) = (y.as_chunks_mut::<N>(), column.as_chunks::<N>());
    for (y, column) in y.0.iter_mut().zip(column.0) {
        let column = *column;
        let mut sums = *y;
        for lane in 0..N {
            sums[lane] += factor * column[lane].load();
        }
        *y = sums;
        // Keeps the compiler from vectorising across the blocks instead of within them.
        std::hint::black_box(());
    }
    (y.1, column.1)
}

/// Adds column · x to the sums, in blocks of `N`. Returns what is left of both.
#[inline(always)]
fn dot_blocks<'a, T: Real, S: Stored<T>, const N: usize>(
    (x, column): (&'a [T], &'a [S]),
    total: &mut T,
) -> (&'a [T], &'a [S]) {
    let (mut sums, x, column) = ([T::default(); N], x.as_chunks::<N>(), column.as_chunks::<N>());
    for (x, column) in x.0.iter().zip(column.0) {
        for lane in 0..N {
            sums[lane] += x[lane] * column[lane].load();
        }
    }
    let mut half = N / 2;
    while half > 0 {
        for lane in 0..half {
            sums[lane] += sums[lane + half];
        }
        half /= 2;
    }
    *total += sums[0];
    (x.1, column.1)
}

impl<T: Real, S: Stored<T>> WithSimd for AddColumns<'_, S, T> {
    type Output = ();

    #[inline(always)]
    fn with_simd<V: Simd>(self, _: V) {
        let Self(y, matrix, x, scale) = self;

        for (j, &x) in x.iter().enumerate() {
            let (column, factor) = (matrix.col(j).try_as_col_major().unwrap().as_slice(), scale * x);
            let rest = add_blocks::<T, S, 16>((&mut *y, column), factor);
            add_blocks::<T, S, 1>(add_blocks::<T, S, 4>(rest, factor), factor);
        }
    }
}

impl<T: Real, S: Stored<T>> WithSimd for AddDots<'_, S, T> {
    type Output = ();

    #[inline(always)]
    fn with_simd<V: Simd>(self, _: V) {
        let Self(y, matrix, x, scale) = self;

        for (j, y) in y.iter_mut().enumerate() {
            let (column, mut total) = (matrix.col(j).try_as_col_major().unwrap().as_slice(), T::default());
            let rest = dot_blocks::<T, S, 32>((x, column), &mut total);
            dot_blocks::<T, S, 1>(dot_blocks::<T, S, 4>(rest, &mut total), &mut total);
            *y += scale * total;
        }
    }
}

/// y += scale · A x, for a matrix stored by columns or by rows.
pub fn add_product<T: Real, S: Stored<T>>(y: &mut [T], matrix: MatRef<'_, S>, x: &[T], scale: T) {
    assert_eq!(matrix.shape(), (y.len(), x.len()));
    if y.is_empty() || x.is_empty() {
    } else if matrix.row_stride() == 1 {
        Arch::new().dispatch(AddColumns(y, matrix, x, scale))
    } else {
        Arch::new().dispatch(AddDots(y, matrix.transpose(), x, scale))
    }
}

/// to += scale · matrix · from, for any number of columns.
pub fn add_products<T: Real>(to: MatMut<'_, T>, matrix: MatRef<'_, T>, from: MatRef<'_, T>, scale: T) {
    if from.ncols() > 1 {
        return matmul(to, Accum::Add, matrix, from, scale, Par::Seq);
    }
    let x = from.col(0).try_as_col_major().unwrap().as_slice();
    add_product(to.col_mut(0).try_as_col_major_mut().unwrap().as_slice_mut(), matrix, x, scale)
}
