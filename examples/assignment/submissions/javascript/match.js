// Pattern matching. A pattern is an expression; one of any form not named here matches nothing.
'use strict';

const { unspecified } = require('./errors');
const { NIL, Pair, Compound, Cell, isInteger } = require('./values');

/** The { names, values } that the pattern binds, repeats included, or null if it does not match. */
function match(pattern, value) {
  const attempt = { names: [], values: [], todo: [[pattern, value]], undecided: false };
  while (attempt.todo.length > 0) {
    const [part, against] = attempt.todo.pop();
    if (!MATCHERS[part.form] || !MATCHERS[part.form](part, against, attempt)) return null;
  }
  return attempt.undecided ? unspecified('location-as-integer') : attempt;
}

// Each says whether the outermost layer may match, and leaves the inner ones in `todo`.
const MATCHERS = {
  variable({ name }, value, { names, values }) {
    names.push(name);
    values.push(value);
    return true;
  },

  literal(pattern, value, attempt) {
    if (!(isInteger(pattern.value) && value instanceof Cell)) return pattern.value === value;
    attempt.undecided = true;
    return true;
  },

  constant: ({ name }, value) => value === Symbol.for(name),

  compound(pattern, value, { todo }) {
    if (!(value instanceof Compound && value.isLike(pattern))) return false;
    pattern.items.forEach((item, i) => todo.push([item, value.items[i]]));
    return true;
  },

  list: ({ items }, value, { todo }) => peel(items, value, todo) === NIL,

  openList({ items, rest }, value, { todo }) {
    const remainder = peel(items, value, todo);
    if (remainder === null) return false;
    todo.push([rest, remainder]);
    return true;
  },
};

/** Pairs patterns with the first elements of a list. Gives what is left, or null if there are too few. */
function peel(patterns, list, todo) {
  let rest = list;
  for (const pattern of patterns) {
    if (!(rest instanceof Pair)) return null;
    todo.push([pattern, rest.head]);
    rest = rest.tail;
  }
  return rest;
}

module.exports = { match };
