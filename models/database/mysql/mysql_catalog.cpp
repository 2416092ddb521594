#include "models/database/mysql/mysql_catalog.h"

#include "models/database/catalog_queries.h"
#include "models/database/mysql/catalog_sql.h"
#include "models/schema/referential_action.h"
#include "models/source/tr.h"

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
    explicit MySqlReading(const QSqlDatabase &database) : m_queries(database) {}

    tl::expected<Schema, QString> run()
    {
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
    void forEachPart(const char *sql, Visit visit)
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
            if (row.text("engine") != "innodb")
                table.properties.insert("engine", row.text("engine"));
        }
        forEachPart(mysql::viewsSql,
                    [](Table &view, const CatalogRow &row) { view.definition = row.text("definition"); });
    }

    void readColumns()
    {
        forEachPart(mysql::columnsSql, [](Table &table, const CatalogRow &row) {
            Column column;
            column.name = row.text("name");
            column.type = withoutDisplayWidth(row.text("type"));
            column.nullable = row.text("nullable") == "YES";
            column.defaultValue = row.optionalText("default");
            column.comment = row.text("comment");
            if (const auto formula = row.optionalText("generated"))
                column.properties.insert("generated", *formula);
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
        forEachPart(mysql::indexesSql, [](Table &table, const CatalogRow &row) {
            if (!findPart(table.indexes, row.text("name")))
                table.indexes << Index{{.name = row.text("name"), .comment = row.text("comment")}};
            Index &index = *findPart(table.indexes, row.text("name"));
            index.unique = !row.flag("repeats");
            index.backsConstraint = index.name == "PRIMARY";
            index.columns << Reference{row.text("column")};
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
        forEachPart(mysql::foreignKeysSql, [](Table &table, const CatalogRow &row) {
            Constraint key{{.name = row.text("name")}, Constraint::Kind::ForeignKey};
            key.referencedTable = {qualify(row.text("space"), row.text("target"))};
            key.onDelete = referentialActionNamed(row.text("on_delete"));
            key.onUpdate = referentialActionNamed(row.text("on_update"));
            table.constraints << key;
        });
        forEachPart(mysql::foreignKeyColumnsSql, [](Table &table, const CatalogRow &row) {
            if (Constraint *key = findPart(table.constraints, row.text("name"))) {
                key->columns << Reference{row.text("column")};
                key->referencedColumns << Reference{row.text("target")};
            }
        });
    }

    void readChecks()
    {
        forEachPart(mysql::checksSql, [](Table &table, const CatalogRow &row) {
            Constraint check{{.name = row.text("name")}};
            check.expression = row.text("expression");
            if (row.text("level") == "Column") {
                for (Column &column : table.columns) {
                    if (column.type == "longtext" && check.expression == "json_valid(`" + column.name + "`)") {
                        column.type = "json";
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

    CatalogQueries m_queries;
    QMap<QString, Table> m_tables;
    Schema m_schema;
};

} // namespace

tl::expected<Schema, QString> MySqlCatalog::read(const QSqlDatabase &database) const
{
    return MySqlReading(database).run();
}

} // namespace migrascope::database
