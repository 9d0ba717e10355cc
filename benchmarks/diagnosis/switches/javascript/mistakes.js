// MISTAKES holds switch names with commas between; switches.json describes them.
'use strict';

const chosen = new Set((process.env.MISTAKES || '').split(',').map((name) => name.trim()));

module.exports = { on: (name) => chosen.has(name) };
