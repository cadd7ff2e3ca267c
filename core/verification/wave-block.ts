import { prepareAnalysis } from '../analysis/prepare.ts';
import { parseModel } from '../model/parse.ts';
import { beddedBlock } from './bedded-soil.ts';
import { atMost, type Check, follows, near, type VerificationCase } from './check.ts';
import { solve } from './solve.ts';

function energy(): Check[] {
  const { nodes, unknowns } = prepareAnalysis(parseModel(beddedBlock(12, 0, 1))).setup;
  const rises = [0, 45].flatMap((angle) => {
    const { records, stats } = solve(beddedBlock(3, angle, 250));
    const stored = records
      .filter(({ time }) => time >= 0.04)
      .map(({ balance }) => balance[1] + balance[2] + balance[3]);
    const rise = Math.max(...stored.slice(1).map((now, i) => (now - stored[i]) / stored[0]));
    return [
      atMost(`${angle}°: largest rise of the energy after the pulse`, rise, 1e-10),
      atMost(`${angle}°: gap in the energy balance`, stats.balanceError, 1e-8),
    ];
  });
  return [
    near('Nodes of 12³ cells', nodes, 8281, '', 0),
    near('Unknowns of 12³ cells', unknowns, 30212, '', 0),
    ...rises,
  ];
}

function reduction(cells: number): Check[] {
  return [0, 45].flatMap((angle) => {
    const [iterated, exact] = ['mpr', 'direct'].map((solver) =>
      solve({ ...beddedBlock(cells, angle, 10), method: { solver } }),
    );
    return [
      atMost(`${angle}°: most iterations to 1e-10`, Math.max(...iterated.records.map((r) => r.linearIterations)), 55),
      atMost(`${angle}°: true residual`, iterated.stats.largestResidual, 1e-5),
      follows(
        `${angle}°: settlement against the direct solver`,
        iterated.history('source', 'settlement'),
        exact.history('source', 'settlement'),
        'mm',
        1e-6,
      ),
    ];
  });
}

const reference = 'De Marchi et al. (2024), Table 4 and Figure 16';

export const WAVE_BLOCK: readonly VerificationCase[] = [
  {
    id: 'wave-energy',
    title: 'Unknowns and energy of a walled block',
    reference: `${reference}; conservation of energy`,
    isLong: false,
    run: energy,
  },
  { id: 'mpr', title: 'Iterations of the mpr solver on 6³ cells', reference, isLong: false, run: () => reduction(6) },
  {
    id: 'mpr-large',
    title: 'Iterations of the mpr solver on 12³ cells',
    reference,
    isLong: true,
    run: () => reduction(12),
  },
];
