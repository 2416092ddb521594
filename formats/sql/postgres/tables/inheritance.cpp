#include "formats/sql/postgres/tables/inheritance.h"

#include "formats/sql/postgres/tables/columns.h"
#include "formats/sql/postgres/tables/constraints.h"

namespace migrascope::sql::postgres {
namespace {

/// Why `child` cannot be put below `parent`; empty if it can.
QString misfit(const Schema &schema, const Table &parent, const Table &child, bool asPartition)
{
    if (asPartition != isPartitioned(parent))
        return (asPartition ? Tr::tr("\"%1\" is not partitioned")
                            : Tr::tr("\"%1\" is partitioned, and can have only partitions"))
            .arg(parent.qualifiedName());
    const bool mixesKinds = asPartition ? !isPartitioned(child) && !childrenOf(schema, child.id).isEmpty()
                                        : isPartitioned(child) || isPartition(parent);
    if (mixesKinds || parent.kind != Table::Kind::Table || child.kind != Table::Kind::Table)
        return Tr::tr(R"("%1" cannot be put below "%2")").arg(child.qualifiedName(), parent.qualifiedName());
    if (child.parents.contains(parent.id) || isPartition(child) || (asPartition && !child.parents.isEmpty()))
        return Tr::tr("\"%1\" already has a parent").arg(child.qualifiedName());
    if (withDescendants(schema, child.id).contains(parent.id))
        return Tr::tr("\"%1\" would inherit from itself").arg(child.qualifiedName());
    if (parent.hasUnknownColumns || child.hasUnknownColumns)
        return {};
    for (const Column &column : parent.columns) {
        const Column *own = child.column(column.name);
        if (own && isGenerated(column) && !isGenerated(*own))
            return Tr::tr("Column \"%1\" must be generated, as it is in the parent").arg(column.name);
        if (!own || (own->type != column.type && own->type != literalType) || (own->nullable && !column.nullable))
            return Tr::tr(R"("%1" lacks the parent's column "%2", or has it with another type or without NOT NULL)")
                .arg(child.qualifiedName(), column.name);
    }
    if (asPartition && child.columns.size() != parent.columns.size())
        return Tr::tr("\"%1\" has columns that its parent lacks").arg(child.qualifiedName());
    for (const Constraint &check : parent.constraints) {
        if (check.kind == Constraint::Kind::Check && !check.properties.contains("no inherit") &&
            !findPart(child.constraints, check.name))
            return Tr::tr(R"("%1" lacks the parent's check "%2")").arg(child.qualifiedName(), check.name);
    }
    return {};
}

} // namespace

bool inheritColumn(const Execution &run, const Table &parent, const Column &column, Table &child)
{
    if (Column *own = findPart(child.columns, column.name)) {
        if (own->type != column.type && own->type != literalType && column.type != literalType) {
            run.refuse(fault::typeMismatch, run.statement.spanOfName(column.name),
                       Tr::tr(R"(Column "%1" is of type %2 in "%3", but inherits the type %4)")
                           .arg(column.name, own->type, child.qualifiedName(), column.type),
                       {child.name, parent.name});
        }
        own->nullable = own->nullable && column.nullable;
        if (!own->defaultValue && column.defaultValue) {
            own->defaultValue = column.defaultValue;
            own->uses = column.uses;
        }
        return false;
    }
    Column copy = column;
    copy.id = run.schema.newId();
    copy.inherited = true;
    copy.comment.clear();
    copy.properties.remove("identity");
    copy.uses = transplanted(column.uses, parent, child);
    child.columns << copy;
    return true;
}

void attachChild(const Execution &run, ObjectId parentId, ObjectId childId, const QString &bound)
{
    const TablePtr parent = run.schema.table(parentId);
    const TablePtr child = run.schema.table(childId);
    if (const QString reason = misfit(run.schema, *parent, *child, !bound.isEmpty()); !reason.isEmpty())
        return run.refuse(fault::invalidDefinition, run.statement.spanOfName(child->name), reason,
                          {parent->name, child->name});
    checkBound(run, *parent, bound);
    editTable(run.schema, childId, [&](Table &edited) {
        edited.parents << parentId;
        if (bound.isEmpty())
            return;
        edited.properties.insert("partition", bound);
        for (Column &column : edited.columns)
            column.inherited = true;
    });
    inheritConstraints(run, parentId, childId);
}

void detachChild(const Execution &run, ObjectId parentId, ObjectId childId, bool asPartition)
{
    const TablePtr parent = run.schema.table(parentId);
    const TablePtr child = run.schema.table(childId);
    if (!child->parents.contains(parentId) || isPartition(*child) != asPartition) {
        return run.refuse(
            fault::undefinedTable, run.statement.spanOfName(child->name),
            (asPartition ? Tr::tr(R"("%1" is no partition of "%2")") : Tr::tr(R"("%1" does not inherit from "%2")"))
                .arg(child->qualifiedName(), parent->qualifiedName()),
            {parent->name, child->name});
    }
    editTable(run.schema, childId, [&](Table &edited) {
        edited.parents.removeAll(parentId);
        edited.properties.remove("partition");
        const auto isTie = [&](const Dependency &used) { return used.object == parentId; };
        for (Column &column : edited.columns)
            column.inherited = column.inherited && isInherited(run.schema, edited, column.name);
        for (Index &index : edited.indexes)
            index.uses.removeIf(isTie);
        for (Constraint &constraint : edited.constraints) {
            constraint.uses.removeIf(
                [&](const Dependency &used) { return isTie(used) && findPart(parent->constraints, used.part); });
            if (!isTiedToParent(run.schema, edited, constraint))
                constraint.properties.remove("inherited");
        }
    });
}

QList<ObjectId> withDescendants(const Schema &schema, ObjectId table)
{
    QList<ObjectId> family{table};
    for (qsizetype i = 0; i < family.size(); ++i) {
        for (const TablePtr &child : childrenOf(schema, family[i])) {
            if (child->parents.size() == 1 || !family.contains(child->id))
                family << child->id;
        }
    }
    return family;
}

bool isInherited(const Schema &schema, const Table &table, const QString &column)
{
    return std::ranges::any_of(table.parents,
                               [&](ObjectId id) { return schema.table(id) && schema.table(id)->column(column); });
}

void checkBound(const Execution &run, const Table &parent, const QString &bound)
{
    static const QHash<QString, QString> forms{
        {"range", "for values from"}, {"list", "for values in"}, {"hash", "for values with"}};
    const QString strategy = parent.properties.value("partition by").section(' ', 0, 0);
    if (bound.isEmpty() || !forms.contains(strategy))
        return;
    const auto refuse = [&](const QString &message) {
        run.refuse(fault::invalidObject, run.statement.spanOfName(parent.name), message.arg(parent.qualifiedName()),
                   {parent.name});
    };
    if (bound == u"default" ? strategy == u"hash" : !bound.startsWith(forms.value(strategy), Qt::CaseInsensitive))
        return refuse(Tr::tr("This bound does not suit the way in which \"%1\" is partitioned"));
    const auto hasBound = [&](const TablePtr &other) { return other->properties.value("partition") == bound; };
    if (std::ranges::any_of(childrenOf(run.schema, parent.id), hasBound))
        refuse(Tr::tr("\"%1\" already has a partition with this bound"));
}

QString boundText(const Execution &run, Ast bound)
{
    if (bound["is_default"])
        return "default";
    const Tokens &tokens = run.statement.tokens();
    const auto first = std::ranges::lower_bound(tokens, bound.location(), {}, &Token::begin);
    size_t last = closingBracket(tokens, first - tokens.begin() + 1);
    if (last + 1 < tokens.size() && tokens[last + 1].is("to"))
        last = closingBracket(tokens, last + 2);
    return "for values " + spelled(first, tokens.begin() + std::min(last + 1, tokens.size()));
}

} // namespace migrascope::sql::postgres
