#!/usr/bin/env node
// Plain JavaScript, because this runs on whatever Node the machine has.
import { existsSync } from 'node:fs';
import { ensureSupportedNode, fail } from './supported-node.js';

const main = new URL('../dist/main.js', import.meta.url);
if (!existsSync(main)) fail('Leasehold is not built yet. Run "npm run build" in its folder.');

// A reload that is asked for while the server's code loads must not end it. The server then reads its files anyway.
if (process.argv[2] === 'serve') for (const signal of ['SIGHUP', 'SIGUSR1', 'SIGUSR2']) process.on(signal, () => {});

ensureSupportedNode();
await import(main.href);
