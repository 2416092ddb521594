#include "formats/settings/provided_schemas.h"

#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

namespace migrascope {

ProvidedSchemas::ProvidedSchemas(const Settings &settings, const History &history, bool hasTarget)
    : m_names(settings.providedSchemas), m_areMissing(!hasTarget)
{
    m_names.removeAll(u"public");
    m_names.removeAll(u"");
    m_names.removeDuplicates();
    if (m_names.isEmpty())
        return;
    for (const Migration &migration : history.migrations) {
        Schema::forEachDifference(migration.before, migration.after(), [&](ObjectId id) {
            if (const TablePtr table = migration.after().table(id))
                m_madeByMigrations.insert(table->qualifiedName());
            else if (const NamedObjectPtr object = migration.after().object(id))
                m_madeByMigrations.insert(object->qualifiedName());
        });
    }
}

QString ProvidedSchemas::creation() const
{
    QString sql;
    for (const QString &name : m_areMissing ? m_names : QStringList())
        sql += "CREATE SCHEMA IF NOT EXISTS " + ddl::quoted(Dialect::Postgres, name) + ";\n";
    return sql;
}

QStringList ProvidedSchemas::notes() const
{
    if (!m_areMissing || m_names.isEmpty())
        return {};
    return {Tr::tr("The provided schemas were made empty: %1. Rehearse a migration that needs their contents against a "
                   "database that has them.")
                .arg(m_names.join(", "))};
}

bool ProvidedSchemas::holds(const QString &space, const QString &name) const
{
    return m_names.contains(space) && (name.isEmpty() || !m_madeByMigrations.contains(qualify(space, name)));
}

} // namespace migrascope
