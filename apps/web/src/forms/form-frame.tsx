import type { FieldFinding } from '@leasehold/contract';
import { Alert } from '@mantine/core';
import { type CSSProperties, type ReactNode, useEffect, useRef, useState } from 'react';
import { sentence } from '../ui/wording.ts';
import { covers } from './field.ts';
import type { Form } from './use-form.ts';

interface FormFrameProps<Value> {
  readonly form: Form<Value>;
  readonly style?: CSSProperties;
  readonly children: ReactNode;
}

export function FormFrame<Value>({ form, style, children }: FormFrameProps<Value>): ReactNode {
  return (
    <form
      noValidate
      style={style}
      onSubmit={(event) => {
        event.preventDefault();
        form.submit();
      }}
    >
      {children}
    </form>
  );
}

/** Takes the admin to the first field in error, and lists the errors that have no field on this form. */
export function FormErrors<Value>({ form }: { form: Form<Value> }): ReactNode {
  const { refusal } = form;
  const anchor = useRef<HTMLSpanElement>(null);
  const [homeless, setHomeless] = useState<readonly FieldFinding[]>([]);

  useEffect(() => {
    const frame = requestAnimationFrame(() => {
      const inputs = [...(anchor.current?.closest('form')?.querySelectorAll<HTMLElement>('[data-field]') ?? [])];
      const homes = refusal.map(({ field }) => inputs.find((input) => covers(input.dataset.field ?? '', field)));
      setHomeless(refusal.filter((_, index) => homes[index] === undefined));
      const first = inputs.find((input) => homes.includes(input) && input.checkVisibility());
      first?.focus({ preventScroll: true });
      first?.scrollIntoView({ block: 'center' });
    });
    return () => cancelAnimationFrame(frame);
  }, [refusal]);

  return (
    <>
      <span ref={anchor} hidden />
      {homeless.length > 0 && (
        <Alert color="red" p="sm" mb="sm" mah={180} className="value" style={{ overflowY: 'auto' }}>
          {homeless.map(({ field, message }) => (
            <div key={field + message}>{field === '' ? sentence(message) : `${field}: ${message}`}</div>
          ))}
        </Alert>
      )}
    </>
  );
}
