// Formulas typed by users. They are parsed to a tree and turned into closures, so no text is ever run as code.
import jsep from 'jsep';
import { refuse } from './errors.ts';
import { unknownName } from './nearest.ts';

type Formula = (values: readonly number[]) => number;

const LONGEST = 2000;
const CONSTANTS = new Map(Object.entries({ pi: Math.PI, e: Math.E }));
const { sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, exp, log, log10, sqrt, abs, sign, floor, ceil } = Math;
const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ...Object.entries({ sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, exp, log, ln: log, log10 }),
  ...Object.entries({ sqrt, abs, sign, floor, ceil, min: Math.min, max: Math.max, pow: Math.pow }),
]);
const OPERATORS = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['**', (a, b) => a ** b],
  ['<', (a, b) => Number(a < b)],
  ['<=', (a, b) => Number(a <= b)],
  ['>', (a, b) => Number(a > b)],
  ['>=', (a, b) => Number(a >= b)],
  ['==', (a, b) => Number(a === b)],
  ['!=', (a, b) => Number(a !== b)],
  ['&&', (a, b) => Number(a !== 0 && b !== 0)],
  ['||', (a, b) => Number(a !== 0 || b !== 0)],
]);
const SIGNS = new Map<string, (a: number) => number>([
  ['-', (a) => -a],
  ['+', (a) => a],
  ['!', (a) => Number(a === 0)],
]);
const BRACKET = '$';

jsep.addBinaryOp('**', 11, true);

const isComparison = (node: jsep.Expression): boolean =>
  node.type === 'BinaryExpression' && /^[<>]/.test(String(node.operator));

export function compileExpression(text: string, variables: readonly string[], path: string): Formula {
  const fail = (cause: string): never => refuse(path, `${cause} An example of a formula: "min(t / 3600, 1)".`);

  const compileCall = ({ callee, arguments: given }: jsep.CallExpression): Formula => {
    const name = String(callee.name);
    const operation = name === BRACKET ? Number : FUNCTIONS.get(name);
    if (!operation) return fail(unknownName('function', name, [...FUNCTIONS.keys()]));
    const fits = name === 'min' || name === 'max' ? given.length >= 2 : given.length === operation.length;
    if (!fits) fail(`${name === BRACKET ? 'a bracket' : name} has the wrong number of values. Use decimal points.`);
    const parts = given.map(compile);
    return (values) => operation(...parts.map((part) => part(values)));
  };

  const compileBinary = (node: jsep.BinaryExpression): Formula => {
    // The parser reads -t^2 as (-t)^2; mathematics reads it as -(t^2).
    if (node.operator === '**' && node.left.type === 'UnaryExpression') {
      return compile({ ...node.left, argument: { ...node, left: node.left.argument } });
    }
    if (isComparison(node) && isComparison(node.left)) fail('write a < t < b as "a < t && t < b".');
    const operation = OPERATORS.get(node.operator) ?? fail(`"${node.operator}" is not an operator here.`);
    const [left, right] = [compile(node.left), compile(node.right)];
    return (values) => operation(left(values), right(values));
  };

  const compile = (expression: jsep.Expression): Formula => {
    const node = expression as jsep.CoreExpression;
    switch (node.type) {
      case 'Literal': {
        const { value } = node;
        return typeof value === 'number' ? () => value : fail(`${node.raw} is not a number.`);
      }
      case 'Identifier': {
        const [index, constant] = [variables.indexOf(node.name), CONSTANTS.get(node.name)];
        if (index >= 0) return (values) => values[index];
        return constant ? () => constant : fail(unknownName('name', node.name, [...variables, ...CONSTANTS.keys()]));
      }
      case 'UnaryExpression': {
        const operation = SIGNS.get(node.operator) ?? fail(`"${node.operator}" is not an operator here.`);
        const argument = compile(node.argument);
        return (values) => operation(argument(values));
      }
      case 'ConditionalExpression': {
        const [test, yes, no] = [node.test, node.consequent, node.alternate].map(compile);
        return (values) => (test(values) ? yes(values) : no(values));
      }
      case 'BinaryExpression':
        return compileBinary(node);
      case 'CallExpression':
        return compileCall(node);
      default:
        return fail('this is not one formula: join its parts with + - * / ^.');
    }
  };

  if (text.length > LONGEST) fail(`the formula is longer than ${LONGEST} characters.`);
  // The parser drops brackets, so each becomes a call that marks its place.
  const marked = text.replaceAll('^', '**').replace(/(?<![\w)]\s*)\(/g, `${BRACKET}(`);
  let tree: jsep.Expression;
  try {
    tree = jsep(marked);
  } catch (error) {
    return fail(`the formula cannot be read: ${(error as Error).message.replace(/ at character \d+/, '')}.`);
  }
  return compile(tree);
}
