// An evaluator for FUN.
'use strict';

const { Stuck, serve } = require('./protocol');
const { parse } = require('./syntax');

function evaluate([form, ...parts], scope) {
  switch (form) {
    case 'int':
      return parts[0];
    case '+':
    case '*':
      return arithmetic(form, evaluate(parts[0], scope), evaluate(parts[1], scope));
    default:
      throw new Error(`not written yet: ${form}`);
  }
}

function arithmetic(operator, left, right) {
  if (typeof left !== 'bigint' || typeof right !== 'bigint') throw new Stuck('bad-operand');
  return operator === '+' ? left + right : left * right;
}

function show(value) {
  return String(value);
}

serve((program) => show(evaluate(parse(program), new Map())));
