#!/usr/bin/env node
// Plain JavaScript, because this runs on whatever Node the machine has.
import { existsSync } from 'node:fs';
import { ensureSupportedNode, fail } from './supported-node.js';

const main = new URL('../dist/main.js', import.meta.url);
if (!existsSync(main)) fail('Leasehold is not built yet. Run "npm run build" in its folder.');

ensureSupportedNode();
await import(main.href);
