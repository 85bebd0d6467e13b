import { describe, expect, it } from 'vitest';
import { readPerfdhcpReport } from './perfdhcp.ts';

function section(exchange: string, sent: number, received: number, repeated = 0) {
  const counters = `sent packets: ${sent}\nreceived packets: ${received}\nrejected leases: 0\nnon unique addresses: ${repeated}`;
  return `***Statistics for: ${exchange}***\n${counters}\n\n`;
}

describe("perfdhcp's report", () => {
  const offers = section('DISCOVER-OFFER', 100, 90);

  it('counts from the first message to the last, so that a loss at either step shows', () => {
    expect(readPerfdhcpReport(offers + section('REQUEST-ACK', 90, 80))).toEqual({ begun: 100, leased: 80 });
  });

  it('is refused when an address was given twice, or a part is missing', () => {
    expect(() => readPerfdhcpReport(offers + section('REQUEST-ACK', 90, 80, 2))).toThrow('2 non unique addresses');
    expect(() => readPerfdhcpReport(offers)).toThrow('did not report');
  });
});
