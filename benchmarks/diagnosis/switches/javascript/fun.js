// An evaluator for FUN. The stack is a linked list of frames, so that callcc can keep it.
'use strict';

const { Stuck, serve } = require('./protocol');
const { on } = require('./mistakes');
const { parse } = require('./syntax');
const {
  NIL, cons, toList, location, isFunction, isObject, itemsOf, read, show, need, checkOperand, operate,
} = require('./values');

/** A jump whose target is no longer on the stack. */
class Jump extends Error {}

const extend = (parent, entries) => ({ parent, names: new Map(entries) });
const bind = (parent, name, value) => extend(parent, [[name, location(value)]]);

function find(scope, name) {
  for (let s = scope; s; s = s.parent) {
    const cell = s.names.get(name);
    if (cell) return cell;
  }
  return undefined;
}

function lookUp(scope, name) {
  const cell = find(scope, name);
  if (!on('other:unbound-unchecked')) need(cell, 'unbound-variable');
  return cell;
}

/** Adds a [name, value] pair to `found` for each name that it passes. */
function match(pattern, value, found) {
  const each = (items) => pattern.parts.every((part, i) => match(part, items[i], found));
  const all = (items) => items.length === pattern.parts.length && each(items);
  switch (pattern.form) {
    case 'name':
      found.push([pattern.name, value]);
      return true;
    case 'literal':
      return !isObject(value) && pattern.value === value;
    case 'split':
      return value.kind === 'list' && value !== NIL &&
        match(pattern.head, value.head, found) && match(pattern.tail, value.tail, found);
    case 'list': {
      if (on('lists-match-tuples:partly') && value.kind === 'tuple') return all(value.items);
      let rest = value;
      for (const part of pattern.parts) {
        if (rest.kind !== 'list' || rest === NIL || !match(part, rest.head, found)) return false;
        rest = rest.tail;
      }
      return rest === NIL;
    }
    case 'tuple':
      if (on('pattern-of-wrong-kind-fails:partly')) need(isObject(value), 'no-match');
      return value.kind === 'tuple' && (on('tuple-pattern-ignores-length') ? each : all)(itemsOf(value));
    case 'data':
      return value.kind === 'data' && value.bare === pattern.bare &&
        (on('pattern-ignores-constructor-name') || value.name === pattern.name) && all(value.items);
    default:
      return false;
  }
}

function rejectRepeats(found) {
  if (found.length < 2 || on('repeated-name-takes-last')) return;
  const seen = new Map();
  for (const [name, value] of found) {
    need(!(on('repeated-name-takes-last:partly') ? seen.get(name) : seen.has(name)), 'bad-binding');
    seen.set(name, value);
  }
}

/** Each method ends by naming what is next: `run` for a tree, or `give` for a value. */
class Machine {
  evaluate(program) {
    this.stack = null;
    this.run(program, null);
    while (this.tree || this.stack) {
      if (this.tree) this.step(this.tree, this.scope);
      else {
        const frame = this.stack;
        this.stack = frame.below;
        frame.resume(this.value);
      }
    }
    return this.value;
  }

  run(tree, scope) {
    this.tree = tree;
    this.scope = scope;
  }

  give(value) {
    this.tree = null;
    this.value = value;
  }

  after(tree, scope, resume) {
    this.stack = { resume, below: this.stack };
    this.run(tree, scope);
  }

  /** Pushes a frame that a jump can search for. */
  mark(catcher) {
    this.stack = { resume: (value) => this.give(value), below: this.stack, catcher };
  }

  unwindTo(wanted, message) {
    while (this.stack && !wanted(this.stack)) this.stack = this.stack.below;
    if (!this.stack) throw new Jump(message);
  }

  capture() {
    if (on('escape-only-continuations')) this.mark();
    return { kind: 'continuation', stack: this.stack };
  }

  /** Evaluates trees in order. The values so far are copied, since a frame may resume twice. */
  row(trees, scope, finish, values = [], index = 0) {
    if (index === trees.length) return finish(values);
    return this.after(trees[index], scope, (value) => {
      const next = on('reentry-shares-items') && finish.builds ? values : values.slice();
      next.push(value);
      this.row(trees, scope, finish, next, index + 1);
    });
  }

  build(trees, scope, make) {
    const finish = (values) => this.give(make(values));
    finish.builds = true;
    this.row(trees, scope, finish);
  }

  step(tree, scope) {
    switch (tree.form) {
      case 'literal':
        return this.give(tree.value);
      case 'name': {
        const cell = lookUp(scope, tree.name);
        if (cell.mu) return this.run(cell.mu, on('mu-unrolls-at-use') ? scope : cell.scope);
        return this.give(read(cell));
      }
      case 'address': {
        const cell = lookUp(scope, tree.name);
        need(!cell.mu, 'bad-expression');
        return this.give(on('address-of-copy') ? location(read(cell)) : cell);
      }
      case 'list':
        if (!on('list-right-to-left')) return this.build(tree.parts, scope, toList);
        return this.build(tree.parts.toReversed(), scope, (vs) => vs.reduce((t, h) => cons(h, t), NIL));
      case 'tuple': {
        // Reversed to be a work list, whose last item is the next.
        const todo = on('other:reverse-mutates-tree') ? tree.parts.reverse() : tree.parts.toReversed();
        return this.build(todo.toReversed(), scope, (items) => ({ kind: 'tuple', items }));
      }
      case 'data':
        return this.build(tree.parts, scope, (items) => ({ kind: 'data', name: tree.name, bare: tree.bare, items }));
      case 'operation':
        return this.operation(tree, scope);
      case 'logic':
        return this.logic(tree, scope);
      case 'if':
        return this.after(tree.condition, scope, (value) => {
          if (!on('truthy-if')) need(typeof value === 'boolean', 'bad-condition');
          this.run(value ? tree.yes : tree.no, scope);
        });
      case 'sequence':
        return this.after(tree.first, scope, () => this.run(tree.second, scope));
      case 'fun': {
        const names = on('calls-share-parameters') ? new Map() : null;
        return this.give({ kind: 'closure', cases: tree.cases, scope, names });
      }
      case 'mu':
        return this.run(tree.body, extend(scope, [[tree.name, { mu: tree, scope }]]));
      case 'apply': {
        const [callee, argument] = tree.parts;
        const call = (f, value) => this.apply(f, value, scope, argument);
        if (on('argument-before-function')) {
          return this.after(argument, scope, (value) => this.after(callee, scope, (f) => call(f, value)));
        }
        return this.after(callee, scope, (f) => this.after(argument, scope, (value) => call(f, value)));
      }
      case 'let':
      case 'letrec':
        need(!tree.names.includes(null), 'bad-binding');
        return tree.form === 'let' ? this.let(tree, scope) : this.letrec(tree, scope);
      case 'try':
        return this.try(tree, scope);
      default:
        throw new Stuck('bad-expression');
    }
  }

  operation({ operator, parts: [left, right] }, scope) {
    this.after(left, scope, (a) => {
      if (!right) return this.give(operate(operator, a));
      if (on('left-operand-checked-early')) checkOperand(operator, a);
      return this.after(right, scope, (b) => this.give(operate(operator, a, b)));
    });
  }

  logic({ operator, left, right }, scope) {
    const boolean = (value) => {
      need(typeof value === 'boolean', 'bad-condition');
      return value;
    };
    const checkRight = on('logic-checks-right-operand') ? boolean : (value) => value;
    if (operator === '&&' && on('strict-and')) {
      return this.row([left, right], scope, ([a, b]) => this.give(boolean(a) && checkRight(b)));
    }
    return this.after(left, scope, (a) => {
      if (boolean(a) === (operator === '||')) this.give(a);
      else if (on('logic-checks-right-operand')) this.after(right, scope, (b) => this.give(boolean(b)));
      else this.run(right, scope);
    });
  }

  let({ names, parts, body }, scope) {
    const define = (inner, name, value) => {
      const outer = on('let-overwrites') && find(inner, name);
      if (!outer || outer.mu) return bind(inner, name, value);
      outer.value = value;
      return inner;
    };
    const enter = (inner) => {
      need(new Set(names).size === names.length, 'bad-binding');
      this.run(body, inner);
    };
    if (on('let-is-sequential')) {
      const next = (i, inner) => (i === names.length
        ? enter(inner)
        : this.after(parts[i], inner, (value) => next(i + 1, define(inner, names[i], value))));
      return next(0, scope);
    }
    return this.row(parts, scope, (values) => enter(names.reduce((s, name, i) => define(s, name, values[i]), scope)));
  }

  letrec({ names, parts, body }, scope) {
    const inner = extend(scope, names.map((name) => [name, { kind: 'location', filled: false }]));
    const fill = (value, i) => Object.assign(inner.names.get(names[i]), { filled: true, value });
    const enter = () => {
      need(inner.names.size === names.length, 'bad-binding');
      this.run(body, inner);
    };
    if (on('letrec-fills-at-once')) {
      const next = (i) => (i === names.length ? enter() : this.after(parts[i], inner, (value) => {
        fill(value, i);
        next(i + 1);
      }));
      return next(0);
    }
    return this.row(parts, inner, (values) => {
      values.forEach(fill);
      enter();
    });
  }

  try(tree, outer) {
    const scope = on('try-captures-k') ? bind(outer, 'k', this.capture()) : outer;
    this.guard({ kind: 'thrower', tree, scope, stack: this.stack }, tree.body, scope);
  }

  /** Runs `tree` where `throw` leads to the handler of `thrower`. */
  guard(thrower, tree, scope) {
    if (on('dynamic-throw')) this.mark(thrower);
    this.run(tree, bind(scope, 'throw', thrower));
  }

  throw(named, value) {
    let thrower = named;
    if (on('dynamic-throw')) {
      this.unwindTo((frame) => frame.catcher, 'uncaught throw');
      thrower = this.stack.catcher;
    }
    const { tree, scope, stack } = thrower;
    this.stack = stack;
    const inner = bind(scope, tree.name, value);
    if (on('handler-inside-own-try')) this.guard(thrower, tree.handler, inner);
    else this.run(tree.handler, inner);
  }

  apply(f, value, caller, argument) {
    need(isFunction(f), 'not-a-function');
    switch (f.kind) {
      case 'closure':
        return this.call(f, value, caller, argument);
      case 'continuation':
        if (on('escape-only-continuations')) this.unwindTo((frame) => frame === f.stack, 'uncaught continuation');
        this.stack = f.stack;
        return this.give(value);
      case 'thrower':
        return this.throw(f, value);
      default:
        return f.name === 'callcc' ? this.apply(value, this.capture(), caller) : this.give(builtin(f, value));
    }
  }

  call(closure, value, caller, argument) {
    const names = closure.names || new Map();
    const define = (found) => found.forEach(([name, part]) => names.set(name, location(part)));
    let chosen = null;
    for (const { pattern, body } of closure.cases) {
      const found = [];
      if (match(pattern, value, found)) {
        chosen = { pattern, body, found };
        if (!on('last-case-wins')) break;
      } else if (on('failed-case-leaves-bindings')) define(found);
    }
    if (!chosen) {
      need(on('no-match-gives-unit'), 'no-match');
      return this.give(undefined);
    }
    rejectRepeats(chosen.found);
    define(chosen.found);
    if (on('call-by-reference:partly') && isObject(value) && argument?.form === 'name' && chosen.pattern.form === 'name') {
      const cell = find(caller, argument.name);
      if (!cell.mu) names.set(chosen.pattern.name, cell);
    }
    return this.run(chosen.body, { parent: on('dynamic-scope') ? caller : closure.scope, names });
  }
}

function builtin({ name, first }, value) {
  switch (name) {
    case 'ref':
      return location(value);
    case 'cons':
      return { kind: 'builtin', name: 'cons-onto', first: value };
    case 'cons-onto':
      if (!on('cons-takes-anything')) need(on('cons-takes-anything:partly') ? isObject(value) : value.kind === 'list');
      return cons(first, value);
    case 'head':
      need(value.kind === 'list' && (value !== NIL || on('head-of-empty-gives-unit')), 'no-match');
      return value.head;
    case 'tail':
      need(value.kind === 'list' && value !== NIL, 'no-match');
      return value.tail;
    default:
      if (!on('null-takes-anything')) need(value.kind === 'list', 'no-match');
      return value === NIL;
  }
}

serve((program) => show(new Machine().evaluate(parse(program))));
