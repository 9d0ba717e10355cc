// An evaluator for FUN's arithmetic and `let`.
'use strict';

const { Stuck, serve } = require('./protocol');
const { parse } = require('./syntax');

const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

function evaluate([form, ...parts], scope) {
  switch (form) {
    case 'int':
      return parts[0];
    case 'var':
      return scope.get(parts[0]);
    case 'let': {
      const [bindings, body] = parts;
      const values = bindings.map(([name, right]) => [name, evaluate(right, scope)]);
      return evaluate(body, new Map([...scope, ...values]));
    }
    case 'neg':
      return arithmetic('-', 0n, evaluate(parts[0], scope));
    default:
      return arithmetic(form, evaluate(parts[0], scope), evaluate(parts[1], scope));
  }
}

function arithmetic(operator, left, right) {
  if (typeof left !== 'bigint' || typeof right !== 'bigint') throw new Stuck('bad-operand');
  return OPERATORS[operator](left, right);
}

function show(value) {
  return String(value);
}

serve((program) => show(evaluate(parse(program), new Map())));
