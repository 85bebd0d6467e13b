import { libc } from './libc.ts';

export const SLOTS = 64;
/** Room for a `struct sockaddr_in6`. */
export const CONTROL_AT = 32;
/** A peer is its address, then room for one control message. */
export const PEER_BYTES = CONTROL_AT + 40;
/** `struct mmsghdr` and `struct iovec`, which are the same on x64 and arm64. */
export const header = {
  name: 0,
  nameLength: 8,
  vector: 16,
  vectorCount: 24,
  control: 32,
  controlLength: 40,
  transferred: 56,
  size: 64,
} as const;
export const vector = { base: 0, length: 8, size: 16 } as const;

/** The memory that `recvmmsg` or `sendmmsg` works on. */
export class Slots {
  readonly headers = Buffer.alloc(SLOTS * header.size);
  readonly vectors = Buffer.alloc(SLOTS * vector.size);
  readonly addresses = Buffer.alloc(SLOTS * PEER_BYTES);
  readonly data: Buffer;

  constructor(controlBytes: number, dataBytes: number) {
    this.data = Buffer.alloc(SLOTS * dataBytes);
    const pointerTo = (buffer: Buffer, offset: number): bigint => libc().koffi.address(buffer) + BigInt(offset);
    for (let slot = 0; slot < SLOTS; slot++) {
      const at = slot * header.size;
      this.headers.writeBigUInt64LE(pointerTo(this.addresses, slot * PEER_BYTES), at + header.name);
      this.headers.writeUInt32LE(CONTROL_AT, at + header.nameLength);
      this.headers.writeBigUInt64LE(pointerTo(this.addresses, slot * PEER_BYTES + CONTROL_AT), at + header.control);
      this.headers.writeUInt32LE(controlBytes, at + header.controlLength);
      this.headers.writeBigUInt64LE(pointerTo(this.vectors, slot * vector.size), at + header.vector);
      this.headers.writeUInt32LE(1, at + header.vectorCount);
      this.vectors.writeBigUInt64LE(pointerTo(this.data, slot * dataBytes), slot * vector.size + vector.base);
      this.vectors.writeUInt32LE(dataBytes, slot * vector.size + vector.length);
    }
  }
}
