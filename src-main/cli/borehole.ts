import { basename } from 'node:path';
import { MOST_DATA_BYTES } from '../../core/formats/limits.ts';
import { boreholeModel } from '../../core/model/borehole.ts';
import { refuse } from '../../core/model/errors.ts';
import { unknownName } from '../../core/model/nearest.ts';
import { agsFacts } from '../files/facts.ts';
import { readBytes } from '../system/bytes.ts';
import { requireFree, writeWhole } from '../system/files.ts';
import { strataText } from './file-text.ts';
import { type Answer, tell } from './output.ts';

/** Shows one borehole of an AGS4 file, and writes it as a starting model if asked to. */
export async function borehole(path: string, id: string, { out }: { out?: string }): Promise<Answer> {
  const { boreholes } = agsFacts(readBytes(path, MOST_DATA_BYTES), basename(path));
  const found =
    boreholes.find((own) => own.id === id) ??
    refuse(
      path,
      unknownName(
        'borehole',
        id,
        boreholes.map((own) => own.id),
      ),
    );
  const model = boreholeModel(found);
  for (const warning of found.warnings) tell(`Warning: ${warning}`);
  if (out) {
    requireFree(out, false);
    await writeWhole(out, `${JSON.stringify(model, null, 2)}\n`);
    tell(`Wrote ${out}. Fill in each empty mv and cv, and check the water table and the load.`);
  }
  return { json: { ...found, model }, text: strataText(found) };
}
