// The evaluator, in continuation-passing style.
//
// `k` is a closure that takes a value and does the rest of the program, so `callcc` only has to
// hand it over. Neither `evaluate` nor `give` does its work at once: each returns a thunk for
// the trampoline in `run`, which keeps JavaScript's stack flat however deep FUN recurses.
//
// An environment is null or { name, meaning, outer }. A meaning is a Cell or, for a name
// that `mu` binds, a function that evaluates the `mu` again for a given continuation.
'use strict';

const { stuck, unspecified } = require('./errors');
const { match } = require('./match');
const { UNARY, BINARY } = require('./operators');
const { NIL, Pair, Compound, Cell, isList, toList, toArray } = require('./values');

function run(program) {
  let result;
  let thunk = evaluate(program, null, (value) => {
    result = value;
    return null;
  });
  while (thunk !== null) thunk = thunk();
  return result;
}

const evaluate = (node, env, k) => () => RULES[node.form](node, env, k);
const give = (value, k) => () => k(value);

const RULES = {
  literal: ({ value }, _env, k) => give(value, k),
  constant: ({ name }, _env, k) => give(Symbol.for(name), k),
  builtin: ({ name }, _env, k) => give(BUILTINS[name], k),
  fun: ({ cases }, env, k) => give(closure(cases, env), k),

  variable({ name }, env, k) {
    const meaning = lookUp(name, env);
    return meaning instanceof Cell ? give(meaning.read(), k) : meaning(k);
  },

  address({ name }, env, k) {
    const meaning = lookUp(name, env);
    return meaning instanceof Cell ? give(meaning, k) : stuck('bad-expression');
  },

  list: ({ items }, env, k) => evaluateAll(items, env, (values) => give(toList(values), k)),
  compound: ({ name, items }, env, k) => evaluateAll(items, env, (values) => give(new Compound(name, values), k)),
  openList: () => stuck('bad-expression'),

  unary: ({ operator, operand }, env, k) => evaluate(operand, env, (a) => give(UNARY[operator](a), k)),

  binary: ({ operator, left, right }, env, k) =>
    evaluate(left, env, (a) => evaluate(right, env, (b) => give(BINARY[operator](a, b), k))),

  logical: ({ operator, left, right }, env, k) =>
    evaluate(left, env, (a) => (asCondition(a) === (operator === '||') ? give(a, k) : evaluate(right, env, k))),

  if: ({ test, yes, no }, env, k) => evaluate(test, env, (a) => evaluate(asCondition(a) ? yes : no, env, k)),
  sequence: ({ first, second }, env, k) => evaluate(first, env, () => evaluate(second, env, k)),
  datatype: ({ body }, env, k) => evaluate(body, env, k),

  apply: ({ callee, argument }, env, k) =>
    evaluate(callee, env, (f) => evaluate(argument, env, (a) => call(f, a, k))),

  let({ targets, sides, body }, env, k) {
    const names = targets.map(asName);
    return evaluateAll(sides, env, (values) => evaluate(body, bindAll(names, values, env), k));
  },

  letrec({ targets, sides, body }, env, k) {
    const names = targets.map(asName);
    const cells = names.map(() => new Cell());
    const inner = names.reduce((outer, name, i) => bind(name, cells[i], outer), env);
    return evaluateAll(sides, inner, (values) => {
      requireDistinct(names);
      if (cells[0].isFilled) unspecified('letrec-reentry');
      cells.forEach((cell, i) => (cell.content = values[i]));
      return evaluate(body, inner, k);
    });
  },

  mu(node, env, k) {
    const again = (later) => evaluate(node, env, later);
    return evaluate(node.body, bind(node.name, again, env), k);
  },

  try({ body, name, handler }, env, k) {
    const raise = (value) => evaluate(handler, bind(name, new Cell(value), env), k);
    return evaluate(body, bind('throw', new Cell(raise), env), k);
  },
};

/** Goes from left to right. `done` is a list and not an array, as a continuation may resume midway twice. */
function evaluateAll(nodes, env, k) {
  const from = (i, done) =>
    i === nodes.length
      ? k(toArray(done).reverse())
      : evaluate(nodes[i], env, (value) => from(i + 1, new Pair(value, done)));
  return from(0, NIL);
}

// Function values

function call(callee, argument, k) {
  return typeof callee === 'function' ? callee(argument, k) : stuck('not-a-function');
}

function closure(cases, env) {
  return (argument, k) => {
    for (const { pattern, body } of cases) {
      const found = match(pattern, argument);
      if (found) return evaluate(body, bindAll(found.names, found.values, env), k);
    }
    return stuck('no-match');
  };
}

/** The function value for an operation that has no use for its continuation. */
const primitive = (operation) => (argument, k) => give(operation(argument), k);

const BUILTINS = {
  head: primitive((list) => (list instanceof Pair ? list.head : stuck('no-match'))),
  tail: primitive((list) => (list instanceof Pair ? list.tail : stuck('no-match'))),
  'null?': primitive((list) => (isList(list) ? list === NIL : stuck('no-match'))),
  cons: primitive((head) => primitive((tail) => (isList(tail) ? new Pair(head, tail) : stuck('bad-operand')))),
  ref: primitive((value) => new Cell(value)),
  callcc: (receiver, k) => call(receiver, (value) => give(value, k), k),
};

// Environments

const bind = (name, meaning, outer) => ({ name, meaning, outer });

function bindAll(names, values, env) {
  requireDistinct(names);
  return names.reduce((outer, name, i) => bind(name, new Cell(values[i]), outer), env);
}

function lookUp(name, env) {
  for (let link = env; link !== null; link = link.outer) {
    if (link.name === name) return link.meaning;
  }
  return stuck('unbound-variable');
}

// Checks

function requireDistinct(names) {
  if (names.length > 1 && new Set(names).size < names.length) stuck('bad-binding');
}

const asName = (target) => (target.form === 'variable' ? target.name : stuck('bad-binding'));
const asCondition = (value) => (typeof value === 'boolean' ? value : stuck('bad-condition'));

module.exports = { run };
