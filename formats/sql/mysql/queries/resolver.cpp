#include "formats/sql/mysql/queries/resolver.h"

#include "formats/sql/mysql/statements.h"
#include "formats/sql/mysql/tables/table_edit.h"
#include "formats/sql/session/slip.h"

namespace migrascope::sql::mysql {
namespace {

struct Member {
    QString alias;
    Relation relation;
    /// Null for a derived table.
    TablePtr table{};
    bool isOptional = false;
};

/// What the names in one query block can mean.
struct Scope {
    const Scope *outer = nullptr;
    QList<Member> commonTables{};
    QList<Member> members{};
    QStringList resultNames{};
};

Relation relationOf(const Execution &run, const TablePtr &table)
{
    return table ? Relation{table->columns,
                            !table->hasUnknownColumns && (!table->isView() || !run.schema.doubtAbout(table->name))}
                 : Relation();
}

/// Only where the two servers agree, and whatever the arguments are.
Column columnOfExpression(const Expression &value)
{
    Column column;
    column.properties.insert("expression", {});
    if (value.isCall("count") || value.isCall("count distinct"))
        column.type = "bigint";
    else if (value.kind == Expression::Kind::String && !value.name.isEmpty())
        column.type = QString("varchar(%1)").arg(value.name.text.size());
    column.nullable = column.type.isEmpty() && value.kind != Expression::Kind::Number;
    return column;
}

/// Which columns USING and NATURAL make one is not followed, so no name is listed twice and the list is incomplete.
Relation merged(const Relation &relation)
{
    Relation result;
    for (const Column &column : relation.columns) {
        if (!findNamed(result.columns, column.name))
            result.columns << column;
    }
    return result;
}

class Resolver {
public:
    explicit Resolver(const Execution &run) : m_run(run) {}

    bool usesTemporaryTable() const { return m_usesTemporaryTable; }

    /// Leaves in `scope` what the query's own clauses see.
    Relation query(const Query &query, Scope &scope)
    {
        for (const Source &common : query.commonTables) {
            // While its own query is read, a recursive one has no known columns.
            scope.commonTables << Member{common.alias, {}};
            const Relation relation = derived(common, scope);
            scope.commonTables.last().relation = relation;
        }
        if (!query.branches.empty())
            return branches(query, scope);
        for (const Source &source : query.sources)
            scope.members << member(source, scope);
        Relation result{.isComplete = !query.hasUnknownColumns};
        for (const SelectItem &item : query.items) {
            addItem(item, scope, result);
            if (item.value.kind == Expression::Kind::Star && item.value.name.qualifier.isEmpty() && query.mergesColumns)
                result = merged(result);
            // A subquery may use the name of an earlier item.
            if (item.value.kind != Expression::Kind::Column || item.name.text != item.value.name.text)
                m_earlierNames << item.name.text;
        }
        if (query.where)
            check(*query.where, scope);
        for (const Expression &condition : query.joinConditions)
            check(condition, scope);
        for (const SelectItem &item : query.items)
            scope.resultNames << item.name.text;
        for (const Expression &expression : query.trailing)
            check(expression, scope);
        return result;
    }

    void check(const Expression &expression, const Scope &scope)
    {
        if (expression.kind == Expression::Kind::Column)
            column(expression.name, scope);
        if (expression.query) {
            Scope inner{&scope};
            query(*expression.query, inner);
        }
        for (const Expression &operand : expression.operands)
            check(operand, scope);
    }

private:
    Relation derived(const Source &source, const Scope &scope)
    {
        Scope inner{&scope};
        Relation relation = source.query ? query(*source.query, inner) : Relation();
        if (!source.columnAliases.isEmpty()) {
            relation.columns.resize(source.columnAliases.size());
            for (qsizetype i = 0; i < relation.columns.size(); ++i)
                relation.columns[i].name = source.columnAliases.at(i);
            relation.isComplete = true;
        }
        return relation;
    }

    Relation branches(const Query &whole, Scope &scope)
    {
        std::optional<Relation> result;
        for (const QueryPtr &branch : whole.branches) {
            Scope inner{&scope};
            const Relation next = query(*branch, inner);
            if (whole.branches.size() == 1)
                scope.members = inner.members;
            if (!result)
                result = next;
            for (qsizetype i = 0; i < result->columns.size(); ++i) {
                Column &column = result->columns[i];
                column.nullable |= next.columns.value(i).nullable;
                column.type = column.type == next.columns.value(i).type ? column.type : QString();
            }
        }
        return *result;
    }

    Member member(const Source &source, const Scope &scope)
    {
        if (source.table.isEmpty())
            return {source.alias, derived(source, scope), nullptr, source.isOptional};
        for (const Scope *each = &scope; each && source.table.qualifier.isEmpty(); each = each->outer) {
            for (const Member &common : each->commonTables) {
                if (sameName(common.alias, source.table.text))
                    return {source.alias, common.relation, nullptr, source.isOptional};
            }
        }
        // A table of this name in the history's own database says nothing of another database's.
        const TablePtr table = liesOutsideHistory(m_run, source.table) ? nullptr : requireTable(m_run, source.table);
        m_usesTemporaryTable |= table && isTemporary(*table);
        return {source.alias, relationOf(m_run, table), table, source.isOptional};
    }

    static Column selected(const Member &member, Column column)
    {
        column.nullable |= member.isOptional;
        if (member.table && ColumnType::of(column.type).hasCharacterSet()) {
            const Column stored = column;
            column.properties.insert("character set", characterSetOf(*member.table, stored));
            column.properties.insert("collation", collationOf(*member.table, stored));
        }
        return column;
    }

    void addItem(const SelectItem &item, const Scope &scope, Relation &result)
    {
        const Name &name = item.value.name;
        if (item.value.kind != Expression::Kind::Star) {
            const bool isColumn = item.value.kind == Expression::Kind::Column;
            if (!isColumn)
                check(item.value, scope);
            Column value = isColumn ? column(name, scope) : columnOfExpression(item.value);
            value.name = item.name.text;
            value.source = item.name.span;
            result.columns << value;
            return;
        }
        bool found = false;
        for (const Member &member : scope.members) {
            if (!name.qualifier.isEmpty() && !sameName(member.alias, name.qualifier))
                continue;
            found = true;
            result.isComplete &=
                member.relation.isComplete && !(member.table && m_run.schema.doubtAbout(member.table->name));
            for (const Column &each : member.relation.columns) {
                if (!each.properties.contains("invisible")) {
                    result.columns << selected(member, each);
                    result.columns.last().source = name.span.isValid() ? name.span : m_run.span;
                }
            }
        }
        result.isComplete &= found;
    }

    /// A column without a name or type if it is not found.
    Column column(const Name &name, const Scope &innermost)
    {
        const bool isBare = name.qualifier.isEmpty();
        if (isBare && (m_run.locals.contains(name.text.toLower()) || sameName(name.text, "_rowid")))
            return {};
        QList<const Member *> candidates;
        for (const Scope *scope = &innermost; scope; scope = scope->outer) {
            for (const Member &member : scope->members) {
                if (!isBare && !sameName(member.alias, name.qualifier))
                    continue;
                if (const Column *found = findNamed(member.relation.columns, name.text))
                    return selected(member, *found);
                candidates << &member;
            }
            if (isBare && (scope->resultNames.contains(name.text, Qt::CaseInsensitive) ||
                           (scope != &innermost && m_earlierNames.contains(name.text, Qt::CaseInsensitive))))
                return {};
        }
        const auto mayHaveIt = [](const Member *member) {
            return !member->relation.isComplete ||
                   (member->table && member->table->properties.contains("system versioning"));
        };
        // A qualifier that is no table may be a sequence or a row variable.
        if (!candidates.isEmpty() && std::ranges::none_of(candidates, mayHaveIt))
            refuseColumn(name, candidates);
        return {};
    }

    void refuseColumn(const Name &name, const QList<const Member *> &candidates) const
    {
        QStringList tables;
        QStringList columns;
        for (const Member *member : candidates) {
            tables << (member->table ? member->table->name : member->alias);
            for (const Column &each : member->relation.columns)
                columns << each.name;
        }
        tables.removeDuplicates();
        const QString message = tables.size() == 1 ? Tr::tr(R"(Column "%1" of "%2" does not exist)")
                                                   : Tr::tr("Column \"%1\" is in none of the tables %2");
        m_run.refuse(rule::unknownColumn, name.span, message.arg(name.text, tables.join(", ")), tables,
                     Slip{Dialect::MySql, name.span, name.text}.forName(columns));
    }

    const Execution &m_run;
    QStringList m_earlierNames;
    bool m_usesTemporaryTable = false;
};

void checkWidths(const Execution &run, const Insert &insert, const TablePtr &table, const Relation &result)
{
    const auto isVisible = [](const Column &column) { return !column.properties.contains("invisible"); };
    if (!table || (!insert.columns && table->hasUnknownColumns))
        return;
    const qsizetype wanted = insert.columns ? insert.columns->size() : std::ranges::count_if(table->columns, isVisible);
    QMap<qsizetype, Span> widths = insert.rowWidths;
    if (result.isComplete)
        widths.insert(result.columns.size(), insert.table.span);
    for (auto width = widths.begin(); width != widths.end(); ++width) {
        if (width.key() != wanted && (width.key() > 0 || insert.columns)) {
            return run.refuse(rule::invalidSchema, *width,
                              Tr::tr("The number of values is %1, and the number of columns is %2")
                                  .arg(QString::number(width.key()), QString::number(wanted)),
                              {table->name});
        }
    }
}

} // namespace

Relation resolve(const Execution &run, const Query &query)
{
    Resolver resolver(run);
    Scope scope;
    Relation result = resolver.query(query, scope);
    result.usesTemporaryTable = resolver.usesTemporaryTable();
    return result;
}

void resolve(const Execution &run, const Expression &expression)
{
    Resolver(run).check(expression, {});
}

void replayStatement(const Execution &run, const Insert &statement)
{
    const size_t known = run.findings.size();
    const TablePtr table = liesOutsideHistory(run, statement.table) ? nullptr : requireTable(run, statement.table);
    for (const Name &column : table ? statement.columns.value_or(QList<Name>()) : QList<Name>())
        requireColumn(run, *table, column);
    Resolver resolver(run);
    Scope scope;
    const Relation result = statement.query ? resolver.query(*statement.query, scope) : Relation();
    if (!run.hasErrorSince(known))
        checkWidths(run, statement, table, result);
    scope.members << Member{statement.table.text, relationOf(run, table), table};
    if (!statement.rowAlias.isEmpty() || (statement.query && statement.query->branches.size() > 1))
        scope.members << Member{statement.rowAlias, {}};
    for (const Expressions *list : {&statement.values, &statement.updates}) {
        for (const Expression &expression : *list)
            resolver.check(expression, scope);
    }
}

} // namespace migrascope::sql::mysql
