/** What the commands need of PostgreSQL. It is loaded only for a site that uses it. */

export { backUp, moveSite, restore } from './copy.ts';
export { findPooler } from './pooler.ts';
