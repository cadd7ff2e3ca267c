import type { RunId } from '../api/contract.ts';
import type { Readings, StudyPlan } from '../api/study-contract.ts';
import { Refusal } from '../system/failures.ts';
import type { Connection } from './database.ts';
import { keepFiles } from './files.ts';

export interface StudyCase {
  readonly label: string;
  readonly input: unknown;
}

export interface StoredStudy {
  readonly id: number;
  readonly title: string;
  readonly plan: StudyPlan;
  readonly cases: readonly { readonly label: string; readonly run: RunId | null }[];
}

/** A project's studies and monitoring readings. */
export class Records {
  private readonly db: Connection;

  constructor(db: Connection) {
    this.db = db;
  }

  addStudy(title: string, plan: StudyPlan, cases: readonly StudyCase[]): number {
    const add = this.db.transaction(() => {
      const id = this.db
        .prepare('INSERT INTO studies VALUES (NULL, ?, ?)')
        .run(title, JSON.stringify(plan)).lastInsertRowid;
      const addCase = this.db.prepare('INSERT INTO study_cases VALUES (?, ?, ?, ?)');
      cases.forEach(({ label, input }, i) => addCase.run(id, i, label, JSON.stringify(input)));
      for (const { input } of cases) keepFiles(this.db, input);
      return Number(id);
    });
    return add.immediate();
  }

  studies(): StoredStudy[] {
    const cases = this.db.prepare<[number], StoredStudy['cases'][number]>(
      `SELECT label, (SELECT id FROM runs WHERE runs.input = study_cases.input AND continues IS NULL
         ORDER BY status = 'done' DESC, id DESC) AS run
       FROM study_cases WHERE study = ? ORDER BY number`,
    );
    const rows = this.db.prepare<[], { id: number; title: string; plan: string }>('SELECT * FROM studies ORDER BY id');
    return rows.all().map(({ id, title, plan }) => ({ id, title, plan: JSON.parse(plan), cases: cases.all(id) }));
  }

  addReadings(series: Omit<Readings, 'id'>, file: Uint8Array): Readings {
    const insert = this.db.prepare('INSERT INTO readings VALUES (NULL, ?, ?)');
    return { id: Number(insert.run(JSON.stringify(series), file).lastInsertRowid), ...series };
  }

  allReadings(): Readings[] {
    const rows = this.db.prepare<[], { id: number; series: string }>('SELECT id, series FROM readings ORDER BY id');
    return rows.all().map(({ id, series }) => ({ id, ...JSON.parse(series) }));
  }

  readings(id: number): Readings {
    const found = this.allReadings().find((readings) => readings.id === id);
    if (!found) throw new Refusal('not-found', `${this.db.name} has no readings ${id}.`);
    return found;
  }

  deleteReadings(id: number): void {
    this.db.prepare('DELETE FROM readings WHERE id = ?').run(this.readings(id).id);
  }
}
