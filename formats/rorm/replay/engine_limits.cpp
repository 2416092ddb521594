#include "formats/rorm/replay/engine_limits.h"

#include "formats/rorm/replay/columns.h"
#include "formats/sql/session/reserved_words.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

using AnnotationKind = Annotation::Kind;

bool hasQuotedText(const Annotation &annotation)
{
    const auto hasQuote = [](const Node &value) { return value.text.contains('\''); };
    return (annotation.kind == AnnotationKind::DefaultValue && hasQuote(annotation.value)) ||
           (annotation.kind == AnnotationKind::Choices && std::ranges::any_of(annotation.value.children, hasQuote));
}

/// With %1 for the field, as in the next.
QString incompleteTypeFailure(const Field &field, Dialect dialect)
{
    const bool needsLength = field.type == u"varchar" || (field.type == u"varbinary" && dialect == Dialect::MySql);
    if (needsLength && !field.has(AnnotationKind::MaxLength))
        return Tr::tr(R"(rorm cannot write the type of field "%1" without "max_length")");
    if (field.type == u"choices" && !field.has(AnnotationKind::Choices))
        return Tr::tr(R"(rorm cannot write the type of field "%1" without a "choices" annotation)");
    return {};
}

QString mariaDbFailure(const Field &field)
{
    using enum Annotation::Kind;
    if (field.type == u"double_number")
        return Tr::tr("MariaDB refuses DOUBLE(53), which rorm writes for field \"%1\"");
    if ((field.type == u"uuid" || field.type == u"binary") && (field.has(PrimaryKey) || field.has(ForeignKey)))
        return Tr::tr("Field \"%1\" becomes a LONGBLOB, which cannot be a key");
    if (field.type == u"date" && field.has(AutoUpdateTime))
        return Tr::tr("MariaDB refuses ON UPDATE CURRENT_DATE, which rorm writes for field \"%1\"");
    if (field.type == u"time" && field.has(AutoUpdateTime))
        return Tr::tr("MariaDB refuses ON UPDATE CURRENT_TIME, which rorm writes for field \"%1\"");
    if (field.has(ForeignKey) && field.has(NotNull) && field.find(ForeignKey) < field.find(NotNull))
        return Tr::tr("MariaDB refuses NOT NULL after REFERENCES, which rorm writes for field \"%1\"");
    return {};
}

QString defaultFailure(const Field &field, Dialect dialect)
{
    const Annotation *given = field.find(AnnotationKind::DefaultValue);
    if (!given)
        return {};
    const Node &value = given->value;
    const Annotation *choices = field.type == u"choices" ? field.find(AnnotationKind::Choices) : nullptr;
    if (choices && value.isText() && std::ranges::count(choices->value.children, value.text, &Node::text) == 0 &&
        (dialect == Dialect::Postgres || std::ranges::none_of(choices->value.children, [&](const Node &choice) {
             return choice.text.compare(value.text.trimmed(), Qt::CaseInsensitive) == 0;
         })))
        return Tr::tr("The default of field \"%1\" is not one of its choices");
    bool isNumeric = value.isNumber();
    if (value.isText())
        value.text.toDouble(&isNumeric);
    const bool holdsNumbers = field.type.contains("int") || field.type.endsWith("_number");
    const bool isFlag = value.kind == Node::Kind::Boolean;
    const bool isRefused = holdsNumbers ? !isNumeric && (dialect == Dialect::Postgres || !isFlag)
                                        : field.type == u"boolean" && dialect == Dialect::Postgres && value.isNumber();
    return isRefused ? Tr::tr("The default of field \"%1\" is not of the field's type") : QString();
}

QString typeFailure(const Field &field, Dialect dialect)
{
    if (!hasType(field.type, dialect))
        return Tr::tr("rorm has no type for field \"%1\" on this engine");
    const bool needsClock = field.has(AnnotationKind::AutoCreateTime) ||
                            (field.has(AnnotationKind::AutoUpdateTime) && dialect != Dialect::Postgres);
    if (needsClock && !isTimeType(field.type))
        return Tr::tr("rorm cannot write the current time for field \"%1\", which holds no date or time");
    if (dialect == Dialect::Sqlite) {
        return field.has(AnnotationKind::AutoIncrement) && !isSqliteInteger(field.type)
                   ? Tr::tr("SQLite allows AUTOINCREMENT only on an integer, which field \"%1\" is not")
                   : QString();
    }
    if (QString failure = incompleteTypeFailure(field, dialect); !failure.isEmpty())
        return failure;
    if (QString failure = defaultFailure(field, dialect); !failure.isEmpty())
        return failure;
    if (dialect == Dialect::MySql)
        return mariaDbFailure(field);
    if (std::ranges::any_of(field.annotations, hasQuotedText))
        return Tr::tr("rorm escapes the apostrophe in field \"%1\" with a backslash, which PostgreSQL refuses");
    return {};
}

bool isKeyword(const QString &name, Dialect dialect)
{
    // The keywords that SQLite never takes for a name. It has more, but those do no harm where rorm writes them.
    static const QStringList sqliteWords =
        QString("add all alter and as autoincrement between case check collate commit constraint create default "
                "deferrable delete distinct drop else escape except exists foreign from group having if in index "
                "insert intersect into is isnull join limit not nothing notnull null on or order primary references "
                "returning select set table then to transaction union unique update using values when where")
            .split(' ');
    return dialect == Dialect::Sqlite ? sqliteWords.contains(name.toLower())
                                      : sql::isReservedWord(dialect, name.toLower());
}

bool updatesItself(const Column &column)
{
    return column.properties.contains(nameOf(AnnotationKind::AutoUpdateTime));
}

} // namespace

bool hasType(const QString &type, Dialect dialect)
{
    static const QStringList postgresTypes{"macaddress", "ipnetwork", "bitvec"};
    return dialect == Dialect::Postgres ||
           (!postgresTypes.contains(type) && (dialect != Dialect::MySql || type != u"text"));
}

QString columnFailure(const Table &table, const Field &field, Dialect dialect)
{
    if (field.has(AnnotationKind::PrimaryKey) && table.primaryKey())
        return Tr::tr(R"(Field "%1" would be a second primary key of table "%2")").arg(field.name, table.name);
    if (dialect == Dialect::Sqlite && field.has(AnnotationKind::AutoUpdateTime) &&
        (isKeyword(table.name, dialect) || isKeyword(field.name, dialect)))
        return Tr::tr(R"(rorm's trigger for "%1" of table "%2" quotes neither name, and one is a keyword)")
            .arg(field.name, table.name);
    const QString failure = field.isDamaged ? QString() : typeFailure(field, dialect);
    return failure.isEmpty() ? failure : failure.arg(field.name);
}

QString foreignKeyFailure(const Column &column, const Table &target, const Column &key, Dialect dialect)
{
    // PostgreSQL compares integers of any width, and MariaDB does not. Other types may come from raw SQL.
    const auto familyOf = [dialect](const QString &type) {
        static const QMap<QString, QString> families{{"varchar", "text"}, {"text", "text"}, {"uuid", "uuid"}};
        const bool isInteger = type.startsWith("int") && typeNames().contains(type);
        return !isInteger ? families.value(type) : dialect == Dialect::Postgres ? "int" : type;
    };
    const QString own = familyOf(column.type);
    const QString other = familyOf(key.type);
    if (dialect != Dialect::Sqlite && !own.isEmpty() && !other.isEmpty() && own != other)
        return Tr::tr(R"(Field "%1" of type %2 cannot refer to a column of type %3)")
            .arg(column.name, column.type, key.type);
    const auto isItsKey = [&](const Index &index) {
        return index.unique && index.columns.size() == 1 && covers(index.columns, key.id);
    };
    if (dialect == Dialect::Postgres && std::ranges::none_of(target.indexes, isItsKey))
        return Tr::tr(R"(Field "%1" refers to "%2" of table "%3", which is not unique)")
            .arg(column.name, key.name, target.name);
    return {};
}

QString addColumnFailure(const Field &field, Dialect dialect)
{
    if (dialect == Dialect::Sqlite && (field.has(AnnotationKind::Unique) || field.has(AnnotationKind::PrimaryKey)))
        return Tr::tr("SQLite cannot add column \"%1\", because it is unique or a primary key").arg(field.name);
    return {};
}

QString dropColumnFailure(const Table &table, const Column &column, Dialect dialect)
{
    if (dialect != Dialect::Postgres && table.columns.size() == 1 && !table.hasUnknownColumns)
        return Tr::tr("Column \"%1\" cannot be dropped, because it is the table's only one").arg(column.name);
    if (dialect != Dialect::Sqlite)
        return {};
    const auto isIndexed = [&](const Index &index) { return covers(index.columns, column.id); };
    if ((table.primaryKey() && covers(table.primaryKey()->columns, column.id)) ||
        std::ranges::any_of(table.indexes, isIndexed))
        return Tr::tr("SQLite cannot drop column \"%1\", because it is a key, unique or indexed").arg(column.name);
    if (updatesItself(column))
        return Tr::tr("rorm leaves the trigger of column \"%1\" behind, which then breaks every update")
            .arg(column.name);
    return {};
}

QString renameColumnFailure(const Column &column, Dialect dialect)
{
    if (dialect == Dialect::Postgres && updatesItself(column))
        return Tr::tr("The trigger of column \"%1\" keeps the old name, which then breaks every update")
            .arg(column.name);
    return {};
}

QString dropTableFailure(const Table &table, Dialect dialect)
{
    if (dialect != Dialect::Postgres && isKeyword(table.name, dialect))
        return Tr::tr("rorm drops table \"%1\" without quoting its name, which is a keyword").arg(table.name);
    return {};
}

} // namespace migrascope::rorm
