// The ways in which a program can end without a value.
'use strict';

class BadSyntax extends Error {}

/** Evaluation stopped. The message is the outcome line. */
class Halt extends Error {}

function stuck(kind) {
  throw new Halt(`stuck ${kind}`);
}

function unspecified(kind) {
  throw new Halt(`unspecified ${kind}`);
}

module.exports = { BadSyntax, Halt, stuck, unspecified };
