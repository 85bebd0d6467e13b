import { type AuditEntry, type AuditQuery, type AuditRecord, isoTime, type Page } from '@leasehold/contract';
import type { Database } from '../database.ts';
import { InvalidCursor } from '../errors.ts';
import { insertion } from '../insertion.ts';
import { pruneLog } from '../prune.ts';

export interface AuditLog {
  append(entry: AuditRecord): Promise<void>;
  /** The latest first. */
  list(query: AuditQuery): Promise<Page<AuditEntry>>;
  prune(before: number): Promise<number>;
}

const searched = ['by', 'address', 'action', 'target', 'detail'];

function readCursor(cursor: string | undefined): number | undefined {
  if (!cursor) return undefined;
  if (!/^\d{1,9}$/.test(cursor)) throw new InvalidCursor();
  return Number(cursor);
}

export function auditLogRepository(database: Database): AuditLog {
  const { auditEntry } = database.read;
  return {
    async append(entry) {
      await database.execute(insertion('AuditEntry', ['at', 'by', 'address', 'action', 'target', 'detail'], [entry]));
    },

    async list({ q = '', by, action, limit, cursor }) {
      const part = q.trim();
      const filter = database.dialect.containing(part);
      const where = { by, action, OR: part ? searched.map((field) => ({ [field]: filter })) : undefined };
      const rows = await auditEntry.findMany({
        where: { ...where, id: { lt: readCursor(cursor) } },
        orderBy: { id: 'desc' },
        take: limit + 1,
      });
      const items = rows.slice(0, limit).map((row) => ({ ...row, id: String(row.id), at: isoTime(Number(row.at)) }));
      const nextCursor = rows.length > limit ? (items.at(-1)?.id ?? null) : null;
      return { items, total: await auditEntry.count({ where }), nextCursor };
    },

    prune: (before) => pruneLog(database, 'AuditEntry', 'at', before),
  };
}
