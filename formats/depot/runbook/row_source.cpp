#include "formats/depot/runbook/row_source.h"

namespace migrascope::depot {

QString looseKeyOf(const QString &name)
{
    return name.toLower().removeIf([](QChar each) { return !each.isLetterOrNumber(); });
}

} // namespace migrascope::depot
