import type { FieldFinding, Problem } from '@leasehold/contract';
import { ROOT } from './root.ts';

export const API_ROOT = `${ROOT}api/v1`;

export type Parameters = Readonly<Record<string, string | number | undefined>>;

/** A refusal from the API, or (with status 0) no answer at all. */
export class ApiError extends Error {
  readonly status: number;
  readonly findings: readonly FieldFinding[];

  constructor(status: number, message: string, findings: readonly FieldFinding[] = []) {
    super(message);
    this.status = status;
    this.findings = findings;
  }
}

export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof ApiError && error.status === status;
}

/** A template tag that keeps each value one segment of the path, whatever it holds. */
export function path(parts: TemplateStringsArray, ...segments: string[]): string {
  return String.raw({ raw: parts }, ...segments.map(encodeURIComponent));
}

export function queryString(parameters: Parameters): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== '');
  const text = new URLSearchParams(given.map(([key, value]) => [key, String(value)])).toString();
  return text === '' ? '' : `?${text}`;
}

async function refusal(response: Response): Promise<ApiError> {
  const problem = (await response.json().catch(() => ({}))) as Partial<Problem>;
  const detail = problem.detail ?? `The server answered with status ${response.status}.`;
  const findings = problem.errors ?? (problem.field ? [{ field: problem.field, message: detail }] : []);
  return new ApiError(response.status, detail, findings);
}

interface RequestOptions {
  readonly body?: unknown;
  readonly ifMatch?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

async function request(method: Method, route: string, { body, ifMatch, signal }: RequestOptions): Promise<Response> {
  const headers = new Headers();
  const isFile = body instanceof Blob || body instanceof FormData;
  if (body !== undefined && !(body instanceof FormData))
    headers.set('content-type', isFile ? 'application/octet-stream' : 'application/json');
  if (ifMatch !== undefined) headers.set('if-match', ifMatch);

  const init: RequestInit = { method, headers, signal, cache: 'no-store', body: isFile ? body : JSON.stringify(body) };
  const response = await fetch(API_ROOT + route, init).catch(() => {
    throw new ApiError(0, 'The server did not answer. Check that Leasehold is running and that you can reach it.');
  });
  if (!response.ok) throw await refusal(response);
  return response;
}

export async function send<Reply>(method: Method, route: string, options: RequestOptions = {}): Promise<Reply> {
  const response = await request(method, route, options);
  return (response.status === 204 ? undefined : await response.json()) as Reply;
}

export function get<Reply>(route: string, signal?: AbortSignal): Promise<Reply> {
  return send('GET', route, { signal });
}

/** A part of the configuration, with the tag that a change to it must quote. */
export interface Versioned<Value> {
  readonly value: Value;
  readonly etag: string;
}

export async function getVersioned<Value>(route: string, signal?: AbortSignal): Promise<Versioned<Value>> {
  const response = await request('GET', route, { signal });
  const etag = response.headers.get('etag');
  if (etag === null)
    throw new ApiError(502, 'The reply has no ETag. A proxy in front of Leasehold may be removing it.');
  // An entry's id belongs to its route, not to the document.
  const { id, ...value } = (await response.json()) as Record<string, unknown>;
  // A proxy that compresses replies marks the tag as weak, and If-Match never matches a weak tag.
  return { value: value as Value, etag: etag.replace(/^W\//, '') };
}
