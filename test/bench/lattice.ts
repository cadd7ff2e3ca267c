// The lattice's collide-and-stream loop against the limit that memory sets. Run it as `node test/bench/lattice.ts`.
import { relaxLattice } from '../../core/fem/lattice.ts';
import { addScaled, useThreads } from '../../core/linalg/vector.ts';
import { formatNumber } from '../../core/model/display.ts';

/** A cell reads eight populations, a pressure, two forces and a base, and writes nine values, which are first fetched. */
const BYTES_PER_UPDATE = 8 * (12 + 2 * 9);

function leastSeconds(work) {
  const seconds = Array.from({ length: 3 }, () => {
    const start = performance.now();
    work();
    return (performance.now() - start) / 1000;
  });
  return Math.min(...seconds);
}

function updatesPerSecond(side) {
  const [cells, passes] = [side * side, Math.ceil(2e8 / side ** 2)];
  const walls = [true, false].map((isFixed) => ({ isFixed, isFree: !isFixed, isDrained: !isFixed }));
  const shape = { columns: side, rows: side, isPeriodic: true, walls };
  const setting = { passes, spacing: 1, modulus: 1, bulk: 0.5, shear: 0.2, alpha: 1, gain: 0.25, follow: 1 };
  const arrays = [8 * (side + 2) ** 2, 6 * cells, 2 * (cells + side), cells].map((size) =>
    new Float64Array(size).fill(1e-3),
  );
  return (
    (cells * passes) / leastSeconds(() => relaxLattice(shape, setting, arrays[0], arrays[1], arrays[2], arrays[3]))
  );
}

const millions = (rate) => formatNumber(rate / 1e6, 3);
const [y, x] = [0, 1].map(() => new Float64Array(25e6).fill(1));
const bandwidth = (24 * x.length) / leastSeconds(() => addScaled(y, x));
console.log(
  `Memory gives one thread ${formatNumber(bandwidth / 1e9, 2)} GB/s: at ${BYTES_PER_UPDATE} bytes each, ` +
    `${millions(bandwidth / BYTES_PER_UPDATE)} million cell updates a second`,
);
for (const wanted of [1, 0]) {
  const threads = useThreads(wanted);
  const rates = [100, 2000].map((side) => `${millions(updatesPerSecond(side))} million on ${side} × ${side} cells`);
  console.log(`Threads: ${threads}. Cell updates a second: ${rates.join(', ')}`);
}
