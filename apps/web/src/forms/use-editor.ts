import type { ChangeResult, Impact } from '@leasehold/contract';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { ApiError, getVersioned, hasStatus, send, type Versioned } from '../api/client.ts';
import { refresh } from '../api/query-client.ts';
import { announce } from '../ui/announce.tsx';
import { type Difference, differences, rebase, same } from './draft.ts';
import { type Form, useForm } from './use-form.ts';

/** A part of the configuration as it is stored, or (with no tag) one that is still to be made. */
export interface Original<Value> {
  readonly value: Value;
  readonly etag?: string;
}

/** Somebody else changed the same thing meanwhile, so nothing was saved. */
export interface Clash {
  readonly theirs: readonly Difference[];
  readonly keepBoth: () => void;
}

export interface Editor<Value> extends Form<Value> {
  readonly dirty: boolean;
  readonly clash: Clash | undefined;
  /** The change was held back, because it affects devices. */
  readonly warning: { readonly impact: readonly Impact[]; readonly proceed: () => void } | undefined;
  readonly discard: () => void;
  readonly remove: () => void;
}

export interface SaveOptions<Value> {
  /** What is sent for a draft. It lets a form remember what was typed into fields that it now hides. */
  readonly toBody?: (draft: Value) => Value;
  /** What the server decided that the admin needs to know, if anything: "with the address 192.0.2.7". */
  readonly outcome?: (sent: Value, saved: Value) => string | undefined;
}

interface EditorOptions<Value> extends SaveOptions<Value> {
  /** The entry's own route, or that of its list when it is new. */
  readonly route: string;
  readonly original: Original<Value>;
  /** As it starts a sentence: "Pool". */
  readonly noun: string;
  /** With the entry as it was stored, or nothing when it was deleted. */
  readonly onDone?: (saved: Value | undefined) => void;
}

type Method = 'POST' | 'PUT' | 'DELETE';

export function useOriginal<Value>(route: string, enabled = true): UseQueryResult<Versioned<Value>> {
  return useQuery({
    queryKey: ['config', 'original', route],
    queryFn: ({ signal }) => getVersioned<Value>(route, signal),
    gcTime: 0,
    enabled,
  });
}

export function useEditor<Value>(options: EditorOptions<Value>): Editor<Value> {
  const { route, original, noun, onDone, toBody, outcome } = options;
  // Until the first edit the form follows the server. From then on it remembers what it started from.
  const [edit, setEdit] = useState<{ base: Original<Value>; draft: Value }>();
  const [theirs, setTheirs] = useState<Versioned<Value>>();
  const { base, draft } = edit ?? { base: original, draft: original.value };
  const entry = toBody?.(draft) ?? draft;

  const [held, setHeld] = useState<{ entry: Value; method: Method; impact: readonly Impact[] }>();

  async function rehearse(method: Method): Promise<void> {
    const body = method === 'DELETE' ? undefined : entry;
    const { impact } = await send<ChangeResult>(method, `${route}?dryRun=true`, { body }).catch((error: unknown) => {
      // The real attempt says it better.
      if (hasStatus(error, 404)) return { impact: [] };
      throw error;
    });
    if (impact.length > 0) setHeld({ entry, method, impact });
    else await write(method);
  }

  /** The tag covers the whole document, so a change to some other entry is no reason to stop. */
  async function write(method: Method): Promise<void> {
    const body = method === 'DELETE' ? undefined : entry;
    setHeld(undefined);
    type Reply = ChangeResult & { item?: Value };
    let reply: Reply;
    try {
      reply = await send<Reply>(method, route, { body, ifMatch: base.etag });
    } catch (error) {
      if (hasStatus(error, 404)) throw new ApiError(404, 'Somebody else has deleted or renamed this meanwhile.');
      if (!hasStatus(error, 412)) throw error;
      const latest = await getVersioned<Value>(route);
      if (!same(latest.value, base.value)) return setTheirs(latest);
      reply = await send<Reply>(method, route, { body, ifMatch: latest.etag });
    }
    const decided = body && reply.item && outcome?.(body, reply.item);
    const done = [noun, method === 'DELETE' ? 'deleted' : 'saved', decided].filter(Boolean).join(' ');
    announce(done, reply.warnings, Boolean(decided));
    onDone?.(body && (reply.item ?? body));
    await refresh('config', 'status');
    discard();
  }

  const form = useForm(
    draft,
    (change) => setEdit((old) => ({ base: old?.base ?? base, draft: change(old?.draft ?? draft) })),
    () => rehearse(base.etag === undefined ? 'POST' : 'PUT'),
  );

  function discard(): void {
    setEdit(undefined);
    setTheirs(undefined);
    form.clearErrors();
  }

  const clash = theirs && {
    theirs: differences(base.value, theirs.value),
    keepBoth: (): void => {
      setEdit({ base: theirs, draft: (rebase(base.value, draft, theirs.value) ?? {}) as Value });
      setTheirs(undefined);
    },
  };
  const remove = (): void => form.attempt(() => rehearse('DELETE'));
  const warning =
    held && same(held.entry, entry)
      ? { impact: held.impact, proceed: (): void => form.attempt(() => write(held.method)) }
      : undefined;
  return { ...form, dirty: !same(base.value, draft), clash, warning, discard, remove };
}
