// From text to tokens. A keyword or a symbol is its own type.
'use strict';

const { BadSyntax } = require('./protocol');
const { on } = require('./mistakes');

// A longer keyword comes before its prefix, since the list may become a regular expression.
const KEYWORDS = ('true false if then else letrec let and in fun mu try catch datatype ' +
  'cons head tail ref callcc').split(' ');
const KEYWORD_TABLE = Object.fromEntries(KEYWORDS.map((word) => [word, word]));
const KEYWORD = new RegExp(KEYWORDS.join('|'), 'y');
const SYMBOL = /null\?|-->|->|:=|<=|>=|==|!=|&&|\|\||[-+*/%^<>=!&@|;,()[\]{}]/y;
const COMMENT = on('other:greedy-block-comment') ? /\/\*[^]*\*\//y : /\/\*[^]*?\*\//y;
const STRING = on('backslash-hides-closing-quote')
  ? /"[^\n\r]*?(?<!\\)"/y
  : /"(?:[^"\\\n\r]|\\[^\n\r])*"/y;
const ESCAPE = /\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[^])/g;
const LETTERS = { '\\': '\\', '"': '"', n: '\n', r: '\r', t: '\t', f: '\f' };

function decodeEscape(whole, escape) {
  if (escape in LETTERS) return LETTERS[escape];
  const code = parseInt(escape.slice(1), 16);
  if (!(code <= 0x10ffff) || (code >= 0xd800 && code <= 0xdfff)) {
    throw new BadSyntax(`bad escape ${whole}`);
  }
  return on('sixteen-bit-characters') ? String.fromCharCode(code) : String.fromCodePoint(code);
}

function decode(body) {
  // Done first in either case, since it rejects bad escapes.
  const decoded = body.replace(ESCAPE, decodeEscape);
  if (!on('escapes-replaced-in-turn')) return decoded;
  let text = body;
  for (const [letter, meaning] of Object.entries(LETTERS)) text = text.replaceAll(`\\${letter}`, meaning);
  return text.replace(/\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})/g, decodeEscape);
}

function wordType(word) {
  if (on('other:inherited-keywords')) return KEYWORD_TABLE[word] || 'name';
  return Object.hasOwn(KEYWORD_TABLE, word) ? word : 'name';
}

function tokenize(source) {
  const tokens = [];
  let at = 0;
  let text;
  const eat = (pattern) => {
    pattern.lastIndex = at;
    const found = pattern.exec(source);
    if (!found) return false;
    [text] = found;
    at += text.length;
    return true;
  };
  const add = (type) => tokens.push({ type, text, start: at - text.length });

  while (at < source.length) {
    if (eat(/[ \t\f\r\n]+/y) || eat(COMMENT)) continue;
    if (source.startsWith('//', at)) {
      if (on('other:last-line-comment-loops')) while (source[at] !== '\n') at++;
      else eat(/[^\n]*/y);
    } else if (source.startsWith('/*', at)) throw new BadSyntax('unclosed comment');
    else if (eat(SYMBOL)) add(text);
    else if (on('keyword-splits-name') && eat(KEYWORD)) add(text);
    else if (eat(/[a-z]\w*/y)) add(wordType(text));
    else if (eat(/[A-Z]\w*/y)) add('constructor');
    else if (eat(/'[a-z]\w*/y)) add('type-variable');
    else if (eat(/[0-9]+/y)) add('integer');
    else if (eat(STRING)) add('string');
    else throw new BadSyntax(`unexpected character ${source[at]}`);
  }
  tokens.push({ type: 'end', text: 'the end', start: at });
  return tokens;
}

module.exports = { tokenize, decode };
