export type Choice = (n: number) => number;

const MAX_LENGTH = 1000;

/** C's operators, the loosest first. */
const LEVELS: Record<string, (a: number, b: number) => number | boolean>[] = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b },
];

/** Turns the C expression of a `Plural-Forms` header into a function, without running it as code. */
export function compileChoice(expression: string): Choice | undefined {
  if (expression.length > MAX_LENGTH) return undefined;
  const tokens = (expression.match(/\d+|[<>=!]=|&&|\|\||\S/g) ?? []).reverse();
  let isValid = true;
  const take = (token: string) => tokens.at(-1) === token && tokens.pop() !== undefined;
  const need = (token: string) => {
    isValid &&= take(token);
  };

  function operand(): Choice {
    if (take('n')) return (n) => n;
    if (take('!')) {
      const inner = operand();
      return (n) => Number(inner(n) === 0);
    }
    if (take('(')) {
      const inner = conditional();
      need(')');
      return inner;
    }
    const number = Number(tokens.pop());
    isValid &&= Number.isInteger(number);
    return () => number;
  }

  function binary(level: number): Choice {
    const operators = LEVELS[level];
    if (!operators) return operand();
    let result = binary(level + 1);
    for (let apply = operators[tokens.at(-1) ?? '']; apply; apply = operators[tokens.at(-1) ?? '']) {
      tokens.pop();
      const [left, right, operate] = [result, binary(level + 1), apply];
      result = (n) => Number(operate(left(n), right(n)));
    }
    return result;
  }

  function conditional(): Choice {
    const test = binary(0);
    if (!take('?')) return test;
    const yes = conditional();
    need(':');
    const no = conditional();
    return (n) => (test(n) !== 0 ? yes(n) : no(n));
  }

  const choice = conditional();
  return isValid && tokens.length === 0 ? choice : undefined;
}
