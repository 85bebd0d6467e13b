import type { FieldFinding } from '@leasehold/contract';
import { childOf, withChild } from './draft.ts';

export interface FormState {
  readonly errors: readonly FieldFinding[];
  /** Text that an input could not read, by field. While there is any, the form is not sent. */
  readonly unreadable: Map<string, string>;
  readonly onEdit: (name: string) => void;
}

/** True for a field itself and for everything inside it. Names are the API's: `pools[1].range`. */
export function covers(name: string, field: string): boolean {
  return name === '' || field === name || field.startsWith(`${name}.`) || field.startsWith(`${name}[`);
}

type Update = (change: (old: unknown) => unknown) => void;

/** One place in a draft: its value, its errors, and the way to change it. */
export class Field<Value> {
  readonly name: string;
  readonly value: Value | undefined;
  readonly form: FormState;
  readonly #update: Update;

  constructor(name: string, value: Value | undefined, form: FormState, update: Update) {
    this.name = name;
    this.value = value;
    this.form = form;
    this.#update = update;
  }

  get errors(): FieldFinding[] {
    return this.form.errors.filter(({ field }) => covers(this.name, field));
  }

  set(value: Value | undefined): void {
    this.#update(() => value);
    this.form.onEdit(this.name);
  }

  at<Key extends keyof Value & (string | number)>(key: Key): Field<NonNullable<Value[Key]>> {
    const name = typeof key === 'number' ? `${this.name}[${key}]` : [this.name, key].filter(Boolean).join('.');
    const value = childOf(this.value, key) as NonNullable<Value[Key]> | undefined;
    return new Field(name, value, this.form, (change) => {
      this.#update((parent) => withChild(parent, key, change(childOf(parent, key))));
    });
  }

  /** The same place, seen in another form. */
  convert<Other>(
    read: (value: Value | undefined) => Other | undefined,
    write: (other: Other | undefined) => Value | undefined,
  ): Field<Other> {
    return new Field(this.name, read(this.value), this.form, (change) => {
      this.#update((old) => write(change(read(old as Value | undefined)) as Other | undefined));
    });
  }
}
