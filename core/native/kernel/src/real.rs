use std::ops::{AddAssign, Mul};

/// Double precision, or single where a result is only a preconditioner's guess.
pub trait Real: faer::traits::RealField + Copy + Default + AddAssign + Mul<Output = Self> {
    fn narrow(value: f64) -> Self;
    fn widen(self) -> f64;
}

impl Real for f64 {
    #[inline(always)]
    fn narrow(value: f64) -> Self {
        value
    }
    #[inline(always)]
    fn widen(self) -> f64 {
        self
    }
}

impl Real for f32 {
    #[inline(always)]
    fn narrow(value: f64) -> Self {
        value as f32
    }
    #[inline(always)]
    fn widen(self) -> f64 {
        self as f64
    }
}
