#include "formats/sql/undo/text_rewriter.h"

#include "models/schema/ddl/quoting.h"
#include "models/schema/ddl/transition.h"
#include "models/schema/tokens/tokenizer.h"

#include <algorithm>

namespace migrascope::sql::undo {
namespace {

class Rewriter {
public:
    Rewriter(Dialect dialect, const QString &text)
        : m_dialect(dialect), m_text(text.toUtf8()), m_tokens(Tokenizer(dialect, m_text).rest())
    {
    }
    Q_DISABLE_COPY_MOVE(Rewriter)
    ~Rewriter() = default;

    qsizetype size() const { return std::ssize(m_tokens); }
    Token at(qsizetype i) const { return i >= 0 && i < size() ? m_tokens[i] : Token(); }
    QString nameAt(qsizetype i) const
    {
        const Token token = at(i);
        return !token.isName()                                                     ? QString()
               : token.kind == Token::Kind::Word && m_dialect == Dialect::Postgres ? token.value().toLower()
                                                                                   : token.value();
    }

    /// The name of the table that `qualifier.` stands for.
    QString tableBehind(const QString &qualifier, const QStringList &tables) const
    {
        for (qsizetype i = 0; i < size(); ++i) {
            if (tables.contains(nameAt(i)) && nameAt(at(i + 1).is("as") ? i + 2 : i + 1) == qualifier)
                return nameAt(i);
        }
        return qualifier;
    }

    void replace(qsizetype first, qsizetype last, const QString &text)
    {
        m_edits.insert(at(first).begin, {at(last).end(), text});
    }

    QString result() const
    {
        QByteArray text;
        int copied = 0;
        for (auto edit = m_edits.begin(); edit != m_edits.end(); ++edit) {
            if (edit.key() < copied)
                continue;
            text += m_text.mid(copied, edit.key() - copied) + edit->second.toUtf8();
            copied = edit->first;
        }
        return QString::fromUtf8(text + m_text.mid(copied));
    }

private:
    Dialect m_dialect;
    QByteArray m_text;
    Tokens m_tokens;
    QMap<int, std::pair<int, QString>> m_edits;
};

void renameWhole(Rewriter &text, const QString &former, const QString &space, const QString &name, bool isTable)
{
    for (qsizetype i = 0; i < text.size(); ++i) {
        const qsizetype first = text.at(i - 1).is(".") ? i - 2 : i;
        const Token before = text.at(first - 1);
        if (text.nameAt(i) != former || before.is("as"))
            continue;
        if (isTable && text.at(i + 1).is("."))
            text.replace(first, i, ddl::quoted(Dialect::Postgres, name));
        else if (isTable ? before.isAnyOf({"from", "join", ",", "only", "(", "into", "update", "table"})
                         : text.at(i + 1).is("(") || before.is(":"))
            text.replace(first, i, ddl::quoted(Dialect::Postgres, space, name));
    }
}

void renameColumn(Rewriter &text, const QString &table, const QStringList &tables, const QString &former,
                  const QString &name)
{
    for (qsizetype i = 0; i < text.size(); ++i) {
        if (text.nameAt(i) != former ||
            text.at(i - 1).isAnyOf({"as", ":", "from", "join", "trigger", "policy", "rule"}) ||
            text.at(i + 1).isAnyOf({"(", "."}))
            continue;
        const QString owner = text.at(i - 1).is(".") ? text.tableBehind(text.nameAt(i - 2), tables) : table;
        if (owner == table || !tables.contains(owner))
            text.replace(i, i, ddl::quoted(Dialect::Postgres, name));
    }
}

/// Only the types in a function's head are bound, unless its body is no string.
void renameInSignature(Rewriter &text, const QString &former, const QString &name)
{
    for (qsizetype i = 0; i < text.size(); ++i) {
        const qsizetype first = text.at(i - 1).is(".") ? i - 2 : i;
        const bool isType =
            text.at(first - 1).isAnyOf({"returns", "setof"}) || text.at(i + 1).isAnyOf({",", ")", "[", "default", "="});
        if (text.nameAt(i) == former && isType)
            text.replace(first, i, name);
    }
}

bool losesColumn(const Table &table, const Schema &later)
{
    return !table.isView() && later.table(table.id) && std::ranges::any_of(table.columns, [&](const Column &column) {
        return !ddl::entityAt(later, {table.id, column.id});
    });
}

/// PostgreSQL records the columns that a view uses. On MySQL the view's own columns tell.
QStringList columnsBehindStar(Dialect dialect, const Table &view, const Table &table)
{
    QStringList names;
    for (const Column &column : table.columns) {
        if (dialect == Dialect::Postgres ? view.uses.contains(Dependency{table.id, column.id})
                                         : view.column(column.name) != nullptr)
            names << ddl::quoted(dialect, column.name);
    }
    return names;
}

} // namespace

QString withPresentNames(const Schema &schema, const Entity &user, const QString &text, const FormerNames &names)
{
    if (names.isEmpty() || user.uses.isEmpty())
        return text;
    QStringList tables;
    for (const Dependency &used : user.uses) {
        if (const TablePtr table = schema.table(used.object))
            tables << names.value(table->id, table->name);
    }
    const bool isFunction = schema.object(user.id) && schema.object(user.id)->kind == NamedObject::Kind::Function;
    Rewriter rewriter(Dialect::Postgres, text);
    for (const Dependency &used : user.uses) {
        const TablePtr table = schema.table(used.object);
        const NamedObjectPtr object = schema.object(used.object);
        if (names.contains(used.object) && (object || (table && !isFunction)))
            renameWhole(rewriter, names.value(used.object), table ? table->space : object->space,
                        table ? table->name : object->name, table != nullptr);

        if (names.contains(used.object) && (table || object) && isFunction)
            renameInSignature(rewriter, names.value(used.object),
                              ddl::quoted(Dialect::Postgres, table ? table->space : object->space,
                                          table ? table->name : object->name));
        if (const Column *column = table && names.contains(used.part) ? findPart(table->columns, used.part) : nullptr)
            renameColumn(rewriter, names.value(table->id, table->name), tables, names.value(used.part), column->name);
    }
    return rewriter.result();
}

QString withStarsExpanded(Dialect dialect, const Schema &schema, const Schema &later, const Table &view,
                          const QString &query)
{
    Rewriter text(dialect, query);
    QHash<QString, TablePtr> tables;
    for (const Dependency &used : view.uses) {
        if (const TablePtr table = schema.table(used.object))
            tables.insert(table->name, table);
    }
    for (qsizetype i = 0; dialect == Dialect::MySql && i < text.size(); ++i) {
        if (const TablePtr table =
                text.at(i - 1).isAnyOf({"from", "join"}) ? schema.table(view.space, text.nameAt(i)) : nullptr)
            tables.insert(table->name, table);
    }
    for (qsizetype i = 0; i < text.size(); ++i) {
        const bool isQualified = text.at(i - 1).is(".");
        const qsizetype first = isQualified ? i - 2 : i;
        if (!text.at(i).is("*") || !text.at(first - 1).isAnyOf({"select", "distinct", ","}))
            continue;
        const TablePtr table = isQualified          ? tables.value(text.tableBehind(text.nameAt(first), tables.keys()))
                               : tables.size() == 1 ? *tables.begin()
                                                    : nullptr;
        const QStringList columns = table ? columnsBehindStar(dialect, view, *table) : QStringList();
        const QString prefix = isQualified ? ddl::quoted(dialect, text.nameAt(first)) + '.' : QString();
        if (!columns.isEmpty() &&
            (columns.size() < table->columns.size() || (dialect == Dialect::Postgres && losesColumn(*table, later))))
            text.replace(first, i, prefix + columns.join(", " + prefix));
    }
    return text.result();
}

} // namespace migrascope::sql::undo
