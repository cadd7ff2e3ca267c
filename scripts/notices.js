// Writes the notices of everything that ships, and fails on a licence that is missing or forbids a closed installer.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './build.js';
import { allowsClosedInstaller } from './licences.js';
import { crates, packages } from './shipped.js';

/** @typedef {import('./shipped.js').Part} Part */

/** Read from the licence's text, where the manifest only points to that. @type {Record<string, string>} */
const READ_LICENCES = { 'dejavu-fonts-ttf 2.37.3': 'Bitstream-Vera' };

/** What a manifest leaves unsaid. @type {Record<string, string>} */
const REMARKS = {
  'metis-sys':
    "METIS sorts by a routine from the GNU C Library (vendor/GKlib/gk_mksort.h in this crate's source), Copyright " +
    'the Free Software Foundation, Inc., under the LGPL-2.1 or later. It lies in kernel.node, a library that you may ' +
    "rebuild from core/native/kernel of Porewave's source, and replace.",
};

const TEXTS = join(root, 'scripts/licences');

/** A crate that wraps a C library keeps that library's licence further down.
 * @param {string} folder @param {number} depth @returns {string[]} */
function licenceTexts(folder, depth) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return depth > 0 ? licenceTexts(join(folder, entry.name), depth - 1) : [];
    return /^(licen[sc]e|copying|notice)/i.test(entry.name)
      ? readFileSync(join(folder, entry.name), 'utf8').trim()
      : [];
  });
}

/** @param {Part} part */
function entryOf({ name, version, licence, authors, source, folder }) {
  const head = [`${name} ${version} (${licence})`, authors && `By ${authors}`, source && `Source: ${source}`];
  const texts = licenceTexts(folder, name.endsWith('-sys') ? 4 : 0);
  return [head.filter(Boolean).join('\n'), REMARKS[name], ...texts].filter(Boolean).join('\n\n');
}

const parts = [...packages(), ...crates()]
  .map((part) => ({ ...part, licence: READ_LICENCES[`${part.name} ${part.version}`] ?? part.licence ?? 'no licence' }))
  .sort((a, b) => a.name.localeCompare(b.name));

const refused = parts.filter(({ licence }) => !allowsClosedInstaller(licence));
for (const { name, version, licence } of refused) console.error(`${name} ${version} may not ship: ${licence}.`);
if (refused.length > 0) process.exit(1);

const heading =
  "Porewave includes the following software. Electron's and Chromium's notices lie beside the program.\n" +
  'Where a part comes without the text of its licence, that text is at the end.';
const commonTexts = readdirSync(TEXTS).map((name) => readFileSync(join(TEXTS, name), 'utf8'));
const sections = [heading, ...new Set(parts.map(entryOf)), ...commonTexts];
writeFileSync(join(root, 'dist/THIRD-PARTY-NOTICES.txt'), sections.join(`\n\n${'='.repeat(100)}\n`));
