use crate::real::Real;
use crate::threads::on_threads;
use napi_derive::napi;
use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;

/// An array that JavaScript lends to be written. Under its own name, napi would take it for a handle.
pub type Lent<'a, T> = &'a mut [T];

const LANES: usize = 16;

struct Inner<'a, T>(&'a [T], &'a [f64]);

impl<T: Real> WithSimd for Inner<'_, T> {
    type Output = f64;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> f64 {
        let (mut sums, a, b) = ([0.0; LANES], self.0.as_chunks::<LANES>(), self.1.as_chunks::<LANES>());
        for (a, b) in a.0.iter().zip(b.0) {
            for lane in 0..LANES {
                sums[lane] += a[lane].widen() * b[lane];
            }
        }
        sums.iter().sum::<f64>() + a.1.iter().zip(b.1).map(|(a, b)| a.widen() * b).sum::<f64>()
    }
}

struct Accumulate<'a, T>(&'a mut [f64], &'a [T], f64);

impl<T: Real> WithSimd for Accumulate<'_, T> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        for (y, x) in self.0.iter_mut().zip(self.1) {
            *y += self.2 * x.widen();
        }
    }
}

pub fn inner<T: Real>(a: &[T], b: &[f64]) -> f64 {
    Arch::new().dispatch(Inner(a, b))
}

pub fn accumulate<T: Real>(y: &mut [f64], x: &[T], scale: f64) {
    Arch::new().dispatch(Accumulate(y, x, scale))
}

#[napi(catch_unwind)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    inner(a, b)
}

/// y += scale · x
#[napi(catch_unwind)]
pub fn add_scaled(y: Lent<f64>, x: &[f64], scale: f64) {
    assert_eq!(y.len(), x.len());
    accumulate(y, x, scale);
}

/// One step of a polynomial smoother: d = keep · d + gain · diagonal ∘ r, then x += d.
#[napi(catch_unwind)]
pub fn relax(x: Lent<f64>, d: Lent<f64>, r: &[f64], diagonal: &[f64], keep: f64, gain: f64) {
    const RUN: usize = 8192;
    assert!(d.len() == x.len() && r.len() == x.len() && diagonal.len() == x.len());
    on_threads(|| {
        (x.par_chunks_mut(RUN), d.par_chunks_mut(RUN), r.par_chunks(RUN), diagonal.par_chunks(RUN))
            .into_par_iter()
            .for_each(|(x, d, r, diagonal)| {
                for (((x, d), r), diagonal) in x.iter_mut().zip(d).zip(r).zip(diagonal) {
                    *d = keep * *d + gain * diagonal * r;
                    *x += *d;
                }
            })
    });
}
