import { inject, type InjectionKey, provide, type Ref } from 'vue';
import type { MeshPreview } from '../../src-main/api/files-contract.ts';
import { call } from '../api/client.ts';
import { type Latest, useLatest } from '../api/latest.ts';
import { valueAt } from '../model/json-path.ts';
import { fileAt } from './edits.ts';

type Preview = Latest<MeshPreview | undefined>;

const PREVIEW: InjectionKey<Preview> = Symbol('mesh');

/** The mesh file of the model being edited. It is read again only when something that shapes it changes. */
export function provideMeshPreview(input: Readonly<Ref<unknown>>): void {
  const request = (): { file: ReturnType<typeof fileAt>; options: object } => ({
    file: fileAt(input.value, ['mesh']),
    options: Object.fromEntries(
      ['unit', 'up', 'array', 'boundaries'].map((key) => [key, valueAt(input.value, ['mesh', key])]),
    ),
  });
  provide(
    PREVIEW,
    useLatest(request, async ({ file, options }) => file && call('file/mesh', { file, options })),
  );
}

export const useMeshPreview = (): Preview => inject(PREVIEW, { isLoading: false });
