// Integers, booleans and strings are the host's own. Every other value is an object with a kind.
'use strict';

const { Stuck } = require('./protocol');
const { on } = require('./mistakes');

const INTEGER = on('integers-are-doubles') ? 'number' : 'bigint';
const FUNCTIONS = ['closure', 'builtin', 'continuation', 'thrower'];
const ESCAPES = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t', '\f': '\\f' };
const NIL = { kind: 'list' };

const cons = (head, tail) => ({ kind: 'list', head, tail });
const toList = (items) => items.reduceRight((tail, head) => cons(head, tail), NIL);
const location = (value) => ({ kind: 'location', filled: true, value });
const isInteger = (value) => typeof value === INTEGER;
const isFunction = (value) => FUNCTIONS.includes(value.kind);
const isObject = (value) => typeof value === 'object';

function itemsOf(value) {
  if (value.kind !== 'list') return value.items;
  const items = [];
  for (let rest = value; rest !== NIL; rest = rest.tail) items.push(rest.head);
  return items;
}

function read(cell) {
  if (!cell.filled && !on('unfilled-has-default')) throw new Stuck('uninitialized-variable');
  return cell.value;
}

function equal(a, b) {
  if (on('equality-needs-one-kind:partly') && typeof a !== typeof b) throw new Stuck('bad-operand');
  if (!isObject(a)) return on('true-equals-one') ? a == b : a === b;
  if (on('equality-by-identity')) return a === b;
  if (a.kind !== b.kind) return false;
  switch (a.kind) {
    case 'list':
      return equalItems(itemsOf(a), itemsOf(b), equal);
    case 'tuple':
      return on('equality-by-identity:partly') ? a === b : equalItems(a.items, b.items, equal);
    case 'data':
      if (on('other:stringify-to-compare')) return JSON.stringify(a) === JSON.stringify(b);
      return a.name === b.name && a.bare === b.bare &&
        equalItems(a.items, b.items, on('shallow-equality:partly') ? (x, y) => x === y : equal);
    case 'location':
      return on('locations-by-contents') ? equal(a.value, b.value) : a === b;
    default:
      return a === b;
  }
}

function equalItems(left, right, same) {
  if (!on('equality-ignores-length') && left.length !== right.length) return false;
  return left.every((item, i) => same(item, right[i]));
}

function quote(text) {
  if (on('other:escapes-first-only')) {
    const order = ['\\', '"', '\n', '\r', '\t', '\f'];
    return `"${order.reduce((sofar, c) => sofar.replace(c, ESCAPES[c]), text)}"`;
  }
  const escape = (c) => ESCAPES[c] || `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `"${text.replace(/["\\\p{Cc}\u2028\u2029]/gu, escape)}"`;
}

function showItems(items) {
  if (on('other:inner-strings-unquoted')) return items.map((v) => (isObject(v) ? show(v) : v)).join(', ');
  return items.map(show).join(', ');
}

function show(value) {
  if (typeof value === 'string') return quote(value);
  if (!isObject(value)) return String(value);
  switch (value.kind) {
    case 'list': {
      if (!on('other:falsy-item-ends-printing')) return `[${showItems(itemsOf(value))}]`;
      const items = [];
      for (let rest = value; rest.head; rest = rest.tail) items.push(rest.head);
      return `[${showItems(items)}]`;
    }
    case 'tuple':
      return `{${showItems(value.items)}}`;
    case 'data':
      return value.bare ? value.name : `${value.name}(${showItems(value.items)})`;
    case 'location':
      return on('locations-print-contents') ? show(value.value) : '<ref>';
    default:
      return '<fun>';
  }
}

function need(condition, kind = 'bad-operand') {
  if (!condition) throw new Stuck(kind);
}

function divide(operator, a, b) {
  const zero = on('other:zero-test-misses-bigint') ? b === 0 : Number(b) === 0;
  need(!zero, 'division-by-zero');
  if (operator === '%') {
    if (!on('remainder-never-negative')) return a % b;
    const size = b < 0 ? -b : b;
    return ((a % size) + size) % size;
  }
  if (on('integers-are-doubles')) return Math.trunc(a / b);
  return on('division-through-doubles') ? BigInt(Math.trunc(Number(a) / Number(b))) : a / b;
}

const ON_INTEGERS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => divide('/', a, b),
  '%': (a, b) => divide('%', a, b),
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function checkOperand(operator, value) {
  if (operator === '^') need(typeof value === 'string');
  if (!(operator in ON_INTEGERS) || isInteger(value)) return;
  need(typeof value === 'string');
  need(operator === '+' ? on('plus-joins-strings') : /[<>]/.test(operator) && on('strings-are-ordered'));
}

function operate(operator, a, b) {
  switch (operator) {
    case 'negate':
      need(isInteger(a));
      return -a;
    case '!':
      need(on('truthy-not:partly') ? !isObject(a) : typeof a === 'boolean');
      return !a;
    case '@':
      if (on('deref-passes-values:partly') && !isObject(a)) return a;
      need(a.kind === 'location');
      if (on('other:falsy-reads-as-unfilled')) need(a.value, 'uninitialized-variable');
      return read(a);
    case ':=':
      need(a.kind === 'location');
      read(a); // An unfilled location cannot be written either.
      a.value = b;
      return on('assignment-gives-unit') ? undefined : b;
    case '==':
      return equal(a, b);
    case '!=':
      return !equal(a, b);
    default:
      checkOperand(operator, a);
      checkOperand(operator, b);
      return operator === '^' ? a + b : ON_INTEGERS[operator](a, b);
  }
}

module.exports = {
  NIL, cons, toList, location, isFunction, isObject, itemsOf, read, show, need, checkOperand, operate,
};
