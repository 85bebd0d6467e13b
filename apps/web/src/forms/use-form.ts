import type { FieldFinding } from '@leasehold/contract';
import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { ApiError } from '../api/client.ts';
import { covers, Field } from './field.ts';

export interface Form<Value> {
  readonly root: Field<Value>;
  /** The errors of the last attempt. Its identity changes with each attempt, and not with edits. */
  readonly refusal: readonly FieldFinding[];
  readonly busy: boolean;
  readonly submit: () => void;
  /** Runs some other work, whose errors belong to this form too. */
  readonly attempt: (work: () => Promise<unknown>) => void;
  readonly clearErrors: () => void;
}

function findingsOf(error: Error): readonly FieldFinding[] {
  return error instanceof ApiError && error.findings.length > 0
    ? error.findings
    : [{ field: '', message: error.message }];
}

/** Binds a draft to inputs. The server does the checking, and each of its errors goes to the field that it names. */
export function useForm<Value>(
  draft: Value,
  update: (change: (old: Value) => Value) => void,
  onSubmit: (draft: Value) => Promise<unknown>,
): Form<Value> {
  const [unreadable] = useState(() => new Map<string, string>());
  const [refusal, setRefusal] = useState<readonly FieldFinding[]>([]);
  const [errors, setErrors] = useState(refusal);

  function refuse(findings: readonly FieldFinding[]): void {
    setRefusal(findings);
    setErrors(findings);
  }

  const running = useMutation({
    mutationFn: (work: () => Promise<unknown>) => work(),
    onSuccess: () => refuse([]),
    onError: (error) => refuse(findingsOf(error)),
  });

  function onEdit(name: string): void {
    setErrors((old) => old.filter(({ field }) => !covers(name, field) && !covers(field, name)));
  }

  function submit(): void {
    if (unreadable.size > 0) refuse([...unreadable].map(([field, message]) => ({ field, message })));
    else if (!running.isPending) running.mutate(() => onSubmit(draft));
  }

  const root = new Field('', draft, { errors, unreadable, onEdit }, (change) => {
    update((old) => (change(old) ?? {}) as Value);
  });
  return { root, refusal, busy: running.isPending, submit, attempt: running.mutate, clearErrors: () => refuse([]) };
}

/** A form that keeps its own draft. */
export function useDraftForm<Value>(initial: Value, onSubmit: (draft: Value) => Promise<unknown>): Form<Value> {
  const [draft, setDraft] = useState(initial);
  return useForm(draft, setDraft, onSubmit);
}
