import { expect, it } from 'vitest';
import { ownerRecord } from './owner-records.ts';

const hardware = { mac: '01:02:03:04:05:06', clientId: null };
const clientId = { mac: null, clientId: '01:07:08:09:0a:0b:0c' };
const duid = { mac: null, clientId: 'ff:00:00:00:01:00:01:00:06:41:2d:f1:66:01:02:03:04:05:06' };

it.each([
  ['dhcid', 'client.example.com', hardware, 'AAABxLmlskllE0MVjd57zHcWmEH3pCQ6VytcKD//7es/deY='],
  ['dhcid', 'chi.example.com', clientId, 'AAEBOSD+XR3Os/0LozeXVqcNc7FwCfQdWL3b/NaiUDlW2No='],
  ['dhcid', 'chi6.example.com', duid, 'AAIBY2/AuCccgoJbsaxcQc9TUapptP69lOjxfNuVAA2kjEA='],
  ['dhcid-md5', 'client.org.nil', hardware, 'AAAUMru0ZM5OK/PdVAJgZ/HU'],
  ['dhcid-md5', 'chi.org.nil', clientId, 'AD3dquu0xNqYn/4zw2FXy8X3'],
  ['isc-txt', 'any.example', hardware, btoa('"0046b6cacea62dc1d4567b068175d1f808')],
  ['isc-txt', 'any.example', clientId, btoa('"31934ffa9344a3ab86c380505a671e5113')],
])("the oracle's %s at %s is the known answer", (format, name, identity, known) => {
  expect(Buffer.from(ownerRecord(format, name, identity).data, 'hex').toString('base64')).toBe(known);
});
