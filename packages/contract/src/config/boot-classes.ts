import type { ClientClass } from './client-class.ts';

const pxe = [{ prefix: 'PXEClient' }];

/**
 * Ready-made classes for network boot, with architecture numbers from IANA's registry. The order
 * matters: iPXE also calls itself a PXE client, and would load itself for ever if it came second.
 */
export const bootClasses: readonly ClientClass[] = [
  {
    name: 'ipxe',
    comment: 'iPXE, once the firmware has loaded it',
    match: { userClass: ['iPXE'] },
    boot: { file: 'boot.ipxe' },
  },
  {
    name: 'http-boot',
    comment: 'UEFI firmware that boots from a URL, over IPv4 or IPv6. It ignores a reply that does not say HTTPClient.',
    match: { vendorClass: [{ prefix: 'HTTPClient' }] },
    options: { 'vendor-class-identifier': 'HTTPClient' },
    alwaysSend: ['vendor-class-identifier'],
    boot: { file: 'http://boot.example/ipxe.efi' },
  },
  {
    name: 'pxe-uefi',
    comment: 'UEFI firmware on x86-64',
    match: { vendorClass: pxe, architecture: [7, 9] },
    boot: { file: 'ipxe.efi' },
  },
  {
    name: 'pxe-uefi-arm64',
    comment: 'UEFI firmware on 64-bit Arm',
    match: { vendorClass: pxe, architecture: [11] },
    boot: { file: 'ipxe-arm64.efi' },
  },
  {
    name: 'pxe-bios',
    comment: 'A PC BIOS',
    match: { vendorClass: pxe, architecture: [0] },
    boot: { file: 'undionly.kpxe' },
  },
];
