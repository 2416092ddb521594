#include "models/schema/ddl/postgres/object_sql.h"

#include "models/schema/ddl/postgres/enum_sql.h"
#include "models/schema/ddl/postgres/table_sql.h"
#include "models/schema/ddl/quoting.h"
#include "models/source/tr.h"

#include <algorithm>
#include <array>

namespace migrascope::ddl::postgres {
namespace {

struct SequenceOption {
    const char *property;
    const char *keyword;
    const char *reset;
};

constexpr std::array sequenceOptions{SequenceOption{"increment", "INCREMENT BY", "INCREMENT BY 1"},
                                     SequenceOption{"minvalue", "MINVALUE", "NO MINVALUE"},
                                     SequenceOption{"maxvalue", "MAXVALUE", "NO MAXVALUE"},
                                     SequenceOption{"start", "START WITH", ""},
                                     SequenceOption{"cache", "CACHE", "CACHE 1"},
                                     SequenceOption{"cycle", "CYCLE", "NO CYCLE"}};

/// The statement as it was written, under the names of today.
QString writtenSql(const Schema &schema, const NamedObject &object, bool replaces)
{
    const QString head = R"(^create\s+(?:or\s+replace\s+)?(?:constraint\s+)?\w+\s+)";
    QString sql = withGroupReplaced(object.definition, head + '(' + qualifiedNamePattern() + ')',
                                    nameSql(object.space, object.name));
    if (const TablePtr owner = schema.table(object.owner)) {
        const QString word = object.kind == NamedObject::Kind::Rule ? "to" : "on";
        sql = withGroupReplaced(
            sql, head + namePattern() + R"(.*?\b)" + word + R"(\s+()" + qualifiedNamePattern() + ')', nameSql(*owner));
    }
    return replaces ? withGroupReplaced(sql, R"(^(create\s+(?:or\s+replace\s+)?))", "CREATE OR REPLACE ") : sql;
}

Statements routineSql(const Schema &schema, const NamedObject &routine, bool replaces)
{
    Statements statements{Statement{writtenSql(schema, routine, replaces)}};
    const QString volatility = routine.properties.value("volatility", "volatile");
    const QString outsideBody = withGroupReplaced(routine.definition, R"(((\$\w*\$).*\2))", {});
    const QString written = groupIn(outsideBody, R"(\b(immutable|stable|volatile)\b)").toLower();
    if (volatility != (written.isEmpty() ? "volatile" : written))
        statements << Statement{"ALTER " + addressOf(schema, routine) + ' ' + volatility.toUpper()};
    return statements;
}

QString domainCheckSql(const NamedObject &domain, const QString &property)
{
    return "CONSTRAINT " + nameSql(property.section(' ', 1)) + " CHECK (" + domain.properties.value(property) + ')';
}

QStringList checksOf(const NamedObject &domain)
{
    QStringList properties = domain.properties.keys();
    properties.removeIf([](const QString &key) { return !key.startsWith("constraint "); });
    return properties;
}

QString typeDefinitionSql(const Schema &schema, const NamedObject &type)
{
    const QString create = "CREATE " + addressOf(schema, type);
    if (type.definition.startsWith("range of ")) {
        const QString options = groupIn(type.source.text(), R"(\bas\s+range\s*(\(.*\)))");
        return create + " AS RANGE " + (options.contains(',') ? options : "(subtype = " + type.definition.mid(9) + ')');
    }
    if (keywordOf(type) != u"DOMAIN")
        return type.definition.isEmpty() ? create : writtenSql(schema, type, false);
    const QString collation = groupIn(type.source.text(), R"(\bcollate\s+()" + qualifiedNamePattern() + ')');
    QString sql = create + " AS " + type.definition + clauseIf(!collation.isEmpty(), "COLLATE " + collation) +
                  clauseFor(type, "default", "DEFAULT") + clauseFor(type, "not null", "NOT NULL");
    for (const QString &check : checksOf(type))
        sql += "\n    " + domainCheckSql(type, check);
    return sql;
}

QStringList domainClauses(const NamedObject &from, const NamedObject &to)
{
    const auto differs = [&](const QString &key) {
        return from.properties.contains(key) != to.properties.contains(key) ||
               from.properties.value(key) != to.properties.value(key);
    };
    QStringList clauses;
    for (const QString &check : checksOf(from)) {
        if (differs(check))
            clauses << "DROP CONSTRAINT " + nameSql(check.section(' ', 1));
    }
    if (differs("default"))
        clauses << (to.properties.contains("default") ? "SET" + clauseFor(to, "default", "DEFAULT") : "DROP DEFAULT");
    if (differs("not null"))
        clauses << (to.properties.contains("not null") ? "SET NOT NULL" : "DROP NOT NULL");
    for (const QString &check : checksOf(to)) {
        if (differs(check))
            clauses << "ADD " + domainCheckSql(to, check);
    }
    return clauses;
}

/// The server cannot check a domain's values inside an array.
bool isNested(const Schema &schema, ObjectId domain)
{
    return std::ranges::any_of(schema.dependentsOf(domain), [&](ObjectId id) {
        const TablePtr table = schema.table(id);
        if (!table)
            return schema.object(id)->kind == NamedObject::Kind::Type && isNested(schema, id);
        return !table->isView() && std::ranges::any_of(table->columns, [&](const Column &column) {
            return typeIdOf(schema, column) == domain && column.type.endsWith("[]");
        });
    });
}

QString sequenceClauses(const NamedObject &from, const NamedObject &to)
{
    const bool falls = to.properties.value("increment").startsWith('-');
    const QString start = falls ? to.properties.value("maxvalue", "-1") : to.properties.value("minvalue", "1");
    QString sql = clauseIf(sequenceTypeOf(from) != sequenceTypeOf(to), "AS " + sequenceTypeOf(to));
    for (const SequenceOption &option : sequenceOptions) {
        const QString wanted = clauseFor(to, option.property, option.keyword);
        if (wanted != clauseFor(from, option.property, option.keyword))
            sql += !wanted.isEmpty() ? wanted : *option.reset ? ' ' + QString(option.reset) : " START WITH " + start;
    }
    return sql.trimmed();
}

Statements firingSql(const Schema &schema, const NamedObject &from, const NamedObject &to)
{
    static const QHash<QString, QString> verbs{
        {"", "ENABLE"}, {"never", "DISABLE"}, {"always", "ENABLE ALWAYS"}, {"on replicas", "ENABLE REPLICA"}};
    const TablePtr owner = schema.table(to.owner);
    if (!owner || from.properties.value("fires") == to.properties.value("fires"))
        return {};
    return {Statement{alterSql(*owner) + verbs.value(to.properties.value("fires")) + ' ' + keywordOf(to) + ' ' +
                      nameSql(to.name)}};
}

} // namespace

QString keywordOf(const NamedObject &object)
{
    static const QStringList keywords{"SCHEMA",  "TYPE",   "TYPE", "SEQUENCE", "FUNCTION",
                                      "TRIGGER", "POLICY", "RULE", "EXTENSION"};
    if (object.category == Tr::tr("domain"))
        return "DOMAIN";
    if (object.category == Tr::tr("procedure"))
        return "PROCEDURE";
    return object.category == Tr::tr("aggregate") ? "AGGREGATE" : keywords.value(static_cast<int>(object.kind));
}

QString addressOf(const Schema &schema, const NamedObject &object)
{
    const QString keyword = keywordOf(object);
    QString address = keyword + ' ' + nameSql(object.space, object.name);
    if (object.kind == NamedObject::Kind::Function)
        return address + '(' + (object.values.isEmpty() && keyword == u"AGGREGATE" ? "*" : object.values.join(", ")) +
               ')';
    if (const TablePtr owner = schema.table(object.owner); owner && object.kind != NamedObject::Kind::Sequence)
        return address + " ON " + nameSql(*owner);
    return address;
}

QString commentSql(const Schema &schema, const Key &key)
{
    const Entity &entity = *entityAt(schema, key);
    const TablePtr table = schema.table(key.first);
    const QString address =
        !table                                 ? addressOf(schema, *schema.object(key.first))
        : key.second == 0                      ? keywordOf(*table) + ' ' + nameSql(*table)
        : findPart(table->columns, key.second) ? "COLUMN " + nameSql(*table) + '.' + nameSql(entity.name)
        : findPart(table->indexes, key.second) ? "INDEX " + nameSql(table->space, entity.name)
                                               : "CONSTRAINT " + nameSql(entity.name) + " ON " + nameSql(*table);
    return "COMMENT ON " + address + " IS " +
           (entity.comment.isEmpty() ? "NULL" : literal(Dialect::Postgres, entity.comment));
}

QString sequenceTypeOf(const NamedObject &sequence)
{
    // That of a serial column stays when the column's type changes, and is written only in the column's definition.
    static const QHash<QString, QString> serials{
        {"serial", "integer"}, {"serial4", "integer"}, {"smallserial", "smallint"}, {"serial2", "smallint"}};
    const QString written = groupIn(sequence.source.text(), R"(^(?!create\s)\S+\s+\W*(\w*serial\d?)\b)");
    return sequence.properties.value("as", serials.value(written.toLower(), "bigint"));
}

QString sequenceOptionsSql(const NamedObject &sequence)
{
    QString sql;
    for (const SequenceOption &option : sequenceOptions)
        sql += clauseFor(sequence, option.property, option.keyword);
    return sql;
}

Statements creationOf(const Schema &schema, const NamedObject &object)
{
    using enum NamedObject::Kind;
    QString sql = "CREATE " + addressOf(schema, object);
    switch (object.kind) {
    case Function:
        return routineSql(schema, object, false);
    case Trigger:
    case Policy:
    case Rule:
        return Statements{Statement{writtenSql(schema, object, false)}} + firingSql(schema, {}, object);
    case Enum:
        sql += " AS ENUM " + labelsSql(object);
        break;
    case Type:
        sql = typeDefinitionSql(schema, object);
        break;
    case Sequence:
        sql +=
            clauseIf(sequenceTypeOf(object) != u"bigint", "AS " + sequenceTypeOf(object)) + sequenceOptionsSql(object);
        break;
    case Extension:
        sql += clauseIf(object.properties.contains("schema"), "SCHEMA " + nameSql(object.properties.value("schema")));
        break;
    case Namespace:
    case Attachment:
        break;
    }
    return {Statement{sql}};
}

Statements alterationOf(const Schema &schema, const NamedObject &from, const NamedObject &to)
{
    using enum NamedObject::Kind;
    if (to.kind == Enum)
        return enumAlteration(from, to);
    if (to.kind == Function && from.definition != to.definition)
        return routineSql(schema, to, true);
    QStringList clauses;
    if (to.kind == Function && from.properties.value("volatility") != to.properties.value("volatility"))
        clauses << to.properties.value("volatility").toUpper();
    else if (to.kind == Type)
        clauses = domainClauses(from, to);
    else if (to.kind == Sequence)
        clauses << sequenceClauses(from, to);
    clauses.removeAll(QString());
    Statements statements = firingSql(schema, from, to);
    const auto tightens = [](const QString &clause) { return clause.startsWith("ADD ") || clause == u"SET NOT NULL"; };
    if (to.kind == Type && isNested(schema, to.id) && clauses.removeIf(tightens) > 0) {
        const QString message =
            Tr::tr(R"(Domain "%1" lacks constraints: PostgreSQL adds none while a column is an array of it.)");
        statements << Statement{
            .caveats = {Caveat{Caveat::Kind::Impossible, to.qualifiedName(), message.arg(to.qualifiedName())}}};
    }
    for (const QString &clause : std::as_const(clauses))
        statements << Statement{"ALTER " + addressOf(schema, to) + ' ' + clause};
    return statements;
}

} // namespace migrascope::ddl::postgres
