#include "tests/support/engines/random_statements.h"

#include <QRegularExpression>

namespace migrascope::testing {
namespace {

/// The choices for each kind of piece, divided by bars. One that is listed more often is drawn more often.
const QHash<QString, QString> grammar{
    {"new table", "ta|tb|tc|td|Te"},
    {"new column", "a|b|c|d|e|f|g|h|B"},
    {"new index", "i1|i2|i3|a|b|a_2|k1"},
    {"new key", "k1|k2|k3|k4|i1"},
    {"new check", "c1|c2|c3"},
    {"view", "v1|v2"},
    {"type", "int|int|int|int|int|int|INTEGER(5)|int unsigned|bigint|boolean|varchar(20)|varchar(20)|varchar(40)|"
             "varchar(900)|char(8)|text|mediumblob|decimal(8,2)|numeric|double precision|datetime(3)|timestamp|date|"
             "enum('x','y')|binary(4)"},
    {"attribute", "||||||||NOT NULL|NOT NULL|NULL|DEFAULT NULL|DEFAULT '1'|NOT NULL DEFAULT '1'|UNIQUE|COMMENT 'note'|"
                  "NOT NULL DEFAULT NULL"},
    {"definition", "{type} {attribute}|{type} {attribute}|{type} {attribute}|{type} {attribute}|{type} {attribute}|"
                   "{type} {attribute}|{type} {attribute}|{type} {attribute}|{special}"},
    {"special", "int PRIMARY KEY|int AUTO_INCREMENT UNIQUE|int AUTO_INCREMENT|serial|int INVISIBLE"},
    {"place", "||| FIRST| AFTER {column}"},
    {"part", "{column}|{column}|{column}|{column}|{column}|{column}|{column}|{column} DESC|{column}(4)"},
    {"parts", "{part}|{part}|{part}, {part}"},
    {"action", "||||ON DELETE CASCADE|ON DELETE SET NULL|ON UPDATE CASCADE ON DELETE RESTRICT"},
    {"element", "PRIMARY KEY ({parts})|KEY ({parts})|INDEX {new index} ({parts})|UNIQUE ({parts})|"
                "CONSTRAINT {new index} UNIQUE KEY ({parts})|{foreign key}|{foreign key}|{foreign key}|{foreign key}|"
                "CHECK ({column} IS NOT NULL)|CONSTRAINT {new check} CHECK ({column} IS NULL OR {column} IS NULL)"},
    {"clause",
     "ADD {new column} {definition}{place}|ADD COLUMN {new column} {definition}{place}|"
     "ADD COLUMN IF NOT EXISTS {new column} {type}|ADD ({new column} {type}, {new column} {type})|"
     "DROP {column}|DROP COLUMN IF EXISTS {column}|MODIFY {column} {definition}{place}|"
     "MODIFY {column} {definition}|CHANGE {column} {new column} {definition}{place}|"
     "RENAME COLUMN {column} TO {new column}|ALTER {column} SET DEFAULT '1'|ALTER COLUMN {column} DROP DEFAULT|"
     "ADD {element}|ADD {element}|ADD {element}|ADD {element}|ADD {element}|ADD {foreign key}|"
     "ADD INDEX IF NOT EXISTS {new index} ({parts})|DROP PRIMARY KEY|DROP INDEX {index}|"
     "DROP KEY IF EXISTS {index}|DROP FOREIGN KEY {key}|"
     "RENAME INDEX {index} TO {new index}|COMMENT = 'changed'"},
    {"statement", "{create table}|{create table}|ALTER TABLE {table} {clause}|ALTER TABLE {table} {clause}|"
                  "ALTER TABLE {table} {clause}|ALTER TABLE {table} {clause}|ALTER TABLE {table} {clause}|"
                  "ALTER TABLE {table} {clause}|ALTER TABLE {table} {clause}|ALTER TABLE {table} {clause}, {clause}|"
                  "ALTER TABLE {table} {clause}, {clause}|ALTER TABLE {table} ADD {foreign key}|{rare}|{rare}|{rare}"},
    {"rare",
     "CREATE INDEX {new index} ON {table} ({parts})|CREATE UNIQUE INDEX {new index} ON {table} ({parts})|"
     "ALTER TABLE {table} DROP CONSTRAINT {constraint}|"
     "DROP INDEX {index} ON {table}|DROP TABLE {table}|DROP TABLE IF EXISTS {new table}|TRUNCATE {table}|"
     "RENAME TABLE {table} TO {new table}|ALTER TABLE {table} RENAME TO {new table}|"
     "CREATE TABLE {new table} LIKE {table}|CREATE TABLE {new table} AS SELECT {column}, {column} FROM {table}|"
     "CREATE VIEW {view} AS SELECT {column} FROM {table}|CREATE OR REPLACE VIEW {view} AS SELECT * FROM {table}|"
     "DROP VIEW {view}|UPDATE {table} SET {column} = {column}|DELETE FROM {table} WHERE {column} IS NULL|"
     "CREATE TRIGGER {new check} BEFORE INSERT ON {table} FOR EACH ROW SET @seen = 1|DROP TRIGGER {new check}"}};

template <typename Parts>
QStringList quotedNamesOf(const Parts &parts)
{
    QStringList names;
    for (const auto &part : parts)
        names << '`' + part.name + '`';
    return names;
}

} // namespace

QString RandomMySql::next(const Schema &catalog)
{
    m_catalog = catalog;
    QList<TablePtr> tables = catalog.tables();
    tables.removeIf([](const TablePtr &table) { return table->isView(); });
    if (tables.isEmpty())
        return createTable();
    m_table = *tables.at(m_random.bounded(static_cast<int>(tables.size())));
    // MariaDB gives a column that is dropped and added again the key length of the old one, which replay does not copy.
    for (;;) {
        const QString sql = piece("statement");
        static const QRegularExpression dropped(R"(DROP (?:COLUMN IF EXISTS )?(\w)\b)");
        const QString column = dropped.match(sql).captured(1);
        if (column.isEmpty() ||
            !sql.contains(QRegularExpression(R"((ADD|COLUMN|TO|CHANGE \w|,) \(?)" + column + R"(\b)",
                                             QRegularExpression::CaseInsensitiveOption)))
            return sql;
    }
}

QString RandomMySql::expand(const QString &pattern)
{
    QString text = pattern.section('{', 0, 0);
    for (const QString &rest : pattern.split('{').mid(1))
        text += piece(rest.section('}', 0, 0)) + rest.section('}', 1);
    return text;
}

QString RandomMySql::existing(const QStringList &names, const QString &kind)
{
    return names.isEmpty() || chance(4) ? piece(kind) : oneOf(names);
}

QString RandomMySql::piece(const QString &kind)
{
    if (kind == "table")
        return existing({m_table.name}, "new table");
    if (kind == "column")
        return existing(m_table.columnNames(), "new column");
    if (kind == "index")
        return existing(quotedNamesOf(m_table.indexes), "new index");
    if (kind == "key" || kind == "constraint") {
        // MariaDB sometimes ignores DROP CONSTRAINT for a foreign key.
        QList<Constraint> constraints = m_table.constraints;
        constraints.removeIf(
            [&](const Constraint &each) { return (each.kind == Constraint::Kind::ForeignKey) != (kind == "key"); });
        return existing(quotedNamesOf(constraints), kind == "key" ? "new key" : "new check");
    }
    if (kind == "create table")
        return createTable();
    return kind == "foreign key" ? foreignKey() : expand(oneOf(grammar.value(kind).split('|')));
}

QString RandomMySql::createTable()
{
    m_table = {};
    m_table.name = piece("new table");
    QStringList elements;
    for (const char *name : {"a", "b", "c", "d"}) {
        const QString definition = elements.isEmpty() && chance(60) ? "int PRIMARY KEY" : piece("definition");
        m_table.columns << Column{{.name = name}, definition.section(' ', 0, 0)};
        elements << name + (' ' + definition);
    }
    while (chance(55))
        elements << piece("element");
    return QString("CREATE TABLE %1 (%2) CHARSET utf8mb4").arg(m_table.name, elements.join(", "));
}

/// Mostly to the start of an index, and from columns of the same types.
QString RandomMySql::foreignKey()
{
    const QList<TablePtr> tables = m_catalog.tables();
    const Table parent = tables.isEmpty() ? m_table : *tables.at(m_random.bounded(static_cast<int>(tables.size())));
    QStringList referenced{existing(parent.columnNames(), "new column")};
    if (!parent.indexes.isEmpty() && chance(90))
        referenced = namesOf(parent.indexes.at(m_random.bounded(static_cast<int>(parent.indexes.size()))).columns)
                         .mid(0, chance(50) ? 1 : 2);
    QStringList columns;
    for (const QString &name : std::as_const(referenced)) {
        QStringList alike;
        for (const Column &column : std::as_const(m_table.columns)) {
            if (parent.column(name) && parent.column(name)->type == column.type)
                alike << column.name;
        }
        columns << (alike.isEmpty() || chance(10) ? piece("column") : oneOf(alike));
    }
    const QString name = chance(50) ? expand("CONSTRAINT {new key} ") : QString();
    return QString("%1FOREIGN KEY (%2) REFERENCES %3 (%4) %5")
        .arg(name, columns.join(", "), parent.name, referenced.join(", "), piece("action"));
}

} // namespace migrascope::testing
