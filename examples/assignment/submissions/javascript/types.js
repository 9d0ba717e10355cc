// The types in a `datatype`. Evaluation has no use for them, so they are recognised and dropped.
'use strict';

/** Reads `(ts)` after a constructor. Any other parenthesis is left to start the expression. */
function skipTypeArguments(input) {
  const start = input.position;
  if (!input.take('(') || input.take(')')) return;
  while (skipType(input)) {
    if (input.take(')')) return;
    if (!input.take(',')) break;
  }
  input.position = start;
}

/** Reads one type, and says whether there was one. */
function skipType(input) {
  const open = []; // The brackets not yet closed, innermost last.
  while (skipToFirstLeaf(input, open) && skipSuffixes(input, open)) {
    if (input.take('-->')) continue;
    if (open.length === 0) return true;
    if (!input.take(',')) return false;
    open[open.length - 1].hasComma = true;
  }
  return false;
}

/** Reads opening brackets up to a name, a type variable or `{}`. */
function skipToFirstLeaf(input, open) {
  for (let bracket; (bracket = input.take('(', '{')); ) {
    if (bracket.type === '{' && input.take('}')) return true;
    open.push({ closer: bracket.type === '(' ? ')' : '}', hasComma: false });
  }
  return input.take('name', 'typevar') !== null;
}

/** Reads names, `ref`s and closing brackets. Fails on `(t, t)` with no name after it. */
function skipSuffixes(input, open) {
  for (;;) {
    if (input.take('name', 'ref')) continue;
    if (open.length === 0 || !input.take(open[open.length - 1].closer)) return true;
    const { closer, hasComma } = open.pop();
    if (closer === ')' && hasComma && !input.take('name')) return false;
  }
}

module.exports = { skipType, skipTypeArguments };
