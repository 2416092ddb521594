#include "models/database/postgres/postgres_catalog.h"

#include "models/database/catalog_outlook.h"
#include "models/database/catalog_queries.h"
#include "models/database/postgres/catalog_sql.h"
#include "models/source/tr.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QSqlError>
#include <QSqlQuery>

namespace migrascope::database {
namespace {

ReferentialAction actionOf(const QString &code)
{
    using enum ReferentialAction;
    static const QHash<QString, ReferentialAction> actions{
        {"r", Restrict}, {"c", Cascade}, {"n", SetNull}, {"d", SetDefault}};
    return actions.value(code, NoAction);
}

template <typename Part>
Part partNamedIn(const CatalogRow &row)
{
    Part part;
    part.name = row.text("name");
    part.comment = row.text("comment");
    const QJsonObject properties = QJsonDocument::fromJson(row.text("properties").toUtf8()).object();
    for (auto property = properties.begin(); property != properties.end(); ++property) {
        if (property->isString())
            part.properties.insert(property.key(), property->toString());
    }
    return part;
}

void takeStorageOptionsOfRow(Entity &entity, const CatalogRow &row)
{
    // A view's flags are off unless set, and the catalog keeps whichever spelling turned one off again.
    static const QRegularExpression flagTurnedOff("^security_(barrier|invoker)=(false|off|no|0)$");
    for (const QString &option : row.list("options")) {
        if (!option.contains(flagTurnedOff))
            entity.properties.insert("with " + option.section('=', 0, 0), option.section('=', 1));
    }
}

class PostgresReading {
public:
    explicit PostgresReading(const QSqlDatabase &database) : m_queries(database) {}

    tl::expected<Schema, QString> run()
    {
        for (const CatalogRow &row : m_queries.rows("SHOW server_version_num"))
            m_version = row.text("server_version_num").toInt() / 10'000;
        if (m_version > 0 && m_version < 12)
            return tl::make_unexpected(
                Tr::tr("This server is older than version 12, the first that Migrascope can read."));
        for (const CatalogRow &row : m_queries.rows(postgres::homeSql))
            CatalogOutlook{row.text("name")}.putInto(m_schema);
        // Types are spelt relative to the search path.
        m_queries.rows("SET LOCAL search_path = public; SET LOCAL jit = off");
        readTables();
        readColumns();
        readConstraints();
        readIndexes();
        for (const Table &table : std::as_const(m_tables))
            m_schema.put(table);
        readObjects();
        return m_queries.result(m_schema);
    }

private:
    QList<CatalogRow> rows(QString sql)
    {
        // Version 12 lacks this column, and marks a partition's copy of a trigger as internal.
        if (m_version < 13)
            sql.replace("tgparentid", "0");
        return m_queries.rows(postgres::commonSql + sql);
    }

    /// The rows about the parts of a table that was read.
    QList<CatalogRow> partRows(const char *sql)
    {
        QList<CatalogRow> found = rows(sql);
        found.removeIf([&](const CatalogRow &row) { return !m_tables.contains(row.text("owner")); });
        return found;
    }

    void readTables()
    {
        static const QHash<QString, Table::Kind> kinds{
            {"v", Table::Kind::View}, {"m", Table::Kind::MaterializedView}, {"c", Table::Kind::Structure}};
        const QList<CatalogRow> found = rows(postgres::tablesSql);
        for (const CatalogRow &row : found) {
            Table &table = m_tables[row.text("oid")] = partNamedIn<Table>(row);
            table.id = m_schema.newId();
            table.space = row.text("space");
            table.kind = kinds.value(row.text("kind"), Table::Kind::Table);
            table.definition = row.text("definition").trimmed();
            takeStorageOptionsOfRow(table, row);
        }
        for (const CatalogRow &row : found) {
            for (const QString &parent : row.list("parents")) {
                if (const ObjectId id = m_tables.value(parent).id)
                    m_tables[row.text("oid")].parents << id;
            }
        }
    }

    void readColumns()
    {
        for (const CatalogRow &row : partRows(postgres::columnsSql)) {
            auto column = partNamedIn<Column>(row);
            column.type = row.text("type");
            column.nullable = !row.flag("required");
            column.inherited = row.flag("inherited");
            column.defaultValue = row.optionalText("default");
            m_tables[row.text("owner")].columns << column;
        }
    }

    void readConstraints()
    {
        using enum Constraint::Kind;
        static const QHash<QString, Constraint::Kind> kinds{
            {"p", PrimaryKey}, {"u", Unique}, {"f", ForeignKey}, {"c", Check}, {"x", Exclusion}};
        for (const CatalogRow &row : partRows(postgres::constraintsSql)) {
            auto constraint = partNamedIn<Constraint>(row);
            constraint.kind = kinds.value(row.text("kind"));
            constraint.columns = referencesTo(row.list("columns"));
            constraint.expression = row.text("expression");
            constraint.validated = row.flag("validated");
            constraint.referencedTable = {m_tables.value(row.text("target")).qualifiedName()};
            constraint.referencedColumns = referencesTo(row.list("target_columns"));
            constraint.onDelete = actionOf(row.text("on_delete"));
            constraint.onUpdate = actionOf(row.text("on_update"));
            m_tables[row.text("owner")].constraints << constraint;
        }
    }

    void readIndexes()
    {
        for (const CatalogRow &row : partRows(postgres::indexesSql)) {
            auto index = partNamedIn<Index>(row);
            index.columns = referencesTo(row.list("columns"));
            index.unique = row.flag("unique");
            index.backsConstraint = row.flag("backs_key");
            index.predicate = row.text("predicate");
            takeStorageOptionsOfRow(index, row);
            const QStringList keyOptions = row.list("key_options");
            for (qsizetype i = 0; i < keyOptions.size(); ++i) {
                if (!keyOptions[i].isEmpty())
                    index.properties.insert(QString("key %1").arg(i + 1), keyOptions[i]);
            }
            m_tables[row.text("owner")].indexes << index;
        }
    }

    void readObjects()
    {
        using enum NamedObject::Kind;
        static const QHash<QString, NamedObject::Kind> kinds{
            {"schema", Namespace},  {"extension", Extension}, {"enum", Enum},          {"type", Type},
            {"sequence", Sequence}, {"function", Function},   {"trigger", Trigger},    {"policy", Policy},
            {"rule", Rule},         {"domain", Type},         {"procedure", Function}, {"aggregate", Function}};
        const QHash<QString, QString> categories{
            {"domain", Tr::tr("domain")}, {"procedure", Tr::tr("procedure")}, {"aggregate", Tr::tr("aggregate")}};
        for (const CatalogRow &row : rows(postgres::objectsSql)) {
            auto object = partNamedIn<NamedObject>(row);
            object.kind = kinds.value(row.text("kind"));
            object.space = row.text("space");
            object.owner = m_tables.value(row.text("owner")).id;
            object.category = categories.value(row.text("kind"));
            object.definition = row.text("definition").trimmed();
            object.values = row.list("items");
            m_schema.put(std::move(object));
        }
    }

    CatalogQueries m_queries;
    int m_version = 0;
    Schema m_schema;
    /// By oid.
    QMap<QString, Table> m_tables;
};

} // namespace

tl::expected<Schema, QString> PostgresCatalog::read(const QSqlDatabase &database) const
{
    // A savepoint is refused, without harm, where no transaction is open.
    QSqlQuery control(database);
    const bool inTransaction = control.exec("SAVEPOINT migrascope_catalog");
    // A transaction that has failed refuses both, and it is the caller's to end.
    if (!inTransaction && !control.exec("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"))
        return tl::make_unexpected(control.lastError().text());
    auto schema = PostgresReading(database).run();
    control.exec(inTransaction ? "ROLLBACK TO migrascope_catalog; RELEASE migrascope_catalog" : "ROLLBACK");
    return schema;
}

} // namespace migrascope::database
