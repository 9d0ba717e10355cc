// Tokens to a tree of { form, ... } nodes, with one rule for each level of the grammar.
//
// A program may nest deeper than JavaScript's stack, so the rules are generators:
// `yield rule(input)` is a call, which `parse` makes on a stack of its own.
'use strict';

const { Tokens } = require('./lexer');
const { skipType, skipTypeArguments } = require('./types');

function parse(source) {
  const calls = [closedBy(new Tokens(source), 'end')];
  let result;
  while (calls.length > 0) {
    const { done, value } = calls[calls.length - 1].next(result);
    if (done) calls.pop();
    else calls.push(value);
    result = value;
  }
  return result;
}

function* closedBy(input, closer) {
  const node = yield sequence(input);
  input.expect(closer);
  return node;
}

// The levels, loosest first.

const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];

function* sequence(input) {
  const first = yield assignment(input);
  return input.take(';') ? { form: 'sequence', first, second: yield sequence(input) } : first;
}

function* assignment(input) {
  const left = yield disjunction(input);
  return input.take(':=') ? { form: 'binary', operator: ':=', left, right: yield assignment(input) } : left;
}

const disjunction = (input) => leftChain(input, 'logical', ['||'], conjunction);
const conjunction = (input) => leftChain(input, 'logical', ['&&'], comparison);

function* comparison(input) {
  const left = yield sum(input);
  const operator = (input.take(...COMPARISONS) || {}).type;
  if (!operator) return left;
  const right = yield sum(input);
  if (input.take(...COMPARISONS)) input.fail('comparisons do not chain');
  return { form: 'binary', operator, left, right };
}

const sum = (input) => leftChain(input, 'binary', ['+', '-', '^'], product);
const product = (input) => leftChain(input, 'binary', ['*', '/', '%'], application);

function* leftChain(input, form, operators, tighter) {
  let left = yield tighter(input);
  for (let token; (token = input.take(...operators)); ) {
    left = { form, operator: token.type, left, right: yield tighter(input) };
  }
  return left;
}

function* application(input) {
  let callee = yield operand(input);
  // After an operand, `-` subtracts.
  while (OPERANDS.has(input.peek().type) && input.peek().type !== '-') {
    callee = { form: 'apply', callee, argument: yield operand(input) };
  }
  return callee;
}

/** An atom, or a prefix form, which reads on from its own level. */
function operand(input) {
  const { type, text } = input.peek();
  const rule = OPERANDS.get(type) || input.fail(`expected an expression, found ${text}`);
  return rule(input, input.take(type));
}

// The operands. Each rule is given its first token, already taken.

const OPERANDS = new Map(
  [
    ['integer text true false', literal],
    ['name', variable],
    ['cons head tail null? ref callcc', builtin],
    ['constructor', constructed],
    ['(', (input) => closedBy(input, ')')],
    ['[', list],
    ['{', tuple],
    ['&', address],
    ['@ ! -', prefixOperator],
    ['if', conditional],
    ['let letrec', bindings],
    ['try', tryCatch],
    ['fun', fun],
    ['mu', mu],
    ['datatype', datatype],
  ].flatMap(([types, rule]) => types.split(' ').map((type) => [type, rule])),
);

function* literal(_input, token) {
  return { form: 'literal', value: 'value' in token ? token.value : token.type === 'true' };
}

function* variable(_input, token) {
  return { form: 'variable', name: token.text };
}

function* builtin(_input, token) {
  return { form: 'builtin', name: token.text };
}

function* address(input) {
  return { form: 'address', name: input.expect('name').text };
}

function* constructed(input, token) {
  if (!input.take('(')) return { form: 'constant', name: token.text };
  const items = yield row(input, ')');
  input.expect(')');
  return { form: 'compound', name: token.text, items };
}

function* tuple(input) {
  const items = yield row(input, '}');
  input.expect('}');
  return { form: 'compound', name: '', items };
}

function* list(input) {
  const items = yield row(input, ']');
  if (input.take('|')) return { form: 'openList', items, rest: yield closedBy(input, ']') };
  input.expect(']');
  return { form: 'list', items };
}

function* row(input, closer) {
  const items = [];
  if (input.peek().type === closer) return items;
  do items.push(yield sequence(input));
  while (input.take(','));
  return items;
}

const PREFIX_REACH = { '@': operand, '-': product, '!': comparison };

function* prefixOperator(input, { type: operator, start }) {
  const touchesDigits = input.peek().type === 'integer' && input.peek().start === start + 1;
  if (operator === '-' && touchesDigits) return { form: 'literal', value: -input.take('integer').value };
  return { form: 'unary', operator, operand: yield PREFIX_REACH[operator](input) };
}

function* conditional(input) {
  const test = yield closedBy(input, 'then');
  const yes = yield closedBy(input, 'else');
  return { form: 'if', test, yes, no: yield assignment(input) };
}

function* bindings(input, keyword) {
  const clauses = yield clauseList(input, '=', 'and');
  input.expect('in');
  return {
    form: keyword.type,
    targets: clauses.map((clause) => clause.pattern),
    sides: clauses.map((clause) => clause.body),
    body: yield assignment(input),
  };
}

function* tryCatch(input) {
  const body = yield closedBy(input, 'catch');
  input.expect('(');
  const name = input.expect('name').text;
  input.expect(')');
  return { form: 'try', body, name, handler: yield assignment(input) };
}

function* fun(input) {
  return { form: 'fun', cases: yield clauseList(input, '->', '|') };
}

function* mu(input) {
  const name = input.expect('name').text;
  input.expect('->');
  return { form: 'mu', name, body: yield sequence(input) };
}

function* datatype(input) {
  if (!skipType(input)) input.fail('expected a type');
  input.expect('=');
  do {
    input.expect('constructor');
    skipTypeArguments(input);
  } while (input.take('|'));
  return { form: 'datatype', body: yield sequence(input) };
}

/** Reads `p q = e and ...` or `p q -> e | ...`, moving every pattern but the first into the body. */
function* clauseList(input, symbol, separator) {
  const clauses = [];
  do {
    const patterns = juxtaposed(yield closedBy(input, symbol));
    let body = yield sequence(input);
    while (patterns.length > 1) body = { form: 'fun', cases: [{ pattern: patterns.pop(), body }] };
    clauses.push({ pattern: patterns[0], body });
  } while (input.take(separator));
  return clauses;
}

/** The leaves of a tree of applications, from left to right. */
function juxtaposed(tree) {
  const leaves = [];
  for (const todo = [tree]; todo.length > 0; ) {
    const node = todo.pop();
    if (node.form === 'apply') todo.push(node.argument, node.callee);
    else leaves.push(node);
  }
  return leaves;
}

module.exports = { parse };
