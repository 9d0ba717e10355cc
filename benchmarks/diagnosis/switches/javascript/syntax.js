// From text to a tree. Patterns are expressions, and most sugar is expanded here.
'use strict';

const { BadSyntax } = require('./protocol');
const { on } = require('./mistakes');
const { tokenize, decode } = require('./tokens');

const BUILTINS = ['cons', 'head', 'tail', 'null?', 'ref', 'callcc'];
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
// `-` is absent because `f -1` is a subtraction.
const ARGUMENT_STARTS = new Set([...BUILTINS, 'integer', 'string', 'name', 'constructor', 'true',
  'false', '(', '[', '{', '&', '@', '!', 'let', 'letrec', 'if', 'try', 'fun', 'mu', 'datatype']);

const literal = (value) => ({ form: 'literal', value });
const integer = (digits) => literal(on('integers-are-doubles') ? Number(digits) : BigInt(digits));
const operation = (operator, ...parts) => ({ form: 'operation', operator, parts });
const lambda = (body, pattern) => ({ form: 'fun', cases: [{ pattern, body }] });

/** `f (a b) c` becomes [f, a, b, c], since parentheses do not stop currying. */
function spine(tree) {
  return tree.form === 'apply' ? tree.parts.flatMap(spine) : [tree];
}

/** One method for each level of the grammar, loosest first. */
class Parser {
  constructor(text) {
    this.tokens = tokenize(text);
    this.position = 0;
  }

  expression() {
    const first = this.assignment();
    return this.accept(';') ? { form: 'sequence', first, second: this.expression() } : first;
  }

  assignment() {
    const left = this.logic('||', () => this.logic('&&', () => this.comparison()));
    return this.accept(':=') ? operation(':=', left, this.assignment()) : left;
  }

  logic(operator, operand) {
    let left = operand();
    while (this.accept(operator)) left = { form: 'logic', operator, left, right: operand() };
    return left;
  }

  comparison() {
    let tree = this.sum();
    while (this.sees(...COMPARISONS)) {
      tree = operation(this.take().type, tree, this.sum());
      if (!on('other:comparisons-chain')) break;
    }
    // A prefix form would otherwise hand the second comparison to the level outside it.
    if (this.sees(...COMPARISONS)) this.fail('no second comparison');
    return tree;
  }

  sum() {
    let tree = this.product();
    while (this.sees('+', '-', '^')) {
      tree = operation(this.take().type, tree, on('sum-groups-right') ? this.sum() : this.product());
    }
    return tree;
  }

  product() {
    let tree = this.application();
    while (this.sees('*', '/', '%')) tree = operation(this.take().type, tree, this.application());
    return tree;
  }

  application() {
    let tree = this.atom();
    while (ARGUMENT_STARTS.has(this.peek().type)) tree = { form: 'apply', parts: [tree, this.atom()] };
    return tree;
  }

  /** Also takes the prefix forms, which may stand wherever an operand starts. */
  atom() {
    const { type, text, start } = this.take();
    if (BUILTINS.includes(type)) return literal({ kind: 'builtin', name: type });
    switch (type) {
      case 'integer':
        return integer(text);
      case 'string':
        return literal(decode(text.slice(1, -1)));
      case 'true':
      case 'false':
        return literal(type === 'true');
      case 'name':
        return { form: 'name', name: text };
      case 'constructor': {
        const parts = this.accept('(') ? this.closedBy(')', this.row(')')) : null;
        const bare = !parts || (on('empty-arguments-vanish') && parts.length === 0);
        return { form: 'data', name: text, bare, parts: parts || [] };
      }
      case '(':
        return this.closedBy(')', this.expression());
      case '[': {
        const parts = this.row(']');
        if (!parts.length || !this.accept('|')) return this.closedBy(']', { form: 'list', parts });
        const wrap = (tail, head) => ({ form: 'split', head, tail });
        return this.closedBy(']', parts.reduceRight(wrap, this.expression()));
      }
      case '{': {
        const parts = on('no-empty-tuple') ? this.several(',', () => this.expression()) : this.row('}');
        return this.closedBy('}', { form: 'tuple', parts });
      }
      case '&':
        return { form: 'address', name: this.expect('name').text };
      case '@':
        return operation('@', this.atom());
      case '-':
        if (this.sees('integer') && this.peek().start === start + 1) return integer(`-${this.take().text}`);
        return operation('negate', this.product());
      case '!':
        return operation('!', on('not-binds-tightly') ? this.application() : this.comparison());
      case 'let':
      case 'letrec':
        return this.binder(type);
      case 'if': {
        const condition = this.closedBy('then', this.expression());
        const yes = this.closedBy('else', this.expression());
        return { form: 'if', condition, yes, no: this.assignment() };
      }
      case 'try': {
        const body = this.closedBy('catch', this.expression());
        this.expect('(');
        const name = this.closedBy(')', this.expect('name').text);
        return { form: 'try', body, name, handler: this.assignment() };
      }
      case 'fun':
        return { form: 'fun', cases: this.several('|', () => this.funCase()) };
      case 'mu':
        return { form: 'mu', name: this.closedBy('->', this.expect('name').text), body: this.expression() };
      case 'datatype':
        this.closedBy('=', this.type());
        this.several('|', () => this.variant());
        return this.expression();
      default:
        throw new BadSyntax(`expected an expression, found ${text}`);
    }
  }

  funCase() {
    const [pattern, ...others] = spine(this.closedBy('->', this.expression()));
    return { pattern, body: others.reduceRight(lambda, this.expression()) };
  }

  binder(keyword) {
    let form = keyword;
    const bindings = this.several('and', () => {
      const [target, ...parameters] = spine(this.closedBy('=', this.expression()));
      const right = this.expression();
      if (parameters.length && on('let-function-is-recursive')) form = 'letrec';
      return {
        name: target.form === 'name' ? target.name : null,
        value: on('parameters-reversed') ? parameters.reduce(lambda, right) : parameters.reduceRight(lambda, right),
      };
    });
    this.expect('in');
    const body = on('let-takes-semicolon') ? this.expression() : this.assignment();
    return { form, names: bindings.map((b) => b.name), parts: bindings.map((b) => b.value), body };
  }

  variant() {
    this.expect('constructor');
    const before = this.position;
    try {
      if (this.accept('(')) this.types(')');
    } catch (error) {
      if (!(error instanceof BadSyntax)) throw error;
      // Not types, so the parenthesis starts the expression.
      this.position = before;
    }
  }

  /** Types are only skipped, since evaluation ignores them. */
  type() {
    if (this.accept('(')) {
      const count = this.types(')');
      if (count === 0 || (count > 1 && !this.sees('name'))) this.fail('a type');
    } else if (this.accept('{')) this.types('}');
    else if (!this.accept('type-variable')) this.expect('name');
    while (this.sees('name', 'ref')) this.take();
    if (this.accept('-->')) this.type();
  }

  types(closer) {
    return this.closedBy(closer, this.sees(closer) ? 0 : this.several(',', () => this.type()).length);
  }

  row(closer) {
    return this.sees(closer) ? [] : this.several(',', () => this.expression());
  }

  several(separator, item) {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  closedBy(type, result) {
    this.expect(type);
    return result;
  }

  peek() {
    return this.tokens[this.position];
  }

  sees(...types) {
    return types.includes(this.peek().type);
  }

  take() {
    return this.tokens[this.position++];
  }

  accept(type) {
    return this.sees(type) && this.take();
  }

  expect(type) {
    return this.accept(type) || this.fail(type);
  }

  fail(wanted) {
    throw new BadSyntax(`expected ${wanted}, found ${this.peek().text}`);
  }
}

function parse(text) {
  const parser = new Parser(text);
  return parser.closedBy('end', parser.expression());
}

module.exports = { parse };
