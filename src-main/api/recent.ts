import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { userFolder } from '../system/installation.ts';

const MOST_RECENT = 10;
const listFile = (): string => join(userFolder(), 'recent.json');

/** Latest first. The list is a convenience, so one that cannot be read or written stops nothing. */
export function recentProjects(): string[] {
  try {
    return z
      .array(z.string())
      .parse(JSON.parse(readFileSync(listFile(), 'utf8')))
      .filter(existsSync);
  } catch {
    return [];
  }
}

export function rememberProject(path: string): void {
  try {
    const list = [...new Set([path, ...recentProjects()])].slice(0, MOST_RECENT);
    mkdirSync(userFolder(), { recursive: true });
    writeFileSync(listFile(), JSON.stringify(list, null, 2));
  } catch (error) {
    console.error(`The list of recent projects was not saved: ${String(error)}`);
  }
}
