#include "models/schema/wording.h"

#include "models/source/tr.h"

namespace migrascope {
namespace {

QString bracketed(const QList<Reference> &columns)
{
    return '(' + namesOf(columns).join(", ") + ')';
}

/// `own`, then the entity's properties and comment.
QString withProperties(QStringList own, const Entity &entity)
{
    own.removeAll(QString());
    QStringList rest;
    for (auto property = entity.properties.begin(); property != entity.properties.end(); ++property)
        rest << (property->isEmpty() ? property.key() : property.key() + ": " + *property);
    if (!entity.comment.isEmpty())
        rest << Tr::tr("comment: %1").arg(entity.comment);
    const QString main = own.join(' ');
    if (main.isEmpty() || rest.isEmpty())
        return main + rest.join(", ");
    return main + (main.contains('\n') ? "\n" : ", ") + rest.join(", ");
}

} // namespace

QString nounOf(const Table &table)
{
    switch (table.kind) {
    case Table::Kind::View:
        return Tr::tr("view");
    case Table::Kind::MaterializedView:
        return Tr::tr("materialized view");
    case Table::Kind::Structure:
        return Tr::tr("structure");
    case Table::Kind::Table:
        break;
    }
    return Tr::tr("table");
}

QString nounOf(const Column & /*column*/)
{
    return Tr::tr("column");
}

QString nounOf(const Constraint &constraint)
{
    switch (constraint.kind) {
    case Constraint::Kind::PrimaryKey:
        return Tr::tr("primary key");
    case Constraint::Kind::Unique:
        return Tr::tr("unique key");
    case Constraint::Kind::ForeignKey:
        return Tr::tr("foreign key");
    case Constraint::Kind::Exclusion:
        return Tr::tr("exclusion");
    case Constraint::Kind::Check:
        break;
    }
    return Tr::tr("check");
}

QString nounOf(const Index &index)
{
    return index.unique ? Tr::tr("unique index") : Tr::tr("index");
}

QString nounOf(const NamedObject &object)
{
    if (!object.category.isEmpty())
        return object.category;
    switch (object.kind) {
    case NamedObject::Kind::Namespace:
        return Tr::tr("schema");
    case NamedObject::Kind::Enum:
        return Tr::tr("enum");
    case NamedObject::Kind::Type:
        return Tr::tr("type");
    case NamedObject::Kind::Sequence:
        return Tr::tr("sequence");
    case NamedObject::Kind::Function:
        return Tr::tr("function");
    case NamedObject::Kind::Trigger:
        return Tr::tr("trigger");
    case NamedObject::Kind::Policy:
        return Tr::tr("policy");
    case NamedObject::Kind::Rule:
        return Tr::tr("rule");
    case NamedObject::Kind::Extension:
        return Tr::tr("extension");
    case NamedObject::Kind::Attachment:
        break;
    }
    return Tr::tr("attachment");
}

QString detailsOf(const Table &table)
{
    return withProperties({table.definition}, table);
}

QString detailsOf(const Column &column)
{
    return withProperties(
        {column.type, column.nullable ? "" : "not null", column.defaultValue ? "default " + *column.defaultValue : ""},
        column);
}

QString detailsOf(const Constraint &constraint)
{
    QStringList words{constraint.expression.isEmpty() ? bracketed(constraint.columns) : constraint.expression};
    if (constraint.kind == Constraint::Kind::ForeignKey) {
        words << "→" << constraint.referencedTable.name;
        if (!constraint.referencedColumns.isEmpty())
            words << bracketed(constraint.referencedColumns);
        if (constraint.onDelete != ReferentialAction::NoAction)
            words << "on delete " + actionId(constraint.onDelete);
        if (constraint.onUpdate != ReferentialAction::NoAction)
            words << "on update " + actionId(constraint.onUpdate);
    }
    if (!constraint.validated)
        words << "not valid";
    return withProperties(words, constraint);
}

QString detailsOf(const Index &index)
{
    return withProperties({bracketed(index.columns), index.predicate.isEmpty() ? "" : "where " + index.predicate},
                          index);
}

QString detailsOf(const NamedObject &object)
{
    return withProperties({object.definition.isEmpty() ? object.values.join(", ") : object.definition}, object);
}

} // namespace migrascope
