// Run-time values. Integers are bigints; booleans and strings are JavaScript's own; a bare
// constructor is a symbol; a function value is a function of an argument and a continuation.
'use strict';

const { stuck } = require('./errors');

const NIL = Object.freeze({});

class Pair {
  constructor(head, tail) {
    this.head = head;
    this.tail = tail;
  }
}

/** A constructor with its arguments. A tuple is one with the empty name. */
class Compound {
  constructor(name, items) {
    this.name = name;
    this.items = items;
  }

  /** Whether another compound, or a pattern for one, has this name and length. */
  isLike({ name, items }) {
    return this.name === name && this.items.length === items.length;
  }
}

/** A location. One that `letrec` makes starts empty. */
class Cell {
  constructor(content) {
    this.content = content;
  }

  get isFilled() {
    return this.content !== undefined;
  }

  read() {
    return this.isFilled ? this.content : stuck('uninitialized-variable');
  }

  write(value) {
    if (!this.isFilled) stuck('uninitialized-variable');
    this.content = value;
    return value;
  }
}

const isInteger = (value) => typeof value === 'bigint';
const isList = (value) => value === NIL || value instanceof Pair;
const toList = (items) => items.reduceRight((tail, head) => new Pair(head, tail), NIL);

function toArray(list) {
  const items = [];
  for (let rest = list; rest !== NIL; rest = rest.tail) items.push(rest.head);
  return items;
}

module.exports = { NIL, Pair, Compound, Cell, isInteger, isList, toList, toArray };
