#include "models/database/dry_run/offender_query.h"

#include "models/schema/ddl/quoting.h"
#include "models/schema/ddl/sql_text.h"

#include <QRegularExpression>

namespace migrascope::database {
namespace {

QString unquotedName(const QString &written)
{
    const QChar quote = written.front();
    return quote == '"' || quote == '`' ? written.mid(1, written.size() - 2).replace(QString(2, quote), quote)
                                        : written;
}

QStringList namesWrittenIn(const QString &text)
{
    static const QRegularExpression name(ddl::namePattern(), QRegularExpression::UseUnicodePropertiesOption);
    QStringList names;
    for (const QRegularExpressionMatch &match : name.globalMatch(text))
        names << unquotedName(match.captured());
    return names;
}

/// What every row gets in a column that is being added. Nothing if that may differ from row to row.
std::optional<QString> valueOfNew(const Column &column, Dialect dialect)
{
    const bool isComputed = column.properties.contains("generated") || column.properties.contains("identity") ||
                            column.properties.contains("auto_increment");
    const bool isZeroFilled = dialect == Dialect::MySql && !column.nullable && !column.defaultValue;
    const QString value = column.defaultValue.value_or("NULL");
    static const QRegularExpression call(R"(^[^']*\w\s*\()");
    if (isComputed || isZeroFilled || call.match(value).hasMatch())
        return std::nullopt;
    return dialect == Dialect::Postgres ? "CAST(" + value + " AS " + column.type + ')' : value;
}

/// The source, with the columns that the requirement reads and that are not there yet.
std::optional<QString> relationFor(const Requirement &requirement, const RowSource &source, Dialect dialect)
{
    QStringList added;
    for (const Column &column : requirement.table->columns) {
        const bool isRead = std::ranges::any_of(requirement.keys, [&](const Reference &key) {
            return key.name == column.name || (key.id == 0 && ddl::mentions(key.name, column.name));
        });
        if (source.columns.contains(column.name, Qt::CaseInsensitive) ||
            !(isRead || ddl::mentions(requirement.condition, column.name)))
            continue;
        const std::optional<QString> value = valueOfNew(column, dialect);
        if (!value)
            return std::nullopt;
        added << *value + " AS " + ddl::quoted(dialect, column.name);
    }
    if (added.isEmpty())
        return source.relation;
    return "(SELECT present.*, " + added.join(", ") + " FROM " + source.relation + " present)";
}

/// As the index compares them.
std::optional<QStringList> comparedKeys(const Requirement &requirement, Dialect dialect)
{
    static const QRegularExpression harmless(R"(\b(desc|asc|nulls (first|last)|\w+_pattern_ops)\b)",
                                             QRegularExpression::CaseInsensitiveOption);
    QStringList keys;
    for (const Reference &key : requirement.keys) {
        const QString position = QString::number(keys.size() + 1);
        QString sql = requirement.table->column(key.name) ? ddl::quoted(dialect, key.name) : '(' + key.name + ')';
        if (const QString prefix = requirement.part.properties.value("prefix " + position); !prefix.isEmpty())
            sql = "left(" + sql + ", " + prefix + ')';
        const QString options = requirement.part.properties.value("key " + position).remove(harmless).trimmed();
        if (!options.isEmpty() && dialect != Dialect::Sqlite)
            return std::nullopt;
        keys << sql + ddl::clauseIf(!options.isEmpty(), options);
    }
    return keys;
}

std::optional<QString> duplicatesIn(const QString &from, const Requirement &requirement, Dialect dialect)
{
    const std::optional<QStringList> keys = comparedKeys(requirement, dialect);
    if (!keys)
        return std::nullopt;
    const QString list = keys->join(", ");
    const bool isPartial = !requirement.condition.isEmpty();
    const QString covered = from + ddl::clauseIf(isPartial, "WHERE (" + requirement.condition + ')');
    if (requirement.part.properties.contains("nulls not distinct"))
        return "(SELECT *, count(*) OVER (PARTITION BY " + list + ") AS copies FROM " + covered +
               ") counted WHERE copies > 1";
    return covered + (isPartial ? " AND (" : " WHERE (") + list + ") IN (SELECT " + list + " FROM " + covered +
           " GROUP BY " + list + " HAVING count(*) > 1)";
}

std::optional<QString> orphansIn(const QString &from, const Requirement &key, const Schema &catalog, Dialect dialect)
{
    const TablePtr parent = catalog.table(key.referencedTable);
    QStringList targets = key.referencedColumns;
    if (parent && targets.isEmpty() && parent->primaryKey())
        targets = namesOf(parent->primaryKey()->columns);
    if (!parent || targets.size() != key.keys.size())
        return std::nullopt;
    QStringList given;
    QStringList equal;
    for (qsizetype i = 0; i < targets.size(); ++i) {
        const QString own = ddl::quoted(dialect, key.table->name) + '.' + ddl::quoted(dialect, key.keys[i].name);
        given << own + " IS NOT NULL";
        equal << "referenced." + ddl::quoted(dialect, targets[i]) + " = " + own;
    }
    return from + " WHERE (" + given.join(key.part.properties.contains("match full") ? " OR " : " AND ") +
           ") AND NOT EXISTS (SELECT 1 FROM " + ddl::quoted(dialect, parent->space, parent->name) +
           " referenced WHERE " + equal.join(" AND ") + ')';
}

} // namespace

RowSource rowsOf(const Table &table, Dialect dialect)
{
    return {{}, ddl::quoted(dialect, table.space, table.name), table.columnNames()};
}

std::optional<std::pair<TablePtr, RowSource>> rowsInsertedBy(const QString &statement, const Schema &catalog,
                                                             Dialect dialect)
{
    static const QRegularExpression insert(
        R"(^\s*insert\s+into\s+()" + ddl::qualifiedNamePattern() + R"()\s*(?:\(([^()]*)\))?\s*((?:select|with)\b.*)$)",
        QRegularExpression::CaseInsensitiveOption | QRegularExpression::DotMatchesEverythingOption |
            QRegularExpression::UseUnicodePropertiesOption);
    const QRegularExpressionMatch match = insert.match(statement);
    if (!match.hasMatch())
        return std::nullopt;
    const QStringList path = namesWrittenIn(match.captured(1));
    TablePtr table = catalog.tableIgnoringCase(path.join('.'));
    if (!table && (path.first() == u"public" || path.first() == u"main"))
        table = catalog.tableIgnoringCase(path.last());
    if (!table)
        return std::nullopt;

    QStringList columns;
    for (const QString &name : namesWrittenIn(match.captured(2))) {
        const Column *column = findPart(table->columns, name, Qt::CaseInsensitive);
        if (!column)
            return std::nullopt;
        columns << column->name;
    }
    if (columns.isEmpty())
        columns = table->columnNames();
    const QString with = "WITH incoming " + ddl::quotedList(dialect, columns) + " AS (" + match.captured(3) + "\n) ";
    return std::pair(table, RowSource{with, "incoming", columns});
}

std::optional<OffenderQuery> offenderQuery(const Requirement &requirement, const RowSource &source,
                                           const Schema &catalog, Dialect dialect)
{
    const std::optional<QString> relation = relationFor(requirement, source, dialect);
    if (!relation)
        return std::nullopt;
    const QString name = ddl::quoted(dialect, requirement.table->name);
    const QString from = *relation + ddl::clauseIf(*relation != name, name);

    std::optional<QString> offenders;
    switch (requirement.kind) {
    case EngineError::Violation::NotNull:
        offenders = from + " WHERE " + ddl::quoted(dialect, requirement.part.name) + " IS NULL";
        break;
    case EngineError::Violation::Check:
        offenders = from + " WHERE NOT (" + requirement.condition + ')';
        break;
    case EngineError::Violation::Unique:
        offenders = duplicatesIn(from, requirement, dialect);
        break;
    case EngineError::Violation::ForeignKey:
        offenders = orphansIn(from, requirement, catalog, dialect);
        break;
    case EngineError::Violation::None:
        break;
    }
    if (!offenders)
        return std::nullopt;
    // Rows that collide are best seen side by side.
    const bool isSorted = requirement.kind == EngineError::Violation::Unique;
    const QString order = isSorted ? " ORDER BY " + comparedKeys(requirement, dialect)->join(", ") : QString();
    return OffenderQuery{source.with + "SELECT * FROM " + *offenders + order,
                         source.with + "SELECT count(*) FROM " + *offenders};
}

} // namespace migrascope::database
