/** Terzaghi's series for the column example: 10 m of clay drained at the top, 100 kPa, water at 10 kN/m³. */
export function terzaghi(
  modulusMPa: number,
  days: number,
  k = 1e-9,
): { settlement: number; pressure: (depth: number) => number } {
  const timeFactor = (((k * modulusMPa * 1e6) / 1e4) * days * 86400) / 10 ** 2;
  const sum = (term: (m: number) => number): number =>
    Array.from({ length: 200 }, (_, i) => (Math.PI / 2) * (2 * i + 1)).reduce(
      (total, m) => total + term(m) * Math.exp(-m * m * timeFactor),
      0,
    );
  return {
    settlement: (1000 / modulusMPa) * (1 - sum((m) => 2 / m ** 2)),
    pressure: (depth) => 100 * sum((m) => (2 / m) * Math.sin((m * depth) / 10)),
  };
}

/** The relative error of a number, or of the one that a text starts with. */
export const gap = (value: number | string, exact: number): number => Math.abs(parseFloat(String(value)) / exact - 1);
