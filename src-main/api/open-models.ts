import type { Project } from '../store/project.ts';
import type { ModelId, Saved, StoredModel } from './contract.ts';

/** The models as one window knows them, so that it never saves over what another window or process has stored. */
export class OpenModels {
  private readonly project: Project;
  private readonly known = new Map<ModelId, unknown>();

  constructor(project: Project) {
    this.project = project;
  }

  /** A window that lists again, as on reconnecting, keeps the versions that it has. */
  list(): StoredModel[] {
    return this.project.models().map((model) => (this.known.has(model.id) ? model : this.shown(model)));
  }

  add(input: unknown): StoredModel {
    return this.shown(this.project.addModel(input));
  }

  save(id: ModelId, input: unknown): Saved {
    if (this.project.saveModel(id, input, this.known.get(id) ?? this.project.model(id).input)) {
      this.known.set(id, input);
      return {};
    }
    const theirs = this.project.models().find((model) => model.id === id);
    return { clash: { copy: this.add(input), theirs: theirs && this.shown(theirs) } };
  }

  private shown(model: StoredModel): StoredModel {
    this.known.set(model.id, model.input);
    return model;
  }
}
