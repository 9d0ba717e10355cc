// A type checker for FUN.
'use strict';

const { IllTyped, serve } = require('./protocol');
const { parse } = require('./syntax');

const INT = { name: 'int' };

function infer([form, ...parts], scope) {
  switch (form) {
    case 'int':
      return INT;
    case '+':
    case '*':
      unify(infer(parts[0], scope), INT);
      unify(infer(parts[1], scope), INT);
      return INT;
    default:
      throw new Error(`not written yet: ${form}`);
  }
}

function unify(found, wanted) {
  if (found.name !== wanted.name) throw new IllTyped();
}

function show(type) {
  return type.name;
}

serve((program) => `type ${show(infer(parse(program), new Map()))}`);
