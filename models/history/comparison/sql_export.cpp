#include "models/history/comparison/exports.h"
#include "models/schema/ddl/comments.h"
#include "models/schema/wording.h"

namespace migrascope {

QString sqlOf(const Comparison &comparison)
{
    QString sql = ddl::commented(ddl::onOneLine(comparison.title())) + '\n';
    for (const Change &change : comparison.changes)
        sql += ddl::commented(ddl::onOneLine(describe(change).summary)) + '\n';
    return sql;
}

QString sqlOf(const Moment &moment)
{
    QStringList definitions;
    for (const ObjectId id : ddl::inReadingOrder({}, moment.schema()))
        definitions << ddl::definitionOf(moment.schema(), id, notationOf(*moment.history));
    return definitions.join("\n\n") + '\n';
}

} // namespace migrascope
