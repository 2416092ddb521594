#include "formats/sql/postgres/catalog/naming.h"

#include "formats/sql/postgres/catalog/lookup.h"
#include "formats/sql/postgres/syntax/identifiers.h"

namespace migrascope::sql::postgres {

QString chooseName(const Schema &schema, const Table &table, const QStringList &columns, const QString &label,
                   NameUse use)
{
    for (int attempt = 0;; ++attempt) {
        QString name =
            madeUpName(table.name, columns.join('_'), attempt == 0 ? label : label + QString::number(attempt));
        const bool taken = (use != NameUse::Constraint && relationIn(schema, table.space, name)) ||
                           (use != NameUse::Relation && schema.hasConstraintNamed(table.space, name));
        if (!taken)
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
