/** Classic BPF programs, with which the kernel drops the packets that a socket does not want. */
import { libc } from './libc.ts';

/** The operation, how many rows to skip if its test holds, how many if it does not, and its operand. */
type Instruction = readonly [code: number, ifSo: number, ifNot: number, value: number];

export const bpf = {
  loadWord: 0x20,
  loadHalfWord: 0x28,
  loadByte: 0x30,
  loadIpHeaderLength: 0xb1,
  loadHalfWordAfterIpHeader: 0x48,
  ifEqual: 0x15,
  ifAnyBit: 0x45,
  /** Ends the program. Keeping no bytes drops the packet. */
  keepBytes: 0x06,
} as const;

/** A load from one of these offsets gives a fact about the frame instead of its bytes. */
export const ancillary = { protocol: 0xff_ff_f0_00, vlanTag: 0xff_ff_f0_2c, hasVlanTag: 0xff_ff_f0_30 } as const;

const INSTRUCTION_BYTES = 8;

/** Gives a function that makes the `struct sock_fprog` for SO_ATTACH_FILTER, and keeps the program that it points to alive. */
export function socketFilter(instructions: readonly Instruction[]): () => Buffer {
  const program = Buffer.alloc(instructions.length * INSTRUCTION_BYTES);
  for (const [row, [code, ifSo, ifNot, value]] of instructions.entries()) {
    const at = row * INSTRUCTION_BYTES;
    program.writeUInt16LE(code, at);
    program.set([ifSo, ifNot], at + 2);
    program.writeUInt32LE(value, at + 4);
  }
  return () => {
    const bytes = Buffer.alloc(16);
    bytes.writeUInt16LE(instructions.length, 0);
    bytes.writeBigUInt64LE(libc().koffi.address(program), 8);
    return bytes;
  };
}
