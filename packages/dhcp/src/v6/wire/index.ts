export * from './associations.ts';
export * from './message.ts';
