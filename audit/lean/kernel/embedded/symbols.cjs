// `dlsym` for Lean's interpreter: a binary search in the sorted lines that relink.py wrote.
"use strict";
const fs = require("node:fs");
const path = require("node:path");

const NEWLINE = 10;

/** The file's bytes, in memory that all threads share. */
function loadSymbols(home) {
  const descriptor = fs.openSync(path.join(home, "symbols.txt"));
  const shared = new SharedArrayBuffer(fs.fstatSync(descriptor).size);
  fs.readSync(descriptor, new Uint8Array(shared));
  fs.closeSync(descriptor);
  return shared;
}

/** The symbol's address, or 0. */
function findSymbol(shared, wanted) {
  const lines = Buffer.from(shared);
  let [low, high] = [0, lines.length];
  while (low < high) {
    const end = lines.indexOf(NEWLINE, (low + high) >> 1);
    const start = lines.lastIndexOf(NEWLINE, end - 1) + 1;
    const [name, address] = lines.toString("latin1", start, end).split(" ");
    if (name === wanted) return Number(address);
    if (name < wanted) low = end + 1;
    else high = start;
  }
  return 0;
}

module.exports = { loadSymbols, findSymbol };
