//! A list of long vectors, for Krylov methods. Sums run over fixed strips, so no thread count changes them.

use crate::threads::{WORTH_THREADS, on_threads};
use crate::vectors::{Lent, accumulate, inner};
use napi_derive::napi;
use rayon::prelude::*;

const STRIP: usize = 1024;

/// The same run of rows of every vector, one vector after another, in one of the two precisions.
#[derive(Default)]
struct Strip {
    double: Vec<f64>,
    single: Vec<f32>,
    /// The squares of the weights in the inner product.
    weights: Vec<f64>,
}

impl Strip {
    fn add_to(&self, y: &mut [f64], coefficients: &[f64], scale: f64) {
        let rows = y.len();
        self.double.chunks(rows).zip(coefficients).for_each(|(vector, c)| accumulate(y, vector, scale * c));
        self.single.chunks(rows).zip(coefficients).for_each(|(vector, c)| accumulate(y, vector, scale * c));
    }

    fn weighted(&self, x: &[f64]) -> Vec<f64> {
        x.iter().zip(&self.weights).map(|(x, weight)| x * weight).collect()
    }

    fn inner_products(&self, x: &[f64]) -> Vec<f64> {
        let (x, mut sums) = (self.weighted(x), Vec::new());
        self.double.chunks(x.len()).for_each(|vector| sums.push(inner(vector, &x)));
        self.single.chunks(x.len()).for_each(|vector| sums.push(inner(vector, &x)));
        sums
    }
}

#[napi]
pub struct Basis {
    strips: Vec<Strip>,
    size: usize,
    count: usize,
    is_single: bool,
}

impl Basis {
    fn map_strips<R: Send>(
        &mut self,
        x: &mut [f64],
        work: impl Fn(&mut Strip, &mut [f64]) -> R + Send + Sync,
    ) -> Vec<R> {
        assert_eq!(x.len(), self.size);
        let work = |(strip, x): (&mut Strip, &mut [f64])| work(strip, x);
        if self.size * (self.count + 2) < WORTH_THREADS {
            return self.strips.iter_mut().zip(x.chunks_mut(STRIP)).map(work).collect();
        }
        on_threads(|| self.strips.par_iter_mut().zip(x.par_chunks_mut(STRIP)).map(work).collect())
    }
}

#[napi]
impl Basis {
    #[napi(constructor, catch_unwind)]
    pub fn new(size: u32, capacity: u32, is_single: bool) -> Self {
        let room = |is_used: bool| if is_used { STRIP.min(size as usize) * capacity as usize } else { 0 };
        let strips = (0..size).step_by(STRIP).map(|_| Strip {
            double: Vec::with_capacity(room(!is_single)),
            single: Vec::with_capacity(room(is_single)),
            weights: Vec::new(),
        });
        Self { strips: strips.collect(), size: size as usize, count: 0, is_single }
    }

    /// Inner products multiply each entry by its weight.
    #[napi(catch_unwind)]
    pub fn weigh(&mut self, weights: Lent<f64>) {
        self.map_strips(weights, |strip, weights| strip.weights = weights.iter().map(|w| w * w).collect());
    }

    #[napi(getter)]
    pub fn count(&self) -> u32 {
        self.count as u32
    }

    /// Multiplies x by `scale`, and keeps a copy.
    #[napi(catch_unwind)]
    pub fn push(&mut self, x: Lent<f64>, scale: f64) {
        let is_single = self.is_single;
        self.map_strips(x, |strip, x| {
            x.iter_mut().for_each(|value| *value *= scale);
            if is_single {
                strip.single.extend(x.iter().map(|&value| value as f32));
            } else {
                strip.double.extend_from_slice(x);
            }
        });
        self.count += 1;
    }

    /// Takes from x its parts along the vectors, which must be orthonormal, and returns the length of what is left.
    #[napi(catch_unwind)]
    pub fn remove_from(&mut self, x: Lent<f64>, parts: Lent<f64>) -> f64 {
        assert_eq!(parts.len(), self.count);
        parts.fill(0.0);
        let by_strip = self.map_strips(x, |strip, x| strip.inner_products(x));
        by_strip.iter().for_each(|sums| accumulate(parts, sums, 1.0));
        let squares = self.map_strips(x, |strip, x| {
            strip.add_to(x, parts, -1.0);
            inner(x, &strip.weighted(x))
        });
        squares.iter().sum::<f64>().sqrt()
    }

    /// y += scale · V coefficients
    #[napi(catch_unwind)]
    pub fn add_to(&mut self, y: Lent<f64>, coefficients: &[f64], scale: f64) {
        self.map_strips(y, |strip, y| strip.add_to(y, coefficients, scale));
    }

    /// Replaces vectors of double precision by combinations of them, given one after another.
    #[napi(catch_unwind)]
    pub fn recombine(&mut self, combinations: &[f64]) {
        let (old, new) = (self.count, combinations.len() / self.count);
        let recombine = |strip: &mut Strip| {
            let vectors = faer::MatRef::from_column_major_slice(&strip.double, strip.double.len() / old, old);
            let combined = vectors * faer::MatRef::from_column_major_slice(combinations, old, new);
            strip.double.clear();
            (0..new).for_each(|k| strip.double.extend_from_slice(combined.col_as_slice(k)));
        };
        on_threads(|| self.strips.par_iter_mut().for_each(recombine));
        self.count = new;
    }

    #[napi]
    pub fn clear(&mut self) {
        for strip in &mut self.strips {
            strip.double.clear();
            strip.single.clear();
        }
        self.count = 0;
    }

    #[napi]
    pub fn free(&mut self) {
        *self = Self::new(0, 0, false);
    }
}
