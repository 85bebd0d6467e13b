const awkwardBytes = [0, 1, 0x2e, 0x3f, 0x40, 0x7f, 0x80, 0xc0, 0xff];

/** Gives one of the seeds with a few bytes changed, added, repeated or cut. Most changes go where it has content. */
export function mutator(random: (below: number) => number, seeds: readonly Uint8Array[]): () => Uint8Array {
  const busyPlaces = seeds.map((seed) => [...seed.keys()].filter((at) => seed[at] !== 0));
  return () => {
    const which = random(seeds.length);
    const bytes = [...seeds[which]!];
    const busy = busyPlaces[which]!;
    for (let changes = random(5); changes > 0; changes--) {
      const at = Math.min(bytes.length, random(4) === 0 ? random(bytes.length + 1) : busy[random(busy.length)]!);
      const kind = random(12);
      if (kind < 5) bytes[at] = random(256);
      else if (kind < 8) bytes[at] = awkwardBytes[random(awkwardBytes.length)]!;
      else if (kind === 8) bytes.splice(at, 0, random(256));
      else if (kind === 9) bytes.splice(at, 0, ...bytes.slice(at, at + random(300)));
      else if (kind === 10) bytes.splice(at, 1 + random(4));
      else bytes.length = at;
    }
    return Uint8Array.from(bytes);
  };
}
