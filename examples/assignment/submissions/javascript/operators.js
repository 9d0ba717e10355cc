// What the strict operators do once their operands are values.
'use strict';

const { stuck, unspecified } = require('./errors');
const { Pair, Compound, Cell, isInteger } = require('./values');

const UNARY = {
  '-': (a) => (isInteger(a) ? -a : refuseAsIntegers(a)),
  '!': (a) => (typeof a === 'boolean' ? !a : stuck('bad-operand')),
  '@': (a) => asCell(a).read(),
};

const BINARY = {
  '+': onIntegers((a, b) => a + b),
  '-': onIntegers((a, b) => a - b),
  '*': onIntegers((a, b) => a * b),
  '/': onIntegers((a, b) => a / nonZero(b)),
  '%': onIntegers((a, b) => a % nonZero(b)),
  '<': onIntegers((a, b) => a < b),
  '<=': onIntegers((a, b) => a <= b),
  '>': onIntegers((a, b) => a > b),
  '>=': onIntegers((a, b) => a >= b),
  '^': (a, b) => (typeof a === 'string' && typeof b === 'string' ? a + b : stuck('bad-operand')),
  '==': (a, b) => equal(a, b),
  '!=': (a, b) => !equal(a, b),
  ':=': (a, b) => asCell(a).write(b),
};

/** Looks on past an undecided pair, since a definite difference anywhere settles the answer. */
function equal(left, right) {
  let doubt = null;
  for (const todo = [[left, right]]; todo.length > 0; ) {
    const [a, b] = todo.pop();
    if (a instanceof Pair && b instanceof Pair) {
      todo.push([a.tail, b.tail], [a.head, b.head]);
    } else if (a instanceof Compound && b instanceof Compound && a.isLike(b)) {
      a.items.forEach((item, i) => todo.push([item, b.items[i]]));
    } else if (typeof a === 'function' && typeof b === 'function') {
      doubt = 'function-equality';
    } else if ((a instanceof Cell && isInteger(b)) || (isInteger(a) && b instanceof Cell)) {
      doubt = doubt || 'location-as-integer';
    } else if (a !== b) {
      return false;
    }
  }
  return doubt ? unspecified(doubt) : true;
}

function onIntegers(operation) {
  return (a, b) => (isInteger(a) && isInteger(b) ? operation(a, b) : refuseAsIntegers(a, b));
}

function refuseAsIntegers(...operands) {
  const integersToK = operands.every((value) => isInteger(value) || value instanceof Cell);
  return integersToK ? unspecified('location-as-integer') : stuck('bad-operand');
}

function nonZero(divisor) {
  return divisor === 0n ? stuck('division-by-zero') : divisor;
}

function asCell(value) {
  if (value instanceof Cell) return value;
  return isInteger(value) ? unspecified('location-as-integer') : stuck('bad-operand');
}

module.exports = { UNARY, BINARY };
