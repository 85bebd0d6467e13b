/** Packets into and out of tshark. */
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './program.ts';

/** The capture files in a folder of the samples. */
export function capturesIn(folder: string): string[] {
  const root = join(process.env.LEASEHOLD_SAMPLES ?? '', folder);
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => /\.pcap(ng)?$/.test(name)).map((name) => join(root, name));
}

export async function payloadsIn(capture: string, filter: string): Promise<Buffer[]> {
  const lines = await run(['tshark', '-n', '-r', capture, '-Y', filter, '-T', 'fields', '-e', 'udp.payload']);
  return lines.split('\n').flatMap((line) => (line === '' ? [] : [Buffer.from(line, 'hex')]));
}

const RAW_IPV4 = 228;

/** What tshark makes of each payload, sent from that UDP port: its protocols, and then any complaint. */
export async function dissect(directory: string, port: number, payloads: readonly Uint8Array[]): Promise<string[]> {
  const fileHeader = Uint32Array.of(0xa1_b2_c3_d4, 0x4_00_02, 0, 0, 65_535, RAW_IPV4);
  const records = payloads.flatMap((payload) => {
    const headers = Buffer.from('450000000000000040110000c0000201c00002020000000000000000', 'hex');
    const length = headers.length + payload.length;
    for (const [at, value] of [
      [2, length],
      [20, port],
      [22, port],
      [24, length - 20],
    ] as const)
      headers.writeUInt16BE(value, at);
    return [Buffer.from(Uint32Array.of(0, 0, length, length).buffer), headers, payload];
  });
  const file = join(directory, 'replies.pcap');
  writeFileSync(file, Buffer.concat([Buffer.from(fileHeader.buffer), ...records]));
  const lines = await run([
    'tshark',
    '-n',
    '-r',
    file,
    '-T',
    'fields',
    '-e',
    'frame.protocols',
    '-e',
    '_ws.expert.message',
  ]);
  return lines
    .trimEnd()
    .split('\n')
    .map((line) => line.trim());
}
