export * from './address.ts';
export * from './bytes.ts';
export * from './domain-name.ts';
export * from './endpoint.ts';
export * from './ipv4.ts';
export * from './ipv6.ts';
export * from './mac.ts';
export * from './wildcard.ts';
