// An evaluator for FUN.
'use strict';

const { Stuck, serve } = require('./protocol');
const { parse } = require('./syntax');

// Lists are arrays, and function values are JavaScript functions.
class Tuple {
  constructor(items) {
    this.items = items;
  }
}

// A constant has null for its arguments.
class Data {
  constructor(name, args) {
    this.name = name;
    this.args = args;
  }
}

class Ref {
  constructor(value) {
    this.value = value;
  }
}

class Mu {
  constructor(tree, scope) {
    this.tree = tree;
    this.scope = scope;
  }
}

// Thrown when a continuation is called.
class Jump {
  constructor(target, value) {
    this.target = target;
    this.value = value;
  }
}

const builtins = {
  cons: (head) => (tail) => {
    if (!Array.isArray(tail)) throw new Stuck('bad-operand');
    return [head, ...tail];
  },
  ref: (value) => new Ref(value),
  callcc: (f) => {
    const k = (value) => {
      throw new Jump(k, value);
    };
    try {
      return apply(f, k);
    } catch (error) {
      if (error instanceof Jump && error.target === k) return error.value;
      throw error;
    }
  },
};

function evaluate(tree, scope) {
  const [form, ...parts] = tree;
  switch (form) {
    case 'int':
    case 'bool':
    case 'string':
      return parts[0];
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return arithmetic(form, evaluate(parts[0], scope), evaluate(parts[1], scope));
    case 'neg':
      return arithmetic('-', 0n, evaluate(parts[0], scope));
    case '==':
      return equal(evaluate(parts[0], scope), evaluate(parts[1], scope));
    case '!=':
      return !equal(evaluate(parts[0], scope), evaluate(parts[1], scope));
    case 'not': {
      const value = evaluate(parts[0], scope);
      if (typeof value !== 'boolean') throw new Stuck('bad-operand');
      return !value;
    }
    case 'and':
      return condition(parts[0], scope) && evaluate(parts[1], scope);
    case 'or':
      return condition(parts[0], scope) || evaluate(parts[1], scope);
    case 'if':
      return evaluate(condition(parts[0], scope) ? parts[1] : parts[2], scope);
    case '^': {
      const left = evaluate(parts[0], scope);
      const right = evaluate(parts[1], scope);
      if (typeof left !== 'string' || typeof right !== 'string') throw new Stuck('bad-operand');
      return left + right;
    }
    case 'seq':
      evaluate(parts[0], scope);
      return evaluate(parts[1], scope);
    case 'var': {
      const entry = lookup(parts[0], scope);
      return entry instanceof Mu ? evaluate(entry.tree, entry.scope) : read(entry);
    }
    case 'let': {
      const [bindings, body] = parts;
      const values = bindings.map(([name, right]) => [name, evaluate(right, scope)]);
      return evaluate(body, extend(scope, values));
    }
    case 'letrec': {
      const [bindings, body] = parts;
      const inner = extend(scope, bindings.map(([name]) => [name, undefined]));
      const values = bindings.map(([, right]) => evaluate(right, inner));
      bindings.forEach(([name], i) => {
        inner.get(name).value = values[i];
      });
      return evaluate(body, inner);
    }
    case 'fun':
      return (argument) => {
        for (const [pattern, body] of parts) {
          const bound = [];
          if (match(pattern, argument, bound)) return evaluate(body, extend(scope, bound));
        }
        throw new Stuck('no-match');
      };
    case 'apply':
      return apply(evaluate(parts[0], scope), evaluate(parts[1], scope));
    case 'mu':
      return evaluate(parts[1], new Map(scope).set(parts[0], new Mu(tree, scope)));
    case 'list':
      return parts.map((part) => evaluate(part, scope));
    case 'tuple':
      return new Tuple(parts.map((part) => evaluate(part, scope)));
    case 'constant':
      return new Data(parts[0], null);
    case 'constructor':
      return new Data(parts[0], parts.slice(1).map((part) => evaluate(part, scope)));
    case 'datatype':
      return evaluate(parts[2], scope);
    case 'builtin':
      return builtins[parts[0]];
    case 'deref': {
      const location = evaluate(parts[0], scope);
      if (!(location instanceof Ref)) throw new Stuck('bad-operand');
      return read(location);
    }
    case 'assign': {
      const location = evaluate(parts[0], scope);
      const value = evaluate(parts[1], scope);
      if (!(location instanceof Ref)) throw new Stuck('bad-operand');
      location.value = value;
      return value;
    }
    case 'address': {
      const entry = lookup(parts[0], scope);
      if (entry instanceof Mu) throw new Stuck('bad-expression');
      return entry;
    }
    case 'bad-expression':
    case 'bad-binding':
      throw new Stuck(form);
    default:
      throw new Error(`unknown form: ${form}`);
  }
}

function lookup(name, scope) {
  if (!scope.has(name)) throw new Stuck('unbound-variable');
  return scope.get(name);
}

function read(location) {
  if (location.value === undefined) throw new Stuck('uninitialized-variable');
  return location.value;
}

// A copy of the scope, with a new location for each [name, value].
function extend(scope, bindings) {
  if (new Set(bindings.map(([name]) => name)).size !== bindings.length) {
    throw new Stuck('bad-binding');
  }
  const inner = new Map(scope);
  for (const [name, value] of bindings) inner.set(name, new Ref(value));
  return inner;
}

function condition(tree, scope) {
  const value = evaluate(tree, scope);
  if (typeof value !== 'boolean') throw new Stuck('bad-condition');
  return value;
}

function apply(f, argument) {
  if (typeof f !== 'function') throw new Stuck('not-a-function');
  return f(argument);
}

function arithmetic(operator, left, right) {
  if (typeof left !== 'bigint' || typeof right !== 'bigint') throw new Stuck('bad-operand');
  if ((operator === '/' || operator === '%') && right === 0n) throw new Stuck('division-by-zero');
  switch (operator) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    case '/': return left / right;
    case '%': return left % right;
    case '<': return left < right;
    case '<=': return left <= right;
    case '>': return left > right;
    default: return left >= right;
  }
}

function equal(a, b) {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, i) => equal(item, b[i]));
  }
  if (a instanceof Tuple && b instanceof Tuple) return equal(a.items, b.items);
  if (a instanceof Data && b instanceof Data) return a.name === b.name && equal(a.args, b.args);
  return a === b;
}

// Adds the pattern's [name, value] pairs to bound.
function match([form, ...parts], value, bound) {
  switch (form) {
    case 'var':
      bound.push([parts[0], value]);
      return true;
    case 'int':
    case 'bool':
    case 'string':
      return parts[0] === value;
    case 'list':
      return Array.isArray(value) && matchAll(parts, value, bound);
    case 'cons':
      return Array.isArray(value) && value.length > 0
        && match(parts[0], value[0], bound) && match(parts[1], value.slice(1), bound);
    case 'tuple':
      return value instanceof Tuple && matchAll(parts, value.items, bound);
    case 'constant':
      return value instanceof Data && value.name === parts[0] && value.args === null;
    case 'constructor':
      return value instanceof Data && value.name === parts[0] && value.args !== null
        && matchAll(parts.slice(1), value.args, bound);
    default:
      return false;
  }
}

function matchAll(patterns, values, bound) {
  return patterns.length === values.length
    && patterns.every((pattern, i) => match(pattern, values[i], bound));
}

function show(value) {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return '<fun>';
  if (value instanceof Ref) return '<ref>';
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  if (value instanceof Tuple) return `{${value.items.map(show).join(', ')}}`;
  if (value instanceof Data) {
    return value.args ? `${value.name}(${value.args.map(show).join(', ')})` : value.name;
  }
  return String(value);
}

serve((program) => show(evaluate(parse(program), new Map())));
