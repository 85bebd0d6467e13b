// Zod tries `new Function` unless told not to, which the content security policy reports as a violation.
// It reads its settings from this global when it loads, so pages that need no schema need not load it.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });
