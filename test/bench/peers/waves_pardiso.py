"""waves-3d.json in the u-v-w-p form of De Marchi et al. (2024): scikit-fem and MKL PARDISO, trapezoidal rule, factored once."""
import numpy as np
import scipy.sparse as sp
from case import GRAVITY, WATER_DENSITY, WATER_MODULUS, WATER_WEIGHT, Case, si
from serendipity import Box, compliance, factor

THETA = 0.5


def forms(material, quadratic, linear):
    integrate, unit, porosity = quadratic.integrate, np.array([1, 1, 1, 0, 0, 0]), material["porosity"]
    skeleton, grains = np.linalg.inv(compliance(material)), compliance(material["grains"])
    biot = unit - skeleton @ grains @ unit
    storage = (1 - porosity) * unit @ grains @ unit + porosity / WATER_MODULUS - unit @ grains @ skeleton @ grains @ unit
    k = np.diag([si(material.get(key, material.get("k"))) for key in ("kh", "kh", "kv")])
    drag = porosity * WATER_WEIGHT * np.linalg.inv(k)
    return {
        ("Mvv", "u", "u"): integrate(quadratic.vector, (1 - porosity) * material["grainDensity"], quadratic.vector),
        ("Mvw", "u", "w"): integrate(quadratic.vector, porosity * WATER_DENSITY, linear.vector),
        ("Mww", "w", "w"): integrate(linear.vector, WATER_DENSITY, linear.vector),
        ("Mpw", "p", "w"): integrate(linear.gradient, k / GRAVITY, linear.vector),
        ("Mpp", "p", "p"): integrate(linear.value, storage, linear.value),
        ("Kvu", "u", "u"): integrate(quadratic.strain, skeleton, quadratic.strain),
        ("Kpv", "p", "u"): integrate(linear.value, biot[None, :], quadratic.strain),
        ("Kwv", "w", "u"): integrate(linear.vector, -drag, quadratic.vector),
        ("Kww", "w", "w"): integrate(linear.vector, drag, linear.vector),
        ("Kwp", "w", "p"): integrate(linear.vector, 1, linear.gradient),
        ("Kpp", "p", "p"): integrate(linear.gradient, k / WATER_WEIGHT, linear.gradient),
    }


def pulse(t):
    return np.sin(25 * np.pi * t) if t < 0.04 else 0


case = Case("waves-3d")
box, dt = Box(case), case.dt
b, force = box.assemble(forms), box.patch_load()
b["Kvp"] = sp.csr_array(-b["Kpv"].T)
matrix = sp.block_array([
    [b["Mvv"] / dt + THETA**2 * dt * b["Kvu"], b["Mvw"] / dt, THETA * b["Kvp"]],
    [THETA * b["Kwv"], b["Mww"] / dt + THETA * b["Kww"], THETA * b["Kwp"]],
    [THETA * b["Kpv"], b["Mpw"] / dt, b["Mpp"] / dt + THETA * b["Kpp"]]], format="csr")
case.lap("assemble")
solve = factor(matrix, symmetric=False)
case.lap("factor")
u, v, w, p = (np.zeros(box.size[field]) for field in "uuwp")
frames = []
for step in range(1, case.steps + 1):
    load = THETA * pulse(step * dt) + (1 - THETA) * pulse((step - 1) * dt)
    dv, dw, dp = np.split(solve(np.concatenate([
        load * force - b["Kvu"] @ (u + THETA * dt * v) - b["Kvp"] @ p,
        -b["Kwv"] @ v - b["Kww"] @ w - b["Kwp"] @ p,
        -b["Kpv"] @ v - b["Kpp"] @ p])), np.cumsum([len(v), len(w)]))
    u, v, w, p = u + dt * (v + THETA * dv), v + dv, w + dw, p + dp
    if step in case.output_steps:
        frames.append((u, p))
case.lap("steps")
case.report(matrix.shape[0], box.probe(*zip(*frames)))
