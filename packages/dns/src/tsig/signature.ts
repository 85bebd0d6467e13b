/** The TSIG record (RFC 8945 §4.2). */
import { Malformed } from '../malformed.ts';
import { RecordClass, RecordType, type ResourceRecord } from '../record.ts';
import { Reader } from '../wire/reader.ts';
import { Writer } from '../wire/writer.ts';

export const TsigError = { NONE: 0, BADSIG: 16, BADKEY: 17, BADTIME: 18, BADTRUNC: 22 } as const;

export interface Signature {
  readonly keyName: string;
  readonly algorithmName: string;
  readonly signedAtSeconds: number;
  readonly fudgeSeconds: number;
  readonly mac: Uint8Array;
  readonly originalId: number;
  readonly error: number;
  /** With BADTIME, the server's time. */
  readonly other: Uint8Array;
}

const ARCOUNT_OFFSET = 10;

export function readTime(reader: Reader): number {
  return reader.uint16() * 2 ** 32 + reader.uint32();
}

export function writeTime(writer: Writer, seconds: number): Writer {
  return writer.uint16(Math.floor(seconds / 2 ** 32)).uint32(seconds % 2 ** 32);
}

export function readSignature(record: ResourceRecord): Signature {
  const reader = new Reader(record.data);
  const signature = {
    keyName: record.name,
    algorithmName: reader.name(),
    signedAtSeconds: readTime(reader),
    fudgeSeconds: reader.uint16(),
    mac: reader.bytes(reader.uint16()),
    originalId: reader.uint16(),
    error: reader.uint16(),
    other: reader.bytes(reader.uint16()),
  };
  if (record.class !== RecordClass.ANY || reader.remaining > 0) throw new Malformed('the TSIG record is malformed');
  return signature;
}

function withAdditionalCount(message: Uint8Array, change: number): Writer {
  const writer = new Writer().bytes(message);
  writer.setUint16(ARCOUNT_OFFSET, new Reader(message, ARCOUNT_OFFSET).uint16() + change);
  return writer;
}

export function appendSignature(message: Uint8Array, signature: Signature): Uint8Array {
  const writer = withAdditionalCount(message, 1);
  writer.name(signature.keyName).uint16(RecordType.TSIG).uint16(RecordClass.ANY).uint32(0).uint16(0);
  const start = writer.length;
  writeTime(writer.name(signature.algorithmName), signature.signedAtSeconds).uint16(signature.fudgeSeconds);
  writer.uint16(signature.mac.length).bytes(signature.mac).uint16(signature.originalId).uint16(signature.error);
  writer.uint16(signature.other.length).bytes(signature.other);
  writer.setUint16(start - 2, writer.length - start);
  return writer.view();
}

/** §4.3.2: the received bytes as they were before the signature was added. */
export function asSigned(bytesBeforeSignature: Uint8Array, { originalId }: Signature): Uint8Array {
  const writer = withAdditionalCount(bytesBeforeSignature, -1);
  writer.setUint16(0, originalId);
  return writer.view();
}
