#include "models/history/migration.h"

#include "models/schema/wording.h"

namespace migrascope {

QString Step::summary() const
{
    return title.isEmpty() ? summarize(changes) : title;
}

QList<SourceFilePtr> Migration::files() const
{
    return down ? up.files + down->files : up.files;
}

} // namespace migrascope
