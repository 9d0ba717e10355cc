// From text to a tree: `1 + 2` becomes ['+', ['int', 1n], ['int', 2n]].
'use strict';

const { BadSyntax } = require('./protocol');

const COMMENT = /\/\/[^\n]*|\/\*[^]*?\*\//g;
const TOKEN = /[0-9]+|[a-z]\w*|[^ \t\f\r\n]/gu;
const END = 'the end';

function parse(text) {
  const parser = new Parser(text.replace(COMMENT, ' '));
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
    while (['+', '-'].includes(this.peek())) tree = [this.take(), tree, this.product()];
    return tree;
  }

  product() {
    let tree = this.atom();
    while (['*', '/', '%'].includes(this.peek())) tree = [this.take(), tree, this.atom()];
    return tree;
  }

  atom() {
    if (/^[0-9]/.test(this.peek())) return ['int', BigInt(this.take())];
    if (this.peek() === '-') {
      this.take();
      return ['neg', this.atom()];
    }
    if (this.peek() === 'let') return this.let();
    if (/^[a-z]\w*$/.test(this.peek())) return ['var', this.take()];
    this.expect('(');
    const tree = this.sum();
    this.expect(')');
    return tree;
  }

  let() {
    const bindings = [];
    do {
      this.take();
      const [, name] = this.atom();
      this.expect('=');
      bindings.push([name, this.sum()]);
    } while (this.peek() === 'and');
    this.expect('in');
    return ['let', bindings, this.sum()];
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
