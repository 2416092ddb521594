#include "models/schema/entity.h"

namespace migrascope {

QList<Reference> referencesTo(const QStringList &names)
{
    QList<Reference> references;
    references.reserve(names.size());
    for (const QString &name : names)
        references.append({name});
    return references;
}

QStringList namesOf(const QList<Reference> &references)
{
    QStringList names;
    names.reserve(references.size());
    for (const Reference &reference : references)
        names << reference.name;
    return names;
}

QString qualify(const QString &space, const QString &name)
{
    return space.isEmpty() ? name : space + '.' + name;
}

} // namespace migrascope
