#include "formats/sql/assist/names.h"

namespace migrascope::sql::assist {

bool isSameName(Dialect dialect, const QString &one, const QString &other)
{
    return one.compare(other, dialect == Dialect::Postgres ? Qt::CaseSensitive : Qt::CaseInsensitive) == 0;
}

QString spaceNamed(Dialect dialect, const Schema &schema, const Token &qualifier)
{
    const QString name = nameOf(dialect, qualifier);
    const bool isDefault = dialect == Dialect::Postgres ? name == u"public"
                           : dialect == Dialect::Sqlite
                               ? qualifier.is("main")
                               : schema.objects(NamedObject::Kind::Namespace, {}, name).isEmpty();
    return isDefault ? QString() : name;
}

TablePtr tableNamed(Dialect dialect, const Schema &schema, const Tokens &parts)
{
    if (parts.empty())
        return nullptr;
    const QString name = nameOf(dialect, parts.back());
    const QString space = parts.size() > 1 ? spaceNamed(dialect, schema, parts[parts.size() - 2]) : QString();
    if (TablePtr table = schema.table(space, name))
        return table;
    // The search path is not known here, so a bare name may be in any namespace.
    for (const TablePtr &table : schema.tables()) {
        if (isSameName(dialect, table->name, name) && (parts.size() == 1 || table->space == space))
            return table;
    }
    return nullptr;
}

} // namespace migrascope::sql::assist
