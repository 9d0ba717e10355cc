// Talks to funcheck. Leave this file as it is.
//
// Given a file's path, it prints the answer to the program in that file. Given none, it
// answers each line {"id", "program"} of its input with a line {"id", "outcome"}.
'use strict';

const { readFileSync } = require('fs');
const { Worker, isMainThread, workerData } = require('worker_threads');

/** No rule applies. The message is the kind, such as 'division-by-zero'. */
class Stuck extends Error {}

/** The text is not a program. The message says why. */
class BadSyntax extends Error {}

function serve(answer) {
  if (isMainThread) startWorker(process.argv[2]);
  // Waiting lets the rest of the calling file be loaded first.
  else setImmediate(workerData.path ? answerFile : answerLines, answer);
}

/** Runs the main file again in a worker, whose stack can be deep enough for FUN's recursion. */
function startWorker(path) {
  const options = { workerData: { path }, stdin: !path, resourceLimits: { stackSizeMb: 128 } };
  const worker = new Worker(require.main.filename, options);
  if (!path) process.stdin.pipe(worker.stdin);
  worker.on('exit', (status) => {
    process.exitCode = status;
    process.stdin.destroy();
  });
}

function answerFile(answer) {
  const text = readFileSync(workerData.path, 'utf8');
  console.log(outcome(answer, text));
}

// Not readline, which may also split at U+2028 inside a string.
function answerLines(answer) {
  let unfinished = '';
  process.stdin.setEncoding('utf8').on('data', (chunk) => {
    const lines = (unfinished + chunk).split('\n');
    unfinished = lines.pop();
    for (const line of lines) reply(answer, JSON.parse(line));
  });
}

function reply(answer, { id, program }) {
  let line;
  try {
    line = outcome(answer, program);
  } catch (error) {
    line = `crashed: ${error}`;
  }
  // The first line break ends any debugging output that lacks its own.
  process.stdout.write(`\n${JSON.stringify({ id, outcome: line })}\n`);
}

function outcome(answer, program) {
  try {
    return String(answer(program));
  } catch (error) {
    if (error instanceof Stuck) return `stuck ${error.message}`;
    if (error instanceof BadSyntax) {
      console.error(error.message);
      return 'syntax-error';
    }
    throw error;
  }
}

module.exports = { Stuck, BadSyntax, serve };
