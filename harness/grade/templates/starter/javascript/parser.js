// From text to a tree: `1 + 2` becomes ['+', ['int', 1n], ['int', 2n]].
'use strict';

const { BadSyntax } = require('./protocol');

const TOKEN = /[0-9]+|[^ \t\f\r\n]/gu;
const END = 'the end';

function parse(text) {
  const parser = new Parser(text);
  const tree = parser.sum();
  parser.expect(END);
  return tree;
}

/** One method for each level of the grammar. */
class Parser {
  constructor(text) {
    this.tokens = [...(text.match(TOKEN) || []), END];
    this.position = 0;
  }

  sum() {
    let tree = this.product();
    while (this.peek() === '+') tree = [this.take(), tree, this.product()];
    return tree;
  }

  product() {
    let tree = this.atom();
    while (this.peek() === '*') tree = [this.take(), tree, this.atom()];
    return tree;
  }

  atom() {
    if (/^[0-9]/.test(this.peek())) return ['int', BigInt(this.take())];
    this.expect('(');
    const tree = this.sum();
    this.expect(')');
    return tree;
  }

  peek() {
    return this.tokens[this.position];
  }

  take() {
    return this.tokens[this.position++];
  }

  expect(token) {
    if (this.peek() !== token) throw new BadSyntax(`expected ${token}, found ${this.peek()}`);
    this.take();
  }
}

module.exports = { parse };
