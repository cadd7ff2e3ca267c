// The hottest loop, the cell-by-cell product, against what one core of this machine can do at best.
import waves from '../../assets/examples/waves-3d.json' with { type: 'json' };
import { withScope } from '../../core/linalg/scope.ts';
import { joinBlocks } from '../../core/linalg/solver.ts';
import { formatNumber } from '../../core/model/display.ts';
import { kernel } from '../../core/native/kernel.ts';
import { problemOf, wiggle } from '../core/linalg/block.ts';

/** Billions a second, at best. */
function rate(amount, work) {
  const seconds = Array.from({ length: 20 }, () => {
    const start = performance.now();
    work();
    return (performance.now() - start) / 1000;
  });
  return formatNumber(amount / Math.min(...seconds) / 1e9, 2);
}

/** Cells in a row, which share all but 15 of their unknowns. */
function chain(scope, cells, width, classes) {
  const indices = new Int32Array(cells * width).map((_, i) => 15 * Math.floor(i / width) + (i % width));
  const size = 15 * cells + width;
  const operator = scope.own(new kernel.Operator(size, size));
  operator.beginGroup(
    new Int32Array(cells).map((_, cell) => cell % classes),
    indices,
    indices,
  );
  operator.addPart(scope.own(new kernel.CellMatrices(width, width, wiggle(classes * width * width))), 1, false, 0, 0);
  operator.endGroup();
  return { operator, size };
}

export function showRates() {
  kernel.setThreads(1);
  withScope((scope) => {
    const product = ({ operator, size }) => {
      const [rounded, x, y] = [scope.own(new kernel.Rounded(operator)), wiggle(size), new Float64Array(size)];
      return () => rounded.multiplyAdd(y, x, 1);
    };
    const { fields, blocks } = problemOf(waves, 5e-4, scope);
    const matrix = joinBlocks(blocks, fields);
    const [cells, entries] = [8820, 92 * 92];
    const equal = rate(2 * cells * entries, product({ operator: matrix.compile(scope), size: matrix.rows }));
    const peak = rate(2 * 960 * 672 * 672, product(chain(scope, 960, 672, 1)));
    console.log(`Product on equal cells, one thread: ${equal} Gflop/s; large dense products reach ${peak}`);
    const [a, b] = [wiggle(25e6), wiggle(25e6)];
    const unequal = rate(4 * cells * entries, product(chain(scope, cells, 92, cells)));
    console.log(
      `Product on unequal cells, one thread: ${unequal} GB/s; memory gives ${rate(16 * a.length, () => kernel.dot(a, b))}`,
    );
  });
}
