/** A change is checked, stored, sent and compiled by what it changes. That must come to the same as doing it all. */
import { emptyConfig, validConfig } from '@leasehold/contract';
import { readPatch, startOffline, writePatch } from '@leasehold/engine/testing/offline-engine';
import { atOnce } from '@leasehold/net';
import { lease } from '@leasehold/store/testing';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { planChange } from './entries/plan.ts';
import { assemble, nothingStored, withDelta } from './entries/stored-document.ts';
import { applyEdit, type Edit, edits, firstDocument, labels, macs } from './testing/random-edits.ts';
import { checkDocument } from './validate.ts';

const scale = Number(process.env.LEASEHOLD_SERIES ?? 1);
const seed = Number(process.env.LEASEHOLD_SEED ?? 1);
const series = fc.array(edits, { minLength: 1, maxLength: 40, size: 'max' });
const parameters = (runs: number) => ({ seed, numRuns: runs * scale, plugins: [fc.unbiased()] });
const timeout = 60_000 * scale;

function frozen(value) {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  Object.values(value).forEach(frozen);
  return Object.freeze(value);
}

/** Every edit that comes to be checked, with the plan for storing it if it was accepted. */
function* play(drawn: Edit[]) {
  const first = checkDocument(firstDocument);
  let { warnings } = first;
  let { document, begun } = planChange(nothingStored, first.config);
  yield { input: firstDocument, checked: first, plan: { document, begun, ended: [] } };
  for (const edit of drawn) {
    const draft = applyEdit(frozen(document.config), edit);
    if (draft === undefined) continue;
    const checked = checkDocument(draft.document, { config: document.config, warnings });
    const plan = checked.ok ? planChange(document, checked.config, draft.renames) : undefined;
    yield { input: draft.document, checked, plan };
    if (plan) [document, warnings] = [plan.document, checked.warnings];
  }
}

it('gives the findings of checking the whole document afresh', { timeout }, async () => {
  const seen = { refused: 0, warned: 0, accepted: 0 };
  const warnings = new Set<string>();
  const property = fc.property(series, (drawn) => {
    for (const { input, checked } of play(drawn)) {
      expect(checked).toEqual(checkDocument(structuredClone(input)));
      if (checked.ok) seen[checked.warnings.length > 0 ? 'warned' : 'accepted']++;
      else seen.refused++;
      for (const { message } of checked.warnings ?? []) warnings.add(message);
    }
  });
  await fc.assert(property, parameters(450));
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(200);
  for (const words of ["is a router's address", "is the server's own address", 'is also the name of'])
    expect([...warnings]).toContainEqual(expect.stringContaining(words));
});

it('gives the same document in the store, on a standby and in the engine', { timeout }, async () => {
  const property = fc.property(series, (drawn) => {
    const rows = new Map();
    let [standby, sent, received] = [nothingStored, emptyConfig, emptyConfig];
    for (const { checked, plan } of play(drawn)) {
      if (plan === undefined) continue;
      for (const { id } of plan.ended) rows.delete(id);
      for (const row of plan.begun) rows.set(row.id, row);
      standby = withDelta(standby, plan);
      received = frozen(atOnce(readPatch(received, writePatch(sent, plan.document.config))));
      sent = plan.document.config;
      for (const copy of [sent, received, standby.config, assemble([...rows.values()]).config])
        expect(copy).toEqual(checked.config);
    }
  });
  await fc.assert(property, parameters(200));
});

const now = Date.now();
const times = { startedAt: now, renewedAt: now, expiresAt: now + 3_600_000 };
const leases = ['192.0.2.10', '192.0.2.12', '198.51.100.11'].map((address, index) =>
  lease(address, { ...times, mac: macs[index], hostname: labels[index], claimedAt: now + index, subnet: 'aab'[index] }),
);

/** What an engine gives each of a few devices in each subnet, what it serves, and how full its pools are. */
async function behaviourOf({ commands }, { subnets, zones }) {
  const answers = [];
  for (const { name: subnet } of subnets) {
    for (const [index, mac] of [...macs, '02:00:00:00:00:09'].entries()) {
      const said = index % 2 === 0 ? { userClass: 'lab' } : { vendorClass: 'phone' };
      const { value, ...rest } = await commands.explain({ subnet, mac, hostname: labels[index % 3], ...said });
      answers.push({ ...rest, ...value, conflict: value?.conflict && [value.conflict.fqdn, value.conflict.outcome] });
    }
  }
  const records = [];
  for (const { name } of zones) {
    const { items } = (await commands.servedRecords(name, { limit: 1000 })).value;
    records.push(items.filter(({ type }) => type !== 'SOA').sort((left, right) => left.name.localeCompare(right.name)));
  }
  return { answers, records, pools: (await commands.status()).pools };
}

it('gives the behaviour of an engine that loads the last document afresh', { timeout }, async () => {
  const property = fc.asyncProperty(series, async (drawn) => {
    const documents = Array.from(play(drawn), ({ plan }) => plan?.document.config).filter(Boolean);
    await using changed = await startOffline(validConfig({}), { stored: { leases }, now });
    for (const [index, config] of documents.entries())
      await changed.commands.applyConfig(config, { revision: index + 2, at: now }, true);
    const last = structuredClone(documents.at(-1));
    await changed.settled();
    await using fresh = await startOffline(last, { stored: changed.stored(), now });
    await fresh.settled();
    expect(await behaviourOf(changed, last)).toEqual(await behaviourOf(fresh, last));
  });
  await fc.assert(property, parameters(150));
});
