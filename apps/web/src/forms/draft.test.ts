import type { Subnet } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { differences, moved, rebase } from './draft.ts';
import { Field } from './field.ts';

function edit<Value>(value: Value, change: (root: Field<Value>) => void) {
  let draft: unknown = value;
  const form = { errors: [], unreadable: new Map(), onEdit: () => {} };
  change(new Field('', value, form, (update) => (draft = update(draft))));
  return draft;
}

describe('editing a draft', () => {
  const subnet: Subnet = { name: 'office', cidr: '192.0.2.0/24', naming: { domain: 'office.example' } };

  it('keeps keys that the form knows nothing of', () => {
    const stored = { ...subnet, later: 1, naming: { ...subnet.naming, later: 2 } };
    expect(edit<Subnet>(stored, (root) => root.at('naming').at('onConflict').set('take-over'))).toStrictEqual({
      ...stored,
      naming: { domain: 'office.example', later: 2, onConflict: 'take-over' },
    });
  });

  it('leaves no empty object behind a cleared value', () => {
    expect(edit(subnet, (root) => root.at('naming').at('domain').set(undefined))).toStrictEqual({
      name: 'office',
      cidr: '192.0.2.0/24',
    });
  });

  it('keeps false and 0, which are settings too', () => {
    const edited = edit(subnet, (root) => {
      root.at('probe').set(false);
      root.at('naming').at('ttlSeconds').set(0);
    });
    expect(edited).toMatchObject({ probe: false, naming: { ttlSeconds: 0 } });
  });

  it('keeps a row whose only value is cleared', () => {
    const withPools = { ...subnet, pools: [{ range: 'a' }, { range: 'b' }] };
    expect(edit(withPools, (root) => root.at('pools').at(0).at('range').set(undefined))).toMatchObject({
      pools: [{}, { range: 'b' }],
    });
  });

  it('gives a field its own errors and those inside it, and not those of a longer name', () => {
    const errors = ['options.routers', 'options.routers[1]', 'options.routers-extra'].map((field) => ({
      field,
      message: '',
    }));
    const root = new Field('', subnet, { errors, unreadable: new Map(), onEdit: () => {} }, () => {});
    expect(root.at('options').at('routers').errors).toEqual(errors.slice(0, 2));
  });

  it('moves an item either way', () => {
    expect(moved(['a', 'b', 'c'], 0, 1)).toEqual(['b', 'a', 'c']);
    expect(moved(['a', 'b', 'c'], 2, 0)).toEqual(['c', 'a', 'b']);
  });
});

describe('two admins editing one entry', () => {
  const base = { leaseSeconds: 60, options: { routers: ['a'] } };

  it.each([
    {
      name: 'keeps changes to different keys',
      mine: { ...base, leaseSeconds: 90 },
      theirs: { ...base, comment: 'theirs' },
      want: { ...base, leaseSeconds: 90, comment: 'theirs' },
    },
    {
      name: 'keeps my value where both changed one key',
      mine: { ...base, leaseSeconds: 90 },
      theirs: { ...base, leaseSeconds: 30 },
      want: { ...base, leaseSeconds: 90 },
    },
    {
      name: 'keeps their new option when I removed the last old one',
      mine: { leaseSeconds: 60 },
      theirs: { ...base, options: { routers: ['a'], wpad: 'b' } },
      want: { leaseSeconds: 60, options: { wpad: 'b' } },
    },
    {
      name: 'does not bring back what they removed',
      mine: { ...base, leaseSeconds: 90 },
      theirs: { leaseSeconds: 60 },
      want: { leaseSeconds: 90 },
    },
  ])('$name', ({ mine, theirs, want }) => {
    expect(rebase(base, mine, theirs)).toStrictEqual(want);
  });

  it('names what the other changed', () => {
    expect(differences(base, { options: { routers: ['b'] } })).toEqual([
      { field: 'leaseSeconds', now: undefined },
      { field: 'options.routers', now: ['b'] },
    ]);
  });
});
