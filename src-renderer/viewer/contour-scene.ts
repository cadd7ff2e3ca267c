import { Camera } from '@babylonjs/core/Cameras/camera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { Material } from '@babylonjs/core/Materials/material.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import { Scene } from '@babylonjs/core/scene.js';
import type { ColourScale } from './colour-scale.ts';
import { CONTOUR_SHADER, EDGE_SHADER, VERTEX_SHADER } from './shaders.ts';

export type Surface = readonly [positions: Float32Array, triangles: Uint32Array, cellEdges: Uint32Array];

export interface Look {
  readonly matrix: readonly number[];
  readonly magnification: number;
  readonly hasEdges: boolean;
  readonly isSolid: boolean;
}

Logger.LogLevels = Logger.WarningLogLevel | Logger.ErrorLogLevel;

/** Owns a picture's GPU resources, and draws only when something has changed. */
export class ContourScene {
  readonly #engine: Engine;
  readonly #scene: Scene;
  readonly #materials: readonly ShaderMaterial[];
  #surface?: Surface;
  /** The faces, then the edges. */
  #meshes: Mesh[] = [];
  #hasEdges = true;
  #frameRequest = 0;

  constructor(canvas: HTMLCanvasElement) {
    this.#engine = new Engine(canvas, true, { alpha: true, loseContextOnDispose: true }, true);
    // Babylon would otherwise put the canvas ahead of everything else in the tab order.
    this.#engine.canvasTabIndex = 0;
    this.#engine.onContextRestoredObservable.add(() => this.#drawSoon());
    this.#scene = new Scene(this.#engine);
    this.#scene.detachControl();
    this.#scene.useRightHandedSystem = true;
    this.#scene.clearColor = new Color4(0, 0, 0, 0);
    // A scene must have a camera, but the shaders take their projection from `Look`.
    this.#scene.activeCamera = new Camera('camera', Vector3.Zero(), this.#scene);
    this.#materials = [this.#addMaterial(CONTOUR_SHADER, false), this.#addMaterial(EDGE_SHADER, true)];
  }

  #addMaterial(fragmentSource: string, isLines: boolean): ShaderMaterial {
    const name = isLines ? 'edges' : 'faces';
    const material = new ShaderMaterial(
      name,
      this.#scene,
      { vertexSource: VERTEX_SHADER, fragmentSource },
      {
        attributes: ['position', 'displacement', 'level'],
        uniforms: ['toClip', 'magnification', 'colours', 'bands', 'shading'],
        needAlphaBlending: isLines,
      },
    );
    material.backFaceCulling = false;
    if (isLines) material.fillMode = Material.LineListDrawMode;
    // Pushing the faces back keeps the edges that lie on them in view.
    else [material.zOffset, material.zOffsetUnits] = [1, 2];
    return material;
  }

  #addMesh(positions: Float32Array, indices: Uint32Array, material: ShaderMaterial): Mesh {
    const mesh = new Mesh(material.name, this.#scene);
    mesh.setVerticesData('position', positions, false, 3);
    mesh.setVerticesData('displacement', new Float32Array(positions.length), true, 3);
    mesh.setVerticesData('level', new Float32Array(positions.length / 3), true, 1);
    mesh.setIndices(indices);
    mesh.material = material;
    mesh.alwaysSelectAsActiveMesh = true;
    return mesh;
  }

  setField(
    surface: Surface,
    values: Float32Array,
    displacements: Float32Array,
    { levels, colours }: ColourScale,
  ): void {
    if (surface !== this.#surface) {
      for (const mesh of this.#meshes) mesh.dispose();
      const [positions, ...lists] = (this.#surface = surface);
      this.#meshes = lists.flatMap((indices, i) =>
        indices.length > 0 ? [this.#addMesh(positions, indices, this.#materials[i])] : [],
      );
    }
    const span = levels[levels.length - 1] - levels[0];
    const shares = values.map((value) => (span > 0 ? (value - levels[0]) / span : 0));
    for (const mesh of this.#meshes) {
      mesh.updateVerticesData('level', shares);
      mesh.updateVerticesData('displacement', displacements);
    }
    const channels = colours.flat().map((channel) => channel / 255);
    for (const material of this.#materials) material.setArray3('colours', channels).setFloat('bands', colours.length);
    this.#drawSoon();
  }

  setLook({ matrix, magnification, hasEdges, isSolid }: Look): void {
    for (const material of this.#materials) {
      material.setMatrix('toClip', Matrix.FromArray(matrix));
      material.setFloat('magnification', magnification).setFloat('shading', isSolid ? 1 : 0);
    }
    this.#hasEdges = hasEdges;
    this.#drawSoon();
  }

  #drawSoon(): void {
    this.#frameRequest ||= requestAnimationFrame(() => {
      this.#frameRequest = 0;
      this.#meshes.at(1)?.setEnabled(this.#hasEdges);
      // Shaders compile in the background, and a mesh is left out until its own is ready.
      if (!this.#scene.isReady()) return this.#drawSoon();
      this.#engine.resize();
      this.#engine.beginFrame();
      this.#scene.render();
      this.#engine.endFrame();
    });
  }

  dispose(): void {
    cancelAnimationFrame(this.#frameRequest);
    this.#engine.dispose();
  }
}
