import { RecordClass } from '@leasehold/dns';
import { describe, expect, it } from 'vitest';
import { record } from '../testing/site.ts';
import { isOwnerRecord, namesDevice, ownerData } from './owner-record.ts';

const hardware = 'hw:01:02:03:04:05:06';
const clientId = 'id:01:07:08:09:0a:0b:0c';
const withDuid = 'id:ff:00:00:00:01:00:01:00:06:41:2d:f1:66:01:02:03:04:05:06';

describe('owner records', () => {
  it.each([
    ['dhcid', hardware, 'client.example.com', 'AAABxLmlskllE0MVjd57zHcWmEH3pCQ6VytcKD//7es/deY='],
    ['dhcid', clientId, 'chi.example.com', 'AAEBOSD+XR3Os/0LozeXVqcNc7FwCfQdWL3b/NaiUDlW2No='],
    ['dhcid', withDuid, 'chi6.example.com', 'AAIBY2/AuCccgoJbsaxcQc9TUapptP69lOjxfNuVAA2kjEA='],
    ['dhcid-md5', hardware, 'client.org.nil', 'AAAUMru0ZM5OK/PdVAJgZ/HU'],
    ['dhcid-md5', clientId, 'chi.org.nil', 'AD3dquu0xNqYn/4zw2FXy8X3'],
    ['dhcid-md5', hardware, 'client.example.com', 'AACtjaWh51iAfrEVivCkHPSf'],
  ])('%s of %s at %s is the known answer', (style, device, fqdn, want) => {
    expect(Buffer.from(ownerData(style, device, fqdn).data).toString('base64')).toBe(want);
  });

  it.each([
    [hardware, '0046b6cacea62dc1d4567b068175d1f808'],
    [clientId, '31934ffa9344a3ab86c380505a671e5113'],
  ])('isc-txt of %s is the known answer', (device, want) => {
    expect(Buffer.from(ownerData('isc-txt', device, 'any.example').data).toString('latin1')).toBe(`\x22${want}`);
  });

  it.each([
    ['key/255/0', hardware, '4200ff00080106010203040506'],
    ['key/3/253', clientId, '420003fd07010708090a0b0c'],
  ])('%s of %s follows Appendix A of the draft', (style, device, want) => {
    expect(Buffer.from(ownerData(style, device, 'any.example').data).toString('hex')).toBe(want);
  });

  it.each(['dhcid', 'dhcid-md5', 'isc-txt', 'key/7/9'])('recognises %s, and whose it is', (style) => {
    const found = {
      name: 'a.example',
      class: RecordClass.IN,
      ttlSeconds: 1,
      ...ownerData(style, hardware, 'a.example'),
    };
    expect([isOwnerRecord(found), namesDevice(found, hardware), namesDevice(found, clientId)]).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('does not take ordinary text for an owner record', () => {
    expect(isOwnerRecord(record('a.example TXT "v=spf1 -all"'))).toBe(false);
  });
});
