// Patches the package's Emscripten glue in memory, so that it calls `Module.hooks`.
// The new text runs inside the glue, and uses its variables.
"use strict";
const fs = require("node:fs");
const path = require("node:path");

const PATCHES = [
  {
    why: "the package mounts only /home and /tmp",
    from: "var isNode=typeof process",
    to: "return Module.hooks.prepareMainThread(FS); $&",
  },
  {
    why: "most symbols are no longer exports: see relink.py",
    from: "newSymIndex=Object.keys(lib.exports)",
    to: "if ((result = Module.hooks.addressOf(symbol))) return result; $&",
  },
  {
    why: "listing the symbols on every lookup took minutes",
    from: "Object.keys(lib.exports).indexOf(symbol)",
    to: "(symbol in lib.exports ? 0 : -1)",
  },
  {
    why: "every export has its slot in the table already, so do not search the table",
    from: "updateGOT(origExports);",
    to: `functionsInTableMap = new WeakMap();
      for (const [name, value] of Object.entries(origExports)) {
        if (typeof value == "function") functionsInTableMap.set(value, Module.hooks.addressOf(name));
      }
      $&`,
  },
  {
    why: "threads read the library themselves",
    from: "var proxyToMainThread=(funcIndex,emAsmAddr,sync,...callArgs)=>{",
    to: `$&
      const call = !emAsmAddr && proxiedFunctionTable[funcIndex];
      const target =
        call == ___syscall_stat64 ? { lookup: UTF8ToString(callArgs[0]) }
        : call == ___syscall_openat ? { file: UTF8ToString(callArgs[1]) }
        : [___syscall_fstat64, _fd_read, _fd_seek, _fd_close].includes(call) ? { descriptor: callArgs[0] }
        : {};
      if (Module.hooks.threadServes(FS, target)) {
        ENVIRONMENT_IS_PTHREAD = false;
        try { return call(...callArgs); } finally { ENVIRONMENT_IS_PTHREAD = true; }
      }`,
  },
  {
    why: "Init has set its flags, and Lean has not yet read them",
    from: 'console.log("[DEBUG:INIT] initialize_Init() done")',
    to: "growMemViews(); Module.hooks.afterInit(HEAPU8)",
  },
  {
    why: "start threads on demand",
    from: "pthreadPoolSize=4",
    to: "pthreadPoolSize=0",
  },
  {
    why: "the kernel recurses deeply",
    from: '{workerData:"em-pthread",',
    to: "$& resourceLimits: { stackSizeMb: 512 },",
  },
];

function loadGlue(home) {
  let glue = fs.readFileSync(path.join(home, "glue.js"), "utf8");
  for (const { why, from, to } of PATCHES) {
    if (!glue.includes(from)) throw new Error(`glue.js is damaged: cannot patch it (${why})`);
    glue = glue.replace(from, to);
  }
  return glue;
}

function runGlue({ glue, home }, Module) {
  // The package logs each step of its start-up.
  const silent = { log() {}, warn() {}, error() {} };
  // Lean looks for its library at ../lib/lean from this name.
  const __filename = path.join(home, "bin", "lean");
  const scope = { Module, require, console: silent, __dirname: home, __filename };
  new Function(...Object.keys(scope), glue)(...Object.values(scope));
}

module.exports = { loadGlue, runGlue };
