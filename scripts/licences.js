// Which licences allow a closed installer.

const ALLOWED = new Set([
  ...['0BSD', 'Apache-2.0', 'BlueOak-1.0.0', 'BSD-2-Clause', 'BSD-3-Clause', 'ISC', 'MIT', 'Unlicense', 'Zlib'],
  ...['Bitstream-Vera', 'Unicode-3.0'],
  // Binds only its own files, which ship unchanged and with the address of their source.
  'MPL-2.0',
]);

/** Takes an SPDX expression, and settles its innermost brackets first.
 * @param {string | undefined} expression @returns {boolean} */
export function allowsClosedInstaller(expression = '') {
  const flatter = expression.replace(/\(([^()]*)\)/, (_, inner) => (allowsClosedInstaller(inner) ? 'MIT' : 'refused'));
  if (flatter !== expression) return allowsClosedInstaller(flatter);
  return expression.split(/ OR |\//).some((choice) => choice.split(' AND ').every((licence) => ALLOWED.has(licence)));
}
