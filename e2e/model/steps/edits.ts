/** The changes of configuration that are drawn, both before a scenario and during it. */
import * as fc from 'fast-check';
import { anyOf, everyField, no, oneField, sometimes, weighted } from './draw.ts';
import { machineNames } from './machines.ts';
import type { Edit } from './plan.ts';

/** An edit of one of those parts of the plan. */
export const editOf = (parts: string[], values: fc.Arbitrary<unknown>) =>
  fc.tuple(anyOf(...parts), values).map(([part, value]): Edit => ({ [part]: value }));

const extras = ['nothing', 'domain', 'options', 'router', 'take-over', 'keep-owner', 'owner'];

export const naming = {
  domain: ['office.example', 'lab.example', 'office.example', 'lab.example', no],
  onConflict: ['rename', 'keep-owner', 'take-over', 'keep-owner', 'take-over'],
  ownerRecord: ['dhcid', 'dhcid-md5', 'isc-txt', 'key'],
  generate: ['when-missing', 'always', 'never'],
  template: ['dhcp-{address}', 'pc-{mac}'],
  forwardUpdates: ['always', 'client-choice', 'client-choice', 'never'],
  overrideNoUpdate: [false, true],
  publishWithoutLease: [false, true, true],
  permittedDomains: [[], ['lab.example']],
  deny: [[], ['nas']],
};

const top = {
  leaseSeconds: [900, 3600],
  rapidCommit: [false, true],
  matchClientId: [true, false, false],
  auditSeconds: [0, 600],
  router: [no, 10],
};

const network = {
  isPresent: [true, true, false],
  maskLength: [24, 26],
  pool: [
    [10, 13],
    [9, 11],
    [11, 14],
    [10, 10],
    [12, 13],
  ],
  poolExtra: extras,
  exclusion: [no, 10, 11],
  delegatedLength: [56, 57, 55, 57],
  router: [62, 10, 11],
  matchClientId: [no, false],
  extra: extras,
};

const clientClass = {
  match: ['user-class', 'circuit-id', 'subscriber-id', no],
  network: [no, no, 'lan', 'far', 'extra'],
  extra: extras,
};

const reservation = {
  machine: [...machineNames, no],
  by: ['mac', 'mac', 'mac', 'two-macs', 'client-id', 'duid', 'uuid', 'nothing', 'nothing'],
  network: ['lan', 'lan', 'lan', 'far', 'extra'],
  families: [[4], [6], [4, 6]],
  host: [30, 31, 10, 11, no],
  hasPrefix: sometimes,
  hostname: ['box', 'nas', no],
  extra: [...extras, 'nothing', 'nothing', 'published', 'published'],
};

const places = ['built-in', 'new-server', 'copy'];
const zones = {
  office: [...places, ...places],
  lab: places,
  reverse4: [...places, 'absent'],
  reverse6: [...places, 'absent'],
};
const handMade = [no, no, 'A 198.18.1.50', 'A 198.18.1.10', 'AAAA 2001:db8:1::10', 'CNAME www.other.example'];
export const everyZone = (place: string) => ({ office: place, lab: place, reverse4: place, reverse6: place });

const classWithPool = fc
  .tuple(anyOf('staff', 'gold'), everyField(clientClass), anyOf('far', 'lan'), anyOf(false, true))
  .map(([name, values, where, isDenied]) => ({ [name]: values, [where]: { classPool: name, isDenied } }));

/** A pool of one address soon sends clients on to the other subnet. */
const sharedNetwork = everyField({
  sharing: everyField({ link: ['lan', 'far', no], isFirst: [false, true], number: [3, 4] }),
  extra: [{ isPresent: true }, { isPresent: true, pool: [10, 10] }],
  lan: [{}, { pool: [10, 10] }],
});

export const editsOfLeases = weighted<Edit>(
  [6, editOf(['naming'], oneField(naming))],
  [2, editOf(['top'], oneField(top))],
  [6, editOf(['lan', 'lan', 'far', 'far', 'extra'], oneField(network))],
  [2, sharedNetwork],
  [2, classWithPool],
  [1, editOf(['staff', 'gold'], oneField(clientClass))],
  [4, editOf(['first', 'second'], everyField(reservation))],
  [2, editOf(['first', 'second'], oneField(reservation))],
  [
    1,
    editOf(
      ['first', 'second'],
      everyField({ machine: ['a', 'b'], by: ['nothing', 'nothing', 'mac'], host: [10, 10, 11, 30] }),
    ),
  ],
  [
    3,
    editOf(
      ['records'],
      oneField({ box: [...handMade, ...handMade], nas: handMade, reverse: [no, 'CNAME alias.other.example'] }),
    ),
  ],
);

export const edits = weighted<Edit>(
  [14, editsOfLeases],
  [1, editOf(['zones'], oneField(zones))],
  [2, editOf(['zones'], anyOf(...places.map(everyZone)))],
);
