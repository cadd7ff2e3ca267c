import { MOST_MESH_BYTES } from '../../core/model/file-references.ts';
import type { BinaryCalls, Calls } from '../../src-main/api/calls.ts';
import type { ApiFailure } from '../../src-main/api/contract.ts';
import type { BroughtFile } from '../../src-main/api/files-contract.ts';

/** The main process answered, and refused. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly failure: ApiFailure;

  constructor(failure: ApiFailure) {
    super(failure.message);
    this.failure = failure;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

async function post(name: string, input: object, keepalive = false): Promise<Response> {
  const content =
    input instanceof ArrayBuffer
      ? { body: input }
      : { headers: { 'content-type': 'application/json' }, body: JSON.stringify(input) };
  const request = { method: 'POST', ...content };
  const response = await fetch(`api/${name}`, { ...request, keepalive }).catch((cause: unknown) => {
    throw new Error('Porewave does not answer. If it was closed, start it again.', { cause });
  });
  if (response.ok) return response;
  const unexplained: ApiFailure = { code: 'internal', message: `${name} failed (${response.status}).`, issues: [] };
  throw new ApiError(await response.json().catch(() => unexplained));
}

/** With `outlivesPage`, the request is completed even if the window closes. */
export async function call<Name extends keyof Calls>(
  name: Name,
  input: Calls[Name]['in'],
  outlivesPage = false,
): Promise<Calls[Name]['out']> {
  return (await post(name, input, outlivesPage)).json();
}

export async function upload(file: File): Promise<BroughtFile> {
  if (file.size > MOST_MESH_BYTES) throw new Error(`${file.name}: a file may take ${MOST_MESH_BYTES / 1e6} MB.`);
  const bytes = await file.arrayBuffer().catch((cause: unknown) => {
    throw new Error(`${file.name} cannot be read. If it is a folder, bring the files in it.`, { cause });
  });
  return (await post(`file/upload?name=${encodeURIComponent(file.name)}`, bytes)).json();
}

const ARRAY_TYPES = {
  'run/surface': [Float32Array, Uint32Array, Uint32Array],
  'run/field': [Float32Array, Float32Array],
} as const satisfies Record<keyof BinaryCalls, unknown>;

export async function callBinary<Name extends keyof BinaryCalls>(
  name: Name,
  input: BinaryCalls[Name]['in'],
): Promise<BinaryCalls[Name]['out']> {
  const buffer = await (await post(name, input)).arrayBuffer();
  const lengths = new Uint32Array(buffer, 4, new Uint32Array(buffer, 0, 1)[0]);
  let offset = 4 + lengths.byteLength;
  return ARRAY_TYPES[name].map((ArrayType, i) => {
    const array = new ArrayType(buffer, offset, lengths[i]);
    offset += array.byteLength;
    return array;
  }) as BinaryCalls[Name]['out'];
}
