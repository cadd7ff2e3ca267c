import footing from '../../assets/examples/footing-3d.json' with { type: 'json' };
import waves from '../../assets/examples/waves-3d.json' with { type: 'json' };

/** The model with its divisions multiplied. */
export function refined(model, factor) {
  const { divisions, layers } = model.ground;
  const more = (count) => Math.round(count * factor);
  const ground = {
    ...model.ground,
    divisions: divisions.map(more),
    layers: layers.map((l) => ({ ...l, divisions: more(l.divisions) })),
  };
  return { ...model, ground };
}

/** `faster` and `leaner` are the least ratios to the first peer that we aim for.
 * Moving the nodes changes the waves by more than 1 %, so that case is checked on its own mesh. */
export const CASES = [
  {
    id: 'footing',
    model: footing,
    peers: ['footing_pardiso.py', 'footing_ngsolve.py', 'footing_opengeosys.py'],
    faster: 2,
    leaner: 1,
  },
  {
    id: 'footing-large',
    model: refined(footing, 2),
    peers: ['footing_pardiso.py 2'],
    faster: 5,
    leaner: 4,
    scales: true,
  },
  {
    id: 'footing-large-uneven',
    model: refined(footing, 2),
    isUneven: true,
    peers: ['footing_pardiso.py 2'],
    faster: 1.5,
    leaner: 2,
  },
  { id: 'waves', model: waves, peers: ['waves_pardiso.py'], faster: 5, leaner: 10, scales: true },
  {
    id: 'waves-uneven',
    model: waves,
    isUneven: true,
    checksOwnMesh: true,
    peers: ['waves_pardiso.py'],
    faster: 1.5,
    leaner: 2,
  },
  { id: 'waves-large', model: refined(waves, 2), peers: [], stepAgainst: 'waves' },
];
