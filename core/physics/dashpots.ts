// Dashpots after Lysmer and Kuhlemeyer (1969), with the impedance of anisotropic ground whose water moves with it.
import { facetMass } from '../fem/facet-loads.ts';
import type { Station } from '../fem/facet-stations.ts';
import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { forEachFacet, nodesOfFacets } from '../mesh/facets.ts';
import { pick } from '../model/dense.ts';
import { AXES } from '../model/quantities.ts';
import type { Rows, Soil, Stage } from '../model/types.ts';
import { impedance } from '../model/wave-speeds.ts';
import type { Site } from './site.ts';

/** The force for each unit of velocity on one boundary; zero unless it is a dashpot. */
export function dashpotsOn(site: Site, stage: Stage, name: string, scope: Scope): Matrix {
  const { mesh, model, U } = site;
  const { support, beyond } = stage.boundaries[name];
  if (support !== 'dashpot') return new Matrix(U.size, U.size);
  const [facets, axes] = [site.faces(stage).boundaries[name], AXES[model.geometry]];
  const [onFace, soilAt, known] = [new Set(nodesOfFacets(facets)), new Map<string, Soil>(), new Map<Soil, Rows>()];
  forEachFacet(mesh, ({ block, cell, places }, nodes) => {
    if (places.every((place) => onFace.has(nodes[place])))
      soilAt.set(places.map((place) => nodes[place]).join(), model.soils[mesh.blocks[block].regions[cell]]);
  });
  const coefficient = ({ nodes, area }: Station): Rows => {
    const soil = beyond ?? (soilAt.get(nodes.join()) as Soil);
    const own =
      known.get(soil) ??
      pick(
        impedance(
          soil,
          [0, 1, 2].map((axis) => area[axes.indexOf(axis)] ?? 0),
        ),
        axes,
      );
    known.set(soil, own);
    return own;
  };
  return facetMass(scope, U, site.stations(facets), coefficient);
}
