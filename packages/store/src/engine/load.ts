import type { EngineState } from '@leasehold/contract';
import { type Connection, withConnection } from '../sqlite/connection.ts';
import { asUnavailable, damaged } from '../sqlite/failures.ts';
import { type Layout, tableLayouts } from './layout.ts';
import { columnList, fieldNames, rowDecoder } from './rows.ts';
import { textSharer } from './share-texts.ts';

function loadTable<Item>(connection: Connection, layout: Layout<Item>, finish = (item: Item): Item => item): Item[] {
  const select = `SELECT ${columnList(fieldNames(layout))} FROM "${layout.table}"`;
  const decode = rowDecoder(layout);
  return Array.from(connection.prepare<[], unknown[]>(select).raw().iterate(), (cells) => finish(decode(cells)));
}

/** Everything that the engine holds in memory. */
export function loadEngineState(databasePath: string): EngineState {
  try {
    return withConnection(databasePath, (connection) => {
      const leases = loadTable(connection, tableLayouts.leases);
      return {
        leases,
        userClasses: loadTable(connection, tableLayouts.userClasses),
        bindings: loadTable(connection, tableLayouts.bindings, textSharer(leases)),
        conflicts: loadTable(connection, tableLayouts.conflicts),
        nameRules: loadTable(connection, tableLayouts.nameRules),
        occupiedNames: loadTable(connection, tableLayouts.occupiedNames),
        updatedNames: loadTable(connection, tableLayouts.updatedNames),
        zoneSerials: loadTable(connection, tableLayouts.zoneSerials),
        zoneServers: loadTable(connection, tableLayouts.zoneServers),
        identities: loadTable(connection, tableLayouts.identities),
      };
    });
  } catch (error) {
    throw error instanceof SyntaxError
      ? damaged(databasePath, error.message)
      : (asUnavailable(error, databasePath) ?? error);
  }
}
