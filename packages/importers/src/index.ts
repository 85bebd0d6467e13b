export type { OwnDocument } from './own-document.ts';
export { type Import, type ImportRequest, readImport } from './read-import.ts';
export type { Finder, SourceFile } from './sources.ts';
