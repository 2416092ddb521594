#include "models/history/history.h"

#include "models/source/tr.h"

namespace migrascope {

QString DialectChoice::text() const
{
    QString name = dialectName(dialect);
    switch (basis) {
    case Basis::Option:
        return Tr::tr("%1 (as chosen)").arg(name);
    case Basis::Settings:
        return Tr::tr("%1 (from the project's settings)").arg(name);
    case Basis::Path:
        return Tr::tr("%1 (detected from the path)").arg(name);
    case Basis::Sql:
        return Tr::tr("%1 (detected from the SQL)").arg(name);
    case Basis::Fallback:
        return Tr::tr("%1 (assumed)").arg(name);
    case Basis::Format:
        break;
    }
    return name;
}

tl::expected<int, QString> History::find(const QString &key) const
{
    QString unpadded = key;
    while (unpadded.size() > 1 && unpadded.startsWith('0'))
        unpadded.remove(0, 1);
    QList<int> byId;
    QList<int> byName;
    for (int i = 0; i < std::ssize(migrations); ++i) {
        const Migration &migration = migrations[i];
        if (migration.id == key || migration.id == unpadded)
            byId << i;
        else if (migration.name == key || migration.id + '_' + migration.name == unpadded)
            byName << i;
    }
    if (!byId.isEmpty())
        return byId.first();
    if (byName.size() == 1)
        return byName.first();
    if (byName.isEmpty())
        return tl::make_unexpected(Tr::tr("%1 has no migration \"%2\"").arg(name, key));
    QStringList ids;
    for (const int index : byName)
        ids << migrations[index].id;
    return tl::make_unexpected(
        Tr::tr("Several migrations are named \"%1\"; give one of their ids: %2").arg(key, ids.join(", ")));
}

} // namespace migrascope
