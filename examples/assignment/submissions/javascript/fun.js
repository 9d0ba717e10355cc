// An evaluator for FUN, as docs/language.md defines it.
//
//   node fun.js PROGRAM.fun    prints the program's outcome
//   node fun.js                answers {"id", "program"} lines with {"id", "outcome"} lines
'use strict';

const { readFileSync } = require('fs');
const { Halt, BadSyntax } = require('./errors');
const { run } = require('./evaluator');
const { parse } = require('./parser');
const { print } = require('./printer');

const MISUSE = 3; // Statuses 0 to 2 report outcomes.

async function main(args) {
  if (args.length > 1) return misuse('usage: fun.js [PROGRAM.fun]');
  return args.length === 1 ? runFile(args[0]) : serve();
}

function runFile(path) {
  let bytes;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    return misuse(`cannot read ${path}: ${error.message}`);
  }
  const { line, status } = outcomeOf(() => decode(bytes));
  process.stdout.write(`${line}\n`);
  return status;
}

async function serve() {
  for await (const text of lines(process.stdin)) {
    if (text.trim() === '') continue;
    const request = readRequest(text);
    if (!request) return misuse('expected a line like {"id": 1, "program": "1 + 2"}');
    const { line } = outcomeOf(() => request.program);
    // Wait for the answer to leave: the next program may keep the event loop busy for ever.
    const answer = `${JSON.stringify({ id: request.id, outcome: line })}\n`;
    await new Promise((sent) => process.stdout.write(answer, sent));
  }
  return 0;
}

function outcomeOf(getSource) {
  try {
    return { line: print(run(parse(getSource()))), status: 0 };
  } catch (error) {
    if (error instanceof Halt) return { line: error.message, status: 1 };
    if (!(error instanceof BadSyntax)) throw error;
    console.error(error.message);
    return { line: 'syntax-error', status: 2 };
  }
}

function decode(bytes) {
  const source = bytes.toString('utf8');
  if (!bytes.equals(Buffer.from(source))) throw new BadSyntax('the file is not UTF-8');
  return source;
}

// Some versions of node:readline also split at U+2028, which JSON allows inside a string.
async function* lines(stream) {
  let unfinished = '';
  for await (const chunk of stream.setEncoding('utf8')) {
    const parts = chunk.split('\n');
    parts[0] = unfinished + parts[0];
    unfinished = parts.pop();
    yield* parts;
  }
  yield unfinished;
}

function readRequest(text) {
  try {
    const request = JSON.parse(text);
    return 'id' in request && typeof request.program === 'string' ? request : null;
  } catch {
    return null;
  }
}

function misuse(message) {
  console.error(message);
  return MISUSE;
}

main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
