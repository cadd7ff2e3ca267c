import type { QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary, Series } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { useRuns } from '../project/runs.ts';

/** While a run goes, the thinned records that it has sent spare reading all its steps again and again. */
export async function seriesOf({ id, setup }: RunSummary, quantity: QuantityId): Promise<Series> {
  const records = useRuns().records.get(id);
  if (!records) return call('run/series', { run: id, quantity, joined: true });
  const column = setup.quantities.indexOf(quantity);
  return {
    times: records.flatMap(({ times }) => times),
    probes: setup.probes.map(({ name }, i) => ({ name, values: records.flatMap(({ probes }) => probes[i][column]) })),
  };
}
