// Preloaded into the command. FAULT=kill:N or full:N makes its Nth write step kill the process, or fail as a full disk does.
// FAULT=EBUSY:N fails it with that code. LOCK=EBUSY:N fails the first N tries of every step, or only of those in LOCKED.
// LOCKED_FILE narrows the lock to the file of that name.
const fs = require('node:fs');
const { resolve } = require('node:path');

const { FAULT = '', LOCK = '', LOCKED, LOCKED_FILE = '', PLATFORM } = process.env;
const [kind, target] = FAULT.split(':');
const [lockCode, lockTries] = LOCK.split(':');
const injected = (code, name) =>
  Object.assign(new Error(`${code}: injected`), { code, syscall: name.replace('Sync', '') });
if (PLATFORM) Object.defineProperty(process, 'platform', { value: PLATFORM });

let step = 0;
for (const name of ['mkdirSync', 'openSync', 'writeFileSync', 'fsyncSync', 'renameSync']) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (name === 'openSync' && args[1] !== 'wx') return real(...args);
    if (process.env.TRACE) fs.writeSync(2, `step ${name}\n`);
    if (++step !== Number(target)) return real(...args);
    if (name === 'writeFileSync') real(args[0], args[1].slice(0, args[1].length >> 1));
    if (kind === 'kill') process.kill(process.pid, 'SIGKILL');
    throw injected(kind === 'full' ? 'ENOSPC' : kind, name);
  };
}

const tries = new Map();
for (const name of LOCK ? (LOCKED ?? 'mkdirSync,openSync,renameSync,rmSync').split(',') : []) {
  const real = fs[name];
  fs[name] = (...args) => {
    // Node loads the command's own files through the same functions.
    if (typeof args[0] !== 'string' || !resolve(args[0]).startsWith(process.cwd())) return real(...args);
    if (!args[0].endsWith(LOCKED_FILE)) return real(...args);
    const key = `${name} ${args[0]}`;
    tries.set(key, (tries.get(key) ?? 0) + 1);
    if (tries.get(key) > Number(lockTries)) return real(...args);
    throw injected(lockCode, name);
  };
}
