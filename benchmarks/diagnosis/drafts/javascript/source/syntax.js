// Reads a tree into nested arrays, such as ['+', ['int', 1n], ['var', 'x']].
// Integers become BigInts, and booleans and strings JavaScript's own. Tags and names are strings.
'use strict';

function parse(tree) {
  if (tree[0] === 'int' && typeof tree[1] === 'string') return ['int', BigInt(tree[1])];
  return tree.map((part) => (Array.isArray(part) ? parse(part) : part));
}

module.exports = { parse };
