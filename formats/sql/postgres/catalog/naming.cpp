#include "formats/sql/postgres/catalog/naming.h"

#include "formats/sql/postgres/catalog/lookup.h"
#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {

namespace {

/// A domain's check shares its namespace with those of tables. The server names it `DOMAIN_check`.
bool isTakenByDomain(const Schema &schema, const QString &space, const QString &name)
{
    const NamedObjectPtr domain = schema.objects(NamedObject::Kind::Type, space, name.section('_', 0, -2)).value(0);
    return domain && domain->properties.contains("constraint " + name);
}

} // namespace

QString chooseName(const Schema &schema, const Table &table, const QStringList &columns, const QString &label,
                   NameUse use, int skipped)
{
    for (int attempt = 0;; ++attempt) {
        QString name =
            madeUpName(table.name, columns.join('_'), attempt == 0 ? label : label + QString::number(attempt));
        const bool namesRelation = use != NameUse::Constraint && relationIn(schema, table.space, name);
        const bool namesConstraint = use != NameUse::Relation && (schema.hasConstraintNamed(table.space, name) ||
                                                                  isTakenByDomain(schema, table.space, name));
        if (!namesRelation && !namesConstraint && skipped-- == 0)
            return name;
    }
}

QStringList numberedApart(const QStringList &names)
{
    QStringList distinct;
    for (const QString &name : names) {
        QString candidate = name;
        for (int number = 1; distinct.contains(candidate); ++number)
            candidate = name + QString::number(number);
        distinct << candidate;
    }
    return distinct;
}

} // namespace migrascope::sql::postgres
