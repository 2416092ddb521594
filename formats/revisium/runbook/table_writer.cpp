#include "formats/revisium/runbook/table_writer.h"

#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

namespace migrascope::revisium {
namespace {

/// MariaDB cannot index a text of any length.
const QString mySqlIdType = "VARCHAR(255)";

} // namespace

TableWriter::TableWriter(Dialect dialect, ProjectedTable &table, NamePool &tableNames, ProjectedEntry &output,
                         Span span)
    : m_dialect(dialect), m_table(table), m_tableNames(tableNames), m_output(output), m_span(std::move(span))
{
}

void TableWriter::create(const QList<Path> &order)
{
    const bool isMySql = m_dialect == Dialect::MySql;
    QStringList parts{idColumn + ' ' + (isMySql ? mySqlIdType : ValueSql(m_dialect).typeOf(Storage::Text)) +
                      " NOT NULL"};
    QStringList keys{"PRIMARY KEY (" + idColumn + ')'};
    if (m_dialect == Dialect::Postgres) {
        m_table.primaryKeyName = m_tableNames.claim(m_table.name, "_pkey");
        keys.first().prepend("CONSTRAINT " + quoted(m_table.primaryKeyName) + ' ');
    }
    for (const Path &path : order) {
        ProjectedColumn &column = m_table.columns[path];
        parts << definitionOf(column);
        column.isKeyInForce = !column.spec.referencedTable.isEmpty();
        if (column.isKeyInForce && m_dialect != Dialect::Sqlite)
            keys << claimKey(column);
    }
    write("CREATE TABLE " + quoted(m_table.name) + " (\n    " + (parts + keys).join(",\n    ") + "\n)" +
          (isMySql ? " DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin" : ""));
}

void TableWriter::rename(const QString &name)
{
    const auto renameTo = [this](const QString &claimed) {
        if (claimed != m_table.name)
            alter("RENAME TO " + quoted(claimed));
        m_table.name = claimed;
    };
    if (m_tableNames.confuses(name, m_table.name)) {
        const QString old = m_table.name;
        renameTo(m_tableNames.claim(name, "_renamed"));
        m_tableNames.release(old);
    }
    m_tableNames.release(m_table.name);
    renameTo(m_tableNames.claim(name));
}

void TableWriter::drop()
{
    write("DROP TABLE " + quoted(m_table.name));
    m_tableNames.release(m_table.name);
    m_tableNames.release(m_table.primaryKeyName);
    for (const ProjectedColumn &column : std::as_const(m_table.columns))
        m_tableNames.release(column.keyName);
}

ProjectedColumn TableWriter::addColumn(const QString &name, const ColumnSpec &spec)
{
    ProjectedColumn column{.name = m_table.columnNames.claim(name), .spec = spec, .cause = m_span};
    liftKey(column);
    alter("ADD COLUMN " + definitionOf(column));
    return column;
}

void TableWriter::renameColumn(ProjectedColumn &column, const QString &name)
{
    m_table.columnNames.release(column.name);
    const QString old = std::exchange(column.name, m_table.columnNames.claim(name));
    if (old != column.name)
        alter("RENAME COLUMN " + quoted(old) + " TO " + quoted(column.name));
}

void TableWriter::setAside(ProjectedColumn &column)
{
    const QString old = std::exchange(column.name, m_table.columnNames.claim(column.name, "_old"));
    m_table.columnNames.release(old);
    alter("RENAME COLUMN " + quoted(old) + " TO " + quoted(column.name));
}

void TableWriter::dropColumn(ProjectedColumn column)
{
    if (m_dialect == Dialect::MySql)
        liftKey(column);
    alter("DROP COLUMN " + quoted(column.name));
    m_table.columnNames.release(column.name);
    m_tableNames.release(column.keyName);
}

void TableWriter::assign(ProjectedColumn &column, const QString &value)
{
    liftKey(column);
    write("UPDATE " + quoted(m_table.name) + " SET " + quoted(column.name) + " = " + value,
          ProjectedSql::Changes::Rows);
}

void TableWriter::alterColumn(ProjectedColumn &column, const ColumnSpec &spec)
{
    if (m_dialect == Dialect::Sqlite) {
        // SQLite cannot alter a column. Building the table anew would lose what its owner has added to it.
        ProjectedColumn old = column;
        setAside(old);
        column = addColumn(column.name, spec);
        assign(column, quoted(old.name));
        dropColumn(old);
        return;
    }
    const bool changesKey = column.spec.referencedTable != spec.referencedTable;
    const bool changesNull = column.spec.isRequired != spec.isRequired;
    const bool changesDefault = column.spec.defaultValue != spec.defaultValue;
    const bool isRedefined = m_dialect == Dialect::MySql && (changesKey || changesNull || spec.defaultValue.isEmpty());
    if (changesKey || isRedefined)
        liftKey(column);
    column.spec = spec;
    if (isRedefined) {
        alter("MODIFY COLUMN " + definitionOf(column));
        return;
    }
    const QString start = "ALTER COLUMN " + quoted(column.name);
    if (changesDefault)
        alter(start + (spec.defaultValue.isEmpty() ? " DROP DEFAULT" : " SET DEFAULT " + spec.defaultValue));
    if (changesNull)
        alter(start + (spec.isRequired ? " SET NOT NULL" : " DROP NOT NULL"));
}

void TableWriter::enforceKey(ProjectedColumn &column)
{
    if (column.spec.referencedTable.isEmpty() || std::exchange(column.isKeyInForce, true))
        return;
    const QString advice =
        Tr::tr("Revisium holds every row against a foreign key, and takes an empty string for an id like any other. "
               "Add the field without \"foreignKey\", fill it in, and add the key in a later migration.");
    if (m_dialect != Dialect::Sqlite) {
        alter("ADD " + claimKey(column), advice);
        return;
    }
    // SQLite checks a key only when it is written.
    switchSqliteKeys(true);
    write(QString("UPDATE %1 SET %2 = %2").arg(quoted(m_table.name), quoted(column.name)), ProjectedSql::Changes::Rows,
          advice);
}

void TableWriter::finish()
{
    if (m_areSqliteKeysOn)
        switchSqliteKeys(true);
}

SqlValue TableWriter::valueOf(const ProjectedColumn &column) const
{
    return {quoted(m_table.name) + '.' + quoted(column.name), column.spec.storage, !column.spec.isRequired};
}

QString TableWriter::quoted(const QString &name) const
{
    return ddl::quoted(m_dialect, name);
}

QString TableWriter::definitionOf(const ProjectedColumn &column) const
{
    const ColumnSpec &spec = column.spec;
    const bool isKey = !spec.referencedTable.isEmpty();
    QStringList words{quoted(column.name),
                      isKey && m_dialect == Dialect::MySql ? mySqlIdType : ValueSql(m_dialect).typeOf(spec.storage)};
    if (spec.isRequired)
        words << "NOT NULL";
    if (!spec.defaultValue.isEmpty())
        words << "DEFAULT " + spec.defaultValue;
    if (isKey && m_dialect == Dialect::Sqlite)
        words << "REFERENCES " + quoted(spec.referencedTable) + " (" + idColumn + ')';
    return words.join(' ');
}

QString TableWriter::claimKey(ProjectedColumn &column)
{
    column.keyName = m_tableNames.claim(m_table.name + '_' + column.name, "_fkey");
    return QString("CONSTRAINT %1 FOREIGN KEY (%2) REFERENCES %3 (%4)")
        .arg(quoted(column.keyName), quoted(column.name), quoted(column.spec.referencedTable), idColumn);
}

void TableWriter::liftKey(ProjectedColumn &column)
{
    column.isKeyInForce = false;
    if (m_dialect == Dialect::Sqlite && !column.spec.referencedTable.isEmpty())
        switchSqliteKeys(false);
    if (column.keyName.isEmpty())
        return;
    alter(QString(m_dialect == Dialect::MySql ? "DROP FOREIGN KEY %1, DROP INDEX %1" : "DROP CONSTRAINT %1")
              .arg(quoted(column.keyName)));
    m_tableNames.release(std::exchange(column.keyName, {}));
}

void TableWriter::switchSqliteKeys(bool on)
{
    if (std::exchange(m_areSqliteKeysOn, on) != on)
        write(on ? "PRAGMA foreign_keys = ON" : "PRAGMA foreign_keys = OFF", ProjectedSql::Changes::Setting);
}

void TableWriter::alter(const QString &action, const QString &advice)
{
    write("ALTER TABLE " + quoted(m_table.name) + ' ' + action, ProjectedSql::Changes::Schema, advice);
}

void TableWriter::write(const QString &sql, ProjectedSql::Changes changes, const QString &advice)
{
    m_output.steps << ProjectedSql{m_span, sql, changes, advice};
}

} // namespace migrascope::revisium
