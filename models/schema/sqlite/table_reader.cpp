#include "models/schema/sqlite/table_reader.h"

#include "models/schema/referential_action.h"
#include "models/schema/sqlite/clause_reader.h"

namespace migrascope::sql::sqlite {
namespace {

QByteArray createStatement(const RowSource &rows, const QString &name, const QString &kinds)
{
    const QString sql = QString("SELECT sql FROM sqlite_master WHERE name = ? AND type IN (%1)").arg(kinds);
    return rows(sql.toUtf8(), name).value(0).value(0).toString().toUtf8();
}

size_t firstIndexOf(const Tokens &tokens, std::string_view spelling)
{
    return std::ranges::find_if(tokens, [&](const Token &token) { return token.is(spelling); }) - tokens.begin();
}

void readColumns(const RowSource &rows, Table &table)
{
    QMap<int, QString> keyColumns;
    for (
        const QVariantList &row : rows(
            R"(SELECT name, type, "notnull", dflt_value, pk, hidden FROM pragma_table_xinfo(?, 'main') WHERE hidden <> 1)",
            table.name)) {
        Column column;
        column.name = row[0].toString();
        column.type = row[1].toString();
        column.nullable = row[2].toInt() == 0;
        if (!row[3].isNull())
            column.defaultValue = row[3].toString();
        if (row[4].toInt() > 0)
            keyColumns.insert(row[4].toInt(), column.name);
        if (row[5].toInt() != 0)
            column.properties.insert("generated", row[5].toInt() == 2 ? "virtual" : "stored");
        table.columns << column;
    }
    table.hasUnknownColumns = table.columns.isEmpty();
    if (!keyColumns.isEmpty()) {
        Constraint &key = table.constraints.emplace_back();
        key.kind = Constraint::Kind::PrimaryKey;
        key.columns = referencesTo(keyColumns.values());
    }
}

/// Names are given as the referenced table spells them, and its primary key stands in where the key names no columns.
void resolveTarget(const RowSource &rows, Constraint &key)
{
    const QByteArray sql = "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name = ? COLLATE NOCASE";
    const QList<QVariantList> found = rows(sql, key.referencedTable.name);
    if (found.isEmpty())
        return;
    Table target;
    target.name = key.referencedTable.name = found.first().first().toString();
    readColumns(rows, target);
    if (key.referencedColumns.isEmpty() && target.primaryKey())
        key.referencedColumns = target.primaryKey()->columns;
    for (Reference &reference : key.referencedColumns) {
        if (const Column *column = findPart(target.columns, reference.name, Qt::CaseInsensitive))
            reference.name = column->name;
    }
}

void readForeignKeys(const RowSource &rows, Table &table)
{
    const QByteArray sql = R"(SELECT seq, "table", "from", "to", on_delete, on_update
        FROM pragma_foreign_key_list(?, 'main') ORDER BY id DESC, seq)";
    QList<Constraint> keys;
    for (const QVariantList &row : rows(sql, table.name)) {
        Constraint &key = row[0].toInt() == 0 ? keys.emplace_back() : keys.last();
        key.kind = Constraint::Kind::ForeignKey;
        key.referencedTable = {row[1].toString()};
        key.columns << Reference{row[2].toString()};
        if (!row[3].isNull())
            key.referencedColumns << Reference{row[3].toString()};
        else
            key.properties.insert("to the primary key", {});
        key.onDelete = referentialActionNamed(row[4].toString());
        key.onUpdate = referentialActionNamed(row[5].toString());
    }
    for (Constraint &key : keys)
        resolveTarget(rows, key);
    table.constraints << keys;
}

/// The keys' expressions, collations and directions, and the WHERE clause.
void readIndexText(const RowSource &rows, Index &index)
{
    const QByteArray sql = createStatement(rows, index.name, "'index'");
    const Tokens tokens = Tokenizer(Dialect::Sqlite, sql).rest();
    size_t at = firstIndexOf(tokens, "(");
    for (Reference &key : index.columns) {
        const size_t first = ++at;
        while (at < tokens.size() && !tokens[at].isAnyOf({",", ")"}))
            at = closingBracket(tokens, at) + 1;
        if (key.name.isEmpty() && at < tokens.size())
            key.name = spelled(tokens.begin() + first, tokens.begin() + at);
        else if (at < tokens.size() && at > first + 1 && tokens[first + 1].isAnyOf({"collate", "desc"}))
            index.properties.insert(QString("key %1").arg(&key - index.columns.constData() + 1),
                                    spelled(tokens.begin() + first + 1, tokens.begin() + at).toUpper());
    }
    if (at + 2 < tokens.size())
        index.predicate = spelled(tokens.begin() + at + 2, tokens.end());
}

void readIndexes(const RowSource &rows, Table &table)
{
    for (const QVariantList &row :
         rows(R"(SELECT name, "unique", origin FROM pragma_index_list(?, 'main') ORDER BY name)", table.name)) {
        Index index;
        index.name = row[0].toString();
        index.unique = row[1].toInt() != 0;
        index.backsConstraint = row[2].toString() != u"c";
        for (const QVariantList &key : rows("SELECT name FROM pragma_index_info(?, 'main') ORDER BY seqno", index.name))
            index.columns << Reference{key[0].toString()};
        if (!index.backsConstraint)
            readIndexText(rows, index);
        if (row[2].toString() == u"u") {
            Constraint &key = table.constraints.emplace_back();
            key.kind = Constraint::Kind::Unique;
            key.columns = index.columns;
        }
        table.indexes << index;
    }
}

void readChecksAndOptions(const Tokens &tokens, Table &table)
{
    for (size_t i = 2; i + 1 < tokens.size(); ++i) {
        if (!tokens[i].is("check") || !tokens[i + 1].is("("))
            continue;
        Constraint &check = table.constraints.emplace_back();
        check.name = tokens[i - 2].is("constraint") ? tokens[i - 1].value() : QString();
        check.expression = spelled(tokens.begin() + i + 1,
                                   tokens.begin() + std::min(closingBracket(tokens, i + 1) + 1, tokens.size()));
        for (const QString &name : namesIn({tokens.begin() + i + 1, tokens.begin() + closingBracket(tokens, i + 1)})) {
            if (const Column *column = findPart(std::as_const(table.columns), name, Qt::CaseInsensitive))
                check.columns << Reference{column->name};
        }
    }
    if (const size_t module = firstIndexOf(tokens, "using");
        tokens.size() > 1 && tokens[1].is("virtual") && module + 1 < tokens.size()) {
        table.properties.insert("using", tokens[module + 1].value());
        table.properties.insert("arguments", spelled(tokens.begin() + module + 2, tokens.end()));
    } else {
        readClauses(tokens, table);
    }
    for (size_t i = closingBracket(tokens, firstIndexOf(tokens, "(")); i < tokens.size(); ++i) {
        if (tokens[i].isAnyOf({"strict", "rowid"}))
            table.properties.insert(tokens[i].is("strict") ? "strict" : "without rowid", {});
    }
}

} // namespace

Table readTable(const RowSource &rows, const QString &name)
{
    Table table;
    table.name = name;
    readColumns(rows, table);
    const QByteArray sql = createStatement(rows, name, "'table', 'view'");
    const Tokens tokens = Tokenizer(Dialect::Sqlite, sql).rest();
    if (tokens.size() > 1 && tokens[1].is("view")) {
        table.kind = Table::Kind::View;
        if (const size_t list = firstIndexOf(tokens, "("), query = firstIndexOf(tokens, "as"); list < query)
            table.properties.insert("columns", spelled(tokens.begin() + list, tokens.begin() + query));
        table.definition =
            QString::fromUtf8(sql.mid(tokens[std::min(firstIndexOf(tokens, "as"), tokens.size() - 1)].end())).trimmed();
        return table;
    }
    readForeignKeys(rows, table);
    readIndexes(rows, table);
    readChecksAndOptions(tokens, table);
    return table;
}

} // namespace migrascope::sql::sqlite
