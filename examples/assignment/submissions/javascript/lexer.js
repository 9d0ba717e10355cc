// Source text to a stream of tokens: { type, text, start }, and a `value` for a literal.
// The type of a keyword or symbol is its text.
'use strict';

const { BadSyntax } = require('./errors');

const KEYWORDS = new Set(
  'true false if then else fun let letrec and in try catch datatype mu cons head tail null? ref callcc'.split(' '),
);

const TOKEN_FORMS = Object.entries({
  layout: /[ \t\r\n\f]+|\/\/[^\n]*|\/\*[^]*?\*\//y,
  name: /null\?|[a-z]\w*/y,
  constructor: /[A-Z]\w*/y,
  typevar: /'[a-z]\w*/y,
  integer: /\d+/y,
  text: /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"/y,
  symbol: /-->|->|&&|\|\||[:<>=!]=|\/(?!\*)|[-+*%^<>=!&@|,;()[\]{}]/y,
});

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)/g;
const SHORT_ESCAPES = new Map([
  ['\\"', '"'],
  ['\\\\', '\\'],
  ['\\n', '\n'],
  ['\\r', '\r'],
  ['\\t', '\t'],
  ['\\f', '\f'],
]);

class Tokens {
  #source;
  #tokens = [];
  /** The index of the next token. Set it back to read tokens again. */
  position = 0;

  constructor(source) {
    this.#source = source;
    for (let start = 0; start < source.length; ) {
      const token = this.scan(start);
      if (token.type !== 'layout') this.#tokens.push(token);
      start += token.text.length;
    }
    this.#tokens.push({ type: 'end', text: 'the end', start: source.length });
  }

  peek() {
    return this.#tokens[this.position];
  }

  /** Takes the next token if it has one of these types. */
  take(...types) {
    return types.includes(this.peek().type) ? this.#tokens[this.position++] : null;
  }

  expect(type) {
    return this.take(type) || this.fail(`expected ${type}, found ${this.peek().text}`);
  }

  fail(message, offset = this.peek().start) {
    const line = this.#source.slice(0, offset).split('\n').length;
    throw new BadSyntax(`line ${line}: ${message}`);
  }

  scan(start) {
    for (const [type, form] of TOKEN_FORMS) {
      form.lastIndex = start;
      const [text] = form.exec(this.#source) || [];
      if (text === undefined) continue;
      if (type === 'integer') return { type, text, start, value: BigInt(text) };
      if (type === 'text') return { type, text, start, value: this.unquote(text, start) };
      return { type: type === 'symbol' || KEYWORDS.has(text) ? text : type, text, start };
    }
    return this.fail('a stray character, or an unclosed string or comment', start);
  }

  unquote(text, start) {
    return text.slice(1, -1).replace(ESCAPE, (escape) => {
      if (SHORT_ESCAPES.has(escape)) return SHORT_ESCAPES.get(escape);
      const code = parseInt(escape.slice(2), 16); // NaN if there are no digits.
      const isScalar = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
      return isScalar ? String.fromCodePoint(code) : this.fail(`bad escape ${escape}`, start);
    });
  }
}

module.exports = { Tokens, SHORT_ESCAPES };
