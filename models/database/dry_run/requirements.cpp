#include "models/database/dry_run/requirements.h"

namespace migrascope::database {
namespace {

using Violation = EngineError::Violation;

Requirements askedBy(const TablePtr &table, const Column &column)
{
    if (column.nullable)
        return {};
    return {Requirement{Violation::NotNull, table, column, {Reference{column.name, column.id}}}};
}

Requirements askedBy(const TablePtr &table, const Constraint &constraint)
{
    Requirement requirement{Violation::Unique, table, constraint, constraint.columns, constraint.expression};
    if (constraint.kind == Constraint::Kind::Exclusion)
        return {};
    if (constraint.kind == Constraint::Kind::Check)
        requirement.kind = Violation::Check;
    if (constraint.kind == Constraint::Kind::ForeignKey) {
        requirement.kind = Violation::ForeignKey;
        requirement.referencedTable = constraint.referencedTable.name;
        requirement.referencedColumns = namesOf(constraint.referencedColumns);
    }
    // How the keys are compared is a matter of the index behind the constraint.
    if (const Index *index = findPart(table->indexes, constraint.name); index && index->backsConstraint)
        requirement.part.properties.insert(index->properties);
    return {requirement};
}

Requirements askedBy(const TablePtr &table, const Index &index)
{
    if (!index.unique || index.backsConstraint)
        return {};
    return {Requirement{Violation::Unique, table, index, index.columns, index.predicate}};
}

template <typename Whole>
Requirements askedBy(const TablePtr & /*table*/, const Whole & /*tableOrObject*/)
{
    return {};
}

bool sameName(const QString &one, const QString &other)
{
    return one.compare(other, Qt::CaseInsensitive) == 0;
}

} // namespace

bool Requirement::fits(const EngineError &error) const
{
    if (!error.table.isEmpty() && !sameName(error.table, table->qualifiedName()))
        return false;
    const QStringList names = namesOf(keys);
    if (!std::ranges::all_of(error.columns,
                             [&](const QString &column) { return names.contains(column, Qt::CaseInsensitive); }))
        return false;
    // SQLite calls a check without a name by its text, less the brackets, or by the quoted word that it starts with.
    return kind == Violation::NotNull || error.constraint.isEmpty() || sameName(error.constraint, part.name) ||
           (part.name.isEmpty() &&
            (kind != Violation::Check || condition.simplified().contains(error.constraint.simplified())));
}

Requirements requirementsOf(const TablePtr &table)
{
    Requirements all;
    for (const Column &column : table->columns)
        all << askedBy(table, column);
    for (const Constraint &constraint : table->constraints)
        all << askedBy(table, constraint);
    for (const Index &index : table->indexes)
        all << askedBy(table, index);
    return all;
}

Requirements requirementsAddedBy(const Changes &changes)
{
    Requirements all;
    for (const Change &change : changes) {
        std::visit(
            [&all](const auto &one) {
                if (one.table && (one.verb == Verb::Add || one.verb == Verb::Alter))
                    all << askedBy(one.table, *one.after);
            },
            change);
    }
    return all;
}

} // namespace migrascope::database
