packages:
  - apps/*
  - packages/*
  - e2e
  - bench

# Each of these ships its binary inside a registry package, so nothing is compiled or downloaded.
allowBuilds:
  "@prisma/engines": false
  better-sqlite3: false
  esbuild: false
  koffi: false
  prisma: false

overrides:
  better-sqlite3: 13.2.0

verifyDepsBeforeRun: false
