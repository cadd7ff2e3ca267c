use faer::ColRef;
use napi_derive::napi;

/// An array that JavaScript lends to be written. Under its own name, napi would take it for a handle.
pub type Lent<'a, T> = &'a mut [T];

#[napi(catch_unwind)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    ColRef::from_slice(a).transpose() * ColRef::from_slice(b)
}

/// y += scale · x
#[napi(catch_unwind)]
pub fn add_scaled(y: Lent<f64>, x: &[f64], scale: f64) {
    assert_eq!(y.len(), x.len());
    pulp::Arch::new().dispatch(
        #[inline(always)]
        || y.iter_mut().zip(x).for_each(|(y, x)| *y += scale * x),
    );
}
