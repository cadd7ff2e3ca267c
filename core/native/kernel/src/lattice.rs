//! Collision and streaming for Biot's equations on a square lattice (Lunowa and Wohlmuth). Each direction's populations
//! form a plane with a rim of ghost cells, which the boundary rules fill so that streaming is the same everywhere.

use crate::threads::{Disjoint, on_threads};
use crate::vectors::Lent;
use napi_derive::napi;
use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;
use std::array::from_fn;
use std::ops::Range;

/// Elasticity has no population at rest.
const LINKS: [(isize, isize); 9] = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1), (1, -1), (-1, 1), (0, 0)];
const FLIPPED_X: [usize; 9] = [1, 0, 2, 3, 7, 6, 5, 4, 8];
const FLIPPED_Z: [usize; 9] = [0, 1, 3, 2, 6, 7, 4, 5, 8];
const WEIGHTS: [f64; 9] = [1. / 9., 1. / 9., 1. / 9., 1. / 9., 1. / 36., 1. / 36., 1. / 36., 1. / 36., 4. / 9.];
const LANES: usize = 8;
/// The least number of cells that repay waking a thread.
const BAND: usize = 4096;

/// The bottom or the top. One that is neither fixed nor free is a roller.
#[napi(object)]
pub struct LatticeWall {
    pub is_fixed: bool,
    pub is_free: bool,
    pub is_drained: bool,
}

/// Sides that are not periodic are mirrors.
#[napi(object)]
pub struct LatticeShape {
    pub columns: u32,
    pub rows: u32,
    pub is_periodic: bool,
    pub walls: Vec<LatticeWall>,
}

/// In each pass the pressure moves by the share `follow` toward base − gain · div u.
#[napi(object)]
pub struct Relaxation {
    pub passes: u32,
    pub spacing: f64,
    pub modulus: f64,
    pub bulk: f64,
    pub shear: f64,
    pub alpha: f64,
    pub gain: f64,
    pub follow: f64,
}

struct Grid<'a> {
    nx: usize,
    nz: usize,
    width: usize,
    plane: usize,
    shape: &'a LatticeShape,
}

impl<'a> Grid<'a> {
    fn new(shape: &'a LatticeShape) -> Self {
        let (nx, nz) = (shape.columns as usize, shape.rows as usize);
        assert!(nx > 0 && nz > 0 && shape.walls.len() == 2);
        Self { nx, nz, width: nx + 2, plane: (nx + 2) * (nz + 2), shape }
    }

    fn first_of(&self, row: usize) -> usize {
        (row + 1) * self.width + 1
    }

    #[inline(always)]
    fn along(&self, at: usize, link: usize, sign: isize) -> usize {
        at.wrapping_add_signed(sign * (LINKS[link].0 + LINKS[link].1 * self.width as isize))
    }

    /// Each wall with its first cell, and the links that leave through it, the upright one first.
    fn walls(&self) -> [(&LatticeWall, usize, [usize; 3]); 2] {
        let walls = &self.shape.walls;
        [(&walls[0], self.first_of(0), [3, 5, 6]), (&walls[1], self.first_of(self.nz - 1), [2, 4, 7])]
    }

    /// `mirrored` is the plane that a mirror turns into this one.
    fn fill_sides(&self, planes: &mut [f64], own: usize, mirrored: usize) {
        let (from, left, right) =
            if self.shape.is_periodic { (own, self.nx - 1, 0) } else { (mirrored, 0, self.nx - 1) };
        for first in (0..self.nz).map(|row| self.first_of(row)) {
            planes[own * self.plane + first - 1] = planes[from * self.plane + first + left];
            planes[own * self.plane + first + self.nx] = planes[from * self.plane + first + right];
        }
    }

    /// A wall sends back what `rule` makes of a link and its cell, or mirrors the link where that gives nothing.
    fn fill_ghosts(&self, planes: &mut [f64], mut rule: impl FnMut(usize, usize, usize, f64) -> Option<f64>) {
        for link in (0..8).filter(|&link| LINKS[link].0 != 0) {
            self.fill_sides(planes, link, FLIPPED_X[link]);
        }
        for (side, (_, first, links)) in self.walls().into_iter().enumerate() {
            for (link, at) in links.into_iter().flat_map(|link| (first..first + self.nx).map(move |at| (link, at))) {
                let mirrored = planes[FLIPPED_Z[link ^ 1] * self.plane + at.wrapping_add_signed(LINKS[link].0)];
                let value = rule(side, link, at, planes[link * self.plane + at]).unwrap_or(mirrored);
                planes[(link ^ 1) * self.plane + self.along(at, link, 1)] = value;
            }
        }
    }

    fn fill_pressure_ghosts(&self, pressure: &mut [f64]) {
        self.fill_sides(pressure, 0, 0);
        for (wall, first, [upright, ..]) in self.walls() {
            for at in first - 1..=first + self.nx {
                pressure[self.along(at, upright, 1)] = if wall.is_drained { -pressure[at] } else { pressure[at] };
            }
        }
    }

    /// Bands are fixed and write apart, so no number of threads changes the result.
    fn for_bands(&self, work: impl Fn(Range<usize>) + Sync) {
        let bands = (self.nx * self.nz / BAND).clamp(1, self.nz);
        if bands == 1 {
            return work(0..self.nz);
        }
        (0..bands).into_par_iter().for_each(|band| work(band * self.nz / bands..(band + 1) * self.nz / bands));
    }

    fn run<R: Send>(&self, work: impl FnOnce() -> R + Send) -> R {
        if self.nx * self.nz < 2 * BAND { work() } else { on_threads(work) }
    }
}

/// One pass of elasticity. `from` and `to` hold eight planes of populations after collision, then the pressure.
struct Pass<'a> {
    grid: &'a Grid<'a>,
    setting: &'a Relaxation,
    from: &'a [f64],
    to: &'a Disjoint<f64>,
    force: &'a [f64],
    base: &'a [f64],
    fields: Option<&'a Disjoint<f64>>,
    rows: Range<usize>,
}

impl Pass<'_> {
    #[inline(always)]
    fn cells<const N: usize>(&self, at: usize, cell: usize, factors: [f64; 7]) {
        let [keep_s, keep_d, fourth, of_force, of_pressure, of_strain, of_stress] = factors;
        let (grid, Relaxation { gain, follow, .. }, count) = (self.grid, self.setting, self.base.len());
        let read = |values: &[f64], start: usize| -> [f64; N] { values[start..start + N].try_into().unwrap() };
        let (mut g, mut p) = ([[0.; N]; 8], [[0.; N]; 9]);
        for (link, g) in g.iter_mut().enumerate() {
            *g = read(self.from, link * grid.plane + grid.along(at, link, -1));
        }
        for (link, p) in p.iter_mut().enumerate() {
            *p = read(self.from, 8 * grid.plane + grid.along(at, link, 1));
        }
        let (fx, fz, base) = (read(self.force, cell), read(self.force, count + cell), read(self.base, cell));
        let (mut next, mut shown) = ([[0.; N]; 9], [[0.; N]; 5]);
        for i in 0..N {
            let (rising, falling) = (p[4][i] - p[5][i], p[6][i] - p[7][i]);
            let half_x = of_force * fx[i] - of_pressure * (4. * (p[0][i] - p[1][i]) + rising + falling);
            let half_z = of_force * fz[i] - of_pressure * (4. * (p[2][i] - p[3][i]) + rising - falling);
            let (rising, falling) = (g[4][i] - g[5][i], g[6][i] - g[7][i]);
            let ux = g[0][i] - g[1][i] + rising + falling + half_x;
            let uz = g[2][i] - g[3][i] + rising - falling + half_z;
            let (level, upright) = (g[0][i] + g[1][i], g[2][i] + g[3][i]);
            let (rising, falling) = (g[4][i] + g[5][i], g[6][i] + g[7][i]);
            let (m_s, m_d, m_11) = (level + upright + 2. * (rising + falling), level - upright, rising - falling);
            let (m_12, m_21, m_22) = (ux * (1. / 3.), uz * (1. / 3.), fourth * m_s);
            let (odd_x, odd_z) = (0.5 * (ux + half_x - m_12), 0.5 * (uz + half_z - m_21));
            let (even, split) = (0.25 * keep_s * m_s - 0.5 * m_22, 0.25 * keep_d * m_d);
            next[0][i] = even + split + odd_x;
            next[1][i] = even + split - odd_x;
            next[2][i] = even - split + odd_z;
            next[3][i] = even - split - odd_z;
            next[4][i] = 0.25 * (m_22 + keep_d * m_11 + (m_12 + m_21));
            next[5][i] = 0.25 * (m_22 + keep_d * m_11 - (m_12 + m_21));
            next[6][i] = 0.25 * (m_22 - keep_d * m_11 + (m_12 - m_21));
            next[7][i] = 0.25 * (m_22 - keep_d * m_11 - (m_12 - m_21));
            next[8][i] = p[8][i] + follow * (base[i] - gain * of_strain * m_s - p[8][i]);
            (shown[0][i], shown[1][i], shown[2][i]) = (ux, uz, of_strain * m_s);
            (shown[3][i], shown[4][i]) = (0.5 * of_stress * m_d, of_stress * m_11);
        }
        for (link, values) in next.iter().enumerate() {
            // SAFETY: these cells lie in this band's rows.
            unsafe { self.to.slice(link * grid.plane + at, N) }.copy_from_slice(values);
        }
        let Some(fields) = self.fields else { return };
        for (field, values) in shown.iter().enumerate() {
            // SAFETY: as above.
            unsafe { fields.slice(field * count + cell, N) }.copy_from_slice(values);
        }
    }
}

impl WithSimd for Pass<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let (&Relaxation { spacing: h, modulus, bulk, shear, alpha, .. }, nx) = (self.setting, self.grid.nx);
        let (bulk, shear) = (bulk / modulus, shear / modulus);
        let (omega_s, omega_d) = (2. / (3. * bulk + 1.), 2. / (6. * shear + 1.));
        let factors = [
            1. - omega_s,
            1. - omega_d,
            -1. / (12. * bulk + 4.),
            h * h / (2. * modulus),
            alpha * h / (24. * modulus),
            -(1. - omega_s / 2.) / (2. * bulk * h),
            -(1. - omega_d / 2.) * modulus / h,
        ];
        for row in self.rows.clone() {
            let (first, cell) = (self.grid.first_of(row), row * nx);
            if nx < LANES {
                (0..nx).for_each(|i| self.cells::<1>(first + i, cell + i, factors));
                continue;
            }
            // The last run of a row overlaps the one before it, and writes the same values again.
            for i in (0..nx).step_by(LANES).map(|i| i.min(nx - LANES)) {
                self.cells::<LANES>(first + i, cell + i, factors);
            }
        }
    }
}

/// Passes in pseudo-time toward equilibrium. `loads` are two planes of body force, then the pressures on the bottom and
/// the top. `fields` are u_x, u_z, div u, (σ_xx − σ_zz)/2 and σ_xz, which it writes, and p, which it also reads.
#[napi(catch_unwind)]
pub fn relax_lattice(
    shape: LatticeShape,
    setting: Relaxation,
    populations: Lent<f64>,
    fields: Lent<f64>,
    loads: &[f64],
    base: &[f64],
) {
    let (grid, setting) = (&Grid::new(&shape), &setting);
    let (nx, plane, count) = (grid.nx, grid.plane, grid.nx * grid.nz);
    assert!(populations.len() == 8 * plane && fields.len() == 6 * count);
    assert!(base.len() == count && loads.len() == 2 * (count + nx));
    let ((shown, pressure), (force, pressing)) = (fields.split_at_mut(5 * count), loads.split_at(2 * count));
    let [mut from, mut to] = from_fn(|_| vec![0.; 9 * plane]);
    from[..8 * plane].copy_from_slice(populations);
    for (row, values) in pressure.chunks(nx).enumerate() {
        from[8 * plane + grid.first_of(row)..][..nx].copy_from_slice(values);
    }
    grid.run(|| {
        let (arch, shown, walls) = (Arch::new(), Disjoint::new(shown), grid.walls());
        for left in (0..setting.passes).rev() {
            grid.fill_pressure_ghosts(&mut from[8 * plane..]);
            let (target, fields) = (&Disjoint::new(&mut to), (left == 0).then_some(&shown));
            grid.for_bands(|rows| {
                arch.dispatch(Pass { grid, setting, from: &from, to: target, force, base, fields, rows })
            });
            grid.fill_ghosts(&mut to, |side, link, at, leaving| {
                let (wall, first, _) = walls[side];
                // A fixed wall answers one pass late, which damps swings from cell to cell.
                if wall.is_fixed {
                    return Some(from[link * plane + at]);
                }
                let on_water = if wall.is_drained { 0. } else { setting.alpha * from[8 * plane + at] };
                let on_skeleton = if LINKS[link].0 == 0 { pressing[side * nx + at - first] - on_water } else { 0. };
                wall.is_free.then_some(on_skeleton * setting.spacing / setting.modulus - leaving)
            });
            std::mem::swap(&mut from, &mut to);
        }
    });
    populations.copy_from_slice(&from[..8 * plane]);
    for (row, values) in pressure.chunks_mut(nx).enumerate() {
        values.copy_from_slice(&from[8 * plane + grid.first_of(row)..][..nx]);
    }
}

/// One time step of flow on nine planes without a rim. Returns the sum of what left through drained walls.
#[napi(catch_unwind)]
pub fn flow_on_lattice(
    shape: LatticeShape,
    omega: f64,
    populations: Lent<f64>,
    pressure: &[f64],
    source: &[f64],
) -> f64 {
    let grid = &Grid::new(&shape);
    let (nx, plane, count) = (grid.nx, grid.plane, grid.nx * grid.nz);
    assert!(populations.len() == 9 * count && pressure.len() == count && source.len() == count);
    let (mut collided, mut outflow) = (vec![0.; 9 * plane], 0.);
    let runs = |rows: Range<usize>| rows.flat_map(|row| (0..9).map(move |link| (link, row * nx, grid.first_of(row))));
    grid.run(|| {
        let target = Disjoint::new(&mut collided);
        grid.for_bands(|rows| {
            for (link, cell, first) in runs(rows) {
                let given = populations[link * count + cell..].iter().zip(&pressure[cell..]).zip(&source[cell..]);
                // SAFETY: this row belongs to this band.
                for (to, ((f, p), s)) in unsafe { target.slice(link * plane + first, nx) }.iter_mut().zip(given) {
                    *to = f - omega * (f - WEIGHTS[link] * p) + (1. - omega / 2.) * WEIGHTS[link] * s;
                }
            }
        });
        grid.fill_ghosts(&mut collided, |side, _, _, leaving| match &shape.walls[side] {
            LatticeWall { is_drained: true, .. } => {
                outflow += 2. * leaving;
                Some(-leaving)
            }
            wall => (wall.is_fixed || wall.is_free).then_some(leaving),
        });
        let target = Disjoint::new(populations);
        grid.for_bands(|rows| {
            for (link, cell, first) in runs(rows) {
                let arriving = &collided[link * plane + grid.along(first, link, -1)..][..nx];
                // SAFETY: as above.
                unsafe { target.slice(link * count + cell, nx) }.copy_from_slice(arriving);
            }
        });
    });
    outflow
}
