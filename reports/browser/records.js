// The records whose pages are tested: the version 1 fixtures, and others made from them.

import { readFileSync } from "node:fs";

export const HOSTILE = `</script><img src=//example.invalid/x onerror="document.title='ran'"><!--<script>\u001b[2J\0\u202e`;
export const HOSTILE_SHOWN = HOSTILE.slice(0, -6) + String.raw`\u{1b}[2J\u{0}\u{202e}`;

export function fixture(name) {
  return JSON.parse(readFileSync(new URL(`../tests/fixtures/${name}/record.json`, import.meta.url), "utf8"));
}

/** The check, with a second implementation that passes everything. */
export function twoImplementations() {
  const record = fixture("check");
  for (const { checks } of record.cases) checks.push({ subject: "cek", status: "passed" });
  return record;
}

/** A campaign with a trace of 1,000 steps, of which the middle was cut. */
export function longTrace() {
  const record = fixture("fuzz");
  const steps = [1, 2, 999, 1000].map((number) => ({ number, rule: `r${number}`, state: `(s${number}, k)` }));
  record.findings[0].trace = { engine: "cek", start: "(s0, k)", steps, outcome: "done" };
  return record;
}

/** Two nights. The later has a new finding, and lacks its first shard. */
export function nights() {
  const later = fixture("fuzz");
  Object.assign(later.campaigns[0], { seed: 2, shards: [{ index: 2, of: 2 }] });
  later.runs[0].started += 86_400;
  later.findings[1].cause = "a fresh cause";
  return [fixture("fuzz"), later];
}

export function gradedClass() {
  const student = (submission, changes) => {
    const record = fixture("graded");
    Object.assign(record.grade, { submission }, changes);
    return record;
  };
  const faultless = { findings: [], diagnoses: [], cases: [] };
  return [
    student("first", { score: 9.5 }),
    { ...student("second", { score: 20 }), ...faultless },
    student("third", { score: 9.25 }),
    { ...student("fourth", { score: null, problem: "the disk is full" }), ...faultless },
  ];
}

/** A fixture with hostile text in every string. */
export function hostile(name) {
  const replace = (key, value) => (typeof value === "string" && key !== "status" ? HOSTILE : value);
  return JSON.parse(JSON.stringify(fixture(name), replace));
}
