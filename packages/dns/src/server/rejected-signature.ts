import { Rcode } from '../record.ts';
import type { TsigSession, Verdict } from '../tsig/session.ts';
import { appendSignature, type Signature, TsigError, writeTime } from '../tsig/signature.ts';
import { Reader } from '../wire/reader.ts';
import { Writer } from '../wire/writer.ts';
import { errorReply, type Outcome } from './outcome.ts';
import type { Replier } from './replier.ts';

interface Rejection {
  readonly verdict: Verdict;
  readonly signature: Signature;
  /** Undefined when there is no key of that name. */
  readonly session: TsigSession | undefined;
}

/** RFC 8945 §5.2 and §5.3.2. The error is signed only when the request's MAC was right. */
export function rejectSignature({ verdict, signature, session }: Rejection, unsigned: Replier, now: number): Outcome {
  if (verdict === 'bad-length') return errorReply(unsigned, Rcode.FORMERR, 'dns.malformed');

  const notAuth = unsigned.reply({ rcode: Rcode.NOTAUTH });
  const rejected = (bytes: Uint8Array, cause: string): Outcome => {
    return {
      kind: 'reply',
      bytes,
      counter: 'dns.signature.rejected',
      refusal: `the key ${signature.keyName}: ${cause}`,
    };
  };

  if (session && verdict === 'bad-time') {
    const { signedAtSeconds, fudgeSeconds } = signature;
    const seconds = Math.floor(now / 1000);
    const other = writeTime(new Writer(), seconds).view();
    const bytes = session.sign(notAuth, now, { error: TsigError.BADTIME, signedAtSeconds, fudgeSeconds, other });
    return rejected(bytes, `the sender's clock differs from ours by ${Math.abs(seconds - signedAtSeconds)} seconds`);
  }
  if (session && verdict === 'truncated') {
    return rejected(session.sign(notAuth, now, { error: TsigError.BADTRUNC }), 'shortened signatures are not accepted');
  }

  const isUnknown = verdict === 'bad-key';
  const empty = new Uint8Array(0);
  const error = isUnknown ? TsigError.BADKEY : TsigError.BADSIG;
  const bytes = appendSignature(notAuth, {
    ...signature,
    mac: empty,
    other: empty,
    error,
    originalId: new Reader(notAuth).uint16(),
  });
  return rejected(bytes, isUnknown ? 'no key has this name and algorithm' : 'the sender has another secret');
}
