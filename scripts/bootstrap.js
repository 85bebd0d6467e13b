// Every npm script starts here. Until the dependencies are installed and Node 24 has taken over, the code is plain
// JavaScript that imports nothing but Node's own modules.
import { ensureSupportedNode } from '../bin/supported-node.js';
import { install } from './install.js';

const [task = '', ...args] = process.argv.slice(2);

// pnpm runs `prepare` at the end of the install that `prepare` itself starts.
if (task === 'prepare' && process.env.npm_config_user_agent?.startsWith('pnpm/')) process.exit(0);

install();
ensureSupportedNode();
const { runTask } = await import('./tasks.ts');
await runTask(task, args);
