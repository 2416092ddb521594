#include "models/schema/ddl/mysql/table_sql.h"

#include "models/schema/ddl/quoting.h"

#include <algorithm>

namespace migrascope::ddl::mysql {
namespace {

QString commentClause(const Entity &entity)
{
    return clauseIf(!entity.comment.isEmpty(), "COMMENT " + literal(Dialect::MySql, entity.comment));
}

bool holdsText(const Column &column)
{
    return !groupIn(column.type, R"(^(\w*char|\w*text|enum|set)\b)").isEmpty();
}

/// "default" stands for what the database or the character set comes with, which has no name here.
QString characterSetSql(const Table &table, const Column &column)
{
    const QString collation = column.properties.value("collation", "default");
    const bool resetsCollation = column.properties.value("collation") == u"default";
    const QString set =
        column.properties.value("character set", resetsCollation ? table.properties.value("character set") : QString());
    return clauseIf(!set.isEmpty() && set != u"default", "CHARACTER SET " + set) +
           clauseIf(collation != u"default", "COLLATE " + collation);
}

/// MySQL 8 has no display widths, so none is recorded, but MariaDB keeps the one that was written.
QString typeSql(const Column &column)
{
    const QString width = groupIn(column.source.text(), '^' + namePattern() + R"(\s+\w*int(?:eger)?\s*(\(\d+\)))");
    const QString base = column.type.section(' ', 0, 0);
    return base.endsWith("int") ? base + width + column.type.mid(base.size()) : column.type;
}

QString checkSql(const Constraint &check)
{
    return "CHECK (" + check.expression + ')' + clauseFor(check, "not enforced", "NOT ENFORCED");
}

QString definitionSql(const Table &table, const Column &column, const QString &characterSet)
{
    QString sql = typeSql(column) + characterSet + clauseFor(column, "compressed", "COMPRESSED").section(' ', 0, 1);
    if (column.properties.contains("generated"))
        sql += " GENERATED ALWAYS AS (" + column.properties.value("generated") + ')' +
               (column.properties.contains("stored") ? " STORED" : " VIRTUAL");
    // Older servers make a timestamp NOT NULL unless told otherwise.
    sql += !column.nullable ? " NOT NULL" : clauseIf(column.type.startsWith("timestamp"), "NULL");
    sql += clauseIf(column.defaultValue.has_value(), "DEFAULT " + column.defaultValue.value_or(QString()));
    for (const QString property : {"on update", "auto_increment", "invisible", "srid", "column_format", "storage"})
        sql += clauseFor(column, property, property.toUpper());
    sql += commentClause(column);
    for (const Constraint &check : table.constraints) {
        if (check.properties.value("column") == column.name)
            sql += ' ' + checkSql(check);
    }
    return sql;
}

QString optionSql(const QString &name, const QString &value)
{
    static const QStringList texts{"compression",     "connection", "data directory",
                                   "index directory", "encryption", "password"};
    if (name == u"system versioning")
        return "WITH SYSTEM VERSIONING";
    return name.toUpper() + '=' +
           (texts.contains(name)    ? literal(Dialect::MySql, value)
            : value.startsWith('(') ? value
                                    : value.toUpper());
}

QString resetSql(const QString &name)
{
    static const QStringList numbers{"avg_row_length", "checksum", "delay_key_write",
                                     "key_block_size", "max_rows", "min_rows"};
    if (name == u"system versioning")
        return "DROP SYSTEM VERSIONING";
    return name == u"engine" ? "ENGINE=InnoDB" : name.toUpper() + (numbers.contains(name) ? "=0" : "=DEFAULT");
}

} // namespace

QString nameSql(const QString &name)
{
    return quoted(Dialect::MySql, name);
}

QString nameSql(const Table &table)
{
    return quoted(Dialect::MySql, table.space, table.name);
}

QString columnSql(const Table &table, const Column &column)
{
    return nameSql(column.name) + ' ' + definitionSql(table, column, characterSetSql(table, column));
}

QString shapeOf(const Table &table, const Column &column)
{
    const bool hasOwn = column.properties.contains("character set") || column.properties.contains("collation");
    const QString set = column.properties.value("character set", table.properties.value("character set", "default"));
    const QString collation = (hasOwn ? column.properties : table.properties).value("collation", "default");
    return normalized(Dialect::MySql, definitionSql(table, column, clauseIf(holdsText(column), set + ' ' + collation)));
}

QString indexSql(const Index &index)
{
    QStringList keys;
    for (const Reference &key : index.columns) {
        const QString position = QString::number(keys.size() + 1);
        const QString prefix = index.properties.value("prefix " + position);
        keys << (key.id == 0 && key.name.startsWith('(') ? key.name : nameSql(key.name)) +
                    (prefix.isEmpty() ? QString() : '(' + prefix + ')') +
                    clauseIf(index.properties.contains("key " + position), "DESC");
    }
    const QString kind = index.unique ? "UNIQUE" : index.properties.value("using").toUpper();
    return (index.backsConstraint ? "PRIMARY KEY" : (kind + " INDEX ").trimmed() + ' ' + nameSql(index.name)) + " (" +
           keys.join(", ") + ')' + commentClause(index) +
           clauseFor(index, "invisible",
                     groupIn(index.source.text(), R"(\b(ignored)\b)").isEmpty() ? "INVISIBLE" : "IGNORED");
}

QString constraintSql(const Schema &schema, const Table &table, const Constraint &constraint)
{
    const QString name = "CONSTRAINT " + nameSql(constraint.name) + ' ';
    if (isForeignKey(constraint))
        return name + foreignKeyClause(Dialect::MySql, constraint, schema);
    int number = 1;
    for (const Constraint &other : table.constraints) {
        if (other.id == constraint.id)
            break;
        number += other.name == QString("CONSTRAINT_%1").arg(number) ? 1 : 0;
    }
    return (constraint.name == QString("CONSTRAINT_%1").arg(number) ? QString() : name) + checkSql(constraint);
}

bool isTableCheck(const Constraint &constraint)
{
    return constraint.kind == Constraint::Kind::Check && !constraint.properties.contains("column");
}

bool hasMadeUpName(const Constraint &check)
{
    return isTableCheck(check) && check.name.startsWith("CONSTRAINT_");
}

const Constraint *keyMaking(const Table &table, const Index &index)
{
    const auto found = std::ranges::find_if(table.constraints, [&](const Constraint &key) {
        // A key to its own table may need that index before it can make it.
        return isForeignKey(key) && key.referencedTable.id != table.id && key.name == index.name &&
               namesOf(key.columns) == namesOf(index.columns);
    });
    return found != table.constraints.end() && index.properties.contains("implicit") ? &*found : nullptr;
}

QStringList optionsSql(const Table &was, const Table &now)
{
    static const QStringList apart{"character set", "collation", "partition by", "first partitions"};
    QStringList options;
    for (const QString &name : was.properties.keys()) {
        if (!apart.contains(name) && !now.properties.contains(name))
            options << resetSql(name);
    }
    for (auto each = now.properties.begin(); each != now.properties.end(); ++each) {
        if (!apart.contains(each.key()) &&
            (!was.properties.contains(each.key()) || was.properties.value(each.key()) != *each))
            options << optionSql(each.key(), *each);
    }
    const auto characterSet = [](const Table &table) {
        return "DEFAULT CHARSET=" + table.properties.value("character set", "DEFAULT") +
               clauseIf(table.properties.contains("collation"), "COLLATE=" + table.properties.value("collation"));
    };
    if (characterSet(was) != characterSet(now))
        options << characterSet(now);
    if (was.comment != now.comment)
        options << "COMMENT=" + literal(Dialect::MySql, now.comment);
    return options;
}

QString partitioningSql(const Table &table)
{
    return (clauseFor(table, "partition by", "PARTITION BY") + clauseFor(table, "first partitions", {})).trimmed();
}

QString tableSql(const Schema &schema, const Table &table, const QList<ObjectId> &postponed)
{
    QStringList elements;
    for (const Column &column : table.columns)
        elements << columnSql(table, column);
    for (const Index &index : table.indexes) {
        if (!keyMaking(table, index))
            elements << indexSql(index);
    }
    for (const Constraint &constraint : table.constraints) {
        if ((isForeignKey(constraint) || isTableCheck(constraint)) && !postponed.contains(constraint.id))
            elements << constraintSql(schema, table, constraint);
    }
    const QString options = (optionsSql({}, table) << partitioningSql(table)).join(' ').trimmed();
    return "CREATE TABLE " + nameSql(table) + ' ' + bracketedLines(elements) + clauseIf(!options.isEmpty(), options);
}

} // namespace migrascope::ddl::mysql
