// Values to outcome lines, in ASCII.
'use strict';

const { SHORT_ESCAPES } = require('./lexer');
const { Compound, Cell, isList, toArray } = require('./values');

const ESCAPE_OF = new Map([...SHORT_ESCAPES].map(([escape, character]) => [character, escape]));

/** Keeps its own stack of unclosed brackets, as a value may nest to any depth. */
function print(root) {
  let line = '';
  const open = [{ items: [root], printed: 0, closer: '' }];
  while (open.length > 0) {
    const group = open[open.length - 1];
    if (group.printed === group.items.length) {
      line += open.pop().closer;
      continue;
    }
    if (group.printed > 0) line += ', ';
    const [opener, items, closer] = layout(group.items[group.printed++]);
    line += opener;
    open.push({ items, printed: 0, closer });
  }
  return line;
}

/** The text before a value's parts, the parts, and the text after them. */
function layout(value) {
  if (isList(value)) return ['[', toArray(value), ']'];
  if (!(value instanceof Compound)) return [atom(value), [], ''];
  return value.name === '' ? ['{', value.items, '}'] : [`${value.name}(`, value.items, ')'];
}

function atom(value) {
  switch (typeof value) {
    case 'string':
      return `"${value.replace(/["\\]|[^ -~]/gu, escapeCharacter)}"`;
    case 'symbol':
      return value.description;
    case 'function':
      return '<fun>';
    default:
      return value instanceof Cell ? '<ref>' : String(value);
  }
}

function escapeCharacter(character) {
  if (ESCAPE_OF.has(character)) return ESCAPE_OF.get(character);
  const hex = character.codePointAt(0).toString(16);
  return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`;
}

module.exports = { print };
