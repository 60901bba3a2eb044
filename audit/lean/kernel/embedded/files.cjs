// Shows Lean the machine's files at their own paths.
"use strict";
const fs = require("node:fs");
const path = require("node:path");

// Emscripten has its own.
const NOT_MOUNTED = ["/dev", "/proc"];
// Descriptors from here up belong to the thread that opened them.
const FIRST_THREAD_DESCRIPTOR = 3000;

function isFolder(name) {
  try {
    return fs.statSync(name).isDirectory();
  } catch {
    return false;
  }
}

function mountMachine(FS) {
  const folders = fs.readdirSync("/").map((name) => "/" + name);
  for (const folder of folders.filter(isFolder)) {
    if (NOT_MOUNTED.includes(folder)) continue;
    FS.mkdirTree(folder);
    FS.mount(FS.filesystems.NODEFS, { root: fs.realpathSync(folder) }, folder);
  }
}

/**
 * The library has only the public part of each module, and a file that is no `module` would ask
 * for the private part too. So clear `ModuleData.isModule`, the fourth byte from the end.
 */
function showLibraryAsPlainFiles(FS, library) {
  const operations = FS.filesystems.NODEFS.stream_ops;
  const read = operations.read;
  operations.read = (stream, heap, offset, length, position) => {
    const count = read(stream, heap, offset, length, position);
    if (stream.path.startsWith(library)) {
      const flag = fs.fstatSync(stream.nfd).size - 4 - position;
      if (flag >= 0 && flag < count) heap[offset + flag] = 0;
    }
    return count;
  };
}

function fileHooks({ home, isModule }) {
  const library = path.join(home, "lib", "lean") + path.sep;
  let threadIsReady = false;
  return {
    prepareMainThread(FS) {
      mountMachine(FS);
      FS.chdir(process.cwd());
      if (!isModule) showLibraryAsPlainFiles(FS, library);
    },

    /**
     * A thread waits milliseconds for each call that the main thread serves. So it reads the
     * library itself, and makes the look-ups along LEAN_PATH.
     */
    threadServes(FS, { lookup, file, descriptor }) {
      const isOurs =
        lookup?.startsWith("/") || file?.startsWith(library) || descriptor >= FIRST_THREAD_DESCRIPTOR;
      if (!isOurs) return false;
      if (!threadIsReady) {
        threadIsReady = true;
        mountMachine(FS);
        if (!isModule) showLibraryAsPlainFiles(FS, library);
        FS.nextfd = () => {
          let free = FIRST_THREAD_DESCRIPTOR;
          while (FS.streams[free]) free++;
          return free;
        };
      }
      return true;
    },
  };
}

module.exports = { fileHooks };
