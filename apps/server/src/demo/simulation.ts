import type { Client } from './client.ts';
import { type Device, passingRivals, permanentRivals, residents, visitors } from './devices.ts';

const TICK_MS = 1500;
const TICKS_BETWEEN_CLASHES = 8;
/** A passing rival leaves once this many later rivals have arrived. */
const CLASHES_STAYED = 2;

export interface Simulation {
  stop(): void;
}

/**
 * Resolves once the site is populated. The set of devices is fixed, so the leases, names and clients in memory are
 * bounded however long it runs.
 */
export async function startSimulation(
  clientFor: (device: Device) => Client,
  onFailure: (error: unknown) => void,
): Promise<Simulation> {
  const holders = residents.map(clientFor);
  const claimants = permanentRivals.map(clientFor);
  const passers = passingRivals.map(clientFor);
  const roamers = visitors.map(clientFor);
  const everyone = [...holders, ...claimants, ...passers, ...roamers];

  const earlyBirds = roamers.filter((_, index) => index % 3 !== 0);
  for (const wave of [[...holders, ...earlyBirds], claimants]) {
    for (const client of wave) client.arrive();
    await Promise.all(wave.map((client) => client.keepLease()));
  }

  let ticks = 0;
  async function tick(): Promise<void> {
    ticks++;
    const roamer = roamers[Math.floor(Math.random() * roamers.length)];
    if (roamer?.isPresent) roamer.leave();
    else roamer?.arrive();

    if (ticks % TICKS_BETWEEN_CLASHES === 0) {
      const turn = ticks / TICKS_BETWEEN_CLASHES - 1;
      passers[turn % passers.length]?.arrive();
      passers.at((turn - CLASHES_STAYED) % passers.length)?.leave();
    }
    await Promise.all(everyone.map((client) => client.keepLease()));
  }

  const timer = setInterval(() => void tick().catch(onFailure), TICK_MS);
  return { stop: () => clearInterval(timer) };
}
