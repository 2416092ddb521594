#include "models/schema/ddl/postgres/table_sql.h"

#include "models/schema/ddl/postgres/object_sql.h"
#include "models/schema/ddl/quoting.h"
#include "models/schema/ddl/type_range.h"

#include <algorithm>

namespace migrascope::ddl::postgres {
namespace {

QString madeUpSequenceName(const Table &table, const Column &column)
{
    return table.name + '_' + column.name + "_seq";
}

QString keyOptionsSql(const QString &options)
{
    static const QStringList keywords{"desc", "nulls", "first", "last"};
    QString sql;
    for (const QString &word : options.split(' ', Qt::SkipEmptyParts)) {
        if (keywords.contains(word))
            sql += ' ' + word.toUpper();
        else if (word.endsWith("_ops"))
            sql += sql.endsWith('.') ? word : ' ' + word;
        else if (groupIn(options, R"(^(\S+) \S+_ops)") == word && word == word.toLower() && !word.contains('-'))
            sql += ' ' + nameSql(word) + '.';
        else if (word != u"pg_catalog")
            sql += " COLLATE " + nameSql(word);
    }
    return sql;
}

QString includeSql(const Index &index)
{
    return clauseIf(index.properties.contains("include"), "INCLUDE (" + index.properties.value("include") + ')');
}

QString keySql(const Constraint &key, const Index &index)
{
    if (key.kind == Constraint::Kind::Exclusion)
        return "EXCLUDE" + clauseFor(index, "using", "USING") + ' ' + key.expression + includeSql(index) +
               storageSql(index) +
               clauseIf(!index.predicate.isEmpty(),
                        "WHERE " + index.predicate.section(" DEFERRABLE", 0, 0, QString::SectionCaseInsensitiveSeps));
    return (key.kind == Constraint::Kind::PrimaryKey ? "PRIMARY KEY" : "UNIQUE") +
           clauseFor(index, "nulls not distinct", "NULLS NOT DISTINCT") + ' ' +
           quotedList(Dialect::Postgres, namesOf(key.columns)) + includeSql(index) + storageSql(index);
}

/// The query gives each column its name, as far as can be told without reading it.
bool namesItsColumns(const Table &view)
{
    const QString written = view.source.text();
    const bool hadList =
        !groupIn(written, R"(\bview\s+(?:if\s+not\s+exists\s+)?)" + qualifiedNamePattern() + R"(\s*(\())").isEmpty();
    return view.hasUnknownColumns || (!hadList && !view.properties.contains("lists columns"));
}

} // namespace

QString nameSql(const QString &name)
{
    return quoted(Dialect::Postgres, name);
}

QString nameSql(const QString &space, const QString &name)
{
    return quoted(Dialect::Postgres, space, name);
}

QString nameSql(const Table &table)
{
    return nameSql(table.space, table.name);
}

QString keywordOf(const Table &table)
{
    static const QStringList keywords{"TABLE", "VIEW", "MATERIALIZED VIEW", "TYPE"};
    return table.properties.contains("server") ? "FOREIGN TABLE" : keywords[static_cast<int>(table.kind)];
}

QString alterSql(const Table &table)
{
    return "ALTER " + keywordOf(table) + ' ' + nameSql(table) + ' ';
}

QString columnKeyword(const Table &table)
{
    return table.kind == Table::Kind::Structure ? "ATTRIBUTE" : "COLUMN";
}

bool isPartition(const Table &table)
{
    return table.properties.contains("partition");
}

bool isGenerated(const Column &column)
{
    return column.properties.contains("generated");
}

ObjectId typeIdOf(const Schema &schema, const Column &column)
{
    const ObjectId id = column.uses.value(0).object;
    const QString type = bareType(column.type).remove("[]");
    if (const TablePtr table = schema.table(id))
        return nameSql(*table) == type ? id : 0;
    const NamedObjectPtr object = schema.object(id);
    if (!object || object->kind == NamedObject::Kind::Function || object->kind == NamedObject::Kind::Sequence)
        return 0;
    // A default can use an extension too, but then it calls something.
    if (object->kind == NamedObject::Kind::Extension)
        return column.uses.size() == 1 && column.defaultValue.value_or(QString()).contains('(') ? 0 : id;
    return mentions(type, object->name) ? id : 0;
}

TablePtr rowTypeOf(const Schema &schema, const Table &table)
{
    for (const Dependency &used : table.kind == Table::Kind::Table ? table.uses : QList<Dependency>()) {
        if (TablePtr type = schema.table(used.object); type && type->kind == Table::Kind::Structure)
            return type;
    }
    return nullptr;
}

const Index *indexBehind(const Table &table, const Constraint &key)
{
    return key.kind == Constraint::Kind::Check || isForeignKey(key) ? nullptr : findPart(table.indexes, key.name);
}

QString nextValueSql(const NamedObject &sequence)
{
    return "nextval(" + literal(Dialect::Postgres, nameSql(sequence.space, sequence.name)) + "::regclass)";
}

NamedObjectPtr impliedSequence(const Schema &schema, const Table &table, const Column &column)
{
    for (const NamedObjectPtr &owned : schema.objectsOwnedBy(table.id)) {
        if (owned->kind != NamedObject::Kind::Sequence || !owned->uses.contains(Dependency{table.id, column.id}))
            continue;
        const bool isSerial = column.defaultValue == nextValueSql(*owned) && !column.nullable &&
                              column.uses.contains(Dependency{owned->id}) &&
                              owned->name == madeUpSequenceName(table, column) &&
                              sequenceTypeOf(*owned) == column.type && sequenceOptionsSql(*owned).isEmpty();
        if (isSerial || owned->properties.contains("identity"))
            return owned;
    }
    return nullptr;
}

QString typeSql(const Column &column)
{
    return column.type + clauseIf(column.properties.contains("collation"),
                                  "COLLATE " + nameSql(column.properties.value("collation")));
}

QString identitySql(const Schema &schema, const Table &table, const Column &column)
{
    const NamedObjectPtr sequence = impliedSequence(schema, table, column);
    const QString options = !sequence ? QString()
                                      : clauseIf(sequence->name != madeUpSequenceName(table, column),
                                                 "SEQUENCE NAME " + nameSql(sequence->space, sequence->name)) +
                                            sequenceOptionsSql(*sequence);
    return "GENERATED " + column.properties.value("identity").toUpper() + " AS IDENTITY" +
           clauseIf(!options.isEmpty(), '(' + options.trimmed() + ')');
}

QString columnSql(const Schema &schema, const Table &table, const Column &column, bool makesSequence)
{
    static const QHash<QString, QString> serials{
        {"smallint", "smallserial"}, {"integer", "serial"}, {"bigint", "bigserial"}};
    const QString name = nameSql(column.name) + ' ';
    if (column.properties.contains("identity"))
        return name + typeSql(column) + ' ' + identitySql(schema, table, column);
    if (makesSequence)
        return name + serials.value(column.type);
    // Only a simple expression can stand here without brackets.
    QString value = column.defaultValue.value_or(QString());
    if (!groupIn(withGroupReplaced(normalized(Dialect::Postgres, value), R"((\(.*\)|'.*'))", {}),
                 R"(\b(at time zone|and|or|not|is|in|like|between|collate)\b)")
             .isEmpty())
        value = '(' + value + ')';
    return name + typeSql(column) + clauseIf(!column.nullable, "NOT NULL") +
           clauseIf(column.defaultValue.has_value(), "DEFAULT " + value) +
           clauseIf(isGenerated(column), "GENERATED ALWAYS AS (" + column.properties.value("generated") + ") STORED");
}

QString constraintSql(const Schema &schema, const Table &table, const Constraint &constraint)
{
    QString sql = constraint.name.isEmpty() ? QString() : "CONSTRAINT " + nameSql(constraint.name) + ' ';
    if (constraint.kind == Constraint::Kind::Check) {
        sql += "CHECK " + constraint.expression + clauseFor(constraint, "no inherit", "NO INHERIT");
    } else if (isForeignKey(constraint)) {
        sql +=
            foreignKeyClause(Dialect::Postgres, constraint, schema, clauseFor(constraint, "match full", "MATCH FULL"));
    } else {
        const Index *index = indexBehind(table, constraint);
        sql += keySql(constraint, index ? *index : Index());
    }
    return sql + clauseFor(constraint, "deferrable", "DEFERRABLE") +
           clauseFor(constraint, "initially deferred", "DEFERRABLE INITIALLY DEFERRED");
}

QString indexSql(const Table &table, const Index &index)
{
    QStringList keys;
    for (const Reference &key : index.columns)
        keys << (key.id != 0 ? nameSql(key.name) : key.name) +
                    keyOptionsSql(index.properties.value(QString("key %1").arg(keys.size() + 1)));
    return "CREATE" + clauseIf(index.unique, "UNIQUE") + " INDEX " + nameSql(index.name) + " ON " + nameSql(table) +
           clauseFor(index, "using", "USING") + " (" + keys.join(", ") + ')' + includeSql(index) +
           clauseFor(index, "nulls not distinct", "NULLS NOT DISTINCT") + storageSql(index) +
           clauseIf(!index.predicate.isEmpty(), "WHERE " + index.predicate);
}

QString storageSql(const Entity &entity)
{
    QStringList settings;
    for (auto each = entity.properties.begin(); each != entity.properties.end(); ++each) {
        if (each.key().startsWith("with "))
            settings << each.key().mid(5) + " = " + *each;
    }
    return clauseIf(!settings.isEmpty(), "WITH (" + settings.join(", ") + ')');
}

QString lastClausesSql(const Table &table)
{
    const QString key = table.properties.value("partition by");
    return clauseIf(!key.isEmpty(), "PARTITION BY " + key.section(' ', 0, 0).toUpper() + ' ' + key.section(' ', 1)) +
           storageSql(table) +
           clauseIf(table.properties.contains("server"), "SERVER " + nameSql(table.properties.value("server")));
}

QStringList accessClauses(const Table &was, const Table &now)
{
    QStringList clauses;
    const auto flag = [&](const char *property, const char *on, const char *off) {
        if (was.properties.contains(property) != now.properties.contains(property))
            clauses << (now.properties.contains(property) ? on : off);
    };
    flag("row level security", "ENABLE ROW LEVEL SECURITY", "DISABLE ROW LEVEL SECURITY");
    flag("forced row level security", "FORCE ROW LEVEL SECURITY", "NO FORCE ROW LEVEL SECURITY");
    if (const QString identity = now.properties.value("replica identity", "default");
        identity != was.properties.value("replica identity", "default"))
        clauses << "REPLICA IDENTITY " + identity.toUpper();
    return clauses;
}

QString boundSql(const Table &partition)
{
    const QString bound = partition.properties.value("partition");
    return bound == u"default" ? "DEFAULT" : withGroupReplaced(bound, "^(for values)", "FOR VALUES");
}

QString viewSql(const Table &view, bool replaces)
{
    const bool isRecursive = !groupIn(view.source.text(), R"(^create\s+(?:or\s+replace\s+)?(recursive)\b)").isEmpty();
    return "CREATE" + clauseIf(replaces, "OR REPLACE") + clauseIf(isRecursive, "RECURSIVE") + ' ' + keywordOf(view) +
           ' ' + nameSql(view) + clauseIf(!namesItsColumns(view), quotedList(Dialect::Postgres, view.columnNames())) +
           storageSql(view) + " AS\n" + view.definition;
}

} // namespace migrascope::ddl::postgres
