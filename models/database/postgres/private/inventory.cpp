#include "models/database/postgres/private/inventory.h"

#include "models/database/postgres/private/own_sql.h"

#include <QHash>

namespace migrascope::database::postgres {
namespace {

/// A partition's share of its parent's keys and triggers is left out, since a restore names those anew.
constexpr auto inventorySql = R"(
WITH spaces AS (
    SELECT oid, nspname::text FROM pg_namespace WHERE nspname !~ '^pg_' AND nspname <> 'information_schema'
), members AS (
    SELECT classid, objid FROM pg_depend WHERE deptype = 'e'
), relations AS (
    SELECT c.oid, relname, relkind, relispopulated, nspname, nspname || '.' || relname AS path,
           ('pg_class'::regclass::oid, c.oid) IN (TABLE members) AS member
    FROM pg_class c JOIN spaces s ON s.oid = relnamespace
)
SELECT kind, place, name::text, member::int FROM (
    SELECT CASE relkind WHEN 'v' THEN 'view' WHEN 'm' THEN 'materialized view' WHEN 'f' THEN 'foreign table'
           WHEN 'S' THEN 'sequence' ELSE 'table' END, nspname, relname, member
    FROM relations WHERE relkind IN ('r', 'p', 'v', 'm', 'f', 'S')
    UNION ALL SELECT 'rows of', nspname, relname, member FROM relations WHERE relkind = 'm' AND relispopulated
    UNION ALL SELECT CASE WHEN NOT indisvalid THEN 'invalid index' WHEN indisunique AND t.relkind <> 'm'
                     THEN 'unique index' ELSE 'index' END, i.nspname, i.relname, t.member
    FROM pg_index JOIN relations i ON i.oid = indexrelid JOIN relations t ON t.oid = indrelid
    UNION ALL SELECT 'constraint', path, conname, member FROM pg_constraint JOIN relations r ON r.oid = conrelid
    WHERE contype IN ('c', 'f', 'x') AND coninhcount = 0 AND conislocal AND relkind <> 'f'
    UNION ALL SELECT 'trigger', path, tgname, member FROM pg_trigger JOIN relations r ON r.oid = tgrelid
    WHERE NOT tgisinternal
    UNION ALL SELECT 'policy', path, polname, member FROM pg_policy JOIN relations r ON r.oid = polrelid
    UNION ALL SELECT 'rule', path, rulename, member FROM pg_rewrite JOIN relations r ON r.oid = ev_class
    WHERE rulename <> '_RETURN'
    UNION ALL SELECT 'function', nspname, proname, (p.tableoid, p.oid) IN (TABLE members)
    FROM pg_proc p JOIN spaces s ON s.oid = pronamespace
    UNION ALL SELECT 'type', nspname, typname, (t.tableoid, t.oid) IN (TABLE members)
    FROM pg_type t JOIN spaces s ON s.oid = typnamespace WHERE typrelid = 0 AND typelem = 0
    UNION ALL SELECT 'operator class', nspname, opcname, (o.tableoid, o.oid) IN (TABLE members)
    FROM pg_opclass o JOIN spaces s ON s.oid = opcnamespace
    UNION ALL SELECT 'collation', nspname, collname, (c.tableoid, c.oid) IN (TABLE members)
    FROM pg_collation c JOIN spaces s ON s.oid = collnamespace
    UNION ALL SELECT 'cast', '', (SELECT typname FROM pg_type WHERE oid = castsource) || ' as ' ||
                     (SELECT typname FROM pg_type WHERE oid = casttarget), (tableoid, oid) IN (TABLE members)
    FROM pg_cast WHERE oid >= 16384
    UNION ALL SELECT 'schema', '', nspname, ('pg_namespace'::regclass::oid, oid) IN (TABLE members) FROM spaces
    UNION ALL SELECT 'extension', '', extname, false FROM pg_extension
    UNION ALL SELECT 'event trigger', '', evtname, (tableoid, oid) IN (TABLE members) FROM pg_event_trigger
    UNION ALL SELECT 'foreign server', '', srvname, false FROM pg_foreign_server
    UNION ALL SELECT 'publication', '', pubname, false FROM pg_publication
    UNION ALL SELECT 'subscription', '', subname, false FROM pg_subscription
    WHERE subdbid = (SELECT oid FROM pg_database WHERE datname = current_database())
) AS objects (kind, place, name, member) ORDER BY 1, 2, 3)";

} // namespace

bool InventoryItem::isEssential() const
{
    return !isMember && (kind == u"table" || kind == u"constraint" || kind == u"unique index");
}

Result<Inventory> readInventory(Connection &connection)
{
    return own::rows(connection, inventorySql).map([](const own::Rows &rows) {
        Inventory items;
        for (const QStringList &row : rows)
            items << InventoryItem{row[0], row[1], row[2], row[3] == u"1"};
        return items;
    });
}

Result<Inventory> missingFrom(Connection &connection, const Inventory &original)
{
    return readInventory(connection).map([&](const Inventory &present) {
        // Overloaded functions share a label.
        QHash<QString, int> unmatched;
        for (const InventoryItem &item : present)
            ++unmatched[item.label()];
        Inventory missing;
        for (const InventoryItem &item : original) {
            if (--unmatched[item.label()] < 0)
                missing << item;
        }
        return missing;
    });
}

} // namespace migrascope::database::postgres
