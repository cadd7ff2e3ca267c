const whileRunning = (table: string): string => `
  CREATE TRIGGER ${table}_join_running_runs BEFORE INSERT ON ${table}
  WHEN (SELECT status FROM runs WHERE id = NEW.run) <> 'running'
  BEGIN SELECT RAISE(ABORT, 'a finished run never changes'); END;
  CREATE TRIGGER ${table}_never_change BEFORE UPDATE ON ${table}
  BEGIN SELECT RAISE(ABORT, 'stored results never change'); END;`;

/** Entry n takes a project from format n to n + 1. Once released, an entry is never edited: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE title_block (
    key TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;

  CREATE TABLE models (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    saved_at TEXT NOT NULL,
    input TEXT NOT NULL
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    uuid TEXT NOT NULL UNIQUE, -- tells the same run in two projects
    model INTEGER REFERENCES models ON DELETE SET NULL,
    title TEXT NOT NULL,
    geometry TEXT NOT NULL,
    version TEXT NOT NULL,
    started_at TEXT NOT NULL,
    status TEXT NOT NULL,
    finished_at TEXT,
    failure TEXT,
    warnings TEXT NOT NULL,
    stats TEXT,
    stages TEXT NOT NULL DEFAULT '[]', -- as long as they really lasted
    continues INTEGER REFERENCES runs,
    label TEXT NOT NULL DEFAULT '{}', -- name, tags and notes, which stay editable
    setup TEXT NOT NULL,
    input TEXT NOT NULL
  ) STRICT;
  CREATE TRIGGER finished_runs_never_change
  BEFORE UPDATE OF id, uuid, title, geometry, version, started_at, status, finished_at, failure, warnings, stats, stages,
    continues, setup, input
  ON runs WHEN OLD.status <> 'running'
  BEGIN SELECT RAISE(ABORT, 'a finished run never changes'); END;

  CREATE TABLE run_owners ( -- the process that writes a running run
    run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    host TEXT NOT NULL,
    pid INTEGER NOT NULL,
    seen_at TEXT NOT NULL
  ) STRICT;

  CREATE TABLE domains (
    run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    data BLOB NOT NULL
  ) STRICT;
  ${whileRunning('domains')}

  CREATE TABLE frames (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    number INTEGER NOT NULL,
    time REAL NOT NULL,
    data BLOB NOT NULL,
    UNIQUE (run, number)
  ) STRICT;
  ${whileRunning('frames')}

  CREATE TABLE step_batches (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    number INTEGER NOT NULL,
    data BLOB NOT NULL,
    UNIQUE (run, number)
  ) STRICT;
  ${whileRunning('step_batches')}

  CREATE TABLE checkpoints (
    run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    data BLOB NOT NULL
  ) STRICT;
  ${whileRunning('checkpoints')}

  CREATE TABLE studies (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    title TEXT NOT NULL,
    plan TEXT NOT NULL
  ) STRICT;

  CREATE TABLE study_cases ( -- a case's run is the one with its input, wherever that was solved
    study INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    number INTEGER NOT NULL,
    label TEXT NOT NULL,
    input TEXT NOT NULL,
    UNIQUE (study, number)
  ) STRICT;

  CREATE TABLE readings (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    series TEXT NOT NULL,
    file BLOB NOT NULL -- as it was given
  ) STRICT;

  CREATE TABLE reports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    created_at TEXT NOT NULL,
    name TEXT NOT NULL,
    runs TEXT NOT NULL, -- a JSON list of run ids: an issued report outlives its runs
    content BLOB NOT NULL
  ) STRICT;
  `,
  `
  CREATE TABLE files ( -- what models name, as it was given; an input has their checksums under "files"
    sha256 TEXT PRIMARY KEY,
    content BLOB NOT NULL
  ) STRICT;
  `,
  `
  CREATE TABLE resume_points ( -- a run has one until its solver has ended by itself
    run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    time REAL NOT NULL,
    frames INTEGER NOT NULL, -- how many came before it
    batches INTEGER NOT NULL,
    data BLOB -- null at the run's start
  ) STRICT;
  ${whileRunning('resume_points')}

  DROP TRIGGER finished_runs_never_change;
  CREATE TRIGGER finished_runs_never_change
  BEFORE UPDATE OF id, uuid, title, geometry, version, started_at, status, finished_at, failure, warnings, stats, stages,
    continues, setup, input
  ON runs WHEN OLD.status <> 'running' AND NOT (NEW.status = 'running' AND OLD.id IN (SELECT run FROM resume_points))
  BEGIN SELECT RAISE(ABORT, 'a finished run never changes'); END;
  `,
];

/** By format: what lets a project be read as one of the next format where it cannot be written to. */
export const STAND_INS: Readonly<Record<number, string>> = {
  1: 'CREATE TEMP TABLE files (sha256 TEXT PRIMARY KEY, content BLOB NOT NULL)',
  2: 'CREATE TEMP TABLE resume_points (run INTEGER, time REAL, frames INTEGER, batches INTEGER, data BLOB)',
};
