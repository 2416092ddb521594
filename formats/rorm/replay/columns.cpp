#include "formats/rorm/replay/columns.h"

namespace migrascope::rorm {
namespace {

constexpr int longestPostgresName = 63;

QString sqlLiteral(const Node &value)
{
    return value.isText() ? '\'' + QString(value.text).replace('\'', "''") + '\'' : value.toJson();
}

ReferentialAction actionNamed(const Node &name)
{
    using enum ReferentialAction;
    return QList{Restrict, Cascade, SetNull, SetDefault}.value(actionNames().indexOf(name.text));
}

Column columnOf(const Field &field)
{
    using enum Annotation::Kind;
    Column column;
    column.name = field.name;
    column.type = field.type;
    column.source = field.span;
    column.nullable = !field.has(NotNull) && !field.has(PrimaryKey);
    for (const auto &[kind, span, value] : field.annotations) {
        if (kind == DefaultValue)
            column.defaultValue = sqlLiteral(value);
        else if (kind == AutoCreateTime)
            column.defaultValue = currentTimeFor(field.type);
        else if (kind == Index)
            // rorm generates no SQL for this annotation. Only CreateIndex makes an index.
            column.properties.insert(nameOf(kind), value["Name"].text);
        else if (kind == Choices || kind == MaxLength)
            column.properties.insert(nameOf(kind), value.toJson());
        else if (kind == AutoUpdateTime || kind == AutoIncrement)
            column.properties.insert(nameOf(kind), {});
    }
    return column;
}

/// PostgreSQL shortens the longer part until the name fits, and numbers a name that is taken.
QString postgresKeyName(const Table &table, const QString &column, const QString &label, const Schema &schema)
{
    for (int attempt = 0;; ++attempt) {
        const QString suffix = '_' + label + (attempt == 0 ? QString() : QString::number(attempt));
        QString first = table.name.left(longestPostgresName);
        QString second = column.isEmpty() ? QString() : '_' + column.left(longestPostgresName);
        while (first.size() + second.size() + suffix.size() > longestPostgresName)
            (first.size() >= second.size() ? first : second).chop(1);
        QString name = first + second + suffix;
        if (!findPart(table.constraints, name) && !schema.hasConstraintNamed({}, name))
            return name;
    }
}

QString sqliteIndexPrefix(const QString &table)
{
    return "sqlite_autoindex_" + table + '_';
}

void addUniqueKey(Table &table, Constraint key, const Field &field, Dialect dialect, const Schema &schema)
{
    const bool isPrimary = key.kind == Constraint::Kind::PrimaryKey;
    Index index;
    if (dialect == Dialect::Postgres)
        index.name = key.name =
            postgresKeyName(table, isPrimary ? QString() : field.name, isPrimary ? "pkey" : "key", schema);
    else if (dialect == Dialect::MySql)
        index.name = key.name = isPrimary ? "PRIMARY" : field.name;
    else
        index.name = sqliteIndexPrefix(table.name) +
                     QString::number(std::ranges::count(table.indexes, true, &Index::backsConstraint) + 1);
    index.source = key.source;
    index.columns = key.columns;
    index.unique = true;
    index.backsConstraint = true;
    table.constraints.append(key);

    const bool isRowId = dialect == Dialect::Sqlite && isPrimary && isSqliteInteger(field.type);
    if (!isRowId)
        table.indexes.append(index);
}

} // namespace

void addColumn(Table &table, const Field &field, Dialect dialect, const Schema &schema)
{
    using enum Annotation::Kind;
    table.columns.append(columnOf(field));
    const auto keyFor = [&](const Annotation &annotation, Constraint::Kind kind) {
        Constraint key;
        key.kind = kind;
        key.source = annotation.span;
        key.columns = referencesTo({field.name});
        return key;
    };

    if (const Annotation *primary = field.find(PrimaryKey); primary && !table.primaryKey())
        addUniqueKey(table, keyFor(*primary, Constraint::Kind::PrimaryKey), field, dialect, schema);
    else if (const Annotation *unique = field.find(Unique))
        addUniqueKey(table, keyFor(*unique, Constraint::Kind::Unique), field, dialect, schema);

    if (const Annotation *foreign = field.find(ForeignKey)) {
        Constraint key = keyFor(*foreign, Constraint::Kind::ForeignKey);
        if (dialect == Dialect::Postgres)
            key.name = postgresKeyName(table, field.name, "fkey", schema);
        key.referencedTable.name = foreign->value["TableName"].text;
        key.referencedColumns = referencesTo({foreign->value["ColumnName"].text});
        key.onDelete = actionNamed(foreign->value["OnDelete"]);
        key.onUpdate = actionNamed(foreign->value["OnUpdate"]);
        table.constraints.append(key);
    }
    if (const Annotation *length = field.find(MaxLength);
        length && field.type == u"text" && dialect == Dialect::Postgres)
        table.constraints.append(lengthCheck(table.name, field.name, length->value));
}

void removeColumn(Table &table, ObjectId column)
{
    const auto goesWithIt = [column](const auto &part) {
        return covers(part.columns, column) || std::ranges::count(part.uses, column, &Dependency::part) > 0;
    };
    table.columns.removeIf([column](const Column &each) { return each.id == column; });
    table.constraints.removeIf(goesWithIt);
    table.indexes.removeIf(goesWithIt);
}

void renameTable(Table &table, const QString &name, Dialect dialect)
{
    for (Index &index : table.indexes) {
        if (dialect == Dialect::Sqlite && index.backsConstraint)
            index.name.replace(sqliteIndexPrefix(table.name), sqliteIndexPrefix(name));
    }
    table.name = name;
}

QString currentTimeFor(const QString &type)
{
    return type == u"date" ? "CURRENT_DATE" : type == u"time" ? "CURRENT_TIME" : "CURRENT_TIMESTAMP";
}

bool isSqliteInteger(const QString &type)
{
    static const QStringList integers{"int8",   "int16",  "int32",  "int64",  "uint8",
                                      "uint16", "uint32", "uint64", "boolean"};
    return integers.contains(type);
}

bool covers(const QList<Reference> &columns, ObjectId column)
{
    return std::ranges::find(columns, column, &Reference::id) != columns.end();
}

Constraint lengthCheck(const QString &table, const QString &column, const Node &length)
{
    Constraint check;
    check.name = storedName(table + '_' + column + "_max_length", Dialect::Postgres);
    check.source = length.span;
    check.columns = referencesTo({column});
    check.expression = QString("length(\"%1\") <= %2").arg(column, QString::number(length.integer));
    return check;
}

NamedObject choicesType(const QString &table, const Field &field)
{
    NamedObject type;
    type.kind = NamedObject::Kind::Enum;
    type.name = storedName(('_' + table + '_' + field.name).toLower(), Dialect::Postgres);
    type.source = field.span;
    if (const Annotation *choices = field.find(Annotation::Kind::Choices))
        std::ranges::transform(choices->value.children, std::back_inserter(type.values), &Node::text);
    return type;
}

QString storedName(const QString &name, Dialect dialect)
{
    return dialect == Dialect::Postgres ? name.left(longestPostgresName) : name;
}

} // namespace migrascope::rorm
