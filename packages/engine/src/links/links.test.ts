import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { cidr, ip } from '@leasehold/net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { freePort } from '../dns/testing/free-port.ts';
import { singleNode } from '../node-role.ts';
import { listInterfaces } from './host-interfaces.ts';
import { openLinks } from './links.ts';
import type { Link } from './types.ts';

/** Links that echo what they get. */
function start() {
  const context = { log: vi.fn(), count: vi.fn(), role: singleNode };
  const seen: Link[] = [];
  const links = openLinks((packet, link, address, port) => {
    seen.push(link);
    link.sendTo(packet, address, port);
  }, context);
  onTestFinished(() => links.close());
  return { links, seen, ...context };
}

async function echo(port: number): Promise<string> {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  socket.send('hello', port, '127.0.0.1');
  const [reply] = await once(socket, 'message');
  socket.close();
  return String(reply);
}

describe('a plain socket', () => {
  it('answers, knows its address, and stays open through a change that leaves it in', async () => {
    const { links, seen } = start();
    const port = await freePort();
    await links.configure({ listen: [`127.0.0.1:${port}`] }, [4]);
    expect(await echo(port)).toBe('hello');
    expect(seen[0]?.interfaceName).toBeUndefined();
    expect(seen[0]?.addresses).toEqual([{ address: ip('127.0.0.1'), network: cidr('127.0.0.0/8') }]);

    await links.configure({ listen: [`127.0.0.1:${await freePort()}`, `127.0.0.1:${port}`] }, [4]);
    await echo(port);
    expect(seen[1]).toBe(seen[0]);
  });

  it('counts what cannot be sent, warns once, and never throws', async () => {
    const { links, seen, log, count } = start();
    const port = await freePort();
    await links.configure({ listen: [`127.0.0.1:${port}`] }, [4]);
    await echo(port);
    const link = seen[0]!;
    link.sendTo(new Uint8Array(1), ip('127.0.0.1'), 0);
    link.sendTo(new Uint8Array(70_000), ip('127.0.0.1'), port);
    await vi.waitFor(() => expect(count.mock.calls).toEqual([['dhcp.send-failed'], ['dhcp.send-failed']]));
    expect(log.mock.calls.filter(([level]) => level === 'warn')).toHaveLength(1);

    await links.configure({}, [4]);
    expect(links.listeners()).toEqual([]);
    expect(() => link.sendTo(new Uint8Array(1), ip('127.0.0.1'), port)).not.toThrow();
  });

  it('says once that its port is in use, and opens by itself when it is free', async () => {
    const { links, log } = start();
    const port = await freePort();
    const rival = createSocket('udp4');
    await once(rival.bind(port, '127.0.0.1'), 'listening');
    await links.configure({ listen: [`127.0.0.1:${port}`] }, [4]);
    await links.configure({ listen: [`127.0.0.1:${port}`] }, [4]);
    expect(links.listeners()).toMatchObject([{ state: 'failed', problem: expect.stringContaining('is in use') }]);

    rival.close();
    await vi.waitFor(() => expect(links.listeners()).toMatchObject([{ state: 'listening', problem: null }]), 20_000);
    expect(log.mock.calls.map(([, event]) => event)).toEqual(['dhcp.listener-down', 'dhcp.listening']);
  });
});

it('lists loopback among the interfaces', () => {
  const loopback = listInterfaces().find((entry) => entry.loopback);
  expect(loopback).toMatchObject({ mac: null, up: true, addresses: expect.arrayContaining(['127.0.0.1/8']) });
});
