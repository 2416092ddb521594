#include "formats/rorm/authoring/sql/statement_writer.h"

#include "formats/rorm/authoring/sql/column_types.h"
#include "formats/rorm/replay/columns.h"
#include "models/source/tr.h"

#include <QLocale>

namespace migrascope::rorm {

QString StatementWriter::quoted(const QString &name)
{
    const QChar quote = m_dialect == Dialect::MySql ? u'`' : u'"';
    m_sql.leaksText |= name.contains(quote);
    return quote + name + quote;
}

QString StatementWriter::bare(const QString &name)
{
    m_sql.leaksText |= !std::ranges::all_of(name, [](QChar each) { return each.isLetterOrNumber() || each == u'_'; });
    return name;
}

QString StatementWriter::literal(const QString &text)
{
    // PostgreSQL does not know \' and MySQL does, but there a backslash of the text's own is taken for an escape.
    m_sql.leaksText |=
        (m_dialect == Dialect::Postgres && text.contains('\'')) || (m_dialect == Dialect::MySql && text.contains('\\'));
    return '\'' + QString(text).replace('\'', m_dialect == Dialect::Sqlite ? "''" : "\\'") + '\'';
}

QString StatementWriter::column(const QString &table, const Field &field)
{
    QStringList parts{quoted(field.name), type(table, field)};
    if (field.has(Annotation::Kind::PrimaryKey))
        parts << "PRIMARY KEY";
    for (const Annotation &annotation : field.annotations)
        parts << clause(table, field, annotation);
    parts.removeAll(QString());
    return parts.join(' ');
}

QString StatementWriter::type(const QString &table, const Field &field)
{
    static const QMap<QString, QString> serials{
        {"smallint", "smallserial"}, {"integer", "serial"}, {"bigint", "bigserial"}};
    constexpr int leastLongText = 16383;
    QString name = columnType(field.type, m_dialect);
    m_givesUp |= name.isEmpty();
    if (field.type.startsWith("uint"))
        m_sql.remarks
            << Tr::tr("No released rorm has the type %1. The engine's nearest stands in for it.").arg(field.type);
    if (field.has(Annotation::Kind::AutoIncrement) && field.type != u"int8")
        name = serials.value(name, name);
    if (!name.contains("%1"))
        return name;

    const bool hasChoices = field.type == u"choices";
    const Annotation *given = field.find(hasChoices ? Annotation::Kind::Choices : Annotation::Kind::MaxLength);
    m_givesUp |= given == nullptr;
    if (!given)
        return {};
    if (hasChoices)
        return m_dialect == Dialect::Postgres ? bare('_' + table + '_' + field.name) : name.arg(choices(field));
    const bool isLong =
        m_dialect == Dialect::MySql && field.type == u"varchar" && given->value.integer >= leastLongText;
    return isLong ? "LONGTEXT" : name.arg(given->value.integer);
}

QString StatementWriter::choices(const Field &field)
{
    QStringList texts;
    for (const Node &choice : field.find(Annotation::Kind::Choices)->value.children)
        texts << literal(choice.text);
    return texts.join(", ");
}

QString StatementWriter::clause(const QString &table, const Field &field, const Annotation &annotation)
{
    using enum Annotation::Kind;
    const Node &value = annotation.value;
    const bool isPostgres = m_dialect == Dialect::Postgres;
    const auto action = [&](const char *key) { return value[key].text.toUpper().replace("SET", "SET "); };
    switch (annotation.kind) {
    case AutoCreateTime:
        return "DEFAULT " + (isPostgres && field.type == u"datetime" ? "now()" : currentTime(field));
    case AutoUpdateTime:
        return m_dialect == Dialect::MySql ? "ON UPDATE " + currentTime(field) : QString();
    case AutoIncrement:
        return isPostgres ? "" : m_dialect == Dialect::MySql ? "AUTO_INCREMENT" : "AUTOINCREMENT";
    case DefaultValue:
        return "DEFAULT " + defaultValue(field, value);
    case MaxLength:
        return isPostgres && field.type == u"text" ? lengthCheck(table, field.name, value) : QString();
    case NotNull:
        return "NOT NULL";
    case Unique:
        return "UNIQUE";
    case ForeignKey:
        return QString("REFERENCES %1 (%2) ON DELETE %3 ON UPDATE %4")
            .arg(quoted(value["TableName"].text), quoted(value["ColumnName"].text), action("OnDelete"),
                 action("OnUpdate"));
    default:
        return {};
    }
}

QString StatementWriter::defaultValue(const Field &field, const Node &value)
{
    if (value.kind == Node::Kind::Boolean)
        return m_dialect == Dialect::Postgres ? value.toJson() : QString::number(value.boolean ? 1 : 0);
    if (value.kind == Node::Kind::Real)
        return QString::number(value.real, 'f', QLocale::FloatingPointShortest);
    if (!value.isText())
        return value.toJson();
    if (m_dialect != Dialect::MySql)
        return literal(value.text);
    m_sql.remarks << Tr::tr("rorm sends the default of \"%1\" as a parameter. It is written out here.").arg(field.name);
    return '\'' + QString(value.text).replace('\\', R"(\\)").replace('\'', "''") + '\'';
}

QString StatementWriter::currentTime(const Field &field)
{
    m_givesUp |= !isTimeType(field.type);
    return currentTimeFor(field.type);
}

QString StatementWriter::lengthCheck(const QString &table, const QString &column, const Node &length)
{
    return QString("CONSTRAINT %1 CHECK (length(%2) <= %3)")
        .arg(quoted(table + '_' + column + "_max_length"), quoted(column), length.toJson());
}

void StatementWriter::addEnumType(const QString &table, const Field &field)
{
    if (m_dialect == Dialect::Postgres && field.type == u"choices" && field.has(Annotation::Kind::Choices))
        m_sql.statements << QString("CREATE TYPE %1 AS ENUM(%2);").arg(type(table, field), choices(field));
}

void StatementWriter::addTrigger(const QString &table, const Field &field)
{
    if (!field.has(Annotation::Kind::AutoUpdateTime) || m_dialect == Dialect::MySql)
        return;
    const QString name = bare(table + '_' + field.name + "_auto_update_time");
    if (m_dialect == Dialect::Sqlite) {
        m_sql.statements << QString("CREATE TRIGGER IF NOT EXISTS %1 AFTER UPDATE ON %2 FOR EACH ROW\n"
                                    "BEGIN UPDATE %2 SET %3 = %4 WHERE ROWID = NEW.ROWID; END;")
                                .arg(name, table, field.name, currentTime(field));
        return;
    }
    m_sql.statements << QString("CREATE OR REPLACE FUNCTION %1_update_procedure() RETURNS TRIGGER\n"
                                "AS $$ BEGIN NEW.%2 = now(); RETURN NEW; END; $$ language 'plpgsql';")
                            .arg(name, field.name)
                     << QString("DROP TRIGGER IF EXISTS %1_update ON %2;").arg(name, quoted(table))
                     << QString("CREATE TRIGGER %1_update BEFORE UPDATE ON %2 FOR EACH ROW\n"
                                "WHEN (OLD IS DISTINCT FROM NEW) EXECUTE PROCEDURE %1_update_procedure();")
                            .arg(name, quoted(table));
}

} // namespace migrascope::rorm
