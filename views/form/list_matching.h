#pragma once

#include <QStringList>

namespace migrascope {

/// For each item of `before`, its index in `after`, or -1 if it has gone. An item is known by its values only, and may
/// have moved or changed some of them.
QList<int> counterparts(const QList<QStringList> &before, const QList<QStringList> &after);

} // namespace migrascope
