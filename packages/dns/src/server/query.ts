/** A query's way: the built-in zones, then whoever else answers for the name, and back again for each alias (RFC 1034 §5.3.3). */
import { followChain, proofsIn } from '../client/chain.ts';
import { isMetaType, Rcode, RecordClass, RecordType, type ResourceRecord } from '../record.ts';
import { Flag, hasFlag, type Message, type Question } from '../wire/message.ts';
import { Destinations } from './destination.ts';
import { errorReply, type QueryOutcome } from './outcome.ts';
import type { Replier } from './replier.ts';
import { type Resolution, resolve } from './resolve.ts';
import type { Route } from './routes.ts';
import { reservedAnswer, type SpecialAnswer } from './special-names.ts';
import type { ServerState } from './state.ts';

/** One question goes to other servers at most this many times, whatever its aliases do. */
const MAX_FORWARDINGS = 8;

class Answering {
  readonly #state: ServerState;
  readonly #replier: Replier;
  readonly #type: number;
  readonly #mayForward: boolean;
  /** Undefined when nothing may be asked of other servers. */
  readonly #destinations: Destinations | undefined;
  /** AA says whether the name that was asked is ours (RFC 1035 §4.1.1). */
  #isOurs = false;
  /** RFC 6840 §5.8: AD goes to a client that shows it understands, if every part of the answer had it. */
  #isAuthentic: boolean;
  #proofs: readonly ResourceRecord[] = [];
  #forwardings = 0;

  constructor(state: ServerState, replier: Replier, type: number, mayForward: boolean) {
    const { request } = replier;
    this.#state = state;
    this.#replier = replier;
    this.#type = type;
    this.#mayForward = mayForward;
    this.#destinations = mayForward && hasFlag(request, Flag.RD) ? new Destinations(state, type) : undefined;
    this.#isAuthentic = (request.edns?.dnssecOk ?? false) || hasFlag(request, Flag.AD);
  }

  /** `aliases` have led to the name. */
  from(name: string, aliases: readonly ResourceRecord[]): QueryOutcome {
    const resolution = resolve(this.#state.zones, name, this.#type, this.#destinations, aliases);
    const { answers, authorities, elsewhere } = resolution;
    if (this.#forwardings === 0) this.#isOurs = resolution.authoritative;
    if (elsewhere === undefined || answers.length > aliases.length) this.#isAuthentic = false;
    if (elsewhere === undefined) return this.#reply(resolution, 'dns.query.answered');

    const bare = answers.length === 0 ? this.#destinations?.bareAnswer(elsewhere) : undefined;
    const destination =
      bare ??
      (this.#destinations ? this.#destinations.of(elsewhere, authorities) : reservedAnswer(elsewhere, this.#type));
    if (destination === undefined) return this.#withoutOthers(resolution);
    if ('servers' in destination) return this.#forward(elsewhere, destination, resolution);
    return this.#replySpecial(destination, answers, bare ? 'dns.query.answered' : 'dns.query.special');
  }

  #reply(parts: Partial<Message>, counter: QueryOutcome['counter']): QueryOutcome {
    const { access } = this.#state;
    const { rcode, answers = [], authorities = [], additionals } = parts;
    const canForward = this.#forwardings > 0 || (this.#mayForward && !access.routes.isEmpty);
    const bytes = this.#replier.reply({
      flags: (this.#isOurs ? Flag.AA : 0) | (canForward ? Flag.RA : 0) | (this.#isAuthentic ? Flag.AD : 0),
      rcode,
      answers: access.rotation?.apply(answers) ?? answers,
      authorities: this.#proofs.length === 0 ? authorities : [...authorities, ...this.#proofs],
      additionals,
    });
    return { kind: 'reply', counter, bytes };
  }

  #replySpecial(
    special: SpecialAnswer,
    aliases: readonly ResourceRecord[],
    counter: QueryOutcome['counter'],
  ): QueryOutcome {
    this.#isOurs ||= aliases.length === 0;
    this.#isAuthentic = false;
    return this.#reply({ ...special, answers: [...aliases, ...special.answers] }, counter);
  }

  /** What is known so far: a referral, aliases that lead away, or nothing. */
  #withoutOthers(resolution: Resolution): QueryOutcome {
    this.#isAuthentic = false;
    if (resolution.authoritative || resolution.authorities.length > 0)
      return this.#reply(resolution, 'dns.query.answered');
    const cause = this.#destinations
      ? 'there is no forwarder for it'
      : this.#mayForward
        ? 'the sender did not ask for recursion'
        : 'the sender is not in allowForwarding';
    const refusal = `query for ${resolution.elsewhere}: the name is in no built-in zone, and ${cause}`;
    return errorReply(this.#replier, Rcode.REFUSED, 'dns.query.refused', refusal);
  }

  #fail(): QueryOutcome {
    return {
      kind: 'reply',
      counter: 'dns.query.forwarded',
      bytes: this.#replier.reply({ flags: Flag.RA, rcode: Rcode.SERVFAIL }),
    };
  }

  #forward(name: string, route: Route, resolution: Resolution): QueryOutcome {
    if (++this.#forwardings > MAX_FORWARDINGS) return this.#fail();
    const { request } = this.#replier;
    const query = {
      name,
      type: this.#type,
      dnssecOk: request.edns?.dnssecOk ?? false,
      checkingDisabled: hasFlag(request, Flag.CD),
      route,
    };
    // On a site that forwards nothing else, a delegation whose servers fail is still worth its referral.
    const isReferralOfUse = resolution.authorities.length > 0 && this.#state.access.routes.isEmpty;
    return {
      kind: 'forward',
      counter: 'dns.query.forwarded',
      query,
      next: (upstream) => {
        if (upstream) return this.#takeAnswer(upstream, name, route, resolution.answers);
        return isReferralOfUse ? this.#withoutOthers(resolution) : this.#fail();
      },
    };
  }

  /** Whether a name in an answer from that route is somebody else's to answer for. */
  #isElsewhere(name: string, route: Route): boolean {
    const { elsewhere, authorities } = resolve(this.#state.zones, name, this.#type, this.#destinations);
    const destination = elsewhere === name ? this.#destinations?.of(name, authorities) : undefined;
    // With nobody else to ask, what this server knows is better than nothing.
    if (destination === undefined) return elsewhere !== name;
    return !('servers' in destination) || destination.id !== route.id;
  }

  #takeAnswer(upstream: Message, name: string, route: Route, aliases: readonly ResourceRecord[]): QueryOutcome {
    const { rcode, answers, authorities } = upstream;
    this.#isAuthentic &&= hasFlag(upstream, Flag.AD);
    let isCut = false;
    const hasAliases = answers.some(({ type }) => type === RecordType.CNAME);
    const chain = hasAliases
      ? followChain(answers, name, this.#type, (target) => (isCut = this.#isElsewhere(target, route)))
      : undefined;
    // A server that does not recurse stops at an alias that leaves its zone.
    const isUnfinished =
      chain?.wanted.length === 0 && rcode === Rcode.NOERROR && authorities.length === 0 && !hasFlag(upstream, Flag.RA);
    if (chain && (isCut || isUnfinished)) {
      this.#proofs = [...this.#proofs, ...proofsIn(authorities)];
      return this.from(chain.end, [...aliases, ...chain.aliases]);
    }
    return this.#reply(
      { rcode, answers: aliases.length === 0 ? answers : [...aliases, ...answers], authorities },
      'dns.query.forwarded',
    );
  }
}

export function answerQuery(
  state: ServerState,
  question: Question,
  replier: Replier,
  mayForward: boolean,
): QueryOutcome {
  const { type } = question;
  if (isMetaType(type) && type !== RecordType.ANY) return errorReply(replier, Rcode.NOTIMP, 'dns.query.unsupported');
  if (question.class !== RecordClass.IN && question.class !== RecordClass.ANY) {
    return errorReply(replier, Rcode.REFUSED, 'dns.query.refused');
  }
  return new Answering(state, replier, type, mayForward).from(question.name.toLowerCase(), []);
}
