#include "models/database/mysql/mysql_catalog.h"

#include "models/database/catalog_queries.h"
#include "models/database/mysql/catalog_sql.h"
#include "models/database/mysql/shown_text.h"
#include "models/schema/referential_action.h"
#include "models/source/tr.h"

#include <QRegularExpression>
#include <QSet>

namespace migrascope::database {
namespace {

/// MySQL 8 shows a width only for a flag and with ZEROFILL.
QString withoutDisplayWidth(QString type)
{
    const QString base = type.section('(', 0, 0);
    if ((base.endsWith("int") || base == "year") && type.contains('(') && type != "tinyint(1)" &&
        !type.endsWith("zerofill"))
        type.remove(base.size(), type.indexOf(')') + 1 - base.size());
    return type;
}

class MySqlReading {
public:
    explicit MySqlReading(const QSqlDatabase &database) : m_database(database), m_queries(database) {}

    tl::expected<Schema, QString> run()
    {
        readServer();
        readTables();
        readColumns();
        readIndexes();
        readForeignKeys();
        readChecks();
        for (const Table &table : std::as_const(m_tables))
            m_schema.put(table);
        readRoutines();
        readTriggers();
        return m_queries.result(m_schema);
    }

private:
    template <typename Visit>
    void forEachPart(const QString &sql, Visit visit)
    {
        for (const CatalogRow &row : m_queries.rows(sql)) {
            if (const auto table = m_tables.find(row.text("owner")); table != m_tables.end())
                visit(*table, row);
        }
    }

    static NamedObject objectOf(const CatalogRow &row, NamedObject::Kind kind, const QString &category)
    {
        NamedObject object;
        object.kind = kind;
        object.name = row.text("name");
        object.category = category;
        if (kind != NamedObject::Kind::Sequence)
            object.definition = row.text("definition");
        return object;
    }

    void readServer()
    {
        QString name;
        for (const CatalogRow &row : m_queries.rows("SELECT version() AS version, database() AS name")) {
            m_isMariaDb = row.text("version").contains("MariaDB");
            name = row.text("name");
        }
        mysql::outlookOf(m_database, name).putInto(m_schema);
    }

    /// MySQL lists an expression as if it stood in a string.
    QString expressionIn(const CatalogRow &row, const char *field) const
    {
        static const QRegularExpression escape(R"(\\(['\\]))");
        return m_isMariaDb ? row.text(field) : row.text(field).replace(escape, R"(\1)");
    }

    /// As SQL. MariaDB lists it so, and MySQL lists a constant without its quotes.
    std::optional<QString> defaultIn(const CatalogRow &row) const
    {
        std::optional<QString> listed = row.optionalText("default");
        if (!listed || m_isMariaDb)
            return listed == "NULL" ? std::nullopt : listed;
        if (row.text("extra").contains("default_generated"))
            return expressionIn(row, "default");
        static const QRegularExpression numeric(R"(\A(\w*int|decimal|float|double|bit)\b)");
        if (numeric.match(row.text("type")).hasMatch())
            return listed;
        return '\'' + listed->replace('\\', R"(\\)").replace('\'', "''") + '\'';
    }

    void readTables()
    {
        for (const CatalogRow &row : m_queries.rows(mysql::tablesSql)) {
            if (row.text("kind") == "SEQUENCE") {
                m_schema.put(objectOf(row, NamedObject::Kind::Sequence, Tr::tr("sequence")));
                continue;
            }
            Table &table = m_tables[row.text("name")];
            table.name = row.text("name");
            if (row.text("kind") == "VIEW") {
                table.kind = Table::Kind::View;
                continue;
            }
            table.comment = row.text("comment");
            m_collations.insert(table.name, row.text("collation"));
            if (row.text("engine") != "innodb")
                table.properties.insert("engine", row.text("engine"));
        }
        forEachPart(mysql::viewsSql,
                    [](Table &view, const CatalogRow &row) { view.definition = row.text("definition"); });
    }

    void readColumns()
    {
        forEachPart(mysql::columnsSql, [this](Table &table, const CatalogRow &row) {
            Column column;
            column.name = row.text("name");
            column.type = withoutDisplayWidth(row.text("type"));
            column.nullable = row.text("nullable") == "YES";
            column.defaultValue = defaultIn(row);
            column.comment = row.text("comment");
            if (row.optionalText("generated"))
                column.properties.insert("generated", expressionIn(row, "generated"));
            if (const QString extra = row.text("extra"); extra.contains("on update "))
                column.properties.insert("on update", extra.section("on update ", 1).section(' ', 0, 0).remove(','));
            if (const QString own = row.text("collation"); !own.isEmpty() && own != m_collations.value(table.name, own))
                column.properties.insert("collation", own);
            for (const char *flag : {"auto_increment", "stored", "invisible"}) {
                if (row.text("extra").contains(flag))
                    column.properties.insert(flag, {});
            }
            table.columns << column;
        });
        // The server lists no columns for a view whose tables have changed under it.
        for (Table &table : m_tables)
            table.hasUnknownColumns = table.columns.isEmpty();
    }

    void readIndexes()
    {
        const QString sql = QString(mysql::indexesSql).arg(m_isMariaDb ? "NULL" : "expression");
        forEachPart(sql, [this](Table &table, const CatalogRow &row) {
            if (!findPart(table.indexes, row.text("name")))
                table.indexes << Index{{.name = row.text("name"), .comment = row.text("comment")}};
            Index &index = *findPart(table.indexes, row.text("name"));
            index.unique = !row.flag("repeats");
            index.backsConstraint = index.name == "PRIMARY";
            index.columns << Reference{row.optionalText("column").value_or(expressionIn(row, "formula"))};
            if (const QString method = row.text("method"); method == "fulltext" || method == "spatial")
                index.properties.insert("using", method);
            else if (const auto prefix = row.optionalText("prefix"))
                index.properties.insert(QString("prefix %1").arg(index.columns.size()), *prefix);
            if (row.text("direction") == "D")
                index.properties.insert(QString("key %1").arg(index.columns.size()), "desc");
        });
        for (Table &table : m_tables) {
            if (const Index *primary = findPart(table.indexes, QString("PRIMARY")))
                table.constraints << Constraint{
                    {.name = primary->name}, Constraint::Kind::PrimaryKey, primary->columns};
        }
    }

    void readForeignKeys()
    {
        QSet<QString> withoutActions;
        forEachPart(mysql::foreignKeyColumnsSql, [&](Table &table, const CatalogRow &row) {
            if (!findPart(table.constraints, row.text("name")))
                table.constraints << Constraint{{.name = row.text("name")}, Constraint::Kind::ForeignKey};
            Constraint &key = *findPart(table.constraints, row.text("name"));
            key.columns << Reference{row.text("column")};
            key.referencedTable = {qualify(row.text("space"), row.text("target"))};
            key.referencedColumns << Reference{row.text("target_column")};
            withoutActions << table.name;
        });
        forEachPart(mysql::foreignKeyActionsSql, [&](Table &table, const CatalogRow &row) {
            if (Constraint *key = findPart(table.constraints, row.text("name"))) {
                key->onDelete = referentialActionNamed(row.text("on_delete"));
                key->onUpdate = referentialActionNamed(row.text("on_update"));
                withoutActions.remove(table.name);
            }
        });
        for (QString name : std::as_const(withoutActions)) {
            Table &table = m_tables[name];
            for (const CatalogRow &row : m_queries.rows("SHOW CREATE TABLE `" + name.replace('`', "``") + '`'))
                mysql::takeActions(row.text("Create Table"), table);
        }
    }

    void readChecks()
    {
        forEachPart(
            m_isMariaDb ? mysql::mariaDbChecksSql : mysql::mySqlChecksSql, [this](Table &table, const CatalogRow &row) {
                Constraint check{{.name = row.text("name")}};
                check.expression = expressionIn(row, "expression");
                if (row.text("level") == "Column") {
                    for (Column &column : table.columns) {
                        if (column.type == "longtext" && check.expression == "json_valid(`" + column.name + "`)") {
                            column.type = "json";
                            column.properties.remove("collation");
                            return;
                        }
                    }
                    check.properties.insert("column", check.name);
                }
                table.constraints << check;
            });
    }

    void readRoutines()
    {
        QHash<QString, QStringList> parameters;
        for (const CatalogRow &row : m_queries.rows(mysql::parametersSql))
            parameters[row.text("kind") + row.text("name")] << withoutDisplayWidth(row.text("type"));
        for (const CatalogRow &row : m_queries.rows(mysql::routinesSql)) {
            const QString kind = row.text("kind");
            NamedObject routine = objectOf(row, NamedObject::Kind::Function,
                                           kind == "EVENT"      ? Tr::tr("event")
                                           : kind == "FUNCTION" ? Tr::tr("function")
                                                                : Tr::tr("procedure"));
            routine.values = parameters.value(kind + routine.name);
            m_schema.put(std::move(routine));
        }
    }

    void readTriggers()
    {
        forEachPart(mysql::triggersSql, [this](const Table &table, const CatalogRow &row) {
            NamedObject trigger = objectOf(row, NamedObject::Kind::Trigger, Tr::tr("trigger"));
            trigger.owner = m_schema.table(table.name)->id;
            m_schema.put(std::move(trigger));
        });
    }

    QSqlDatabase m_database;
    CatalogQueries m_queries;
    bool m_isMariaDb = true;
    /// By table.
    QHash<QString, QString> m_collations;
    QMap<QString, Table> m_tables;
    Schema m_schema;
};

} // namespace

tl::expected<Schema, QString> MySqlCatalog::read(const QSqlDatabase &database) const
{
    return MySqlReading(database).run();
}

} // namespace migrascope::database
