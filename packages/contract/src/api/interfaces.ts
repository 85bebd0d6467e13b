import * as z from 'zod';
import { Config } from '../config/document.ts';
import { DomainName } from '../config/scalars.ts';

export const HostInterface = z
  .object({
    name: z.string(),
    mac: z.string().nullable(),
    up: z.boolean(),
    loopback: z.boolean(),
    addresses: z.array(z.string()).describe('Each with its prefix length.'),
    ipv6Addresses: z.array(z.string()).describe('With no prefix length, and without the link-local ones.'),
  })
  .meta({ id: 'HostInterface' });
export type HostInterface = z.infer<typeof HostInterface>;

export const OtherServer = z
  .object({
    address: z.string(),
    offered: z.string().nullable(),
    routers: z.array(z.string()),
  })
  .meta({ id: 'OtherServer' });
export type OtherServer = z.infer<typeof OtherServer>;

export const ProposalQuery = z.object({
  address: z.string().optional().describe("Which of the interface's addresses to build on. Default: the first."),
  domain: DomainName.optional().describe('Default: the one that is in use, or home.arpa.'),
});

/** The current document with a working network on one interface added. Nothing is applied. */
export const Proposal = z.object({ config: Config, notes: z.array(z.string()) }).meta({ id: 'Proposal' });
export type Proposal = z.infer<typeof Proposal>;
